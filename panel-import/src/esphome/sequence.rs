//! ESPHome's `init_sequence`: `map_sequence` of its `mipi` component.

use panel_core::__internal::quantity::Kind;

use super::values::{Values, number, quantity, wrong};
use crate::findings::{Item, Located, Unknown};
use crate::yaml::Node;

/// The most bytes of one write, and the longest delay in milliseconds.
const LONGEST_WRITE: usize = 254;
const LONGEST_DELAY: i64 = 255;

/// The most entries that are read. Aliases let a short file have any number.
const MOST_ENTRIES: usize = 10_000;

fn delay(text: &str) -> Result<Item, Unknown> {
    let wanted = "a delay of 1ms to 255ms";
    let nanoseconds = quantity(text.trim(), Kind::Time, "", wanted)?;
    let is_legal =
        nanoseconds % 1_000_000 == 0 && (1..=LONGEST_DELAY).contains(&(nanoseconds / 1_000_000));
    if is_legal {
        Ok(Item::Wait(nanoseconds.unsigned_abs() / 1000))
    } else {
        Err(wrong(text, wanted))
    }
}

fn item(entry: Node<'_>, values: &Values<'_>, has_presets: bool) -> Result<Item, Unknown> {
    if entry.text().is_some() {
        let text = values.text(entry).value?.to_ascii_lowercase();
        if let Some(time) = text.strip_prefix("delay ") {
            return delay(time);
        }
        if has_presets {
            return Ok(Item::Todo(format!("ESPHome's own sequence {text} is not in this file")));
        }
    }
    let mut bytes = Vec::new();
    for node in entry.items().take(LONGEST_WRITE + 1) {
        let number = number(values.text(node)).value?;
        bytes.push(u8::try_from(number).map_err(|_| wrong(&number.to_string(), "a byte"))?);
    }
    if !(1..=LONGEST_WRITE).contains(&bytes.len()) {
        return Err(wrong(&format!("a write of {} bytes", bytes.len()), "one that ESPHome takes"));
    }
    Ok(Item::Write(bytes))
}

/// The items of `sequence`. With `has_presets`, a lone number is one of ESPHome's own sequences,
/// and otherwise it is a command.
pub(super) fn items(
    sequence: Node<'_>,
    values: &Values<'_>,
    has_presets: bool,
) -> Vec<Located<Item>> {
    let mut found = Vec::new();
    for (count, entry) in sequence.items().enumerate().take(MOST_ENTRIES + 1) {
        let value = match item(entry, values, has_presets) {
            _ if count == MOST_ENTRIES => Item::Todo(format!("only {count} entries are read")),
            Ok(item) => item,
            Err(why) => Item::Todo(why.to_string()),
        };
        found.push(Located { value, place: entry.place() });
    }
    found
}
