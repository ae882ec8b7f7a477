//! One row of a draft.

use std::fmt;

use panel_compiler::__internal::model::Block;

use super::spelling::quoted;
use crate::figures::figure::Figure;
use crate::rows::origin::{Origin, RowNumber};
use crate::vocabulary::key::Key;

/// The two events of a row of the power sequence, such as `vdd.on -> video.rising`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Events {
    /// The datasheet says them in words.
    Known(&'static str),
    /// Only the diagram shows them, so a person must fill them in.
    Open {
        /// Those that makers usually give a row with this label.
        usual: Option<&'static str>,
    },
}

/// What a row says. It displays as the row's text, without its comment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A key and its value.
    Row {
        /// The key.
        key: Key,
        /// The value, as a spec writes it.
        value: String,
    },
    /// A row of the power sequence.
    Interval {
        /// Its label, such as `T1`.
        label: String,
        /// Where it starts and ends.
        events: Events,
        /// Its limits, as a spec writes them.
        limits: String,
    },
    /// Something for a person to do, as a string of the language, with its quotes.
    Todo(String),
    /// A row that was not read, and that no board can get wrong. It is a comment.
    Unread(String),
    /// A row that says again what another one does. It is a comment.
    Repeated(String),
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Row { key, value } => write!(f, "{key} {value}"),
            Self::Interval { label, events: Events::Known(events), limits } => {
                write!(f, "{label} {events} {limits}")
            }
            Self::Interval { label, events: Events::Open { .. }, limits } => {
                write!(f, "{label} ? -> ? {limits}")
            }
            Self::Todo(text) => write!(f, "todo {text}"),
            Self::Unread(text) => write!(f, "# unread, {text}"),
            Self::Repeated(text) => write!(f, "# repeated, {text}"),
        }
    }
}

/// One row of a draft.
#[derive(Clone, Debug)]
pub struct DraftRow {
    /// Its block. A `todo` about a whole table stands outside every block.
    pub block: Block,
    /// What it says.
    pub content: Content,
    /// Where it came from.
    pub origin: Option<Origin>,
    /// Which connector it is of, counted from 0.
    pub(super) connector: usize,
    /// What follows the page in its comment.
    pub(super) remark: String,
}

impl DraftRow {
    pub(super) fn new(block: Block, content: Content, origin: Option<Origin>) -> Self {
        Self { block, content, origin, connector: 0, remark: String::new() }
    }

    pub(super) fn named(
        block: Block,
        key: &'static str,
        value: String,
        origin: Option<Origin>,
    ) -> Self {
        Self::new(block, Content::Row { key: Key::Named(key), value }, origin)
    }

    pub(super) fn todo(text: &str, origin: Option<Origin>) -> Self {
        Self::new(Block::Top, Content::Todo(quoted(text)), origin)
    }

    /// The row in `block`.
    pub(super) fn within(self, block: Block) -> Self {
        Self { block, ..self }
    }

    /// Whether it is a comment, which the language does not read.
    pub fn is_comment(&self) -> bool {
        matches!(self.content, Content::Unread(_) | Content::Repeated(_))
    }

    /// The row with the datasheet's label in its comment, and the words that a dash stands for.
    pub(super) fn labelled(mut self, figure: &Figure) -> Self {
        if !figure.label.is_empty() {
            self.remark = format!(", {}", quoted(&figure.label));
        }
        for (column, text) in &figure.open_cells {
            self.remark = format!("{}; the {column} is {}", self.remark, quoted(text));
        }
        self
    }

    /// Whether it stands for one row of the datasheet, and not for a whole section.
    pub fn is_about_one_row(&self) -> bool {
        self.origin.is_some_and(|origin| origin.number != RowNumber::NONE)
    }

    /// Whether it is a `todo`.
    pub fn is_todo(&self) -> bool {
        matches!(self.content, Content::Todo(_))
    }

    /// Whether a person must deal with it: it is a `todo`, or its events are open.
    pub fn is_open(&self) -> bool {
        self.is_todo()
            || matches!(self.content, Content::Interval { events: Events::Open { .. }, .. })
    }

    /// The events that are offered for a row whose events are open.
    pub fn usual_events(&self) -> Option<&'static str> {
        match self.content {
            Content::Interval { events: Events::Open { usual }, .. } => usual,
            _ => None,
        }
    }
}
