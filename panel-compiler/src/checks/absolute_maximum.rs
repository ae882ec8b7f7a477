//! Operating ranges lie inside the absolute maximum ratings.

use crate::diagnostic::{Check, Diagnostic, Scope};
use crate::model::{Block, Figure, Meaning, Model};

/// The remedy for an LED current above its rating.
pub(super) const EACH_LED: &str = "if the rating is that of one LED, end its row with `each`, and \
    give `led_strings` in `backlight`";

/// The row's lowest value and the rating's minimum if it is below that, and the same for the top.
fn excess(row: &Figure, rating: &Figure) -> [Option<(i64, i64)>; 2] {
    [
        row.smallest().zip(rating.min).filter(|(value, limit)| value < limit),
        row.largest().zip(rating.max).filter(|(value, limit)| value > limit),
    ]
}

/// A row that follows a supply must keep its rating at both ends of that supply. A fixed row need keep a
/// rating that follows one only at one end, since a board is held to the stricter of the two.
fn excess_at_any_supply(row: &Figure, rating: &Figure) -> [Option<(i64, i64)>; 2] {
    let Some((relative, (low, high))) =
        row.relative.or(rating.relative).and_then(|follows| Some((follows, follows.range?)))
    else {
        return excess(row, rating);
    };
    let is_shared = rating.relative.is_some_and(|rated| rated.supply() == relative.supply());
    let [at_low, at_high] = [low, high].map(|supply| {
        excess(&row.at_supply(supply), &if is_shared { rating.at_supply(supply) } else { *rating })
    });
    [0, 1].map(|side| {
        if row.relative.is_some() {
            at_high[side].or(at_low[side])
        } else {
            at_low[side].and(at_high[side])
        }
    })
}

/// Every row of limits, with one LED's left out where the whole light's stands for it.
fn judged(model: &Model) -> impl Iterator<Item = (Block, &str, &Figure)> {
    model.figures().filter(|(block, key, _)| !model.is_restated(*block, key))
}

/// Two supplies keep a rating between them wherever each lies in its range.
fn differences(model: &Model, found: &mut Vec<Diagnostic>) {
    let supply = |name: &str| model.figure(model.supply_block(name)?, name);
    let less = |a: Option<i64>, b: Option<i64>| Some(a?.saturating_sub(b?));
    for rating in model.extras.iter().filter(|extra| extra.block == Block::AbsoluteMaximum) {
        let Some(Meaning::Between { high, low }) = &rating.meaning else { continue };
        let (Some(first), Some(second)) = (supply(high), supply(low)) else { continue };
        // A row between them, or one that follows the other, keeps them closer than their ranges.
        let is_tied = first.relative.or(second.relative).is_some()
            || [Block::Electrical, Block::Backlight]
                .iter()
                .any(|block| model.extra(*block, &rating.name).is_some());
        if is_tied {
            continue;
        }
        let ends =
            [less(first.smallest(), second.largest()), less(first.largest(), second.smallest())];
        let beyond = excess(&Figure::new([ends[0], None, ends[1]], first.kind), &rating.figure);
        for (side, beyond) in ["min", "max"].into_iter().zip(beyond) {
            let Some((reached, limit)) = beyond else { continue };
            let [reached, limit] = [reached, limit].map(|volts| first.show(volts));
            let message = format!(
                "`{high}` less `{low}` reaches {reached}, beyond its absolute {side}imum of {limit}"
            );
            let error = Diagnostic::new(Check::AbsoluteMaximum, first.span, message)
                .label(second.span, "")
                .label(rating.figure.span, "the rating");
            found.push(
                error.finding(format!("{}.{side}", rating.name), format!("{reached} vs {limit}")),
            );
        }
    }
}

fn lone_ratings(model: &Model, found: &mut Vec<Diagnostic>) {
    for (_, key, rating) in judged(model).filter(|(.., row)| model.lone_ratings.contains(&row.span))
    {
        let value = rating.show(rating.typ.unwrap_or_default());
        let (side, columns) = if rating.max.is_some() {
            ("maximum", format!("- / - / {value}"))
        } else {
            ("minimum", value.replacen(' ', " / - / - ", 1))
        };
        let message = format!(
            "the rating `{key}` is one value, which reads as typical; it guards as the {side}"
        );
        let error = Diagnostic::new(Check::AbsoluteMaximum, rating.span, message)
            .help(format!("if that is what it is, write `{columns}`"));
        found.push(error.finding(format!("{key}.typ"), value).since_format(2));
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    lone_ratings(model, found);
    differences(model, found);
    for (block, key, row) in judged(model) {
        let Some(rating) = model.rating(block, key) else { continue };
        // A stored spec may have a rating that guarded nothing when it was written.
        let is_for_input = block == Block::Backlight
            && model
                .extras
                .iter()
                .any(|extra| extra.figure.span == rating.span && extra.name != key);
        let scope = if is_for_input || model.lone_ratings.contains(&rating.span) {
            Scope::Since(2)
        } else {
            Scope::Always
        };
        for (side, beyond) in ["min", "max"].into_iter().zip(excess_at_any_supply(row, rating)) {
            let Some((reached, limit)) =
                beyond.map(|(reached, limit)| (row.show(reached), row.show(limit)))
            else {
                continue;
            };
            let message =
                format!("`{key}` reaches {reached}, beyond its absolute {side}imum of {limit}");
            let error = Diagnostic::new(Check::AbsoluteMaximum, row.span, message)
                .label(rating.span, "the rating")
                .help(if key == "led_current" { EACH_LED } else { "" });
            found.push(
                error
                    .finding(format!("{key}.{side}"), format!("{reached} vs {limit}"))
                    .scope(scope),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn one_value_guards_as_the_limit_on_its_side() {
        assert_eq!(
            findings("absolute_maximum { vdd 4 V }; electrical { vdd 4.1 V }"),
            ["absolute-maximum vdd.typ = 4 V", "absolute-maximum vdd.max = 4.1 V vs 4 V"]
        );
        assert_eq!(
            findings("absolute_maximum { rail vgl -9 V }; electrical { rail vgl -10 V }")[1],
            "absolute-maximum vgl.min = -10 V vs -9 V"
        );
    }

    #[test]
    fn each_control_input_has_its_rating() {
        assert_eq!(
            findings(
                "absolute_maximum { pwm -/-/4 V; enable -/-/6 V }; backlight { pwm_high 2/-/5 V; \
                 enable_high 2/-/5 V }"
            ),
            ["absolute-maximum pwm_high.max = 5 V vs 4 V"]
        );
    }

    #[test]
    fn levels_are_compared_at_the_same_supply() {
        let with = |rating: &str, high: &str| {
            findings(&format!(
                "absolute_maximum {{ logic -/-/{rating} V }}; electrical {{ vdd 3/3.3/3.6 V; \
                 logic_high 2/-/{high} V }}"
            ))
        };
        assert_eq!(
            [with("vdd + 0.3", "vdd + 0.3"), with("vdd + 0.3", "3.9"), with("3.6", "vdd")],
            [NONE; 3]
        );
        assert_eq!(with("3.5", "vdd"), ["absolute-maximum logic_high.max = 3.6 V vs 3.5 V"]);
        assert_eq!(
            with("vdd + 0.3", "3.91"),
            ["absolute-maximum logic_high.max = 3.91 V vs 3.9 V"]
        );
    }

    #[test]
    fn two_rails_keep_the_rating_between_them() {
        let with = |most: &str| {
            findings(&format!(
                "absolute_maximum {{ between vgh vgl -/-/{most} V }}; electrical {{ rail vgh \
                 15/16/17 V; rail vgl -8/-7/-6 V; current vgh -/1/2 mA }}"
            ))
        };
        assert_eq!(with("25"), NONE);
        assert_eq!(with("24.9"), ["absolute-maximum vgh_to_vgl.max = 25 V vs 24.9 V"]);
        assert_eq!(
            findings("absolute_maximum { between vdd vgl -/-/9 V }"),
            ["schema: `vgl` is not a supply of this spec"]
        );
    }

    #[test]
    fn each_end_is_judged() {
        let with = |rows: &str| {
            findings(&format!(
                "absolute_maximum {{ vdd 1/-/4 V; logic -/-/4 V; rail vgl -12/-/0.3 V }}; \
                 electrical {{ {rows} }}"
            ))
        };
        assert_eq!(with("vdd 1 / - / 4 V; rail vgl -12 V"), NONE);
        assert_eq!(with("vdd 5 V"), ["absolute-maximum vdd.max = 5 V vs 4 V"]);
        assert_eq!(
            with("logic_high 2 / - / 5.5 V"),
            ["absolute-maximum logic_high.max = 5.5 V vs 4 V"]
        );
        assert_eq!(with("rail vgl -13 / - / -6 V"), ["absolute-maximum vgl.min = -13 V vs -12 V"]);
    }
}
