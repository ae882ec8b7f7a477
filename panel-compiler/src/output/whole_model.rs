//! What the outputs hold that carry the whole model: Rust and JSON.

use super::account::Account;
use super::caveats::empty_ranges;
use crate::model::{Block, RowKind};

/// The rows of `interface` that both outputs have a field or a constant for.
const INTERFACE: &[&str] = &[
    "kind",
    "links",
    "mapping",
    "lanes",
    "link_rate",
    "bits",
    "sync",
    "clock_edge",
    "de",
    "control",
    "bus",
    "pixels",
    "traffic",
    "offset",
    "memory",
    "brightness_bits",
    "invert",
    "color_order",
];

/// Records the rows that both outputs write by walking the model's tables.
pub(super) fn hold(account: &mut Account<'_>) {
    let model = account.model;
    for table in &model.tables {
        for (key, _) in &table.rows {
            account.hold(table.schema.block, key.name);
        }
    }
    account.hold_each(Block::Interface, INTERFACE);
    for (key, _) in &model.interface_figures {
        account.hold(Block::Interface, key);
    }
    for (key, _) in &model.timing_table.rows {
        account.hold(Block::Timing, key);
    }
    account.hold(Block::Timing, "total_rate");
    account.hold_usable_modes();
    for extra in &model.extras {
        account.hold(extra.block, &extra.name);
    }
    for row in model.rows() {
        if matches!(row.kind, RowKind::Note | RowKind::Wait | RowKind::List | RowKind::Connector) {
            account.hold(row.id.block, &row.id.key);
        }
    }
    for remark in empty_ranges(model) {
        account.warn(remark);
    }
}
