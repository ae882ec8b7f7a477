//! What a pin is for, from its symbol and its description.

use std::fmt;

use super::supplies::{Supply, plain_symbol};
use crate::tables::pins::PinRow;
use crate::vocabulary::pins as words;

/// The highest number of a data pair.
const LAST_LANE: u8 = 4;
/// A connector has at least this many pins whose function is known.
const FEWEST_KNOWN_PINS: usize = 4;
/// It has at most this many rows for each of those.
const MOST_ROWS_A_KNOWN_PIN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Color {
    Red,
    Green,
    Blue,
}

/// A differential pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pair {
    Aux,
    Clock,
    Data(u8),
}

/// What the pins of a row are for. It displays as a spec writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// A function that has one word in the language, such as `gnd`.
    Named(&'static str),
    /// A supply, by its name in the draft.
    Supply(String),
    /// One bit of a colour, or a range of them.
    Bits { color: Color, first: u16, last: Option<u16> },
    /// One wire of a pair.
    Wire { pair: Pair, is_second_link: bool, is_positive: bool },
}

impl Function {
    pub(super) fn pair_of_first_link(&self) -> Option<Pair> {
        match self {
            Self::Wire { pair, is_second_link: false, .. } => Some(*pair),
            _ => None,
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => f.write_str(name),
            Self::Supply(name) => f.write_str(name),
            Self::Bits { color, first, last } => {
                let color = match color {
                    Color::Red => "red",
                    Color::Green => "green",
                    Color::Blue => "blue",
                };
                match last {
                    Some(last) => write!(f, "{color}{first} to {color}{last}"),
                    None => write!(f, "{color}{first}"),
                }
            }
            Self::Wire { pair, is_second_link, is_positive } => {
                let link = if *is_second_link { "link2_" } else { "" };
                let sign = if *is_positive { 'p' } else { 'n' };
                match pair {
                    Pair::Aux => write!(f, "{link}aux_{sign}"),
                    Pair::Clock => write!(f, "{link}clock_{sign}"),
                    Pair::Data(lane) => write!(f, "{link}data{lane}_{sign}"),
                }
            }
        }
    }
}

/// The bits that `symbol` names, if they are as many as the row has pins.
fn color_bits(symbol: &str, pin_count: u16) -> Option<Function> {
    let parts = words::COLOR_BITS.captures(symbol)?;
    let color = match &parts[1] {
        "r" => Color::Red,
        "g" => Color::Green,
        _ => Color::Blue,
    };
    let first: u16 = parts[2].parse().ok()?;
    let last: Option<u16> = parts.get(4).map(|last| last.as_str().parse()).transpose().ok()?;
    let is_one_color = parts.get(3).is_none_or(|other| other.as_str() == &parts[1]);
    if !is_one_color || first.abs_diff(last.unwrap_or(first)) + 1 != pin_count {
        return None;
    }
    Some(Function::Bits { color, first, last })
}

fn wire(symbol: &str) -> Option<Function> {
    let parts = words::WIRE.captures(symbol.rsplit('/').next()?)?;
    let name = &parts[1];
    let pair = if words::AUX_PAIR.is_match(name) {
        Pair::Aux
    } else if words::CLOCK_PAIR.is_match(name) {
        Pair::Clock
    } else {
        let lane = words::DATA_PAIR.captures(name)?[1].parse().ok();
        Pair::Data(lane.filter(|lane| *lane <= LAST_LANE)?)
    };
    let is_second_link = words::SECOND_LINK.is_match(name);
    Some(Function::Wire { pair, is_second_link, is_positive: matches!(&parts[2], "+" | "p") })
}

/// The function of a pin whose symbol does not tell it alone.
fn by_context(symbol: &str, description: &str, supplies: &[Supply]) -> Option<&'static str> {
    if words::MAIN_SUPPLY.is_match(symbol) && supplies.len() <= 1 {
        return Some("vdd");
    }
    if words::ANY_CLOCK.is_match(symbol) && !words::SERIAL.is_match(description) {
        return Some("pclk");
    }
    if words::ANY_PWM.is_match(symbol)
        && words::DIMMING_INPUT.is_match(description)
        && !words::OUTPUT.is_match(description)
    {
        return Some("pwm");
    }
    match (words::ANODE.is_match(description), words::CATHODE.is_match(description)) {
        (true, false) => Some("led_anode"),
        (false, true) => Some("led_cathode"),
        _ => None,
    }
}

/// The function of these pins, if it is sure.
pub(crate) fn function(pins: &PinRow, supplies: &[Supply]) -> Option<Function> {
    if let Some(supply) = supplies.iter().find(|supply| supply.symbol == plain_symbol(&pins.symbol))
    {
        return Some(Function::Supply(supply.name.clone()));
    }
    let symbol = pins.symbol.to_lowercase().replace([' ', '_'], "");
    let by_context = by_context(&symbol, &pins.description.to_lowercase(), supplies);
    match (words::function_of(&symbol), by_context) {
        // `VLED` is also a name for an end of bare LEDs.
        (Some("vled") | None, Some(name)) | (Some(name), _) => Some(Function::Named(name)),
        (None, None) => color_bits(&symbol, pins.count()).or_else(|| wire(&symbol)),
    }
}

/// The table with the most pins whose function is known, or nothing if none is a connector's.
pub(super) fn main_connector(tables: Vec<Vec<PinRow>>) -> Vec<PinRow> {
    let mut best = Vec::new();
    let mut most_known = 0;
    for table in tables {
        let known_rows = table.iter().filter(|pins| function(pins, &[]).is_some());
        let known: usize = known_rows.map(|pins| usize::from(pins.count())).sum();
        let is_connector =
            known >= FEWEST_KNOWN_PINS && known * MOST_ROWS_A_KNOWN_PIN >= table.len();
        if is_connector && known > most_known {
            (best, most_known) = (table, known);
        }
    }
    best
}
