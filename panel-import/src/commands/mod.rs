//! Lists of commands, in the forms that people have them in.

#![allow(dead_code, reason = "the readers are moving to events")]

mod calls;
pub(crate) mod choose;
pub(crate) mod events;
pub(crate) mod flat;
mod functions;
mod mipi_dbi;
mod names;
mod packets;
mod tables;

use crate::c::{constants::Constants, tokens};
use crate::findings::{FoundCommands, FoundList};
pub use mipi_dbi::FirmwareError;
pub(crate) use mipi_dbi::in_binary;

/// Whether `text` is a C header that we wrote, whose commands count for more than its EDID.
pub(crate) fn is_generated_header(text: &str) -> bool {
    text.contains("_ESP_LCD_ROW")
}

/// The lists in `text`, if it has any.
pub(crate) fn in_text(text: &str) -> Option<FoundCommands> {
    let mut warnings = Vec::new();
    let lists = mipi_dbi::in_text(text).or_else(|| {
        let tokens = tokens::read(text);
        let constants = Constants::new(&tokens);
        let some = |lists: Vec<FoundList>| Some(lists).filter(|lists| !lists.is_empty());
        some(packets::read(&tokens, &mut warnings))
            .or_else(|| some(tables::read(&tokens, &constants, &mut warnings)))
            .or_else(|| some(functions::read(&tokens, &constants, &mut warnings)))
    })?;
    let mut seen = std::collections::BTreeSet::new();
    warnings.retain(|text| seen.insert(text.clone()));
    Some(FoundCommands { lists: names::named(lists), reset: None, warnings })
}
