//! A picture that one file describes as a list in another file turns it.

use panel_compiler::__internal::model::Model;
use panel_core::commands::dcs;
use panel_import::findings::{FoundCommands, FoundPanel, Item, Unknown};

/// The bits of `address_mode` that mirror an axis.
const MIRRORS: u8 = 0xC0;

/// The bits of `address_mode` that mirror the axes or exchange them.
pub(super) const TURNS: u8 = MIRRORS | dcs::SWAPS_AXES;

/// Whether the spec's own list exchanges the axes, so that its size and offset are the turned ones.
pub(super) fn is_spec_turned(model: &Model) -> bool {
    let mut writes = model.lists(true).into_iter().flat_map(|list| &list.writes);
    let last = writes.rfind(|write| write.standard() == Some(dcs::ADDRESS_MODE));
    last.and_then(|write| write.data.first()).is_some_and(|bits| bits & dcs::SWAPS_AXES != 0)
}

/// The `address_mode` that a file's start-up list leaves in force.
pub(super) fn address_mode(found: &FoundCommands) -> Option<u8> {
    let list = found.lists.iter().find(|list| list.name == "init")?;
    let given = list.items.iter().rev().find_map(|item| match &item.value {
        Item::Write(bytes) if bytes.len() == 2 && bytes[0] == dcs::ADDRESS_MODE => Some(bytes[1]),
        _ => None,
    });
    Some(given.unwrap_or(0))
}

/// Turns the figures of `panel` back to the panel's own scan, and tells whether the list had turned
/// them. `address_mode` is `None` if no file has the list.
pub(super) fn undo(model: &Model, panel: &mut FoundPanel, address_mode: Option<u8>) -> bool {
    if !panel.is_turned_by_list || is_spec_turned(model) {
        return false;
    }
    let Some(resolution) = &mut panel.resolution else { return false };
    let [width, height] =
        [model.timing.horizontal.active, model.timing.vertical.active].map(i64::from);
    let turned = |[across, down]: [i64; 2]| [down, across];
    match address_mode {
        Some(bits) if bits & dcs::SWAPS_AXES != 0 => {
            resolution.value = resolution.value.clone().map(turned);
            if let Some(offset) = &mut panel.offset {
                let is_mirrored = bits & MIRRORS != 0;
                let value = offset.value.clone().map(turned);
                offset.value = if is_mirrored { Err(Unknown::TurnedOffset) } else { value };
            }
        }
        None if width != height && resolution.known() == Some([height, width]) => {
            resolution.value = Err(Unknown::MayBeTurned);
            if let Some(offset) = &mut panel.offset {
                offset.value = Err(Unknown::MayBeTurned);
            }
        }
        _ => return false,
    }
    panel.size.reverse();
    address_mode.is_some()
}
