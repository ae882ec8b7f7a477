//! The settings of a board's or a driver's panel as an `interface` block.

use panel_compiler::__internal::model::{Block, InterfaceKind, KeyInfo};
use panel_compiler::__internal::text::{put, quoted};
use panel_core::ClockEdge;

use super::modes::megahertz;
use crate::findings::{Form, FoundMode, FoundPanel, Reading};

fn known<T: Clone>(reading: Option<&Reading<T>>) -> Option<T> {
    reading.and_then(Reading::known)
}

/// The kind that the file states, or that only its settings can belong to.
pub(super) fn kind(panel: &FoundPanel) -> Option<InterfaceKind> {
    if let Some(kind) = &panel.kind {
        Some(kind.value)
    } else if panel.traffic.is_some() || panel.lane_rate.is_some() {
        Some(InterfaceKind::Dsi)
    } else if panel.bus.is_some() && panel.modes.is_empty() {
        Some(InterfaceKind::Dbi)
    } else {
        None
    }
}

/// Each setting as the key and the value of a row.
fn settings(
    panel: &FoundPanel,
    first: Option<&FoundMode>,
    kind: Option<InterfaceKind>,
) -> Vec<(&'static str, String)> {
    let mut rows = Vec::new();
    let mut add = |key, value: Option<String>| rows.extend(value.map(|value| (key, value)));
    let number = |reading: Option<&Reading<i64>>| known(reading).map(|value| value.to_string());
    let either = |reading: Option<&Reading<bool>>, yes: &str, no: &str| {
        known(reading).map(|is| if is { yes } else { no }.to_owned())
    };
    add("links", number(panel.links.as_ref()));
    add("mapping", known(panel.mapping.as_ref()).map(|mapping| mapping.name().into()));
    add("lanes", number(panel.lanes.as_ref()));
    // A driver's entry gives a bus format for a serial link too, where it only restates the depth.
    if !panel.is_from_kernel || kind == Some(InterfaceKind::Rgb) {
        add("bits", number(panel.bits.as_ref()));
    }
    // Zephyr's drivers differ in what these two mean.
    if let Some(mode) = first.filter(|mode| mode.form != Form::Zephyr) {
        if kind == Some(InterfaceKind::Rgb) {
            let edge = mode.clock_edge.clone().map(|edge| edge.map(|it| it == ClockEdge::Rising));
            add("clock_edge", either(edge.as_ref(), "rising", "falling"));
        }
        let has_pin = matches!(kind, Some(InterfaceKind::Rgb | InterfaceKind::Lvds));
        if has_pin && known(mode.de_active_low.as_ref()) == Some(true) {
            add("de", Some("negative".into()));
        }
    }
    let bus = known(panel.bus.as_ref()).map(|bus| bus.name().into());
    add(if kind == Some(InterfaceKind::Rgb) { "control" } else { "bus" }, bus);
    // A board shows that the panel takes these rates, and not where its limits are.
    let clock = known(panel.bus_clock.as_ref()).filter(|hz| *hz > 0);
    let clock = clock.map(|hz| megahertz(hz.saturating_mul(1000)));
    add("clock", clock.map(|clock| format!("- / - / {clock} assumed")));
    add("pixels", known(panel.pixels.as_ref()).map(|pixels| pixels.name().into()));
    add("traffic", known(panel.traffic.as_ref()).map(|traffic| traffic.name().into()));
    add("lane_rate", known(panel.lane_rate.as_ref()).map(|rate| format!("- / - / {rate} assumed")));
    // The timing node of `panel-mipi-dbi` has the offset as its back porches.
    let porches = first
        .filter(|_| kind == Some(InterfaceKind::Dbi))
        .and_then(|mode| Some([mode.horizontal.back.known()?, mode.vertical.back.known()?]));
    let offset = known(panel.offset.as_ref()).or(porches);
    add("offset", offset.map(|[column, row]| format!("{column}, {row}")));
    add("invert", either(panel.inverts.as_ref(), "on", "off"));
    add("color_order", either(panel.is_bgr.as_ref(), "bgr", "rgb"));
    rows
}

/// The block. A setting that this `kind` has no row for becomes a note. `is_whole` says whether
/// the block has to stand by itself.
pub(super) fn block(
    panel: &FoundPanel,
    first: Option<&FoundMode>,
    kind: Option<InterfaceKind>,
    is_whole: bool,
) -> String {
    let mut rows = String::new();
    if is_whole && kind == Some(InterfaceKind::Lvds) && known(panel.links.as_ref()).is_none() {
        put!(rows, "note \"The source does not say how many links there are.\"");
    }
    for (key, value) in settings(panel, first, kind) {
        let has_row = KeyInfo::find(Block::Interface, key)
            .is_some_and(|key| kind.is_some_and(|kind| key.kinds.contains(&kind)));
        if has_row {
            put!(rows, "{key} {value}");
        } else if (key, value.as_str()) != ("links", "1") {
            // Any panel has one port, so that alone is not worth a note.
            put!(rows, "note {}", quoted(format!("The source has `{key} {value}`.").as_bytes()));
        }
    }
    match kind {
        Some(kind) => format!("interface {kind} {{\n{rows}}}\n\n"),
        None if rows.is_empty() => rows,
        None => rows + "\n",
    }
}
