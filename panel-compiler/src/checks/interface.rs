//! Depth, mapping, lanes and bandwidth agree, and each line divides among the links.

use panel_core::Hertz;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, InterfaceKind, Model};

fn depth(model: &Model, found: &mut Vec<Diagnostic>) {
    let interface = &model.interface;
    let mut disagree = |key, other, subject: &str, message: String, values: (i64, i64)| {
        let error =
            Diagnostic::new(Check::Interface, model.interface_span(key), message).label(other, "");
        found.push(error.finding(subject, format!("{} vs {}", values.0, values.1)));
    };
    if let (Some(mapping), Some(lanes)) = (interface.mapping, interface.lanes)
        && mapping.lanes() != lanes
    {
        let message = format!("`{}` uses {} lanes, not {lanes}", mapping.name(), mapping.lanes());
        disagree(
            "lanes",
            model.interface_span("mapping"),
            "lanes",
            message,
            (lanes.into(), mapping.lanes().into()),
        );
    }
    let Some((row, bits)) =
        model.figure(Block::General, "color_depth").and_then(|row| Some((row, row.nominal()?)))
    else {
        return;
    };
    let carried = match (interface.mapping, interface.lanes, interface.bits) {
        (Some(mapping), ..) => Some(("mapping", mapping.depth())),
        (None, Some(lanes), _) if model.kind == Some(InterfaceKind::Lvds) => {
            Some(("lanes", lanes * 2))
        }
        (.., Some(lines)) => Some(("bits", lines.div_ceil(3))),
        _ => None,
    };
    if let Some((key, carried)) = carried
        .map(|(key, carried)| (key, i64::from(carried)))
        .filter(|(_, carried)| *carried != bits)
    {
        disagree(
            key,
            row.span,
            "color_depth",
            format!("the panel has {bits} bits a colour, and its `{key}` row means {carried}"),
            (bits, carried),
        );
    }
}

/// An address in `column_address` and `page_address` has 16 bits.
fn offset(model: &Model, found: &mut Vec<Diagnostic>) {
    let (x, y) = model.interface.offset;
    let timing = &model.timing;
    for (side, offset, pixels) in
        [("column", x, timing.horizontal.active), ("row", y, timing.vertical.active)]
    {
        let last = (u32::from(offset) + u32::from(pixels)).saturating_sub(1);
        if last > u16::MAX.into() {
            let message =
                format!("the picture's last {side} is {last}, and no address is above 65535");
            let error = Diagnostic::new(Check::Interface, model.interface_span("offset"), message)
                .help("the offset is the place of the first pixel in the controller's memory");
            found.push(error.finding(format!("offset.{side}"), last.to_string()).since_format(3));
        }
    }
}

/// The `memory` row is one of its chip's sizes, and holds the picture as the lists turn it.
fn memory(model: &Model, found: &mut Vec<Diagnostic>) {
    let Some(stated @ [columns, rows]) = model.stated_memory else { return };
    let span = model.interface_span("memory");
    if let Some(named) = &model.chip
        && named.chip.memory.iter().all(|size| size.value != stated)
    {
        let message = format!("the {} has no memory of {columns} x {rows}", named.chip.model);
        let error = Diagnostic::new(Check::Interface, span, message).label(named.span, "");
        found.push(error.finding("memory", format!("\"{columns} x {rows}\"")));
    }
    let is_swapped = model.is_swapped();
    if !model.fits_memory(stated, is_swapped) {
        let [across, down] = model.picture_ends();
        let how = if is_swapped { ", with columns and rows swapped" } else { "" };
        let message = format!(
            "the picture and its offset need {across} x {down}, and the memory is {columns} x \
             {rows}{how}"
        );
        let error = Diagnostic::new(Check::Interface, span, message)
            .help("check `resolution` and `offset`; `memory` is the size before any rotation");
        found.push(error.finding("memory", format!("{across} x {down} vs {columns} x {rows}")));
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    depth(model, found);
    offset(model, found);
    memory(model, found);
    if !model.is_whole(Block::Interface) {
        return;
    }
    for (spec, mode) in model.usable_modes() {
        if let Err(violation) = model.timing.try_per_link(mode) {
            let error = Diagnostic::new(
                Check::Interface,
                spec.span_of("horizontal"),
                format!("in mode `{}`, {violation}", spec.name),
            );
            let value = violation.value().map_or_else(String::new, |value| value.to_string());
            found.push(
                error
                    .label(model.interface_span("links"), "")
                    .finding(format!("{}.{}", spec.name, violation.limit()), value),
            );
        }
        if let Some((most, key)) = model.capacity().filter(|(most, _)| spec.clock > *most) {
            let most = Hertz::from_raw(most / 1_000_000 * 1_000_000);
            let message = format!(
                "mode `{}` needs a clock of {}, and the interface carries {most}",
                spec.name, mode.clock
            );
            let error = Diagnostic::new(Check::Interface, spec.span_of("clock"), message)
                .label(model.interface_span(key), "");
            found.push(
                error
                    .help("check the number of links or lanes")
                    .finding(format!("{}.clock", spec.name), format!("{} vs {most}", mode.clock)),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, findings};

    #[test]
    fn depth_mapping_and_lanes_agree() {
        let with = |interface: &str| {
            findings(&format!("general {{ color_depth 6 }}; interface {interface}"))
        };
        assert_eq!(with("lvds { mapping jeida-18; lanes 3 }"), NONE);
        assert_eq!(with("lvds { mapping vesa-24; lanes 4 }"), ["interface color_depth = 6 vs 8"]);
        assert_eq!(with("lvds { mapping jeida-18; lanes 4 }"), ["interface lanes = 4 vs 3"]);
        assert_eq!(with("lvds { lanes 4 }"), ["interface color_depth = 6 vs 8"]);
        assert_eq!(with("edp { lanes 4 }"), NONE);
        assert_eq!(with("rgb { bits 16 }"), NONE);
        assert_eq!(with("rgb { bits 24 }"), ["interface color_depth = 6 vs 8"]);
    }

    #[test]
    fn the_picture_has_addresses() {
        let with = |row: u32| {
            bare(&format!("general {{ resolution 8 x 36 }}; interface dbi {{ offset 0, {row} }}"))
        };
        assert_eq!(with(65_500), NONE);
        assert_eq!(with(65_501), ["interface offset.row = 65536"]);
    }

    #[test]
    fn the_picture_lies_in_the_stated_memory() {
        let with = |size: &str, offset: &str, mode: &str| {
            bare(&format!(
                "general {{ resolution {size} }}; interface dbi {{ memory 240 x 320; offset \
                 {offset} }}; commands init {{ sleep_out; wait 5 ms; address_mode {mode} }}"
            ))
        };
        assert_eq!([with("240 x 280", "0, 40", "00"), with("280 x 240", "40, 0", "60")], [NONE; 2]);
        assert_eq!(with("240 x 280", "0, 41", "00"), ["interface memory = 240 x 321 vs 240 x 320"]);
        assert_eq!(with("280 x 240", "0, 1", "60"), ["interface memory = 280 x 241 vs 240 x 320"]);
    }

    #[test]
    fn the_stated_memory_is_one_of_the_chips() {
        let with = |size: &str| {
            bare(&format!(
                "chip st7735s; general {{ resolution 80 x 160 }}; interface dbi {{ bus spi-4; \
                 memory {size} }}"
            ))
        };
        assert_eq!([with("132 x 162"), with("128 x 160")], [NONE; 2]);
        assert_eq!(with("130 x 161"), ["interface memory = \"130 x 161\""]);
    }

    fn with_mode(clock: &str, front: u16, rest: &str) -> Vec<String> {
        bare(&format!(
            "mode m {{ clock {clock} MHz; horizontal 1600 front {front} sync 42 back 356; \
             vertical 900 front 3 sync 3 back 18 }}; {rest}"
        ))
    }

    #[test]
    fn a_line_divides_among_links() {
        assert_eq!(with_mode("114.4", 64, "interface lvds { links 2 }"), NONE);
        assert_eq!(
            with_mode("114.4", 63, "interface lvds { links 2 }"),
            ["interface m.h_front = 63"]
        );
    }

    #[test]
    fn the_interface_has_the_bandwidth() {
        // 850 Mbps x 2 lanes / 16 bits is 106.25 MHz.
        let dsi = "interface dsi { lanes 2; pixels rgb565; lane_rate 80/-/850 Mbps }";
        assert_eq!(with_mode("106.25", 64, dsi), NONE);
        assert_eq!(
            with_mode("106.251", 64, dsi),
            ["interface m.clock = 106.251 MHz vs 106.25 MHz"]
        );
        let two_ports = dsi.replace("lanes 2", "lanes 2; links 2");
        assert_eq!(with_mode("212.5", 64, &two_ports), NONE);
        assert_eq!(with_mode("212.501", 64, &two_ports).len(), 1);
        // 2.7 Gbps x 2 lanes x 0.8 / 24 bits is 180 MHz.
        let edp = "general { color_depth 8 }; interface edp { lanes 2; link_rate 2.7 Gbps }";
        assert_eq!(with_mode("180", 64, edp), NONE);
        assert_eq!(with_mode("180.01", 64, edp), ["interface m.clock = 180.01 MHz vs 180 MHz"]);
        assert_eq!(with_mode("340", 64, "interface lvds { links 2 }"), NONE);
        assert_eq!(
            with_mode("171", 64, "interface lvds { links 1 }"),
            ["interface m.clock = 171 MHz vs 170 MHz"]
        );
    }
}
