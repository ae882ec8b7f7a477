//! The interface. Its kind is told by the pins, the general description, or the running text.

use panel_compiler::__internal::model::{Block, InterfaceKind};

use super::figure::{Figure, Value};
use super::pin_functions::{Color, Function, Pair, function};
use crate::tables::pins::PinRow;
use crate::vocabulary::key::Key;
use crate::vocabulary::names::{BUS_WIDTH, INTERFACES, PARALLEL, SPI_3, SPI_4};
use crate::vocabulary::pins::COMMAND_LINE;

/// The widths of a parallel bus. Any other count of colour pins was misread.
const BUS_WIDTHS: [u16; 3] = [16, 18, 24];

/// The rows of `interface` that the pins tell. A board may use fewer pins, so none is sure.
pub(super) fn counted(kind: InterfaceKind, pins: &[PinRow]) -> Vec<Figure> {
    let Some(first) = pins.first() else { return Vec::new() };
    let (mut links, mut bits) = (1, 0);
    let mut pairs = Vec::new();
    for pins in pins {
        match function(pins, &[]) {
            Some(Function::Wire { is_second_link: true, .. }) => links = 2,
            Some(Function::Wire { pair: Pair::Data(lane), is_positive: true, .. }) => {
                pairs.push(lane);
            }
            Some(Function::Bits { .. }) => bits += pins.count(),
            _ => {}
        }
    }
    let count = pairs.len();
    pairs.sort_unstable();
    pairs.dedup();
    // A second port has lanes with the same numbers.
    if count > 0 && count == 2 * pairs.len() {
        links = 2;
    }
    let lanes = u16::try_from(pairs.len()).unwrap_or(0);
    let has_links = kind == InterfaceKind::Lvds || (kind == InterfaceKind::Dsi && links > 1);
    let counts = [
        ("links", links, has_links && lanes > 0),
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

/// The kind that the pins alone tell.
fn by_pins(functions: &[Function], pins: &[PinRow]) -> Option<InterfaceKind> {
    let has_lanes = functions.iter().any(|function| function.pair_of_first_link().is_some());
    let is_red = |function: &Function| matches!(function, Function::Bits { color: Color::Red, .. });
    let has_video = ["pclk", "hsync"].iter().any(|name| functions.contains(&Function::Named(name)));
    let has_commands = pins.iter().any(|pins| COMMAND_LINE.is_match(&pins.plain_symbol()));
    match (has_video, has_commands) {
        _ if has_lanes => None,
        _ if functions.iter().any(is_red) => Some(InterfaceKind::Rgb),
        (true, false) if functions.contains(&Function::Named("vsync")) => Some(InterfaceKind::Rgb),
        (false, true) => Some(InterfaceKind::Dbi),
        _ => None,
    }
}

/// The words that describe the interface, each with their figure.
fn descriptions(figures: &[Figure]) -> impl Iterator<Item = (&Figure, &str)> {
    figures.iter().filter_map(|figure| match (&figure.key, &figure.value) {
        (Key::InterfaceText, Value::Text(text)) => Some((figure, text.as_str())),
        _ => None,
    })
}

/// The kind. `whole_text` is the datasheet in lower case.
pub(super) fn kind(figures: &[Figure], pins: &[PinRow], whole_text: &str) -> Option<InterfaceKind> {
    let functions: Vec<Function> = pins.iter().filter_map(|pins| function(pins, &[])).collect();
    if let Some(kind) = by_pins(&functions, pins) {
        return Some(kind);
    }
    let pairs = || functions.iter().filter_map(Function::pair_of_first_link);
    let has_lanes = pairs().any(|pair| matches!(pair, Pair::Data(_)));
    let has_aux = pairs().any(|pair| pair == Pair::Aux);
    let fits_the_pins = |kind: InterfaceKind| match kind {
        _ if functions.is_empty() => true,
        InterfaceKind::Edp => has_lanes && has_aux,
        InterfaceKind::Lvds | InterfaceKind::Dsi => has_lanes && !has_aux,
        InterfaceKind::Rgb | InterfaceKind::Dbi => !has_lanes && !has_aux,
    };
    let possible = || INTERFACES.iter().filter(|mention| fits_the_pins(mention.of));
    for (_, text) in descriptions(figures) {
        if let Some(mention) = possible().find(|mention| mention.words.is_match(text)) {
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

/// The bus of a panel with its own memory, if `text` names just one.
fn bus(text: &str) -> Option<&'static str> {
    let widths: Vec<_> = BUS_WIDTH.captures_iter(text).collect();
    let is_serial = text.contains("spi") || text.contains("serial") || text.contains('串');
    match (SPI_4.is_match(text), SPI_3.is_match(text), PARALLEL.is_match(text), &widths[..]) {
        _ if text.contains("qspi") || text.contains(['/', ',']) => None,
        (true, false, false, _) => Some("spi-4"),
        (false, true, false, _) => Some("spi-3"),
        (false, false, true, [width]) if !is_serial && &width[1] == "8" => Some("8080-8"),
        (false, false, true, [width]) if !is_serial && &width[1] == "16" => Some("8080-16"),
        _ => None,
    }
}

/// The kind as a figure, and the rows of `interface` that the description tells. None is sure.
pub(super) fn described(kind: InterfaceKind, figures: &[Figure], pins: &[PinRow]) -> Vec<Figure> {
    let figure = |key, word: &str, label: &str, origin| Figure {
        is_sure: false,
        ..Figure::new(Block::Interface, Key::Named(key), Value::Word(word.into()), label, origin)
    };
    let Some((row, text)) = descriptions(figures).next() else {
        return pins
            .first()
            .map(|pins| figure("kind", kind.name(), "", pins.origin))
            .into_iter()
            .collect();
    };
    let mut found = vec![figure("kind", kind.name(), &row.label, row.origin)];
    let widths: Vec<_> = BUS_WIDTH.captures_iter(text).collect();
    match (kind, &widths[..], bus(text)) {
        (InterfaceKind::Rgb, [width], _) if width[1].len() == 2 && !text.contains('/') => {
            found.push(figure("bits", &width[1], &row.label, row.origin));
        }
        (InterfaceKind::Dbi, _, Some(bus)) => {
            found.push(figure("bus", bus, &row.label, row.origin));
        }
        _ => {}
    }
    found
}
