//! What needs every table: levels that follow a supply, and ratings that are one value.

use super::cursor::Cursor;
use super::walk::Walker;
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Figure, Model, Value};
use crate::source::Source;
use crate::syntax::Row;

/// `vdd`, `vled` and the name of each `rail` row, wherever it stands.
pub(super) fn names(source: &Source, rows: &[Row]) -> Vec<String> {
    let mut names: Vec<String> = vec!["vdd".into(), "vled".into()];
    for row in rows.iter().flat_map(|row| row.block.iter().flatten()) {
        let mut row = Cursor::new(source, row);
        if row.eat("rail")
            && let Ok(name) = row.name("a name")
            && names.len() < 512
            && !names.contains(&name)
        {
            names.push(name);
        }
    }
    names
}

fn figures(model: &mut Model) -> impl Iterator<Item = (Block, &mut Figure)> {
    let known = model.tables.iter_mut().flat_map(|table| {
        let block = table.schema.block;
        table.rows.iter_mut().filter_map(move |(_, value)| match value {
            Value::Limits(figure) => Some((block, figure)),
            _ => None,
        })
    });
    known.chain(model.extras.iter_mut().map(|extra| (extra.block, &mut extra.figure)))
}

fn is_pending(figure: &Figure) -> bool {
    figure.relative.is_some_and(|relative| relative.range.is_none())
}

/// Each supply whose own limits are settled, with its lowest, typical and highest value.
fn settled(model: &Model) -> Vec<(String, [i64; 3])> {
    let values = |(name, figure): (&str, &Figure)| {
        let block = model.supply_block(name)?;
        if is_pending(figure) || model.rating(block, name).is_some_and(is_pending) {
            return None;
        }
        // A supply that follows another may have any value that some legal value of that allows.
        let rule = model.rule(block, name)?;
        let [low, high] = match rule.follows.filter(|_| figure.relative.is_some()) {
            Some(((least, most), _)) => {
                let [at_least, at_most] = [least, most].map(|at| rule.at_supply((at, at)).ends());
                [at_least[0].min(at_most[0]), at_least[1].max(at_most[1])]
            }
            None => rule.ends(),
        };
        Some((name.to_owned(), [low?, figure.typ.unwrap_or(i64::midpoint(low?, high?)), high?]))
    };
    model.supplies().into_iter().filter_map(values).collect()
}

/// A rating is a limit. One value is the limit on its own side of zero.
fn close_lone_ratings(model: &mut Model) {
    let mut lone = Vec::new();
    for (_, rating) in figures(model)
        .filter(|(block, figure)| *block == Block::AbsoluteMaximum && figure.relative.is_none())
    {
        if let [None, Some(value), None] = rating.columns() {
            *(if value < 0 { &mut rating.min } else { &mut rating.max }) = Some(value);
            lone.push(rating.span);
        }
    }
    model.lone_ratings = lone;
}

pub(super) fn resolve(walker: &mut Walker<'_>, model: &mut Model) {
    close_lone_ratings(model);
    super::leds::resolve(model);
    // A supply may itself follow another, as an I/O supply does the main one.
    for _ in 0..3 {
        if !figures(model).any(|(_, figure)| is_pending(figure)) {
            return;
        }
        let supplies = settled(model);
        for (_, figure) in figures(model) {
            if let Some(relative) = &mut figure.relative
                && let Some((_, [low, typical, high])) =
                    supplies.iter().find(|(name, _)| name == relative.supply())
            {
                relative.range = Some((*low, *high));
                *figure = figure.at_supply(*typical);
            }
        }
    }
    let is_whole = !walker
        .damaged
        .iter()
        .any(|block| matches!(*block, Block::Top | Block::Electrical | Block::Backlight));
    for (block, figure) in figures(model).filter(|(_, figure)| is_whole && is_pending(figure)) {
        let supply =
            figure.relative.map(|relative| relative.supply().to_owned()).unwrap_or_default();
        walker.block = block;
        walker.report(
            Diagnostic::new(
                Check::Schema,
                figure.span,
                format!("this row follows `{supply}`, which has no operating range of its own"),
            )
            .help("give that supply's range in volts, in `electrical` or `backlight`"),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Block;
    use crate::testing::{MODE, findings, model};

    #[test]
    fn a_rail_may_follow_another() {
        let model = model(&format!(
            "{MODE}electrical {{ vdd 2.5/2.8/3.3 V; rail vddio 1.65/1.8/vdd; logic_high 0.7 \
             vddio/-/vddio }}"
        ));
        let rule = |key| model.rule(Block::Electrical, key).unwrap();
        assert_eq!(rule("vddio").ends(), [Some(1_650_000), Some(2_500_000)]);
        assert_eq!(rule("vddio").at_supply((3_000_000, 3_000_000)).ends()[1], Some(3_000_000));
        assert_eq!(rule("logic_high").follows.unwrap().0, (1_650_000, 3_300_000));
    }

    #[test]
    fn a_number_that_may_be_a_share_needs_its_unit() {
        for row in ["rail a 0.8/-/0.9 vdd", "logic_high 0.7/-/vdd"] {
            let found = findings(&format!("electrical {{ vdd 3.3 V; {row} }}"));
            assert!(found[0].contains("has no unit"), "{found:?}");
        }
    }
}
