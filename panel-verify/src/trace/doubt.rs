//! Withholds a verdict that rests on a level which the simulator did not know.

use panel_compiler::__internal::model::{Model, PowerRow};

use super::finding::Finding;
use super::pulses::Interval;
use super::recording::Recording;
use crate::Verdict;

/// Withholds the verdict on `row` if one of its edges came while the level was unknown, or may
/// have.
pub(super) fn withhold_if_unknown(
    finding: Finding,
    model: &Model,
    row: &PowerRow,
    recording: &Recording,
    cycles: [&[Vec<Interval>]; 2],
) -> Finding {
    let in_doubt = [row.from, row.to].into_iter().find(|&(signal, edge)| {
        let owner = usize::from(model.power.owner(signal));
        let Some(unknown) = recording.tracks[owner].as_ref().map(|track| &track.unknown) else {
            return false;
        };
        let is_moment = model.power.moment(signal).is_some();
        let intervals = cycles.iter().filter_map(|cycle| cycle.get(owner)).flatten();
        let edges = intervals.flat_map(|interval| {
            [
                interval.rise.filter(|_| edge.is_up() || is_moment),
                interval.fall.filter(|_| !edge.is_up() || is_moment),
            ]
        });
        edges.flatten().any(|crossing| unknown.hides(crossing.end))
            || (finding.measured.is_none() && unknown.is_open())
    });
    match in_doubt {
        None => finding,
        Some((signal, _)) => {
            let reason = format!(
                "the level of {} is unknown around its edge",
                model.power.lane_name(signal)
            );
            Finding {
                measured: None,
                times: None,
                at: None,
                ..finding.without_value(Verdict::NotMeasured, reason)
            }
        }
    }
}
