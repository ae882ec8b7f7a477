//! A text to rows of cells: cut at tabs, or at the gaps that `pdftotext -layout` leaves.

use super::origin::Place;
use super::row::{Cell, Row};
use crate::pages::letters::plain;
use crate::pages::page::{Area, Word};
use crate::pattern::pattern;

/// The width that a cell between tabs is given, in letters.
const TAB_WIDTH: usize = 10;
/// A longer line is running text.
const LONGEST_LINE: usize = 600;

/// `text` without the TeX and HTML that converters put around subscripts.
fn without_markup(text: &str) -> String {
    pattern!(r"\s*_\{([^}]*)\}|\s_(\w)|\\text|\\mathrm|</?[a-z]{1,3}>|[${}^]")
        .replace_all(text, "$1$2")
        .trim()
        .into()
}

fn cell(text: &str, left: usize, right: usize) -> Cell {
    let [left, right] = [left, right].map(|at| f32::from(u16::try_from(at).unwrap_or(u16::MAX)));
    Cell::of(Word {
        text: without_markup(&plain(text)),
        area: Area { left, top: 0.0, right, bottom: 1.0 },
    })
}

fn cells(line: &str) -> Vec<Cell> {
    if line.contains('\t') {
        return line
            .split('\t')
            .enumerate()
            .map(|(i, text)| cell(text, i * TAB_WIDTH, (i + 1) * TAB_WIDTH - 1))
            .collect();
    }
    let phrases = pattern!(r"\S+( \S+)*").find_iter(line);
    phrases
        .map(|phrase| {
            let left = line[..phrase.start()].chars().count();
            cell(phrase.as_str(), left, left + phrase.as_str().chars().count())
        })
        .collect()
}

/// Each row has its page if form feeds part the text into pages, and otherwise its line.
pub(crate) fn rows(text: &str) -> Vec<Row> {
    let has_pages = text.contains('\x0C');
    let mut page = 1;
    let row = |(number, line): (usize, &str)| {
        page += line.matches('\x0C').count();
        let mut cells = if line.len() > LONGEST_LINE {
            Vec::new()
        } else {
            cells(line.trim_start_matches('\x0C'))
        };
        cells.retain(|cell| !cell.text().is_empty());
        let place = if has_pages { Place::Page(page) } else { Place::Line(number) };
        Some(Row::new(place, cells.first()?.area, false, cells))
    };
    (1..).zip(text.lines()).filter_map(row).collect()
}
