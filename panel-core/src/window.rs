//! The values that a check accepts: a row's printed ends, what closes its open ones, and its rating.

use crate::number::{max, min, or, scale};

pub(crate) const MILLION: i64 = 1_000_000;

/// How far beyond the printed figures an open end lies, in parts per million.
const MARGIN: i64 = 100_000;

/// The temperature at which datasheets give their figures, in thousandths of a degree.
const ROOM_TEMPERATURE: i64 = 25_000;

/// What a row is to a board, which decides what an open end means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A property of the panel, such as its luminance. It is checked on its printed sides.
    Property,
    /// Something that the board must give enough of, and that burns: a supply, a high level, an LED
    /// current.
    Drive,
    /// A rating, inside which zero always lies.
    Floor,
    /// Something that the board sets, and that does not burn: a PWM, an LVDS level.
    Setting,
    /// Something that is best at zero: a low level, a ripple.
    Quiet,
    /// A range of temperatures.
    Climate,
}

/// What an enforced end rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// The spec states it, in this row or in another such as a rating.
    Stated,
    /// It is worked out from a typical value, a mode or the other end.
    Inferred,
    /// There is none, so that side is not checked.
    Open,
}

impl Basis {
    /// That of the end `enforced`, where the spec's rows alone give `stated`.
    pub const fn of(enforced: Option<i64>, stated: Option<i64>) -> Self {
        match (enforced, stated) {
            (None, _) => Self::Open,
            (Some(enforced), Some(stated)) if enforced == stated => Self::Stated,
            (Some(_), _) => Self::Inferred,
        }
    }
}

/// A share of a supply, in parts per million, plus an offset. A plain figure has no share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// The share.
    pub share: i64,
    /// The offset, in stored steps.
    pub offset: i64,
}

impl Level {
    /// A level that follows no supply.
    pub const fn fixed(value: i64) -> Self {
        Self { share: 0, offset: value }
    }

    /// The level at this supply, rounded down.
    pub const fn at(self, supply: i64) -> i64 {
        scale(supply, self.share, MILLION).saturating_add(self.offset)
    }
}

/// One end of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct End {
    /// What the row prints.
    pub(crate) printed: Option<Level>,
    /// A bound from another row, such as a rating.
    pub(crate) bound: Option<i64>,
    /// One that follows the supply.
    pub(crate) relative_bound: Option<Level>,
}

/// Which end. The stricter of two low ends is the greater.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Low,
    High,
}

impl Side {
    pub(crate) const fn stricter(self, a: Option<i64>, b: Option<i64>) -> Option<i64> {
        match (a, b, self) {
            (Some(a), Some(b), Self::Low) => Some(max(a, b)),
            (Some(a), Some(b), Self::High) => Some(min(a, b)),
            (one, None, _) | (None, one, _) => one,
        }
    }

    /// `value` moved outwards by `share` parts per million of its size.
    const fn beyond(self, value: i64, share: i64) -> i64 {
        let step = scale(value.saturating_abs(), share, MILLION);
        match self {
            Self::Low => value.saturating_sub(step),
            Self::High => value.saturating_add(step),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub(crate) role: Role,
    pub(crate) low: End,
    pub(crate) typical: Option<Level>,
    pub(crate) high: End,
    /// The lowest and the highest value of the supply that levels follow.
    pub(crate) supply: Option<(i64, i64)>,
    /// How high an open top may reach without a rating: for a logic level, the supply's maximum.
    pub(crate) reach: Option<i64>,
    /// The board's own margin for open ends.
    pub(crate) margin: Option<i64>,
}

impl Window {
    pub(crate) const UNKNOWN: Self = {
        let open = End { printed: None, bound: None, relative_bound: None };
        Self {
            role: Role::Property,
            low: open,
            typical: None,
            high: open,
            supply: None,
            reach: None,
            margin: None,
        }
    };

    const fn end(&self, side: Side) -> &End {
        match side {
            Side::Low => &self.low,
            Side::High => &self.high,
        }
    }

    /// `level` as an end that holds at every supply.
    const fn resolve(&self, level: Option<Level>, side: Side) -> Option<i64> {
        match (level, self.supply) {
            (Some(level), Some((low, high))) => {
                side.stricter(Some(level.at(low)), Some(level.at(high)))
            }
            (Some(level), None) => Some(level.offset),
            (None, _) => None,
        }
    }

    const fn bound(&self, side: Side) -> Option<i64> {
        let end = self.end(side);
        side.stricter(end.bound, self.resolve(end.relative_bound, side))
    }

    /// The end as the spec states it, in this row or another.
    pub(crate) const fn stated(&self, side: Side) -> Option<i64> {
        side.stricter(self.resolve(self.end(side).printed, side), self.bound(side))
    }

    /// Whether the row prints neither end.
    pub(crate) const fn is_lone(&self) -> bool {
        self.low.printed.is_none() && self.high.printed.is_none()
    }

    /// What stands for an end that the row leaves open. `None` leaves it to the rating.
    const fn closing(&self, side: Side) -> Option<i64> {
        let other = match side {
            Side::Low => self.high.printed,
            Side::High => self.low.printed,
        };
        let typical = self.resolve(self.typical, side);
        let Some(nearest) = (if typical.is_some() { typical } else { self.resolve(other, side) })
        else {
            return None;
        };
        let is_rated = self.bound(side).is_some();
        let faces_zero = matches!(side, Side::Low) == (nearest >= 0);
        match self.role {
            Role::Property if self.margin.is_none() => None,
            Role::Setting | Role::Quiet | Role::Climate if typical.is_none() => None,
            Role::Floor | Role::Quiet if faces_zero && !self.is_lone() => {
                if is_rated {
                    None
                } else {
                    Some(0)
                }
            }
            // A rating is no operating limit, so it does not widen a row that has only a typical value.
            _ if self.is_lone() => Some(side.beyond(nearest, or(self.margin, 0))),
            Role::Climate if is_rated => None,
            Role::Climate => Some(match side {
                Side::Low => min(nearest, ROOM_TEMPERATURE),
                Side::High => max(nearest, ROOM_TEMPERATURE),
            }),
            // Towards zero a rating says only what does no harm, not what works.
            _ if is_rated && !faces_zero => None,
            _ => {
                let end = side.beyond(nearest, or(self.margin, MARGIN));
                Some(if matches!(side, Side::High) { max(end, or(self.reach, end)) } else { end })
            }
        }
    }

    /// The end that a check enforces.
    pub(crate) const fn enforced(&self, side: Side) -> Option<i64> {
        if self.end(side).printed.is_some() {
            self.stated(side)
        } else {
            side.stricter(self.closing(side), self.bound(side))
        }
    }

    /// The most that the row may turn out to be: its maximum, or else a margin above its other figures.
    pub(crate) const fn outermost(&self, side: Side) -> Option<i64> {
        if self.end(side).printed.is_some() {
            return self.resolve(self.end(side).printed, side);
        }
        match self.resolve(self.typical, side) {
            Some(typical) => Some(side.beyond(typical, or(self.margin, MARGIN))),
            None => None,
        }
    }
}
