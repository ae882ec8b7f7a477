//! The lists of commands in a file.

use super::place::Located;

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
