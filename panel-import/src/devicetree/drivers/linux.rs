//! Linux's `panel-lvds`, `panel-dpi` and `panel-edp`, the drivers for one model, and controllers
//! that hold a timing themselves.

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::output::linux::LVDS_FORMATS;
use panel_core::Mapping;

use super::common::model;
use crate::devicetree::account::Account;
use crate::devicetree::binding;
use crate::devicetree::node::Node;
use crate::devicetree::reason::Reason;
use crate::devicetree::timing;
use crate::findings::{Reading, Unknown};

/// The `compatible` strings that name a driver, with the interface that it is for.
const GENERIC: [(&str, InterfaceKind); 3] = [
    ("panel-lvds", InterfaceKind::Lvds),
    ("panel-dpi", InterfaceKind::Rgb),
    ("edp-panel", InterfaceKind::Edp),
];

/// The drivers for one model that take its mode from the tree.
const READ_THEIR_TIMING: [&str; 3] = ["samsung,ld9040", "samsung,s6e8aa0", "ti,tilcdc,panel"];

/// Whether its `compatible` names a driver that serves many models.
pub(super) fn is_generic(node: Node<'_>) -> bool {
    GENERIC.iter().any(|(name, _)| node.is_compatible(name))
}

/// Whether a node without a timing is a panel, whose driver then knows the mode.
pub(super) fn is_panel(node: Node<'_>) -> bool {
    let light = node.entry().properties.get("backlight").map(|it| it.value.value.as_ref());
    is_generic(node)
        || light.is_some_and(|value| value.is_ok_and(|value| value.cell(0).is_some()))
        || (node.name().contains("panel") && node.has("power-supply") && !node.has("pwms"))
}

/// The mapping in a channel of the i.MX's LVDS bridge, which has two properties of its own.
pub(in crate::devicetree) fn bridge_mapping(node: Node<'_>) -> Option<Reading<Mapping>> {
    let width = || node.number("fsl,data-width").as_ref().and_then(Reading::known);
    let of_bridge = |name: &str| match (name, width()) {
        ("spwg", Some(18)) => Ok(Mapping::Jeida18),
        ("spwg", Some(24)) => Ok(Mapping::Vesa24),
        ("jeida", Some(24)) => Ok(Mapping::Jeida24),
        _ => Err(Unknown::BadBridgeMapping),
    };
    Some(node.string("fsl,data-mapping")?.and_then(of_bridge))
}

fn mapping(account: &mut Account<'_>, node: Node<'_>) {
    let named = |name: &str| {
        let known = LVDS_FORMATS.into_iter().find(|(mapping, _)| mapping.name() == name);
        known.map(|(mapping, _)| mapping).ok_or_else(|| Unknown::BadMapping(name.into()))
    };
    let standard = node.string("data-mapping").map(|reading| reading.and_then(named));
    let found = standard.or_else(|| bridge_mapping(node));
    if let Some(reading) = found {
        account.panel.set_kind(reading.place, InterfaceKind::Lvds);
        account.panel.mapping = Some(reading);
    }
}

/// Accounts for a mapping in the node of a `driver` that is not for LVDS.
fn ignored_mapping(account: &mut Account<'_>, node: Node<'_>, driver: &'static str) {
    let Some(given) = node.string("data-mapping") else { return };
    let is_of_lvds = LVDS_FORMATS.iter().any(|(mapping, _)| given.known() == Some(mapping.name()));
    if is_of_lvds && driver == "panel-dpi" {
        account.fault("data-mapping", given.place, Reason::MappingOfDpi);
    } else {
        account.unread("data-mapping", given.place, Reason::NotRead(driver));
    }
}

/// Notes that `driver` finds no timing, though the node may have one under another name.
pub(super) fn require_panel_timing(
    account: &mut Account<'_>,
    node: Node<'_>,
    timings: &[Node<'_>],
    driver: &'static str,
) {
    let reason = Reason::NoPanelTiming(driver);
    match timings.first() {
        _ if node.child("panel-timing").is_some() => {}
        Some(other) => account.fault("panel-timing", other.place(), reason),
        None if account.is_whole => account.fault("panel-timing", node.place(), reason),
        None => account.unread("panel-timing", node.place(), reason),
    }
}

pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>, timings: &[Node<'t>]) {
    binding::dsi(account, node);
    let generic = GENERIC.into_iter().find(|(name, _)| node.is_compatible(name));
    let reads_list = READ_THEIR_TIMING.iter().any(|name| node.is_compatible(name));
    timing::read(account, timings, !reads_list);
    if let Some((_, kind)) = generic {
        account.panel.set_kind(node.place_of("compatible"), kind);
    }
    match generic {
        Some((driver, kind)) if kind != InterfaceKind::Lvds => {
            ignored_mapping(account, node, driver);
        }
        _ => mapping(account, node),
    }
    if generic.is_none_or(|(_, kind)| kind == InterfaceKind::Edp) {
        let delay = node.number("hpd-absent-delay-ms");
        account.panel.delays.extend(delay.map(|delay| ("hpd_absent", delay)));
    }
    match generic {
        Some((driver, InterfaceKind::Lvds)) => {
            require_panel_timing(account, node, timings, driver);
            for name in ["data-mapping", "width-mm", "height-mm"] {
                account.require(node, driver, name);
            }
            if let Some(Reading { value: Err(why @ Unknown::BadMapping(_)), place }) =
                account.panel.mapping.clone()
            {
                account.fault("data-mapping", place, why);
            }
        }
        // `panel-simple.c` prefers the entry of a model that it knows, and that has a mode.
        Some((_, InterfaceKind::Rgb)) if timings.is_empty() && model(node).is_some() => {
            account.unread("panel-timing", node.place(), Reason::ModelOrTiming);
        }
        Some((driver, InterfaceKind::Rgb)) => require_panel_timing(account, node, timings, driver),
        _ if timings.is_empty() || reads_list => {}
        _ => {
            if let Some(name) = model(node).or(generic.map(|(name, _)| name)) {
                account.panel.doubts_modes = true;
                let reason = Reason::DriverHasMode(name.into());
                account.unread("compatible", node.place_of("compatible"), reason);
            }
        }
    }
}

pub(super) fn read_controller<'t>(account: &mut Account<'t>, node: Node<'t>, timings: &[Node<'t>]) {
    timing::read(account, timings, false);
    mapping(account, node);
    // `display` nodes of mxsfb and of Atmel's controllers.
    account.panel.bits = node.number("bus-width");
}
