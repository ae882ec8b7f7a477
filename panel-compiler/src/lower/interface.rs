//! The `interface` block.

use panel_core::__internal::quantity::Kind;
use panel_core::{ClockEdge, Mapping, Quantity, SyncMode};

use super::cursor::{Cursor, Parsed};
use super::walk::{Keys, Walker};
use crate::diagnostic::Check;
use crate::model::Model;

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
    let kinds: [(_, (_, &[_], &[u8])); 3] = [
        ("lvds", ("lvds", &["links", "mapping", "lanes", "sync", "clock_edge", "de"], &[3, 4, 5])),
        ("edp", ("edp", &["lanes", "link_rate"], &[1, 2, 4])),
        ("rgb", ("rgb", &["bits", "sync", "clock_edge", "de"], &[])),
    ];
    let (kind, once, lanes) = head.pick("a kind of interface", &kinds)?;
    let interface = &mut model.interface;
    interface.kind = Some(kind);
    model.interface_rows =
        walker.rows(head.block()?, Keys { once, many: &["other"] }, &mut |_, key, row| {
            match key {
                "links" => interface.links = one_of(row, key, &[1, 2, 4])?,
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
                    let modes =
                        [("de", SyncMode::De), ("hv", SyncMode::Hv), ("both", SyncMode::Both)];
                    interface.sync = Some(row.pick("a sync mode", &modes)?);
                }
                _ => {
                    let edges = [("rising", ClockEdge::Rising), ("falling", ClockEdge::Falling)];
                    interface.clock_edge = Some(row.pick("a clock edge", &edges)?);
                }
            }
            Ok(())
        });
    interface.lanes = interface.lanes.or(interface.mapping.map(Mapping::lanes));
    model.interface_rows.push(("kind", head.span));
    Ok(())
}
