//! A DSI panel for the `simple-panel-dsi` driver of Rockchip's kernels
//! (`drivers/gpu/drm/panel/panel-simple.c` there).
//!
//! The driver switches the supply on, waits `prepare`, and holds reset for `reset`. Most versions
//! then wait `init` and send the commands. Early ones for Linux 5.10 wait `prepare` again, send the
//! commands and then wait `init`, and they skip the first wait if `reset` is 0. Once video runs,
//! all wait `enable`. Off, they wait `disable`, send the commands, and cut reset and the supply.

use panel_core::power::Edge;
use panel_core::{Pixels, Traffic};

use super::account::Account;
use super::c_text::{heading, reference};
use super::delays::{Delay, held_ms, warn_of_no_sequence, whole_ms};
use super::joined::{self, Driver};
use super::{Options, dts, first_mode, missing};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, PowerTable};
use crate::text::{hex_bytes, put};

/// `MIPI_DSI_MODE_*` of `dt-bindings/display/drm_mipi_dsi.h`.
const VIDEO: u32 = 1;
const BURST: u32 = 1 << 1;
const SYNC_PULSE: u32 = 1 << 2;
const LOW_POWER_COMMANDS: u32 = 1 << 11;

/// A packet for each write: its type, its wait, its length and its bytes.
fn sequence(account: &mut Account<'_>, property: &str, up: bool) -> Result<String, Diagnostic> {
    let moves_after: &[&str] = if up { &["video", "backlight", "pwm"] } else { &["reset", "vdd"] };
    let driver = Driver { longest_gap_us: 255_000, longest_tail_us: 255_000, moves_after };
    let mut out = String::new();
    for write in &joined::writes(account, up, driver) {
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

/// The value of each delay, so that both orders of the driver keep the table.
fn delay_values(account: &mut Account<'_>) -> Vec<(&'static str, i64)> {
    let table = &account.model.power;
    let mut values: Vec<_> = delays(table)
        .into_iter()
        .filter_map(|delay| Some((delay.0, held_ms(account, delay)?)))
        .collect();
    if table.signal("reset").is_none() {
        return values;
    }
    let after_reset = values.iter().find(|(name, _)| *name == "init").map_or(0, |(_, ms)| *ms);
    let prepare = values.iter().find(|(name, _)| *name == "prepare").map_or(0, |(_, ms)| *ms);
    let mut raise = |name: &'static str, least: i64| match values
        .iter_mut()
        .find(|(known, _)| *known == name)
    {
        Some((_, ms)) => *ms = least.max(*ms),
        None => values.push((name, least)),
    };
    raise("reset", 1);
    if after_reset > prepare {
        let has_deadline = table.rows.iter().any(|row| {
            let starts_at_supply = table.name(row.from.0) == "vdd" && row.from.1.is_up();
            starts_at_supply && !row.core().is_ramp() && row.time.max.is_some()
        });
        if has_deadline {
            account.warn(format!(
                "Some of Rockchip's 5.10 kernels wait init-delay-ms after the commands. On those, \
                 raise prepare-delay-ms to {after_reset}, if the maximums after vdd allow it."
            ));
        } else {
            raise("prepare", after_reset);
            account.advise(
                "prepare-delay-ms covers the wait after reset too, because some of Rockchip's \
                 5.10 kernels wait init-delay-ms after the commands.",
            );
        }
    }
    values
}

pub(super) fn node(
    account: &mut Account<'_>,
    name: &str,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let interface = &model.interface;
    let (_, mode) = first_mode(model, "dts")?;
    let lacks = |row| missing(model, "dts", row);
    if interface.links > 1 {
        return Err(lacks("a panel with one DSI port, since the node joins one host"));
    }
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
    account.advise(
        "For Rockchip's kernels. Mainline Linux has no generic driver that sends commands to a \
         DSI panel.",
    );
    account
        .advise("Add your backlight's node as `backlight`. Waits are rounded up to milliseconds.");
    warn_of_no_sequence(account);
    account.hold_each(Block::Interface, &["kind", "lanes", "pixels", "traffic"]);
    account.hold_switch(Block::Electrical, "vdd");
    let mut out = String::new();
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
    for (delay, ms) in delay_values(account) {
        put!(out, "\t\t{delay}-delay-ms = <{ms}>;");
    }
    if let Some([width, height]) = model.image_size_mm() {
        account.hold(Block::General, "active_area");
        put!(out, "\t\twidth-mm = <{width}>;\n\t\theight-mm = <{height}>;");
    }
    put!(out, "\t\tdsi,flags = <{flags:#x}>; /* {}, with commands in low power */", traffic.name());
    put!(out, "\t\tdsi,format = <{format}>; /* {} */\n\t\tdsi,lanes = <{lanes}>;", pixels.name());
    out += &sequence(account, "panel-init-sequence", true)?;
    out += &sequence(account, "panel-exit-sequence", false)?;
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
    out += &dts::timing_properties(account, "dts", false, "\t\t\t\t")?;
    put!(out, "\t\t\t}};\n\t\t}};{}", dts::ports(account, name, options)?);
    Ok(heading(account) + &out + "\t};\n};\n")
}
