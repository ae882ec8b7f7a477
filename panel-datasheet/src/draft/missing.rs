//! A `todo` for each table and figure that a bring-up needs but lacks.

use panel_compiler::__internal::model::Block;

use super::row::{Content, DraftRow};
use crate::figures::sheet::Sheet;
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::{Axis, Key};

/// A table that a bring-up needs.
struct Needed {
    block: Block,
    /// The topic of its heading.
    topic: Topic,
    /// What a `todo` calls it.
    name: &'static str,
}

const NEEDED_TABLES: [Needed; 6] = [
    Needed { block: Block::AbsoluteMaximum, topic: Topic::Ratings, name: "table of ratings" },
    Needed { block: Block::Electrical, topic: Topic::Electrical, name: "table of supplies" },
    Needed { block: Block::Backlight, topic: Topic::Backlight, name: "backlight table" },
    Needed { block: Block::Timing, topic: Topic::Timing, name: "timing table" },
    Needed { block: Block::Power, topic: Topic::Power, name: "power sequence table" },
    Needed { block: Block::Connector, topic: Topic::Pins, name: "pin table" },
];

const NEEDED_KEYS: [&str; 2] = ["resolution", "active_area"];

/// Whether `row` shows that its block's table was read. A clock or a temperature also stands in
/// other tables, so it does not.
fn shows_its_table(row: &DraftRow) -> bool {
    match &row.content {
        Content::Row { key, .. } if row.block == Block::Timing => {
            matches!(key, Key::Timing(Axis::Horizontal, _))
        }
        Content::Row { key, .. } => !key.is_any(&["operating_temperature", "storage_temperature"]),
        Content::Interval { .. } => true,
        Content::Todo(_) | Content::Unread(_) | Content::Repeated(_) => false,
    }
}

fn missing_table(sheet: &Sheet, Needed { topic, name, .. }: &Needed) -> DraftRow {
    let headings = || sheet.headings.iter().filter(|heading| heading.topic == *topic);
    if let Some(heading) = headings().find(|heading| heading.has_picture) {
        let text = format!("The {name} on {} is a picture. Copy it by hand.", heading.origin.place);
        DraftRow::todo(&text, Some(heading.origin))
    } else if let Some(heading) = headings().next_back() {
        let text = format!("No {name} could be read. Look at {}.", heading.origin.place);
        DraftRow::todo(&text, Some(heading.origin))
    } else {
        DraftRow::todo(&format!("No {name} was found. If the datasheet has one, copy it."), None)
    }
}

/// The `todo` rows for what `drafted` lacks.
pub(super) fn todos(sheet: &Sheet, drafted: &[DraftRow]) -> Vec<DraftRow> {
    let mut todos = Vec::new();
    for table in &NEEDED_TABLES {
        if !drafted.iter().any(|row| row.block == table.block && shows_its_table(row)) {
            todos.push(missing_table(sheet, table));
        }
    }
    for key in NEEDED_KEYS {
        if !sheet.figures.iter().any(|figure| figure.key.is(key)) {
            let text = format!("Add `{key}` to `general`: it could not be read.");
            todos.push(DraftRow::todo(&text, None));
        }
    }
    todos
}
