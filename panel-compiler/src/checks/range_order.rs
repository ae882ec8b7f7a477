//! In every row, min ≤ typ ≤ max.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{COLUMNS, Model};

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let tables = model
        .figures()
        .filter(|(block, key, _)| !model.is_restated(*block, key))
        .map(|(_, key, figure)| (key, figure));
    let timing = model.timing_table.rows.iter().map(|(key, figure)| (*key, figure));
    let timing =
        timing.chain(model.timing_table.total_rate.iter().map(|(rate, _)| ("total_rate", rate)));
    let power = model
        .power
        .rows
        .iter()
        .map(|row| (row.label.as_str(), row.frames.as_ref().unwrap_or(&row.time)));
    let interface = model.interface_figures.iter().map(|(key, figure)| (*key, figure));
    for (key, figure) in tables.chain(interface).chain(timing).chain(power) {
        let given: Vec<_> = COLUMNS
            .iter()
            .zip(figure.columns())
            .filter_map(|(name, value)| Some((name, value?)))
            .collect();
        if let Some([(low_name, low), (high_name, high)]) =
            given.windows(2).find(|pair| pair[0].1 > pair[1].1)
        {
            let message = format!(
                "`{key}` has its {low_name}, {}, above its {high_name}, {}",
                figure.show(*low),
                figure.show(*high)
            );
            found.push(
                Diagnostic::new(Check::RangeOrder, figure.span, message)
                    .help("write the columns as `min / typ / max`, lowest first"),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn compares_across_an_empty_column() {
        assert_eq!(findings("electrical { vdd 3.3 / 3.3 / 3.3 V }"), NONE);
        assert_eq!(
            findings("electrical { vdd 3.6 / - / 3.0 V }"),
            ["range-order: `vdd` has its min, 3.6 V, above its max, 3 V"]
        );
        assert_eq!(
            findings("electrical { rail vgl -8 / -6 / -7 V }"),
            ["range-order: `vgl` has its typ, -6 V, above its max, -7 V"]
        );
    }
}
