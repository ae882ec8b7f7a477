//! A set of a table's signals.

/// A set of signals, by their positions in the power table.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signals(u32);

impl Signals {
    pub(crate) const NONE: Self = Self(0);

    pub(crate) const fn only(signal: u8) -> Self {
        Self(1 << (signal & 31))
    }

    /// The first `count` signals, of at most [`MAX_SIGNALS`](super::MAX_SIGNALS).
    pub(crate) const fn all(count: usize) -> Self {
        Self((1 << count) - 1)
    }

    pub(crate) const fn has(self, signal: u8) -> bool {
        self.0 & Self::only(signal).0 != 0
    }

    pub(crate) const fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub(crate) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) const fn among(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) const fn insert(&mut self, signal: u8) {
        *self = self.with(Self::only(signal));
    }

    pub(crate) const fn remove(&mut self, signal: u8) {
        *self = self.without(Self::only(signal));
    }

    /// The same signals in a table that has one more in front.
    #[cfg(feature = "embedded-hal")]
    pub(crate) const fn shifted(self) -> Self {
        Self(self.0 << 1)
    }
}
