//! Where in a datasheet something stands.

use std::fmt;

/// A page, or a line where a text has no pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A line of text, counted from 1.
    Line(usize),
    /// A page, counted from 1.
    Page(usize),
}

impl Place {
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
