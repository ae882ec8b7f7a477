//! One walk through a datasheet's rows, which follows its headings and its tables' headers.

use super::edid_table;
use super::entry::{Entry, entries};
use super::header::Header;
use super::pins::{self, PinRow};
use super::sections::Sections;
use crate::error::EdidTableError;
use crate::pages::page::Page;
use crate::rows::origin::{Origin, Place};
use crate::rows::row::Row;
use crate::vocabulary::headings::{REVISION, Topic};

/// A heading's picture starts at most this many points above it.
const PICTURE_ABOVE: f32 = 20.0;
/// It starts at most this many points below it.
const PICTURE_BELOW: f32 = 120.0;
/// It has more than this share of the page's width, which a logo has not.
const PICTURE_WIDTH: f32 = 0.35;

/// The heading of a section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heading {
    pub(crate) topic: Topic,
    pub(crate) origin: Origin,
    pub(crate) has_picture: bool,
}

/// What a row is to the table or the section that it stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Heading,
    Header,
    /// A row of a table of limits. It has entries.
    Limits,
    /// A row of any other table, or running text.
    Other,
}

/// A row, with what the walk found out about it.
pub(crate) struct BodyRow {
    pub(crate) row: Row,
    pub(crate) topic: Topic,
    pub(crate) part: Part,
    /// Whether it may be a label and a value of the general description.
    pub(crate) may_describe: bool,
}

/// The bytes of the EDID table, and where it starts.
#[derive(Debug)]
pub(crate) struct PrintedEdid {
    pub(crate) bytes: Vec<u8>,
    pub(crate) origin: Origin,
}

/// A datasheet's sections and tables.
pub(crate) struct Body {
    /// Every row, in order.
    pub(crate) rows: Vec<BodyRow>,
    pub(crate) headings: Vec<Heading>,
    /// The entries of every table of limits, in order.
    pub(crate) entries: Vec<Entry>,
    /// Each table that counts up from 1, as a pin table does.
    pub(crate) pin_tables: Vec<Vec<PinRow>>,
    pub(crate) edid: Result<Option<PrintedEdid>, EdidTableError>,
}

fn has_picture_below(row: &Row, pages: &[Page]) -> bool {
    let Place::Page(number) = row.place else { return false };
    let Some(page) = pages.get(number - 1) else { return false };
    page.pictures.iter().any(|picture| {
        picture.top > row.area.top - PICTURE_ABOVE
            && picture.top < row.area.bottom + PICTURE_BELOW
            && picture.width() > PICTURE_WIDTH * page.area.width()
    })
}

fn edid(rows: &[Row]) -> Result<Option<PrintedEdid>, EdidTableError> {
    let lines: Vec<String> = rows.iter().map(|row| row.texts().join("\t")).collect();
    let Some(table) = edid_table::read(&lines.join("\n"))? else { return Ok(None) };
    let origin = rows[(table.line - 1).min(rows.len() - 1)].origin();
    Ok(Some(PrintedEdid { bytes: table.bytes, origin }))
}

/// Reads `rows`. `pages` has the pictures, and is empty for a text.
pub(crate) fn read(rows: Vec<Row>, pages: &[Page]) -> Body {
    let mut body = Body {
        rows: Vec::new(),
        headings: Vec::new(),
        entries: Vec::new(),
        pin_tables: pins::tables(&rows),
        edid: edid(&rows),
    };
    let mut sections = Sections::default();
    let mut header: Option<Header> = None;
    let mut table = 0;
    for row in rows {
        let row_entries = match &header {
            Some(header) => entries(header, &row, sections.topic, table),
            None => Vec::new(),
        };
        let has_figures = row_entries.iter().any(|entry| entry.cells.may_have_digits())
            && (row.is_ruled || row.cells.len() > 1);
        let above = body.rows.last().map(|above| &above.row);
        let (part, may_describe) = if let Some(new) = Header::new(&row, above) {
            header = Some(new);
            table += 1;
            (Part::Header, false)
        } else if has_figures {
            body.entries.extend(row_entries);
            (Part::Limits, !row.is_ruled && sections.topic == Topic::General)
        } else if let Some(topic) = sections.follow(&row) {
            let has_picture = has_picture_below(&row, pages);
            body.headings.push(Heading { topic, origin: row.origin(), has_picture });
            // A numbered heading ends the table above it.
            if !row.is_ruled && row.text().starts_with(|c: char| c.is_ascii_digit()) {
                header = None;
            }
            (Part::Heading, true)
        } else {
            body.entries.extend(row_entries);
            (Part::Other, sections.topic != Topic::Touch && !REVISION.is_match(&row.text()))
        };
        body.rows.push(BodyRow { row, topic: sections.topic, part, may_describe });
    }
    body
}
