//! Numbers that are defined under an undecided `#if`, and so have one value in each build.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use crate::c::{Choice, Source};
use crate::preprocess::{BranchId, Definition, evaluate};

/// The most macros that one value is made of, and the most definitions of one that are told apart.
const MOST_MACROS: usize = 64;

pub(super) struct UndecidedMacros<'t> {
    source: &'t Source,
    definitions: HashMap<&'t str, Vec<&'t Definition>>,
    /// The doubts on which a value that was asked for depends.
    consulted: RefCell<HashSet<usize>>,
}

impl<'t> UndecidedMacros<'t> {
    pub(super) fn new(source: &'t Source) -> Self {
        let mut definitions: HashMap<_, Vec<_>> = HashMap::new();
        for one in source.preprocessed.definitions.iter().filter(|one| one.parameters.is_none()) {
            definitions.entry(one.name.as_str()).or_default().push(one);
        }
        definitions.retain(|_, all| all.len() <= MOST_MACROS);
        Self { source, definitions, consulted: RefCell::default() }
    }

    fn branches(&self, definition: &Definition) -> impl Iterator<Item = BranchId> {
        let doubts = &self.source.preprocessed.doubts;
        std::iter::successors(definition.within, |id| doubts[id.doubt].within)
    }

    /// `name` as the build with `choice` expands it. `used` collects the names on the way.
    fn expanded(&self, name: &str, choice: &Choice, used: &mut Vec<&'t str>) -> Option<String> {
        let is_taken =
            |one: &&&Definition| self.branches(one).all(|id| choice[id.doubt] == id.branch);
        let definition = self.definitions.get(name)?.iter().rfind(is_taken)?;
        used.push(&definition.name);
        if used.len() > MOST_MACROS {
            return None;
        }
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let mut text = String::new();
        for part in definition.body.as_str().split_inclusive(|c| !is_in_word(c)) {
            let word = part.trim_end_matches(|c| !is_in_word(c));
            if word.starts_with(|c: char| !c.is_ascii_digit()) {
                text.extend([&self.expanded(word, choice, used)?, &part[word.len()..]]);
            } else {
                text += part;
            }
        }
        Some(text)
    }

    /// The value of `name` in the build with `choice`, if it is a number that an `#if` decides.
    pub(super) fn value(&self, name: &str, choice: &Choice) -> Option<i64> {
        self.definitions.get(name)?.iter().find(|one| one.within.is_some())?;
        let mut used = Vec::new();
        let text = self.expanded(name, choice, &mut used)?;
        // The text stands in an expression that we no longer see, so it must be one term.
        let value =
            evaluate(&text).filter(|value| evaluate(&format!("~{text}")) == Some(!value))?;
        let all = used.into_iter().flat_map(|name| &self.definitions[name]);
        self.consulted
            .borrow_mut()
            .extend(all.flat_map(|one| self.branches(one)).map(|id| id.doubt));
        Some(value)
    }

    /// Whether a value that was asked for depends on this doubt.
    pub(super) fn depend_on(&self, doubt: usize) -> bool {
        self.consulted.borrow().contains(&doubt)
    }
}
