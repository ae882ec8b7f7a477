//! Figures in an output that are not plainly the datasheet's: assumed, made up or impossible ones.

use crate::model::{Figure, ModeSpec, Model};
use crate::text::printable;

/// The sentence that names the assumed rows, if there are any.
pub(super) fn assumed(model: &Model) -> Option<String> {
    (!model.assumed.is_empty()).then(|| {
        printable(&format!("Assumed, not printed in the datasheet: {}.", model.assumed.join(", ")))
    })
}

/// For the mode that is made from the timing table, its porches and pulses that the table lacks.
pub(super) fn made_up_parts(model: &Model, spec: &ModeSpec) -> Option<String> {
    let table = &model.timing_table;
    let mode = spec.mode().filter(|_| spec.span == table.span && spec.rows.is_empty())?;
    let mut parts = Vec::new();
    for (letter, axis) in [("h", mode.horizontal), ("v", mode.vertical)] {
        let counted_sync = if table.sync_in_back_porch { axis.sync } else { 0 };
        for (part, value, extra) in
            [("front", axis.front, 0), ("sync", axis.sync, 0), ("back", axis.back, counted_sync)]
        {
            let printed = table.part(letter, part).and_then(|row| row.typ);
            let as_printed = i64::from(value) + i64::from(extra);
            match printed {
                Some(printed) if printed == as_printed => {}
                Some(printed) => {
                    parts.push(format!("{letter}_{part} {value} (printed: {printed})"));
                }
                None => parts.push(format!("{letter}_{part} {value}")),
            }
        }
    }
    (!parts.is_empty()).then(|| {
        format!(
            "Made up to fit the timing table, not printed in the datasheet: {}. To choose them, \
             write a `mode` block.",
            parts.join(", ")
        )
    })
}

/// Whether no value lies between these ends.
pub(super) fn is_empty(ends: [Option<i64>; 2]) -> bool {
    matches!(ends, [Some(min), Some(max)] if min > max)
}

/// A sentence for each row whose enforced limits leave no value.
pub(super) fn empty_ranges(model: &Model) -> Vec<String> {
    let mut remarks = Vec::new();
    let mut add = |name: String, figure: &Figure, ends: Option<_>, supply: Option<String>| {
        let ends = ends.unwrap_or([figure.min, figure.max]);
        let ([Some(min), Some(max)], true) = (ends, is_empty(ends)) else { return };
        let limits = format!("at least {} and at most {}", figure.show(min), figure.show(max));
        remarks.push(match supply {
            Some(supply) => format!(
                "No {name} suits every legal {supply}: it would be {limits}. Work out its limits \
                 at the board's own {supply}."
            ),
            None => format!("No {name} is legal: the spec wants {limits}."),
        });
    };
    for (block, key, figure) in model.figures() {
        let supply = model.followed_supply(block, key);
        add(format!("{block}.{key}"), figure, model.enforced(block, key), supply);
    }
    for (key, figure) in &model.timing_table.rows {
        add(format!("timing.{key}"), figure, model.enforced_timing(key), None);
    }
    for (key, figure) in &model.interface_figures {
        add(format!("interface.{key}"), figure, None, None);
    }
    for row in &model.power.rows {
        add(format!("time for {}", row.label), &row.time, None, None);
    }
    remarks
}
