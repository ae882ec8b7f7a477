//! A file's lists of commands against the spec's.

use panel_compiler::__internal::model::{Model, WriteSpec};
use panel_compiler::__internal::text::hex_bytes;
use panel_core::Seconds;
use panel_import::findings::{FoundList, Item, Place};

use super::row::Row;

/// A write, with the microseconds that follow it.
type Write<'a> = (Place, &'a [u8], u64);

fn writes(list: &FoundList) -> Result<Vec<Write<'_>>, (Place, &str)> {
    let mut all: Vec<Write<'_>> = Vec::new();
    for item in &list.items {
        match &item.value {
            Item::Write(bytes) => all.push((item.place, bytes, 0)),
            Item::Wait(time) => {
                if let Some((.., wait)) = all.last_mut() {
                    *wait = wait.saturating_add(*time);
                }
            }
            Item::Todo(why) => return Err((item.place, why)),
        }
    }
    Ok(all)
}

pub(super) fn row(model: &Model, list: &FoundList) -> Row {
    let key = format!("commands {}", list.name);
    let place = list.items.first().map(|item| item.place);
    let of_phase = model.lists(list.name != "exit");
    let wanted: Vec<&WriteSpec> = of_phase.iter().flat_map(|list| &list.writes).collect();
    let found = match writes(list) {
        Err((place, why)) => return Row::not_checked(Some(place), &key, why),
        Ok(_) if wanted.is_empty() => {
            return Row::not_checked(place, &key, "the spec has no such commands");
        }
        Ok(found) => found,
    };
    for (&(place, bytes, wait), expected) in found.iter().zip(&wanted) {
        let shown = |bytes: &[u8]| hex_bytes(&bytes[..bytes.len().min(16)]);
        if bytes != expected.payload() {
            return Row::failed(
                Some(place),
                &key,
                format!(
                    "it writes {}, where the spec has {}",
                    shown(bytes),
                    shown(&expected.payload())
                ),
            );
        }
        if wait < expected.wait_us.into() {
            return Row::failed(
                Some(place),
                &key,
                format!(
                    "the wait after {} must be at least {}",
                    shown(bytes),
                    Seconds::us(expected.wait_us)
                ),
            );
        }
    }
    let [count, expected] = [found.len(), wanted.len()].map(|count| format!("{count} writes"));
    Row { place, ..Row::word(&key, &count, &expected, count == expected) }
}
