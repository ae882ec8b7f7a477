//! The values of ESPHome's YAML, with its substitutions made.

use std::collections::HashMap;

use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;

use super::reasons::Reason;
use crate::findings::{Located, Reading, Unknown};
use crate::modes::words::whole_number;
use crate::yaml::Node;

/// The most substitutions in one value, and the longest value.
const MOST_SUBSTITUTIONS: usize = 16;
const LONGEST: usize = 200;

/// The `substitutions` of a file.
pub(super) struct Values<'a>(HashMap<&'a str, Node<'a>>);

pub(super) fn wrong(text: &str, wanted: &'static str) -> Unknown {
    Reason::Value { text: text.chars().take(40).collect(), wanted }.into()
}

/// `text` as a quantity. ESPHome lets the base unit be left out.
pub(super) fn quantity(
    text: &str,
    kind: Kind,
    unit: &str,
    wanted: &'static str,
) -> Result<i64, Unknown> {
    let (number, stated) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let value = match stated {
        "" => parse_quantity(&format!("{number} {unit}"), kind).ok(),
        "M" | "k" | "G" => parse_quantity(&format!("{number} {stated}{unit}"), kind).ok(),
        _ => parse_quantity(&format!("{number} {stated}"), kind).ok(),
    };
    value.filter(|value| *value >= 0).ok_or_else(|| wrong(text, wanted))
}

fn plain(node: Node<'_>) -> Result<&str, Unknown> {
    match (node.tag(), node.text()) {
        (Some(tag), _) => Err(Reason::Tag(tag.into()).into()),
        (None, Some(text)) if text.len() <= LONGEST => Ok(text),
        (None, text) => Err(wrong(text.unwrap_or("a list or a mapping"), "one short value")),
    }
}

impl<'a> Values<'a> {
    pub(super) fn new(root: Node<'a>) -> Self {
        let entries = root.get("substitutions").into_iter().flat_map(Node::entries);
        Self(entries.filter_map(|(name, value)| Some((name.text()?, value))).collect())
    }

    fn substituted(&self, node: Node<'_>) -> Result<String, Unknown> {
        let mut text = plain(node)?.to_owned();
        for _ in 0..MOST_SUBSTITUTIONS {
            let Some((before, rest)) = text.split_once('$') else { return Ok(text.trim().into()) };
            let (name, after) = match rest.strip_prefix('{') {
                Some(inside) => inside.split_once('}').unwrap_or((inside, "")),
                None => rest.split_at(
                    rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                        .unwrap_or(rest.len()),
                ),
            };
            let value = self.0.get(name.trim()).ok_or_else(|| Reason::Substitution(name.into()))?;
            text = [before, plain(*value)?, after].concat();
        }
        Err(wrong(&text, "the end of its substitutions"))
    }

    pub(super) fn text(&self, node: Node<'_>) -> Reading<String> {
        Located { value: self.substituted(node), place: node.place() }
    }
}

pub(super) fn number(text: Reading<String>) -> Reading<i64> {
    text.and_then(|text| match text.strip_prefix('0') {
        // ESPHome's YAML is version 1.1, in which this is octal.
        Some(rest) if rest.starts_with(char::is_numeric) => Err(wrong(&text, "decimal")),
        _ => whole_number(&text),
    })
}

/// The meaning of one of the words in `choices`, in any case.
pub(super) fn choice<T: Copy>(text: Reading<String>, choices: &[(&str, T)]) -> Reading<T> {
    text.and_then(|text| {
        let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(&text));
        found.map(|(_, meaning)| *meaning).ok_or_else(|| wrong(&text, "a value that is read"))
    })
}

pub(super) fn flag(text: Reading<String>) -> Reading<bool> {
    let yes = ["true", "yes", "on", "enable"].map(|word| (word, true));
    let no = ["false", "no", "off", "disable"].map(|word| (word, false));
    choice(text, &[yes, no].concat())
}

/// A frequency, in hertz.
pub(super) fn hertz(text: Reading<String>) -> Reading<i64> {
    let read = |text: String| quantity(&text, Kind::Frequency, "Hz", "a frequency");
    text.and_then(read).map(|millihertz| millihertz / 1000)
}
