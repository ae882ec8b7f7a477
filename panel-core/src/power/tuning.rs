//! A power table together with what a board knows about itself.

use super::table::{MAX_ROWS, MAX_SIGNALS, Power, Row, SignalKind};
use crate::kind::Kind;
use crate::number::{attempt, each, max, min, or};
use crate::quantity::raw;
use crate::units::{Hertz, Seconds};
use crate::violation::{Problem, Violation, required};

/// A power table with a board's real ramp times and longer waits. [`Power::tune`] starts one.
#[derive(Clone, Copy, Debug)]
pub struct Tuning<'a> {
    pub(super) power: Power<'a>,
    /// The shortest and longest ramp in nanoseconds, by signal: falling, then rising.
    pub(super) ramps: [[Option<(i64, i64)>; MAX_SIGNALS]; 2],
    /// Each row's minimum in nanoseconds, where the board has raised it.
    pub(super) minimums: [Option<i64>; MAX_ROWS],
    /// The slowest and fastest refresh rate in millihertz, where the board has stated them.
    pub(crate) rates: Option<(i64, i64)>,
}

impl<'a> Tuning<'a> {
    /// The row at position `i`, with any frames counted at the board's refresh rates.
    pub(super) const fn row(&self, i: usize) -> Row<'a> {
        let row = self.power.rows[i];
        match self.rates {
            Some((slowest, fastest)) => {
                row.counted(slowest, fastest, self.is_anchor(i, row.to.edge.is_up()))
            }
            None => row,
        }
    }
}

impl<'a> Power<'a> {
    /// The table as the datasheet has it, ready for a board to adjust.
    pub const fn tune(&self) -> Tuning<'a> {
        Tuning {
            power: *self,
            ramps: [[None; MAX_SIGNALS]; 2],
            minimums: [None; MAX_ROWS],
            rates: None,
        }
    }
}

impl Tuning<'static> {
    const fn refuse(&self, limit: &'static str, problem: Problem) -> Violation {
        Violation::new(self.power.panel, limit, Kind::Time, problem)
    }

    const fn within(&self, row: usize, value: i64) -> Result<(), Violation> {
        let row = self.row(row);
        let min = raw(row.min);
        let max = raw(row.max);
        if value < or(min, 0) || value > or(max, i64::MAX) {
            return Err(self.refuse(row.label, Problem::Outside { value, min, max }));
        }
        Ok(())
    }

    const fn ramp(
        mut self,
        rail: &'static str,
        up: bool,
        fastest: i64,
        slowest: i64,
    ) -> Result<Self, Violation> {
        let signal = match self.power.signal(rail) {
            Some(signal)
                if matches!(self.power.signals[signal as usize].kind, SignalKind::Rail) =>
            {
                signal
            }
            _ => return Err(self.refuse(rail, Problem::Stated("is not a rail of the power table"))),
        };
        if fastest > slowest {
            return Err(
                self.refuse(rail, Problem::Stated("has its fastest ramp longer than its slowest"))
            );
        }
        each!(i in 0, self.power.rows.len() => {
            let row = &self.power.rows[i];
            if row.is_ramp() && row.from.signal == signal && row.from.edge.is_up() == up {
                attempt!(self.within(i, fastest));
                attempt!(self.within(i, slowest));
            }
        });
        self.ramps[up as usize][signal as usize] = Some((fastest, slowest));
        Ok(self)
    }

    /// States how long `rail` takes from 10 % to 90 % on this board. Fails if the panel forbids it.
    pub const fn try_rise(
        self,
        rail: &'static str,
        fastest: Seconds,
        slowest: Seconds,
    ) -> Result<Self, Violation> {
        self.ramp(rail, true, fastest.0, slowest.0)
    }

    /// States how long `rail` takes from 90 % to 10 % on this board. Fails if the panel forbids it.
    pub const fn try_fall(
        self,
        rail: &'static str,
        fastest: Seconds,
        slowest: Seconds,
    ) -> Result<Self, Violation> {
        self.ramp(rail, false, fastest.0, slowest.0)
    }

    /// Raises the minimum of the row labelled `label`. Fails outside the row's limits, and if the
    /// longer wait leaves no schedule.
    pub const fn try_lengthen(
        mut self,
        label: &'static str,
        minimum: Seconds,
    ) -> Result<Self, Violation> {
        let Some(i) = self.power.row_index(label) else {
            return Err(self.refuse(label, Problem::Stated("is not a row of the power table")));
        };
        let row = &self.power.rows[i];
        if row.is_ramp() || self.power.is_input(row.to.signal as usize) {
            return Err(
                self.refuse(label, Problem::Stated("is not a wait that the board controls"))
            );
        }
        attempt!(self.within(i, minimum.0));
        self.minimums[i] = Some(minimum.0);
        if self.schedule().is_err() {
            let problem = Problem::Stated(
                "cannot be that long: with the rails' ramps, a maximum would be missed",
            );
            return Err(self.refuse(label, problem));
        }
        Ok(self)
    }

    /// Counts the rows that are given in frames at these refresh rates, not at the datasheet's.
    ///
    /// [`Timing::paced_by`](crate::Timing::paced_by) then allows modes between them.
    #[must_use]
    pub const fn refresh(mut self, slowest: Hertz, fastest: Hertz) -> Self {
        self.rates = Some((min(slowest.0, fastest.0), max(slowest.0, fastest.0)));
        self
    }

    /// [`try_rise`](Self::try_rise) for a `const` item: a violation fails the build.
    #[must_use]
    #[track_caller]
    pub const fn rise(self, rail: &'static str, fastest: Seconds, slowest: Seconds) -> Self {
        required(self.try_rise(rail, fastest, slowest))
    }

    /// [`try_fall`](Self::try_fall) for a `const` item: a violation fails the build.
    #[must_use]
    #[track_caller]
    pub const fn fall(self, rail: &'static str, fastest: Seconds, slowest: Seconds) -> Self {
        required(self.try_fall(rail, fastest, slowest))
    }

    /// [`try_lengthen`](Self::try_lengthen) for a `const` item: a violation fails the build.
    #[must_use]
    #[track_caller]
    pub const fn lengthen(self, label: &'static str, minimum: Seconds) -> Self {
        required(self.try_lengthen(label, minimum))
    }
}
