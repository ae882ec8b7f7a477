//! Page headers and footers, which stand at one height on many pages.

use std::collections::BTreeMap;

use super::row::Row;

/// Rows whose tops lie in one band of this many points are at one height.
const BAND: f32 = 8.0;
/// A header stands on at least this many pages, and on a third of all.
const FEWEST_REPEATS: usize = 4;

/// A row's letters and its height. Digits are left out, since the page number changes.
#[allow(clippy::cast_possible_truncation, reason = "the cast saturates, far beyond any page")]
fn likeness(row: &Row) -> (String, i32) {
    (row.text().chars().filter(|c| c.is_alphabetic()).collect(), (row.area.top / BAND) as i32)
}

/// `rows` without the headers and footers.
pub(crate) fn without_margins(rows: &[Row], page_count: usize) -> Vec<Row> {
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    for row in rows {
        *counts.entry(likeness(row)).or_default() += 1;
    }
    let is_in_the_body = |row: &&Row| {
        let (letters, band) = likeness(row);
        letters.is_empty() || counts[&(letters, band)] < (page_count / 3).max(FEWEST_REPEATS)
    };
    rows.iter().filter(is_in_the_body).cloned().collect()
}
