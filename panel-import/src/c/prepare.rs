//! Blanks out what the grammar cannot take, or need not see. Every offset stays as it is.

use super::error::{CError, MAX_CODE_BYTES, MAX_NESTING};
use super::stray::{self, is_in_word};

/// Macros that only say where or how something is stored.
#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "PROGMEM", "IRAM_ATTR", "DRAM_ATTR", "DMA_ATTR", "RTC_DATA_ATTR", "WORD_ALIGNED_ATTR",
    "ICACHE_RAM_ATTR", "ICACHE_FLASH_ATTR", "ICACHE_RODATA_ATTR", "FLASHMEM", "__flash", "xdata",
    "__init", "__exit", "__initdata", "__initconst", "__maybe_unused", "__always_unused",
    "__unused", "__weak", "__packed", "__iomem", "__user", "__IO", "__STATIC_INLINE", "HOT",
];

/// A run of plain numbers that is longer than this is a picture or a font.
const LONGEST_NUMBERS: usize = 64 * 1024;

fn string_end(code: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while at < code.len() && code[at] != code[start] && code[at] != b'\n' {
        at += if code[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

/// Whether `struct` stands in the arguments of a macro, as in `container_of(p, struct a, b)`.
fn is_type_argument(before: u8, after: &[u8]) -> bool {
    let rest = after.trim_ascii_start();
    let name = rest.iter().take_while(|byte| is_in_word(**byte)).count();
    matches!(before, b',' | b'(') && matches!(rest[name..].trim_ascii_start(), [b',' | b')', ..])
}

/// Blanks the stray words of each declaration.
fn blank_stray_words(code: &mut [u8]) {
    let (mut at, mut is_start) = (0, true);
    while let Some(&byte) = code.get(at) {
        if is_start && !byte.is_ascii_whitespace() {
            if let Some(line) = stray::prose(code, at) {
                at = line.end;
                code[line].fill(b' ');
                continue;
            }
            for word in stray::in_declaration(code, at).unwrap_or_default() {
                code[word].fill(b' ');
            }
        }
        if !byte.is_ascii_whitespace() {
            is_start = b";{})".contains(&byte);
        }
        at = if matches!(byte, b'"' | b'\'') { string_end(code, at) } else { at + 1 };
    }
}

/// `text` as the parser is to see it.
pub(super) fn prepare(text: String) -> Result<Vec<u8>, CError> {
    let mut code = text.into_bytes();
    let (mut at, mut depth, mut before) = (0, 0_usize, b' ');
    while let Some(&byte) = code.get(at) {
        let mut end = at + 1;
        match byte {
            b'"' | b'\'' => end = string_end(&code, at),
            b'(' | b'[' | b'{' if depth == MAX_NESTING => return Err(CError::TooDeep),
            b'(' | b'[' => depth += 1,
            b'{' => {
                depth += 1;
                let is_numeric = |byte: &&u8| {
                    byte.is_ascii_hexdigit() || byte.is_ascii_whitespace() || b",xX".contains(byte)
                };
                let len = code[end..].iter().take_while(is_numeric).count();
                if len > LONGEST_NUMBERS && code.get(end + len) == Some(&b'}') {
                    // An empty list would pass for zeros, and this name has no value.
                    code[end..end + len].fill(b' ');
                    code[end] = b'_';
                }
            }
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if is_in_word(byte) => {
                end = at + code[at..].iter().take_while(|byte| is_in_word(**byte)).count();
                let word = &code[at..end];
                if !byte.is_ascii_digit() && ATTRIBUTES.iter().any(|name| name.as_bytes() == word)
                    || (before == b'"' && word.starts_with(b"PRI"))
                    || (word == b"struct" && is_type_argument(before, &code[end..]))
                {
                    code[at..end].fill(b' ');
                }
            }
            _ => {}
        }
        if !byte.is_ascii_whitespace() {
            before = byte;
        }
        at = end;
    }
    if code.iter().filter(|byte| !byte.is_ascii_whitespace()).count() > MAX_CODE_BYTES {
        return Err(CError::TooLong);
    }
    blank_stray_words(&mut code);
    Ok(code)
}
