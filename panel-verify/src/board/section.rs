//! The result of judging one file.

use panel_import::findings::Place;

use super::advice::Advice;
use super::row::Row;
use crate::verdict::Verdict;

/// The rows of one file, of the flags, or of what nothing states.
#[derive(Default)]
pub struct Section {
    /// The file's name.
    pub file: Option<String>,
    /// Whether its rows are those of the flags.
    pub are_flags: bool,
    /// The paths that `Place::Included` counts in.
    pub included: Vec<String>,
    /// A row for each value.
    pub rows: Vec<Row>,
    /// What to do about each mode that is wrong.
    pub advice: Vec<(Place, Advice)>,
}

/// The rows with this verdict.
pub fn count(sections: &[Section], verdict: Verdict) -> usize {
    sections.iter().flat_map(|section| &section.rows).filter(|row| row.verdict == verdict).count()
}
