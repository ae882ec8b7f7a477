//! Runs the pest grammar, and names what it matched.

use pest::Parser;

use super::{Token, TokenKind};
use crate::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/grammar.pest"]
struct Grammar;

fn kind(rule: Rule, text: &str) -> Option<TokenKind> {
    Some(match rule {
        Rule::newline => TokenKind::Newline,
        Rule::word => TokenKind::Word,
        Rule::number => TokenKind::Number,
        Rule::text => TokenKind::Text,
        Rule::dash => TokenKind::Mark('-'),
        Rule::mark if matches!(text, "->" | "→") => TokenKind::Mark('>'),
        Rule::mark => TokenKind::Mark(text.chars().next()?),
        Rule::times => TokenKind::Mark('x'),
        Rule::open => TokenKind::Open,
        Rule::close => TokenKind::Close,
        Rule::comment => TokenKind::Comment,
        Rule::unclosed => TokenKind::Unclosed,
        Rule::stray => TokenKind::Stray,
        _ => return None,
    })
}

/// Gives each token of `text` to `take`.
pub(super) fn scan(text: &str, mut take: impl FnMut(Token)) -> Result<(), String> {
    let pairs =
        Grammar::parse(Rule::file, text).map_err(|error| error.variant.message().into_owned())?;
    // No token holds another, so each end belongs to the last start.
    let mut start = 0;
    for event in pairs.tokens() {
        match event {
            pest::Token::Start { pos, .. } => start = pos.pos(),
            pest::Token::End { rule, pos } => {
                let end = pos.pos();
                if let Some(kind) = kind(rule, &text[start..end]) {
                    take(Token { kind, span: Span { start, end } });
                }
            }
        }
    }
    Ok(())
}
