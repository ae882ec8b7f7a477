//! Each figure is one that a display panel can have. This catches a wrong unit or a misread key.

use panel_core::__internal::quantity::Kind;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{COLUMNS, Figure, Model, Value};

const K: i64 = 1_000;
const M: i64 = 1_000_000;
const G: i64 = 1_000_000_000;

/// The lowest and highest possible value of a key, in stored steps.
#[allow(clippy::match_same_arms, reason = "one line for each kind of figure reads best")]
fn range(block: &str, key: &str, kind: Kind) -> Option<[i64; 2]> {
    let is_rating = block == "absolute_maximum";
    Some(match (kind, key) {
        (Kind::Integer, "color_depth") => [1, 16],
        (Kind::Integer, "colors") => [2, 1 << 40],
        (Kind::Number, "gamma") => [M, 4 * M],
        (Kind::Number, "contrast") => [M, 100 * M * M],
        (Kind::Number, "uniformity_5" | "uniformity_9" | "uniformity_13") => [M, 10 * M],
        (Kind::Number, _) => [0, M],
        (Kind::Fraction, "ntsc") => [0, 2 * M],
        (Kind::Fraction, _) => [0, M],
        (Kind::Frequency, "refresh") => [K, M],
        (Kind::Frequency, "clock") => [100 * M, 10 * K * G],
        (Kind::Frequency, "pwm_frequency") => [10 * K, 10 * G],
        (Kind::Frequency, _) => [0, 100 * M],
        (Kind::Voltage, "esd_contact" | "esd_air") => [-50 * G, 50 * G],
        (Kind::Voltage, "vled" | "led_voltage") => [if is_rating { -400 * M } else { 0 }, 400 * M],
        (Kind::Voltage, "vdd") if !is_rating => [M / 2, 50 * M],
        (Kind::Voltage, "vdd_ripple" | "lvds_common_mode") => [0, 5 * M],
        (Kind::Voltage, "lvds_high_threshold" | "lvds_low_threshold" | "lvds_differential") => {
            [-2 * M, 2 * M]
        }
        (Kind::Voltage, _) => [-10 * M, 60 * M],
        (Kind::Current, _) => [0, 50 * M],
        (Kind::Power, _) => [0, 2 * G],
        (Kind::Length, "pixel_pitch") => [K, 20 * M],
        (Kind::Length, _) => [10 * K, 10 * G],
        (Kind::Temperature, _) => [-100 * K, 200 * K],
        (Kind::Luminance, _) => [0, M * K],
        (Kind::Angle, _) => [-90 * K, 90 * K],
        (Kind::Mass, _) => [10, 500 * M],
        (Kind::Acceleration, _) => [0, 10 * M],
        (Kind::Time, _) if block == "optical" => [0, 10 * G],
        (Kind::Time, "led_life" | "mtbf") => [100 * 3600 * G, i64::MAX],
        _ => return None,
    })
}

fn judge(block: &str, key: &str, subject: &str, figure: &Figure, found: &mut Vec<Diagnostic>) {
    let Some([low, high]) = range(block, key, figure.kind) else { return };
    for (column, value) in COLUMNS.iter().zip(figure.columns()) {
        let Some(value) = value.filter(|value| !(low..=high).contains(value)) else { continue };
        let limit = if value < low {
            format!("below {}", figure.show(low))
        } else {
            format!("above {}", figure.show(high))
        };
        let value = figure.show(value);
        let help = match key {
            "color_depth" => {
                "this row is the bits of one colour: 8 for a 24-bit panel, and 6 for an 18-bit one"
            }
            "view_left" | "view_right" | "view_up" | "view_down" => {
                "this row is the angle on one side"
            }
            _ => "look for a wrong unit, or a figure from another row",
        };
        let error = Diagnostic::new(
            Check::PhysicalRange,
            figure.span,
            format!("`{subject}` is {value}, and no panel's is {limit}"),
        );
        return found
            .push(error.help(help).finding(format!("{subject}.{column}"), value).since_format_2());
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    for table in &model.tables {
        for (key, value) in &table.rows {
            let figure = match value {
                Value::Limits(figure) => *figure,
                Value::Size(size) => Figure {
                    span: size.span,
                    ..Figure::new(
                        [size.both.into_iter().min(), None, size.both.into_iter().max()],
                        size.kind,
                    )
                },
                Value::Text(_) => continue,
            };
            judge(table.schema.block, key.name, key.name, &figure, found);
        }
    }
    let before = found.len();
    for (key, figure) in &model.timing_table.rows {
        judge("timing", key, key, figure, found);
    }
    // An `edid` block records what a display sends, however odd.
    let judges_modes = model.edid_rows.is_none() && found.len() == before;
    for (spec, mode) in model
        .usable_modes()
        .filter(|(_, mode)| judges_modes && mode.horizontal.active > 0 && mode.vertical.active > 0)
    {
        let refresh = Figure {
            span: spec.span_of("clock"),
            ..Figure::new([None, Some(mode.refresh().raw()), None], Kind::Frequency)
        };
        judge("mode", "refresh", &format!("{}.refresh", spec.name), &refresh, found);
    }
}

#[cfg(test)]
mod tests {
    use panel_core::tables::{SCHEMA, Shape};

    use crate::testing::{MODE, NONE, bare, findings};

    #[test]
    fn the_ends_are_possible_and_no_more() {
        assert_eq!(findings("general { color_depth 16 }; backlight { pwm_duty 0/-/100 % }"), NONE);
        assert_eq!(findings("general { color_depth 18 }"), ["physical-range color_depth.typ = 18"]);
        assert_eq!(
            findings("backlight { pwm_duty 5/-/100.1 % }"),
            ["physical-range pwm_duty.max = 100.1 %"]
        );
        assert_eq!(findings("electrical { vdd 3.3 mV }"), ["physical-range vdd.typ = 3.3 mV"]);
        assert_eq!(
            bare(&MODE.replace("33.264", "33264")),
            ["physical-range native.refresh.typ = 60 kHz"]
        );
    }

    #[test]
    fn every_key_that_is_not_a_tests_length_has_a_range() {
        for (block, key) in
            SCHEMA.iter().flat_map(|schema| schema.keys.iter().map(|key| (schema.block, key)))
        {
            if let Shape::Limits(kind) = key.shape {
                let is_length = block == "reliability"
                    && (key.name.ends_with("_time") || key.name.ends_with("_cycles"));
                assert_eq!(
                    super::range(block, key.name, kind).is_none(),
                    is_length,
                    "{}",
                    key.name
                );
            }
        }
    }
}
