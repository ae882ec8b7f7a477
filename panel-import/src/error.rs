//! Why an import gives no spec.

use crate::edid::InvalidEdid;
use crate::findings::NoSuchPanel;
use crate::finish::FinishError;
use crate::read::ReadError;
use crate::write::WriteError;

/// The error of the step at which an import failed.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum Error {
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    NoSuchPanel(#[from] NoSuchPanel),
    #[error(transparent)]
    InvalidEdid(#[from] InvalidEdid),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Finish(#[from] FinishError),
    #[error("`{panel}`: {cause}")]
    InPanel { panel: String, cause: Box<Self> },
}
