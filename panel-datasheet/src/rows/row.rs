//! A row of cells.

use super::origin::{Medium, Origin, Place, RowNumber};
use crate::pages::page::{Area, Word};

/// A cell with more lines is running text, and no list.
const MOST_LINES: usize = 64;
/// Beside fewer lines, a label that has more lines is one label that wraps.
const FEWEST_LINES_OF_A_LONG_LIST: usize = 5;

/// A box with its lines of text, or a phrase that stands apart in a line.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) area: Area,
    pub(crate) lines: Vec<Word>,
}

impl Cell {
    pub(crate) fn of(line: Word) -> Self {
        Self { area: line.area, lines: vec![line] }
    }

    pub(crate) fn text(&self) -> String {
        self.lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" ")
    }
}

/// Whether a `line` of `cell` is part of the row of the anchor at `at`.
fn is_in_row(line: &Word, cell: &Cell, anchors: &[Word], at: usize) -> bool {
    let is_level = |a: &Word, b: &Word| a.area.is_level_with(&b.area);
    if anchors.iter().any(|anchor| is_level(line, anchor)) {
        return is_level(line, &anchors[at]);
    }
    let distance = |i: &usize| (anchors[*i].area.middle_y() - line.area.middle_y()).abs();
    let has_line = |i: usize| cell.lines.iter().any(|other| is_level(other, &anchors[i]));
    let nearest = (0..anchors.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    // In a list, a row without a line of its own has its label around it.
    match nearest.filter(|i| !has_line(*i) && distance(i) < line.area.height()) {
        Some(owner) if (0..anchors.len()).filter(|i| has_line(*i)).count() > 1 => owner == at,
        _ => true,
    }
}

/// A row of a table, or a line of text.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) number: RowNumber,
    pub(crate) medium: Medium,
    pub(crate) area: Area,
    /// Whether the cells have borders, so that each fills its column.
    pub(crate) is_ruled: bool,
    pub(crate) cells: Vec<Cell>,
}

impl Row {
    /// A row that has no number yet.
    pub(crate) fn new(place: Place, area: Area, is_ruled: bool, cells: Vec<Cell>) -> Self {
        Self { place, number: RowNumber::default(), medium: Medium::Text, area, is_ruled, cells }
    }

    /// The row's lines. Where a table has no rules between its rows, each cell is a list.
    pub(crate) fn lines(&self) -> Vec<Self> {
        let line_count = |i: &usize| self.cells[*i].lines.len();
        let is_list = |i: &usize| line_count(i) > 1 && line_count(&0) >= line_count(i);
        // A long list may have labels whose values stand elsewhere. Each is still a row.
        let has_a_label_each = |i: usize| {
            let is_labelled = |line: &Word| {
                self.cells[0].lines.iter().any(|label| label.area.is_level_with(&line.area))
            };
            line_count(&i) >= FEWEST_LINES_OF_A_LONG_LIST
                && self.cells[i].lines.iter().all(is_labelled)
        };
        match (1..self.cells.len()).filter(is_list).max_by_key(line_count) {
            Some(anchor) if has_a_label_each(anchor) => self.split_at_lines(0),
            Some(anchor) => self.split_at_lines(anchor),
            None => vec![self.clone()],
        }
    }

    /// A row for each line of the cell at `anchor`.
    /// Another cell gives each the line beside it. A line beside none is for the row that it wraps
    /// around, or else for all.
    pub(crate) fn split_at_lines(&self, anchor: usize) -> Vec<Self> {
        let anchors = &self.cells[anchor].lines;
        let part = |cell: &Cell, i: usize| {
            let lines = match cell.lines.len() {
                1 => cell.lines.clone(),
                len if len == anchors.len() => vec![cell.lines[i].clone()],
                _ => {
                    let is_of_row = |line: &&Word| is_in_row(line, cell, anchors, i);
                    cell.lines.iter().filter(is_of_row).cloned().collect()
                }
            };
            Cell { area: cell.area, lines }
        };
        let row = |i: usize| Self {
            area: Area { top: anchors[i].area.top, bottom: anchors[i].area.bottom, ..self.area },
            cells: self.cells.iter().map(|cell| part(cell, i)).collect(),
            number: RowNumber { line: i + 1, ..self.number },
            ..*self
        };
        if (2..=MOST_LINES).contains(&anchors.len()) {
            (0..anchors.len()).map(row).collect()
        } else {
            vec![self.clone()]
        }
    }

    pub(crate) fn origin(&self) -> Origin {
        Origin { place: self.place, area: self.area, medium: self.medium, number: self.number }
    }

    /// The text of each cell.
    pub(crate) fn texts(&self) -> Vec<String> {
        self.cells.iter().map(Cell::text).collect()
    }

    pub(crate) fn text(&self) -> String {
        self.texts().join(" ")
    }

    /// The row as a draft quotes it.
    pub(crate) fn printed(&self) -> String {
        let mut texts = self.texts();
        texts.retain(|text| !text.is_empty());
        texts.join(" | ")
    }
}
