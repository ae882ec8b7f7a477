//! Finds where a channel rests at one level, as opposed to passing through it on an edge.

use super::bounds::Sample;
use super::reading::{Mean, Reading};

/// The least time at one level, in nanoseconds.
const SHORTEST: f64 = 5e6;

/// Samples that stay close to the first of them.
#[derive(Clone, Copy)]
struct Band {
    first: Sample,
    until: f64,
    mean: Mean,
    /// The sums of each sample's distance from the first, plain and times its position.
    sums: [f64; 2],
}

impl Band {
    fn length(&self) -> f64 {
        self.until - self.first.time
    }

    /// How far a line that is fitted through the samples moves. An edge crosses the whole band.
    fn drift(&self) -> f64 {
        let count = self.mean.count;
        let [plain, weighted] = self.sums;
        if count < 2.0 {
            return 0.0;
        }
        (12.0 * (weighted - plain * (count - 1.0) / 2.0) / (count * count - 1.0)).abs()
    }

    /// Its mean, if it is long and flat.
    fn level(&self, swing: f64) -> Option<Reading> {
        let noise = self.first.noise;
        let is_clear = noise <= 0.0 || self.mean.count >= 8.0;
        let is_level = self.length() >= SHORTEST && is_clear && self.drift() < 0.005 * swing;
        let mean = self.mean.reading().filter(|_| is_level)?;
        Some(Reading { spread: noise / 3.0, ..mean })
    }
}

/// Follows a channel from one band of values to the next.
#[derive(Default)]
pub(super) struct Plateaus {
    band: Option<Band>,
    /// How long the band before took to cross, if it was part of an edge.
    pace: f64,
}

impl Plateaus {
    /// Adds a sample with its reading. Returns the mean of the plateau that it ends, if any.
    pub(super) fn add(&mut self, sample: Sample, reading: Reading, swing: f64) -> Option<Reading> {
        let width = 0.02 * swing + sample.noise;
        let left = self.band.take_if(|band| (sample.volts - band.first.volts).abs() > width);
        let band = self.band.get_or_insert(Band {
            first: sample,
            until: sample.until,
            mean: Mean::default(),
            sums: [0.0; 2],
        });
        let distance = sample.volts - band.first.volts;
        band.sums = [band.sums[0] + distance, band.sums[1] + distance * band.mean.count];
        band.mean.add(reading);
        band.until = sample.until;

        let left = left?;
        let level = left.level(swing);
        self.pace = if level.is_some() { 0.0 } else { left.length() };
        level
    }

    /// The mean of the last plateau. The last piece of a slow edge is none, however flat it looks.
    pub(super) fn finish(&self, swing: f64) -> Option<Reading> {
        self.band.filter(|band| band.length() > 2.0 * self.pace)?.level(swing)
    }
}
