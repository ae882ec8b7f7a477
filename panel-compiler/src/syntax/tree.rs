//! Pairs braces, to make a tree of rows.

use std::mem::take;

use super::{Token, TokenKind};
use crate::diagnostic::{Check, Diagnostic};
use crate::source::Span;

const MAX_DEPTH: usize = 8;

/// A row, which is never empty, and the block that it opens.
#[derive(Debug)]
pub(crate) struct Row<'a> {
    pub(crate) tokens: &'a [Token],
    pub(crate) span: Span,
    pub(crate) block: Option<Vec<Self>>,
}

fn end_row<'a>(tokens: &'a [Token], rows: &mut Vec<Row<'a>>) {
    if let [first, .., last] | [first @ last] = tokens {
        rows.push(Row { span: first.span.to(last.span), tokens, block: None });
    }
}

pub(super) fn build(tokens: &[Token]) -> Result<Vec<Row<'_>>, Diagnostic> {
    let error = |span, message: &str| Diagnostic::new(Check::Syntax, span, message);
    let (mut rows, mut start) = (Vec::new(), 0);
    // For each open block, the row that opened it and the rows before that one.
    let mut open: Vec<(Row<'_>, Vec<Row<'_>>)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if !token.ends_row() {
            continue;
        }
        end_row(&tokens[start..at], &mut rows);
        start = at + 1;
        match token.kind {
            TokenKind::Open => {
                let Some(head) = rows.pop().filter(|head| head.block.is_none()) else {
                    return Err(error(token.span, "this block has no name")
                        .help("write its name before `{`, as in `timing {`"));
                };
                if open.len() == MAX_DEPTH {
                    return Err(error(head.span, "blocks are nested more than 8 deep")
                        .help("close the blocks above with `}`"));
                }
                open.push((head, take(&mut rows)));
            }
            TokenKind::Close => {
                let Some((mut head, before)) = open.pop() else {
                    return Err(error(token.span, "this `}` closes no block")
                        .help("remove it, or add the missing `{` above"));
                };
                head.block = Some(std::mem::replace(&mut rows, before));
                rows.push(head);
            }
            _ => {}
        }
    }
    end_row(&tokens[start..], &mut rows);
    match open.pop() {
        Some((head, _)) => {
            Err(error(head.span, "this block is never closed").help("add `}` after its last row"))
        }
        None => Ok(rows),
    }
}
