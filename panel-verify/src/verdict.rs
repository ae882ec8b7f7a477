//! How a row ends.

/// What a capture or a board's files say about a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It is broken.
    Failed,
    /// They cannot tell.
    NotMeasured,
    /// It is kept.
    Passed,
}
