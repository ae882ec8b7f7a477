//! Why a sequence failed.

use core::fmt;

use embedded_hal::{digital, pwm};

use crate::power::Signal;

/// What went wrong with a signal. `E` is the error of the wiring's hooks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause<E> {
    /// A pin failed.
    Pin(digital::ErrorKind),
    /// The PWM channel failed.
    Pwm(pwm::ErrorKind),
    /// The PWM timer has no count inside the panel's duty limits.
    PwmTooCoarse,
    /// A hook failed.
    Hook(E),
    /// The panel did not raise the signal in the time that its table allows.
    NoResponse,
    /// The signal switched later than the maximum of the row with this label.
    Late(&'static str),
    /// The brightness cannot change, because no dimming signal is wired to a PWM channel.
    NothingDims,
    /// The backlight cannot go off alone: the table or the wiring keeps each of its signals on.
    StaysLit,
    /// A write over SPI failed.
    Spi(crate::commands::SpiError),
    /// A write over SPI failed, with the error that [`map_err`](crate::commands::Spi4::map_err) made of the HAL's.
    Bus(E),
}

/// An [`Error`] before it knows its panel.
pub(super) struct Fault<E> {
    pub(super) signal: u8,
    pub(super) command: Option<u8>,
    pub(super) cause: Cause<E>,
}

impl<E> Fault<E> {
    pub(super) const fn new(signal: u8, cause: Cause<E>) -> Self {
        Self { signal, command: None, cause }
    }

    /// The failure of a write in a list that was sent on demand, and so has no signal.
    pub(super) const fn on_demand(command: u8, cause: Cause<E>) -> Self {
        Self { signal: u8::MAX, command: Some(command), cause }
    }

    pub(super) fn into_error<P: crate::Panel>(self) -> Error<E> {
        let Self { signal, command, cause } = self;
        Error { signal, cause, command, signals: const { P::POWER.signals() } }
    }
}

/// The first thing that went wrong in a sequence.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error<E> {
    /// The signal's position in the power table. [`signal_name`](Self::signal_name) names it.
    ///
    /// A list that is sent on demand has no position, and gives `u8::MAX`.
    pub signal: u8,
    /// What went wrong.
    pub cause: Cause<E>,
    command: Option<u8>,
    signals: &'static [Signal<'static>],
}

impl<E> Error<E> {
    /// The command that was being sent, if a write to the panel failed.
    pub const fn command(&self) -> Option<u8> {
        self.command
    }

    fn name(&self) -> &'static str {
        self.signals.get(usize::from(self.signal)).map_or("commands", |signal| signal.name)
    }

    /// The signal's name in the spec of `P`.
    pub fn signal_name<P: crate::Panel>(&self) -> Option<&'static str> {
        P::POWER.signals().get(usize::from(self.signal)).map(|signal| signal.name)
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("signal", &self.name());
        if let Some(command) = self.command {
            fields.field("command", &format_args!("{command:#04X}"));
        }
        fields.field("cause", &self.cause).finish_non_exhaustive()
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`: ", self.name())?;
        if let Some(command) = self.command {
            write!(f, "command {command:02X}: ")?;
        }
        match &self.cause {
            Cause::Pin(kind) => write!(f, "the pin failed: {kind}"),
            Cause::Pwm(kind) => write!(f, "the PWM channel failed: {kind}"),
            Cause::PwmTooCoarse => f.write_str("the PWM timer cannot make a legal duty cycle"),
            Cause::Hook(error) => write!(f, "the hook failed: {error:?}"),
            Cause::Spi(error) => fmt::Display::fmt(error, f),
            Cause::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Cause::NoResponse => f.write_str("the panel did not raise it in time"),
            Cause::Late(row) => write!(f, "it switched later than {row} allows"),
            Cause::NothingDims => f.write_str("no dimming signal is wired to `Pwm`"),
            Cause::StaysLit => f.write_str("the backlight cannot go off while the rest stays on"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

#[cfg(feature = "defmt")]
impl<E: defmt::Format> defmt::Format for Error<E> {
    #[allow(
        clippy::match_same_arms,
        reason = "the arms differ in strings that defmt keeps out of the code"
    )]
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}: ", self.name());
        if let Some(command) = self.command {
            defmt::write!(f, "command {=u8:02X}: ", command);
        }
        match &self.cause {
            Cause::Pin(_) => defmt::write!(f, "pin failed"),
            Cause::Pwm(_) => defmt::write!(f, "PWM failed"),
            Cause::PwmTooCoarse => defmt::write!(f, "PWM too coarse"),
            Cause::Hook(error) => defmt::write!(f, "hook failed: {}", error),
            Cause::Spi(_) => defmt::write!(f, "SPI failed"),
            Cause::Bus(error) => defmt::write!(f, "bus failed: {}", error),
            Cause::NoResponse => defmt::write!(f, "no response"),
            Cause::Late(row) => defmt::write!(f, "missed {=str}", row),
            Cause::NothingDims => defmt::write!(f, "nothing dims"),
            Cause::StaysLit => defmt::write!(f, "stays lit"),
        }
    }
}
