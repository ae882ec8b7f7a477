//! What a pin is for, from its symbol and its description.

use std::fmt;

use super::supplies::{Supply, plain_symbol};
use crate::rows::origin::Origin;
use crate::tables::pins::PinRow;
use crate::vocabulary::pins as words;
use crate::vocabulary::supplies::{DDC, TOUCH};

/// The highest number of a data pair.
const LAST_LANE: u8 = 4;
/// A connector has at least this many pins whose function is known.
const FEWEST_KNOWN_PINS: usize = 4;
/// It has at most this many rows for each of those.
const MOST_ROWS_A_KNOWN_PIN: usize = 6;
/// Most symbols of a connector are no longer than this. The items of other numbered tables are.
const USUAL_SYMBOL_LENGTH: usize = 18;
/// The most connectors that are drafted.
const MOST_CONNECTORS: usize = 8;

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
    let description = pins.description.to_lowercase();
    let as_supply = plain_symbol(&pins.symbol).replace('_', "");
    if DDC.is_match(&description) && words::POWER.is_match(&description) && as_supply.contains('v')
    {
        return Some(Function::Named("ddc_vdd"));
    }
    let is_for_touch = TOUCH.is_match(&description) && words::MAIN_SUPPLY.is_match(&as_supply);
    if is_for_touch && !description.contains("lcd") {
        return None;
    }
    if let Some(supply) = supplies.iter().find(|supply| supply.symbol.replace('_', "") == as_supply)
    {
        return Some(Function::Supply(supply.name.clone()));
    }
    let symbol = pins.plain_symbol();
    let by_context = by_context(&symbol, &description, supplies);
    match (words::function_of(&symbol), by_context) {
        // `VLED` is also a name for an end of bare LEDs.
        (Some("vled") | None, Some(name)) | (Some(name), _) => Some(Function::Named(name)),
        (None, None) => {
            color_bits(&symbol, pins.count()).filter(|_| pins.has_colors).or_else(|| wire(&symbol))
        }
    }
}

/// Whether `table` lists the pins of `known` again, as a drawing does.
fn repeats(table: &[PinRow], known: &[PinRow]) -> bool {
    let is_known = |pins: &&PinRow| {
        known.iter().any(|other| {
            (other.first..=other.last).contains(&pins.first)
                && (other.plain_symbol() == pins.plain_symbol()
                    || function(pins, &[]).is_some_and(|its| Some(its) == function(other, &[])))
        })
    };
    3 * table.iter().filter(is_known).count() > 2 * table.len()
}

/// The tables that are a connector's. The first has the most pins whose function is known.
pub(super) fn connectors(tables: Vec<Vec<PinRow>>) -> Vec<Vec<PinRow>> {
    let known_pins = |table: &Vec<PinRow>| -> usize {
        let known_rows = table.iter().filter(|pins| {
            function(pins, &[]).is_some() || words::USUAL_SYMBOL.is_match(&pins.plain_symbol())
        });
        known_rows.map(|pins| usize::from(pins.count())).sum()
    };
    let mut found: Vec<(usize, Vec<PinRow>)> =
        tables.into_iter().map(|table| (known_pins(&table), table)).collect();
    let is_symbol =
        |pins: &&PinRow| pins.symbol.len() <= USUAL_SYMBOL_LENGTH && !pins.symbol.contains('=');
    let has_symbols = |table: &[PinRow]| 2 * table.iter().filter(is_symbol).count() > table.len();
    found.retain(|(known, table)| {
        *known > 1 && known * MOST_ROWS_A_KNOWN_PIN >= table.len() && has_symbols(table)
    });
    let main = found.iter().enumerate().rev().max_by_key(|(_, (known, _))| *known);
    match main {
        Some((position, (known, _))) if *known >= FEWEST_KNOWN_PINS => {
            found[..=position].rotate_right(1);
            let mut tables: Vec<Vec<PinRow>> = Vec::new();
            for (_, table) in found.into_iter().take(MOST_CONNECTORS) {
                if !tables.iter().any(|known| repeats(&table, known)) {
                    tables.push(table);
                }
            }
            tables
        }
        _ => Vec::new(),
    }
}

/// One pin of a connector.
#[derive(Clone, Debug)]
pub struct Pin {
    /// Counted from 1.
    pub number: u16,
    /// What the datasheet calls it, or the range of pins that it is in.
    pub symbol: String,
    /// Its function in the language, if that is known.
    pub function: Option<String>,
    /// Where its row stands.
    pub origin: Origin,
}

/// Each pin of a row.
pub(super) fn each_pin(pins: &PinRow, supplies: &[Supply]) -> Vec<Pin> {
    let of_all = function(pins, supplies);
    let pin = |number: u16| {
        let step = number - pins.first;
        let function = match of_all.clone() {
            Some(Function::Bits { color, first, last: Some(last) }) => {
                let bit = if first < last { first + step } else { first - step };
                Some(Function::Bits { color, first: bit, last: None })
            }
            other => other,
        };
        let function = function.map(|known| known.to_string());
        Pin { number, symbol: pins.symbol.clone(), function, origin: pins.origin }
    };
    (pins.first..=pins.last).map(pin).collect()
}
