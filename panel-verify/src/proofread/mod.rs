//! Compares a spec with what was read from its datasheet.
//!
//! It is a join. Each row of the spec agrees, differs or is not compared, and each figure and pin
//! of the sheet that no row took is one that the spec lacks. A reading that is in doubt only warns.

mod join;
mod pins;
mod proof;
mod rivals;
#[cfg(test)]
mod tests;
mod values;

pub use join::compare;
pub use proof::{Mark, Outcome, Proof};
