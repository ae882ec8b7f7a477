//! An entry for the kernel's `panel-simple.c`, or for an eDP panel `panel-edp.c`.

use panel_core::power::Edge::{Falling, Off, On, Rising};
use panel_core::{ClockEdge, Mapping, Mode, Polarity};

use super::c_text::{compatible, heading, string};
use super::delays::{Delay, left_to_the_board, wait_ms};
use super::{Options, first_mode, missing, modeline};
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::text::put;

const SHARED: [Delay; 3] = [
    ("enable", ("video", On), ("backlight", On)),
    ("disable", ("backlight", Off), ("video", Falling)),
    ("unprepare", ("vdd", Falling), ("vdd", Rising)),
];
const SIMPLE: [Delay; 1] = [("prepare", ("vdd", Rising), ("video", Rising))];
const EDP: [Delay; 2] = [
    ("hpd_absent", ("vdd", Rising), ("hpd", On)),
    ("prepare_to_enable", ("hpd", On), ("backlight", On)),
];

fn sync_flags(mode: &Mode, flag: impl Fn(char, bool) -> String) -> Vec<String> {
    vec![
        flag('H', mode.horizontal.polarity == Polarity::Positive),
        flag('V', mode.vertical.polarity == Polarity::Positive),
    ]
}

fn modes(model: &Model, name: &str) -> String {
    let mut out = format!("static const struct drm_display_mode {name}_modes[] = {{\n");
    for (_, mode) in model.usable_modes() {
        put!(out, "\t{{\n\t\t.clock = {},", (mode.clock.raw() + 500_000) / 1_000_000);
        for (axis, [active, start, end, total]) in
            ['h', 'v'].into_iter().zip(modeline::positions(&mode))
        {
            put!(
                out,
                "\t\t.{axis}display = {active},\n\t\t.{axis}sync_start = {start},\n\t\t.{axis}sync_end = {end},\n\t\t.{axis}total = {total},"
            );
        }
        let mut flags = sync_flags(&mode, |axis, high| {
            format!("DRM_MODE_FLAG_{}{axis}SYNC", if high { 'P' } else { 'N' })
        });
        flags.extend(mode.interlaced.then(|| "DRM_MODE_FLAG_INTERLACE".into()));
        put!(out, "\t\t.flags = {},\n\t}},", flags.join(" | "));
    }
    out + "};\n"
}

/// A `display_timing` around `mode`, if the table limits every porch and sync pulse by itself.
fn ranges(model: &Model, name: &str, mode: &Mode) -> Option<String> {
    let table = &model.timing_table;
    let [low, high] = model.enforced_timing("clock")?;
    let mut out = format!("static const struct display_timing {name}_timing = {{\n");
    put!(
        out,
        "\t.pixelclock = {{ {}, {}, {} }},",
        (low? + 999) / 1000,
        (mode.clock.raw() + 500) / 1000,
        high? / 1000
    );
    for (letter, axis) in [("h", mode.horizontal), ("v", mode.vertical)] {
        put!(out, "\t.{letter}active = {{ {0}, {0}, {0} }},", axis.active);
        for (part, field, own) in [
            ("front", "front_porch", axis.front),
            ("back", "back_porch", axis.back),
            ("sync", "sync_len", axis.sync),
        ] {
            let row = table.part(letter, part)?;
            let own = i64::from(own);
            // A back porch that counts the pulse is limited for this mode's pulse, which then must stay as it is.
            let [low, high] = match (table.sync_in_back_porch, part) {
                (true, "back") => {
                    [row.min, row.max].map(|end| end.map(|end| (end - i64::from(axis.sync)).max(0)))
                }
                (true, "sync") => [None; 2],
                (false, "sync" | "back") if table.part(letter, "start").is_some() => [None; 2],
                _ => [row.min, row.max],
            };
            put!(
                out,
                "\t.{letter}{field} = {{ {}, {own}, {} }},",
                low.unwrap_or(own),
                high.unwrap_or(own)
            );
        }
    }
    let mut flags = sync_flags(mode, |axis, high| {
        format!("DISPLAY_FLAGS_{axis}SYNC_{}", if high { "HIGH" } else { "LOW" })
    });
    flags.push(format!(
        "DISPLAY_FLAGS_DE_{}",
        if model.interface.de_active_low { "LOW" } else { "HIGH" }
    ));
    put!(out, "\t.flags = {},\n}};", flags.join(" | "));
    Some(out)
}

/// The bus format, the bus flags and the connector type.
fn bus(model: &Model) -> Result<String, Diagnostic> {
    let interface = &model.interface;
    let lacks = |row| missing(model, "linux", row);
    let mut flags =
        format!("DRM_BUS_FLAG_DE_{}", if interface.de_active_low { "LOW" } else { "HIGH" });
    let (format, connector) = if interface.kind == Some("lvds") {
        let format =
            match interface.mapping.ok_or_else(|| lacks("`mapping` in `interface lvds`"))? {
                Mapping::Jeida18 => "RGB666_1X7X3_SPWG",
                Mapping::Jeida24 => "RGB888_1X7X4_JEIDA",
                _ => "RGB888_1X7X4_SPWG",
            };
        (format, "LVDS")
    } else {
        let edge = interface.clock_edge.ok_or_else(|| lacks("`clock_edge` in `interface rgb`"))?;
        flags += if edge == ClockEdge::Rising {
            " | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE"
        } else {
            " | DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE"
        };
        let known = [
            (12, "RGB444_1X12"),
            (16, "RGB565_1X16"),
            (18, "RGB666_1X18"),
            (24, "RGB888_1X24"),
            (30, "RGB101010_1X30"),
        ];
        let format = known.into_iter().find(|(bits, _)| interface.bits == Some(*bits));
        (format.ok_or_else(|| lacks("`bits` of 12, 16, 18, 24 or 30 in `interface rgb`"))?.1, "DPI")
    };
    Ok(format!(
        "\t.bus_format = MEDIA_BUS_FMT_{format},\n\t.bus_flags = {flags},\n\t.connector_type = DRM_MODE_CONNECTOR_{connector},\n"
    ))
}

pub(super) fn render(model: &Model, name: &str, options: &Options) -> Result<String, Diagnostic> {
    let is_edp =
        model.interface.kind.ok_or_else(|| missing(model, "linux", "an `interface` block"))?
            == "edp";
    if matches!(model.interface.kind, Some("dsi" | "dbi")) || !model.commands.is_empty() {
        return Err(missing(
            model,
            "linux",
            "an LVDS, eDP or RGB panel without commands; for DSI or SPI, use `dts`",
        ));
    }
    let mode = first_mode(model, "linux")?;
    let bus = if is_edp { String::new() } else { bus(model)? };
    let depth = model.depth().or(model.interface.bits.map(|bits| bits.div_ceil(3).into()));
    let depth = depth.filter(|bits| *bits <= 16).ok_or_else(|| {
        missing(model, "linux", "`color_depth` in `general`, with the bits of one colour")
    })?;
    let [width, height] = model
        .image_size_mm()
        .ok_or_else(|| missing(model, "linux", "`active_area` in `general`"))?;
    if model.usable_modes().any(|(_, mode)| {
        modeline::positions(&mode).as_flattened().iter().any(|&n| n > 0xFFFF)
            || mode.clock.as_hz() > u32::MAX.into()
    }) {
        return Err(missing(
            model,
            "linux",
            "every `mode` to have totals up to 65535 and a clock below 4.29 GHz",
        ));
    }

    let delays = [if is_edp { &EDP[..] } else { &SIMPLE[..] }, &SHARED[..]].concat();
    let mut remarks = vec![
        format!(
            "Add this to drivers/gpu/drm/panel/panel-{}.c, and to its match table:",
            if is_edp { "edp" } else { "simple" }
        ),
        format!(
            "  {{ .compatible = {}, .data = &{name}_panel }},",
            string(&compatible(model, options))
        ),
    ];
    remarks.extend((model.interface.links > 1).then(|| {
        "The figures are for the whole panel. The device tree's ports assign pixels to links."
            .into()
    }));
    remarks.extend(left_to_the_board(&model.power, &delays));
    let mut out = heading(model, &remarks);
    let ranges = ranges(model, name, &mode).filter(|_| {
        model.usable_modes().count() == 1 && !mode.interlaced && model.timing.check(mode).is_ok()
    });
    put!(
        out,
        "{}\nstatic const struct panel_desc {name}_panel = {{",
        ranges.clone().unwrap_or_else(|| modes(model, name))
    );
    if ranges.is_some() {
        put!(out, "\t.timings = &{name}_timing,\n\t.num_timings = 1,");
    } else {
        put!(out, "\t.modes = {name}_modes,\n\t.num_modes = ARRAY_SIZE({name}_modes),");
    }
    put!(
        out,
        "\t.bpc = {depth},\n\t.size = {{\n\t\t.width = {width},\n\t\t.height = {height},\n\t}},"
    );
    let known: Vec<_> = delays
        .iter()
        .filter_map(|&(field, from, to)| {
            Some(format!("\t\t.{field} = {},\n", wait_ms(&model.power, from, to)?))
        })
        .collect();
    if !known.is_empty() {
        put!(out, "\t.delay = {{\n{}\t}},", known.concat());
    }
    Ok(out + &bus + "};\n")
}
