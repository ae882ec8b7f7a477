//! Whole EDIDs: framing extension blocks, and deriving an EDID from a spec's figures.

mod derive;
mod derive_displayid;
pub(crate) mod frame;
pub mod names;

pub(crate) use derive::{SLOWEST_ACCEPTED_CLOCK, base_fields, conformant, descriptors};
