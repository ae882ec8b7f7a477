//! Measures a supply's ripple: a swing that repeats, as opposed to a step of the load or one dip.

use super::bounds::{Bounds, Sample, Supply};
use super::reading::{Reading, Worst};
use crate::Verdict;

/// The longest window, in nanoseconds. It holds a period of rectified mains.
const WINDOW: f64 = 10e6;

/// The fewest samples in a window.
const SAMPLES: u32 = 8;

/// Samples that follow each other.
struct Window {
    start: f64,
    samples: u32,
    extremes: [f64; 2],
    /// The largest rise and the largest drop. A ramp has only one of them.
    moves: [f64; 2],
}

/// Judges the ripple through one cycle.
pub(super) struct RippleMeter {
    pub(super) bounds: Bounds,
    window: Option<Window>,
    /// The swings of the two windows before.
    earlier: [f64; 2],
    worst: Worst,
}

impl RippleMeter {
    pub(super) fn new(bounds: Bounds) -> Self {
        Self { bounds, window: None, earlier: [0.0; 2], worst: Worst::default() }
    }

    /// Adds a sample of a supply that is steady between two times.
    pub(super) fn add(&mut self, sample: Sample, [from, to]: [f64; 2]) {
        if !(from..to).contains(&sample.time) {
            (self.window, self.earlier) = (None, [0.0; 2]);
            return;
        }
        let Sample { time, volts, noise, .. } = sample;
        let window = self.window.get_or_insert(Window {
            start: time,
            samples: 0,
            extremes: [volts; 2],
            moves: [0.0; 2],
        });
        let [low, high] = [window.extremes[0].min(volts), window.extremes[1].max(volts)];
        window.extremes = [low, high];
        window.moves = [window.moves[0].max(volts - low), window.moves[1].max(high - volts)];
        window.samples += 1;
        if window.samples < SAMPLES || time - window.start < WINDOW.min((to - from) / 4.0) {
            return;
        }
        let swing = window.moves[0].min(window.moves[1]);
        let repeated = swing.min(self.earlier[0]).min(self.earlier[1]);
        let start = window.start;
        (self.window, self.earlier) = (None, [swing, self.earlier[0]]);

        // Noise moves the crest and the trough.
        let read = |volts: f64| {
            let sample = Sample { time: start, until: time, volts, noise: 2.0 * noise };
            self.bounds.read(sample, Supply::On)[1]
        };
        let failure = read(repeated).filter(|reading| reading.verdict() == Verdict::Failed);
        let single = read(swing).map(|reading| reading.with_slack(swing - repeated));
        if let Some(reading) = failure.or(single) {
            self.worst.keep(reading);
        }
    }

    /// Ends the cycle, and returns its worst reading.
    pub(super) fn finish(&mut self) -> Option<Reading> {
        std::mem::take(&mut self.worst).reading
    }
}
