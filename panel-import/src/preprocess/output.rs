//! What the preprocessor gives: text, where each part of it came from, and what is in doubt.
#![allow(dead_code, reason = "each language's reader uses a part")]

use std::collections::HashSet;
use std::ops::Range;

use super::error::Problem;
use super::lexer::{Symbols, Token, is_in_word};
use crate::findings::{Located, Place};

/// Text that knows its places in the user's files.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    text: String,
    /// The offsets at which the place changes.
    places: Vec<(usize, Place)>,
}

impl Text {
    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// Where the byte at `offset` came from. A macro's body has the place of its use.
    pub(crate) fn place(&self, offset: usize) -> Place {
        let after = self.places.partition_point(|(start, _)| *start <= offset);
        self.places.get(after.saturating_sub(1)).map_or(Place::Line(1), |(_, place)| *place)
    }

    pub(super) fn extend(&mut self, tokens: &[Token], symbols: &Symbols) {
        for token in tokens {
            let (text, place) = (symbols.text(*token), token.place());
            let is_elsewhere = self.places.last().is_none_or(|(_, last)| *last != place);
            if let Some(last) = self.text.bytes().last().filter(|last| *last != b'\n')
                && (token.follows_space || (is_in_word(last) && is_in_word(text.as_bytes()[0])))
            {
                self.text.push(if is_elsewhere { '\n' } else { ' ' });
            }
            if is_elsewhere {
                self.places.push((self.text.len(), place));
            }
            self.text += text;
        }
    }

    /// Starts a line, and returns its offset.
    pub(super) fn break_line(&mut self) -> usize {
        self.text.push('\n');
        self.text.len()
    }
}

/// One branch of one doubt, by their positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BranchId {
    pub(crate) doubt: usize,
    pub(crate) branch: usize,
}

/// One of the texts that an undecided `#if` may give.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// Its directive, such as `#ifdef WIDE` or `#else`.
    pub(crate) condition: String,
    pub(crate) place: Place,
    /// Its part of the text.
    pub(crate) range: Range<usize>,
}

/// An `#if` that depends on a name which a missing header or the build may define.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    /// Two or more, of which the build takes exactly one. Without an `#else`, the last is empty.
    pub(crate) branches: Vec<Branch>,
    /// The branch that is taken if none of those names is defined.
    pub(crate) default: usize,
    /// The branch of another doubt that holds this one.
    pub(crate) within: Option<BranchId>,
}

/// A `#define` of the user's files.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) parameters: Option<Vec<String>>,
    /// A body that holds a brace may be a table, and has its macros expanded.
    pub(crate) body: Text,
    pub(crate) place: Place,
    pub(crate) within: Option<BranchId>,
    /// Whether the text has it expanded anywhere.
    pub(crate) is_used: bool,
}

/// A preprocessed file.
#[derive(Debug, Default)]
pub(crate) struct Preprocessed {
    /// It holds every branch of each doubt, one after the other.
    pub(crate) text: Text,
    /// In the order of the file, so each comes after the one that holds it.
    pub(crate) doubts: Vec<Doubt>,
    pub(crate) definitions: Vec<Definition>,
    /// The paths that [`Place::Included`] counts.
    pub(crate) files: Vec<String>,
    /// The includes that were not found.
    pub(crate) missing: Vec<Located<String>>,
    pub(crate) problems: Vec<Located<Problem>>,
    /// The offsets at which the innermost branch changes.
    pub(super) borders: Vec<(usize, Option<BranchId>)>,
    pub(super) doubtful_names: HashSet<String>,
}

impl Preprocessed {
    /// The innermost doubtful branch that holds the byte at `offset`.
    pub(crate) fn branch_at(&self, offset: usize) -> Option<BranchId> {
        let after = self.borders.partition_point(|(start, _)| *start <= offset);
        self.borders[after.checked_sub(1)?].1
    }

    pub(crate) fn branch(&self, id: BranchId) -> &Branch {
        &self.doubts[id.doubt].branches[id.branch]
    }

    /// Whether `name` is a macro that was left unexpanded, because branches disagree on it.
    pub(crate) fn is_doubtful(&self, name: &str) -> bool {
        self.doubtful_names.contains(name)
    }

    /// The text with only the branch of each doubt that `pick` gives. The others are blanked, so
    /// offsets are those of [`text`](Self::text).
    pub(crate) fn choose(&self, mut pick: impl FnMut(usize, &Doubt) -> usize) -> String {
        // A doubt inside a branch that is left out has no branch.
        let mut chosen: Vec<Option<usize>> = Vec::new();
        let is_kept = |chosen: &[Option<usize>], branch: Option<BranchId>| {
            branch.is_none_or(|id| chosen[id.doubt] == Some(id.branch))
        };
        for (index, doubt) in self.doubts.iter().enumerate() {
            chosen.push(is_kept(&chosen, doubt.within).then(|| pick(index, doubt)));
        }
        let whole = self.text.as_str();
        let mut text = String::with_capacity(whole.len());
        let mut branch = None;
        for (end, next) in self.borders.iter().copied().chain([(whole.len(), None)]) {
            let part = &whole[text.len()..end];
            if is_kept(&chosen, branch) {
                text += part;
            } else {
                text.extend(part.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
            }
            branch = next;
        }
        text
    }
}
