//! Runs the grammar once for each distinct piece of text.
//!
//! pest takes most of a compile, and specs repeat themselves: `/`, `ms`, the keys. So the text is cut
//! at spaces where the grammar cannot look across, and each piece's tokens are remembered.

use std::cell::RefCell;

use super::grammar::scan;
use super::{Token, TokenKind};
use crate::source::Span;

/// What a thread remembers at most, in bytes of text, before it starts afresh.
const MOST_REMEMBERED: usize = 64 * 1024;

/// The size of the hash table. A piece takes the slot of any other with its hash, so text that is made
/// to collide costs no more than text that never repeats.
const SLOTS: usize = 8192;

/// The pieces that are looked up before the grammar runs on the new ones. It keeps pest's queue small.
const BATCH: usize = 256;

/// The number of the piece that is a line feed. It fills the empty slots, since no other equals it.
const LINE_FEED: usize = 0;

/// Pieces by number. Piece `n` has the range from `bounds[n]` to `bounds[n + 1]`.
struct Memory {
    /// By hash, the number of a piece.
    slots: Vec<u16>,
    /// The pieces, each with a line feed after it.
    text: String,
    text_bounds: Vec<usize>,
    /// With offsets from the start of their piece.
    tokens: Vec<Token>,
    /// It lacks the pieces that the grammar has yet to see.
    token_bounds: Vec<usize>,
}

thread_local!(static MEMORY: RefCell<Memory> = RefCell::new(Memory::new()));

/// Where the piece that starts at `at` ends.
fn end_of_piece(text: &[u8], mut at: usize) -> usize {
    // Once a string or a comment may have begun, only the end of the line is a safe place.
    let mut is_plain = true;
    while at < text.len() {
        match text[at] {
            b'\n' => break,
            b'"' | b'#' | b'\t' | 0x0C | 0x80.. => is_plain = false,
            b' ' if is_plain => {
                let gap = at;
                while at < text.len() && text[at] == b' ' {
                    at += 1;
                }
                // An `x` after a number is a sign, so it stays with what is before it.
                if at == text.len()
                    || !matches!(text[at], b'x' | b'X' | b'*' | b'\t' | 0x0C | 0x80..)
                {
                    return gap;
                }
                continue;
            }
            _ => {}
        }
        at += 1;
    }
    at
}

/// FNV-1a, folded to a slot.
fn slot_of(piece: &[u8]) -> usize {
    let (mut hash, mut at) = (0x811C_9DC5_usize, 0);
    while at < piece.len() {
        hash = (hash ^ piece[at] as usize).wrapping_mul(0x0100_0193);
        at += 1;
    }
    (hash ^ (hash >> 16)) % SLOTS
}

impl Memory {
    fn new() -> Self {
        Self {
            slots: vec![0; SLOTS],
            text: "\n".into(),
            text_bounds: vec![0, 1],
            tokens: vec![Token { kind: TokenKind::Newline, span: Span { start: 0, end: 1 } }],
            token_bounds: vec![0, 1],
        }
    }

    /// The number of `piece`. A new one has no tokens until `learn` runs.
    fn number(&mut self, piece: &str) -> usize {
        let slot = &mut self.slots[slot_of(piece.as_bytes())];
        let known = usize::from(*slot);
        let (start, end) = (self.text_bounds[known], self.text_bounds[known + 1] - 1);
        if self.text.as_bytes()[start..end] == *piece.as_bytes() {
            return known;
        }
        let number = self.text_bounds.len() - 1;
        *slot = u16::try_from(number).unwrap_or_default();
        self.text.push_str(piece);
        self.text.push('\n');
        self.text_bounds.push(self.text.len());
        number
    }

    /// Runs the grammar on the new pieces.
    fn learn(&mut self) -> Result<(), String> {
        let (unseen, mut origin) = (&self.text[self.text_bounds[self.token_bounds.len() - 1]..], 0);
        if unseen.is_empty() {
            return Ok(());
        }
        scan(unseen, |Token { kind, span }| {
            if matches!(kind, TokenKind::Newline) {
                self.token_bounds.push(self.tokens.len());
                origin = span.end;
            } else {
                let span = Span { start: span.start - origin, end: span.end - origin };
                self.tokens.push(Token { kind, span });
            }
        })
    }

    fn lex(&mut self, text: &str) -> Result<Vec<Token>, String> {
        let (bytes, mut at) = (text.as_bytes(), 0);
        let (mut all, mut batch) = (Vec::with_capacity(text.len() / 3), Vec::with_capacity(BATCH));
        while at < bytes.len() {
            if self.text.len() > MOST_REMEMBERED {
                *self = Self::new();
            }
            while at < bytes.len() && batch.len() < BATCH {
                let start = at;
                at += 1;
                match bytes[start] {
                    b' ' => {}
                    b'\n' => batch.push((start, LINE_FEED)),
                    _ => {
                        at = end_of_piece(bytes, start);
                        batch.push((start, self.number(&text[start..at])));
                    }
                }
            }
            self.learn().inspect_err(|_| *self = Self::new())?;
            let (tokens, bounds) = (self.tokens.as_slice(), self.token_bounds.as_slice());
            for &(origin, number) in &batch {
                let mut i = bounds[number];
                while i < bounds[number + 1] {
                    let Token { kind, span } = tokens[i];
                    let span = Span { start: origin + span.start, end: origin + span.end };
                    all.push(Token { kind, span });
                    i += 1;
                }
            }
            batch.clear();
        }
        Ok(all)
    }
}

/// Every token of `text`.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, String> {
    MEMORY.with_borrow_mut(|memory| memory.lex(text))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn uncut(text: &str) -> Result<Vec<Token>, String> {
        let mut all = Vec::new();
        scan(text, |token| all.push(token)).map(|()| all)
    }

    #[test]
    fn more_pieces_than_the_memory_holds_change_no_token() {
        let pieces = (0..3 * SLOTS).map(|i| match i % 3 {
            0 => format!("{i}x2 "),
            1 => format!("w{i}/ ms "),
            _ => format!("\"{i}\"\n"),
        });
        let text: String = pieces.collect();
        assert!(text.len() > 2 * MOST_REMEMBERED);
        assert!(tokens(&text) == uncut(&text));
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn cutting_the_text_changes_no_token(text in "( |  |1|0|x|X|\\*|×|a|-|>|/|,|\\.|\"|“|”|\\\\|#|\\{|\t|\n|\u{A0}|\u{C}|cd/m){0,16}") {
            prop_assert_eq!(tokens(&text), uncut(&text));
        }
    }
}
