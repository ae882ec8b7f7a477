//! The 18-byte descriptors (E-EDID 1.4, section 3.10.3).

use super::detailed::Detailed;
use super::field::{FieldError, chunk, low, put, steps, up_to};
use crate::number::{attempt, clamp_u32};

/// The 13 bytes of a text descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text(pub [u8; 13]);

impl Text {
    /// Ends `text` with a line feed and pads it with spaces. Fails beyond 13 bytes.
    #[inline]
    pub const fn new(text: &[u8]) -> Result<Self, FieldError> {
        #[allow(clippy::cast_possible_wrap, reason = "a slice is never longer than `isize::MAX`")]
        let length = text.len() as i64;
        attempt!(up_to("the text's length", clamp_u32(length), 13));
        let mut bytes = [b' '; 13];
        put(&mut bytes, 0, text);
        if text.len() < 13 {
            bytes[text.len()] = b'\n';
        }
        Ok(Self(bytes))
    }

    /// The bytes before the first line feed.
    pub const fn as_bytes(&self) -> &[u8] {
        let mut len = 0;
        while len < 13 && self.0[len] != b'\n' {
            len += 1;
        }
        self.0.split_at(len).0
    }
}

/// The display range limits descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RangeLimits {
    /// The lowest and highest refresh rate in Hz.
    pub vertical_hz: [u32; 2],
    /// The lowest and highest line rate in kHz.
    pub horizontal_khz: [u32; 2],
    /// The highest pixel clock in MHz, a multiple of 10.
    pub max_clock_mhz: u32,
    /// The timing formula: 0 default GTF, 1 none, 2 secondary GTF, 4 CVT.
    pub formula: u8,
    /// The formula's parameters, or a line feed and spaces.
    pub parameters: [u8; 7],
}

impl Default for RangeLimits {
    fn default() -> Self {
        Self {
            vertical_hz: [0; 2],
            horizontal_khz: [0; 2],
            max_clock_mhz: 0,
            formula: 1,
            parameters: *b"\n      ",
        }
    }
}

/// Reads a pair of rates. `None` for flags that [`encode_rates`] would not write.
const fn decode_rates(flags: u8, min: u8, max: u8) -> Option<[u32; 2]> {
    match (flags, min as u32, max as u32) {
        (0, min, max) => Some([min, max]),
        (2, min, max @ 1..) => Some([min, max + 255]),
        (3, min @ 1.., max @ 1..) => Some([min + 255, max + 255]),
        _ => None,
    }
}

/// The offset flags and two bytes of a pair of rates. A flag adds 255 to its byte.
const fn encode_rates(field: &'static str, [min, max]: [u32; 2]) -> Result<[u8; 3], FieldError> {
    let high_max = attempt!(up_to(field, max, 510)) > 255;
    let high_min = attempt!(up_to(field, min, if high_max { 510 } else { 255 })) > 255;
    Ok([
        high_max as u8 * 2 + high_min as u8,
        low(min - high_min as u32 * 255),
        low(max - high_max as u32 * 255),
    ])
}

/// One of the four descriptors of a base block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Descriptor {
    /// A video mode.
    Timing(Detailed),
    /// The serial number, tag 0xFF.
    Serial(Text),
    /// Free text, tag 0xFE.
    Text(Text),
    /// The range limits, tag 0xFD.
    Range(RangeLimits),
    /// The product name, tag 0xFC.
    Name(Text),
    /// Any other tag, with its payload. Tags up to 0x0F are the maker's, and 0x10 is a filler.
    Other(u8, [u8; 13]),
    /// A descriptor whose reserved bytes are in use.
    Raw([u8; 18]),
}

impl Descriptor {
    /// The filler for an unused place.
    pub const DUMMY: Self = Self::Other(0x10, [0; 13]);

    /// Reads a descriptor.
    #[inline]
    pub const fn decode(b: &[u8; 18]) -> Self {
        let payload = chunk(b, 5);
        match [b[0], b[1], b[2], b[3], b[4]] {
            [0, 0, 0, 0xFF, 0] => Self::Serial(Text(payload)),
            [0, 0, 0, 0xFE, 0] => Self::Text(Text(payload)),
            [0, 0, 0, 0xFC, 0] => Self::Name(Text(payload)),
            [0, 0, 0, 0xFD, flags] => {
                match (decode_rates(flags & 3, b[5], b[6]), decode_rates(flags >> 2, b[7], b[8])) {
                    (Some(vertical_hz), Some(horizontal_khz)) => Self::Range(RangeLimits {
                        vertical_hz,
                        horizontal_khz,
                        max_clock_mhz: b[9] as u32 * 10,
                        formula: b[10],
                        parameters: chunk(b, 11),
                    }),
                    _ => Self::Raw(*b),
                }
            }
            [0, 0, 0, tag, 0] => Self::Other(tag, payload),
            [0, 0, ..] => Self::Raw(*b),
            _ => Self::Timing(Detailed::decode(b)),
        }
    }

    /// Writes the descriptor.
    #[inline]
    pub const fn encode(&self) -> Result<[u8; 18], FieldError> {
        let mut out = [0; 18];
        let (tag, payload) = match self {
            Self::Timing(timing) => return timing.encode(),
            Self::Raw(bytes) => return Ok(*bytes),
            Self::Serial(text) => (0xFF, text.0),
            Self::Text(text) => (0xFE, text.0),
            Self::Name(text) => (0xFC, text.0),
            Self::Other(tag, payload) => (*tag, *payload),
            Self::Range(range) => {
                let v = attempt!(encode_rates("the refresh limit in Hz", range.vertical_hz));
                let h = attempt!(encode_rates("the line rate limit in kHz", range.horizontal_khz));
                let clock =
                    attempt!(steps("the clock limit in MHz", range.max_clock_mhz, 0, 2550, 10));
                out[4] = h[0] * 4 + v[0];
                let mut payload = [0; 13];
                put(&mut payload, 0, &[v[1], v[2], h[1], h[2], low(clock), range.formula]);
                put(&mut payload, 6, &range.parameters);
                (0xFD, payload)
            }
        };
        out[3] = tag;
        put(&mut out, 5, &payload);
        Ok(out)
    }
}
