//! The things a signal can be connected to.

use core::convert::Infallible;

use embedded_hal::digital::{Error as _, InputPin, OutputPin};
use embedded_hal::pwm::{Error as _, SetDutyCycle};

use super::brightness::Duty;
use super::{Cause, Field, Wiring};

/// An output pin that is high while its signal is on. Hand it over low.
#[derive(Debug)]
pub struct ActiveHigh<P>(pub P);

/// An output pin that is low while its signal is on. Hand it over high.
#[derive(Debug)]
pub struct ActiveLow<P>(pub P);

/// A PWM channel that dims the backlight. Hand it over at a duty of zero.
#[derive(Debug)]
pub struct Pwm<P>(pub P);

/// A function that switches its signal on or off, such as starting the display controller.
///
/// It may take time, and it may fail. The signal counts as switched when it returns.
#[derive(Debug)]
pub struct Hook<F>(pub F);

/// A signal that the board cannot switch. The waits around it are kept; its own rows are up to the board.
#[derive(Debug)]
pub struct AlwaysOn;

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
    On(Duty),
    Dim(Duty),
    Read,
}

/// For [`Request::Read`] the level, if the line can tell.
pub type Reply<E> = Result<Option<bool>, Cause<E>>;

/// Finds the error type of the first hook in a list of lines.
pub trait FirstHook {
    type Error<Otherwise>;
}

/// The error type of the hooks in wiring `W`, which they must share. `Infallible` if it has none.
pub type HookError<W> = <<W as Wiring>::Lines as FirstHook>::Error<Infallible>;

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

impl FirstHook for () {
    type Error<Otherwise> = Otherwise;
}

impl<E> Lines<E> for () {
    fn ask(&mut self, _: u8, _: Request) -> Reply<E> {
        Ok(None)
    }
}

impl<H: FirstHook, T: FirstHook> FirstHook for (H, T) {
    type Error<Otherwise> = H::Error<T::Error<Otherwise>>;
}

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

fn dim<E>(channel: &mut impl SetDutyCycle, request: Request) -> Reply<E> {
    let count = match request {
        Request::Off => 0,
        Request::On(duty) | Request::Dim(duty) => {
            duty.count(channel.max_duty_cycle()).ok_or(Cause::PwmTooCoarse)?
        }
        Request::Read => return Ok(None),
    };
    channel.set_duty_cycle(count).map(|()| None).map_err(|error| Cause::Pwm(error.kind()))
}

fn sense<E>(pin: &mut impl InputPin, request: Request) -> Reply<E> {
    match request {
        Request::Read => pin.is_high().map(Some).map_err(|error| Cause::Pin(error.kind())),
        _ => Ok(None),
    }
}

macro_rules! plain_lines {
    ($([$($bound:tt)*] $line:ty, $input:literal, |$own:pat_param, $request:pat_param| $body:expr;)*) => {$(
        impl<$($bound)*> FirstHook for Field<$line, $input> {
            type Error<Otherwise> = Otherwise;
        }

        impl<E, $($bound)*> Lines<E> for Field<$line, $input> {
            #[inline]
            fn ask(&mut self, _: u8, $request: Request) -> Reply<E> {
                let $own = &mut self.0;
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
    [P: SetDutyCycle] Pwm<P>, false, |line, request| dim(&mut line.0, request);
    [P: InputPin] Sense<P>, true, |line, request| sense(&mut line.0, request);
    [] AlwaysOn, false, |_, _| Ok(None);
    [] NotConnected, true, |_, _| Ok(None);
}

impl Request {
    /// The state to switch a line to, if this request switches it.
    pub(super) fn state(self) -> Option<bool> {
        match self {
            Self::Off => Some(false),
            Self::On(_) => Some(true),
            Self::Dim(_) | Self::Read => None,
        }
    }
}

impl<E, F: FnMut(bool) -> Result<(), E>> FirstHook for Field<Hook<F>, false> {
    type Error<Otherwise> = E;
}

impl<E, F: FnMut(bool) -> Result<(), E>> Lines<E> for Field<Hook<F>, false> {
    #[inline]
    fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
        request.state().map_or(Ok(()), &mut self.0.0).map(|()| None).map_err(Cause::Hook)
    }
}
