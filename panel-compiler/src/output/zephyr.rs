//! A Zephyr overlay that gives a display controller the panel's timing.

use super::c_text::{heading, reference};
use super::delays::left_to_the_board;
use super::{Options, dts, first_mode};
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::text::put;

pub(super) fn render(model: &Model, options: &Options) -> Result<String, Diagnostic> {
    let mode = first_mode(model, "zephyr")?;
    let mut remarks = left_to_the_board(&model.power, &[]);
    remarks.extend(
        (!model.commands.is_empty())
            .then(|| "The panel's commands are not in this overlay.".into()),
    );
    let mut out = heading(model, &remarks);
    put!(out, "{} {{", reference(options.controller.as_deref(), "lcdif")?);
    put!(out, "\twidth = <{}>;\n\theight = <{}>;\n", mode.horizontal.active, mode.vertical.active);
    put!(out, "\tdisplay-timings {{\n\t\tcompatible = \"zephyr,panel-timing\";");
    Ok(out + &dts::timing_properties(model, &mode, "zephyr", "\t\t")? + "\t};\n};\n")
}
