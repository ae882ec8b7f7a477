//! The entries of tables of limits to figures.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::figure::{Column, Figure, Reading, Unsure, Value};
use super::values::value;
use crate::tables::entry::{Cells, Entry};
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::{Axis, Key};
use crate::vocabulary::labels;
use crate::vocabulary::terms::{IN_BACKLIGHT, IN_CONDITIONS, IN_RATINGS, Meaning, Scope, look_up};
use crate::vocabulary::units::unit;

/// The axis that the words name, or else a symbol such as `TVB`.
fn axis(label: &str, symbol: &str) -> Option<Axis> {
    match (labels::HORIZONTAL.is_match(label), labels::VERTICAL.is_match(label)) {
        (true, false) => Some(Axis::Horizontal),
        (false, true) => Some(Axis::Vertical),
        _ if &labels::AXIS_SYMBOL.captures(symbol)?[1] == "h" => Some(Axis::Horizontal),
        _ => Some(Axis::Vertical),
    }
}

/// The scopes whose terms apply to an entry. `text` is its label and its symbol.
fn scopes(entry: &Entry, text: &str) -> &'static [Scope] {
    let has_rated_minimum = matches!(
        &entry.cells,
        Cells::Limits([Some(min), ..]) if labels::RATED_MINIMUMS.contains(&min.as_str())
    );
    match entry.topic {
        _ if labels::LAMP.is_match(text) => &[],
        Topic::Ratings => IN_RATINGS,
        Topic::Optical => &[Scope::Optical],
        Topic::Other | Topic::Power | Topic::Touch => &[],
        _ if has_rated_minimum && labels::SUPPLY.is_match(text) => &[Scope::Ratings, Scope::Supply],
        Topic::Backlight => IN_BACKLIGHT,
        _ if labels::BACKLIGHT.is_match(text) => IN_BACKLIGHT,
        _ => IN_CONDITIONS,
    }
}

/// The block, the key and the kind of an entry.
fn identify(entry: &Entry) -> Option<(Block, Key, Kind)> {
    let label = entry.label.to_lowercase();
    let symbol = entry.symbol.to_lowercase();
    let text = format!("{label} {symbol}");
    let text = text.trim();
    let kind_by_unit = unit(&entry.unit).map(|unit| unit.kind);
    let scopes = scopes(entry, text);
    if kind_by_unit.is_none()
        && scopes.contains(&Scope::Electrical)
        && let Some(axis) = axis(&label, &symbol)
        && let Some(term) = look_up(text, &[Scope::Timing], None)
        && let Meaning::Timing(count) = term.meaning
    {
        return Some((Block::Timing, Key::Timing(axis, count), term.kind));
    }

    // A label that contradicts the unit leaves the row in doubt, so it is looked up too.
    let kind_by_label = labels::KIND_WORDS.iter().find(|(word, _)| label.contains(word));
    let mut kinds: Vec<Kind> =
        kind_by_unit.into_iter().chain(kind_by_label.map(|(_, kind)| *kind)).collect();
    if entry.topic == Topic::Optical && kind_by_unit.is_none() {
        kinds.push(Kind::Number);
    }
    let term = kinds.into_iter().find_map(|kind| look_up(text, scopes, Some(kind)))?;
    let is_rating = scopes.contains(&Scope::Ratings) && term.kind != Kind::Length;
    let (block, key) = match &term.meaning {
        Meaning::Supply if is_rating => (Block::AbsoluteMaximum, Key::Supply),
        Meaning::Supply => (Block::Electrical, Key::Supply),
        Meaning::Figure(Block::General, key) if is_rating => (Block::AbsoluteMaximum, key.clone()),
        Meaning::Figure(block, key) => (*block, key.clone()),
        Meaning::Timing(_) | Meaning::SetAside => return None,
    };
    let is_other_frequency = block == Block::Timing
        && key.is("clock") != labels::CLOCK_UNIT.is_match(&entry.unit.to_lowercase());
    if is_other_frequency { None } else { Some((block, key, term.kind)) }
}

/// The current at which the LEDs' voltage is given, as in `If = 20 mA`.
fn current_in_condition(entry: &Entry) -> Option<Figure> {
    let text = format!("{} {}", entry.label, entry.note);
    let found = labels::AT_CURRENT.captures(text.trim())?;
    let columns = [Column::Open, Column::Number(found[1].into()), Column::Open];
    let value = Value::Limits { columns, unit: "mA", is_one_cell: false };
    Some(Figure {
        is_in_its_section: false,
        ..Figure::new(Block::Backlight, Key::Named("led_current"), value, &found[0], entry.origin)
    })
}

/// Whether the `remarks` of a row say that it is about one LED. A string's current is one LED's.
fn is_of_one_led(key: &Key, remarks: &str) -> bool {
    (key.is_any(labels::WHOLE_LIGHT_KEYS) && labels::ONE_LED.is_match(remarks))
        || (key.is("led_current") && labels::ONE_STRING.is_match(remarks))
}

pub(super) fn read(entries: &[Entry]) -> Vec<Reading> {
    let mut readings = Vec::new();
    for entry in entries {
        if !entry.cells.may_have_digits()
            && !labels::INPUT_LEVEL.is_match(&entry.symbol.to_lowercase())
        {
            continue;
        }
        let Some((block, key, kind)) = identify(entry) else { continue };
        if key.is("led_voltage")
            && let Some(current) = current_in_condition(entry)
        {
            readings.push(Reading::Figure(current));
        }
        let label = if entry.label.is_empty() { &entry.symbol } else { &entry.label };
        let is_worth_a_doubt =
            block != Block::Optical && !key.is_any(&["operating_humidity", "storage_humidity"]);
        let remarks = format!("{} {} {}", entry.label, entry.unit, entry.note).to_lowercase();
        let is_each = is_of_one_led(&key, &remarks);
        let is_qualified = !is_each && labels::QUALIFIER.is_match(&remarks);
        let is_qualified = is_qualified && !(key.is("led_voltage") && remarks.contains("string"));
        match if is_qualified { Err(Unsure::Remark) } else { value(entry, entries, kind) } {
            Ok(Value::Limits { columns, .. })
                if columns.iter().all(|column| matches!(column, Column::Dash | Column::Open)) => {}
            Ok(value) => readings.push(Reading::Figure(Figure {
                symbol: entry.symbol.clone(),
                table: entry.table,
                is_each,
                is_in_its_section: block != Block::Timing || entry.topic == Topic::Timing,
                ..Figure::new(block, key, value, label, entry.origin)
            })),
            Err(unsure) if is_worth_a_doubt => {
                readings.push(Reading::doubt((block, key), unsure, label, entry.origin));
            }
            Err(_) => {}
        }
    }
    readings
}
