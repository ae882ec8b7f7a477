//! Finds the panels of a tree, and what their nodes say.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::output::linux::LVDS_FORMATS;
use panel_compiler::Host;
use panel_core::Mapping;

use super::error::TreeError;
use super::tree::{Id, Node, Tree};
use super::{backlight, supply, timing};
use crate::findings::{FoundPanel, MAX_PANELS, Reading, Unknown};

/// The `compatible` strings that name a driver, with the interface that it is for.
const GENERIC: [(&str, InterfaceKind); 5] = [
    ("panel-lvds", InterfaceKind::Lvds),
    ("panel-dpi", InterfaceKind::Rgb),
    ("edp-panel", InterfaceKind::Edp),
    ("simple-panel-dsi", InterfaceKind::Dsi),
    ("panel-mipi-dbi-spi", InterfaceKind::Dbi),
];

/// Whether a node without a timing is a panel, whose driver then knows the mode.
fn is_panel(node: Node<'_>) -> bool {
    let is_generic = GENERIC.iter().any(|(name, _)| node.is_compatible(name));
    let has_backlight = node
        .cells("backlight")
        .and_then(|reading| reading.known())
        .is_some_and(|cells| !cells.is_empty());
    is_generic
        || has_backlight
        || (node.name().contains("panel") && node.has("power-supply") && !node.has("pwms"))
}

fn mapping(node: Node<'_>) -> Option<Reading<Mapping>> {
    let named = |name: &str| {
        let known = LVDS_FORMATS.into_iter().find(|(mapping, _)| mapping.name() == name);
        known.map(|(mapping, _)| mapping).ok_or_else(|| Unknown::BadMapping(name.into()))
    };
    // The LVDS bridge of i.MX chips has two properties of its own.
    let of_bridge = |name: &str| match (
        name,
        node.number("fsl,data-width").and_then(|reading| reading.known()),
    ) {
        ("spwg", Some(18)) => Ok(Mapping::Jeida18),
        ("spwg", Some(24)) => Ok(Mapping::Vesa24),
        ("jeida", Some(24)) => Ok(Mapping::Jeida24),
        _ => Err(Unknown::BadBridgeMapping),
    };
    let standard = node.string("data-mapping").map(|reading| reading.and_then(named));
    standard.or_else(|| Some(node.string("fsl,data-mapping")?.and_then(of_bridge)))
}

fn links(node: Node<'_>) -> Option<Reading<i64>> {
    let Some(ports) = node.child("ports") else {
        return node.child("port").map(|port| Reading::at(port.place(), 1));
    };
    let count = |name: &str| ports.children().filter(|port| port.has(name)).count();
    Some(Reading::at(ports.place(), ()).and_then(|()| {
        match (count("dual-lvds-odd-pixels"), count("dual-lvds-even-pixels")) {
            (1, 1) => Ok(2),
            (0, 0) if ports.children().count() == 1 => Ok(1),
            _ => Err(Unknown::UnclearPorts),
        }
    }))
}

/// The controller that a Zephyr timing belongs to. In an overlay, its label may be all there is.
fn host(node: Node<'_>) -> Option<Host> {
    let target = node.parent().and_then(|fragment| fragment.cells("target")?.known());
    let target = target.into_iter().flatten().filter_map(|cell| match cell {
        super::tree::Cell::Reference(label) => Some(label),
        _ => None,
    });
    node.compatibles()
        .iter()
        .chain(node.labels())
        .chain(target)
        .find_map(|name| Host::of_node(name))
}

fn describe(node: Node<'_>, timings: Vec<Node<'_>>) -> FoundPanel {
    let is_zephyr = timings.iter().any(|node| timing::is_zephyr(*node));
    let (modes, prefers_first) = timing::modes(timings);
    let is_off = |ancestor: Node<'_>| {
        ancestor
            .string("status")
            .and_then(|reading| reading.known())
            .is_some_and(|word| !word.starts_with("ok"))
    };
    let is_generic = |name: &&String| GENERIC.iter().any(|(generic, _)| generic == name);
    // A timing may also stand in a controller's node, whose `compatible` is not the panel's.
    let is_panel_node = is_panel(node) || node.name().contains("panel");
    let mut panel = FoundPanel {
        names: node.labels().iter().cloned().chain([node.path(), node.name().into()]).collect(),
        compatible: node
            .compatibles()
            .iter()
            .find(|name| is_panel_node && !is_zephyr && name.contains(',') && !is_generic(name))
            .cloned(),
        is_disabled: node.ancestors().any(is_off),
        modes,
        prefers_first,
        mapping: mapping(node),
        links: links(node),
        lanes: node.number("dsi,lanes"),
        bus_clock: node.number("spi-max-frequency"),
        size: ["width-mm", "height-mm"]
            .map(|name| node.number(name).filter(|reading| reading.known() != Some(0))),
        supply: supply::voltage(node),
        backlight: node.follow("backlight").map(|reading| reading.and_then(backlight::read)),
        host: host(node).filter(|_| is_zephyr),
        ..FoundPanel::default()
    };
    if let Some(place) = panel.mapping.as_ref().map(|reading| reading.place) {
        panel.set_kind(place, InterfaceKind::Lvds);
    } else if let Some((_, kind)) = GENERIC.into_iter().find(|(name, _)| node.is_compatible(name)) {
        panel.set_kind(
            node.string("compatible").map_or(node.place(), |reading| reading.place),
            kind,
        );
    }
    if let Some(delay) = node.number("hpd-absent-delay-ms") {
        panel.delays.push(("hpd_absent", delay));
    }
    panel
}

pub(super) fn all(tree: &Tree) -> Result<Vec<FoundPanel>, TreeError> {
    let mut owners: BTreeMap<Id, Vec<Node<'_>>> = BTreeMap::new();
    for node in tree.nodes() {
        if timing::is_timing(node) {
            owners.entry(timing::owner(node).id).or_default().push(node);
        } else if is_panel(node) {
            owners.entry(node.id).or_default();
        }
    }
    if owners.len() > MAX_PANELS / 32 {
        return Err(TreeError::TooManyPanels { most: MAX_PANELS / 32 });
    }
    let mut panels: Vec<_> =
        owners.into_iter().map(|(id, timings)| describe(tree.node(id), timings)).collect();
    // A fragment may be a backlight by itself.
    if panels.is_empty() {
        let lone =
            tree.nodes().filter(|node| node.is_compatible("pwm-backlight")).take(MAX_PANELS / 32);
        panels.extend(lone.map(|node| FoundPanel {
            names: vec![node.title(), node.path()],
            backlight: Some(Reading::at(node.place(), node).and_then(backlight::read)),
            ..FoundPanel::default()
        }));
    }
    Ok(panels)
}
