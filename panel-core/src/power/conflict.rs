//! Why a power table cannot be kept.

use core::fmt;

/// Why a table has no schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Conflict {
    /// Its rows cannot all hold for every ramp.
    Contradiction,
    /// A wait depends on the row at this position, which does not say how late its event may come.
    Unbounded(usize),
    /// A phase would last more than 35 minutes.
    TooLong,
}

impl Conflict {
    pub(super) const fn text(self) -> &'static str {
        match self {
            Self::Contradiction => "has rows that cannot all hold",
            Self::Unbounded(_) => {
                "waits for an event that has no latest time; if it is the end of a ramp, state \
                 yours with `POWER.tune().rise(..)` or `.fall(..)`"
            }
            Self::TooLong => "lasts more than 35 minutes",
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the power table {}", self.text())
    }
}

impl core::error::Error for Conflict {}
