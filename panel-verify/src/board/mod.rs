//! Judges a board's own files, and what its flags state, against a spec.
//!
//! A verdict is a join. Each thing that a reader found gets a row, and each row says which rows of
//! the spec it covers. The spec's rows that are left over are not checked.

mod advice;
mod backlight;
mod commands;
mod edid;
mod interface;
mod judge;
mod leftover;
mod levels;
mod mode;
mod panel;
mod registers;
mod row;
mod section;
mod stated;
#[cfg(test)]
mod tests;
mod turn;
mod waits;

pub use advice::{Advice, NoFit, Slip};
pub use judge::{Ambiguous, Input, judge};
pub use row::{Measure, Row};
pub use section::{Section, count};
pub use stated::Stated;
