//! One phase of a power table as difference constraints.
//!
//! Each signal has one time: the moment the board switches it, or the latest moment the panel can.
//! An event lies in a window around that time. A row holds for every ramp exactly when it holds
//! between the worst ends of its two windows, which leaves a bound on a difference of two times.

use super::conflict::Conflict;
use super::table::{Event, MAX_SIGNALS, Row, SignalKind};
use super::tuning::Tuning;
use crate::number::{attempt, div_up, each, max, min, or};
use crate::quantity::raw;

/// No bound. Far enough from the ends of `i64` that sums of bounds cannot overflow.
pub(super) const FREE: i64 = i64::MIN / 4;

/// Half the range of the sequencer's 32-bit microsecond clock: 35 minutes.
pub(super) const LONGEST: i64 = i32::MAX as i64;

const fn up_us(ns: i64) -> i64 {
    div_up(ns, 1000)
}

const fn down_us(ns: i64) -> i64 {
    ns / 1000 - (ns % 1000 < 0) as i64
}

/// `lag[a][b]` is the least that signal `b`'s time may exceed signal `a`'s, in microseconds.
#[derive(Clone, Copy)]
pub(super) struct Network {
    pub(super) lag: [[i64; MAX_SIGNALS]; MAX_SIGNALS],
    pub(super) len: usize,
}

impl Network {
    pub(super) const fn new(len: usize) -> Self {
        let mut lag = [[FREE; MAX_SIGNALS]; MAX_SIGNALS];
        each!(i in 0, len => { lag[i][i] = 0; });
        Self { lag, len }
    }

    pub(super) const fn require(&mut self, from: usize, to: usize, lag: i64) {
        self.lag[from][to] = max(self.lag[from][to], lag);
    }

    /// Adds every bound of `other`.
    pub(super) const fn require_all(&mut self, other: &Self) {
        each!(from in 0, self.len => {
            each!(to in 0, self.len => { self.require(from, to, other.lag[from][to]); });
        });
    }

    /// Adds every bound that the others imply (Floyd and Warshall). False if they contradict.
    pub(super) const fn close(&mut self) -> bool {
        each!(via in 0, self.len => {
            each!(a in 0, self.len => {
                if self.lag[a][via] == FREE {
                    continue;
                }
                each!(b in 0, self.len => {
                    if self.lag[via][b] != FREE {
                        self.require(a, b, self.lag[a][via] + self.lag[via][b]);
                    }
                });
                if self.lag[a][a] > 0 {
                    return false;
                }
            });
        });
        true
    }

    /// The earliest time of `signal` in a closed network, with none before zero.
    pub(super) const fn earliest(&self, signal: usize) -> i64 {
        let mut time = 0;
        each!(from in 0, self.len => { time = max(time, self.lag[from][signal]); });
        time
    }

    pub(super) const fn finish(&self) -> i64 {
        let mut time = 0;
        each!(signal in 0, self.len => { time = max(time, self.earliest(signal)); });
        time
    }
}

/// The earliest and the latest that an event can come, in microseconds after some time.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) earliest: i64,
    pub(super) latest: i64,
}

impl Window {
    const INSTANT: Self = Self { earliest: 0, latest: 0 };

    const fn from_ns(earliest: i64, latest: i64) -> Self {
        Self { earliest: down_us(earliest), latest: up_us(latest) }
    }
}

/// The least and the most that `to`'s time may exceed `from`'s for a row to hold.
pub(super) struct Bound {
    pub(super) least: i64,
    pub(super) most: Option<i64>,
}

impl Tuning<'_> {
    /// The row that says when the panel moves an input: the first that ends at it.
    pub(super) const fn anchor(&self, signal: usize, up: bool) -> Option<usize> {
        each!(i in 0, self.power.rows.len() => {
            let row = &self.power.rows[i];
            if row.to.signal as usize == signal
                && row.to.edge.is_up() == up
                && row.within_phase()
                && self.power.is_input(signal)
                && !self.power.is_input(row.from.signal as usize)
            {
                return Some(i);
            }
        });
        None
    }

    /// The earliest and latest that `event` lies after its signal's time. `row` needs to know.
    pub(super) const fn window(&self, event: Event, row: usize) -> Result<Window, Conflict> {
        let signal = event.signal as usize;
        let up = event.edge.is_up();
        match self.power.signals[signal].kind {
            SignalKind::Input => {
                let Some(anchor) = self.anchor(signal, up) else {
                    return Err(Conflict::Unbounded(row));
                };
                let arrival = attempt!(self.arrival(anchor));
                Ok(Window { earliest: arrival.earliest - arrival.latest, latest: 0 })
            }
            SignalKind::Rail if event.edge.is_settled() => self.ramp_end(event.signal, up),
            _ => Ok(Window::INSTANT),
        }
    }

    /// When a rail's ramp ends: as the board says, or else as every row that times it allows.
    const fn ramp_end(&self, rail: u8, up: bool) -> Result<Window, Conflict> {
        if let Some((fastest, slowest)) = self.ramps[up as usize][rail as usize] {
            return Ok(Window::from_ns(fastest, slowest));
        }
        let mut fastest = 0;
        let mut slowest = i64::MAX;
        let mut timed_by = None;
        each!(i in 0, self.power.rows.len() => {
            let row = &self.power.rows[i];
            if row.is_ramp() && row.from.signal == rail && row.from.edge.is_up() == up {
                fastest = max(fastest, or(raw(row.min), 0));
                slowest = min(slowest, or(raw(row.max), i64::MAX));
                timed_by = Some(i);
            }
        });
        match timed_by {
            None => Ok(Window::INSTANT),
            Some(row) if slowest == i64::MAX => Err(Conflict::Unbounded(row)),
            Some(_) if fastest > slowest => Err(Conflict::Contradiction),
            Some(_) => Ok(Window::from_ns(fastest, slowest)),
        }
    }

    /// When an input moves, after the time of the signal that it follows.
    pub(super) const fn arrival(&self, anchor: usize) -> Result<Window, Conflict> {
        let row = &self.row(anchor);
        let Some(longest) = raw(row.max) else { return Err(Conflict::Unbounded(anchor)) };
        let cause = attempt!(self.window(row.from, anchor));
        let delay = Window::from_ns(or(raw(row.min), 0), longest);
        Ok(Window {
            earliest: cause.earliest + delay.earliest,
            latest: cause.latest + delay.latest,
        })
    }

    /// The board's signal that sets the time of `signal`, and how long before. That is itself, unless it is an input.
    pub(super) const fn cause(&self, signal: usize, up: bool) -> Result<(usize, i64), Conflict> {
        match self.anchor(signal, up) {
            Some(row) => {
                Ok((self.power.rows[row].from.signal as usize, attempt!(self.arrival(row)).latest))
            }
            None => Ok((signal, 0)),
        }
    }

    /// What `row`, at position `i`, asks of its two signals' times.
    pub(super) const fn bound(
        &self,
        row: &Row<'_>,
        i: usize,
        minimum: Option<i64>,
    ) -> Result<Bound, Conflict> {
        let from = attempt!(self.window(row.from, i));
        // A minimum up to the end of a ramp needs only the ramp's shortest time.
        let to = match self.window(row.to, i) {
            Err(Conflict::Unbounded(_))
                if row.max.is_none() && !self.power.is_input(row.to.signal as usize) =>
            {
                Window::INSTANT
            }
            window => attempt!(window),
        };
        let wait = match (minimum, row.min, row.typ) {
            (Some(ns), row_min, _) => up_us(max(ns, or(raw(row_min), ns))),
            (None, Some(time), _) | (None, None, Some(time)) => up_us(time.0),
            (None, None, None) => 0,
        };
        let least = wait + from.latest - to.earliest;
        let most = match row.max {
            Some(time) => Some(down_us(time.0) + from.earliest - to.latest),
            None => None,
        };
        Ok(Bound { least, most })
    }

    pub(super) const fn is_anchor(&self, i: usize, up: bool) -> bool {
        let to = self.power.rows[i].to.signal as usize;
        self.power.is_input(to) && matches!(self.anchor(to, up), Some(anchor) if anchor == i)
    }

    /// Whether row `i` is one the board must keep in this phase, not a ramp or an anchor.
    pub(super) const fn is_wait(&self, i: usize, up: bool) -> bool {
        self.power.rows[i].binds_two(up) && !self.is_anchor(i, up)
    }

    /// The two signals that row `i` binds in one phase, and how. With `watched`, an input's time is when
    /// it is seen, which is trusted from the end of the slowest ramp plus the row's minimum.
    pub(super) const fn demand(
        &self,
        i: usize,
        up: bool,
        watched: bool,
    ) -> Result<Option<(usize, usize, Bound)>, Conflict> {
        let row = &self.row(i);
        if !row.binds_two(up) {
            return Ok(None);
        }
        let from = row.from.signal as usize;
        let to = row.to.signal as usize;
        if !self.is_anchor(i, up) {
            return Ok(Some((from, to, attempt!(self.bound(row, i, self.minimums[i])))));
        }
        let latest = attempt!(self.arrival(i)).latest;
        let trusted = attempt!(self.window(row.from, i)).latest + up_us(or(raw(row.min), 0));
        Ok(Some((
            from,
            to,
            Bound {
                least: if watched { min(trusted, latest) } else { latest },
                most: Some(latest),
            },
        )))
    }

    /// The open network of one phase.
    pub(super) const fn network(&self, up: bool, watched: bool) -> Result<Network, Conflict> {
        let mut network = Network::new(self.power.signals.len());
        self.power.order_moments(&mut network, up);
        each!(i in 0, self.power.rows.len() => {
            if let Some((from, to, Bound { least, most })) = attempt!(self.demand(i, up, watched)) {
                network.require(from, to, least);
                if let Some(most) = most {
                    network.require(to, from, -most);
                }
            }
        });
        Ok(network)
    }

    /// How long `signal` must keep its state before a phase may begin, from the rows that span two.
    pub(super) const fn hold(&self, signal: usize, up: bool) -> Result<i64, Conflict> {
        let entry = &self.power.signals[signal];
        let mut hold = if entry.up == up { 0 } else { entry.rest_us as i64 };
        each!(i in 0, self.power.rows.len() => {
            let row = &self.row(i);
            if row.from.signal as usize == signal
                && !row.within_phase()
                && row.to.edge.is_up() == up
            {
                hold = max(hold, attempt!(self.bound(row, i, self.minimums[i])).least);
            }
        });
        if hold > LONGEST { Err(Conflict::TooLong) } else { Ok(hold) }
    }
}
