//! What a list is for, and what it is called in a spec.

use crate::findings::{FoundList, Item, Located};

/// Whether a table's or a function's name says that it switches the panel off.
pub(super) fn is_for_exit(name: &str) -> bool {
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

/// The words of a name in lower case: `lcd`, `write`, `data` and `8` for `LCD_WriteData8`.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut last = '_';
    for c in name.chars() {
        if c.is_ascii_alphanumeric() {
            let starts = !last.is_ascii_alphanumeric()
                || (last.is_ascii_lowercase() && c.is_ascii_uppercase())
                || last.is_ascii_digit() != c.is_ascii_digit();
            match words.last_mut() {
                Some(word) if !starts => word.push(c.to_ascii_lowercase()),
                _ => words.push(c.to_ascii_lowercase().into()),
            }
        }
        last = c;
    }
    words
}

/// Whether a table's or a function's name says that it starts the panel.
pub(super) fn is_for_start(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["init", "begin", "start", "setup", "prepare"].iter().any(|part| name.contains(part))
}

/// Whether a function's name says that it dims or switches the backlight.
pub(super) fn is_for_the_light(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["_bl_", "backlight", "brightness"].iter().any(|part| name.contains(part))
}

/// Calls the first list of each direction `init` or `exit`. A further one keeps its name, and a
/// person must choose.
pub(super) fn named(mut lists: Vec<FoundList>) -> Vec<FoundList> {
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
