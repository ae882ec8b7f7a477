//! The parser for C and C++: the preprocessor, then tree-sitter, then a small tree of our own.

mod error;
pub(crate) mod evaluate;
pub(crate) mod known;
pub(crate) mod literals;
mod lower;
mod prepare;
mod source;
mod stray;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
pub(crate) mod walk;

pub use error::CError;
pub(crate) use source::{Choice, Source};
