//! One `min / typ / max` row of a datasheet.

use crate::number::{attempt, max, min, scale};
use crate::quantity::{Dimension, Quantity, raw, typed};
use crate::units::Percent;
use crate::violation::{Problem, Violation, required};

pub(crate) const MILLION: i64 = 1_000_000;

/// A datasheet row. A column that the datasheet leaves empty is `None`.
///
/// A row with one limit is checked on that side only. A row with neither accepts nothing but its
/// typical value, because a missing limit is unknown, not unlimited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits<T> {
    /// The minimum, as printed.
    pub min: Option<T>,
    /// The typical value, as printed.
    pub typ: Option<T>,
    /// The maximum, as printed.
    pub max: Option<T>,
    /// Whether the spec's author supplied the row because the datasheet does not print it.
    pub assumed: bool,
    lowest: Option<i64>,
    highest: Option<i64>,
    pub(crate) panel: &'static str,
    pub(crate) name: &'static str,
}

impl<D: Dimension> Limits<Quantity<D>> {
    #[doc(hidden)]
    pub const fn unknown(panel: &'static str, name: &'static str) -> Self {
        Self {
            min: None,
            typ: None,
            max: None,
            assumed: false,
            lowest: None,
            highest: None,
            panel,
            name,
        }
    }

    #[doc(hidden)]
    pub const fn set(
        &mut self,
        min: Option<i64>,
        typ: Option<i64>,
        max: Option<i64>,
        assumed: bool,
    ) {
        self.min = typed(min);
        self.typ = typed(typ);
        self.max = typed(max);
        self.lowest = min;
        self.highest = max;
        self.assumed = assumed;
    }

    /// Enforces these bounds too, wherever they are stricter than the printed ones.
    #[doc(hidden)]
    pub const fn tighten(&mut self, lowest: Option<i64>, highest: Option<i64>) {
        self.lowest = match (self.lowest, lowest) {
            (Some(a), Some(b)) => Some(max(a, b)),
            (one, None) | (None, one) => one,
        };
        self.highest = match (self.highest, highest) {
            (Some(a), Some(b)) => Some(min(a, b)),
            (one, None) | (None, one) => one,
        };
    }

    /// The lowest value a check accepts: `min`, unless another row of the spec is stricter.
    pub const fn lowest(&self) -> Option<Quantity<D>> {
        typed(self.lowest)
    }

    /// The highest value a check accepts: `max`, unless another row of the spec is stricter.
    pub const fn highest(&self) -> Option<Quantity<D>> {
        typed(self.highest)
    }

    pub(crate) const fn bounds(&self) -> (Option<i64>, Option<i64>) {
        (self.lowest, self.highest)
    }

    /// Tests only the bounds that exist.
    pub(crate) const fn admits(&self, value: i64) -> Result<(), Violation> {
        let (min, max) = self.bounds();
        if matches!(min, Some(min) if value < min) || matches!(max, Some(max) if value > max) {
            return Err(Violation::new(
                self.panel,
                self.name,
                D::KIND,
                Problem::Outside { value, min, max },
            ));
        }
        Ok(())
    }

    /// Returns `value` if the row allows it.
    pub const fn check(&self, value: Quantity<D>) -> Result<Quantity<D>, Violation> {
        let typical = matches!(raw(self.typ), Some(typ) if typ == value.0);
        if self.lowest.is_none() && self.highest.is_none() && !typical {
            return Err(Violation::new(
                self.panel,
                self.name,
                D::KIND,
                Problem::Unknown { value: value.0 },
            ));
        }
        attempt!(self.admits(value.0));
        Ok(value)
    }

    /// Checks both ends of a range, such as a board's operating temperatures.
    pub const fn check_range(&self, low: Quantity<D>, high: Quantity<D>) -> Result<(), Violation> {
        attempt!(self.check(low));
        attempt!(self.check(high));
        Ok(())
    }

    /// Returns `nominal` if the row allows everything within `tolerance` of it.
    pub const fn check_tolerance(
        &self,
        nominal: Quantity<D>,
        tolerance: Percent,
    ) -> Result<Quantity<D>, Violation> {
        attempt!(self.check(nominal));
        // Scaling the negated size rounds the spread up.
        let spread = scale(-nominal.0.saturating_abs(), tolerance.0, MILLION).saturating_abs();
        let low = Quantity::from_raw(nominal.0.saturating_sub(spread));
        match self.check_range(low, Quantity::from_raw(nominal.0.saturating_add(spread))) {
            Ok(()) => Ok(nominal),
            Err(violation) => Err(violation.hint("at the end of its tolerance")),
        }
    }

    /// [`check`](Self::check) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require(&self, value: Quantity<D>) -> Quantity<D> {
        required(self.check(value))
    }

    /// [`check_range`](Self::check_range) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_range(&self, low: Quantity<D>, high: Quantity<D>) {
        required(self.check_range(low, high));
    }

    /// [`check_tolerance`](Self::check_tolerance) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_tolerance(&self, nominal: Quantity<D>, tolerance: Percent) -> Quantity<D> {
        required(self.check_tolerance(nominal, tolerance))
    }
}
