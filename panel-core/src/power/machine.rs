//! The power sequencer as a state machine that does no I/O.

use super::plan::{Move, Plan};
use super::signals::Signals;
use super::table::SignalKind;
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
    /// `backlight`, `pwm` and `vled` off, but for any that a row ties to the rest of the panel.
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
    /// Switch the signal, then call [`Machine::done`], or [`Machine::failed`] if that went wrong.
    ///
    /// For an end of a pulse or a step, switch its [`owner`](super::Signal::owner). To switch on a signal
    /// that has [`commands`](super::Signal::commands), call [`Machine::done`] and then send them.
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

/// Tells its caller which signal to switch, and when. It suits an interrupt or a main loop.
///
/// [`request`](Self::request) a goal, then [`poll`](Self::poll) and act until [`Action::Done`].
#[derive(Debug)]
pub struct Machine<P: 'static, const N: usize> {
    plan: &'static Plan<P, N>,
    /// When each signal last switched, or may have.
    stamps: [u32; N],
    /// The signals that are on, or may be.
    on: Signals,
    /// The signals that the current run switches.
    run: Signals,
    /// Those of them that it has not yet tried.
    todo: Signals,
    /// The ends of pulses and steps that are still to come in this cycle.
    owed: Signals,
    /// The signals that the current run is to leave on, if it switches them: all or none.
    wanted: Signals,
}

/// What is left of a wait of `least_us` that began at `since`.
fn remaining(least_us: u32, since: u32, now: Now) -> u32 {
    if least_us == 0 {
        return 0;
    }
    least_us.saturating_add(now.tick_us).saturating_sub(now.us.wrapping_sub(since))
}

impl<P: Panel, const N: usize> Machine<P, N> {
    // Where a table has none of these, the code for them is left out.
    const INPUTS: Signals = P::POWER.inputs();
    const MOMENTS: Signals = P::POWER.all_moments();
    const MOMENTS_UP: Signals = P::POWER.moments(true);

    /// A machine for a panel that is off, and may have been on until `now_us`.
    pub const fn new(plan: &'static Plan<P, N>, now_us: u32) -> Self {
        Self {
            plan,
            stamps: [now_us; N],
            on: Signals::NONE,
            // Any set would do. With one more zero, the compiler links `memset`.
            run: Signals::all(N),
            todo: Signals::NONE,
            owed: Signals::NONE,
            wanted: Signals::NONE,
        }
    }

    /// Declares that the panel has been off for its whole off time, as after a power-on reset.
    pub const fn cool(&mut self, now_us: u32) {
        // Half the clock's range ago, which is the longest wait a plan can hold.
        self.stamps = [now_us ^ (1 << 31); N];
    }

    /// Whether every signal is known to be off.
    pub const fn is_off(&self) -> bool {
        self.on.is_empty()
    }

    /// Starts a run towards `goal`.
    ///
    /// [`Goal::Off`] is legal at any moment. After a run that failed or was cut short, ask for it
    /// until the machine [is off](Self::is_off), and only then for [`Goal::On`].
    pub const fn request(&mut self, goal: Goal) {
        self.wanted = if matches!(goal, Goal::On) { Signals::all(N) } else { Signals::NONE };
        self.owed = match goal {
            Goal::On if self.is_off() => Self::MOMENTS_UP,
            _ => self.owed.among(Self::MOMENTS).without(Self::MOMENTS_UP),
        };
        self.run = match goal {
            Goal::On => Signals::all(N)
                .without(self.on)
                .without(Self::MOMENTS)
                .with(self.owed.among(Self::MOMENTS_UP)),
            Goal::Dark => self.on.among(self.plan.dark),
            Goal::Off => self.on.with(self.owed),
        };
        self.todo = self.run;
    }

    const fn is_rising(&self) -> bool {
        !self.wanted.is_empty()
    }

    /// The moves of the current run's direction, in order.
    const fn moves(&self) -> &'static [Move<N>; N] {
        if self.is_rising() { &self.plan.up } else { &self.plan.down }
    }

    /// How long until each signal has kept its old state for as long as the rows between two phases ask.
    fn hold(&self, now: Now) -> u32 {
        let mut wait = 0;
        for other in self.moves() {
            let is_in_old_state =
                self.on.has(other.signal) != self.is_rising() || Self::MOMENTS.has(other.signal);
            if let (true, Some(&since)) =
                (is_in_old_state, self.stamps.get(usize::from(other.signal)))
            {
                wait = wait.max(remaining(other.hold_us, since, now));
            }
        }
        wait
    }

    /// How long until `next` may be made.
    fn wait(&self, next: &Move<N>, now: Now) -> u32 {
        let is_first = self.todo == self.run;
        let mut wait = if is_first { self.hold(now) } else { 0 };
        for (least_us, &since) in next.waits_us().zip(&self.stamps) {
            wait = wait.max(remaining(least_us, since, now));
        }
        wait
    }

    /// For each earlier move that sets `signal` a deadline: its signal, its time, the deadline and its row.
    fn deadlines(&self, signal: u8) -> impl Iterator<Item = (u8, u32, u32, u8)> {
        let earlier = self.moves().iter().take_while(move |other| other.signal != signal);
        earlier.filter_map(move |other| {
            let (most_us, row) = other.deadline(signal)?;
            Some((other.signal, *self.stamps.get(usize::from(other.signal))?, most_us, row))
        })
    }

    /// How long the panel may still take to raise the input `signal`.
    fn patience(&self, signal: u8, now: Now) -> u32 {
        self.deadlines(signal)
            .map(|(_, since, most_us, _)| remaining(most_us, since, now))
            .min()
            .unwrap_or(0)
    }

    /// What `signal` is, if it is an end of a pulse or a step.
    fn moment(signal: u8) -> Option<SignalKind> {
        if !Self::MOMENTS.has(signal) {
            return None;
        }
        P::POWER.signals().get(usize::from(signal)).map(|signal| signal.kind)
    }

    /// The state that this run gives `signal`, or the line that it belongs to.
    fn state(&self, signal: u8) -> bool {
        match Self::moment(signal) {
            None => self.is_rising(),
            Some(SignalKind::PulseEnd) => true,
            // A begin that is not owed is that of a step which was cut short, and is ended now.
            Some(SignalKind::StepBegin) => self.owed.has(signal),
            Some(_) => false,
        }
    }

    /// The next thing to do.
    pub fn poll(&mut self, now: Now) -> Action {
        let Some(next) = self.moves().iter().find(|next| self.todo.has(next.signal)) else {
            return Action::Done;
        };
        let signal = next.signal;
        let wait = self.wait(next, now);
        if wait > 0 {
            return Action::Wait(wait);
        }
        if self.is_rising() && Self::INPUTS.has(signal) {
            return Action::Watch { signal, remaining_us: self.patience(signal, now) };
        }
        // A switch that is begun may take effect even if it is never reported.
        self.may_have_switched(signal, now);
        Action::Switch { signal, on: self.state(signal) }
    }

    fn may_have_switched(&mut self, signal: u8, now: Now) {
        if let Some(stamp) = self.stamps.get_mut(usize::from(signal)) {
            *stamp = now.us;
            // A step counts as on from its begin to its end. A pulse leaves its line on.
            if matches!(Self::moment(signal), None | Some(SignalKind::StepBegin)) {
                self.on.insert(signal);
            }
        }
        if !Self::MOMENTS.is_empty() && self.is_rising() && signal == self.plan.arming {
            self.owed = self.owed.with(Self::MOMENTS.without(Self::MOMENTS_UP));
        }
    }

    /// Records that switching `signal` failed, so that it may be in either state.
    ///
    /// The run goes on without it. It counts as on until a later run switches it off.
    pub fn failed(&mut self, signal: u8, now: Now) {
        self.tried(signal, now);
    }

    fn tried(&mut self, signal: u8, now: Now) {
        self.may_have_switched(signal, now);
        self.todo.remove(signal);
        // A step that is cut short on the way off starts again, so it is owed until its end.
        match Self::moment(signal) {
            None | Some(SignalKind::StepBegin) => {}
            Some(SignalKind::StepEnd) => {
                self.owed =
                    self.owed.without(Signals::only(signal).with(Signals::only(signal - 1)));
            }
            Some(_) => self.owed.remove(signal),
        }
    }

    /// Records that `signal` has just switched.
    pub fn done(&mut self, signal: u8, now: Now) {
        let is_on = self.state(signal);
        self.tried(signal, now);
        if !is_on {
            let is_end = Self::moment(signal) == Some(SignalKind::StepEnd);
            self.on.remove(signal.wrapping_sub(is_end.into()));
        }
    }

    /// After [`done`](Self::done), the label of a row whose maximum that switch missed.
    ///
    /// Only rows between two steps of the same run are judged.
    pub fn missed(&self, signal: u8, now: Now) -> Option<&'static str> {
        self.missed_except(Signals::NONE, signal, now)
    }

    /// [`missed`](Self::missed) without the rows of `fixed`, which the board does not switch.
    pub(crate) fn missed_except(
        &self,
        fixed: Signals,
        signal: u8,
        now: Now,
    ) -> Option<&'static str> {
        let judged = self.run.without(fixed).without(Self::INPUTS);
        let (.., row) = self.deadlines(signal).find(|&(earlier, since, most_us, _)| {
            let elapsed = now.us.wrapping_sub(since).saturating_sub(now.tick_us);
            judged.has(signal) && judged.has(earlier) && elapsed > most_us
        })?;
        P::POWER.rows().get(usize::from(row)).map(|row| row.label)
    }

    /// How long until a panel that is on may be sent a sleep command: the gap after the lists of switching on, and
    /// the wait that the table has between a light that is off and the first list of switching off.
    #[cfg(feature = "embedded-hal")]
    pub(crate) fn until_sleep(&self, now: Now) -> u32 {
        let signals = const { P::POWER.signals() };
        let is_exit = |next: &&Move<N>| {
            let signal = signals.get(usize::from(next.signal));
            signal.is_some_and(|signal| !signal.up && !signal.commands.is_empty())
        };
        let mut before_exit = self.plan.down.iter().find(is_exit).map(Move::waits_us);
        let unlit = self.plan.dark.without(self.on);
        let mut wait = 0;
        for ((position, signal), &since) in (0..).zip(signals).zip(&self.stamps) {
            let lag_us = before_exit.as_mut().and_then(Iterator::next).unwrap_or(0);
            let least_us = match (unlit.has(position), signal.up) {
                (true, _) => lag_us,
                (false, true) => signal.rest_us,
                (false, false) => 0,
            };
            wait = wait.max(remaining(least_us, since, now));
        }
        wait
    }

    /// Records that the panel has just woken, so that the light waits as it does after the lists of switching on.
    #[cfg(feature = "embedded-hal")]
    pub(crate) fn woke(&mut self, now: Now) {
        let signals = const { P::POWER.signals() };
        for (begin, end_stamp) in signals.iter().zip(self.stamps.iter_mut().skip(1)) {
            if begin.up && !begin.commands.is_empty() {
                *end_stamp = now.us;
            }
        }
    }

    #[cfg(feature = "embedded-hal")]
    pub(crate) const fn may_be_on(&self, signal: u8) -> bool {
        self.on.has(signal)
    }

    #[cfg(feature = "embedded-hal")]
    pub(crate) const fn plan(&self) -> &'static Plan<P, N> {
        self.plan
    }
}
