//! The entries of tables of limits to figures.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::figure::{Column, Figure, Reading, Unsure, Value};
use super::values::{MOST_ENTRIES, choices, columns, open_cells, value};
use crate::tables::entry::{Cells, Entry};
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::{Axis, Count, Key};
use crate::vocabulary::labels;
use crate::vocabulary::supplies::GROUND_SYMBOLS;
use crate::vocabulary::terms::{IN_BACKLIGHT, IN_CONDITIONS, IN_RATINGS, Meaning, Scope, look_up};
use crate::vocabulary::units::unit;

/// The axis that the words name, or else a symbol such as `TVB`, or else the unit.
fn axis(label: &str, symbol: &str, unit: &str) -> Option<Axis> {
    let unit = unit.to_lowercase();
    let by_unit = match (labels::IN_CLOCKS.is_match(&unit), labels::IN_LINES.is_match(&unit)) {
        _ if !labels::WITHOUT_AXIS.is_match(label) => None,
        (true, false) if !label.contains("frame") => Some(Axis::Horizontal),
        (false, true) => Some(Axis::Vertical),
        _ => None,
    };
    by_name(label, symbol).or(by_unit)
}

fn by_name(label: &str, symbol: &str) -> Option<Axis> {
    match (labels::HORIZONTAL.is_match(label), labels::VERTICAL.is_match(label)) {
        (true, false) => Some(Axis::Horizontal),
        (false, true) => Some(Axis::Vertical),
        _ if &labels::AXIS_SYMBOL.captures(symbol)?[1] == "h" => Some(Axis::Horizontal),
        _ => Some(Axis::Vertical),
    }
}

/// The scopes whose terms apply to an entry. `text` is its label and its symbol.
fn scopes(entry: &Entry, text: &str) -> &'static [Scope] {
    let [min, typical, _] = match &entry.cells {
        Cells::Limits(texts) => texts
            .each_ref()
            .map(|text| text.as_deref().filter(|text| text.contains(|c: char| c.is_ascii_digit()))),
        Cells::Whole(text) => [text.split_once('~').map(|(min, _)| min), None, None],
        Cells::InDoubt => [None; 3],
    };
    let has_rated_minimum =
        typical.is_none() && min.is_some_and(|min| labels::RATED_MINIMUM.is_match(min));
    let is_of_leds = labels::FORWARD.is_match(text) && typical.is_some();
    match entry.topic {
        _ if labels::LAMP.is_match(text) => &[],
        // The voltage of LEDs follows from their current, so a typical one is no rating.
        Topic::Ratings if is_of_leds && text.contains("volt") => IN_BACKLIGHT,
        Topic::Optical | Topic::Power | Topic::Bus if is_of_leds => IN_BACKLIGHT,
        Topic::Ratings => IN_RATINGS,
        Topic::Optical => &[Scope::Optical],
        Topic::Bus => &[Scope::Receiver],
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
        && let Some(axis) = axis(&label, &symbol, &entry.unit)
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
    // Without a column of units, the cells name theirs.
    for kind in [Kind::Voltage, Kind::Current, Kind::Frequency, Kind::Temperature] {
        if entry.unit.is_empty() && matches!(columns(&entry.cells, kind), Some((_, Some(_)))) {
            kinds.push(kind);
        }
    }
    let term = kinds.into_iter().find_map(|kind| look_up(text, scopes, Some(kind)))?;
    let is_rating = scopes.contains(&Scope::Ratings) && term.kind != Kind::Length;
    let between = labels::DIFFERENCE
        .captures(&symbol)
        .filter(|ends| !GROUND_SYMBOLS.iter().any(|ground| ends[2].contains(ground)))
        .map(|ends| Key::Between(ends[1].into(), ends[2].into()));
    let (block, key) = match &term.meaning {
        Meaning::Supply if is_rating && between.is_some() => (Block::AbsoluteMaximum, between?),
        Meaning::Supply if between.is_some() => (Block::Electrical, between?),
        Meaning::Supply if is_rating => (Block::AbsoluteMaximum, Key::Supply),
        Meaning::Supply => (Block::Electrical, Key::Supply),
        Meaning::Figure(Block::General, key) if is_rating => (Block::AbsoluteMaximum, key.clone()),
        Meaning::Figure(block, key) => (*block, key.clone()),
        Meaning::Timing(_) | Meaning::SetAside => return None,
    };
    let unit = if entry.unit.is_empty() { &entry.printed } else { &entry.unit };
    let is_other_frequency = block == Block::Timing
        && key.is("clock") != labels::CLOCK_UNIT.is_match(&unit.to_lowercase());
    let is_other_time =
        block == Block::Timing && term.kind == Kind::Time && entry.topic != Topic::Timing;
    if is_other_frequency || is_other_time { None } else { Some((block, key, term.kind)) }
}

/// The current at which the LEDs' voltage is given, as in `If = 20 mA`.
fn current_in_condition(entry: &Entry) -> Option<Figure> {
    let found = [&entry.label, &entry.note]
        .into_iter()
        .find_map(|text| labels::AT_CURRENT.captures(text))?;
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

/// Whether another row of its table multiplies the entry by a number of LEDs, as `VF x 6 LEDs` does.
fn has_a_total(entry: &Entry, all: &[Entry]) -> bool {
    let symbol = entry.symbol.to_lowercase().replace(' ', "");
    let start = all.partition_point(|other| other.table < entry.table);
    let mut table =
        all[start..].iter().take_while(|other| other.table == entry.table).take(MOST_ENTRIES);
    table.any(|other| {
        let note = other.note.to_lowercase().replace(' ', "");
        let factors = labels::TIMES_LEDS.captures(&note).map(|parts| parts[1].to_owned());
        other.origin.number != entry.origin.number
            && factors
                .is_some_and(|factors| factors.split(['x', '*']).any(|factor| factor == symbol))
    })
}

/// Whether the cell of its value is merged with that of the row above or below.
fn shares_its_value(entry: &Entry, all: &[Entry]) -> bool {
    let at = all.partition_point(|other| other.origin.number < entry.origin.number);
    let is_merged = |other: &Entry| {
        other.origin.number.row != entry.origin.number.row
            && other.value_area == entry.value_area
            && other.cells == entry.cells
            && entry.value_area.height() > 1.5 * entry.origin.area.height()
    };
    all[at.saturating_sub(1)..all.len().min(at + 2)].iter().any(is_merged)
}

/// `value` as a rating. That is a limit, so a value that stands alone is the highest.
fn as_rating(value: Value) -> Value {
    match value {
        Value::Limits { columns: [_, only, _], unit, is_one_cell: true }
            if only.as_number().is_none_or(|number| number >= 0.0) =>
        {
            Value::Limits { columns: [Column::Dash, Column::Dash, only], unit, is_one_cell: false }
        }
        other => other,
    }
}

/// `value` as a count of pixels or lines. Beside empty cells, it stands for all three columns: a
/// text has a merged cell in its first column.
fn as_active_count(value: Value) -> Value {
    match value {
        Value::Limits {
            columns: [only @ Column::Number(_), Column::Open, Column::Open],
            unit,
            ..
        } => Value::Limits { columns: [Column::Dash, only, Column::Dash], unit, is_one_cell: true },
        other => other,
    }
}

/// Whether the numbers of a row rise from its minimum to its maximum.
fn is_in_order(value: &Value) -> bool {
    let Value::Limits { columns, .. } = value else { return true };
    columns.iter().filter_map(Column::as_number).is_sorted()
}

pub(super) fn read(entries: &[Entry]) -> Vec<Reading> {
    let mut readings = Vec::new();
    for entry in &entries.iter().flat_map(choices).collect::<Vec<_>>() {
        if !entry.cells.may_have_digits()
            && !labels::INPUT_LEVEL.is_match(&entry.symbol.to_lowercase())
        {
            continue;
        }
        let Some((block, mut key, kind)) = identify(entry) else { continue };
        if key.is_any(&["rise_time", "fall_time"]) && shares_its_value(entry, entries) {
            key = Key::Named("response_time");
        }
        if key.is("led_voltage")
            && let Some(current) = current_in_condition(entry)
        {
            readings.push(Reading::Figure(current));
        }
        let label = if entry.label.is_empty() { &entry.symbol } else { &entry.label };
        let is_worth_a_doubt =
            block != Block::Optical && !key.is_any(&["operating_humidity", "storage_humidity"]);
        let remarks = format!("{} {} {}", entry.label, entry.unit, entry.note).to_lowercase();
        let is_each = is_of_one_led(&key, &remarks)
            || (key.is_any(labels::WHOLE_LIGHT_KEYS) && has_a_total(entry, entries));
        let is_qualified =
            !is_each && block != Block::Optical && labels::QUALIFIER.is_match(&remarks);
        let is_qualified = is_qualified && !(key.is("led_voltage") && remarks.contains("string"));
        let read = if is_qualified { Err(Unsure::Remark) } else { value(entry, entries, kind) };
        let read = read.map(|value| match (block, &key) {
            (Block::AbsoluteMaximum, _) => as_rating(value),
            (_, Key::Timing(_, Count::Active)) => as_active_count(value),
            _ => value,
        });
        match read {
            Ok(Value::Limits { columns, .. })
                if columns.iter().all(|column| matches!(column, Column::Dash | Column::Open)) => {}
            // Around a colour's coordinate, such numbers are its tolerance.
            Ok(value) if block == Block::Optical && !is_in_order(&value) => {}
            Ok(value) => readings.push(Reading::Figure(Figure {
                symbol: entry.symbol.clone(),
                table: entry.table,
                is_each,
                open_cells: open_cells(entry, &value),
                is_sure: is_in_order(&value),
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
