//! Which figures of the datasheet a row of the spec may have been copied from.

use panel_compiler::__internal::model::{Block, Model, RowKind, SpecRow};
use panel_datasheet::{Figure, Key, Sheet};

/// The figures for a row, by their positions in the sheet.
#[derive(Default)]
pub(super) struct Rivals {
    /// Those that have the row's name. The row must agree with one of them.
    pub(super) named: Vec<usize>,
    /// Those that it may stand for under a name of the spec's own. They count only if they agree.
    pub(super) unnamed: Vec<usize>,
}

fn is_supply(row: &SpecRow) -> bool {
    row.kind == RowKind::Rail || row.id.key == "vdd"
}

/// Whether a figure in the block `theirs` may stand in a spec's block `ours`.
fn is_same_block(ours: Block, theirs: &Figure) -> bool {
    let holds_temperatures = |block| matches!(block, Block::General | Block::AbsoluteMaximum);
    ours == theirs.block
        || (holds_temperatures(ours) && theirs.key.to_string().ends_with("_temperature"))
}

/// A power row's label, without what tells it from another row with that label: `T1` of `T1_off`.
fn label_stem(label: &str) -> &str {
    label.rsplit_once(['_', ' ']).map_or(label, |(stem, _)| stem)
}

fn has_key(row: &SpecRow, key: &Key) -> bool {
    match key {
        Key::Interval(label) => [row.id.key.as_str(), label_stem(&row.id.key)]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(label)),
        _ => key.row_name() == row.id.key.trim_start_matches("each_"),
    }
}

/// A supply is found by its symbol. `vdd` is also whichever main supply no rail of the spec names.
fn of_supply(row: &SpecRow, rows: &[SpecRow], supplies: &[(usize, &Figure)]) -> Rivals {
    let is_named_by = |row: &SpecRow, figure: &Figure| {
        figure.supply_symbol() == row.id.key || figure.key == Key::Rail(row.id.key.clone())
    };
    let is_taken = |figure: &Figure| {
        rows.iter().any(|other| {
            other.kind == RowKind::Rail
                && other.id.block == row.id.block
                && is_named_by(other, figure)
        })
    };
    let mut rivals = Rivals::default();
    for &(position, figure) in supplies {
        let is_free = !is_taken(figure);
        if row.kind == RowKind::Rail && is_named_by(row, figure) {
            rivals.named.push(position);
        } else if row.kind == RowKind::Rail && is_free {
            rivals.unnamed.push(position);
        } else if is_free && figure.key.is_supply() && has_key(row, &figure.key) {
            rivals.named.push(position);
        } else if is_free && figure.may_be_main_supply() {
            rivals.unnamed.push(position);
        }
    }
    if row.kind == RowKind::Rail && !rivals.named.is_empty() {
        rivals.unnamed.clear();
    }
    rivals
}

/// The figure that has the events of a power row with a label of its own, or none. It must be one
/// that no other row has the label of.
fn by_events(row: &SpecRow, rows: &[SpecRow], model: &Model, sheet: &Sheet) -> Option<usize> {
    let table = &model.power;
    let wait = table.rows.iter().find(|wait| wait.time.span == row.span && !wait.time.assumed)?;
    let events = format!("{} -> {}", table.event(wait.from), table.event(wait.to));
    sheet.figures.iter().position(|figure| {
        figure.events() == Some(&events) && !rows.iter().any(|other| has_key(other, &figure.key))
    })
}

/// The figures for `row`, which is one of the spec's `rows`.
pub(super) fn of(row: &SpecRow, rows: &[SpecRow], model: &Model, sheet: &Sheet) -> Rivals {
    let in_block =
        sheet.figures.iter().enumerate().filter(|(_, figure)| is_same_block(row.id.block, figure));
    if is_supply(row) {
        let supplies: Vec<_> = in_block.filter(|(_, figure)| figure.key.is_supply()).collect();
        return of_supply(row, rows, &supplies);
    }
    let mut rivals = Rivals::default();
    for (position, figure) in in_block {
        if has_key(row, &figure.key) {
            rivals.named.push(position);
        } else if row.kind == RowKind::Other {
            rivals.unnamed.push(position);
        }
    }
    if row.kind == RowKind::Wait && rivals.named.is_empty() {
        rivals.named.extend(by_events(row, rows, model, sheet));
    }
    rivals
}
