//! An entry for the kernel's `panel-simple.c`, or for an eDP panel `panel-edp.c`.

use panel_core::power::Edge::{Falling, Off, On, Rising};
use panel_core::{ClockEdge, Hertz, Mapping, Mode, Polarity};

use super::account::Account;
use super::c_text::{compatible, heading, string};
use super::delays::{
    Delay, Habit, has_row, held_ms, wait_ms, warn_of_habit, warn_of_no_commands,
    warn_of_no_sequence,
};
use super::{Options, first_mode, missing, modeline};
use crate::diagnostic::Diagnostic;
use crate::model::{Block, InterfaceKind, Model};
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
/// Those that are written only for a row of their own, since the others keep what follows from a
/// chain of rows.
pub const EDP_DIRECT: [Delay; 2] = [
    ("hpd_reliable", ("vdd", Rising), ("video", Rising)),
    ("powered_on_to_enable", ("vdd", Rising), ("backlight", On)),
];

/// Every delay of `panel-simple.c`, or of `panel-edp.c`, with the events that it separates.
pub fn driver_delays(is_edp: bool) -> Vec<Delay> {
    if is_edp { [&EDP[..], &EDP_DIRECT, &SHARED].concat() } else { [&SIMPLE[..], &SHARED].concat() }
}

/// The delays that the entry for this panel may have.
fn delays(model: &Model) -> Vec<Delay> {
    let mut all = driver_delays(model.kind == Some(InterfaceKind::Edp));
    all.retain(|delay| !EDP_DIRECT.contains(delay) || has_row(&model.power, delay.1, delay.2));
    all
}

/// Records the rows that every entry holds, and so does a node whose driver has that entry.
pub(super) fn hold_what_the_entry_has(account: &mut Account<'_>) {
    let model = account.model;
    account.hold_usable_modes();
    account.hold_each(Block::General, &["active_area", "color_depth"]);
    account.hold(Block::Interface, "kind");
    match model.kind {
        Some(InterfaceKind::Lvds) => account.hold_each(Block::Interface, &["mapping", "de"]),
        Some(InterfaceKind::Rgb) => {
            account.hold_each(Block::Interface, &["bits", "clock_edge", "de"]);
        }
        _ => {}
    }
    for delay in delays(model) {
        held_ms(account, delay);
    }
    account.hold_switch(Block::Electrical, "vdd");
}

fn sync_flags(mode: &Mode, flag: impl Fn(char, bool) -> String) -> Vec<String> {
    vec![
        flag('H', mode.horizontal.polarity == Polarity::Positive),
        flag('V', mode.vertical.polarity == Polarity::Positive),
    ]
}

/// The fields of a `drm_display_mode`.
pub fn mode_fields(mode: &Mode, indent: &str) -> String {
    let mut out = format!("{indent}.clock = {},\n", (mode.clock.raw() + 500_000) / 1_000_000);
    for (axis, positions) in ['h', 'v'].into_iter().zip(modeline::positions(mode)) {
        for (field, position) in
            ["display", "sync_start", "sync_end", "total"].into_iter().zip(positions)
        {
            put!(out, "{indent}.{axis}{field} = {position},");
        }
    }
    let mut flags = sync_flags(mode, |axis, high| {
        format!("DRM_MODE_FLAG_{}{axis}SYNC", if high { 'P' } else { 'N' })
    });
    if mode.interlaced {
        flags.push("DRM_MODE_FLAG_INTERLACE".into());
    }
    put!(out, "{indent}.flags = {},", flags.join(" | "));
    out
}

fn modes(model: &Model, name: &str) -> String {
    let mut out = format!("static const struct drm_display_mode {name}_modes[] = {{\n");
    // The driver prefers a mode by itself only if there is no other.
    let has_several = model.usable_modes().count() > 1;
    for (i, (_, mode)) in model.usable_modes().enumerate() {
        let preferred =
            if has_several && i == 0 { "\t\t.type = DRM_MODE_TYPE_PREFERRED,\n" } else { "" };
        put!(out, "\t{{\n{}{preferred}\t}},", mode_fields(&mode, "\t\t"));
    }
    out + "};\n"
}

/// The row of `edp_panels`, by which a generic `edp-panel` node finds the delays.
fn edp_remarks(model: &Model, name: &str) -> Vec<String> {
    let base = model.edid_rows.as_ref().map(|rows| &rows.base);
    let id = base.and_then(|base| Some((base.letters()?, base.product)));
    let (letters, product) = id.unwrap_or((*b"UNK", 0));
    let letters = letters.map(|letter| format!("{:?}", char::from(letter))).join(", ");
    let mut remarks = vec![
        "For an \"edp-panel\" node, add the panel_delay to drivers/gpu/drm/panel/panel-edp.c, \
         and to edp_panels:"
            .into(),
        format!(
            "  EDP_PANEL_ENTRY({letters}, {product:#06x}, &{name}_delay, {}),",
            string(&model.name)
        ),
    ];
    if id.is_none() {
        remarks.push(
            "The spec has no `edid` block, so put the letters and the product code of the \
             panel's EDID there."
                .into(),
        );
    }
    remarks.push(
        "For a node made with --compatible, add the modes and the panel_desc instead, and to the \
         match table:"
            .into(),
    );
    remarks
}

/// The slowest refresh rate that the delays allow for, in millihertz, if they count frames.
fn slowest_counted_rate(model: &Model) -> Option<i64> {
    let counts_frames = model.power.rows.iter().any(|row| row.frames.is_some());
    Some(model.timing.allowed_refresh().lowest().filter(|_| counts_frames)?.raw())
}

/// A `display_timing` around `mode`, if the table limits every porch and sync pulse by itself.
fn ranges(account: &mut Account<'_>, name: &str, mode: &Mode) -> Option<String> {
    let model = account.model;
    let table = &model.timing_table;
    let [low, high] = model.enforced_timing("clock")?;
    // A slower clock would make the frames outlast the delays that count them.
    let pixels = i64::from(mode.horizontal.total()) * i64::from(mode.vertical.total());
    let paced = slowest_counted_rate(model).map_or(0, |rate| rate.saturating_mul(pixels));
    let typical = (mode.clock.raw() + 500) / 1000;
    let low = (low?.max(paced).saturating_add(999) / 1000).min(typical);
    let high = (high? / 1000).clamp(typical, u32::MAX.into());
    let mut out = format!("static const struct display_timing {name}_timing = {{\n");
    put!(out, "\t.pixelclock = {{ {low}, {typical}, {high} }},");
    for (letter, axis) in [("h", mode.horizontal), ("v", mode.vertical)] {
        put!(out, "\t.{letter}active = {{ {0}, {0}, {0} }},", axis.active);
        for (part, field, typical) in [
            ("front", "front_porch", axis.front),
            ("back", "back_porch", axis.back),
            ("sync", "sync_len", axis.sync),
        ] {
            let row = table.part(letter, part)?;
            let typical = i64::from(typical);
            // A back porch that counts the pulse is limited for this mode's pulse, which then must
            // stay as it is.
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
                "\t.{letter}{field} = {{ {}, {typical}, {} }},",
                low.unwrap_or(typical).min(typical),
                high.unwrap_or(typical).max(typical)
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
    let keys = ["clock", "h_front", "h_sync", "h_back", "v_front", "v_sync", "v_back"];
    account.hold_each(Block::Timing, &keys);
    if let Some(rate) = slowest_counted_rate(model) {
        account.advise(format!(
            "The delays count frames at {}. A mode with longer porches must not be slower.",
            Hertz::from_raw(rate)
        ));
    }
    Some(out)
}

/// Each mapping, and its `MEDIA_BUS_FMT_`.
pub const LVDS_FORMATS: [(Mapping, &str); 3] = [
    (Mapping::Jeida18, "RGB666_1X7X3_SPWG"),
    (Mapping::Jeida24, "RGB888_1X7X4_JEIDA"),
    (Mapping::Vesa24, "RGB888_1X7X4_SPWG"),
];

/// Each width of a parallel bus, and its `MEDIA_BUS_FMT_`.
pub const PARALLEL_FORMATS: [(u8, &str); 5] = [
    (12, "RGB444_1X12"),
    (16, "RGB565_1X16"),
    (18, "RGB666_1X18"),
    (24, "RGB888_1X24"),
    (30, "RGB101010_1X30"),
];

/// The bus format, the bus flags and the connector type.
fn bus(model: &Model) -> Result<String, Diagnostic> {
    let interface = &model.interface;
    let lacks = |row| missing(model, "linux", row);
    let mut flags =
        format!("DRM_BUS_FLAG_DE_{}", if interface.de_active_low { "LOW" } else { "HIGH" });
    let (format, connector) = if model.kind == Some(InterfaceKind::Lvds) {
        let format =
            LVDS_FORMATS.into_iter().find(|(mapping, _)| interface.mapping == Some(*mapping));
        let format = format.ok_or_else(|| lacks("`mapping` in `interface lvds`"))?.1;
        (format, "LVDS")
    } else {
        let edge = interface.clock_edge.ok_or_else(|| lacks("`clock_edge` in `interface rgb`"))?;
        let edge = if edge == ClockEdge::Rising { "POSEDGE" } else { "NEGEDGE" };
        flags = format!(
            "{flags} | DRM_BUS_FLAG_PIXDATA_SAMPLE_{edge} | DRM_BUS_FLAG_SYNC_SAMPLE_{edge}"
        );
        let format = PARALLEL_FORMATS.into_iter().find(|(bits, _)| interface.bits == Some(*bits));
        (format.ok_or_else(|| lacks("`bits` of 12, 16, 18, 24 or 30 in `interface rgb`"))?.1, "DPI")
    };
    Ok(format!(
        "\t.bus_format = MEDIA_BUS_FMT_{format},\n\t.bus_flags = {flags},\n\t.connector_type = \
         DRM_MODE_CONNECTOR_{connector},\n"
    ))
}

pub(super) fn render(
    account: &mut Account<'_>,
    name: &str,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let is_edp = model.kind.ok_or_else(|| missing(model, "linux", "an `interface` block"))?
        == InterfaceKind::Edp;
    if matches!(model.kind, Some(InterfaceKind::Dsi | InterfaceKind::Dbi))
        || !model.commands.is_empty()
    {
        return Err(missing(
            model,
            "linux",
            "an LVDS, eDP or RGB panel without commands; for DSI or SPI, use `dts`",
        ));
    }
    let (_, mode) = first_mode(model, "linux")?;
    let bus = if is_edp { String::new() } else { bus(model)? };
    // The driver warns unless `bpc` is the mapping's.
    let depth = model
        .interface
        .mapping
        .map(|mapping| mapping.depth().into())
        .or(model.depth())
        .or(model.interface.bits.map(|bits| bits.div_ceil(3).into()));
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

    let delays = delays(model);
    let mut remarks = if is_edp {
        edp_remarks(model, name)
    } else {
        vec![
            "Add this to drivers/gpu/drm/panel/panel-simple.c, make the node with \
             --panel-simple, and add to the match table:"
                .into(),
        ]
    };
    remarks.push(format!(
        "  {{ .compatible = {}, .data = &{name}_panel }},",
        string(&compatible(model, options))
    ));
    if model.interface.links > 1 {
        remarks.push(
            "The figures are for the whole panel. The device tree's ports assign pixels to links."
                .into(),
        );
    }
    for remark in remarks {
        account.advise(remark);
    }
    hold_what_the_entry_has(account);
    warn_of_no_commands(account);
    warn_of_no_sequence(account);
    if !is_edp {
        warn_of_habit(account, Habit::HoldsSupply);
    }
    let mut out = String::new();
    let fields = |indent: &str| -> String {
        let field = |&(name, from, to): &Delay| {
            Some(format!("{indent}.{name} = {},\n", wait_ms(&model.power, from, to)?))
        };
        delays.iter().filter_map(field).collect()
    };
    if is_edp {
        put!(out, "static const struct panel_delay {name}_delay = {{\n{}}};\n", fields("\t"));
    }
    let has_one_legal_mode =
        model.usable_modes().count() == 1 && !mode.interlaced && model.timing.check(mode).is_ok();
    let ranges = if has_one_legal_mode { ranges(account, name, &mode) } else { None };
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
    let known = fields("\t\t");
    if !known.is_empty() {
        put!(out, "\t.delay = {{\n{known}\t}},");
    }
    Ok(heading(account) + &out + &bus + "};\n")
}
