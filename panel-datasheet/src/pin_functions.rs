//! What a pin is for, from its symbol.

use std::sync::LazyLock;

use regex::Regex;

use super::compile;
use super::pins::Pins;

/// Each function, and a pattern for the whole symbol in lower case, without spaces and `_`.
#[rustfmt::skip]
const SYMBOLS: &[(&str, &str)] = &[
    ("nc", r"n[./]?c\.?|nc\(.*|noconnect\w*"),
    ("vled_gnd", r"(v?led|bl)-?gnd|gled"),
    ("gnd", r"[ahd]?gnd|vss|ground|lcdgnd"),
    ("led_anode", r"v?led-?\d?(a|\+)\d?|a|bl-?a|anode"),
    ("led_cathode", r"v?led-?\d?(k|-)\d?|k\d?|bl-?k|cathode\d?"),
    ("vled", r"vled|ledvccs?|blpwr"),
    ("ddc_vdd", r"ve?edid|edidvcc"),
    ("scl", r"clke?edid|edidclk"),
    ("sda", r"data?e?edid-?|ediddata"),
    ("pwm", r"v?pwmen|s-?pwm(in)?|blpwm|blpwmdim"),
    ("backlight", r"v?leden|blen(able)?|blon"),
    ("hpd", r"hpd"),
    ("pclk", r"[dp]clk|dotclk|dck"),
    ("hsync", r"hs|hsd|hsync?"),
    ("vsync", r"vs|vsd|vsync"),
    ("de", r"de|den|enable|enb"),
];

static PATTERNS: LazyLock<Vec<Regex>> =
    LazyLock::new(|| SYMBOLS.iter().map(|(_, text)| compile(&format!("^({text})$"))).collect());

/// `red7`, or `red0 to red7` for as many pins.
fn color(symbol: &str, count: u16) -> Option<String> {
    let parts =
        pattern!(r"^[dp]?([rgb])\[?(\d)(?:[~:-][dp]?([rgb])?(\d)\]?)?$").captures(symbol)?;
    let name = match &parts[1] {
        "r" => "red",
        "g" => "green",
        _ => "blue",
    };
    let first: u16 = parts[2].parse().ok()?;
    let Some(last) = parts.get(4) else { return (count == 1).then(|| format!("{name}{first}")) };
    let last: u16 = last.as_str().parse().ok()?;
    let is_one_color = parts.get(3).is_none_or(|other| other.as_str() == &parts[1]);
    (is_one_color && first.abs_diff(last) + 1 == count)
        .then(|| format!("{name}{first} to {name}{last}"))
}

/// One wire of a pair, such as `link2_data0_n`.
fn pair(symbol: &str) -> Option<String> {
    let parts = pattern!(r"^(.*?)[-(]?([+pn-])\)?$").captures(symbol.rsplit('/').next()?)?;
    let sign = if matches!(&parts[2], "+" | "p") { 'p' } else { 'n' };
    let stem = &parts[1];
    let link = if pattern!(r"^(e|even|rxe|re)(r|c|in|\d)").is_match(stem) { "link2_" } else { "" };
    let name = match pattern!(r"(?:in|d|data|ln|lane|ml|rx[oe]?|r[oe]?|lv)(\d)$").captures(stem) {
        _ if stem.contains("aux") => "aux".into(),
        _ if pattern!(r"cl?k|cikin|mipi-?c$|rx[oe]?c$|clock").is_match(stem) => "clock".into(),
        lane => format!("data{}", lane?[1].parse::<u8>().ok().filter(|lane| *lane <= 4)?),
    };
    Some(format!("{link}{name}_{sign}"))
}

/// A symbol as the name of a supply.
pub(super) fn plain(symbol: &str) -> String {
    let lower = symbol.to_lowercase().replace("(-)", "_n").replace("(+)", "");
    let start = lower.split(['(', '/', ',', '-']).next().unwrap_or_default();
    start
        .chars()
        .filter(|c| c.is_ascii_alphanumeric() || *c == '_')
        .collect::<String>()
        .trim_matches('_')
        .replace("__", "_")
}

/// The function of these pins, if it is sure. `supplies` has each supply's symbol and its name in the draft.
pub(super) fn function(pins: &Pins, supplies: &[(String, String)]) -> Option<String> {
    let symbol = pins.symbol.to_lowercase().replace([' ', '_'], "");
    let description = pins.description.to_lowercase();
    if let Some((_, name)) = supplies.iter().find(|(own, _)| *own == plain(&pins.symbol)) {
        return Some(name.clone());
    }
    let is_main_supply =
        pattern!(r"^(lcd)?d?v(dd|ccs?|lcd)$").is_match(&symbol) && supplies.len() <= 1;
    let is_input = !pattern!(r"^o\b|output").is_match(&description);
    let by_description = match symbol.as_str() {
        _ if is_main_supply => Some("vdd"),
        "clk" if !pattern!("serial|spi|i2c").is_match(&description) => Some("pclk"),
        "pwm" | "ledpwm" | "adj"
            if is_input && pattern!("input|adjust|dimming|system").is_match(&description) =>
        {
            Some("pwm")
        }
        _ if description.contains("anode") && !description.contains("cathode") => Some("led_anode"),
        _ if description.contains("cathode") && !description.contains("anode") => {
            Some("led_cathode")
        }
        _ => None,
    };
    let by_symbol =
        PATTERNS.iter().position(|pattern| pattern.is_match(&symbol)).map(|i| SYMBOLS[i].0);
    by_symbol
        .filter(|own| *own != "vled" || by_description.is_none())
        .or(by_description)
        .map(String::from)
        .or_else(|| color(&symbol, pins.last - pins.first + 1))
        .or_else(|| pair(&symbol))
}
