//! Intel HEX and base64.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD_INDIFFERENT;
use ihex::Record;

use super::error::DumpError;
use crate::findings::{Located, MAX_EDIDS};

/// How the EDID header starts in base64.
const BASE64_HEADER: &str = "AP///////w";

/// The data of an Intel HEX file in the order of its addresses, or `None` for any other text.
pub(super) fn intel_hex(text: &str) -> Result<Option<Vec<u8>>, DumpError> {
    let mut lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).peekable();
    if !lines.peek().is_some_and(|(_, line)| {
        line.strip_prefix(':')
            .is_some_and(|rest| rest.len() >= 10 && rest.bytes().all(|c| c.is_ascii_hexdigit()))
    }) {
        return Ok(None);
    }
    let mut base = 0;
    let mut chunks = Vec::new();
    for (number, line) in lines {
        match Record::from_record_string(line)
            .map_err(|cause| DumpError::BadRecord { line: number, cause })?
        {
            Record::Data { offset, value } => {
                chunks.push((base + u64::from(offset), number, value));
            }
            Record::ExtendedSegmentAddress(segment) => base = u64::from(segment) << 4,
            Record::ExtendedLinearAddress(upper) => base = u64::from(upper) << 16,
            Record::EndOfFile => break,
            _ => {}
        }
    }
    chunks.sort();
    let mut image = Vec::new();
    let start = chunks.first().map_or(0, |chunk| chunk.0);
    for (address, number, bytes) in chunks {
        // Programmers leave out erased bytes. The checksums tell whether that is what a gap was.
        let at =
            usize::try_from(address - start).ok().filter(|at| (image.len()..1 << 20).contains(at));
        image.resize(at.ok_or(DumpError::MisplacedRecord { line: number })?, 0xFF);
        image.extend(bytes);
    }
    Ok(Some(image))
}

/// Each stretch of base64 that starts with an EDID header. It may be wrapped over lines.
pub(super) fn base64(text: &str) -> Vec<Located<Vec<u8>>> {
    let is_digit = |c: char| c.is_ascii_alphanumeric() || c == '+' || c == '/';
    let starts: Vec<_> = text
        .match_indices(BASE64_HEADER)
        .map(|(at, _)| at)
        .take(MAX_EDIDS + 1)
        .chain([text.len()])
        .collect();
    let decode = |stretch: &str| {
        let mut digits = String::new();
        for line in stretch.lines().map(str::trim) {
            let end = line.find(|c| !is_digit(c)).unwrap_or(line.len());
            if line.is_empty() || (!digits.is_empty() && line[end..].starts_with([' ', ':'])) {
                break;
            }
            digits += &line[..end];
            if end < line.len() {
                break;
            }
        }
        STANDARD_NO_PAD_INDIFFERENT
            .decode(&digits)
            .or_else(|_| STANDARD_NO_PAD_INDIFFERENT.decode(&digits[..digits.len() / 4 * 4]))
            .ok()
    };
    let located = |ends: &[usize]| {
        let line = text[..ends[0]].matches('\n').count() + 1;
        Some(Located::in_line(line, decode(&text[ends[0]..ends[1]])?))
    };
    starts.windows(2).filter_map(located).collect()
}
