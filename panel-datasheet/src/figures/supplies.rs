//! Which supply is `vdd`, and what the others are called.

use panel_compiler::__internal::model::Block;

use super::figure::Figure;
use crate::vocabulary::key::Key;
use crate::vocabulary::supplies::{MAIN_SYMBOLS, NEVER_MAIN, RESERVED_NAMES};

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

/// The figures with a key for each supply, and the supplies.
pub(super) fn name(mut figures: Vec<Figure>) -> (Vec<Figure>, Vec<Supply>) {
    let symbols_in = |block: Block| -> Vec<String> {
        let supplies =
            figures.iter().filter(|figure| figure.key == Key::Supply && figure.block == block);
        supplies.map(|figure| plain_symbol(&figure.symbol)).collect()
    };
    let operating = symbols_in(Block::Electrical);
    let mut rated = symbols_in(Block::AbsoluteMaximum);
    let main_operating = main_symbol(&operating);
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
    (figures, supplies)
}
