//! One mode among those of a file.

use crate::findings::{FoundMode, Located, Place, Reading, Remark, Unknown};

/// A mode of a file, or what is wrong with it, and what else stands with it.
pub(super) struct Listed {
    pub(super) mode: Reading<FoundMode>,
    /// Whether the file prefers it.
    pub(super) is_preferred: bool,
    pub(super) unread: Vec<Remark>,
}

impl Listed {
    pub(super) fn new(place: Place, mode: Result<FoundMode, Unknown>) -> Self {
        let mode = Located { value: mode, place };
        Self { mode, is_preferred: false, unread: Vec::new() }
    }
}
