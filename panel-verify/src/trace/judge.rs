//! Measures each row of the power table in each power cycle.

use std::collections::BTreeSet;

use panel_compiler::__internal::model::{Block, Figure, Model, PowerRow, RowId, SpecRow};
use panel_core::__internal::key::Duty;
use panel_core::__internal::quantity::Kind;
use panel_core::commands::Commands;
use panel_core::power::Edge;

use super::doubt::withhold_if_unknown;
use super::finding::Finding;
use super::moments::{self, Missing};
use super::order;
use super::pulses::{Interval, Pwm};
use super::recording::Recording;
use crate::Verdict;
use crate::coverage::inferred_ends;

/// One time that the panel was switched on and off.
pub struct Cycle {
    /// When each signal was on.
    pub intervals: Vec<Vec<Interval>>,
    /// A finding for each row.
    pub findings: Vec<Finding>,
}

/// The findings with this verdict.
pub fn count(cycles: &[Cycle], verdict: Verdict) -> usize {
    cycles
        .iter()
        .flat_map(|cycle| &cycle.findings)
        .filter(|finding| finding.verdict == verdict)
        .count()
}

/// The rows that a board can get wrong, and that no finding is about.
pub fn not_checked(model: &Model, cycles: &[Cycle]) -> Vec<SpecRow> {
    let findings = cycles.iter().flat_map(|cycle| &cycle.findings);
    let judged: BTreeSet<&RowId> = findings.map(|finding| &finding.row).collect();
    let mut rows = model.rows();
    rows.retain(|row| row.duty != Duty::Nothing && !judged.contains(&row.id));
    rows
}

/// Those of `all` that overlap `one`, or else the nearest.
fn partners<'a>(one: &Interval, all: &'a [Interval]) -> &'a [Interval] {
    let first = all.partition_point(|other| other.end() < one.start());
    let last = all.partition_point(|other| other.start() <= one.end());
    let nearest = first.min(all.len().saturating_sub(1));
    all.get(first..last)
        .filter(|some| !some.is_empty())
        .or(all.get(nearest..=nearest))
        .unwrap_or_default()
}

fn judge_row(
    model: &Model,
    row: &PowerRow,
    recording: &Recording,
    cycle: &[Vec<Interval>],
    before: Option<&Cycle>,
) -> Finding {
    let table = &model.power;
    // A row without a minimum still orders its events.
    let mut finding = Finding::new(
        RowId::new(Block::Power, &row.label),
        &row.label,
        table.events(row),
        &Figure { min: row.time.min.or(Some(0)), typ: None, ..row.time },
    );
    let track = |signal: u8| recording.tracks[usize::from(table.owner(signal))].as_ref();
    if let Some(signal) = [row.from.0, row.to.0].into_iter().find(|&signal| track(signal).is_none())
    {
        return finding.without_value(
            Verdict::NotMeasured,
            format!("no channel for {}", table.lane_name(signal)),
        );
    }
    if row.core().is_ramp() && track(row.from.0).is_some_and(|track| !track.shows_volts) {
        return finding
            .without_value(Verdict::NotMeasured, "a ramp needs an analog channel".into());
    }
    if let Some((time, reason)) = order::wrong_order(model, row, recording, cycle) {
        finding.at = Some(time);
        return finding.without_value(Verdict::Failed, reason);
    }
    if table.moment(row.from.0).or(table.moment(row.to.0)).is_some() {
        match moments::spans(table, row, cycle, before.map(|before| &before.intervals[..])) {
            Err(missing) => return finding.without_value(Verdict::Failed, missing.to_string()),
            Ok(spans) => {
                for [start, end] in spans {
                    finding.consider(end - start, recording.resolution, true, Some([start, end]));
                }
            }
        }
        return or_not_measured(finding);
    }
    let cycle = moments::without_pulses(table, cycle);
    let froms = &cycle[usize::from(row.from.0)];
    let tos = &cycle[usize::from(row.to.0)];
    let up = row.to.1.is_up();
    let mut pairs = Vec::new();
    match (row.from.1.is_up(), up) {
        _ if row.core().is_ramp() => pairs.extend(froms.iter().map(|ramp| (ramp, ramp, true))),
        (false, true) => pairs.extend(
            before
                .and_then(|before| before.intervals[usize::from(row.from.0)].last())
                .zip(tos.first())
                .map(|(a, b)| (a, b, true)),
        ),
        (true, false) => pairs.extend(froms.first().zip(tos.last()).map(|(a, b)| (a, b, true))),
        // A maximum binds the first start after an event and the last stop before one, not a
        // backlight that blinks between.
        (true, true) => pairs.extend(tos.iter().flat_map(|to| {
            partners(to, froms)
                .iter()
                .map(move |from| (from, to, std::ptr::eq(&raw const partners(from, tos)[0], to)))
        })),
        (false, false) => pairs.extend(froms.iter().flat_map(|from| {
            partners(from, tos).iter().map(move |to| {
                (from, to, partners(to, froms).last().is_some_and(|last| std::ptr::eq(last, from)))
            })
        })),
    }
    let missing_first = || Missing::first_event(table, row).to_string();
    let first_rise = tos.iter().find_map(|to| to.time(row.to.1));
    if up && row.from.1.is_up() && froms.is_empty() && first_rise.is_some() {
        finding.at = first_rise;
        return finding.without_value(Verdict::Failed, missing_first());
    }
    for (from, to, use_max) in pairs {
        match (from.time(row.from.1), to.time(row.to.1)) {
            (Some(start), Some(end)) => {
                finding.consider(end - start, recording.resolution, use_max, Some([start, end]));
            }
            (None, Some(end)) if !up && !row.from.1.is_up() => {
                (finding.measured, finding.times, finding.at) = (None, None, Some(end));
                return finding.without_value(Verdict::Failed, missing_first());
            }
            _ => {}
        }
    }
    or_not_measured(finding)
}

fn or_not_measured(finding: Finding) -> Finding {
    if finding.measured.is_none() {
        finding.without_value(Verdict::NotMeasured, "its edges are not both in the capture".into())
    } else {
        finding
    }
}

fn pwm_rows(model: &Model, stretches: &[Pwm], resolution: f64, reason: &str) -> Vec<Finding> {
    let judge = |key: &str| {
        let limits = model
            .enforced_figure(Block::Backlight, key)
            .filter(|row| row.min.or(row.max).is_some())?;
        let mut finding = Finding::new(
            RowId::new(Block::Backlight, key),
            key,
            String::new(),
            &Figure { typ: None, ..limits },
        );
        finding.inferred = inferred_ends(model.rule(Block::Backlight, key)?.basis());
        for pwm in stretches {
            let before = finding.measured;
            for (period, duty) in pwm.period.into_iter().zip(pwm.duty) {
                if limits.kind == Kind::Frequency {
                    finding.consider(
                        1e12 / period,
                        1e12 / period * resolution / period,
                        true,
                        None,
                    );
                } else {
                    finding.consider(duty * 1e6, 1e6 * resolution / pwm.period[0], true, None);
                }
            }
            if finding.measured != before {
                finding.at = Some(pwm.start);
            }
        }
        Some(if stretches.is_empty() {
            finding.without_value(Verdict::NotMeasured, reason.into())
        } else {
            finding
        })
    };
    ["pwm_frequency", "pwm_duty"].into_iter().filter_map(judge).collect()
}

/// For each list of commands that has a channel, a row which says that it lasts as long as its waits.
fn list_rows(model: &Model, recording: &Recording) -> Vec<PowerRow> {
    let table = &model.power;
    let mut rows = Vec::new();
    for moment in table.moments.iter().filter(|moment| !moment.commands.is_empty()) {
        let waits = Commands::new(&moment.commands).duration().raw();
        if waits > 0 && recording.tracks[usize::from(moment.owner)].is_some() {
            let edge = if moment.up { Edge::On } else { Edge::Off };
            rows.push(PowerRow {
                label: format!("waits of {}", table.lane_name(moment.signal)),
                from: (moment.signal, edge),
                to: (moment.signal + 1, edge),
                time: Figure::new([Some(waits), None, None], Kind::Time),
                frames: None,
                has_suffix: false,
            });
        }
    }
    rows
}

/// Splits the recording into cycles, halfway through each time that the supply is off, and judges
/// each.
pub fn judge(model: &Model, recording: &Recording) -> Vec<Cycle> {
    let table = &model.power;
    let track = |name: &str| recording.tracks[usize::from(table.signal(name)?)].as_ref();
    let borders = &recording.borders;
    let lists = list_rows(model, recording);
    let mut cycles: Vec<Cycle> = Vec::new();
    for index in 0..=borders.len() {
        let start = index.checked_sub(1).map_or(f64::NEG_INFINITY, |i| borders[i]);
        let end = borders.get(index).copied().unwrap_or(f64::INFINITY);
        let within = |all: &[Interval]| {
            all[all.partition_point(|interval| interval.end() < start)..]
                .iter()
                .take_while(|interval| interval.start() < end)
                .copied()
                .collect()
        };
        let intervals: Vec<Vec<_>> = recording
            .tracks
            .iter()
            .map(|track| track.as_ref().map_or(Vec::new(), |track| within(&track.intervals)))
            .collect();
        let mut findings: Vec<_> = table
            .rows
            .iter()
            .chain(&lists)
            .map(|row| {
                let finding = judge_row(model, row, recording, &intervals, cycles.last());
                let before = cycles
                    .last()
                    .filter(|_| !row.core().within_phase())
                    .map_or(&[][..], |cycle| &cycle.intervals);
                withhold_if_unknown(finding, model, row, recording, [&intervals, before])
            })
            .collect();
        let (all, reason) = track("pwm").map_or((&[][..], "no channel for pwm"), |track| {
            (&track.pwm, "no steady pulses start in this cycle")
        });
        let stretches = &all[all.partition_point(|pwm| pwm.start < start)
            ..all.partition_point(|pwm| pwm.start < end)];
        findings.extend(pwm_rows(model, stretches, recording.resolution, reason));
        findings.extend(recording.voltages.get(index).into_iter().flatten().cloned());
        findings.extend(order::lines_before_supply(model, recording, &intervals, start));
        cycles.push(Cycle { intervals, findings });
    }
    cycles
}
