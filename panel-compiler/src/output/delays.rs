//! The power table in the few delays that Linux's drivers have, found by events and rounded up.

use panel_core::Seconds;
use panel_core::power::Edge;

use crate::model::{PowerRow, PowerTable, WriteSpec};

pub(super) type Event = (&'static str, Edge);

/// A driver's delay: its name, and the events it separates.
pub(super) type Delay = (&'static str, Event, Event);

fn milliseconds(time: Seconds) -> i64 {
    (time.raw().max(0) + 999_999) / 1_000_000
}

/// The wait after a write, for a format that counts milliseconds.
pub(super) fn whole_ms(write: &WriteSpec) -> u32 {
    write.wait_us.div_ceil(1000)
}

/// The shortest wait between two events of one phase that the table allows.
pub(super) fn wait_ms(table: &PowerTable, from: Event, to: Event) -> Option<i64> {
    let first = (table.signal(from.0)?, from.1);
    let second = (table.signal(to.0)?, to.1);
    if from.1.is_up() != to.1.is_up() {
        let schedule = table.schedule()?;
        let own = schedule.down().iter().find(|step| step.signal == first.0)?.at.raw();
        let off_time = schedule.off_time().raw();
        return (off_time > 0).then(|| {
            milliseconds(Seconds::from_raw(
                schedule.down().last().map_or(own, |last| last.at.raw()) - own + off_time,
            ))
        });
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

/// A line for each row, or each maximum, that `delays` do not keep.
pub(super) fn left_to_the_board(table: &PowerTable, delays: &[Delay]) -> Vec<String> {
    let is_kept = |row: &PowerRow| {
        let ends = [row.from, row.to].map(|(signal, edge)| (table.name(signal), edge.is_up()));
        delays.iter().any(|(_, from, to)| ends == [(from.0, from.1.is_up()), (to.0, to.1.is_up())])
            && table.open_ramp().is_none()
    };
    let lines = table.rows.iter().filter_map(|row| {
        let limits = match (is_kept(row), row.time.max) {
            (true, max) => {
                format!("at most {}", row.time.show(max.filter(|_| table.name(row.to.0) != "hpd")?))
            }
            (false, _) if row.time.nominal().is_none() => "in this order".into(),
            (false, _) => row.time.to_string(),
        };
        Some(format!("  {}, {limits}", table.title(row)))
    });
    let lines: Vec<_> = lines.collect();
    let title = (!lines.is_empty()).then(|| {
        "This output cannot express these rows, so the board or a driver must keep them:".into()
    });
    title.into_iter().chain(lines).collect()
}
