//! How a list sets up the picture, for a driver that takes that from settings and not from the
//! list.

use panel_core::commands::dcs;
use panel_core::{ColorOrder, Pixels};

use crate::chip::{Flip, Judge};
use crate::model::{Model, WriteSpec, on_makers_page};

/// The bits of `address_mode` that mirror the rows, mirror the columns, and exchange the two.
const TURNS: [u8; 3] = [0x80, 0x40, 0x20];

/// The controller's state after the writes. The interface's rows fill in what those leave alone.
pub(super) struct Picture {
    pub(super) address_mode: u8,
    pub(super) inverts: bool,
    pub(super) pixels: Option<Pixels>,
    /// The columns and rows that the driver addresses. A spec gives them as its list turns them.
    pub(super) size: [u16; 2],
    /// Where they start.
    pub(super) offset: [u16; 2],
}

/// The writes that are not on a maker's page of registers.
fn off_makers_pages(writes: &[WriteSpec]) -> Vec<&WriteSpec> {
    let payloads: Vec<_> = writes.iter().map(WriteSpec::payload).collect();
    let pairs = writes.iter().zip(on_makers_page(&payloads));
    pairs.filter(|(_, is_on_page)| !is_on_page).map(|(write, _)| write).collect()
}

/// Whether the writes set a bit of the spec's chip that reverses a standard command.
fn reverses(model: &Model, writes: &[WriteSpec], flip: Flip) -> bool {
    let Some(named) = &model.chip else { return false };
    let mut judge = Judge::new(&named.chip, model.chip_setup());
    for write in writes {
        judge.write(&(), &write.payload());
    }
    judge.reverses(flip)
}

impl Picture {
    pub(super) fn new(model: &Model, writes: &[WriteSpec]) -> Self {
        let interface = &model.interface;
        let plain = off_makers_pages(writes);
        let last = |commands: &[u8]| plain.iter().rfind(|write| commands.contains(&write.command));
        let parameter = |command: u8| last(&[command])?.data.first().copied();
        // The driver sends the maker's registers too, so what those reverse must not be asked for.
        let is_bgr = interface.color_order.is_some_and(|order| {
            (order == ColorOrder::Bgr) != reverses(model, writes, Flip::ColorOrder)
        });
        let needs_inversion =
            interface.invert.is_some_and(|is_on| is_on != reverses(model, writes, Flip::Invert));
        let inverts =
            last(&[dcs::INVERT_OFF, dcs::INVERT_ON]).map(|write| write.command == dcs::INVERT_ON);
        let pixels = match parameter(dcs::PIXEL_FORMAT).map(|format| format & 7) {
            Some(5) => Some(Pixels::Rgb565),
            Some(6) => Some(Pixels::Rgb666),
            _ => None,
        };
        Self {
            address_mode: parameter(dcs::ADDRESS_MODE)
                .unwrap_or(u8::from(is_bgr) * dcs::BLUE_FIRST),
            inverts: inverts.unwrap_or(needs_inversion),
            pixels: interface.pixels.or(pixels),
            size: [model.timing.horizontal.active, model.timing.vertical.active],
            offset: interface.offset.into(),
        }
    }

    /// Whether the rows are mirrored, the columns are mirrored, and the two are exchanged.
    pub(super) fn turns(&self) -> [bool; 3] {
        TURNS.map(|bit| self.address_mode & bit != 0)
    }

    pub(super) fn is_bgr(&self) -> bool {
        self.address_mode & dcs::BLUE_FIRST != 0
    }

    /// Whether `address_mode` has a bit beyond the turns and the order of the colours.
    pub(super) fn has_other_address_bits(&self) -> bool {
        self.address_mode & !(TURNS.iter().sum::<u8>() | dcs::BLUE_FIRST) != 0
    }
}
