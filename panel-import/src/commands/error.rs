//! Why a file's lists are not taken.

use crate::c::CError;
use crate::findings::Place;
use crate::python::PythonError;

/// Why a file's lists are not taken.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum ListError {
    #[error("it has no list `{wanted}`, but {listed}")]
    NoSuchList { wanted: String, listed: String },
    #[error(
        "the list in {0} writes registers of 16 bits, and a spec's commands and parameters have 8"
    )]
    WideRegisters(Place),
    #[error("following the file's functions takes too many steps; cut out the panel's part")]
    TooMuchCode,
    #[error(transparent)]
    C(#[from] CError),
    #[error(transparent)]
    Python(#[from] PythonError),
}
