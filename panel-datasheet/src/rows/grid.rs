//! A page's words and rules to rows of cells. A merged cell stands in every row that it spans.

use std::collections::BTreeMap;

use super::origin::Place;
use super::row::{Cell, Row};
use crate::pages::page::{Area, Page, Rule, Word};
use crate::pages::words::{lines, phrase};

/// A box that has more than this share of the page's width may be the frame of the page.
const FRAME_WIDTH: f32 = 0.6;
/// It is, if it is also higher than this many points.
const FRAME_HEIGHT: f32 = 100.0;
/// The points by which a cell's side may stop short of its corner.
const CORNER_GAP: f32 = 5.0;
/// The lowest row, in points. Edges that are nearer to each other are one.
const LOWEST_ROW: f32 = 5.0;
/// The points by which a cell may be lower than its row, and still fill it.
const HEIGHT_SLACK: f32 = 2.0;
/// The gap that parts two cells without a rule, as a share of the letters' height.
const CELL_GAP: f32 = 0.9;
/// A page with more rules is a drawing, and no table among them is worth the search.
const MOST_RULES: usize = 5000;
/// On a page with more boxes, none is searched for the boxes in it.
const MOST_BOXES: usize = 2000;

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
    let is_frame = area.width() > FRAME_WIDTH * page.area.width() && area.height() > FRAME_HEIGHT;
    let spans = |rule: &Rule, from: f32, to: f32| {
        rule.from <= from + CORNER_GAP && rule.to >= to - CORNER_GAP
    };
    let closed_sides = [left, right].map(|side| spans(&page.down[side], area.top, area.bottom));
    let closed_ends = [top, bottom].map(|end| spans(&page.across[end], area.left, area.right));
    // The lines of a diagram, or of two tables, also lie around a point. They do not meet.
    let is_closed = if area.height() > FRAME_HEIGHT {
        let slack = area.height() / 5.0;
        let nearly_spans =
            |side: &usize| spans(&page.down[*side], area.top + slack, area.bottom - slack);
        closed_sides.contains(&true)
            && [left, right].iter().all(nearly_spans)
            && closed_ends == [true; 2]
    } else {
        closed_sides.contains(&true) && closed_ends.contains(&true)
    };
    (!is_frame && is_closed).then_some(([left, top, right, bottom], area))
}

/// Whether `area` only frames other boxes, or a line of text.
fn is_only_a_frame(area: &Area, all: &[Area], page: &Page) -> bool {
    let is_inside = |other: &Area| {
        other.height() < area.height() - HEIGHT_SLACK
            && other.width() < area.width() - HEIGHT_SLACK
            && area.has_middle_of(other)
    };
    let is_level = |other: &Area| other != area && other.is_level_with(area);
    let is_wide = area.width() > FRAME_WIDTH * page.area.width();
    all.iter().any(is_inside) || (is_wide && !all.iter().any(is_level))
}

/// The cells in groups that share rules. Each group is a table.
fn tables(cells: Vec<([usize; 4], Cell)>, page: &Page) -> Vec<Vec<Cell>> {
    let mut parents: Vec<usize> = (0..page.down.len() + page.across.len()).collect();
    let root = |parents: &mut [usize], mut rule: usize| {
        while parents[rule] != rule {
            parents[rule] = parents[parents[rule]];
            rule = parents[rule];
        }
        rule
    };
    for ([left, top, right, bottom], _) in &cells {
        for rule in [*right, page.down.len() + top, page.down.len() + bottom] {
            let other = root(&mut parents, rule);
            parents[other] = root(&mut parents, *left);
        }
    }
    let mut groups: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for ([left, ..], cell) in cells {
        groups.entry(root(&mut parents, left)).or_default().push(cell);
    }
    groups.into_values().collect()
}

/// The rows of every table, each with the height at which it is read. A table that stands to the
/// right of another is read after it.
fn in_reading_order(tables: Vec<Vec<Row>>) -> Vec<(f32, Row)> {
    let whole = |rows: &Vec<Row>| rows.iter().map(|row| row.area).reduce(|a, b| a.union(&b));
    let large = tables.iter().filter(|rows| rows.len() > 2);
    let areas: Vec<Area> = large.filter_map(whole).collect();
    let mut ordered = Vec::new();
    for rows in tables {
        let Some(area) = whole(&rows) else { continue };
        let to_the_left =
            areas.iter().filter(|other| other.right <= area.left && other.is_level_with(&area));
        let start = to_the_left.map(|other| other.bottom).fold(f32::MIN, f32::max);
        ordered.extend(rows.into_iter().map(|row| (row.area.middle_y().max(start), row)));
    }
    ordered
}

/// A line outside every box, with a cell for each of its phrases.
fn loose_row(line: &[&Word], page: usize) -> Row {
    let is_close = |a: &&Word, b: &&Word| {
        b.area.left - a.area.right < CELL_GAP * a.area.height().max(b.area.height())
    };
    let cells: Vec<Cell> = line.chunk_by(is_close).map(|words| Cell::of(phrase(words))).collect();
    Row::new(Place::Page(page), phrase(line).area, false, cells)
}

/// A row for each band between two edges of cells. A merged cell reaches beyond its band.
fn ruled_rows(mut cells: Vec<Cell>, page: usize) -> Vec<Row> {
    cells.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
    let mut edges: Vec<f32> =
        cells.iter().flat_map(|cell| [cell.area.top, cell.area.bottom]).collect();
    edges.sort_by(f32::total_cmp);
    edges.dedup_by(|lower, upper| *lower - *upper < LOWEST_ROW);
    let row = |band: &[f32]| {
        let y = band[0].midpoint(band[1]);
        let in_band: Vec<Cell> = cells
            .iter()
            .filter(|cell| cell.area.top < y && y < cell.area.bottom)
            .cloned()
            .collect();
        let area = Area {
            top: band[0],
            bottom: band[1],
            ..in_band.first()?.area.union(&in_band.last()?.area)
        };
        Some(Row::new(Place::Page(page), area, true, in_band))
    };
    edges.windows(2).filter_map(row).collect()
}

/// Whether the text of `loose` stands beside the boxes of `ruled`, as more cells of that row.
fn is_beside(loose: &Row, ruled: &Row) -> bool {
    let is_clear = |cell: &Cell| {
        ruled.cells.iter().all(|other| {
            other.area.shared_width(&cell.area) < 0.0
                || other.area.height() < ruled.area.height() - HEIGHT_SLACK
        })
    };
    ruled.is_ruled
        && ruled.cells.len() > 1
        && ruled.area.top < loose.area.middle_y()
        && loose.area.middle_y() < ruled.area.bottom
        && loose.cells.iter().all(is_clear)
}

/// The rows of the page with this number, from the top.
pub(crate) fn rows(page: &Page, number: usize) -> Vec<Row> {
    let mut boxed: BTreeMap<[usize; 4], (Area, Vec<&Word>)> = BTreeMap::new();
    let mut unboxed = Vec::new();
    let is_drawing = page.across.len() + page.down.len() > MOST_RULES;
    for word in &page.words {
        if !is_drawing
            && let Some((rules, area)) =
                box_around(page, word.area.middle_x(), word.area.middle_y())
        {
            boxed.entry(rules).or_insert((area, Vec::new())).1.push(word);
        } else {
            unboxed.push(word);
        }
    }
    let areas: Vec<Area> = boxed.values().map(|(area, _)| *area).collect();
    let mut cells = Vec::new();
    for (rules, (area, words)) in boxed {
        if areas.len() <= MOST_BOXES && is_only_a_frame(&area, &areas, page) {
            unboxed.extend(words);
        } else {
            let lines = lines(words).iter().map(|line| phrase(line)).collect();
            cells.push((rules, Cell { area, lines }));
        }
    }
    let tables = tables(cells, page).into_iter().map(|cells| ruled_rows(cells, number));
    let mut rows = in_reading_order(tables.collect());
    for line in lines(unboxed) {
        // A table without an outer border has its first and last columns outside any box.
        let loose = loose_row(&line, number);
        if let Some((_, row)) = rows.iter_mut().find(|(_, row)| is_beside(&loose, row)) {
            row.area.left = row.area.left.min(loose.area.left);
            row.area.right = row.area.right.max(loose.area.right);
            row.cells.extend(loose.cells);
            row.cells.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
        } else {
            rows.push((loose.area.middle_y(), loose));
        }
    }
    rows.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    rows.into_iter().map(|(_, row)| row).collect()
}
