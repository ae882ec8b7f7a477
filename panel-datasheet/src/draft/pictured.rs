//! A `todo` for each row from a picture that may be misread.

use std::collections::BTreeSet;
use std::fmt::Display;

use super::row::{Content, DraftRow};
use crate::figures::sheet::Sheet;
use crate::rows::origin::{Medium, Origin};

/// A `todo` gives at most this many reasons.
const MOST_REASONS: usize = 3;

/// What the comment of a row adds about its medium.
pub(super) fn remark(row: &DraftRow) -> &'static str {
    let medium = row.origin.filter(|_| row.is_about_one_row()).map(|origin| origin.medium);
    match medium {
        None | Some(Medium::Text) => "",
        Some(_) if row.is_todo() => " # from a picture",
        Some(Medium::Picture) => "; from a picture",
        Some(Medium::DoubtfulPicture) => "; from a picture, in doubt",
    }
}

fn todo(row: &DraftRow, origin: Origin, reasons: &[&dyn Display]) -> DraftRow {
    let name = match &row.content {
        Content::Row { key, value } if key.is("pin") => format!("`pin {value}`").replace('"', ""),
        Content::Row { key, .. } => format!("`{key}`"),
        Content::Interval { label, .. } => format!("`{label}`").replace('"', ""),
        _ => "a repeated row".into(),
    };
    let reasons: Vec<String> = reasons.iter().take(MOST_REASONS).map(ToString::to_string).collect();
    let text = format!("Check {name} in the picture on {}: {}.", origin.place, reasons.join("; "));
    DraftRow { connector: row.connector, ..DraftRow::todo(&text, Some(origin)).within(row.block) }
}

/// The `todo` rows for the `drafted` ones that are in doubt.
pub(super) fn todos(sheet: &Sheet, drafted: &[DraftRow]) -> Vec<DraftRow> {
    let mut todos = Vec::new();
    let mut seen = BTreeSet::new();
    for row in drafted.iter().filter(|row| !row.is_todo()) {
        let Some(origin) = row.origin.filter(|origin| seen.insert(origin.number)) else { continue };
        let misreadings = sheet.misreadings.get(&origin.number.row).into_iter().flatten();
        let mut reasons: Vec<&dyn Display> = misreadings.map(|it| it as &dyn Display).collect();
        let broken = sheet.broken.iter().filter(|(at, _)| at.number == origin.number);
        reasons.extend(broken.map(|(_, rule)| rule as &dyn Display));
        if reasons.is_empty() && origin.medium == Medium::DoubtfulPicture {
            reasons.push(&"it is a part of a period that does not add up");
        }
        if !reasons.is_empty() {
            todos.push(todo(row, origin, &reasons));
        }
    }
    todos
}
