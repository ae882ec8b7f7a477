//! The buses, for async drivers.

use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};

use super::bus::{MapErr, Spi3, Spi4, Spi4Error, packets};
use super::{Commands, HalError, SpiError};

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

impl<S: SpiDevice, P: OutputPin> Spi4<S, P> {
    async fn write_async(&mut self, command: u8, data: &[u8]) -> Result<(), Spi4Error<S, P>> {
        for (is_data, bytes) in [(false, &[command][..]), (true, data)] {
            if !bytes.is_empty() {
                self.dc.set_state(is_data.into()).map_err(HalError::Pin)?;
                self.spi.write(bytes).await.map_err(HalError::Spi)?;
            }
        }
        Ok(())
    }
}

impl<S: SpiDevice> Spi3<S> {
    async fn write_async(&mut self, command: u8, data: &[u8]) -> Result<(), HalError<S::Error>> {
        for packet in packets(command, data) {
            self.0.write(packet.as_bytes()).await.map_err(HalError::Spi)?;
        }
        Ok(())
    }
}

macro_rules! spi_buses {
    ($([$($pin:tt)*] $bus:ty, $error:ty;)*) => {$(
        impl<S: SpiDevice, $($pin)*> AsyncBus for $bus {
            type Error = SpiError;

            async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), SpiError> {
                self.write_async(command, data).await.map_err(|error| error.kind())
            }
        }

        impl<S: SpiDevice, $($pin)* E, F: FnMut($error) -> E> AsyncBus for MapErr<$bus, F> {
            type Error = E;

            async fn send(&mut self, command: u8, data: &[u8]) -> Result<(), E> {
                self.bus.write_async(command, data).await.map_err(&mut self.convert)
            }
        }
    )*};
}

spi_buses! {
    [P: OutputPin,] Spi4<S, P>, Spi4Error<S, P>;
    [] Spi3<S>, HalError<S::Error>;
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
