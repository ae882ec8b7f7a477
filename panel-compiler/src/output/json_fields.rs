//! What every JSON output shares: exact numbers, fields named after their unit, and safe text.

use std::fmt::Write;

use serde::{Serialize, Serializer};

use crate::text::{decimal, is_unsafe};

/// A JSON number.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(untagged)]
pub enum Number {
    /// Printed without a point.
    Whole(i64),
    /// Printed with one.
    Decimal(f64),
}

impl Number {
    /// `steps / one`, rounded to `places` decimals.
    pub fn rounded(steps: i64, one: i64, places: u32) -> Self {
        Self::Decimal(decimal(steps.into(), one.into(), places).parse().unwrap_or(f64::NAN))
    }
}

/// Fields whose names are known only at run time, such as `vdd_uv`, in their order.
#[derive(Debug)]
pub struct Fields<T>(Vec<(String, T)>);

impl<T> FromIterator<(String, T)> for Fields<T> {
    fn from_iter<I: IntoIterator<Item = (String, T)>>(fields: I) -> Self {
        Self(fields.into_iter().collect())
    }
}

impl<T: Serialize> Serialize for Fields<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// Escapes the characters that `serde_json` leaves and a terminal would obey, and ends the line.
fn finish(json: serde_json::Result<String>) -> String {
    let mut out = String::new();
    // Serializing fails only for a key that is no string, and no output has one.
    for c in json.unwrap_or_default().chars() {
        if is_unsafe(c) && c != '\n' {
            let _ = write!(out, "\\u{:04x}", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out + "\n"
}

/// `value` as one line of JSON.
pub fn line(value: &impl Serialize) -> String {
    finish(serde_json::to_string(value))
}

/// `value` as indented JSON.
pub fn indented(value: &impl Serialize) -> String {
    finish(serde_json::to_string_pretty(value))
}
