//! Rows that are written for each LED, and the whole light's figures that follow from them.

use super::cursor::{Cursor, Parsed};
use crate::diagnostic::Check;
use crate::model::{Block, Figure, Meaning, Model, Value};

/// The most LEDs in a string, and the most strings.
pub(super) const MOST: i64 = 1_000;

/// Each key that may be written for one LED, and the count that multiplies it.
const COUNTS: [(&str, &str); 2] = [("led_voltage", "led_series"), ("led_current", "led_strings")];

/// Takes the `each` after the figure of `key`.
pub(super) fn is_for_each(key: &str, row: &mut Cursor<'_>) -> Parsed<bool> {
    let is_for_each = row.eat("each");
    if is_for_each && COUNTS.iter().all(|(known, _)| *known != key) {
        return Err(row.error(Check::Schema, "only `led_voltage` and `led_current` take `each`"));
    }
    Ok(is_for_each)
}

pub(super) fn is_wrong_count(key: &str, figure: &Figure) -> bool {
    COUNTS.iter().any(|(_, count)| *count == key)
        && !matches!(figure.columns(), [None, Some(1..=MOST), None])
}

fn whole_light(model: &Model, key: &str, each: &Figure) -> Option<Figure> {
    let (_, count) = COUNTS.iter().find(|(known, _)| *known == key)?;
    // An `other` row of that name is a figure of the spec's own.
    let count = model
        .figure(Block::Backlight, count)
        .filter(|_| model.extra(Block::Backlight, count).is_none() && each.relative.is_none())?;
    let factor = count.typ?;
    let mut whole =
        Figure { precision: each.precision.saturating_mul(factor), ..each.times(factor) };
    if count.assumed {
        (whole.assumed, whole.assumed_columns) = (true, [false; 3]);
    }
    Some(whole)
}

/// Gives the tables the whole light's figures, where the spec counts the LEDs.
pub(super) fn resolve(model: &mut Model) {
    let mut rows = Vec::new();
    for extra in &model.extras {
        if let Some(Meaning::Each(key)) = extra.meaning
            && let Some(whole) = whole_light(model, key, &extra.figure)
        {
            rows.push((extra.block, key, whole));
        }
    }
    for (block, name, whole) in rows {
        if let Some(table) = model.tables.iter_mut().find(|table| table.schema.block == block)
            && let Some(key) = table.schema.keys.iter().find(|key| key.name == name)
        {
            table.rows.push((key, Value::Limits(whole)));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Block;
    use crate::testing::{MODE, NONE, findings, model};

    const LIGHT: &str = "led_voltage -/3.1/3.4 V each; led_current 20 mA each";

    #[test]
    fn the_counts_give_the_whole_light() {
        let model = model(&format!(
            "{MODE}absolute_maximum {{ led_current -/-/25 mA each }}; backlight {{ {LIGHT}; \
             led_series 3; led_strings 9 assumed }}"
        ));
        let figure = |block, key| model.figure(block, key).unwrap().with_caveat();
        assert_eq!(figure(Block::Backlight, "led_voltage"), "at most 10.2 V, typically 9.3 V");
        assert_eq!(figure(Block::Backlight, "led_current"), "180 mA (assumed)");
        assert_eq!(figure(Block::AbsoluteMaximum, "led_current"), "at most 225 mA (assumed)");
        assert_eq!(model.each_led(Block::Backlight, "led_current").unwrap().typ, Some(20_000));
        assert!(model.rows().iter().all(|row| !row.id.key.starts_with("each_")));
    }

    #[test]
    fn without_them_it_is_unknown() {
        let model = model(&format!("{MODE}backlight {{ {LIGHT} }}"));
        assert!(model.figure(Block::Backlight, "led_voltage").is_none());
        assert!(model.rows().iter().any(|row| row.id.to_string() == "backlight.each_led_voltage"));
    }

    #[test]
    fn a_rating_is_held_against_a_figure_of_the_same_leds() {
        let with = |rows: &str| {
            findings(&format!(
                "absolute_maximum {{ led_current -/-/25 mA each }}; backlight {{ {rows} }}"
            ))
        };
        assert_eq!(
            [with("led_current 151 mA"), with("led_current 150 mA; led_strings 6")],
            [NONE; 2]
        );
        assert_eq!(
            with("led_current 151 mA; led_strings 6"),
            ["absolute-maximum led_current.max = 151 mA vs 150 mA"]
        );
        assert_eq!(
            with("led_current 26 mA each"),
            ["absolute-maximum each_led_current.max = 26 mA vs 25 mA"]
        );
        assert_eq!(with("led_current 26 mA each; led_strings 2").len(), 1);
        assert_eq!(with("led_strings 0"), ["unit: `led_strings` is one number, from 1 to 1000"]);
        assert!(with("vled 12 V each")[0].contains("take `each`"));
    }
}
