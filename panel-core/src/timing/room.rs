//! The values that one axis may take, and how its blanking is shared out.

use super::axis::{AxisLimits, Rules};
use super::controller::{Ends, Reach};
use crate::kind::Kind;
use crate::limits::Limits;
use crate::mode::{Axis, Polarity};
use crate::number::{attempt, clamp_u16, div_up, max, min, or};
use crate::quantity::raw;
use crate::units::Count;
use crate::violation::{Problem, Violation};

/// An inclusive range, counted in steps of the axis's multiple.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) low: i64,
    pub(super) high: i64,
}

impl Span {
    pub(super) const fn clamp(self, value: i64) -> i64 {
        min(max(value, self.low), self.high)
    }
}

/// The values one axis may take under both the panel's limits and the controller's.
pub(super) struct Room {
    pub(super) active: i64,
    pub(super) step: i64,
    front: Span,
    sync: Span,
    back: Span,
    /// Sync and back porch together.
    tail: Span,
    pub(super) blanking: Span,
    /// Front porch, sync and back porch that the datasheet uses, in pixels or lines.
    usual: [i64; 3],
    pub(super) usual_blanking: i64,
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

const fn part(row: &Limits<Count>, reach: Ends, step: i64) -> Result<Span, Violation> {
    let (low, high) = row.bounds();
    let least = reach.least as i64;
    if least > or(high, least) {
        let problem = Problem::Outside { value: least, min: None, max: high };
        return Err(row.refuse(problem).hint("the controller can give no less"));
    }
    let high = min(or(high, i64::MAX), reach.most as i64);
    span(row, max(least, or(low, 1)), high, step, "the controller can give no more")
}

impl Room {
    pub(super) const fn new(
        limits: &AxisLimits,
        reach: Reach,
        step: i64,
        rules: Rules,
        preferred: Option<Axis>,
    ) -> Result<Self, Violation> {
        let sync_in_back = rules.sync_in_back;
        let active = limits.active as i64;
        if active % step != 0 {
            let violation =
                limits.refuse(limits.active_name, Problem::NotMultiple { value: active, of: step });
            return Err(violation.hint("the controller cannot send this width"));
        }
        let front = attempt!(part(&limits.front, reach.front, step));
        let mut sync = attempt!(part(&limits.sync, reach.sync, step));
        sync.low = max(sync.low, 1);
        let (back, mut tail) = if sync_in_back {
            let back = attempt!(span(
                &limits.back,
                reach.back.least as i64,
                reach.back.most as i64,
                step,
                "the controller can give no more"
            ));
            let (low, high) = limits.back.bounds();
            let low = max(or(low, 0), (sync.low + back.low) * step);
            let high = min(or(high, i64::MAX), (sync.high + back.high) * step);
            (back, attempt!(span(&limits.back, low, high, step, "the controller can give no more")))
        } else {
            let back = attempt!(part(&limits.back, reach.back, step));
            (back, Span { low: sync.low + back.low, high: sync.high + back.high })
        };

        let (earliest, latest) = limits.start.bounds();
        let earliest = max(or(earliest, 0), tail.low * step);
        let latest = min(or(latest, i64::MAX), min(tail.high * step, reach.start as i64));
        tail = attempt!(span(
            &limits.start,
            earliest,
            latest,
            step,
            "the controller can give no more"
        ));
        if let (true, Some(preferred)) = (rules.counts_from_sync, preferred) {
            let start = preferred.sync as i64 + preferred.back as i64;
            let hint = "without data enable, another sync plus back porch moves the picture";
            tail = attempt!(span(&limits.back, start, min(start, tail.high * step), step, hint));
            let pulse = preferred.sync as i64 / step;
            if sync.clamp(pulse) == pulse && back.clamp(tail.low - pulse) == tail.low - pulse {
                sync = Span { low: pulse, high: pulse };
            }
        }
        let (blank_low, blank_high) = limits.blanking.bounds();
        let (period_low, period_high) = limits.period.bounds();
        let printed = max(or(blank_low, 0), or(period_low, 0).saturating_sub(active));
        let low = max((front.low + tail.low) * step, max(printed, limits.shortest_blanking(rules)));
        let hint = "the controller's largest total allows no more";
        attempt!(span(&limits.period, low.saturating_add(active), reach.total as i64, step, hint));
        let longest = min(or(period_high, i64::MAX), reach.total as i64).saturating_sub(active);
        let high = min(min(or(blank_high, i64::MAX), longest), (front.high + tail.high) * step);
        let hint = "the largest porches and sync add up to no more";
        let blanking = attempt!(span(&limits.blanking, low, high, step, hint));

        let (usual, polarity) = match preferred {
            Some(preferred) => (
                [preferred.front as i64, preferred.sync as i64, preferred.back as i64],
                preferred.polarity,
            ),
            None => (typical_parts(limits, sync_in_back), Polarity::Negative),
        };
        let usual_blanking = match (preferred, raw(limits.period.typ)) {
            (None, Some(period)) => period.saturating_sub(active),
            (None, None) => or(raw(limits.blanking.typ), usual[0] + usual[1] + usual[2]),
            (Some(preferred), _) => preferred.blanking() as i64,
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

    /// Whether the limits and the controller allow `axis` as it is.
    pub(super) const fn allows(&self, axis: &Axis) -> bool {
        self.holds(self.front, axis.front as i64)
            && self.holds(self.sync, axis.sync as i64)
            && self.holds(self.back, axis.back as i64)
            && self.holds(self.tail, axis.sync as i64 + axis.back as i64)
            && self.holds(self.blanking, axis.blanking() as i64)
    }

    const fn holds(&self, span: Span, value: i64) -> bool {
        value % self.step == 0 && span.clamp(value / self.step) == value / self.step
    }

    pub(super) const fn total(&self, blanking: i64) -> i64 {
        self.active + blanking * self.step
    }

    /// How far `blanking` lies from the datasheet's, in thousandths of the total.
    pub(super) const fn oddness(&self, blanking: i64) -> i64 {
        (blanking * self.step - self.usual_blanking).abs() * 1000 / self.total(blanking)
    }

    /// Shares `blanking` out in the datasheet's proportions, as far as the limits allow.
    pub(super) const fn split(&self, blanking: i64) -> Axis {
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
        _ => match (raw(limits.front.typ), raw(limits.start.typ)) {
            (Some(front), Some(start))
                if limits.period.typ.is_none() && limits.blanking.typ.is_none() =>
            {
                let start = clamp_u16(start) as i64;
                let least = or(limits.sync.bounds().0, 1);
                let sync = min(start, or(raw(limits.sync.typ), max(start / 4, least)));
                [clamp_u16(front) as i64, sync, start - sync]
            }
            _ => [1, 1, 2],
        },
    }
}
