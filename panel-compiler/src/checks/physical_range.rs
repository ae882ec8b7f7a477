//! Each figure is one that a display panel can have. This catches a wrong unit or a misread key.

use panel_core::__internal::quantity::Kind;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, COLUMNS, Figure, KeyInfo, Meaning, Model, Value};

fn judge(block: Block, key: &str, subject: &str, figure: &Figure, found: &mut Vec<Diagnostic>) {
    let Some(info) = KeyInfo::find(block, key) else { return };
    let (low, high) = info.facts.range.into_inner();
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
            .push(error.help(help).finding(format!("{subject}.{column}"), value).since_format(2));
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
    for extra in model.extras.iter().filter(|extra| extra.meaning == Some(Meaning::Timing)) {
        judge(Block::Timing, &extra.name, &extra.name, &extra.figure, found);
    }
    for (key, figure) in &model.timing_table.rows {
        judge(Block::Timing, key, key, figure, found);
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
        judge(Block::Timing, "refresh", &format!("{}.refresh", spec.name), &refresh, found);
    }
}

#[cfg(test)]
mod tests {
    use panel_core::__internal::key::steps::ANY;
    use panel_core::__internal::words::Block;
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
            if let Shape::Limits(_) = key.shape {
                let is_length = block == Block::Reliability
                    && (key.name.ends_with("_time") || key.name.ends_with("_cycles"));
                assert_eq!(key.facts.range == ANY, is_length, "{}", key.name);
            }
        }
    }
}
