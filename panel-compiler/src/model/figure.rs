//! Numbers as a datasheet prints them.

use std::fmt;

use panel_core::__internal::quantity::Kind;

use super::Relative;
use crate::source::Span;

/// The names of a row's three columns.
pub const COLUMNS: [&str; 3] = ["min", "typ", "max"];

/// A `min / typ / max` row, in the stored steps of its dimension.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    /// The minimum.
    pub min: Option<i64>,
    /// The typical value.
    pub typ: Option<i64>,
    /// The maximum.
    pub max: Option<i64>,
    /// The worth of the last printed digit, in the coarsest column.
    pub precision: i64,
    /// The dimension.
    pub kind: Kind,
    /// Whether the datasheet does not print it.
    pub assumed: bool,
    /// The columns that it does not print, if it prints the others.
    pub assumed_columns: [bool; 3],
    /// Whether it prints a column in brackets.
    pub provisional: bool,
    /// The columns that follow a supply. The plain ones then hold their values at the typical supply.
    pub relative: Option<Relative>,
    /// Its row.
    pub span: Span,
}

impl Figure {
    /// A figure with these columns, which no row of a spec stands for.
    pub fn new([min, typ, max]: [Option<i64>; 3], kind: Kind) -> Self {
        Self {
            min,
            typ,
            max,
            precision: 1,
            kind,
            assumed: false,
            assumed_columns: [false; 3],
            provisional: false,
            relative: None,
            span: Span::default(),
        }
    }

    /// The row with these ends in place of its own.
    #[must_use]
    pub fn between(self, [min, max]: [Option<i64>; 2]) -> Self {
        Self { min, max, relative: None, ..self }
    }

    /// The names of [`assumed_columns`](Self::assumed_columns).
    pub fn assumed_names(&self) -> Vec<&'static str> {
        COLUMNS
            .into_iter()
            .zip(self.assumed_columns)
            .filter_map(|(name, is)| is.then_some(name))
            .collect()
    }

    /// What is not plain about where the row comes from, such as `max assumed`.
    pub fn caveat(&self) -> Option<String> {
        let columns = self.assumed_names().join(" and ");
        let assumed = self.assumed.then(|| format!("{columns} assumed").trim_start().to_owned());
        let words: Vec<String> =
            assumed.into_iter().chain(self.provisional.then(|| "provisional".into())).collect();
        (!words.is_empty()).then(|| words.join(", "))
    }

    /// The row's values, then its [`caveat`](Self::caveat) in brackets.
    pub fn with_caveat(&self) -> String {
        self.caveat().map_or_else(|| self.to_string(), |caveat| format!("{self} ({caveat})"))
    }

    /// The row at this value of the supply that it follows.
    #[must_use]
    pub fn at_supply(mut self, supply: i64) -> Self {
        let levels = self.relative.map(|relative| relative.levels).unwrap_or_default();
        for (column, level) in [&mut self.min, &mut self.typ, &mut self.max].into_iter().zip(levels)
        {
            *column = level.map(|level| level.at(supply)).or(*column);
        }
        self
    }

    /// The columns in the order of [`COLUMNS`].
    pub fn columns(&self) -> [Option<i64>; 3] {
        [self.min, self.typ, self.max]
    }

    /// The value that best stands for the row.
    pub fn nominal(&self) -> Option<i64> {
        self.typ.or(self.max).or(self.min)
    }

    /// The largest value printed.
    pub fn largest(&self) -> Option<i64> {
        self.max.or(self.typ).or(self.min)
    }

    /// The smallest value printed.
    pub fn smallest(&self) -> Option<i64> {
        self.min.or(self.typ).or(self.max)
    }

    /// `value` with this row's unit.
    pub fn show(&self, value: i64) -> String {
        self.kind.show(value).to_string()
    }

    /// The row with each column multiplied by `factor`.
    pub(crate) fn times(mut self, factor: i64) -> Self {
        [self.min, self.typ, self.max] =
            self.columns().map(|value| value.map(|value| value * factor));
        self
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [min, typ, max] = [0, 1, 2].map(|i| {
            let formula = self.relative.and_then(|relative| relative.formula(i));
            formula.or_else(|| Some(self.show(self.columns()[i]?)))
        });
        let range = match (min, max) {
            (Some(min), Some(max)) if min == max => return write!(f, "exactly {min}"),
            (Some(min), Some(max)) => format!("{min} to {max}"),
            (Some(min), None) => format!("at least {min}"),
            (None, Some(max)) => format!("at most {max}"),
            (None, None) => return f.write_str(typ.as_deref().unwrap_or("no limits")),
        };
        match typ {
            Some(typ) => write!(f, "{range}, typically {typ}"),
            None => f.write_str(&range),
        }
    }
}

/// A `width x height` row.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// The width and the height.
    pub both: [i64; 2],
    /// The worth of the last printed digit, in the coarser of the two.
    pub precision: i64,
    /// The dimension.
    pub kind: Kind,
    /// Whether the datasheet does not print it.
    pub assumed: bool,
    /// Its row.
    pub span: Span,
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.kind.show(self.both[0]).to_string();
        write!(f, "{} x {}", width.trim_end_matches(" mm"), self.kind.show(self.both[1]))
    }
}
