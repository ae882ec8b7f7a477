//! Finding the legal mode closest to a wanted refresh rate.

use super::Timing;
use super::controller::Controller;
use super::room::{Room, Span};
use crate::kind::Kind;
use crate::mode::{Mode, rate};
use crate::number::{attempt, div_up, each, max, min, or};
use crate::quantity::raw;
use crate::units::Hertz;
use crate::violation::{Problem, Violation, required};

/// The datasheet's porches are kept while they miss the wanted refresh rate by at most one part in this many.
const CLOSE_ENOUGH: i64 = 200;

const fn least_common_multiple(a: i64, b: i64) -> i64 {
    let mut multiple = a;
    while multiple % b != 0 {
        multiple += a;
    }
    multiple
}

impl Timing {
    const fn rooms(&self, host: &Controller) -> Result<(Room, Room), Violation> {
        let step = least_common_multiple(max(1, host.multiple as i64), max(1, self.links as i64));
        let (h, v) = match self.preferred {
            Some(mode) => (Some(mode.horizontal), Some(mode.vertical)),
            None => (None, None),
        };
        Ok((
            attempt!(Room::new(&self.horizontal, host.horizontal, step, self.rules()[0], h)),
            attempt!(Room::new(&self.vertical, host.vertical, 1, self.rules()[1], v)),
        ))
    }

    /// The table with the period of a line held to what the line rate allows at `clock`.
    const fn at_clock(mut self, clock: i64) -> Self {
        let (slowest, fastest) = self.allowed_line_rate().bounds();
        // A minimum for the period takes the place of the shortest blanking known to work.
        let known = self.horizontal.active as i64 + self.enforced()[0].shortest_blanking;
        let shortest = match fastest {
            Some(fastest @ 1..) => Some(max(known, div_up(clock, fastest))),
            _ => None,
        };
        let longest = match slowest {
            Some(slowest @ 1..) => Some(clock / slowest),
            _ => None,
        };
        self.horizontal.period.tighten(shortest, longest);
        self
    }

    /// The mode made of the table's typical column. Without a typical clock, the clock is the one
    /// that gives the typical refresh rate or else line rate, to the nearest 10 kHz.
    #[doc(hidden)]
    pub const fn typical_mode(&self) -> Result<Mode, Violation> {
        let (h, v) = attempt!(self.rooms(&Controller::ANY));
        let across = h.usual_blanking / h.step;
        let down = v.usual_blanking;
        let clock = match (raw(self.clock.typ), raw(self.refresh.typ)) {
            (Some(clock), _) => clock,
            (None, Some(refresh)) => {
                rate(refresh.saturating_mul(h.total(across) * v.total(down)), 10_000_000)
                    .saturating_mul(10_000_000)
            }
            (None, None) if self.line_rate.typ.is_some() => {
                let exact = or(raw(self.line_rate.typ), 0).saturating_mul(h.total(across));
                rate(exact, 10_000_000).saturating_mul(10_000_000)
            }
            (None, None) => {
                let problem = Problem::Stated("has no typical value, and neither has refresh");
                return Err(Violation::new(self.clock.panel, "clock", Kind::Frequency, problem));
            }
        };
        Ok(Mode::new(Hertz::from_raw(clock), h.split(across), v.split(down)))
    }

    /// The refresh rates in millihertz that a mode at `clock` may have.
    const fn reachable_rates(&self, clock: i64) -> Span {
        let (slowest, fastest) = self.allowed_refresh().bounds();
        let mut low = max(1, or(slowest, 1));
        let mut high = or(fastest, i64::MAX);
        if let Some((slowest, fastest)) = self.paced {
            low = max(low, slowest);
            high = min(high, fastest);
        }
        let (fewest, most) = self.frame_pixels.bounds();
        if let Some(most) = most {
            low = max(low, rate(clock, most));
        }
        if let Some(fewest @ 1..) = fewest {
            high = min(high, rate(clock, fewest));
        }
        Span { low, high: max(1, high) }
    }

    /// The refresh rate that `host` asks for, or else the panel's own.
    const fn wanted_rate(&self, host: &Controller) -> i64 {
        let preferred_rate = match self.preferred {
            Some(mode) => mode.refresh().0,
            None => 60_000,
        };
        or(raw(host.refresh), or(raw(self.refresh.typ), preferred_rate))
    }

    /// The legal mode at `host`'s clock whose refresh rate is closest to the wanted one.
    ///
    /// It keeps the datasheet's porches while they come within 0.5 % of that rate.
    /// Among modes equally close, to the millihertz, it takes the one most like the datasheet's.
    /// For a controller without a clock, it takes the legal clock nearest to what those porches need.
    /// If there is no such mode, the violation names the limit in the way.
    pub const fn try_fit_to(&self, host: &Controller) -> Result<Mode, Violation> {
        let fitted = match host.clock {
            Some(clock) => self.fit_at(clock.0, host),
            None => self.fit_at_any_clock(host),
        };
        host.check(attempt!(fitted))
    }

    const fn fit_at_any_clock(&self, host: &Controller) -> Result<Mode, Violation> {
        let (h, v) = attempt!(self.rooms(host));
        let (slowest, fastest) = self.allowed_refresh().bounds();
        let rates = Span { low: or(slowest, 1), high: or(fastest, i64::MAX) };
        let pixels = (h.active + h.usual_blanking) * v.total(v.usual_blanking);
        let exact = rates.clamp(self.wanted_rate(host)).saturating_mul(pixels);
        let (slowest, fastest) = self.allowed_clock().bounds();
        let (fewest_lines, most_lines) = self.allowed_line_rate().bounds();
        let clocks = Span {
            low: max(or(slowest, 1), or(fewest_lines, 0).saturating_mul(h.total(h.blanking.low))),
            high: min(
                or(fastest, i64::MAX),
                or(most_lines, i64::MAX).saturating_mul(h.total(h.blanking.high)),
            ),
        };
        let most = or(raw(host.fastest), i64::MAX);
        // An EDID counts in steps of 10 kHz, so one of those is the most use.
        let round = rate(exact, 10_000_000).saturating_mul(10_000_000);
        let across = h.split(h.usual_blanking / h.step);
        let down = v.split(v.usual_blanking);
        let usual = match self.preferred {
            Some(preferred) => Mode::new(
                Hertz::from_raw(round),
                if h.allows(&preferred.horizontal) { preferred.horizontal } else { across },
                if v.allows(&preferred.vertical) { preferred.vertical } else { down },
            ),
            None => Mode::new(Hertz::from_raw(round), across, down),
        };
        if round <= most
            && round.abs_diff(exact) <= (exact / CLOSE_ENOUGH).unsigned_abs()
            && self.check(usual).is_ok()
        {
            return Ok(usual);
        }
        match self.fit_at(clocks.clamp(min(round, most)), host) {
            Ok(mode) => Ok(mode),
            Err(_) => self.fit_at(clocks.clamp(min(exact, most)), host),
        }
    }

    const fn fit_at(&self, clock: i64, host: &Controller) -> Result<Mode, Violation> {
        attempt!(self.check_clock(clock));
        // If no line keeps the line rate, the last check names that, and not a porch.
        let (h, v) = match self.at_clock(clock).rooms(host) {
            Ok(rooms) => rooms,
            Err(_) => attempt!(self.rooms(host)),
        };
        let rates = self.reachable_rates(clock);
        let wanted = rates.clamp(self.wanted_rate(host));

        if let Some(preferred) = self.preferred {
            let kept = Mode::new(Hertz::from_raw(clock), preferred.horizontal, preferred.vertical);
            let is_close =
                kept.refresh().0.abs_diff(wanted) <= (wanted / CLOSE_ENOUGH).unsigned_abs();
            if is_close
                && h.allows(&preferred.horizontal)
                && v.allows(&preferred.vertical)
                && self.check(kept).is_ok()
            {
                return Ok(kept);
            }
        }

        // Frames so short or so long that no line length reaches the wanted rate only get worse,
        // so the search covers the ones between and one on each side.
        let pixels = clock / wanted;
        let first = v.blanking.clamp(pixels / h.total(h.blanking.high) - v.active);
        let last = v.blanking.clamp(pixels / h.total(h.blanking.low) - v.active + 1);
        let mut best = (h.blanking.low, first);
        let mut score = (true, i64::MAX, i64::MAX);
        each!(down in first, last + 1 => {
            let lines = v.total(down);
            let below = (pixels / lines - h.active).div_euclid(h.step);
            each!(candidate in below, below.saturating_add(2) => {
                let across = h.blanking.clamp(candidate);
                let refresh = rate(clock, h.total(across) * lines);
                let illegal = refresh < rates.low
                    || refresh > rates.high
                    || self.frame_pixels.admits(h.total(across) * lines).is_err();
                let error = (refresh - wanted).abs();
                let oddness = h.oddness(across) + v.oddness(down);
                let better = if illegal == score.0 {
                    error < score.1 || (error == score.1 && oddness < score.2)
                } else {
                    score.0
                };
                if better {
                    best = (across, down);
                    score = (illegal, error, oddness);
                }
            });
        });
        let mode = Mode::new(Hertz::from_raw(clock), h.split(best.0), v.split(best.1));
        if let Err(violation) = self.refresh.admits(mode.refresh().0) {
            return Err(violation.hint(
                "no blanking that the panel and the controller allow comes closer at this clock",
            ));
        }
        self.check(mode)
    }

    /// [`try_fit_to`](Self::try_fit_to) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn fit_to(&self, host: &Controller) -> Mode {
        required(self.try_fit_to(host))
    }

    /// [`try_fit_to`](Self::try_fit_to) for a controller with no limits but its clock.
    pub const fn try_fit(&self, clock: Hertz) -> Result<Mode, Violation> {
        self.try_fit_to(&Controller::new(clock))
    }

    /// [`try_fit`](Self::try_fit) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn fit(&self, clock: Hertz) -> Mode {
        required(self.try_fit(clock))
    }
}
