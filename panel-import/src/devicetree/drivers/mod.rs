//! The drivers that a panel's node may be for. Each reads what its own source reads.

mod allwinner;
mod common;
pub(super) mod fbtft;
mod linux;
mod mipi_dbi;
pub(super) mod qualcomm;
mod rockchip;
mod zephyr_chips;
mod zephyr_dbi;
pub(super) mod zephyr_video;

pub(super) use common::model;
pub(super) use linux::bridge_mapping;

use super::account::Account;
use super::node::Node;
use super::supply::Requests;
use super::timing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Driver {
    /// `panel-lvds`, `panel-dpi`, `panel-edp`, or one for a single model.
    Linux,
    /// The timing stands in the node of a display controller.
    Controller,
    MipiDbi,
    Rockchip,
    Qualcomm,
    Allwinner,
    Fbtft,
    ZephyrDbi,
    ZephyrVideo,
}

/// Whether a node is one driver's panel.
type Test = fn(Node<'_>) -> bool;

/// The driver whose properties `node` has, if they are those of only one.
fn by_properties(node: Node<'_>) -> Option<Driver> {
    let tests: [(Test, Driver); 7] = [
        (allwinner::is_panel, Driver::Allwinner),
        (mipi_dbi::is_panel, Driver::MipiDbi),
        (rockchip::is_panel, Driver::Rockchip),
        (qualcomm::is_panel, Driver::Qualcomm),
        (zephyr_dbi::is_panel, Driver::ZephyrDbi),
        (fbtft::is_panel, Driver::Fbtft),
        (zephyr_video::is_dsi_panel, Driver::ZephyrVideo),
    ];
    tests.into_iter().find(|(is_panel, _)| is_panel(node)).map(|(_, driver)| driver)
}

/// The panel that a node without a standard timing is, or is a part of.
pub(super) fn panel_of(node: Node<'_>) -> Option<Node<'_>> {
    let is_panel = || by_properties(node).is_some() || linux::is_panel(node);
    qualcomm::owner(node).or_else(|| is_panel().then_some(node))
}

impl Driver {
    pub(super) fn of(node: Node<'_>, timings: &[Node<'_>]) -> Self {
        if timings.iter().any(|timing| timing::is_zephyr(*timing)) {
            return Self::ZephyrVideo;
        }
        let is_panel = linux::is_panel(node) || node.name().contains("panel");
        match by_properties(node) {
            Some(driver) => driver,
            None if is_panel && node.parent().is_some() => Self::Linux,
            None => Self::Controller,
        }
    }

    /// Whether the node's `compatible` is the panel's, and not that of a controller or a chip.
    pub(super) fn names_model(self) -> bool {
        matches!(self, Self::Linux | Self::MipiDbi | Self::Rockchip)
    }

    /// Whether a node with an address is a device on the bus that carries its picture or commands.
    pub(super) fn is_on_bus(self) -> bool {
        !matches!(self, Self::Controller | Self::Allwinner | Self::ZephyrVideo)
    }

    /// The supplies that it asks for.
    pub(super) fn requests(self, node: Node<'_>) -> Requests<'_> {
        let only_power = "only for `power-supply`";
        match self {
            Self::Linux if linux::is_generic(node) => Requests::Only(&["power-supply"], only_power),
            // Some of Rockchip's kernels know the two rails of a panel's source drivers.
            Self::Rockchip if rockchip::is_generic(node) => {
                Requests::Only(&["power-supply", "vsp-supply", "vsn-supply"], "for `power-supply`")
            }
            Self::MipiDbi => Requests::Only(
                &["power-supply", "io-supply"],
                "only for `power-supply` and `io-supply`",
            ),
            Self::Fbtft => Requests::Only(&[], "for no supply"),
            Self::Linux | Self::Rockchip => {
                Requests::OfModel(node.compatibles().next().unwrap_or(node.name()))
            }
            _ => Requests::NotItsJob,
        }
    }

    pub(super) fn read<'t>(self, account: &mut Account<'t>, node: Node<'t>, timings: &[Node<'t>]) {
        match self {
            Self::Linux => linux::read(account, node, timings),
            Self::Controller => linux::read_controller(account, node, timings),
            Self::MipiDbi => mipi_dbi::read(account, node, timings),
            Self::Rockchip => rockchip::read(account, node, timings),
            Self::Qualcomm => qualcomm::read(account, node),
            Self::Allwinner => allwinner::read(account, node),
            Self::Fbtft => fbtft::read(account, node),
            Self::ZephyrDbi => zephyr_dbi::read(account, node),
            Self::ZephyrVideo => zephyr_video::read(account, node, timings),
        }
    }
}
