//! The maker and the model, from the running text.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::Block;

use super::figure::{Figure, Value};
use crate::rows::row::Row;
use crate::vocabulary::key::Key;
use crate::vocabulary::names::{COMPANY, MAKERS, PART_NUMBER};

/// A company that is named after this many rows is a supplier, and not the maker.
const OPENING_ROWS: usize = 150;

fn name_in(row: &Row, key: &'static str, name: &str, label: &str) -> Figure {
    Figure::new(Block::Top, Key::Named(key), Value::Text(name.into()), label, row.origin())
}

/// The maker. `whole_text` has a line in lower case for each of the `rows`.
pub(super) fn vendor(rows: &[Row], whole_text: &str) -> Option<Figure> {
    let mentions =
        MAKERS.iter().filter_map(|maker| Some((maker.words.find(whole_text)?.start(), maker.of)));
    if let Some((start, name)) = mentions.min() {
        let line = whole_text[..start].matches('\n').count();
        return Some(name_in(&rows[line.min(rows.len() - 1)], "vendor", name, ""));
    }
    for row in rows.iter().take(OPENING_ROWS) {
        for line in row.cells.iter().flat_map(|cell| &cell.lines) {
            if let Some(name) = COMPANY.find(&line.text) {
                return Some(name_in(row, "vendor", name.as_str(), ""));
            }
        }
    }
    None
}

/// The part number that the datasheet repeats most.
pub(super) fn repeated_model(rows: &[Row]) -> Option<Figure> {
    let mut counts: BTreeMap<String, (usize, &Row)> = BTreeMap::new();
    for row in rows {
        for name in PART_NUMBER.find_iter(&row.text()) {
            counts.entry(name.as_str().into()).or_insert((0, row)).0 += 1;
        }
    }
    let (name, (_, row)) = counts.into_iter().max_by_key(|(_, (count, _))| *count)?;
    Some(name_in(row, "model", &name, "the most frequent part number"))
}
