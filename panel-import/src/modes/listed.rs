//! One mode among those of a file.

use crate::findings::{FoundMode, Located, Place, Reading, Unknown};

/// A mode of a file, or what is wrong with it, and whether the file prefers it.
pub(super) struct Listed {
    pub(super) mode: Reading<FoundMode>,
    pub(super) is_preferred: bool,
}

impl Listed {
    pub(super) fn new(place: Place, mode: Result<FoundMode, Unknown>) -> Self {
        Self { mode: Located { value: mode, place }, is_preferred: false }
    }
}
