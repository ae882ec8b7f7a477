//! An exact number that carries its dimension in its type.

use core::{fmt, marker::PhantomData};

use crate::message::Message;

/// A dimension as a value, for code that handles every dimension alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each is described by its alias in `units`")]
pub enum Kind {
    Frequency,
    Time,
    Voltage,
    Current,
    Power,
    Length,
    Temperature,
    Fraction,
    Luminance,
    Angle,
    Mass,
    Acceleration,
    Resistance,
    BitRate,
    Integer,
    Number,
}

const K: u64 = 1_000;
const M: u64 = 1_000_000;
const G: u64 = 1_000_000_000;
const HOUR: u64 = 3_600 * G;

impl Kind {
    /// The units that values print in, largest first, each with its size in stored steps.
    pub const fn units(self) -> &'static [(&'static str, u64)] {
        match self {
            Self::Frequency => &[("GHz", G * K), ("MHz", G), ("kHz", M), ("Hz", K)],
            Self::Time => &[("s", G), ("ms", M), ("µs", K), ("ns", 1)],
            Self::Voltage => &[("kV", G), ("V", M), ("mV", K)],
            Self::Current => &[("A", M), ("mA", K)],
            Self::Power => &[("W", M), ("mW", K)],
            Self::Length => &[("mm", M)],
            Self::Temperature => &[("°C", K)],
            Self::Fraction => &[("%", 10_000)],
            Self::Luminance => &[("cd/m²", K)],
            Self::Angle => &[("°", K)],
            Self::Mass => &[("kg", M), ("g", K)],
            Self::Acceleration => &[("G", K)],
            Self::Resistance => &[("kΩ", M), ("Ω", K)],
            Self::BitRate => &[("Gbps", G), ("Mbps", M)],
            Self::Integer => &[("", 1)],
            Self::Number => &[("", M)],
        }
    }

    /// The unit in which `value` reads best.
    pub(crate) const fn unit_for(self, value: i64) -> (&'static str, u64) {
        let size = value.unsigned_abs();
        match self {
            Self::Time if size == 0 => return ("ms", M),
            Self::Time if size.is_multiple_of(HOUR) => return ("h", HOUR),
            Self::Voltage if size == 0 => return ("V", M),
            _ => {}
        }
        let units = self.units();
        let mut i = 0;
        while i + 1 < units.len() && size < units[i].1 {
            i += 1;
        }
        units[i]
    }

    /// Prints `value`, given in stored steps, exactly and with its unit.
    pub fn show(self, value: i64) -> impl fmt::Display {
        struct Shown(Kind, i64);
        impl fmt::Display for Shown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(Message::new().quantity(self.1, self.0).as_str())
            }
        }
        Shown(self, value)
    }
}

/// What a [`Quantity`] measures. Only the markers in [`units`](crate::units) implement it.
pub trait Dimension: Copy {
    #[doc(hidden)]
    const KIND: Kind;
}

/// An exact amount of dimension `D`, stored as a whole number of small steps.
///
/// Use it through an alias such as [`Hertz`](crate::Hertz), which names the step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Quantity<D>(pub(crate) i64, PhantomData<D>);

impl<D> Quantity<D> {
    #[doc(hidden)]
    pub const fn from_raw(steps: i64) -> Self {
        Self(steps, PhantomData)
    }

    #[doc(hidden)]
    pub const fn raw(&self) -> i64 {
        self.0
    }
}

pub(crate) const fn raw<D: Dimension>(value: Option<Quantity<D>>) -> Option<i64> {
    match value {
        Some(value) => Some(value.0),
        None => None,
    }
}

pub(crate) const fn typed<D>(value: Option<i64>) -> Option<Quantity<D>> {
    match value {
        Some(value) => Some(Quantity::from_raw(value)),
        None => None,
    }
}

impl<D: Dimension> fmt::Display for Quantity<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        D::KIND.show(self.0).fmt(f)
    }
}

impl<D: Dimension> fmt::Debug for Quantity<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl<D: Dimension> defmt::Format for Quantity<D> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", Message::new().quantity(self.0, D::KIND).as_str());
    }
}
