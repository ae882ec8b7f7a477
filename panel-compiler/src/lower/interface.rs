//! The `interface` block.

use panel_core::__internal::quantity::Kind;
use panel_core::{BusKind, ClockEdge, ColorOrder, Mapping, Pixels, Quantity, SyncMode, Traffic};

use super::commands::microseconds;
use super::cursor::{Cursor, Parsed};
use super::limits::Wanted;
use super::walk::{Keys, Walker};
use crate::diagnostic::Check;
use crate::model::{INTERFACE_KEYS, InterfaceKind, Model};

fn named<T: Copy>(
    row: &mut Cursor<'_>,
    what: &str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Parsed<T> {
    let word = row.rest();
    let names: Vec<&str> = all.iter().map(|choice| name(*choice)).collect();
    let found = all.iter().copied().find(|choice| name(*choice).eq_ignore_ascii_case(word));
    found.ok_or_else(|| {
        row.error(Check::Schema, format!("`{word}` is not {what}")).suggesting(word, &names)
    })
}

/// `COLUMN, ROW`
fn offset(row: &mut Cursor<'_>) -> Parsed<(u16, u16)> {
    let both = row
        .rest()
        .split_once(',')
        .and_then(|(x, y)| Some((x.trim().parse().ok()?, y.trim().parse().ok()?)));
    both.ok_or_else(|| {
        row.error(
            Check::Syntax,
            "an offset is a column and a row, each 0 to 65535, as in `offset 35, 0`",
        )
    })
}

/// Reads a row of the link or the bus that carries commands.
fn command_row(key: &'static str, row: &mut Cursor<'_>, model: &mut Model) -> Parsed<()> {
    let interface = &mut model.interface;
    match key {
        "pixels" => {
            interface.pixels = Some(named(row, "a pixel format", &Pixels::ALL, Pixels::name)?);
        }
        "traffic" => {
            interface.traffic =
                Some(named(row, "a kind of traffic", &Traffic::ALL, Traffic::name)?);
        }
        "bus" | "control" => {
            interface.bus = Some(named(row, "a bus", &BusKind::ALL, BusKind::name)?);
        }
        "offset" => interface.offset = offset(row)?,
        "memory" => model.stated_memory = Some(row.pixel_size()?),
        "invert" => {
            interface.invert = Some(row.pick("`on` or `off`", &[("on", true), ("off", false)])?);
        }
        "color_order" => {
            interface.color_order =
                Some(named(row, "an order of colours", &ColorOrder::ALL, ColorOrder::name)?);
        }
        "brightness_bits" => {
            interface.brightness_bits =
                Some(row.integer(Check::Unit, "`brightness_bits`", 1, 16)?);
        }
        "sleep_out_wait" => model.own_waits.sleep_out = Some(microseconds(row)?),
        "sleep_in_wait" => model.own_waits.sleep_in = Some(microseconds(row)?),
        "soft_reset_wait" => model.own_waits.soft_reset = Some(microseconds(row)?),
        "sleep_gap" => model.own_waits.sleep_gap = Some(microseconds(row)?),
        _ => {
            let is_clock = key == "clock";
            let rate =
                row.figure(Wanted::Only(if is_clock { Kind::Frequency } else { Kind::BitRate }))?;
            if is_clock {
                interface.bus_clock.set(rate.min, rate.typ, rate.max, rate.assumed);
            } else {
                interface.lane_rate.set(rate.min, rate.typ, rate.max, rate.assumed);
            }
            model.interface_figures.push((key, rate));
        }
    }
    Ok(())
}

fn one_of(row: &mut Cursor<'_>, key: &str, allowed: &[u8]) -> Parsed<u8> {
    let value = row.plain(Kind::Integer, 1)?;
    allowed.iter().copied().find(|&known| i64::from(known) == value).ok_or_else(|| {
        let list: Vec<_> = allowed.iter().map(u8::to_string).collect();
        row.error(
            Check::Schema,
            format!("`{key}` is {value}, and must be one of {}", list.join(", ")),
        )
    })
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    head: &mut Cursor<'a>,
    model: &mut Model,
) -> Parsed<()> {
    let kind =
        head.pick("a kind of interface", &InterfaceKind::ALL.map(|kind| (kind.name(), kind)))?;
    let keys = INTERFACE_KEYS.iter().filter(|key| key.kinds.contains(&kind));
    let once: &[&str] = &keys.map(|key| key.name).collect::<Vec<_>>();
    let lanes: &[u8] = match kind {
        InterfaceKind::Lvds => &[3, 4, 5],
        InterfaceKind::Edp => &[1, 2, 4],
        InterfaceKind::Dsi => &[1, 2, 3, 4],
        InterfaceKind::Rgb | InterfaceKind::Dbi => &[],
    };
    let links: &[u8] = if kind == InterfaceKind::Dsi { &[1, 2] } else { &[1, 2, 4] };
    if kind == InterfaceKind::Dsi {
        walker.later_keys = &["links"];
    }
    model.kind = Some(kind);
    model.interface.kind = Some(kind.name());
    let rows = walker.rows(head.block()?, Keys { once, many: &["other"] }, &mut |_, key, row| {
        let interface = &mut model.interface;
        match key {
            "links" => interface.links = one_of(row, key, links)?,
            "lanes" => interface.lanes = Some(one_of(row, key, lanes)?),
            "bits" => interface.bits = Some(one_of(row, key, &[12, 15, 16, 18, 24, 30])?),
            "link_rate" => {
                interface.link_rate = Some(Quantity::from_raw(row.quantity(Kind::BitRate)?));
            }
            "de" => {
                interface.de_active_low =
                    row.pick("a polarity", &[("positive", false), ("negative", true)])?;
            }
            "mapping" => {
                let mappings = [Mapping::Jeida18, Mapping::Jeida24, Mapping::Vesa24]
                    .map(|mapping| (mapping.name(), mapping));
                interface.mapping = Some(row.pick("an LVDS mapping", &mappings)?);
            }
            "sync" => {
                let modes = [("de", SyncMode::De), ("hv", SyncMode::Hv), ("both", SyncMode::Both)];
                interface.sync = Some(row.pick("a sync mode", &modes)?);
            }
            "clock_edge" => {
                let edges = [("rising", ClockEdge::Rising), ("falling", ClockEdge::Falling)];
                interface.clock_edge = Some(row.pick("a clock edge", &edges)?);
            }
            _ => command_row(key, row, model)?,
        }
        Ok(())
    });
    let interface = &mut model.interface;
    model.interface_rows = rows;
    interface.lanes = interface.lanes.or(interface.mapping.map(Mapping::lanes));
    model.interface_rows.push(("kind", head.span));
    Ok(())
}
