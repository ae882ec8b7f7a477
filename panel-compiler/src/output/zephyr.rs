//! A Zephyr overlay that gives a display controller the panel's timing.

use super::c_text::{heading, reference};
use super::delays::left_to_the_board;
use super::{Host, Options, dts, first_mode};
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::text::put;

fn polarity_remark(inverts: Option<bool>) -> Option<&'static str> {
    match inverts {
        None => Some(
            "de-active and pixelclk-active follow the binding. The STM32 LTDC's driver inverts \
             them: for it, pass --host stm32-ltdc.",
        ),
        Some(true) => Some(
            "The LTDC's driver inverts de-active. pixelclk-active sets PCPOL as Linux would; \
             check the edge with a scope.",
        ),
        Some(false) => None,
    }
}

pub(super) fn render(model: &Model, options: &Options) -> Result<String, Diagnostic> {
    let mode = first_mode(model, "zephyr")?;
    let host = options.known_host();
    let inverts = host.and_then(Host::zephyr_inverts);
    let mut remarks: Vec<String> = polarity_remark(inverts).into_iter().map(String::from).collect();
    remarks.extend(left_to_the_board(&model.power, &[], &[]));
    if !model.commands.is_empty() {
        remarks.push("The panel's commands are not in this overlay.".into());
    }
    let mut out = heading(model, &remarks);
    let label = if host == Some(Host::Stm32Ltdc) { "ltdc" } else { "lcdif" };
    put!(out, "{} {{", reference(options.controller.as_deref(), label)?);
    put!(out, "\twidth = <{}>;\n\theight = <{}>;", mode.horizontal.active, mode.vertical.active);
    put!(
        out,
        "\tpixel-format = <1>; /* PANEL_PIXEL_FORMAT_RGB_888. It is the frame buffer's, so you \
         may choose another. */"
    );
    if let (Some(Host::NxpElcdif), Some(bits @ (8 | 16 | 18 | 24))) = (host, model.interface.bits) {
        put!(out, "\tdata-bus-width = \"{bits}-bit\";");
    }
    put!(out, "\n\tdisplay-timings {{\n\t\tcompatible = \"zephyr,panel-timing\";");
    Ok(out
        + &dts::timing_properties(model, &mode, "zephyr", inverts == Some(true), "\t\t")?
        + "\t};\n};\n")
}
