//! Finds an analog channel's level, then its 10 % and 90 % points, in spite of noise and overshoot.

use super::pulses::{Crossing, Pulses};

/// A channel that stays closer to zero than this, in volts, was never on.
pub(super) const NOISE_FLOOR: f64 = 0.3;

/// Counts and sums values in bins 0.8 % wide: the top 16 bits of an `f32`.
#[derive(Default)]
pub(super) struct Histogram {
    /// Empty while every value is 0 or 1.
    bins: Vec<(f64, f64)>,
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

    /// The level that an analog channel settles at.
    pub(super) fn level(&self) -> Option<f64> {
        let used = self.bins.iter().filter(|bin| bin.0 > 0.0);
        settled_level(used.map(|&(count, sum)| (count, sum / count)).collect())
    }
}

/// The median of the values beyond half their peak. Each comes after its weight.
pub(super) fn settled_level(mut bins: Vec<(f64, f64)>) -> Option<f64> {
    bins.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let at_share = |bins: &[(f64, f64)], share: f64| {
        let mut left = share * bins.iter().map(|bin| bin.0).sum::<f64>();
        let bin = bins.iter().find(|bin| {
            left -= bin.0;
            left <= 0.0
        });
        bin.map(|bin| bin.1)
    };
    // The peak leaves out spikes: the top hundredth of what is above the noise.
    let highest = bins.first()?.1.abs();
    let floor = (highest / 4.0).max(NOISE_FLOOR.min(highest));
    let peak = at_share(&bins[..bins.partition_point(|bin| bin.1.abs() >= floor)], 0.01)?;
    bins.retain(|bin| bin.1 / peak > 0.5);
    at_share(&bins, 0.5).or(Some(peak))
}

/// `value` as a share of `level`.
fn share(value: f64, level: f64) -> f64 {
    if level.abs() < NOISE_FLOOR { 0.0 } else { value / level }
}

/// Tells a line's two states apart, as an input with hysteresis does.
pub(super) struct Trigger {
    level: f64,
    is_high: Option<bool>,
}

impl Trigger {
    pub(super) fn new(level: f64) -> Self {
        Self { level, is_high: None }
    }

    /// Whether the line was high before `value`, and whether it is now.
    #[inline]
    pub(super) fn add(&mut self, value: f64) -> [bool; 2] {
        let share = share(value, self.level);
        let was = self.is_high.unwrap_or(share > 0.5);
        let is = share > if was { 0.4 } else { 0.55 };
        self.is_high = Some(is);
        [was, is]
    }
}

/// Finds a line's edges, where it crosses half of its level.
pub(super) struct Edges {
    trigger: Trigger,
    /// Whether a value holds until the next, as in a list of changes.
    holds: bool,
    /// The last sample, as a share of the level.
    last: Option<(f64, f64)>,
    /// When it last crossed the middle.
    middle: f64,
}

impl Edges {
    pub(super) fn new(level: f64, holds: bool) -> Self {
        Self { trigger: Trigger::new(level), holds, last: None, middle: 0.0 }
    }

    #[inline]
    pub(super) fn sample(&mut self, time: f64, value: f64, pulses: &mut Pulses) {
        let now = share(value, self.trigger.level);
        match self.last.replace((time, now)) {
            Some((_, before)) if (before > 0.5) == (now > 0.5) => {}
            Some((then, before)) if !self.holds => {
                self.middle = then + (time - then) * (0.5 - before) / (now - before);
            }
            _ => self.middle = time,
        }
        let [_, is_high] = self.trigger.add(value);
        pulses.level(is_high, Crossing { start: self.middle, end: self.middle });
    }
}

/// Follows a supply from one level to the other.
///
/// A noisy ramp crosses a threshold many times. The crossing is put where it would be if all the
/// time spent short of the threshold came first, which is neither early nor late on average.
pub(super) struct Slopes {
    level: f64,
    /// The starts that are still to come, the next one last: a time before each, and its level.
    starts: Vec<(f64, f64)>,
    /// Whether a value holds until the next, as in a list of changes.
    holds: bool,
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
    pub(super) fn new(level: f64, mut starts: Vec<(f64, f64)>, holds: bool) -> Self {
        starts.reverse();
        Self { level, starts, holds, state: None, origin: 0.0, short: [0.0; 2], passed: None }
    }

    #[inline]
    pub(super) fn sample(&mut self, time: f64, value: f64, pulses: &mut Pulses) {
        while let Some((_, level)) = self.starts.pop_if(|(before, _)| *before < time) {
            // A fall that is past 90 % has ended, by the level that it started from.
            self.finish(pulses);
            if let Some((.., before)) = &mut self.state {
                *before *= self.level / level;
            }
            self.level = level;
        }
        if let Some((_, _, before)) = self.state.filter(|_| self.holds) {
            self.step(time, before, pulses);
        }
        self.step(time, share(value, self.level), pulses);
    }

    fn step(&mut self, time: f64, share: f64, pulses: &mut Pulses) {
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

    /// Ends a crossing that has passed 90 %.
    pub(super) fn finish(&mut self, pulses: &mut Pulses) {
        if let (Some((high, time, _)), Some(crossing)) = (&mut self.state, self.passed.take()) {
            *high = !*high;
            pulses.level(*high, crossing);
            (self.origin, self.short) = (*time, [0.0; 2]);
        }
    }
}
