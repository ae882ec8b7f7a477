//! The text of cells to the columns and the unit of a spec's row.

use panel_compiler::__internal::model::COLUMNS;
use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;

use super::figure::{Column, Unsure, Value};
use crate::pages::letters::is_unknown;
use crate::pattern::{Pattern, pattern};
use crate::rows::origin::Medium;
use crate::tables::entry::{Cells, Entry};
use crate::vocabulary::columns::{NO_LIMIT, OPEN_VALUE, VALUE_REMARK};
use crate::vocabulary::supplies::GROUND_SYMBOLS;
use crate::vocabulary::units::{unit, unit_of_kind};

/// The most entries of a table that are searched for what one of them lacks.
pub(super) const MOST_ENTRIES: usize = 200;

/// A number, perhaps in brackets, and the word after it.
static NUMBER: Pattern = pattern!(
    r"^(?<bracket>\()?(?<digits>[+-]? ?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?: ?[kK]\b)?)\)?",
    r" ?(?<unit>[^\d\s()]*)\)?$",
);
/// A level that follows a supply, with its share before or after the symbol.
static LEVEL: Pattern = pattern!(
    r"^(?:(?<before>\d*\.\d+)[*x]?)?(?<supply>[a-z_]*v[a-z_]+\d?|gnd)",
    r"(?:[*x](?<after>\d*\.\d+))?(?<offset>[+-]\d*\.?\d+)?$",
);
/// A count that is given by other counts, such as `th-thd`.
static FORMULA: Pattern = pattern!(r"^[a-zà-ÿ一-龥]+$|^\w+([+-][a-zà-ÿ一-龥]\w*)+$");

/// `text` without its plus sign and thousands separators. A `K` moves the point.
pub(super) fn number(text: &str) -> String {
    let digits = text.replace([',', '+', ' '], "");
    let Some(digits) = digits.strip_suffix(['k', 'K']) else { return digits };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = format!("{fraction:0<3}");
    let (thousandths, rest) = fraction.split_at(3);
    let whole = format!("{whole}{thousandths}");
    let whole = whole.trim_start_matches('0');
    format!("{whole:0>1}{}{rest}", if rest.is_empty() { "" } else { "." })
}

/// The level that `text` is, in lower case and without spaces.
fn level(text: &str) -> Option<Column> {
    let parts = LEVEL.captures(text)?;
    let part = |name: &str| parts.name(name).map_or("", |part| part.as_str());
    let (supply, offset) = (part("supply"), part("offset"));
    if GROUND_SYMBOLS.contains(&supply) {
        return Some(Column::Number(number(if offset.is_empty() { "0" } else { offset })));
    }
    let share = [part("before"), part("after")].concat();
    Some(Column::Level { share, supply: supply.into(), offset: offset.into() })
}

/// The column that a cell is, and the unit that stands in it. `None` if it cannot be read.
fn column(text: &str, kind: Kind) -> Option<(Column, Option<&'static str>)> {
    let text = VALUE_REMARK.replace(text.trim(), "");
    // A slash carries a cell on from its first line, as in `3.2` above `/ 28.8`.
    let text = pattern!(r"^/ ?(\d)").replace(text.trim(), "$1");
    if let Some(parts) = NUMBER.captures(&text) {
        let unit = unit_of_kind(&parts["unit"], kind);
        if parts["unit"].is_empty() || unit.is_some() {
            let value = number(&parts["digits"]);
            let value = if parts.name("bracket").is_some() { format!("({value})") } else { value };
            return Some((Column::Number(value), unit));
        }
    }
    let lower = text.to_lowercase().replace(' ', "");
    if kind == Kind::Voltage
        && let Some(level) = level(&lower)
    {
        Some((level, None))
    } else if NO_LIMIT.is_match(lower.trim_end_matches(is_unknown)) {
        Some((Column::Dash, None))
    } else if OPEN_VALUE.is_match(&lower) || (kind == Kind::Integer && FORMULA.is_match(&lower)) {
        Some((Column::Open, None))
    } else {
        None
    }
}

/// `3.3 ± 0.3` or `3.3 V ± 10 %` as three numbers, exactly.
fn with_tolerance(text: &str) -> Option<[Option<String>; 3]> {
    let parts = pattern!(
        r"^(-?\d{1,5}(?:\.\d{1,3})?) ?([A-Za-z]*) ?± ?(\d{1,4}(?:\.\d{1,3})?) ?([A-Za-z%]*)$"
    )
    .captures(text)?;
    let millionths = |text: &str| parse_quantity(text, Kind::Number).ok();
    let (typical, tolerance) = (millionths(&parts[1])?, millionths(&parts[3])?);
    let (tolerance, unit) = match (&parts[2], &parts[4]) {
        (unit, "%") => (typical.abs() / 1000 * (tolerance / 1000), unit),
        (unit, "") | ("", unit) => (tolerance * 100, unit),
        (unit, other) if unit == other => (tolerance * 100, unit),
        _ => return None,
    };
    if tolerance % 100 != 0 {
        return None;
    }
    let value =
        |side: i64| format!("{} {unit}", Kind::Number.show(typical + side * tolerance / 100));
    Some([-1, 0, 1].map(|side| Some(value(side))))
}

/// The columns of one cell that holds a range, a bound, or a value.
fn split_cell(text: &str) -> [Option<String>; 3] {
    let part =
        |parts: &regex::Captures<'_>, i: usize| parts.get(i).map(|part| part.as_str().into());
    let range =
        pattern!(r"^(.+?) ?(?:~|\bto\b) ?(.+)$|^([\d.]+ ?[A-Za-z]*) ?- ?([\d.]+ ?[A-Za-z]*)$");
    let at_least =
        pattern!(r"(?i)^(?:[>≥]=?|min\b\.?:?) ?(.+)$|^(.+?) ?\(?(?:\bmin\b\.?|or more|~)\)?$");
    let at_most =
        pattern!(r"(?i)^(?:[<≤]=?|~|max\b\.?:?) ?(.+)$|^(.+?) ?\(?(?:\bmax\b\.?|or less)\)?$");
    if let Some(ends) = range.captures(text) {
        [part(&ends, 1).or(part(&ends, 3)), None, part(&ends, 2).or(part(&ends, 4))]
    } else if let Some(end) = at_least.captures(text) {
        [part(&end, 1).or(part(&end, 2)), None, None]
    } else if let Some(end) = at_most.captures(text) {
        [None, None, part(&end, 1).or(part(&end, 2))]
    } else {
        let typical = pattern!(r"(?i) ?\(?\btyp\b\.?\)? ?").replace(text, "");
        with_tolerance(text).unwrap_or([None, Some(typical.into()), None])
    }
}

/// Puts columns that each name a unit of time into the smallest of those units.
pub(super) fn in_one_unit(
    mut all: [(Column, Option<&'static str>); 3],
) -> Option<([Column; 3], Option<&'static str>)> {
    const TIMES: [&str; 4] = ["ns", "us", "ms", "s"];
    let units: Vec<&str> = all.iter().filter_map(|(_, unit)| *unit).collect();
    if units.iter().all(|unit| *unit == units[0]) {
        return Some((all.map(|(column, _)| column), units.first().copied()));
    }
    let rank = |unit: &str| TIMES.iter().position(|known| *known == unit);
    let smallest = units.iter().map(|unit| rank(unit)).min()??;
    for (column, unit) in &mut all {
        if let Column::Number(value) = column
            && value != "0"
        {
            for _ in smallest..rank(unit.filter(|_| !value.starts_with(['(', '-']))?)? {
                *value = number(&format!("{value}k"));
            }
        }
    }
    Some((all.map(|(column, _)| column), Some(TIMES[smallest])))
}

/// The three columns of an entry, and the unit that its cells name. `None` if any is in doubt.
pub(super) fn columns(cells: &Cells, kind: Kind) -> Option<([Column; 3], Option<&'static str>)> {
    let texts = match cells {
        Cells::InDoubt => return None,
        Cells::Limits(texts) => texts.clone(),
        Cells::Whole(text) => split_cell(text),
    };
    // A sign that only repeats what its column says changes nothing.
    let signs: [&[char]; 3] = [&['>', '≥'], &[], &['<', '≤']];
    let [min, typ, max] = [0, 1, 2].map(|i| match &texts[i] {
        Some(text) => {
            column(text.trim_start_matches(signs[i]).trim_end_matches(signs[2 - i]), kind)
        }
        None => Some((Column::Dash, None)),
    });
    in_one_unit([min?, typ?, max?])
}

/// The cells of `entry` that `value` leaves open although they hold words, by their columns.
pub(super) fn open_cells(entry: &Entry, value: &Value) -> Vec<(&'static str, String)> {
    let (Cells::Limits(texts), Value::Limits { columns, .. }) = (&entry.cells, value) else {
        return Vec::new();
    };
    let open = (0..COLUMNS.len()).filter(|&i| columns[i] == Column::Open);
    open.filter_map(|i| Some((COLUMNS[i], texts[i].clone().filter(|text| !text.is_empty())?)))
        .collect()
}

/// The entry once for each value of a cell such as `1.8/2.8`, which offers a choice.
pub(super) fn choices(entry: &Entry) -> Vec<Entry> {
    let Cells::Limits(texts) = &entry.cells else { return vec![entry.clone()] };
    let pair = pattern!(r"^(\d+\.\d+) ?(?:/|or) ?(\d+\.\d+)$");
    if !texts.iter().flatten().any(|text| pair.is_match(text)) {
        return vec![entry.clone()];
    }
    let choice = |side: &str| {
        let mut entry = entry.clone();
        let texts = texts.clone().map(|text| Some(pair.replace(&text?, side).into()));
        entry.cells = Cells::Limits(texts);
        entry
    };
    vec![choice("$1"), choice("$2")]
}

/// The unit of a row that prints none: the one that its table has for that kind, if only one.
fn shared_unit(entry: &Entry, all: &[Entry], kind: Kind) -> Option<&'static str> {
    let start = all.partition_point(|other| other.table < entry.table);
    let table = all[start..].iter().take_while(|other| other.table == entry.table);
    let mut units = table.take(MOST_ENTRIES).filter_map(|other| unit_of_kind(&other.unit, kind));
    let first = units.next()?;
    if units.all(|other| other == first) { Some(first) } else { None }
}

/// The value of `entry`, which is one of `all`, or what is in doubt about it.
pub(super) fn value(entry: &Entry, all: &[Entry], kind: Kind) -> Result<Value, Unsure> {
    let (mut columns, unit_in_cells) = columns(&entry.cells, kind).ok_or(Unsure::Columns)?;
    let printed = unit(&entry.unit);
    // A negative supply is often printed from its smallest size to its largest, and a period in
    // the order of its rate.
    if let [Some(min), _, Some(max)] = columns.each_ref().map(Column::as_number)
        && min > max
        && (max < 0.0 || (kind == Kind::Time && columns[1].as_number().is_some()))
        && columns[1].as_number().is_none_or(|typical| (max..=min).contains(&typical))
    {
        columns.reverse();
    }
    let is_only_zero = columns.iter().filter_map(Column::as_number).all(|value| value == 0.0);
    // Some cells name their unit, and the others are in that of the row.
    if let (Cells::Limits(texts), Some(named), Some(printed)) =
        (&entry.cells, unit_in_cells, printed)
        && named != printed.name
        && texts.iter().flatten().any(|text| pattern!(r"[1-9][\d.]*\)?$").is_match(text))
    {
        return Err(Unsure::Unit);
    }
    let unit = match (kind, unit_in_cells, printed) {
        (Kind::Integer | Kind::Number, ..) => "",
        (_, Some(name), _) => name,
        (_, None, Some(printed)) if printed.kind == kind => printed.name,
        (Kind::Time, None, None) if is_only_zero => "ms",
        // The degree sign is often a letter that the PDF does not explain.
        (Kind::Temperature, None, None) if !entry.unit.contains(['F', 'K']) => "°C",
        // A unit that is misread may be another than that of the other rows.
        (_, None, None) if entry.origin.medium != Medium::Text && !entry.unit.is_empty() => {
            return Err(Unsure::Unit);
        }
        (_, None, _) if printed.is_none() || !entry.origin.place.is_a_page() => {
            shared_unit(entry, all, kind).ok_or(Unsure::Unit)?
        }
        _ => return Err(Unsure::Unit),
    };
    let is_one_cell = matches!(entry.cells, Cells::Whole(_))
        && matches!(columns, [Column::Dash, _, Column::Dash]);
    Ok(Value::Limits { columns, unit, is_one_cell })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_is_read_as_printed_or_not_at_all() {
        let number = |text: &str| Some(Column::Number(text.into()));
        let read = |text| column(text, Kind::Voltage).map(|(column, _)| column);
        for (text, expected) in [
            ("+4.0", "4.0"),
            ("1,920", "1920"),
            ("2K", "2000"),
            ("0.7k", "700"),
            ("(72)", "(72)"),
            ("3.3V", "3.3"),
            ("VSS-0.3", "-0.3"),
        ] {
            assert_eq!(read(text), number(expected), "{text}");
        }
        let level =
            Column::Level { share: "0.7".into(), supply: "vdd".into(), offset: String::new() };
        assert_eq!(read("0.7*VDD"), Some(level));
        for text in ["3,3", "19.8x2", "3.3mA", "1 2", "3.0~3.6"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn one_cell_may_hold_a_range_a_bound_or_a_tolerance() {
        for (text, kind, expected) in [
            ("18.0-19.8", Kind::Voltage, ["18.0", "", "19.8"]),
            ("3.3 ± 0.3", Kind::Voltage, ["3", "3.3", "3.6"]),
            ("5V ±10%", Kind::Voltage, ["4.5", "5", "5.5"]),
            ("≥ 200", Kind::Time, ["200", "", ""]),
            ("10 ms max.", Kind::Time, ["", "", "10"]),
            ("500us ~ 1.5s", Kind::Time, ["500", "", "1500000"]),
        ] {
            let column = |text: &str| match text {
                "" => Column::Dash,
                _ => Column::Number(text.into()),
            };
            let read = columns(&Cells::Whole(text.into()), kind).map(|(columns, _)| columns);
            assert_eq!(read, Some(expected.map(column)), "{text}");
        }
    }
}
