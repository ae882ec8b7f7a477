//! Finds EDIDs or modelines in a file, by its content alone.

mod appendix;
mod dump;
mod encoded;
mod modeline;

use panel_compiler::__internal::decode;
use panel_core::edid::{HEADER, verify};

use super::MAX_INPUT_BYTES;
pub use modeline::Modeline;

/// The most EDIDs taken from one file.
const MAX_EDIDS: usize = 256;

const FORMS: &str = "it reads binary EDIDs, hex dumps (plain, xxd, hexdump, i2cdump), the output of edid-decode and xrandr, Xorg logs, \
C arrays, Intel HEX, base64, Windows .reg and .dat files, a datasheet's EDID table, and X11 modelines";

/// What a file holds.
pub enum Found {
    /// Each starts with the header, and is otherwise unchecked.
    Edids(Vec<Vec<u8>>),
    /// The modes of one panel.
    Modelines(Vec<Modeline>),
}

fn find_header(bytes: &[u8]) -> Option<usize> {
    bytes.windows(HEADER.len()).position(|window| window == HEADER)
}

/// `bytes` from the first header on. A second header is part of the tail: an EEPROM that is read past
/// its end starts again, or shows what an earlier programming left.
fn from_header(bytes: &[u8]) -> Option<Vec<u8>> {
    find_header(bytes).map(|start| bytes[start..].to_vec())
}

/// `text` without the colour codes of a log that was copied from a terminal.
fn without_colors(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| {
        part.split_once(|c: char| c.is_ascii_alphabetic()).map_or(part, |(_, after)| after)
    });
    [first].into_iter().chain(rest).collect()
}

fn in_text(text: &str) -> Result<Option<Found>, String> {
    let text = &without_colors(text);
    let runs = match encoded::intel_hex(text)? {
        Some(image) => vec![image],
        None => Some(dump::runs(text))
            .filter(|runs| !runs.is_empty())
            .unwrap_or_else(|| encoded::base64(text)),
    };
    let mut edids = Vec::new();
    for edid in runs.iter().filter_map(|run| from_header(run)) {
        // A log repeats an EDID each time that it is read.
        if !edids.contains(&edid) {
            edids.push(edid);
        }
        if edids.len() > MAX_EDIDS {
            break;
        }
    }
    // A datasheet's table can look like a broken dump, so it is tried whenever no dump is sound.
    if !edids.iter().any(|edid| verify(edid).is_ok()) {
        edids = appendix::read(text)?.map_or(edids, |edid| vec![edid]);
    }
    if !edids.is_empty() {
        return Ok(Some(Found::Edids(edids)));
    }
    Ok(Some(modeline::read(text)?).filter(|modes| !modes.is_empty()).map(Found::Modelines))
}

/// What `input` holds, or why nothing in it can be imported.
pub fn find(input: &[u8]) -> Result<Found, String> {
    if input.is_empty() {
        return Err("the file is empty; in sysfs, that means that no display is attached".into());
    }
    if input.len() > MAX_INPUT_BYTES {
        return Err("the file is longer than 8 MiB, the most that import reads".into());
    }
    let found = match from_header(input) {
        // A log may hold stray bytes, which must not hide the EDID in it.
        None => {
            in_text(&decode(input).unwrap_or_else(|_| String::from_utf8_lossy(input).into_owned()))?
        }
        Some(edid) => Some(Found::Edids(vec![edid])),
    };
    match found {
        Some(Found::Edids(all)) if all.len() > MAX_EDIDS => {
            Err(format!("the file holds more than {MAX_EDIDS} EDIDs; split it"))
        }
        Some(found) => Ok(found),
        None => Err(format!("there is no EDID or modeline in this file; {FORMS}")),
    }
}
