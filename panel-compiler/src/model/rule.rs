//! Which rows bound a row. `panel-core` works out the limits from that, here as in generated code.

use panel_core::__internal::window::{Basis, Level, Role};
use panel_core::{Count, Limits};

use super::{Block, Figure, Meaning, Model};

/// A supply's lowest and highest value.
type Range = (i64, i64);

/// All that `panel-core` needs to enforce a row.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// The row.
    pub figure: Figure,
    /// What its open ends mean.
    pub role: Role,
    /// How high an open top may reach without a rating.
    pub reach: Option<i64>,
    /// The ends that other rows set.
    pub bounds: [Option<i64>; 2],
    /// The ends of a supply, and the row's columns and its rating's ends that follow it.
    pub follows: Option<(Range, [Option<Level>; 5])>,
}

impl Rule {
    /// A row with no meaning for its open ends, between `bounds`.
    pub(crate) fn bounded(figure: Figure, bounds: [Option<i64>; 2]) -> Self {
        Self { figure, role: Role::Property, reach: None, bounds, follows: None }
    }

    /// The row as generated code has it, counted in the stored steps of its dimension.
    pub fn limits(&self) -> Limits<Count> {
        let mut limits: Limits<Count> = Limits::unknown("", "");
        limits.set(self.figure.min, self.figure.typ, self.figure.max, false);
        limits.close(self.role, self.reach);
        if let Some((supply, levels)) = self.follows {
            limits.follow(supply, levels);
        }
        limits.tighten(self.bounds[0], self.bounds[1]);
        limits
    }

    /// The lowest and highest value that a board may use, at every legal supply.
    pub fn ends(&self) -> [Option<i64>; 2] {
        let limits = self.limits();
        [limits.lowest(), limits.highest()].map(|end| end.map(|end| end.raw()))
    }

    /// What each of its [`ends`](Self::ends) rests on.
    pub fn basis(&self) -> [Basis; 2] {
        let (low, high) = self.limits().stated();
        let [lowest, highest] = self.ends();
        let is_lone = self.figure.min.or(self.figure.max).is_none();
        [(lowest, low), (highest, high)].map(|(end, stated)| {
            // A row with only a typical value has that among its bounds.
            Basis::of(end, stated.filter(|_| !is_lone || stated != self.figure.typ))
        })
    }

    /// The rule on a board whose supply stays between these values.
    #[must_use]
    pub fn at_supply(mut self, range: Range) -> Self {
        self.follows = self.follows.map(|(_, levels)| (range, levels));
        self
    }

    fn add_rating(&mut self, rating: &Figure) {
        let operating = self.figure.relative;
        let shared = rating
            .relative
            .filter(|rated| operating.is_none_or(|operating| operating.supply() == rated.supply()));
        let Some((rated, range)) = shared.and_then(|rated| Some((rated, rated.range?))) else {
            self.bounds = Self::of(*rating, Role::Property).ends();
            return;
        };
        let [min, typ, max] = operating.map(|operating| operating.levels).unwrap_or_default();
        let [low, _, high] = rated.levels;
        self.follows = Some((range, [min, typ, max, low, high]));
        self.bounds = [rating.min.filter(|_| low.is_none()), rating.max.filter(|_| high.is_none())];
    }

    fn of(figure: Figure, role: Role) -> Self {
        let follows = figure.relative.and_then(|relative| {
            let [min, typ, max] = relative.levels;
            Some((relative.range?, [min, typ, max, None, None]))
        });
        Self { role, follows, ..Self::bounded(figure, [None; 2]) }
    }
}

impl Model {
    /// The absolute maximum that covers an operating row.
    pub fn rating(&self, block: Block, key: &str) -> Option<&Figure> {
        let input = match (block, key) {
            (Block::AbsoluteMaximum, _) => return None,
            (Block::Electrical, "logic_high" | "logic_low") => Some("logic"),
            (Block::Backlight, "enable_high" | "enable_low") => Some("enable"),
            (Block::Backlight, "pwm_high" | "pwm_low") => Some("pwm"),
            _ => None,
        };
        let named = |name: &str| self.figure(Block::AbsoluteMaximum, name);
        input.and_then(named).or_else(|| named(key).filter(|_| input != Some("logic"))).filter(
            |rating| self.figure(block, key).is_none_or(|figure| figure.kind == rating.kind),
        )
    }

    fn role(&self, block: Block, key: &str) -> Role {
        let extra = self.extra(block, key);
        let is_rail = extra.is_some_and(|extra| extra.rail);
        let key = match extra.map(|extra| &extra.meaning) {
            None => Some(key),
            Some(Some(Meaning::Each(whole))) => Some(*whole),
            Some(_) => None,
        };
        let mut keys = self
            .tables
            .iter()
            .filter(|table| table.schema.block == block)
            .flat_map(|table| table.schema.keys);
        match keys.find(|known| Some(known.name) == key) {
            Some(known) => known.role,
            None if is_rail && block == Block::AbsoluteMaximum => Role::Floor,
            None if is_rail => Role::Drive,
            None => Role::Property,
        }
    }

    /// How a row of limits is enforced.
    pub fn rule(&self, block: Block, key: &str) -> Option<Rule> {
        let figure = *self.figure(block, key)?;
        let mut rule = Rule::of(figure, self.role(block, key));
        let has_open_top = figure.min.is_some() && figure.max.is_none();
        let is_open_level =
            has_open_top && matches!(key, "logic_high" | "enable_high" | "pwm_high");
        let any_input = self.figure(Block::AbsoluteMaximum, "logic").filter(|_| is_open_level);
        if let Some(rating) = self.rating(block, key).or(any_input) {
            rule.add_rating(rating);
            // A rating is no operating limit, so it must not widen a row that has only a typical value.
            if let (Role::Property, [None, Some(typ), None]) = (rule.role, figure.columns()) {
                rule.bounds = [
                    rule.bounds[0].max(Some(typ)),
                    Some(rule.bounds[1].map_or(typ, |max| max.min(typ))),
                ];
            }
        }
        if is_open_level {
            // A board's outputs swing to its supply, so a level up to the panel's own is what "high" means.
            let vdd = self.figure(Block::Electrical, "vdd").and_then(Figure::largest);
            rule.reach = vdd.filter(|vdd| Some(*vdd) >= figure.largest());
        }
        if (block, key) == (Block::Backlight, "pwm_duty") && has_open_top {
            rule.bounds[1] = rule.bounds[1].or(Some(1_000_000));
        }
        Some(rule)
    }

    /// The lowest and highest value that a board may use for a row.
    pub fn enforced(&self, block: Block, key: &str) -> Option<[Option<i64>; 2]> {
        self.rule(block, key).map(|rule| rule.ends())
    }

    /// A row with its [`enforced`](Self::enforced) ends in place of the printed ones.
    pub fn enforced_figure(&self, block: Block, key: &str) -> Option<Figure> {
        self.rule(block, key).map(|rule| rule.figure.between(rule.ends()))
    }

    /// The name of the supply that a row follows, by itself or through its rating.
    pub fn followed_supply(&self, block: Block, key: &str) -> Option<String> {
        self.rule(block, key)?.follows?;
        let rows = [
            self.figure(block, key),
            self.rating(block, key),
            self.figure(Block::AbsoluteMaximum, "logic"),
        ];
        rows.into_iter().flatten().find_map(|row| Some(row.relative?.supply().to_owned()))
    }

    /// The block that holds the operating range of the supply `name`.
    pub fn supply_block(&self, name: &str) -> Option<Block> {
        let is_supply = self.supplies().iter().any(|(known, _)| *known == name);
        [Block::Electrical, Block::Backlight]
            .into_iter()
            .find(|block| is_supply && self.figure(*block, name).is_some())
    }
}

#[cfg(test)]
mod tests {
    use panel_core::__internal::window::Basis::{Inferred, Open, Stated};

    use crate::model::Block;
    use crate::testing::{MODE, model};

    #[test]
    fn without_a_typical_value_only_what_burns_gets_an_end() {
        let rule = |block: Block, key: &str, row: &str| {
            let rule = model(&format!("{MODE}{block} {{ {key} {row} }}")).rule(block, key).unwrap();
            (rule.ends(), rule.basis())
        };
        let pwm = |row| rule(Block::Backlight, "pwm_frequency", row);
        assert_eq!(pwm("-/-/2 kHz"), ([None, Some(2_000_000)], [Open, Stated]));
        assert_eq!(pwm("200/-/- Hz"), ([Some(200_000), None], [Stated, Open]));
        assert_eq!(pwm("-/1/2 kHz"), ([Some(900_000), Some(2_000_000)], [Inferred, Stated]));
        assert_eq!(pwm("1 kHz"), ([Some(1_000_000); 2], [Inferred; 2]));
        assert_eq!(
            rule(Block::Electrical, "vdd", "3/-/- V"),
            ([Some(3_000_000), Some(3_300_000)], [Stated, Inferred])
        );
        assert_eq!(rule(Block::Electrical, "logic_low", "-/-/1 V").1, [Open, Stated]);
        assert_eq!(rule(Block::General, "operating_temperature", "-/-/50 C").1, [Open, Stated]);
    }
}
