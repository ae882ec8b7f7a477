//! Adds the rows of an import to a spec, whose own text stays as it is.

mod edits;
mod errata;
mod error;
mod limits;
mod merger;
mod rows;

pub use errata::errata;
pub use error::MergeError;
pub(crate) use merger::{OnDifference, merge};
