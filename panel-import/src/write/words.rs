//! Codes, flags and bytes as the words of a row.

use panel_compiler::__internal::text::hex_bytes;

/// The word that `table` has for `code`, or else the number.
pub(super) fn word(table: &[(&str, u8)], code: u8) -> String {
    table
        .iter()
        .find(|(_, known)| *known == code)
        .map_or_else(|| code.to_string(), |(word, _)| (*word).into())
}

/// The words of the bits that are set, or `none`.
pub(super) fn flags(table: &[(&str, u16)], bits: u16) -> String {
    let set: Vec<_> =
        table.iter().filter(|(_, bit)| bits & bit != 0).map(|(word, _)| *word).collect();
    if set.is_empty() { "none".into() } else { set.join(" ") }
}

/// The end of a row that carries `bytes`: on its line, or in a block if there are many.
pub(super) fn payload(bytes: &[u8]) -> String {
    match bytes.len() {
        0 => String::new(),
        1..=18 => format!(" bytes {}", hex_bytes(bytes)),
        _ => format!(
            " {{\nbytes {}\n}}",
            bytes.chunks(16).map(hex_bytes).collect::<Vec<_>>().join("\nbytes ")
        ),
    }
}

pub(super) fn without_zeros(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)]
}
