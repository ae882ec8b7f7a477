//! What to write, and the board's part in it.

use std::{fmt, str::FromStr};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::host::Host;
use crate::diagnostic::{Check, Diagnostic};
use crate::text::{printable, suggest};

macro_rules! formats {
    ($($(#[$gate:meta])? $variant:ident $name:literal $extension:literal $doc:literal)*) => {
        /// An output format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$gate])? #[doc = $doc] $variant,)*
        }

        impl Format {
            /// Every format that this build of the crate writes.
            pub const ALL: &'static [Self] = &[$($(#[$gate])? Self::$variant),*];

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $($(#[$gate])? Self::$variant => $name,)*
                }
            }

            /// The end of a file's name, without the dot.
            pub fn extension(self) -> &'static str {
                match self {
                    $($(#[$gate])? Self::$variant => $extension,)*
                }
            }
        }
    };
}

formats! {
    Bin "bin" "bin" "The EDID's bytes."
    Hex "hex" "hex" "The EDID as hex text, 16 bytes a line."
    #[cfg(feature = "export")] Ihex "ihex" "ihex" "The EDID as Intel HEX."
    Rust "rust" "rs" "The code that `panel!` expands to."
    #[cfg(feature = "export")] C "c" "h" "A header for C11 and C++."
    #[cfg(feature = "export")] Dts "dts" "dtsi" "Linux device tree nodes."
    #[cfg(feature = "export")] Zephyr "zephyr" "overlay" "A Zephyr device tree overlay."
    #[cfg(feature = "export")] Linux "linux" "c" "An entry for Linux's `panel-simple.c` or \
         `panel-edp.c`."
    Modeline "modeline" "modeline" "An X11 modeline for each mode."
    #[cfg(feature = "json")] Json "json" "json" "The whole model."
    #[cfg(feature = "export")] MipiDbi "mipi-dbi" "dbi.bin"
        "The firmware file of Linux's `panel-mipi-dbi`."
    #[cfg(feature = "export")] Adafruit "adafruit" "adafruit.h"
        "The lists of commands, for `displayInit` of Adafruit's `ST77xx` library."
    #[cfg(feature = "export")] ArduinoGfx "arduino-gfx" "arduino-gfx.h"
        "The lists of commands, for `batchOperation` of `Arduino_GFX`."
    #[cfg(feature = "export")] LovyanGfx "lovyangfx" "lovyangfx.h"
        "The lists of commands, for `getInitCommands` of `LovyanGFX`."
    #[cfg(feature = "export")] TftEspi "tft-espi" "tft-espi.h"
        "The commands that start the panel, as an init file of `TFT_eSPI`."
    #[cfg(feature = "export")] CircuitPython "circuitpython" "py"
        "The lists of commands, for `BusDisplay` of `CircuitPython`."
    #[cfg(feature = "export")] Esphome "esphome" "yaml"
        "The commands that start the panel, as the `init_sequence` of `ESPHome`."
}

impl Format {
    /// Whether the output is the EDID and nothing else.
    #[doc(hidden)]
    pub fn is_edid_image(self) -> bool {
        matches!(self.name(), "bin" | "hex" | "ihex")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = || Self::ALL.iter().map(|format| format.name()).collect::<Vec<_>>();
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.name() == name)
            .ok_or_else(|| printable(&suggest(name, &names())))
    }
}

/// Which EDID to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdidChoice {
    /// The spec's `edid` block, byte for byte. For a spec without one, the conformant EDID.
    #[default]
    Datasheet,
    /// An EDID 1.4 made from the spec's figures, which keeps to the standard.
    Conformant,
}

/// How to write an output. Start from [`Options::default`]; a format ignores what is not for it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The EDID in `bin`, `hex`, `ihex`, `c` and `json`.
    pub edid: EdidChoice,
    /// The size in bytes to fill `bin`, `hex` and `ihex` up to, with 0xFF.
    pub pad: Option<u16>,
    /// What to name types, constants and labels after. Default: the spec's file name.
    pub name: Option<String>,
    /// The crate that Rust output takes its types from. Default: `panel_core`.
    pub runtime_crate: Option<String>,
    /// The panel's `compatible` string. Default: `maker,model`, or for Zephyr on SPI that of the
    /// spec's chip.
    pub compatible: Option<String>,
    /// The label of the panel's regulator. Default: `panel_vdd`.
    pub supply: Option<String>,
    /// The label of the backlight's regulator. Default: `panel_vled`.
    pub backlight_supply: Option<String>,
    /// The PWM controller's label and channel. Default: `pwm0 0`.
    pub pwm: Option<String>,
    /// The backlight's enable GPIO: a label and its cells, such as `gpio1 5 0`. Default: none.
    pub backlight_gpio: Option<String>,
    /// The label of the host's endpoint for each link. Default: `display_out`, `display_out2` and
    /// so on.
    pub endpoints: Vec<String>,
    /// The label of the node to extend: the display controller in a Zephyr overlay (default
    /// `lcdif`), or the AUX bus of an eDP panel (default `edp_aux_bus`), or the host of a DSI or
    /// SPI panel (default `dsi0` or `spi0`).
    pub controller: Option<String>,
    /// The reset pin of a DSI or SPI panel: a label and its cells. Default: `gpio0 0 1` for DSI and
    /// for Zephyr, which take the pin as active low, and `gpio0 0 0` for SPI in Linux.
    pub reset_gpio: Option<String>,
    /// The D/C pin of an SPI panel. Default: `gpio0 1 0`.
    pub dc_gpio: Option<String>,
    /// The display controller. The first mode must be within its limits, and a Zephyr overlay has
    /// its polarities.
    pub host: Option<Host>,
    /// Whether the `dts` node is for the `linux` output in `panel-simple.c`, and not for a generic
    /// driver.
    pub panel_simple: bool,
}

/// Whether `text` is a name in C, Rust and device trees alike.
pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

impl Options {
    /// The host that is named, or that the controller's label implies.
    pub(super) fn known_host(&self) -> Option<Host> {
        self.host.or_else(|| Host::of_node(self.controller.as_deref()?))
    }

    pub(crate) fn runtime_path(&self) -> Result<TokenStream, Diagnostic> {
        let name = self.runtime_crate.as_deref().unwrap_or("panel_core").replace('-', "_");
        if is_identifier(&name) {
            let name = format_ident!("{name}");
            Ok(quote!(::#name))
        } else {
            Err(Diagnostic::general(Check::Schema, format!("`{name}` is not a crate's name")))
        }
    }
}
