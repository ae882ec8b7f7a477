//! A panel as a driver's model: the figures and the arithmetic that both drivers share.

use core::{convert::Infallible, fmt, marker::PhantomData};

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666, Rgb888, RgbColor};
use embedded_hal::digital::{ErrorType, OutputPin};

use super::{Depth, Drawable};
use crate::commands::dcs::{BLUE_FIRST, MIRRORS_COLUMNS, MIRRORS_ROWS};
use crate::commands::{Commands, Paced, dcs};
use crate::kind::Kind;
use crate::mipi::BusKind;
use crate::violation::{Problem, Violation};

// The bits of `address_mode` for the order in which the glass is refreshed.
const REFRESHES_UPWARDS: u8 = 1 << 4;
const REFRESHES_LEFTWARDS: u8 = 1 << 2;

/// The model of panel `P`. With `LIT`, a sequencer has started the panel.
///
/// Only this module's functions make one, because they also give the driver the size and the offset.
pub struct Model<P, const LIT: bool = false>(PhantomData<fn() -> P>);

impl<P: Drawable, const LIT: bool> fmt::Debug for Model<P, LIT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&P::MODEL).finish()
    }
}

/// Stands for the reset pin that a sequencer keeps. A driver without any pin would send a soft reset.
#[derive(Debug)]
#[non_exhaustive]
pub struct KeptReset;

impl ErrorType for KeptReset {
    type Error = Infallible;
}

impl OutputPin for KeptReset {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Stands for the delay during the pulse that [`KeptReset`] does not make.
pub(super) struct NoDelay;

/// The colour type of a [`Depth`].
pub trait Colored {
    type Color: RgbColor;
}

impl Colored for Depth<16> {
    type Color = Rgb565;
}

impl Colored for Depth<18> {
    type Color = Rgb666;
}

impl Colored for Depth<24> {
    type Color = Rgb888;
}

/// The colour type of panel `P`.
pub(super) type Color<P> = <<P as Drawable>::Depth as Colored>::Color;

impl<P: Drawable, const LIT: bool> Model<P, LIT> {
    pub(super) const NEW: Self = Self(PhantomData);

    /// The driver takes the picture of the spec as upright, so its memory is turned as `init` turns it.
    pub(super) const MEMORY: (u16, u16) = {
        let (columns, rows) = P::__LAYOUT.memory;
        if P::__LAYOUT.is_swapped { (rows, columns) } else { (columns, rows) }
    };
    pub(super) const SIZE: (u16, u16) = (P::TIMING.horizontal.active, P::TIMING.vertical.active);
    pub(super) const OFFSET: (u16, u16) = P::INTERFACE.offset;
    pub(super) const IS_INVERTED: bool = P::__LAYOUT.is_inverted;
    pub(super) const IS_BLUE_FIRST: bool = P::__LAYOUT.address_mode & BLUE_FIRST != 0;
    pub(super) const REFRESHES_UPWARDS: bool = P::__LAYOUT.address_mode & REFRESHES_UPWARDS != 0;
    pub(super) const REFRESHES_LEFTWARDS: bool =
        P::__LAYOUT.address_mode & REFRESHES_LEFTWARDS != 0;

    /// In a `const` block, fails the build if the spec names a bus other than the driver's.
    pub(super) const fn require_bus(driver: Option<BusKind>) {
        let Some(stated) = P::INTERFACE.bus else { return };
        let found = match driver {
            Some(driver) if driver as u8 == stated as u8 => return,
            Some(driver) => driver.name(),
            None => "of another kind",
        };
        let problem = Problem::Differs { found, wanted: stated.name() };
        Violation::new(P::MODEL, "the driver's interface", Kind::Integer, problem).panic()
    }

    /// The `address_mode` for the one that the driver wants, which counts from the picture of the spec.
    pub(super) const fn address_mode(wanted: u8) -> u8 {
        let (upright, is_swapped) = const { (P::__LAYOUT.address_mode, P::__LAYOUT.is_swapped) };
        // The two mirrors act on the memory's own columns and rows.
        let mirrors = if is_swapped {
            ((wanted & MIRRORS_ROWS) >> 1) | ((wanted & MIRRORS_COLUMNS) << 1)
        } else {
            wanted & (MIRRORS_ROWS | MIRRORS_COLUMNS)
        };
        let options = REFRESHES_UPWARDS | BLUE_FIRST | REFRESHES_LEFTWARDS;
        ((upright & !options) | (wanted & options)) ^ mirrors ^ (wanted & dcs::SWAPS_AXES)
    }

    /// The command that gives the inversion that the driver wants, if the spec's lists leave the other.
    pub(super) const fn inversion(is_wanted: bool) -> Option<u8> {
        match (Self::IS_INVERTED, is_wanted) {
            (false, true) => Some(dcs::INVERT_ON),
            (true, false) => Some(dcs::INVERT_OFF),
            _ => None,
        }
    }

    /// The parameters of `scroll_area`, which add up to the rows of the memory in any rotation.
    pub(super) fn scroll_area(top: u16, bottom: u16) -> [[u8; 2]; 3] {
        let rows = const { P::__LAYOUT.memory.1 };
        let middle = rows.checked_sub(top).and_then(|rest| rest.checked_sub(bottom));
        let parts = middle.map_or([rows, 0, 0], |middle| [top, middle, bottom]);
        parts.map(u16::to_be_bytes)
    }

    /// The spec's `sleep`, or else the standard command.
    pub(super) const SLEEP: Paced<'static> =
        Self::paced(P::__PARTS.sleep, Commands::new(&[0, 0, 0, dcs::SLEEP_IN]));
    /// The spec's `wake`, or else the standard command.
    pub(super) const WAKE: Paced<'static> =
        Self::paced(P::__PARTS.wake, Commands::new(&[0, 0, 0, dcs::SLEEP_OUT]));

    const fn paced(stated: Commands<'static>, standard: Commands<'static>) -> Paced<'static> {
        // One list undoes the other, so a spec must have both.
        let has_both = !P::__PARTS.sleep.is_empty() && !P::__PARTS.wake.is_empty();
        Paced::new(if has_both { stated } else { standard }, P::__PARTS.sleep_gap_us)
    }
}

/// Defines `builder` and `address_mode` for one driver. The two have the same options under the same names.
macro_rules! options_for {
    ($driver:ident, where $($bound:tt)*) => {
        /// A builder whose options are those that the spec's lists leave in force.
        fn builder<P: Drawable, I: Interface, const LIT: bool>(
            interface: I,
        ) -> Builder<I, Model<P, LIT>, NoResetPin>
        where
            $($bound)*
        {
            use ::$driver::interface::InterfaceKind;
            use ::$driver::options::{
                ColorOrder, HorizontalRefreshOrder, RefreshOrder, VerticalRefreshOrder,
            };
            use $crate::mipi::BusKind;

            const {
                Model::<P, LIT>::require_bus(match I::KIND {
                    InterfaceKind::Serial4Line => Some(BusKind::Spi4),
                    InterfaceKind::Parallel8Bit => Some(BusKind::Parallel8),
                    InterfaceKind::Parallel16Bit => Some(BusKind::Parallel16),
                    _ => None,
                });
            }
            let (width, height) = Model::<P, LIT>::SIZE;
            let (column, row) = Model::<P, LIT>::OFFSET;
            let mut refresh = RefreshOrder::default();
            if Model::<P, LIT>::REFRESHES_UPWARDS {
                refresh.vertical = VerticalRefreshOrder::BottomToTop;
            }
            if Model::<P, LIT>::REFRESHES_LEFTWARDS {
                refresh.horizontal = HorizontalRefreshOrder::RightToLeft;
            }
            let order = if Model::<P, LIT>::IS_BLUE_FIRST { ColorOrder::Bgr } else { ColorOrder::Rgb };
            let inversion = if Model::<P, LIT>::IS_INVERTED {
                ColorInversion::Inverted
            } else {
                ColorInversion::Normal
            };
            Builder::new(Model::NEW, interface)
                .display_size(width, height)
                .display_offset(column, row)
                .color_order(order)
                .invert_colors(inversion)
                .refresh_order(refresh)
        }

        fn address_mode<P: Drawable>(options: &ModelOptions) -> [u8; 1] {
            use ::$driver::dcs::DcsCommand;

            let mut wanted = [0];
            SetAddressMode::from(options).fill_params_buf(&mut wanted);
            wanted.map(Model::<P>::address_mode)
        }
    };
}
pub(super) use options_for;
