//! Reads a spec's bytes and turns them into text, however an editor saved them.

use std::io::{self, Read};

/// The longest spec. The largest EDID there is, written as raw bytes, takes a quarter of it.
pub const MAX_SPEC_BYTES: usize = 512 * 1024;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    pub(crate) fn to(self, other: Self) -> Self {
        Self { start: self.start, end: other.end }
    }
}

/// A spec's text, with line feeds for line ends, and the name that errors give it.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The file's name.
    pub name: String,
    /// Its text.
    pub text: String,
}

impl Source {
    /// The text of `span`.
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    /// The line and the column of a byte, both counted from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let before = self.text.get(..offset).unwrap_or_default();
        (
            before.matches('\n').count() + 1,
            before.rsplit('\n').next().unwrap_or_default().chars().count() + 1,
        )
    }
}

/// Reads to the end, but no more than one byte past `limit`, so that an endless file ends.
pub fn read_limited(reader: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Why bytes are not the text of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// They are more than [`MAX_SPEC_BYTES`].
    TooLong,
    /// They are UTF-32.
    Utf32,
    /// They start as UTF-16, and do not go on so.
    DamagedUtf16,
    /// Some are UTF-8, and others are not.
    Mixed,
    /// They hold a zero.
    Binary,
}

impl std::fmt::Display for DecodeError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::TooLong => "it is longer than 512 KiB",
            Self::Utf32 => "it is UTF-32; save it as UTF-8",
            Self::DamagedUtf16 => "it starts as UTF-16, but is cut short or damaged",
            Self::Mixed => "it mixes UTF-8 with another encoding; save it as UTF-8",
            Self::Binary => "it holds zero bytes, so it is binary",
        })
    }
}

impl std::error::Error for DecodeError {}

/// What Windows-1252 has at 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    if !rest.is_empty() {
        return Err(DecodeError::DamagedUtf16);
    }
    text.map_err(|_| DecodeError::DamagedUtf16)
}

/// Decodes UTF-8, UTF-16 or Windows-1252, drops a byte order mark and ends each line with a line feed.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(DecodeError::Utf32);
        }
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, 0, _, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                return Err(DecodeError::Mixed);
            }
            Err(_) => {
                let special = |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80)?.into());
                bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
            }
        },
    };
    if text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    Ok(with_line_feeds(text.trim_start_matches('\u{FEFF}')))
}

/// `text` with a line feed for each kind of line end.
pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
