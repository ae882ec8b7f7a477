//! A row of cells.

use super::origin::{Medium, Origin, Place, RowNumber};
use crate::pages::page::{Area, Word};

/// A cell with more lines is running text, and no list.
const MOST_LINES: usize = 64;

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
        match (1..self.cells.len()).filter(is_list).max_by_key(line_count) {
            Some(anchor) => self.split_at_lines(anchor),
            None => vec![self.clone()],
        }
    }

    /// A row for each line of the cell at `anchor`.
    /// Another cell gives each the line beside it, and those beside none.
    pub(crate) fn split_at_lines(&self, anchor: usize) -> Vec<Self> {
        let anchors = &self.cells[anchor].lines;
        let part = |cell: &Cell, i: usize| {
            let is_for_all =
                |line: &Word| anchors.iter().all(|other| !line.area.is_level_with(&other.area));
            let lines = match cell.lines.len() {
                1 => cell.lines.clone(),
                len if len == anchors.len() => vec![cell.lines[i].clone()],
                _ => cell
                    .lines
                    .iter()
                    .filter(|line| line.area.is_level_with(&anchors[i].area) || is_for_all(line))
                    .cloned()
                    .collect(),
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
