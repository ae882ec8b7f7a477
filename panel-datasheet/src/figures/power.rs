//! The rows of the power sequence: from a table, or from inequalities such as `0 ≤ T1 ≤ 10 ms`.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;
use regex::Captures;

use super::figure::{Column, Figure, Reading, Unsure, Value};
use super::values::value;
use crate::pages::letters::is_unknown;
use crate::pattern::{Pattern, pattern};
use crate::rows::origin::Origin;
use crate::tables::body::BodyRow;
use crate::tables::entry::Entry;
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::Key;
use crate::vocabulary::power::{CONDITION, INTERVAL_LABEL};
use crate::vocabulary::units::unit;

/// A label with a limit before it, after it, or both.
static INEQUALITY: Pattern = pattern!(
    r"(?:(?<before>[\d.]+) ?(?<unit_before>(?i:[mu]?s(?:ec)?))? ?[<≤] ?)?",
    r"\b(?<label>[Tt][A-Za-z]{0,4}\d{0,2})\b",
    r"(?: ?(?<sign>[<≤>≥]) ?(?<after>[\d.]+) ?(?<unit_after>(?i:[mu]?s(?:ec)?)\b)?)?",
);

fn doubt(unsure: Unsure, label: &str, origin: Origin) -> Reading {
    Reading::doubt((Block::Power, Key::Interval(label.into())), unsure, label, origin)
}

fn in_entry(entry: &Entry, entries: &[Entry]) -> Option<Reading> {
    let symbol = entry.symbol.replace(' ', "");
    let (first_word, rest) = entry.label.split_once(' ').unwrap_or((&entry.label, ""));
    let (label, description) = if INTERVAL_LABEL.is_match(&symbol) {
        (symbol.as_str(), entry.label.as_str())
    } else if INTERVAL_LABEL.is_match(first_word) {
        (first_word, rest.trim())
    } else {
        return None;
    };
    Some(match value(entry, entries, Kind::Time) {
        Ok(Value::Limits { is_one_cell: true, columns: [Column::Dash, ..], .. }) => {
            doubt(Unsure::WhichColumn, label, entry.origin)
        }
        Ok(value) => {
            let key = Key::Interval(label.into());
            let figure = Figure::new(Block::Power, key, value, description, entry.origin);
            Reading::Figure(Figure { table: entry.table, ..figure })
        }
        Err(unsure) => doubt(unsure, label, entry.origin),
    })
}

/// The rows of the tables in the power sequence's section.
pub(super) fn from_tables(entries: &[Entry]) -> Vec<Reading> {
    entries
        .iter()
        .filter(|entry| entry.topic == Topic::Power && entry.cells.may_have_digits())
        .filter_map(|entry| in_entry(entry, entries))
        .collect()
}

/// A letter that the PDF does not explain is `≤` if it stands on both sides of a label, between a
/// lower and a higher number.
fn unknown_at_most_sign(text: &str) -> Option<char> {
    pattern!(r"([\d.]+) ?(\W) ?[Tt]\d+ ?(\W) ?([\d.]+)")
        .captures_iter(text)
        .filter(|parts| {
            parts[2] == parts[3] && parts[1].parse::<f32>().ok() < parts[4].parse().ok()
        })
        .find_map(|parts| parts[2].chars().find(|sign| is_unknown(*sign)))
}

/// The row that an [`INEQUALITY`] in `text` gives.
fn in_inequality(parts: &Captures<'_>, text: &str, origin: Origin) -> Option<Reading> {
    let part = |name: &str| parts.name(name).map(|part| part.as_str());
    let label = &parts["label"];
    let whole = parts.get(0)?;
    let has_limit = part("before").is_some() || part("sign").is_some();
    let is_in_a_sum = text[..whole.start()].trim_end().ends_with('+')
        || text[whole.end()..].trim_start().starts_with('+');
    if !INTERVAL_LABEL.is_match(label) || !has_limit || is_in_a_sum {
        return None;
    }
    let (min, max) = match part("sign") {
        Some(">" | "≥") => (part("after"), None),
        _ => (part("before"), part("after")),
    };
    let units = ["unit_before", "unit_after"].map(|name| Some(unit(part(name)?)?.name));
    let unit = match units {
        [None, None] if (min, max) == (Some("0"), None) => "ms",
        [Some(only), None] | [None, Some(only)] => only,
        [Some(before), Some(after)] if before == after => before,
        _ => return Some(doubt(Unsure::Unit, label, origin)),
    };
    let columns =
        [min, None, max].map(|end| end.map_or(Column::Dash, |end| Column::Number(end.into())));
    let value = Value::Limits { columns, unit, is_one_cell: false };
    Some(Reading::Figure(Figure::new(Block::Power, Key::Interval(label.into()), value, "", origin)))
}

/// The rows of the inequalities in that section.
pub(super) fn from_text(rows: &[BodyRow]) -> Vec<Reading> {
    let lines: Vec<(String, Origin)> = rows
        .iter()
        .filter(|body_row| body_row.topic == Topic::Power)
        .map(|BodyRow { row, .. }| (row.text(), row.origin()))
        .filter(|(text, _)| !CONDITION.is_match(text))
        .collect();
    let at_most = lines.iter().find_map(|(text, _)| unknown_at_most_sign(text)).unwrap_or('≤');
    let mut readings = Vec::new();
    for (text, origin) in lines {
        let text = text.replace(at_most, "≤").replace("<=", "≤").replace(">=", "≥");
        for parts in INEQUALITY.captures_iter(&text) {
            readings.extend(in_inequality(&parts, &text, origin));
        }
    }
    readings
}
