//! Texts and values as the language writes them.

use panel_compiler::__internal::text::printable;

use crate::figures::figure::{Column, Figure, Value};
use crate::figures::sheet::Sheet;
use crate::pages::letters::is_unexplained;

/// The most letters of a text that a draft quotes.
const LONGEST_QUOTE: usize = 240;

/// Stands before the symbol of a supply that the draft lacks, so that the language refuses the row.
pub(super) const UNKNOWN_SUPPLY: &str = "unknown_";

/// `text` on one line of limited length, without the letters that the PDF does not explain.
pub(super) fn shown(text: &str) -> String {
    let mut letters = text.trim().chars().map(|c| if is_unexplained(c) { '?' } else { c });
    let mut kept: String = letters.by_ref().take(LONGEST_QUOTE).collect();
    if letters.next().is_some() {
        kept += "...";
    }
    printable(&kept)
}

/// `text` as a string of the language.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", shown(text).replace('\\', "\\\\").replace(['"', '“', '”', '„'], "'"))
}

fn column(column: &Column, sheet: &Sheet) -> String {
    match column {
        Column::Dash | Column::Open => "-".into(),
        Column::Number(value) => value.clone(),
        Column::Level { share, supply: symbol, offset } => {
            let name = match sheet.supply_name(symbol) {
                Some(name) => name.into(),
                None => format!("{UNKNOWN_SUPPLY}{symbol}"),
            };
            let offset = offset.replace('+', "+ ").replace('-', "- ");
            format!("{share} {name} {offset}").trim().into()
        }
    }
}

/// What follows the key in a figure's row.
pub(super) fn value(figure: &Figure, sheet: &Sheet) -> String {
    let text = match &figure.value {
        Value::Limits { columns: [Column::Dash, Column::Dash, Column::Dash], .. } => String::new(),
        Value::Limits { columns, unit, .. } => {
            let [min, typical, max] = columns.each_ref().map(|each| column(each, sheet));
            format!("{min} / {typical} / {max} {unit}")
        }
        Value::Size([width, height], unit) => format!("{width} x {height} {unit}"),
        Value::Text(text) => quoted(text),
        Value::Word(word) => word.clone(),
    };
    format!("{}{}", text.trim_end(), if figure.is_each { " each" } else { "" })
}
