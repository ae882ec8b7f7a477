//! Turns a channel's edges into the times its signal is on. A channel is on while it toggles.

use panel_compiler::__internal::model::{Block, Model};
use panel_core::power::{Edge, SignalKind};

const MAX_BURSTS: usize = 100_000;

/// Longer than a frame at 24 Hz, in nanoseconds, for a probe on the vertical sync.
pub(super) const LONGEST_FRAME: f64 = 50e6;

/// The longest period of a PWM, in nanoseconds: if a channel shows that `vdd` stays on meanwhile,
/// and if the pulses may as well be power cycles.
const SLOWEST: [f64; 2] = [2.5e9, 250e6];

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
#[derive(Clone, Copy)]
struct Burst {
    first: Crossing,
    last: Crossing,
    edges: u32,
    starts_high: bool,
    last_rise: Option<f64>,
    pwm: Option<Pwm>,
}

impl Burst {
    /// The time of its rise and of its fall, if it has at most one of each.
    fn lone_edges(&self) -> Option<[Option<f64>; 2]> {
        let second = (self.edges == 2).then_some(self.last.end);
        let first = Some(self.first.end);
        (self.edges <= 2).then_some(if self.starts_high {
            [second, first]
        } else {
            [first, second]
        })
    }
}

/// The first of `bursts` as one, and how many they are, if they are steady pulses of a slow PWM.
fn slow_pwm(bursts: &[Burst], is_one_period: impl Fn(f64, f64) -> bool) -> Option<(Burst, usize)> {
    let mut rise = bursts[0].lone_edges()?[0]?;
    let mut fall = bursts[0].last.end;
    let mut pwm = Pwm { start: rise, period: [f64::INFINITY, 0.0], duty: [1.0, 0.0] };
    let (mut periods, mut count) = (0, 1);
    for (index, burst) in bursts.iter().enumerate().skip(1) {
        let Some([next_rise, next_fall]) = burst.lone_edges() else { break };
        if burst.starts_high {
            fall = burst.first.end;
        }
        let Some(next_rise) = next_rise else {
            count = if fall - rise <= pwm.period[1] { index + 1 } else { count };
            continue;
        };
        let period = next_rise - rise;
        let range = [pwm.period[0].min(period), pwm.period[1].max(period)];
        if !is_one_period(rise, next_rise) || range[1] > 1.25 * range[0] {
            break;
        }
        let duty = (fall - rise) / period;
        pwm.period = range;
        pwm.duty = [pwm.duty[0].min(duty), pwm.duty[1].max(duty)];
        (rise, fall) = (next_rise, next_fall.unwrap_or(fall));
        (periods, count) = (periods + 1, index + 1);
    }
    let edges = bursts[..count].iter().map(|burst| burst.edges).sum();
    let joined = Burst { last: bursts[count - 1].last, edges, pwm: Some(pwm), ..bursts[0] };
    (periods >= 2).then_some((joined, count))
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
            "video" => LONGEST_FRAME,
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

    /// The time of the first level.
    pub(super) fn since(&self) -> f64 {
        self.levels.map_or(f64::INFINITY, |(_, since, _)| since)
    }

    /// Joins steady pulses that are too far apart to be one burst. `supply` is when `vdd` was on.
    pub(super) fn join_slow_pwm(&mut self, supply: Option<&[Interval]>) {
        if self.bursts.len() > MAX_BURSTS {
            return;
        }
        let is_one_period = |from: f64, to: f64| match supply {
            Some(supply) => {
                let stops = |time: f64| supply.partition_point(|on| on.end() < time);
                to - from <= SLOWEST[0] && stops(from) == stops(to)
            }
            None => to - from <= SLOWEST[1],
        };
        let mut joined = Vec::new();
        let mut rest = &self.bursts[..];
        while let Some(first) = rest.first() {
            let (burst, count) = slow_pwm(rest, is_one_period).unwrap_or((*first, 1));
            joined.push(burst);
            rest = &rest[count..];
        }
        self.bursts = joined;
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
