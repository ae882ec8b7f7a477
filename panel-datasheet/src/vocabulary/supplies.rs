//! The symbols of supplies.

use crate::pattern::clues;

/// The symbols of the main supply, the likeliest first.
pub(crate) const MAIN_SYMBOLS: [&str; 5] = ["vdd", "vcc", "vccs", "dvdd", "vci"];

/// The symbols of the supply that the inputs' levels follow.
pub(crate) const IO_SYMBOLS: &[&str] = &["iovcc", "iovdd", "vddi", "vddio", "vccio", "vio"];

/// Symbols that one sheet may use for one supply, the first in its tables and another on its pins.
pub(crate) const SYNONYMS: [&[&str]; 2] =
    [IO_SYMBOLS, &["vdd", "vcc", "vci", "vccs", "dvdd", "vlcd", "lcdvdd", "lcdvcc", "vin"]];

/// Words that name a supply that has no symbol.
pub(crate) const NAMING_WORDS: [&str; 4] = ["analog", "logic", "digital", "interface"];

/// The names that the language keeps for itself, so that no rail may have them.
pub(crate) const RESERVED_NAMES: [&str; 2] = ["vdd", "vled"];

/// Of several supplies, one with more volts than this drives the glass, whatever its symbol.
pub(crate) const HIGHEST_LOGIC_SUPPLY: f64 = 6.0;

/// The symbols of 0 V.
pub(crate) const GROUND_SYMBOLS: [&str; 2] = ["gnd", "vss"];

clues! {
    /// A supply of the glass or of a touch panel, which is never the main one.
    NEVER_MAIN {
        pattern: "gh|gl|com|avdd|ee|vs[pn]|^c?tp|_tp|ddc|edid|touch|^el|^von|^voff",
        examples: ["vgh", "vcom", "tp_vdd"],
    }
    /// The symbol of a supply, among other words.
    SUPPLY_SYMBOL {
        pattern: r"\b(io|[ad])?v(cc|dd|ci|gh|gl|com|sp|sn|ee|lcd)\w{0,3}\b",
        examples: ["supply voltage (vddi)"],
    }
    /// The supply of the EDID's memory.
    DDC { pattern: r"\bddc\b|edid", examples: ["ddc 3.3 v power"] }
    /// A supply of the touch panel.
    TOUCH { pattern: r"touch|\bc?tp\b", examples: ["touch ic supply"] }
}
