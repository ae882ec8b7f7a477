//! The 18-byte detailed timing descriptor (E-EDID 1.4, section 3.10.2).

use super::field::{FieldError, low, steps, up_to};
use crate::mode::{Axis, Mode, Polarity};
use crate::number::attempt;
use crate::units::Hertz;

/// One direction of a timing, as EDID and DisplayID count it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DetailedAxis {
    /// The visible part.
    pub active: u32,
    /// Everything else.
    pub blanking: u32,
    /// The front porch.
    pub front: u32,
    /// The sync pulse.
    pub sync: u32,
    /// Whether the sync pulse is high.
    pub positive: bool,
}

impl DetailedAxis {
    /// What the blanking leaves for the back porch. It is negative in a broken timing.
    #[doc(hidden)]
    pub const fn back(&self) -> i64 {
        self.blanking as i64 - self.front as i64 - self.sync as i64
    }

    /// The axis, or `None` if porch and sync outlast the blanking or a part exceeds 65,535.
    #[allow(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "the range is tested first"
    )]
    pub const fn axis(&self) -> Option<Axis> {
        let back = self.back();
        if back < 0 || back > 0xFFFF || (self.active | self.front | self.sync) > 0xFFFF {
            return None;
        }
        let polarity = if self.positive { Polarity::Positive } else { Polarity::Negative };
        Some(Axis::new(
            self.active as u16,
            self.front as u16,
            self.sync as u16,
            back as u16,
            polarity,
        ))
    }
}

impl From<Axis> for DetailedAxis {
    fn from(axis: Axis) -> Self {
        let positive = axis.polarity == Polarity::Positive;
        Self {
            active: axis.active.into(),
            blanking: axis.blanking(),
            front: axis.front.into(),
            sync: axis.sync.into(),
            positive,
        }
    }
}

pub(super) const fn mode(
    clock: Hertz,
    h: &DetailedAxis,
    v: &DetailedAxis,
    interlaced: bool,
) -> Option<Mode> {
    match (h.axis(), v.axis()) {
        (Some(horizontal), Some(vertical)) => {
            Some(Mode { clock, horizontal, vertical, interlaced })
        }
        _ => None,
    }
}

/// How a detailed timing sends its sync pulses. The format has room for no other way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SyncType {
    /// On two digital lines, each with its polarity.
    #[default]
    Separate,
    /// On one digital line, with the horizontal polarity.
    Composite {
        /// Whether horizontal pulses go on during the vertical one.
        serrated: bool,
    },
    /// Within analog video, without polarity.
    Analog {
        /// Whether the pulse swings both ways.
        bipolar: bool,
        /// Whether horizontal pulses go on during the vertical one.
        serrated: bool,
        /// Whether all three colours carry it, not green alone.
        on_rgb: bool,
    },
}

/// A detailed timing descriptor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detailed {
    /// The pixel clock in kHz, a multiple of 10.
    pub clock_khz: u32,
    /// A line.
    pub horizontal: DetailedAxis,
    /// A frame, or one field of an interlaced frame.
    pub vertical: DetailedAxis,
    /// The image's width and height in millimetres.
    pub size_mm: [u32; 2],
    /// The border on each side, in pixels and in lines.
    pub border: [u32; 2],
    /// Whether a frame is sent as two fields.
    pub interlaced: bool,
    /// The stereo code: flag bits 6, 5 and 0 read as one number.
    pub stereo: u8,
    /// How sync is sent.
    pub sync: SyncType,
}

impl Detailed {
    /// Reads a descriptor.
    #[inline]
    pub const fn decode(b: &[u8; 18]) -> Self {
        const fn join(low: u8, high: u8, shift: u32) -> u32 {
            low as u32 + ((high as u32) << shift)
        }
        let serrated = b[17] & 4 != 0;
        let bit1 = b[17] & 2 != 0;
        let sync = match (b[17] >> 3) & 3 {
            3 => SyncType::Separate,
            2 => SyncType::Composite { serrated },
            kind => SyncType::Analog { bipolar: kind == 1, serrated, on_rgb: bit1 },
        };
        Self {
            clock_khz: join(b[0], b[1], 8) * 10,
            horizontal: DetailedAxis {
                active: join(b[2], b[4] >> 4, 8),
                blanking: join(b[3], b[4] & 15, 8),
                front: join(b[8], b[11] >> 6, 8),
                sync: join(b[9], (b[11] >> 4) & 3, 8),
                positive: bit1 && !matches!(sync, SyncType::Analog { .. }),
            },
            vertical: DetailedAxis {
                active: join(b[5], b[7] >> 4, 8),
                blanking: join(b[6], b[7] & 15, 8),
                front: join(b[10] >> 4, (b[11] >> 2) & 3, 4),
                sync: join(b[10] & 15, b[11] & 3, 4),
                positive: serrated && matches!(sync, SyncType::Separate),
            },
            size_mm: [join(b[12], b[14] >> 4, 8), join(b[13], b[14] & 15, 8)],
            border: [b[15] as u32, b[16] as u32],
            interlaced: b[17] & 0x80 != 0,
            stereo: ((b[17] >> 4) & 6) + (b[17] & 1),
            sync,
        }
    }

    const fn flags(&self) -> Result<u8, FieldError> {
        let h = self.horizontal.positive;
        let v = self.vertical.positive;
        let (kind, bit2, bit1, polarities) = match self.sync {
            SyncType::Separate => (3, v, h, [1, 1]),
            SyncType::Composite { serrated } => (2, serrated, h, [1, 0]),
            SyncType::Analog { bipolar, serrated, on_rgb } => {
                (bipolar as u8, serrated, on_rgb, [0, 0])
            }
        };
        attempt!(up_to("horizontal polarity (positive is 1)", h as u32, polarities[0]));
        attempt!(up_to("vertical polarity (positive is 1)", v as u32, polarities[1]));
        let stereo = low(attempt!(up_to("stereo", self.stereo as u32, 7)));
        Ok(self.interlaced as u8 * 0x80
            + ((stereo & 6) << 4)
            + kind * 8
            + bit2 as u8 * 4
            + bit1 as u8 * 2
            + (stereo & 1))
    }

    /// Writes the descriptor.
    #[inline]
    pub const fn encode(&self) -> Result<[u8; 18], FieldError> {
        /// Bits 8 to 11 of two values in one byte.
        const fn highs(a: u32, b: u32) -> u8 {
            low((a >> 8) * 16 + (b >> 8))
        }
        let h = &self.horizontal;
        let v = &self.vertical;
        let clock = attempt!(steps("clock in kHz", self.clock_khz, 10, 655_350, 10)) + 1;
        let h_active = attempt!(up_to("horizontal active", h.active, 4095));
        let h_blanking = attempt!(up_to("horizontal blanking", h.blanking, 4095));
        let h_front = attempt!(up_to("horizontal front", h.front, 1023));
        let h_sync = attempt!(up_to("horizontal sync", h.sync, 1023));
        let v_active = attempt!(up_to("vertical active", v.active, 4095));
        let v_blanking = attempt!(up_to("vertical blanking", v.blanking, 4095));
        let v_front = attempt!(up_to("vertical front", v.front, 63));
        let v_sync = attempt!(up_to("vertical sync", v.sync, 63));
        let width = attempt!(up_to("size across in mm", self.size_mm[0], 4095));
        let height = attempt!(up_to("size down in mm", self.size_mm[1], 4095));
        Ok([
            low(clock),
            low(clock >> 8),
            low(h_active),
            low(h_blanking),
            highs(h_active, h_blanking),
            low(v_active),
            low(v_blanking),
            highs(v_active, v_blanking),
            low(h_front),
            low(h_sync),
            low((v_front & 15) * 16 + (v_sync & 15)),
            low((h_front >> 8) * 64 + (h_sync >> 8) * 16 + (v_front >> 4) * 4 + (v_sync >> 4)),
            low(width),
            low(height),
            highs(width, height),
            low(attempt!(up_to("border across", self.border[0], 255))),
            low(attempt!(up_to("border down", self.border[1], 255))),
            attempt!(self.flags()),
        ])
    }

    /// The mode, or `None` if a porch and a sync pulse outlast their blanking.
    pub const fn mode(&self) -> Option<Mode> {
        mode(Hertz::khz(self.clock_khz), &self.horizontal, &self.vertical, self.interlaced)
    }
}
