//! What the name of a list says that it is for.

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
    if name.ends_with("_init")
        || name.ends_with("_init_commands")
        || name.ends_with("_init_operations")
    {
        return name.ends_with("de_init");
    }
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
