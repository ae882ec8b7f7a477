//! The fastest way through a power table.

use super::conflict::Conflict;
use super::network::{Bound, FREE, LONGEST, Network};
use super::order::Order;
use super::table::{Edge, MAX_SIGNALS, Power, Row};
use super::tuning::Tuning;
use crate::number::{attempt, each, max};
use crate::units::Seconds;

/// When one signal switches. For a signal that the panel drives, the latest it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Step {
    /// The signal's position in [`Power::signals`].
    pub signal: u8,
    /// The time since the first step.
    pub at: Seconds,
}

impl Step {
    const fn new(signal: u8, microseconds: i64) -> Self {
        Self { signal, at: Seconds::from_raw(microseconds.saturating_mul(1000)) }
    }

    /// The steps of generated code, each a signal and a time in nanoseconds.
    #[doc(hidden)]
    pub const fn list<const N: usize>(steps: [(u8, i64); N]) -> [Self; N] {
        let mut all = [const { Self::new(0, 0) }; N];
        each!(i in 0, N => { (all[i].signal, all[i].at.0) = steps[i]; });
        all
    }
}

/// The steps of switching on and of switching off.
///
/// Each phase ends as early as the rows allow for the slowest ramps. Within that, steps keep away
/// from the rows' maximums, because a real delay always runs a little long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Schedule {
    up: [Step; MAX_SIGNALS],
    down: [Step; MAX_SIGNALS],
    len: usize,
    /// The steps in front of each list, which are moments of the other phase.
    absent_up: usize,
    absent_down: usize,
    off_time_us: i64,
}

impl Schedule {
    /// The steps of switching on, in order.
    pub const fn up(&self) -> &[Step] {
        self.up.split_at(self.len).0.split_at(self.absent_up).1
    }

    /// The steps of switching off, in order.
    pub const fn down(&self) -> &[Step] {
        self.down.split_at(self.len).0.split_at(self.absent_down).1
    }

    /// The wait from the last step of switching off to the first of switching on.
    pub const fn off_time(&self) -> Seconds {
        Seconds::from_raw(self.off_time_us * 1000)
    }
}

/// A solved phase: its steps, and the bounds that were added to keep clear of maximums.
pub(super) struct Phase {
    pub(super) steps: [Step; MAX_SIGNALS],
    pub(super) margins: Network,
}

impl Tuning<'_> {
    /// Shrinks every maximum towards its minimum, as far as that does not delay the finish.
    const fn with_margins(&self, up: bool, open: &Network, closed: &Network) -> Network {
        let finish = closed.finish();
        let mut prompt = *closed;
        each!(a in 0, open.len => {
            each!(b in 0, open.len => { prompt.require(a, b, -finish); });
        });
        prompt.close();
        // First all of each row's spare time is kept free. If rows share it, half is, and so on.
        each!(halvings in 0, 4 => {
            let mut margins = Network::new(open.len);
            let mut tried = prompt;
            each!(i in 0, self.power.rows.len() => {
                let row = &self.power.rows[i];
                let from = row.from.signal as usize;
                let to = row.to.signal as usize;
                if self.is_wait(i, up) && row.max.is_some() {
                    let most = -open.lag[to][from];
                    let spare = most - prompt.lag[from][to];
                    let lag = (spare >> halvings) - most;
                    margins.require(to, from, lag);
                    tried.require(to, from, lag);
                }
            });
            if tried.close() {
                return margins;
            }
        });
        Network::new(open.len)
    }

    pub(super) const fn phase(&self, up: bool) -> Result<Phase, Conflict> {
        let open = attempt!(self.network(up, false));
        let mut closed = open;
        if !closed.close() {
            return Err(Conflict::Contradiction);
        }
        if closed.finish() > LONGEST {
            return Err(Conflict::TooLong);
        }
        let margins = self.with_margins(up, &open, &closed);
        let mut timed = closed;
        timed.require_all(&margins);
        timed.close();

        // The margins know nothing of the time for which commands block every other step.
        let (order, margins) = match Order::find(&self.power, up, &closed, &timed) {
            Ok(order) => (order, margins),
            Err(_) => {
                (attempt!(Order::find(&self.power, up, &closed, &closed)), Network::new(open.len))
            }
        };
        if order.timed.finish() > LONGEST {
            return Err(Conflict::TooLong);
        }
        let mut steps = [Step::new(0, 0); MAX_SIGNALS];
        each!(i in 0, open.len => {
            let signal = order.signals[i];
            steps[i] = Step::new(signal, order.timed.earliest(signal as usize));
        });
        Ok(Phase { steps, margins })
    }

    /// The fastest schedule that keeps every row, or why there is none.
    pub const fn schedule(&self) -> Result<Schedule, Conflict> {
        let down = attempt!(self.phase(false)).steps;
        let up = attempt!(self.phase(true)).steps;
        let len = self.power.signals.len();
        let mut off_time = 0;
        each!(i in 0, len => {
            attempt!(self.hold(i, false));
            let since = down[len - 1].at.as_us() - down[i].at.as_us();
            off_time = max(off_time, attempt!(self.hold(down[i].signal as usize, true)) - since);
        });
        let absent_up = self.power.moments(false).count();
        let absent_down = self.power.moments(true).count();
        Ok(Schedule { up, down, len, absent_up, absent_down, off_time_us: off_time })
    }
}

impl Power<'_> {
    /// The fastest schedule that keeps every row, or why there is none.
    pub const fn schedule(&self) -> Result<Schedule, Conflict> {
        self.tune().schedule()
    }

    /// Whether `steps` keep every row of one phase, wherever ramps and inputs fall.
    #[doc(hidden)]
    pub const fn is_kept_by(&self, up: bool, steps: &[Step]) -> bool {
        let tuning = self.tune();
        let mut times = [0; MAX_SIGNALS];
        let mut seen = self.moments(!up);
        each!(i in 0, steps.len() => {
            let Step { signal, at } = steps[i];
            times[signal as usize] = at.0 / 1000;
            seen.insert(signal);
        });
        let rows = self.rows.len();
        each!(i in 0, rows => {
            match tuning.demand(i, up, false) {
                Ok(None) => {}
                Ok(Some((from, to, Bound { least, most }))) => {
                    let gap = times[to] - times[from];
                    if gap < least || matches!(most, Some(most) if gap > most) {
                        return false;
                    }
                }
                Err(_) => return false,
            }
        });
        seen.count() == self.signals.len()
    }

    /// How much later than scheduled the second signal of a row may be before it misses a maximum.
    ///
    /// `None` if the row sets the board no maximum, or the table has no schedule.
    #[doc(hidden)]
    pub const fn slack(&self, row: usize, schedule: &Schedule) -> Option<Seconds> {
        let tuning = self.tune();
        let up = self.rows[row].to.edge.is_up();
        let steps = if up { schedule.up() } else { schedule.down() };
        let (true, Ok(Some((from, to, Bound { most: Some(most), .. })))) =
            (tuning.is_wait(row, up), tuning.demand(row, up, false))
        else {
            return None;
        };
        let mut gap = 0;
        let mut is_in_order = false;
        each!(i in 0, steps.len() => {
            if steps[i].signal as usize == from {
                gap -= steps[i].at.as_us();
                is_in_order = false;
            } else if steps[i].signal as usize == to {
                gap += steps[i].at.as_us();
                is_in_order = true;
            }
        });
        if is_in_order { Some(Seconds::from_raw((most - gap) * 1000)) } else { None }
    }

    /// The least time from one event to another of the same phase that the rows guarantee.
    #[doc(hidden)]
    pub const fn guaranteed(&self, from: (u8, Edge), to: (u8, Edge)) -> Option<Seconds> {
        let tuning = self.tune();
        let Ok(mut network) = tuning.network(from.1.is_up(), false) else { return None };
        let Ok(bound) = tuning.bound(&Row::new("", from, to, [None; 3], false), 0, None) else {
            return None;
        };
        let feasible = network.close();
        let lag = network.lag[from.0 as usize][to.0 as usize];
        if !feasible || lag == FREE {
            return None;
        }
        Some(Seconds::from_raw((lag - bound.least).saturating_mul(1000)))
    }
}
