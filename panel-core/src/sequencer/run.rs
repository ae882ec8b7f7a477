//! One run of the machine, without I/O: the decisions that the blocking and async loops share.

use super::brightness::Duty;
use super::error::Fault;
use super::lines::{Connected, Reply, Request};
use super::{Brightness, Cause, Clock, Wiring};
use crate::commands::{Commands, dcs};
use crate::number::each;
use crate::panel::Panel;
use crate::power::{Action, Goal, Machine, SignalKind, Signals};

/// How often a wired input is read while the sequencer waits for it.
const WATCH_US: u32 = 1000;

/// The I/O to do next.
pub(super) enum Next {
    Delay(u32),
    /// Ask the [line](line) of this signal.
    Ask(u8, Request),
}

/// The longest wait that a sleep command of `P` asks for.
pub(super) const fn gap_us<P: Panel>() -> u32 {
    const { P::__PARTS.sleep_gap_us }
}

/// The signal that dims the backlight of `P`, of those in `pwm`, which are wired to a PWM channel.
const fn dimmer<P: Panel>(pwm: Signals) -> Option<u8> {
    let power = P::POWER;
    match (power.signal("pwm"), power.signal("backlight")) {
        (Some(signal), _) | (_, Some(signal)) if pwm.has(signal) => return Some(signal),
        (Some(_), _) => return None,
        (None, _) => {}
    }
    // The spec calls its dimming input something else. A rail is never chopped.
    each!(signal in 0, power.len() => {
        if pwm.has(signal) && matches!(power.signals()[signal as usize].kind, SignalKind::Line) {
            return Some(signal);
        }
    });
    None
}

/// The first of the backlight's signals, which errors about the backlight as a whole name.
const fn first_light<P: Panel>() -> Option<u8> {
    each!(signal in 0, P::POWER.len() => {
        if P::POWER.light().has(signal) {
            return Some(signal);
        }
    });
    None
}

/// The signal that dims the backlight of wiring `W`.
const fn wired_dimmer<W: Wiring>() -> Option<u8>
where
    W::Lines: Connected,
{
    let can_send = W::Panel::POWER.bus().is_some() && W::Panel::INTERFACE.brightness_bits.is_some();
    assert!(
        W::Lines::BY_COMMAND.is_empty() || can_send,
        "`ByCommand` needs `commands` in the power table, and `brightness_bits` in the interface"
    );
    assert!(
        W::Lines::BY_COMMAND.without(W::Panel::POWER.light()).is_empty(),
        "`ByCommand` is for `pwm` or `backlight`"
    );
    dimmer::<W::Panel>(W::Lines::PWM.with(W::Lines::BY_COMMAND))
}

/// The field of the wiring that takes `request` for `signal`.
#[inline]
pub(super) fn line<W: Wiring>(signal: u8, request: Request) -> u8
where
    W::Lines: Connected,
{
    if const { W::Panel::POWER.all_moments().is_empty() } {
        return signal;
    }
    let is_for_the_bus = W::Lines::BY_COMMAND.has(signal) || matches!(request, Request::Send(..));
    let bus = const { W::Panel::POWER.bus() }.filter(|_| is_for_the_bus);
    bus.or_else(|| W::Panel::POWER.signals().get(usize::from(signal))?.owner).unwrap_or(signal)
}

/// The signal and the request that change the brightness.
pub(super) fn dimming<W: Wiring, E>(brightness: Brightness) -> Result<(u8, Request), Fault<E>>
where
    W::Lines: Connected,
{
    let light = const { first_light::<W::Panel>() };
    let nothing = || Fault::new(light.unwrap_or(0), Cause::NothingDims);
    let signal = const { wired_dimmer::<W>() }.ok_or_else(nothing)?;
    Ok((signal, Request::Dim(Duty::of::<W::Panel>(brightness))))
}

/// Whether the table or the wiring keeps all of the backlight's signals on while the rest of the panel is.
#[inline]
pub(super) fn stays_lit<W: Wiring, const N: usize>(machine: &Machine<W::Panel, N>) -> bool
where
    W::Lines: Connected,
{
    machine.plan().dark.without(W::Lines::FIXED).is_empty()
}

/// The failure of the line of `signal`. A light that the panel switches itself failed in its command.
pub(super) fn line_fault<W: Wiring, E>(signal: u8, cause: Cause<E>) -> Fault<E>
where
    W::Lines: Connected,
{
    Fault { signal, command: W::Lines::BY_COMMAND.has(signal).then_some(dcs::BRIGHTNESS), cause }
}

/// What the line that was asked last was asked for.
#[derive(Clone, Copy)]
enum Asked {
    Switch,
    /// The level of an input, which may take this many microseconds more.
    Level(u32),
    /// A new duty cycle on a signal that is on.
    Duty,
    /// This command of a list.
    Write(u8),
}

pub(super) struct Run<'a, W: Wiring, C, E, const N: usize> {
    machine: &'a mut Machine<W::Panel, N>,
    clock: &'a mut C,
    goal: Goal,
    duty: Duty,
    asked: Asked,
    /// Whether the dimmer stayed on through the dark, and still has its old duty cycle.
    is_duty_stale: bool,
    /// The delay owed before an input is read again, or after a write.
    pause_us: u32,
    /// From the begin of a list to its end, the signal whose commands are sent, and those of them that are left.
    sending: Option<(u8, Commands<'static>)>,
    error: Option<Fault<E>>,
}

impl<'a, W: Wiring, C: Clock, E, const N: usize> Run<'a, W, C, E, N>
where
    W::Lines: Connected,
{
    /// When the panel drives no signal, the code for inputs is left out.
    const HAS_INPUTS: bool = !<W::Panel as Panel>::POWER.inputs().is_empty();
    const DIMMER: Option<u8> = wired_dimmer::<W>();
    const HAS_COMMANDS: bool = <W::Panel as Panel>::POWER.bus().is_some();

    pub(super) fn new(
        machine: &'a mut Machine<W::Panel, N>,
        clock: &'a mut C,
        goal: Goal,
        brightness: Brightness,
    ) -> Self {
        machine.request(goal);
        let stays_lit = stays_lit::<W, N>(machine);
        let mut run = Self {
            is_duty_stale: goal == Goal::On
                && Self::DIMMER.is_some_and(|signal| machine.may_be_on(signal)),
            machine,
            clock,
            goal,
            duty: Duty::of::<W::Panel>(brightness),
            asked: Asked::Switch,
            pause_us: 0,
            sending: None,
            error: None,
        };
        if let (Goal::Dark, true, Some(signal)) =
            (goal, stays_lit, const { first_light::<W::Panel>() })
        {
            run.fail(Fault::new(signal, Cause::StaysLit));
        }
        run
    }

    pub(super) fn next(&mut self) -> Option<Next> {
        loop {
            if (Self::HAS_INPUTS || Self::HAS_COMMANDS) && self.pause_us > 0 {
                return Some(Next::Delay(self.pause_us));
            }
            if Self::HAS_COMMANDS
                && let Some(write) = self.next_write()
            {
                return Some(write);
            }
            match self.next_move()? {
                Next::Ask(signal, request)
                    if Self::HAS_COMMANDS && self.takes_up_commands(signal, request) => {}
                next => return Some(next),
            }
        }
    }

    /// The next write of the list that is being sent.
    fn next_write(&mut self) -> Option<Next> {
        let (signal, rest) = self.sending?;
        let (write, rest) = rest.split_first()?;
        self.sending = Some((signal, rest));
        self.asked = Asked::Write(write.command);
        // The wait is kept even if the write fails, because it may have arrived.
        self.pause_us = write.wait_us;
        Some(Next::Ask(signal, Request::Send(write.command, write.data)))
    }

    /// Deals with `signal` if it is an end of a list of commands, which has no line to switch.
    fn takes_up_commands(&mut self, signal: u8, request: Request) -> bool {
        let signals = <W::Panel as Panel>::POWER.signals();
        let owner = signals
            .get(usize::from(signal))
            .and_then(|moment| signals.get(usize::from(moment.owner?)));
        let Some(commands) = owner.map(|owner| owner.commands).filter(|list| !list.is_empty())
        else {
            return false;
        };
        self.sending = (request.state() == Some(true)).then_some((signal, commands));
        if let Err(fault) = self.arrived(signal) {
            self.fail(fault);
        }
        true
    }

    /// How long to leave the panel alone if the run ends now: a list may have been cut just after a sleep command.
    pub(super) fn rest_us(&self) -> u32 {
        match self.sending {
            Some(_) => self.pause_us.max(gap_us::<W::Panel>()),
            // The pause may be the gap after a list that failed.
            None if Self::HAS_COMMANDS => self.pause_us,
            None => 0,
        }
    }

    fn next_move(&mut self) -> Option<Next> {
        if let (true, Some(signal)) = (core::mem::take(&mut self.is_duty_stale), Self::DIMMER) {
            self.asked = Asked::Duty;
            return Some(Next::Ask(signal, Request::Dim(self.duty)));
        }
        self.asked = Asked::Switch;
        Some(match self.machine.poll(self.clock.read()) {
            Action::Done => return None,
            Action::Wait(us) => Next::Delay(us),
            Action::Switch { signal, on: false } => Next::Ask(signal, Request::Off),
            Action::Switch { signal, .. } if Some(signal) == Self::DIMMER => {
                Next::Ask(signal, Request::Dim(self.duty))
            }
            Action::Switch { signal, .. } => Next::Ask(signal, Request::On),
            Action::Watch { signal, remaining_us } => {
                self.asked = Asked::Level(remaining_us);
                Next::Ask(signal, Request::Read)
            }
        })
    }

    pub(super) fn waited(&mut self, us: u32) {
        self.pause_us = 0;
        self.clock.waited(us);
    }

    /// Keeps the first error. Whatever the goal was, the safe state is off, and later failures do not
    /// stop the way there.
    fn fail(&mut self, fault: Fault<E>) {
        if self.error.is_none() {
            self.error = Some(fault);
        }
        if self.goal != Goal::Off {
            if Self::HAS_COMMANDS {
                self.pause_us = self.rest_us();
                self.sending = None;
            }
            self.goal = Goal::Off;
            self.machine.request(Goal::Off);
        }
    }

    /// Records that `signal` has its new state.
    fn arrived(&mut self, signal: u8) -> Result<(), Fault<E>> {
        let now = self.clock.read();
        self.machine.done(signal, now);
        let missed =
            if C::REAL { self.machine.missed_except(W::Lines::FIXED, signal, now) } else { None };
        missed.map_or(Ok(()), |row| Err(Fault::new(signal, Cause::Late(row))))
    }

    /// Acts on an input's level, which is `None` if the board cannot read it.
    fn sensed(
        &mut self,
        signal: u8,
        level: Option<bool>,
        remaining_us: u32,
    ) -> Result<(), Fault<E>> {
        match (level, remaining_us) {
            (Some(true), _) | (None, 0) => return self.arrived(signal),
            (Some(false), 0) => return Err(Fault::new(signal, Cause::NoResponse)),
            (Some(false), _) => self.pause_us = remaining_us.min(WATCH_US),
            (None, _) => self.pause_us = remaining_us,
        }
        Ok(())
    }

    pub(super) fn answered(&mut self, signal: u8, reply: Reply<E>) {
        let outcome = match (reply, self.asked) {
            // On the way off, the rest of a list is still sent.
            (reply, Asked::Write(command)) if Self::HAS_COMMANDS => {
                reply.map(drop).map_err(|cause| Fault { signal, command: Some(command), cause })
            }
            // The light goes off with the panel, which must not be written to after that.
            (Err(cause), Asked::Switch)
                if W::Lines::BY_COMMAND.has(signal) && self.goal == Goal::Off =>
            {
                self.machine.done(signal, self.clock.read());
                Err(line_fault::<W, E>(signal, cause))
            }
            (Err(cause), _) => {
                self.machine.failed(signal, self.clock.read());
                Err(line_fault::<W, E>(signal, cause))
            }
            (Ok(_), Asked::Duty) => Ok(()),
            (Ok(level), Asked::Level(remaining_us)) if Self::HAS_INPUTS => {
                self.sensed(signal, level, remaining_us)
            }
            (Ok(_), _) => self.arrived(signal),
        };
        if let Err(fault) = outcome {
            self.fail(fault);
        }
    }

    /// The first failure.
    pub(super) fn finish(self) -> Result<(), Fault<E>> {
        self.error.map_or(Ok(()), Err)
    }
}
