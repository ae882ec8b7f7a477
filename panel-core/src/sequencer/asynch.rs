//! The async sequencer.

use core::{convert::Infallible, fmt, marker::PhantomData};

use embedded_hal_async::delay::DelayNs;

use super::error::Fault;
use super::lines::{Connected, Hook, HookError, Lines, Reply, Request};
use super::run::{Dark, Next, On, Run, dimming, line, line_fault};
use super::{Brightness, Cause, Clock, Error, Field, NoClock, Wiring};
use crate::panel::Panel;
use crate::power::{Goal, Machine, Plan};

/// A [`Hook`] that is an async function.
#[derive(Debug)]
pub struct AsyncHook<F>(pub F);

/// [`Lines`] for the async sequencer. It is implemented here only.
#[allow(async_fn_in_trait, reason = "the futures are `Send` whenever the pins and hooks are")]
#[diagnostic::on_unimplemented(
    message = "a signal of the panel is wired to something that cannot carry it"
)]
pub trait AsyncLines<E> {
    #[doc(hidden)]
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<E>;
}

impl<E> AsyncLines<E> for () {
    async fn ask(&mut self, _: u8, _: Request) -> Reply<E> {
        Ok(None)
    }
}

impl<E, H: AsyncLines<E>, T: AsyncLines<E>> AsyncLines<E> for (H, T) {
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<E> {
        match signal.checked_sub(1) {
            None => self.0.ask(0, request).await,
            Some(rest) => self.1.ask(rest, request).await,
        }
    }
}

impl<E, F: FnMut(bool) -> Result<(), E>> AsyncLines<E> for Field<Hook<F>, false> {
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<E> {
        Lines::ask(self, signal, request)
    }
}

impl<E, F: AsyncFnMut(bool) -> Result<(), E>> Connected for Field<AsyncHook<F>, false> {
    type Error<Otherwise> = E;
}

impl<E, F: AsyncFnMut(bool) -> Result<(), E>> AsyncLines<E> for Field<AsyncHook<F>, false> {
    async fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
        if let Some(on) = request.state() {
            (self.0.0)(on).await.map_err(Cause::Hook)?;
        }
        Ok(None)
    }
}

/// Switches a panel by its power table, awaiting `D` between steps.
///
/// Its futures only borrow it. If one is dropped part way, the sequencer knows what is on, and
/// [`power_off`](Self::power_off) still switches that off in order. After any failure it switches
/// everything off before it returns the error.
pub struct AsyncSequencer<W: Wiring, D, C, const N: usize> {
    machine: Machine<W::Panel, N>,
    lines: W::Lines,
    delay: D,
    clock: C,
    /// The goal of the last run, if it was reached.
    reached: Option<Goal>,
    /// The signal whose hook was running when a future was dropped.
    interrupted: Option<u8>,
    /// The wait that is owed if a future was dropped within a list of commands.
    rest_us: u32,
}

/// The controls of a panel that is powered, in state [`On`] or [`Dark`]. Dropping it switches nothing,
/// and [`AsyncSequencer::on`] or [`AsyncSequencer::dark`] gives it back.
pub struct Powered<'a, S, W: Wiring, D, C, const N: usize>(
    &'a mut AsyncSequencer<W, D, C, N>,
    PhantomData<S>,
);

impl<W: Wiring, D, C, const N: usize> fmt::Debug for AsyncSequencer<W, D, C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncSequencer")
            .field("panel", &<W::Panel as Panel>::MODEL)
            .finish_non_exhaustive()
    }
}

impl<S, W: Wiring, D, C, const N: usize> fmt::Debug for Powered<'_, S, W, D, C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Powered").field(&self.0).finish()
    }
}

type Outcome<'a, S, W, D, C, const N: usize> =
    Result<Powered<'a, S, W, D, C, N>, Error<HookError<W>>>;

impl<W: Wiring, D: DelayNs, const N: usize> AsyncSequencer<W, D, NoClock, N> {
    /// A sequencer without a clock, for a panel whose signals are all off.
    ///
    /// The panel may have been on until a reset just now, so the first start waits its whole off time.
    pub fn new(plan: &'static Plan<W::Panel, N>, wiring: W, delay: D) -> Self {
        Self::with_clock(plan, wiring, delay, NoClock::START)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> AsyncSequencer<W, D, C, N> {
    /// As [`new`](AsyncSequencer::new), but waits only what remains of each delay, and reports a missed maximum.
    pub fn with_clock(plan: &'static Plan<W::Panel, N>, wiring: W, delay: D, mut clock: C) -> Self {
        Self {
            machine: Machine::new(plan, clock.now_us()),
            lines: wiring.into_lines(),
            delay,
            clock,
            reached: None,
            interrupted: None,
            rest_us: 0,
        }
    }

    /// Declares that the panel has been off for its whole off time, as after a power-on reset.
    #[must_use]
    pub fn cold_start(mut self) -> Self {
        self.machine.cool(self.clock.now_us());
        self
    }

    /// Waits out the off time, then switches everything on. What is still on is first switched off.
    pub async fn power_on<E>(
        &mut self,
        brightness: Brightness,
    ) -> Result<Powered<'_, On, W, D, C, N>, Error<E>>
    where
        W::Lines: Connected<Error<Infallible> = E> + AsyncLines<E>,
    {
        self.power_off().await?;
        self.reach(Goal::On, brightness).await
    }

    /// The controls again, if the panel is on and lit.
    pub fn on(&mut self) -> Option<Powered<'_, On, W, D, C, N>> {
        (self.reached == Some(Goal::On)).then_some(Powered(self, PhantomData))
    }

    /// The controls again, if the panel is on with its backlight off.
    pub fn dark(&mut self) -> Option<Powered<'_, Dark, W, D, C, N>> {
        (self.reached == Some(Goal::Dark)).then_some(Powered(self, PhantomData))
    }

    /// Gives back the pins, as they are, with the delay and the clock.
    pub fn release(self) -> (W, D, C) {
        (W::from_lines(self.lines), self.delay, self.clock)
    }
}

impl<W: Wiring, D: DelayNs, C: Clock, const N: usize> AsyncSequencer<W, D, C, N>
where
    W::Lines: Connected + AsyncLines<HookError<W>>,
{
    async fn reach<S>(&mut self, goal: Goal, brightness: Brightness) -> Outcome<'_, S, W, D, C, N> {
        self.reached = None;
        if let Some(signal) = self.interrupted.take() {
            self.machine.failed(signal, self.clock.read());
        }
        if self.rest_us > 0 {
            self.delay.delay_us(self.rest_us).await;
            self.clock.waited(core::mem::take(&mut self.rest_us));
        }
        let mut run = Run::<W, C, _, N>::new(&mut self.machine, &mut self.clock, goal, brightness);
        while let Some(next) = run.next() {
            self.rest_us = run.rest_us();
            match next {
                Next::Delay(us) => {
                    self.delay.delay_us(us).await;
                    run.waited(us);
                }
                Next::Ask(signal, request) => {
                    // A list that is cut short on the way off is sent again from its start.
                    self.interrupted =
                        Some(signal).filter(|_| !matches!(request, Request::Send(..)));
                    let reply = self.lines.ask(line::<W>(signal, request), request).await;
                    self.interrupted = None;
                    run.answered(signal, reply);
                }
            }
        }
        self.rest_us = 0;
        run.finish().map_err(Fault::into_error::<W::Panel>)?;
        self.reached = Some(goal);
        Ok(Powered(self, PhantomData))
    }

    /// Switches off whatever is on, or may be after a failed write. `Ok` means that everything is off.
    pub async fn power_off(&mut self) -> Result<(), Error<HookError<W>>> {
        self.reach::<()>(Goal::Off, Brightness::MIN).await.map(drop)
    }
}

impl<S, W: Wiring, D: DelayNs, C: Clock, const N: usize> Powered<'_, S, W, D, C, N>
where
    W::Lines: Connected + AsyncLines<HookError<W>>,
{
    /// Switches everything off.
    pub async fn power_off(self) -> Result<(), Error<HookError<W>>> {
        self.0.power_off().await
    }
}

impl<'a, W: Wiring, D: DelayNs, C: Clock, const N: usize> Powered<'a, On, W, D, C, N>
where
    W::Lines: Connected + AsyncLines<HookError<W>>,
{
    /// Changes the duty cycle of the signal that [dims](super::Pwm). If that fails, the panel stays on.
    pub async fn set_brightness(
        &mut self,
        brightness: Brightness,
    ) -> Result<(), Error<HookError<W>>> {
        let (signal, request) =
            dimming::<W, _>(brightness).map_err(Fault::into_error::<W::Panel>)?;
        self.0
            .lines
            .ask(line::<W>(signal, request), request)
            .await
            .map(drop)
            .map_err(|cause| line_fault::<W, _>(signal, cause).into_error::<W::Panel>())
    }

    /// Switches `backlight`, `pwm` and `vled` off, as far as the rows allow, and leaves the picture running.
    pub async fn backlight_off(self) -> Outcome<'a, Dark, W, D, C, N> {
        self.0.reach(Goal::Dark, Brightness::MIN).await
    }
}

impl<'a, W: Wiring, D: DelayNs, C: Clock, const N: usize> Powered<'a, Dark, W, D, C, N>
where
    W::Lines: Connected + AsyncLines<HookError<W>>,
{
    /// Lights the backlight again.
    pub async fn backlight_on(self, brightness: Brightness) -> Outcome<'a, On, W, D, C, N> {
        self.0.reach(Goal::On, brightness).await
    }
}
