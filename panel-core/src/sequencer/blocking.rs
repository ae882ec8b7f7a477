//! The blocking sequencer.

use core::{convert::Infallible, fmt, marker::PhantomData};

use embedded_hal::delay::DelayNs;

use super::error::Fault;
use super::lines::{Connected, HookError, Lines};
use super::on_demand::OnDemand;
use super::run::{Next, Run, dimming, line, line_fault, stays_lit};
use super::{
    Asleep, Awake, Brightness, Clock, Dark, Error, NoClock, Off, On, Sleeps, WiredBus, Wiring,
};
use crate::commands::Commands;
use crate::panel::Panel;
use crate::power::{Goal, Machine, Plan};

/// Switches a panel by its power table, blocking in `D` between steps.
///
/// `S` is the panel's state: [`Off`], [`On`], [`Dark`] or [`Asleep`]. After any failure the sequencer switches
/// everything off in the table's order, and comes back in a [`Failure`].
/// To keep one in a struct, name its type with [`SequencerOf`](super::SequencerOf).
pub struct Sequencer<S, W: Wiring, D, C, const N: usize> {
    machine: Machine<W::Panel, N>,
    lines: W::Lines,
    delay: D,
    clock: C,
    state: PhantomData<S>,
}

impl<S, W: Wiring, D, C, const N: usize> fmt::Debug for Sequencer<S, W, D, C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sequencer")
            .field("panel", &<W::Panel as Panel>::MODEL)
            .finish_non_exhaustive()
    }
}

/// A failed sequence: the first error, and the sequencer, which has tried to switch everything off.
///
/// A signal whose write failed on the way off may still be on. `power_off` tries it again.
#[non_exhaustive]
// With the sequencer first, both sides of a result have it in one place, and no code moves it.
#[repr(C)]
pub struct Failure<T, E> {
    /// The sequencer, to try again or to release.
    pub sequencer: T,
    /// What went wrong.
    pub error: Error<E>,
}

impl<T, E: fmt::Debug> fmt::Debug for Failure<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<T, E: fmt::Debug> fmt::Display for Failure<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

impl<T, E: fmt::Debug> core::error::Error for Failure<T, E> {}

impl<T, E> From<Failure<T, E>> for Error<E> {
    fn from(failure: Failure<T, E>) -> Self {
        failure.error
    }
}

type Outcome<S, W, D, C, const N: usize> =
    Result<Sequencer<S, W, D, C, N>, Failure<Sequencer<Off, W, D, C, N>, HookError<W>>>;

impl<W: Wiring, D: DelayNs, const N: usize> Sequencer<Off, W, D, NoClock, N> {
    /// A sequencer without a clock, for a panel whose signals are all off.
    ///
    /// The panel may have been on until a reset just now, so the first start waits its whole off time.
    pub fn new(plan: &'static Plan<W::Panel, N>, wiring: W, delay: D) -> Self {
        Self::with_clock(plan, wiring, delay, NoClock::START)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<Off, W, D, C, N> {
    /// As [`new`](Sequencer::new), but waits only what remains of each delay, and reports a missed maximum.
    pub fn with_clock(plan: &'static Plan<W::Panel, N>, wiring: W, delay: D, mut clock: C) -> Self {
        let machine = Machine::new(plan, clock.now_us());
        Self { machine, lines: wiring.into_lines(), delay, clock, state: PhantomData }
    }

    /// Declares that the panel has been off for its whole off time, as after a power-on reset.
    #[must_use]
    pub fn cold_start(mut self) -> Self {
        self.machine.cool(self.clock.now_us());
        self
    }

    /// Gives back the pins, the delay and the clock.
    pub fn release(self) -> (W, D, C) {
        (W::from_lines(self.lines), self.delay, self.clock)
    }
}

impl<S, W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<S, W, D, C, N>
where
    W::Lines: Connected + Lines<HookError<W>>,
{
    /// Free of `S`, so that every state shares one copy of the loop.
    fn drive(
        machine: &mut Machine<W::Panel, N>,
        (lines, delay, clock): (&mut W::Lines, &mut D, &mut C),
        goal: Goal,
        brightness: Brightness,
    ) -> Result<(), Fault<HookError<W>>> {
        let mut run = Run::<W, C, _, N>::new(machine, clock, goal, brightness);
        while let Some(next) = run.next() {
            match next {
                Next::Delay(us) => {
                    delay.delay_us(us);
                    run.waited(us);
                }
                Next::Ask(signal, request) => {
                    run.answered(signal, lines.ask(line::<W>(signal, request), request));
                }
            }
        }
        run.finish()
    }

    fn into_state<T>(self) -> Sequencer<T, W, D, C, N> {
        Sequencer {
            machine: self.machine,
            lines: self.lines,
            delay: self.delay,
            clock: self.clock,
            state: PhantomData,
        }
    }

    #[inline]
    fn run(&mut self, goal: Goal, brightness: Brightness) -> Result<(), Fault<HookError<W>>> {
        let board = (&mut self.lines, &mut self.delay, &mut self.clock);
        Sequencer::<Off, W, D, C, N>::drive(&mut self.machine, board, goal, brightness)
    }

    #[inline]
    fn into_outcome<T>(self, result: Result<(), Fault<HookError<W>>>) -> Outcome<T, W, D, C, N> {
        match result {
            Ok(()) => Ok(self.into_state()),
            Err(fault) => {
                Err(Failure { error: fault.into_error::<W::Panel>(), sequencer: self.into_state() })
            }
        }
    }

    #[inline]
    fn reach<T>(mut self, goal: Goal, brightness: Brightness) -> Outcome<T, W, D, C, N> {
        let result = self.run(goal, brightness);
        self.into_outcome(result)
    }

    fn send_list(&mut self, list: Commands<'static>) -> Result<(), Fault<HookError<W>>> {
        let mut sending = OnDemand::new::<W, N>(list, &self.machine, &mut self.clock);
        while let Some(next) = sending.next() {
            match next {
                Next::Delay(us) => {
                    self.delay.delay_us(us);
                    self.clock.waited(us);
                }
                Next::Ask(bus, request) => sending.answered(self.lines.ask(bus, request)),
            }
        }
        sending.finish()
    }

    /// Sends the list that leads to another state. If that fails, nobody knows the panel's state, so it goes off.
    fn change_sleep(&mut self, list: Commands<'static>) -> Result<(), Fault<HookError<W>>> {
        self.send_list(list).inspect_err(|_| {
            // Only the first failure is reported.
            let _ = self.run(Goal::Off, Brightness::MIN);
        })
    }

    /// Switches off whatever is on, or may be after a failed write. `Ok` means that everything is off.
    pub fn power_off(self) -> Outcome<Off, W, D, C, N> {
        self.reach(Goal::Off, Brightness::MIN)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<Off, W, D, C, N> {
    /// Waits out the off time, then switches everything on. What a failure left on is first switched off.
    // With `E` in place of `HookError<W>` in the result, rustc shows our hint for a wrong wiring.
    pub fn power_on<E>(
        mut self,
        brightness: Brightness,
    ) -> Result<Sequencer<On, W, D, C, N>, Failure<Self, E>>
    where
        W::Lines: Connected<Error<Infallible> = E> + Lines<E>,
    {
        let result = self.run(Goal::Off, brightness).and_then(|()| self.run(Goal::On, brightness));
        self.into_outcome(result)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<On, W, D, C, N>
where
    W::Lines: Connected + Lines<HookError<W>>,
{
    /// Changes the duty cycle of the signal that [dims](super::Pwm). If that fails, the panel stays on.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<HookError<W>>> {
        let (signal, request) =
            dimming::<W, _>(brightness).map_err(Fault::into_error::<W::Panel>)?;
        self.lines
            .ask(line::<W>(signal, request), request)
            .map(drop)
            .map_err(|cause| line_fault::<W, _>(signal, cause).into_error::<W::Panel>())
    }

    /// Switches `backlight`, `pwm` and `vled` off, as far as the rows allow, and leaves the picture running.
    pub fn backlight_off(self) -> Outcome<Dark, W, D, C, N> {
        self.reach(Goal::Dark, Brightness::MIN)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<Dark, W, D, C, N>
where
    W::Lines: Connected + Lines<HookError<W>>,
{
    /// Lights the backlight again.
    pub fn backlight_on(self, brightness: Brightness) -> Outcome<On, W, D, C, N> {
        self.reach(Goal::On, brightness)
    }
}

impl<S: Awake, W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<S, W, D, C, N>
where
    W::Lines: Connected + Lines<HookError<W>>,
{
    /// Lends what `commands` is wired to, to draw or to send commands of your own.
    ///
    /// The sequencer does not see what you send, so leave sleep commands and resets to it.
    pub fn bus_mut(&mut self) -> &mut W::Bus
    where
        W: WiredBus,
    {
        W::bus(&mut self.lines)
    }

    /// Sends one of the spec's lists with its waits. It stops at the first failure, and the panel stays on.
    pub fn send(&mut self, list: Commands<'static>) -> Result<(), Error<HookError<W>>>
    where
        W: WiredBus,
    {
        self.send_list(list).map_err(Fault::into_error::<W::Panel>)
    }

    /// Switches the backlight off, as far as the rows and the wiring allow, and sends `commands sleep`.
    pub fn sleep(mut self) -> Outcome<Asleep, W, D, C, N>
    where
        W: WiredBus,
        W::Panel: Sleeps,
    {
        let stays_lit = stays_lit::<W, N>(&self.machine);
        let dark = if stays_lit { Ok(()) } else { self.run(Goal::Dark, Brightness::MIN) };
        let result = dark.and_then(|()| self.change_sleep(const { W::Panel::__PARTS.sleep }));
        self.into_outcome(result)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> Sequencer<Asleep, W, D, C, N>
where
    W::Lines: Connected + Lines<HookError<W>>,
{
    /// Sends `commands wake`, and lights the backlight again.
    pub fn wake(mut self, brightness: Brightness) -> Outcome<On, W, D, C, N> {
        let result = self.change_sleep(const { W::Panel::__PARTS.wake }).and_then(|()| {
            self.machine.woke(self.clock.read());
            self.run(Goal::On, brightness)
        });
        self.into_outcome(result)
    }
}
