//! What readers find in a file: plain data, each value with its place.

use std::fmt;

use panel_core::Hertz;
use panel_core::edid::Detailed;

/// The longest input: room for a long Xorg log.
pub const MAX_INPUT_BYTES: usize = 8 * 1024 * 1024;

/// The most EDIDs taken from one file.
pub(crate) const MAX_EDIDS: usize = 256;

/// Where in its file a value starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A line of text, counted from 1.
    Line(usize),
    /// An offset in a binary file.
    Byte(usize),
    /// A page of a PDF, counted from 1.
    Page(usize),
}

impl Place {
    /// The number of the line, the byte or the page.
    pub fn number(self) -> usize {
        let (Self::Line(number) | Self::Byte(number) | Self::Page(number)) = self;
        number
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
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

/// A video mode as a file gives it, which need not be a legal one.
#[derive(Clone, Copy, Debug)]
pub struct FoundMode {
    /// The pixel clock.
    pub clock: Hertz,
    /// The rest of it.
    pub shape: Detailed,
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
    /// The modes of one panel.
    Modes(Vec<Located<FoundMode>>),
    /// What one panel is sent.
    Commands(FoundCommands),
}
