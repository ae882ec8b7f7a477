//! Lists of commands, in the forms that people have them in.

mod calls;
mod functions;
mod mipi_dbi;
mod packets;
mod tables;

use crate::c::{constants::Constants, tokens};
use crate::findings::{FoundCommands, FoundList, Item, Located};
pub(crate) use mipi_dbi::in_binary;

/// Whether a table's or a function's name says that it switches the panel off.
fn is_for_exit(name: &str) -> bool {
    let name = name.to_ascii_lowercase().replace("exit_sleep", "").replace("exitsleep", "");
    let words = [
        "exit",
        "disable",
        "unprepare",
        "deinit",
        "uninit",
        "suspend",
        "sleep_in",
        "sleepin",
        "enter_sleep",
        "entersleep",
        "shutdown",
        "down",
    ];
    words.iter().any(|word| name.contains(word)) || name.ends_with("off") || name.contains("_off_")
}

/// Calls the first list of each direction `init` or `exit`. A further one keeps its name, and a person must choose.
fn named(mut lists: Vec<FoundList>) -> Vec<FoundList> {
    let mut taken: Vec<String> = Vec::new();
    for (number, list) in (1..).zip(&mut lists) {
        let role = if is_for_exit(&list.name) { "exit" } else { "init" };
        if taken.iter().any(|name| name == role) {
            let words: Vec<&str> = list.name.split('_').filter(|word| !word.is_empty()).collect();
            let plain = words.join("_").to_ascii_lowercase();
            let is_usable = plain.len() <= 32
                && plain.starts_with(|c: char| c.is_ascii_lowercase())
                && !taken.contains(&plain);
            let text = format!(
                "`{}` is a further list. Keep the one that your panel needs as `{role}`.",
                list.name
            );
            let place = list.items.first().map(|item| item.place);
            list.items.splice(..0, place.map(|place| Located { value: Item::Todo(text), place }));
            list.name = if is_usable { plain } else { format!("list_{number}") };
        } else {
            list.name = role.into();
        }
        taken.push(list.name.clone());
    }
    lists
}

/// Whether `text` is a C header that we wrote, whose commands count for more than its EDID.
pub(crate) fn is_own_header(text: &str) -> bool {
    text.contains("_ESP_LCD_ROW")
}

/// The lists in `text`, if it has any.
pub(crate) fn in_text(text: &str) -> Option<FoundCommands> {
    let mut warnings = Vec::new();
    let lists = mipi_dbi::in_text(text).or_else(|| {
        let tokens = tokens::read(text);
        let constants = Constants::new(&tokens);
        let some = |lists: Vec<FoundList>| Some(lists).filter(|lists| !lists.is_empty());
        some(packets::read(&tokens, &mut warnings))
            .or_else(|| some(tables::read(&tokens, &constants, &mut warnings)))
            .or_else(|| some(functions::read(&tokens, &constants, &mut warnings)))
    })?;
    let mut seen = std::collections::BTreeSet::new();
    warnings.retain(|text| seen.insert(text.clone()));
    Some(FoundCommands { lists: named(lists), warnings })
}
