//! Measures each row of the power table in each power cycle.

use panel_compiler::__internal::model::{Figure, Model, PowerRow};
use panel_core::__internal::quantity::Kind;
use panel_core::power::Edge;

use super::{Interval, Pwm, Recording};

/// What a capture says about a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It is broken.
    Failed,
    /// The capture cannot tell.
    NotMeasured,
    /// It is kept.
    Passed,
}

/// One row in one cycle. Values are in the stored steps of `limits.kind`.
pub struct Finding {
    /// The row's label.
    pub label: String,
    /// Its events.
    pub events: String,
    /// Its limits.
    pub limits: Figure,
    /// The verdict.
    pub verdict: Verdict,
    /// The value, and how far inside the nearer limit it lies.
    pub measured: Option<(i64, i64)>,
    /// When the two events came.
    pub times: Option<[f64; 2]>,
    /// Why there is no value, or why it settles nothing.
    pub reason: Option<String>,
}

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

#[allow(clippy::cast_possible_truncation, reason = "the cast saturates, far beyond any limit")]
fn whole(value: f64) -> i64 {
    value.round() as i64
}

impl Finding {
    fn new(label: &str, events: String, limits: Figure) -> Self {
        Self {
            label: label.into(),
            events,
            limits,
            verdict: Verdict::NotMeasured,
            measured: None,
            times: None,
            reason: None,
        }
    }

    fn without_value(mut self, verdict: Verdict, reason: String) -> Self {
        self.verdict = verdict;
        self.reason = Some(reason);
        self
    }

    /// Judges `value`, which may be off by `doubt`, and keeps it if it is the worst so far.
    fn consider(&mut self, value: f64, doubt: f64, use_max: bool, times: Option<[f64; 2]>) {
        let value = whole(value);
        let doubt = whole(doubt);
        let limits = &self.limits;
        let margins = [
            limits.min.map(|min| value.saturating_sub(min)),
            limits.max.filter(|_| use_max).map(|max| max.saturating_sub(value)),
        ];
        let margin = margins.into_iter().flatten().min().unwrap_or(0);
        // A doubt of a thousandth of the limits is no reason to withhold a pass.
        let scale =
            limits.columns().into_iter().flatten().map(i64::abs).max().unwrap_or(0).max(1_000_000);
        let verdict = match margin {
            _ if margin >= doubt || (margin >= 0 && doubt <= scale / 1000) => Verdict::Passed,
            _ if margin < 0 && margin <= -doubt => Verdict::Failed,
            _ => Verdict::NotMeasured,
        };
        if self.measured.is_none_or(|(_, worst)| (verdict, margin) < (self.verdict, worst)) {
            self.verdict = verdict;
            self.measured = Some((value, margin));
            self.times = times;
            self.reason = (verdict == Verdict::NotMeasured)
                .then(|| format!("too coarse: the samples leave {} of doubt", limits.show(doubt)));
        }
    }
}

fn time(interval: &Interval, edge: Edge) -> Option<f64> {
    let crossing = if edge.is_up() { interval.rise } else { interval.fall }?;
    Some(if edge.is_settled() { crossing.end } else { crossing.start })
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

fn row(
    model: &Model,
    row: &PowerRow,
    recording: &Recording,
    cycle: &[Vec<Interval>],
    before: Option<&Cycle>,
) -> Finding {
    let table = &model.power;
    // A row without a minimum still orders its events.
    let mut finding = Finding::new(
        &row.label,
        table.events(row),
        Figure { min: row.time.min.or(Some(0)), typ: None, ..row.time },
    );
    let track = |signal: u8| recording.tracks[usize::from(signal)].as_ref();
    if let Some(signal) = [row.from.0, row.to.0].into_iter().find(|&signal| track(signal).is_none())
    {
        return finding
            .without_value(Verdict::NotMeasured, format!("no channel for {}", table.name(signal)));
    }
    if row.core().is_ramp() && track(row.from.0).is_some_and(|track| track.level.is_none()) {
        return finding
            .without_value(Verdict::NotMeasured, "a ramp needs an analog channel".into());
    }
    let froms = &cycle[usize::from(row.from.0)];
    let tos = &cycle[usize::from(row.to.0)];
    let up = row.to.1.is_up();
    let mut pairs = Vec::new();
    match (row.from.1.is_up(), up) {
        _ if row.core().is_ramp() => pairs.extend(froms.iter().map(|own| (own, own, true))),
        (false, true) => pairs.extend(
            before
                .and_then(|before| before.intervals[usize::from(row.from.0)].last())
                .zip(tos.first())
                .map(|(a, b)| (a, b, true)),
        ),
        (true, false) => pairs.extend(froms.first().zip(tos.last()).map(|(a, b)| (a, b, true))),
        // A maximum binds the first start after an event and the last stop before one, not a backlight that blinks between.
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
    let missing_first =
        || format!("{} came without {}", table.event(row.to), table.event(row.from));
    if up && row.from.1.is_up() && froms.is_empty() && tos.iter().any(|to| to.rise.is_some()) {
        return finding.without_value(Verdict::Failed, missing_first());
    }
    for (from, to, use_max) in pairs {
        match (time(from, row.from.1), time(to, row.to.1)) {
            (Some(start), Some(end)) => {
                finding.consider(end - start, recording.resolution, use_max, Some([start, end]));
            }
            (None, Some(_)) if !up && !row.from.1.is_up() => {
                return finding.without_value(Verdict::Failed, missing_first());
            }
            _ => {}
        }
    }
    if finding.measured.is_none() {
        finding.without_value(Verdict::NotMeasured, "its edges are not both in the capture".into())
    } else {
        finding
    }
}

fn pwm_rows(model: &Model, stretches: &[Pwm], resolution: f64, reason: &str) -> Vec<Finding> {
    let judge = |key: &str| {
        let limits = *model.figure("backlight", key).filter(|row| row.min.or(row.max).is_some())?;
        let mut finding = Finding::new(key, String::new(), Figure { typ: None, ..limits });
        for pwm in stretches {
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
        }
        Some(if stretches.is_empty() {
            finding.without_value(Verdict::NotMeasured, reason.into())
        } else {
            finding
        })
    };
    ["pwm_frequency", "pwm_duty"].into_iter().filter_map(judge).collect()
}

/// Splits the recording into cycles, halfway through each time that the supply is off, and judges each.
pub fn judge(model: &Model, recording: &Recording) -> Vec<Cycle> {
    let table = &model.power;
    let track = |name: &str| recording.tracks[usize::from(table.signal(name)?)].as_ref();
    let lead = track("vdd")
        .or(recording.tracks.iter().flatten().next())
        .map_or(&[][..], |track| &track.intervals);
    let borders: Vec<_> =
        lead.windows(2).map(|pair| f64::midpoint(pair[0].end(), pair[1].start())).collect();
    let mut cycles: Vec<Cycle> = Vec::new();
    for index in 0..=borders.len() {
        let start = index.checked_sub(1).map_or(f64::NEG_INFINITY, |i| borders[i]);
        let end = borders.get(index).copied().unwrap_or(f64::INFINITY);
        let within = |all: &[Interval]| {
            all[all.partition_point(|own| own.end() < start)..]
                .iter()
                .take_while(|own| own.start() < end)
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
            .map(|own| row(model, own, recording, &intervals, cycles.last()))
            .collect();
        let (all, reason) = track("pwm").map_or((&[][..], "no channel for pwm"), |track| {
            (&track.pwm, "the channel does not toggle")
        });
        let stretches = &all[all.partition_point(|pwm| pwm.start < start)
            ..all.partition_point(|pwm| pwm.start < end)];
        findings.extend(pwm_rows(model, stretches, recording.resolution, reason));
        cycles.push(Cycle { intervals, findings });
    }
    cycles
}
