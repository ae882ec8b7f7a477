//! Rows of cells to the entries of `min / typ / max` tables, by the columns that a header row names.

use super::Origin;
use super::grid::{Cell, Row};
use super::page::Area;
use super::sections::Topic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// The minimum, the typical value or the maximum, by position.
    Limit(usize),
    /// One column for a value or a range.
    Value,
    Unit,
    Symbol,
    Note,
    Label,
}

#[derive(Clone, Debug)]
struct Column {
    role: Role,
    area: Area,
    /// What stands above it, where one table has several sets of limits, such as `Storage`.
    title: String,
}

/// The text in an entry's columns of values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cells {
    /// `None` for a column that the table does not have.
    Limits([Option<String>; 3]),
    /// One cell across the columns.
    Whole(String),
    /// It cannot be told which value is in which column.
    InDoubt,
}

/// A row of a table of limits.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) origin: Origin,
    pub(super) topic: Topic,
    /// Which table it is in, counted through the datasheet.
    pub(super) table: usize,
    pub(super) label: String,
    pub(super) symbol: String,
    pub(super) note: String,
    pub(super) unit: String,
    pub(super) cells: Cells,
}

fn role(text: &str) -> Role {
    let lower = text.to_lowercase();
    let word = lower
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty())
        .collect::<String>();
    match word.as_str() {
        _ if lower.contains(|c: char| c.is_ascii_digit()) && !word.ends_with("note") => Role::Label,
        "min" | "minimum" | "mini" => Role::Limit(0),
        "typ" | "type" | "typical" | "tye" | "nom" | "standard" | "std" => Role::Limit(1),
        "max" | "maximum" => Role::Limit(2),
        "" if lower.contains("最小") => Role::Limit(0),
        "" if lower.contains("典型") => Role::Limit(1),
        "" if lower.contains("最大值") => Role::Limit(2),
        "value" | "values" | "ratedvalue" | "rating" | "ratings" | "range" => Role::Value,
        _ if word.starts_with("unit") || word == "uint" || lower.contains("单位") => Role::Unit,
        _ if word.starts_with("sym") || lower.contains("符号") => Role::Symbol,
        _ if word.ends_with("note")
            || word.ends_with("notes")
            || word.starts_with("remar")
            || word.starts_with("comment") =>
        {
            Role::Note
        }
        _ => Role::Label,
    }
}

/// Whether `text` is what a column of values holds: a number, a dash, a level or a formula.
fn is_value(text: &str) -> bool {
    pattern!(r"(?i)^[(\[]?[+±-]? ?\.?\d|^[-_/]+$|^\(?tb[a-z]\)?$|^(gnd|vss|(io)?v(dd|cc|ci)\w*)\b|^\w+ ?[+-] ?\w+$").is_match(text)
}

/// The columns of the table that is being read.
pub(super) struct Header {
    columns: Vec<Column>,
    is_ruled: bool,
}

impl Header {
    /// The header that `row` is, with what the row `above` adds to it.
    pub(super) fn new(row: &Row, above: Option<&Row>) -> Option<Self> {
        let column = |cell: &Cell| Column {
            role: role(&cell.text()),
            area: cell.area,
            title: String::new(),
        };
        let mut columns: Vec<Column> = row.cells.iter().map(column).collect();
        let has = |wanted: Role| columns.iter().any(|column| column.role == wanted);
        let limits = (0..3).filter(|&i| has(Role::Limit(i))).count();
        let is_named =
            has(Role::Symbol) && (has(Role::Limit(0)) || (has(Role::Value) && has(Role::Unit)));
        if limits < 2 && !is_named {
            return None;
        }
        let has_sets = columns.iter().filter(|column| column.role == Role::Limit(0)).count() > 1;
        for cell in above.iter().flat_map(|above| &above.cells) {
            let mut below = columns
                .iter_mut()
                .filter(|column| column.area.shared_width(&cell.area) > 2.0)
                .peekable();
            if below.peek().is_some() {
                below
                    .filter(|own| has_sets && matches!(own.role, Role::Limit(_)))
                    .for_each(|own| own.title = cell.text());
            } else if matches!(column(cell).role, Role::Unit | Role::Symbol | Role::Note) {
                columns.push(column(cell));
            }
        }
        columns.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
        // What follows the values and the unit is a remark, such as the test condition.
        let last = columns
            .iter()
            .rposition(|column| matches!(column.role, Role::Limit(_) | Role::Value))?;
        for column in columns[last..].iter_mut().filter(|column| column.role == Role::Label) {
            column.role = Role::Note;
        }
        Some(Self { columns, is_ruled: row.is_ruled })
    }

    fn values(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| matches!(column.role, Role::Limit(_) | Role::Value))
    }

    /// Whether `cell` is in `column`: a box covers its middle, and a phrase is nearest to it.
    fn holds(&self, column: &Column, cell: &Cell, is_ruled: bool) -> bool {
        if is_ruled && self.is_ruled {
            return cell.area.left < column.area.x() && column.area.x() < cell.area.right;
        }
        let distance = |other: &Column| (other.area.x() - cell.area.x()).abs();
        let first_value =
            self.values().next().map_or(0.0, |first| first.area.left - 1.5 * first.area.width());
        let is_far_left =
            cell.area.right < first_value && self.values().any(|own| std::ptr::eq(own, column));
        !is_far_left
            && self.columns.iter().all(|other| distance(column) <= distance(other))
            && cell.area.shared_width(&column.area) > -1.5 * column.area.width()
    }

    fn text(&self, row: &Row, wanted: Role) -> String {
        let is_in = |cell: &&Cell| {
            self.columns
                .iter()
                .any(|column| column.role == wanted && self.holds(column, cell, row.is_ruled))
        };
        row.cells.iter().filter(is_in).map(Cell::text).collect::<Vec<_>>().join(" ")
    }

    /// The cells of one set of limits, and the position of the first of them.
    fn cells(&self, row: &Row, set: &[&Column]) -> Option<(Cells, usize)> {
        let inside = |column: &Column| {
            (0..row.cells.len())
                .filter(|&i| self.holds(column, &row.cells[i], row.is_ruled))
                .collect::<Vec<_>>()
        };
        let found: Vec<Vec<usize>> = set.iter().map(|column| inside(column)).collect();
        let first = *found.iter().flatten().min()?;
        let text = |i: usize| row.cells[i].text();
        let limits = |texts: &dyn Fn(usize) -> String| {
            Cells::Limits([0, 1, 2].map(|limit| {
                set.iter().position(|column| column.role == Role::Limit(limit)).map(texts)
            }))
        };
        if row.is_ruled && self.is_ruled {
            let is_aligned = |i: &usize| {
                self.columns
                    .iter()
                    .any(|column| (column.area.right - row.cells[*i].area.right).abs() < 6.0)
                    && row.cells[*i].area.left > set[0].area.left - 6.0
            };
            if !found.iter().flatten().all(is_aligned) {
                return None;
            }
            if set[0].role == Role::Value
                || (set.len() > 1 && found.iter().all(|own| *own == [first]))
            {
                return Some((Cells::Whole(text(first)), first));
            }
            let is_shared = found.windows(2).any(|pair| !pair[0].is_empty() && pair[0] == pair[1]);
            let is_plain = !is_shared
                || found.iter().flatten().all(|&i| {
                    !text(i).contains(|c: char| c.is_ascii_digit())
                        || found.iter().filter(|own| own.contains(&i)).count() == 1
                });
            return Some((
                if is_plain {
                    limits(&|at| found[at].first().map(|&i| text(i)).unwrap_or_default())
                } else {
                    Cells::InDoubt
                },
                first,
            ));
        }
        let is_number = |i: &usize| pattern!(r"^[(+-]*\d[\d.,]*\)?$").is_match(&text(*i));
        let has_stray = (0..row.cells.len()).any(|i| {
            is_number(&i)
                && !found.iter().flatten().any(|own| *own == i)
                && self.columns.iter().any(|column| {
                    matches!(column.role, Role::Unit | Role::Symbol)
                        && self.holds(column, &row.cells[i], false)
                })
        });
        let is_aligned =
            found.iter().all(|own| own.len() <= 1) && is_value(&text(first)) && !has_stray;
        if is_aligned && set[0].role == Role::Value {
            return Some((Cells::Whole(text(first)), first));
        }
        if is_aligned {
            return Some((
                limits(&|at| found[at].first().map(|&i| text(i)).unwrap_or_default()),
                first,
            ));
        }
        // Where the row has slipped against its header, only a value for every column tells which is which.
        let start =
            (first.saturating_sub(1).max(1)..row.cells.len()).find(|&i| is_value(&text(i)))?;
        let count = (start..row.cells.len()).take_while(|&i| is_value(&text(i))).count();
        Some((
            if count == set.len() && set[0].role != Role::Value {
                limits(&|at| text(start + at))
            } else {
                Cells::InDoubt
            },
            start,
        ))
    }

    fn entry(&self, row: &Row, set: &[&Column], topic: Topic, table: usize) -> Option<Entry> {
        let (cells, first) = self.cells(row, set)?;
        let is_label = |cell: &&Cell| {
            self.columns.iter().all(|column| {
                matches!(column.role, Role::Label | Role::Note)
                    || !self.holds(column, cell, row.is_ruled)
                    || (!row.is_ruled && column.role != Role::Unit && !is_value(&cell.text()))
            })
        };
        let mut labels: Vec<String> =
            row.cells[..first].iter().filter(is_label).map(Cell::text).collect();
        let mut symbol = self.text(row, Role::Symbol);
        let mut unit = self.text(row, Role::Unit);
        let is_symbol = |text: &String| {
            pattern!(r"^(\d/ ?)?[A-Za-z][\w()+-]{0,8}$").is_match(text)
                && !pattern!(r"^[A-Z][a-z]{3,}$").is_match(text)
        };
        if !row.is_ruled || self.columns.iter().all(|column| column.role != Role::Symbol) {
            let at = labels
                .iter()
                .position(|label| *label == symbol && is_symbol(label))
                .or_else(|| labels.iter().rposition(is_symbol));
            symbol = at.map(|at| labels.remove(at)).unwrap_or(symbol);
        } else if let [_, .., last] = &mut labels[..]
            && is_symbol(last)
            && pattern!("[a-z]{5}").is_match(&symbol)
        {
            // One heading stands over both the description and the symbol.
            std::mem::swap(last, &mut symbol);
        }
        if !row.is_ruled && (unit.is_empty() || is_value(&unit)) {
            unit = row.cells[first..]
                .iter()
                .map(Cell::text)
                .find(|text| !is_value(text))
                .unwrap_or_default();
        }
        // Some tables turn round in the middle, and give each limit a row.
        let is_turned = labels.iter().any(|label| matches!(role(label), Role::Limit(_)));
        let cells = if is_turned { Cells::InDoubt } else { cells };
        labels.push(set[0].title.clone());
        Some(Entry {
            origin: row.origin(),
            topic,
            table,
            label: labels.join(" ").trim().into(),
            symbol,
            note: self.text(row, Role::Note),
            unit,
            cells,
        })
    }

    /// The entries of a row under this header: one for each line of its values, and for each set of limits.
    pub(super) fn entries(&self, row: &Row, topic: Topic, table: usize) -> Vec<Entry> {
        let values: Vec<&Column> = self.values().collect();
        let is_value_cell = |i: &usize| {
            values.iter().any(|column| self.holds(column, &row.cells[*i], row.is_ruled))
        };
        let is_list = |i: &usize| {
            row.cells[*i]
                .lines
                .iter()
                .all(|line| is_value(&line.text) && !line.text.starts_with('('))
        };
        let tallest = (0..row.cells.len())
            .filter(is_value_cell)
            .filter(is_list)
            .max_by_key(|&i| row.cells[i].lines.len());
        let rows = tallest.map_or_else(|| vec![row.clone()], |anchor| row.split_at_lines(anchor));
        let sets: Vec<&[&Column]> = values
            .chunk_by(|a, b| matches!((a.role, b.role), (Role::Limit(a), Role::Limit(b)) if a < b))
            .collect();
        rows.iter()
            .flat_map(|row| sets.iter().filter_map(|set| self.entry(row, set, topic, table)))
            .collect()
    }
}
