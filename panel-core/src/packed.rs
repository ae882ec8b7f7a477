//! Rows as one string, such as `vdd 3000000/3300000/3600000;surface 5:glare;`.
//!
//! Stored output of `--format rust` holds its tables in this form, so the form may only be added to.

use crate::limits::Limits;
use crate::number::{clamp_u32, or, same_bytes};
use crate::quantity::{Dimension, Quantity};
use crate::size::Size;
use crate::window::{Level, Role};

/// The rows not yet taken, in the order of their table's keys.
pub(crate) struct Packed(pub(crate) &'static [u8]);

impl Packed {
    /// A number, if there is one, and the mark after it.
    pub(crate) const fn number(&mut self) -> Option<i64> {
        let (mut value, mut sign): (Option<i64>, i64) = (None, 1);
        while let [byte, rest @ ..] = self.0 {
            self.0 = rest;
            match *byte {
                b'-' => sign = -1,
                digit @ b'0'..=b'9' => {
                    value = Some(
                        or(value, 0)
                            .saturating_mul(10)
                            .saturating_add(sign * (digit - b'0') as i64),
                    );
                }
                _ => break,
            }
        }
        value
    }

    /// A length in bytes, that much text, and the mark after it.
    pub(crate) const fn string(&mut self) -> &'static str {
        let len = clamp_u32(or(self.number(), 0)) as usize;
        let Some((bytes, [_, rest @ ..])) = self.0.split_at_checked(len) else { return "" };
        self.0 = rest;
        if let Ok(text) = core::str::from_utf8(bytes) { text } else { "" }
    }

    /// Whether the next row is `key`'s. If so, its key is taken.
    const fn starts(&mut self, key: &str) -> bool {
        let Some((name, [b' ', rest @ ..])) = self.0.split_at_checked(key.len()) else {
            return false;
        };
        let is_next = same_bytes(name, key.as_bytes());
        if is_next {
            self.0 = rest;
        }
        is_next
    }

    /// A share and an offset, if there is a share.
    const fn level(&mut self) -> Option<Level> {
        match (self.number(), self.number()) {
            (Some(share), offset) => Some(Level { share, offset: or(offset, 0) }),
            (None, _) => None,
        }
    }

    pub(crate) const fn limits<D: Dimension>(
        &mut self,
        panel: &'static str,
        key: &'static str,
        role: Role,
    ) -> Limits<Quantity<D>> {
        let mut limits = Limits::unknown(panel, key);
        if self.starts(key) {
            limits.set(self.number(), self.number(), self.number(), false);
            limits.close(role, None);
            // After a `^` comes the reach of an open top.
            if let [b'^', rest @ ..] = self.0 {
                self.0 = rest;
                limits.close(role, self.number());
            }
            // After a `~` come a supply's two ends, and five levels that follow it.
            if let [b'~', rest @ ..] = self.0 {
                self.0 = rest;
                let supply = (or(self.number(), 0), or(self.number(), 0));
                limits.follow(
                    supply,
                    [self.level(), self.level(), self.level(), self.level(), self.level()],
                );
            }
            // After a `!` come the bounds from other rows, and a 1 if the row is assumed.
            if let [b'!', rest @ ..] = self.0 {
                self.0 = rest;
                limits.tighten(self.number(), self.number());
                limits.assumed = self.number().is_some();
            }
        }
        limits
    }

    /// The width, the height, and a 1 if the row is assumed.
    pub(crate) const fn size<D>(&mut self, key: &str) -> Option<Size<Quantity<D>>> {
        if !self.starts(key) {
            return None;
        }
        let width = Quantity::from_raw(or(self.number(), 0));
        let height = Quantity::from_raw(or(self.number(), 0));
        Some(Size { width, height, assumed: self.number().is_some() })
    }

    pub(crate) const fn text(&mut self, key: &str) -> Option<&'static str> {
        if self.starts(key) { Some(self.string()) } else { None }
    }
}
