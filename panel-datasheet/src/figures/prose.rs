//! Figures in running text: on the cover, in the opening sentences, and in the notes of a drawing.
//!
//! One counts only if no table gives it, and if every mention agrees. It is never sure.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::figure::{Figure, Value};
use super::pairs::resolution;
use super::values::columns;
use crate::tables::body::BodyRow;
use crate::tables::entry::Cells;
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::Key;
use crate::vocabulary::prose::{PHRASES, Phrase};

fn value(phrase: &Phrase, text: &str) -> Option<Value> {
    match phrase.kind {
        _ if phrase.key == "resolution" => resolution(text),
        Kind::Integer => Some(Value::Word(text.into())),
        kind => {
            let (columns, unit) = columns(&Cells::Whole(text.into()), kind)?;
            Some(Value::Limits { columns, unit: unit?, is_one_cell: false })
        }
    }
}

fn mentions(phrase: &Phrase, lines: &[(&BodyRow, String)]) -> Vec<Figure> {
    let mut found = Vec::new();
    for (row, text) in lines.iter().filter(|(row, _)| phrase.topics.contains(&row.topic)) {
        for parts in phrase.words.captures_iter(text) {
            let Some(printed) = parts.iter().skip(1).flatten().next() else { continue };
            let Some(value) = value(phrase, printed.as_str()) else { continue };
            let (key, origin) = (Key::Named(phrase.key), row.row.origin());
            let figure = Figure::new(phrase.block, key, value, parts[0].trim(), origin);
            found.push(Figure { is_in_its_section: false, ..figure });
        }
    }
    found
}

/// The figures that the text has, and `known` lacks.
pub(super) fn read(rows: &[BodyRow], known: &[Figure]) -> Vec<Figure> {
    let has = |block: Block, key: &str| {
        known.iter().any(|figure| figure.block == block && figure.key.is(key))
    };
    let rows = rows.iter().filter(|row| row.may_describe && row.topic != Topic::Touch);
    let lines: Vec<_> = rows.map(|row| (row, row.row.text().to_lowercase())).collect();
    let mut figures = Vec::new();
    for phrase in PHRASES.iter().filter(|phrase| !has(phrase.block, phrase.key)) {
        // A driver on the panel hides its LEDs from the board.
        if phrase.key.starts_with("led_") && has(Block::Backlight, "vled") {
            continue;
        }
        let found = mentions(phrase, &lines);
        if found.iter().all(|figure| figure.value == found[0].value) {
            figures.extend(found.into_iter().next());
        }
    }
    figures
}
