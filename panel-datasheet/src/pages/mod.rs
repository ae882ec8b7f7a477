//! The first stage: a PDF to pages of words, ruling lines and pictures.
//!
//! The later stages see only a [`Page`](page::Page), whatever it was made from.

pub(crate) mod file;
pub(crate) mod letters;
pub mod page;
#[cfg(feature = "pdf")]
pub mod pdf;
pub(crate) mod recognised;
#[cfg(feature = "pdf")]
mod signs;
pub(crate) mod words;
