//! `simple-panel-dsi` and `simple-panel` of Rockchip's kernels (`panel-simple.c` there).

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::output::delays::Event;
use panel_core::power::Edge::{Falling, Off, On, Rising};
use panel_core::units::BitsPerSecond;
use panel_core::{Mapping, Pixels, Traffic};

use super::common::{AFTER_PULSE, PULSE, milliseconds};
use crate::devicetree::account::Account;
use crate::devicetree::binding::{self, SIMPLE_DSI};
use crate::devicetree::harmless::Role;
use crate::devicetree::node::Node;
use crate::devicetree::packets::{self, Header};
use crate::devicetree::reason::Reason;
use crate::devicetree::{regulator, timing};
use crate::findings::{FoundWait, Located, Reading, Unknown};

/// `MIPI_DSI_FMT_*`, which Zephyr numbers alike.
pub(super) const FORMATS: [(i64, Pixels); 4] =
    [(0, Pixels::Rgb888), (1, Pixels::Rgb666), (2, Pixels::Rgb666Packed), (3, Pixels::Rgb565)];

/// `MIPI_DSI_MODE_*`.
const VIDEO: i64 = 1;
const BURST: i64 = 1 << 1;
const SYNC_PULSE: i64 = 1 << 2;
/// Commands are sent in low power, which every panel takes.
const LOW_POWER: i64 = 1 << 11;

/// `MEDIA_BUS_FMT_*`: those of LVDS, and those of a parallel bus with its width.
const MAPPINGS: [(i64, Mapping); 3] =
    [(0x1010, Mapping::Jeida18), (0x1011, Mapping::Vesa24), (0x1012, Mapping::Jeida24)];
const WIDTHS: [(i64, i64); 5] =
    [(0x1009, 18), (0x100A, 24), (0x1015, 18), (0x1017, 16), (0x1022, 16)];

const LISTS: [(&str, &str); 2] = [("panel-init-sequence", "init"), ("panel-exit-sequence", "exit")];

const LANE_RATE: &str = "rockchip,lane-rate";

/// The delays from the supply up to the commands, and those after them.
const STARTING: [(&str, [Event; 2]); 3] = [
    ("prepare-delay-ms", [("vdd", Rising), PULSE[0]]),
    ("reset-delay-ms", PULSE),
    ("init-delay-ms", AFTER_PULSE),
];
const LATER: [(&str, [Event; 2]); 3] = [
    ("enable-delay-ms", [("video", On), ("backlight", On)]),
    ("disable-delay-ms", [("backlight", Off), ("video", Falling)]),
    ("unprepare-delay-ms", [("vdd", Falling), ("vdd", Rising)]),
];

pub(super) fn is_panel(node: Node<'_>) -> bool {
    let has_timing =
        node.child("display-timings").is_some() || node.child("panel-timing").is_some();
    node.is_compatible(SIMPLE_DSI)
        || (node.is_compatible("simple-panel") && has_timing)
        || node.has_any(&["dsi,lanes", "dsi,flags", "dsi,format", LISTS[0].0, LISTS[1].0])
}

/// Whether its `compatible` names this driver, and not only a model that may have another.
pub(super) fn is_generic(node: Node<'_>) -> bool {
    node.is_compatible(SIMPLE_DSI) || node.is_compatible("simple-panel")
}

/// As `dw_mipi_dsi_video_mode_config`, where a burst counts for more than pulses.
fn traffic(flags: i64) -> Traffic {
    match flags {
        _ if flags & VIDEO == 0 => Traffic::Command,
        _ if flags & BURST != 0 => Traffic::Burst,
        _ if flags & SYNC_PULSE != 0 => Traffic::SyncPulse,
        _ => Traffic::SyncEvent,
    }
}

/// The number is in Mbit/s. The second generation of the host also takes one in kbit/s.
fn lane_rate(number: i64) -> BitsPerSecond {
    let unit = BitsPerSecond::mbps(1).raw() / if number >= 80_000 { 1000 } else { 1 };
    BitsPerSecond::from_raw(number.saturating_mul(unit))
}

fn read_dsi<'t>(account: &mut Account<'t>, node: Node<'t>) {
    account.panel.set_kind(node.place_of("compatible"), InterfaceKind::Dsi);
    let is_defined = node.is_defined_here();
    // For this `compatible` the driver has no table, and takes 0 for what the node leaves out.
    let has_zeros = is_defined && node.is_compatible(SIMPLE_DSI);
    account.panel.lanes = node.number("dsi,lanes");
    if has_zeros && account.panel.lanes.is_none() {
        let reason = Reason::Required { driver: SIMPLE_DSI, name: "dsi,lanes" };
        account.fault("dsi,lanes", node.place(), reason);
    }
    let by_default = is_defined.then(|| Reading::at(node.place(), Pixels::Rgb888));
    account.panel.pixels = node.choice("dsi,format", &FORMATS).or(by_default);
    if let Some(flags) = node.number("dsi,flags") {
        let further = flags.known().unwrap_or(0) & !(VIDEO | BURST | SYNC_PULSE | LOW_POWER);
        if further != 0 {
            account.unread("dsi,flags", flags.place, Reason::FurtherFlags(further));
        }
        let has_commands = LISTS.iter().any(|(name, _)| node.has(name));
        if has_commands && flags.known().is_some_and(|flags| flags & LOW_POWER == 0) {
            account.unread("dsi,flags", flags.place, Unknown::HighSpeedCommands);
        }
        account.panel.traffic = Some(flags.map(traffic));
    } else if has_zeros {
        account.unread("dsi,flags", node.place(), Reason::NoDsiFlags);
        account.panel.traffic = Some(Reading::at(node.place(), Traffic::Command));
    }
    if let Some(host) = node.bus() {
        account.enter(host, Role::Controller);
        account.panel.lane_rate = host.number(LANE_RATE).map(|rate| rate.map(lane_rate));
    }
    if let Some(misplaced) = node.value(LANE_RATE) {
        account.unread(LANE_RATE, misplaced.place, Reason::BelongsToHost);
    }
}

fn read_bus_format(account: &mut Account<'_>, node: Node<'_>) {
    let Some(mapping) = node.choice("bus-format", &MAPPINGS) else { return };
    if mapping.value.is_ok() {
        account.panel.set_kind(mapping.place, InterfaceKind::Lvds);
        account.panel.mapping = Some(mapping);
    } else {
        account.panel.bits = node.choice("bus-format", &WIDTHS);
    }
}

/// Why the driver does not bring about one of a delay's `events`.
fn idle(node: Node<'_>, events: [Event; 2]) -> Option<Reason> {
    let supply = node.follow("power-supply").as_ref().and_then(Reading::known);
    let always_on = supply.filter(|supply| regulator::is_always_on(*supply));
    // Many boards switch the supply with the enable pin.
    let has_pin = node.has_any(&["enable-gpios", "enable-gpio"]);
    let lacks = |name| node.is_defined_here() && !node.has(name);
    match events {
        [("vdd", Rising), _] if has_pin => None,
        [("vdd", _), _] if lacks("power-supply") && !has_pin => Some(Reason::NoSwitch),
        [("vdd", _), _] => always_on.map(|supply| Reason::AlwaysOn(supply.title())),
        [("backlight", _), _] | [_, ("backlight", _)] if lacks("backlight") => {
            Some(Reason::TimesNothing("backlight"))
        }
        _ => None,
    }
}

fn read_waits(account: &mut Account<'_>, node: Node<'_>, has_reset: bool) {
    let is_defined = node.is_defined_here();
    let given = |(name, events): (&'static str, [Event; 2])| {
        (is_defined || node.has(name)).then(|| (name, events, node.number_or(name, 0)))
    };
    let mut delays = Vec::new();
    // A node that only adds to another's may have its reset pin there.
    if has_reset || !is_defined {
        delays.extend(STARTING.into_iter().filter_map(given));
    } else {
        let [(first, _), (pulse, _), _] = STARTING;
        let value = STARTING.into_iter().map(|(name, _)| node.number_or(name, 0).value).sum();
        let sum = Located { value, place: node.place_of(first) };
        delays.push((first, [("vdd", Rising), AFTER_PULSE[1]], sum));
        if node.has(pulse) {
            account.unread(pulse, node.place_of(pulse), Reason::TimesNothing("reset-gpios"));
        }
    }
    delays.extend(LATER.into_iter().filter_map(given));
    for (name, events @ [from, to], ms) in delays {
        let (time, idle) = (ms.map(milliseconds), idle(node, events).map(Into::into));
        account.panel.waits.push(FoundWait { name: name.into(), from, to, time, idle });
    }
}

pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>, timings: &[Node<'t>]) {
    binding::dsi(account, node);
    timing::read(account, timings, false);
    if node.is_compatible(SIMPLE_DSI) || node.has_any(&["dsi,lanes", "dsi,flags", "dsi,format"]) {
        read_dsi(account, node);
    } else {
        read_bus_format(account, node);
    }
    account.panel.depth = node.number("bpc");
    account.panel.resets_low = node.pin("reset").map(|(_, is_low)| is_low);
    read_waits(account, node, account.panel.resets_low.is_some());
    for (name, list) in LISTS {
        packets::read(account, node, name, Header::Rockchip, list);
    }
}
