//! What the judge says of a list.

use super::datasheet::Citation;

/// How much a finding weighs. The heaviest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The datasheet says that the panel will misbehave.
    Error,
    /// It departs from the datasheet, and panels often work all the same.
    Warning,
    /// It is no fault.
    Note,
}

impl Level {
    /// Its word in a report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// One finding. `P` is whatever the caller knows a write by, such as its line.
#[derive(Clone, Debug)]
pub struct Finding<P> {
    /// The write that it is about, if there is one.
    pub place: Option<P>,
    /// How much it weighs.
    pub level: Level,
    /// What is wrong, with the datasheet's page.
    pub message: String,
    /// A way out, or nothing.
    pub help: String,
    /// What it is about, in one word, such as `b2` or `invert`.
    pub subject: String,
    /// What was found, for an erratum to name.
    pub value: String,
}

impl<P> Finding<P> {
    /// A finding that rests on the fact at `citation`. If that is assumed, it is no error.
    pub fn new(level: Level, place: Option<P>, message: &str, citation: Citation) -> Self {
        Self {
            place,
            level: if citation.assumed { level.max(Level::Warning) } else { level },
            message: format!("{message} ({citation})"),
            help: String::new(),
            subject: String::new(),
            value: String::new(),
        }
    }

    /// A remark that takes no erratum.
    pub fn note(place: Option<P>, message: String) -> Self {
        let [help, subject, value] = <[String; 3]>::default();
        Self { place, level: Level::Note, message, help, subject, value }
    }

    /// Says what an erratum must name to accept it.
    #[must_use]
    pub fn about(self, subject: impl Into<String>, value: impl Into<String>) -> Self {
        Self { subject: subject.into(), value: value.into(), ..self }
    }

    /// Gives it a way out.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }
}
