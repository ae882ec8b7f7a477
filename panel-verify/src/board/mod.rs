//! Judges a board's own files, and what its flags state, against a spec.

mod advice;
mod commands;
mod judge;
mod mode;
mod row;
mod section;
mod stated;
mod surroundings;

pub use advice::{Advice, NoFit, Slip};
pub use judge::{Ambiguous, Judge};
pub use row::{Measure, Row};
pub use section::{Section, count};
pub use stated::Stated;
