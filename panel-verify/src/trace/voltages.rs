//! Judges each sample of an analog channel against the operating ranges and the ratings.

use panel_compiler::__internal::model::{Block, InterfaceKind, Model};
use panel_core::power::SignalKind;

use super::analog::Trigger;
use super::bounds::{Bounds, Sample, Supply};
use super::distance::DistanceMeter;
use super::finding::Finding;
use super::level::{LevelMeter, OVERSHOOT, Ringing};
use super::pulses::Interval;
use super::reading::{Reading, Worst};
use super::recording::{Recording, Track};
use super::ripple::RippleMeter;
use crate::Verdict;

/// How long a supply may ring after its ramp, in nanoseconds.
const SETTLING: f64 = 5e6;

/// How long a line may ring after its edge, unless its pulses are shorter.
const LINE_RINGING: Ringing = Ringing { time: 1e6, samples: 3 };

/// The rows that a signal's voltage must keep.
pub(super) struct Rows<'a> {
    /// The block of its operating rows.
    block: Block,
    high: &'a str,
    low: Option<&'a str>,
    /// Its key in `absolute_maximum`.
    pub(super) rating: &'a str,
}

impl<'a> Rows<'a> {
    pub(super) fn of(model: &Model, name: &'a str, kind: SignalKind) -> Option<Self> {
        let (block, high, low, rating) = match (name, kind) {
            (_, SignalKind::Rail) => {
                (model.supply_block(name).unwrap_or(Block::Electrical), name, None, name)
            }
            ("backlight", _) => (Block::Backlight, "enable_high", Some("enable_low"), "enable"),
            ("pwm", _) => (Block::Backlight, "pwm_high", Some("pwm_low"), "pwm"),
            ("video", _) if model.kind != Some(InterfaceKind::Rgb) => return None,
            (_, SignalKind::Line) => (Block::Electrical, "logic_high", Some("logic_low"), "logic"),
            _ => return None,
        };
        Some(Self { block, high, low, rating })
    }
}

/// The interval of `track` that holds `time`.
fn interval_at(track: &Track, time: f64) -> Option<&Interval> {
    let first = track.intervals.partition_point(|interval| interval.end() <= time);
    track.intervals.get(first).filter(|interval| interval.start() <= time)
}

/// From the end of a supply's rise to the start of its fall. `on` is an interval of `track`.
fn flat_part(track: &Track, on: &Interval) -> [f64; 2] {
    [
        on.rise.map_or(track.since, |ramp| 2.0 * ramp.end - ramp.start),
        on.fall.map_or(f64::INFINITY, |ramp| ramp.start - (ramp.end - ramp.start) / 4.0),
    ]
}

/// Whether a supply is on at `time`, and no longer rings.
pub(super) fn is_settled(track: &Track, time: f64) -> bool {
    interval_at(track, time).is_some_and(|on| {
        let [start, end] = flat_part(track, on);
        let ringing = on.rise.map_or(0.0, |_| SETTLING.min((on.end() - on.start()) / 4.0));
        (start + ringing..=end).contains(&time)
    })
}

/// Every channel's value at one moment.
#[derive(Clone, Copy)]
struct Frame<'a> {
    model: &'a Model,
    recording: &'a Recording,
    values: &'a [Option<f64>],
    time: f64,
    until: f64,
}

impl Frame<'_> {
    /// The position and the track of the supply that a row follows.
    fn followed(&self, bounds: &Bounds) -> Option<(usize, &Track)> {
        let signal = usize::from(self.model.power.signal(bounds.supply.as_deref()?)?);
        Some((signal, self.recording.tracks[signal].as_ref()?))
    }

    fn supply(&self, bounds: &Bounds) -> Supply {
        let Some((signal, track)) = self.followed(bounds) else { return Supply::Unknown };
        // The edge of a digital channel may lie anywhere on the ramp.
        let soon = self.time + self.recording.resolution + SETTLING;
        match self.values[signal] {
            Some(volts) => Supply::Volts(volts, track.noise),
            None if track.shows_volts || self.time < track.since => Supply::Unknown,
            None if interval_at(track, self.time).is_some() => Supply::On,
            None if track.intervals.first().is_some_and(|on| soon < on.start()) => Supply::Dead,
            None => Supply::Unknown,
        }
    }
}

/// The last edge of a line.
#[derive(Clone, Copy)]
struct LastEdge {
    time: f64,
    samples_since: u64,
    ringing: Ringing,
}

/// The meters of one analog channel.
struct Meters<'a> {
    signal: usize,
    name: &'a str,
    rows: Rows<'a>,
    track: &'a Track,
    /// What tells a line's two states apart. A supply is on during its intervals.
    trigger: Option<Trigger>,
    edge: Option<LastEdge>,
    /// How long the line was last low, and last high.
    lengths: [f64; 2],
    high: Option<LevelMeter>,
    low: Option<LevelMeter>,
    ripple: Option<RippleMeter>,
    rating: Option<(Bounds, [Worst; 2])>,
}

impl<'a> Meters<'a> {
    fn new(model: &'a Model, signal: usize, track: &'a Track) -> Option<Self> {
        let (name, kind) = &model.power.signals[signal];
        let level = track.level.filter(|_| track.shows_volts)?;
        let rows = Rows::of(model, name, *kind)?;
        let is_supply = *kind == SignalKind::Rail;
        let bounds = |block, key: &str| Bounds::new(model, block, key, level);
        let low = rows.low.and_then(|key| bounds(rows.block, key)).map(Bounds::for_low_level);
        let ripple = bounds(Block::Electrical, "vdd_ripple").filter(|_| name == "vdd");
        Some(Self {
            signal,
            name,
            track,
            trigger: (!is_supply).then(|| Trigger::new(level)),
            edge: None,
            lengths: [f64::INFINITY; 2],
            high: bounds(rows.block, rows.high)
                .map(|high| LevelMeter::new(high, level.signum(), is_supply)),
            low: low.map(|low| LevelMeter::new(low, -level.signum(), false)),
            ripple: ripple.map(RippleMeter::new),
            rating: bounds(Block::AbsoluteMaximum, rows.rating)
                .map(|rating| (rating, Default::default())),
            rows,
        })
    }

    fn add_to_supply(&mut self, frame: Frame<'_>, sample: Sample) {
        let Some(on) = interval_at(self.track, sample.time) else {
            if let Some(high) = &mut self.high {
                high.leave(false);
            }
            return;
        };
        let [start, end] = flat_part(self.track, on);
        let end = end.min(frame.recording.end);
        let length = on.end().min(frame.recording.end) - on.start();
        let ringing = on.rise.map(|_| Ringing { time: SETTLING.min(length / 4.0), samples: 0 });
        if let Some(high) = &mut self.high {
            high.add(sample, frame.supply(&high.bounds), ringing);
        }
        if let Some(ripple) = &mut self.ripple {
            ripple.add(sample, [start + ringing.unwrap_or_default().time, end]);
        }
    }

    /// Returns whether the line may still ring.
    fn add_to_line(&mut self, frame: Frame<'_>, sample: Sample, [was, is]: [bool; 2]) -> bool {
        if was != is {
            if let Some(edge) = self.edge {
                self.lengths[usize::from(was)] = sample.time - edge.time;
            }
            let ringing = Ringing {
                time: LINE_RINGING.time.min(self.lengths[usize::from(is)] / 4.0),
                samples: if frame.recording.resolution > 0.0 { LINE_RINGING.samples } else { 0 },
            };
            self.edge = Some(LastEdge { time: sample.time, samples_since: 0, ringing });
        }
        let [meter, other] =
            if is { [&mut self.high, &mut self.low] } else { [&mut self.low, &mut self.high] };
        if let Some(other) = other {
            other.leave(false);
        }
        if let Some(meter) = meter {
            let supply = frame.supply(&meter.bounds);
            if !is && meter.bounds.is_unpowered(supply) {
                meter.leave(true);
            } else {
                meter.add(sample, supply, self.edge.map(|edge| edge.ringing));
            }
        }
        self.edge.as_mut().is_some_and(|edge| {
            edge.samples_since += 1;
            edge.ringing.covers(edge.time, edge.samples_since - 1, sample)
        })
    }

    fn add(&mut self, frame: Frame<'_>) {
        let Some(volts) = frame.values[self.signal] else { return };
        let sample =
            Sample { time: frame.time, until: frame.until, volts, noise: self.track.noise };
        let may_ring = if let Some(trigger) = &mut self.trigger {
            let states = trigger.add(volts);
            self.add_to_line(frame, sample, states)
        } else {
            self.add_to_supply(frame, sample);
            false
        };
        let Some((rating, worst)) = &mut self.rating else { return };
        let slack = if may_ring { OVERSHOOT * rating.swing } else { 0.0 };
        for (reading, worst) in rating.read(sample, frame.supply(rating)).into_iter().zip(worst) {
            if let Some(reading) = reading {
                worst.keep_and_average(reading.with_slack(slack));
            }
        }
    }

    /// Ends the cycle.
    fn finish(&mut self, frame: Frame<'_>, findings: &mut Vec<Finding>) {
        let name = self.name;
        let mut report = |bounds: &Bounds, label: &str, when: &str, worst| {
            let lacks_supply = frame.followed(bounds).is_none_or(|(_, track)| !track.shows_volts);
            findings.push(bounds.finding(label, format!("{name} {when}"), worst, lacks_supply));
        };
        let states =
            [(&mut self.high, Some(self.rows.high), "on"), (&mut self.low, self.rows.low, "off")];
        for (meter, key, state) in states {
            if let Some((meter, key)) = meter.as_mut().zip(key) {
                let worst = meter.finish();
                report(&meter.bounds, key, &format!("while {state}"), worst);
            }
        }
        if let Some(ripple) = &mut self.ripple {
            let worst = ripple.finish();
            report(&ripple.bounds, "vdd_ripple", "peak to peak", worst);
        }
        if let Some((rating, sides)) = &mut self.rating {
            // Of two ends that are kept, the one that the signal goes towards is of interest.
            let sides = std::mem::take(sides).into_iter().filter_map(|side| side.reading);
            let rank = |reading: &Reading| match reading.verdict() {
                Verdict::Passed => (Verdict::Passed, -reading.value.abs()),
                verdict => (verdict, reading.margin),
            };
            let worst = sides.reduce(|a, b| if rank(&b) < rank(&a) { b } else { a });
            report(rating, &format!("{name} peak"), "at any time", worst);
        }
    }
}

/// Takes the samples of all analog channels in the order of time, and judges them cycle by cycle.
pub(super) struct Voltages<'a> {
    model: &'a Model,
    recording: &'a Recording,
    meters: Vec<Meters<'a>>,
    distances: Vec<DistanceMeter<'a>>,
    /// Each signal's latest voltage, and the time of the latest of all.
    values: Vec<Option<f64>>,
    time: f64,
    cycles: Vec<Vec<Finding>>,
}

impl<'a> Voltages<'a> {
    /// `None` if no channel has a row to keep.
    pub(super) fn new(model: &'a Model, recording: &'a Recording) -> Option<Self> {
        let tracks = recording.tracks.iter().enumerate();
        let meters: Vec<_> = tracks
            .filter_map(|(signal, track)| Meters::new(model, signal, track.as_ref()?))
            .collect();
        let has_rows = meters.iter().any(|meters| {
            meters.high.is_some()
                || meters.low.is_some()
                || meters.ripple.is_some()
                || meters.rating.is_some()
        });
        let distances = DistanceMeter::all(model, recording);
        (has_rows || !distances.is_empty()).then(|| Self {
            model,
            recording,
            meters,
            distances,
            values: vec![None; recording.tracks.len()],
            time: f64::NEG_INFINITY,
            cycles: Vec::new(),
        })
    }

    /// A signal's voltage from `time` on, or `None` if it is unknown.
    #[inline]
    pub(super) fn set(&mut self, signal: usize, time: f64, volts: Option<f64>) {
        if time > self.time {
            self.advance(time, false);
        }
        self.values[signal] = volts;
    }

    /// Judges the present values, which hold until `next`, and ends each cycle before that.
    fn advance(&mut self, next: f64, is_last: bool) {
        let Self { model, recording, time, .. } = *self;
        let until = if recording.resolution > 0.0 { time } else { next };
        let mut frame = Frame { model, recording, values: &self.values, time, until };
        loop {
            let border = recording.borders.get(self.cycles.len()).filter(|border| **border <= next);
            for meters in &mut self.meters {
                meters.add(frame);
            }
            for meter in &mut self.distances {
                meter.add(frame.time, frame.values);
            }
            if border.is_none() && !is_last {
                break;
            }
            let mut findings = Vec::new();
            for meters in &mut self.meters {
                meters.finish(frame, &mut findings);
            }
            findings.extend(self.distances.iter_mut().map(DistanceMeter::finish));
            self.cycles.push(findings);
            let Some(&border) = border else { break };
            frame.time = border;
            frame.until = frame.until.max(border);
        }
        self.time = next;
    }

    /// The findings of each cycle.
    pub(super) fn finish(mut self) -> Vec<Vec<Finding>> {
        self.advance(self.recording.end, true);
        self.cycles
    }
}
