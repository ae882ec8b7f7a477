//! The `timing` block, and the resolution and limits that follow from it and the modes.

use panel_core::__internal::quantity::Kind;

use super::cursor::{Cursor, Parsed};
use super::limits::Wanted;
use super::walk::{Keys, Walker};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Figure, Meaning, ModeSpec, Model, TIMING_KEYS, TimingTable, periods};

/// `min / typ / max unit at REFRESH`
fn total_rate(row: &mut Cursor<'_>) -> Parsed<(Figure, i64)> {
    let rate = row.figure(Wanted::Only(Kind::Frequency))?;
    let usage = "the row bounds both periods times a refresh rate, as in `total_rate - / - / 80 \
        MHz at 60 Hz`";
    row.keyword("at").map_err(|error| error.help(usage))?;
    match row.quantity(Kind::Frequency)? {
        refresh @ 1.. if rate.min.or(rate.max).is_some() => Ok((rate, refresh)),
        _ => Err(Diagnostic::new(
            Check::Unit,
            row.span,
            "`total_rate` needs a limit, and a refresh rate above zero",
        )
        .help(usage)),
    }
}

fn rate_or_period(key: &str, row: &mut Cursor<'_>) -> Parsed<Figure> {
    let figure = row.figure(match key {
        "line_rate" => Wanted::Only(Kind::Frequency),
        "frame_period" => Wanted::Only(Kind::Time),
        _ => Wanted::ShortTime,
    })?;
    let value = if key == "line_rate" { figure.nominal() } else { figure.smallest() };
    if value.is_some_and(|value| value <= 0) {
        return Err(Diagnostic::new(Check::Unit, row.span, format!("`{key}` cannot be zero")));
    }
    Ok(figure)
}

pub(super) fn read<'a>(walker: &mut Walker<'a>, head: &mut Cursor<'a>) -> Parsed<TimingTable> {
    let mut table = TimingTable { span: head.span, ..TimingTable::default() };
    let once: Vec<&str> = TIMING_KEYS.iter().map(|key| key.name).collect();
    walker.rows(head.block()?, Keys { once: &once, many: &["other"] }, &mut |walker, key, row| {
        match key {
            "line_rate" | "clock_period" | "line_period" | "frame_period" => {
                let figure = rate_or_period(key, row)?;
                walker.add_figure(key, Meaning::Timing, figure)?;
                if key == "line_rate" {
                    table.line_rate = Some(figure);
                }
            }
            "per_link" if row.eat("clock") => table.per_link_clock = true,
            "per_link" => table.per_link = true,
            "total_rate" => table.total_rate = Some(total_rate(row)?),
            "sync_in_back_porch" => table.sync_in_back_porch = true,
            "h_polarity" | "v_polarity" => {
                let axis = usize::from(key == "v_polarity");
                table.positive[axis] = row.choice("a polarity", &["negative", "positive"])? == 1;
                table.polarity_rows[axis] = Some(row.span);
            }
            _ => {
                let is_rate = matches!(key, "refresh" | "clock");
                let figure = row.figure(Wanted::Only(if is_rate {
                    Kind::Frequency
                } else {
                    Kind::Integer
                }))?;
                let mut values = figure.columns().into_iter().flatten();
                if !is_rate && values.any(|value| value > 0xFFFF) {
                    return Err(Diagnostic::new(
                        Check::Unit,
                        row.span,
                        format!("`{key}` is too large; the most is 65535"),
                    ));
                }
                if (is_rate || key.ends_with("active")) && figure.nominal() == Some(0) {
                    return Err(Diagnostic::new(
                        Check::Unit,
                        row.span,
                        format!("`{key}` cannot be zero"),
                    ));
                }
                table.rows.push((key, figure));
            }
        }
        Ok(())
    });
    Ok(table)
}

fn resolution(model: &Model) -> Option<[u16; 2]> {
    let active = |axis| model.timing_table.part(axis, "active").and_then(Figure::nominal);
    let [width, height] = model
        .size("resolution")
        .map(|size| size.both)
        .or_else(|| Some([active("h")?, active("v")?]))
        .or_else(|| {
            let shape = model.modes.first()?.shape;
            Some([shape.horizontal.active.into(), shape.vertical.active.into()])
        })?;
    Some([width.try_into().ok()?, height.try_into().ok()?])
}

/// The mode of the table's typical column, for a spec with no `mode` block.
fn typical_mode(model: &Model) -> Parsed<ModeSpec> {
    let table = &model.timing_table;
    let missing = |what: &str| {
        Diagnostic::new(
            Check::Schema,
            table.span,
            format!("the spec has no mode, and no {what} to make one from"),
        )
        .help("add a `mode` block, or `resolution` in `general` and the typical column of `timing`")
    };
    if resolution(model).is_none() {
        return Err(missing("resolution"));
    }
    for axis in ["h", "v"] {
        let typical = |part| table.part(axis, part).is_some_and(|figure| figure.typ.is_some());
        let has_porches = typical("front") && (typical("back") || typical("start"));
        if !(typical("period") || typical("blanking") || has_porches) {
            return Err(missing(&format!("typical `{axis}_period`, `{axis}_blanking` or porches")));
        }
    }
    let mode = model
        .timing
        .typical_mode()
        .map_err(|violation| missing("usable timing table").help(violation.to_string()))?;
    let mut spec = ModeSpec::from_mode("typical", &mode, table.span);
    [spec.shape.horizontal.positive, spec.shape.vertical.positive] = table.positive;
    Ok(spec)
}

/// Whether the spec has a resolution, and no row about the blanking.
fn prints_no_timing(model: &Model) -> bool {
    let is_of_blanking = |key: &str| key.contains('_') && !key.ends_with("_active");
    resolution(model).is_some()
        && !model.timing_table.rows.iter().any(|(key, _)| is_of_blanking(key))
}

/// Scales a per-link table to the whole panel, and makes sure that the spec has a mode.
pub(super) fn resolve(walker: &mut Walker<'_>, model: &mut Model, may_lack_a_mode: bool) {
    let links = model.interface.links;
    let per_link = model.timing_table.per_link;
    if per_link || model.timing_table.per_link_clock {
        if links == 1 && !walker.damaged.contains(&Block::Interface) {
            let error = Diagnostic::new(
                Check::Schema,
                model.timing_table.span,
                "`per_link` needs an interface with more than one link",
            );
            walker.report(error.help("add `links 2` to the interface, or remove `per_link`"));
        }
        for (key, figure) in &mut model.timing_table.rows {
            if *key == "clock" || (per_link && key.starts_with("h_")) {
                *figure = figure.times(links.into());
            }
        }
        if per_link && let Some((rate, _)) = &mut model.timing_table.total_rate {
            *rate = rate.times(links.into());
        }
    }
    periods::resolve(&mut model.timing_table, &walker.extras, links);
    model.timing = model.timing_table.enforced(resolution(model).unwrap_or_default(), links);
    let is_whole = !walker.damaged.iter().any(|block| {
        matches!(
            *block,
            Block::Top | Block::General | Block::Interface | Block::Timing | Block::Mode
        )
    });
    if model.modes.is_empty() && is_whole {
        match typical_mode(model) {
            Ok(mode) => {
                model.modes.push(mode);
                model.timing.context.is_clock_derived = model.timing.clock.typ.is_none();
            }
            Err(_) if may_lack_a_mode || walker.is_incomplete() => {}
            Err(_) if model.has_memory() && resolution(model).is_some() => {}
            Err(_) if model.has_memory() => walker.report(
                Diagnostic::new(
                    Check::Schema,
                    model.interface_span("kind"),
                    "the spec has no resolution",
                )
                .help("add `resolution` to `general`"),
            ),
            Err(_) if prints_no_timing(model) => {
                model.timing.context.is_missing = true;
                let place =
                    model.size("resolution").map_or(model.timing_table.span, |row| row.span);
                let message = "the spec has no timing, so it has no mode and no EDID";
                let help =
                    "once you know a mode that works, add a `mode` block and mark it `assumed`";
                walker.found.push(Diagnostic::new(Check::Schema, place, message).help(help).note());
            }
            Err(diagnostic) => walker.report(diagnostic),
        }
    }
    let modes: Vec<_> = model.usable_modes().map(|(_, mode)| mode).collect();
    model.timing.note_modes(&modes);
    if let Some(sync) = model.sync_mode() {
        model.timing.note_sync(sync);
    }
    let in_mode = model.preferred_mode().map(|spec| spec.states_polarity).unwrap_or_default();
    let in_table = model.timing_table.polarity_rows;
    model.timing.context.is_polarity_unstated =
        [0, 1].map(|axis| !in_mode[axis] && in_table[axis].is_none());
}

/// Holds modes to what the interface carries, in whole kilohertz. A faster mode of the spec's own
/// has a finding, and stays legal if an erratum accepts that.
pub(super) fn note_capacity(model: &mut Model) {
    const KHZ: i64 = 1_000_000;
    let fastest = model.modes.iter().map(|spec| spec.clock).max().unwrap_or(0);
    model.timing.context.capacity = model.capacity().map(|(most, _)| fastest.max(most / KHZ * KHZ));
}

#[cfg(test)]
mod tests {
    use panel_core::{Axis, Hertz, Polarity};

    use crate::testing::{bare, model};

    const SIZE: &str = "general { resolution 640 x 400 };";

    #[test]
    fn a_mode_follows_from_the_start_and_the_front_porch() {
        let line = |rows: &str| {
            let rows = format!(
                "{SIZE}timing {{ clock 18 MHz; h_start 36; h_front 28; v_period 420; {rows} }}"
            );
            model(&rows).modes[0].mode().unwrap().horizontal
        };
        assert_eq!(line("h_sync 2"), Axis::new(640, 28, 2, 34, Polarity::Negative));
        for rows in ["", "h_sync 1/-/4", "h_back 30/-/-"] {
            let axis = line(rows);
            assert_eq!([axis.front, axis.sync + axis.back], [28, 36]);
        }
    }

    #[test]
    fn a_spec_without_timing_has_no_mode_and_passes_none() {
        let model = model(&format!("{SIZE}interface rgb {{ }}; timing {{ clock 18 MHz }}"));
        assert!(model.lacks_timing() && model.modes.is_empty() && model.edid.bytes.is_empty());
        assert!(model.timing.try_fit(Hertz::mhz(18)).is_err());
        assert!(bare(&format!("{SIZE}timing {{ h_front 28 }}"))[0].contains("has no mode"));
    }
}
