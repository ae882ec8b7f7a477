//! A mode in the forms that display controllers count it in.

use super::controller::Controller;
use crate::kind::Kind;
use crate::mode::{Axis, Mode};
use crate::number::{attempt, each};
use crate::violation::{Problem, Violation};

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

/// Checks each field's name and value against its largest value.
const fn check_fields(
    controller: &'static str,
    fields: &[(&'static str, u32, u32)],
) -> Result<(), Violation> {
    each!(i in 0, fields.len() => {
        let (name, value, most) = fields[i];
        if value > most {
            let problem =
                Problem::Outside { value: value as i64, min: None, max: Some(most as i64) };
            return Err(Violation::new(controller, name, Kind::Integer, problem));
        }
    });
    Ok(())
}

impl Mode {
    /// The STM32 LTDC form. Fails, naming the field, if a value does not fit its register.
    pub const fn try_ltdc(&self) -> Result<Ltdc, Violation> {
        const ACROSS: u32 = Controller::STM32_LTDC.horizontal.total as u32 - 1;
        const DOWN: u32 = Controller::STM32_LTDC.vertical.total as u32 - 1;
        let Some(form) = self.ltdc() else {
            let name = if self.horizontal.sync == 0 { "hsw" } else { "vsh" };
            return Err(Violation::new(
                "LTDC",
                name,
                Kind::Integer,
                Problem::Stated("cannot count a sync pulse of zero"),
            ));
        };
        let fields = [
            ("hsw", form.hsw, ACROSS),
            ("vsh", form.vsh, DOWN),
            ("ahbp", form.ahbp, ACROSS),
            ("avbp", form.avbp, DOWN),
            ("aaw", form.aaw, ACROSS),
            ("aah", form.aah, DOWN),
            ("totalw", form.totalw, ACROSS),
            ("totalh", form.totalh, DOWN),
        ];
        attempt!(check_fields("LTDC", &fields));
        Ok(form)
    }

    /// The esp-hal form. Fails, naming the field, if a value does not fit the ESP32-S3's register.
    pub const fn try_esp_dpi(&self) -> Result<EspDpi, Violation> {
        let form = self.esp_dpi();
        let across = Controller::ESP32_S3.horizontal;
        let down = Controller::ESP32_S3.vertical;
        let fields = [
            ("hsync_width", form.hsync_width, across.sync.most as u32),
            ("vsync_width", form.vsync_width, down.sync.most as u32),
            ("horizontal_blank_front_porch", form.horizontal_blank_front_porch, across.start),
            ("vertical_blank_front_porch", form.vertical_blank_front_porch, down.start),
            ("horizontal_active_width", form.horizontal_active_width, across.total as u32),
            ("vertical_active_height", form.vertical_active_height, down.total as u32),
            ("horizontal_total_width", form.horizontal_total_width, across.total as u32),
            ("vertical_total_height", form.vertical_total_height, down.total as u32),
        ];
        attempt!(check_fields("ESP32-S3", &fields));
        Ok(form)
    }

    /// The STM32 LTDC form, or `None` for a sync pulse of zero, which it cannot count.
    ///
    /// A value may be too large for its register: [`try_ltdc`](Self::try_ltdc) checks that.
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

    /// The esp-hal form. A value may be too large for its register: [`try_esp_dpi`](Self::try_esp_dpi) checks that.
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
