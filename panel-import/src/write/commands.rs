//! Writes lists of commands as `commands` blocks.

use panel_compiler::__internal::model::on_makers_page;
use panel_compiler::__internal::text::{hex_bytes, printable, put, quoted};
use panel_core::Seconds;
use panel_core::commands::{Commands, dcs};

use crate::findings::{FoundList, FoundReset, Item, Located};

/// The bytes of a write on one row. Off a maker's page it has its standard name, whatever the count
/// of its parameters, so that a wrong count is a finding.
fn write_row(bytes: &[u8], is_on_makers_page: bool) -> String {
    let standard =
        bytes.split_first().filter(|_| !is_on_makers_page).and_then(|(command, data)| {
            let (name, ..) = dcs::STANDARD.iter().find(|(_, code, _)| code == command)?;
            // With parameters, 00 shifts the address on Orise's controllers, and 2C carries pixels.
            let has_other_use = matches!(*name, "nop" | "memory_write") && !data.is_empty();
            (!has_other_use).then(|| format!("{name} {}", hex_bytes(data)))
        });
    standard.unwrap_or_else(|| format!("write {}", hex_bytes(bytes)))
}

fn time(us: u64) -> String {
    let ns = i64::try_from(us).unwrap_or(i64::MAX).saturating_mul(1000);
    Seconds::from_raw(ns).to_string().replace('µ', "u")
}

/// The `power` block for the reset pulse before `init`. The program's waits are taken as minimums.
pub(crate) fn power(reset: &FoundReset, lists: &[FoundList]) -> String {
    let row = |events: &str, us: u64| match time(us).split_once(' ').filter(|_| us > 0) {
        Some((count, unit)) => format!("{events} {count} / - / - {unit} assumed"),
        None => format!("{events} assumed"),
    };
    let mut out = String::from("power {\npulse reset\n");
    if reset.before_us > 0 {
        put!(out, "# The source waits {} before the pulse.", time(reset.before_us));
    }
    put!(out, "{}", row("vdd.on -> reset.on", 0));
    put!(out, "{}", row("reset.begin -> reset.end", reset.width_us));
    let has = |name: &str| lists.iter().any(|list| list.name == name && has_write(list));
    if has("init") {
        put!(out, "{}", row("reset.end -> init.begin", reset.after_us));
    }
    if has("exit") {
        put!(out, "{}", row("exit.end -> reset.off", 0));
    }
    put!(out, "{}", row("reset.off -> vdd.falling", 0));
    out + "}\n"
}

/// What to say of the reset pulse where the spec has a power table already.
pub(crate) fn reset_warning(reset: &FoundReset) -> String {
    format!(
        "{}: the source holds the reset for {} and then waits {}; `power` is left as it is",
        reset.place,
        time(reset.width_us),
        time(reset.after_us)
    )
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

fn has_write(list: &FoundList) -> bool {
    writable(&list.items).iter().any(|item| matches!(item.value, Item::Write(_)))
}

pub(crate) fn block(list: &FoundList, warnings: &mut Vec<String>) -> String {
    // A block must have a write, so a list of nothing but `todo` rows stands without one.
    let is_block = has_write(list);
    let mut out = if is_block { format!("commands {} {{\n", list.name) } else { String::new() };
    let mut follows_write = false;
    let items = writable(&list.items);
    let payloads: Vec<&[u8]> = items
        .iter()
        .filter_map(|item| match &item.value {
            Item::Write(bytes) => Some(&bytes[..]),
            _ => None,
        })
        .collect();
    let mut pages = on_makers_page(&payloads).into_iter();
    for Located { value, place } in items {
        match value {
            Item::Write(bytes) => {
                follows_write = true;
                put!(out, "{}", write_row(&bytes, pages.next() == Some(true)));
            }
            Item::Wait(us) => {
                let time = time(us);
                if follows_write {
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
    if is_block { out + "}\n" } else { out }
}
