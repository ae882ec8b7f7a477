//! C and device tree source as tokens. No preprocessor is run.

use crate::findings::{Item, Located};

/// A name, a number, a string, a mark, or a whole preprocessor line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) text: &'a str,
    pub(crate) line: usize,
}

impl Token<'_> {
    pub(crate) fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }

    pub(crate) fn is_directive(&self) -> bool {
        self.text.starts_with('#')
    }

    pub(crate) fn holding(&self, item: Item) -> Located<Item> {
        Located::in_line(self.line, item)
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length up to the end of the line, or with `joins`, of the last line that a backslash
/// continues.
fn line_len(text: &str, joins: bool) -> usize {
    let mut ends = text.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !(joins && text[..at].trim_end_matches(['\r', ' ']).ends_with('\\')))
        .unwrap_or(text.len())
}

fn string_len(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == '\n' || (c == quote && !is_escaped) {
            return at + 1;
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    text.len()
}

pub(crate) fn read(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut line = 1;
    while let Some(first) = rest.chars().next() {
        let is_comment = rest.starts_with("//") || rest.starts_with("/*");
        let len = match first {
            _ if rest.starts_with("/*") => rest[2..].find("*/").map_or(rest.len(), |at| at + 4),
            _ if is_comment => line_len(rest, false),
            '#' => line_len(rest, true),
            '"' | '\'' => string_len(rest, first),
            _ if is_in_word(first) => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
            _ if ["<<", ">>", "->"].iter().any(|mark| rest.starts_with(mark)) => 2,
            _ => first.len_utf8(),
        };
        let (taken, after) = rest.split_at(len);
        if !is_comment && !first.is_whitespace() && first != '\\' {
            tokens.push(Token { text: taken, line });
        }
        line += taken.matches('\n').count();
        rest = after;
    }
    tokens
}

/// What the bracket at the start of `tokens` encloses, and what follows it. An open one encloses
/// the rest.
pub(crate) fn enclosed<'t, 'a>(tokens: &'t [Token<'a>]) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "{" | "[" => depth += 1,
            ")" | "}" | "]" if depth <= 1 => {
                return (tokens.get(1..at).unwrap_or_default(), &tokens[at + 1..]);
            }
            ")" | "}" | "]" => depth -= 1,
            _ => {}
        }
    }
    (tokens.get(1..).unwrap_or_default(), &[])
}

/// The parts between the commas that no bracket encloses.
pub(crate) fn parts<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut depth = 0_usize;
    let is_cut = |token: &Token<'_>| {
        match token.text {
            "(" | "{" | "[" => depth += 1,
            ")" | "}" | "]" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && token.text == ","
    };
    tokens.split(is_cut).filter(|part| !part.is_empty()).collect()
}

/// The start of some source, for a message.
pub(crate) fn quote(tokens: &[Token<'_>]) -> String {
    let mut text = String::new();
    for token in tokens.iter().take(40) {
        if text.ends_with(',') || (text.ends_with(is_in_word) && token.text.starts_with(is_in_word))
        {
            text.push(' ');
        }
        text += token.text.lines().next().unwrap_or_default().trim_end();
    }
    let start: String = text.chars().take(70).collect();
    let more = if start.len() < text.len() { "..." } else { "" };
    format!("{start}{more}")
}

/// A `todo` for source that is not understood.
pub(crate) fn not_understood(tokens: &[Token<'_>]) -> Located<Item> {
    Located::in_line(
        tokens.first().map_or(1, |token| token.line),
        Item::Todo(format!("this is not understood: {}", quote(tokens))),
    )
}
