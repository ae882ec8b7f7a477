//! The async sequencer.

use core::{convert::Infallible, fmt, marker::PhantomData};

use embedded_hal_async::delay::DelayNs;

use super::async_lines::AsyncLines;
use super::error::Fault;
use super::lines::{Connected, HookError, Request};
use super::on_demand::OnDemand;
use super::run::{Next, Run, dimming, line, line_fault, stays_lit};
use super::{Asleep, Awake, Brightness, Clock, Dark, Error, NoClock, On, Sleeps, WiredBus, Wiring};
use crate::commands::Commands;
use crate::panel::Panel;
use crate::power::{Goal, Machine, Plan};

/// The state that the last call left the panel in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reached {
    Goal(Goal),
    Asleep,
}

/// Switches a panel by its power table, awaiting `D` between steps.
///
/// Its futures only borrow it. If one is dropped part way, the sequencer knows what is on, and
/// [`power_off`](Self::power_off) still switches that off in order. After any failure it switches
/// everything off before it returns the error.
/// To keep one in a struct, name its type with [`AsyncSequencerOf`](super::AsyncSequencerOf).
pub struct AsyncSequencer<W: Wiring, D, C, const N: usize> {
    machine: Machine<W::Panel, N>,
    lines: W::Lines,
    delay: D,
    clock: C,
    /// Nothing, if the last call failed or was dropped.
    reached: Option<Reached>,
    /// The signal whose hook was running when a future was dropped.
    interrupted: Option<u8>,
    /// The wait that is owed if a future was dropped within a list of commands.
    rest_us: u32,
}

/// The controls of a panel that is powered, in state [`On`], [`Dark`] or [`Asleep`]. Dropping it switches nothing,
/// and [`AsyncSequencer::on`], [`dark`](AsyncSequencer::dark) or [`asleep`](AsyncSequencer::asleep) gives it back.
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
        (self.reached == Some(Reached::Goal(Goal::On))).then_some(Powered(self, PhantomData))
    }

    /// The controls again, if the panel is on with its backlight off.
    pub fn dark(&mut self) -> Option<Powered<'_, Dark, W, D, C, N>> {
        (self.reached == Some(Reached::Goal(Goal::Dark))).then_some(Powered(self, PhantomData))
    }

    /// The controls again, if the panel is asleep.
    pub fn asleep(&mut self) -> Option<Powered<'_, Asleep, W, D, C, N>> {
        (self.reached == Some(Reached::Asleep)).then_some(Powered(self, PhantomData))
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
    /// Waits what a dropped future still owes to its list.
    async fn rest(&mut self) {
        if self.rest_us > 0 {
            self.delay.delay_us(self.rest_us).await;
            self.clock.waited(core::mem::take(&mut self.rest_us));
        }
    }

    async fn send_list(&mut self, list: Commands<'static>) -> Result<(), Error<HookError<W>>> {
        self.rest().await;
        let mut sending = OnDemand::new::<W, N>(list, &self.machine, &mut self.clock);
        while let Some(next) = sending.next() {
            self.rest_us = sending.rest_us(&next);
            match next {
                Next::Delay(us) => {
                    self.delay.delay_us(us).await;
                    self.clock.waited(us);
                }
                Next::Ask(bus, request) => sending.answered(self.lines.ask(bus, request).await),
            }
        }
        self.rest_us = 0;
        sending.finish().map_err(Fault::into_error::<W::Panel>)
    }

    /// Sends the list that leads to another state. If that fails, nobody knows the panel's state, so it goes off.
    async fn change_sleep(&mut self, list: Commands<'static>) -> Result<(), Error<HookError<W>>> {
        self.reached = None;
        let result = self.send_list(list).await;
        if result.is_err() {
            // Only the first failure is reported.
            let _ = self.power_off().await;
        }
        result
    }

    async fn reach<S>(&mut self, goal: Goal, brightness: Brightness) -> Outcome<'_, S, W, D, C, N> {
        self.reached = None;
        if let Some(signal) = self.interrupted.take() {
            self.machine.failed(signal, self.clock.read());
        }
        self.rest().await;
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
        self.reached = Some(Reached::Goal(goal));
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
        self.0.rest().await;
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

impl<'a, S: Awake, W: Wiring, D: DelayNs, C: Clock, const N: usize> Powered<'a, S, W, D, C, N>
where
    W::Lines: Connected + AsyncLines<HookError<W>>,
{
    /// Lends what `commands` is wired to, to draw or to send commands of your own.
    ///
    /// The sequencer does not see what you send, so leave sleep commands and resets to it.
    pub fn bus_mut(&mut self) -> &mut W::Bus
    where
        W: WiredBus,
    {
        W::bus(&mut self.0.lines)
    }

    /// Sends one of the spec's lists with its waits. It stops at the first failure, and the panel stays on.
    pub async fn send(&mut self, list: Commands<'static>) -> Result<(), Error<HookError<W>>>
    where
        W: WiredBus,
    {
        self.0.send_list(list).await
    }

    /// Switches the backlight off, as far as the rows and the wiring allow, and sends `commands sleep`.
    pub async fn sleep(self) -> Outcome<'a, Asleep, W, D, C, N>
    where
        W: WiredBus,
        W::Panel: Sleeps,
    {
        if !stays_lit::<W, N>(&self.0.machine) {
            self.0.reach::<Dark>(Goal::Dark, Brightness::MIN).await?;
        }
        self.0.change_sleep(const { W::Panel::__PARTS.sleep }).await?;
        self.0.reached = Some(Reached::Asleep);
        Ok(Powered(self.0, PhantomData))
    }
}

impl<'a, W: Wiring, D: DelayNs, C: Clock, const N: usize> Powered<'a, Asleep, W, D, C, N>
where
    W::Lines: Connected + AsyncLines<HookError<W>>,
{
    /// Sends `commands wake`, and lights the backlight again.
    pub async fn wake(self, brightness: Brightness) -> Outcome<'a, On, W, D, C, N> {
        self.0.change_sleep(const { W::Panel::__PARTS.wake }).await?;
        self.0.machine.woke(self.0.clock.read());
        self.0.reach(Goal::On, brightness).await
    }
}
