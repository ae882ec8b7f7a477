//! One run of the machine, without I/O: the decisions that the blocking and async loops share.

use super::brightness::Duty;
use super::lines::{Reply, Request};
use super::{Brightness, Cause, Clock, Error};
use crate::panel::Panel;
use crate::power::{Action, Goal, Machine};

/// The state of a sequencer whose panel is off.
#[derive(Debug)]
pub enum Off {}

/// The state of a sequencer whose panel is on and lit.
#[derive(Debug)]
pub enum On {}

/// The state of a sequencer whose panel is on, with its backlight off.
#[derive(Debug)]
pub enum Dark {}

/// How often a wired input is read while the sequencer waits for it.
const WATCH_US: u32 = 1000;

/// The I/O to do next.
pub(super) enum Next {
    Delay(u32),
    Ask(u8, Request),
}

pub(super) struct Run<'a, P: 'static, C, E, const N: usize> {
    machine: &'a mut Machine<P, N>,
    clock: &'a mut C,
    duty: Duty,
    /// Microseconds left for the input that is being read.
    watching: Option<u32>,
    /// The delay owed before that input is read again.
    pause: u32,
    error: Option<Error<E>>,
}

impl<'a, P: Panel, C: Clock, E, const N: usize> Run<'a, P, C, E, N> {
    /// Whether the panel drives any signal. When it does not, the code for inputs is left out.
    const HAS_INPUTS: bool = P::POWER.has_inputs();

    pub(super) fn new(
        machine: &'a mut Machine<P, N>,
        clock: &'a mut C,
        goal: Goal,
        brightness: Brightness,
    ) -> Self {
        machine.request(goal);
        Self {
            machine,
            clock,
            duty: Duty::of::<P>(brightness),
            watching: None,
            pause: 0,
            error: None,
        }
    }

    pub(super) fn next(&mut self) -> Option<Next> {
        if Self::HAS_INPUTS && self.pause > 0 {
            return Some(Next::Delay(core::mem::take(&mut self.pause)));
        }
        Some(match self.machine.poll(self.clock.read()) {
            Action::Done => return None,
            Action::Wait(us) => Next::Delay(us),
            Action::Switch { signal, on } => {
                Next::Ask(signal, if on { Request::On(self.duty) } else { Request::Off })
            }
            Action::Watch { signal, remaining_us } => {
                self.watching = Some(remaining_us);
                Next::Ask(signal, Request::Read)
            }
        })
    }

    pub(super) fn waited(&mut self, us: u32) {
        self.clock.waited(us);
    }

    pub(super) fn answered(&mut self, signal: u8, reply: Reply<E>) {
        let watching = if Self::HAS_INPUTS { self.watching.take() } else { None };
        let mut cause = match (reply, watching) {
            (Ok(level @ (None | Some(false))), Some(remaining @ 1..)) => {
                self.pause = if level.is_some() { remaining.min(WATCH_US) } else { remaining };
                return;
            }
            (Ok(Some(false)), Some(0)) => Some(Cause::NoResponse),
            (reply, _) => reply.err(),
        };
        let now = self.clock.read();
        self.machine.done(signal, now);
        if C::REAL && cause.is_none() {
            cause = self.machine.missed(signal, now).map(Cause::Late);
        }
        if let (Some(cause), None) = (cause, &self.error) {
            self.error = Some(Error { signal, cause });
            // Whatever the goal was, the safe state is off. Later failures do not stop the way there.
            self.machine.request(Goal::Off);
        }
    }

    pub(super) fn finish(self) -> Result<(), Error<E>> {
        self.error.map_or(Ok(()), Err)
    }
}

/// The request that changes the brightness of `P`, and the signal to send it to.
pub(super) const fn dimming<P: Panel>(brightness: Brightness) -> (u8, Request) {
    let signal = const {
        match (P::POWER.signal("pwm"), P::POWER.signal("backlight")) {
            (Some(signal), _) | (None, Some(signal)) => signal,
            (None, None) => panic!("the power table has no `pwm` or `backlight` signal to dim"),
        }
    };
    (signal, Request::Dim(Duty::of::<P>(brightness)))
}
