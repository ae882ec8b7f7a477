//! Text to rows and blocks.

mod pieces;
mod tree;

use crate::Error;
use crate::diagnostic::{Check, Diagnostic, MAX_ERRORS};
use crate::source::{Source, Span};
pub(crate) use tree::Row;

/// The longest line. It bounds what an error has to show.
const MAX_LINE_BYTES: usize = 4096;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/grammar.pest"]
struct Grammar;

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
    /// Something that has been reported as an error.
    Broken,
}

/// One token of a spec.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

fn broken(rule: Rule, text: &str, span: Span) -> Diagnostic {
    if rule == Rule::unclosed {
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

fn lex(source: &Source, found: &mut Vec<Diagnostic>) -> Option<Vec<Token>> {
    if let Some(line) = source.text.split('\n').position(|line| line.len() > MAX_LINE_BYTES) {
        found.push(Diagnostic::general(
            Check::Syntax,
            format!("line {} is longer than {MAX_LINE_BYTES} bytes", line + 1),
        ));
        return None;
    }
    let matches = pieces::matches(&source.text)
        .map_err(|why| found.push(Diagnostic::general(Check::Syntax, why)))
        .ok()?;
    let tokens = matches.into_iter().map(|(rule, start, end)| {
        let span = Span { start, end };
        let kind = match rule {
            Rule::word => TokenKind::Word,
            Rule::number => TokenKind::Number,
            Rule::text => TokenKind::Text,
            Rule::dash => TokenKind::Mark('-'),
            Rule::mark => TokenKind::Mark(match source.slice(span) {
                "->" | "→" => '>',
                other => other.chars().next().unwrap_or_default(),
            }),
            Rule::times => TokenKind::Mark('x'),
            Rule::open => TokenKind::Open,
            Rule::close => TokenKind::Close,
            Rule::comment => TokenKind::Comment,
            Rule::newline => TokenKind::Newline,
            _ => {
                found.extend(
                    (found.len() < MAX_ERRORS).then(|| broken(rule, source.slice(span), span)),
                );
                TokenKind::Broken
            }
        };
        Token { kind, span }
    });
    Some(tokens.collect())
}

/// The rows of a spec, or `None` if its blocks cannot be told apart.
pub(crate) fn parse(source: &Source, found: &mut Vec<Diagnostic>) -> Option<Vec<Row>> {
    let tokens = lex(source, found)?;
    tree::build(&tokens).map_err(|diagnostic| found.push(diagnostic)).ok()
}

/// Every token of a spec whose syntax is sound, comments too.
pub fn tokens(source: &Source) -> Result<Vec<Token>, Error> {
    let mut found = Vec::new();
    let tokens = lex(source, &mut found).unwrap_or_default();
    found.extend(tree::build(&tokens).err());
    if found.is_empty() { Ok(tokens) } else { Err(Error::invalid(source.clone(), found)) }
}
