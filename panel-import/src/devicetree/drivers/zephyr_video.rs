//! Zephyr's display controllers, and the panels on its DSI hosts.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::Host;
use panel_core::Traffic;
use panel_core::units::BitsPerSecond;

use super::common::{chip, pair};
use super::rockchip::FORMATS;
use crate::devicetree::account::Account;
use crate::devicetree::harmless::Role;
use crate::devicetree::node::Node;
use crate::devicetree::timing;
use crate::devicetree::tree::{Id, Tree};
use crate::findings::Unknown;

/// `dpi-video-mode` of NXP's hosts.
const TRAFFIC: [(&str, Traffic); 3] = [
    ("non-burst-sync-pulse", Traffic::SyncPulse),
    ("non-burst-sync-event", Traffic::SyncEvent),
    ("burst", Traffic::Burst),
];

/// `data-bus-width` of NXP's eLCDIF.
const WIDTHS: [(&str, i64); 4] = [("8-bit", 8), ("16-bit", 16), ("18-bit", 18), ("24-bit", 24)];

/// Linux has `data-lanes` in endpoints, and a few of its bridges and cameras in their own nodes.
pub(super) fn is_dsi_panel(node: Node<'_>) -> bool {
    node.has("data-lanes")
        && node.child("port").or(node.child("ports")).is_none()
        && node.stem() != "endpoint"
        && (node.has("pixel-format")
            || node.bus().is_some_and(|host| host.has("phy-clock") || host.is_named("dsi")))
}

/// Gives the one DSI panel that is switched on the timing of the one controller that is.
pub(in crate::devicetree) fn join<'t>(tree: &'t Tree, owners: &mut BTreeMap<Id, Vec<Node<'t>>>) {
    let only = |is_wanted: &dyn Fn(Node<'t>, &[Node<'t>]) -> bool| {
        let mut found = owners
            .iter()
            .map(|(id, timings)| (tree.node(*id), timings))
            .filter(|(node, timings)| node.disabled_by().is_none() && is_wanted(*node, timings));
        found.next().filter(|_| found.next().is_none()).map(|(node, _)| node.id)
    };
    let panel = only(&|node, timings| timings.is_empty() && is_dsi_panel(node));
    let controller = only(&|_, timings| timings.iter().any(|it| timing::is_zephyr(*it)));
    if let (Some(panel), Some(controller)) = (panel, controller) {
        let timings = owners.remove(&controller).unwrap_or_default();
        owners.insert(panel, timings);
    }
}

fn read_dsi<'t>(account: &mut Account<'t>, node: Node<'t>) {
    let panel = &mut account.panel;
    panel.set_kind(node.place_of("data-lanes"), InterfaceKind::Dsi);
    panel.chip = chip(node);
    // Unlike Linux's list of the same name, it is their number.
    panel.lanes = node.numbers("data-lanes").map(|lanes| {
        lanes.and_then(|lanes| match lanes[..] {
            [count] => Ok(count),
            _ => Err(Unknown::BadValue("data-lanes".into())),
        })
    });
    panel.pixels = node.choice("pixel-format", &FORMATS);
    if node.has("width") && node.has("height") {
        panel.resolution = Some(pair(node.number_or("width", 0), node.number_or("height", 0)));
    }
    if let Some(host) = node.bus() {
        panel.lane_rate = host.number("phy-clock").map(|clock| clock.map(BitsPerSecond::from_raw));
        panel.traffic = host.word("dpi-video-mode", &TRAFFIC);
        account.enter(host, Role::Controller);
    }
}

pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>, timings: &[Node<'t>]) {
    timing::read(account, timings, false);
    let is_dsi = is_dsi_panel(node);
    if is_dsi {
        read_dsi(account, node);
    }
    let Some(controller) = timings.first().map(|first| timing::owner(*first)) else { return };
    account.enter(controller, Role::Panel);
    account.panel.names.extend(controller.labels().iter().filter(|_| is_dsi).cloned());
    // In an overlay, the controller's label may be all there is.
    let labels = controller.labels().iter().map(String::as_str);
    account.panel.host = controller.compatibles().chain(labels).find_map(Host::of_node);
    if controller.id != node.id || !is_dsi {
        // It is the format of the frame buffer, and not of the bus.
        controller.value("pixel-format");
    }
    if !is_dsi {
        account.panel.bits = controller.word("data-bus-width", &WIDTHS);
    }
}
