#![doc = include_str!("../docs/macro.md")]
#![no_std]

pub use panel_core::*;

#[doc(hidden)]
pub use panel_macros::panel as __panel;

/// Compiles a spec into a type that implements [`Panel`]. The [crate] page lists what it defines.
///
/// The path counts from the directory of the calling crate's `Cargo.toml`.
///
/// ```
/// panel_spec::panel!("specs/b140xw03.panel");
/// panel_spec::panel!(pub Lcd = "specs/b140rw03.panel");
///
/// assert_eq!(B140xw03::EDID.len(), 128);
/// assert_eq!(Lcd::INTERFACE.links, 2);
/// ```
#[macro_export]
macro_rules! panel {
    ($($input:tt)*) => {
        $crate::__panel! { @ $crate; $($input)* }
    };
}

/// Has `cargo test` compile and run the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/chips.md")]
#[doc = include_str!("../docs/init-lists.md")]
#[doc = include_str!("../docs/drawing.md")]
#[doc = include_str!("../docs/firmware.md")]
#[doc = include_str!("../docs/outputs.md")]
struct Manual;
