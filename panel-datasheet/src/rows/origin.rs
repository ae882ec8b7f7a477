//! Where in a datasheet something stands.

use std::fmt;

use crate::pages::page::Area;

/// A page, or a line where a text has no pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A line of text, counted from 1.
    Line(usize),
    /// A page, counted from 1.
    Page(usize),
}

impl Place {
    pub(crate) fn is_a_page(self) -> bool {
        matches!(self, Self::Page(_))
    }

    /// The number of the line or the page.
    pub fn number(self) -> usize {
        let (Self::Line(number) | Self::Page(number)) = self;
        number
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Page(number) => write!(f, "p. {number}"),
        }
    }
}

/// Tells a row of a table from every other, wherever it is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RowNumber {
    /// Counted through the datasheet.
    pub(crate) row: usize,
    /// Which line, from 1, where each cell of the row is a list.
    pub(crate) line: usize,
    /// Which set of limits, from 1, in a table of limits.
    pub(crate) set: usize,
}

impl RowNumber {
    /// The number of something that is no row, such as a picture.
    pub(crate) const NONE: Self = Self { row: usize::MAX, line: 0, set: 0 };
}

/// What a row was read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// The file's own text.
    Text,
    /// A picture.
    Picture,
    /// A picture, and it may be misread.
    DoubtfulPicture,
}

/// Where in the datasheet a row stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin {
    /// Its page, or its line in a text.
    pub place: Place,
    /// Its strip of that page.
    pub area: Area,
    /// What it was read from.
    pub medium: Medium,
    pub(crate) number: RowNumber,
}
