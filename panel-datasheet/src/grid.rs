//! A page's words and rules to rows of cells. A merged cell stands in every row that it spans.

use std::collections::BTreeMap;

use super::Origin;
use super::page::{Area, Page, Rule, Word};
use super::words::{lines, phrase};
use crate::place::Place;

/// A box with its lines of text, or a phrase that stands apart in a line.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) area: Area,
    pub(super) lines: Vec<Word>,
}

impl Cell {
    pub(super) fn of(line: Word) -> Self {
        Self { area: line.area, lines: vec![line] }
    }

    pub(super) fn text(&self) -> String {
        self.lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" ")
    }
}

/// A row of a table, or a line of text.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) place: Place,
    pub(super) area: Area,
    /// Whether the cells have borders, so that each fills its column.
    pub(super) is_ruled: bool,
    pub(super) cells: Vec<Cell>,
}

impl Row {
    /// A row for each line of the cell at `anchor`. Another cell gives each the line beside it, and those beside none.
    pub(super) fn split_at_lines(&self, anchor: usize) -> Vec<Self> {
        let anchors = &self.cells[anchor].lines;
        let own = |cell: &Cell, i: usize| {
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
            cells: self.cells.iter().map(|cell| own(cell, i)).collect(),
            ..*self
        };
        if (2..=64).contains(&anchors.len()) {
            (0..anchors.len()).map(row).collect()
        } else {
            vec![self.clone()]
        }
    }

    pub(super) fn origin(&self) -> Origin {
        Origin { place: self.place, area: self.area }
    }

    pub(super) fn text(&self) -> String {
        self.cells.iter().map(Cell::text).collect::<Vec<_>>().join(" ")
    }
}

/// The nearest rules before and after `at` that pass `along`, by their positions.
fn between(rules: &[Rule], at: f32, along: f32) -> Option<[usize; 2]> {
    let passes = |i: &usize| rules[*i].from <= along && along <= rules[*i].to;
    let next = rules.partition_point(|rule| rule.at < at);
    Some([(0..next).rev().find(passes)?, (next..rules.len()).find(passes)?])
}

/// The four rules around a point, unless they are only the frame of the page.
fn box_around(page: &Page, x: f32, y: f32) -> Option<([usize; 4], Area)> {
    let [top, bottom] = between(&page.across, y, x)?;
    let [left, right] = between(&page.down, x, y)?;
    let area = Area {
        left: page.down[left].at,
        top: page.across[top].at,
        right: page.down[right].at,
        bottom: page.across[bottom].at,
    };
    let is_frame = area.width() > 0.6 * page.area.width() && area.height() > 100.0;
    let spans = |rule: &Rule, from: f32, to: f32| rule.from <= from + 5.0 && rule.to >= to - 5.0;
    let is_closed =
        [left, right].iter().any(|&side| spans(&page.down[side], area.top, area.bottom));
    (!is_frame && is_closed).then_some(([left, top, right, bottom], area))
}

/// A line's phrases: a gap wider than a letter is high starts a new one.
fn loose_row(line: &[&Word], page: usize) -> Row {
    let is_close = |a: &&Word, b: &&Word| {
        b.area.left - a.area.right < 0.9 * a.area.height().max(b.area.height())
    };
    let cells: Vec<Cell> = line.chunk_by(is_close).map(|words| Cell::of(phrase(words))).collect();
    Row { place: Place::Page(page), area: phrase(line).area, is_ruled: false, cells }
}

/// A row for each band that is the lowest of some cell's own. Its other cells may reach beyond it.
fn ruled_rows(mut cells: Vec<Cell>, page: usize) -> Vec<Row> {
    cells.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
    let mut edges: Vec<f32> =
        cells.iter().flat_map(|cell| [cell.area.top, cell.area.bottom]).collect();
    edges.sort_by(f32::total_cmp);
    edges.dedup_by(|lower, upper| *lower - *upper < 5.0);
    let row = |band: &[f32]| {
        let y = band[0].midpoint(band[1]);
        let own: Vec<Cell> = cells
            .iter()
            .filter(|cell| cell.area.top < y && y < cell.area.bottom)
            .cloned()
            .collect();
        let area =
            Area { top: band[0], bottom: band[1], ..own.first()?.area.with(&own.last()?.area) };
        Some(Row { place: Place::Page(page), area, is_ruled: true, cells: own })
    };
    edges.windows(2).filter_map(row).collect()
}

/// The rows of the page with this number, from the top.
pub(super) fn rows(page: &Page, number: usize) -> Vec<Row> {
    let mut boxed: BTreeMap<[usize; 4], (Area, Vec<&Word>)> = BTreeMap::new();
    let mut loose = Vec::new();
    // A drawing has thousands of lines, and no table among them is worth the search.
    let is_drawing = page.across.len() + page.down.len() > 5000;
    for word in &page.words {
        match (!is_drawing).then(|| box_around(page, word.area.x(), word.area.y())).flatten() {
            Some((rules, area)) => boxed.entry(rules).or_insert((area, Vec::new())).1.push(word),
            None => loose.push(word),
        }
    }
    let cell = |(area, words): (Area, Vec<&Word>)| Cell {
        area,
        lines: lines(words).iter().map(|line| phrase(line)).collect(),
    };
    let mut rows = ruled_rows(boxed.into_values().map(cell).collect(), number);
    for line in lines(loose) {
        // A table without an outer border has its first and last columns outside any box.
        let own = loose_row(&line, number);
        let is_beside = |row: &&mut Row| {
            row.is_ruled
                && row.cells.len() > 1
                && row.area.top < own.area.y()
                && own.area.y() < row.area.bottom
                && own.cells.iter().all(|cell| {
                    row.cells.iter().all(|other| {
                        other.area.shared_width(&cell.area) < 0.0
                            || other.area.height() < row.area.height() - 2.0
                    })
                })
        };
        match rows.iter_mut().find(is_beside) {
            Some(row) => {
                row.area = Area {
                    left: row.area.left.min(own.area.left),
                    right: row.area.right.max(own.area.right),
                    ..row.area
                };
                row.cells.extend(own.cells);
                row.cells.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
            }
            None => rows.push(own),
        }
    }
    rows.sort_by(|a, b| a.area.y().total_cmp(&b.area.y()));
    rows
}

/// `rows` without the headers and footers, which stand at one height on many pages.
#[allow(clippy::cast_possible_truncation, reason = "the cast saturates, far beyond any page")]
pub(super) fn without_margins(mut rows: Vec<Row>, pages: usize) -> Vec<Row> {
    let key = |row: &Row| {
        (
            row.text().chars().filter(char::is_ascii_alphabetic).collect::<String>(),
            (row.area.top / 8.0) as i32,
        )
    };
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    for row in &rows {
        *counts.entry(key(row)).or_default() += 1;
    }
    rows.retain(|row| {
        let own = key(row);
        own.0.is_empty() || counts[&own] < (pages / 3).max(4)
    });
    rows
}
