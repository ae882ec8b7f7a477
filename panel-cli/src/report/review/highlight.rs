//! A shaded part of a page, and the line that stands beside it.

use panel_datasheet::Origin;

/// What became of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shade {
    /// It was not read, and no board can get it wrong.
    Unread,
    /// It is in the draft, or agrees with the spec.
    Done,
    /// A person must look at it.
    Open,
    /// The spec contradicts it.
    Wrong,
}

impl Shade {
    pub(super) fn class(self) -> &'static str {
        match self {
            Self::Unread => "unread",
            Self::Done => "done",
            Self::Open => "open",
            Self::Wrong => "wrong",
        }
    }
}

pub(super) struct Highlight {
    pub(super) origin: Origin,
    pub(super) shade: Shade,
    pub(super) text: String,
}
