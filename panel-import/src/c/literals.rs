//! Numbers, characters and strings, as C writes them.

/// A number that is whole, in any base and with any suffix. `16e6` and `2.0f` are whole.
pub(crate) fn integer(text: &str) -> Option<i64> {
    let text = text.to_ascii_lowercase().replace('\'', "");
    if let Some(positive) = text.strip_prefix('-') {
        return integer(positive)?.checked_neg();
    }
    let text = text.trim_start_matches('+').trim_end_matches(['u', 'l']);
    let (digits, radix) = match (text.strip_prefix("0x"), text.strip_prefix("0b")) {
        (Some(digits), _) => (digits, 16),
        (_, Some(digits)) => (digits, 2),
        _ if text.contains(['.', 'e']) => return whole_float(text.trim_end_matches('f')),
        _ => (text, if text.starts_with('0') { 8 } else { 10 }),
    };
    i64::from_str_radix(digits, radix).ok()
}

fn whole_float(text: &str) -> Option<i64> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    format!("{whole}{fraction}").parse::<i64>().ok()?.checked_mul(10_i64.checked_pow(zeros)?)
}

/// The bytes between the quotes of a string or a character.
pub(super) fn bytes(text: &str) -> Option<Vec<u8>> {
    let mut rest = text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let (digits, radix, most) = match escape.strip_prefix('x') {
            Some(digits) => (digits, 16, usize::MAX),
            None => (escape, 8, 3),
        };
        let len = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        if len > 0 {
            bytes.push(u8::from_str_radix(&digits[..len], radix).ok()?);
            rest = &digits[len..];
            continue;
        }
        bytes.push(match escape.bytes().next()? {
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            mark @ (b'\\' | b'"' | b'\'' | b'?') => mark,
            _ => return None,
        });
        rest = &escape[1..];
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}
