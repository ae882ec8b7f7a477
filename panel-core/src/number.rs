//! Integer helpers that the standard library does not offer in `const fn`.

pub(crate) const fn min(a: i64, b: i64) -> i64 {
    if a < b { a } else { b }
}

pub(crate) const fn max(a: i64, b: i64) -> i64 {
    if a > b { a } else { b }
}

pub(crate) const fn or(value: Option<i64>, absent: i64) -> i64 {
    match value {
        Some(value) => value,
        None => absent,
    }
}

/// `range` grown to hold `value`.
pub(crate) const fn cover(range: Option<(i64, i64)>, value: Option<i64>) -> Option<(i64, i64)> {
    match (range, value) {
        (Some((low, high)), Some(value)) => Some((min(low, value), max(high, value))),
        (None, Some(value)) => Some((value, value)),
        (range, None) => range,
    }
}

/// `a / b` rounded towards positive infinity, for a positive `b`.
pub(crate) const fn div_up(a: i64, b: i64) -> i64 {
    a / b + (a % b > 0) as i64
}

/// `value * numerator / denominator` rounded down, held at the ends of `i64`.
#[allow(clippy::cast_possible_truncation, reason = "the range is tested first")]
pub(crate) const fn scale(value: i64, numerator: i64, denominator: i64) -> i64 {
    let wide = (value as i128 * numerator as i128).div_euclid(denominator as i128);
    if wide > i64::MAX as i128 {
        i64::MAX
    } else if wide < i64::MIN as i128 {
        i64::MIN
    } else {
        wide as i64
    }
}

/// The nearest `u32`.
pub(crate) const fn clamp_u32(value: i64) -> u32 {
    let [a, b, c, d, ..] = min(max(value, 0), u32::MAX as i64).to_le_bytes();
    u32::from_le_bytes([a, b, c, d])
}

/// The nearest `u16`.
pub(crate) const fn clamp_u16(value: i64) -> u16 {
    let [a, b, ..] = min(max(value, 0), u16::MAX as i64).to_le_bytes();
    u16::from_le_bytes([a, b])
}

pub(crate) const fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    let mut i = 0;
    while i < a.len() && i < b.len() && a[i] == b[i] {
        i += 1;
    }
    i == a.len() && i == b.len()
}

/// `?` for `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

/// `for i in start..end` for `const fn`. `continue` works as it does in `for`.
macro_rules! each {
    ($i:ident in $start:expr, $end:expr => $body:block) => {
        let mut next = $start;
        while next < $end {
            let $i = next;
            next += 1;
            $body
        }
    };
}

pub(crate) use {attempt, each};
