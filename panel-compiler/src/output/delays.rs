//! The power table in the few delays that Linux's drivers have, found by events and rounded up.

use panel_core::Seconds;
use panel_core::power::Edge;

use super::account::Account;
use super::left_over::wait_limits;
use crate::model::{Block, PowerRow, PowerTable, WriteSpec};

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

/// Whether a row of the table leads from one of these events' signals to the other, in their
/// phases.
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
                "pwm-backlight starts the PWM before its supply, and stops it after.",
                "Remedy: have that supply on earlier and longer, as with regulator-always-on, if \
                 the other rows allow it.",
            ],
            Self::HoldsSupply => [
                "panel-simple keeps the supply on for 1 s after video stops.",
                "Remedy: write 0 to power/autosuspend_delay_ms of the panel's device in sysfs.",
            ],
        }
    }
}

/// The time that a schedule waits for a row.
pub(super) fn least_ns(row: &PowerRow) -> i64 {
    row.time.min.or(row.time.typ).unwrap_or(0).max(0)
}

/// Records that the output waits as long as `row` asks. No driver can promise a maximum.
pub(super) fn hold_wait(account: &mut Account<'_>, row: &PowerRow) {
    // The time until HPD is the panel's to keep.
    match row.time.max.filter(|_| account.model.power.name(row.to.0) != "hpd") {
        Some(max) => {
            account.hold_all_but(
                Block::Power,
                &row.label,
                format!("at most {}", row.time.show(max)),
            );
        }
        None => account.hold(Block::Power, &row.label),
    }
}

/// The delay in milliseconds, if the table asks for one. The rows between its events are held.
pub(super) fn held_ms(account: &mut Account<'_>, (_, from, to): Delay) -> Option<i64> {
    let table = &account.model.power;
    let ms = wait_ms(table, from, to)?;
    if table.open_ramp().is_none() {
        for row in table.rows.iter().filter(|row| is_between(table, row, from, to)) {
            hold_wait(account, row);
        }
    }
    Some(ms)
}

/// Holds the rows from one moment of switching on to another that a driver's `fixed` wait keeps.
pub(super) fn hold_fixed_wait(account: &mut Account<'_>, [from, to]: [&str; 2], fixed: Seconds) {
    let table = &account.model.power;
    for row in &table.rows {
        let is_between = table.event(row.from) == from && table.event(row.to) == to;
        if is_between && least_ns(row) <= fixed.raw() {
            hold_wait(account, row);
        }
    }
}

/// Warns of the rows that a driver's habit breaks, which then need no second mention.
pub(super) fn warn_of_habit(account: &mut Account<'_>, habit: Habit) {
    let table = &account.model.power;
    let broken: Vec<_> = table.rows.iter().filter(|row| habit.breaks(table, row)).collect();
    if broken.is_empty() {
        return;
    }
    let [cause, remedy] = habit.words();
    let mut lines = vec![format!("{cause} That breaks:")];
    for row in &broken {
        account.hold(Block::Power, &row.label);
        lines.push(format!("  {}, {}", table.title(row), wait_limits(row)));
    }
    lines.push(remedy.into());
    let labels: Vec<_> = broken.iter().map(|row| row.label.as_str()).collect();
    account.warn_at_length(format!("{cause} That breaks {}.", labels.join(", ")), lines);
}

/// Warns if the spec does not say how to switch the panel.
pub(super) fn warn_of_no_sequence(account: &mut Account<'_>) {
    if account.model.power.rows.is_empty() {
        account
            .warn("The spec has no `power` block, so no order and no delay of switching is known.");
    }
}

/// Warns that a driver of video alone sends nothing over the panel's bus for commands.
pub(super) fn warn_of_no_commands(account: &mut Account<'_>) {
    if let Some(bus) = account.model.interface.bus {
        account.warn(format!(
            "This driver sends no commands, and the panel takes them over {}. If it needs some \
             to start, another driver must send them.",
            bus.name()
        ));
    }
}
