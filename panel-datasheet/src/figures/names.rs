//! The maker, the model and the driver IC, from the running text.

use std::collections::BTreeMap;

use panel_compiler::__internal::chip;
use panel_compiler::__internal::model::Block;

use super::figure::{Figure, Value};
use crate::rows::row::Row;
use crate::vocabulary::key::Key;
use crate::vocabulary::names::{
    CHIP_DETAIL, CHIP_NAME, CHIP_TITLE, COMPANY, MAKERS, PART_NUMBER, SUFFIX,
};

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

/// Adds to each model's name the suffix that the cover prints on a line of its own.
pub(super) fn add_suffix(rows: &[Row], figures: &mut [Figure]) {
    let texts = rows.iter().take(OPENING_ROWS).map(Row::text);
    let Some(suffix) =
        texts.into_iter().find_map(|text| Some(SUFFIX.captures(&text)?[1].to_owned()))
    else {
        return;
    };
    for figure in figures.iter_mut().filter(|figure| figure.key.is("model")) {
        if let Value::Text(name) = &mut figure.value
            && !name.ends_with(&suffix)
        {
            *name = format!("{name}-{suffix}");
        }
    }
}

/// The driver IC, if the datasheet names one that the compiler knows, and no other such.
pub(super) fn driver_chip(rows: &[Row], lines: &[String]) -> Option<Figure> {
    let mut mentions: BTreeMap<&str, &Row> = BTreeMap::new();
    for (row, line) in rows.iter().zip(lines) {
        for name in CHIP_NAME.find_iter(line) {
            mentions.entry(name.as_str()).or_insert(row);
        }
    }
    let mut known: Vec<(&str, &str, &Row)> = mentions
        .into_iter()
        .filter_map(|(name, row)| Some((chip::find(name)?.0, name, row)))
        .collect();
    known.sort_by_key(|(.., row)| row.number);
    let (word, name, row) = *known.first()?;
    let value = Value::Word(word.into());
    let figure =
        Figure::new(Block::Top, Key::Named("chip"), value, &name.to_uppercase(), row.origin());
    known.iter().all(|(other, ..)| *other == word).then_some(figure)
}

/// Whether these `lines`, in lower case, are those of a driver IC's own datasheet.
pub(super) fn is_of_a_chip(lines: &[String]) -> bool {
    let has_title = lines.iter().take(2 * OPENING_ROWS).any(|line| CHIP_TITLE.is_match(line));
    let details = lines.iter().filter(|line| CHIP_DETAIL.is_match(line)).count();
    // The cover may be a picture.
    details >= if has_title { 2 } else { 10 }
}
