//! Linux's `drivers/gpu/drm/tiny/panel-mipi-dbi.c`.

use panel_compiler::__internal::model::InterfaceKind;
use panel_core::{BusKind, Pixels, Seconds};

use super::common::{AFTER_PULSE, PULSE, pair, wait};
use super::linux::require_panel_timing;
use crate::devicetree::account::Account;
use crate::devicetree::harmless::Role;
use crate::devicetree::node::Node;
use crate::devicetree::reason::Reason;
use crate::devicetree::timing::NAMES;
use crate::findings::{Located, Reading, Unknown};

const DRIVER: &str = "panel-mipi-dbi";

const COMPATIBLE: &str = "panel-mipi-dbi-spi";

/// The most bytes of the firmware's name that the driver keeps.
const LONGEST_FILE_NAME: usize = 39;

const FORMATS: [(&str, Pixels); 2] = [("r5g6b5", Pixels::Rgb565), ("b6x2g6x2r6x2", Pixels::Rgb666)];

/// What sets a flag of the mode, whatever its value.
const FLAGS: [&str; 5] = ["hsync-active", "vsync-active", "interlaced", "doublescan", "doubleclk"];

pub(super) fn is_panel(node: Node<'_>) -> bool {
    node.is_compatible(COMPATIBLE)
}

/// The driver loads its commands from the file that the first `compatible` names.
fn check_firmware_name(account: &mut Account<'_>, node: Node<'_>) {
    let (mut names, place) = (node.compatibles(), node.place_of("compatible"));
    let first = names.next().unwrap_or_default();
    let file = format!("{first}.bin");
    if first == COMPATIBLE && names.next().is_some() {
        account.fault("compatible", place, Reason::DbiOrder);
    } else if first == COMPATIBLE || file.len() > LONGEST_FILE_NAME {
        let kept = file.chars().take(LONGEST_FILE_NAME).collect();
        account.unread("compatible", place, Reason::DbiFirmware(kept));
    }
}

/// The timing holds the size, and in its back porches the offset.
fn read_timing<'t>(account: &mut Account<'t>, timing: Node<'t>) {
    account.enter(timing, Role::Timing);
    let number = |name: &str| {
        let missing = Located { value: Err(Unknown::NotGiven(name.into())), place: timing.place() };
        timing.number(name).unwrap_or(missing)
    };
    account.panel.resolution = Some(pair(number("hactive"), number("vactive")));
    account.panel.offset = Some(pair(number("hback-porch"), number("vback-porch")));
    // The driver does not use the clock.
    timing.value(NAMES.clock);
    for name in [NAMES.clock].into_iter().chain(NAMES.horizontal).chain(NAMES.vertical) {
        account.require(timing, DRIVER, name);
    }
    for name in ["hfront-porch", "hsync-len", "vfront-porch", "vsync-len"] {
        if account.known(name, timing.number(name)).is_some_and(|count| count != 0) {
            account.fault(name, timing.place_of(name), Reason::DbiTiming);
        }
    }
    for name in FLAGS {
        if account.known(name, timing.value(name)).is_some() {
            account.fault(name, timing.place_of(name), Reason::DbiTiming);
        }
    }
}

pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>, timings: &[Node<'t>]) {
    account.panel.set_kind(node.place_of("compatible"), InterfaceKind::Dbi);
    account.panel.is_turned_by_list = true;
    check_firmware_name(account, node);
    require_panel_timing(account, node, timings, DRIVER);
    if let Some(timing) = node.child("panel-timing") {
        read_timing(account, timing);
    }
    account.require(node, DRIVER, "width-mm");
    account.require(node, DRIVER, "height-mm");

    let is_word = node.string("format").is_some_and(|format| format.value.is_ok());
    match node.word("format", &FORMATS).unwrap_or(Reading::at(node.place(), Pixels::Rgb565)) {
        Located { value: Err(_), place } if is_word => {
            account.fault("format", place, Reason::DbiFormat);
        }
        pixels => account.panel.pixels = Some(pixels),
    }
    account.dc_pin(node, "dc", false);
    let has_dc = node.flag(if node.has("dc-gpio") { "dc-gpio" } else { "dc-gpios" });
    account.panel.bus = Some(has_dc.map(|has| if has { BusKind::Spi4 } else { BusKind::Spi3 }));

    // `mipi_dbi_hw_reset` writes 0 to hold the panel in reset, so the pin must be active high.
    if let Some((_, is_low)) = node.pin("reset") {
        let place = is_low.place;
        account.panel.resets_low = Some(is_low.map(|is_low| !is_low));
        wait(account, "reset pulse", PULSE, Reading::at(place, Seconds::us(20)));
        wait(account, "wait after reset", AFTER_PULSE, Reading::at(place, Seconds::ms(125)));
    }
}
