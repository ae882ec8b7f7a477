//! A voltage held against one end of a row, and the worst of many.

use crate::Verdict;

/// The readings that are averaged to see through noise.
const SMOOTHING: f64 = 16.0;

/// A voltage against one end of a row. All but the time are in volts.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) time: f64,
    pub(super) value: f64,
    /// The row's ends at that time, in microvolts.
    pub(super) ends: [Option<i64>; 2],
    /// How far inside the end it lies.
    pub(super) margin: f64,
    /// How far noise may have moved it.
    pub(super) noise: f64,
    /// The doubt that averaging does not lessen.
    pub(super) slack: f64,
    /// For a mean, how far the samples reach around it. They must be inside too.
    pub(super) spread: f64,
}

impl Reading {
    pub(super) fn verdict(&self) -> Verdict {
        // Half a microvolt is lost in rounding.
        let margin = self.margin + 0.5e-6;
        if margin >= self.spread {
            Verdict::Passed
        } else if margin < -(self.noise + self.slack) {
            Verdict::Failed
        } else {
            Verdict::NotMeasured
        }
    }

    pub(super) fn with_slack(self, more: f64) -> Self {
        Self { slack: self.slack + more, ..self }
    }
}

/// The mean of several readings.
#[derive(Clone, Copy, Default)]
pub(super) struct Mean {
    /// The first reading, with the sums of all values, margins and slacks.
    sums: Option<Reading>,
    pub(super) count: f64,
}

impl Mean {
    pub(super) fn add(&mut self, reading: Reading) {
        self.count += 1.0;
        match &mut self.sums {
            None => self.sums = Some(reading),
            Some(sums) => {
                sums.value += reading.value;
                sums.margin += reading.margin;
                sums.slack += reading.slack;
            }
        }
    }

    pub(super) fn reading(&self) -> Option<Reading> {
        self.sums.map(|sums| Reading {
            value: sums.value / self.count,
            margin: sums.margin / self.count,
            slack: sums.slack / self.count,
            // Noise that is slow does not average out, so many samples count as 64.
            noise: sums.noise / self.count.min(64.0).sqrt(),
            ..sums
        })
    }
}

/// The worst reading against one end.
#[derive(Default)]
pub(super) struct Worst {
    pub(super) reading: Option<Reading>,
    recent: Mean,
}

impl Worst {
    pub(super) fn keep(&mut self, new: Reading) {
        let rank = |reading: &Reading| (reading.verdict(), reading.margin);
        if self.reading.is_none_or(|worst| rank(&new) < rank(&worst)) {
            self.reading = Some(new);
        }
    }

    /// Keeps `new`, and the mean of it and those before, which shows a fault below the noise.
    pub(super) fn keep_and_average(&mut self, new: Reading) {
        self.keep(new);
        self.recent.add(new);
        if self.recent.count >= SMOOTHING
            && let Some(mean) = std::mem::take(&mut self.recent).reading()
            && mean.verdict() == Verdict::Failed
        {
            self.keep(mean);
        }
    }
}
