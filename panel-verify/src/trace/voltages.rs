//! Judges analog channels against the operating ranges and the ratings.

use panel_compiler::__internal::model::{Block, Figure, InterfaceKind, Model};
use panel_core::power::SignalKind;

use super::finding::{Finding, whole};
use super::pulses::Interval;
use super::recording::{Recording, Track};
use crate::Verdict;

const MICROVOLTS: f64 = 1e6;

/// How long a supply may ring after its ramp, in nanoseconds.
const SETTLING: f64 = 5e6;

/// A row of the spec: its block and its key.
type Row<'a> = (Block, &'a str);

/// The operating row of the level that a signal has when it is on, and the key of its rating.
fn rows<'a>(model: &Model, name: &'a str, kind: SignalKind) -> Option<(Row<'a>, &'a str)> {
    Some(match (name, kind) {
        (_, SignalKind::Rail) => {
            ((model.supply_block(name).unwrap_or(Block::Electrical), name), name)
        }
        ("backlight", _) => ((Block::Backlight, "enable_high"), "enable"),
        ("pwm", _) => ((Block::Backlight, "pwm_high"), "pwm"),
        ("video", _) if model.kind != Some(InterfaceKind::Rgb) => return None,
        (_, SignalKind::Line) => ((Block::Electrical, "logic_high"), "logic"),
        _ => return None,
    })
}

/// A row's limits, at the measured value of any supply that it follows.
fn limits(model: &Model, recording: &Recording, (block, key): Row<'_>) -> Option<Figure> {
    let mut rule = model.rule(block, key)?;
    let supply = model
        .followed_supply(block, key)
        .and_then(|name| recording.tracks[usize::from(model.power.signal(&name)?)].as_ref());
    if let Some(level) = supply.filter(|track| track.shows_volts).and_then(|track| track.level) {
        let level = whole(level * MICROVOLTS);
        rule = rule.at_supply((level, level));
    }
    let mut figure = Figure { typ: None, ..rule.figure.between(rule.ends()) };
    if block == Block::AbsoluteMaximum {
        // Noise takes every signal a little past zero, so only a printed end is a rating.
        figure.min = figure.min.filter(|_| rule.figure.min.is_some());
        figure.max = figure.max.filter(|_| rule.figure.max.is_some());
    }
    figure.min.or(figure.max).map(|_| figure)
}

fn supply_level(
    finding: &mut Finding,
    track: &Track,
    level: f64,
    on: &Interval,
    [start, end]: [f64; 2],
) {
    let from = on.rise.map_or(start, |ramp| ramp.end + (ramp.end - ramp.start));
    let to = on.fall.map_or(end, |ramp| ramp.start - (ramp.end - ramp.start) / 4.0);
    let from = from + if on.rise.is_some() { SETTLING.min((to - from) / 4.0) } else { 0.0 };
    // A supply that sags for long looks like a slow fall, so that some of its time at the top must
    // do.
    let to = if to > from { to } else { on.fall.map_or(end, |ramp| ramp.start) };
    if let Some((values, doubt)) =
        track.envelope.levels(from, to, level.signum()).filter(|_| to > from)
    {
        for value in values {
            finding.consider(value * MICROVOLTS, doubt * MICROVOLTS, true, None);
        }
    }
}

/// The level and the peak of each analog channel, in the cycle that lasts for `span`.
pub(super) fn judge(
    model: &Model,
    recording: &Recording,
    cycle: &[Vec<Interval>],
    span: [f64; 2],
) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (((name, kind), track), intervals) in
        model.power.signals.iter().zip(&recording.tracks).zip(cycle)
    {
        let Some((track, level)) = track
            .as_ref()
            .filter(|track| track.shows_volts)
            .and_then(|track| Some((track, track.level?)))
        else {
            continue;
        };
        let Some((row, rating)) = rows(model, name, *kind) else { continue };
        if let Some(limits) = limits(model, recording, row) {
            let mut finding = Finding::of_row(row, row.1, format!("{name} while on"), &limits);
            for on in intervals {
                match kind {
                    SignalKind::Rail => supply_level(&mut finding, track, level, on, span),
                    _ => finding.consider(level * MICROVOLTS, 0.0, true, None),
                }
            }
            findings.push(if finding.measured.is_some() {
                finding
            } else {
                finding
                    .without_value(Verdict::NotMeasured, "it does not settle in this cycle".into())
            });
        }
        let rating = (Block::AbsoluteMaximum, rating);
        if let Some((limits, peaks)) =
            limits(model, recording, rating).zip(track.envelope.peaks(span[0], span[1]))
        {
            let mut finding = Finding::of_row(
                rating,
                &format!("{name} peak"),
                format!("{name} at any time"),
                &limits,
            );
            finding.consider_peaks(
                peaks.map(|peak| peak * MICROVOLTS),
                track.envelope.noise * MICROVOLTS,
            );
            findings.push(finding);
        }
    }
    findings
}
