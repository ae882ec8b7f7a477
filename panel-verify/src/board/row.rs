//! One value of a board, and its verdict.

use std::fmt::Display;

use panel_compiler::__internal::model::{Block, Figure, RowId};
use panel_core::__internal::quantity::Kind;
use panel_import::findings::{Place, Reading};

use crate::verdict::Verdict;

/// A value with the limits that it is held to, in the stored steps of their dimension.
#[derive(Clone, Copy)]
pub struct Measure {
    /// What the board has.
    pub value: i64,
    /// What the spec allows.
    pub limits: Figure,
    /// How far inside the nearer limit it lies.
    pub margin: Option<i64>,
}

/// One value of a board, and its verdict.
pub struct Row {
    /// Where the file says it. A flag has no place.
    pub place: Option<Place>,
    /// The spec's key, or else the file's.
    pub key: String,
    /// The value, as it is shown.
    pub value: String,
    /// What the spec allows, as it is shown.
    pub limit: String,
    /// The same in figures, if the value is a number.
    pub measure: Option<Measure>,
    /// `NotMeasured` stands for not checked.
    pub verdict: Verdict,
    /// Why the verdict is what it is, where the figures do not show that.
    pub reason: Option<String>,
    /// The rows of the spec that it speaks for.
    pub covers: Vec<RowId>,
    /// Whether one of those is marked `assumed`.
    pub is_assumed: bool,
    /// Whether an end of its limits is our own, because the datasheet leaves it open.
    pub is_inferred: bool,
}

impl Row {
    pub(super) fn not_checked(place: Option<Place>, key: &str, reason: impl Display) -> Self {
        Self {
            place,
            key: key.into(),
            value: String::new(),
            limit: String::new(),
            measure: None,
            verdict: Verdict::NotMeasured,
            reason: Some(reason.to_string()),
            covers: Vec::new(),
            is_assumed: false,
            is_inferred: false,
        }
    }

    pub(super) fn failed(place: Option<Place>, key: &str, reason: impl Display) -> Self {
        Self { verdict: Verdict::Failed, ..Self::not_checked(place, key, reason) }
    }

    /// A value that is a word.
    pub(super) fn word(key: &str, value: &str, wanted: &str, is_legal: bool) -> Self {
        let verdict = if is_legal { Verdict::Passed } else { Verdict::Failed };
        Self {
            value: value.into(),
            limit: wanted.into(),
            verdict,
            reason: None,
            ..Self::not_checked(None, key, "")
        }
    }

    /// A word that must be the one in the spec's row `key`, if it has that row.
    pub(super) fn same(key: &str, value: &str, wanted: Option<&str>) -> Self {
        match wanted {
            Some(wanted) => Self::word(key, value, wanted, value == wanted),
            None => Self::word(key, value, "", true).undecided("the spec does not state it"),
        }
    }

    /// A number between `ends`. Without any, it is not checked.
    pub(super) fn number(key: &str, value: i64, kind: Kind, [min, max]: [Option<i64>; 2]) -> Self {
        let limits = Figure::new([min, None, max], kind);
        let margins =
            [min.map(|min| value.saturating_sub(min)), max.map(|max| max.saturating_sub(value))];
        let margin = margins.into_iter().flatten().min();
        let row = Self::word(key, &limits.show(value), &limits.to_string(), margin >= Some(0));
        let row = Self { measure: Some(Measure { value, limits, margin }), ..row };
        if margin.is_some() { row } else { row.undecided("the spec gives no limit for it") }
    }

    pub(super) fn exactly(key: &str, value: i64, wanted: i64) -> Self {
        Self::number(key, value, Kind::Integer, [Some(wanted); 2])
    }

    /// The row that `judge` makes of what a file says, in its place.
    pub(super) fn of<T: Clone>(
        key: &str,
        reading: &Reading<T>,
        judge: impl FnOnce(T) -> Self,
    ) -> Self {
        let row = reading.value.clone().map_or_else(|why| Self::not_checked(None, key, why), judge);
        Self { place: Some(reading.place), ..row }
    }

    pub(super) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(super) fn covering(mut self, block: Block, key: &str) -> Self {
        self.covers.push(RowId::new(block, key));
        self
    }

    /// The row as not checked, if it would pass.
    pub(super) fn in_doubt(self, reason: impl Display) -> Self {
        if self.verdict == Verdict::Passed { self.undecided(reason) } else { self }
    }

    pub(super) fn undecided(self, reason: impl Display) -> Self {
        Self { verdict: Verdict::NotMeasured, reason: Some(reason.to_string()), ..self }
    }

    /// The row with a reason for its failure, if it has failed.
    pub(super) fn failing_because(mut self, reason: &str) -> Self {
        if self.has_failed() {
            self.reason = Some(reason.into());
        }
        self
    }

    pub(super) fn has_failed(&self) -> bool {
        self.verdict == Verdict::Failed
    }
}
