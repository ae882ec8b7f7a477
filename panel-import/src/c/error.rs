//! Why a C file is not read, and the limits behind that.

use crate::preprocess::PreprocessError;

/// The most code that is parsed, without comments, spaces, pictures and fonts.
pub(super) const MAX_CODE_BYTES: usize = 1024 * 1024;

/// The most brackets that may be open at once.
pub(super) const MAX_NESTING: usize = 64;

/// Why a C file is not read.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum CError {
    #[error(transparent)]
    Preprocess(#[from] PreprocessError),
    #[error("the file and its headers hold more than 1 MiB of C; cut out the panel's part")]
    TooLong,
    #[error("the file's brackets nest more than {MAX_NESTING} deep")]
    TooDeep,
    #[error("too much of the file does not parse as C or C++")]
    TooTangled,
}
