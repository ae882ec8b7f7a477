//! Some value is left for a board to give: no level is both high and low, and no range is empty.

use panel_core::__internal::window::Role;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Figure, Model};

/// Each input's block, and its rows for a low and a high level.
const INPUTS: [(Block, &str, &str); 3] = [
    (Block::Electrical, "logic_low", "logic_high"),
    (Block::Backlight, "enable_low", "enable_high"),
    (Block::Backlight, "pwm_low", "pwm_high"),
];

/// The top of the low level and the bottom of the high one, if the first is above the second at
/// an end of the supply that either follows.
fn overlap(low: &Figure, high: &Figure) -> Option<(i64, i64)> {
    let relative = low.relative.or(high.relative);
    let (least, most) = relative.and_then(|relative| relative.range).unwrap_or_default();
    let at = |figure: &Figure, supply: i64| match figure.relative.zip(relative) {
        Some((its, shared)) if its.supply() == shared.supply() && its.range.is_some() => {
            figure.at_supply(supply)
        }
        _ => *figure,
    };
    [least, most].into_iter().find_map(|supply| {
        let (low, high) = (at(low, supply), at(high, supply));
        low.max.or(low.typ).zip(high.min.or(high.typ)).filter(|(top, bottom)| top > bottom)
    })
}

fn overlaps(model: &Model, found: &mut Vec<Diagnostic>) {
    for (block, low_key, high_key) in INPUTS {
        let (Some(low), Some(high)) = (model.figure(block, low_key), model.figure(block, high_key))
        else {
            continue;
        };
        let Some((top, bottom)) = overlap(low, high) else { continue };
        let (top, bottom) = (low.show(top), low.show(bottom));
        let message = format!("`{low_key}` reaches {top}, and `{high_key}` starts at {bottom}");
        let error = Diagnostic::new(Check::PhysicalRange, low.span, message)
            .label(high.span, "")
            .help("no input reads one level as both; look for swapped rows, or a lost digit");
        let value = format!("{top} vs {bottom}");
        found.push(error.finding(format!("{low_key}.max"), value).since_format(3));
    }
}

fn empty_ranges(model: &Model, found: &mut Vec<Diagnostic>) {
    let crossed = |ends: [Option<i64>; 2]| ends[0].zip(ends[1]).filter(|(low, high)| low > high);
    for (block, key, row) in model.figures() {
        // A property, such as a level that the panel puts out, is nothing for a board to give.
        let rule = model.rule(block, key).filter(|rule| rule.role != Role::Property);
        let Some(rule) = rule else { continue };
        let Some((low, high)) = crossed(rule.ends()) else { continue };
        let (low, high) = (row.show(low), row.show(high));
        let suits_some_supply = rule.follows.is_some_and(|((least, most), _)| {
            [least, most].iter().any(|&at| crossed(rule.at_supply((at, at)).ends()).is_none())
        });
        // Until an erratum accepts it, the breach of the rating is the finding.
        let is_accepted = model.errata.iter().any(|erratum| {
            erratum.check == Check::AbsoluteMaximum
                && erratum.subject.rsplit_once('.').is_some_and(|(name, _)| name == key)
        });
        if suits_some_supply {
            let supply = model.followed_supply(block, key).unwrap_or_default();
            let message = format!(
                "no `{key}` suits every legal `{supply}`: it would be at least {low} and at most \
                 {high}"
            );
            let help = format!(
                "a board states its own `{supply}` to have this level judged, or you narrow that \
                 row and mark it `assumed`"
            );
            found
                .push(Diagnostic::new(Check::AbsoluteMaximum, row.span, message).help(help).note());
        } else if is_accepted && let Some(rating) = model.rating(block, key) {
            let message = format!(
                "no value keeps both `{key}` and its rating: it would be at least {low} and at \
                 most {high}"
            );
            let help = if key == "led_current" {
                super::absolute_maximum::EACH_LED
            } else {
                "one of the two rows is wrong; correct it, or keep it as a `note`"
            };
            let error = Diagnostic::new(Check::AbsoluteMaximum, row.span, message);
            found.push(error.label(rating.span, "the rating").help(help).since_format(3));
        }
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    overlaps(model, found);
    empty_ranges(model, found);
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings, notes};

    #[test]
    fn a_low_level_ends_where_a_high_one_starts() {
        let with = |top: &str| {
            findings(&format!("backlight {{ pwm_high 2/-/3.6 V; pwm_low 0/-/{top} V }}"))
        };
        assert_eq!(with("2"), NONE);
        assert_eq!(with("2.001"), ["physical-range pwm_low.max = 2.001 V vs 2 V"]);
    }

    #[test]
    fn levels_are_compared_at_the_same_supply() {
        let with = |top: &str| {
            findings(&format!(
                "electrical {{ vdd 1/2/3 V; logic_high 0.7 vdd/-/-; logic_low -/-/{top} }}"
            ))
        };
        assert_eq!([with("0.6 vdd"), with("0.7 V")], [NONE; 2]);
        assert_eq!(with("0.8 V"), ["physical-range logic_low.max = 800 mV vs 700 mV"]);
    }

    #[test]
    fn a_level_that_depends_on_the_boards_supply_is_noted() {
        let with = |least: &str| {
            notes(&format!("electrical {{ vdd {least}/-/4 V; logic_high 0.7 vdd/-/vdd }}"))
        };
        assert_eq!(with("2.8"), NONE);
        assert_eq!(
            with("2.7"),
            ["no `logic_high` suits every legal `vdd`: it would be at least 2.8 V and at \
                 most 2.7 V"]
        );
    }

    #[test]
    fn an_erratum_cannot_leave_a_row_without_a_value() {
        let with = |least: u32| {
            findings(&format!(
                "absolute_maximum {{ led_current -/-/30 mA }}; backlight {{ led_current \
                 {least}/-/90 mA }}; errata {{ absolute-maximum led_current.max = 90 mA vs 30 mA \
                 \"As printed.\" }}"
            ))
        };
        assert_eq!(with(30), NONE);
        assert!(with(31)[0].contains("at least 31 mA and at most 30 mA"));
    }
}
