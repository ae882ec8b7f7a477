//! The rows of the datasheet that gave no row of the draft. Each is a `todo` or a comment.

use panel_compiler::__internal::model::Block;

use super::row::{Content, DraftRow};
use super::spelling::shown;
use crate::figures::figure::{Doubt, Unsure};
use crate::figures::sheet::Sheet;
use crate::tables::printed::{PrintedRow, left_over};
use crate::vocabulary::headings::Topic;

/// The most rows that a draft lists. More would make it longer than a spec may be.
const MOST_ROWS: usize = 1200;

/// The block for the rows of a section.
fn block(topic: Topic) -> Block {
    match topic {
        Topic::General => Block::General,
        Topic::Ratings => Block::AbsoluteMaximum,
        Topic::Electrical => Block::Electrical,
        Topic::Backlight => Block::Backlight,
        Topic::Optical => Block::Optical,
        Topic::Timing | Topic::Bus => Block::Timing,
        Topic::Power => Block::Power,
        Topic::Pins => Block::Connector,
        Topic::Touch | Topic::Other => Block::Top,
    }
}

fn in_doubt(Doubt { block, unsure, label, origin, .. }: &Doubt, sheet: &Sheet) -> DraftRow {
    let part = match unsure {
        Unsure::Columns => "its columns",
        Unsure::WhichColumn => "its column",
        Unsure::Unit => "its unit",
        Unsure::Remark => "its remark",
    };
    let position = sheet.printed.binary_search_by_key(&origin.number, |row| row.origin.number);
    let printed = position.map(|at| format!(" {}", sheet.printed[at].text)).unwrap_or_default();
    let place = origin.place;
    let text =
        format!("Copy \"{label}\" from {place}: {part} could not be read for sure.{printed}");
    DraftRow::todo(&text, Some(*origin)).within(*block)
}

fn not_read(row: &PrintedRow) -> DraftRow {
    let (place, origin) = (row.origin.place, Some(row.origin));
    if row.matters() {
        let text = format!("{place} has a row that was not read: {}", row.text);
        DraftRow::todo(&text, origin).within(block(row.topic))
    } else {
        let content = Content::Unread(format!("{place}: {}", shown(&row.text)));
        DraftRow::new(block(row.topic), content, origin)
    }
}

/// A row for each of the sheet's that `drafted` does not account for.
pub(super) fn rows(sheet: &Sheet, drafted: &[DraftRow]) -> Vec<DraftRow> {
    let mut rows: Vec<DraftRow> = sheet.doubts.iter().map(|doubt| in_doubt(doubt, sheet)).collect();
    let taken: Vec<_> = drafted.iter().chain(&rows).filter_map(|row| row.origin).collect();
    rows.extend(left_over(&sheet.printed, taken.into_iter()).into_iter().map(not_read));
    if rows.len() > MOST_ROWS {
        rows.sort_by_key(DraftRow::is_comment);
        let count = rows.split_off(MOST_ROWS).len();
        let text = format!("{count} more rows were not read. They are too many to list.");
        rows.push(DraftRow::todo(&text, None));
    }
    rows
}
