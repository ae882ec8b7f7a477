//! Decides, row by row, what an import adds to a spec, what it replaces and what it leaves.

use std::collections::{HashMap, HashSet, VecDeque};

use panel_compiler::__internal::model::Block;
use panel_compiler::__internal::source::{Source, Span};
use panel_compiler::__internal::syntax::Entry;

use super::edits::Edits;
use super::error::MergeError;
use super::limits::{Figures, are_equal, is_within};
use super::rows::{comments, end_comment, entries, inside, is_remark, key, shown, value};

/// The rows of which the spec's own is always kept.
const NAMES: [&str; 3] = ["model", "vendor", "datasheet"];

/// The most rows of one block that a message names.
const MOST_NAMED: usize = 8;

/// What to do where the spec has a row, and the import has another value for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnDifference {
    Refuse,
    Replace,
    Keep,
}

struct Merger<'a> {
    spec: &'a Source,
    new: &'a Source,
    old_figures: Figures,
    new_figures: Figures,
    /// The comments of the spec, which a second import must not repeat.
    old_comments: HashSet<&'a str>,
    edits: Edits<'a>,
    refused: Vec<String>,
    warnings: &'a mut Vec<String>,
}

/// The first few of `rows`, for a message.
fn listed(source: &Source, rows: &[&Entry]) -> String {
    let named: Vec<String> =
        rows.iter().take(MOST_NAMED).map(|row| format!("`{}`", shown(source, row))).collect();
    match rows.len() - named.len() {
        0 if named.is_empty() => "nothing".into(),
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

impl Merger<'_> {
    /// A row of the import, with the comment that says where it came from.
    fn new_text(&self, row: &Entry) -> String {
        [self.new.slice(row.span), end_comment(self.new, row)].concat()
    }

    /// Whether `old` is to be replaced by `new`. Either way, the user is told.
    fn replaces(&mut self, old: &str, new: &str, choice: OnDifference) -> bool {
        match choice {
            OnDifference::Refuse => self.refused.push(format!("{old}, where the file has {new}")),
            OnDifference::Replace => self.warnings.push(format!("replaced {old} by {new}")),
            OnDifference::Keep => self.warnings.push(format!("kept {old}; the file has {new}")),
        }
        choice == OnDifference::Replace
    }

    /// Settles two rows of `block` that have the same key.
    fn row(&mut self, block: Block, old: &Entry, new: &Entry, choice: OnDifference) {
        let new_figure = self.new_figures.of_row(new);
        let figures = self.old_figures.of_row(old).zip(new_figure);
        if value(block, old) == value(block, new)
            || figures.is_some_and(|(old, new)| are_equal(old, new))
            || (old.words[0] == "active_area" && self.old_figures.has_area_of(&self.new_figures))
        {
            return;
        }
        let within = if block == Block::Top { String::new() } else { format!(" in `{block}`") };
        let old_text = format!("`{}`{within}", shown(self.spec, old));
        let new_text = format!("`{}`", shown(self.new, new));
        if let Some(limit) = self.old_figures.limit(block, old)
            && !new_figure.is_some_and(|figure| is_within(figure, limit))
        {
            self.warnings.push(format!(
                "kept {old_text}; the file has {new_text}, and an import never widens a limit"
            ));
        } else if self.replaces(&old_text, &new_text, choice) {
            self.edits.replace(old, Some(&self.new_text(new)));
        }
    }

    /// The import's comments between `start` and `end` that the spec lacks.
    fn new_comments(&self, start: usize, end: usize) -> Vec<String> {
        let all = comments(self.new, Span { start, end });
        all.filter(|comment| !self.old_comments.contains(comment)).map(String::from).collect()
    }

    /// Merges two blocks whose rows stand each for itself.
    fn table(&mut self, block: Block, old: &Entry, new: &Entry, choice: OnDifference) {
        let mut existing: HashMap<String, &Entry> = HashMap::new();
        for row in inside(old) {
            existing.insert(key(block, row), row);
            // A draft knows a row of `power` only by its label.
            if block == Block::Power && row.words.len() > 3 && !is_remark(row) {
                existing.entry(row.words[0].clone()).or_insert(row);
            }
        }
        let mut added = Vec::new();
        let mut start = new.head.end;
        for row in inside(new) {
            added.extend(self.new_comments(start, row.span.start));
            start = row.span.end + end_comment(self.new, row).len();
            match existing.get(&key(block, row)) {
                Some(old_row) => self.row(block, old_row, row, choice),
                None => added.push(self.new_text(row)),
            }
        }
        added.extend(self.new_comments(start, new.span.end));
        self.edits.add_inside(old, &added);
    }

    /// Merges two blocks whose rows make one whole, such as a list or a mode. The rows that both
    /// have stay where they are, with their comments.
    fn sequence(&mut self, block: Block, old: &Entry, new: &Entry, choice: OnDifference) {
        let old_rows: Vec<&Entry> = inside(old).iter().filter(|row| !is_remark(row)).collect();
        let remarks: HashSet<String> =
            inside(old).iter().filter(|row| is_remark(row)).map(|row| key(block, row)).collect();
        let mut positions: HashMap<String, VecDeque<usize>> = HashMap::new();
        for (at, row) in old_rows.iter().enumerate() {
            positions.entry(value(block, row)).or_default().push_back(at);
        }
        // The new rows that go before each old one, and after the last.
        let mut inserted: Vec<Vec<&Entry>> = vec![Vec::new(); old_rows.len() + 1];
        let mut stays = vec![false; old_rows.len()];
        let mut next = 0;
        for row in inside(new).iter().filter(|row| !remarks.contains(&key(block, row))) {
            let same = positions.entry(value(block, row)).or_default();
            // The rows of a mode may stand in any order.
            let found = std::iter::from_fn(|| same.pop_front())
                .find(|at| *at >= next || block == Block::Mode);
            match found {
                Some(at) => (stays[at], next) = (true, at + 1),
                None => inserted[next].push(row),
            }
        }
        let removed: Vec<&Entry> =
            old_rows.iter().zip(stays).filter(|(_, stays)| !stays).map(|(row, _)| *row).collect();
        let added = inserted.concat();
        if removed.is_empty() && added.is_empty() {
            return;
        }
        let old_text = format!("`{}` with {}", shown(self.spec, old), listed(self.spec, &removed));
        if !old_rows.is_empty() && !self.replaces(&old_text, &listed(self.new, &added), choice) {
            return;
        }
        for (at, rows) in inserted.iter().enumerate().filter(|(_, rows)| !rows.is_empty()) {
            let lines: Vec<String> = rows.iter().map(|row| self.new_text(row)).collect();
            match old_rows.get(at) {
                Some(row) => self.edits.add_before(row, &lines),
                None => self.edits.add_inside(old, &lines),
            }
        }
        for row in removed {
            self.edits.replace(row, None);
        }
    }

    /// Merges two entries at the top that have the same key.
    fn entry(&mut self, old: &Entry, new: &Entry, choice: OnDifference) {
        let block =
            Block::named(&new.words[0]).filter(|_| old.rows.is_some() && new.rows.is_some());
        let Some(block) = block else { return self.row(Block::Top, old, new, choice) };
        if old.words != new.words {
            // It is another kind of interface or version of EDID, so no row carries over.
            let rows: Vec<&Entry> = inside(old).iter().filter(|row| !is_remark(row)).collect();
            let old_text = format!("`{}` with {}", shown(self.spec, old), listed(self.spec, &rows));
            let has_limit = rows.iter().any(|row| self.old_figures.limit(block, row).is_some());
            let choice = if has_limit { OnDifference::Keep } else { choice };
            if self.replaces(&old_text, &format!("`{}`", shown(self.new, new)), choice) {
                self.edits.replace(old, Some(&self.new_text(new)));
            }
            return;
        }
        match block {
            Block::Commands | Block::Mode | Block::Edid | Block::Connector => {
                self.sequence(block, old, new, choice);
            }
            Block::Timing if !self.old_figures.counts_timing_as(&self.new_figures) => {
                self.warnings.push(
                    "kept `timing` as it is: it differs from the file's in `per_link` or \
                     `sync_in_back_porch`, so their rows do not mix"
                        .into(),
                );
            }
            _ => self.table(block, old, new, choice),
        }
    }
}

/// `spec` with the rows of `new`. `choice` says what becomes of a row of each block that differs,
/// but a limit is never widened, and no erratum is added.
pub(crate) fn merge(
    spec: &Source,
    new: &Source,
    choice: impl Fn(Option<Block>) -> OnDifference,
    warnings: &mut Vec<String>,
) -> Result<String, MergeError> {
    let old_entries = entries(spec)?;
    let existing: HashMap<String, &Entry> =
        old_entries.iter().map(|entry| (key(Block::Top, entry), entry)).collect();
    let mut merger = Merger {
        spec,
        new,
        old_figures: Figures::of(spec),
        new_figures: Figures::of(new),
        old_comments: comments(spec, Span { start: 0, end: spec.text.len() }).collect(),
        edits: Edits::new(spec),
        refused: Vec::new(),
        warnings,
    };
    for entry in entries(new)? {
        let word = entry.words[0].as_str();
        match existing.get(&key(Block::Top, &entry)) {
            _ if word == "format" || word == Block::Errata.name() => {}
            None => match existing.get("model").filter(|_| NAMES.contains(&word)) {
                Some(model) => merger.edits.add_after(model, &merger.new_text(&entry)),
                None => merger.edits.append(&merger.new_text(&entry)),
            },
            Some(_) if NAMES.contains(&word) => {}
            Some(old) => merger.entry(old, &entry, choice(Block::named(word))),
        }
    }
    if !merger.refused.is_empty() {
        return Err(MergeError::AlreadyThere { spec: spec.name.clone(), rows: merger.refused });
    }
    Ok(merger.edits.apply())
}
