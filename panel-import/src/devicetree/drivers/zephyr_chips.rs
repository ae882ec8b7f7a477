//! What Zephyr's `display_st7789v.c` and `display_st7735r.c` send, with the defaults of their
//! bindings.

use Parameters::{Array, Fixed, Number};
use Step::{Inversion, Wait, Write, WriteIf};

use crate::devicetree::node::Node;
use crate::findings::Reading;

/// Where a command's parameters come from. A property without a default is required.
#[derive(Clone, Copy)]
pub(super) enum Parameters {
    Fixed(&'static [u8]),
    Number(&'static str, Option<&'static [u8]>),
    Array(&'static str, Option<&'static [u8]>),
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Write(u8, Parameters),
    /// It is sent only if the node has all of these properties.
    WriteIf(&'static [&'static str], u8, Parameters),
    Inversion,
    /// In milliseconds.
    Wait(u64),
}

pub(super) struct Chip {
    pub(super) compatible: &'static str,
    /// The property that changes the inversion, and whether that is on without it.
    inversion: (&'static str, bool),
    pub(super) steps: &'static [Step],
}

impl Chip {
    pub(super) fn inverts(&self, node: Node<'_>) -> Reading<bool> {
        node.flag(self.inversion.0).map(|is_set| is_set != self.inversion.1)
    }
}

const VOLTAGES: &[&str] = &["vrhs", "vdvs"];

pub(super) const ALL: [Chip; 2] = [
    Chip {
        compatible: "sitronix,st7789v",
        inversion: ("inversion-off", true),
        steps: &[
            Write(0x28, Fixed(&[])),
            Write(0xDF, Array("cmd2en-param", None)),
            Write(0xB2, Array("porch-param", None)),
            Write(0xBA, Fixed(&[0x00])),
            Write(0xC6, Fixed(&[0x0F])),
            Write(0xB7, Number("gctrl", None)),
            Write(0xBB, Number("vcom", None)),
            WriteIf(VOLTAGES, 0xC2, Fixed(&[0x01])),
            WriteIf(VOLTAGES, 0xC3, Number("vrhs", None)),
            WriteIf(VOLTAGES, 0xC4, Number("vdvs", None)),
            Write(0xD0, Array("pwctrl1-param", None)),
            Write(0x36, Number("mdac", None)),
            Write(0x3A, Number("colmod", None)),
            Write(0xC0, Number("lcm", None)),
            Write(0x26, Number("gamma", None)),
            Inversion,
            Write(0xE0, Array("pvgam-param", None)),
            Write(0xE1, Array("nvgam-param", None)),
            Write(0xB0, Array("ram-param", None)),
            Write(0xB1, Array("rgb-param", None)),
            Write(0x11, Fixed(&[])),
            Wait(120),
            // The application sends this, with `display_blanking_off`.
            Write(0x29, Fixed(&[])),
        ],
    },
    Chip {
        compatible: "sitronix,st7735r",
        inversion: ("inversion-on", false),
        steps: &[
            Write(0x11, Fixed(&[])),
            Wait(120),
            Write(0xB1, Array("frmctr1", Some(&[0x05, 0x3A, 0x3A]))),
            Write(0xB2, Array("frmctr2", Some(&[0x05, 0x3A, 0x3A]))),
            Write(0xB3, Array("frmctr3", Some(&[0x05, 0x3A, 0x3A, 0x05, 0x3A, 0x3A]))),
            Write(0xB4, Number("invctr", Some(&[0x07]))),
            Write(0xC0, Array("pwctr1", Some(&[0xB4, 0x14, 0x04]))),
            Write(0xC1, Array("pwctr2", Some(&[0xC0]))),
            Write(0xC2, Array("pwctr3", Some(&[0x0A, 0x00]))),
            Write(0xC3, Array("pwctr4", Some(&[0x8A, 0x26]))),
            Write(0xC4, Array("pwctr5", Some(&[0x8A, 0xEE]))),
            Write(0xC5, Number("vmctr1", Some(&[0x0A]))),
            Inversion,
            Write(0x36, Number("madctl", Some(&[0x00]))),
            Write(0x3A, Number("colmod", Some(&[0x06]))),
            Write(0x2A, Array("caset", Some(&[0x00, 0x00, 0x00, 0x7F]))),
            Write(0x2B, Array("raset", Some(&[0x00, 0x00, 0x00, 0x9F]))),
            Write(0xE0, Array("gamctrp1", None)),
            Write(0xE1, Array("gamctrn1", None)),
            Write(0x13, Fixed(&[])),
            Write(0x29, Fixed(&[])),
        ],
    },
];
