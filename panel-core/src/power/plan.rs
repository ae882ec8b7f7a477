//! A schedule in the form that firmware runs: for each move, the waits before it and its deadlines.

use core::marker::PhantomData;

use super::conflict::Conflict;
use super::dark;
use super::network::{LONGEST, Network};
use super::signals::Signals;
use super::table::MAX_SIGNALS;
use super::tuning::Tuning;
use crate::kind::Kind;
use crate::number::{attempt, clamp_u32, each, min, same_bytes};
use crate::panel::Panel;
use crate::violation::{Problem, Violation};

/// In [`Move::lag_us`], no bound.
const UNBOUNDED: i32 = i32::MIN;

/// One signal's turn in one phase. The arrays have an entry for each signal of the table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move<const N: usize> {
    /// The signal that moves.
    pub(super) signal: u8,
    /// How long it must have kept its old state before the phase may begin.
    pub(super) hold_us: u32,
    /// The least by which this move's time exceeds each other's. To a later move that is negative, and so a deadline.
    lag_us: [i32; N],
    /// The row that each deadline comes from.
    deadline_row: [u8; N],
}

/// The waits between the `N` signals of panel `P`, worked out at compile time.
///
/// The generated type has the datasheet's as `PLAN`. [`Plan::new`] makes one for a tuned table.
#[derive(Debug)]
pub struct Plan<P, const N: usize> {
    /// The moves of switching on, in order.
    pub(super) up: [Move<N>; N],
    /// The moves of switching off, in order.
    pub(super) down: [Move<N>; N],
    /// The signals that go off to darken the picture.
    pub(crate) dark: Signals,
    /// The move of switching on from which the steps of switching off are owed: the first commands, or else the last move.
    pub(super) arming: u8,
    panel: PhantomData<fn() -> P>,
}

impl<const N: usize> Move<N> {
    const FREE: Self = Self { signal: 0, hold_us: 0, lag_us: [UNBOUNDED; N], deadline_row: [0; N] };

    /// The least time since each signal moved, which is zero for those that move later.
    pub(super) fn waits_us(&self) -> impl Iterator<Item = u32> {
        self.lag_us.iter().map(|&lag| u32::try_from(lag).unwrap_or(0))
    }

    /// The most time from this move to that of the `later` signal, and the row that says so. For an input,
    /// how long the panel may take.
    pub(super) fn deadline(&self, later: u8) -> Option<(u32, u8)> {
        let lag = *self.lag_us.get(usize::from(later))?;
        (lag != UNBOUNDED)
            .then_some((lag.unsigned_abs(), *self.deadline_row.get(usize::from(later))?))
    }

    const fn limit(&mut self, later: usize, most_us: i64, row: usize) {
        if -microseconds(most_us) > self.lag_us[later] {
            self.lag_us[later] = -microseconds(most_us);
            self.deadline_row[later] = row.to_le_bytes()[0];
        }
    }
}

/// A time from zero up to the longest that a phase may last.
const fn microseconds(time: i64) -> i32 {
    clamp_u32(min(time, LONGEST)).cast_signed()
}

/// Where `signal` stands in `moves`.
const fn place<const N: usize>(moves: &[Move<N>; N], signal: usize) -> usize {
    let mut place = 0;
    while place + 1 < N && moves[place].signal as usize != signal {
        place += 1;
    }
    place
}

/// The least gaps that follow from the rows, the schedule's margins and the order of the moves.
const fn least_gaps<const N: usize>(
    mut rows: Network,
    margins: &Network,
    moves: &[Move<N>; N],
) -> Network {
    rows.require_all(margins);
    each!(i in 1, N => {
        rows.require(moves[i - 1].signal as usize, moves[i].signal as usize, 0);
    });
    rows.close();
    rows
}

const fn add_minimums<const N: usize>(
    moves: &mut [Move<N>; N],
    tuning: &Tuning<'_>,
    margins: &Network,
    up: bool,
) -> Result<(), Conflict> {
    // Every input is given its longest delay, except that the last one may end the wait when it is seen.
    let unseen = least_gaps(attempt!(tuning.network(up, false)), margins, moves);
    let seen = least_gaps(attempt!(tuning.network(up, up)), margins, moves);
    let absent = tuning.power.moments(!up);
    let mut last_input = 0;
    each!(i in 0, N => {
        if tuning.power.is_input(moves[i].signal as usize) {
            last_input = i;
        }
    });
    each!(i in 0, N => {
        let signal = moves[i].signal as usize;
        let gaps = if i < last_input { &unseen } else { &seen };
        moves[i].hold_us = clamp_u32(attempt!(tuning.hold(signal, up)));
        each!(before in 0, i => {
            let earlier = moves[before].signal as usize;
            if !absent.has(moves[before].signal) {
                moves[i].lag_us[earlier] = microseconds(gaps.lag[earlier][signal]);
            }
        });
    });
    Ok(())
}

/// Records that `to` moves at most `most_us` after `from`, if it is the later of the two.
const fn add_maximum<const N: usize>(
    moves: &mut [Move<N>; N],
    [from, to]: [usize; 2],
    most_us: i64,
    row: usize,
) {
    if place(moves, from) < place(moves, to) {
        moves[place(moves, from)].limit(to, most_us, row);
    }
}

/// The sequencer cannot know when an input really moved, so it judges a row of an input from the
/// signal that causes it.
const fn add_maximums<const N: usize>(
    moves: &mut [Move<N>; N],
    tuning: &Tuning<'_>,
    up: bool,
) -> Result<(), Conflict> {
    each!(row in 0, tuning.power.rows.len() => {
        let Some((from, to, bound)) = attempt!(tuning.demand(row, up, false)) else { continue };
        if tuning.is_anchor(row, up) {
            add_maximum(moves, [from, to], bound.least, row);
            continue;
        }
        let (from, from_delay) = attempt!(tuning.cause(from, up));
        let (to, to_delay) = attempt!(tuning.cause(to, up));
        let shift = from_delay - to_delay;
        if let Some(most) = bound.most {
            add_maximum(moves, [from, to], most + shift, row);
        }
        // A minimum from a later move to an earlier one is a maximum the other way.
        add_maximum(moves, [to, from], -(bound.least + shift), row);
    });
    Ok(())
}

const fn moves<const N: usize>(tuning: &Tuning<'_>, up: bool) -> Result<[Move<N>; N], Conflict> {
    let phase = attempt!(tuning.phase(up));
    let mut moves = [Move::FREE; N];
    each!(i in 0, N => { moves[i].signal = phase.steps[i].signal; });
    attempt!(add_minimums(&mut moves, tuning, &phase.margins, up));
    attempt!(add_maximums(&mut moves, tuning, up));
    Ok(moves)
}

const fn arming<const N: usize>(up: &[Move<N>; N], tuning: &Tuning<'_>) -> u8 {
    let mut last = 0;
    each!(i in 0, N => {
        last = up[i].signal;
        let last_signal = &tuning.power.signals[last as usize];
        if last_signal.up && !last_signal.commands.is_empty() {
            break;
        }
    });
    last
}

impl<P: Panel, const N: usize> Plan<P, N> {
    const fn solve(tuning: &Tuning<'_>) -> Result<Self, Conflict> {
        let down = attempt!(moves(tuning, false));
        let up = attempt!(moves(tuning, true));
        Ok(Self {
            down,
            up,
            arming: arming(&up, tuning),

            dark: attempt!(dark::signals(tuning)),
            panel: PhantomData,
        })
    }

    /// The plan for `tuning`. Fails if that is another panel's table, or has no schedule.
    pub const fn try_new(tuning: &Tuning<'_>) -> Result<Self, Violation> {
        let power = &tuning.power;
        let is_this_panel = same_bytes(power.panel.as_bytes(), P::MODEL.as_bytes());
        let problem = if !is_this_panel || power.signals.len() != N || N > MAX_SIGNALS {
            "is another panel's"
        } else {
            match Self::solve(tuning) {
                Ok(plan) => return Ok(plan),
                Err(conflict) => conflict.text(),
            }
        };
        Err(Violation::new(P::MODEL, "the power table", Kind::Time, Problem::Stated(problem)))
    }

    /// [`try_new`](Self::try_new) for a `const` or `static` item: a violation fails the build.
    #[track_caller]
    pub const fn new(tuning: &Tuning<'_>) -> Self {
        match Self::try_new(tuning) {
            Ok(plan) => plan,
            Err(violation) => violation.panic(),
        }
    }
}
