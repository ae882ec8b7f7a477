//! The symbols of supplies.

use crate::pattern::clues;

/// The symbols of the main supply, the likeliest first.
pub(crate) const MAIN_SYMBOLS: [&str; 5] = ["vdd", "vcc", "vccs", "dvdd", "vci"];

/// The names that the language keeps for itself, so that no rail may have them.
pub(crate) const RESERVED_NAMES: [&str; 2] = ["vdd", "vled"];

/// The symbols of 0 V.
pub(crate) const GROUND_SYMBOLS: [&str; 2] = ["gnd", "vss"];

clues! {
    /// A supply of the glass or of a touch panel, which is never the main one.
    NEVER_MAIN { pattern: "gh|gl|com|avdd|vs[pn]|^tp", examples: ["vgh", "vcom", "tp_vdd"] }
}
