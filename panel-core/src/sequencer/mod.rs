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
mod async_lines;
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
mod names;
#[cfg(feature = "embedded-hal")]
mod on_demand;
#[cfg(feature = "embedded-hal")]
mod run;
#[cfg(feature = "embedded-hal")]
mod states;

#[cfg(feature = "async")]
pub use {
    async_lines::{AsyncHook, AsyncLines},
    asynch::{AsyncSequencer, Powered},
    buses::AsyncHost,
    names::AsyncSequencerOf,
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
    names::{SequencerOf, WiringOf},
    states::{Asleep, Awake, Dark, Off, On},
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

/// A [`Wiring`] that has the field `commands`. Only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "this panel's wiring has no bus for commands",
    note = "the wiring has `commands` if the spec's power table has a list, such as `init`"
)]
pub trait WiredBus: Wiring {
    /// What `commands` is wired to.
    type Bus;
    #[doc(hidden)]
    fn bus(lines: &mut Self::Lines) -> &mut Self::Bus;
}

/// A panel whose spec or chip has `commands sleep` and `commands wake`. Only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "the spec of `{Self}` does not say how the panel sleeps",
    note = "add `commands sleep` and `commands wake`, or name the panel's `chip`"
)]
pub trait Sleeps: crate::Panel {}

/// A panel's wiring and plan, from the types of the wiring's fields in alphabetical order.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Fields}` is not a tuple with one type for each field of the wiring of `{Self}`"
)]
pub trait Wired<Fields> {
    type Wiring: Wiring;
    type Plan;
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
