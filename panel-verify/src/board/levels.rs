//! Supplies, logic levels and the PWM's frequency.

use panel_compiler::__internal::model::{Block, Meaning, Model, Rule};
use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Basis;
use panel_core::{Count, Hertz, Volts};

use super::row::Row;
use crate::verdict::Verdict;

/// The levels that a board's outputs must reach.
pub(super) const HIGH_LEVELS: [(Block, &str); 3] = [
    (Block::Electrical, "logic_high"),
    (Block::Backlight, "enable_high"),
    (Block::Backlight, "pwm_high"),
];

/// The lowest and highest voltage of each supply that a file or a flag gives.
pub(super) type Supplies = [(String, [Volts; 2])];

/// The flag that states a supply.
pub(super) fn flag_for(supply: &str) -> String {
    match supply {
        "vdd" | "vled" => format!("--{supply}"),
        _ => format!("--rail {supply}=VOLTS"),
    }
}

/// Judges `value` as generated code does.
fn by_rule(key: &str, rule: &Rule, value: i64) -> Row {
    let mut row = Row::number(key, value, rule.figure.kind, rule.ends());
    row.is_inferred = rule.basis().contains(&Basis::Inferred);
    if rule.limits().check(Count::from_raw(value)).is_err() {
        row = row.in_doubt("the spec gives no limit for it");
    }
    row
}

/// The lowest and highest value that the board gives to `name`, of those that the panel allows.
fn legal_range(model: &Model, name: &str, supplies: &Supplies) -> Option<(i64, i64)> {
    let rule = model.rule(model.supply_block(name)?, name)?;
    let (low, high) = rule.follows.map(|(range, _)| range).unwrap_or_default();
    let is_legal = |volts: &i64| {
        [low, high]
            .into_iter()
            .any(|at| !by_rule(name, &rule.at_supply((at, at)), *volts).has_failed())
    };
    let ranges = supplies.iter().filter(|(known, _)| known == name);
    let volts: Vec<i64> = ranges.flat_map(|(_, range)| range.map(|volts| volts.raw())).collect();
    if !volts.iter().all(is_legal) {
        return None;
    }
    volts.iter().copied().min().zip(volts.iter().copied().max())
}

/// A value whose limits follow a supply that nobody has stated. It fails only if no supply suits it.
fn at_any_supply(key: &str, rule: &Rule, value: i64, supply: &str) -> Row {
    let Some(((low, high), _)) = rule.follows else { return by_rule(key, rule, value) };
    let [at_low, at_high] = [low, high].map(|at| rule.at_supply((at, at)).ends());
    let widest = [at_low[0].min(at_high[0]), at_low[1].zip(at_high[1]).map(|(a, b)| a.max(b))];
    let at_best = Row::number(key, value, rule.figure.kind, widest);
    let at_worst = by_rule(key, rule, value);
    match (at_worst.verdict, at_best.verdict) {
        (Verdict::Failed, Verdict::Failed) => Row { is_inferred: at_worst.is_inferred, ..at_best },
        (Verdict::Failed, _) => {
            at_best.undecided(format!("that depends on {supply}; pass {}", flag_for(supply)))
        }
        _ => at_worst,
    }
}

/// `value` against the spec's row and its rating, at the supply that they follow.
fn of_row(model: &Model, block: Block, key: &str, value: i64, supplies: &Supplies) -> Option<Row> {
    let rule = model.rule(block, key)?;
    let row = match model.followed_supply(block, key) {
        Some(supply) => match legal_range(model, &supply, supplies) {
            Some(range) => by_rule(key, &rule.at_supply(range), value),
            None => at_any_supply(key, &rule, value, &supply),
        },
        None => by_rule(key, &rule, value),
    };
    let mut row = row.covering(block, key);
    // The rating of an input also bounds its low level, which no file states.
    if model.rating(block, key).is_some() && model.figure(Block::AbsoluteMaximum, key).is_some() {
        row = row.covering(Block::AbsoluteMaximum, key);
    }
    Some(row)
}

/// Orders rows from the worst to the best.
fn severity(row: &Row) -> (Verdict, Option<i64>) {
    (row.verdict, row.measure.and_then(|measure| measure.margin))
}

/// A supply that stays between two voltages. The worse of them is shown.
pub(super) fn supply(model: &Model, name: &str, range: [Volts; 2], supplies: &Supplies) -> Row {
    let judge = |volts: Volts| {
        let value = volts.raw();
        if let Some(block) = model.supply_block(name) {
            return of_row(model, block, name, value, supplies);
        }
        let rated = of_row(model, Block::AbsoluteMaximum, name, value, supplies)?;
        Some(rated.in_doubt("the spec has only its rating"))
    };
    let [low, high] = range;
    let (Some(lower), Some(higher)) = (judge(low), judge(high)) else {
        let row = Row::number(name, high.raw(), Kind::Voltage, [None; 2]);
        return row.undecided("the spec has no supply of that name");
    };
    let row = std::cmp::min_by_key(higher, lower, severity);
    if low == high {
        row
    } else {
        row.failing_because(&format!("the regulator may be anywhere from {low} to {high}"))
    }
}

/// Each `between` row whose two supplies are known, at their least and their greatest distance.
pub(super) fn between(model: &Model, supplies: &Supplies) -> Vec<Row> {
    let range = |name: &str| {
        let ranges = supplies.iter().filter(|(known, _)| known == name);
        let volts = || ranges.clone().flat_map(|(_, range)| range.map(|volts| volts.raw()));
        volts().min().zip(volts().max())
    };
    let mut rows = Vec::new();
    for extra in &model.extras {
        let Some(Meaning::Between { high, low }) = &extra.meaning else { continue };
        let (Some(high), Some(low)) = (range(high), range(low)) else { continue };
        let distances = [high.0.saturating_sub(low.1), high.1.saturating_sub(low.0)];
        let judged =
            distances.map(|distance| of_row(model, extra.block, &extra.name, distance, supplies));
        rows.extend(judged.into_iter().flatten().min_by_key(severity));
    }
    rows
}

/// The level of the board's outputs, against each high level and each input's rating.
pub(super) fn logic(model: &Model, level: Volts, supplies: &Supplies) -> Vec<Row> {
    let judge = |block, key| of_row(model, block, key, level.raw(), supplies);
    let mut rows: Vec<Row> =
        HIGH_LEVELS.into_iter().filter_map(|(block, key)| judge(block, key)).collect();
    let has_levels = !rows.is_empty();
    for input in ["logic", "enable", "pwm"] {
        let rated = judge(Block::AbsoluteMaximum, input);
        rows.extend(rated.map(|row| match input {
            _ if !has_levels => row.in_doubt("the spec has no `logic_high`"),
            "logic" => row,
            _ => Row { key: format!("{input} rating"), ..row },
        }));
    }
    if rows.is_empty() {
        let row = Row::number("logic", level.raw(), Kind::Voltage, [None; 2]);
        rows.push(row.undecided("the spec has no `logic_high`"));
    }
    rows
}

pub(super) fn pwm(model: &Model, rate: Hertz) -> Row {
    of_row(model, Block::Backlight, "pwm_frequency", rate.raw(), &[])
        .unwrap_or_else(|| Row::number("pwm_frequency", rate.raw(), Kind::Frequency, [None; 2]))
}
