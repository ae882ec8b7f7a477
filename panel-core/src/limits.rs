//! One `min / typ / max` row of a datasheet.

use core::fmt;

use crate::kind::Kind;
use crate::number::{attempt, scale};
use crate::quantity::{Dimension, Quantity, raw, typed};
use crate::units::{Percent, Volts};
use crate::violation::{Problem, Violation, required};
use crate::window::{Level, MILLION, Role, Side, Window};

/// A datasheet row. A column that the datasheet leaves empty is `None`.
///
/// For what a board drives, an open end is closed by the rating, or else lies 10 % beyond the typical
/// value; [`widen`](Self::widen) changes that. Without a typical value, only a supply, a high level
/// and an LED current get such an end, 10 % beyond their other one. Any other open end is not checked.
/// A row with neither limit accepts only its typical value. A column that follows a supply is given
/// here at the typical supply, and enforced at every legal one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Limits<T> {
    /// The minimum, as printed.
    pub min: Option<T>,
    /// The typical value, as printed.
    pub typ: Option<T>,
    /// The maximum, as printed.
    pub max: Option<T>,
    /// Whether the spec's author supplied the row because the datasheet does not print it.
    pub assumed: bool,
    pub(crate) window: Window,
    pub(crate) panel: &'static str,
    pub(crate) name: &'static str,
}

impl<T: fmt::Debug> fmt::Debug for Limits<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("min", &self.min)
            .field("typ", &self.typ)
            .field("max", &self.max)
            .field("assumed", &self.assumed)
            .field("lowest", &self.window.enforced(Side::Low))
            .field("highest", &self.window.enforced(Side::High))
            .field("panel", &self.panel)
            .field("name", &self.name)
            .finish()
    }
}

/// The hint for a value that only a margin refuses.
pub(crate) const OPEN_END: &str = "the datasheet gives no limit here, so this is a margin around \
    the values it uses; `widen` changes it";

const fn is_within(value: i64, (min, max): (Option<i64>, Option<i64>)) -> bool {
    !(matches!(min, Some(min) if value < min) || matches!(max, Some(max) if value > max))
}

const fn fixed(value: Option<i64>) -> Option<Level> {
    match value {
        Some(value) => Some(Level::fixed(value)),
        None => None,
    }
}

impl<D: Dimension> Limits<Quantity<D>> {
    #[doc(hidden)]
    pub const fn unknown(panel: &'static str, name: &'static str) -> Self {
        Self {
            min: None,
            typ: None,
            max: None,
            assumed: false,
            window: Window::UNKNOWN,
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
        self.window.low.printed = fixed(min);
        self.window.typical = fixed(typ);
        self.window.high.printed = fixed(max);
        self.assumed = assumed;
    }

    /// Enforces these bounds too, wherever they are stricter than the printed ones.
    #[doc(hidden)]
    pub const fn tighten(&mut self, lowest: Option<i64>, highest: Option<i64>) {
        self.window.low.bound = Side::Low.stricter(self.window.low.bound, lowest);
        self.window.high.bound = Side::High.stricter(self.window.high.bound, highest);
    }

    /// Says what an open end means, and how high an open top may reach without a rating.
    #[doc(hidden)]
    pub const fn close(&mut self, role: Role, reach: Option<i64>) {
        self.window.role = role;
        self.window.reach = reach;
    }

    /// Makes the row follow a supply: its three columns, then its rating's two ends, where given.
    #[doc(hidden)]
    pub const fn follow(&mut self, supply: (i64, i64), levels: [Option<Level>; 5]) {
        let [min, typ, max, rated_min, rated_max] = levels;
        let window = &mut self.window;
        window.supply = Some(supply);
        window.low.printed = if min.is_some() { min } else { window.low.printed };
        window.typical = if typ.is_some() { typ } else { window.typical };
        window.high.printed = if max.is_some() { max } else { window.high.printed };
        window.low.relative_bound = rated_min;
        window.high.relative_bound = rated_max;
    }

    /// Puts each end that the datasheet leaves open this far beyond the nearest figure that it prints.
    ///
    /// The board takes responsibility for that. Printed limits and ratings stay.
    #[must_use]
    pub const fn widen(mut self, tolerance: Percent) -> Self {
        self.window.margin = Some(tolerance.0);
        self
    }

    /// The lowest value a check accepts: `min`, unless it is open or another row of the spec is stricter.
    pub const fn lowest(&self) -> Option<Quantity<D>> {
        typed(self.bounds().0)
    }

    /// The highest value a check accepts: `max`, unless it is open or another row of the spec is stricter.
    pub const fn highest(&self) -> Option<Quantity<D>> {
        typed(self.bounds().1)
    }

    pub(crate) const fn bounds(&self) -> (Option<i64>, Option<i64>) {
        (self.window.enforced(Side::Low), self.window.enforced(Side::High))
    }

    /// The ends that the spec states, with open ones left open.
    #[doc(hidden)]
    pub const fn stated(&self) -> (Option<i64>, Option<i64>) {
        (self.window.stated(Side::Low), self.window.stated(Side::High))
    }

    pub(crate) const fn refuse(&self, problem: Problem) -> Violation {
        Violation::new(self.panel, self.name, D::KIND, problem)
    }

    /// Tests only the bounds that exist.
    pub(crate) const fn admits(&self, value: i64) -> Result<(), Violation> {
        let (min, max) = self.bounds();
        if is_within(value, (min, max)) {
            return Ok(());
        }
        let violation = self.refuse(Problem::Outside { value, min, max });
        Err(match self.window.supply {
            _ if is_within(value, self.stated()) => violation.hint(OPEN_END),
            Some((low, high)) if low != high => violation.hint(
                "the limit follows a supply, and this holds at every legal one; `at_supply` \
                 states yours",
            ),
            _ => violation,
        })
    }

    /// Returns `value` if the row allows it.
    pub const fn check(&self, value: Quantity<D>) -> Result<Quantity<D>, Violation> {
        let typical = matches!(raw(self.typ), Some(typ) if typ == value.0);
        let is_empty = self.window.is_lone() && self.typ.is_none();
        if is_empty || (matches!(self.bounds(), (None, None)) && !typical) {
            return Err(self.refuse(Problem::Unknown { value: value.0 }));
        }
        attempt!(self.admits(value.0));
        Ok(value)
    }

    /// For something that the panel draws, such as `inrush_current`: checks that `available` covers
    /// the maximum, or else 10 % more than the typical value.
    pub const fn check_covered(&self, available: Quantity<D>) -> Result<Quantity<D>, Violation> {
        match self.window.outermost(Side::High) {
            None => Err(self.refuse(Problem::Unknown { value: available.0 })),
            Some(needed) if available.0 < needed => {
                Err(self.refuse(Problem::Short { available: available.0, needed }))
            }
            Some(_) => Ok(available),
        }
    }

    /// [`check_covered`](Self::check_covered) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_covered(&self, available: Quantity<D>) -> Quantity<D> {
        required(self.check_covered(available))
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

impl Limits<Volts> {
    /// The row on a board whose supply is `supply`, for levels such as `0.7 vdd`. Other rows stay as they are.
    ///
    /// Fails if the panel does not allow that supply.
    pub const fn try_at_supply(mut self, supply: Volts) -> Result<Self, Violation> {
        if let Some((low, high)) = self.window.supply {
            if supply.0 < low || supply.0 > high {
                let problem = Problem::Outside { value: supply.0, min: Some(low), max: Some(high) };
                return Err(Violation::new(self.panel, "the supply", Kind::Voltage, problem));
            }
            self.window.supply = Some((supply.0, supply.0));
        }
        Ok(self)
    }

    /// [`try_at_supply`](Self::try_at_supply) for a `const` item: a violation fails the build.
    #[must_use]
    #[track_caller]
    pub const fn at_supply(self, supply: Volts) -> Self {
        required(self.try_at_supply(supply))
    }
}
