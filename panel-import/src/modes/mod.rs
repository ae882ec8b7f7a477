//! Files that hold video modes and nothing else of a panel.

pub(crate) mod modeline;
