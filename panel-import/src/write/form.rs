//! A mode in the syntax of a board's or a driver's file.

use panel_compiler::__internal::output::{dts, linux, modeline};
use panel_core::Mode;

use super::modes::rows;
use crate::findings::Form;
use crate::modes::{drm, esp_idf, fbset, raspberry_pi, sunxi};

/// `mode` in the syntax `form`. That of an EDID is a block of a spec.
pub fn mode_in_form(form: Form, mode: &Mode) -> String {
    let [width, height] = [mode.horizontal.active, mode.vertical.active];
    let text = match form {
        Form::Modeline => modeline::line(mode),
        Form::Edid => format!("mode native {{\n{}}}", rows(mode, "    ")),
        Form::DeviceTree => format!(
            "hactive = <{width}>;\nvactive = <{height}>;\n{}",
            dts::mode_properties(mode, "")
        ),
        Form::Zephyr => format!(
            "width = <{width}>;\nheight = <{height}>;\ndisplay-timings {{\n{}}};",
            dts::mode_properties(mode, "\t")
        ),
        Form::DpiTimings => raspberry_pi::write_timings("dpi_timings", mode),
        Form::HdmiTimings => raspberry_pi::write_timings("hdmi_timings", mode),
        Form::Vc4Overlay => raspberry_pi::write_overlay(mode),
        Form::Sunxi => sunxi::write(mode),
        Form::Fbset => fbset::write(mode),
        Form::Drm => drm::write(mode),
        Form::EspIdf => esp_idf::write(mode),
        Form::KernelMode => linux::mode_fields(mode, ""),
        Form::KernelTiming => crate::kernel::write_timing(mode),
    };
    text.trim_end().into()
}
