//! What carries commands to a panel.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, SpiDevice};

use super::{Commands, HalError, SpiError};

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

/// An SPI bus that keeps the HAL's own errors. [`Spi4::map_err`] and [`Spi3::map_err`] make one.
#[derive(Debug)]
pub struct MapErr<B, F> {
    /// The bus.
    pub bus: B,
    pub(super) convert: F,
}

/// The errors of an [`Spi4`] with the device `S` and the pin `P`.
pub(super) type Spi4Error<S, P> =
    HalError<<S as spi::ErrorType>::Error, <P as digital::ErrorType>::Error>;

impl<S: spi::ErrorType, P: digital::ErrorType> Spi4<S, P> {
    /// The same bus, whose error is what `convert` makes of the HAL's own. `|error| error` keeps it as it is.
    pub fn map_err<E, F: FnMut(Spi4Error<S, P>) -> E>(self, convert: F) -> MapErr<Self, F> {
        MapErr { bus: self, convert }
    }
}

impl<S: spi::ErrorType> Spi3<S> {
    /// The same bus, whose error is what `convert` makes of the HAL's own. `|error| error` keeps it as it is.
    pub fn map_err<E, F: FnMut(HalError<S::Error>) -> E>(self, convert: F) -> MapErr<Self, F> {
        MapErr { bus: self, convert }
    }
}

impl<E, F: FnMut(u8, &[u8]) -> Result<(), E>> Bus for F {
    type Error = E;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), E> {
        self(command, data)
    }
}

impl<S: SpiDevice, P: OutputPin> Spi4<S, P> {
    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Spi4Error<S, P>> {
        for (is_data, bytes) in [(false, &[command][..]), (true, data)] {
            if !bytes.is_empty() {
                self.dc.set_state(is_data.into()).map_err(HalError::Pin)?;
                self.spi.write(bytes).map_err(HalError::Spi)?;
            }
        }
        Ok(())
    }
}

impl<S: SpiDevice, P: OutputPin> Bus for Spi4<S, P> {
    type Error = SpiError;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
        self.write(command, data).map_err(|error| error.kind())
    }
}

impl<S: SpiDevice, P: OutputPin, E, F: FnMut(Spi4Error<S, P>) -> E> Bus for MapErr<Spi4<S, P>, F> {
    type Error = E;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), E> {
        self.bus.write(command, data).map_err(&mut self.convert)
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

impl<S: SpiDevice> Spi3<S> {
    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), HalError<S::Error>> {
        packets(command, data)
            .try_for_each(|packet| self.0.write(packet.as_bytes()))
            .map_err(HalError::Spi)
    }
}

impl<S: SpiDevice> Bus for Spi3<S> {
    type Error = SpiError;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
        self.write(command, data).map_err(|error| error.kind())
    }
}

impl<S: SpiDevice, E, F: FnMut(HalError<S::Error>) -> E> Bus for MapErr<Spi3<S>, F> {
    type Error = E;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), E> {
        self.bus.write(command, data).map_err(&mut self.convert)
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
