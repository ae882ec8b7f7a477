//! Why findings cannot be written as a spec.

use crate::findings::{Place, Unknown};

/// What keeps an EDID or a panel from being written as a spec.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum WriteError {
    #[error("the EDID is empty")]
    EmptyEdid,
    #[error(transparent)]
    Edid(#[from] panel_core::edid::Error),
    #[error(transparent)]
    Mode(#[from] Unknown),
    #[error("the mode in {place} is not whole: {cause}")]
    IncompleteMode { place: Place, cause: Unknown },
    #[error("`{panel}` has no timing here; its driver knows the mode, so import panel-simple.c")]
    NoTiming { panel: String },
    #[error("`{panel}` has no mode or setting in this file: {cause}")]
    NothingStated { panel: String, cause: Unknown },
}
