//! Zephyr's bindings of the chips on SPI. It has no generic one: each has a property for each
//! register that its driver writes.

use Absent::{Optional, Required, Reset};
use Shape::{Bytes, Number};

/// How a property holds its register's parameters.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// One parameter, as a cell.
    Number,
    /// This many, as an array of bytes.
    Bytes(usize),
}

/// What to do about a register that the list does not write.
#[derive(Clone, Copy)]
pub(super) enum Absent {
    /// Nothing, and the driver then writes the binding's default.
    Optional,
    /// The property is required, and gets this value, which the register has after a reset.
    Reset(&'static [u8]),
    /// The property is required, and only the module's maker knows its value.
    Required,
}

/// A property, the command that it is sent with, its shape, and what stands for it if it is absent.
pub(super) type Property = (&'static str, u8, Shape, Absent);

pub(super) struct Binding {
    /// The `model` of our chip.
    pub(super) chip: &'static str,
    pub(super) compatible: &'static str,
    pub(super) properties: &'static [Property],
    /// The property for `address_mode`, if the driver lets the node choose it.
    pub(super) address_mode: Option<&'static str>,
    /// The property for the inversion, and whether it switches that on.
    pub(super) inversion: (&'static str, bool),
    pub(super) pixels: PixelProperty,
    pub(super) has_offsets: bool,
    /// The maker's writes that the driver sends whatever the node says.
    pub(super) fixed: &'static [&'static [u8]],
}

/// How a node chooses the format of its pixels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PixelProperty {
    /// `colmod` holds the parameter of `pixel_format`.
    Colmod,
    /// `pixel-format` holds a number of `dt-bindings/display/panel.h`.
    PixelFormat,
    /// It cannot.
    None,
}

/// The ST7789V's gamma after a reset: the fields on pages 294 to 297 of its datasheet, version 1.3.
const POSITIVE_GAMMA: &[u8] =
    &[0xD0, 0x00, 0x02, 0x07, 0x0B, 0x1A, 0x31, 0x54, 0x40, 0x29, 0x12, 0x12, 0x12, 0x17];
const NEGATIVE_GAMMA: &[u8] =
    &[0xD0, 0x00, 0x02, 0x07, 0x05, 0x25, 0x2D, 0x44, 0x44, 0x1C, 0x18, 0x16, 0x1C, 0x1D];

pub(super) const BINDINGS: [Binding; 5] = [
    Binding {
        chip: "ST7789V",
        compatible: "sitronix,st7789v",
        // The driver sends `vrhs` and `vdvs` only if it has both.
        properties: &[
            ("gamma", 0x26, Number, Reset(&[0x01])),
            ("ram-param", 0xB0, Bytes(2), Reset(&[0x00, 0xF0])),
            ("rgb-param", 0xB1, Bytes(3), Reset(&[0x40, 0x02, 0x14])),
            ("porch-param", 0xB2, Bytes(5), Reset(&[0x0C, 0x0C, 0x00, 0x33, 0x33])),
            ("gctrl", 0xB7, Number, Reset(&[0x35])),
            ("vcom", 0xBB, Number, Reset(&[0x20])),
            ("lcm", 0xC0, Number, Reset(&[0x2C])),
            ("vrhs", 0xC3, Number, Reset(&[0x0B])),
            ("vdvs", 0xC4, Number, Reset(&[0x20])),
            ("pwctrl1-param", 0xD0, Bytes(2), Reset(&[0xA4, 0x81])),
            ("cmd2en-param", 0xDF, Bytes(4), Reset(&[0x5A, 0x69, 0x02, 0x00])),
            ("pvgam-param", 0xE0, Bytes(14), Reset(POSITIVE_GAMMA)),
            ("nvgam-param", 0xE1, Bytes(14), Reset(NEGATIVE_GAMMA)),
        ],
        address_mode: Some("mdac"),
        inversion: ("inversion-off", false),
        pixels: PixelProperty::Colmod,
        has_offsets: true,
        fixed: &[&[0xBA, 0x00], &[0xC6, 0x0F], &[0xC2, 0x01], &[0xC2, 0x01, 0xFF]],
    },
    Binding {
        chip: "ST7735S",
        compatible: "sitronix,st7735r",
        properties: &[
            ("frmctr1", 0xB1, Bytes(3), Optional),
            ("frmctr2", 0xB2, Bytes(3), Optional),
            ("frmctr3", 0xB3, Bytes(6), Optional),
            ("invctr", 0xB4, Number, Optional),
            ("pwctr1", 0xC0, Bytes(3), Optional),
            ("pwctr2", 0xC1, Bytes(1), Optional),
            ("pwctr3", 0xC2, Bytes(2), Optional),
            ("pwctr4", 0xC3, Bytes(2), Optional),
            ("pwctr5", 0xC4, Bytes(2), Optional),
            ("vmctr1", 0xC5, Number, Optional),
            ("caset", 0x2A, Bytes(4), Optional),
            ("raset", 0x2B, Bytes(4), Optional),
            ("gamctrp1", 0xE0, Bytes(16), Required),
            ("gamctrn1", 0xE1, Bytes(16), Required),
        ],
        address_mode: Some("madctl"),
        inversion: ("inversion-on", true),
        pixels: PixelProperty::Colmod,
        has_offsets: true,
        fixed: &[],
    },
    Binding {
        chip: "ST7796S",
        compatible: "sitronix,st7796s",
        properties: &[
            ("frmctl1", 0xB1, Bytes(2), Optional),
            ("frmctl2", 0xB2, Bytes(2), Optional),
            ("frmctl3", 0xB3, Bytes(2), Optional),
            ("bpc", 0xB5, Bytes(4), Optional),
            ("dfc", 0xB6, Bytes(3), Optional),
            ("pwr1", 0xC0, Bytes(2), Optional),
            ("pwr2", 0xC1, Number, Optional),
            ("pwr3", 0xC2, Number, Optional),
            ("vcmpctl", 0xC5, Number, Optional),
            ("pgc", 0xE0, Bytes(14), Required),
            ("ngc", 0xE1, Bytes(14), Required),
            ("doca", 0xE8, Bytes(8), Optional),
        ],
        address_mode: Some("madctl"),
        inversion: ("color-invert", true),
        pixels: PixelProperty::None,
        has_offsets: false,
        fixed: &[&[0xB4, 0x01], &[0xF0, 0xC3], &[0xF0, 0x96], &[0xF0, 0x3C], &[0xF0, 0x69]],
    },
    Binding {
        chip: "ILI9341",
        compatible: "ilitek,ili9341",
        properties: &[
            ("gamset", 0x26, Bytes(1), Optional),
            ("frmctr1", 0xB1, Bytes(2), Optional),
            ("etmod", 0xB7, Bytes(1), Optional),
            ("pwctrl1", 0xC0, Bytes(1), Optional),
            ("pwctrl2", 0xC1, Bytes(1), Optional),
            ("vmctrl1", 0xC5, Bytes(2), Optional),
            ("vmctrl2", 0xC7, Bytes(1), Optional),
            ("pwctrla", 0xCB, Bytes(5), Optional),
            ("pwctrlb", 0xCF, Bytes(3), Optional),
            ("pgamctrl", 0xE0, Bytes(15), Optional),
            ("ngamctrl", 0xE1, Bytes(15), Optional),
            ("timctrla", 0xE8, Bytes(3), Optional),
            ("timctrlb", 0xEA, Bytes(2), Optional),
            ("pwseqctrl", 0xED, Bytes(4), Optional),
            ("enable3g", 0xF2, Bytes(1), Optional),
            ("pumpratioctrl", 0xF7, Bytes(1), Optional),
        ],
        address_mode: None,
        inversion: ("display-inversion", true),
        pixels: PixelProperty::PixelFormat,
        has_offsets: false,
        fixed: &[&[0x36, 0x48]],
    },
    Binding {
        chip: "GC9A01A",
        compatible: "galaxycore,gc9x01x",
        properties: &[
            ("pwrctrl1", 0xC1, Bytes(1), Optional),
            ("pwrctrl2", 0xC3, Bytes(1), Optional),
            ("pwrctrl3", 0xC4, Bytes(1), Optional),
            ("pwrctrl4", 0xC9, Bytes(1), Optional),
            ("framerate", 0xE8, Bytes(1), Optional),
            ("gamma1", 0xF0, Bytes(6), Optional),
            ("gamma2", 0xF1, Bytes(6), Optional),
            ("gamma3", 0xF2, Bytes(6), Optional),
            ("gamma4", 0xF3, Bytes(6), Optional),
        ],
        address_mode: None,
        inversion: ("display-inversion", true),
        pixels: PixelProperty::PixelFormat,
        has_offsets: false,
        fixed: &[&[0xFE], &[0xEF]],
    },
];
