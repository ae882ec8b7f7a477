//! The rows and blocks of a text whose braces need not match.

use crate::model::Block;
use crate::source::{Source, Span};
use crate::syntax::lexemes::{Lexeme, lexemes};

/// The deepest block that is told apart. The language allows no more.
const MAX_DEPTH: usize = 8;

/// A row.
pub struct Line {
    /// Its tokens, of which there is at least one.
    pub tokens: Vec<Span>,
    /// The row with its block.
    pub whole: Span,
    /// The position of the row whose block it is in.
    pub parent: Option<usize>,
    /// Whether it opens a block.
    pub is_block: bool,
}

impl Line {
    /// The row without its block.
    pub fn span(&self) -> Span {
        self.tokens
            .first()
            .zip(self.tokens.last())
            .map_or(self.whole, |(first, last)| first.to(*last))
    }
}

/// Every row, and what it takes to make the braces match.
#[derive(Default)]
pub struct Layout {
    /// The rows in the file's order.
    pub lines: Vec<Line>,
    /// Where a `}` is missing.
    missing: Vec<usize>,
    /// Where a brace has no use.
    spare: Vec<usize>,
}

impl Layout {
    /// Where braces do not match, a block that starts in the first column is taken to end those above it.
    pub fn new(text: &str) -> Self {
        let all = lexemes(text);
        let count = |wanted: Lexeme| all.iter().filter(|(lexeme, _)| *lexeme == wanted).count();
        let lacks_braces = count(Lexeme::Open) > count(Lexeme::Close);
        let mut layout = Self::default();
        let mut open: Vec<usize> = Vec::new();
        let mut may_open = false;
        for &(lexeme, span) in &all {
            match lexeme {
                Lexeme::Row => {
                    layout.lines.push(Line {
                        tokens: Vec::new(),
                        whole: span,
                        parent: open.last().copied(),
                        is_block: false,
                    });
                    may_open = true;
                }
                Lexeme::Token(_) => {
                    if let Some(line) = layout.lines.last_mut() {
                        line.tokens.push(span);
                        line.whole.end = span.end;
                    }
                }
                Lexeme::Open if may_open && open.len() < MAX_DEPTH => {
                    let head = layout.lines.len() - 1;
                    let start = layout.lines[head].whole.start;
                    if lacks_braces && text[..start].ends_with('\n') {
                        layout.close_all(&mut open, start);
                        layout.lines[head].parent = None;
                    }
                    layout.lines[head].is_block = true;
                    open.push(head);
                    may_open = false;
                }
                Lexeme::Close if !open.is_empty() => {
                    if let Some(head) = open.pop() {
                        layout.lines[head].whole.end = span.end;
                    }
                    may_open = false;
                }
                Lexeme::Open | Lexeme::Close => layout.spare.push(span.start),
                Lexeme::Comment => {}
            }
        }
        layout.close_all(&mut open, text.len());
        layout
    }

    fn close_all(&mut self, open: &mut Vec<usize>, at: usize) {
        for head in open.drain(..) {
            self.lines[head].whole.end = at;
            self.missing.push(at);
        }
    }

    /// `text` with matching braces, and where the byte at `offset` then lies.
    pub(super) fn mended(&self, text: &str, offset: usize) -> (Source, usize) {
        const CLOSE: &str = "\n}\n";
        let mut mended = String::new();
        let mut from = 0;
        let spaced: String = text
            .char_indices()
            .map(|(at, c)| if self.spare.binary_search(&at).is_ok() { ' ' } else { c })
            .collect();
        for &at in &self.missing {
            mended.extend([&spaced[from..at], CLOSE]);
            from = at;
        }
        let moved = offset
            + CLOSE.len()
                * self.missing.iter().filter(|at| **at <= offset && **at < text.len()).count();
        (Source { name: String::new(), text: mended + &spaced[from..] }, moved)
    }

    /// The row that has the byte at `offset`, or ends there.
    pub(super) fn line_at(&self, offset: usize) -> Option<&Line> {
        self.lines.iter().rfind(|line| (line.span().start..=line.span().end).contains(&offset))
    }

    /// The block at the top that `line` stands in, or nothing if the language has no such block.
    pub(super) fn block_of(&self, line: &Line, text: &str) -> Option<Block> {
        let above = std::iter::successors(line.parent, |at| self.lines[*at].parent).last();
        match above.and_then(|at| self.lines[at].tokens.first()) {
            Some(key) => Block::named(&text[key.start..key.end].to_ascii_lowercase()),
            None => Some(Block::Top),
        }
    }

    /// Whether every brace has its partner.
    pub(super) fn is_balanced(&self) -> bool {
        self.spare.is_empty() && self.missing.is_empty()
    }
}
