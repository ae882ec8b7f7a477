//! The checks that compare rows with each other. Each file holds one, and its tests.

mod absolute_maximum;
mod chip;
mod command_order;
pub(crate) mod commands;
mod edid_checksum;
mod edid_color;

pub(crate) mod edid_model;
mod edid_size;
pub(crate) mod errata;
mod geometry;
mod interface;
mod levels;
mod mode_range;
mod period_sum;
mod physical_range;
mod pins;
mod power_budget;
mod power_order;
mod power_sequence;
mod power_slack;
mod range_order;
mod refresh_rate;
mod start_up;
mod wake;

use crate::diagnostic::Diagnostic;
use crate::model::Model;

/// Adds every finding that no erratum accepts, and every erratum that accepts nothing.
pub(crate) fn run(model: &Model, found: &mut Vec<Diagnostic>) {
    for check in [
        range_order::check,
        edid_checksum::check,
        power_sequence::check,
        power_order::check,
        period_sum::check,
        refresh_rate::check,
        mode_range::check,
        interface::check,
        geometry::check,
        edid_size::check,
        edid_color::check,
        edid_model::check,
        absolute_maximum::check,
        levels::check,
        power_budget::check,
        pins::check,
        physical_range::check,
        power_slack::check,
        commands::check,
        command_order::check,
        wake::check,
        chip::check,
    ] {
        check(model, found);
    }
    errata::apply(model, found);
}
