//! The things that a panel's commands can be connected to.

use embedded_hal::digital::OutputPin;

use super::lines::{Connected, Lines, Reply, Request};
use super::{BusField, Cause};
#[cfg(feature = "async")]
use crate::commands::AsyncBus;
use crate::commands::{Bus, Spi3, Spi4, dcs};

/// Any [`Bus`] as the `commands` of a wiring, such as a closure that calls a DSI host. Its error is that of the hooks.
#[derive(Debug)]
pub struct Host<B>(pub B);

/// A [`Host`] for the async sequencer.
#[cfg(feature = "async")]
#[derive(Debug)]
pub struct AsyncHost<B>(pub B);

/// The command and the parameters that a request stands for. A brightness of `bits` bits is kept in `room`.
fn write<E>(request: Request, bits: u8, room: &mut [u8; 2]) -> Result<(u8, &[u8]), Cause<E>> {
    let full = u16::MAX >> (16 - bits);
    let level = match request {
        Request::Send(command, data) => return Ok((command, data)),
        Request::Dim(duty) => duty.count(full).ok_or(Cause::PwmTooCoarse)?,
        Request::On => full,
        Request::Off | Request::Read => 0,
    };
    *room = level.to_be_bytes();
    Ok((dcs::BRIGHTNESS, &room[usize::from(bits <= 8)..]))
}

macro_rules! spi_buses {
    ($([$($pin:tt)*] $bus:ty;)*) => {$(
        impl<S, $($pin)* const BITS: u8> Connected for BusField<$bus, BITS> {
            type Error<Otherwise> = Otherwise;
        }

        impl<E, S: embedded_hal::spi::SpiDevice, $($pin)* const BITS: u8> Lines<E>
            for BusField<$bus, BITS>
        {
            fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
                let mut room = [0; 2];
                let (command, data) = write(request, BITS, &mut room)?;
                Bus::send(&mut self.0, command, data).map(|()| None).map_err(Cause::Spi)
            }
        }

        #[cfg(feature = "async")]
        impl<E, S: embedded_hal_async::spi::SpiDevice, $($pin)* const BITS: u8> super::AsyncLines<E>
            for BusField<$bus, BITS>
        {
            async fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
                let mut room = [0; 2];
                let (command, data) = write(request, BITS, &mut room)?;
                AsyncBus::send(&mut self.0, command, data).await.map(|()| None).map_err(Cause::Spi)
            }
        }
    )*};
}

spi_buses! {
    [P: OutputPin,] Spi4<S, P>;
    [] Spi3<S>;
}

impl<B: Bus, const BITS: u8> Connected for BusField<Host<B>, BITS> {
    type Error<Otherwise> = B::Error;
}

impl<B: Bus, const BITS: u8> Lines<B::Error> for BusField<Host<B>, BITS> {
    fn ask(&mut self, _: u8, request: Request) -> Reply<B::Error> {
        let mut room = [0; 2];
        let (command, data) = write(request, BITS, &mut room)?;
        self.0.0.send(command, data).map(|()| None).map_err(Cause::Hook)
    }
}

#[cfg(feature = "async")]
impl<B: Bus, const BITS: u8> super::AsyncLines<B::Error> for BusField<Host<B>, BITS> {
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<B::Error> {
        Lines::ask(self, signal, request)
    }
}

#[cfg(feature = "async")]
impl<B: AsyncBus, const BITS: u8> Connected for BusField<AsyncHost<B>, BITS> {
    type Error<Otherwise> = B::Error;
}

#[cfg(feature = "async")]
impl<B: AsyncBus, const BITS: u8> super::AsyncLines<B::Error> for BusField<AsyncHost<B>, BITS> {
    async fn ask(&mut self, _: u8, request: Request) -> Reply<B::Error> {
        let mut room = [0; 2];
        let (command, data) = write(request, BITS, &mut room)?;
        self.0.0.send(command, data).await.map(|()| None).map_err(Cause::Hook)
    }
}
