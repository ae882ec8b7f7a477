//! The power sequencer as a state machine that does no I/O.

use super::plan::{Plan, Steps};
use crate::panel::Panel;

/// A reading of a free-running clock.
///
/// The count may wrap. After 71 minutes an old edge can look recent, which only adds a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Now {
    /// Microseconds since any fixed moment.
    pub us: u32,
    /// The microseconds in one tick of the clock. Each wait is longer by this much.
    pub tick_us: u32,
}

/// The state to move the panel to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Goal {
    /// Everything on. From [`Dark`](Self::Dark), this relights the backlight.
    On,
    /// `backlight`, `pwm` and `vled` off, and the rest as it is.
    Dark,
    /// Everything off.
    Off,
}

/// What to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Action {
    /// Poll again after this many microseconds. Polling sooner does no harm.
    Wait(u32),
    /// Switch the signal, then call [`Machine::done`].
    Switch {
        /// Its position in the table.
        signal: u8,
        /// The state to switch it to.
        on: bool,
    },
    /// Call [`Machine::done`] once the panel has raised the signal, or `remaining_us` has passed.
    Watch {
        /// Its position in the table.
        signal: u8,
        /// Microseconds until the latest moment that the table allows.
        remaining_us: u32,
    },
    /// The goal is reached.
    Done,
}

/// Marks a run that switches on. The bits below it are the signals.
const UP: u16 = 1 << 15;

/// Tells its caller which signal to switch, and when. It suits an interrupt or a main loop.
///
/// [`request`](Self::request) a goal, then [`poll`](Self::poll) and act until [`Action::Done`].
#[derive(Debug)]
pub struct Machine<P: 'static, const N: usize> {
    plan: &'static Plan<P, N>,
    /// When each signal last switched.
    stamps: [u32; N],
    /// The signals that are on, or may be.
    on: u16,
    /// The signals that the current run switches, and its direction.
    run: u16,
}

const fn bit(signal: usize) -> u16 {
    1 << (signal & 15)
}

impl<P: Panel, const N: usize> Machine<P, N> {
    /// A machine for a panel that is off, and may have been on until `now_us`.
    pub const fn new(plan: &'static Plan<P, N>, now_us: u32) -> Self {
        Self { plan, stamps: [now_us; N], on: 0, run: 0 }
    }

    /// Declares that the panel has been off for its whole off time, as after a power-on reset.
    pub const fn cool(&mut self, now_us: u32) {
        // Half the clock's range ago, which is the longest wait a plan can hold.
        self.stamps = [now_us ^ (1 << 31); N];
    }

    /// Whether every signal is off.
    pub const fn is_off(&self) -> bool {
        self.on == 0
    }

    /// Starts a run towards `goal`.
    ///
    /// [`Goal::Off`] is legal at any moment. After any other run is cut short, reach it before
    /// asking for [`Goal::On`].
    pub const fn request(&mut self, goal: Goal) {
        self.run = match goal {
            Goal::On => UP | (!self.on & (bit(N) - 1)),
            Goal::Dark => self.on & self.plan.light,
            Goal::Off => self.on,
        };
    }

    const fn rising(&self) -> bool {
        self.run & UP != 0
    }

    const fn steps(&self) -> &'static Steps<N> {
        &self.plan.phases[self.rising() as usize]
    }

    /// The signals that this run has yet to switch.
    const fn pending(&self) -> u16 {
        self.run & !UP & if self.rising() { !self.on } else { self.on }
    }

    /// The next thing to do.
    pub fn poll(&mut self, now: Now) -> Action {
        let steps = self.steps();
        let pending = self.pending();
        let on = self.rising();
        let mut earlier = 0;
        let mut order = steps.order.iter();
        let (signal, index) = loop {
            let Some(&signal) = order.next() else { return Action::Done };
            if pending & bit(signal.into()) != 0 {
                break (signal, usize::from(signal));
            }
            earlier |= bit(signal.into());
        };
        let mut wait = 0;
        for other in 0..N {
            // A signal yet to switch has its own hold. One that is due earlier has its gap to this one.
            let row = if pending & bit(other) != 0 { other } else { index };
            if let (1.., Some(row)) = ((pending | earlier) & bit(other), steps.waits.get(row)) {
                let least =
                    if row[other] == 0 { 0 } else { row[other].saturating_add(now.tick_us) };
                wait = wait.max(least.saturating_sub(now.us.wrapping_sub(self.stamps[other])));
            }
        }
        // An input cannot end a wait early unless it is the last: see `Plan`.
        if on && self.plan.inputs & pending == bit(index) {
            Action::Watch { signal, remaining_us: wait }
        } else if wait > 0 {
            Action::Wait(wait)
        } else {
            // A switch that is begun may take effect even if `done` is never called.
            if on {
                self.done(signal, now);
            }
            Action::Switch { signal, on }
        }
    }

    /// Records that `signal` has just switched.
    pub fn done(&mut self, signal: u8, now: Now) {
        let index = usize::from(signal);
        let rising = self.rising();
        if let Some(stamp) = self.stamps.get_mut(index) {
            *stamp = now.us;
            self.on = if rising { self.on | bit(index) } else { self.on & !bit(index) };
        }
    }

    /// After [`done`](Self::done), the label of a row whose maximum that switch missed.
    ///
    /// Only rows between two steps of the same run are judged.
    pub fn missed(&self, signal: u8, now: Now) -> Option<&'static str> {
        let steps = self.steps();
        let late = steps.order.iter().take_while(|&&other| other != signal).find(|&&other| {
            let other = usize::from(other);
            let most = steps.waits.get(other).and_then(|row| row.get(usize::from(signal)));
            let elapsed = self
                .stamps
                .get(other)
                .map(|&stamp| now.us.wrapping_sub(stamp).saturating_sub(now.tick_us));
            self.run & bit(other) != 0 && elapsed.as_ref() > most
        })?;
        let between = |a: u8, b: u8| {
            let rows = P::POWER
                .rows()
                .iter()
                .filter(|row| row.within_phase() && row.to.edge.is_up() == self.rising());
            rows.filter(move |row| row.from.signal == a && row.to.signal == b)
        };
        let tightest =
            between(*late, signal).filter(|row| row.max.is_some()).min_by_key(|row| row.max);
        tightest.or_else(|| between(signal, *late).next()).map(|row| row.label)
    }
}
