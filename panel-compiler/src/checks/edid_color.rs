//! The EDID's colours lie inside the optical table's limits.

use crate::diagnostic::{Check, Diagnostic};
use crate::edid::names::{COLORS, color_code};
use crate::model::{Block, Model};
use crate::text::decimal;

/// The spread that datasheets usually allow, for a side on which this one gives no limit.
const USUAL_SPREAD: i64 = 30_000;

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let Some(rows) = &model.edid_rows else { return };
    for (color, (written, span)) in
        COLORS.iter().zip(rows.colors).filter_map(|(color, row)| Some((color, row?)))
    {
        for (axis, value) in ["x", "y"].into_iter().zip(written) {
            let Some(row) = model.figure(Block::Optical, &format!("{color}_{axis}")) else {
                continue;
            };
            let low = row.min.or(row.typ.map(|typ| typ - USUAL_SPREAD)).unwrap_or(0).max(0);
            let high = row.max.or(row.typ.map(|typ| typ + USUAL_SPREAD)).unwrap_or(1_000_000);
            if !(color_code(low)..=color_code(high)).contains(&color_code(value)) {
                let [value, low, high] =
                    [value, low, high].map(|millionths| decimal(millionths.into(), 1_000_000, 3));
                let message = format!(
                    "the EDID's {color} {axis} is {value}, and the optical table allows {low} to \
                     {high}"
                );
                found.push(
                    Diagnostic::new(Check::EdidColor, span, message)
                        .label(row.span, "")
                        .finding(format!("{color}.{axis}"), value),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    fn with(limits: &str, x: &str) -> Vec<String> {
        findings(&format!("optical {{ red_x {limits} }}; edid 1.4 {{ red {x}, 0.340 }}"))
    }

    #[test]
    fn limits_are_compared_in_the_fields_steps() {
        assert_eq!(with("0.558 / - / 0.618", "0.6185"), NONE);
        assert_eq!(with("0.558 / - / 0.618", "0.619"), ["edid-color red.x = 0.619"]);
        assert_eq!(with("0.558 / - / 0.618", "0.557"), ["edid-color red.x = 0.557"]);
    }

    #[test]
    fn a_typical_value_allows_the_usual_spread() {
        assert_eq!([with("0.600", "0.570"), with("0.600", "0.630")], [NONE, NONE]);
        assert_eq!([with("0.600", "0.569").len(), with("0.600", "0.631").len()], [1, 1]);
    }
}
