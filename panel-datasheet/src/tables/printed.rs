//! Every row of every table, whether or not a reader knows it. What no reader takes is unread.

use std::collections::BTreeSet;

use panel_compiler::__internal::model::COLUMNS;

use super::body::{Body, BodyRow, Part};
use super::entry::{Cells, Entry};
use crate::pattern::pattern;
use crate::rows::origin::{Origin, RowNumber};
use crate::rows::row::Row;
use crate::vocabulary::columns::{COLUMN_TITLE, DIAGRAM_LABEL, TITLE_BLOCK};
use crate::vocabulary::headings::{CONTENTS_LINE, Topic};

/// A line without borders that has fewer cells is running text, or a caption.
const FEWEST_LOOSE_CELLS: usize = 3;

/// A row with this many zeros and ones lists the bits of a colour.
const FEWEST_COLOR_BITS: usize = 12;
/// The points by which the boxes of one table may miss each other.
const ALIGNMENT: f32 = 3.0;

/// A row of a table, as it is printed.
#[derive(Clone, Debug)]
pub struct PrintedRow {
    /// Where it stands.
    pub origin: Origin,
    /// Its cells, with `|` between them.
    pub text: String,
    pub(crate) topic: Topic,
    /// Whether it gives a figure or a pin, as far as its shape tells.
    pub(crate) has_figures: bool,
}

impl PrintedRow {
    /// Whether a board could get it wrong.
    pub fn matters(&self) -> bool {
        self.has_figures
            && !matches!(self.topic, Topic::General | Topic::Optical | Topic::Touch | Topic::Other)
    }
}

/// Whether `row` is one of the table that lists the bits of each colour. It gives no figure.
pub(super) fn is_of_colors(row: &Row) -> bool {
    let texts = row.texts();
    let bits = texts.iter().filter(|text| pattern!(r"^[01:LH]( ?[01:LH])*$").is_match(text));
    let names = pattern!(r"\b[RGB]\d\b").find_iter(&texts.join(" ")).count();
    bits.map(|text| text.replace(' ', "").len()).sum::<usize>() >= FEWEST_COLOR_BITS
        || (names >= FEWEST_COLOR_BITS && !texts[0].starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether the rows are boxes of one table, one right above the other. A diagram's are not.
fn is_stacked(upper: &Row, lower: &Row) -> bool {
    let is_near = |a: f32, b: f32| (a - b).abs() < ALIGNMENT;
    upper.is_ruled
        && lower.is_ruled
        && is_near(upper.area.bottom, lower.area.top)
        && (is_near(upper.area.left, lower.area.left)
            || is_near(upper.area.right, lower.area.right))
        && lower.cells.windows(2).any(|pair| is_near(pair[0].area.right, pair[1].area.left))
}

fn is_in_a_table(row: &Row, topic: Topic, has_neighbour: bool) -> bool {
    let texts = row.texts();
    let is_header = texts.iter().filter(|text| COLUMN_TITLE.is_match(text)).count() > 1;
    // The dashes of a table's empty cells look like those that lead to a page number.
    let is_contents = CONTENTS_LINE.is_match(&row.text()) && !(row.is_ruled && texts.len() > 2);
    if texts.len() < 2 || is_header || is_contents || is_of_colors(row) {
        return false;
    }
    let is_long = texts.len() >= FEWEST_LOOSE_CELLS;
    let may_be_loose = is_long || matches!(topic, Topic::General | Topic::Pins);
    has_neighbour || (has_figures(row, topic) && (row.is_ruled || may_be_loose))
}

fn has_figures(row: &Row, topic: Topic) -> bool {
    let texts = row.texts();
    let has_word = |text: &String| pattern!(r"^\W*([A-Za-z一-龥]{2}|[TtRGBD]\d)").is_match(text);
    let is_figure = |text: &String| {
        pattern!(r"^[(<>≤≥±+-]* ?\d").is_match(text) && !DIAGRAM_LABEL.is_match(text)
    };
    if texts.iter().any(|text| TITLE_BLOCK.is_match(text)) {
        return false;
    }
    if topic == Topic::Pins {
        let is_symbol = has_word(&texts[1]) || pattern!(r"^[A-Z]\d?[+-]?$").is_match(&texts[1]);
        return pattern!(r"^\d+[A-Z]?( ?[~,-] ?\d+)*$").is_match(&texts[0]) && is_symbol;
    }
    texts.iter().position(has_word).is_some_and(|label| texts[label..].iter().any(is_figure))
}

fn ends_with_a_page(row: &Row) -> bool {
    row.cells.last().is_some_and(|cell| pattern!(r"^[\d ()~-]+$").is_match(&cell.text()))
}

/// Whether `row` is one of the EDID table, which starts with an address.
fn has_address(row: &Row) -> bool {
    let is_address = |text: &String| pattern!(r"(?i)^(0x)?[0-9a-f]{1,3}h?\b").is_match(text);
    row.texts().iter().take(3).any(is_address)
}

/// An entry as it is printed. Empty cells are not, so it then says which column a value is in.
fn quoted(entry: &Entry) -> String {
    match &entry.cells {
        Cells::Limits(texts) if texts.iter().flatten().any(String::is_empty) => {
            let filled = COLUMNS.iter().zip(texts).filter_map(|(name, text)| {
                text.as_ref().filter(|text| !text.is_empty()).map(|_| *name)
            });
            format!("{} (under {})", entry.printed, filled.collect::<Vec<_>>().join(", "))
        }
        _ => entry.printed.clone(),
    }
}

/// The rows of all tables, in order. Those of an EDID that was read whole are left out.
pub(crate) fn rows(body: &Body) -> Vec<PrintedRow> {
    let mut printed = Vec::new();
    let mut with_entries = BTreeSet::new();
    for entry in &body.entries {
        // Text below a table may also stand under its columns.
        if entry.cells.may_have_digits() && pattern!(r"[A-Za-z一-龥].*\|").is_match(&entry.printed)
        {
            with_entries.insert(entry.origin.number.row);
            printed.push(PrintedRow {
                origin: entry.origin,
                text: quoted(entry),
                topic: entry.topic,
                has_figures: true,
            });
        }
    }
    let edid_start = body.edid.iter().flatten().next().map(|edid| edid.origin.number);
    let mut is_in_edid = false;
    for (at, BodyRow { row, topic, part, .. }) in body.rows.iter().enumerate() {
        let has_neighbour = body.rows[at.saturating_sub(1)..body.rows.len().min(at + 2)]
            .windows(2)
            .any(|pair| is_stacked(&pair[0].row, &pair[1].row));
        is_in_edid = edid_start == Some(row.number) || (is_in_edid && *part != Part::Heading);
        let is_table_row = row.is_ruled && row.cells.len() > 2;
        let is_heading = match part {
            Part::Heading => !is_table_row,
            Part::Contents => !is_table_row || ends_with_a_page(row),
            _ => false,
        };
        if is_in_edid && has_address(row) {
            printed.retain(|known| known.origin.number.row != row.number.row);
        } else if *part != Part::Header
            && !is_heading
            && !with_entries.contains(&row.number.row)
            && is_in_a_table(row, *topic, has_neighbour)
        {
            printed.extend(row.lines().iter().map(|line| PrintedRow {
                origin: line.origin(),
                text: line.printed(),
                topic: *topic,
                has_figures: has_figures(line, *topic),
            }));
        }
    }
    printed.sort_by_key(|row| row.origin.number);
    printed
}

/// The rows that none of the `taken` origins stands for.
pub(crate) fn left_over(
    rows: &[PrintedRow],
    taken: impl Iterator<Item = Origin>,
) -> Vec<&PrintedRow> {
    let taken: BTreeSet<RowNumber> = taken.map(|origin| origin.number).collect();
    let is_taken = |number: RowNumber| {
        let line = RowNumber { set: 0, ..number };
        let row = RowNumber { line: 0, ..line };
        // One reader may take a row whole, and another line by line.
        let has_taken_part = taken.range(row..).next().is_some_and(|next| next.row == row.row);
        [number, line, row].iter().any(|number| taken.contains(number))
            || (number.line == 0 && number.set == 0 && has_taken_part)
    };
    let mut left: Vec<&PrintedRow> =
        rows.iter().filter(|row| !is_taken(row.origin.number)).collect();
    // A row stands here once for each set of limits.
    left.dedup_by(|a, b| a.origin.number.row == b.origin.number.row && a.text == b.text);
    left
}
