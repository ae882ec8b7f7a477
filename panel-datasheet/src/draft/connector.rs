//! The rows that the pins give: those of `interface` and of `connector`.

use panel_compiler::__internal::model::{Block, InterfaceKind};

use super::row::DraftRow;
use super::spelling::quoted;
use crate::figures::pin_functions::{Function, Pair, function};
use crate::figures::sheet::Sheet;
use crate::tables::pins::PinRow;

/// The widths of a parallel bus. Any other count of colour pins was misread.
const BUS_WIDTHS: [u16; 3] = [16, 18, 24];
/// The function of a pin that has none of the language's.
const OTHER: &str = "other";

/// The rows of an interface that no table tells.
fn rows_to_add(kind: InterfaceKind, links: u16) -> &'static str {
    match kind {
        InterfaceKind::Lvds if links > 1 => {
            "`mapping`, and `per_link` or `per_link clock` in `timing` if its figures are one \
             link's"
        }
        InterfaceKind::Lvds => "`mapping`",
        InterfaceKind::Edp => "`link_rate`",
        InterfaceKind::Rgb => "`clock_edge`, `sync` and the polarities",
        InterfaceKind::Dsi => "`pixels`, `traffic` and `lane_rate`",
        InterfaceKind::Dbi => "`bus`, `clock` and `pixels`",
    }
}

pub(super) fn interface_rows(sheet: &Sheet) -> Vec<DraftRow> {
    let Some(kind) = sheet.interface else {
        return vec![DraftRow::todo(
            "Add the `interface` block: its kind could not be told.",
            None,
        )];
    };
    let (mut links, mut lanes, mut bits) = (1, 0, 0);
    for pins in &sheet.pins {
        match function(pins, &[]) {
            Some(Function::Wire { is_second_link: true, .. }) => links = 2,
            Some(Function::Wire { pair: Pair::Data(_), is_positive: true, .. }) => {
                lanes += pins.count();
            }
            Some(Function::Bits { .. }) => bits += pins.count(),
            _ => {}
        }
    }
    let origin = sheet.pins.first().map(|pins| pins.origin);
    let counted = |key, count: u16| DraftRow {
        remark: ", counted from the pins".into(),
        ..DraftRow::named(Block::Interface, key, count.to_string(), origin)
    };
    let mut rows = Vec::new();
    if kind == InterfaceKind::Lvds && lanes > 0 {
        rows.push(counted("links", links));
    }
    if lanes > 0 {
        rows.push(counted("lanes", lanes));
    }
    if BUS_WIDTHS.contains(&bits) {
        rows.push(counted("bits", bits));
    }
    let todo = DraftRow::todo(&format!("Add {}.", rows_to_add(kind, links)), None);
    rows.push(DraftRow { block: Block::Interface, ..todo });
    rows
}

fn pin_row(pins: &PinRow, sheet: &Sheet) -> DraftRow {
    let PinRow { first, last, symbol, .. } = pins;
    let numbers = if first == last { first.to_string() } else { format!("{first} to {last}") };
    let name = function(pins, &sheet.supplies).map_or(OTHER.into(), |known| known.to_string());
    let value = if name != OTHER && name.eq_ignore_ascii_case(symbol) {
        format!("{numbers} {name}")
    } else {
        format!("{numbers} {name} {}", quoted(symbol))
    };
    DraftRow::named(Block::Connector, "pin", value, Some(pins.origin))
}

pub(super) fn connector_rows(sheet: &Sheet) -> Vec<DraftRow> {
    let Some(last) = sheet.pins.last() else { return Vec::new() };
    let mut rows =
        vec![DraftRow::named(Block::Connector, "pins", last.last.to_string(), Some(last.origin))];
    let mut next = 1;
    for pins in &sheet.pins {
        if pins.first > next {
            let text = format!(
                "Copy the pins from {next} to {} from {}: they could not be read.",
                pins.first - 1,
                pins.origin.place
            );
            rows.push(DraftRow::todo(&text, Some(pins.origin)));
        }
        next = pins.last + 1;
        rows.push(pin_row(pins, sheet));
    }
    rows
}
