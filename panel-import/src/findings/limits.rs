//! How much is taken from one file.

/// The longest input: room for a long Xorg log.
pub const MAX_INPUT_BYTES: usize = 8 * 1024 * 1024;

/// The most EDIDs taken from one file.
pub(crate) const MAX_EDIDS: usize = 256;

/// The most modes, and the most panels, taken from one file.
pub(crate) const MAX_MODES: usize = 256;
pub(crate) const MAX_PANELS: usize = 2048;
