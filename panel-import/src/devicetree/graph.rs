//! A panel's ports, and the endpoints at their other ends.

use super::account::Account;
use super::harmless::Role;
use super::node::Node;
use crate::findings::{Reading, Unknown};

/// The most ports, and the most endpoints of each, that are read. Any more are unread.
const MOST: usize = 8;

fn links(ports: Node<'_>) -> Reading<i64> {
    let count = |name: &str| -> Result<usize, Unknown> {
        ports.children().map(|port| port.flag(name).value.map(usize::from)).sum()
    };
    let counts = ["dual-lvds-odd-pixels", "dual-lvds-even-pixels"].map(count);
    Reading::at(ports.place(), counts).and_then(|[odd, even]| match (odd?, even?) {
        (1, 1) => Ok(2),
        (0, 0) if ports.children().count() == 1 => Ok(1),
        _ => Err(Unknown::UnclearPorts),
    })
}

/// Reads the width of the bus. A second figure for it stays unread, unless it is the same.
fn widths(account: &mut Account<'_>, endpoint: Node<'_>) {
    let count = |cells: Vec<_>| i64::try_from(cells.len()).unwrap_or(i64::MAX);
    let lanes = endpoint.cells("data-lanes").map(|lanes| lanes.map(count));
    for (name, found) in [("bus-width", endpoint.number("bus-width")), ("data-lanes", lanes)] {
        let panel = &mut account.panel;
        let field = if name == "bus-width" { &mut panel.bits } else { &mut panel.lanes };
        match (&field, found) {
            (None, found) => *field = found,
            (Some(first), Some(found)) if first.known() != found.known() => {
                panel.unread.push(crate::findings::Remark::unknown(name, found.place));
            }
            _ => {}
        }
    }
}

/// The device that an endpoint belongs to.
fn device(endpoint: Node<'_>) -> Option<Node<'_>> {
    endpoint.ancestors().find(|node| !matches!(node.stem(), "endpoint" | "port" | "ports"))
}

/// Reads the ports of a panel's node, and returns the devices that they lead to.
pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>) -> Vec<Node<'t>> {
    let holder = node.child("ports").unwrap_or(node);
    let ports: Vec<_> = holder.children().filter(|it| it.stem() == "port").take(MOST).collect();
    if holder.id == node.id {
        account.panel.links = node.child("port").map(|port| Reading::at(port.place(), 1));
    } else {
        account.enter(holder, Role::Graph);
        account.panel.links = Some(links(holder));
    }
    let mut sources = Vec::new();
    for port in ports {
        account.enter(port, Role::Graph);
        for endpoint in port.children().filter(|it| it.stem() == "endpoint").take(MOST) {
            account.enter(endpoint, Role::Graph);
            let remote = endpoint.follow("remote-endpoint").as_ref().and_then(Reading::known);
            if let Some(remote) = remote {
                account.enter(remote, Role::Graph);
                remote.value("remote-endpoint");
                widths(account, remote);
                sources.push(remote);
            }
            widths(account, endpoint);
        }
    }
    // A panel may be wired to several sources, of which a board enables one.
    if let Some(first) = sources.first().filter(|_| node.disabled_by().is_none())
        && sources.iter().all(|source| source.disabled_by().is_some())
    {
        _ = account.need("remote-endpoint", *first);
    }
    sources.into_iter().filter_map(device).collect()
}
