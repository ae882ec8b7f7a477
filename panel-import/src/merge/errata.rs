//! Adds rows to the `errata` block of a spec.

use panel_compiler::__internal::model::Block;
use panel_compiler::__internal::source::Source;

use super::error::MergeError;
use super::rows::entries;

/// `text` with `rows` at the end of its `errata` block, which is added if there is none.
pub fn errata(text: &str, rows: &[String]) -> Result<String, MergeError> {
    let source = Source { name: "the spec".into(), text: text.into() };
    let rows: String = rows.iter().flat_map(|row| ["    ", row, "\n"]).collect();
    Ok(match entries(&source)?.iter().find(|entry| entry.words == [Block::Errata.name()]) {
        _ if rows.is_empty() => text.into(),
        Some(block) => {
            let (before, after) = text.split_at(block.span.end - 1);
            format!("{}\n{rows}{after}", before.trim_end())
        }
        None => format!("{text}\nerrata {{\n{rows}}}\n"),
    })
}
