//! The 20-byte detailed timing of DisplayID: type I in version 1.3, type VII in version 2.0.

use super::detailed::{DetailedAxis, mode};
use super::field::{FieldError, low, put, steps, up_to};
use crate::mode::Mode;
use crate::number::{attempt, each};
use crate::units::Hertz;

/// A DisplayID detailed timing. The two types differ only in the step of their clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DisplayIdTiming {
    /// The pixel clock in steps: 10 kHz for type I, 1 kHz for type VII.
    pub clock_steps: u32,
    /// A line.
    pub horizontal: DetailedAxis,
    /// A frame.
    pub vertical: DetailedAxis,
    /// Whether the display prefers this timing.
    pub preferred: bool,
    /// The stereo code, 0 to 3.
    pub stereo: u8,
    /// Whether a frame is sent as two fields.
    pub interlaced: bool,
    /// The aspect ratio code, 0 to 15.
    pub aspect: u8,
}

const fn decode_axis(b: &[u8; 20], at: usize) -> DetailedAxis {
    const fn count(low: u8, high: u8) -> u32 {
        u16::from_le_bytes([low, high]) as u32 + 1
    }
    DetailedAxis {
        active: count(b[at], b[at + 1]),
        blanking: count(b[at + 2], b[at + 3]),
        front: count(b[at + 4], b[at + 5] & 0x7F),
        sync: count(b[at + 6], b[at + 7]),
        positive: b[at + 5] & 0x80 != 0,
    }
}

const fn encode_axis(axis: &DetailedAxis, names: [&'static str; 4]) -> Result<[u8; 8], FieldError> {
    let words = [
        attempt!(steps(names[0], axis.active, 1, 0x1_0000, 1)),
        attempt!(steps(names[1], axis.blanking, 1, 0x1_0000, 1)),
        attempt!(steps(names[2], axis.front, 1, 0x8000, 1)) + axis.positive as u32 * 0x8000,
        attempt!(steps(names[3], axis.sync, 1, 0x1_0000, 1)),
    ];
    let mut out = [0; 8];
    each!(i in 0, 4 => { (out[2 * i], out[2 * i + 1]) = (low(words[i]), low(words[i] >> 8)); });
    Ok(out)
}

impl DisplayIdTiming {
    /// Reads a timing.
    pub const fn decode(b: &[u8; 20]) -> Self {
        Self {
            clock_steps: u32::from_le_bytes([b[0], b[1], b[2], 0]) + 1,
            horizontal: decode_axis(b, 4),
            vertical: decode_axis(b, 12),
            preferred: b[3] & 0x80 != 0,
            stereo: (b[3] >> 5) & 3,
            interlaced: b[3] & 0x10 != 0,
            aspect: b[3] & 15,
        }
    }

    /// Writes the timing.
    pub const fn encode(&self) -> Result<[u8; 20], FieldError> {
        let across =
            ["horizontal active", "horizontal blanking", "horizontal front", "horizontal sync"];
        let down = ["vertical active", "vertical blanking", "vertical front", "vertical sync"];
        let mut out = [0; 20];
        put(
            &mut out,
            0,
            &attempt!(steps("clock in steps", self.clock_steps, 1, 1 << 24, 1)).to_le_bytes(),
        );
        let stereo = attempt!(up_to("stereo", self.stereo as u32, 3));
        let aspect = attempt!(up_to("aspect", self.aspect as u32, 15));
        out[3] = low(self.preferred as u32 * 0x80
            + stereo * 0x20
            + self.interlaced as u32 * 0x10
            + aspect);
        put(&mut out, 4, &attempt!(encode_axis(&self.horizontal, across)));
        put(&mut out, 12, &attempt!(encode_axis(&self.vertical, down)));
        Ok(out)
    }

    /// The mode, given the clock step in kHz, or `None` if a porch and a pulse outlast their blanking.
    ///
    /// An interlaced timing counts the lines of both fields, and a [`Mode`] those of one.
    pub const fn mode(&self, step_khz: u32) -> Option<Mode> {
        let mut timing = *self;
        if self.interlaced {
            timing.vertical = self.vertical.field();
        }
        timing.as_written(step_khz)
    }

    pub(super) const fn as_written(&self, step_khz: u32) -> Option<Mode> {
        let clock = Hertz::khz(self.clock_steps).0.saturating_mul(step_khz as i64);
        mode(Hertz::from_raw(clock), &self.horizontal, &self.vertical, self.interlaced)
    }
}

impl DetailedAxis {
    /// The lines of two such fields, with the half line that each adds.
    #[doc(hidden)]
    #[must_use]
    pub const fn frame(&self) -> Self {
        Self {
            active: self.active.saturating_mul(2),
            blanking: self.blanking.saturating_mul(2).saturating_add(1),
            front: self.front.saturating_mul(2),
            sync: self.sync.saturating_mul(2),
            positive: self.positive,
        }
    }

    /// The whole lines of one field of this frame.
    #[doc(hidden)]
    #[must_use]
    pub const fn field(&self) -> Self {
        Self {
            active: self.active / 2,
            blanking: self.blanking / 2,
            front: self.front / 2,
            sync: self.sync / 2,
            positive: self.positive,
        }
    }
}
