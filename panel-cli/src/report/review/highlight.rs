//! A shaded part of a page, and the line that stands beside it.

use panel_datasheet::{Medium, Origin};

/// What became of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shade {
    /// It was not read, and no board can get it wrong.
    Unread,
    /// It is in the draft, or agrees with the spec.
    Done,
    /// The same, and it was read from a picture.
    Pictured,
    /// A person must look at it.
    Open,
    /// The spec contradicts it.
    Wrong,
}

impl Shade {
    /// The shade of a row at `origin` that needs nothing more.
    pub(super) fn done(origin: Origin) -> Self {
        if origin.medium == Medium::Text { Self::Done } else { Self::Pictured }
    }

    pub(super) fn class(self) -> &'static str {
        match self {
            Self::Unread => "unread",
            Self::Done => "done",
            Self::Pictured => "pictured",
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
