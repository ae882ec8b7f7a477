//! Moves a spec's text to the newest format, without changing what it compiles to.

use crate::error::Error;
use crate::lower::chip::is_chip_file;
use crate::model::NEWEST_FORMAT;
use crate::source::{Source, Span};
use crate::spec::analyse;
use crate::syntax;

/// The text in the newest format. Fails if the spec has errors in its own.
pub fn upgrade(source: &Source) -> Result<String, Error> {
    // Chip files came with the newest format.
    if is_chip_file(source) {
        return Ok(source.text.clone());
    }
    let (model, found) = analyse(source);
    let Some(model) = model.filter(|model| {
        model.format == NEWEST_FORMAT || found.iter().all(|diagnostic| diagnostic.is_warning)
    }) else {
        return Err(Error::invalid(source.clone(), found));
    };
    if model.format == NEWEST_FORMAT {
        return Ok(source.text.clone());
    }
    let point = |at: usize| Span { start: at, end: at };
    let rows = syntax::rows(source, &mut Vec::new()).unwrap_or_default();
    let top = rows.first().map_or(0, |row| row.span.start);
    let mut edits = vec![match model.format_span {
        Some(span) => (span, NEWEST_FORMAT.to_string()),
        None => (point(top), format!("format {NEWEST_FORMAT}\n\n")),
    }];
    let fields = model.edid_rows.iter().flat_map(|rows| &rows.implied_fields);
    edits.extend(fields.map(|row| (point(row.end), " as_field".into())));
    edits.sort();
    let mut text = source.text.clone();
    for (span, new) in edits.iter().rev() {
        text.replace_range(span.start..span.end, new);
    }
    Ok(text)
}
