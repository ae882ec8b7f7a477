//! Text to rows and blocks. `grammar.pest` defines the language.

#[cfg(feature = "export")]
pub mod formatter;
mod grammar;
mod token;
pub(crate) mod tree;

pub(crate) use token::{Token, TokenKind};
pub(crate) use tree::{Row, rows};
