//! Finds EDIDs, modelines or commands in a file, by its content alone.

use panel_compiler::__internal::source::decode;

use crate::findings::{Found, MAX_EDIDS, MAX_INPUT_BYTES};
use crate::modes::modeline;
use crate::{commands, edid};

const FORMS: &str = "it reads datasheets as PDF or text, binary EDIDs, hex dumps (plain, xxd, hexdump, i2cdump), the output of edid-decode and xrandr, Xorg logs, \
C arrays, Intel HEX, base64, Windows .reg and .dat files, a datasheet's EDID table, X11 modelines, \
    and commands as C tables or calls, Rockchip or Qualcomm properties and panel-mipi-dbi files";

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
    let commands = || commands::in_text(text).map(Found::Commands);
    // A list of bytes can look like a broken EDID, and our own header has both.
    let edids = match edid::in_text(text) {
        _ if commands::is_own_header(text) => return Ok(commands()),
        Err(why) => return commands().map(Some).ok_or(why),
        Ok(edids) => edids,
    };
    if !edids.is_empty() {
        return Ok(Some(Found::Edids(edids)));
    }
    match modeline::read(text) {
        Ok(modes) if !modes.is_empty() => Ok(Some(Found::Modes(modes))),
        other => commands().map_or(other.map(|_| None), |found| Ok(Some(found))),
    }
}

/// `input` as text. A log may hold stray bytes, which must not hide what is in it.
pub(crate) fn text(input: &[u8]) -> String {
    decode(input).unwrap_or_else(|_| String::from_utf8_lossy(input).into_owned())
}

/// What `input` holds, or why nothing in it can be imported.
pub fn find(input: &[u8]) -> Result<Found, String> {
    if input.is_empty() {
        return Err("the file is empty; in sysfs, that means that no display is attached".into());
    }
    if input.len() > MAX_INPUT_BYTES {
        return Err("the file is longer than 8 MiB, the most that import reads".into());
    }
    if let Some(found) = commands::in_binary(input)? {
        return Ok(Found::Commands(found));
    }
    let found = match edid::in_binary(input) {
        None => in_text(&text(input))?,
        Some(edid) => Some(Found::Edids(vec![edid])),
    };
    match found {
        Some(Found::Edids(all)) if all.len() > MAX_EDIDS => {
            Err(format!("the file holds more than {MAX_EDIDS} EDIDs; split it"))
        }
        Some(found) => Ok(found),
        None => Err(format!(
            "there is no EDID or modeline in this file, and no list of commands; {FORMS}"
        )),
    }
}
