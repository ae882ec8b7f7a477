//! What an output holds of a spec. A writer records the rows that it wrote, and the rest is named.

use std::collections::{HashMap, HashSet};

use panel_core::__internal::key::Duty;
use panel_core::Polarity;

use super::caveats::made_up_parts;
use crate::model::{Block, ModeSpec, Model, RowId, SpecRow};

/// Something that the user of an output should know.
struct Remark {
    /// Its line on the terminal, if it is more than a direction for use.
    short: Option<String>,
    /// Its lines in the file's opening comment.
    lines: Vec<String>,
}

/// A row that the board must keep, because the output does not.
pub(super) struct LeftOver<'a> {
    pub(super) row: SpecRow,
    /// What remains of it, if the output holds a part.
    pub(super) remainder: Option<&'a str>,
}

/// The record that a writer keeps while it writes.
pub(super) struct Account<'a> {
    pub(super) model: &'a Model,
    held: HashSet<RowId>,
    remainders: HashMap<RowId, String>,
    remarks: Vec<Remark>,
}

impl<'a> Account<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        Self { model, held: HashSet::new(), remainders: HashMap::new(), remarks: Vec::new() }
    }

    /// Records that the output holds this row, if the spec has it.
    pub(super) fn hold(&mut self, block: Block, key: &str) {
        self.held.insert(RowId::new(block, key));
    }

    /// [`hold`](Self::hold) for several rows of one block.
    pub(super) fn hold_each(&mut self, block: Block, keys: &[&str]) {
        for key in keys {
            self.hold(block, key);
        }
    }

    /// Records that the output holds all of this row but `remainder`.
    pub(super) fn hold_all_but(&mut self, block: Block, key: &str, remainder: String) {
        self.remainders.insert(RowId::new(block, key), remainder);
    }

    /// Records that the output switches this supply, whose voltage is set elsewhere.
    pub(super) fn hold_switch(&mut self, block: Block, supply: &str) {
        if let Some(figure) = self.model.figure(block, supply) {
            self.hold_all_but(block, supply, format!("only its voltage: {figure}"));
        }
    }

    /// Records the picture's size in pixels, under each of the keys that may give it.
    pub(super) fn hold_resolution(&mut self) {
        self.hold(Block::General, "resolution");
        self.hold_each(Block::Timing, &["h_active", "v_active"]);
    }

    /// Records a mode and the rows that it repeats, and warns of its parts that are made up.
    pub(super) fn hold_mode(&mut self, spec: &ModeSpec) {
        if !self.held.insert(RowId::new(Block::Mode, &spec.name)) {
            return;
        }
        self.hold_resolution();
        if let Some(mode) = spec.mode() {
            let axes = [("h_polarity", mode.horizontal), ("v_polarity", mode.vertical)];
            for ((key, axis), is_positive) in axes.into_iter().zip(self.model.timing_table.positive)
            {
                if (axis.polarity == Polarity::Positive) == is_positive {
                    self.hold(Block::Timing, key);
                }
            }
        }
        if let Some(remark) = made_up_parts(self.model, spec) {
            self.warn(remark);
        }
    }

    /// Records every mode that can be driven.
    pub(super) fn hold_usable_modes(&mut self) {
        for (spec, _) in self.model.usable_modes() {
            self.hold_mode(spec);
        }
    }

    /// Calls `hold`, and names the rows that it holds as standing in `place`, another output that
    /// this one needs.
    pub(super) fn hold_elsewhere<T>(
        &mut self,
        place: &str,
        hold: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = self.held.clone();
        let result = hold(self);
        let rows = self.model.rows().into_iter().map(|row| row.id);
        let names: Vec<_> = rows
            .filter(|id| self.held.contains(id) && !before.contains(id))
            .map(|id| id.to_string())
            .collect();
        if !names.is_empty() {
            self.warn(format!("Held not here, but by {place}: {}", names.join(", ")));
        }
        result
    }

    /// Adds a direction for use, which stands only in the file.
    pub(super) fn advise(&mut self, text: impl Into<String>) {
        self.remarks.push(Remark { short: None, lines: vec![text.into()] });
    }

    /// Adds a remark that stands in the file and on the terminal.
    pub(super) fn warn(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.warn_at_length(text.clone(), vec![text]);
    }

    /// Adds a remark that is `short` on the terminal, and `lines` in the file.
    pub(super) fn warn_at_length(&mut self, short: String, lines: Vec<String>) {
        self.remarks.push(Remark { short: Some(short), lines });
    }

    /// The remarks, as the terminal shows them.
    pub(super) fn warnings(&self) -> impl Iterator<Item = &str> {
        self.remarks.iter().filter_map(|remark| remark.short.as_deref())
    }

    /// The remarks, as the file has them.
    pub(super) fn remark_lines(&self) -> impl Iterator<Item = &str> {
        self.remarks.iter().flat_map(|remark| &remark.lines).map(String::as_str)
    }

    /// Every row that a board can get wrong, and that the output does not hold.
    pub(super) fn left_over(&self) -> Vec<LeftOver<'_>> {
        let rows = self.model.rows().into_iter();
        rows.filter(|row| row.duty != Duty::Nothing && !self.held.contains(&row.id))
            .map(|row| LeftOver {
                remainder: self.remainders.get(&row.id).map(String::as_str),
                row,
            })
            .collect()
    }
}
