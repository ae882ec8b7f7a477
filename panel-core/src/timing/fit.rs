//! Finding the legal mode closest to a wanted refresh rate.

use super::controller::{Controller, Reach};
use super::{AxisLimits, Timing};
use crate::kind::Kind;
use crate::limits::Limits;
use crate::mode::{Axis, Mode, Polarity, rate};
use crate::number::{attempt, clamp_u16, div_up, each, max, min, or};
use crate::quantity::raw;
use crate::units::{Count, Hertz};
use crate::violation::{Problem, Violation, required};

/// An inclusive range, counted in steps of the axis's multiple.
#[derive(Clone, Copy)]
struct Span {
    low: i64,
    high: i64,
}

impl Span {
    const fn clamp(self, value: i64) -> i64 {
        min(max(value, self.low), self.high)
    }
}

/// The values one axis may take under both the panel's limits and the controller's.
struct Room {
    active: i64,
    step: i64,
    front: Span,
    sync: Span,
    back: Span,
    /// Sync and back porch together.
    tail: Span,
    blanking: Span,
    /// Front porch, sync and back porch that the datasheet uses, in pixels or lines.
    usual: [i64; 3],
    usual_blanking: i64,
    polarity: Polarity,
}

/// The steps inside `low..=high`, or the violation of the row that leaves none.
const fn span(
    row: &Limits<Count>,
    low: i64,
    high: i64,
    step: i64,
    hint: &'static str,
) -> Result<Span, Violation> {
    let span = Span { low: div_up(low, step), high: high.div_euclid(step) };
    if span.low <= span.high {
        return Ok(span);
    }
    let problem =
        Problem::Outside { value: span.high.saturating_mul(step), min: Some(low), max: None };
    Err(Violation::new(row.panel, row.name, Kind::Integer, problem).hint(hint))
}

const fn part(row: &Limits<Count>, reach: u16, step: i64) -> Result<Span, Violation> {
    let (low, high) = row.bounds();
    span(
        row,
        max(0, or(low, 1)),
        min(or(high, i64::MAX), reach as i64),
        step,
        "the controller can give no more",
    )
}

impl Room {
    const fn new(
        limits: &AxisLimits,
        reach: Reach,
        step: i64,
        sync_in_back: bool,
        own: Option<Axis>,
    ) -> Result<Self, Violation> {
        let active = limits.active as i64;
        if active % step != 0 {
            let violation =
                limits.refuse(limits.active_name, Problem::NotMultiple { value: active, of: step });
            return Err(violation.hint("the controller cannot send this width"));
        }
        let front = attempt!(part(&limits.front, reach.front, step));
        let mut sync = attempt!(part(&limits.sync, reach.sync, step));
        sync.low = max(sync.low, 1);
        let (back, tail) = if sync_in_back {
            let back = Span { low: 0, high: reach.back as i64 / step };
            let (low, high) = limits.back.bounds();
            let low = max(or(low, 0), sync.low * step);
            let high = min(or(high, i64::MAX), (sync.high + back.high) * step);
            (back, attempt!(span(&limits.back, low, high, step, "the controller can give no more")))
        } else {
            let back = attempt!(part(&limits.back, reach.back, step));
            (back, Span { low: sync.low + back.low, high: sync.high + back.high })
        };

        let (blank_low, blank_high) = limits.blanking.bounds();
        let (period_low, period_high) = limits.period.bounds();
        let mut low = max(
            (front.low + tail.low) * step,
            max(or(blank_low, 0), or(period_low, 0).saturating_sub(active)),
        );
        let unstated =
            blank_low.is_none() && period_low.is_none() && limits.back.bounds().0.is_none();
        if let (true, Some(own)) = (unstated, own) {
            // No minimum is printed, so nothing shorter than the datasheet's own mode is known to work.
            low = max(low, own.blanking() as i64);
        }
        let hint = "the controller's largest total allows no more";
        attempt!(span(&limits.period, low.saturating_add(active), reach.total as i64, step, hint));
        let longest = min(or(period_high, i64::MAX), reach.total as i64).saturating_sub(active);
        let high = min(min(or(blank_high, i64::MAX), longest), (front.high + tail.high) * step);
        let hint = "the largest porches and sync add up to no more";
        let blanking = attempt!(span(&limits.blanking, low, high, step, hint));

        let (usual, polarity) = match own {
            Some(own) => ([own.front as i64, own.sync as i64, own.back as i64], own.polarity),
            None => (typical_parts(limits, sync_in_back), Polarity::Negative),
        };
        let usual_blanking = match (own, raw(limits.period.typ)) {
            (None, Some(period)) => period.saturating_sub(active),
            (None, None) => or(raw(limits.blanking.typ), usual[0] + usual[1] + usual[2]),
            (Some(own), _) => own.blanking() as i64,
        };
        let usual_blanking = blanking.clamp(usual_blanking / step) * step;
        Ok(Self {
            active,
            step,
            front,
            sync,
            back,
            tail,
            blanking,
            usual,
            usual_blanking,
            polarity,
        })
    }

    const fn total(&self, blanking: i64) -> i64 {
        self.active + blanking * self.step
    }

    /// How far `blanking` lies from the datasheet's, in thousandths of the total.
    const fn oddness(&self, blanking: i64) -> i64 {
        (blanking * self.step - self.usual_blanking).abs() * 1000 / self.total(blanking)
    }

    /// Shares `blanking` out in the datasheet's proportions, as far as the limits allow.
    const fn split(&self, blanking: i64) -> Axis {
        let whole = max(1, self.usual[0] + self.usual[1] + self.usual[2]);
        // Some receivers miss a porch or a pulse of one, so each gets two where there is room.
        let least = if blanking >= 6 { 2 } else { 1 };
        let fronts = Span {
            low: max(self.front.low, blanking - self.tail.high),
            high: min(self.front.high, blanking - self.tail.low),
        };
        let front =
            fronts.clamp(max(least, min(blanking * self.usual[0] / whole, blanking - 2 * least)));
        let tail = blanking - front;
        let syncs = Span {
            low: max(self.sync.low, tail - self.back.high),
            high: min(self.sync.high, tail - self.back.low),
        };
        let sync = syncs.clamp(max(least, min(blanking * self.usual[1] / whole, tail - least)));
        let step = self.step;
        Axis::new(
            clamp_u16(self.active),
            clamp_u16(front * step),
            clamp_u16(sync * step),
            clamp_u16((tail - sync) * step),
            self.polarity,
        )
    }
}

/// The typical porches and sync, or 1 : 1 : 2 for a table that gives only their sum.
const fn typical_parts(limits: &AxisLimits, sync_in_back: bool) -> [i64; 3] {
    match (raw(limits.front.typ), raw(limits.back.typ)) {
        (Some(front), Some(back)) => {
            let front = clamp_u16(front) as i64;
            let back = clamp_u16(back) as i64;
            let sync =
                clamp_u16(or(raw(limits.sync.typ), max(back / 4, or(limits.sync.bounds().0, 1))))
                    as i64;
            [front, sync, if sync_in_back { max(0, back - sync) } else { back }]
        }
        _ => [1, 1, 2],
    }
}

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
            attempt!(Room::new(
                &self.horizontal,
                host.horizontal,
                step,
                self.sync_in_back_porch,
                h
            )),
            attempt!(Room::new(&self.vertical, host.vertical, 1, self.sync_in_back_porch, v)),
        ))
    }

    /// The mode made of the table's typical column. Without a typical clock, the clock is the one
    /// that gives the typical refresh rate, to the nearest 10 kHz.
    #[doc(hidden)]
    pub const fn typical_mode(&self) -> Result<Mode, Violation> {
        let (h, v) = attempt!(self.rooms(&Controller::new(Hertz::hz(0))));
        let across = h.usual_blanking / h.step;
        let down = v.usual_blanking;
        let clock = match (raw(self.clock.typ), raw(self.refresh.typ)) {
            (Some(clock), _) => clock,
            (None, Some(refresh)) => {
                rate(refresh.saturating_mul(h.total(across) * v.total(down)), 10_000_000)
                    .saturating_mul(10_000_000)
            }
            (None, None) => {
                let problem = Problem::Stated("has no typical value, and neither has refresh");
                return Err(Violation::new(self.clock.panel, "clock", Kind::Frequency, problem));
            }
        };
        Ok(Mode::new(Hertz::from_raw(clock), h.split(across), v.split(down)))
    }

    /// The legal mode at `host`'s clock whose refresh rate is closest to the wanted one.
    ///
    /// Among modes equally close, to the millihertz, it takes the one most like the datasheet's.
    /// If there is none, the violation names the limit in the way.
    pub const fn try_fit_to(&self, host: &Controller) -> Result<Mode, Violation> {
        let clock = host.clock.0;
        attempt!(Self::check_rate(&self.clock, &self.allowed_clock(), clock));
        let (h, v) = attempt!(self.rooms(host));
        let allowed = self.allowed_refresh();
        let rates = Span {
            low: max(1, or(allowed.bounds().0, 1)),
            high: max(1, or(allowed.bounds().1, i64::MAX)),
        };
        let own = match self.preferred {
            Some(mode) => mode.refresh().0,
            None => 60_000,
        };
        let wanted = rates.clamp(or(raw(host.refresh), or(raw(self.refresh.typ), own)));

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
                let illegal = refresh < rates.low || refresh > rates.high;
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
        let mode = Mode::new(host.clock, h.split(best.0), v.split(best.1));
        if let Err(violation) = allowed.admits(mode.refresh().0) {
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
