//! A list of commands that a datasheet prints as calls in C.

use super::body::BodyRow;
use crate::pattern::pattern;
use crate::rows::origin::{Medium, Origin};

/// Fewer calls are an example, and no list.
const FEWEST_CALLS: usize = 6;

/// The calls that a datasheet prints.
#[derive(Clone, Debug)]
pub struct PrintedList {
    /// The calls, as the body of a function in C.
    pub source: String,
    /// The first and the last of them.
    pub ends: [Origin; 2],
}

/// The longest run of calls. Any other text ends a run, so that nothing in it is skipped.
pub(crate) fn list(rows: &[BodyRow]) -> Option<PrintedList> {
    let mut lines: Vec<(String, Origin)> = Vec::new();
    // Nothing would show a misread byte, so a list is not taken from a picture.
    for BodyRow { row, .. } in rows.iter().filter(|body| body.row.medium == Medium::Text) {
        let texts = match &row.cells[..] {
            [only] => only.lines.iter().map(|line| line.text.clone()).collect(),
            _ => vec![row.text()],
        };
        let code = texts.iter().map(|text| text.split("//").next().unwrap_or_default().trim());
        let is_page_number = |text: &str| {
            pattern!(r"(?i)^(page)?[\[( -]*\d*( ?(/|of) ?\d+)?[\]) -]*$").is_match(text)
        };
        let code = code.filter(|text| !is_page_number(text));
        lines.extend(code.map(|text| (text.into(), row.origin())));
    }
    let is_call = |text: &str| pattern!(r"^(\w+ ?\([\w, ]*\) ?; ?)+$").is_match(text);
    let runs = lines.split(|(text, _)| !is_call(text));
    let run = runs.max_by_key(|run| run.len()).filter(|run| run.len() >= FEWEST_CALLS)?;
    let calls: Vec<&str> = run.iter().map(|(text, _)| text.as_str()).collect();
    let source = format!("void lcd_init(void) {{\n{}\n}}\n", calls.join("\n"));
    Some(PrintedList { source, ends: [run[0].1, run[run.len() - 1].1] })
}
