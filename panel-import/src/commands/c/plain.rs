//! Makers' lists in plain text, which are nearly C. They are made C, line for line.

use crate::c::evaluate::integer_type;
use crate::findings::Place;

/// A text as C, and what was assumed on the way.
pub(super) struct Rewritten {
    pub(super) text: String,
    pub(super) warnings: Vec<String>,
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `Delay 120`, `Delay(120ms)` or `Delay,120` as a call.
fn delay(code: &str) -> Option<String> {
    let code = code.trim_end_matches([';', ')', ' ']);
    let (name, time) =
        code.split_once([' ', '\t', '(', ',', '=']).filter(|(name, _)| is_name(name))?;
    let time = time.trim_start_matches([' ', '\t', '(', '=']).to_ascii_lowercase();
    let digits = time.trim_end_matches(|c: char| !c.is_ascii_digit());
    let count: u32 = digits.parse().ok()?;
    let is_delay = ["delay", "wait", "sleep"].contains(&name.to_ascii_lowercase().as_str());
    match time[digits.len()..].trim() {
        unit @ ("ms" | "us") if is_delay => Some(format!("delay_{unit}({count});")),
        "" if name.to_ascii_lowercase().contains("delay") => Some(format!("{name}({count});")),
        _ => None,
    }
}

/// A row of Ilitek's tools, `REGISTER,FF,03,98,81,03`: the command, the count and the data in hex.
fn register_row(code: &str) -> Option<String> {
    let fields = code
        .strip_prefix("REGISTER,")?
        .split(',')
        .map(|field| u8::from_str_radix(field.trim(), 16).ok());
    let bytes: Vec<u8> = fields.collect::<Option<_>>()?;
    let [command, count, data @ ..] = &bytes[..] else { return None };
    let calls: String =
        data.iter().flat_map(|byte| ["WriteData(".into(), byte.to_string(), ");".into()]).collect();
    (usize::from(*count) == data.len()).then(|| format!("WriteComm({command});{calls}"))
}

/// `WriteComm 0x11` as a call.
fn without_parentheses(code: &str) -> Option<String> {
    let mut words = code.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let name = words.next().filter(|name| is_name(name))?;
    let numbers: Vec<&str> = words.collect();
    let is_hex = |word: &&str| word.starts_with("0x") || word.starts_with("0X");
    (!numbers.is_empty() && numbers.iter().all(is_hex) && !code.contains(['(', ')']))
        .then(|| format!("{name}({});", numbers.join(",")))
}

/// One line, without its comment, outside any parentheses.
fn statement(code: &str) -> String {
    if let Some(call) =
        delay(code).or_else(|| register_row(code)).or_else(|| without_parentheses(code))
    {
        return call;
    }
    let is_prose = code.split_once(' ').is_some_and(|(first, rest)| {
        rest.trim() != ";" && !code.contains(['(', '=', '[']) && integer_type(first).is_none()
    });
    let has_end = code.ends_with([';', ',', '(', '\\']) && !code.starts_with("REGISTER,");
    if code.starts_with('#') || (has_end && !is_prose) {
        return code.into();
    }
    // Words that are no statement must not pass for a declaration, or run into the next line.
    if code.ends_with(')') {
        format!("{code};")
    } else {
        format!("\"{}\";", code.replace(['"', '\\'], " "))
    }
}

/// Whether enough of its lines start as a call does. A log or a setting's file is not parsed.
pub(super) fn may_be_list(text: &str) -> bool {
    let (mut all, mut calls) = (0, 0);
    for line in text.lines().map(str::trim).filter(|line| line.starts_with(char::is_alphabetic)) {
        let after_name =
            line.trim_start_matches(|c: char| c.is_alphanumeric() || "_.->".contains(c));
        all += 1;
        calls += usize::from(
            ["(", "0x", "0X", ","].iter().any(|start| after_name.trim_start().starts_with(start)),
        );
    }
    calls > 0 && calls * 4 >= all
}

/// `text` as C, if it has no braces and so is no program.
pub(super) fn as_c(text: &str) -> Option<Rewritten> {
    if text.contains('{') {
        return None;
    }
    let mut rewritten = Rewritten { text: String::new(), warnings: Vec::new() };
    let (mut open, mut is_in_comment, mut is_continued) = (0_usize, false, false);
    for (number, line) in (1..).zip(text.lines()) {
        let mut code = String::new();
        let mut rest = line;
        while !rest.is_empty() {
            if is_in_comment {
                is_in_comment = !rest.contains("*/");
                rest = rest.split_once("*/").map_or("", |(_, after)| after);
            } else {
                let (before, after) = rest
                    .split_once("/*")
                    .map_or((rest, None), |(before, after)| (before, Some(after)));
                let (kept, is_cut) =
                    before.split_once("//").map_or((before, false), |(kept, _)| (kept, true));
                code.extend([kept, " "]);
                is_in_comment = after.is_some() && !is_cut;
                rest = after.filter(|_| !is_cut).unwrap_or_default();
            }
        }
        let code = code.trim();
        if let Some(comment) = code.strip_prefix(';').filter(|_| open == 0) {
            if comment.contains('(') && rewritten.warnings.is_empty() {
                let place = Place::Line(number);
                rewritten.warnings.push(format!(
                    "{place}: a line that starts with `;` is taken as a comment, as in an INI \
                     file; in C it would be sent"
                ));
            }
        } else if !code.is_empty() {
            let was_open = open > 0;
            open = (open + code.matches('(').count()).saturating_sub(code.matches(')').count());
            match (was_open || is_continued, open > 0) {
                (false, false) => rewritten.text += &statement(code),
                (true, false) if !is_continued && code.ends_with(')') => {
                    rewritten.text.extend([code, ";"]);
                }
                _ => rewritten.text += code,
            }
        }
        is_continued = code.ends_with('\\');
        rewritten.text.push('\n');
    }
    Some(rewritten)
}
