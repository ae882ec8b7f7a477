//! The bytes of a file as text.

use panel_compiler::__internal::source::decode;

/// `input` as text. A log may hold stray bytes, which must not hide what is in it.
pub(crate) fn from_bytes(input: &[u8]) -> String {
    decode(input).unwrap_or_else(|_| String::from_utf8_lossy(input).into_owned())
}

/// `text` without the colour codes of a log that was copied from a terminal.
pub(crate) fn without_colors(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| {
        part.split_once(|c: char| c.is_ascii_alphabetic()).map_or(part, |(_, after)| after)
    });
    [first].into_iter().chain(rest).collect()
}
