//! Zephyr's displays on SPI and on a parallel MIPI DBI bus.

use panel_compiler::__internal::model::InterfaceKind;
use panel_core::{BusKind, Pixels};

use super::common::{chip, pair};
use super::zephyr_chips::{self, Chip, Parameters, Step};
use crate::devicetree::account::Account;
use crate::devicetree::harmless::Role;
use crate::devicetree::node::Node;
use crate::devicetree::packets;
use crate::devicetree::reason::Reason;
use crate::devicetree::value::Cell;
use crate::findings::{Item, Located, Reading, Unknown};

/// `mipi-mode`, which was a number before it became a string.
const MODES: [(&str, i64, BusKind); 4] = [
    ("MIPI_DBI_MODE_SPI_3WIRE", 1, BusKind::Spi3),
    ("MIPI_DBI_MODE_SPI_4WIRE", 2, BusKind::Spi4),
    ("MIPI_DBI_MODE_8080_BUS_16_BIT", 6, BusKind::Parallel16),
    ("MIPI_DBI_MODE_8080_BUS_8_BIT", 8, BusKind::Parallel8),
];

/// `pixel-format` of `ili9xxx`, in its old and new numbers. Of 24 bits, the chip takes 18.
const ILI_FORMATS: [(i64, Pixels); 3] =
    [(0, Pixels::Rgb565), (0x10, Pixels::Rgb565), (1, Pixels::Rgb666)];

const ADDRESS_MODE: u8 = 0x36;
const PIXEL_FORMAT: u8 = 0x3A;

/// The bits of `address_mode` that mirror or exchange the axes, that exchange them, and for BGR.
const TURNS: u8 = 0xE0;
const EXCHANGES: u8 = 0x20;
const BGR: u8 = 0x08;

pub(super) fn is_panel(node: Node<'_>) -> bool {
    node.has_any(&["mipi-max-frequency", "mipi-mode", "cmd-data-gpios"])
        || (node.has("x-offset") && node.has("width") && !node.has("buswidth"))
        || node.bus().is_some_and(|bus| bus.is_compatible("zephyr,mipi-dbi-spi"))
}

fn read_bus<'t>(account: &mut Account<'t>, node: Node<'t>) {
    // Before Zephyr had a bus for MIPI DBI, the pins were the display's own.
    let mut has_dc = account.dc_pin(node, "cmd-data", true);
    let mut reset = node.pin("reset");
    let bus = node.bus();
    if let Some(bus) = bus {
        account.enter(bus, Role::Controller);
        has_dc |= account.dc_pin(bus, "dc", false);
        reset = reset.or_else(|| bus.pin("reset"));
        let spi = bus.follow("spi-dev").as_ref().and_then(Reading::known);
        if let Some(spi) = spi {
            _ = account.need("spi-dev", spi);
        }
        // Zephyr obeys the flags of a chip select, and a panel's is active low.
        if let Some((name, is_low)) = spi.unwrap_or(bus).pin("cs")
            && is_low.known() == Some(false)
        {
            account.unread(&name, is_low.place, Reason::InvertedPin);
        }
    }
    account.panel.resets_low = reset.map(|(_, is_low)| is_low);
    if let Some(clock) = node.number("mipi-max-frequency") {
        account.panel.bus_clock = Some(clock);
    }
    let is_spi = bus.is_some_and(|bus| bus.is_compatible("zephyr,mipi-dbi-spi"));
    let stated = match node.string("mipi-mode") {
        Some(Located { value: Ok(_), .. }) => node.word("mipi-mode", &MODES.map(|it| (it.0, it.2))),
        _ => node.choice("mipi-mode", &MODES.map(|it| (it.1, it.2))),
    };
    if is_spi && !has_dc && stated.as_ref().and_then(Reading::known) == Some(BusKind::Spi4) {
        account.fault("dc-gpios", node.place_of("mipi-mode"), Reason::NoDcPin);
    }
    let has_four_wires = has_dc && (is_spi || node.has("spi-max-frequency"));
    account.panel.bus = stated.or(has_four_wires.then(|| Reading::at(node.place(), BusKind::Spi4)));
}

/// The bytes of a property that is an array of bytes, or one number.
fn bytes(node: Node<'_>, name: &str, is_number: bool) -> Option<Reading<Vec<u8>>> {
    Some(node.value(name)?.and_then(|value| match (value.known_bytes(), value.cell(0)) {
        ((_, Some(why)), _) => Err(why),
        ((bytes, None), _) if !is_number => Ok(bytes.into()),
        (_, Some(Cell::Number(number @ ..=0xFF))) => Ok(vec![number.to_le_bytes()[0]]),
        _ => Err(Unknown::BadValue(name.into())),
    }))
}

/// The writes of the chip's driver, and the properties that it needs and the node lacks.
fn writes(node: Node<'_>, chip: &Chip) -> (Vec<Located<Item>>, Vec<&'static str>) {
    let (mut items, mut missing) = (Vec::new(), Vec::new());
    let here = node.place();
    for step in chip.steps {
        let (command, parameters) = match *step {
            Step::Wait(ms) => {
                items.push(Located { value: Item::Wait(ms * 1000), place: here });
                continue;
            }
            Step::Inversion => {
                let is_on = chip.inverts(node);
                let write = |is_on| Item::Write(vec![if is_on { 0x21 } else { 0x20 }]);
                let value = is_on.value.map_or_else(|why| Item::Todo(why.to_string()), write);
                items.push(Located { value, place: is_on.place });
                continue;
            }
            Step::WriteIf(needed, ..) if !needed.iter().all(|name| node.has(name)) => continue,
            Step::Write(command, parameters) | Step::WriteIf(_, command, parameters) => {
                (command, parameters)
            }
        };
        let (name, is_number, default) = match parameters {
            Parameters::Fixed(fixed) => ("", false, Some(fixed)),
            Parameters::Number(name, default) => (name, true, default),
            Parameters::Array(name, default) => (name, false, default),
        };
        let default = default.map(|bytes| Reading::at(here, bytes.to_vec()));
        let Some(Located { value, place }) = bytes(node, name, is_number).or(default) else {
            missing.push(name);
            continue;
        };
        let write = |bytes: Vec<u8>| Item::Write([&[command], &bytes[..]].concat());
        let value = value.map_or_else(|why| Item::Todo(why.to_string()), write);
        items.push(Located { value, place });
    }
    (items, missing)
}

/// The one parameter that the list gives `command`.
fn register(items: &[Located<Item>], command: u8) -> Option<Reading<u8>> {
    items.iter().find_map(|item| match &item.value {
        Item::Write(bytes) if bytes.len() == 2 && bytes[0] == command => {
            Some(Reading::at(item.place, bytes[1]))
        }
        _ => None,
    })
}

/// Reads the registers of a chip, and returns its `address_mode`.
fn read_chip(account: &mut Account<'_>, node: Node<'_>, chip: &Chip) -> Option<u8> {
    let (items, missing) = writes(node, chip);
    if !missing.is_empty() {
        let names = missing.join("`, `");
        let warning = format!("the node lacks `{names}`, so the list lacks those writes");
        account.commands.warnings.push(warning);
    }
    let panel = &mut account.panel;
    panel.inverts = Some(chip.inverts(node));
    panel.pixels = register(&items, PIXEL_FORMAT).map(|format| {
        format.and_then(|format| match format & 7 {
            5 => Ok(Pixels::Rgb565),
            6 => Ok(Pixels::Rgb666),
            _ => Err(Reason::UnknownValue { name: "colmod", value: format!("{format:#x}") }.into()),
        })
    });
    let address_mode = register(&items, ADDRESS_MODE);
    panel.is_bgr = address_mode.clone().map(|mode| mode.map(|bits| bits & BGR != 0));
    panel.orders_commands = true;
    packets::append(account, "init", items);
    address_mode?.known()
}

pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>) {
    account.panel.set_kind(node.place_of("compatible"), InterfaceKind::Dbi);
    account.panel.chip = chip(node);
    read_bus(account, node);
    let known = zephyr_chips::ALL.iter().find(|chip| node.is_compatible(chip.compatible));
    let address_mode = known.and_then(|chip| read_chip(account, node, chip)).unwrap_or(0);
    let panel = &mut account.panel;
    if node.compatibles().any(|name| name.starts_with("ilitek,ili9")) {
        let by_default = Reading::at(node.place(), Pixels::Rgb565);
        panel.pixels = Some(node.choice("pixel-format", &ILI_FORMATS).unwrap_or(by_default));
        panel.inverts = Some(node.flag("display-inversion"));
    }
    if node.has("width") && node.has("height") {
        let size = pair(node.number_or("width", 0), node.number_or("height", 0));
        let is_exchanged = address_mode & EXCHANGES != 0;
        let is_rotated = node.number("rotation").is_some_and(|it| it.known() != Some(0));
        panel.resolution = Some(size.and_then(|[x, y]| match (is_exchanged, is_rotated) {
            (true, _) => Ok([y, x]),
            (false, true) if x > y => Err(Reason::TurnedSize.into()),
            _ => Ok([x, y]),
        }));
    }
    if node.has("x-offset") && node.has("y-offset") {
        let offset = pair(node.number_or("x-offset", 0), node.number_or("y-offset", 0));
        panel.offset = Some(offset.and_then(|offset| match address_mode & TURNS {
            0 => Ok(offset),
            _ => Err(Unknown::TurnedOffset),
        }));
    }
}
