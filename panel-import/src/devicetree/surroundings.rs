//! What the rest of a tree does to a panel's mode.

use super::account::Account;
use super::node::Node;
use super::reason::Reason;
use super::tree::Tree;
use crate::findings::{FoundMode, Reading};
use crate::modes::video;

/// Parts of the names and labels that display controllers and their bridges have.
const DISPLAY_WORDS: [&str; 10] =
    ["lcd", "ltdc", "disp", "dsi", "ldb", "lvds", "dpi", "vop", "tcon", "dss"];

/// The most nodes with a fixed rate that are listed.
const MOST_RATES: usize = 16;

/// The starts of the connectors that no panel of a board is on.
const MONITORS: [&str; 5] = ["HDMI-", "VGA-", "DVI-", "DP-", "Composite-"];

const RATES: &str = "assigned-clock-rates";

/// The display controllers that are switched on, and have a clock fixed.
pub(super) fn with_fixed_clocks(tree: &Tree) -> Vec<Node<'_>> {
    let is_for_display = |node: Node<'_>| DISPLAY_WORDS.iter().any(|word| node.is_named(word));
    let nodes = tree.nodes().filter(|node| node.has(RATES) && is_for_display(*node));
    nodes.filter(|node| node.disabled_by().is_none()).take(MOST_RATES).collect()
}

/// Lists the fixed clocks of `controllers`.
pub(super) fn clocks(account: &mut Account<'_>, mut controllers: Vec<Node<'_>>) {
    controllers.sort_by_key(|node| node.id);
    controllers.dedup_by_key(|node| node.id);
    for node in controllers {
        if let Some(rates) = node.value(RATES) {
            account.unread(RATES, rates.place, Reason::AssignedRate(node.title()));
        }
    }
}

/// Lists what the kernel's command line says of a mode.
pub(super) fn command_line(account: &mut Account<'_>, tree: &Tree) {
    let Some(chosen) = tree.find("/chosen").or_else(|| tree.find("chosen")) else { return };
    let Some(line) = account.known("bootargs", chosen.string("bootargs")) else { return };
    let place = chosen.place_of("bootargs");
    for option in video::read(place, line) {
        if MONITORS.iter().any(|start| option.name().starts_with(start)) {
            continue;
        }
        // The tree does not say which connector is this panel's, so nothing here is a fault.
        if let Some(size) = option.resolution.as_ref().and_then(Reading::known) {
            let is_that_size = |mode: FoundMode| {
                [mode.horizontal, mode.vertical].map(|axis| axis.active.known()) == size.map(Some)
            };
            let mode = account.panel.modes.first().and_then(Reading::known);
            account.panel.doubts_modes |= !mode.is_some_and(is_that_size);
        }
        account.panel.unread.extend(option.unread.into_iter().chain(option.faults));
    }
    for word in line.split_whitespace().filter(|word| word.contains(".edid_firmware=")) {
        account.unread("bootargs", place, Reason::CommandLine(word.into()));
    }
}
