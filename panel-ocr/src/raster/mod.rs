//! From a file to an upright picture and its ink. Nothing here knows about tables.

pub(crate) mod blobs;
pub(crate) mod decode;
pub(crate) mod ink;
pub(crate) mod rect;
pub(crate) mod skew;
