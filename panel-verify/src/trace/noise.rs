//! Tells a probe's noise from what the signal does.

use std::collections::BTreeMap;

/// The samples across which noise at rest is measured, since a filter makes neighbours alike.
const LAG: usize = 16;

/// Six standard deviations, in medians of the size of normal noise.
const REACH: f64 = 6.0 / 0.6745;

/// Sizes in bins 9 % wide: the top 12 bits of an `f32`.
#[derive(Default)]
struct Sizes(BTreeMap<u32, u64>);

impl Sizes {
    #[allow(clippy::cast_possible_truncation, reason = "only the bin is found from the `f32`")]
    fn add(&mut self, size: f64) {
        *self.0.entry((size.abs() as f32).to_bits() >> 20).or_default() += 1;
    }

    /// Edges are too few to move it. A short list has no noise that can be told from them.
    fn median(&self) -> f64 {
        let count: u64 = self.0.values().sum();
        let mut seen = 0;
        let middle = self.0.iter().find(|(_, in_bin)| {
            seen += **in_bin;
            seen * 2 >= count
        });
        middle.filter(|_| count >= 16).map_or(0.0, |(bin, _)| f32::from_bits(bin << 20).into())
    }
}

/// Measures a channel's noise, while it is on and while it rests.
pub(super) struct Noise {
    level: f64,
    /// The last samples of each state, the newest first, and how many there were in all.
    high: ([f64; 5], usize),
    low: ([f64; LAG], usize),
    while_high: Sizes,
    while_low: Sizes,
    /// The smallest flicker of one sample while it is on. If small, it is the converter's step.
    step: f64,
}

impl Noise {
    pub(super) fn new(level: f64) -> Self {
        Self {
            level,
            high: ([0.0; 5], 0),
            low: ([0.0; LAG], 0),
            while_high: Sizes::default(),
            while_low: Sizes::default(),
            step: f64::INFINITY,
        }
    }

    #[inline]
    pub(super) fn add(&mut self, value: f64) {
        if value / self.level > 0.5 {
            let ([b, c, d, e, _], count) = self.high;
            self.high = ([value, b, c, d, e], count + 1);
            if count >= 4 {
                // The fourth difference all but cancels a ripple of five or more samples a period.
                self.while_high.add((value - 4.0 * b + 6.0 * c - 4.0 * d + e) / 70_f64.sqrt());
                if value.to_bits() == c.to_bits()
                    && c.to_bits() == d.to_bits()
                    && (value - b).abs() > 0.0
                {
                    self.step = self.step.min((value - b).abs());
                }
            }
        } else {
            let (last, count) = &mut self.low;
            let earlier = std::mem::replace(&mut last[*count % LAG], value);
            if *count >= LAG && (value / self.level).abs().max((earlier / self.level).abs()) < 0.1 {
                self.while_low.add((value - earlier) / 2_f64.sqrt());
            }
            *count += 1;
        }
    }

    /// How far noise may take one sample from the true value.
    pub(super) fn amplitude(&self) -> f64 {
        let size = self.level.abs();
        let step = if self.step < 0.02 * size { self.step } else { 0.0 };
        // A fast clock's edges look like noise, hence the cap.
        (REACH * self.while_high.median().max(self.while_low.median())).max(step).min(size / 4.0)
    }
}
