//! The parser for C and C++: the preprocessor, then tree-sitter, then a small tree of our own.

#![allow(dead_code, unused_imports, reason = "the readers are moving to this parser")]

pub(crate) mod constants;
mod error;
pub(crate) mod evaluate;
pub(crate) mod fields;
pub(crate) mod known;
pub(crate) mod literals;
mod lower;
mod prepare;
mod source;
#[cfg(test)]
mod tests;
pub(crate) mod tokens;
pub(crate) mod tree;
pub(crate) mod walk;

pub use error::CError;
pub(crate) use source::{Choice, Source};
