//! EDIDs whose parts stand on labelled lines of their own.

use panel_core::edid::BLOCK;

use crate::findings::Located;

/// The lines that `edid-decode` printed under "Extracted contents" until 2019.
const PARTS: [&str; 13] = [
    "header",
    "serial number",
    "version",
    "basic params",
    "chroma info",
    "established",
    "standard",
    "descriptor 1",
    "descriptor 2",
    "descriptor 3",
    "descriptor 4",
    "extensions",
    "checksum",
];

fn bytes<'a>(words: impl Iterator<Item = &'a str>) -> Option<Vec<u8>> {
    let words = words.map(str::trim).filter(|word| !word.is_empty());
    words.map(|word| u8::from_str_radix(word.trim_start_matches("0x"), 16).ok()).collect()
}

pub(super) fn old_edid_decode(text: &str) -> Option<Vec<Located<Vec<u8>>>> {
    let mut all: Vec<Located<Vec<u8>>> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let Some((label, rest)) = line.split_once(':') else { continue };
        let Some(part) = PARTS.iter().position(|known| label.trim().eq_ignore_ascii_case(known))
        else {
            continue;
        };
        if part == 0 {
            all.push(Located::in_line(number, Vec::new()));
        }
        if let Some(edid) = all.last_mut().filter(|edid| edid.value.len() < BLOCK) {
            edid.value.extend(bytes(rest.split_whitespace()).into_iter().flatten());
        }
    }
    all.retain(|edid| edid.value.len() == BLOCK);
    Some(all).filter(|all| !all.is_empty())
}

/// A Windows driver's `HKR,EDID_OVERRIDE,"N",0x01,BYTES`, with a line for each block.
pub(super) fn inf(text: &str) -> Option<Vec<Located<Vec<u8>>>> {
    let mut all: Vec<Located<Vec<u8>>> = Vec::new();
    let mut entry = String::new();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split(';').next().unwrap_or_default().trim();
        entry += line.trim_end_matches('\\');
        if line.ends_with('\\') {
            continue;
        }
        let whole = std::mem::take(&mut entry).to_ascii_lowercase().replace('"', "");
        let mut fields = whole.split(',').map(str::trim);
        if fields.next() != Some("hkr") || fields.next() != Some("edid_override") {
            continue;
        }
        let block: usize = fields.next()?.parse().ok()?;
        if block == 0 {
            all.push(Located::in_line(number, Vec::new()));
        }
        let edid = all.last_mut().filter(|edid| edid.value.len() == block.saturating_mul(BLOCK))?;
        edid.value.extend(bytes(fields.skip(1))?);
    }
    Some(all).filter(|all| !all.is_empty())
}
