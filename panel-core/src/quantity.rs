//! An exact number that carries its dimension in its type.

use core::{fmt, marker::PhantomData};

use crate::kind::Kind;
#[cfg(feature = "defmt")]
use crate::message::Message;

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
