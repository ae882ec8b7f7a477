//! The differences found so far, and the ways to compare two values.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::{Block, Figure, Model, RowId};

use crate::coverage::{caveat, inferred_ends};

/// What a difference means for a board made for the old panel, from the mildest to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    /// The board works as it is.
    Harmless,
    /// The specs do not say enough, so a person must decide.
    Unknown,
    /// The board or its software must change.
    NeedsChange,
    /// Plugging the new panel in may damage it or the board.
    MayDamage,
}

/// One thing in which two panels differ.
pub struct Difference {
    /// What it means for the board.
    pub risk: Risk,
    /// What differs, such as `VDD` or `pin 7`.
    pub topic: String,
    /// How it differs, most often as `old -> new`.
    pub detail: String,
}

/// How a row that a rule knows has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    /// The rule cannot be applied.
    Skipped,
    /// It means the same to a board in both specs, however it is written.
    Equivalent,
    /// Whatever differs in it is in the list.
    Reported,
}

/// The differences between two panels, in the order in which they were found.
pub(super) struct List<'a> {
    sides: [&'a Model; 2],
    found: Vec<Difference>,
    outcomes: BTreeMap<RowId, Outcome>,
}

/// Which of a row's limits `model`'s datasheet does not print.
pub(super) fn row_caveat(model: &Model, id: &RowId) -> Option<String> {
    let (figure, basis) = match id.block {
        Block::Timing => (model.timing_table.get(&id.key), Some(model.timing_basis(&id.key))),
        block => {
            (model.figure(block, &id.key), model.rule(block, &id.key).map(|rule| rule.basis()))
        }
    };
    if figure.is_none() && model.is_assumed(id) {
        return Some("assumed".into());
    }
    caveat(figure, basis.map(inferred_ends).unwrap_or_default())
}

/// The caveats of the old and the new spec, to follow a difference.
pub(super) fn marks(caveats: [Option<String>; 2]) -> String {
    match caveats {
        [None, None] => String::new(),
        [Some(old), None] => format!(" (old: {old})"),
        [None, Some(new)] => format!(" (new: {new})"),
        [Some(old), Some(new)] if old == new => format!(" (both: {old})"),
        [Some(old), Some(new)] => format!(" (old: {old}; new: {new})"),
    }
}

pub(super) fn change(old: Option<String>, new: Option<String>) -> String {
    let [old, new] = [old, new].map(|side| side.unwrap_or("not given".into()));
    format!("{old} -> {new}")
}

/// The lowest and highest value that a board may use.
pub(super) fn ends(figure: &Figure) -> [i64; 2] {
    match (figure.min, figure.typ, figure.max) {
        (None, Some(typ), None) => [typ, typ],
        (min, _, max) => [min.unwrap_or(i64::MIN), max.unwrap_or(i64::MAX)],
    }
}

pub(super) fn range(figure: &Figure) -> String {
    let mut figure = *figure;
    figure.typ = figure.typ.filter(|_| figure.min.or(figure.max).is_none());
    figure.to_string()
}

/// The risk of using all of `used` where only `allowed` is. `above` is that of passing it further
/// from zero.
pub(super) fn excess(used: &Figure, allowed: &Figure, above: Risk) -> Option<Risk> {
    let was = ends(used);
    let is = ends(allowed);
    let is_beyond = (was[1] > is[1] && was[1] > 0) || (was[0] < is[0] && was[0] < 0);
    match was {
        _ if used.kind != allowed.kind => Some(Risk::Unknown),
        _ if is_beyond => Some(above),
        [low, high] if low < is[0] || high > is[1] => Some(Risk::NeedsChange),
        _ if was != is => Some(Risk::Harmless),
        _ => None,
    }
}

impl<'a> List<'a> {
    pub(super) fn new(sides: [&'a Model; 2]) -> Self {
        Self { sides, found: Vec::new(), outcomes: BTreeMap::new() }
    }

    pub(super) fn add(&mut self, risk: Risk, topic: &str, detail: String) {
        self.found.push(Difference { risk, topic: topic.into(), detail });
    }

    pub(super) fn settle(&mut self, id: RowId, outcome: Outcome) {
        let known = self.outcomes.entry(id).or_insert(outcome);
        *known = outcome.max(*known);
    }

    pub(super) fn outcome(&self, id: &RowId) -> Option<Outcome> {
        self.outcomes.get(id).copied()
    }

    pub(super) fn finish(self) -> Vec<Difference> {
        self.found
    }

    /// Runs a rule that compares the rows with these ids, and marks what it finds with their
    /// caveats.
    pub(super) fn about_rows(&mut self, ids: Vec<RowId>, rule: impl FnOnce(&mut Self)) {
        let before = self.found.len();
        rule(self);
        let mut outcome = Outcome::Equivalent;
        if self.found.len() > before {
            outcome = Outcome::Reported;
            let marks =
                marks(self.sides.map(|model| ids.iter().find_map(|id| row_caveat(model, id))));
            for difference in &mut self.found[before..] {
                difference.detail += &marks;
            }
        }
        for id in ids {
            self.settle(id, outcome);
        }
    }

    /// [`about_rows`](Self::about_rows) for keys of one block.
    pub(super) fn about(&mut self, block: Block, keys: &[&str], rule: impl FnOnce(&mut Self)) {
        self.about_rows(keys.iter().map(|key| RowId::new(block, key)).collect(), rule);
    }

    /// A fact that must be the same. One that neither spec gives is unknown only if it is `vital`.
    pub(super) fn same(
        &mut self,
        topic: &str,
        [old, new]: [Option<String>; 2],
        risk: Risk,
        vital: bool,
    ) {
        match (&old, &new) {
            (Some(a), Some(b)) if a == b => {}
            (Some(_), Some(_)) => self.add(risk, topic, change(old, new)),
            (None, None) if !vital => {}
            _ => self.add(Risk::Unknown, topic, change(old, new)),
        }
    }

    /// Two rows, with the risk that `judge` finds in the step from one to the other.
    pub(super) fn figures(
        &mut self,
        topic: &str,
        sides: [Option<&Figure>; 2],
        judge: impl Fn(&Figure, &Figure) -> Option<Risk>,
    ) {
        let [was, is] = sides.map(|side| side.map(range));
        match sides {
            [Some(old), Some(new)] => {
                if let Some(risk) = judge(old, new) {
                    self.add(risk, topic, change(was, is));
                }
            }
            _ => self.same(topic, [was, is], Risk::Unknown, false),
        }
    }
}
