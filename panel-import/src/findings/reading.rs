//! A value that a file gives, or the reason why it cannot be known.

use super::place::{Located, Place};
use super::unknown::Unknown;

/// What a file says at some place: a value, or why that cannot be known.
pub type Reading<T> = Located<Result<T, Unknown>>;

impl<T> Reading<T> {
    pub(crate) fn at(place: Place, value: T) -> Self {
        Self { value: Ok(value), place }
    }

    /// What `make` makes of the value, in the same place.
    pub fn and_then<U>(self, make: impl FnOnce(T) -> Result<U, Unknown>) -> Reading<U> {
        Located { value: self.value.and_then(make), place: self.place }
    }

    /// As [`and_then`](Self::and_then), for what cannot fail.
    pub fn map<U>(self, make: impl FnOnce(T) -> U) -> Reading<U> {
        self.and_then(|value| Ok(make(value)))
    }

    /// The value, if it is known.
    pub fn known(&self) -> Option<T>
    where
        T: Clone,
    {
        self.value.as_ref().ok().cloned()
    }
}
