//! What readers find in a file: plain data, each value with its place.

use std::fmt;

pub use crate::board::{Form, FoundAxis, FoundBacklight, FoundMode, FoundPanel, FoundPanels};

/// The longest input: room for a long Xorg log.
pub const MAX_INPUT_BYTES: usize = 8 * 1024 * 1024;

/// The most EDIDs taken from one file.
pub(crate) const MAX_EDIDS: usize = 256;

/// The most modes, and the most panels, taken from one file.
pub(crate) const MAX_MODES: usize = 256;
pub(crate) const MAX_PANELS: usize = 2048;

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
        /// Its position in [`FoundPanels::included`].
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
#[derive(Clone, Debug)]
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

/// What a file says at some place: a value, or why that cannot be known.
pub type Told<T> = Located<Result<T, String>>;

impl<T> Told<T> {
    pub(crate) fn at(place: Place, value: T) -> Self {
        Self { value: Ok(value), place }
    }

    /// What `make` makes of the value, in the same place.
    pub fn and_then<U>(self, make: impl FnOnce(T) -> Result<U, String>) -> Told<U> {
        Located { value: self.value.and_then(make), place: self.place }
    }

    /// As [`and_then`](Self::and_then), for what cannot fail.
    pub fn map_told<U>(self, make: impl FnOnce(T) -> U) -> Told<U> {
        self.and_then(|value| Ok(make(value)))
    }

    /// The value, if it is known.
    pub fn known(&self) -> Option<T>
    where
        T: Clone,
    {
        self.value.as_ref().ok().cloned()
    }
}

/// One thing in a list of commands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// A command and its parameters.
    Write(Vec<u8>),
    /// A wait in microseconds.
    Wait(u64),
    /// Something that a person must deal with.
    Todo(String),
}

/// A list of commands, under the name that it is to have.
#[derive(Clone, Debug)]
pub struct FoundList {
    /// `init`, `exit`, or its name in the file.
    pub name: String,
    /// Its writes and waits.
    pub items: Vec<Located<Item>>,
}

/// The lists of a file.
#[derive(Debug, Default)]
pub struct FoundCommands {
    /// The lists.
    pub lists: Vec<FoundList>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// What a file holds.
#[derive(Debug)]
pub enum Found {
    /// Each starts with the header, and is otherwise unchecked.
    Edids(Vec<Located<Vec<u8>>>),
    /// What a board or a driver says of its panels, and any commands beside that.
    Panels(FoundPanels, Option<FoundCommands>),
    /// What one panel is sent.
    Commands(FoundCommands),
}
