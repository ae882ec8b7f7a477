//! The fields that an initializer, or a run of assignments, gives values to.

use std::collections::HashMap;

use super::constants::Constants;
use super::tokens::{Token, quote};
use crate::findings::{Located, Reading, Unknown};

/// The most tokens in the value of one field.
const LONGEST_VALUE: usize = 200;

/// Each `.name = value` at any depth, by its last name. One with two different values has none.
pub(crate) struct Fields<'t, 'a>(HashMap<&'a str, Reading<&'t [Token<'a>]>>);

/// `tokens` up to the end of the expression that they start with.
fn expression<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate().take(LONGEST_VALUE) {
        match token.text {
            "(" | "{" | "[" => depth += 1,
            "," | ";" | ")" | "}" | "]" if depth == 0 => return Some(&tokens[..at]),
            ")" | "}" | "]" => depth -= 1,
            _ => {}
        }
    }
    Some(tokens).filter(|rest| rest.len() < LONGEST_VALUE)
}

/// The value of an expression, or why it has none.
pub(crate) fn evaluate(tokens: &[Token<'_>], constants: &Constants<'_>) -> Result<i64, Unknown> {
    constants.value(tokens).ok_or_else(|| Unknown::NeedsPreprocessor(quote(tokens)))
}

impl<'t, 'a> Fields<'t, 'a> {
    pub(crate) fn new(tokens: &'t [Token<'a>]) -> Self {
        let mut all: HashMap<&str, Reading<&[Token<'_>]>> = HashMap::new();
        for at in 0..tokens.len() {
            let [dot, name, equals, rest @ ..] = &tokens[at..] else { break };
            if !matches!(dot.text, "." | "->")
                || equals.text != "="
                || rest.first().is_none_or(|next| next.text == "=")
            {
                continue;
            }
            let value = expression(rest).ok_or_else(|| Unknown::ValueTooLong(name.text.into()));
            let known =
                all.entry(name.text).or_insert_with(|| Located::in_line(name.line, value.clone()));
            let texts =
                |tokens: &[Token<'a>]| tokens.iter().map(|token| token.text).collect::<Vec<_>>();
            let agrees = match (&known.value, &value) {
                (Ok(first), Ok(second)) => texts(first) == texts(second),
                (Err(Unknown::ValueTooLong(_)), Err(_)) => true,
                _ => false,
            };
            if !agrees {
                known.value = Err(Unknown::TwoValues(name.text.into()));
            }
        }
        Self(all)
    }

    pub(crate) fn get(&self, name: &str) -> Option<Reading<&'t [Token<'a>]>> {
        self.0.get(name).cloned()
    }

    pub(crate) fn number(&self, name: &str, constants: &Constants<'_>) -> Option<Reading<i64>> {
        Some(self.get(name)?.and_then(|tokens| evaluate(tokens, constants)))
    }

    /// The names in a field's value, such as its flags.
    pub(crate) fn names(&self, name: &str) -> Option<Reading<Vec<&'a str>>> {
        let names = |tokens: &[Token<'a>]| {
            tokens.iter().filter(|token| token.is_name()).map(|token| token.text).collect()
        };
        Some(self.get(name)?.map(names))
    }
}
