//! How pixels reach the panel.

use crate::kind::Kind;
use crate::limits::Limits;
use crate::mipi::{BusKind, ColorOrder, Pixels, Traffic};
use crate::units::{BitsPerSecond, Hertz};
use crate::violation::{Problem, Violation, required};

/// The order of colour bits on LVDS lanes, under the names Linux uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Mapping {
    /// Six bits a colour on three lanes.
    Jeida18,
    /// Eight bits a colour, with the lowest two on the fourth lane.
    Jeida24,
    /// Eight bits a colour, with the highest two on the fourth lane.
    Vesa24,
}

impl Mapping {
    /// The name in specs and device trees, such as `jeida-18`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Jeida18 => "jeida-18",
            Self::Jeida24 => "jeida-24",
            Self::Vesa24 => "vesa-24",
        }
    }

    /// Data lanes in each link.
    pub const fn lanes(self) -> u8 {
        if matches!(self, Self::Jeida18) { 3 } else { 4 }
    }

    /// Bits in each colour.
    pub const fn depth(self) -> u8 {
        self.lanes() * 2
    }
}

/// The clock edge on which the panel samples data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ClockEdge {
    /// Low to high.
    Rising,
    /// High to low.
    Falling,
}

/// The signals from which the panel finds the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SyncMode {
    /// Data enable alone.
    De,
    /// Horizontal and vertical sync alone.
    Hv,
    /// Data enable and both syncs.
    Both,
}

/// A panel's video input. A figure that the spec does not give, or that belongs to another kind
/// of interface, is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interface {
    /// `lvds`, `edp`, `rgb`, `dsi` or `dbi`.
    pub kind: Option<&'static str>,
    /// LVDS links or DSI ports that share each line. One for every other interface.
    pub links: u8,
    /// The LVDS bit order.
    pub mapping: Option<Mapping>,
    /// Data lanes, in each link.
    pub lanes: Option<u8>,
    /// The eDP rate of one lane.
    pub link_rate: Option<BitsPerSecond>,
    /// Data lines of a parallel bus.
    pub bits: Option<u8>,
    /// When the panel samples data.
    pub clock_edge: Option<ClockEdge>,
    /// How the panel finds the frame.
    pub sync: Option<SyncMode>,
    /// Whether data enable is low during visible pixels.
    pub de_active_low: bool,
    /// How a pixel is sent over DSI or DBI.
    pub pixels: Option<Pixels>,
    /// How a DSI host sends the picture.
    pub traffic: Option<Traffic>,
    /// The rate of one DSI lane.
    pub lane_rate: Limits<BitsPerSecond>,
    /// The bus for commands: the `bus` or `control` row.
    pub bus: Option<BusKind>,
    /// That bus's clock.
    pub bus_clock: Limits<Hertz>,
    /// The column and the row of the controller's memory at which the picture starts.
    pub offset: (u16, u16),
    /// The bits of the `brightness` command's value.
    pub brightness_bits: Option<u8>,
    /// Whether the glass shows true colours only while the controller inverts them.
    pub invert: Option<bool>,
    /// The order in which the controller must drive the subpixels.
    pub color_order: Option<ColorOrder>,
    pub(crate) panel: &'static str,
}

impl Interface {
    #[doc(hidden)]
    pub const fn unknown(panel: &'static str) -> Self {
        Self {
            kind: None,
            links: 1,
            mapping: None,
            lanes: None,
            link_rate: None,
            bits: None,
            clock_edge: None,
            sync: None,
            de_active_low: false,
            pixels: None,
            traffic: None,
            lane_rate: Limits::unknown(panel, "lane_rate"),
            bus: None,
            bus_clock: Limits::unknown(panel, "the bus clock"),
            offset: (0, 0),
            brightness_bits: None,
            invert: None,
            color_order: None,
            panel,
        }
    }

    /// Checks that a host with this many LVDS links and this bit order suits the panel.
    pub const fn check_lvds(&self, links: u8, mapping: Mapping) -> Result<(), Violation> {
        let wanted = Some(self.links as i64);
        let (limit, problem) = match self.mapping {
            None => ("interface", Problem::Stated("has no LVDS mapping in the spec")),
            Some(stated) if stated as u8 != mapping as u8 => {
                ("mapping", Problem::Differs { found: mapping.name(), wanted: stated.name() })
            }
            Some(_) if links != self.links => {
                ("links", Problem::Outside { value: links as i64, min: wanted, max: wanted })
            }
            Some(_) => return Ok(()),
        };
        Err(Violation::new(self.panel, limit, Kind::Integer, problem))
    }

    /// [`check_lvds`](Self::check_lvds) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require_lvds(&self, links: u8, mapping: Mapping) {
        required(self.check_lvds(links, mapping));
    }
}
