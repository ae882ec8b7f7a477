//! The words of MIPI DSI and DBI.

/// How a pixel is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pixels {
    /// Eight bits a colour.
    Rgb888,
    /// Six bits a colour, each in a byte.
    Rgb666,
    /// Six bits a colour, with no padding.
    Rgb666Packed,
    /// Five bits of red and blue, and six of green.
    Rgb565,
}

impl Pixels {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Rgb888, Self::Rgb666, Self::Rgb666Packed, Self::Rgb565];

    /// The name in specs.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rgb888 => "rgb888",
            Self::Rgb666 => "rgb666",
            Self::Rgb666Packed => "rgb666-packed",
            Self::Rgb565 => "rgb565",
        }
    }

    /// The bits that a pixel takes on the wire.
    pub const fn bits(self) -> u8 {
        match self {
            Self::Rgb888 | Self::Rgb666 => 24,
            Self::Rgb666Packed => 18,
            Self::Rgb565 => 16,
        }
    }
}

/// The order in which a controller must drive the subpixels of its glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ColorOrder {
    /// Red first.
    Rgb,
    /// Blue first, which is bit 3 of `address_mode`.
    Bgr,
}

impl ColorOrder {
    #[doc(hidden)]
    pub const ALL: [Self; 2] = [Self::Rgb, Self::Bgr];

    /// The name in specs.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rgb => "rgb",
            Self::Bgr => "bgr",
        }
    }
}

/// How a DSI host sends the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Traffic {
    /// Video, with each line sent faster than the pixel clock.
    Burst,
    /// Video, with packets for both ends of each sync pulse.
    SyncPulse,
    /// Video, with a packet for the start of each sync pulse.
    SyncEvent,
    /// Writes to the panel's own memory.
    Command,
}

impl Traffic {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Burst, Self::SyncPulse, Self::SyncEvent, Self::Command];

    /// The name in specs.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Burst => "burst",
            Self::SyncPulse => "sync-pulse",
            Self::SyncEvent => "sync-event",
            Self::Command => "command",
        }
    }
}

/// A bus for commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusKind {
    /// SPI with a D/C pin.
    Spi4,
    /// 9-bit SPI.
    Spi3,
    /// An 8080 bus of 8 lines.
    Parallel8,
    /// An 8080 bus of 16 lines.
    Parallel16,
}

impl BusKind {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Spi4, Self::Spi3, Self::Parallel8, Self::Parallel16];

    /// The name in specs.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Spi4 => "spi-4",
            Self::Spi3 => "spi-3",
            Self::Parallel8 => "8080-8",
            Self::Parallel16 => "8080-16",
        }
    }
}
