//! The rows of the power sequence: from a table, or from inequalities such as `0 ≤ T1 ≤ 10 ms`.

use panel_core::__internal::quantity::Kind;

use super::figures::{doubt, has_digits, value};
use super::grid::Row;
use super::sections::Topic;
use super::tables::Entry;
use super::values::{Column, unit};
use super::words::is_unknown;
use super::{Figure, Sheet, Value, compile};

/// The events of a row whose description says them in words.
#[rustfmt::skip]
const IN_WORDS: &[(&str, &str)] = &[
    (r"^led power( rail)? ris(e|ing) time", "vled.rising -> vled.on"),
    (r"^led power( rail)? fall(ing)? time", "vled.falling -> vled.off"),
    (r"^((lcd ?)?(vdd|vccs?) )?power( rail| supply)? ris(e|ing) time", "vdd.rising -> vdd.on"),
    (r"^((lcd ?)?(vdd|vccs?) )?power( rail| supply)? fall(ing)? time", "vdd.falling -> vdd.off"),
    (r"^((lcd ?)?(vdd|vccs?) )?power off time", "vdd.off -> vdd.rising"),
    (r"from (lcd,? ?)?(vdd|vccs?) to hpd high", "vdd.on -> hpd.on"),
    (r"from valid video data from source to backlight (on|enable)", "video.on -> backlight.on"),
    (r"from backlight (off|disable) to end of valid video", "backlight.off -> video.falling"),
    (r"from end of valid video data from source to power off", "video.off -> vdd.falling"),
    (r"from led power rising to led dimming signal", "vled.on -> pwm.on"),
    (r"from led dimming signal to led power falling", "pwm.off -> vled.falling"),
];

/// T1 to T12 of AU Optronics' LVDS panels. BOE, LG and Samsung often use the first seven alike.
const USUAL: [&str; 12] = [
    "vdd.rising -> vdd.on",
    "vdd.on -> video.rising",
    "video.on -> backlight.on",
    "backlight.off -> video.falling",
    "video.off -> vdd.falling",
    "vdd.falling -> vdd.off",
    "vdd.off -> vdd.rising",
    "vled.on -> pwm.on",
    "pwm.on -> backlight.on",
    "backlight.off -> pwm.off",
    "pwm.off -> vled.falling",
    "vled.rising -> vled.on",
];

pub(super) fn events_in_words(description: &str) -> Option<&'static str> {
    let lower = description.to_lowercase();
    IN_WORDS
        .iter()
        .filter(|_| lower.len() > 12)
        .find(|(pattern, _)| compile(pattern).is_match(&lower))
        .map(|(_, events)| *events)
}

/// The events that a maker usually gives the row `key`, if the table has the shape of that maker's.
pub(super) fn usual_events(key: &str, all: &[&Figure], is_auo: bool) -> Option<&'static str> {
    let has_max = |number: usize| {
        let row = all.iter().find(|row| row.key.eq_ignore_ascii_case(&format!("T{number}")))?;
        Some(matches!(&row.value, Value::Limits { columns: [_, _, Column::Number(_)], .. }))
    };
    let shape = [1, 3, 4, 6, 7].map(has_max) == [true, false, false, true, false].map(Some);
    let number: usize = key.get(1..)?.parse().ok()?;
    USUAL[..if is_auo { 12 } else { 7 }].get(number.checked_sub(1)?).copied().filter(|_| shape)
}

fn is_name(text: &str) -> bool {
    pattern!(r"^[Tt][A-Za-z\d_]{1,9}$").is_match(text)
}

pub(super) fn from_tables(entries: &[Entry], sheet: &mut Sheet) {
    for entry in
        entries.iter().filter(|entry| entry.topic == Topic::Power && has_digits(&entry.cells))
    {
        let first_word = entry.label.split(' ').next().unwrap_or_default();
        let (key, label) = match entry.symbol.replace(' ', "") {
            symbol if is_name(&symbol) => (symbol, entry.label.as_str()),
            _ if is_name(first_word) => (first_word.into(), entry.label[first_word.len()..].trim()),
            _ => continue,
        };
        match value(entry, entries, Kind::Time) {
            Ok(Value::Limits { is_one_cell: true, columns: [Column::Dash, ..], .. }) => {
                sheet.todos.push(doubt("its column", &key, entry.origin));
            }
            Ok(value) => sheet.figures.push(Figure {
                table: entry.table,
                ..Figure::new("power", &key, value, label, entry.origin)
            }),
            Err(what) => sheet.todos.push(doubt(what, &key, entry.origin)),
        }
    }
}

/// The rows of the inequalities in `rows`.
pub(super) fn from_text(rows: &[&Row], sheet: &mut Sheet) {
    // "If T3 < 200 ms, ..." names what must not happen.
    let is_a_condition =
        |text: &str| pattern!(r"(?i)\b(if|when|unless|case|may|might)\b").is_match(text);
    let texts: Vec<(String, &Row)> = rows
        .iter()
        .map(|row| (row.text(), *row))
        .filter(|(text, _)| !is_a_condition(text))
        .collect();
    // A letter that the PDF does not explain is `≤` if it stands on both sides of a name, between a lower and a higher number.
    let is_at_most = |parts: &regex::Captures<'_>| {
        parts[2] == parts[3] && parts[1].parse::<f32>().ok() < parts[4].parse().ok()
    };
    let both_sides = texts.iter().flat_map(|(text, _)| {
        pattern!(r"([\d.]+) ?(\W) ?[Tt]\d+ ?(\W) ?([\d.]+)").captures_iter(text)
    });
    let at_most = both_sides
        .filter(is_at_most)
        .find_map(|parts| parts[2].chars().find(|sign| is_unknown(*sign)));
    for (text, row) in &texts {
        let text = text.replace(at_most.unwrap_or('≤'), "≤").replace("<=", "≤").replace(">=", "≥");
        let inequality = pattern!(
            r"(?:([\d.]+) ?((?i:[mu]?s(?:ec)?))? ?[<≤] ?)?\b([Tt][A-Za-z]{0,4}\d{0,2})\b(?: ?([<≤>≥]) ?([\d.]+) ?((?i:[mu]?s(?:ec)?)\b)?)?"
        );
        for parts in inequality.captures_iter(&text).filter(|parts| {
            is_name(&parts[3]) && (parts.get(1).is_some() || parts.get(4).is_some())
        }) {
            let part = |i: usize| parts.get(i).map(|own| own.as_str());
            let [min, max] = if matches!(part(4), Some(">" | "≥")) {
                [part(5), None]
            } else {
                [part(1), part(5)]
            };
            let units: Vec<&str> = [part(2), part(6)]
                .into_iter()
                .flatten()
                .filter_map(|own| Some(unit(own)?.0))
                .collect();
            let is_in_a_sum = parts.get(0).is_some_and(|all| {
                text[..all.start()].trim_end().ends_with('+')
                    || text[all.end()..].trim_start().starts_with('+')
            });
            let unit = match units[..] {
                _ if is_in_a_sum => continue,
                [] if (min, max) == (Some("0"), None) => "ms",
                [one] => one,
                [one, other] if one == other => one,
                _ => {
                    sheet.todos.push(doubt("its unit", &parts[3], row.origin()));
                    continue;
                }
            };
            let columns = [min, None, max]
                .map(|end| end.map_or(Column::Dash, |end| Column::Number(end.into())));
            sheet.figures.push(Figure::new(
                "power",
                &parts[3],
                Value::Limits { columns, unit, is_one_cell: false },
                "",
                row.origin(),
            ));
        }
    }
}
