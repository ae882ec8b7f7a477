//! A `zephyr,mipi-dbi-spi` bus with the node of the panel's chip, for Zephyr 4.1 and later.

use panel_core::commands::dcs;
use panel_core::{BusKind, Pixels};

use super::bindings::{Absent, BINDINGS, Binding, PixelProperty, Shape};
use crate::diagnostic::Diagnostic;
use crate::model::{Block, Model, WriteSpec};
use crate::output::account::Account;
use crate::output::c_text::{heading, reference};
use crate::output::picture::Picture;
use crate::output::{Options, missing};
use crate::text::{hex_bytes, put};

/// The commands that need no property: `nop`, `soft_reset`, `sleep_out`, `normal_mode`,
/// `display_off`, `display_on`, and the window and `memory_write`, which a driver sends for each
/// drawing.
const DRIVERS_OWN: [u8; 9] = [0x00, 0x01, 0x11, 0x13, 0x28, 0x29, 0x2A, 0x2B, 0x2C];

fn binding(model: &Model, options: &Options) -> Result<&'static Binding, Diagnostic> {
    let is_wanted = |binding: &&Binding| match &options.compatible {
        Some(compatible) => compatible == binding.compatible,
        None => model.chip.as_ref().is_some_and(|named| named.chip.model == binding.chip),
    };
    let all: &'static [Binding] = &BINDINGS;
    all.iter().find(is_wanted).ok_or_else(|| {
        let known: Vec<_> = all.iter().map(|binding| binding.compatible).collect();
        missing(model, "zephyr", "a `chip` whose driver it knows, since Zephyr has no generic one")
            .help(format!("add the row, or pass --compatible with one of {}", known.join(", ")))
    })
}

/// The properties of the registers, and the commands of those that hold a write of the list.
fn registers(
    account: &mut Account<'_>,
    binding: &Binding,
    writes: &[WriteSpec],
) -> Result<(String, Vec<u8>), Diagnostic> {
    let mut out = String::new();
    let mut held = Vec::new();
    let mut defaulted = Vec::new();
    for &(name, command, shape, absent) in binding.properties {
        let length = if let Shape::Bytes(length) = shape { length } else { 1 };
        let written = writes.iter().rfind(|write| write.command == command);
        let written = written.map(|write| &write.data[..]).filter(|data| data.len() == length);
        let (bytes, comment) = match (written, absent) {
            (Some(bytes), _) => {
                held.push(command);
                (bytes, "")
            }
            (None, Absent::Reset(bytes)) => (bytes, " /* as after a reset */"),
            (None, Absent::Optional) => {
                defaulted.push(name);
                continue;
            }
            (None, Absent::Required) => {
                let row = format!("`write {command:02X}` with {length} parameters, for `{name}`");
                return Err(missing(account.model, "zephyr", &row));
            }
        };
        match shape {
            Shape::Number => put!(out, "\t\t\t{name} = <{:#04x}>;{comment}", bytes[0]),
            Shape::Bytes(_) => put!(out, "\t\t\t{name} = [{}];{comment}", hex_bytes(bytes)),
        }
    }
    if !defaulted.is_empty() {
        account.warn(format!("The driver writes its own values for {}.", defaulted.join(", ")));
    }
    Ok((out, held))
}

/// The properties of the picture's size, pixels and colours.
fn picture_properties(
    account: &mut Account<'_>,
    binding: &Binding,
    writes: &[WriteSpec],
) -> Result<String, Diagnostic> {
    let model = account.model;
    let picture = Picture::new(model, writes);
    let [mut width, mut height] = picture.size;
    let [.., is_exchanged] = picture.turns();
    if is_exchanged && binding.address_mode.is_none() {
        // This driver takes the upright size, and turns the picture by a property of its own.
        (width, height) = (height, width);
        account.warn("The list turns the picture, and the node does not. Add its rotation.");
    }
    let mut out = format!("\t\t\twidth = <{width}>;\n\t\t\theight = <{height}>;\n");
    account.hold_resolution();
    if binding.has_offsets {
        let [column, row] = picture.offset;
        put!(out, "\t\t\tx-offset = <{column}>;\n\t\t\ty-offset = <{row}>;");
    }
    if binding.has_offsets || picture.offset == [0, 0] {
        account.hold(Block::Interface, "offset");
    }
    match (binding.pixels, picture.pixels) {
        (PixelProperty::Colmod, Some(Pixels::Rgb565)) => {
            let written = writes.iter().rfind(|write| write.command == dcs::PIXEL_FORMAT);
            let value = written.and_then(|write| write.data.first()).unwrap_or(&0x55);
            put!(out, "\t\t\tcolmod = <{value:#04x}>;");
        }
        (PixelProperty::PixelFormat, Some(Pixels::Rgb565)) => put!(
            out,
            "\t\t\tpixel-format = <16>; /* PANEL_PIXEL_FORMAT_RGB_565. Older bindings of the \
             ILI9xxx want 0. */"
        ),
        (PixelProperty::PixelFormat, Some(Pixels::Rgb666)) => {
            put!(out, "\t\t\tpixel-format = <1>; /* PANEL_PIXEL_FORMAT_RGB_888 */");
        }
        (PixelProperty::None, Some(Pixels::Rgb565)) => {}
        _ => return Err(missing(model, "zephyr", "`pixels rgb565` for this driver")),
    }
    if let Some(name) = binding.address_mode {
        put!(out, "\t\t\t{name} = <{:#04x}>;", picture.address_mode);
        account.hold(Block::Interface, "color_order");
    }
    let (name, switches_on) = binding.inversion;
    if picture.inverts == switches_on {
        put!(out, "\t\t\t{name};");
    }
    account.hold_each(Block::Interface, &["pixels", "invert"]);
    Ok(out)
}

/// Names the writes that no property holds, and that the driver does not send by itself.
fn warn_of_lost_writes(
    account: &mut Account<'_>,
    binding: &Binding,
    writes: &[WriteSpec],
    held: &[u8],
) {
    let is_kept = |write: &&WriteSpec| {
        held.contains(&write.command)
            || DRIVERS_OWN.contains(&write.command)
            || [dcs::INVERT_OFF, dcs::INVERT_ON, dcs::PIXEL_FORMAT].contains(&write.command)
            || (write.command == dcs::ADDRESS_MODE && binding.address_mode.is_some())
            || binding.fixed.contains(&&write.payload()[..])
    };
    let lost = writes.iter().filter(|write| !is_kept(write));
    let lost: Vec<_> = lost.map(|write| hex_bytes(&write.payload())).collect();
    if !lost.is_empty() {
        account.warn(format!("The binding has no place for these writes: {}.", lost.join(", ")));
    }
}

pub(in crate::output) fn render(
    account: &mut Account<'_>,
    name: &str,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let lacks = |row| missing(model, "zephyr", row);
    let binding = binding(model, options)?;
    let wires = match model.interface.bus {
        Some(BusKind::Spi3) => 3,
        Some(BusKind::Spi4) => 4,
        _ => return Err(lacks("`bus spi-4` or `bus spi-3`")),
    };
    let clock = model.interface.bus_clock.max.or(model.interface.bus_clock.typ);
    let clock = clock.and_then(|rate| u32::try_from(rate.raw() / 1000).ok());
    let clock = clock.ok_or_else(|| lacks("the highest `clock` in `interface dbi`"))?;
    account.hold_each(Block::Interface, &["kind", "bus", "clock"]);
    account.advise(
        "For Zephyr 4.1 and later. Give the SPI controller its cs-gpios, and call \
         display_blanking_off.",
    );
    let mut writes = Vec::new();
    for list in model.lists(true) {
        writes.extend_from_slice(&list.writes);
        let remainder = "whose order and waits the driver replaces with its own";
        account.hold_all_but(Block::Commands, &list.name, remainder.into());
    }

    let mut out = format!("/ {{\n\tchosen {{\n\t\tzephyr,display = &{name}_panel;\n\t}};\n\n");
    put!(out, "\t{name}_dbi: mipi-dbi {{\n\t\tcompatible = \"zephyr,mipi-dbi-spi\";");
    put!(out, "\t\tspi-dev = <{}>;", reference(options.controller.as_deref(), "spi0")?);
    if wires == 4 {
        put!(out, "\t\tdc-gpios = <{}>;", reference(options.dc_gpio.as_deref(), "gpio0 1 0")?);
    }
    if model.power.signal("reset").is_some() || options.reset_gpio.is_some() {
        let pin = reference(options.reset_gpio.as_deref(), "gpio0 0 1")?;
        put!(out, "\t\treset-gpios = <{pin}>;");
    }
    put!(out, "\t\twrite-only;\n\t\t#address-cells = <1>;\n\t\t#size-cells = <0>;\n");
    put!(out, "\t\t{name}_panel: display@0 {{\n\t\t\tcompatible = \"{}\";", binding.compatible);
    put!(out, "\t\t\treg = <0>;\n\t\t\tmipi-max-frequency = <{clock}>;");
    put!(out, "\t\t\tmipi-mode = \"MIPI_DBI_MODE_SPI_{wires}WIRE\";");
    out += &picture_properties(account, binding, &writes)?;
    let (properties, held) = registers(account, binding, &writes)?;
    warn_of_lost_writes(account, binding, &writes, &held);
    Ok(heading(account) + &out + &properties + "\t\t};\n\t};\n};\n")
}
