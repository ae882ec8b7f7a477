//! Joins the rows of two specs. Each is compared by what it means, or by its text, or is left over.

use std::collections::{BTreeMap, BTreeSet};

use panel_compiler::__internal::model::{Block, Model, RowId, RowKind, SpecRow};
use panel_core::__internal::key::Change;

use super::list::{Difference, List, Outcome, Risk, change};
use super::{commands, pins, power, tables, video};

/// What two specs have to say about one board.
pub struct Comparison {
    /// Everything that a board made for the old panel would find different in the new one.
    pub differences: Vec<Difference>,
    /// The rows of either spec that the verdict says nothing about.
    pub not_compared: Vec<SpecRow>,
}

impl Comparison {
    /// Whether every difference is harmless.
    pub fn is_drop_in(&self) -> bool {
        self.differences.iter().all(|difference| difference.risk == Risk::Harmless)
    }
}

/// A note is a rule in words, and only a person can tell whether the board keeps it. Notes are
/// matched by their text, since their numbers shift.
fn notes(list: &mut List<'_>, rows: &[Vec<SpecRow>; 2]) {
    let notes = rows.each_ref().map(|rows| {
        let matters = |row: &&SpecRow| row.kind == RowKind::Note && row.change != Change::Ignored;
        rows.iter().filter(matters).collect::<Vec<_>>()
    });
    for (side, risk, word) in [(1, Risk::Unknown, "new"), (0, Risk::Harmless, "dropped")] {
        let others: BTreeSet<(Block, &str)> =
            notes[1 - side].iter().map(|note| (note.id.block, note.text.as_str())).collect();
        for note in &notes[side] {
            list.settle(note.id.clone(), Outcome::Reported);
            if !others.contains(&(note.id.block, note.text.as_str())) {
                let topic = match note.id.block.name() {
                    "" => format!("{word} note"),
                    block => format!("{word} note on {block}"),
                };
                list.add(risk, &topic, note.text.clone());
            }
        }
    }
}

/// Compares two specs row by row.
pub fn compare(old: &Model, new: &Model) -> Comparison {
    let sides = [old, new];
    let rows = sides.map(Model::rows);
    let mut pairs: BTreeMap<&RowId, [Option<&SpecRow>; 2]> = BTreeMap::new();
    for (side, rows) in rows.iter().enumerate() {
        for row in rows {
            pairs.entry(&row.id).or_default()[side] = Some(row);
        }
    }
    let mut list = List::new(sides);
    video::compare(&mut list, sides);
    pins::compare(&mut list, sides);
    tables::compare(&mut list, sides, &pairs);
    power::compare(&mut list, sides);
    commands::compare(&mut list, sides);
    notes(&mut list, &rows);

    let mut not_compared = Vec::new();
    for (id, pair) in pairs {
        let Some(row) = pair[1].or(pair[0]) else { continue };
        let [was, is] = pair.map(|row| row.map(|row| row.text.clone()));
        let is_ignored = pair.iter().flatten().all(|row| row.change == Change::Ignored);
        let risk = match list.outcome(id) {
            Some(Outcome::Reported) => continue,
            Some(Outcome::Equivalent) => Risk::Harmless,
            Some(Outcome::Skipped) => {
                not_compared.push(row.clone());
                continue;
            }
            None if is_ignored => {
                not_compared.push(row.clone());
                continue;
            }
            // Nothing above knows what the row means, so any change of its text counts.
            None if row.change == Change::Exact && was.is_some() && is.is_some() => {
                Risk::NeedsChange
            }
            None => Risk::Unknown,
        };
        if was != is {
            let topic = match id.block {
                Block::Interface | Block::Timing | Block::General => id.key.clone(),
                _ => id.to_string(),
            };
            list.about(id.block, &[&id.key], |list| list.add(risk, &topic, change(was, is)));
        }
    }
    Comparison { differences: list.finish(), not_compared }
}
