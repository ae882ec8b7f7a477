//! The entries of tables to figures, by the vocabulary.

use panel_core::__internal::quantity::Kind;

use super::sections::Topic;
use super::tables::{Cells, Entry};
use super::values::{self, Column};
use super::vocabulary::{Scope, look_up};
use super::{Figure, Origin, Sheet, Value};

/// `h` or `v`, from the words, or else from a symbol such as `TVB`.
fn axis(label: &str, symbol: &str) -> Option<char> {
    let across = pattern!(r"horizon|\bh[- ]?s(ync|d)?\b|\bh[ -]|one line|\bh(bp|fp|pw|sw)\b|水平")
        .is_match(label);
    let down =
        pattern!(r"vertic|\bv[- ]?s(ync|d)?\b|\bv[ -]|\bv(bp|fp|pw|sw)\b|垂直").is_match(label);
    match (across, down) {
        (true, false) => Some('h'),
        (false, true) => Some('v'),
        _ => pattern!(r"^t?_?w?([hv])[a-z]{0,3}\b").captures(symbol)?[1].chars().next(),
    }
}

fn scopes(entry: &Entry, text: &str) -> &'static [Scope] {
    let is_light =
        pattern!(r"led|back.?light|\bbl\b|forward|converter|背光|\b[vi]f\b|pwm").is_match(text);
    // No operating range of a supply starts just below zero.
    let starts_below_zero = matches!(&entry.cells, Cells::Limits([Some(min), ..]) if matches!(min.as_str(), "-0.3" | "-0.5"))
        && pattern!("supply|power").is_match(text);
    match entry.topic {
        _ if text.contains("lamp") => &[],

        Topic::Ratings => &[Scope::Any, Scope::Ratings, Scope::Supply],
        Topic::Optical => &[Scope::Optical],
        Topic::Other | Topic::Power | Topic::Touch => &[],
        _ if starts_below_zero => &[Scope::Ratings, Scope::Supply],
        Topic::Backlight => &[Scope::Light, Scope::Any],
        _ if is_light => &[Scope::Light, Scope::Any],
        _ => &[Scope::Any, Scope::Electrical, Scope::Supply],
    }
}

/// The unit of a row that prints none: the one that its table has for that kind, if it has only one.
pub(super) fn shared_unit(entry: &Entry, all: &[Entry], kind: Kind) -> Option<&'static str> {
    let start = all.partition_point(|other| other.table < entry.table);
    let table = all[start..].iter().take_while(|other| other.table == entry.table).take(200);
    let mut units = table
        .filter_map(|other| values::unit(&other.unit))
        .filter(|(_, own)| *own == kind)
        .map(|(unit, _)| unit);
    let first = units.next()?;
    units.all(|other| other == first).then_some(first)
}

pub(super) fn has_digits(cells: &Cells) -> bool {
    let has = |text: &String| text.contains(|c: char| c.is_ascii_digit());
    match cells {
        Cells::Limits(texts) => texts.iter().flatten().any(has),
        Cells::Whole(text) => has(text),
        Cells::InDoubt => true,
    }
}

/// The block, the key and the kind of an entry.
fn name(entry: &Entry) -> Option<(&'static str, String, Kind)> {
    let label = entry.label.to_lowercase();
    let symbol = entry.symbol.to_lowercase();
    let text = format!("{label} {symbol}");
    let text = text.trim();
    let printed = values::unit(&entry.unit).map(|(_, kind)| kind);
    let scopes = scopes(entry, text);
    let counts = printed.is_none() && scopes.contains(&Scope::Electrical);
    if let Some(axis) = axis(&label, &symbol).filter(|_| counts)
        && let Some((block, key, kind)) = look_up(text, &[Scope::Timing], None)
    {
        return Some((block, format!("{axis}_{key}"), kind));
    }
    let said = [("volt", Kind::Voltage), ("current", Kind::Current), ("temp", Kind::Temperature)]
        .into_iter()
        .find(|(word, _)| label.contains(word))
        .map(|(_, kind)| kind);
    let plain = (entry.topic == Topic::Optical).then_some(Kind::Number);
    // A label that contradicts the unit leaves the row in doubt, so it is looked up too.
    let kinds = [printed, said, plain.filter(|_| printed.is_none())];
    let (block, key, kind) =
        kinds.into_iter().flatten().find_map(|kind| look_up(text, scopes, Some(kind)))?;
    if block == "timing" && (key == "clock") != (entry.unit.to_lowercase().contains("mhz")) {
        return None;
    }
    let is_for_one_led = pattern!(r"(?i)(each|per|one|1) led").is_match(&entry.note)
        && key.starts_with("led_")
        && key != "led_life";
    let block = match block {
        "" | "general" if scopes.contains(&Scope::Ratings) && kind != Kind::Length => {
            "absolute_maximum"
        }
        "" => "electrical",
        block => block,
    };
    (!is_for_one_led).then(|| (block, key.into(), kind))
}

/// The value of an entry, or what is in doubt about it.
pub(super) fn value(entry: &Entry, all: &[Entry], kind: Kind) -> Result<Value, &'static str> {
    let (columns, own) = values::columns(&entry.cells, kind).ok_or("its columns")?;
    let printed = values::unit(&entry.unit);
    let unit = match (kind, own, printed) {
        (Kind::Integer | Kind::Number, ..) => "",
        (_, Some(own), _) => own,
        (_, None, Some((unit, printed))) if printed == kind => unit,
        // The degree sign is often a letter that the PDF does not explain.
        (Kind::Temperature, None, None) if !entry.unit.contains(['F', 'K']) => "°C",
        (_, None, _) if printed.is_none() || !entry.origin.is_on_a_page() => {
            shared_unit(entry, all, kind).ok_or("its unit")?
        }
        _ => return Err("its unit"),
    };
    Ok(Value::Limits { columns, unit, is_one_cell: matches!(entry.cells, Cells::Whole(_)) })
}

pub(super) fn doubt(what: &str, label: &str, origin: Origin) -> (String, Option<Origin>) {
    (
        format!("Copy \"{label}\" from {}: {what} could not be read for sure.", origin.place),
        Some(origin),
    )
}

/// The current at which the LEDs' voltage is given, as in `If = 20 mA`.
fn current_in_condition(entry: &Entry) -> Option<Figure> {
    let text = format!("{} {}", entry.label, entry.note);
    let found = pattern!(r"(?i)\bi ?(?:f|l|led) ?= ?(\d+(?:\.\d+)?) ?ma$").captures(text.trim())?;
    let columns = [Column::Open, Column::Number(found[1].into()), Column::Open];
    let value = Value::Limits { columns, unit: "mA", is_one_cell: false };
    Some(Figure {
        is_in_its_section: false,
        ..Figure::new("backlight", "led_current", value, &found[0], entry.origin)
    })
}

pub(super) fn read(entries: &[Entry], sheet: &mut Sheet) {
    for entry in entries
        .iter()
        .filter(|entry| has_digits(&entry.cells) || entry.symbol.to_lowercase().starts_with("vi"))
    {
        let Some((block, key, kind)) = name(entry) else { continue };
        if key == "led_voltage" {
            sheet.figures.extend(current_in_condition(entry));
        }
        let label = if entry.label.is_empty() { &entry.symbol } else { &entry.label };
        match value(entry, entries, kind) {
            Ok(Value::Limits { columns, .. })
                if columns.iter().all(|column| matches!(column, Column::Dash | Column::Open)) => {}
            Ok(value) => sheet.figures.push(Figure {
                block,
                key,
                value,
                label: label.clone(),
                symbol: entry.symbol.clone(),
                origin: entry.origin,
                table: entry.table,
                is_in_its_section: block != "timing" || entry.topic == Topic::Timing,
            }),
            Err(_) if block == "optical" || key.ends_with("humidity") => {}
            Err(what) => sheet.todos.push(doubt(what, label, entry.origin)),
        }
    }
}
