//! A DSI panel for the `simple-panel-dsi` driver of Rockchip's kernels (`drivers/gpu/drm/panel/panel-simple.c` there).
//!
//! The driver switches the supply on and waits `prepare`. It holds reset for `reset`, waits `init`, and sends the
//! commands. Once video runs, it waits `enable`. Off, it waits `disable`, sends the commands, and cuts reset and the supply.

use panel_core::power::Edge;
use panel_core::{Pixels, Traffic};

use super::c_text::{heading, reference};
use super::delays::{Delay, left_to_the_board, wait_ms, whole_ms};
use super::{Options, dts, first_mode, missing};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Model, PowerTable};
use crate::text::{hex_bytes, put};

/// `MIPI_DSI_MODE_*` of `dt-bindings/display/drm_mipi_dsi.h`.
const VIDEO: u32 = 1;
const BURST: u32 = 1 << 1;
const SYNC_PULSE: u32 = 1 << 2;
const LOW_POWER_COMMANDS: u32 = 1 << 11;

/// A packet for each write: its type, its wait, its length and its bytes.
fn sequence(model: &Model, property: &str, up: bool) -> Result<String, Diagnostic> {
    let mut out = String::new();
    for write in model.lists(up).iter().flat_map(|list| &list.writes) {
        let refuse = |why: &str| {
            Diagnostic::new(Check::Schema, write.span, format!("Rockchip's driver {why}"))
        };
        let wait = u8::try_from(whole_ms(write)).map_err(|_| {
            refuse("waits at most 255 ms after a write")
                .help("put a `nop` between two shorter waits")
        })?;
        let len = u8::try_from(write.data.len() + 1)
            .map_err(|_| refuse("takes at most 254 parameters"))?;
        let dcs_type = match len {
            1 => 0x05,
            2 => 0x15,
            _ => 0x39,
        };
        put!(out, "\t\t\t{} {}", hex_bytes(&[dcs_type, wait, len]), hex_bytes(&write.payload()));
    }
    Ok(if out.is_empty() { out } else { format!("\n\t\t{property} = [\n{out}\t\t];\n") })
}

/// The driver's delays, each between the events of this table that it separates.
fn delays(table: &PowerTable) -> Vec<Delay> {
    let first_of = |names: [&'static str; 2]| {
        if table.signal(names[0]).is_some() { names[0] } else { names[1] }
    };
    let has_pulse = table.signal("reset.begin").is_some();
    let ready = (first_of(["init.begin", "video"]), Edge::Rising);
    let released = (first_of(["reset.end", "reset"]), Edge::On);
    let mut delays: Vec<Delay> = vec![
        (
            "prepare",
            ("vdd", Edge::Rising),
            if table.signal("reset").is_some() {
                (first_of(["reset.begin", "reset"]), Edge::On)
            } else {
                ready
            },
        ),
        ("init", released, ready),
        ("enable", ("video", Edge::On), ("backlight", Edge::On)),
        ("disable", ("backlight", Edge::Off), ("video", Edge::Falling)),
        ("unprepare", ("vdd", Edge::Falling), ("vdd", Edge::Rising)),
    ];
    if has_pulse {
        delays.push(("reset", ("reset.begin", Edge::On), released));
    }
    delays
}

pub(super) fn node(model: &Model, name: &str, options: &Options) -> Result<String, Diagnostic> {
    let interface = &model.interface;
    let mode = first_mode(model, "dts")?;
    let lacks = |row| missing(model, "dts", row);
    let lanes = interface.lanes.ok_or_else(|| lacks("`lanes` in `interface dsi`"))?;
    let pixels = interface.pixels.ok_or_else(|| lacks("`pixels` in `interface dsi`"))?;
    let format = match pixels {
        Pixels::Rgb888 => 0,
        Pixels::Rgb666 => 1,
        Pixels::Rgb666Packed => 2,
        _ => 3,
    };
    let traffic = interface.traffic.ok_or_else(|| lacks("`traffic` in `interface dsi`"))?;
    let flags = LOW_POWER_COMMANDS
        | match traffic {
            Traffic::Burst => VIDEO | BURST,
            Traffic::SyncPulse => VIDEO | SYNC_PULSE,
            Traffic::SyncEvent => VIDEO,
            _ => 0,
        };
    let delays = delays(&model.power);
    let mut remarks: Vec<String> = vec![
        "For Rockchip's kernels. Mainline Linux has no generic driver that sends commands to a \
         DSI panel."
            .into(),
        "Add your backlight's node as `backlight`. Waits are rounded up to milliseconds.".into(),
    ];
    remarks.extend(left_to_the_board(&model.power, &delays, &[]));
    let mut out = heading(model, &remarks);
    put!(
        out,
        "{} {{\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n",
        reference(options.controller.as_deref(), "dsi0")?
    );
    put!(out, "\t{name}_panel: panel@0 {{\n\t\tcompatible = \"simple-panel-dsi\";\n\t\treg = <0>;");
    put!(out, "\t\tpower-supply = <{}>;", reference(options.supply.as_deref(), "panel_vdd")?);
    if model.power.signal("reset").is_some() || options.reset_gpio.is_some() {
        put!(
            out,
            "\t\treset-gpios = <{}>;",
            reference(options.reset_gpio.as_deref(), "gpio0 0 1")?
        );
    }
    for (delay, from, to) in delays {
        if let Some(ms) = wait_ms(&model.power, from, to) {
            put!(out, "\t\t{delay}-delay-ms = <{ms}>;");
        }
    }
    if let Some([width, height]) = model.image_size_mm() {
        put!(out, "\t\twidth-mm = <{width}>;\n\t\theight-mm = <{height}>;");
    }
    put!(out, "\t\tdsi,flags = <{flags:#x}>; /* {}, with commands in low power */", traffic.name());
    put!(out, "\t\tdsi,format = <{format}>; /* {} */\n\t\tdsi,lanes = <{lanes}>;", pixels.name());
    out += &sequence(model, "panel-init-sequence", true)?;
    out += &sequence(model, "panel-exit-sequence", false)?;
    put!(
        out,
        "\n\t\tdisplay-timings {{\n\t\t\tnative-mode = <&{name}_timing>;\n\n\t\t\t{name}_timing: \
         timing0 {{"
    );
    put!(
        out,
        "\t\t\t\thactive = <{}>;\n\t\t\t\tvactive = <{}>;",
        mode.horizontal.active,
        mode.vertical.active
    );
    out += &dts::timing_properties(model, &mode, "dts", false, "\t\t\t\t")?;
    put!(out, "\t\t\t}};\n\t\t}};{}", dts::ports(model, name, options)?);
    Ok(out + "\t};\n};\n")
}
