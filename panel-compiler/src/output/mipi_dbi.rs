//! The firmware file and the device tree node of Linux's `panel-mipi-dbi`
//! (`drivers/gpu/drm/tiny/panel-mipi-dbi.c`).

use panel_core::commands::dcs;
use panel_core::{BusKind, Pixels, Seconds};

use super::account::Account;
use super::c_text::{compatible, heading, reference, string};
use super::delays::{hold_fixed_wait, warn_of_no_sequence, whole_ms};
use super::joined::{self, Driver};
use super::{Options, caveats, missing};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, InterfaceKind, Model, WriteSpec};
use crate::text::put;

/// The characters that the driver keeps of its file's name, which is the `compatible` and `.bin`.
const LONGEST_FILE_NAME: usize = 39;

/// The magic, and version 1.
const HEADER: &[u8; 16] = b"MIPI DBI\0\0\0\0\0\0\0\x01";

/// The driver sends three-byte pixels with blue first, so the controller must swap them back.
fn swap_red_and_blue(account: &mut Account<'_>, writes: &mut Vec<WriteSpec>) {
    let cause = "The driver sends rgb666 with blue first";
    let mut is_swapped = false;
    for write in writes.iter_mut().filter(|write| write.standard() == Some(dcs::ADDRESS_MODE)) {
        if let [bits] = &mut write.data[..] {
            *bits ^= dcs::BLUE_FIRST;
            is_swapped = true;
        }
    }
    if is_swapped {
        account.warn(format!("{cause}, so the firmware file flips bit 3 of `address_mode`."));
    } else if writes.iter().any(|write| write.command == dcs::ADDRESS_MODE) {
        account.warn(format!(
            "{cause}, so red and blue may change places. If `write 36` is the standard command, \
             call it `address_mode`, and the firmware file puts them right."
        ));
    } else {
        writes.push(WriteSpec {
            command: dcs::ADDRESS_MODE,
            data: vec![dcs::BLUE_FIRST],
            name: Some("address_mode"),
            ..WriteSpec::default()
        });
        account.warn(format!("{cause}, so the firmware file ends with `address_mode 08`."));
    }
}

fn held_writes(account: &mut Account<'_>) -> Vec<WriteSpec> {
    let mut writes = joined::writes(
        account,
        true,
        Driver { longest_gap_us: u32::MAX, longest_tail_us: 0, moves_after: &[] },
    );
    if account.model.interface.pixels == Some(Pixels::Rgb666) {
        swap_red_and_blue(account, &mut writes);
    }
    writes
}

/// Whether `bytes` are a firmware file of this driver.
pub fn is_firmware(bytes: &[u8]) -> bool {
    bytes.starts_with(HEADER)
}

/// The writes that the firmware file of this panel must have.
pub fn writes(model: &Model) -> Vec<WriteSpec> {
    held_writes(&mut Account::new(model))
}

/// The node's first `compatible`. One that is not given is cut so that the driver keeps it whole.
fn short_compatible(model: &Model, options: &Options) -> String {
    let name = compatible(model, options);
    if options.compatible.is_some() {
        return name;
    }
    let start: String = name.chars().take(LONGEST_FILE_NAME - ".bin".len()).collect();
    start.trim_end_matches(['-', ',']).into()
}

fn firmware(
    account: &mut Account<'_>,
    writes: &[WriteSpec],
    options: &Options,
) -> Result<Vec<u8>, Diagnostic> {
    let model = account.model;
    if model.lists(true).is_empty() || model.kind.is_some_and(|kind| kind != InterfaceKind::Dbi) {
        return Err(missing(model, "mipi-dbi", "`interface dbi` and `commands init`"));
    }
    let name = format!("{}.bin", short_compatible(model, options));
    let kept = String::from_utf8_lossy(&name.as_bytes()[..name.len().min(LONGEST_FILE_NAME)]);
    account.warn(format!("The driver loads the commands from /lib/firmware/{kept}."));
    if kept != name {
        account.warn(format!(
            "It keeps only {LONGEST_FILE_NAME} characters of that name. Pass a shorter \
             --compatible."
        ));
    }
    if writes.iter().any(|write| !write.wait_us.is_multiple_of(1000)) {
        account.warn("Waits are rounded up to milliseconds.");
    }
    if !model.lists(false).is_empty() {
        account.warn("The driver sends no commands when it switches off.");
    }
    warn_of_no_sequence(account);
    account.hold(Block::Interface, "kind");
    // `mipi_dbi_poweron_reset_conditional` runs before the file: a pulse, 120 ms, a soft reset, 5
    // ms.
    hold_fixed_wait(account, ["reset.begin", "reset.end"], Seconds::us(20));
    let first = format!("{}.begin", model.lists(true)[0].name);
    for released in ["reset.end", "reset.on"] {
        hold_fixed_wait(account, [released, &first], Seconds::ms(125));
    }

    let mut file = HEADER.to_vec();
    for write in writes {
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

pub(super) fn file(account: &mut Account<'_>, options: &Options) -> Result<Vec<u8>, Diagnostic> {
    if let Some(remark) = caveats::assumed(account.model) {
        account.warn(remark);
    }
    let writes = held_writes(account);
    firmware(account, &writes, options)
}

pub(super) fn node(
    account: &mut Account<'_>,
    name: &str,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let interface = &model.interface;
    let lacks = |row| missing(model, "dts", row);
    let writes = account.hold_elsewhere("the `mipi-dbi` output", held_writes);
    firmware(account, &writes, options)?;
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
    // The driver needs both properties, and takes 0 for a size that is not known.
    let [width_mm, height_mm] = model.image_size_mm().unwrap_or_else(|| {
        account.warn("width-mm and height-mm are 0, because the spec has no `active_area`.");
        [0, 0]
    });
    account.advise(
        "Make that file with `--format mipi-dbi`. Before it, the driver holds reset for 20 us, \
         waits 120 ms, and sends a soft reset.",
    );
    account.advise("Add your backlight's node as `backlight`.");
    account.hold_each(Block::Interface, &["bus", "clock", "pixels", "offset"]);
    account.hold(Block::General, "active_area");
    account.hold_resolution();
    account.hold_switch(Block::Electrical, "vdd");
    let mut out = String::new();
    put!(
        out,
        "{} {{\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n",
        reference(options.controller.as_deref(), "spi0")?
    );
    put!(
        out,
        "\t{name}_panel: panel@0 {{\n\t\tcompatible = {}, \"panel-mipi-dbi-spi\";",
        string(&short_compatible(model, options))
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
    Ok(heading(account) + &out + "\t\t};\n\t};\n};\n")
}
