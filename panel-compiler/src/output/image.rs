//! The EDID alone: bytes, hex text and Intel HEX.

use crate::diagnostic::{Check, Diagnostic};
use crate::text::hex_bytes;

/// `edid`, filled up to `size` with the 0xFF of an erased EEPROM.
pub(super) fn padded(edid: &[u8], size: Option<u16>) -> Result<Vec<u8>, Diagnostic> {
    let size = size.map_or(edid.len(), usize::from);
    if size < edid.len() {
        return Err(Diagnostic::general(
            Check::EdidField,
            format!("the EDID has {} bytes, which do not fit in {size}", edid.len()),
        ));
    }
    let mut image = edid.to_vec();
    image.resize(size, 0xFF);
    Ok(image)
}

pub(super) fn hex(image: &[u8]) -> String {
    image.chunks(16).map(|line| hex_bytes(line).to_ascii_lowercase() + "\n").collect()
}

#[cfg(feature = "export")]
pub(super) fn intel_hex(image: &[u8]) -> Result<String, Diagnostic> {
    let data = image
        .chunks(16)
        .zip((0..=u16::MAX).step_by(16))
        .map(|(line, offset)| ihex::Record::Data { offset, value: line.to_vec() });
    let records: Vec<_> = data.chain([ihex::Record::EndOfFile]).collect();
    ihex::create_object_file_representation(&records)
        .map_err(|error| Diagnostic::general(Check::EdidField, error.to_string()))
}
