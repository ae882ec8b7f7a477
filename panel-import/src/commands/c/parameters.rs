//! Which arguments of a sender are sent, and which only say where to, by their names.

use crate::c::tree::Function;
use crate::commands::names::words;

/// Words that make an unknown argument something to send, and no device.
#[rustfmt::skip]
const PAYLOAD_WORDS: &[&str] = &[
    "cmd", "command", "reg", "addr", "data", "dat", "buf", "buff", "buffer", "param", "params",
    "val", "value", "gamma", "table", "args",
];

/// Words for where to send.
#[rustfmt::skip]
const ADDRESS_WORDS: &[&str] = &[
    "port", "bus", "spi", "dev", "device", "pio", "sm", "pin", "cs", "dc", "sel", "channel",
    "handle", "fd", "host", "instance", "unit", "screen",
];

/// Words for how many arguments follow.
const COUNT_WORDS: &[&str] = &["len", "length", "count", "n", "num"];

fn has_word(name: &str, known: &[&str]) -> bool {
    words(name).iter().any(|word| known.contains(&word.as_str()))
}

pub(super) fn is_payload(name: &str) -> bool {
    has_word(name, PAYLOAD_WORDS)
}

/// How many of a sender's first parameters are not sent.
pub(super) fn leading_addresses(function: &Function) -> usize {
    let names = || function.parameters.iter().map(|parameter| parameter.name.as_str());
    let is_address = |name: &&str| {
        has_word(name, ADDRESS_WORDS) || (function.is_variadic && has_word(name, COUNT_WORDS))
    };
    let before_payload = || names().take_while(|name| !is_payload(name));
    let count = match names().find(|name| is_payload(name)) {
        Some("cmd" | "command") => before_payload().count(),
        _ => before_payload().take_while(is_address).count(),
    };
    count.min(function.parameters.len().saturating_sub(usize::from(!function.is_variadic)))
}
