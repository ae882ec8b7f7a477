//! The third stage: rows to sections and tables. Nothing here knows the keys of a spec.

pub(crate) mod body;
pub(crate) mod code;
pub mod edid_table;
pub(crate) mod entry;
pub(crate) mod extent;
mod header;
pub(crate) mod pins;
pub(crate) mod printed;
mod sections;
mod topics;
