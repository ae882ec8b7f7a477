//! Whole EDIDs: framing extension blocks, and deriving an EDID from a spec's figures.

mod derive;
mod derive_displayid;
pub(crate) mod frame;
mod identity;
pub(crate) mod misfit;
pub mod names;

use panel_core::edid::Base;

pub(crate) use derive::{SLOWEST_ACCEPTED_CLOCK, base_fields, conformant, descriptors};

/// The first block of `edid`, decoded, if it is valid.
pub fn base_block(edid: &[u8]) -> Option<Base> {
    Base::decode(edid.first_chunk()?).ok()
}
