//! Verdicts: a spec held against a board's files, a capture, another spec or its own datasheet.
//!
//! This crate is a part of the `panel` command. It is not an API, and changes without notice.

pub mod board;
pub mod chip;
pub mod compare;
pub mod coverage;
pub mod fit;
pub mod proofread;
pub mod trace;
mod verdict;

pub use verdict::Verdict;
