//! The grammar's matches as a tree of rows, and the errors for its mistakes.

use super::grammar::{self, Node, Rule, span};
use super::token::{Token, broken, tokens};
use crate::diagnostic::{Check, Diagnostic, MAX_ERRORS};
use crate::source::{Source, Span};

/// A row, which is never empty, and the block that it opens.
#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) tokens: Vec<Token>,
    pub(crate) span: Span,
    /// The row with its block.
    pub(crate) whole: Span,
    pub(crate) block: Option<Vec<Self>>,
}

impl Row {
    fn of(node: Node<'_>) -> Option<Self> {
        let tokens: Vec<Token> = tokens(node).collect();
        let span = tokens.first()?.span.to(tokens.last()?.span);
        Some(Self { tokens, span, whole: span, block: None })
    }
}

fn mistake(span: Span, message: &str, help: &str) -> Diagnostic {
    Diagnostic::new(Check::Syntax, span, message).help(help)
}

/// The rows directly in `parent`: the whole spec, or the block that the row at `head` opens.
fn rows_in(parent: Node<'_>, head: Option<Span>) -> Result<Vec<Row>, Diagnostic> {
    let mut rows: Vec<Row> = Vec::new();
    let mut unclosed_head = head;
    for node in parent.into_inner() {
        match node.as_rule() {
            Rule::row => rows.extend(Row::of(node)),
            Rule::block => {
                if let Some(row) = rows.last_mut() {
                    row.whole = row.span.to(span(&node));
                    row.block = Some(rows_in(node, Some(row.span))?);
                }
            }
            Rule::close => unclosed_head = None,
            Rule::nameless => {
                let help = "write its name before `{`, as in `timing {`";
                return Err(mistake(span(&node), "this block has no name", help));
            }
            Rule::unopened => {
                let help = "remove it, or add the missing `{` above";
                return Err(mistake(span(&node), "this `}` closes no block", help));
            }
            Rule::too_deep => {
                let message = "blocks are nested more than 8 deep";
                let help = "close the blocks above with `}`";
                return Err(mistake(head.unwrap_or_default(), message, help));
            }
            _ => {}
        }
    }
    match unclosed_head {
        Some(head) => {
            Err(mistake(head, "this block is never closed", "add `}` after its last row"))
        }
        None => Ok(rows),
    }
}

/// The rows of a spec, or `None` if its blocks cannot be told apart. Mistakes are added to `found`.
pub(crate) fn rows(source: &Source, found: &mut Vec<Diagnostic>) -> Option<Vec<Row>> {
    let rows = grammar::parse(&source.text).and_then(|spec| {
        let wrong = tokens(spec.clone()).filter(Token::is_broken).take(MAX_ERRORS);
        found.extend(wrong.map(|token| broken(token, source.slice(token.span))));
        rows_in(spec, None)
    });
    rows.map_err(|diagnostic| found.push(diagnostic)).ok()
}

/// A row of a spec, with the rows of its block.
#[cfg(feature = "export")]
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its tokens, in lower case.
    pub words: Vec<String>,
    /// The row with its block.
    pub span: Span,
    /// The row alone.
    pub head: Span,
    /// The rows of its block, if it opens one.
    pub rows: Option<Vec<Self>>,
}

#[cfg(feature = "export")]
fn entries(source: &Source, rows: &[Row]) -> Vec<Entry> {
    let entry = |row: &Row| Entry {
        words: row.tokens.iter().map(|token| source.slice(token.span).to_lowercase()).collect(),
        span: row.whole,
        head: row.span,
        rows: row.block.as_deref().map(|inner| entries(source, inner)),
    };
    rows.iter().map(entry).collect()
}

/// The rows at the top of a spec. Fails only if its syntax is broken.
#[cfg(feature = "export")]
pub fn outline(source: &Source) -> Result<Vec<Entry>, crate::Error> {
    let mut mistakes = Vec::new();
    let rows = rows(source, &mut mistakes).filter(|_| mistakes.is_empty());
    let rows = rows.ok_or_else(|| crate::Error::invalid(source.clone(), mistakes))?;
    Ok(entries(source, &rows))
}
