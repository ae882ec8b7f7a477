//! Where a file says something.

use std::fmt;

/// Where in its file a value starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A line of text, counted from 1.
    Line(usize),
    /// An offset in a binary file.
    Byte(usize),
    /// A page of a PDF, counted from 1.
    Page(usize),
    /// A line of an included file.
    Included {
        /// Its position in `FoundPanels::included`.
        file: usize,
        /// The line, counted from 1.
        line: usize,
    },
    /// Somewhere in a compiled device tree, which has no lines.
    Whole,
}

impl Place {
    /// The number of the line, the byte or the page.
    pub fn number(self) -> usize {
        match self {
            Self::Line(number)
            | Self::Byte(number)
            | Self::Page(number)
            | Self::Included { line: number, .. } => number,
            Self::Whole => 0,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Included { line, .. } => write!(f, "line {line} of an included file"),
            Self::Whole => f.write_str("the tree"),
            Self::Page(number) => write!(f, "p. {number}"),
            Self::Byte(offset) => write!(f, "byte {offset}"),
        }
    }
}

/// A value and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located<T> {
    /// The value.
    pub value: T,
    /// Where it starts.
    pub place: Place,
}

impl<T> Located<T> {
    pub(crate) fn in_line(number: usize, value: T) -> Self {
        Self { value, place: Place::Line(number) }
    }
}
