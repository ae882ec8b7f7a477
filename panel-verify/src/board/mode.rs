//! The rows of one mode.

use panel_compiler::__internal::model::{Block, InterfaceKind, ModeSpec, Model, PERIODS};
use panel_compiler::Host;
use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Basis;
use panel_core::edid::DetailedAxis;
use panel_core::timing::{AxisLimits, Enforced};
use panel_core::{ClockEdge, Count, Hertz, Limits, Polarity, SyncMode};
use panel_import::findings::{Form, FoundAxis, FoundMode, Place, Reading, Unknown};

use super::interface;
use super::row::Row;
use crate::verdict::Verdict;

type Ends = [Option<i64>; 2];

/// The word for each of a signal's two settings.
type Word = fn(bool) -> &'static str;

fn ends(limits: &Limits<Count>) -> Ends {
    [limits.lowest(), limits.highest()].map(|end| end.map(|end| end.raw()))
}

fn stricter([min, max]: Ends, [low, high]: Ends) -> Ends {
    [min.max(low), max.into_iter().chain(high).min()]
}

/// The sum of some parts, in the place of the first.
fn sum(parts: &[&Reading<i64>]) -> Reading<i64> {
    parts[0].clone().and_then(|_| parts.iter().map(|part| part.value.clone()).sum())
}

fn level(is_high: bool) -> &'static str {
    if is_high { "positive" } else { "negative" }
}

fn axis_rows(
    model: &Model,
    letter: char,
    axis: &FoundAxis,
    limits: &AxisLimits,
    enforced: Enforced,
) -> Vec<Row> {
    let key = |part: &str| format!("{letter}_{part}");
    let start = sum(&[&axis.back, &axis.sync]);
    let counts_sync = model.timing.sync_in_back_porch;
    let held = |ends: Ends| Some(ends).filter(|ends| *ends != [None; 2]);
    let at_least = |least: i64| [Some(least), None];
    let shortest = [Some(enforced.shortest_blanking).filter(|least| *least > 0), None];
    let used: Ends = enforced.start.map_or([None; 2], |(low, high)| [Some(low), Some(high)]);
    let start_ends = stricter(
        stricter(ends(&limits.start), used),
        if counts_sync { ends(&limits.back) } else { [None; 2] },
    );
    // A part without a limit of its own has a row only if it is unknown, or no part at all.
    let part = |reading: &Reading<i64>, ends: Ends, least: i64| {
        let is_plain = reading.known().is_some_and(|value| value >= least);
        (reading.clone(), if is_plain { held(ends) } else { Some(stricter(ends, at_least(least))) })
    };
    let rows = [
        ("active", (axis.active.clone(), Some([Some(limits.active.into()); 2]))),
        ("front", part(&axis.front, ends(&limits.front), 0)),
        ("sync", part(&axis.sync, ends(&limits.sync), 1)),
        ("back", part(&axis.back, if counts_sync { [None; 2] } else { ends(&limits.back) }, 0)),
        ("start", (start, held(start_ends))),
        (
            "blanking",
            (
                sum(&[&axis.front, &axis.sync, &axis.back]),
                held(stricter(ends(&limits.blanking), shortest)),
            ),
        ),
        ("period", (sum(&axis.parts()), held(ends(&limits.period)))),
    ];
    let typical = |part: &str| match part {
        "back" if counts_sync => None,
        "start" if counts_sync => model.timing_table.get(&key("back"))?.typ,
        _ => model.timing_table.get(&key(part))?.typ,
    };
    let are_swapped = [axis.back.known(), axis.front.known()] == ["front", "back"].map(typical);
    let mut judged = Vec::new();
    for (part, (reading, ends)) in rows {
        let key = key(part);
        let row = match (ends, typical(part)) {
            (Some(ends), _) => {
                Row::of(&key, &reading, |value| Row::number(&key, value, Kind::Integer, ends))
            }
            (None, Some(typical)) => {
                let is_swapped = are_swapped && matches!(part, "front" | "back");
                Row::of(&key, &reading, |value| by_typical(&key, value, typical, is_swapped))
            }
            (None, None) => continue,
        };
        let row = of_timing(model, row, &key);
        judged.push(match part {
            "active" => row.covering(Block::General, "resolution"),
            "start" if counts_sync => row.covering(Block::Timing, &format!("{letter}_back")),
            _ => row,
        });
    }
    judged.extend(polarity_row(model, &key("polarity"), axis, enforced.polarity));
    judged
}

/// A part whose row has no limits. Its typical value works, and of any other the spec says nothing.
fn by_typical(key: &str, value: i64, typical: i64, is_swapped: bool) -> Row {
    let row = Row::word(key, &value.to_string(), &format!("typically {typical}"), true);
    if value == typical {
        row
    } else if is_swapped {
        row.undecided(
            "the front and back porches are swapped, which moves the picture \
             unless the panel follows data enable",
        )
    } else {
        row.undecided(format!("the spec gives only a typical value, {typical}"))
    }
}

/// `row` as the verdict on the timing table's row `key`.
fn of_timing(model: &Model, row: Row, key: &str) -> Row {
    let is_inferred = model.timing_basis(key).contains(&Basis::Inferred);
    let row = Row { is_inferred, ..row }.covering(Block::Timing, key);
    match PERIODS.into_iter().find(|(rate, _)| *rate == key) {
        Some((_, period)) => row.covering(Block::Timing, period),
        None => row,
    }
}

fn polarity_row(
    model: &Model,
    key: &str,
    axis: &FoundAxis,
    wanted: Option<Polarity>,
) -> Option<Row> {
    let wanted = wanted.map(|polarity| level(polarity == Polarity::Positive));
    let is_ignored = model.interface.sync == Some(SyncMode::De);
    let row = match (&axis.positive, wanted) {
        (None, None) => return None,
        (None, Some(_)) => Row::not_checked(Some(axis.sync.place), key, "the file does not say"),
        (Some(reading), _) => Row::of(key, reading, |is_high| match wanted {
            None if is_ignored => Row::word(key, level(is_high), "either, with `sync de`", true),
            _ => Row::same(key, level(is_high), wanted),
        }),
    };
    Some(row.covering(Block::Timing, key))
}

fn rate_rows(model: &Model, found: &FoundMode) -> Vec<Row> {
    let enforced = |key: &str| model.enforced_timing(key).unwrap_or_default();
    let whole = found.clock.clone().and_then(|_| found.mode().ok_or(Unknown::IncompleteMode));
    let rate =
        |key: &str, rate: Hertz| Row::number(key, rate.raw(), Kind::Frequency, enforced(key));
    let mut rows = vec![
        of_timing(model, Row::of("clock", &found.clock, |clock| rate("clock", clock)), "clock"),
        of_timing(
            model,
            Row::of("refresh", &whole, |mode| rate("refresh", mode.refresh())),
            "refresh",
        ),
    ];
    if enforced("line_rate") != [None; 2] {
        let row = Row::of("line_rate", &whole, |mode| rate("line_rate", mode.line_rate()));
        rows.push(of_timing(model, row, "line_rate"));
    }
    if enforced("frame_pixels") != [None; 2] {
        let row = Row::of("total_rate", &whole, |mode| {
            let pixels = i64::from(mode.horizontal.total()) * i64::from(mode.vertical.total());
            Row::number("total_rate", pixels, Kind::Integer, enforced("frame_pixels"))
        });
        rows.push(
            row.failing_because("counted in pixels of a frame")
                .covering(Block::Timing, "total_rate"),
        );
    }
    for (key, [min, _, max]) in &found.ranges {
        let scale = if *key == "clock" { 1000 } else { 1 };
        let is_legal = |end: &i64| {
            !Row::number(key, end.saturating_mul(scale), Kind::Integer, enforced(key)).has_failed()
        };
        if ![min, max].into_iter().all(is_legal) && min != max {
            let reason = "the range reaches beyond the limits; only its typical value, \
                          which Linux uses, is judged";
            rows.push(Row::not_checked(Some(found.clock.place), key, reason));
        }
    }
    rows
}

/// The level of data enable, and the clock's edge.
fn bus_rows(model: &Model, found: &FoundMode, host: Option<Host>) -> Vec<Row> {
    let interface = &model.interface;
    let inverts = match found.form {
        Form::Zephyr => host.and_then(Host::zephyr_inverts).ok_or(Unknown::DependsOnZephyrDriver),
        _ => Ok(false),
    };
    // `wanted` is nothing if the spec does not state it.
    let row = |key: &str, reading: Option<Reading<bool>>, wanted: Option<bool>, word: Word| {
        let row = match reading {
            None => wanted
                .map(|_| Row::not_checked(Some(found.clock.place), key, "the file does not say"))?,
            Some(reading) => {
                let reading = reading.and_then(|value| Ok(value != inverts.clone()?));
                Row::of(key, &reading, |value| Row::same(key, word(value), wanted.map(word)))
            }
        };
        Some(row.covering(Block::Interface, key))
    };
    let is_high = found.de_active_low.clone().map(|reading| reading.map(|is_low| !is_low));
    let states_enable = model.interface_rows.iter().any(|(key, _)| *key == "de");
    let wanted_level = states_enable.then_some(!interface.de_active_low);
    let is_rising =
        found.clock_edge.clone().map(|reading| reading.map(|edge| edge == ClockEdge::Rising));
    let wanted_edge = interface.clock_edge.map(|edge| edge == ClockEdge::Rising);
    let edge: Word = |is_rising| if is_rising { "rising" } else { "falling" };

    let mut rows = Vec::from_iter(row("de", is_high, wanted_level, level));
    if interface.sync == Some(SyncMode::Hv) {
        rows = rows
            .into_iter()
            .map(|row| row.undecided("a panel with `sync hv` does not read it"))
            .collect();
    }
    let edge_row = row("clock_edge", is_rising, wanted_edge, edge);
    rows.extend(edge_row.map(|row| match model.kind {
        None | Some(InterfaceKind::Rgb) => row,
        Some(_) => row.undecided("that edge is the serialiser's, and not the panel's"),
    }));
    rows
}

/// The spec's mode that `found` is, as nearly as its form can say it.
pub(super) fn same_in_spec<'a>(model: &'a Model, found: &FoundMode) -> Option<&'a ModeSpec> {
    let shape = found.shape().ok()?;
    let clock = found.clock.known()?;
    let is_same = |wanted: DetailedAxis, given: DetailedAxis, axis: &FoundAxis| {
        wanted
            == DetailedAxis {
                positive: if axis.positive.is_some() { given.positive } else { wanted.positive },
                ..given
            }
    };
    model.modes.iter().find(|wanted| {
        let exact = Hertz::from_raw(wanted.clock);
        is_same(wanted.shape.horizontal, shape.horizontal, &found.horizontal)
            && is_same(wanted.shape.vertical, shape.vertical, &found.vertical)
            && wanted.shape.interlaced == shape.interlaced
            && (clock == exact || found.form.clocks_near(exact).first() == Some(&clock))
    })
}

fn timing_rows(model: &Model, found: &FoundMode, place: Place) -> Vec<Row> {
    let timing = &model.timing;
    let [across, down] = timing.enforced();
    let mut rows = axis_rows(model, 'h', &found.horizontal, &timing.horizontal, across);
    rows.extend(axis_rows(model, 'v', &found.vertical, &timing.vertical, down));
    rows.extend(rate_rows(model, found));
    // The whole check has the last word. It also knows links, interlace and power rows in frames.
    let is_unstated = |limit: &str| {
        rows.iter().any(|row| row.key == limit && row.verdict == Verdict::NotMeasured)
    };
    let whole = found.mode().map(|mut mode| {
        for (axis, enforced, key) in
            [(&mut mode.horizontal, across, "h_polarity"), (&mut mode.vertical, down, "v_polarity")]
        {
            axis.polarity = enforced.polarity.filter(|_| is_unstated(key)).unwrap_or(axis.polarity);
        }
        mode
    });
    if let Some(Err(violation)) =
        whole.map(|mode| timing.check(mode)).filter(|_| !rows.iter().any(Row::has_failed))
    {
        rows.retain(|row| row.key != violation.limit());
        let row = Row::failed(Some(place), violation.limit(), violation);
        rows.push(row.covering(Block::Timing, violation.limit()));
    }
    if let Some(accepted) = same_in_spec(model, found) {
        for row in rows.iter_mut().filter(|row| row.has_failed()) {
            row.verdict = Verdict::Passed;
            row.reason = Some(format!("the spec accepts this in its mode {}", accepted.name));
        }
        let row = Row::word("mode", &accepted.name, "a mode of the spec", true);
        rows.push(row.at(place).covering(Block::Mode, &accepted.name));
    }
    rows
}

/// A panel with its own memory has only a size, and `panel-mipi-dbi` keeps its offset in the back
/// porches.
fn memory_rows(model: &Model, found: &FoundMode) -> Vec<Row> {
    let (left, top) = model.interface.offset;
    let mut rows = Vec::new();
    for (key, axis, active, offset) in [
        ("h_active", &found.horizontal, model.timing.horizontal.active, left),
        ("v_active", &found.vertical, model.timing.vertical.active, top),
    ] {
        let row = Row::of(key, &axis.active, |value| match active {
            0 => Row::same(key, &value.to_string(), None),
            _ => Row::exactly(key, value, active.into()),
        });
        rows.push(row.covering(Block::General, "resolution").covering(Block::Timing, key));
        if model.kind == Some(InterfaceKind::Dbi) {
            rows.push(Row::of("offset", &axis.back, |value| interface::offset(value, offset)));
        }
    }
    if model.kind != Some(InterfaceKind::Dbi) {
        let reason = "the spec has no timing to hold its clock and porches to";
        rows.push(Row::not_checked(Some(found.clock.place), "mode", reason));
    }
    rows
}

pub(super) fn rows(model: &Model, found: &FoundMode, place: Place, host: Option<Host>) -> Vec<Row> {
    if model.modes.is_empty() {
        return memory_rows(model, found);
    }
    let mut rows = timing_rows(model, found, place);
    rows.extend(bus_rows(model, found, host));
    if let Some(host) = host {
        rows.push(match found.mode().map(|mode| host.controller().check(mode)) {
            None => Row::not_checked(Some(place), "host", "the mode is not whole"),
            Some(Err(violation)) => Row::failed(Some(place), "host", violation),
            Some(Ok(_)) => Row::word("host", host.name(), "its registers", true).at(place),
        });
    }
    rows
}
