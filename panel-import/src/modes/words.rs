//! The lines and numbers of a text.

use crate::findings::{Place, Unknown};

/// The longest line that may hold a mode.
const LONGEST_LINE: usize = 400;

/// The lines that are no comments, with their places.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (Place, &str)> {
    let all = (1..).map(Place::Line).zip(text.lines().map(str::trim));
    all.filter(|(_, line)| line.len() < LONGEST_LINE && !line.starts_with('#'))
}

pub(crate) fn whole_number(word: &str) -> Result<i64, Unknown> {
    let parsed = match word.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => word.parse(),
    };
    parsed.map(i64::from).map_err(|_| Unknown::NotWholeNumber(word.into()))
}
