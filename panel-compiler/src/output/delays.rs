//! The power table in the few delays that Linux's drivers have, found by events and rounded up.

use panel_core::Seconds;
use panel_core::power::Edge;

use crate::model::{PowerRow, PowerTable, WriteSpec};

/// A signal and one of its edges.
pub type Event = (&'static str, Edge);

/// A driver's delay: its name, and the events it separates.
pub type Delay = (&'static str, Event, Event);

fn milliseconds(time: Seconds) -> i64 {
    (time.raw().max(0) + 999_999) / 1_000_000
}

/// The wait after a write, for a format that counts milliseconds.
pub(super) fn whole_ms(write: &WriteSpec) -> u32 {
    write.wait_us.div_ceil(1000)
}

/// The shortest wait between two events of one phase that the table allows.
pub fn wait_ms(table: &PowerTable, from: Event, to: Event) -> Option<i64> {
    let first = (table.signal(from.0)?, from.1);
    let second = (table.signal(to.0)?, to.1);
    if from.1.is_up() != to.1.is_up() {
        let schedule = table.schedule()?;
        let start = schedule.down().iter().find(|step| step.signal == first.0)?.at.raw();
        let off_time = schedule.off_time().raw();
        if off_time <= 0 {
            return None;
        }
        return Some(milliseconds(Seconds::from_raw(
            schedule.down().last().map_or(start, |last| last.at.raw()) - start + off_time,
        )));
    }
    let mut wait = table.with_core(|power| power.guaranteed(first, second))?;
    if to.0 == "hpd" {
        // A driver waits for the latest moment at which the panel may raise it, not the earliest.
        let schedule = table.schedule()?;
        let at = |signal| {
            schedule.up().iter().find(|step| step.signal == signal).map(|step| step.at.raw())
        };
        wait = Seconds::from_raw(at(second.0)? - at(first.0)?);
    }
    Some(milliseconds(wait))
}

/// Whether a row of the table leads from one of these events' signals to the other, in their phases.
pub fn has_row(table: &PowerTable, from: Event, to: Event) -> bool {
    table.rows.iter().any(|row| is_between(table, row, from, to))
}

fn is_between(table: &PowerTable, row: &PowerRow, from: Event, to: Event) -> bool {
    let ends = [row.from, row.to].map(|(signal, edge)| (table.name(signal), edge.is_up()));
    ends == [(from.0, from.1.is_up()), (to.0, to.1.is_up())]
}

/// A habit of a driver that breaks some rows.
#[derive(Clone, Copy)]
pub(super) enum Habit {
    /// `pwm_backlight_update_status` in `pwm_bl.c`.
    PwmOutsideSupply,
    /// `pm_runtime_set_autosuspend_delay` in `panel-simple.c`.
    HoldsSupply,
}

impl Habit {
    fn breaks(self, table: &PowerTable, row: &PowerRow) -> bool {
        match self {
            Self::PwmOutsideSupply => {
                is_between(table, row, ("vled", Edge::On), ("pwm", Edge::On))
                    || is_between(table, row, ("pwm", Edge::Off), ("vled", Edge::Off))
            }
            Self::HoldsSupply => {
                let ends_at_supply = table.name(row.to.0) == "vdd" && !row.to.1.is_up();
                let is_short = row.time.max.is_some_and(|max| max < Seconds::ms(1000).raw());
                ends_at_supply && !row.core().is_ramp() && is_short
            }
        }
    }

    fn words(self) -> [&'static str; 2] {
        match self {
            Self::PwmOutsideSupply => [
                "pwm-backlight starts the PWM before its supply, and stops it after. That breaks:",
                "Remedy: have that supply on earlier and longer, as with regulator-always-on, if \
                 the other rows allow it.",
            ],
            Self::HoldsSupply => [
                "panel-simple keeps the supply on for 1 s after video stops. That breaks:",
                "Remedy: write 0 to power/autosuspend_delay_ms of the panel's device in sysfs.",
            ],
        }
    }
}

fn line(table: &PowerTable, row: &PowerRow) -> String {
    let limits =
        if row.time.nominal().is_none() { "in this order".into() } else { row.time.to_string() };
    format!("  {}, {limits}", table.title(row))
}

/// The rows that the drivers' `habits` break, then each row or maximum that `delays` do not keep.
pub(super) fn left_to_the_board(
    table: &PowerTable,
    delays: &[Delay],
    habits: &[Habit],
) -> Vec<String> {
    let mut out = Vec::new();
    for habit in habits {
        let broken: Vec<_> = table
            .rows
            .iter()
            .filter(|row| habit.breaks(table, row))
            .map(|row| line(table, row))
            .collect();
        if !broken.is_empty() {
            let [cause, remedy] = habit.words().map(String::from);
            out.extend([cause].into_iter().chain(broken).chain([remedy]));
        }
    }
    let is_kept = |row: &PowerRow| {
        delays.iter().any(|(_, from, to)| is_between(table, row, *from, *to))
            && table.open_ramp().is_none()
    };
    let others =
        table.rows.iter().filter(|row| !habits.iter().any(|habit| habit.breaks(table, row)));
    let lines = others.filter_map(|row| {
        if !is_kept(row) {
            return Some(line(table, row));
        }
        let max = row.time.max.filter(|_| table.name(row.to.0) != "hpd")?;
        Some(format!("  {}, at most {}", table.title(row), row.time.show(max)))
    });
    let lines: Vec<_> = lines.collect();
    if !lines.is_empty() {
        out.push(
            "This output cannot express these rows, so the board or a driver must keep them:"
                .into(),
        );
    }
    [out, lines].concat()
}
