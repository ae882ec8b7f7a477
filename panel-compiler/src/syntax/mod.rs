//! Text to rows and blocks. `grammar.pest` defines the language.

#[cfg(feature = "export")]
pub mod formatter;
mod grammar;
#[cfg(feature = "export")]
pub(crate) mod lexemes;
mod token;
pub(crate) mod tree;

pub(crate) use token::{Token, TokenKind};
pub(crate) use tree::{Row, rows};
