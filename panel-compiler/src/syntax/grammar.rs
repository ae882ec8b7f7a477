//! Runs the pest grammar.

use pest::Parser;
use pest::iterators::Pair;

use crate::diagnostic::{Check, Diagnostic};
use crate::source::Span;

/// The longest line. It bounds what an error has to show.
const MAX_LINE_BYTES: usize = 4096;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/grammar.pest"]
struct Grammar;

/// What one rule of the grammar matched.
pub(super) type Node<'a> = Pair<'a, Rule>;

pub(super) fn span(node: &Node<'_>) -> Span {
    Span { start: node.as_span().start(), end: node.as_span().end() }
}

/// The `spec` rule's match of `text`.
pub(super) fn parse(text: &str) -> Result<Node<'_>, Diagnostic> {
    let refuse = |why: String| Diagnostic::general(Check::Syntax, why);
    if let Some(line) = text.split('\n').position(|line| line.len() > MAX_LINE_BYTES) {
        return Err(refuse(format!("line {} is longer than {MAX_LINE_BYTES} bytes", line + 1)));
    }
    Grammar::parse(Rule::spec, text)
        .map_err(|error| refuse(error.variant.message().into_owned()))?
        .next()
        .ok_or_else(|| refuse("the grammar matched nothing".into()))
}
