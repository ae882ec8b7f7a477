//! The list of a driver that fixes its order, and leaves a board only the parameters.

use panel_compiler::__internal::model::{Model, WriteSpec};
use panel_compiler::__internal::text::hex_bytes;
use panel_core::commands::dcs;
use panel_import::findings::{FoundCommands, Item};

use super::row::Row;
use super::turn::TURNS;

/// The bits of `pixel_format` for the RGB interface mean nothing on a bus for commands.
const PIXEL_FORMAT: u8 = 0x3A;

const KEY: &str = "commands init";

/// A failure for each register to which the spec gives another value. The list as a whole is never
/// the spec's, so it is not checked.
pub(super) fn rows(model: &Model, found: &FoundCommands) -> Vec<Row> {
    let lists = model.lists(true);
    let wanted: Vec<&WriteSpec> = lists.iter().flat_map(|list| &list.writes).collect();
    let items = || found.lists.iter().flat_map(|list| &list.items);
    let mut rows = Vec::new();
    for item in items() {
        let Item::Write(bytes) = &item.value else { continue };
        let last = wanted.iter().rfind(|write| bytes.first() == Some(&write.command));
        let Some(expected) = last.map(|write| write.payload()) else { continue };
        // A chip's own list leaves it to the board how the picture is turned.
        let only_turns = matches!((&bytes[..], &expected[..]),
            ([dcs::ADDRESS_MODE, ours], [_, theirs]) if (ours ^ theirs) & !TURNS == 0);
        if only_turns && lists.iter().all(|list| model.is_from_chip(list.span)) {
            continue;
        }
        // The driver fixes how many parameters it sends, and the rest keep their defaults.
        if !expected.starts_with(bytes) && bytes[0] != PIXEL_FORMAT {
            let [ours, theirs] = [bytes, &expected].map(|bytes| hex_bytes(bytes));
            let reason = format!("it writes {ours}, where the spec has {theirs}");
            rows.push(Row::failed(Some(item.place), KEY, reason));
        }
    }
    let reason = "the driver has its own order, so only the registers that both write are compared";
    rows.push(Row::not_checked(items().next().map(|item| item.place), KEY, reason));
    rows.extend(found.warnings.iter().map(|text| Row::not_checked(None, "warning", text)));
    rows
}
