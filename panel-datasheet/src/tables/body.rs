//! One walk through a datasheet's rows, which follows its headings and its tables' headers.

use std::collections::BTreeSet;

use super::edid_table;
use super::entry::{Entry, entries, join_turned};
use super::extent::{self, Section};
use super::header::Header;
use super::pins::{self, PinRow};
use super::printed::is_of_colors;
use super::sections::{Sections, pages_of_contents};
use super::topics;
use crate::error::EdidTableError;
use crate::pages::page::Page;
use crate::rows::origin::Origin;
use crate::rows::row::Row;
use crate::vocabulary::headings::{DRAWING, REVISION, Topic};

/// The heading of a section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heading {
    pub(crate) topic: Topic,
    pub(crate) origin: Origin,
    pub(crate) is_of_a_drawing: bool,
}

/// What a row is to the table or the section that it stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// A row on a page that lists the sections.
    Contents,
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
    pub(crate) sections: Vec<Section>,
    /// The pages that have a title or a caption about the power sequence.
    pub(crate) power_pages: BTreeSet<usize>,
    /// The entries of every table of limits, in order.
    pub(crate) entries: Vec<Entry>,
    /// Each table that counts up from 1, as a pin table does.
    pub(crate) pin_tables: Vec<Vec<PinRow>>,
    pub(crate) edid: Result<Option<PrintedEdid>, EdidTableError>,
}

fn edid(rows: &[Row]) -> Result<Option<PrintedEdid>, EdidTableError> {
    let lines: Vec<String> = rows.iter().map(|row| row.texts().join("\t")).collect();
    let Some(table) = edid_table::read(&lines.join("\n"))? else { return Ok(None) };
    let origin = rows[(table.line - 1).min(rows.len() - 1)].origin();
    Ok(Some(PrintedEdid { bytes: table.bytes, origin }))
}

/// Reads `rows`. `pages` has the pictures, and is empty for a text.
pub(crate) fn read(rows: Vec<Row>, pages: &[Page]) -> Body {
    let contents = pages_of_contents(&rows);
    let is_contents = |row: &Row| contents.contains(&row.place);
    let mut body = Body {
        rows: Vec::new(),
        sections: Vec::new(),
        power_pages: topics::pages_about_power(rows.iter().filter(|row| !is_contents(row))),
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
            Some(header) if !is_of_colors(&row) => entries(header, &row, sections.topic, table),
            _ => Vec::new(),
        };
        let has_figures = row_entries.iter().any(|entry| entry.cells.may_have_digits())
            && (row.is_ruled || row.cells.len() > 1);
        let above = body.rows.last().map(|above| &above.row);
        let (part, may_describe) = if is_contents(&row) {
            (Part::Contents, true)
        } else if let Some(mut new) = Header::new(&row, above, sections.topic) {
            if !header.is_some_and(|earlier| new.continue_from(&earlier)) {
                table += 1;
            }
            header = Some(new);
            (Part::Header, false)
        } else if has_figures {
            body.entries.extend(row_entries);
            let is_in_words =
                header.as_ref().is_some_and(Header::is_one_value) && sections.topic != Topic::Touch;
            (Part::Limits, is_in_words || (!row.is_ruled && sections.topic == Topic::General))
        } else if let Some(topic) = sections.follow(&row) {
            let is_of_a_drawing = DRAWING.is_match(&row.text().to_lowercase());
            body.headings.push(Heading { topic, origin: row.origin(), is_of_a_drawing });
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
    join_turned(&mut body.entries);
    topics::correct(&mut body.entries, &body.power_pages);
    body.sections = extent::sections(&body.rows, pages);
    body
}
