//! A mode in the syntax of a board's or a driver's file.

use panel_compiler::__internal::output::{dts, linux, modeline};
use panel_core::Mode;

use super::modes::rows;
use crate::findings::Form;
use crate::modes::{drm, esp_idf, fbset, raspberry_pi, sunxi};

impl Form {
    /// `mode` in this syntax. That of an EDID is a block of a spec.
    pub fn write(self, mode: &Mode) -> String {
        let [width, height] = [mode.horizontal.active, mode.vertical.active];
        let text = match self {
            Self::Modeline => modeline::line(mode),
            Self::Edid => format!("mode native {{\n{}}}", rows(mode, "    ")),
            Self::DeviceTree => format!(
                "hactive = <{width}>;\nvactive = <{height}>;\n{}",
                dts::mode_properties(mode, "")
            ),
            Self::Zephyr => format!(
                "width = <{width}>;\nheight = <{height}>;\ndisplay-timings {{\n{}}};",
                dts::mode_properties(mode, "\t")
            ),
            Self::DpiTimings => raspberry_pi::write_timings("dpi_timings", mode),
            Self::HdmiTimings => raspberry_pi::write_timings("hdmi_timings", mode),
            Self::Vc4Overlay => raspberry_pi::write_overlay(mode),
            Self::Sunxi => sunxi::write(mode),
            Self::Fbset => fbset::write(mode),
            Self::Drm => drm::write(mode),
            Self::EspIdf => esp_idf::write(mode),
            Self::KernelMode => linux::mode_fields(mode, ""),
            Self::KernelTiming => crate::kernel::write_timing(mode),
        };
        text.trim_end().into()
    }
}
