//! Why a write over SPI failed.

use core::{convert::Infallible, fmt};

use embedded_hal::{digital, spi};

/// Why a write over SPI failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpiError {
    /// The device failed.
    Spi(spi::ErrorKind),
    /// The D/C pin failed.
    Pin(digital::ErrorKind),
}

impl fmt::Display for SpiError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spi(kind) => write!(f, "SPI failed: {kind}"),
            Self::Pin(kind) => write!(f, "the D/C pin failed: {kind}"),
        }
    }
}

impl core::error::Error for SpiError {}

/// Why a write over SPI failed, in the HAL's own words. `S` is the device's error, and `P` the D/C pin's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum HalError<S, P = Infallible> {
    /// The device failed.
    Spi(S),
    /// The D/C pin failed.
    Pin(P),
}

impl<S: fmt::Debug, P: fmt::Debug> fmt::Display for HalError<S, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spi(error) => write!(f, "SPI failed: {error:?}"),
            Self::Pin(error) => write!(f, "the D/C pin failed: {error:?}"),
        }
    }
}

impl<S: fmt::Debug, P: fmt::Debug> core::error::Error for HalError<S, P> {}

impl<S: spi::Error, P: digital::Error> HalError<S, P> {
    pub(super) fn kind(&self) -> SpiError {
        match self {
            Self::Spi(error) => SpiError::Spi(error.kind()),
            Self::Pin(error) => SpiError::Pin(error.kind()),
        }
    }
}
