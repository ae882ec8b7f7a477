//! The display controllers that outputs can be made for.

use std::{fmt, str::FromStr};

use panel_core::Controller;

use crate::text::{printable, suggest};

/// A display controller whose limits and polarities are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Host {
    /// [`Controller::STM32_LTDC`].
    Stm32Ltdc,
    /// [`Controller::ESP32_S3`].
    Esp32S3,
    /// [`Controller::NXP_ELCDIF`].
    NxpElcdif,
    /// [`Controller::RASPBERRYPI_DPI`].
    RaspberrypiDpi,
    /// [`Controller::RASPBERRYPI4_HDMI`].
    Raspberrypi4Hdmi,
}

impl Host {
    /// Every host.
    pub const ALL: &'static [Self] = &[
        Self::Stm32Ltdc,
        Self::Esp32S3,
        Self::NxpElcdif,
        Self::RaspberrypiDpi,
        Self::Raspberrypi4Hdmi,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stm32Ltdc => "stm32-ltdc",
            Self::Esp32S3 => "esp32-s3",
            Self::NxpElcdif => "nxp-elcdif",
            Self::RaspberrypiDpi => "raspberrypi-dpi",
            Self::Raspberrypi4Hdmi => "raspberrypi4-hdmi",
        }
    }

    /// Its limits.
    pub fn controller(self) -> Controller {
        match self {
            Self::Stm32Ltdc => Controller::STM32_LTDC,
            Self::Esp32S3 => Controller::ESP32_S3,
            Self::NxpElcdif => Controller::NXP_ELCDIF,
            Self::RaspberrypiDpi => Controller::RASPBERRYPI_DPI,
            Self::Raspberrypi4Hdmi => Controller::RASPBERRYPI4_HDMI,
        }
    }

    /// The host that a device tree's label or `compatible` stands for.
    #[doc(hidden)]
    pub fn of_node(name: &str) -> Option<Self> {
        match name.trim_start_matches('&') {
            "ltdc" | "st,stm32-ltdc" => Some(Self::Stm32Ltdc),
            "nxp,imx-elcdif" => Some(Self::NxpElcdif),
            _ => None,
        }
    }

    /// Whether Zephyr's driver inverts `de-active` and `pixelclk-active`, or `None` if that is not
    /// known.
    ///
    /// `display_stm32_ltdc.c` sets `DEPOL` and `PCPOL` for a 1. Linux's `ltdc.c` sets them for a
    /// low data enable, and for data driven on the falling edge. `display_mcux_elcdif.c` follows
    /// the binding.
    #[doc(hidden)]
    pub fn zephyr_inverts(self) -> Option<bool> {
        match self {
            Self::Stm32Ltdc => Some(true),
            Self::NxpElcdif => Some(false),
            Self::Esp32S3 | Self::RaspberrypiDpi | Self::Raspberrypi4Hdmi => None,
        }
    }
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Host {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names: Vec<&str> = Self::ALL.iter().map(|host| host.name()).collect();
        let found = Self::ALL.iter().find(|host| host.name() == name);
        found.copied().ok_or_else(|| printable(&suggest(name, &names)))
    }
}
