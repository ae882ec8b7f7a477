//! The rows that the pins give: those of `interface` and of `connector`.

use panel_compiler::__internal::model::{Block, InterfaceKind};

use super::figures;
use super::row::{Content, DraftRow};
use super::spelling::quoted;
use crate::figures::figure::Value;
use crate::figures::pin_functions::function;
use crate::figures::sheet::Sheet;
use crate::tables::pins::PinRow;

/// The function of a pin that has none of the language's.
const OTHER: &str = "other";

/// The rows of an interface that no table tells.
fn rows_to_add(kind: InterfaceKind, has_two_links: bool, has_bus: bool) -> &'static str {
    match kind {
        InterfaceKind::Lvds if has_two_links => {
            "`mapping`, and `per_link` or `per_link clock` in `timing` if its figures are one \
             link's"
        }
        InterfaceKind::Lvds => "`mapping`",
        InterfaceKind::Edp => "`link_rate`",
        InterfaceKind::Rgb => "`clock_edge`, `sync` and the polarities",
        InterfaceKind::Dsi => "`pixels`, `traffic` and `lane_rate`",
        InterfaceKind::Dbi if has_bus => "`clock` and `pixels`",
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
    let mut rows = figures::rows(sheet, Block::Interface);
    for row in &mut rows {
        if matches!(&row.content, Content::Row { key, .. } if key.is("kind")) {
            // The head of the block says it.
            let place = row.origin.map(|origin| origin.place.to_string()).unwrap_or_default();
            row.content = Content::Repeated(format!("{place}: interface {kind}"));
        } else if row.remark.is_empty() {
            row.remark = ", counted from the pins".into();
        }
    }
    let has_bus = sheet.figures.iter().any(|figure| figure.key.is("bus"));
    let has_two_links = sheet
        .figures
        .iter()
        .any(|figure| figure.key.is("links") && figure.value != Value::Word("1".into()));
    let todo = DraftRow::todo(&format!("Add {}.", rows_to_add(kind, has_two_links, has_bus)), None);
    rows.push(todo.within(Block::Interface));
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

fn rows_of_table(table: &[PinRow], sheet: &Sheet) -> Vec<DraftRow> {
    let Some(last) = table.last() else { return Vec::new() };
    let mut rows =
        vec![DraftRow::named(Block::Connector, "pins", last.last.to_string(), Some(last.origin))];
    let mut next = 1;
    for pins in table {
        if pins.first > next {
            let text = format!(
                "Copy the pins from {next} to {} from {}: they could not be read.",
                pins.first - 1,
                pins.origin.place
            );
            rows.push(DraftRow::todo(&text, Some(pins.origin)).within(Block::Connector));
        }
        next = pins.last + 1;
        rows.push(pin_row(pins, sheet));
    }
    rows
}

/// The rows of every connector.
pub(super) fn connector_rows(sheet: &Sheet) -> Vec<DraftRow> {
    let mut rows = Vec::new();
    for (connector, table) in sheet.connectors.iter().enumerate() {
        rows.extend(
            rows_of_table(table, sheet).into_iter().map(|row| DraftRow { connector, ..row }),
        );
    }
    rows
}
