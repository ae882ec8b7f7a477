//! The panel's connector.

use crate::number::{clamp_u16, or};
use crate::packed::Packed;

/// One pin of the connector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Pin {
    /// Counted from 1.
    pub number: u16,
    /// What it carries, in the spec's words: `vdd`, `data0_n`, `nc`.
    pub function: &'static str,
    /// The datasheet's name for it, or nothing.
    pub label: &'static str,
}

/// The connector and its pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Connector {
    /// The part on the panel.
    pub part: Option<&'static str>,
    /// The part on the cable.
    pub mate: Option<&'static str>,
    /// A packed row for each pin: its number, its function and its label.
    pins: &'static str,
}

const fn next_pin(rows: &mut Packed) -> Option<Pin> {
    if rows.0.is_empty() {
        return None;
    }
    Some(Pin {
        number: clamp_u16(or(rows.number(), 0)),
        function: rows.string(),
        label: rows.string(),
    })
}

impl Connector {
    #[doc(hidden)]
    pub const fn new(
        part: Option<&'static str>,
        mate: Option<&'static str>,
        pins: &'static str,
    ) -> Self {
        Self { part, mate, pins }
    }

    /// The pin with this number.
    pub const fn pin(&self, number: u16) -> Option<Pin> {
        let mut rows = Packed(self.pins.as_bytes());
        while let Some(pin) = next_pin(&mut rows) {
            if pin.number == number {
                return Some(pin);
            }
        }
        None
    }

    /// Every pin, lowest number first.
    pub fn pins(&self) -> impl Iterator<Item = Pin> + use<> {
        let mut rows = Packed(self.pins.as_bytes());
        core::iter::from_fn(move || next_pin(&mut rows))
    }
}
