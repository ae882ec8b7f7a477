//! What takes several figures to tell: which side is which, and what a doubtful label meant.

use panel_compiler::__internal::model::Block;

use super::figure::{Figure, Value};
use super::pin_functions::{Function, function};
use crate::tables::pins::PinRow;
use crate::vocabulary::key::{Axis, Count, Key};
use crate::vocabulary::labels::{LENGTH, PULSE_WIDTH, SYNC_BLANKING, WITHOUT_DRIVER};

/// How many links may share a line. A timing table may count the clocks of one.
const LINKS: [u32; 3] = [1, 2, 4];

/// The active area, where its sides have a row each.
fn active_area(figures: &[Figure]) -> Option<Figure> {
    let width = figures.iter().find(|figure| figure.key == Key::AreaWidth)?;
    let height = figures.iter().find(|figure| figure.key == Key::AreaHeight)?;
    let Value::Limits { unit, .. } = width.value else { return None };
    let value = Value::Size([width.typical()?.into(), height.typical()?.into()], unit);
    Some(Figure { key: Key::Named("active_area"), value, ..width.clone() })
}

fn name_sides(figures: &mut Vec<Figure>) {
    let area = active_area(figures);
    figures.retain(|figure| !matches!(figure.key, Key::AreaWidth | Key::AreaHeight));
    figures.extend(area);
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

/// The figures under their final keys, and the likeliest for each key first.
pub(super) fn by_context(mut figures: Vec<Figure>, pins: &[PinRow]) -> Vec<Figure> {
    name_sides(&mut figures);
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
    figures.sort_by_key(|figure| !figure.is_in_its_section);
    figures
}
