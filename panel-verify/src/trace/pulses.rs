//! Turns a channel's edges into the times its signal is on. A channel is on while it toggles.

use panel_compiler::__internal::model::{Block, Model};
use panel_core::power::{Edge, SignalKind};

const MAX_BURSTS: usize = 100_000;

/// An edge: when it left the old level and when it reached the new. On a digital channel they are
/// one.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    /// At 10 % of the way.
    pub start: f64,
    /// At 90 % of the way.
    pub end: f64,
}

/// A time for which a signal is on. An edge outside the capture is `None`.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    /// Its start.
    pub rise: Option<Crossing>,
    /// Its end.
    pub fall: Option<Crossing>,
}

impl Interval {
    pub(super) fn time(&self, edge: Edge) -> Option<f64> {
        let crossing = if edge.is_up() { self.rise } else { self.fall }?;
        Some(if edge.is_settled() { crossing.end } else { crossing.start })
    }

    pub(super) fn start(&self) -> f64 {
        self.rise.map_or(f64::NEG_INFINITY, |edge| edge.start)
    }

    pub(super) fn end(&self) -> f64 {
        self.fall.map_or(f64::INFINITY, |edge| edge.end)
    }
}

/// A stretch of pulses.
#[derive(Clone, Copy, Debug)]
pub struct Pwm {
    /// When it starts.
    pub start: f64,
    /// The shortest and the longest period.
    pub period: [f64; 2],
    /// The lowest and the highest duty, from 0 to 1.
    pub duty: [f64; 2],
}

/// Edges that follow each other closely.
struct Burst {
    first: Crossing,
    last: Crossing,
    edges: u32,
    starts_high: bool,
    last_rise: Option<f64>,
    pwm: Option<Pwm>,
}

pub(super) struct Pulses {
    /// A pause longer than this ends a burst.
    idle: f64,
    is_rail: bool,
    /// Whether the channel may be a clock or a sync, which is off when it stops at either level.
    may_be_clock: bool,
    inverted: bool,
    /// The first level with its time, and the present level.
    levels: Option<(bool, f64, bool)>,
    bursts: Vec<Burst>,
}

impl Pulses {
    pub(super) fn new(model: &Model, signal: usize, inverted: bool) -> Self {
        let (name, kind) = &model.power.signals[signal];
        let slowest = model
            .figure(Block::Backlight, "pwm_frequency")
            .and_then(|row| u32::try_from(row.min?).ok())
            .filter(|rate| *rate > 0);
        let idle = match name.as_str() {
            // Longer than a frame at 24 Hz, for a probe on the vertical sync.
            "video" => 50e6,
            "pwm" | "backlight" => {
                slowest.map_or(0.0, |millihertz| 2e12 / f64::from(millihertz)).max(20e6)
            }
            _ => -1.0,
        };
        Self {
            idle,
            is_rail: *kind == SignalKind::Rail,
            may_be_clock: name == "video",
            inverted,
            levels: None,
            bursts: Vec::new(),
        }
    }

    pub(super) fn restart(&mut self) {
        self.levels = None;
        self.bursts = Vec::new();
    }

    #[inline]
    pub(super) fn level(&mut self, high: bool, at: Crossing) {
        let high = high != self.inverted;
        match &mut self.levels {
            Some((.., now)) if *now == high => {}
            // A simulator sets a variable twice at time zero, which is no edge.
            Some((first, since, now)) if at.end <= *since => (*first, *now) = (high, high),
            Some((.., now)) => {
                *now = high;
                self.edge(high, at);
            }
            None => self.levels = Some((high, at.end, high)),
        }
    }

    fn edge(&mut self, high: bool, mut at: Crossing) {
        if !self.is_rail {
            at.start = f64::midpoint(at.start, at.end);
            at.end = at.start;
        }
        let last_rise = high.then_some(at.end);
        let Some(burst) =
            self.bursts.last_mut().filter(|burst| at.start - burst.last.end <= self.idle)
        else {
            if self.bursts.len() <= MAX_BURSTS {
                self.bursts.push(Burst {
                    first: at,
                    last: at,
                    edges: 1,
                    starts_high: !high,
                    last_rise,
                    pwm: None,
                });
            }
            return;
        };
        // The first period is left out, since a timer may start part of the way through one.
        if let Some(rise) = burst.last_rise.filter(|rise| high && burst.edges > 3 && at.end > *rise)
        {
            let period = at.end - rise;
            let duty = (burst.last.end - rise) / (at.end - rise);
            let pwm = burst.pwm.get_or_insert(Pwm {
                start: burst.first.end,
                period: [period; 2],
                duty: [duty; 2],
            });
            pwm.period = [pwm.period[0].min(period), pwm.period[1].max(period)];
            pwm.duty = [pwm.duty[0].min(duty), pwm.duty[1].max(duty)];
        }
        burst.last = at;
        burst.last_rise = last_rise.or(burst.last_rise);
        // Only whether it is odd matters once it is large.
        burst.edges = if burst.edges > 1000 { burst.edges - 1 } else { burst.edges + 1 };
    }

    /// The intervals and the stretches of pulses in a capture that ends at `end`, or `None` if
    /// there are too many.
    pub(super) fn finish(self, end: f64) -> Option<(Vec<Interval>, Vec<Pwm>)> {
        if self.bursts.len() > MAX_BURSTS {
            return None;
        }
        let (starts_high, since, _) = self.levels.unwrap_or_default();
        let is_clock = self.may_be_clock && self.bursts.iter().any(|burst| burst.edges >= 8);
        let mut intervals = Vec::new();
        if starts_high && !is_clock {
            intervals.push(Interval { rise: None, fall: None });
        }
        for burst in self.bursts.iter().filter(|burst| !is_clock || burst.edges > 2) {
            let ends_high = burst.starts_high != (burst.edges % 2 == 1);
            // Pulses within a period of either end of the capture may go on beyond it.
            let period = burst.pwm.map_or(-1.0, |pwm| pwm.period[1]);
            if is_clock || !burst.starts_high {
                intervals.push(Interval {
                    rise: Some(burst.first).filter(|first| first.start - since > period),
                    fall: None,
                });
            }
            if let Some(open) = intervals.last_mut().filter(|_| is_clock || !ends_high) {
                open.fall = Some(burst.last).filter(|last| end - last.end > period);
            }
        }
        Some((intervals, self.bursts.iter().filter_map(|burst| burst.pwm).collect()))
    }
}
