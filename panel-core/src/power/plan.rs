//! A schedule in the form that firmware runs.

use core::marker::PhantomData;

use super::conflict::Conflict;
use super::network::FREE;
use super::table::MAX_SIGNALS;
use super::tuning::Tuning;
use crate::kind::Kind;
use crate::number::{attempt, clamp_u32, each, max};
use crate::panel::Panel;
use crate::violation::{Problem, Violation};

/// One phase. `waits[s][f]` is in microseconds, and its meaning depends on the order of the two:
/// the least wait of `s` after an earlier `f`, the most that a later `f` may trail `s`, and for
/// `s` itself, how long it must have kept its old state before the phase begins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Steps<const N: usize> {
    pub(super) waits: [[u32; N]; N],
    pub(super) order: [u8; N],
}

/// The waits between the `N` signals of panel `P`, worked out at compile time.
///
/// The generated type has the datasheet's as `PLAN`. [`Plan::new`] makes one for a tuned table.
#[derive(Debug)]
pub struct Plan<P, const N: usize> {
    /// Switching off, then switching on.
    pub(super) phases: [Steps<N>; 2],
    /// A bit for each signal that the panel drives.
    pub(super) inputs: u16,
    /// A bit for each signal of the backlight.
    pub(super) light: u16,
    panel: PhantomData<fn() -> P>,
}

const fn steps<const N: usize>(tuning: &Tuning<'_>, up: bool) -> Result<Steps<N>, Conflict> {
    let phase = attempt!(tuning.phase(up));
    let limits = attempt!(tuning.network(up, false));
    let mut networks = [limits, attempt!(tuning.network(up, up))];
    let mut order = [0; N];
    let mut last_input = 0;
    each!(i in 0, N => {
        order[i] = phase.steps[i].signal;
        if tuning.power.is_input(order[i] as usize) {
            last_input = i;
        }
    });
    each!(n in 0, 2 => {
        each!(a in 0, N => { each!(b in 0, N => { networks[n].require(a, b, phase.margins.lag[a][b]); }); });
        each!(i in 1, N => { networks[n].require(order[i - 1] as usize, order[i] as usize, 0); });
        networks[n].close();
    });

    let mut waits = [[0; N]; N];
    each!(i in 0, N => {
        let later = order[i] as usize;
        waits[later][later] = clamp_u32(attempt!(tuning.hold(later, up)));
        // Only steps after the last input can start early when it is seen early.
        let network = &networks[(i > last_input) as usize];
        each!(j in 0, i => {
            let earlier = order[j] as usize;
            waits[later][earlier] = clamp_u32(max(0, network.lag[earlier][later]));
            let back = limits.lag[later][earlier];
            let unlimited = back == FREE || tuning.power.is_input(later);
            waits[earlier][later] = if unlimited { u32::MAX } else { clamp_u32(-back) };
        });
    });
    Ok(Steps { waits, order })
}

impl<P: Panel, const N: usize> Plan<P, N> {
    /// The plan for `tuning`. Fails if that is another panel's table, or has no schedule.
    pub const fn try_new(tuning: &Tuning<'_>) -> Result<Self, Violation> {
        let power = &tuning.power;
        let own = crate::number::same_bytes(power.panel.as_bytes(), P::MODEL.as_bytes());
        let problem = if !own || power.signals.len() != N || N > MAX_SIGNALS {
            "is another panel's"
        } else {
            match (steps(tuning, false), steps(tuning, true)) {
                (Ok(down), Ok(up)) => {
                    let mut inputs = 0;
                    let mut light = 0;
                    each!(i in 0, N => {
                        inputs |= (power.is_input(i) as u16) << i;
                        light |= (matches!(power.signals[i].name.as_bytes(), b"vled" | b"pwm" | b"backlight") as u16) << i;
                    });
                    return Ok(Self { phases: [down, up], inputs, light, panel: PhantomData });
                }
                (Err(conflict), _) | (_, Err(conflict)) => conflict.text(),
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
