//! Tables that a header keeps in a `#define`, for another file to use.

use crate::c::Source;
use crate::findings::Place;

/// `text` with each such macro made a table of the same name, in the same lines. `None` if it has
/// none.
pub(super) fn as_tables(text: &str, source: &Source) -> Option<String> {
    let mut lines: Vec<String> = Vec::new();
    for definition in &source.preprocessed.definitions {
        let body = definition.body.as_str().trim();
        let has_rows =
            body.starts_with('{') && (body[1..].contains('{') || body.contains("_PARAM"));
        let Place::Line(first) = definition.place else { continue };
        if definition.is_used
            || !has_rows
            || definition.parameters.as_ref().is_some_and(|all| !all.is_empty())
        {
            continue;
        }
        if lines.is_empty() {
            lines = text.lines().map(String::from).collect();
        }
        let rest = lines.get_mut(first.checked_sub(1)?..)?;
        let after_name = rest.first()?.split_once(&definition.name)?.1;
        let start = after_name.strip_prefix("()").unwrap_or(after_name);
        // The rows may come with the table's braces, or without them.
        let is_enclosed = !body[1..].trim_start().starts_with(|c: char| c.is_ascii_digit())
            && !body.ends_with(',');
        let (open, close) = if is_enclosed { ("", ";") } else { ("{", "};") };
        rest[0] = format!("const row {}[] = {open}{start}", definition.name);
        for line in rest {
            let Some(continued) = line.trim_end().strip_suffix('\\') else {
                *line = format!("{}{close}", line.split("//").next().unwrap_or_default());
                break;
            };
            line.truncate(continued.len());
        }
    }
    (!lines.is_empty()).then(|| lines.join("\n"))
}
