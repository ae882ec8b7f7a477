//! The limits of a line or of a frame.

use crate::kind::Kind;
use crate::limits::{Limits, OPEN_END};
use crate::mode::{Axis, Polarity};
use crate::number::{attempt, cover, min, or, scale};
use crate::units::Count;
use crate::violation::{Problem, Violation};
use crate::window::MILLION;

/// The limits of one direction, in pixels or in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AxisLimits {
    /// The visible part.
    pub active: u16,
    /// The whole period.
    pub period: Limits<Count>,
    /// Front porch, sync and back porch together.
    pub blanking: Limits<Count>,
    /// The front porch.
    pub front: Limits<Count>,
    /// The sync pulse.
    pub sync: Limits<Count>,
    /// The back porch. It includes the sync pulse if [`sync_in_back_porch`](super::Timing::sync_in_back_porch) is set.
    pub back: Limits<Count>,
    /// The sync pulse and the back porch together.
    pub start: Limits<Count>,
    pub(super) active_name: &'static str,
    polarity_name: &'static str,
    /// The shortest blanking among the datasheet's modes, with each part at its minimum if it has one.
    shortest_used: Option<i64>,
    /// The least and the most of sync and back porch together among them.
    pub(super) starts_used: Option<(i64, i64)>,
    /// The level of the sync pulse, if the panel reads it.
    pub(super) polarity: Option<Polarity>,
}

/// What the rest of the timing table says about one direction.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) sync_in_back: bool,
    /// Whether the panel has no data enable, and counts from the sync pulse to the picture.
    pub(super) counts_from_sync: bool,
    /// Whether the spec gives the level of the sync pulse.
    pub(super) states_polarity: bool,
    /// How far below the datasheet's blanking the board may go, in parts per million.
    pub(super) margin: i64,
}

/// The limits of one direction that follow from the datasheet's modes.
#[derive(Clone, Copy, Debug)]
pub struct Enforced {
    /// The shortest blanking, or zero where a printed row sets it.
    pub shortest_blanking: i64,
    /// The least and the most of sync and back porch together, for a panel without data enable.
    pub start: Option<(i64, i64)>,
    /// The level of the sync pulse, if the panel reads it and the spec states it.
    pub polarity: Option<Polarity>,
}

const fn word(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Negative => "negative",
        Polarity::Positive => "positive",
    }
}

impl AxisLimits {
    pub(super) const fn unknown(
        panel: &'static str,
        active: u16,
        names: [&'static str; 8],
    ) -> Self {
        Self {
            active,
            active_name: names[0],
            period: Limits::unknown(panel, names[1]),
            blanking: Limits::unknown(panel, names[2]),
            front: Limits::unknown(panel, names[3]),
            sync: Limits::unknown(panel, names[4]),
            back: Limits::unknown(panel, names[5]),
            polarity_name: names[6],
            start: Limits::unknown(panel, names[7]),
            shortest_used: None,
            starts_used: None,
            polarity: None,
        }
    }

    pub(super) const fn refuse(&self, name: &'static str, problem: Problem) -> Violation {
        Violation::new(self.period.panel, name, Kind::Integer, problem)
    }

    const fn check_active(&self, active: u16) -> Result<(), Violation> {
        if active == self.active {
            return Ok(());
        }
        let wanted = Some(self.active as i64);
        Err(self.refuse(
            self.active_name,
            Problem::Outside { value: active as i64, min: wanted, max: wanted },
        ))
    }

    /// Records one of the datasheet's modes.
    pub(super) const fn note(&mut self, axis: &Axis, sync_in_back: bool) {
        let front = or(self.front.bounds().0, axis.front as i64);
        let sync = or(self.sync.bounds().0, axis.sync as i64);
        let start = axis.sync as i64 + axis.back as i64;
        let shortest_start = match (self.back.bounds().0, sync_in_back) {
            (back, true) => or(back, start),
            (back, false) => sync + or(back, axis.back as i64),
        };
        let shortest = min(front + shortest_start, axis.blanking() as i64);
        self.shortest_used = Some(min(shortest, or(self.shortest_used, shortest)));
        self.starts_used = cover(self.starts_used, Some(start));
    }

    /// The shortest blanking that is known to work, where the table prints no minimum for it.
    pub(super) const fn shortest_blanking(&self, rules: Rules) -> i64 {
        if self.blanking.bounds().0.is_some() || self.period.bounds().0.is_some() {
            return 0;
        }
        let used = or(self.shortest_used, 0);
        let typical = match (self.blanking.typ, self.period.typ) {
            (Some(blanking), _) => blanking.0,
            (None, Some(period)) => period.0 - self.active as i64,
            (None, None) => used,
        };
        let shortest = min(used, typical);
        shortest - scale(shortest, min(rules.margin, MILLION), MILLION)
    }

    pub(super) const fn enforced(&self, rules: Rules) -> Enforced {
        Enforced {
            shortest_blanking: self.shortest_blanking(rules),
            start: if rules.counts_from_sync { self.starts_used } else { None },
            polarity: if rules.states_polarity { self.polarity } else { None },
        }
    }

    pub(super) const fn check(&self, axis: &Axis, rules: Rules) -> Result<(), Violation> {
        let start = axis.sync as i64 + axis.back as i64;
        attempt!(self.check_active(axis.active));
        attempt!(self.blanking.admits(axis.blanking() as i64));
        attempt!(self.period.admits(axis.total() as i64));
        attempt!(self.front.admits(axis.front as i64));
        attempt!(self.sync.admits(axis.sync as i64));
        if axis.sync == 0 {
            return Err(self.sync.refuse(Problem::Outside { value: 0, min: Some(1), max: None }));
        }
        attempt!(self.back.admits(if rules.sync_in_back { start } else { axis.back as i64 }));
        attempt!(self.start.admits(start));
        let enforced = self.enforced(rules);
        let shortest = enforced.shortest_blanking;
        if (axis.blanking() as i64) < shortest {
            let problem =
                Problem::Outside { value: axis.blanking() as i64, min: Some(shortest), max: None };
            return Err(self.blanking.refuse(problem).hint(OPEN_END));
        }
        if let Some((low, high)) = enforced.start
            && (start < low || start > high)
        {
            let violation = self.back.refuse(Problem::Outside {
                value: start,
                min: Some(low),
                max: Some(high),
            });
            return Err(violation.hint(
                "counted with the sync pulse; without data enable, another value moves the picture",
            ));
        }
        match enforced.polarity {
            Some(wanted) if wanted as u8 != axis.polarity as u8 => {
                let problem = Problem::Differs { found: word(axis.polarity), wanted: word(wanted) };
                Err(self.refuse(self.polarity_name, problem))
            }
            _ => Ok(()),
        }
    }
}
