//! Writes findings as a spec. The formatter lays the rows out afterwards.

mod base;
pub(crate) mod chip;
pub(crate) mod commands;
mod cta;
mod descriptor;
mod displayid;
mod edid;
mod error;
mod form;
mod interface;
pub mod modes;
mod other_modes;
pub(crate) mod panel;
mod power;
pub(crate) mod warnings;
mod words;

pub use base::rows as base_rows;
pub use descriptor::row as descriptor_row;
pub use edid::edid_panel;
pub(crate) use edid::{edid_blocks, edid_spec};
pub use error::WriteError;
pub use form::{mode_in_form, mode_in_place_of};
