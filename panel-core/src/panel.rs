//! What every generated panel type offers.

use core::{fmt, marker::PhantomData, ops::Deref};

use crate::commands::{Commands, dcs};
use crate::connector::Connector;
use crate::interface::Interface;
use crate::mode::Mode;
use crate::number::{attempt, same_bytes};
use crate::power::{Power, Step};
use crate::tables::{
    AbsoluteMaximum, Backlight, Electrical, General, Mechanical, Optical, Reliability,
};
use crate::timing::Timing;
use crate::violation::{Violation, required};

/// A panel compiled from a spec. Only generated code implements it, so it may gain items.
///
/// A table that the spec leaves out has no limits in it, and refuses every check.
pub trait Panel {
    #[doc(hidden)]
    const __PARTS: Parts;

    /// The model name.
    const MODEL: &'static str = Self::__PARTS.model;
    /// The maker's name.
    const VENDOR: Option<&'static str> = Self::__PARTS.vendor;
    /// The document that the spec was copied from.
    const DATASHEET: Option<&'static str> = Self::__PARTS.datasheet;
    /// Every block of the EDID. The generated type also has it as an array, `EDID`.
    const EDID_BYTES: &'static [u8] = Self::__PARTS.edid_bytes;
    /// The spec's modes, preferred first.
    const MODES: &'static [Mode] = Self::__PARTS.modes;
    /// The timing table.
    const TIMING: Timing = Self::__PARTS.timing;
    /// The video input.
    const INTERFACE: Interface = Self::__PARTS.interface;
    /// The general description.
    const GENERAL: General = General::of::<Self>();
    /// The outline and weight.
    const MECHANICAL: Mechanical = Mechanical::of::<Self>();
    /// The optical characteristics.
    const OPTICAL: Optical = Optical::of::<Self>();
    /// The ratings beyond which the panel may be damaged.
    const ABSOLUTE_MAXIMUM: AbsoluteMaximum = AbsoluteMaximum::of::<Self>();
    /// The logic supply and signal levels.
    const ELECTRICAL: Electrical = Electrical::of::<Self>();
    /// The backlight's supply and controls.
    const BACKLIGHT: Backlight = Backlight::of::<Self>();
    /// The conditions the panel is tested under.
    const RELIABILITY: Reliability = Reliability::of::<Self>();
    /// The connector and its pins.
    const CONNECTOR: Connector = Self::__PARTS.connector;
    /// The power sequence table.
    const POWER: Power<'static> = Self::__PARTS.power;
    /// The fastest legal way to switch on. Empty if a board must first state a ramp.
    const POWER_UP: &'static [Step] = Self::__PARTS.power_up;
    /// The fastest legal way to switch off. Empty if a board must first state a ramp.
    const POWER_DOWN: &'static [Step] = Self::__PARTS.power_down;
    /// The datasheet's notes.
    const NOTES: &'static [Note] = Self::__PARTS.notes;
    /// The rows that the spec's author supplied because the datasheet does not print them.
    const ASSUMED: &'static [&'static str] = Self::__PARTS.assumed;
    /// The datasheet's contradictions that the spec accepts.
    const ERRATA: &'static [Erratum] = Self::__PARTS.errata;
}

/// All of a panel in one constant, so that [`Panel`] can gain items. Tables are packed.
#[doc(hidden)]
pub struct Parts {
    pub model: &'static str,
    pub vendor: Option<&'static str>,
    pub datasheet: Option<&'static str>,
    pub edid_bytes: &'static [u8],
    pub modes: &'static [Mode],
    pub timing: Timing,
    pub interface: Interface,
    pub general: &'static str,
    pub mechanical: &'static str,
    pub optical: &'static str,
    pub absolute_maximum: &'static str,
    pub electrical: &'static str,
    pub backlight: &'static str,
    pub reliability: &'static str,
    pub connector: Connector,
    pub power: Power<'static>,
    pub power_up: &'static [Step],
    pub power_down: &'static [Step],
    pub notes: &'static [Note],
    pub assumed: &'static [&'static str],
    pub errata: &'static [Erratum],
    /// `commands sleep`, which may be empty.
    pub sleep: Commands<'static>,
    /// `commands wake`, which may be empty.
    pub wake: Commands<'static>,
    /// The longest wait that a sleep command or a soft reset asks for.
    pub sleep_gap_us: u32,
}

impl Parts {
    /// Generated code takes from here what it does not name, so a stored copy outlives a new field.
    pub const EMPTY: Self = Self {
        model: "",
        vendor: None,
        datasheet: None,
        edid_bytes: &[],
        modes: &[],
        timing: Timing::unknown("", 0, 0, 1),
        interface: Interface::unknown(""),
        general: "",
        mechanical: "",
        optical: "",
        absolute_maximum: "",
        electrical: "",
        backlight: "",
        reliability: "",
        connector: Connector::new(None, None, ""),
        power: Power::new("", &[], &[]),
        power_up: &[],
        power_down: &[],
        notes: &[],
        assumed: &[],
        errata: &[],
        sleep: Commands::new(&[]),
        wake: Commands::new(&[]),
        sleep_gap_us: dcs::SLEEP_GAP_US,
    };
}

/// Gives each table the function with which generated code takes it from a panel's [`Parts`].
macro_rules! tables_of_a_panel {
    ($($table:ident $block:ident,)*) => {$(
        impl $table {
            #[doc(hidden)]
            pub const fn of<P: Panel + ?Sized>() -> Self {
                Self::unpack(P::MODEL, P::__PARTS.$block)
            }
        }
    )*};
}

tables_of_a_panel! {
    General general,
    Mechanical mechanical,
    Optical optical,
    AbsoluteMaximum absolute_maximum,
    Electrical electrical,
    Backlight backlight,
    Reliability reliability,
}

macro_rules! records {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty = $about:literal,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub struct $name {
            $(#[doc = $about] pub $field: $type,)*
        }

        impl $name {
            #[doc(hidden)]
            pub const fn new($($field: $type),*) -> Self {
                Self { $($field),* }
            }
        }
    )*};
}

records! {
    /// A remark copied from the datasheet.
    Note {
        block: &'static str = "The block it stands in, or nothing for the whole panel.",
        text: &'static str = "The remark.",
    }
    /// A contradiction in the datasheet that the spec accepts.
    Erratum {
        check: &'static str = "The check that finds it.",
        subject: &'static str = "The figure it concerns.",
        value: &'static str = "What the check found.",
        reason: &'static str = "Why it is accepted.",
    }
    /// A panel that a program can recognise by its EDID.
    Known {
        model: &'static str = "The model name.",
        edid: &'static [u8] = "Every block of its EDID.",
        modes: &'static [Mode] = "Its modes, preferred first.",
    }
}

impl Known {
    /// The entry for `P`.
    pub const fn of<P: Panel>() -> Self {
        Self::new(P::MODEL, P::EDID_BYTES, P::MODES)
    }

    /// Whether `edid` comes from this panel.
    ///
    /// Makers reuse a product code for revisions with other timings, so every byte must agree but
    /// for those that differ between units: the serial number, the date and the checksum.
    pub const fn matches(&self, edid: &[u8]) -> bool {
        const SERIAL_AND_DATE: core::ops::Range<usize> = 12..18;
        if edid.len() != self.edid.len() || edid.len() < crate::edid::BLOCK {
            return false;
        }
        let mut at = 0;
        while at < edid.len() {
            let slot = at >= 54 && at < 126 && (at - 54) % 18 == 0;
            if slot && is_serial_text(edid, at) && is_serial_text(self.edid, at) {
                at += 18;
                continue;
            }
            let per_unit = at == 127 || (at >= SERIAL_AND_DATE.start && at < SERIAL_AND_DATE.end);
            if !per_unit && edid[at] != self.edid[at] {
                return false;
            }
            at += 1;
        }
        true
    }

    /// The position of the first of `panels` that [`matches`](Self::matches) `edid`.
    pub fn identify(panels: &[Self], edid: &[u8]) -> Option<usize> {
        panels.iter().position(|panel| panel.matches(edid))
    }
}

const fn is_serial_text(edid: &[u8], at: usize) -> bool {
    same_bytes(edid.split_at(at).1.split_at(4).0, &[0, 0, 0, 0xFF])
}

/// A mode that panel `P` allows. A driver that takes one cannot be given any other mode.
pub struct CheckedMode<P>(Mode, PhantomData<fn() -> P>);

impl<P: Panel> CheckedMode<P> {
    /// Checks `mode` against `P`'s timing table.
    pub const fn check(mode: Mode) -> Result<Self, Violation> {
        Ok(Self(attempt!(P::TIMING.check(mode)), PhantomData))
    }

    /// As [`check`](Self::check), with the allowance of [`Timing::widen`].
    pub const fn check_widened(mode: Mode, tolerance: crate::Percent) -> Result<Self, Violation> {
        Ok(Self(attempt!(P::TIMING.widen(tolerance).check(mode)), PhantomData))
    }

    /// [`check`](Self::check) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require(mode: Mode) -> Self {
        required(Self::check(mode))
    }

    /// [`check_widened`](Self::check_widened) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_widened(mode: Mode, tolerance: crate::Percent) -> Self {
        required(Self::check_widened(mode, tolerance))
    }

    /// The mode.
    pub const fn get(self) -> Mode {
        self.0
    }
}

impl<P> Clone for CheckedMode<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for CheckedMode<P> {}

impl<P> Deref for CheckedMode<P> {
    type Target = Mode;

    fn deref(&self) -> &Mode {
        &self.0
    }
}

impl<P> fmt::Debug for CheckedMode<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
