//! Runs the grammar once for each distinct piece of text.
//!
//! pest takes most of a compile, and specs repeat themselves: `/`, `ms`, the keys. So the text is cut
//! at spaces where the grammar cannot look across, and each piece's tokens are remembered.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use pest::Parser;

use super::{Grammar, Rule};

/// What a thread remembers at most, in bytes of text, before it starts afresh.
const MOST_REMEMBERED: usize = 256 * 1024;

/// A rule that matched, and where.
pub(super) type Match = (Rule, usize, usize);

#[derive(Default)]
struct Memory {
    /// Each piece's number.
    numbers: HashMap<Box<str>, usize>,
    /// By number, the piece's part of `matches`.
    parts: Vec<Range<usize>>,
    /// With offsets from the start of their piece.
    matches: Vec<Match>,
    bytes: usize,
}

thread_local!(static MEMORY: RefCell<Memory> = RefCell::default());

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

/// Every token of `text` by the grammar alone.
fn parse(text: &str) -> Result<Vec<Match>, String> {
    let pairs =
        Grammar::parse(Rule::file, text).map_err(|error| error.variant.message().into_owned())?;
    let matches =
        pairs.flatten().map(|pair| (pair.as_rule(), pair.as_span().start(), pair.as_span().end()));
    Ok(matches.filter(|(rule, ..)| !matches!(rule, Rule::file | Rule::EOI)).collect())
}

impl Memory {
    fn lex(&mut self, text: &str) -> Result<Vec<Match>, String> {
        // Each piece's start and number. A line feed has no number.
        let (mut pieces, mut unseen, mut at) =
            (Vec::with_capacity(text.len() / 4), String::new(), 0);
        while at < text.len() {
            let start = at;
            at += 1;
            match text.as_bytes()[start] {
                b' ' => {}
                b'\n' => pieces.push((start, None)),
                _ => {
                    at = end_of_piece(text.as_bytes(), start);
                    let (piece, next) = (&text[start..at], self.numbers.len());
                    let number = self.numbers.get(piece).copied().unwrap_or_else(|| {
                        unseen.extend([piece, "\n"]);
                        self.numbers.insert(piece.into(), next);
                        next
                    });
                    pieces.push((start, Some(number)));
                }
            }
        }
        let (mut origin, mut first) = (0, self.matches.len());
        for (rule, start, end) in parse(&unseen)? {
            if rule == Rule::newline {
                self.parts.push(first..self.matches.len());
                (origin, first) = (end, self.matches.len());
            } else {
                self.matches.push((rule, start - origin, end - origin));
            }
        }
        self.bytes += unseen.len();

        let mut all = Vec::with_capacity(pieces.len() + pieces.len() / 4);
        for (at, number) in pieces {
            let Some(number) = number else {
                all.push((Rule::newline, at, at + 1));
                continue;
            };
            for i in self.parts[number].clone() {
                let (rule, start, end) = self.matches[i];
                all.push((rule, at + start, at + end));
            }
        }
        Ok(all)
    }
}

/// Every token of `text`.
pub(super) fn matches(text: &str) -> Result<Vec<Match>, String> {
    MEMORY.with_borrow_mut(|memory| {
        let all = memory.lex(text);
        if all.is_err() || memory.bytes > MOST_REMEMBERED {
            *memory = Memory::default();
        }
        all
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn cutting_the_text_changes_no_token(text in "( |  |1|0|x|X|\\*|×|a|-|>|/|,|\\.|\"|“|”|\\\\|#|\\{|\t|\n|\u{A0}|\u{C}|cd/m){0,16}") {
            prop_assert_eq!(super::matches(&text), super::parse(&text));
        }
    }
}
