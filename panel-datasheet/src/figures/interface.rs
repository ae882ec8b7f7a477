//! The interface. Its kind is told by the pins, the general description, or the running text.

use panel_compiler::__internal::model::{Block, InterfaceKind};

use super::figure::{Figure, Value};
use super::pin_functions::{Color, Function, Pair, function};
use crate::tables::pins::PinRow;
use crate::vocabulary::key::Key;
use crate::vocabulary::names::INTERFACES;

/// The widths of a parallel bus. Any other count of colour pins was misread.
const BUS_WIDTHS: [u16; 3] = [16, 18, 24];

/// The rows of `interface` that the pins tell. A board may use fewer pins, so none is sure.
pub(super) fn counted(kind: InterfaceKind, pins: &[PinRow]) -> Vec<Figure> {
    let Some(first) = pins.first() else { return Vec::new() };
    let (mut links, mut lanes, mut bits) = (1, 0, 0);
    for pins in pins {
        match function(pins, &[]) {
            Some(Function::Wire { is_second_link: true, .. }) => links = 2,
            Some(Function::Wire { pair: Pair::Data(_), is_positive: true, .. }) => {
                lanes += pins.count();
            }
            Some(Function::Bits { .. }) => bits += pins.count(),
            _ => {}
        }
    }
    let counts = [
        ("links", links, kind == InterfaceKind::Lvds && lanes > 0),
        ("lanes", lanes, !matches!(kind, InterfaceKind::Rgb | InterfaceKind::Dbi) && lanes > 0),
        ("bits", bits, kind == InterfaceKind::Rgb && BUS_WIDTHS.contains(&bits)),
    ];
    let figure = |(key, count, _): (&'static str, u16, bool)| {
        let value = Value::Word(count.to_string());
        let figure = Figure::new(Block::Interface, Key::Named(key), value, "", first.origin);
        Figure { is_sure: false, ..figure }
    };
    counts.into_iter().filter(|(.., applies)| *applies).map(figure).collect()
}

/// `whole_text` is the datasheet in lower case.
pub(super) fn kind(figures: &[Figure], pins: &[PinRow], whole_text: &str) -> Option<InterfaceKind> {
    let functions: Vec<Function> = pins.iter().filter_map(|pins| function(pins, &[])).collect();
    let pairs = || functions.iter().filter_map(Function::pair_of_first_link);
    let has_lanes = pairs().any(|pair| matches!(pair, Pair::Data(_)));
    let has_aux = pairs().any(|pair| pair == Pair::Aux);
    let is_red = |function: &Function| matches!(function, Function::Bits { color: Color::Red, .. });
    if functions.iter().any(is_red) && !has_lanes {
        return Some(InterfaceKind::Rgb);
    }

    let fits_the_pins = |kind: InterfaceKind| match kind {
        _ if functions.is_empty() => true,
        InterfaceKind::Edp => has_lanes && has_aux,
        InterfaceKind::Lvds | InterfaceKind::Dsi => has_lanes && !has_aux,
        InterfaceKind::Rgb | InterfaceKind::Dbi => !has_lanes && !has_aux,
    };
    let possible = || INTERFACES.iter().filter(|mention| fits_the_pins(mention.of));
    for figure in figures {
        if let (Key::InterfaceText, Value::Text(text)) = (&figure.key, &figure.value)
            && let Some(mention) = possible().find(|mention| mention.words.is_match(text))
        {
            return Some(mention.of);
        }
    }

    // Panels of every kind mention SPI, for their registers.
    let counts = possible()
        .filter(|mention| mention.of != InterfaceKind::Dbi)
        .map(|mention| (mention.words.find_iter(whole_text).count(), mention.of))
        .filter(|(count, _)| *count > 0);
    counts.max_by_key(|(count, kind)| (*count, kind.name())).map(|(_, kind)| kind)
}
