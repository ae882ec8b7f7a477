//! Why a device tree cannot be read at all.

use crate::preprocess::PreprocessError;

/// What is wrong with a device tree as a whole.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum TreeError {
    #[error("this device tree is shorter than its header says")]
    Truncated,
    #[error("this device tree is damaged, {bytes_left} bytes before its end")]
    Damaged { bytes_left: usize },
    #[error("this device tree has no panel: no node has a timing or a backlight")]
    NoPanel,
    #[error("the device tree has more than {most} panels")]
    TooManyPanels { most: usize },
    #[error("the device tree nests more than {depth} deep, or has more than {nodes} nodes")]
    TooLarge { depth: usize, nodes: usize },
    #[error(transparent)]
    Preprocess(#[from] PreprocessError),
}
