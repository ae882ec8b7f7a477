//! The smallest parts of a row.

use super::grammar::{Node, Rule, span};
use crate::diagnostic::{Check, Diagnostic};
use crate::source::Span;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// A key, a name or a unit.
    Word,
    /// A number, with its sign.
    Number,
    /// A quoted string.
    Text,
    /// Punctuation. `x` stands for a times sign, `>` for an arrow and `-` for an absent value.
    Mark(char),
    /// A quote without its partner, and the rest of its line.
    Unclosed,
    /// A character that the language has no use for.
    Stray,
}

/// One token of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    pub(crate) span: Span,
}

impl Token {
    /// The token that `node` is, if it is one.
    pub(super) fn of(node: &Node<'_>) -> Option<Self> {
        let kind = match node.as_rule() {
            Rule::word => TokenKind::Word,
            Rule::number => TokenKind::Number,
            Rule::text => TokenKind::Text,
            Rule::dash => TokenKind::Mark('-'),
            Rule::arrow => TokenKind::Mark('>'),
            Rule::times => TokenKind::Mark('x'),
            Rule::tolerance => TokenKind::Mark('±'),
            Rule::slash | Rule::mark => TokenKind::Mark(match node.as_str().chars().next()? {
                '*' | '×' => 'x',
                '～' => '~',
                '（' | '[' => '(',
                '）' | ']' => ')',
                mark => mark,
            }),
            Rule::unclosed => TokenKind::Unclosed,
            Rule::stray | Rule::slashes => TokenKind::Stray,
            _ => return None,
        };
        Some(Self { kind, span: span(node) })
    }

    /// Whether the parser reports it as an error.
    pub(crate) fn is_broken(&self) -> bool {
        matches!(self.kind, TokenKind::Unclosed | TokenKind::Stray)
    }
}

/// The tokens inside `node`, in order.
pub(super) fn tokens(node: Node<'_>) -> impl Iterator<Item = Token> {
    node.into_inner().flatten().filter_map(|inner| Token::of(&inner))
}

/// The error for a token that [is broken](Token::is_broken), and reads `text`.
pub(super) fn broken(Token { kind, span }: Token, text: &str) -> Diagnostic {
    if kind == TokenKind::Unclosed {
        return Diagnostic::new(Check::Syntax, span, "this text has no closing quote")
            .help("end it with `\"` on the same line; for inches, write `in`");
    }
    if text.starts_with("//") {
        return Diagnostic::new(Check::Syntax, span, "`//` has no meaning here")
            .help("a comment starts with `#`, and an empty column is `-`");
    }
    let code = text.chars().next().map_or(0, u32::from);
    let error = Diagnostic::new(
        Check::Syntax,
        span,
        format!("`{text}` (U+{code:04X}) has no meaning here"),
    );
    error.help(match text {
        "<" | ">" => "write limits as `min / typ / max unit`, with `-` for an empty column",
        ";" => "a row ends with its line, and a comment starts with `#`",
        _ => "put free text in double quotes, or after `#`",
    })
}
