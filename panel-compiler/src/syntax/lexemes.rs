//! A text as a flat run of tokens, comments and braces, which it has however broken it is.

use super::grammar::{self, Rule, span};
use super::token::{Token, TokenKind};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lexeme {
    /// The start of a row. Its tokens follow.
    Row,
    Token(TokenKind),
    Comment,
    Open,
    Close,
}

pub(crate) fn lexemes(text: &str) -> Vec<(Lexeme, Span)> {
    let nodes = grammar::parse(text).into_iter().flat_map(|spec| spec.into_inner().flatten());
    let classified = nodes.filter_map(|node| {
        let lexeme = match node.as_rule() {
            Rule::row => Lexeme::Row,
            Rule::comment => Lexeme::Comment,
            Rule::open => Lexeme::Open,
            Rule::close => Lexeme::Close,
            _ => Lexeme::Token(Token::of(&node)?.kind),
        };
        Some((lexeme, span(&node)))
    });
    classified.collect()
}
