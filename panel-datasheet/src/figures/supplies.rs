//! Which supply is `vdd`, and what the others are called.

use panel_compiler::__internal::model::Block;

use super::figure::{Figure, Value};
use crate::tables::pins::PinRow;
use crate::vocabulary::key::Key;
use crate::vocabulary::supplies::{
    DDC, HIGHEST_LOGIC_SUPPLY, MAIN_SYMBOLS, NAMING_WORDS, NEVER_MAIN, RESERVED_NAMES,
    SUPPLY_SYMBOL, SYNONYMS, TOUCH,
};

/// The longest symbol that is a rail's name as it stands.
const LONGEST_NAME: usize = 24;

/// A supply that has an operating range.
#[derive(Debug)]
pub(crate) struct Supply {
    /// Its symbol, as [`plain_symbol`] gives it.
    pub(crate) symbol: String,
    /// Its name in the draft.
    pub(crate) name: String,
}

/// A symbol in lower case, with only the letters that a name may have.
pub(crate) fn plain_symbol(symbol: &str) -> String {
    let lower = symbol.to_lowercase().replace("(-)", "_n").replace("(+)", "");
    let start = lower.split(['(', '/', ',', '-']).next().unwrap_or_default();
    let letters: String =
        start.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').collect();
    letters.trim_matches('_').replace("__", "_")
}

fn main_symbol(symbols: &[String]) -> Option<String> {
    for usual in MAIN_SYMBOLS {
        if symbols.iter().any(|symbol| symbol == usual) {
            return Some(usual.into());
        }
    }
    symbols.iter().find(|symbol| !NEVER_MAIN.is_match(symbol)).cloned()
}

fn rail_name(symbol: &str) -> String {
    let is_usable = symbol.starts_with(|c: char| c.is_ascii_lowercase())
        && symbol.len() <= LONGEST_NAME
        && !RESERVED_NAMES.contains(&symbol);
    if is_usable {
        symbol.into()
    } else {
        format!("supply_{symbol:.20}").trim_end_matches('_').into()
    }
}

impl Figure {
    /// A supply's symbol in lower case, as a spec would name its rail.
    pub fn supply_symbol(&self) -> String {
        plain_symbol(&self.symbol)
    }

    /// Whether a spec may call this supply `vdd`.
    pub fn may_be_main_supply(&self) -> bool {
        self.key.is_supply() && !NEVER_MAIN.is_match(&self.supply_symbol())
    }
}

/// Gives a supply the symbol that tells it from the others, where its own does not.
fn mend_symbol(figure: &mut Figure) {
    let label = figure.label.to_lowercase();
    let symbol = plain_symbol(&figure.symbol);
    if DDC.is_match(&label) {
        figure.symbol = "ddc_vdd".into();
    } else if TOUCH.is_match(&label) && !NEVER_MAIN.is_match(&symbol) {
        figure.symbol = format!("touch_{symbol}");
    } else if symbol.len() < 2 {
        let in_label = SUPPLY_SYMBOL.find(&label).map(|found| found.as_str());
        let word = NAMING_WORDS.into_iter().find(|word| label.contains(word));
        figure.symbol = in_label.or(word).unwrap_or(&symbol).into();
    }
}

/// Gives the figures that are about a supply, but are not its voltage, that supply's name.
fn name_dependants(figures: &mut Vec<Figure>, supplies: &[Supply], main_rated: Option<&String>) {
    let name_of = |symbol: &str| match supplies.iter().find(|supply| supply.symbol == symbol) {
        Some(supply) => supply.name.clone(),
        None if main_rated.is_some_and(|main| main == symbol) => "vdd".into(),
        None => rail_name(symbol),
    };
    for figure in figures.iter_mut() {
        if let Key::Between(first, second) = &figure.key {
            figure.key = Key::Between(name_of(first), name_of(second));
        } else if figure.key == Key::SupplyCurrent || figure.key.is("vdd_current") {
            // The current of `VGH` is `IGH` or `IVGH`.
            let symbol = plain_symbol(&figure.symbol).replace('_', "");
            let label = figure.label.to_lowercase();
            let is_its_supply = |supply: &&Supply| {
                let rest = symbol.strip_prefix('i').unwrap_or_default();
                [rest, &format!("v{rest}")].contains(&supply.symbol.as_str())
                    || SUPPLY_SYMBOL
                        .find(&label)
                        .is_some_and(|found| found.as_str() == supply.symbol)
            };
            match supplies.iter().find(is_its_supply) {
                Some(supply) if supply.name == "vdd" => figure.key = Key::Named("vdd_current"),
                Some(supply) => figure.key = Key::Current(supply.name.clone()),
                None => {}
            }
        }
    }
    figures.retain(|figure| figure.key != Key::SupplyCurrent);
}

/// The further symbols of supplies: those that only the pins have, for a supply that no pin names.
pub(super) fn aliases(supplies: &[Supply], pins: &[PinRow]) -> Vec<Supply> {
    let powered = pins.iter().filter(|pins| {
        let description = pins.description.to_lowercase();
        !DDC.is_match(&description) && !TOUCH.is_match(&description) && !description.contains("led")
    });
    let on_pins: Vec<String> =
        powered.map(|pins| plain_symbol(&pins.symbol).replace('_', "")).collect();
    let mut aliases = Vec::new();
    for synonyms in SYNONYMS {
        let is_synonym = |symbol: &String| synonyms.contains(&symbol.as_str());
        let is_in_a_table =
            |symbol: &String| supplies.iter().any(|supply| supply.symbol == *symbol);
        let mut free: Vec<&String> =
            on_pins.iter().filter(|symbol| is_synonym(symbol) && !is_in_a_table(symbol)).collect();
        free.sort();
        free.dedup();
        let without_pins: Vec<&Supply> = supplies
            .iter()
            .filter(|supply| is_synonym(&supply.symbol) && !on_pins.contains(&supply.symbol))
            .collect();
        if let ([symbol], [supply]) = (&free[..], &without_pins[..]) {
            aliases.push(Supply { symbol: (*symbol).clone(), name: supply.name.clone() });
        }
    }
    aliases
}

/// The figures with a key for each supply, and the supplies.
pub(super) fn name(mut figures: Vec<Figure>) -> (Vec<Figure>, Vec<Supply>) {
    figures.iter_mut().filter(|figure| figure.key == Key::Supply).for_each(mend_symbol);
    let symbols_in = |block: Block| -> Vec<String> {
        let supplies =
            figures.iter().filter(|figure| figure.key == Key::Supply && figure.block == block);
        supplies.map(|figure| plain_symbol(&figure.symbol)).collect()
    };
    let operating = symbols_in(Block::Electrical);
    let mut rated = symbols_in(Block::AbsoluteMaximum);
    let is_high = |symbol: &String| {
        figures.iter().any(|figure| {
            let volts = figure.typical().and_then(|volts| volts.parse::<f64>().ok());
            figure.key == Key::Supply
                && matches!(figure.value, Value::Limits { unit: "V", .. })
                && plain_symbol(&figure.symbol) == *symbol
                && volts.is_some_and(|volts| volts > HIGHEST_LOGIC_SUPPLY)
        })
    };
    let low: Vec<String> = operating.iter().filter(|symbol| !is_high(symbol)).cloned().collect();
    let main_operating = main_symbol(&low).or_else(|| main_symbol(&operating));
    let main_rated = if main_operating.as_ref().is_some_and(|symbol| rated.contains(symbol)) {
        main_operating.clone()
    } else {
        // A rating may go by another symbol than its supply does.
        rated.retain(|symbol| !operating.contains(symbol));
        main_symbol(&rated)
    };
    let mut supplies: Vec<Supply> = Vec::new();
    for figure in figures.iter_mut().filter(|figure| figure.key == Key::Supply) {
        let symbol = plain_symbol(&figure.symbol);
        let is_operating = figure.block == Block::Electrical;
        let main = if is_operating { &main_operating } else { &main_rated };
        let is_main = main.as_ref() == Some(&symbol);
        let name = if is_main { "vdd".into() } else { rail_name(&symbol) };
        figure.key = if is_main { Key::Named("vdd") } else { Key::Rail(name.clone()) };
        if is_operating && supplies.iter().all(|known| known.symbol != symbol) {
            supplies.push(Supply { symbol, name });
        }
    }
    name_dependants(&mut figures, &supplies, main_rated.as_ref());
    (figures, supplies)
}
