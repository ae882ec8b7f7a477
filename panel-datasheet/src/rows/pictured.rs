//! Which rows came from pictures, and what may be misread in each.

use std::collections::BTreeMap;

use super::origin::Medium;
use super::row::Row;
use crate::pages::page::Page;
use crate::pages::recognised::Misreading;
use crate::vocabulary::columns::{Role, role};

/// The points between two rows of one table.
const WIDEST_GAP: f32 = 3.0;

/// What may be misread in each row, by the row's number.
pub(crate) type Misreadings = BTreeMap<usize, Vec<Misreading>>;

fn is_same_table(upper: &Row, lower: &Row) -> bool {
    upper.is_ruled
        && lower.is_ruled
        && upper.place == lower.place
        && (upper.area.bottom - lower.area.top).abs() < WIDEST_GAP
}

/// Whether other rows take figures or a unit from it: it is a header, or holds one limit of many.
fn serves_its_table(row: &Row) -> bool {
    row.cells.iter().any(|cell| matches!(role(&cell.text()), Role::Limit(_) | Role::Unit))
}

/// Gives each of the numbered `rows` its medium.
pub(crate) fn mark(rows: &mut [Row], pages: &[Page]) -> Misreadings {
    let mut misreadings = Misreadings::new();
    for table in rows.chunk_by_mut(is_same_table) {
        let Some(page) = pages.get(table[0].place.number() - 1) else { continue };
        let words_of = |row: &Row| -> Vec<_> {
            row.cells.iter().flat_map(|cell| page.recognised_in(cell.area)).collect()
        };
        let doubts_of = |row: &Row| words_of(row).into_iter().filter_map(|word| word.doubt.clone());
        let shared: Vec<Misreading> = table
            .iter()
            .filter(|row| doubts_of(row).next().is_some() && serves_its_table(row))
            .flat_map(doubts_of)
            .collect();
        for row in table.iter_mut().filter(|row| !words_of(row).is_empty()) {
            let mut doubts: Vec<Misreading> =
                doubts_of(row).filter(|doubt| !shared.contains(doubt)).collect();
            doubts.extend(shared.iter().cloned());
            doubts.dedup();
            if doubts.is_empty() {
                row.medium = Medium::Picture;
            } else {
                row.medium = Medium::DoubtfulPicture;
                misreadings.insert(row.number.row, doubts);
            }
        }
    }
    misreadings
}
