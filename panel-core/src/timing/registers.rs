//! A mode in the forms that display controllers count it in.

use crate::mode::{Axis, Mode};

/// The STM32 LTDC's timing fields: running sums from the start of sync, less one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Ltdc {
    /// `SSCR.HSW`.
    pub hsw: u32,
    /// `SSCR.VSH`.
    pub vsh: u32,
    /// `BPCR.AHBP`.
    pub ahbp: u32,
    /// `BPCR.AVBP`.
    pub avbp: u32,
    /// `AWCR.AAW`.
    pub aaw: u32,
    /// `AWCR.AAH`.
    pub aah: u32,
    /// `TWCR.TOTALW`.
    pub totalw: u32,
    /// `TWCR.TOTALH`.
    pub totalh: u32,
}

/// The fields of esp-hal's `lcd_cam::lcd::dpi::FrameTiming`, under the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct EspDpi {
    /// The whole line.
    pub horizontal_total_width: u32,
    /// Despite its name, the sync pulse and the *back* porch.
    pub horizontal_blank_front_porch: u32,
    /// Visible pixels.
    pub horizontal_active_width: u32,
    /// The whole frame.
    pub vertical_total_height: u32,
    /// Despite its name, the sync pulse and the *back* porch.
    pub vertical_blank_front_porch: u32,
    /// Visible lines.
    pub vertical_active_height: u32,
    /// The vertical sync pulse.
    pub vsync_width: u32,
    /// The horizontal sync pulse.
    pub hsync_width: u32,
    /// Zero: the line starts with its sync pulse.
    pub hsync_position: u32,
}

const fn lead_in(axis: &Axis) -> u32 {
    axis.sync as u32 + axis.back as u32
}

impl Mode {
    /// The STM32 LTDC form, or `None` for a sync pulse of zero, which it cannot count.
    pub const fn ltdc(&self) -> Option<Ltdc> {
        let h = &self.horizontal;
        let v = &self.vertical;
        if h.sync == 0 || v.sync == 0 {
            return None;
        }
        Some(Ltdc {
            hsw: h.sync as u32 - 1,
            vsh: v.sync as u32 - 1,
            ahbp: lead_in(h) - 1,
            avbp: lead_in(v) - 1,
            aaw: lead_in(h) + h.active as u32 - 1,
            aah: lead_in(v) + v.active as u32 - 1,
            totalw: h.total() - 1,
            totalh: v.total() - 1,
        })
    }

    /// The esp-hal form.
    pub const fn esp_dpi(&self) -> EspDpi {
        let h = &self.horizontal;
        let v = &self.vertical;
        EspDpi {
            horizontal_total_width: h.total(),
            horizontal_blank_front_porch: lead_in(h),
            horizontal_active_width: h.active as u32,
            vertical_total_height: v.total(),
            vertical_blank_front_porch: lead_in(v),
            vertical_active_height: v.active as u32,
            vsync_width: v.sync as u32,
            hsync_width: h.sync as u32,
            hsync_position: 0,
        }
    }
}
