//! A `todo` for each section that gave no figure, for each picture, and for each table and figure
//! that a bring-up needs but lacks.

use panel_compiler::__internal::model::Block;

use super::row::{Content, DraftRow};
use crate::figures::sheet::Sheet;
use crate::rows::origin::{Origin, Place, RowNumber};
use crate::tables::extent::Section;
use crate::vocabulary::headings::Topic;
use crate::vocabulary::key::{Axis, Key};

/// A `todo` names at most this many pages of one section.
const MOST_PAGES: usize = 4;
/// A heading that so few rows follow, and no picture, only stands over further headings.
const MOST_ROWS_OF_A_TITLE: usize = 2;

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

const NEEDED_KEYS: [&str; 3] = ["resolution", "active_area", "operating_temperature"];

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

/// The places of `origins`, in order and each once.
fn places(origins: impl IntoIterator<Item = Place>) -> String {
    let mut places: Vec<Place> = origins.into_iter().collect();
    places.sort_by_key(|place| place.number());
    places.dedup();
    places.iter().map(Place::to_string).collect::<Vec<_>>().join(", ")
}

/// The first pages of a section, and those of its pictures.
fn pages(section: &Section) -> Vec<Place> {
    let (start, end) = (section.start.place, section.end.place);
    if !start.is_a_page() {
        return vec![start];
    }
    let pages = (start.number()..=end.number()).take(MOST_PAGES).map(Place::Page);
    pages.chain(section.pictures.iter().map(|picture| picture.place)).collect()
}

/// A `todo` about a whole section. It stands for no row, not even for the heading.
fn about(text: &str, origin: Origin) -> DraftRow {
    DraftRow::todo(text, Some(Origin { number: RowNumber::NONE, ..origin }))
}

/// What a `todo` says about the pictures that it names.
fn limit_of_pictures(sheet: &Sheet) -> &'static str {
    if sheet.is_searched {
        "A picture may hold more than was read."
    } else {
        "Pictures are read only with --ocr."
    }
}

/// The `todo` rows for the sections about one table.
fn of_table(sheet: &Sheet, needed: &Needed, drafted: &[DraftRow]) -> Vec<DraftRow> {
    let Needed { block, topic, name } = needed;
    let is_read = drafted.iter().any(|row| row.block == *block && shows_its_table(row))
        && (*block != Block::Power || sheet.power_table().next().is_some());
    let is_about_it = |section: &&Section| {
        section.topic == *topic || (section.topic == Topic::Bus && *topic == Topic::Timing)
    };
    let is_silent = |section: &&Section| {
        let rows = section.end.number.row - section.start.number.row;
        let mut origins = drafted.iter().filter_map(|row| row.origin);
        let is_title = rows <= MOST_ROWS_OF_A_TITLE && section.pictures.is_empty();
        !is_read || !(is_title || origins.any(|origin| section.holds(&origin)))
    };
    let (silent, others): (Vec<&Section>, Vec<&Section>) =
        sheet.sections.iter().filter(is_about_it).partition(is_silent);
    let has_rows = sheet.doubts.iter().any(|doubt| doubt.block == *block)
        || sheet.figures.iter().any(|figure| figure.block == *block && figure.is_in_its_section);
    let mut todos = Vec::new();
    if let Some(first) = silent.first() {
        let pages = places(silent.iter().flat_map(|section| pages(section)));
        let mut text = if is_read {
            format!(
                "Look at {pages}: a section there may hold more of the {name}, and gave nothing."
            )
        } else if has_rows {
            format!("Only a part of the {name} could be read. Look at {pages}.")
        } else {
            format!("No {name} could be read. Look at {pages}.")
        };
        if silent.iter().any(|section| !section.pictures.is_empty()) {
            text = format!("{text} {}", limit_of_pictures(sheet));
        }
        todos.push(about(&text, first.start));
    } else if !is_read && has_rows {
        let text = format!("Only a part of the {name} was found. If there is more, copy it.");
        todos.push(DraftRow::todo(&text, None));
    } else if !is_read {
        let mut text = format!("No {name} was found. If the datasheet has one, copy it.");
        let drawings = sheet.headings.iter().filter(|heading| heading.is_of_a_drawing);
        let pages = places(drawings.map(|heading| heading.origin.place));
        if matches!(block, Block::Backlight | Block::Connector) && !pages.is_empty() {
            text = format!("{text} The drawing may have its figures: look at {pages}.");
        }
        todos.push(DraftRow::todo(&text, None));
    }
    let pictures: Vec<Origin> =
        others.iter().flat_map(|section| section.pictures.clone()).collect();
    if let Some(first) = pictures.first() {
        let pages = places(pictures.iter().map(|picture| picture.place));
        let text =
            format!("Look at the pictures near the {name} ({pages}). {}", limit_of_pictures(sheet));
        todos.push(about(&text, *first));
    }
    todos
}

/// The `todo` rows for what `drafted` lacks.
pub(super) fn todos(sheet: &Sheet, drafted: &[DraftRow]) -> Vec<DraftRow> {
    let mut todos: Vec<DraftRow> =
        NEEDED_TABLES.iter().flat_map(|table| of_table(sheet, table, drafted)).collect();
    if let Some(list) = &sheet.list {
        let pages = places(list.ends.map(|end| end.place));
        let text = format!(
            "A list of commands is printed on {pages}. Make sure that `commands` has all of it."
        );
        todos.push(about(&text, list.ends[0]));
    }
    // A table's heading may be in its picture.
    let is_missing = |table: &Needed| drafted.iter().all(|row| row.block != table.block);
    let is_elsewhere =
        |section: &&Section| matches!(section.topic, Topic::General | Topic::Optical);
    let sections = sheet.sections.iter().filter(is_elsewhere);
    let pictures: Vec<Origin> = sections.flat_map(|section| section.pictures.clone()).collect();
    if let Some(first) = pictures.first().filter(|_| NEEDED_TABLES.iter().any(is_missing)) {
        let pages = places(pictures.iter().map(|picture| picture.place));
        let limit = limit_of_pictures(sheet);
        let text = format!("A missing table may be in a picture: look at {pages}. {limit}");
        todos.push(about(&text, *first));
    }
    let general = sheet.sections.iter().filter(|section| section.topic == Topic::General);
    let hint = match places(general.flat_map(pages)) {
        pages if pages.is_empty() => pages,
        pages => format!(" Look at {pages}."),
    };
    for key in NEEDED_KEYS {
        if !sheet.figures.iter().any(|figure| figure.key.is(key)) {
            let text = format!("Add `{key}` to `general`: it could not be read.{hint}");
            todos.push(DraftRow::todo(&text, None));
        }
    }
    todos
}
