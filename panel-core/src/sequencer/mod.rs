//! Switches a panel on and off through embedded-hal pins.
//!
//! The `embedded-hal` feature adds the blocking `Sequencer`, and `async` adds `AsyncSequencer`.
//! Both are thin loops around [`Machine`](crate::power::Machine).
//!
//! `panel!` defines the plan, and a wiring struct with a field for each signal of the power table.
//!
//! ```
//! # #[cfg(feature = "embedded-hal")] mod example {
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, pwm::SetDutyCycle};
//! use panel_spec::sequencer::{ActiveHigh, AlwaysOn, Brightness, Pwm, Sequencer};
//!
//! # /*
//! panel_spec::panel!(Lcd = "specs/b140xw03.panel");
//! # */
//! # panel_spec::panel!(Lcd = "../specs/b140xw03.panel");
//!
//! fn light<P: OutputPin>([vdd, video, enable]: [P; 3], pwm: impl SetDutyCycle, delay: impl DelayNs) -> bool {
//!     let wiring = LcdWiring {
//!         vdd: ActiveHigh(vdd),
//!         video: ActiveHigh(video), // the enable pin of an LVDS transmitter
//!         vled: AlwaysOn,
//!         pwm: Pwm(pwm),
//!         backlight: ActiveHigh(enable),
//!     };
//!     // This waits out every row of the table. After a failure, it has switched everything off.
//!     Sequencer::new(&Lcd::PLAN, wiring, delay).power_on(Brightness::MAX).is_ok()
//! }
//! # }
//! ```

#[cfg(feature = "async")]
mod asynch;
#[cfg(feature = "embedded-hal")]
mod blocking;
#[cfg(feature = "embedded-hal")]
mod brightness;
#[cfg(feature = "embedded-hal")]
mod buses;
#[cfg(feature = "embedded-hal")]
mod clock;
#[cfg(feature = "embedded-hal")]
mod error;
#[cfg(feature = "embedded-hal")]
mod lines;
#[cfg(feature = "embedded-hal")]
mod run;

#[cfg(feature = "async")]
pub use {
    asynch::{AsyncHook, AsyncLines, AsyncSequencer, Powered},
    buses::AsyncHost,
};
#[cfg(feature = "embedded-hal")]
pub use {
    blocking::{Failure, Sequencer},
    brightness::Brightness,
    buses::Host,
    clock::{Clock, NoClock},
    error::{Cause, Error},
    lines::{
        ActiveHigh, ActiveLow, AlwaysOn, ByCommand, Hook, HookError, InvertedPwm, Lines,
        NotConnected, Pwm, Sense,
    },
    run::{Dark, Off, On},
};

/// What each signal of one panel is connected to. Only the generated `…Wiring` structs implement it.
pub trait Wiring {
    /// The panel.
    type Panel: crate::Panel + 'static;
    /// The fields as nested pairs, in the order of the power table's signals.
    #[doc(hidden)]
    type Lines;
    #[doc(hidden)]
    fn into_lines(self) -> Self::Lines;
    #[doc(hidden)]
    fn from_lines(lines: Self::Lines) -> Self;
}

/// A field of a wiring struct, tagged with whether the panel drives it.
#[doc(hidden)]
#[derive(Debug)]
pub struct Field<T, const INPUT: bool>(pub T);

/// The field `commands` of a wiring struct, tagged with the bits of the panel's brightness, and with
/// the kinds of SPI that the spec allows.
#[doc(hidden)]
#[derive(Debug)]
pub struct BusField<T, const BITS: u8, const SPI4: bool = true, const SPI3: bool = true>(pub T);
