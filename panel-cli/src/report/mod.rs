//! What `show` and `trace` write: text for a terminal, JSON, and self-contained web pages.

mod chip;
mod edid_fields;
mod frame;
mod gamut;
mod html;
mod messages;
mod registers;
mod review;
mod spec_page;
mod summary;
mod trace;
mod trace_json;
mod verify;
mod verify_json;
mod waveform;

pub(crate) use chip::{JudgedFile, chip_json, chip_text};
pub use edid_fields::edid_fields;
pub(crate) use messages::messages_json;
pub(crate) use registers::chip_summary;
pub(crate) use review::{proof_page, review_page};
pub(crate) use spec_page::spec_page;
pub(crate) use summary::summary;
pub(crate) use trace::{trace_page, trace_text};
pub(crate) use trace_json::trace_json;
pub(crate) use verify::verify_text;
pub(crate) use verify_json::verify_json;
pub use waveform::power_diagram;
