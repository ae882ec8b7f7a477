//! The two networks of PP-OCRv6: where they come from, and how they are run.

mod download;
pub(crate) mod engine;
pub(crate) mod store;
