//! Lists of commands, in the forms that people have them in.

mod c;
pub(crate) mod choose;
mod error;
pub(crate) mod events;
pub(crate) mod flat;
mod mipi_dbi;
mod names;
mod python;

use crate::Options;
use crate::findings::FoundCommands;
pub use error::ListError;
pub use mipi_dbi::FirmwareError;
pub(crate) use mipi_dbi::in_binary;

pub(crate) const GENERIC: &str = "the source sends generic DSI packets, and a `write` is \
    a DCS packet; a few controllers tell them apart";

/// Whether `text` is a C header that we wrote, whose commands count for more than its EDID.
pub(crate) fn is_generated_header(text: &str) -> bool {
    text.contains("_ESP_LCD_ROW")
}

/// The lists in `text`, if it has any.
pub(crate) fn read(text: &str, options: &Options) -> Result<Option<FoundCommands>, ListError> {
    if let Some(found) = mipi_dbi::in_text(text) {
        return Ok(Some(found));
    }
    match crate::python::parse(text)? {
        Some(module) => python::read(&module, text, options.list.as_deref()),
        None => c::read(text, options),
    }
}
