//! One mode among those of a file.

use crate::findings::{FoundMode, Located, Place, Told};

/// A mode of a file, or what is wrong with it, and whether the file prefers it.
pub(super) struct Listed {
    pub(super) mode: Told<FoundMode>,
    pub(super) is_preferred: bool,
}

impl Listed {
    pub(super) fn new(place: Place, mode: Result<FoundMode, String>) -> Self {
        Self { mode: Located { value: mode, place }, is_preferred: false }
    }
}
