//! Writes lists of commands as `commands` blocks.

use panel_compiler::__internal::text::{hex_bytes, printable, put, quoted};
use panel_core::Seconds;
use panel_core::commands::{Commands, dcs};

use crate::findings::{FoundList, Item, Located};

/// The bytes of a write on one row, with its standard name only where the count of parameters
/// agrees.
fn write_row(bytes: &[u8]) -> String {
    let standard = bytes.split_first().and_then(|(command, data)| {
        let (name, ..) = dcs::STANDARD
            .iter()
            .find(|(_, code, counts)| code == command && counts.contains(&data.len()))?;
        Some(format!("{name} {}", hex_bytes(data)))
    });
    standard.unwrap_or_else(|| format!("write {}", hex_bytes(bytes)))
}

/// The items with each run of waits added up, and with a `todo` for what a spec cannot hold.
fn writable(items: &[Located<Item>]) -> Vec<Located<Item>> {
    let mut all: Vec<Located<Item>> = Vec::new();
    for item in items.iter().filter(|item| item.value != Item::Wait(0)) {
        match (all.last_mut().map(|last| &mut last.value), &item.value) {
            (Some(Item::Wait(total)), Item::Wait(more)) => *total = total.saturating_add(*more),
            _ => all.push(item.clone()),
        }
    }
    for item in &mut all {
        match &item.value {
            Item::Write(bytes) if bytes.len() > 256 => {
                item.value = Item::Todo("this write has more than 255 parameters".into());
            }
            Item::Wait(us)
                if u32::try_from(*us).ok().and_then(|us| Commands::header(0, us)).is_none() =>
            {
                item.value = Item::Todo(format!(
                    "a wait of {us} us is too long, or is no whole number of milliseconds"
                ));
            }
            _ => {}
        }
    }
    all
}

pub(crate) fn block(list: &FoundList, warnings: &mut Vec<String>) -> String {
    let mut out = format!("commands {} {{\n", list.name);
    let mut has_write = false;
    for Located { value, place } in writable(&list.items) {
        match value {
            Item::Write(bytes) => {
                has_write = true;
                put!(out, "{}", write_row(&bytes));
            }
            Item::Wait(us) => {
                let time = Seconds::from_raw(i64::try_from(us).unwrap_or_default() * 1000)
                    .to_string()
                    .replace('µ', "u");
                if has_write {
                    put!(out, "wait {time}");
                } else {
                    put!(out, "# The source waits {time} before its first write.");
                    warnings.push(format!(
                        "{place}: the wait of {time} before the first write belongs in \
                         `power`, as a row to `{}.begin`",
                        list.name
                    ));
                }
            }
            Item::Todo(text) => {
                put!(out, "todo {}", quoted(printable(&format!("{place}: {text}")).as_bytes()));
            }
        }
    }
    out + "}\n"
}
