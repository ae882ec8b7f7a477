//! A row under a header to entries: a label, a symbol, a unit and the text of the values.

use super::header::{Column, Header};
use crate::pages::page::Area;
use crate::pattern::pattern;
use crate::rows::origin::{Medium, Origin};
use crate::rows::row::{Cell, Row};
use crate::vocabulary::columns::{
    CAPITALISED_WORD, CONDITION, PROSE, Role, SYMBOL, VALUE, WRAPPED_LEVEL, role,
};
use crate::vocabulary::headings::Topic;

/// The points by which a box's side may miss that of its column.
const ALIGNMENT: f32 = 6.0;

/// The text in an entry's columns of values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cells {
    /// `None` for a column that the table does not have.
    Limits([Option<String>; 3]),
    /// One cell across the columns.
    Whole(String),
    /// It cannot be told which value is in which column.
    InDoubt,
}

impl Cells {
    pub(crate) fn may_have_digits(&self) -> bool {
        match self {
            Self::Limits(texts) => texts.iter().flatten().any(|text| has_digit(text)),
            Self::Whole(text) => has_digit(text),
            Self::InDoubt => true,
        }
    }
}

/// A row of a table of limits.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) origin: Origin,
    pub(crate) topic: Topic,
    /// Which table it is in, counted through the datasheet.
    pub(crate) table: usize,
    pub(crate) label: String,
    pub(crate) symbol: String,
    pub(crate) note: String,
    pub(crate) unit: String,
    pub(crate) cells: Cells,
    /// Its column and its value, where each limit has a row.
    turned: Option<(usize, String)>,
    /// The box of its first value, which rows share if it is merged.
    pub(crate) value_area: Area,
    /// The whole row, as a draft quotes it.
    pub(crate) printed: String,
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

fn is_symbol(text: &str) -> bool {
    SYMBOL.is_match(text) && !CAPITALISED_WORD.is_match(text)
}

/// A row under one set of limits.
struct RowInSet<'a> {
    header: &'a Header,
    row: &'a Row,
    set: &'a [&'a Column],
    /// For each column of the set, the positions of the row's cells in it.
    held: Vec<Vec<usize>>,
}

impl<'a> RowInSet<'a> {
    fn new(header: &'a Header, row: &'a Row, set: &'a [&'a Column]) -> Self {
        let cells_in = |column: &&Column| {
            let is_inside = |i: &usize| header.holds(column, &row.cells[*i], row.is_ruled);
            (0..row.cells.len()).filter(is_inside).collect()
        };
        Self { header, row, set, held: set.iter().map(cells_in).collect() }
    }

    fn text(&self, cell: usize) -> String {
        self.row.cells[cell].text()
    }

    fn has_one_column_for_all(&self) -> bool {
        self.set[0].role == Role::Value
    }

    /// The limits, given the text for each column of the set.
    fn limits(&self, text_in: impl Fn(usize) -> String) -> Cells {
        Cells::Limits([0, 1, 2].map(|limit| {
            self.set.iter().position(|column| column.role == Role::Limit(limit)).map(&text_in)
        }))
    }

    fn limits_as_aligned(&self) -> Cells {
        self.limits(|column| self.held[column].first().map(|&i| self.text(i)).unwrap_or_default())
    }

    /// The values of a row whose inner rules miss those of the header, if it has all columns.
    fn values_by_order(&self) -> Option<Cells> {
        let (left, right) = (self.set[0].area.left, self.set.last()?.area.right);
        let cells = &self.row.cells;
        let first = cells.iter().position(|cell| (cell.area.left - left).abs() < ALIGNMENT)?;
        let last = cells.get(first + self.set.len() - 1)?;
        let is_whole =
            (last.area.right - right).abs() < ALIGNMENT && !self.has_one_column_for_all();
        is_whole.then(|| self.limits(|column| self.text(first + column)))
    }

    /// The values of a row with borders. `None` if its boxes are those of another table.
    fn ruled_values(&self, first: usize) -> Option<Cells> {
        let is_aligned = |i: &usize| {
            let area = self.row.cells[*i].area;
            let ends_with = |column: &Column| (column.area.right - area.right).abs() < ALIGNMENT;
            self.header.columns.iter().any(ends_with)
                && area.left > self.set[0].area.left - ALIGNMENT
        };
        if !self.held.iter().flatten().all(is_aligned) {
            return self.values_by_order();
        }
        let is_merged = self.set.len() > 1 && self.held.iter().all(|cells| *cells == [first]);
        if self.has_one_column_for_all() || is_merged {
            return Some(Cells::Whole(self.text(first)));
        }
        let is_shared = self.held.windows(2).any(|pair| !pair[0].is_empty() && pair[0] == pair[1]);
        let is_number_in_two_columns = |i: &usize| {
            has_digit(&self.text(*i))
                && self.held.iter().filter(|cells| cells.contains(i)).count() > 1
        };
        if is_shared && self.held.iter().flatten().any(is_number_in_two_columns) {
            return Some(Cells::InDoubt);
        }
        Some(self.limits_as_aligned())
    }

    /// The values of a row without borders, and the position of the first of them.
    fn loose_values(&self, first: usize) -> Option<(Cells, usize)> {
        let cells = &self.row.cells;
        let is_value = |i: &usize| VALUE.is_match(&self.text(*i));
        let is_stray_number = |i: usize| {
            pattern!(r"^[(+-]*\d[\d.,]*\)?$").is_match(&self.text(i))
                && !self.held.iter().any(|held| held.contains(&i))
                && (self.header.is_under(Role::Unit, &cells[i], false)
                    || self.header.is_under(Role::Symbol, &cells[i], false))
        };
        let is_aligned = self.held.iter().all(|held| held.len() <= 1)
            && is_value(&first)
            && !(0..cells.len()).any(is_stray_number);
        if is_aligned && self.has_one_column_for_all() {
            return Some((Cells::Whole(self.text(first)), first));
        }
        // The words of a picture stand less exactly, so one may have been overlooked, or the title
        // "Min." may have joined the one before it.
        let lacks_a_column = (is_aligned && self.held.iter().any(Vec::is_empty))
            || self.set[0].role == Role::Limit(1);
        if self.row.medium != Medium::Text && lacks_a_column {
            return Some((Cells::InDoubt, first));
        }
        if is_aligned {
            return Some((self.limits_as_aligned(), first));
        }
        // The row slipped against its header. Only a value for each column tells which is which.
        let start = (first.saturating_sub(1).max(1)..cells.len()).find(is_value)?;
        let count = (start..cells.len()).take_while(is_value).count();
        if count == self.set.len() && !self.has_one_column_for_all() {
            Some((self.limits(|column| self.text(start + column)), start))
        } else {
            Some((Cells::InDoubt, start))
        }
    }

    /// The labels and the symbol, from the cells before the one at `first_value`.
    fn labels_and_symbol(&self, first_value: usize) -> (Vec<String>, String) {
        let Self { header, row, .. } = self;
        let is_label = |cell: &&Cell| {
            header.columns.iter().all(|column| {
                matches!(column.role, Role::Label | Role::Note)
                    || !header.holds(column, cell, row.is_ruled)
                    || (!row.is_ruled && column.role != Role::Unit && !VALUE.is_match(&cell.text()))
            })
        };
        let mut labels: Vec<String> =
            row.cells[..first_value].iter().filter(is_label).map(Cell::text).collect();
        let mut symbol = header.text(row, Role::Symbol);
        if !row.is_ruled || header.columns.iter().all(|column| column.role != Role::Symbol) {
            let position = labels
                .iter()
                .position(|label| *label == symbol && is_symbol(label))
                .or_else(|| labels.iter().rposition(|label| is_symbol(label)));
            if let Some(position) = position {
                symbol = labels.remove(position);
            }
        } else if let [_, .., last] = &mut labels[..]
            && is_symbol(last)
            && PROSE.is_match(&symbol)
        {
            // One heading stands over both the description and the symbol.
            std::mem::swap(last, &mut symbol);
        }
        (labels, symbol)
    }

    fn entry(&self, topic: Topic, table: usize) -> Option<Entry> {
        let Self { header, row, .. } = self;
        let first = *self.held.iter().flatten().min()?;
        let (mut cells, first) = if row.is_ruled && header.is_ruled {
            (self.ruled_values(first)?, first)
        } else {
            self.loose_values(first)?
        };
        let (mut labels, symbol) = self.labels_and_symbol(first);
        let mut unit = header.text(row, Role::Unit);
        if !row.is_ruled && (unit.is_empty() || VALUE.is_match(&unit)) {
            let mut texts = row.cells[first..].iter().map(Cell::text);
            unit = texts.find(|text| !VALUE.is_match(text)).unwrap_or_default();
        }
        if unit.is_empty() {
            unit = self.set[0].unit.into();
        }
        // Some tables turn round in the middle, and give each limit a row.
        let mut turned = None;
        if let Some(at) = labels.iter().position(|label| matches!(role(label), Role::Limit(_))) {
            if let (Role::Limit(column), Cells::Whole(text)) = (role(&labels.remove(at)), &cells) {
                turned = Some((column, text.clone()));
            }
            cells = Cells::InDoubt;
        }
        let mut notes = vec![header.text(row, Role::Note)];
        notes.extend(labels.extract_if(labels.len().min(1).., |label| CONDITION.is_match(label)));
        labels.push(self.set[0].set_title.clone());
        Some(Entry {
            origin: row.origin(),
            topic,
            table,
            label: labels.join(" ").trim().into(),
            symbol,
            note: notes.join(" ").trim().into(),
            turned,
            unit,
            cells,
            value_area: row.cells[first].area,
            printed: row.printed(),
        })
    }
}

/// The entries of a row: one for each line of its values, and for each set of limits.
pub(super) fn entries(header: &Header, row: &Row, topic: Topic, table: usize) -> Vec<Entry> {
    let columns: Vec<&Column> = header.value_columns().collect();
    let is_list_of_values = |i: &usize| {
        let cell = &row.cells[*i];
        columns.iter().any(|column| header.holds(column, cell, row.is_ruled))
            && !(cell.lines.len() == 2 && WRAPPED_LEVEL.is_match(&cell.text()))
            && cell
                .lines
                .iter()
                .all(|line| VALUE.is_match(&line.text) && !line.text.starts_with('('))
    };
    let tallest =
        (0..row.cells.len()).filter(is_list_of_values).max_by_key(|&i| row.cells[i].lines.len());
    let lines = tallest.map_or_else(|| vec![row.clone()], |anchor| row.split_at_lines(anchor));
    let is_one_set = |left: &&Column, right: &&Column| match (left.role, right.role) {
        (Role::Limit(left), Role::Limit(right)) => left < right,
        _ => false,
    };
    let mut entries = Vec::new();
    for line in &lines {
        for (number, set) in (1..).zip(columns.chunk_by(is_one_set)) {
            if let Some(mut entry) = RowInSet::new(header, line, set).entry(topic, table) {
                entry.origin.number.set = number;
                entries.push(entry);
            }
        }
    }
    entries
}

/// Gives all their limits to the entries in rows called Min., Typ. and Max., which hold one each.
pub(super) fn join_turned(entries: &mut [Entry]) {
    let is_next = |upper: &Entry, lower: &Entry| match (&upper.turned, &lower.turned) {
        (Some((first, _)), Some((second, _))) => first < second && upper.label == lower.label,
        _ => false,
    };
    for rows in entries.chunk_by_mut(is_next).filter(|rows| rows.len() > 1) {
        let mut limits = [None, None, None];
        for (column, text) in rows.iter().filter_map(|row| row.turned.clone()) {
            limits[column] = Some(text);
        }
        for row in rows {
            row.cells = Cells::Limits(limits.clone());
        }
    }
}
