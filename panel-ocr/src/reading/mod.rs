//! Reads phrases, and says which of them may be misread.

mod columns;
pub(crate) mod verdict;
mod views;
