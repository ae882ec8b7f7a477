//! The nodes of Linux's `drivers/staging/fbtft`, as the Raspberry Pi's overlays have them.

use panel_compiler::__internal::model::InterfaceKind;
use panel_core::{BusKind, Pixels, Seconds};

use super::common::{AFTER_PULSE, PULSE, chip, pair, wait};
use crate::devicetree::account::Account;
use crate::devicetree::node::Node;
use crate::devicetree::packets;
use crate::devicetree::reason::Reason;
use crate::devicetree::value::Value;
use crate::findings::{Item, Located, Reading, Unknown};

/// `FBTFT_OF_INIT_CMD` and `FBTFT_OF_INIT_DELAY`, which mark a cell of `init`.
const COMMAND: i64 = 1 << 24;
const DELAY: i64 = 1 << 25;

/// The most bytes of one write.
const LONGEST_WRITE: usize = 64;

/// The chips whose drivers take `bgr` as that bit of `address_mode`, each with the pixels across
/// and down that its driver assumes.
const CHIPS: [(&str, [i64; 2]); 5] = [
    ("sitronix,st7735r", [128, 160]),
    ("sitronix,st7789v", [240, 320]),
    ("ilitek,ili9340", [240, 320]),
    ("ilitek,ili9341", [240, 320]),
    ("ilitek,ili9486", [320, 480]),
];

/// The `compatible` of a known chip, such as `st7789v`.
pub(crate) fn compatible(chip: &str) -> Option<&'static str> {
    let mut all = CHIPS.into_iter().map(|(name, _)| name);
    all.find(|name| name.split_once(',').is_some_and(|(_, model)| model == chip))
}

pub(super) fn is_panel(node: Node<'_>) -> bool {
    let is_chip = || CHIPS.iter().any(|(name, _)| node.is_compatible(name));
    (node.has("buswidth")
        && node.has("compatible")
        && node.has_any(&["spi-max-frequency", "wr-gpios"]))
        || (node.has_any(&["buswidth", "regwidth", "fps", "rotate", "bgr", "init"]) && is_chip())
}

/// The items of `init`, as `fbtft_init_display_from_property` sends them.
fn items(value: &Located<&Value>) -> Vec<Located<Item>> {
    let mut items: Vec<Located<Item>> = Vec::new();
    for (index, cell) in value.value.cells().enumerate() {
        let place = value.place_of(index * 4);
        let last = items.last_mut().map(|item| &mut item.value);
        let item = match (cell.number(), last) {
            (Err(why), _) => Item::Todo(why.to_string()),
            (Ok(number), _) if number & COMMAND != 0 => match u8::try_from(number & 0xFFFF) {
                Ok(command) => Item::Write(vec![command]),
                Err(_) => Item::Todo(format!("the register {:#x} is no byte", number & 0xFFFF)),
            },
            (Ok(number), _) if number & DELAY != 0 => {
                Item::Wait((number & 0xFFFF).unsigned_abs() * 1000)
            }
            (Ok(number @ ..=0xFF), Some(Item::Write(bytes))) if bytes.len() < LONGEST_WRITE => {
                bytes.push(number.to_le_bytes()[0]);
                continue;
            }
            (Ok(number), _) => Item::Todo(format!("{number:#x} is no byte that a write can take")),
        };
        let is_last = matches!(item, Item::Todo(_));
        items.push(Located { value: item, place });
        if is_last {
            break;
        }
    }
    items
}

fn read_bus(account: &mut Account<'_>, node: Node<'_>) {
    let table = if node.has("wr-gpios") {
        [(8, BusKind::Parallel8), (16, BusKind::Parallel16)]
    } else {
        [(8, BusKind::Spi4), (9, BusKind::Spi3)]
    };
    account.panel.bus = node.choice("buswidth", &table);
    let has_dc = account.dc_pin(node, "dc", false);
    let is_spi4 = account.panel.bus.as_ref().and_then(Reading::known) == Some(BusKind::Spi4);
    if is_spi4 && !has_dc && !node.has("startbyte") {
        account.fault("dc-gpios", node.place_of("buswidth"), Reason::NoDcPin);
    }
    account.usual(node, "regwidth", 8);
}

pub(super) fn read(account: &mut Account<'_>, node: Node<'_>) {
    account.panel.set_kind(node.place_of("compatible"), InterfaceKind::Dbi);
    account.panel.chip = chip(node);
    read_bus(account, node);
    let known = CHIPS.into_iter().find(|(name, _)| node.is_compatible(name));
    let side = |name: &str, at: usize| {
        let default = known.map(|(_, size)| Reading::at(node.place(), size[at]));
        node.number(name).filter(|given| given.known() != Some(0)).or(default)
    };
    if known.is_some() || (node.has("width") && node.has("height")) {
        let sides = side("width", 0).zip(side("height", 1));
        account.panel.resolution = sides.map(|(width, height)| pair(width, height));
    }
    if known.is_some() {
        // The driver turns the picture by itself.
        let turn = account.known("rotate", node.number("rotate"));
        if turn.is_some_and(|degrees| !matches!(degrees, 0 | 90 | 180 | 270)) {
            account.unread("rotate", node.place_of("rotate"), Unknown::BadValue("rotate".into()));
        }
        account.panel.is_bgr = Some(node.flag("bgr"));
        account.panel.pixels = Some(Reading::at(node.place(), Pixels::Rgb565));
        account.usual(node, "bpp", 16);
    }
    account.enable_pin(node, "led");
    if let Some((_, is_low)) = node.pin("reset") {
        let place = is_low.place;
        account.panel.resets_low = Some(is_low);
        wait(account, "reset pulse", PULSE, Reading::at(place, Seconds::us(20)));
        wait(account, "wait after reset", AFTER_PULSE, Reading::at(place, Seconds::ms(120)));
    }
    if let Some(Located { value, place }) = node.value("init") {
        let items = match value {
            Ok(value) => items(&Located { value, place }),
            Err(why) => vec![Located { value: Item::Todo(why.to_string()), place }],
        };
        packets::append(account, "init", items);
    }
}
