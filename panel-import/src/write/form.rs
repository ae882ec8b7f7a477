//! A mode in the syntax of a board's or a driver's file.

use panel_compiler::__internal::output::{dts, linux, modeline};
use panel_compiler::__internal::text::put;
use panel_core::{ClockEdge, Mode};

use super::modes::rows;
use crate::esphome;
use crate::findings::{Form, FoundMode, Reading};
use crate::modes::{allwinner, drm, fbset, raspberry_pi, sunxi};
use crate::structs::{self, arduino, esp_idf, fb_videomode, ltdc};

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
        Form::Vc4Overlay => raspberry_pi::write_overlay(&raspberry_pi::DPI_OVERLAY, mode, &[]),
        Form::Vc4DsiOverlay => raspberry_pi::write_overlay(&raspberry_pi::DSI_OVERLAY, mode, &[]),
        Form::Fex | Form::FexDoubled | Form::AllwinnerTree => allwinner::write(form, mode, false),
        Form::Esphome => esphome::write(mode, None),
        Form::Qualcomm => crate::devicetree::write_qualcomm(mode),
        Form::Sunxi => sunxi::write(mode),
        Form::Fbset => fbset::write(mode),
        Form::Drm => drm::write(mode),
        Form::EspIdf => esp_idf::write_rgb(mode),
        Form::EspDsi => esp_idf::write_dsi(mode),
        Form::ArduinoRgb => arduino::write(mode, None),
        Form::Ltdc => ltdc::write(mode, None),
        Form::FbVideomode => fb_videomode::write(mode),
        Form::KernelMode => linux::mode_fields(mode, ""),
        Form::KernelTiming => structs::linux::write_timing(mode),
    };
    text.trim_end().into()
}

/// `mode` as it would stand in the place of `found`: in that syntax, and with its clock edge, its
/// data enable and its other settings.
pub fn mode_in_place_of(found: &FoundMode, mode: &Mode) -> String {
    let is_de_low = found.de_active_low.as_ref().and_then(Reading::known);
    let edge = found.clock_edge.as_ref().and_then(Reading::known);
    // Each syntax names the edge on which the host drives data, and the panel samples on the other.
    let drives_on_falling = edge.map(|edge| edge == ClockEdge::Rising);
    let mut text = mode_in_form(found.form, mode);
    let mut lines = String::new();
    match found.form {
        Form::Vc4Overlay => {
            let mut parameters = found.kept.clone();
            for (is_set, name) in [(is_de_low, "de-invert"), (drives_on_falling, "pixclk-invert")] {
                if is_set == Some(true) {
                    parameters.push(name.into());
                }
            }
            return raspberry_pi::write_overlay(&raspberry_pi::DPI_OVERLAY, mode, &parameters);
        }
        Form::Vc4DsiOverlay => {
            return raspberry_pi::write_overlay(&raspberry_pi::DSI_OVERLAY, mode, &found.kept);
        }
        Form::DpiTimings | Form::HdmiTimings => {
            let kept = found.kept.iter().map(|line| raspberry_pi::format_with_edge(line, edge));
            return [text].into_iter().chain(kept).collect::<Vec<_>>().join("\n");
        }
        Form::Fex | Form::FexDoubled | Form::AllwinnerTree => {
            let has_levels = found.horizontal.positive.is_some();
            text = allwinner::write(found.form, mode, has_levels).trim_end().into();
        }
        Form::Esphome => text = esphome::write(mode, edge).trim_end().into(),
        Form::ArduinoRgb => return arduino::write(mode, Some(found)),
        Form::Ltdc => return ltdc::write(mode, Some(found)),
        Form::Sunxi => return [&[text], &found.kept[..]].concat().join(","),
        Form::DeviceTree | Form::Zephyr => {
            for (is_low, name) in [(is_de_low, "de-active"), (drives_on_falling, "pixelclk-active")]
            {
                if let Some(is_low) = is_low {
                    put!(lines, "{name} = <{}>;", u8::from(!is_low));
                }
            }
        }
        Form::EspIdf => {
            let flags = [(is_de_low, "de_idle_high"), (drives_on_falling, "pclk_active_neg")];
            for (is_set, name) in flags {
                if let Some(is_set) = is_set {
                    put!(lines, ".flags.{name} = {},", u8::from(is_set));
                }
            }
        }
        Form::KernelTiming => {
            let de = is_de_low.map(|is_low| if is_low { "DE_LOW" } else { "DE_HIGH" });
            let edge = drives_on_falling
                .map(|is_falling| if is_falling { "PIXDATA_NEGEDGE" } else { "PIXDATA_POSEDGE" });
            for flag in de.into_iter().chain(edge) {
                text = format!("{} |\n\t DISPLAY_FLAGS_{flag},", text.trim_end_matches(','));
            }
        }
        _ => {}
    }
    // Where a syntax closes its mode, the further lines go inside.
    let (last, indent) = match found.form {
        Form::Zephyr => (text.rfind('\n'), "\t"),
        Form::Fbset => (text.rfind('\n'), "    "),
        _ => (None, ""),
    };
    let further = lines.lines().chain(found.kept.iter().map(String::as_str));
    let further: String = further.flat_map(|line| ["\n", indent, line]).collect();
    text.insert_str(last.unwrap_or(text.len()), &further);
    text
}
