//! A judged capture as JSON.

use panel_compiler::__internal::model::{Figure, Model};
use panel_compiler::__internal::output::json_fields::{self, Fields, Number};
use panel_core::__internal::quantity::Kind;
use panel_verify::Verdict;
use panel_verify::trace::{self, Finding, Recording, count};
use serde::Serialize;

use super::trace::word;

#[derive(Serialize)]
struct Row<'a> {
    label: &'a str,
    events: &'a str,
    result: String,
    reason: Option<&'a str>,
    assumed: bool,
    inferred: bool,
    at_us: Option<f64>,
    /// `measured`, `min`, `max` and `margin`, each with its unit.
    #[serde(flatten)]
    figures: Fields<Option<Number>>,
}

/// A value with its limits and its margin, each under a name that ends with the unit.
pub(super) fn figures(
    limits: &Figure,
    measured: Option<i64>,
    margin: Option<i64>,
) -> Fields<Option<Number>> {
    let (unit, one) = match limits.kind {
        Kind::Time => ("_us", 1000),
        Kind::Frequency => ("_hz", 1000),
        Kind::Voltage => ("_uv", 1),
        Kind::Length => ("_um", 1000),
        Kind::Integer => ("", 1),
        _ => ("_percent", 10_000),
    };
    let all =
        [("measured", measured), ("min", limits.min), ("max", limits.max), ("margin", margin)];
    let field = |(name, steps): (&str, Option<i64>)| {
        (format!("{name}{unit}"), steps.map(|steps| Number::rounded(steps, one, 4)))
    };
    all.into_iter().map(field).collect()
}

impl<'a> Row<'a> {
    fn new(finding: &'a Finding) -> Self {
        let limits = &finding.limits;
        let (measured, margin) = finding.measured.unzip();
        Self {
            label: &finding.label,
            events: &finding.events,
            result: word(finding.verdict).replace(' ', "_"),
            reason: finding.reason.as_deref(),
            assumed: limits.assumed,
            inferred: finding.inferred.contains(&true),
            at_us: finding.at.map(|time| time.round() / 1000.0),
            figures: figures(limits, measured, margin),
        }
    }
}

#[derive(Serialize)]
struct Channel<'a> {
    signal: &'a str,
    #[serde(rename = "channel")]
    name: &'a str,
    analog: bool,
}

#[derive(Serialize)]
struct Cycle<'a> {
    rows: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Report<'a> {
    format: u8,
    model: &'a str,
    channels: Vec<Channel<'a>>,
    cycles: Vec<Cycle<'a>>,
    passed: usize,
    failed: usize,
    not_measured: usize,
    not_checked: Vec<String>,
    assumptions: &'a [String],
    unused_channels: &'a [String],
}

/// Each row as `block.key`, then the names that stand for the whole of the video and the lists.
fn not_checked(model: &Model, cycles: &[trace::Cycle]) -> Vec<String> {
    let rows = trace::not_checked(model, cycles);
    let mut names: Vec<String> = rows.iter().map(|row| row.id.to_string()).collect();
    names.push("timing".into());
    if !model.commands.is_empty() {
        names.push("commands".into());
    }
    names
}

pub(crate) fn trace_json(model: &Model, recording: &Recording, cycles: &[trace::Cycle]) -> String {
    let channels =
        model.power.signals.iter().zip(&recording.tracks).filter_map(|((signal, _), track)| {
            let track = track.as_ref()?;
            Some(Channel { signal, name: &track.channel, analog: track.level.is_some() })
        });
    json_fields::line(&Report {
        format: 1,
        model: &model.name,
        channels: channels.collect(),
        cycles: cycles
            .iter()
            .map(|cycle| Cycle { rows: cycle.findings.iter().map(Row::new).collect() })
            .collect(),
        not_checked: not_checked(model, cycles),
        unused_channels: &recording.unused_channels,
        assumptions: &recording.assumptions,
        passed: count(cycles, Verdict::Passed),
        failed: count(cycles, Verdict::Failed),
        not_measured: count(cycles, Verdict::NotMeasured),
    })
}
