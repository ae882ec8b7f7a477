//! Whether a value fits its field.

use core::fmt;

/// A value that its EDID field cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FieldError {
    /// The field, such as `horizontal front`.
    pub field: &'static str,
    /// The value given.
    pub value: u32,
    /// The lowest the field holds.
    pub min: u32,
    /// The highest the field holds.
    pub max: u32,
    /// The distance between the values it holds.
    pub step: u32,
}

impl fmt::Display for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { field, value, min, max, step } = self;
        write!(f, "{field} is {value}, and the EDID field holds {min} to {max}")?;
        if *step > 1 { write!(f, " in steps of {step}") } else { Ok(()) }
    }
}

impl core::error::Error for FieldError {}

/// How many steps `value` lies above `min`.
#[inline]
pub(super) const fn steps(
    field: &'static str,
    value: u32,
    min: u32,
    max: u32,
    step: u32,
) -> Result<u32, FieldError> {
    if value < min || value > max || !(value - min).is_multiple_of(step) {
        return Err(FieldError { field, value, min, max, step });
    }
    Ok((value - min) / step)
}

/// `value`, if it is at most `max`.
#[inline]
pub(super) const fn up_to(field: &'static str, value: u32, max: u32) -> Result<u32, FieldError> {
    steps(field, value, 0, max, 1)
}

/// Bits 0 to 7.
#[inline]
pub(super) const fn low(value: u32) -> u8 {
    (value & 0xFF) as u8
}

/// The `N` bytes of `bytes` that start at `at`. Callers pass fixed offsets inside fixed arrays.
#[inline]
pub(super) const fn chunk<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    let mut out = [0; N];
    out.copy_from_slice(bytes.split_at(at).1.split_at(N).0);
    out
}

#[inline]
pub(super) const fn put(out: &mut [u8], at: usize, bytes: &[u8]) {
    out.split_at_mut(at).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
}
