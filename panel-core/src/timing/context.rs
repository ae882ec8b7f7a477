//! What the rest of a spec means for its timing table.

use core::fmt;

/// What the interface, and what the spec leaves unsaid, change in the verdict on a mode.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Context {
    /// The fastest clock that the interface carries, in millihertz.
    pub capacity: Option<i64>,
    /// Whether the clock of the spec's mode only follows from its refresh rate.
    pub is_clock_derived: bool,
    /// For a line and a frame, whether the polarity of the modes is only the language's default.
    pub is_polarity_unstated: [bool; 2],
    /// Whether the datasheet prints no timing, so that no mode is known to work.
    pub is_missing: bool,
}

impl Context {
    pub(super) const NONE: Self = Self {
        capacity: None,
        is_clock_derived: false,
        is_polarity_unstated: [false; 2],
        is_missing: false,
    };
}

/// Stored output of the first two releases has no context, and programs compare its tables with
/// those of the macro. So a context is no part of a table's value, or of how that prints.
impl PartialEq for Context {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Context {}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}
