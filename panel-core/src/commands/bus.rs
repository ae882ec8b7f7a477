//! What carries commands to a panel.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, Error as _, OutputPin};
use embedded_hal::spi::{self, Error as _, SpiDevice};

use super::Commands;

/// Sends one command. Any closure `|command: u8, data: &[u8]|` that returns a `Result` is a bus, which suits
/// DSI hosts and 8080 buses.
pub trait Bus {
    /// Why a write failed.
    type Error;

    /// Sends `command`, then `data` as its parameters, and returns when they have left.
    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;
}

/// SPI with a D/C pin, which is low for a command and high for its parameters: `spi-4` in a spec.
#[derive(Debug)]
pub struct Spi4<S, P> {
    /// The device.
    pub spi: S,
    /// The D/C pin.
    pub dc: P,
}

/// 9-bit SPI, whose first bit stands for the D/C pin: `spi-3` in a spec.
///
/// The words are packed into bytes, so any SPI peripheral will do. Chip select rises after every eight words,
/// and after up to seven bits that fill the last byte, which a panel drops.
#[derive(Debug)]
pub struct Spi3<S>(pub S);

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

impl<E, F: FnMut(u8, &[u8]) -> Result<(), E>> Bus for F {
    type Error = E;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), E> {
        self(command, data)
    }
}

impl<S, P: OutputPin> Spi4<S, P> {
    pub(super) fn select(&mut self, is_data: bool) -> Result<(), SpiError> {
        self.dc.set_state(is_data.into()).map_err(|error| SpiError::Pin(error.kind()))
    }
}

impl<S: SpiDevice, P: OutputPin> Bus for Spi4<S, P> {
    type Error = SpiError;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
        for (is_data, bytes) in [(false, &[command][..]), (true, data)] {
            if !bytes.is_empty() {
                self.select(is_data)?;
                self.spi.write(bytes).map_err(|error| SpiError::Spi(error.kind()))?;
            }
        }
        Ok(())
    }
}

/// Up to eight 9-bit words in nine bytes.
pub(super) struct Packet {
    bytes: [u8; 9],
    words: usize,
}

impl Packet {
    pub(super) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..=self.words).unwrap_or(&self.bytes)
    }
}

pub(super) fn packets(command: u8, data: &[u8]) -> impl Iterator<Item = Packet> {
    let parameters = data.iter().map(|&byte| 0x100 | u16::from(byte));
    let mut words = [u16::from(command)].into_iter().chain(parameters);
    core::iter::from_fn(move || {
        let mut packet = Packet { bytes: [0; 9], words: 0 };
        for (i, word) in (0..8).zip(&mut words) {
            let [first, second] = (word << (7 - i)).to_be_bytes();
            packet.bytes[i] |= first;
            packet.bytes[i + 1] = second;
            packet.words += 1;
        }
        (packet.words > 0).then_some(packet)
    })
}

impl<S: SpiDevice> Bus for Spi3<S> {
    type Error = SpiError;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
        packets(command, data)
            .try_for_each(|packet| self.0.write(packet.as_bytes()))
            .map_err(|error| SpiError::Spi(error.kind()))
    }
}

impl Commands<'_> {
    /// Sends each write, and waits after it. It stops at the first failure.
    pub fn send<B: Bus>(&self, bus: &mut B, delay: &mut impl DelayNs) -> Result<(), B::Error> {
        for write in self {
            bus.send(write.command, write.data)?;
            delay.delay_us(write.wait_us);
        }
        Ok(())
    }
}
