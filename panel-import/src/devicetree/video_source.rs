//! What the device that sends a panel its video says of the link.

use panel_compiler::__internal::model::InterfaceKind;

use super::account::Account;
use super::drivers::bridge_mapping;
use super::harmless::Role;
use super::node::Node;
use super::reason::Reason;
use crate::findings::Reading;

/// The flags that spread the picture over two links: those of `imx-ldb.c`, and of NXP's and
/// Rockchip's kernels.
const TWO_LINKS: [&str; 3] = ["fsl,dual-channel", "split-mode", "dual-channel"];

/// `rockchip,output`, with its links.
const OUTPUTS: [(&str, i64); 2] = [("lvds", 1), ("duallvds", 2)];

/// The video ports of Rockchip's chips. `dsi0_in_vp1` is the input of `dsi0` from one of them.
const PORTS: [&str; 6] = ["vp0", "vp1", "vp2", "vp3", "vopb", "vopl"];

fn read_links(account: &mut Account<'_>, device: Node<'_>) {
    let flag = TWO_LINKS.into_iter().find_map(|name| device.value(name));
    let links = flag.map(|flag| flag.map(|_| 2)).or(device.word("rockchip,output", &OUTPUTS));
    if links.is_some() {
        account.panel.links = links;
    }
}

/// Notes a device whose every input is disabled. A part of a tree may not show them all.
fn check_inputs(account: &mut Account<'_>, device: Node<'_>) {
    let Some(label) = device.name().strip_prefix('&').or(device.labels().first().map(|it| &**it))
    else {
        return;
    };
    let input = |port| device.tree.find(&format!("{label}_in_{port}"));
    let inputs: Vec<Node<'_>> = PORTS.into_iter().filter_map(input).collect();
    let is_off = |input: &Node<'_>| input.disabled_by().is_some_and(|it| it.id == input.id);
    if let Some(last) = inputs.last().filter(|_| inputs.iter().all(is_off)) {
        let (place, reason) = (last.place_of("status"), Reason::NoVideoPort(label.into()));
        if account.is_whole || inputs.len() > 1 {
            account.fault("status", place, reason);
        } else {
            account.unread("status", place, reason);
        }
    }
}

/// Reads the devices that the ports of `panel` lead to, and the one that holds its node.
pub(super) fn read<'t>(account: &mut Account<'t>, panel: Node<'t>, devices: &[Node<'t>]) {
    // A timing may stand in a channel of the i.MX's bridge, or in a child of that.
    let is_channel = |node: &Node<'_>| node.stem() == "lvds-channel";
    let own_channel = panel.ancestors().take(2).find(is_channel);
    let in_use = devices.iter().copied().filter(|device| device.disabled_by().is_none());
    for device in in_use.chain(own_channel) {
        if !account.is_first_check(device) {
            continue;
        }
        account.enter(device, Role::Controller);
        read_links(account, device);
        check_inputs(account, device);
        // `imx_ldb_encoder_atomic_check` prefers this to the panel's own.
        if let Some(mapping) = bridge_mapping(device) {
            account.panel.set_kind(mapping.place, InterfaceKind::Lvds);
            account.panel.mapping = Some(mapping);
        }
        if let Some(bridge) = device.bus().filter(|_| is_channel(&device)) {
            account.enter(bridge, Role::Controller);
            read_links(account, bridge);
            if bridge.is_defined_here() && account.panel.links.is_none() {
                account.panel.links = Some(Reading::at(bridge.place(), 1));
            }
        }
    }
    if let Some(bus) = panel.bus().filter(|bus| account.is_first_check(*bus)) {
        check_inputs(account, bus);
    }
}
