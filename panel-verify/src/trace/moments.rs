//! Measures the rows of pulses and steps. A pulse is a dip in its line. A step needs a channel that
//! is high while it lasts.

use panel_compiler::__internal::model::{PowerRow, PowerTable};
use panel_core::power::{Edge, SignalKind};

use super::pulses::Interval;

/// A moment that a cycle should have, and lacks.
#[derive(Debug, thiserror::Error)]
pub(super) enum Missing {
    #[error("{line} rose, and never pulsed")]
    Pulse { line: String },
    #[error("{later} came without {earlier}")]
    Event { earlier: String, later: String },
}

impl Missing {
    /// The second event of `row` came without its first.
    pub(super) fn first_event(table: &PowerTable, row: &PowerRow) -> Self {
        Self::Event { earlier: table.event(row.from), later: table.event(row.to) }
    }
}

/// A cycle's intervals, with each line that pulses on from its first rise to its last fall.
pub(super) fn without_pulses(table: &PowerTable, cycle: &[Vec<Interval>]) -> Vec<Vec<Interval>> {
    let whole = |(signal, all): (u8, &Vec<Interval>)| match (
        table.pulse(signal),
        all.first(),
        all.last(),
    ) {
        (Some(_), Some(first), Some(last)) => vec![Interval { rise: first.rise, fall: last.fall }],
        _ => all.clone(),
    };
    (0..).zip(cycle).map(whole).collect()
}

/// Each time at which an event comes in a cycle.
pub(super) fn times(
    table: &PowerTable,
    (signal, edge): (u8, Edge),
    cycle: &[Vec<Interval>],
) -> Vec<f64> {
    let all = &cycle[usize::from(table.owner(signal))];
    let (intervals, edge) = match table.kind(signal) {
        SignalKind::PulseBegin => (&all[..all.len().saturating_sub(1)], Edge::Off),
        SignalKind::PulseEnd => (all.get(1..).unwrap_or_default(), Edge::On),
        SignalKind::StepBegin => (&all[..], Edge::On),
        SignalKind::StepEnd => (&all[..], Edge::Off),
        _ if edge.is_up() => (all.get(..1).unwrap_or_default(), edge),
        _ => (&all[all.len().saturating_sub(1)..], edge),
    };
    intervals.iter().filter_map(|interval| interval.time(edge)).collect()
}

/// The times between which `row` is judged, or which of its moments the cycle lacks although it
/// should have it.
pub(super) fn spans(
    table: &PowerTable,
    row: &PowerRow,
    cycle: &[Vec<Interval>],
    before: Option<&[Vec<Interval>]>,
) -> Result<Vec<[f64; 2]>, Missing> {
    let spans_cycles = !row.from.1.is_up() && row.to.1.is_up();
    let Some(earlier) = (if spans_cycles { before } else { Some(cycle) }) else {
        return Ok(Vec::new());
    };
    let froms = times(table, row.from, earlier);
    let tos = times(table, row.to, cycle);
    let lacks_pulse = |(signal, _): (u8, Edge)| {
        let line = &cycle[usize::from(table.owner(signal))];
        matches!(table.kind(signal), SignalKind::PulseBegin | SignalKind::PulseEnd)
            && matches!(line[..], [Interval { rise: Some(_), .. }])
    };
    if let Some(event) = [row.from, row.to].into_iter().find(|event| lacks_pulse(*event)) {
        return Err(Missing::Pulse { line: table.lane_name(event.0).into() });
    }
    let started_here = cycle.iter().flatten().all(|interval| interval.rise.is_some());
    if froms.is_empty() && !tos.is_empty() && started_here && !spans_cycles {
        return Err(Missing::first_event(table, row));
    }
    let is_length_of_moment = table.moment(row.from.0).is_some()
        && row.to.0 == row.from.0 + 1
        && table.owner(row.from.0) == table.owner(row.to.0);
    Ok(if is_length_of_moment && froms.len() == tos.len() {
        froms.into_iter().zip(tos).map(<[f64; 2]>::from).collect()
    } else {
        // After a second pulse the panel starts again, so the last one counts.
        froms.last().zip(tos.first()).map(|(from, to)| [*from, *to]).into_iter().collect()
    })
}
