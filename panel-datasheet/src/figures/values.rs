//! The text of cells to the columns and the unit of a spec's row.

use panel_core::__internal::quantity::Kind;

use super::figure::{Column, Unsure, Value};
use crate::pattern::{Pattern, pattern};
use crate::tables::entry::{Cells, Entry};
use crate::vocabulary::columns::{OPEN_VALUE, VALUE_REMARK};
use crate::vocabulary::supplies::GROUND_SYMBOLS;
use crate::vocabulary::units::{unit, unit_of_kind};

/// The most entries of a table that are searched for a unit.
const MOST_ENTRIES: usize = 200;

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
    let text = text.trim();
    if let Some(parts) = NUMBER.captures(text) {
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
    } else if pattern!(r"^[-_/]+$").is_match(&lower) {
        Some((Column::Dash, None))
    } else if OPEN_VALUE.is_match(&lower) || (kind == Kind::Integer && FORMULA.is_match(&lower)) {
        Some((Column::Open, None))
    } else {
        None
    }
}

/// The three columns of an entry, and the unit that its cells name. `None` if any is in doubt.
fn columns(cells: &Cells, kind: Kind) -> Option<([Column; 3], Option<&'static str>)> {
    let texts = match cells {
        Cells::InDoubt => return None,
        Cells::Limits(texts) => texts.clone(),
        Cells::Whole(text) => match pattern!(r"^(.+?) ?(?:~|\bto\b) ?(.+)$").captures(text) {
            Some(ends) => [Some(ends[1].into()), None, Some(ends[2].into())],
            None => [None, Some(text.clone()), None],
        },
    };
    let [min, typ, max] =
        texts.map(|text| text.map_or(Some((Column::Dash, None)), |text| column(&text, kind)));
    let all = [min?, typ?, max?];
    let mut units = all.iter().filter_map(|(_, unit)| *unit);
    let first = units.next();
    if units.any(|other| Some(other) != first) {
        return None;
    }
    Some((all.map(|(column, _)| column), first))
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
    let (columns, unit_in_cells) = columns(&entry.cells, kind).ok_or(Unsure::Columns)?;
    let printed = unit(&entry.unit);
    let unit = match (kind, unit_in_cells, printed) {
        (Kind::Integer | Kind::Number, ..) => "",
        (_, Some(name), _) => name,
        (_, None, Some(printed)) if printed.kind == kind => printed.name,
        // The degree sign is often a letter that the PDF does not explain.
        (Kind::Temperature, None, None) if !entry.unit.contains(['F', 'K']) => "°C",
        (_, None, _) if printed.is_none() || !entry.origin.place.is_a_page() => {
            shared_unit(entry, all, kind).ok_or(Unsure::Unit)?
        }
        _ => return Err(Unsure::Unit),
    };
    Ok(Value::Limits { columns, unit, is_one_cell: matches!(entry.cells, Cells::Whole(_)) })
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
}
