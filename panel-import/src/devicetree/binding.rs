//! Whether Linux makes a device of a panel's node, and finds its driver.

use super::account::Account;
use super::drivers::model;
use super::node::Node;
use super::reason::Reason;

/// The drivers that serve only devices on no bus, and so none below a DSI host.
const NOT_FOR_DSI: [&str; 4] = ["simple-panel", "panel-lvds", "panel-dpi", "edp-panel"];

pub(super) const SIMPLE_DSI: &str = "simple-panel-dsi";

/// Whether its name or a label ends as those of DSI hosts do: `dsi`, `mipi_dsi` or `dsi1`.
fn is_dsi_host(node: Node<'_>) -> bool {
    let mut names = [node.stem()].into_iter().chain(node.labels().iter().map(String::as_str));
    names.any(|name| {
        name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == '-').ends_with("dsi")
    })
}

/// Notes a disabled panel or bus. A part of a tree may leave it to the board to enable its panel.
pub(super) fn status(account: &mut Account<'_>, node: Node<'_>) {
    let Some(disabled) = node.disabled_by() else { return };
    if disabled.id != node.id || account.is_whole {
        account.fault("status", disabled.place_of("status"), Reason::Disabled(disabled.title()));
    }
}

/// As `mipi_dsi_host_register`, which makes a DSI device of each child that has `reg`.
pub(super) fn dsi(account: &mut Account<'_>, node: Node<'_>) {
    if !node.is_defined_here() {
        return;
    }
    let place = node.place_of("compatible");
    let is_simple_dsi = node.is_compatible(SIMPLE_DSI);
    let Some(bus) = node.bus() else {
        if is_simple_dsi && account.is_whole {
            account.fault("compatible", place, Reason::NoDsiHost);
        }
        return;
    };
    if !is_simple_dsi && !is_dsi_host(bus) {
        return;
    }
    if !node.has("reg") {
        account.fault("reg", node.place(), Reason::NoDsiChannel);
    } else if account.known("reg", node.number("reg")).is_some_and(|channel| channel > 3) {
        account.fault("reg", node.place_of("reg"), Reason::NoDsiChannel);
    }
    match NOT_FOR_DSI.into_iter().find(|name| node.is_compatible(name) && !is_simple_dsi) {
        // The model may have a DSI driver of its own.
        Some(name) if model(node).is_some() => {
            account.unread("compatible", place, Reason::NotForDsi(name));
        }
        Some(name) => account.fault("compatible", place, Reason::NotForDsi(name)),
        None => {}
    }
}
