//! Whole EDIDs: framing extension blocks, and deriving an EDID from a spec's figures.

mod derive;
mod derive_displayid;
pub(crate) mod frame;
mod identity;
pub(crate) mod misfit;
pub mod names;
mod remarks;

use panel_core::edid::Base;

pub(crate) use derive::{base_fields, conformant, descriptors};
pub use remarks::remarks;

/// The first block of `edid`, decoded, if it is valid.
pub fn base_block(edid: &[u8]) -> Option<Base> {
    Base::decode(edid.first_chunk()?).ok()
}
