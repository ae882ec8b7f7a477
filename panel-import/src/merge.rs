//! Adds the blocks of an import to a spec, whose own text stays as it is.

use panel_compiler::__internal::model::Block;
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::syntax::{Entry, outline};

/// Why something cannot be added to a spec.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum MergeError {
    #[error("{spec} must parse first\n{error}")]
    Unparsable { spec: String, error: panel_compiler::Error },
    #[error("{spec} already has `{entry}`; pass --force to replace it")]
    AlreadyThere { spec: String, entry: String },
}

/// The rows of which the spec's own is kept.
const NAMES: [&str; 4] = ["format", "model", "vendor", "datasheet"];

/// What makes two entries the same one.
fn key(entry: &Entry) -> &[String] {
    let first = entry.words[0].as_str();
    let is_named =
        matches!(Block::named(first), Some(Block::Commands | Block::Mode | Block::Connector))
            || matches!(first, "todo" | "note");
    if is_named { &entry.words } else { &entry.words[..1] }
}

fn entries(source: &Source) -> Result<Vec<Entry>, MergeError> {
    outline(source).map_err(|error| MergeError::Unparsable { spec: source.name.clone(), error })
}

/// `spec` with the entries of `new`. One that is there is replaced only with `force`.
pub(crate) fn blocks(spec: &Source, new: &Source, force: bool) -> Result<String, MergeError> {
    let existing = entries(spec)?;
    let mut replacements = Vec::new();
    let mut added = String::new();
    for entry in entries(new)? {
        // A comment after a row says where it came from.
        let end = new.text[entry.span.end..]
            .find('\n')
            .map_or(new.text.len(), |len| entry.span.end + len);
        let text = &new.text[entry.span.start..end];
        match existing.iter().find(|other| key(other) == key(&entry)) {
            None if entry.words[0] == "format" => {}
            None => added.extend(["\n", text, "\n"]),
            Some(_) if NAMES.contains(&entry.words[0].as_str()) || entry.words[0] == "todo" => {}
            Some(old) if force => replacements.push((old.span, text)),
            Some(old) => {
                return Err(MergeError::AlreadyThere {
                    spec: spec.name.clone(),
                    entry: key(old).join(" "),
                });
            }
        }
    }
    replacements.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
    let mut text = spec.text.clone();
    for (span, new) in replacements {
        text.replace_range(span.start..span.end, new);
    }
    Ok(format!("{}\n{added}", text.trim_end_matches('\n')))
}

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
