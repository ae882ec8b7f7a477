//! Gives an imported spec its `chip` row, and names its registers.

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::syntax::outline;
use panel_compiler::__internal::text::printable;

fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

/// The spec with the row `chip VALUE` below its `model` row, unless it has a `chip` row.
pub(crate) fn with_row(
    spec: Source,
    value: &str,
    warnings: &mut Vec<String>,
) -> Result<String, panel_compiler::Error> {
    let entries = outline(&spec)?;
    let row = |key: &str| {
        entries.iter().find(|entry| entry.words.first().is_some_and(|word| word == key))
    };
    if let Some(row) = row("chip") {
        if !row.words.get(1).is_some_and(|word| word.eq_ignore_ascii_case(value)) {
            warnings.push(format!("the spec keeps its row `{}`", spec.slice(row.span)));
        }
        return Ok(spec.text);
    }
    let mut text = spec.text;
    let at = row("model").map_or(text.len(), |model| line_end(&text, model.span.end));
    text.insert_str(at, &format!("\nchip  {value}"));
    Ok(text)
}

/// `text` with a comment on each write that has nothing after it. `model` is that of `text`.
pub(crate) fn with_names(text: &str, model: &Model) -> String {
    let mut comments = Vec::new();
    for list in model.commands.iter().filter(|list| !model.is_from_chip(list.span)) {
        for (write, explanation) in list.writes.iter().zip(model.explain(list)) {
            let end = line_end(text, write.span.end);
            // A standard name without parameters says all that there is to say.
            let is_plain = write.name.is_some() && write.data.is_empty();
            if !is_plain && text[write.span.end..end].trim().is_empty() {
                comments.push((write.span.end, printable(&explanation.text)));
            }
        }
    }
    let mut named = String::new();
    let mut start = 0;
    for (end, comment) in comments {
        named.extend([&text[start..end], " # ", &comment]);
        start = end;
    }
    named + &text[start..]
}
