//! Which rows of a spec are limits, and whether another row would widen one.

use std::collections::BTreeMap;

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::model::{Block, Figure, KeyInfo, Value};
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::syntax::Entry;
use panel_core::__internal::key::{Change, Duty};

/// The figures of a spec, by where their rows stand.
#[derive(Default)]
pub(super) struct Figures {
    by_start: BTreeMap<usize, Figure>,
    /// The active area in nanometres, and the worth of its last digit.
    area: Option<([i64; 2], i64)>,
    /// The rows that change what the others of `timing` mean.
    timing_terms: [bool; 3],
}

impl Figures {
    pub(super) fn of(source: &Source) -> Self {
        let Some(model) = analyse(source).0 else { return Self::default() };
        let timing = &model.timing_table;
        let mut all: Vec<Figure> = Vec::new();
        for (_, value) in model.tables.iter().flat_map(|table| &table.rows) {
            if let Value::Limits(figure) = value {
                all.push(*figure);
            }
        }
        all.extend(model.extras.iter().map(|extra| extra.figure));
        all.extend(timing.rows.iter().chain(&model.interface_figures).map(|(_, figure)| *figure));
        all.extend(timing.total_rate.map(|(figure, _)| figure));
        all.extend(model.power.rows.iter().map(|row| row.time));
        Self {
            by_start: all.into_iter().map(|figure| (figure.span.start, figure)).collect(),
            area: model.size("active_area").map(|size| (size.both, size.precision)),
            timing_terms: [timing.per_link, timing.per_link_clock, timing.sync_in_back_porch],
        }
    }

    pub(super) fn of_row(&self, row: &Entry) -> Option<&Figure> {
        self.by_start.range(row.head.start..row.head.end).next().map(|(_, figure)| figure)
    }

    /// The figure of a row of `block`, if it is a limit that a board must keep.
    pub(super) fn limit(&self, block: Block, row: &Entry) -> Option<&Figure> {
        let is_limit = KeyInfo::find(block, &row.words[0])
            .is_none_or(|key| key.facts.duty != Duty::Nothing && key.facts.change != Change::Exact);
        self.of_row(row).filter(|_| is_limit)
    }

    /// Whether the active area of `other` is this one, but for its rounding.
    pub(super) fn has_area_of(&self, other: &Self) -> bool {
        let (Some((exact, _)), Some((rounded, step))) = (self.area, other.area) else {
            return false;
        };
        exact.into_iter().zip(rounded).all(|(exact, rounded)| (exact - rounded).abs() < step)
    }

    /// Whether the rows of both `timing` blocks count the same things.
    pub(super) fn counts_timing_as(&self, other: &Self) -> bool {
        self.timing_terms == other.timing_terms
    }
}

/// Whether two rows have the same columns.
pub(super) fn are_equal(old: &Figure, new: &Figure) -> bool {
    let is_plain = old.relative.is_none() && new.relative.is_none();
    is_plain && (old.kind, old.min, old.typ, old.max) == (new.kind, new.min, new.typ, new.max)
}

/// Whether `new` allows nothing that `old` does not. An open end is judged from the typical value,
/// so that must not move outwards either.
pub(super) fn is_within(new: &Figure, old: &Figure) -> bool {
    let keeps = |new_end: Option<i64>, old_end: Option<i64>, is_inside: fn(&i64, &i64) -> bool| {
        let (new_bound, old_bound) = match old_end {
            Some(_) => (new_end, old_end),
            None => (new_end.or(new.typ), old.typ),
        };
        old_bound.is_none_or(|old| new_bound.is_some_and(|new| is_inside(&new, &old)))
    };
    let is_plain = old.relative.is_none() && new.relative.is_none() && old.kind == new.kind;
    is_plain && keeps(new.min, old.min, i64::ge) && keeps(new.max, old.max, i64::le)
}
