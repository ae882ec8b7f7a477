//! The things that a panel's commands can be connected to.

use embedded_hal::{digital::OutputPin, spi::ErrorType};

use super::lines::{Connected, Lines, Reply, Request};
use super::{BusField, Cause};
#[cfg(feature = "async")]
use crate::commands::AsyncBus;
use crate::commands::{Bus, HalError, MapErr, Spi3, Spi4, dcs};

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

/// Gives one kind of bus its `ask`, blocking or async. It serves the fields that allow its kind of SPI.
macro_rules! carries {
    ([$($generics:tt)*] $field:ty, |$wired:ident| $bus:expr, $cause:path, where $($bound:tt)*) => {
        impl<E, const BITS: u8, $($generics)*> Lines<E> for $field
        where
            $($bound)*
        {
            fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
                let mut room = [0; 2];
                let (command, data) = write(request, BITS, &mut room)?;
                let $wired = &mut self.0;
                Bus::send($bus, command, data).map(|()| None).map_err($cause)
            }
        }
    };
    (async [$($generics:tt)*] $field:ty, |$wired:ident| $bus:expr, $cause:path, where $($bound:tt)*) => {
        #[cfg(feature = "async")]
        impl<E, const BITS: u8, $($generics)*> super::AsyncLines<E> for $field
        where
            $($bound)*
        {
            async fn ask(&mut self, _: u8, request: Request) -> Reply<E> {
                let mut room = [0; 2];
                let (command, data) = write(request, BITS, &mut room)?;
                let $wired = &mut self.0;
                AsyncBus::send($bus, command, data).await.map(|()| None).map_err($cause)
            }
        }
    };
}

macro_rules! spi_buses {
    ($([$($pin:tt)*] $bus:ty, $hal_error:ty, $spi4:tt, $spi3:tt;)*) => {$(
        impl<S, $($pin)* const BITS: u8, const OTHER: bool> Connected
            for BusField<$bus, BITS, $spi4, $spi3>
        {
            type Error<Otherwise> = Otherwise;
        }

        impl<S: ErrorType, $($pin)* E, F, const BITS: u8, const OTHER: bool> Connected
            for BusField<MapErr<$bus, F>, BITS, $spi4, $spi3>
        where
            F: FnMut($hal_error) -> E,
        {
            type Error<Otherwise> = E;
        }

        carries!([S, $($pin)* const OTHER: bool] BusField<$bus, BITS, $spi4, $spi3>,
            |bus| bus, Cause::Spi, where S: embedded_hal::spi::SpiDevice);
        carries!(async [S, $($pin)* const OTHER: bool] BusField<$bus, BITS, $spi4, $spi3>,
            |bus| bus, Cause::Spi, where S: embedded_hal_async::spi::SpiDevice);
        carries!([S, $($pin)* F, const OTHER: bool] BusField<MapErr<$bus, F>, BITS, $spi4, $spi3>,
            |bus| bus, Cause::Bus, where MapErr<$bus, F>: Bus<Error = E>);
        carries!(async [S, $($pin)* F, const OTHER: bool] BusField<MapErr<$bus, F>, BITS, $spi4, $spi3>,
            |bus| bus, Cause::Bus, where MapErr<$bus, F>: AsyncBus<Error = E>);
    )*};
}

spi_buses! {
    [P: OutputPin,] Spi4<S, P>, HalError<S::Error, P::Error>, true, OTHER;
    [] Spi3<S>, HalError<S::Error>, OTHER, true;
}

impl<B: Bus, const BITS: u8, const SPI4: bool, const SPI3: bool> Connected
    for BusField<Host<B>, BITS, SPI4, SPI3>
{
    type Error<Otherwise> = B::Error;
}

carries!([B, const SPI4: bool, const SPI3: bool] BusField<Host<B>, BITS, SPI4, SPI3>,
    |host| &mut host.0, Cause::Hook, where B: Bus<Error = E>);

#[cfg(feature = "async")]
impl<B: Bus, const BITS: u8, const SPI4: bool, const SPI3: bool> super::AsyncLines<B::Error>
    for BusField<Host<B>, BITS, SPI4, SPI3>
{
    async fn ask(&mut self, signal: u8, request: Request) -> Reply<B::Error> {
        Lines::ask(self, signal, request)
    }
}

#[cfg(feature = "async")]
impl<B: AsyncBus, const BITS: u8, const SPI4: bool, const SPI3: bool> Connected
    for BusField<AsyncHost<B>, BITS, SPI4, SPI3>
{
    type Error<Otherwise> = B::Error;
}

carries!(async [B, const SPI4: bool, const SPI3: bool] BusField<AsyncHost<B>, BITS, SPI4, SPI3>,
    |host| &mut host.0, Cause::Hook, where B: AsyncBus<Error = E>);
