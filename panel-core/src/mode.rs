//! A video mode: a pixel clock and the shape of a frame.

use core::fmt;

use crate::units::Hertz;

/// The level of a sync pulse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// Low during the pulse.
    Negative,
    /// High during the pulse.
    Positive,
}

/// One direction of a frame, in pixels or in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Axis {
    /// The visible part.
    pub active: u16,
    /// From the end of the visible part to the sync pulse.
    pub front: u16,
    /// The sync pulse.
    pub sync: u16,
    /// From the end of the sync pulse to the visible part.
    pub back: u16,
    /// The level of the sync pulse.
    pub polarity: Polarity,
}

impl Axis {
    /// An axis from its parts, in the order they follow each other on the wire.
    pub const fn new(active: u16, front: u16, sync: u16, back: u16, polarity: Polarity) -> Self {
        Self { active, front, sync, back, polarity }
    }

    /// Front porch, sync and back porch together.
    pub const fn blanking(&self) -> u32 {
        self.front as u32 + self.sync as u32 + self.back as u32
    }

    /// The whole period.
    pub const fn total(&self) -> u32 {
        self.active as u32 + self.blanking()
    }
}

/// A video mode. Its figures describe the whole panel, however many links carry it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Mode {
    /// Pixels per second.
    pub clock: Hertz,
    /// A line, in pixels.
    pub horizontal: Axis,
    /// A frame, in lines. Of an interlaced mode, one field.
    pub vertical: Axis,
    /// Whether a frame is sent as two fields.
    pub interlaced: bool,
}

impl Mode {
    /// A progressive mode.
    pub const fn new(clock: Hertz, horizontal: Axis, vertical: Axis) -> Self {
        Self { clock, horizontal, vertical, interlaced: false }
    }

    /// Frames per second (fields, if interlaced), to the nearest millihertz. Zero for an empty frame.
    pub const fn refresh(&self) -> Hertz {
        // An interlaced field lasts half a line more than its whole lines.
        let half_lines = 2 * self.vertical.total() as i64 + self.interlaced as i64;
        let doubled = self.clock.0.saturating_mul(2);
        Hertz::from_raw(rate(doubled, self.horizontal.total() as i64 * half_lines))
    }

    /// Lines per second, to the nearest millihertz. Zero for an empty line.
    pub const fn line_rate(&self) -> Hertz {
        Hertz::from_raw(rate(self.clock.0, self.horizontal.total() as i64))
    }
}

/// `clock / pixels` to the nearest step.
pub(crate) const fn rate(clock: i64, pixels: i64) -> i64 {
    if pixels <= 0 { 0 } else { clock.saturating_add(pixels / 2) / pixels }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = u32::from(self.vertical.active) << u8::from(self.interlaced);
        let scan = if self.interlaced { "i" } else { "" };
        write!(
            f,
            "{}x{lines}{scan} at {}, clock {}",
            self.horizontal.active,
            self.refresh(),
            self.clock
        )
    }
}
