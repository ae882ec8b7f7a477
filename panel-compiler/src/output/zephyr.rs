//! A Zephyr overlay that gives a display controller the panel's timing.

use super::c_text::{heading, reference};
use super::delays::left_to_the_board;
use super::{Options, dts, first_mode};
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::text::put;

pub(super) fn render(model: &Model, options: &Options) -> Result<String, Diagnostic> {
    let mode = first_mode(model, "zephyr")?;
    let mut out = heading(model, &left_to_the_board(&model.power, &[]));
    put!(out, "{} {{", reference(options.controller.as_deref(), "lcdif")?);
    put!(out, "\twidth = <{}>;\n\theight = <{}>;\n", mode.horizontal.active, mode.vertical.active);
    put!(out, "\tdisplay-timings {{\n\t\tcompatible = \"zephyr,panel-timing\";");
    Ok(out + &dts::timing_properties(model, &mode, "zephyr", "\t\t")? + "\t};\n};\n")
}
