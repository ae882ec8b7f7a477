//! The rows of the power sequence that stand in a table.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::figure::{Column, Figure, Reading, Unsure, Value};
use super::values::{columns, open_cells, value};
use crate::pattern::pattern;
use crate::rows::origin::Origin;
use crate::rows::row::{Cell, Row};
use crate::tables::body::BodyRow;
use crate::tables::entry::{Cells, Entry};
use crate::vocabulary::columns::{Role, SYMBOL, role};
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::Key;
use crate::vocabulary::power::{INTERVAL_LABEL, NUMBERED_LABEL, OF_THE_START, PLAIN_WORD};
use crate::vocabulary::units::unit_of_kind;

pub(super) fn doubt(unsure: Unsure, label: &str, origin: Origin) -> Reading {
    Reading::doubt((Block::Power, Key::Interval(label.into())), unsure, label, origin)
}

pub(super) fn interval(label: &str, value: Value, description: &str, origin: Origin) -> Figure {
    Figure::new(Block::Power, Key::Interval(label.into()), value, description, origin)
}

/// The label that `text` is, without its spaces and the number of a note.
pub(super) fn label(text: &str) -> Option<String> {
    let text = pattern!(r"(?i) ?(\(? ?(note|\*) ?\d*\)?|\(\d\)|:)$").replace(text.trim(), "");
    let is_spaced = NUMBERED_LABEL.is_match(&text) || pattern!(r"^[Tt] \w+$").is_match(&text);
    let text = if is_spaced { text.replace(' ', "") } else { text.into() };
    (INTERVAL_LABEL.is_match(&text) && !PLAIN_WORD.is_match(&text)).then_some(text)
}

/// An entry's label, and its description.
fn label_of(entry: &Entry) -> Option<(String, &str)> {
    if let Some(label) = label(&entry.symbol).or_else(|| label(&entry.symbol.replace(' ', ""))) {
        return Some((label, &entry.label));
    }
    if let Some(label) = label(&entry.label) {
        return Some((label, ""));
    }
    let (first_word, rest) = entry.label.split_once(' ').unwrap_or((&entry.label, ""));
    if pattern!(r"\+|^[,/&]").is_match(rest.trim()) && NUMBERED_LABEL.is_match(first_word) {
        return None;
    }
    if let Some(label) = label(first_word).filter(|word| !pattern!("^T[a-z]{4,}$").is_match(word)) {
        return Some((label, rest.trim()));
    }
    let last_word = entry.label.rsplit([' ', '(']).next()?.trim_end_matches(')');
    let is_alone = !pattern!(r"[+,/&~-] ?\w+$").is_match(&entry.label);
    if NUMBERED_LABEL.is_match(last_word) && is_alone {
        return Some((last_word.into(), &entry.label));
    }
    let is_a_time = unit_of_kind(&entry.unit, Kind::Time).is_some();
    let is_name = SYMBOL.is_match(&entry.symbol) && pattern!(r"^\w+$").is_match(&entry.symbol);
    (is_a_time && is_name).then(|| (entry.symbol.clone(), entry.label.as_str()))
}

/// The labels of an entry that gives several rows the same limits, as `T7, T8` does.
fn shared_labels(entry: &Entry) -> Option<Vec<String>> {
    [&entry.symbol, &entry.label].into_iter().find_map(|text| {
        let labels: Vec<&str> = text.split([',', '&']).map(str::trim).collect();
        let are_labels =
            labels.len() > 1 && labels.iter().all(|text| NUMBERED_LABEL.is_match(text));
        are_labels.then(|| labels.iter().map(|text| text.replace(' ', "")).collect())
    })
}

fn in_entry(entry: &Entry, label: &str, description: &str, entries: &[Entry]) -> Option<Reading> {
    let figure = |value| {
        let open_cells = open_cells(entry, &value);
        let figure = Figure { open_cells, ..interval(label, value, description, entry.origin) };
        let is_in_its_section = entry.topic == Topic::Power;
        Some(Reading::Figure(Figure { table: entry.table, is_in_its_section, ..figure }))
    };
    if !entry.cells.may_have_digits() {
        // A row of dashes only orders its events.
        let (columns, _) = columns(&entry.cells, Kind::Time)?;
        let is_empty = columns.iter().all(|column| *column == Column::Dash);
        let value = Value::Limits { columns, unit: "", is_one_cell: false };
        return if is_empty && NUMBERED_LABEL.is_match(label) { figure(value) } else { None };
    }
    match value(entry, entries, Kind::Time) {
        Ok(Value::Limits { is_one_cell: true, .. }) => {
            Some(doubt(Unsure::WhichColumn, label, entry.origin))
        }
        // A dash that has run into a number looks like its sign.
        Ok(Value::Limits { columns: [Column::Dash, _, max], .. })
            if max.as_number().is_some_and(|max| max < 0.0) =>
        {
            Some(doubt(Unsure::Columns, label, entry.origin))
        }
        Ok(value) => figure(value),
        // The reader of inequalities takes `0.5 < T1 ≤ 10`.
        Err(_) if pattern!(r"[<≤>≥] ?[Tt]|[Tt]\w+ ?[<≤>≥]").is_match(&entry.printed) => {
            None
        }
        Err(unsure) => Some(doubt(unsure, label, entry.origin)),
    }
}

/// Whether an entry is in the power sequence's section, or is a time of the start in another.
fn is_of_the_sequence(entry: &Entry) -> bool {
    match entry.topic {
        Topic::Power => true,
        Topic::Electrical | Topic::Timing | Topic::Bus => {
            matches!(unit_of_kind(&entry.unit, Kind::Time), Some("us" | "ms"))
                && OF_THE_START.is_match(&entry.label.to_lowercase())
        }
        _ => false,
    }
}

/// The rows that stand in tables of limits.
pub(super) fn from_tables(entries: &[Entry]) -> Vec<Reading> {
    let mut readings = Vec::new();
    for entry in entries.iter().filter(|entry| is_of_the_sequence(entry)) {
        if let Some(labels) = shared_labels(entry) {
            readings.extend(labels.iter().filter_map(|label| in_entry(entry, label, "", entries)));
        } else if let Some((label, description)) = label_of(entry) {
            readings.extend(in_entry(entry, &label, description, entries));
        }
    }
    readings
}

/// The rows of a table with a column for each label of `titles`, and `below` a row for each limit.
fn in_turned_table(titles: &Row, below: &[BodyRow]) -> Vec<Reading> {
    let labels = titles.cells.iter().filter(|cell| NUMBERED_LABEL.is_match(&cell.text()));
    let labels: Vec<_> = labels.collect();
    if labels.len() < 3 {
        return Vec::new();
    }
    let role_of = |row: &Row| role(&row.cells[0].text());
    let rows = below.iter().map(|below| &below.row).take(4);
    let rows: Vec<&Row> =
        rows.take_while(|row| matches!(role_of(row), Role::Limit(_) | Role::Unit)).collect();
    let Some(first) = rows.first() else { return Vec::new() };
    let mut readings = Vec::new();
    for title in labels {
        let below_title = |row: &Row| {
            let cell = row.cells.iter().find(|cell| cell.area.shared_width(&title.area) > 0.5);
            cell.map(Cell::text).unwrap_or_default()
        };
        let row_of = |wanted: Role| rows.iter().find(|row| role_of(row) == wanted);
        let cells = Cells::Limits([0, 1, 2].map(|i| Some(below_title(row_of(Role::Limit(i))?))));
        let unit = match row_of(Role::Unit) {
            Some(row) => unit_of_kind(&below_title(row), Kind::Time),
            None => only_unit(&format!("{} {}", titles.text(), first.text())),
        };
        let (label, origin) = (title.text().replace(' ', ""), first.origin());
        readings.push(
            match columns(&cells, Kind::Time).map(|(all, named)| (all, named.or(unit))) {
                Some((columns, Some(unit))) => {
                    let value = Value::Limits { columns, unit, is_one_cell: false };
                    Reading::Figure(interval(&label, value, "", origin))
                }
                Some(_) => doubt(Unsure::Unit, &label, origin),
                None => doubt(Unsure::Columns, &label, origin),
            },
        );
    }
    readings
}

/// The unit of time that `text` names apart from any number, if it names just one.
pub(super) fn only_unit(text: &str) -> Option<&'static str> {
    let words =
        pattern!(r"(?i)(?:^|[^\d.\s'’] ?|\| )\b([mu]s(?:ec)?|sec)\b|\| (s)\b").captures_iter(text);
    let mut units =
        words.filter_map(|word| unit_of_kind(word.get(1).or(word.get(2))?.as_str(), Kind::Time));
    let first = units.next()?;
    units.all(|other| other == first).then_some(first)
}

/// The rows of the tables that are turned round.
pub(super) fn from_turned_tables(rows: &[BodyRow]) -> Vec<Reading> {
    let titles = rows.iter().enumerate().filter(|(_, titles)| titles.topic == Topic::Power);
    titles.flat_map(|(at, titles)| in_turned_table(&titles.row, &rows[at + 1..])).collect()
}
