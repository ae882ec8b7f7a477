//! What an entry of a panel driver says of its bus.

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::output::linux::{LVDS_FORMATS, PARALLEL_FORMATS};
use panel_core::{ClockEdge, Pixels, Traffic};

use crate::findings::{FoundPanel, Located, Reading, Remark, Unknown};
use crate::structs::object::{Field, Struct};
use crate::structs::reason::Reason;

const CONNECTORS: [(&str, Option<InterfaceKind>); 5] = [
    ("DRM_MODE_CONNECTOR_Unknown", None),
    ("DRM_MODE_CONNECTOR_LVDS", Some(InterfaceKind::Lvds)),
    ("DRM_MODE_CONNECTOR_DPI", Some(InterfaceKind::Rgb)),
    ("DRM_MODE_CONNECTOR_DSI", Some(InterfaceKind::Dsi)),
    ("DRM_MODE_CONNECTOR_eDP", Some(InterfaceKind::Edp)),
];
const DSI_FORMATS: [(&str, Pixels); 4] = [
    ("MIPI_DSI_FMT_RGB888", Pixels::Rgb888),
    ("MIPI_DSI_FMT_RGB666", Pixels::Rgb666),
    ("MIPI_DSI_FMT_RGB666_PACKED", Pixels::Rgb666Packed),
    ("MIPI_DSI_FMT_RGB565", Pixels::Rgb565),
];
const DSI_BITS: [&str; 3] =
    ["MIPI_DSI_MODE_VIDEO", "MIPI_DSI_MODE_VIDEO_BURST", "MIPI_DSI_MODE_VIDEO_SYNC_PULSE"];
/// Commands go in low-power mode, which every panel takes.
const LOW_POWER: &str = "MIPI_DSI_MODE_LPM";

fn add_format(format: &Field, panel: &mut FoundPanel) {
    let place = format.place;
    let names = match format.flags(&[]).value {
        Ok(names) => names,
        Err(why) => return panel.unread.push(Remark::because("bus_format", place, why)),
    };
    for name in names.iter().map(|name| name.trim_start_matches("MEDIA_BUS_FMT_")) {
        if let Some((mapping, _)) = LVDS_FORMATS.into_iter().find(|(_, known)| *known == name) {
            panel.mapping = Some(Reading::at(place, mapping));
            panel.set_kind(place, InterfaceKind::Lvds);
        } else if let Some((bits, _)) = PARALLEL_FORMATS.into_iter().find(|(_, it)| *it == name) {
            panel.bits = Some(Reading::at(place, bits.into()));
            panel.set_kind(place, InterfaceKind::Rgb);
        } else {
            panel.remarks.push(format!("The kernel's bus format is {name}."));
        }
    }
}

/// `of_bus` in the place of what the timing's own flags say, which never reach the host.
fn replace<T>(slot: &mut Option<Reading<T>>, of_bus: Option<Reading<T>>) {
    let of_timing = slot.take().map(|it| it.and_then(|_| Err(Reason::NotInBusFlags.into())));
    *slot = of_bus.or(of_timing);
}

fn add_flags(flags: Option<Reading<Vec<String>>>, panel: &mut FoundPanel) {
    let (mut is_de_low, mut edge, mut sync_edge) = (None, None, None);
    if let Some(Located { value, place }) = flags {
        let mut doubt: Option<Unknown> = value.as_ref().err().cloned();
        for flag in value.iter().flatten() {
            let Some(short) = flag.strip_prefix("DRM_BUS_FLAG_") else {
                doubt = Some(Reason::NoValue(flag.clone()).into());
                continue;
            };
            let (line, meaning) = short.split_once('_').unwrap_or_default();
            let sampled = match meaning {
                "SAMPLE_POSEDGE" | "DRIVE_NEGEDGE" | "NEGEDGE" => Some(ClockEdge::Rising),
                "SAMPLE_NEGEDGE" | "DRIVE_POSEDGE" | "POSEDGE" => Some(ClockEdge::Falling),
                _ => None,
            };
            match (line, meaning, sampled) {
                ("DE", "LOW" | "HIGH", _) => is_de_low = Some(Reading::at(place, meaning == "LOW")),
                ("PIXDATA", _, Some(sampled)) => edge = Some(Reading::at(place, sampled)),
                ("SYNC", _, Some(sampled)) => sync_edge = Some((sampled, flag)),
                _ => {
                    let why = Reason::FurtherFlag(flag.clone());
                    panel.unread.push(Remark::because("bus_flags", place, why));
                }
            }
        }
        // A spec has one edge for data and sync.
        if let Some((sampled, flag)) = sync_edge
            && edge.as_ref().and_then(Reading::known) != Some(sampled)
        {
            let why = Reason::FurtherFlag(flag.clone());
            panel.unread.push(Remark::because("bus_flags", place, why));
        }
        if let Some(why) = doubt {
            is_de_low = Some(Located { value: Err(why.clone()), place });
            edge = Some(Located { value: Err(why), place });
        }
    }
    for mode in panel.modes.iter_mut().flat_map(|mode| &mut mode.value) {
        replace(&mut mode.de_active_low, is_de_low.clone());
        replace(&mut mode.clock_edge, edge.clone());
    }
}

/// Adds the format, the flags and the connector of a `panel_desc`, whose modes `panel` has.
pub(super) fn add(entry: &Struct<'_>, panel: &mut FoundPanel) {
    if let Some(format) = entry.get("bus_format") {
        add_format(&format, panel);
    }
    add_flags(entry.get("bus_flags").map(|flags| flags.flags(&[])), panel);
    match entry.get("connector_type").map(|kind| kind.choice(&CONNECTORS)) {
        Some(Located { value: Ok(Some(kind)), place }) => panel.set_kind(place, kind),
        Some(Located { value: Err(why), place }) => {
            panel.unread.push(Remark::because("connector_type", place, why));
        }
        _ => {}
    }
}

/// Adds the lanes, the format and the flags of a DSI device, which are in the field `flags`.
pub(super) fn add_dsi(device: &Struct<'_>, flags: &str, panel: &mut FoundPanel) {
    panel.set_kind(device.place(), InterfaceKind::Dsi);
    panel.lanes = device.number("lanes");
    panel.pixels = device.get("format").map(|format| format.choice(&DSI_FORMATS));
    let Some(given) = device.get(flags).map(|field| field.flags(&DSI_BITS)) else { return };
    for flag in given.value.iter().flatten() {
        if !DSI_BITS.contains(&flag.as_str()) && flag != LOW_POWER {
            let why = Reason::FurtherFlag(flag.clone());
            panel.unread.push(Remark::because(flags, given.place, why));
        }
    }
    // Only a driver of its own, which sets `mode_flags`, sends commands.
    let lacks_low_power = |names: &Vec<String>| names.iter().all(|name| name != LOW_POWER);
    if flags == "mode_flags" && given.value.as_ref().is_ok_and(lacks_low_power) {
        panel.unread.push(Remark::because(flags, given.place, Unknown::HighSpeedCommands));
    }
    panel.traffic = Some(given.and_then(|names| {
        if let Some(name) = names.iter().find(|name| !name.starts_with("MIPI_DSI_")) {
            return Err(Reason::NoValue(name.clone()).into());
        }
        Ok(match DSI_BITS.map(|bit| names.iter().any(|name| name == bit)) {
            [false, ..] => Traffic::Command,
            [_, true, _] => Traffic::Burst,
            [.., true] => Traffic::SyncPulse,
            _ => Traffic::SyncEvent,
        })
    }));
}
