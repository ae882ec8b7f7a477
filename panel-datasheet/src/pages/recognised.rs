//! What a page knows about the words that were read from its pictures.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::letters::{is_unknown, plain};
use super::page::{Area, Page, Rule, Word, joined};
use crate::pattern::pattern;
use crate::vocabulary::units::unit;

/// Why a word of a picture may be misread. It displays as the rest of a sentence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Misreading {
    /// Two readings of it differ.
    Differs(String, String),
    /// The readings agree on this text, but it is too faint, or the ink holds more.
    Unclear(String),
    /// Its ink gave no text.
    NoText,
}

impl fmt::Display for Misreading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Differs(first, second) => write!(f, "`{first}` was also read as `{second}`"),
            Self::Unclear(text) => write!(f, "`{text}` is not clear"),
            Self::NoText => f.write_str("a cell has ink that gave no text"),
        }
    }
}

/// A word, or a phrase, that was read from a picture.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Recognised {
    /// The likeliest reading.
    pub word: Word,
    /// Why it may be wrong.
    pub doubt: Option<Misreading>,
}

impl Recognised {
    /// `text` in the letters that the later stages expect, so that two readings can be compared.
    pub fn plain(text: &str) -> String {
        let upright = |letter: char| match letter {
            '₀'..='₉' => {
                char::from_digit(u32::from(letter) - u32::from('₀'), 10).unwrap_or(letter)
            }
            _ => letter,
        };
        plain(text).trim().chars().map(upright).collect()
    }

    /// The numbers, signs and units in a plain `text`. Two readings must agree in these.
    pub fn figures(text: &str) -> Vec<String> {
        let parts = pattern!(r"(?:- ?)?\.?\d+(?: ?[.,] ?\d+)*|[<>≤≥±]|[A-Za-z]+").find_iter(text);
        let figure = |part: regex::Match<'_>| {
            if !part.as_str().starts_with(|c: char| c.is_ascii_alphabetic()) {
                return Some(part.as_str().replace(' ', ""));
            }
            // A letter that has come off its word is no unit.
            let is_in_words = text[part.end()..].trim_start().starts_with(char::is_lowercase)
                && !text[..part.start()].trim_end().ends_with(char::is_numeric);
            unit(part.as_str()).filter(|_| !is_in_words).map(|unit| unit.name.into())
        };
        parts.filter_map(figure).collect()
    }
}

impl Page {
    /// Adds what was read from a picture. It takes the place of the page's own words beneath it.
    pub fn add_picture(&mut self, words: Vec<Recognised>, across: Vec<Rule>, down: Vec<Rule>) {
        self.words.retain(|own| !words.iter().any(|new| new.word.area.has_middle_of(&own.area)));
        self.words.extend(words.iter().map(|new| new.word.clone()));
        self.recognised.extend(words);
        self.across = joined([std::mem::take(&mut self.across), across].concat());
        self.down = joined([std::mem::take(&mut self.down), down].concat());
    }

    /// Whether its fonts leave most of its letters unexplained.
    pub fn has_unknown_letters(&self) -> bool {
        let letters = || self.words.iter().flat_map(|word| word.text.chars());
        2 * letters().filter(|letter| is_unknown(*letter)).count() > letters().count()
    }

    /// The words from pictures whose middle is in `area`.
    pub(crate) fn recognised_in(&self, area: Area) -> impl Iterator<Item = &Recognised> {
        self.recognised.iter().filter(move |found| area.has_middle_of(&found.word.area))
    }
}
