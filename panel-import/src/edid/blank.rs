//! An EEPROM that holds nothing, read as bytes or as a dump.

use panel_core::edid::BLOCK;

use super::dump;
use super::error::DumpError;

/// Why `input` holds no EDID, if that is because it is all one value.
pub(crate) fn cause(input: &[u8]) -> Option<DumpError> {
    let is_uniform =
        |bytes: &[u8], value: u8| bytes.len() >= 16 && bytes.iter().all(|byte| *byte == value);
    let text = crate::text::from_bytes(input);
    let dumped = dump::all_bytes(&text);
    let is_shortened = text.lines().any(|line| line.trim() == "*");
    let is_blank = |value: u8| {
        is_uniform(input, value)
            || (is_uniform(&dumped, value) && (dumped.len() >= BLOCK || is_shortened))
    };
    if is_blank(0xFF) {
        Some(DumpError::AllOnes)
    } else if is_blank(0) {
        Some(DumpError::AllZeros)
    } else {
        None
    }
}
