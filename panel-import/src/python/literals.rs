//! The values of Python's numbers and byte strings.

pub(super) fn integer(text: &str) -> Option<i64> {
    let digits = text.replace('_', "").to_ascii_lowercase();
    let radixes = [("0x", 16), ("0o", 8), ("0b", 2), ("", 10)];
    radixes
        .into_iter()
        .find_map(|(prefix, radix)| Some(i64::from_str_radix(digits.strip_prefix(prefix)?, radix)))?
        .ok()
}

/// The bytes between the quotes of `b"..."`, each with the line breaks that come before it.
pub(super) fn bytes(content: &str, is_raw: bool) -> Option<Vec<(u8, usize)>> {
    let (mut out, mut breaks, mut rest) = (Vec::new(), 0, content.as_bytes());
    while let [first, after @ ..] = rest {
        let number = |digits: &[u8], radix| {
            let digits = str::from_utf8(digits).ok().filter(|it| !it.starts_with('+'))?;
            u8::from_str_radix(digits, radix).ok()
        };
        let (byte, len) = match (first, after) {
            (0x80.., _) => return None,
            (b'\\', _) if is_raw => (Some(b'\\'), 1),
            (b'\\', [b'\n', ..]) => (None, 2),
            (b'\\', [b'x', digits @ ..]) => (Some(number(digits.get(..2)?, 16)?), 4),
            (b'\\', [b'0'..=b'7', ..]) => {
                let len = after.iter().take(3).take_while(|it| (b'0'..=b'7').contains(*it)).count();
                (Some(number(&after[..len], 8)?), 1 + len)
            }
            (b'\\', [letter, ..]) => match b"\\'\"abfnrtv".iter().position(|it| it == letter) {
                Some(at) => (Some(b"\\'\"\x07\x08\x0C\n\r\t\x0B"[at]), 2),
                // Python keeps the backslash of an escape that it does not know.
                None => (Some(b'\\'), 1),
            },
            _ => (Some(*first), 1),
        };
        out.extend(byte.map(|byte| (byte, breaks)));
        breaks += usize::from(rest[len - 1] == b'\n');
        rest = &rest[len..];
    }
    Some(out)
}
