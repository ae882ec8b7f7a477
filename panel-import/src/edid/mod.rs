//! EDIDs, in the forms that people have them in.
//!
//! Each is taken from its first header on. A second header is part of the tail: an EEPROM that is
//! read past its end starts again, or shows what an earlier programming left.

pub(crate) mod blank;
mod dump;
mod encoded;
mod error;
mod header;
mod labelled;
pub(crate) mod repair;

use panel_core::edid::verify;

use crate::findings::{Located, MAX_EDIDS, Place};
pub use error::{DumpError, InvalidEdid};
use header::find_header;

pub(crate) fn in_binary(bytes: &[u8]) -> Option<Located<Vec<u8>>> {
    let start = find_header(bytes)?;
    Some(Located { value: bytes[start..].to_vec(), place: Place::Byte(start) })
}

/// Each different EDID in `text`, up to one more than [`MAX_EDIDS`].
pub(crate) fn in_text(text: &str) -> Result<Vec<Located<Vec<u8>>>, DumpError> {
    let runs = match encoded::intel_hex(text)? {
        Some(image) => vec![Located::in_line(1, image)],
        None => labelled::inf(text)
            .or_else(|| labelled::old_edid_decode(text))
            .or_else(|| Some(dump::runs(text)))
            .filter(|runs| !runs.is_empty())
            .unwrap_or_else(|| encoded::base64(text)),
    };
    let mut edids: Vec<Located<Vec<u8>>> = Vec::new();
    for mut run in runs {
        let Some(start) = find_header(&run.value) else { continue };
        run.value.drain(..start);
        // A log repeats an EDID each time that it is read.
        if edids.iter().all(|known| known.value != run.value) {
            edids.push(run);
        }
        if edids.len() > MAX_EDIDS {
            break;
        }
    }
    // A datasheet's table can look like a broken dump, so it is tried whenever no dump is sound.
    if edids.iter().all(|edid| verify(&edid.value).is_err())
        && let Some(edid) =
            panel_datasheet::edid_table::read(text).map_err(|why| DumpError::Table(why.into()))?
    {
        return Ok(vec![Located::in_line(edid.line, edid.bytes)]);
    }
    for edid in edids.iter().filter(|edid| verify(&edid.value).is_err()) {
        if let Some(misread) = dump::misread(text, edid.place) {
            return Err(misread);
        }
    }
    Ok(edids)
}
