//! One display output of a Raspberry Pi.

use crate::findings::FoundPanel;

/// The panel on one output, on one kind of board.
pub(super) struct Output {
    /// What `--panel` calls the output.
    pub(super) name: &'static str,
    pub(super) panel: FoundPanel,
    /// The positions of the lines that set it up.
    pub(super) sources: Vec<usize>,
}

impl Output {
    pub(super) fn new(name: &'static str) -> Self {
        Self { name, panel: FoundPanel::default(), sources: Vec::new() }
    }
}
