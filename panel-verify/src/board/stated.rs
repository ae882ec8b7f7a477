//! What the user says of a board.

use panel_compiler::Host;
use panel_core::{Hertz, Mapping, Volts};
use panel_import::Options;

/// What the user says of a board, beside its files.
#[derive(Clone, Debug, Default)]
pub struct Stated {
    /// Which of a file's panels to judge.
    pub panel: Option<String>,
    /// The macros and the include folders that its files are built with.
    pub build: Options,
    /// The display controller.
    pub host: Option<Host>,
    /// The panel's supply.
    pub vdd: Option<Volts>,
    /// The backlight's supply.
    pub vled: Option<Volts>,
    /// Further supplies, by the names of their `rail` rows.
    pub rails: Vec<(String, Volts)>,
    /// The high level of the board's outputs.
    pub logic: Option<Volts>,
    /// The frequency of the backlight's PWM.
    pub pwm: Option<Hertz>,
    /// The host's order of bits on LVDS.
    pub mapping: Option<Mapping>,
    /// The host's LVDS links.
    pub links: Option<u8>,
    /// The data lines of a parallel bus that the board wires to the panel.
    pub bits: Option<u8>,
}
