//! Finds an analog channel's level, then its 10 % and 90 % points, in spite of noise and overshoot.

use std::collections::BTreeMap;

use super::pulses::{Crossing, Pulses};

/// A channel that stays closer to zero than this, in volts, was never on.
const NOISE_FLOOR: f64 = 0.3;

/// Counts and sums values in bins 0.8 % wide: the top 16 bits of an `f32`.
#[derive(Default)]
pub(super) struct Histogram {
    /// Empty while every value is 0 or 1.
    bins: Vec<(f64, f64)>,
}

/// Measures noise by the steps between one sample and the next.
#[derive(Default)]
pub(super) struct Noise {
    last: Option<f64>,
    /// The steps by size, in bins 9 % wide: the top 12 bits of an `f32`.
    steps: BTreeMap<u32, u64>,
}

impl Noise {
    #[allow(
        clippy::cast_possible_truncation,
        reason = "only the bin is found from the shorter float"
    )]
    pub(super) fn add(&mut self, value: f64) {
        if let Some(last) = self.last.replace(value) {
            *self.steps.entry(((value - last).abs() as f32).to_bits() >> 20).or_default() += 1;
        }
    }

    /// About five standard deviations: three times the step that a quarter of all steps exceed.
    /// Edges are too few to count, and a short list of values has no noise that can be told from
    /// them.
    pub(super) fn amplitude(&self) -> f64 {
        let count: u64 = self.steps.values().sum();
        let mut seen = 0;
        let quartile = self.steps.iter().find(|(_, in_bin)| {
            seen += **in_bin;
            seen * 4 >= count * 3
        });
        quartile
            .filter(|_| count >= 64)
            .map_or(0.0, |(bin, _)| 3.0 * f64::from(f32::from_bits(bin << 20)))
    }
}

impl Histogram {
    /// Adds a value, which `scale` turns into volts, and says whether the channel still looks
    /// digital.
    #[inline]
    #[allow(clippy::float_cmp, reason = "a logic level is exactly 0 or 1")]
    #[allow(
        clippy::cast_possible_truncation,
        reason = "only the bin is found from the shorter float"
    )]
    pub(super) fn add(&mut self, written: f64, scale: f64) -> bool {
        let value = written * scale;
        if self.bins.is_empty() {
            if written == 0.0 || (written == 1.0 && value >= NOISE_FLOOR) {
                return true;
            }
            self.bins = vec![(0.0, 0.0); 1 << 16];
        }
        let bin = &mut self.bins[((value as f32).to_bits() >> 16) as usize];
        *bin = (bin.0 + 1.0, bin.1 + value);
        false
    }

    /// The level that an analog channel settles at: the median of its values beyond half its peak.
    pub(super) fn level(&self) -> Option<f64> {
        let mut bins: Vec<_> = self
            .bins
            .iter()
            .filter(|bin| bin.0 > 0.0)
            .map(|&(count, sum)| (count, sum / count))
            .collect();
        bins.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        let at_share = |bins: &[(f64, f64)], share: f64| {
            let mut left = share * bins.iter().map(|bin| bin.0).sum::<f64>();
            bins.iter()
                .find(|bin| {
                    left -= bin.0;
                    left <= 0.0
                })
                .map(|bin| bin.1)
        };
        // The peak leaves out spikes: the top hundredth of what is above the noise.
        let highest = bins.first()?.1.abs();
        let active = &bins[..bins
            .partition_point(|bin| bin.1.abs() >= (highest / 4.0).max(NOISE_FLOOR.min(highest)))];
        let peak = at_share(active, 0.01)?;
        bins.retain(|bin| bin.1 / peak > 0.5);
        at_share(&bins, 0.5).or(Some(peak))
    }
}

/// Follows a channel from one level to the other.
///
/// A noisy ramp crosses a threshold many times. The crossing is put where it would be if all the
/// time spent short of the threshold came first, which is neither early nor late on average.
pub(super) struct Slopes {
    level: f64,
    /// Whether the channel is high, and the last sample as a share of the level.
    state: Option<(bool, f64, f64)>,
    /// When it last rested at its old level.
    origin: f64,
    /// The time since then short of 10 % of the way, and of 90 %.
    short: [f64; 2],
    /// The crossing so far, once it has passed 90 %.
    passed: Option<Crossing>,
}

impl Slopes {
    pub(super) fn new(level: f64) -> Self {
        Self { level, state: None, origin: 0.0, short: [0.0; 2], passed: None }
    }

    #[inline]
    pub(super) fn sample(&mut self, time: f64, value: f64, pulses: &mut Pulses) {
        let share = if self.level.abs() < NOISE_FLOOR { 0.0 } else { value / self.level };
        let Some((mut high, then, before)) = self.state else {
            self.state = Some((share > 0.5, time, share));
            self.origin = time;
            return pulses.level(share > 0.5, Crossing { start: time, end: time });
        };
        let [from, to] = if high { [1.0 - before, 1.0 - share] } else { [before, share] };
        if to <= 0.03 && self.passed.is_none() {
            self.origin = time;
            self.short = [0.0; 2];
        } else {
            for (short, threshold) in self.short.iter_mut().zip([0.1, 0.9]) {
                let low = from.min(to);
                let top = from.max(to);
                *short += (time - then)
                    * if top <= threshold {
                        1.0
                    } else {
                        ((threshold - low) / (top - low)).max(0.0)
                    };
            }
            if to >= 0.9 {
                self.passed = Some(Crossing {
                    start: self.origin + self.short[0],
                    end: self.origin + self.short[1],
                });
            }
            // It has arrived when it reaches the new level, or turns back after passing 90 %.
            if let Some(crossing) = self.passed.take_if(|_| !(0.8..0.97).contains(&to)) {
                high = !high;
                pulses.level(high, crossing);
                self.origin = if to < 0.8 { then } else { time };
                self.short = [0.0; 2];
            }
        }
        self.state = Some((high, time, share));
    }

    /// Ends the capture, and returns the level.
    pub(super) fn finish(self, pulses: &mut Pulses) -> f64 {
        if let (Some((high, ..)), Some(crossing)) = (self.state, self.passed) {
            pulses.level(!high, crossing);
        }
        self.level
    }
}
