//! The `#if` lines that are open, and the doubts that the undecided ones become.

use std::collections::HashMap;

use super::lexer::Symbol;
use super::macros::{Macros, Meaning};
use super::output::{Branch, BranchId, Doubt, Preprocessed};
use crate::findings::Place;

/// Whether a condition holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Truth {
    Known(bool),
    Undecided {
        /// Whether it holds if the build defines nothing.
        by_default: bool,
    },
}

/// An `#if` of which some branch cannot be decided.
struct OpenDoubt {
    index: usize,
    /// The state of the macros that each branch starts from.
    mark: usize,
    /// What the branches so far leave of each name, and how many of them change it.
    changes: HashMap<Symbol, (Meaning, usize)>,
    default: Option<usize>,
}

/// An `#if` whose `#endif` has not come.
pub(super) struct Condition {
    pub(super) text: String,
    pub(super) place: Place,
    /// Whether the lines of its present branch are read.
    pub(super) is_reading: bool,
    /// Whether no further branch can be taken.
    pub(super) is_settled: bool,
    doubt: Option<OpenDoubt>,
}

/// The doubtful branch that the text has come to.
pub(super) fn present_branch(output: &Preprocessed) -> Option<BranchId> {
    output.borders.last()?.1
}

impl Condition {
    /// One that has no branch yet. Inside skipped lines, it never gets one.
    pub(super) fn new(text: String, place: Place, is_skipped: bool) -> Self {
        Self { text, place, is_reading: false, is_settled: is_skipped, doubt: None }
    }

    pub(super) fn is_doubtful(&self) -> bool {
        self.doubt.is_some()
    }

    pub(super) fn begin_branch(
        &mut self,
        truth: Truth,
        (condition, place): (String, Place),
        macros: &Macros,
        output: &mut Preprocessed,
    ) {
        self.is_reading = truth != Truth::Known(false);
        self.is_settled = truth == Truth::Known(true);
        if !self.is_reading || (self.is_settled && self.doubt.is_none()) {
            return;
        }
        let open = self.doubt.get_or_insert_with(|| {
            let within = present_branch(output);
            output.doubts.push(Doubt { branches: Vec::new(), default: 0, within });
            let index = output.doubts.len() - 1;
            OpenDoubt { index, mark: macros.mark(), changes: HashMap::new(), default: None }
        });
        let branches = &mut output.doubts[open.index].branches;
        if truth != (Truth::Undecided { by_default: false }) {
            open.default.get_or_insert(branches.len());
        }
        let start = output.text.break_line();
        output.borders.push((start, Some(BranchId { doubt: open.index, branch: branches.len() })));
        branches.push(Branch { condition, place, range: start..start });
    }

    pub(super) fn end_branch(&mut self, macros: &mut Macros, output: &mut Preprocessed) {
        let was_reading = std::mem::take(&mut self.is_reading);
        let Some(open) = self.doubt.as_mut().filter(|_| was_reading) else { return };
        let end = output.text.break_line();
        let doubt = &mut output.doubts[open.index];
        output.borders.push((end, doubt.within));
        if let Some(branch) = doubt.branches.last_mut() {
            branch.range.end = end;
        }
        for (name, meaning) in macros.undo(open.mark) {
            let (so_far, count) = open.changes.entry(name).or_insert((meaning.clone(), 0));
            *so_far = so_far.or(&meaning);
            *count += 1;
        }
    }

    /// Ends the last branch. A name keeps a meaning only if every branch leaves it that one.
    pub(super) fn end(mut self, macros: &mut Macros, output: &mut Preprocessed) {
        self.end_branch(macros, output);
        if self.is_doubtful() && !self.is_settled {
            self.begin_branch(Truth::Known(true), ("#else".into(), self.place), macros, output);
            self.end_branch(macros, output);
        }
        let Some(open) = self.doubt else { return };
        let doubt = &mut output.doubts[open.index];
        doubt.default = open.default.unwrap_or_default();
        for (name, (meaning, count)) in open.changes {
            let is_in_all = count == doubt.branches.len();
            let meaning = if is_in_all { meaning } else { meaning.or(macros.meaning(name)) };
            macros.set(name, meaning);
        }
    }
}
