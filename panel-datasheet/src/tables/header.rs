//! The header of a `min / typ / max` table, and which of its columns a cell is in.

use crate::pages::page::Area;
use crate::rows::row::{Cell, Row};
use crate::vocabulary::columns::{MINIMUM, Role, role};
use crate::vocabulary::headings::Topic;
use crate::vocabulary::units::unit;

/// The points by which a cell must overlap a column to stand above it.
const LEAST_OVERLAP: f32 = 2.0;
/// How far a cell without borders may be from its column's title, in widths of that title.
const REACH: f32 = 1.5;

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) role: Role,
    pub(super) area: Area,
    /// What stands above it, where one table has several sets of limits, such as `Storage`.
    pub(super) set_title: String,
    /// The unit in its title, or in the one above it, as in `Min. (ms)`.
    pub(super) unit: &'static str,
}

fn unit_in(title: &Cell) -> &'static str {
    let text = title.text();
    text.split(['(', '[']).skip(1).find_map(unit).map_or("", |unit| unit.name)
}

impl Column {
    fn under(title: &Cell) -> Self {
        Self {
            role: role(&title.text()),
            area: title.area,
            set_title: String::new(),
            unit: unit_in(title),
        }
    }

    fn has_values(&self) -> bool {
        matches!(self.role, Role::Limit(_) | Role::Value)
    }
}

/// The columns of the table that is being read.
pub(super) struct Header {
    pub(super) columns: Vec<Column>,
    pub(super) is_ruled: bool,
}

impl Header {
    /// The header that `row` is, with what the row `above` adds to it.
    pub(super) fn new(row: &Row, above: Option<&Row>, topic: Topic) -> Option<Self> {
        let mut columns: Vec<Column> = row.cells.iter().map(Column::under).collect();
        let has = |wanted: Role| columns.iter().any(|column| column.role == wanted);
        let limits = (0..3).filter(|&i| has(Role::Limit(i))).count();
        let is_named = has(Role::Symbol) && (has(MINIMUM) || (has(Role::Value) && has(Role::Unit)));
        // Elsewhere such a table describes the panel in words.
        let has_limits = matches!(
            topic,
            Topic::Ratings | Topic::Electrical | Topic::Backlight | Topic::Timing | Topic::Power
        );
        let has_unit = has(Role::Unit) || columns.iter().any(|column| !column.unit.is_empty());
        let has_one_column = has_limits && has_unit && (has(MINIMUM) || has(Role::Value));
        if limits < 2 && !is_named && !has_one_column {
            return None;
        }
        let has_sets = columns.iter().filter(|column| column.role == MINIMUM).count() > 1;
        for cell in above.iter().flat_map(|above| &above.cells) {
            let is_below = |column: &Column| column.area.shared_width(&cell.area) > LEAST_OVERLAP;
            if columns.iter().any(is_below) {
                for column in &mut columns {
                    if has_sets && is_below(column) && matches!(column.role, Role::Limit(_)) {
                        column.set_title = cell.text();
                    }
                    if column.unit.is_empty() && is_below(column) {
                        column.unit = unit_in(cell);
                    }
                }
            } else if matches!(role(&cell.text()), Role::Unit | Role::Symbol | Role::Note) {
                columns.push(Column::under(cell));
            }
        }
        columns.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
        // What follows the values and the unit is a remark, such as the test condition.
        let last = columns.iter().rposition(Column::has_values)?;
        for column in &mut columns[last..] {
            if column.role == Role::Label {
                column.role = Role::Note;
            }
        }
        Some(Self { columns, is_ruled: row.is_ruled })
    }

    /// Takes the unit's and the symbol's columns from the `earlier` header of the same table, if
    /// this one only splits its column of values in mid-table. Returns whether it does.
    pub(super) fn continue_from(&mut self, earlier: &Self) -> bool {
        let has_unit =
            |header: &Self| header.columns.iter().any(|column| column.role == Role::Unit);
        let start = |header: &Self| header.value_columns().next().map(|column| column.area.left);
        let starts_alike =
            start(self).zip(start(earlier)).is_some_and(|(a, b)| (a - b).abs() < LEAST_OVERLAP);
        if !(self.is_ruled && earlier.is_one_value() && starts_alike && !has_unit(self)) {
            return false;
        }
        self.columns.retain(Column::has_values);
        self.columns.extend(earlier.columns.iter().filter(|column| !column.has_values()).cloned());
        self.columns.sort_by(|a, b| a.area.left.total_cmp(&b.area.left));
        true
    }

    /// Whether one column holds the values, which may then be words.
    pub(super) fn is_one_value(&self) -> bool {
        self.value_columns().all(|column| column.role == Role::Value)
    }

    pub(super) fn value_columns(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| column.has_values())
    }

    /// Whether `cell` is in `column`: a box covers its middle, and a phrase is nearest to it.
    pub(super) fn holds(&self, column: &Column, cell: &Cell, is_ruled: bool) -> bool {
        let middle = column.area.middle_x();
        if is_ruled && self.is_ruled {
            return cell.area.left < middle && middle < cell.area.right;
        }
        let distance = |other: &Column| (other.area.middle_x() - cell.area.middle_x()).abs();
        let first = self.value_columns().next();
        let values_start = first.map_or(0.0, |first| first.area.left - REACH * first.area.width());
        let is_far_left = cell.area.right < values_start && column.has_values();
        !is_far_left
            && self.columns.iter().all(|other| distance(column) <= distance(other))
            && cell.area.shared_width(&column.area) > -REACH * column.area.width()
    }

    /// Whether `cell` is in a column that has the `wanted` role.
    pub(super) fn is_under(&self, wanted: Role, cell: &Cell, is_ruled: bool) -> bool {
        self.columns
            .iter()
            .any(|column| column.role == wanted && self.holds(column, cell, is_ruled))
    }

    /// The text that `row` has in the columns with the `wanted` role.
    pub(super) fn text(&self, row: &Row, wanted: Role) -> String {
        let cells = row.cells.iter().filter(|cell| self.is_under(wanted, cell, row.is_ruled));
        cells.map(Cell::text).collect::<Vec<_>>().join(" ")
    }
}
