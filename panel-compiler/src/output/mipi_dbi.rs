//! The firmware file and the device tree node of Linux's `panel-mipi-dbi` (`drivers/gpu/drm/tiny/panel-mipi-dbi.c`).

use panel_core::{BusKind, Pixels};

use super::c_text::{compatible, heading, reference, string};
use super::delays::{left_to_the_board, whole_ms};
use super::{Options, missing};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{InterfaceKind, Model};
use crate::text::{printable, put};

/// The magic, and version 1.
const HEADER: &[u8; 16] = b"MIPI DBI\0\0\0\0\0\0\0\x01";

pub(super) fn firmware(model: &Model) -> Result<Vec<u8>, Diagnostic> {
    let lists = model.lists(true);
    if lists.is_empty() || model.kind.is_some_and(|kind| kind != InterfaceKind::Dbi) {
        return Err(missing(model, "mipi-dbi", "`interface dbi` and `commands init`"));
    }
    let mut file = HEADER.to_vec();
    for write in lists.iter().flat_map(|list| &list.writes) {
        if (write.command, write.data.len()) == (0, 1) {
            return Err(Diagnostic::new(
                Check::Schema,
                write.span,
                "the `mipi-dbi` output cannot hold this write: the driver takes command 00 with \
                 one parameter for a delay",
            ));
        }
        file.extend([write.command, write.data.len().to_le_bytes()[0]]);
        file.extend(&write.data);
        let mut left_ms = whole_ms(write);
        while left_ms > 0 {
            let part = u8::try_from(left_ms).unwrap_or(u8::MAX);
            file.extend([0, 1, part]);
            left_ms -= u32::from(part);
        }
    }
    Ok(file)
}

pub(super) fn remarks(model: &Model, options: &Options) -> Vec<String> {
    let lists = model.lists(true);
    let is_rounded =
        lists.iter().flat_map(|list| &list.writes).any(|write| !write.wait_us.is_multiple_of(1000));
    let mut remarks = vec![printable(&format!(
        "The driver loads the commands from /lib/firmware/{}.bin.",
        compatible(model, options)
    ))];
    if is_rounded {
        remarks.push("Waits are rounded up to milliseconds.".into());
    }
    if lists.len() < model.commands.len() {
        remarks.push("The driver sends no commands when it switches off.".into());
    }
    remarks
}

pub(super) fn node(model: &Model, name: &str, options: &Options) -> Result<String, Diagnostic> {
    let interface = &model.interface;
    let lacks = |row| missing(model, "dts", row);
    firmware(model)?;
    let bus = interface
        .bus
        .filter(|bus| matches!(bus, BusKind::Spi3 | BusKind::Spi4))
        .ok_or_else(|| lacks("`bus spi-4` or `bus spi-3`"))?;
    let clock = interface
        .bus_clock
        .max
        .or(interface.bus_clock.typ)
        .and_then(|rate| u32::try_from(rate.as_hz()).ok())
        .ok_or_else(|| lacks("the highest `clock` in `interface dbi`"))?;
    let format = match interface.pixels {
        Some(Pixels::Rgb565) => "r5g6b5",
        Some(Pixels::Rgb666) => "b6x2g6x2r6x2",
        _ => return Err(lacks("`pixels rgb565` or `pixels rgb666`")),
    };
    let [width_mm, height_mm] =
        model.image_size_mm().ok_or_else(|| lacks("`active_area` in `general`"))?;
    let mut remarks = remarks(model, options);
    remarks.push(
        "Make that file with `--format mipi-dbi`. Before it, the driver holds reset for 20 us, \
         waits 120 ms, and sends a soft reset."
            .into(),
    );
    remarks.push("Add your backlight's node as `backlight`.".into());
    remarks.extend(left_to_the_board(&model.power, &[], &[]));
    let mut out = heading(model, &remarks);
    put!(
        out,
        "{} {{\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n",
        reference(options.controller.as_deref(), "spi0")?
    );
    put!(
        out,
        "\t{name}_panel: panel@0 {{\n\t\tcompatible = {}, \"panel-mipi-dbi-spi\";",
        string(&compatible(model, options))
    );
    put!(out, "\t\treg = <0>;\n\t\tspi-max-frequency = <{clock}>;\n\t\twrite-only;");
    put!(out, "\t\tpower-supply = <{}>;", reference(options.supply.as_deref(), "panel_vdd")?);
    if bus == BusKind::Spi4 {
        put!(out, "\t\tdc-gpios = <{}>;", reference(options.dc_gpio.as_deref(), "gpio0 1 0")?);
    }
    if model.power.signal("reset").is_some() || options.reset_gpio.is_some() {
        put!(
            out,
            "\t\treset-gpios = <{}>;",
            reference(options.reset_gpio.as_deref(), "gpio0 0 0")?
        );
    }
    put!(
        out,
        "\t\tformat = \"{format}\";\n\t\twidth-mm = <{width_mm}>;\n\t\theight-mm = <{height_mm}>;\n"
    );
    put!(out, "\t\tpanel-timing {{\n\t\t\tclock-frequency = <0>;");
    // The back porches hold the offset, and the driver refuses any other blanking.
    for (letter, active, offset) in [
        ('h', model.timing.horizontal.active, interface.offset.0),
        ('v', model.timing.vertical.active, interface.offset.1),
    ] {
        put!(out, "\t\t\t{letter}active = <{active}>;\n\t\t\t{letter}back-porch = <{offset}>;");
        put!(out, "\t\t\t{letter}front-porch = <0>;\n\t\t\t{letter}sync-len = <0>;");
    }
    Ok(out + "\t\t};\n\t};\n};\n")
}
