//! Rows of limits as one string, such as `vdd 3000000/3300000/3600000;vdd_current //333000;`.
//!
//! rustc checks a string in no time, where a call for each row of a full datasheet would take a third
//! of a panel's compile time. The string is read only if its table is used.

use crate::limits::Limits;
use crate::number::same_bytes;
use crate::quantity::{Dimension, Quantity};

/// The rows not yet taken, in the order of their table's keys.
pub(crate) struct Packed<'a>(pub(crate) &'a [u8]);

impl Packed<'_> {
    /// A column, and the mark after it.
    const fn column(&mut self) -> Option<i64> {
        let (mut value, mut sign): (Option<i64>, i64) = (None, 1);
        while let [byte, rest @ ..] = self.0 {
            self.0 = rest;
            match *byte {
                b'-' => sign = -1,
                digit @ b'0'..=b'9' => {
                    value = Some(crate::number::or(value, 0).saturating_mul(10).saturating_add(sign * (digit - b'0') as i64));
                }
                _ => break,
            }
        }
        value
    }

    /// The next row if it is `key`'s, and otherwise a row without limits.
    pub(crate) const fn take<D: Dimension>(&mut self, panel: &'static str, key: &'static str) -> Limits<Quantity<D>> {
        let mut limits = Limits::unknown(panel, key);
        if let Some((name, [b' ', rest @ ..])) = self.0.split_at_checked(key.len())
            && same_bytes(name, key.as_bytes())
        {
            self.0 = rest;
            limits.set(self.column(), self.column(), self.column(), false);
        }
        limits
    }
}
