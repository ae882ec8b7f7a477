//! The `no_std` types that code generated from a `.panel` spec is made of.
//!
//! Nothing here allocates. Every rule is a `const fn`, so the spec compiler, a `const` item and
//! running firmware all reach the same verdict. Most programs use this crate through
//! `panel-spec`, which adds the `panel!` macro.
//!
//! Checks come in pairs. `check` returns a [`Violation`]. `require` panics with its message, which
//! in a `const` item is a compile error.
#![no_std]

pub mod commands;
#[cfg(feature = "embedded-hal")]
pub mod ddc;
pub mod draw;
pub mod edid;
pub mod power;
pub mod sequencer;
pub mod tables;
pub mod timing;
pub mod units;

mod block;
mod connector;
mod interface;
mod interface_kind;
mod key;
mod kind;
mod limits;
mod link;
mod message;
mod mipi;
mod mode;
mod number;
mod packed;
mod panel;
mod quantity;
mod size;
mod supplies;
mod violation;
mod window;

pub use connector::{Connector, Pin};
pub use interface::{ClockEdge, Interface, Mapping, SyncMode};
pub use limits::Limits;
pub use mipi::{BusKind, ColorOrder, Pixels, Traffic};
pub use mode::{Axis, Mode, Polarity};
pub use panel::{CheckedMode, Erratum, Known, Note, Panel};
pub use quantity::{Dimension, Quantity};
pub use timing::{Controller, Timing};
pub use units::{Amps, Celsius, Count, Hertz, Meters, Percent, Seconds, Volts, Watts};
pub use violation::Violation;

/// Shared with the spec compiler. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod __internal {
    // Stored output of `--format rust` names this path.
    pub use crate::panel::Parts;

    /// What closes a row's open ends.
    pub mod window {
        pub use crate::window::{Basis, Level, Role};
    }

    /// What is known about a key.
    pub mod key {
        pub use crate::key::{Change, Duty, Facts, steps};
    }

    /// The language's words as values.
    pub mod words {
        pub use crate::block::Block;
        pub use crate::interface_kind::InterfaceKind;
    }

    /// Dimensions as values.
    pub mod quantity {
        pub use crate::kind::Kind;
    }
}
