//! Faults that a capture shows although one of the two edges lies outside it.

use panel_compiler::__internal::model::{Block, Figure, Model, PowerRow, RowId};
use panel_core::power::SignalKind;

use super::finding::Finding;
use super::moments;
use super::pulses::{Interval, LONGEST_FRAME};
use super::recording::{Recording, Track};
use super::voltages::Rows;
use crate::Verdict;

/// A line that is pulled up to a supply rises within this many nanoseconds of the supply's edge.
const RAMP: f64 = 10e6;

/// The time by which a signal that is on from the start of the capture has surely come on.
fn surely_on(track: &Track, recording: &Recording) -> f64 {
    let period = track.pwm.first().map_or(0.0, |pwm| pwm.period[1]);
    track.since + period + recording.resolution
}

/// When and how the second event of `row` is seen to come first, without its own edge being seen.
pub(super) fn wrong_order(
    model: &Model,
    row: &PowerRow,
    recording: &Recording,
    cycle: &[Vec<Interval>],
) -> Option<(f64, String)> {
    let table = &model.power;
    let is_up = row.to.1.is_up();
    let may_come_first = row.time.min.is_some_and(|min| min < 0);
    if table.moment(row.to.0).is_some()
        || row.core().is_ramp()
        || row.from.1.is_up() != is_up
        || may_come_first
    {
        return None;
    }
    let later = recording.tracks[usize::from(row.to.0)].as_ref()?;
    let earlier = recording.tracks[usize::from(table.owner(row.from.0))].as_ref()?;
    let froms = &cycle[usize::from(table.owner(row.from.0))];
    let (name, event) = (table.name(row.to.0), table.event(row.from));
    if !is_up {
        // A clock that has not ticked yet may still be running.
        let fall = froms.first().filter(|from| from.rise.is_none())?.fall?.end;
        let was_off = later.intervals.first().is_none_or(|to| to.start() > fall)
            && fall > later.since + LONGEST_FRAME + recording.resolution;
        return (was_off && table.moment(row.from.0).is_none()).then(|| {
            (fall, format!("{name} is off from the start of the capture, before {event}"))
        });
    }
    let on = cycle[usize::from(row.to.0)].first().filter(|to| to.rise.is_none())?;
    let is_while_on = |time: &f64| surely_on(later, recording) < *time && *time < on.end();
    if let Some(time) = moments::times(table, row.from, cycle).into_iter().find(is_while_on) {
        return Some((time, format!("{name} is on from the start of the capture, before {event}")));
    }
    // The first event never comes. That is a fault if the panel is seen to start meanwhile.
    let mut rises = cycle.iter().flatten().filter_map(|interval| Some(interval.rise?.end));
    let start = rises.find(is_while_on).filter(|time| froms.is_empty() && *time > earlier.since)?;
    Some((start, format!("{name} is on from the start of the capture, without {event}")))
}

/// A failure for each digital line that is high before a supply starts, if its rating follows that
/// supply. Whatever its voltage, a logic high is more than a dead supply allows.
pub(super) fn lines_before_supply(
    model: &Model,
    recording: &Recording,
    cycle: &[Vec<Interval>],
    cycle_start: f64,
) -> Vec<Finding> {
    let table = &model.power;
    let judge = |signal: usize| {
        let (name, kind) = &table.signals[signal];
        let track = recording.tracks[signal].as_ref()?;
        if *kind != SignalKind::Line || track.level.is_some() || track.is_inverted {
            return None;
        }
        let key = Rows::of(model, name, *kind)?.rating;
        let rating = model.figure(Block::AbsoluteMaximum, key)?;
        let supply = rating.relative.as_ref()?.supply();
        // No logic family calls less than 0.8 V high.
        let max = rating.at_supply(0).max.filter(|max| *max < 800_000)?;
        let rise = cycle[usize::from(table.signal(supply)?)].first()?.rise?;
        let since = recording.tracks[usize::from(table.signal(supply)?)].as_ref()?.since;
        let time = rise.start - RAMP - recording.resolution;
        let from = cycle_start.max(surely_on(track, recording)).max(since);
        let on = cycle[signal].iter().find(|on| on.start().max(from) < time.min(on.end()))?;

        let limits = Figure { typ: None, ..rating.between([None, Some(max)]) };
        let id = RowId::new(Block::AbsoluteMaximum, key);
        let events = format!("{name} at any time");
        let mut finding = Finding::new(id, &format!("{name} peak"), events, &limits);
        finding.at = Some(on.start().max(from));
        Some(
            finding.without_value(Verdict::Failed, format!("{name} is high while {supply} is off")),
        )
    };
    (0..table.signals.len()).filter_map(judge).collect()
}
