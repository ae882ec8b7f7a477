//! Numbers as a datasheet prints them.

use std::fmt;

use panel_core::__internal::quantity::Kind;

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
    /// Its row.
    pub span: Span,
}

impl Figure {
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
        let [min, typ, max] = self.columns().map(|value| value.map(|value| self.show(value)));
        let range = match (min, max) {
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
