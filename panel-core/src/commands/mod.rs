//! The lists of register writes that a panel takes over SPI, an 8080 bus or MIPI DSI.
//!
//! Each `commands NAME` block of a spec is a constant, `COMMANDS_NAME`. The sequencer sends those
//! that have a place in the power table. Without one, call `send` or loop over the writes.

#[cfg(feature = "async")]
mod asynch;
#[cfg(feature = "embedded-hal")]
mod bus;
#[doc(hidden)]
pub mod dcs;
#[cfg(feature = "embedded-hal")]
mod error;
mod list;
mod paced;

#[cfg(feature = "async")]
pub use asynch::AsyncBus;
pub use list::{Commands, Write, Writes};
#[cfg(feature = "embedded-hal")]
pub(crate) use paced::Paced;
#[cfg(feature = "embedded-hal")]
pub use {
    bus::{Bus, MapErr, Spi3, Spi4},
    error::{HalError, SpiError},
};
