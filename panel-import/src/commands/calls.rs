//! What one call in C does to a panel.

use crate::c::constants::Constants;
use crate::c::tokens::{Token, enclosed};
use crate::findings::Item;

pub(super) enum Effect {
    Item(Item),
    /// One more parameter of the last write.
    Data(u8),
    /// It switches a pin or a supply, which is a matter for the power table.
    Switch,
    /// It does not reach the panel.
    Nothing,
    Unknown,
}

/// Linux's `mipi_dsi_dcs_*` helpers: the command, and for each argument whether it is two bytes,
/// high byte first.
const HELPERS: &[(&str, u8, &[bool])] = &[
    ("nop", 0x00, &[]),
    ("soft_reset", 0x01, &[]),
    ("enter_sleep_mode", 0x10, &[]),
    ("exit_sleep_mode", 0x11, &[]),
    ("set_display_off", 0x28, &[]),
    ("set_display_on", 0x29, &[]),
    ("set_column_address", 0x2A, &[true, true]),
    ("set_page_address", 0x2B, &[true, true]),
    ("set_tear_off", 0x34, &[]),
    ("set_tear_on", 0x35, &[false]),
    ("set_pixel_format", 0x3A, &[false]),
    ("set_tear_scanline", 0x44, &[true]),
    ("set_display_brightness", 0x51, &[true]),
    ("set_display_brightness_large", 0x51, &[true]),
];

/// The starts of names that only log, convert or lock.
const HARMLESS: &[&str] = &[
    "dev_",
    "drm_err",
    "drm_dbg",
    "pr_",
    "print",
    "esp_log",
    "warn",
    "to_",
    "panel_to_",
    "container_of",
    "array_size",
    "sizeof",
    "mutex_",
    "drm_warn",
    "drm_dev_",
    "drm_debug",
    "is_err",
    "ptr_err",
    "mipi_dsi_get_drvdata",
    "return",
];
const SWITCHES: &[&str] = &["gpio", "regulator_", "digitalwrite", "reset", "_rst"];

pub(super) const GENERIC: &str = "the source sends generic DSI packets, and a `write` is \
    a DCS packet; a few controllers tell them apart";

/// The microseconds in one unit of the delay with this name, in lower case and without `_`.
fn delay_unit(name: &str) -> Option<u64> {
    let has = |parts: &[&str]| parts.iter().any(|part| name.ends_with(part));
    match name {
        "ssleep" => Some(1_000_000),
        _ if has(&[
            "udelay",
            "usleep",
            "fsleep",
            "usleeprange",
            "delayus",
            "sleepus",
            "delaymicroseconds",
        ]) =>
        {
            Some(1)
        }
        _ if has(&[
            "mdelay", "msleep", "delayms", "sleepms", "delay1ms", "delayxms", "delay", "waitms",
        ]) && !has(&["ndelay", "taskdelay"]) =>
        {
            Some(1000)
        }
        _ => None,
    }
}

/// Whether a name is that of a maker's function for a command, or else for a parameter.
fn sends_command(name: &str) -> Option<bool> {
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let ends = |parts: &[&str]| {
        parts.iter().any(|part| {
            name.trim_end_matches("bit")
                .trim_end_matches("byte")
                .trim_end_matches('8')
                .ends_with(part)
        })
    };
    match name {
        "wc" => Some(true),
        "wd" => Some(false),
        _ if !has(&["wr", "send"]) => None,
        _ if ends(&["comm", "com", "command", "cmd", "reg", "index"]) => Some(true),
        _ if ends(&["data", "dat", "para", "param", "parameter"]) => Some(false),
        _ => None,
    }
}

fn plain(name: &str) -> String {
    name.to_ascii_lowercase().replace('_', "")
}

/// Whether a function of this name is a way to send or to wait, so that its own body is no list.
pub(super) fn is_primitive(name: &str) -> bool {
    delay_unit(&plain(name)).is_some()
        || sends_command(&plain(name)).is_some()
        || name.contains("write_seq")
}

fn helper(name: &str, arguments: &[&[Token<'_>]], constants: &Constants<'_>) -> Option<Item> {
    let (_, command, widths) = HELPERS
        .iter()
        .find(|(known, _, widths)| *known == name && widths.len() == arguments.len())?;
    let mut bytes = vec![*command];
    for (argument, is_wide) in arguments.iter().zip(*widths) {
        match is_wide {
            false => bytes.push(constants.value(argument)?),
            true if name == "set_display_brightness" => {
                bytes.extend(constants.value::<u16>(argument)?.to_le_bytes());
            }
            true => bytes.extend(constants.value::<u16>(argument)?.to_be_bytes()),
        }
    }
    Some(Item::Write(bytes))
}

/// A write by one of Linux's functions, whose first argument is the device.
fn linux_write(
    name: &str,
    arguments: &[&[Token<'_>]],
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Option<Item> {
    let name = name.trim_end_matches("_multi");
    let devices = if name.contains("_dual_") { 2 } else { 1 };
    let write = match (name, arguments.get(devices..)?) {
        ("mipi_dsi_dcs_write", [command, data, length]) => {
            constants.counted_write(Some(constants.value(command)?), data, length, warnings)
        }
        ("mipi_dsi_dcs_write_buffer" | "mipi_dsi_generic_write", [data, length]) => {
            constants.counted_write(None, data, length, warnings)
        }
        (_, bytes @ [_, ..]) if name.contains("write_seq") || name == "mipi_dbi_command" => {
            constants.bytes(bytes).map(Item::Write)
        }
        (_, rest) => helper(name.strip_prefix("mipi_dsi_dcs_")?, rest, constants),
    }?;
    if name.contains("generic") {
        warnings.push(GENERIC.into());
    }
    Some(write)
}

fn delay(
    name: &str,
    arguments: &[&[Token<'_>]],
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Option<Item> {
    let key = plain(name);
    let (unit_us, amount) = match arguments {
        [[ticks, rest @ ..]]
            if key == "vtaskdelay"
                && ticks.text == "pdMS_TO_TICKS"
                && enclosed(rest).1.is_empty() =>
        {
            (1000, rest)
        }
        [_, amount, ..] if key.starts_with("mipidsi") => (delay_unit(&key)?, *amount),
        [amount, _] if key == "usleeprange" => (1, *amount),
        [amount] => (delay_unit(&key)?, *amount),
        _ => return None,
    };
    if key.ends_with("delay")
        && !key.ends_with("mdelay")
        && !key.ends_with("udelay")
        && !matches!(name, "HAL_Delay" | "vTaskDelay")
    {
        warnings.push(format!("`{name}` names no unit, and is taken as milliseconds"));
    }
    Some(Item::Wait(u64::from(constants.value::<u32>(amount)?) * unit_us))
}

pub(super) fn effect(
    name: &str,
    arguments: &[&[Token<'_>]],
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Effect {
    if let Some(item) = linux_write(name, arguments, constants, warnings)
        .or_else(|| delay(name, arguments, constants, warnings))
    {
        return Effect::Item(item);
    }
    let lower = name.to_ascii_lowercase();
    let byte = if let [one] = arguments { constants.value(one) } else { None };
    match (sends_command(&plain(name)), byte) {
        (Some(true), Some(command)) => Effect::Item(Item::Write(vec![command])),
        (Some(false), Some(byte)) => Effect::Data(byte),
        _ if HARMLESS.iter().any(|start| lower.starts_with(start)) || lower.contains("_to_") => {
            Effect::Nothing
        }
        _ if SWITCHES.iter().any(|part| lower.contains(part)) && !lower.contains("soft") => {
            Effect::Switch
        }
        _ => Effect::Unknown,
    }
}
