//! The preprocessor of C, C++ and device trees.
//!
//! It differs from a compiler's in what it does not know. A header may be missing, and the build
//! may define any name. So an `#if` on a name that nothing here defines is a [`Doubt`]: the text
//! holds each of its branches, and the caller reads them one at a time.

mod conditions;
mod directives;
mod error;
mod expand;
mod expression;
mod includes;
mod lexer;
mod macros;
mod output;
#[cfg(test)]
mod tests;

pub use error::PreprocessError;
pub(crate) use expression::evaluate;
#[allow(unused_imports, reason = "a caller may use a type without naming it")]
pub(crate) use {
    error::Problem,
    output::{Branch, BranchId, Definition, Doubt, Preprocessed, Text},
};

use crate::options::Options;

/// What a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    /// C or C++.
    C,
    /// A device tree, in which `#address-cells` is no directive and `/include/` is one.
    DeviceTree,
}

/// `text` with its includes put in, its macros expanded, and no comments or directives.
pub(crate) fn run(
    text: &str,
    language: Language,
    options: &Options,
) -> Result<Preprocessed, PreprocessError> {
    directives::Preprocessor::new(language, options).run(text)
}
