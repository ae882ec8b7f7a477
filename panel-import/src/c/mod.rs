//! As much of C as the readers need, without a preprocessor.

pub(crate) mod constants;
pub(crate) mod fields;
pub(crate) mod tokens;
