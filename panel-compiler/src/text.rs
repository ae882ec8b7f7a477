//! Small pieces of text handling that several stages share.

use std::fmt::Write;

/// Whether a character could move the cursor, end a line or reorder what is shown around it.
pub(crate) fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with control characters spelt out, so that it stays one line of plain text.
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unsafe(c) { out.extend(c.escape_default()) } else { out.push(c) }
    }
    out
}

/// `bytes` as a string in the spec language.
pub fn quoted(bytes: &[u8]) -> String {
    let mut out = String::from('"');
    for &byte in bytes {
        match byte {
            b'"' | b'\\' => out.extend(['\\', byte.into()]),
            b'\n' => out.push_str("\\n"),
            b' '..=b'~' => out.push(byte.into()),
            _ => out.extend(['\\', 'x'].into_iter().chain(hex_digits(byte))),
        }
    }
    out + "\""
}

fn hex_digits(byte: u8) -> [char; 2] {
    [byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)].into())
}

/// `bytes` as two capital hex digits each, with spaces between.
pub fn hex_bytes(bytes: &[u8]) -> String {
    let mut out = String::with_capacity(bytes.len() * 3);
    for &byte in bytes {
        out.extend(hex_digits(byte));
        out.push(' ');
    }
    out.pop();
    out
}

/// `value / one` rounded to `places` decimals, with all of them printed.
pub fn decimal(value: i128, one: i128, places: u32) -> String {
    let shift = 10_i128.pow(places);
    let scaled = (value.abs() * shift + one / 2) / one;
    let mut out = format!("{}{}", if value < 0 && scaled > 0 { "-" } else { "" }, scaled / shift);
    if places > 0 {
        let _ = write!(out, ".{:01$}", scaled % shift, places as usize);
    }
    out
}

/// A way out for a `word` that is none of `known`: the one it most resembles, or else all of them.
pub fn suggest(word: &str, known: &[&str]) -> String {
    if let Some(c) = word.chars().find(|c| !c.is_ascii()) {
        let script = match c {
            '\u{400}'..='\u{4FF}' => "a Cyrillic letter",
            '\u{370}'..='\u{3FF}' => "a Greek letter",
            _ => "not an ASCII character",
        };
        return format!(
            "`{c}` (U+{:04X}) is {script}; type the word again in plain ASCII",
            u32::from(c)
        );
    }
    match (nearest(word, known).first(), known) {
        (Some(near), _) => format!("did you mean `{near}`?"),
        (None, []) => "there is none to choose from".into(),
        (None, _) => format!("the choices are `{}`", known.join("`, `")),
    }
}

/// Those of `known` that `word` most resembles, if it may be a slip for any.
pub fn nearest<'a>(word: &str, known: &[&'a str]) -> Vec<&'a str> {
    let word = word.to_ascii_lowercase();
    let distance = |known: &&str| strsim::osa_distance(&word, &known.to_ascii_lowercase());
    let least = known.iter().map(distance).min().filter(|least| *least <= word.len().div_ceil(3));
    known.iter().copied().filter(|known| Some(distance(known)) == least).collect()
}

/// Appends a formatted line to a `String`, which cannot fail.
#[doc(hidden)]
#[macro_export]
macro_rules! __put {
    ($out:expr) => { $out.push('\n') };
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut $out, format_args!($($format)*));
        $out.push('\n');
    }};
}

pub use __put as put;

/// The letters and digits of `text` in lower case, with `separator` between its words.
#[cfg(feature = "export")]
pub(crate) fn slug(text: &str, separator: &str) -> String {
    let words: Vec<_> =
        text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join(separator).to_ascii_lowercase()
}
