//! Runs the grammar once for each shape of text.
//!
//! pest takes most of a compile, and specs repeat themselves: to the grammar, `3.3` is `4.5` and `vdd`
//! is `pwm`. So the text is cut at spaces where the grammar cannot look across, and the tokens of each
//! piece's shape are remembered.

use std::cell::RefCell;

use super::grammar::scan;
use super::{Token, TokenKind};
use crate::source::Span;

/// What a thread remembers at most, in bytes of text, before it starts afresh.
const MOST_REMEMBERED: usize = 64 * 1024;

/// The size of the hash table. A piece takes the slot of any other with its hash, so text that is made
/// to collide costs no more than text that never repeats.
const SLOTS: usize = 2048;

/// The pieces that are looked up before the grammar runs on the new ones. It keeps pest's queue small.
const BATCH: usize = 256;

/// The number of the piece that is a line feed. It fills the empty slots, since no other equals it.
const LINE_FEED: usize = 0;

/// Pieces by number. Piece `n` has the range from `bounds[n]` to `bounds[n + 1]`.
struct Memory {
    /// By hash, the number of a piece.
    slots: Vec<u16>,
    /// The pieces' shapes, each with a line feed after it.
    text: Vec<u8>,
    text_bounds: Vec<usize>,
    /// With offsets from the start of their piece.
    tokens: Vec<Token>,
    /// It lacks the pieces that the grammar has yet to see.
    token_bounds: Vec<usize>,
}

thread_local!(static MEMORY: RefCell<Memory> = RefCell::new(Memory::new()));

/// Where the piece that starts at `at` ends, and where the spaces after it do.
fn end_of_piece(text: &[u8], mut at: usize) -> (usize, usize) {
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
                    return (gap, at);
                }
                continue;
            }
            _ => {}
        }
        at += 1;
    }
    (at, at)
}

/// Turns letters into `a` and digits into `0`, unless the grammar may tell them apart. It does so in
/// `0xFF`, `2 x 3` and `cd/m2`.
fn reduce_to_shape(piece: &mut [u8]) {
    let mut at = 0;
    while at < piece.len() {
        if matches!(piece[at], b'x' | b'X' | b'/') {
            return;
        }
        at += 1;
    }
    while at > 0 {
        at -= 1;
        match piece[at] {
            b'b'..=b'z' | b'_' | b'A'..=b'Z' => piece[at] = b'a',
            b'1'..=b'9' => piece[at] = b'0',
            _ => {}
        }
    }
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
            text: vec![b'\n'],
            text_bounds: vec![0, 1],
            tokens: vec![Token { kind: TokenKind::Newline, span: Span { start: 0, end: 1 } }],
            token_bounds: vec![0, 1],
        }
    }

    /// The number of the shape of `piece`. A new one has no tokens until `learn` runs.
    fn number(&mut self, piece: &[u8]) -> usize {
        let used = self.text.len();
        self.text.extend_from_slice(piece);
        let (old, shape) = self.text.split_at_mut(used);
        reduce_to_shape(shape);
        let slot = &mut self.slots[slot_of(shape)];
        let known = usize::from(*slot);
        if old[self.text_bounds[known]..self.text_bounds[known + 1] - 1] == *shape {
            self.text.truncate(used);
            return known;
        }
        let number = self.text_bounds.len() - 1;
        *slot = u16::try_from(number).unwrap_or_default();
        self.text.push(b'\n');
        self.text_bounds.push(self.text.len());
        number
    }

    /// Runs the grammar on the new pieces.
    fn learn(&mut self) -> Result<(), String> {
        let (unseen, mut origin) = (&self.text[self.text_bounds[self.token_bounds.len() - 1]..], 0);
        if unseen.is_empty() {
            return Ok(());
        }
        scan(str::from_utf8(unseen).map_err(|error| error.to_string())?, |Token { kind, span }| {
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
                        let end;
                        (end, at) = end_of_piece(bytes, start);
                        batch.push((start, self.number(&bytes[start..end])));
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
        let pieces = (0..16 * SLOTS).map(|i| match i % 3 {
            0 => format!("{i}x2 "),
            1 => format!("w{i}/ ms "),
            _ => format!("\"{i}\"\n"),
        });
        let text: String = pieces.collect();
        assert!(text.len() > 2 * MOST_REMEMBERED);
        assert!(tokens(&text) == uncut(&text));
    }

    #[test]
    fn no_letter_or_digit_changes_tokens_within_a_shape() {
        let places = [
            "?", "??", "0?", "0?1", "0x?", "1.?", "-?", "a?a", "1*?", "1 ?", "?d/m2", "cd/m?",
            "\"\\?\"",
        ];
        for place in places {
            for c in ' '..='~' {
                let text = place.replace('?', c.encode_utf8(&mut [0]));
                assert_eq!(tokens(&text), uncut(&text), "{text}");
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn cutting_the_text_changes_no_token(text in "( |  |1|0|x|X|\\*|×|a|-|>|/|,|\\.|\"|“|”|\\\\|#|\\{|\t|\n|\u{A0}|\u{C}|cd/m|CD/M|[a-zA-Z_]|[0-9]|[ -~]|\\+|²|µ|−){0,16}") {
            prop_assert_eq!(tokens(&text), uncut(&text));
        }
    }
}
