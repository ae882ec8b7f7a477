//! What each token is, for colour.

use super::layout::Layout;
use crate::model::Block;
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::syntax::lexemes::{Lexeme, lexemes};

/// A kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Color {
    /// The key of a block, or `assumed`.
    Keyword,
    /// The key or the label of a row.
    Key,
    /// An event, or the subject of an erratum.
    Event,
    /// A word after a number.
    Unit,
    /// Any other word.
    Word,
    /// A number, or the bytes of a command.
    Number,
    /// A quoted string.
    Text,
    /// A comment.
    Comment,
    /// Punctuation.
    Mark,
}

/// Each token in order. None spans two lines.
pub fn colors(text: &str) -> Vec<(Span, Color)> {
    let layout = Layout::new(text);
    let mut lines = layout.lines.iter();
    let mut all = Vec::new();
    let mut line = None;
    let mut has_bytes = false;
    for (lexeme, span) in lexemes(text) {
        let word = &text[span.start..span.end];
        let is_first = line.is_some_and(|line: &super::Line| line.whole.start == span.start);
        let after_number = matches!(all.last(), Some((_, Color::Number)));
        let color = match lexeme {
            Lexeme::Row => {
                line = lines.next();
                has_bytes = false;
                continue;
            }
            Lexeme::Comment => Color::Comment,
            Lexeme::Token(TokenKind::Text | TokenKind::Unclosed) => Color::Text,
            Lexeme::Token(TokenKind::Word | TokenKind::Number) if has_bytes && word.len() <= 4 => {
                Color::Number
            }
            Lexeme::Token(TokenKind::Number) => Color::Number,
            Lexeme::Token(TokenKind::Word) if word.eq_ignore_ascii_case("assumed") => {
                Color::Keyword
            }
            Lexeme::Token(TokenKind::Word) if word.contains('.') || word == "?" => Color::Event,
            Lexeme::Token(TokenKind::Word) if is_first => {
                has_bytes = line
                    .is_some_and(|line| layout.block_of(line, text) == Some(Block::Commands))
                    && !word.eq_ignore_ascii_case("wait");
                if line.is_some_and(|line| line.is_block || line.parent.is_none()) {
                    Color::Keyword
                } else {
                    Color::Key
                }
            }
            Lexeme::Token(TokenKind::Word) if after_number && crate::lower::is_unit(word) => {
                Color::Unit
            }
            Lexeme::Token(TokenKind::Word) => Color::Word,
            _ => Color::Mark,
        };
        has_bytes |= word == "bytes";
        all.push((span, color));
    }
    all
}
