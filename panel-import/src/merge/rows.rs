//! The rows of a spec's text: what makes two of them the same, and the comments around them.

use panel_compiler::__internal::checks::normal_value;
use panel_compiler::__internal::model::Block;
use panel_compiler::__internal::source::{Source, Span};
use panel_compiler::__internal::syntax::{Entry, outline};

use super::error::MergeError;

pub(super) fn entries(source: &Source) -> Result<Vec<Entry>, MergeError> {
    outline(source).map_err(|error| MergeError::Unparsable { spec: source.name.clone(), error })
}

/// The rows in the block of `entry`.
pub(super) fn inside(entry: &Entry) -> &[Entry] {
    entry.rows.as_deref().unwrap_or_default()
}

/// Whether a row is free text, of which a block may have any number.
pub(super) fn is_remark(entry: &Entry) -> bool {
    matches!(entry.words[0].as_str(), "note" | "todo")
}

/// The words of a row, without the `=` or `:` that may follow a key.
fn words(entry: &Entry) -> Vec<&str> {
    entry.words.iter().map(String::as_str).filter(|word| !matches!(*word, "=" | ":")).collect()
}

/// What a row of `block` is about. Two rows with the same key cannot both stand in it.
pub(super) fn key(block: Block, entry: &Entry) -> String {
    let words = words(entry);
    let first = |count: usize| words[..count.min(words.len())].join(" ");
    if is_remark(entry) {
        return words.join(" ");
    }
    let arrow = words.iter().position(|word| matches!(*word, "->" | "→"));
    match (block, &words[..], arrow) {
        (Block::Top, [head, ..], _) => match Block::named(head) {
            Some(Block::Commands | Block::Mode | Block::Connector) => words.join(" "),
            _ => first(1),
        },
        (Block::Power, _, Some(at @ 1..)) => match (words[at - 1], words.get(at + 1)) {
            (from, Some(to)) if from != "?" && *to != "?" => format!("{from} -> {to}"),
            _ => first(1),
        },
        (Block::Power, ["line" | "pulse" | "step" | "input" | "rail", name], _) => {
            format!("signal {name}")
        }
        (_, ["rail" | "other" | "current", ..], _) => first(2),
        (_, ["between", ..], _) => first(3),
        _ => first(1),
    }
}

/// All that a row of `block` says, whichever way it is typed.
pub(super) fn value(block: Block, entry: &Entry) -> String {
    let mut words = words(entry);
    // That is what a mode's pulse is, unless it says otherwise.
    if block == Block::Mode && words.last() == Some(&"negative") {
        words.pop();
    }
    let mut parts: Vec<String> = words.into_iter().map(normal_value).collect();
    parts.extend(inside(entry).iter().map(|row| format!("{{{}}}", value(block, row))));
    parts.join(" ")
}

/// A row without its block, for a message.
pub(super) fn shown(source: &Source, entry: &Entry) -> String {
    source.slice(entry.head).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// What follows `at` on its line.
pub(super) fn rest_of_line(source: &Source, at: usize) -> &str {
    source.text[at..].split('\n').next().unwrap_or_default()
}

/// The comment that ends the line of a row, with the space before it, or else nothing.
pub(super) fn end_comment<'a>(source: &'a Source, entry: &Entry) -> &'a str {
    let rest = rest_of_line(source, entry.span.end);
    if rest.trim_start().starts_with('#') { rest } else { "" }
}

/// The comments in `span`, which holds no rows.
pub(super) fn comments(source: &Source, span: Span) -> impl Iterator<Item = &str> {
    source.slice(span).lines().filter_map(|line| Some(line[line.find('#')?..].trim_end()))
}

/// The comments and the notes anywhere in the block of `entry`, each as a line.
pub(super) fn remarks_inside<'a>(source: &'a Source, entry: &Entry) -> Vec<&'a str> {
    let mut found = Vec::new();
    let mut start = entry.head.end;
    for row in inside(entry) {
        found.extend(comments(source, Span { start, end: row.span.start }));
        if is_remark(row) {
            found.push(source.slice(row.span));
        }
        found.extend(remarks_inside(source, row));
        start = row.span.end;
    }
    found.extend(comments(source, Span { start, end: entry.span.end }));
    found
}
