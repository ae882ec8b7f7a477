//! A driver's delays against the power table.

use panel_compiler::__internal::model::{Block, InterfaceKind, Model, PowerRow, PowerTable};
use panel_compiler::__internal::output::delays::{Delay, Event, has_row, wait_ms};
use panel_compiler::__internal::output::linux;
use panel_core::__internal::quantity::Kind;
use panel_core::Seconds;
use panel_core::power::Edge;
use panel_import::findings::{FoundPanel, FoundReset, FoundWait, Reading};

use super::row::Row;

const MILLISECOND: i64 = 1_000_000;

/// What stands for an event in a table that lacks it, the nearest first.
const STAND_INS: [(&str, &[(&str, Edge)]); 5] = [
    ("reset.begin", &[("reset", Edge::On), ("init.begin", Edge::On), ("video", Edge::Rising)]),
    ("reset.end", &[("reset", Edge::On)]),
    ("init.begin", &[("video", Edge::Rising)]),
    ("exit.begin", &[("video", Edge::Off)]),
    ("exit.end", &[("video", Edge::Off)]),
];

/// The event, or what stands for it in this table.
fn in_table(table: &PowerTable, event: Event) -> Option<Event> {
    let stand_ins = STAND_INS.iter().filter(|(name, _)| *name == event.0);
    let mut all =
        [event].into_iter().chain(stand_ins.flat_map(|(_, events)| events.iter().copied()));
    all.find(|(name, _)| table.signal(name).is_some())
}

/// The shortest time between two events that the table allows, in nanoseconds.
fn least(table: &PowerTable, from: Event, to: Event) -> Option<i64> {
    if from.1.is_up() != to.1.is_up() || to.0 == "hpd" {
        return wait_ms(table, from, to).map(|ms| ms.saturating_mul(MILLISECOND));
    }
    let [first, second] = [(table.signal(from.0)?, from.1), (table.signal(to.0)?, to.1)];
    table.with_core(|power| power.guaranteed(first, second)).map(|time| time.raw().max(0))
}

/// The rows that lead from the one event's signal to the other's, in their phases.
fn direct_rows(table: &PowerTable, from: Event, to: Event) -> Vec<&PowerRow> {
    let is_at = |(signal, edge): (u8, Edge), event: Event| {
        table.name(signal) == event.0 && edge.is_up() == event.1.is_up()
    };
    let rows = table.rows.iter().filter(|row| !row.core().is_ramp());
    rows.filter(|row| is_at(row.from, from) && is_at(row.to, to)).collect()
}

/// The driver's `time` between two events. A delay is only ever longer than it says, so it can break a
/// maximum, and cannot prove one.
fn wait(model: &Model, name: &str, [from, to]: [Event; 2], time: &Reading<Seconds>) -> Row {
    let table = &model.power;
    let events = in_table(table, from).zip(in_table(table, to));
    let needed =
        events.filter(|(from, to)| from != to).and_then(|(from, to)| least(table, from, to));
    let direct = events.map(|(from, to)| direct_rows(table, from, to)).unwrap_or_default();
    // The panel raises `hpd`, so a maximum before that is the least that a driver must wait.
    let bounds_the_board = |row: &&&PowerRow| table.name(row.to.0) != "hpd";
    let starts_there = |row: &&&PowerRow| events.is_some_and(|(from, _)| row.from.1 == from.1);
    let most = direct
        .iter()
        .filter(bounds_the_board)
        .filter(starts_there)
        .filter_map(|row| row.time.max)
        .min();
    let mut row = Row::of(name, time, |time| match needed {
        Some(needed) => {
            let most = most.filter(|most| time.raw() > *most);
            Row::number(name, time.raw(), Kind::Time, [Some(needed), most])
        }
        None => Row::number(name, time.raw(), Kind::Time, [None; 2])
            .undecided("the power table gives no time for it"),
    });
    row.is_assumed = direct.iter().any(|row| row.time.assumed);
    for covered in direct.iter().filter(|row| row.time.max.is_none()) {
        row = row.covering(Block::Power, &covered.label);
    }
    row
}

/// Whether the power table is content with no wait at all.
fn asks_nothing(row: &Row) -> bool {
    row.measure.is_some_and(|measure| measure.limits.min.unwrap_or(0) == 0)
}

/// A row for each of the delays `given`, whose events are among the `known`.
pub(super) fn delays(
    model: &Model,
    known: &[Delay],
    given: &[(&'static str, Reading<i64>)],
) -> Vec<Row> {
    let mut rows = Vec::new();
    for (name, reading) in given {
        let Some(&(_, from, to)) = known.iter().find(|(delay, ..)| delay == name) else {
            let reason = "the driver of this kind of panel has no such delay";
            rows.push(Row::not_checked(Some(reading.place), name, reason));
            continue;
        };
        let time = reading.clone().map(|ms| Seconds::from_raw(ms.saturating_mul(MILLISECOND)));
        let mut row = wait(model, name, [from, to], &time);
        // These span other delays, which keep what follows from a chain of rows.
        let spans_others = *name == "prepare_to_enable"
            || linux::EDP_DIRECT.iter().any(|(direct, ..)| direct == name);
        let is_needless = asks_nothing(&row) || (spans_others && !has_row(&model.power, from, to));
        match reading.known() {
            // A delay that the file leaves out, and that no row asks for, is nothing to report.
            Some(0) if is_needless => continue,
            Some(0) if *name == "hpd_absent" && row.has_failed() => {
                row = row.undecided("that is enough only if the driver can read HPD");
            }
            _ if is_needless && row.has_failed() && spans_others => {
                row = row.undecided("the other delays keep this time");
            }
            _ => {}
        }
        rows.push(row);
    }
    rows
}

/// The delays of Linux's own panel drivers, and the waits of any other.
pub(super) fn rows(model: &Model, panel: &FoundPanel) -> Vec<Row> {
    let known = linux::driver_delays(model.kind == Some(InterfaceKind::Edp));
    let mut rows = delays(model, &known, &panel.delays);
    for FoundWait { name, from, to, time, idle } in &panel.waits {
        let row = wait(model, name, [*from, *to], time);
        if time.known() == Some(Seconds::ms(0)) && asks_nothing(&row) {
            continue;
        }
        rows.push(match idle {
            // A supply that is never switched has long been up, so no wait after it is too short.
            Some(why) if from.0 == "vdd" => row.undecided(why),
            Some(why) => row.in_doubt(why),
            None => row,
        });
    }
    rows
}

/// The pulse that a file's code gives before its first write.
pub(super) fn reset(model: &Model, found: &FoundReset) -> Vec<Row> {
    let [begin, end, init] =
        ["reset.begin", "reset.end", "init.begin"].map(|name| (name, Edge::On));
    let waits = [
        ("reset pulse", [begin, end], found.width_us),
        ("wait after reset", [end, init], found.after_us),
    ];
    let judge = |(name, events, time_us): (&str, [Event; 2], u64)| {
        let time =
            Seconds::from_raw(i64::try_from(time_us).unwrap_or(i64::MAX).saturating_mul(1000));
        wait(model, name, events, &Reading { value: Ok(time), place: found.place })
    };
    waits.map(judge).into()
}
