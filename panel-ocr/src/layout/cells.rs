//! Ruling lines to cells, and cells to tables.

use super::phrases::{self, Phrase};
use super::rules::{Rule, Rules};
use crate::raster::ink::Ink;
use crate::raster::rect::Rect;

/// The lowest and the narrowest cell.
const SMALLEST_CELL: u32 = 14;
/// A picture with more boxes is a drawing, or squared paper.
const MOST_CELLS: usize = 4000;

/// Cells that share their sides.
pub(crate) struct Table {
    /// Each reaches to the middle of its lines.
    pub(crate) cells: Vec<Rect>,
    pub(crate) phrases: Vec<Phrase>,
}

/// The smallest box whose upper left corner is where `top` meets `left`.
fn box_at(top: Rule, left: Rule, right_of_it: &[Rule], rules: &Rules) -> Option<Rect> {
    let is_bottom = |rule: &&Rule| rule.at >= top.at + SMALLEST_CELL && rule.meets(left);
    rules.across.iter().filter(is_bottom).find_map(|bottom| {
        let is_right = |rule: &&Rule| rule.at >= left.at + SMALLEST_CELL && rule.meets(*bottom);
        let right = right_of_it.iter().find(is_right)?;
        Some(Rect { left: left.at, top: top.at, right: right.at, bottom: bottom.at })
    })
}

/// The boxes that the lines close, and that hold no other box.
fn boxes(rules: &Rules) -> Vec<Rect> {
    let mut all = Vec::new();
    for top in &rules.across {
        let sides: Vec<Rule> = rules.down.iter().copied().filter(|it| it.meets(*top)).collect();
        let corners = sides.iter().enumerate();
        all.extend(corners.filter_map(|(at, left)| box_at(*top, *left, &sides[at + 1..], rules)));
        if all.len() > MOST_CELLS {
            return Vec::new();
        }
    }
    all.sort_by_key(|cell| cell.size());
    let mut cells: Vec<Rect> = Vec::new();
    for cell in all {
        if !cells.iter().any(|smaller| cell.has_middle_of(*smaller)) {
            cells.push(cell);
        }
    }
    cells
}

fn groups(mut cells: Vec<Rect>) -> Vec<Vec<Rect>> {
    let mut groups = Vec::new();
    while let Some(first) = cells.pop() {
        let mut group = vec![first];
        let mut next = 0;
        while let Some(cell) = group.get(next).map(|cell| cell.grown(2, 2)) {
            group.extend(cells.extract_if(.., |other| cell.within(*other).size() > 0));
            next += 1;
        }
        group.sort_by_key(|cell| (cell.top, cell.left));
        groups.push(group);
    }
    groups
}

impl Table {
    /// The whole of it.
    pub(crate) fn rect(&self) -> Rect {
        self.cells.iter().copied().reduce(Rect::union).unwrap_or_default()
    }

    /// Whether it has words, upright. A table of bits or of pixels has none.
    fn has_words(&self) -> bool {
        let words = self.phrases.iter().filter(|it| 2 * it.rect.width() > 3 * it.letter);
        let high = self.cells.iter().filter(|cell| cell.height() > cell.width());
        7 * words.count() > self.phrases.len() && 2 * high.count() < self.cells.len()
    }

    /// Whether it has text in rows and columns. The lines of a diagram also close boxes.
    fn is_filled(&self) -> bool {
        let has_text = |cell: &&Rect| self.phrases.iter().any(|it| cell.has_middle_of(it.rect));
        let filled: Vec<&Rect> = self.cells.iter().filter(has_text).collect();
        let rows = filled.chunk_by(|a, b| a.top == b.top).filter(|row| row.len() > 1);
        rows.count() > 1 && 5 * filled.len() >= 2 * self.cells.len()
    }
}

/// `cell`, parted at those `sides` of other cells that run between two of its `phrases`. A line may
/// be missing there, and two columns would be read as one.
fn parted(mut cell: Rect, sides: &[u32], phrases: &[Phrase]) -> Vec<Rect> {
    let mut parts = Vec::new();
    for side in sides.iter().copied() {
        if side < cell.left + SMALLEST_CELL || side + SMALLEST_CELL > cell.right {
            continue;
        }
        let inside = phrases.iter().map(|it| it.rect).filter(|it| cell.has_middle_of(*it));
        let (left, right): (Vec<Rect>, Vec<Rect>) = inside.partition(|it| it.right <= side);
        let is_level = left.iter().any(|a| right.iter().any(|b| a.is_level_with(*b)));
        if is_level && right.iter().all(|it| it.left >= side) {
            parts.push(Rect { right: side, ..cell });
            cell.left = side;
        }
    }
    parts.push(cell);
    parts
}

fn table(whole: &[Rect], ink: &Ink) -> Table {
    let phrases = phrases::in_cells(whole, ink);
    let mut sides: Vec<u32> = whole.iter().map(|cell| cell.left).collect();
    sides.sort_unstable();
    sides.dedup();
    let cells: Vec<Rect> = whole.iter().flat_map(|cell| parted(*cell, &sides, &phrases)).collect();
    if cells.len() == whole.len() {
        return Table { cells, phrases };
    }
    Table { phrases: phrases::in_cells(&cells, ink), cells }
}

/// The tables that these lines rule.
pub(crate) fn tables(rules: &Rules, ink: &Ink) -> Vec<Table> {
    let groups = groups(boxes(rules)).into_iter().filter(|cells| cells.len() >= 4);
    groups
        .map(|cells| table(&cells, ink))
        .filter(|table| table.is_filled() && table.has_words())
        .collect()
}
