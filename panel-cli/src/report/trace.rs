//! A judged capture as text and as a web page.

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::text::{decimal, printable, put};
use panel_core::__internal::quantity::Kind;
use panel_core::power::SignalKind;
use panel_verify::Verdict;
use panel_verify::coverage::by_block;
use panel_verify::trace::{Cycle, Finding, Recording, Track, count, not_checked};

use super::html::{escape, page, table};
use super::waveform::{Arrow, draw};
use crate::console::{columns, counted};

const HEADINGS: [&str; 6] = ["Row", "Events", "Measured", "Limits", "Margin", "Result"];

/// Cycles drawn on a page, failing ones first.
const MOST_DRAWN: usize = 20;

/// Cycles that get a table in the text, failing ones first.
const MOST_PRINTED: usize = 4;

/// The unused channels that are named in the text.
const MOST_CHANNELS: usize = 12;

pub(super) fn word(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Passed => "passed",
        Verdict::Failed => "failed",
        Verdict::NotMeasured => "not measured",
    }
}

fn shown(kind: Kind, value: i64) -> String {
    match kind {
        Kind::Time if value.unsigned_abs() < 1000 && value != 0 => kind.show(value).to_string(),
        Kind::Time => decimal(value.into(), 1_000_000, 3) + " ms",
        Kind::Frequency => decimal(value.into(), 1000, 1) + " Hz",
        Kind::Voltage => decimal(value.into(), 1_000_000, 3) + " V",
        _ => decimal(value.into(), 10_000, 1) + " %",
    }
}

fn cells(finding: &Finding) -> Vec<String> {
    let [value, margin] = finding
        .measured
        .map(<[i64; 2]>::from)
        .map(|both| both.map(|n| shown(finding.limits.kind, n)))
        .unwrap_or_default();
    let word = if finding.verdict == Verdict::Failed { "FAILED" } else { word(finding.verdict) };
    let result = finding.reason.as_ref().map_or(word.into(), |reason| format!("{word} ({reason})"));
    let label = if finding.label == finding.events { String::new() } else { finding.label.clone() };
    vec![label, finding.events.clone(), value, finding.limits_text(), margin, result]
}

fn totals(cycles: &[Cycle]) -> String {
    let counts = [Verdict::Passed, Verdict::Failed, Verdict::NotMeasured]
        .map(|verdict| format!("{} {}", count(cycles, verdict), word(verdict)));
    format!("{}: {}", counted(cycles.len(), "cycle"), counts.join(", "))
}

/// A track's channel, and how it was read.
fn reading(track: &Track, kind: SignalKind) -> String {
    let channel = &track.channel;
    match (track.level, kind) {
        (Some(level), _) => {
            let unit = match (track.shows_volts, track.has_unit) {
                (true, true) => " V",
                (true, false) => ", taken as volts",
                (false, _) => ", which is not the signal's voltage: its level is not checked",
            };
            format!("{channel}, analog, settles at {level:.2}{unit}")
        }
        (None, SignalKind::Rail) => format!(
            "{channel}, digital: its edge stands for the whole ramp, and its level is not checked"
        ),
        (None, _) => format!("{channel}, digital"),
    }
}

/// Which channel shows each signal, and how it was read.
fn channels(model: &Model, recording: &Recording) -> Vec<Vec<String>> {
    let table = &model.power;
    let mut rows = Vec::new();
    for (signal, track) in (0..).zip(&recording.tracks) {
        if table.owner(signal) != signal {
            continue;
        }
        let about = match track {
            Some(track) => reading(track, table.kind(signal)),
            None => "no channel".into(),
        };
        rows.push(vec![table.lane_name(signal).into(), about]);
    }
    rows
}

/// The positions of at most `most` cycles, in order. Those that fail are chosen first.
fn chosen(cycles: &[Cycle], most: usize) -> Vec<usize> {
    let mut chosen: Vec<_> = (0..cycles.len()).collect();
    chosen.sort_by_key(|&i| count(&cycles[i..=i], Verdict::Failed) == 0);
    chosen.truncate(most);
    chosen.sort_unstable();
    chosen
}

/// A line for each row that fails: where it first does so, and why.
fn failures(cycles: &[Cycle]) -> Vec<Vec<String>> {
    let mut failed: Vec<(&Finding, usize, usize)> = Vec::new();
    for (number, cycle) in (1..).zip(cycles) {
        for finding in cycle.findings.iter().filter(|finding| finding.verdict == Verdict::Failed) {
            let same = failed
                .iter_mut()
                .find(|(first, ..)| first.row == finding.row && first.events == finding.events);
            match same {
                Some((.., more)) => *more += 1,
                None => failed.push((finding, number, 0)),
            }
        }
    }
    let line = |(finding, number, more): (&Finding, usize, usize)| {
        let cells = cells(finding);
        let at = finding.at.map(|time| format!(" at {:.3} ms", time / 1e6)).unwrap_or_default();
        let again = if more > 0 { format!(", and {more} more") } else { String::new() };
        let why = match &finding.reason {
            Some(reason) => reason.clone(),
            None => format!("{}, must be {}", cells[2], cells[3]),
        };
        let row = format!("{} {}", cells[0], cells[1]);
        vec![format!("  {}", row.trim()), format!("cycle {number}{at}{again}"), why]
    };
    failed.into_iter().map(line).collect()
}

/// What the verdicts say nothing about: the rows of each block, then the file's other channels.
fn unchecked(model: &Model, recording: &Recording, cycles: &[Cycle]) -> Vec<(String, String)> {
    let mut lines = by_block(&not_checked(model, cycles));
    let unused = &recording.unused_channels;
    if !unused.is_empty() {
        let mut names = unused[..unused.len().min(MOST_CHANNELS)].to_vec();
        if unused.len() > MOST_CHANNELS {
            names.push(format!("{} more", unused.len() - MOST_CHANNELS));
        }
        let text = format!("{} (--map gives a channel to a signal)", names.join(", "));
        lines.push(("unused channels".into(), text));
    }
    lines
}

pub(crate) fn trace_text(model: &Model, recording: &Recording, cycles: &[Cycle]) -> String {
    let mut out = format!("{}\n\n", printable(&model.name));
    let failures = failures(cycles);
    if !failures.is_empty() {
        put!(out, "Failed\n{}", columns(&failures));
    }
    out += &columns(&channels(model, recording));
    for assumption in &recording.assumptions {
        put!(out, "{assumption}");
    }
    for index in chosen(cycles, MOST_PRINTED) {
        let rows: Vec<_> = [HEADINGS.map(String::from).into()]
            .into_iter()
            .chain(cycles[index].findings.iter().map(cells))
            .collect();
        put!(out, "\nCycle {}\n{}", index + 1, columns(&rows).trim_end());
    }
    if cycles.len() > MOST_PRINTED {
        let all = cycles.len();
        put!(out, "\n{MOST_PRINTED} of {all} cycles are shown. --message-format json has all.");
    }
    let unchecked: Vec<_> = unchecked(model, recording, cycles)
        .into_iter()
        .map(|(title, names)| vec![format!("  {title}"), names])
        .collect();
    if !unchecked.is_empty() {
        put!(out, "\nNot checked\n{}", columns(&unchecked).trim_end());
    }
    format!("{out}\n{}\n", totals(cycles))
}

fn cycle_section(model: &Model, recording: &Recording, cycle: &Cycle) -> String {
    let probed: Vec<_> =
        (0..recording.tracks.len()).filter(|&signal| recording.tracks[signal].is_some()).collect();
    let lanes: Vec<_> = probed
        .iter()
        .map(|&signal| {
            (
                model.power.lane_name(signal.to_le_bytes()[0]),
                &cycle.intervals[signal][..cycle.intervals[signal].len().min(40)],
            )
        })
        .collect();
    let arrows = model.power.rows.iter().zip(&cycle.findings).filter_map(|(row, finding)| {
        let failed = finding.verdict == Verdict::Failed;
        let cells = cells(finding);
        let lanes = [row.from.0, row.to.0].map(|signal| {
            probed.partition_point(|&other| other < model.power.owner(signal).into())
        });
        let text = if failed {
            format!("{} FAILED: {}, must be {}", row.label, cells[2], cells[3])
        } else {
            format!("{}: {}", row.label, cells[2])
        };
        Some(Arrow { times: finding.times?, lanes, text, failed })
    });
    let rows = cycle.findings.iter().map(|finding| {
        let mut cells: Vec<_> = cells(finding).iter().map(|cell| escape(cell)).collect();
        cells[5] = format!("<span class=\"{}\">{}</span>", word(finding.verdict), cells[5]);
        cells
    });
    format!(
        "<div class=\"scroll\">{}</div>\n{}",
        draw(&lanes, &arrows.collect::<Vec<_>>()),
        table(&HEADINGS, rows)
    )
}

pub(crate) fn trace_page(
    model: &Model,
    capture: &str,
    recording: &Recording,
    cycles: &[Cycle],
) -> String {
    let channels = table(
        &[],
        channels(model, recording)
            .into_iter()
            .map(|row| row.iter().map(|cell| escape(cell)).collect()),
    );
    let drawn = chosen(cycles, MOST_DRAWN);
    let hint = format!(
        "<p class=\"hint\">Edges are in order, not to scale. {} of {} shown.</p>\n",
        drawn.len(),
        counted(cycles.len(), "cycle")
    );
    let caveats = recording.assumptions.iter();
    let caveats: Vec<_> =
        caveats.map(|text| format!("<p class=\"assumed\">{}</p>\n", escape(text))).collect();
    let mut sections = Vec::new();
    let failures = failures(cycles);
    if !failures.is_empty() {
        let rows = failures.iter().map(|row| row.iter().map(|cell| escape(cell.trim())).collect());
        sections.push(("Failed".into(), table(&[], rows)));
    }
    sections.push(("Channels".into(), channels + &caveats.concat() + &hint));
    sections.extend(
        drawn
            .into_iter()
            .map(|i| (format!("Cycle {}", i + 1), cycle_section(model, recording, &cycles[i]))),
    );
    let unchecked = unchecked(model, recording, cycles);
    if !unchecked.is_empty() {
        let rows = unchecked.iter().map(|(title, names)| vec![escape(title), escape(names)]);
        sections.push(("Not checked".into(), table(&[], rows)));
    }
    page(&format!("{}: {capture}", model.name), &totals(cycles), &sections)
}
