//! Puts the steps of one phase in a row.

use super::conflict::Conflict;
use super::network::Network;
use super::signals::Signals;
use super::table::{MAX_SIGNALS, Power, SignalKind};
use crate::number::each;

/// The steps chosen so far.
pub(super) struct Order {
    /// The signals, from the first to the last. The other phase's moments stand in front.
    pub(super) signals: [u8; MAX_SIGNALS],
    /// The rows, the margins, and the waits for commands to be sent. Closed.
    pub(super) timed: Network,
    placed: Signals,
    len: usize,
}

/// Where rows leave two steps at one moment, supplies lead on the way up and the light leads on
/// the way down.
const fn rank(power: &Power<'_>, signal: u8, up: bool) -> u8 {
    let entry = &power.signals[signal as usize];
    let rank = match entry.name.as_bytes() {
        // What is begun is finished first, and a pulse comes before any step.
        _ if matches!(entry.kind, SignalKind::PulseEnd | SignalKind::StepEnd) => return 0,
        _ if entry.kind.is_moment() => 2,
        b"vdd" => 0,
        b"video" => 3,
        b"vled" => 4,
        b"pwm" => 5,
        b"backlight" => 6,
        _ => 1,
    };
    1 + if up { rank } else { 6 - rank }
}

/// Whether rows say that `a` comes no later than `b`, and not the reverse.
const fn leads(rows: &Network, a: usize, b: usize) -> bool {
    rows.lag[a][b] >= 0 && rows.lag[b][a] < 0
}

impl Order {
    const fn push(&mut self, signal: u8) {
        self.signals[self.len] = signal;
        self.placed.insert(signal);
        self.len += 1;
    }

    /// The times if `signal` comes next, or `None` if it cannot. Nothing else happens while it sends its commands.
    const fn while_busy(&self, power: &Power<'_>, signal: u8, absent: Signals) -> Option<Network> {
        let mut timed = self.timed;
        each!(other in 0, power.len() => {
            if !absent.has(other) && other != signal {
                if self.placed.has(other) {
                    timed.require(other as usize, signal as usize, 0);
                } else {
                    timed.require(signal as usize, other as usize, power.busy_us(signal as usize));
                }
            }
        });
        if timed.close() { Some(timed) } else { None }
    }

    /// Of the signals that no unplaced one must precede, the earliest.
    const fn next(&self, power: &Power<'_>, up: bool, rows: &Network) -> Option<u8> {
        let mut best = None;
        let mut best_time = i64::MAX;
        let mut best_rank = u8::MAX;
        each!(signal in 0, power.len() => {
            let entry = &power.signals[signal as usize];
            let mut ready = !self.placed.has(signal);
            each!(other in 0, power.len() => {
                ready &= self.placed.has(other) || !leads(rows, other as usize, signal as usize);
            });
            ready &= match (entry.kind, entry.owner) {
                (SignalKind::PulseBegin, Some(line)) => self.placed.has(line),
                (SignalKind::PulseEnd | SignalKind::StepEnd, _) => self.placed.has(signal - 1),
                _ if ready && !entry.commands.is_empty() => {
                    self.while_busy(power, signal, power.moments(!up)).is_some()
                }
                _ => true,
            };
            let time = self.timed.earliest(signal as usize);
            let rank = rank(power, signal, up);
            if ready && (time < best_time || (time == best_time && rank < best_rank)) {
                best = Some(signal);
                best_time = time;
                best_rank = rank;
            }
        });
        best
    }

    /// The order for the closed networks of the `rows`, and of the rows with their margins.
    pub(super) const fn find(
        power: &Power<'_>,
        up: bool,
        rows: &Network,
        timed: &Network,
    ) -> Result<Self, Conflict> {
        let mut order =
            Self { signals: [0; MAX_SIGNALS], timed: *timed, placed: Signals::NONE, len: 0 };
        let absent = power.moments(!up);
        each!(signal in 0, power.len() => {
            if absent.has(signal) {
                order.push(signal);
            }
        });
        let first = order.len;
        while order.len < power.signals.len() {
            let Some(next) = order.next(power, up, rows) else {
                return Err(Conflict::Contradiction);
            };
            if !power.signals[next as usize].commands.is_empty()
                && let Some(timed) = order.while_busy(power, next, absent)
            {
                order.timed = timed;
            }
            order.push(next);
        }
        if !power.all_moments().is_empty() {
            // A wait for commands can delay a step that was placed before them.
            each!(i in first + 1, order.len => {
                order.timed.require(order.signals[i - 1] as usize, order.signals[i] as usize, 0);
            });
            if !order.timed.close() {
                return Err(Conflict::Contradiction);
            }
        }
        Ok(order)
    }
}
