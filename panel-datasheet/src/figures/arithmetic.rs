//! Holds the figures from pictures to their table's own arithmetic, which a misread digit breaks.

use std::fmt;

use super::figure::{Column, Figure, Value};
use crate::pattern::pattern;
use crate::rows::origin::{Medium, Origin, RowNumber};
use crate::tables::printed::PrintedRow;
use crate::vocabulary::key::{Axis, Count, Key};
use crate::vocabulary::units::unit;

/// The ways in which the parts of a line or a frame make its period. Many a back porch includes the
/// sync pulse. A table must keep one of the sums in each group, if it has their parts.
const SUMS: [&[&[Count]]; 2] = [
    &[&[Count::Active, Count::Blanking]],
    &[
        &[Count::Active, Count::Front, Count::Back, Count::Sync],
        &[Count::Active, Count::Front, Count::Back],
        &[Count::Active, Count::Front, Count::Start],
    ],
];

/// The fewest pixels on a side of a panel.
const FEWEST_PIXELS: u64 = 32;

/// A rule that a table breaks. It displays as the rest of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Broken {
    Order,
    /// A label was misread, so that a porch or a pulse is taken for the picture.
    TooSmall,
    /// A title in the header was misread, or a line was missed.
    Columns,
    Sum(Axis),
}

impl fmt::Display for Broken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Order => f.write_str("its min, typ and max are not in order"),
            Self::Columns => f.write_str("one of its numbers is in no known column"),
            Self::TooSmall => f.write_str("no panel has so few pixels"),
            Self::Sum(axis) => {
                let period = Key::Timing(*axis, Count::Period);
                write!(f, "the typical parts of `{period}` do not add up to it")
            }
        }
    }
}

fn is_in_order(figure: &Figure) -> bool {
    let Value::Limits { columns, .. } = &figure.value else { return true };
    columns.iter().filter_map(Column::as_number).is_sorted()
}

/// Whether the figures of a row of limits have as many numbers as stand before its unit.
fn has_every_number(figure: &Figure, figures: &[Figure], printed: &[PrintedRow]) -> bool {
    let row = printed.iter().find(|row| row.origin.number == figure.origin.number);
    let Some(row) = row.filter(|_| figure.table != 0) else { return true };
    let cells = row.text.split(" | ").skip(1).take_while(|text| unit(text).is_none());
    let numbers = cells.filter(|text| pattern!(r"^\(?[+-]?\d[\d.,]*\)?$").is_match(text));
    let line = |figure: &Figure| RowNumber { set: 0, ..figure.origin.number };
    let taken =
        figures.iter().filter(|other| line(other) == line(figure)).map(|it| match &it.value {
            Value::Limits { columns, .. } => columns.iter().filter_map(Column::as_number).count(),
            _ => usize::from(u8::MAX),
        });
    numbers.count() <= taken.sum()
}

/// The typical count, or the one that the minimum and the maximum share.
fn count_of(figure: &Figure) -> Option<u64> {
    if let Value::Limits { columns: [Column::Number(min), _, Column::Number(max)], .. } =
        &figure.value
        && min == max
    {
        return min.parse::<u32>().ok().map(u64::from);
    }
    figure.typical()?.parse::<u32>().ok().map(u64::from)
}

/// Every total that one count of each of the `parts` gives. A table may print a part twice.
fn totals(parts: &[Count], counts: &impl Fn(Count) -> Vec<u64>) -> Vec<u64> {
    const MOST_CHOICES: usize = 6;
    parts.iter().fold(vec![0], |sums, part| {
        let choices = counts(*part).into_iter().take(MOST_CHOICES);
        choices.flat_map(|count| sums.iter().map(move |sum| sum + count)).collect()
    })
}

/// The parts of the sums that `period` does not keep.
fn parts_that_miss(period: &Figure, axis: Axis, figures: &[Figure]) -> Vec<Count> {
    let Some(total) = count_of(period) else { return Vec::new() };
    let counts = |count: Count| -> Vec<u64> {
        let in_table = figures.iter().filter(|figure| figure.table == period.table);
        in_table.filter(|it| it.key == Key::Timing(axis, count)).filter_map(count_of).collect()
    };
    let mut parts = Vec::new();
    for group in SUMS {
        let all: Vec<u64> = group.iter().flat_map(|sum| totals(sum, &counts)).collect();
        if !all.is_empty() && !all.contains(&total) {
            parts.extend(group.iter().copied().flatten());
        }
    }
    parts
}

/// Puts in doubt each figure from a picture that breaks a rule. Returns where each rule is broken.
pub(super) fn check(figures: &mut [Figure], printed: &[PrintedRow]) -> Vec<(Origin, Broken)> {
    let mut broken = Vec::new();
    let mut suspects = Vec::new();
    for figure in figures.iter().filter(|figure| figure.origin.medium != Medium::Text) {
        if !is_in_order(figure) {
            broken.push((figure.origin, Broken::Order));
            suspects.push(figure.origin);
        }
        if matches!(figure.key, Key::Timing(_, Count::Active))
            && count_of(figure).is_some_and(|count| count < FEWEST_PIXELS)
        {
            broken.push((figure.origin, Broken::TooSmall));
            suspects.push(figure.origin);
        }
        if !has_every_number(figure, figures, printed) {
            broken.push((figure.origin, Broken::Columns));
            suspects.push(figure.origin);
        }
        let Key::Timing(axis, Count::Period) = figure.key else { continue };
        let parts = parts_that_miss(figure, axis, figures);
        if !parts.is_empty() {
            broken.push((figure.origin, Broken::Sum(axis)));
            let is_part = |other: &&Figure| {
                other.table == figure.table
                    && parts.iter().any(|part| other.key == Key::Timing(axis, *part))
            };
            suspects.extend(figures.iter().filter(is_part).chain([figure]).map(|it| it.origin));
        }
    }
    for figure in figures {
        if figure.origin.medium == Medium::Picture && suspects.contains(&figure.origin) {
            figure.origin.medium = Medium::DoubtfulPicture;
        }
        figure.is_sure &= figure.origin.medium != Medium::DoubtfulPicture;
    }
    broken
}
