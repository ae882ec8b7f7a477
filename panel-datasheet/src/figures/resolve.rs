//! What takes several figures to tell: which side is which, and what a doubtful label meant.

use panel_compiler::__internal::model::Block;

use super::figure::{Column, Doubt, Figure, Value};
use super::pin_functions::{Function, function};
use crate::tables::pins::PinRow;
use crate::vocabulary::key::{Axis, Count, Key};
use crate::vocabulary::labels::{
    LENGTH, LOOSE_LABEL, ONE_LED_VOLTS, PULSE_WIDTH, SYNC_BLANKING, WHOLE_LIGHT_KEYS,
    WITHOUT_DRIVER,
};

/// How many links may share a line. A timing table may count the clocks of one.
const LINKS: [u32; 3] = [1, 2, 4];

/// The active area, where its sides have a row each. It stands once for each row.
fn active_area(figures: &[Figure]) -> Option<[Figure; 2]> {
    let width = figures.iter().find(|figure| figure.key == Key::AreaWidth)?;
    let height = figures.iter().find(|figure| figure.key == Key::AreaHeight)?;
    let Value::Limits { unit, .. } = width.value else { return None };
    let value = Value::Size([width.typical()?.into(), height.typical()?.into()], unit);
    let key = Key::Named("active_area");
    Some([width, height].map(|side| Figure {
        key: key.clone(),
        value: value.clone(),
        ..side.clone()
    }))
}

fn name_sides(figures: &mut Vec<Figure>) {
    let area = active_area(figures);
    figures.retain(|figure| !matches!(figure.key, Key::AreaWidth | Key::AreaHeight));
    figures.extend(area.into_iter().flatten());
    let width = figures.iter().find(|figure| figure.key.is("width"));
    let has_length = width.is_some_and(|width| LENGTH.is_match(&width.label.to_lowercase()));
    for figure in figures.iter_mut().filter(|figure| figure.key == Key::Side) {
        figure.key = Key::Named(if has_length { "height" } else { "width" });
    }
}

fn typical_count(figure: &Figure) -> Option<u32> {
    figure.typical()?.parse().ok()
}

/// Holds the timing of one axis against the resolution. A sheet may have tables for several
/// resolutions, and labels that say `active` or `blanking` for something else.
fn correct_timing(figures: &mut [Figure], axis: Axis, pixels: u32) {
    let is_active = |value: u32| LINKS.iter().any(|links| pixels / links == value);
    let mut counts: Vec<(usize, Count, u32)> = Vec::new();
    for figure in figures.iter() {
        if let Key::Timing(its_axis, count) = figure.key
            && its_axis == axis
            && let Some(value) = typical_count(figure)
        {
            counts.push((figure.table, count, value));
        }
    }
    for figure in figures.iter_mut().filter(|figure| figure.block == Block::Timing) {
        let table = figure.table;
        let in_its_table = |wanted: Count| -> Vec<u32> {
            let rows =
                counts.iter().filter(|(other, count, _)| (*other, *count) == (table, wanted));
            rows.map(|(.., value)| *value).collect()
        };
        let actives = in_its_table(Count::Active);
        if !actives.is_empty() && !actives.into_iter().any(is_active) {
            figure.is_in_its_section = false;
        }
        let Some(value) = typical_count(figure) else { continue };
        let label = figure.label.to_lowercase();
        if figure.key == Key::Timing(axis, Count::Active) {
            if PULSE_WIDTH.is_match(&label) && !is_active(value) && value < pixels / 2 {
                figure.key = Key::Timing(axis, Count::Sync);
            }
        } else if figure.key == Key::Timing(axis, Count::Period) {
            // No period is as short as its visible part.
            if value == pixels && in_its_table(Count::Period).iter().any(|other| *other > value) {
                figure.key = Key::Timing(axis, Count::Active);
            }
        } else if figure.key == Key::Timing(axis, Count::Blanking) {
            let mut periods = in_its_table(Count::Period).into_iter();
            let fills_the_period = periods.any(|period| is_active(period.saturating_sub(value)));
            let has_front_porch = !in_its_table(Count::Front).is_empty();
            if !fills_the_period && has_front_porch && SYNC_BLANKING.is_match(&label) {
                figure.key = Key::Timing(axis, Count::Start);
            }
        }
    }
}

/// A panel without a driver for its LEDs has no `vled`. Such rows are about the LEDs themselves.
fn rename_bare_leds(figures: &mut [Figure], pins: &[PinRow]) {
    let is_row = |figure: &Figure, key| figure.block == Block::Backlight && figure.key.is(key);
    let has_pin = |name| pins.iter().any(|pins| function(pins, &[]) == Some(Function::Named(name)));
    let has_driver = figures.iter().any(|figure| is_row(figure, "vled"))
        && (has_pin("vled") || !has_pin("led_anode"));
    if has_driver {
        return;
    }
    for (driver_key, led_key) in WITHOUT_DRIVER {
        if figures.iter().any(|figure| is_row(figure, led_key)) {
            continue;
        }
        for figure in figures.iter_mut().filter(|figure| is_row(figure, driver_key)) {
            figure.key = Key::Named(led_key);
        }
    }
}

/// The power in a table of the LEDs themselves is not what their driver takes.
fn name_led_power(figures: &mut [Figure]) {
    let tables_with = |key: &str| -> Vec<usize> {
        figures.iter().filter(|figure| figure.key.is(key)).map(|figure| figure.table).collect()
    };
    let (of_leds, of_drivers) = (tables_with("led_voltage"), tables_with("vled"));
    for figure in figures.iter_mut().filter(|figure| figure.key.is("vled_power")) {
        if of_leds.contains(&figure.table) && !of_drivers.contains(&figure.table) {
            figure.key = Key::Other("led_power");
        }
    }
}

/// The largest number of a row of limits.
fn largest(figure: &Figure) -> Option<f64> {
    let Value::Limits { columns, .. } = &figure.value else { return None };
    columns.iter().filter_map(Column::as_number).reduce(f64::max)
}

/// Marks the figures of one LED that no remark tells: its voltage beside that of a string or of a
/// driver that steps up, and its current beside a multiple of that.
fn mark_single_leds(figures: &mut [Figure]) {
    let highest = |keys: &[&str]| {
        let of_light = figures.iter().filter(|figure| figure.block == Block::Backlight);
        of_light.filter(|figure| figure.key.is_any(keys)).filter_map(largest).fold(0.0, f64::max)
    };
    let (volts, current) = (highest(&["led_voltage", "vled"]), highest(&["led_current"]));
    let is_one_led = |figure: &Figure| {
        figure.key.is("led_voltage")
            && largest(figure).is_some_and(|own| own <= ONE_LED_VOLTS && 1.9 * own < volts)
    };
    let tables: Vec<usize> =
        figures.iter().filter(|figure| is_one_led(figure)).map(|figure| figure.table).collect();
    for figure in figures.iter_mut().filter(|figure| figure.block == Block::Backlight) {
        let is_share = figure.key.is("led_current")
            && tables.contains(&figure.table)
            && largest(figure).is_some_and(|own| 1.9 * own < current);
        figure.is_each |= is_one_led(figure) || is_share;
    }
}

/// Takes out a size whose label may mean something else, if a plainer label gives that size.
fn prefer_plain_labels(figures: &mut Vec<Figure>) {
    let is_loose = |figure: &Figure| {
        let label = figure.label.to_lowercase();
        LOOSE_LABEL.is_match(&label) && !label.contains("active")
    };
    for key in ["pixel_pitch", "active_area"] {
        if figures.iter().any(|figure| figure.key.is(key) && !is_loose(figure)) {
            figures.retain(|figure| !(figure.key.is(key) && is_loose(figure)));
        }
    }
}

/// A pitch that is a third as wide as it is high is that of one subpixel.
fn name_dot_pitch(figures: &mut [Figure]) {
    for figure in figures.iter_mut().filter(|figure| figure.key.is("pixel_pitch")) {
        if let Value::Size([width, height], _) = &figure.value
            && let (Ok(width), Ok(height)) = (width.parse::<f64>(), height.parse::<f64>())
            && (2.0 * width < height || 2.0 * height < width)
        {
            figure.key = Key::Named("dot_pitch");
        }
    }
}

/// A figure is in doubt if it stands in an odd place, or if another row for its key is unread.
pub(super) fn mark_doubts(figures: &mut [Figure], doubts: &[Doubt]) {
    for figure in figures {
        let is_rival = |doubt: &Doubt| {
            let is_supply = doubt.key == Key::Supply && figure.key.is("vdd");
            doubt.block == figure.block && (doubt.key == figure.key || is_supply)
        };
        if !figure.is_in_its_section || doubts.iter().any(is_rival) {
            figure.is_sure = false;
        }
    }
}

/// The figures under their final keys, and the likeliest for each key first.
pub(super) fn by_context(mut figures: Vec<Figure>, pins: &[PinRow]) -> Vec<Figure> {
    name_sides(&mut figures);
    name_dot_pitch(&mut figures);
    prefer_plain_labels(&mut figures);
    let resolution = figures.iter().find_map(|figure| match &figure.value {
        Value::Size(sides, _) if figure.key.is("resolution") => Some(sides.clone()),
        _ => None,
    });
    for (axis, side) in
        [Axis::Horizontal, Axis::Vertical].into_iter().zip(resolution.iter().flatten())
    {
        if let Ok(pixels) = side.parse() {
            correct_timing(&mut figures, axis, pixels);
        }
    }
    rename_bare_leds(&mut figures, pins);
    name_led_power(&mut figures);
    mark_single_leds(&mut figures);
    // The whole light's figure says more than one LED's, if it is as well placed.
    let has_whole = |key: &Key, all: &[Figure]| {
        all.iter().any(|other| {
            other.block == Block::Backlight
                && other.key == *key
                && !other.is_each
                && other.is_in_its_section
        })
    };
    let outdone: Vec<Key> = WHOLE_LIGHT_KEYS
        .iter()
        .map(|key| Key::Named(key))
        .filter(|key| has_whole(key, &figures))
        .collect();
    figures.sort_by_key(|figure| {
        (!figure.is_in_its_section, figure.is_each && outdone.contains(&figure.key))
    });
    figures
}
