//! The syntaxes that a mode may have, and how each counts a clock.

use panel_core::Hertz;

use super::unknown::Unknown;

/// Picoseconds times millihertz in one cycle.
const PICOSECOND_MILLIHERTZ: i64 = 1_000_000_000_000_000;

/// A syntax for a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// An X11 modeline.
    Modeline,
    /// A timing of an EDID.
    Edid,
    /// A timing node of Linux.
    DeviceTree,
    /// A `zephyr,panel-timing` node.
    Zephyr,
    /// The Raspberry Pi's `dpi_timings`.
    DpiTimings,
    /// The Raspberry Pi's `hdmi_timings`.
    HdmiTimings,
    /// The parameters of `vc4-kms-dpi-generic`.
    Vc4Overlay,
    /// The parameters of `vc4-kms-dsi-generic`.
    Vc4DsiOverlay,
    /// Allwinner's `lcd_*` keys in a `.fex` file.
    Fex,
    /// The same for the A10, A13 and A20, whose `lcd_vt` counts each line twice.
    FexDoubled,
    /// The same keys in a device tree.
    AllwinnerTree,
    /// The keys of ESPHome's display.
    Esphome,
    /// Qualcomm's `qcom,mdss-dsi-*` properties.
    Qualcomm,
    /// U-Boot's mode string.
    Sunxi,
    /// A mode of `fbset`.
    Fbset,
    /// A line of DRM's log or state.
    Drm,
    /// `esp_lcd_rgb_timing_t`.
    EspIdf,
    /// `esp_lcd_dpi_panel_config_t`.
    EspDsi,
    /// The constructors of Arduino_GFX's RGB panels.
    ArduinoRgb,
    /// The sums of `LTDC_InitTypeDef`.
    Ltdc,
    /// `struct fb_videomode`.
    FbVideomode,
    /// `struct drm_display_mode`.
    KernelMode,
    /// `struct display_timing`.
    KernelTiming,
}

impl Form {
    /// What an erratum calls it.
    pub(crate) fn origin(self) -> &'static str {
        match self {
            Self::Modeline | Self::Drm => "modeline",
            Self::DeviceTree | Self::Zephyr | Self::Qualcomm => "device tree",
            Self::KernelMode | Self::KernelTiming => "kernel",
            _ => "file",
        }
    }

    fn counts_period(self) -> bool {
        matches!(self, Self::Fbset | Self::FbVideomode)
    }

    /// The step in which it counts a clock, unless that is by its period.
    fn step(self) -> Hertz {
        match self {
            Self::Edid => Hertz::khz(10),
            Self::Fex | Self::FexDoubled | Self::AllwinnerTree | Self::EspDsi => Hertz::mhz(1),
            Self::Sunxi | Self::Drm | Self::KernelMode | Self::Modeline => Hertz::khz(1),
            _ => Hertz::hz(1),
        }
    }

    /// The clock of a period in picoseconds, to the nearest kilohertz, as `fbset` prints it.
    pub(crate) fn clock_of_period(picoseconds: i64) -> Result<Hertz, Unknown> {
        let step = Hertz::khz(1).raw();
        let exact = PICOSECOND_MILLIHERTZ.checked_div(picoseconds).filter(|_| picoseconds > 0);
        exact
            .map(|exact| Hertz::from_raw((exact + step / 2) / step * step))
            .ok_or(Unknown::BadPeriod(picoseconds))
    }

    /// The period of `clock` to the nearest picosecond.
    pub(crate) fn period(clock: Hertz) -> i64 {
        (PICOSECOND_MILLIHERTZ + clock.raw() / 2) / clock.raw().max(1)
    }

    /// The clock that the number `written` stands for.
    pub(crate) fn clock(self, written: i64) -> Result<Hertz, Unknown> {
        if self.counts_period() {
            return Self::clock_of_period(written);
        }
        let count = u32::try_from(written).map_err(|_| Unknown::BadClock(written))?;
        let clock = i64::from(count).checked_mul(self.step().raw());
        clock.map(Hertz::from_raw).ok_or(Unknown::BadClock(written))
    }

    /// The clocks near `clock` that it can hold, the nearest first.
    pub fn clocks_near(self, clock: Hertz) -> Vec<Hertz> {
        let step = self.step().raw();
        let nearest = if self.counts_period() {
            Self::period(clock)
        } else {
            (clock.raw() + step / 2) / step
        };
        [0, -1, 1].into_iter().filter_map(|offset| self.clock(nearest + offset).ok()).collect()
    }
}
