//! The rows of the power sequence that have no columns: `0 ≤ T1 ≤ 10 ms`, or `T3: 200 ms min.`

use panel_core::__internal::quantity::Kind;
use regex::Captures;

use super::figure::{Column, Reading, Unsure, Value};
use super::power::{doubt, interval, label, only_unit};
use super::values::{columns, in_one_unit};
use crate::pages::letters::is_unknown;
use crate::pattern::{Pattern, pattern};
use crate::rows::origin::Origin;
use crate::rows::row::Row;
use crate::tables::body::{Body, Part};
use crate::tables::entry::Cells;
use crate::vocabulary::headings::Topic;
use crate::vocabulary::power::{CONDITION, NUMBERED_LABEL};
use crate::vocabulary::units::unit_of_kind;

/// A label with a limit before it, after it, or both.
static INEQUALITY: Pattern = pattern!(
    r"(?:(?<before>\d[\d.]*) ?(?<unit_before>(?i:[mun]?s(?:ec)?|frames?))? ?(?<first>[<≤>≥]) ?)?",
    r"\b(?<label>[Tt] \d{1,2}|[Tt][A-Za-z_]{0,8}\d{0,2})\b",
    r"(?: ?(?<second>[<≤>≥]) ?(?<after>\d[\d.]*) ?(?<unit_after>(?i:[mun]?s(?:ec)?|frames?)\b)?)?",
);

/// A letter that the PDF does not explain is `≤` if it stands on both sides of a label, between a
/// lower and a higher number.
fn unknown_at_most_sign(text: &str) -> Option<char> {
    pattern!(r"([\d.]+) ?(?:[mu]?s)? ?(\W) ?[Tt]\d+ ?(\W) ?([\d.]+)")
        .captures_iter(text)
        .filter(|parts| {
            parts[2] == parts[3] && parts[1].parse::<f32>().ok() < parts[4].parse().ok()
        })
        .find_map(|parts| parts[2].chars().find(|sign| is_unknown(*sign)))
}

fn reading(
    label: &str,
    limits: Option<([Column; 3], Option<&'static str>)>,
    unit_of_row: Option<&'static str>,
    origin: Origin,
) -> Reading {
    let Some((columns, named)) = limits else { return doubt(Unsure::Unit, label, origin) };
    let is_zero = columns.iter().filter_map(Column::as_number).all(|value| value == 0.0);
    match named.or(unit_of_row).or(is_zero.then_some("ms")) {
        Some(unit) => {
            let value = Value::Limits { columns, unit, is_one_cell: false };
            Reading::Figure(interval(label, value, "", origin))
        }
        None => doubt(Unsure::Unit, label, origin),
    }
}

/// The row that an [`INEQUALITY`] in `text` gives.
fn in_inequality(
    parts: &Captures<'_>,
    text: &str,
    unit_of_row: Option<&'static str>,
    origin: Origin,
) -> Option<Reading> {
    let part = |name: &str| parts.name(name).map(|part| part.as_str());
    let label = label(&parts["label"])?;
    let whole = parts.get(0)?;
    let (before, after) = (text[..whole.start()].trim_end(), text[whole.end()..].trim_start());
    // A sum, a share or a sign that was not read would change its meaning.
    let is_part_of_more = before.ends_with(['+', '/', '*'])
        || after.starts_with(['+', '%', '*', 'V', '°'])
        || before.strip_suffix(is_unknown).is_some_and(|rest| pattern!(r"[\ds] ?$").is_match(rest))
        || after.strip_prefix(is_unknown).is_some_and(|rest| pattern!(r"^ ?\d").is_match(rest));
    if is_part_of_more || (part("first"), part("second")) == (None, None) {
        return None;
    }
    let mut ends = [(Column::Dash, None), (Column::Dash, None), (Column::Dash, None)];
    for (sign, number, unit, signs_of_minimum) in
        [("first", "before", "unit_before", "<≤"), ("second", "after", "unit_after", ">≥")]
    {
        let (Some(sign), Some(number)) = (part(sign), part(number)) else { continue };
        let end = &mut ends[if signs_of_minimum.contains(sign) { 0 } else { 2 }];
        if end.0 != Column::Dash {
            return Some(doubt(Unsure::Columns, &label, origin));
        }
        let unit = part(unit).and_then(|unit| unit_of_kind(unit, Kind::Time));
        *end = (Column::Number(number.trim_end_matches('.').into()), unit);
    }
    Some(reading(&label, in_one_unit(ends), unit_of_row, origin))
}

/// The row of a line such as `T2 | 0 ~ 50 | ms`, in a table that has no header of limits.
fn in_pair(row: &Row, unit_of_row: Option<&'static str>) -> Option<Reading> {
    let texts = row.texts();
    let texts: Vec<&str> = texts.iter().flat_map(|text| text.splitn(2, [':', '='])).collect();
    let at = texts.iter().position(|text| NUMBERED_LABEL.is_match(text.trim()))?;
    let limits = texts[at + 1..].iter().find_map(|text| {
        let is_bound = |(columns, _): &([Column; 3], _)| {
            columns[0].as_number().or(columns[2].as_number()).is_some()
        };
        columns(&Cells::Whole(text.trim().into()), Kind::Time).filter(is_bound)
    })?;
    Some(reading(&label(texts[at])?, Some(limits), unit_of_row, row.origin()))
}

/// The rows in the power sequence's section, and on the pages that have its diagram.
pub(super) fn read(body: &Body) -> Vec<Reading> {
    let rows = body.rows.iter().filter(|row| {
        row.topic == Topic::Power || body.power_pages.contains(&row.row.place.number())
    });
    let lines: Vec<_> =
        rows.flat_map(|row| row.row.lines().into_iter().map(|line| (line, row.part))).collect();
    let at_most =
        lines.iter().find_map(|(row, _)| unknown_at_most_sign(&row.text())).unwrap_or('≤');
    let mut readings = Vec::new();
    // The unit that a title such as `Time (ms)` gives to the rows below it.
    let mut title = None;
    for (row, part) in &lines {
        let text = row.text().replace(at_most, "≤").replace("<=", "≤").replace(">=", "≥");
        if CONDITION.is_match(&text) {
            continue;
        }
        let named = only_unit(&row.printed());
        let of_title = title.filter(|(place, _)| *place == row.place || !row.place.is_a_page());
        let unit = named.or(of_title.map(|(_, unit)| unit));
        let count = readings.len();
        for parts in INEQUALITY.captures_iter(&text) {
            readings.extend(in_inequality(&parts, &text, unit, row.origin()));
        }
        if readings.len() == count && *part == Part::Other {
            readings.extend(in_pair(row, unit));
        }
        if !text.contains(|c: char| c.is_ascii_digit())
            && let Some(unit) = named
        {
            title = Some((row.place, unit));
        }
    }
    readings
}
