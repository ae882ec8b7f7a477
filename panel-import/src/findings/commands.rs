//! The lists of commands in a file.

use super::place::{Located, Place};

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

/// The pulse on the reset pin that comes before `init`. Its times are in microseconds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FoundReset {
    /// Where it begins.
    pub place: Place,
    /// The waits before it.
    pub before_us: u64,
    /// How long the panel is held in reset.
    pub width_us: u64,
    /// From its end to the first write.
    pub after_us: u64,
}

/// The lists of a file.
#[derive(Debug, Default)]
pub struct FoundCommands {
    /// The lists.
    pub lists: Vec<FoundList>,
    /// The reset before `init`, if the file makes one.
    pub reset: Option<FoundReset>,
    /// The standard commands that the library sends from settings, so that a list may lack them.
    pub sent_from_settings: &'static [u8],
    /// What was assumed or left out, so that the lists may not be all that is sent.
    pub warnings: Vec<String>,
    /// What else the file does, such as to switch other pins. The lists are whole without it.
    pub asides: Vec<String>,
}

impl FoundCommands {
    /// All that the user should know.
    pub fn remarks(&self) -> impl Iterator<Item = &String> {
        self.asides.iter().chain(&self.warnings)
    }
}
