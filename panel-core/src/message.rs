//! Text built in `const fn`, where `format!` cannot print a number.

use core::fmt;

use crate::kind::Kind;
use crate::number::each;

const CAPACITY: usize = 480;

/// A sentence under construction. What does not fit is cut at a character boundary.
pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(crate) const fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0 }
    }

    /// A message that starts with the panel's name, when there is one.
    pub(crate) const fn about(panel: &str) -> Self {
        let mut message = Self::new();
        if !panel.is_empty() {
            message.text(panel).text(": ");
        }
        message
    }

    const fn byte(&mut self, byte: u8) {
        if self.len < CAPACITY {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }

    pub(crate) const fn text(&mut self, text: &str) -> &mut Self {
        each!(i in 0, text.len() => { self.byte(text.as_bytes()[i]); });
        self
    }

    /// Prints `value / one` exactly. `one` is a power of ten, or divides `value`.
    const fn decimal(&mut self, value: i64, one: u64) {
        if value < 0 {
            self.byte(b'-');
        }
        let whole = value.unsigned_abs() / one;
        let mut rest = value.unsigned_abs() % one;
        let mut place = 1;
        while place <= whole / 10 {
            place *= 10;
        }
        while place > 0 {
            self.byte(b'0' + (whole / place % 10) as u8);
            place /= 10;
        }
        if rest > 0 {
            self.byte(b'.');
        }
        place = one;
        while rest > 0 {
            place /= 10;
            self.byte(b'0' + (rest / place % 10) as u8);
            rest %= place;
        }
    }

    pub(crate) const fn quantity(&mut self, value: i64, kind: Kind) -> &mut Self {
        let (unit, one) = kind.unit_for(value);
        self.decimal(value, one);
        if !unit.is_empty() {
            self.text(" ").text(unit);
        }
        self
    }

    pub(crate) const fn as_str(&self) -> &str {
        let bytes = self.bytes.split_at(self.len).0;
        match core::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(cut) => match core::str::from_utf8(bytes.split_at(cut.valid_up_to()).0) {
                Ok(text) => text,
                Err(_) => "",
            },
        }
    }
}

impl Kind {
    /// Prints `value`, given in stored steps, exactly and with its unit.
    pub fn show(self, value: i64) -> impl fmt::Display {
        struct Shown(Kind, i64);
        impl fmt::Display for Shown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(Message::new().quantity(self.1, self.0).as_str())
            }
        }
        Shown(self, value)
    }
}
