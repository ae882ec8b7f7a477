//! The things a signal can be connected to.

use core::convert::Infallible;

use embedded_hal::digital::{Error as _, InputPin, OutputPin};
use embedded_hal::pwm::{Error as _, SetDutyCycle};

use super::brightness::Duty;
use super::{Cause, Field, Wiring};
use crate::power::Signals;

/// An output pin that is high while its signal is on. Hand it over low.
#[derive(Debug)]
pub struct ActiveHigh<P>(pub P);

/// An output pin that is low while its signal is on. Hand it over high.
#[derive(Debug)]
pub struct ActiveLow<P>(pub P);

/// A PWM channel. Hand it over at a duty of zero.
///
/// It dims on `pwm`, or else on `backlight`. On a rail, or beside the one that dims, it is fully on.
#[derive(Debug)]
pub struct Pwm<P>(pub P);

/// A [`Pwm`] whose output is low while its signal is on. Hand it over at full duty.
#[derive(Debug)]
pub struct InvertedPwm<P>(pub P);

/// A function that switches its signal on or off, such as starting the display controller.
///
/// It may take time, and it may fail. The signal counts as switched when it returns.
#[derive(Debug)]
pub struct Hook<F>(pub F);

/// A signal that the board cannot switch. The waits around it are kept; its own rows are up to the board.
#[derive(Debug)]
pub struct AlwaysOn;

/// A backlight that the panel dims and switches itself, by the command `brightness`. The spec needs `brightness_bits`.
#[derive(Debug)]
pub struct ByCommand;

/// An input pin that is high once the panel has raised its signal.
#[derive(Debug)]
pub struct Sense<P>(pub P);

/// A panel-driven signal that the board cannot read. The sequencer waits its longest delay.
#[derive(Debug)]
pub struct NotConnected;

/// What the sequencer asks of one line.
#[derive(Clone, Copy, Debug)]
pub enum Request {
    Off,
    On,
    /// On, at this duty cycle.
    Dim(Duty),
    Read,
    /// For the bus, a command and its parameters.
    Send(u8, &'static [u8]),
}

/// For [`Request::Read`] the level, if the line can tell.
pub type Reply<E> = Result<Option<bool>, Cause<E>>;

/// What the types of a list of lines tell about them.
#[diagnostic::on_unimplemented(
    message = "a signal of the panel is wired to something that cannot carry it",
    label = "this wiring has a bare pin, a wrong bus, or an output where the panel drives the signal",
    note = "wrap an output in `ActiveHigh`, `ActiveLow`, `Pwm`, `InvertedPwm` or `Hook`, or say \
        `AlwaysOn`",
    note = "wrap a signal that the panel drives in `Sense`, or say `NotConnected`",
    note = "`commands` is `Spi4` if the spec says `spi-4`, `Spi3` if it says `spi-3`, or `Host`"
)]
pub trait Connected {
    /// The error type of the first hook.
    type Error<Otherwise>;
    /// The lines that the board cannot switch.
    const FIXED: Signals = Signals::NONE;
    /// The lines that are PWM channels.
    const PWM: Signals = Signals::NONE;
    /// The lines that are switched through the bus.
    const BY_COMMAND: Signals = Signals::NONE;
}

/// The error type of the hooks in wiring `W`, which they must share. `Infallible` if it has none.
pub type HookError<W> = <<W as Wiring>::Lines as Connected>::Error<Infallible>;

/// A wiring's fields, each of a type that suits its signal. It is implemented here only.
#[diagnostic::on_unimplemented(
    message = "a signal of the panel is wired to something that cannot carry it",
    note = "wrap an output in `ActiveHigh`, `ActiveLow`, `Pwm` or `Hook`, or say `AlwaysOn`",
    note = "wrap a signal that the panel drives in `Sense`, or say `NotConnected`"
)]
pub trait Lines<E> {
    #[doc(hidden)]
    fn ask(&mut self, signal: u8, request: Request) -> Reply<E>;
}

impl Connected for () {
    type Error<Otherwise> = Otherwise;
}

impl<E> Lines<E> for () {
    fn ask(&mut self, _: u8, _: Request) -> Reply<E> {
        Ok(None)
    }
}

#[diagnostic::do_not_recommend]
impl<H: Connected, T: Connected> Connected for (H, T) {
    type Error<Otherwise> = H::Error<T::Error<Otherwise>>;
    const FIXED: Signals = H::FIXED.with(T::FIXED.shifted());
    const PWM: Signals = H::PWM.with(T::PWM.shifted());
    const BY_COMMAND: Signals = H::BY_COMMAND.with(T::BY_COMMAND.shifted());
}

#[diagnostic::do_not_recommend]
impl<E, H: Lines<E>, T: Lines<E>> Lines<E> for (H, T) {
    #[inline]
    fn ask(&mut self, signal: u8, request: Request) -> Reply<E> {
        match signal.checked_sub(1) {
            None => self.0.ask(0, request),
            Some(rest) => self.1.ask(rest, request),
        }
    }
}

fn set<E>(pin: &mut impl OutputPin, request: Request, high_when_on: bool) -> Reply<E> {
    let Some(on) = request.state() else { return Ok(None) };
    pin.set_state((on == high_when_on).into())
        .map(|()| None)
        .map_err(|error| Cause::Pin(error.kind()))
}

fn dim<E>(channel: &mut impl SetDutyCycle, request: Request, inverted: bool) -> Reply<E> {
    let full = channel.max_duty_cycle();
    let on = match request {
        Request::Off => 0,
        Request::On => full,
        Request::Dim(duty) => duty.count(full).ok_or(Cause::PwmTooCoarse)?,
        Request::Read | Request::Send(..) => return Ok(None),
    };
    let count = if inverted { full.saturating_sub(on) } else { on };
    channel.set_duty_cycle(count).map(|()| None).map_err(|error| Cause::Pwm(error.kind()))
}

fn sense<E>(pin: &mut impl InputPin, request: Request) -> Reply<E> {
    match request {
        Request::Read => pin.is_high().map(Some).map_err(|error| Cause::Pin(error.kind())),
        _ => Ok(None),
    }
}

macro_rules! plain_lines {
    ($(
        [$($bound:tt)*] $line:ty, $input:literal, $($set:ident,)?
        |$inner:pat_param, $request:pat_param| $body:expr;
    )*) => {$(
        impl<$($bound)*> Connected for Field<$line, $input> {
            type Error<Otherwise> = Otherwise;
            $(const $set: Signals = Signals::only(0);)?
        }

        impl<E, $($bound)*> Lines<E> for Field<$line, $input> {
            #[inline]
            fn ask(&mut self, _: u8, $request: Request) -> Reply<E> {
                let $inner = &mut self.0;
                $body
            }
        }

        #[cfg(feature = "async")]
        impl<E, $($bound)*> super::AsyncLines<E> for Field<$line, $input> {
            async fn ask(&mut self, signal: u8, request: Request) -> Reply<E> {
                Lines::ask(self, signal, request)
            }
        }
    )*};
}

plain_lines! {
    [P: OutputPin] ActiveHigh<P>, false, |line, request| set(&mut line.0, request, true);
    [P: OutputPin] ActiveLow<P>, false, |line, request| set(&mut line.0, request, false);
    [P: SetDutyCycle] Pwm<P>, false, PWM, |line, request| dim(&mut line.0, request, false);
    [P: SetDutyCycle] InvertedPwm<P>, false, PWM, |line, request| dim(&mut line.0, request, true);
    [P: InputPin] Sense<P>, true, |line, request| sense(&mut line.0, request);
    [] ByCommand, false, BY_COMMAND, |_, _| Ok(None);
    [] AlwaysOn, false, FIXED, |_, _| Ok(None);
    [] NotConnected, true, |_, _| Ok(None);
}

impl Request {
    /// The state to switch a line to, if this request switches it.
    pub(super) fn state(self) -> Option<bool> {
        match self {
            Self::Off => Some(false),
            Self::On | Self::Dim(_) => Some(true),
            Self::Read | Self::Send(..) => None,
        }
    }
}

impl<E, F: FnMut(bool) -> Result<(), E>> Connected for Field<Hook<F>, false> {
    type Error<Otherwise> = E;
}

impl<E, F: FnMut(bool) -> Result<(), E>> Lines<E> for Field<Hook<F>, false> {
    #[inline]
    fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
        request.state().map_or(Ok(()), &mut self.0.0).map(|()| None).map_err(Cause::Hook)
    }
}
