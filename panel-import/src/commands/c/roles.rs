//! What a function is for, as far as its name tells. No name but an exact one makes it harmless.

use super::known_calls::{self, Width};
use super::pins::{Pin, level_named};
use crate::commands::names::words;

/// How a function takes what it sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sender {
    /// A library's whole write after some devices: bytes, or a command, a buffer and its length.
    Write { handles: usize },
    /// One of Linux's helpers for a standard command.
    Helper(u8, &'static [Width]),
    /// A device, the number of the arguments that follow, a command and its parameters.
    Counted,
    /// A command, a count, a buffer and a flag.
    MediaTek,
    /// Words for the queue of `MediaTek`'s DSI host.
    MediaTekQueue,
    /// Bytes that the D/C pin makes a command or data: the argument `at`, or a buffer there.
    Bus { at: usize, is_buffer: bool },
    /// A maker's function for a command, which may take the parameters too.
    Command,
    /// A maker's function for a whole DSI or SPI write, with the parameters that its name counts.
    Packet { parameters: Option<usize> },
    /// A maker's function for parameters.
    Data,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Harmless,
    /// It overwrites its first argument.
    Fills,
    /// It sends commands that the file does not show, and this is to be said of it.
    Remark(&'static str),
    /// It leaves the writes as they are, and this is to be said of it.
    Aside(&'static str),
    Send(Sender),
    /// It plays the table that it is given, by the rules of that table's library.
    Plays,
    /// It waits for the argument `at`.
    Wait {
        unit_us: u64,
        at: usize,
    },
    /// It waits, and its name has no unit.
    WaitUnnamed,
    WaitTicks,
    WaitCycles,
    /// It sets the pin that its arguments name, to `level` or to its last argument.
    SetPin {
        level: Option<bool>,
        is_inverted: bool,
    },
    /// It sets the pin that its own name has, to `level` or to its last argument.
    NamedPin {
        pin: Pin,
        level: Option<bool>,
    },
    Switch {
        is_reset: bool,
    },
    Light,
}

/// Words for other devices, and for reading.
#[rustfmt::skip]
const NOT_FOR_THE_PANEL: &[&str] = &[
    "read", "rd", "get", "recv", "rx", "iic", "twi", "wire", "touch", "tp", "ctp", "pmic", "pmu",
    "axp", "uart", "usart", "serial", "eeprom", "flash", "sd", "expander", "ioexpander", "tca",
    "pca", "tps", "regmap", "sensor", "codec",
];

const VERBS: [&str; 6] = ["wr", "send", "tx", "put", "transmit", "out"];
const COMMAND_WORDS: [&str; 4] = ["command", "comm", "cmd", "com"];
const REGISTER_WORDS: [&str; 4] = ["register", "reg", "index", "instruction"];
const DATA_WORDS: [&str; 6] = ["data", "dat", "parameter", "param", "para", "params"];
const PACKET_WORDS: [&str; 7] = ["dcs", "generic", "gen", "dsi", "mipi", "dbi", "regw"];

/// The ends of the names of delays, and the microseconds in their unit.
#[rustfmt::skip]
const DELAYS: &[(u64, &[&str])] = &[
    (1, &["udelay", "usleep", "delayus", "sleepus", "waitus", "delay1us", "delaymicroseconds"]),
    (1000, &[
        "mdelay", "msleep", "msdelay", "delayms", "sleepms", "waitms", "delay1ms", "delayxms",
        "delaynms", "delaymilliseconds",
    ]),
];

fn delay(words: &[String]) -> Option<Role> {
    // The unit must start a word: `SystemDelay` is no `mdelay`.
    let ends = |end: &&str| (0..words.len()).any(|start| words[start..].concat() == *end);
    if let Some((unit_us, _)) = DELAYS.iter().find(|(_, known)| known.iter().any(ends)) {
        return Some(Role::Wait { unit_us: *unit_us, at: 0 });
    }
    words.last()?.ends_with("delay").then_some(Role::WaitUnnamed)
}

fn pin(words: &[String]) -> Option<Role> {
    let has = |known: &[&str]| words.iter().any(|word| known.contains(&word.as_str()));
    let rest: Vec<&str> = words.iter().map(String::as_str).filter(|word| *word != "pin").collect();
    match rest[..] {
        _ if has(&["soft", "software", "sw"]) => None,
        [.., pin, level] if Pin::of_word(pin).is_some() && level_named(level).is_some() => {
            Some(Role::NamedPin { pin: Pin::of_word(pin)?, level: level_named(level) })
        }
        [.., pin] if Pin::of_word(pin).is_some() => {
            Some(Role::NamedPin { pin: Pin::of_word(pin)?, level: None })
        }
        _ if has(&["pin", "gpio", "digital"]) && has(&["write", "set", "put"]) => {
            Some(Role::SetPin { level: None, is_inverted: false })
        }
        _ => None,
    }
}

/// The parameters that a name such as `Long_Write_2P` or `dcs_write_0para` counts.
fn counted(words: &[String]) -> Option<usize> {
    match words {
        [.., last] if last == "np" => Some(0),
        [.., count, last] if ["p", "para"].contains(&last.as_str()) => count.parse().ok(),
        _ => None,
    }
}

fn sender(words: &[String]) -> Option<Sender> {
    let joined = words.concat();
    let has = |known: &[&str]| words.iter().any(|word| known.contains(&word.as_str()));
    let is_width = |word: &&String| {
        word.parse::<u8>().is_ok() || ["bit", "bits", "byte", "bytes"].contains(&word.as_str())
    };
    let stem = words[..words.len() - words.iter().rev().take_while(is_width).count()].concat();
    let ends = |known: &[&str]| known.iter().any(|end| stem.ends_with(end));
    let has_verb = VERBS.iter().any(|verb| joined.contains(verb));
    // `LCD_Cmd` needs no verb, but `parse_cmd` is no sender.
    let is_sender = has_verb
        || words.len() == 1
        || (words.len() <= 3 && has(&["lcd", "tft", "spi", "panel"]) && !has(&["init", "set"]));
    let names_command = ["cmd", "command"].iter().any(|word| joined.contains(word));
    Some(match joined.as_str() {
        "wc" | "txparam" => Sender::Command,
        "wd" => Sender::Data,
        _ if has(&PACKET_WORDS) && counted(words).is_some() => {
            Sender::Packet { parameters: counted(words) }
        }
        _ if is_sender && ends(&DATA_WORDS) && !names_command => Sender::Data,
        _ if is_sender && (ends(&COMMAND_WORDS) || ends(&DATA_WORDS)) => Sender::Command,
        _ if has_verb && ends(&REGISTER_WORDS) => Sender::Command,
        _ if has(&PACKET_WORDS) && (has(&["wr", "write", "send"]) || joined == "regw") => {
            Sender::Packet { parameters: None }
        }
        _ => return None,
    })
}

/// The role of the function called `name`.
pub(super) fn of(name: &str) -> Option<Role> {
    known_calls::role(name).or_else(|| {
        let words = words(name);
        let is_foreign = words.iter().any(|word| NOT_FOR_THE_PANEL.contains(&word.as_str()))
            || name.to_ascii_lowercase().contains("i2c");
        delay(&words).or_else(|| {
            sender(&words).map(Role::Send).or_else(|| pin(&words)).filter(|_| !is_foreign)
        })
    })
}
