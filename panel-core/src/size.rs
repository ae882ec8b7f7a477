//! One `width x height` row of a datasheet.

/// A width and a height.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size<T> {
    /// Along a line.
    pub width: T,
    /// Down the frame.
    pub height: T,
    /// Whether the spec's author supplied the row because the datasheet does not print it.
    pub assumed: bool,
}
