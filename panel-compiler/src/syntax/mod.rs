//! Text to rows and blocks.

mod grammar;
mod pieces;
mod tree;

use crate::Error;
use crate::diagnostic::{Check, Diagnostic, MAX_ERRORS};
use crate::source::{Source, Span};
pub(crate) use tree::Row;

/// The longest line. It bounds what an error has to show.
const MAX_LINE_BYTES: usize = 4096;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A key, a name or a unit.
    Word,
    /// A number, with its sign.
    Number,
    /// A quoted string.
    Text,
    /// `/`, `,`, `=`, `@`, `:`, `x`, `>` for an arrow, or `-` for an absent value.
    Mark(char),
    /// `{`.
    Open,
    /// `}`.
    Close,
    /// From `#` to the end of the line.
    Comment,
    /// The end of a line.
    Newline,
    /// A quote without its partner, and the rest of its line.
    Unclosed,
    /// A character that the language has no use for.
    Stray,
}

/// One token of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

impl Token {
    /// Whether it ends the row before it, and is no part of one.
    pub fn ends_row(&self) -> bool {
        matches!(
            self.kind,
            TokenKind::Open | TokenKind::Close | TokenKind::Comment | TokenKind::Newline
        )
    }

    /// Whether the lexer reports it as an error.
    pub(crate) fn is_broken(&self) -> bool {
        matches!(self.kind, TokenKind::Unclosed | TokenKind::Stray)
    }
}

fn broken(Token { kind, span }: Token, text: &str) -> Diagnostic {
    if kind == TokenKind::Unclosed {
        return Diagnostic::new(Check::Syntax, span, "this text has no closing quote")
            .help("end it with `\"` on the same line; for inches, write `in`");
    }
    let code = text.chars().next().map_or(0, u32::from);
    let error = Diagnostic::new(
        Check::Syntax,
        span,
        format!("`{text}` (U+{code:04X}) has no meaning here"),
    );
    error.help(match text {
        "~" | "<" | ">" => "write limits as `min / typ / max unit`, with `-` for an empty column",
        ";" => "a row ends with its line, and a comment starts with `#`",
        _ => "put free text in double quotes, or after `#`",
    })
}

/// The tokens of a spec, or `None` if it cannot be cut into any.
pub(crate) fn lex(source: &Source, found: &mut Vec<Diagnostic>) -> Option<Vec<Token>> {
    if source.text.len() > MAX_LINE_BYTES
        && let Some(line) = source.text.split('\n').position(|line| line.len() > MAX_LINE_BYTES)
    {
        found.push(Diagnostic::general(
            Check::Syntax,
            format!("line {} is longer than {MAX_LINE_BYTES} bytes", line + 1),
        ));
        return None;
    }
    let tokens = pieces::tokens(&source.text)
        .map_err(|why| found.push(Diagnostic::general(Check::Syntax, why)))
        .ok()?;
    for token in &tokens {
        if token.is_broken() && found.len() < MAX_ERRORS {
            found.push(broken(*token, source.slice(token.span)));
        }
    }
    Some(tokens)
}

/// The rows that `tokens` make, or `None` if their blocks cannot be told apart.
pub(crate) fn rows<'a>(tokens: &'a [Token], found: &mut Vec<Diagnostic>) -> Option<Vec<Row<'a>>> {
    tree::build(tokens).map_err(|diagnostic| found.push(diagnostic)).ok()
}

/// Every token of a spec whose syntax is sound, comments too.
pub fn tokens(source: &Source) -> Result<Vec<Token>, Error> {
    let mut found = Vec::new();
    let tokens = lex(source, &mut found).unwrap_or_default();
    rows(&tokens, &mut found);
    if found.is_empty() { Ok(tokens) } else { Err(Error::invalid(source.clone(), found)) }
}
