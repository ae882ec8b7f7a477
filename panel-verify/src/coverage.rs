//! What a report says beside its verdicts: the rows that it left out, and the limits that no
//! datasheet prints.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::{Block, Figure, RowKind, SpecRow};
use panel_core::__internal::window::Basis;

/// The most names that are given for one block.
const MOST_NAMES: usize = 24;

/// Each block's name, and its rows in a line. Notes are only counted.
pub fn by_block(rows: &[SpecRow]) -> Vec<(String, String)> {
    let mut blocks: BTreeMap<Block, Vec<&SpecRow>> = BTreeMap::new();
    for row in rows {
        blocks.entry(row.id.block).or_default().push(row);
    }
    let mut lines = Vec::new();
    for (block, rows) in blocks {
        let (notes, named): (Vec<_>, Vec<_>) =
            rows.into_iter().partition(|row| row.kind == RowKind::Note);
        let mut names: Vec<String> =
            named.iter().take(MOST_NAMES).map(|row| row.id.key.clone()).collect();
        if named.len() > MOST_NAMES {
            names.push(format!("{} more", named.len() - MOST_NAMES));
        }
        match notes.len() {
            0 => {}
            1 => names.push("1 note".into()),
            count => names.push(format!("{count} notes")),
        }
        let title = if block.name().is_empty() { "the spec" } else { block.name() };
        lines.push((title.into(), names.join(", ")));
    }
    lines
}

/// Whether the minimum and the maximum are inferred.
pub(crate) fn inferred_ends(basis: [Basis; 2]) -> [bool; 2] {
    basis.map(|end| end == Basis::Inferred)
}

/// What is not plain about a row's limits, such as `max assumed, min inferred`.
pub(crate) fn caveat(figure: Option<&Figure>, inferred: [bool; 2]) -> Option<String> {
    let inferred = match inferred {
        [false, false] => None,
        [true, false] => Some("min inferred".to_owned()),
        [false, true] => Some("max inferred".to_owned()),
        [true, true] => Some("inferred".to_owned()),
    };
    let words: Vec<String> = figure.and_then(Figure::caveat).into_iter().chain(inferred).collect();
    (!words.is_empty()).then(|| words.join(", "))
}
