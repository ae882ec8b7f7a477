//! Makes declarations of what is none: pasted fields, and macros that nothing uses.

use crate::findings::Place;
use crate::preprocess::Definition;

/// The name of the struct that pasted fields are put in.
pub(super) const PASTED: &str = "pasted";

fn starts_with_field(line: &str) -> bool {
    let is_in_path = |c: char| c.is_ascii_alphanumeric() || "_. \t".contains(c);
    let line = line.trim_start();
    line.starts_with('.') && line.trim_start_matches(is_in_path).starts_with('=')
}

fn opened(line: &str) -> isize {
    line.bytes().map(|byte| isize::from(byte == b'{') - isize::from(byte == b'}')).sum()
}

/// `text` without Markdown's fences, with a struct around any fields that stand outside one, and
/// with the braces closed that it leaves open. Each line keeps its number.
pub(super) fn completed(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let (mut depth, mut is_continued, mut is_pasted) = (0, false, false);
    for line in text.lines() {
        let is_directive = is_continued || line.trim_start().starts_with('#');
        is_continued = is_directive && line.trim_end().ends_with('\\');
        let mut line = if line.trim_start().starts_with("```") { "" } else { line };
        if !is_directive {
            if depth == 0 && starts_with_field(line) {
                out.extend(["struct ", PASTED, " ", PASTED, " = {"]);
                (depth, is_pasted) = (1, true);
            }
            // The struct that this brace closes was not pasted whole.
            if is_pasted && depth == 1 && line.trim() == "}," {
                line = "";
            }
            depth = (depth + opened(line)).max(0);
            is_pasted &= depth > 0;
        }
        out.extend([line, "\n"]);
    }
    out + &"}".repeat(depth.unsigned_abs()) + ";\n"
}

/// A variable for each of `macros`, with each line of its body where the file has it.
pub(super) fn declarations<'d>(macros: impl Iterator<Item = &'d Definition>) -> String {
    let (mut out, mut line) = (String::new(), 1);
    let mut add = |place: Place, code: &str| {
        out.push_str(&"\n".repeat(place.number().saturating_sub(line)));
        line = line.max(place.number());
        out.extend([code, " "]);
    };
    for definition in macros.filter(|definition| matches!(definition.place, Place::Line(_))) {
        let body = definition.body.as_str();
        let [open, close] = if starts_with_field(body) { ["{", "};"] } else { ["", ";"] };
        add(definition.place, &format!("struct {PASTED} {} = {open}", definition.name));
        let mut offset = 0;
        for part in body.split('\n') {
            add(definition.body.place(offset), part);
            offset += part.len() + 1;
        }
        add(definition.place, close);
    }
    out
}
