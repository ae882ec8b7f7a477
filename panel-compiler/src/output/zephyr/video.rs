//! A Zephyr overlay that gives a display controller the panel's timing.

use crate::diagnostic::Diagnostic;
use crate::model::{Block, InterfaceKind};
use crate::output::account::Account;
use crate::output::c_text::{heading, reference};
use crate::output::delays::{warn_of_no_commands, warn_of_no_sequence};
use crate::output::{Host, Options, dts, first_mode};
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

pub(in crate::output) fn render(
    account: &mut Account<'_>,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let (_, mode) = first_mode(model, "zephyr")?;
    let host = options.known_host();
    let inverts = host.and_then(Host::zephyr_inverts);
    if let Some(remark) = polarity_remark(inverts) {
        account.advise(remark);
    }
    warn_of_no_commands(account);
    warn_of_no_sequence(account);
    // Any other interface needs a bridge, which the overlay does not have.
    if model.kind == Some(InterfaceKind::Rgb) {
        account.hold(Block::Interface, "kind");
    }
    let mut out = String::new();
    let label = if host == Some(Host::Stm32Ltdc) { "ltdc" } else { "lcdif" };
    put!(out, "{} {{", reference(options.controller.as_deref(), label)?);
    put!(out, "\twidth = <{}>;\n\theight = <{}>;", mode.horizontal.active, mode.vertical.active);
    put!(
        out,
        "\tpixel-format = <1>; /* PANEL_PIXEL_FORMAT_RGB_888. It is the frame buffer's, so you \
         may choose another. */"
    );
    if let (Some(Host::NxpElcdif), Some(bits @ (8 | 16 | 18 | 24))) = (host, model.interface.bits) {
        account.hold(Block::Interface, "bits");
        put!(out, "\tdata-bus-width = \"{bits}-bit\";");
    }
    put!(out, "\n\tdisplay-timings {{\n\t\tcompatible = \"zephyr,panel-timing\";");
    out += &dts::timing_properties(account, "zephyr", inverts == Some(true), "\t\t")?;
    Ok(heading(account) + &out + "\t};\n};\n")
}
