//! The buses, for async drivers.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::Error as _;
use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};

use super::Commands;
use super::bus::{Spi3, Spi4, SpiError, packets};

/// [`Bus`](super::Bus) for async drivers. Any closure `async |command: u8, data: &[u8]|` that returns a `Result` is one.
#[allow(async_fn_in_trait, reason = "the futures are `Send` whenever the drivers' are")]
pub trait AsyncBus {
    /// Why a write failed.
    type Error;

    /// Sends `command`, then `data` as its parameters, and returns when they have left.
    async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;
}

impl<E, F: AsyncFnMut(u8, &[u8]) -> Result<(), E>> AsyncBus for F {
    type Error = E;

    async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), E> {
        self(command, data).await
    }
}

impl<S: SpiDevice, P: OutputPin> AsyncBus for Spi4<S, P> {
    type Error = SpiError;

    async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
        for (is_data, bytes) in [(false, &[command][..]), (true, data)] {
            if !bytes.is_empty() {
                self.select(is_data)?;
                self.spi.write(bytes).await.map_err(|error| SpiError::Spi(error.kind()))?;
            }
        }
        Ok(())
    }
}

impl<S: SpiDevice> AsyncBus for Spi3<S> {
    type Error = SpiError;

    async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
        for packet in packets(command, data) {
            self.0.write(packet.as_bytes()).await.map_err(|error| SpiError::Spi(error.kind()))?;
        }
        Ok(())
    }
}

impl Commands<'_> {
    /// [`send`](Self::send) for async drivers.
    pub async fn send_async<B: AsyncBus>(
        &self,
        bus: &mut B,
        delay: &mut impl DelayNs,
    ) -> Result<(), B::Error> {
        for write in self {
            bus.send(write.command, write.data).await?;
            delay.delay_us(write.wait_us).await;
        }
        Ok(())
    }
}
