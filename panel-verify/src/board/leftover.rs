//! The rows of the spec that a board can get wrong, and that no file or flag spoke for.

use std::collections::HashSet;

use panel_compiler::__internal::model::{Block, InterfaceKind, Model, RowId, RowKind, SpecRow};
use panel_core::__internal::key::Duty;

use super::levels::{HIGH_LEVELS, flag_for};
use super::row::Row;

/// The flags that state a row.
const FLAGS: [(Block, &str, &str); 5] = [
    (Block::Interface, "mapping", "--mapping"),
    (Block::Interface, "links", "--links"),
    (Block::Electrical, "vdd", "--vdd"),
    (Block::Backlight, "vled", "--vled"),
    (Block::Backlight, "pwm_frequency", "--pwm"),
];

fn flag(row: &SpecRow) -> Option<String> {
    let id = (row.id.block, row.id.key.as_str());
    if row.kind == RowKind::Rail && row.duty == Duty::Gives {
        return Some(flag_for(id.1));
    }
    if HIGH_LEVELS.contains(&id) {
        return Some("--logic".into());
    }
    FLAGS.iter().find(|(block, key, _)| (*block, *key) == id).map(|(.., flag)| (*flag).into())
}

fn reason(row: &SpecRow, has_mode: bool) -> String {
    if let Some(flag) = flag(row) {
        return format!("pass {flag}");
    }
    match (row.kind, row.duty) {
        (RowKind::Note | RowKind::Other, _) => "only a person can judge this; read it in the spec",
        (RowKind::Wait, _) => "only a capture shows it; see `panel trace`",
        (RowKind::Connector, _) => "no file shows the wiring",
        (RowKind::Mode, _) if has_mode => "no file is known to have just this mode",
        _ if !has_mode && matches!(row.id.block, Block::Mode | Block::Timing) => {
            "no file has a mode"
        }
        (_, Duty::Delivers) => "no file says what the board can deliver",
        _ => "no file states it",
    }
    .into()
}

fn label(row: &SpecRow) -> String {
    match row.kind {
        RowKind::Key | RowKind::Rail if row.id.block == Block::AbsoluteMaximum => {
            format!("{} rating", row.id.key)
        }
        RowKind::Key if row.id.key == "kind" => "interface".into(),
        RowKind::Key | RowKind::Rail | RowKind::Other => row.id.key.clone(),
        _ => format!("{} {}", row.id.block, row.id.key).trim_start().into(),
    }
}

/// A row that is not checked for each of the spec's that is not among the `covered`.
pub(super) fn rows(model: &Model, covered: &HashSet<RowId>, has_mode: bool) -> Vec<Row> {
    let mut rows = Vec::new();
    for left in model.rows() {
        if left.duty == Duty::Nothing || covered.contains(&left.id) {
            continue;
        }
        let row = Row::not_checked(None, &label(&left), reason(&left, has_mode));
        rows.push(Row { limit: left.text, covers: vec![left.id], ..row });
    }
    // An LVDS input has one link unless the spec says otherwise, and a host may well have two.
    let links = RowId::new(Block::Interface, "links");
    let is_named = covered.contains(&links) || rows.iter().any(|row| row.covers.contains(&links));
    if model.kind == Some(InterfaceKind::Lvds) && !is_named {
        rows.push(Row::not_checked(None, "links", "pass --links"));
    }
    rows
}
