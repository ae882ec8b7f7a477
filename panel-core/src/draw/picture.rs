//! What a driver that draws must know of a panel.

use crate::commands::Commands;
use crate::panel::Panel;

/// A panel whose spec says where its picture lies in its memory. Only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "the spec of `{Self}` does not say enough to draw on it",
    note = "it needs `interface dbi` with `pixels`, a `resolution` and a `commands init`",
    note = "a turned picture counts from the far end of the controller's memory, so it also needs \
        a `chip`, or `memory W x H` in the interface",
    note = "a chip whose pins choose its memory, such as the ST7735S, needs that row too"
)]
pub trait Drawable: Panel {
    /// A [`Depth`].
    #[doc(hidden)]
    type Depth;
    #[doc(hidden)]
    const __LAYOUT: Layout;
}

/// A [`Drawable`] panel that starts with a reset and its lists alone. Only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "a driver that draws cannot start `{Self}` alone",
    note = "the spec needs `interface dbi` with `pixels`, a `resolution`, a `commands init`, and \
        a `chip` or else `memory W x H` in the interface",
    note = "a chip whose pins choose its memory, such as the ST7735S, needs that row too",
    note = "its power table may have no signal but `vdd`, the reset and the backlight",
    note = "with `brightness_bits`, the list `init` must also set the `brightness`",
    note = "`sleep` and `wake` may hold no `address_mode` and no `soft_reset`",
    note = "to switch more, start the panel with a `Sequencer`, and pass its `bus_mut()` to \
        `draw::mipidsi_lit` or `draw::lcd_async_lit`"
)]
pub trait StartsAlone: Drawable {
    #[doc(hidden)]
    const __START: Start;
}

/// The bits of a pixel's colour.
#[doc(hidden)]
#[derive(Debug)]
pub struct Depth<const BITS: u8>;

/// The state in which the lists of switching on leave the controller.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The memory's columns and rows, before any rotation.
    pub memory: (u16, u16),
    pub address_mode: u8,
    /// Whether columns and rows are swapped. Some chips have a second bit for that.
    pub is_swapped: bool,
    /// Whether `invert_on` is in force.
    pub is_inverted: bool,
    /// What remains, after those lists, of the gap before a sleep command.
    pub rest_us: u32,
}

impl Layout {
    pub const fn new(
        memory: (u16, u16),
        address_mode: u8,
        is_swapped: bool,
        is_inverted: bool,
        rest_us: u32,
    ) -> Self {
        Self { memory, address_mode, is_swapped, is_inverted, rest_us }
    }
}

/// How a driver starts a panel whose supplies are on.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Start {
    pub pulse_us: u32,
    /// The wait that is long enough after the pulse, and after a soft reset.
    pub after_reset_us: u32,
    /// Each list, with the wait that the power table has after it.
    pub lists: &'static [(Commands<'static>, u32)],
}

impl Start {
    pub const fn new(
        pulse_us: u32,
        after_reset_us: u32,
        lists: &'static [(Commands<'static>, u32)],
    ) -> Self {
        Self { pulse_us, after_reset_us, lists }
    }
}
