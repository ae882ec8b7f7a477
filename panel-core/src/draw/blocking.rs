//! A panel as a model of `mipidsi`.

use core::convert::Infallible;

use ::mipidsi::dcs::SetAddressMode;
use ::mipidsi::interface::{Interface, InterfacePixelFormat, ParallelInterface};
use ::mipidsi::models::{self, ModelInitError};
use ::mipidsi::options::{ColorInversion, ModelOptions, Orientation};
use ::mipidsi::{Builder, Display, InitError, NoResetPin};
use embedded_hal::delay::DelayNs;

use super::model::{Color, Colored, KeptReset, Model, NoDelay, options_for};
use super::{Drawable, StartsAlone};
use crate::commands::{Bus, Paced, dcs};

options_for!(mipidsi, where
    Model<P, LIT>: models::Model<ColorFormat: InterfacePixelFormat<I::Word>>,
);

/// A `mipidsi` builder that has the size, the offset, the colours and the commands of `panel`.
///
/// Its `init` resets the panel and sends the spec's lists. The supplies and the backlight are yours to switch.
/// An orientation counts from the picture that the spec describes.
pub fn mipidsi<P: StartsAlone<Depth: Colored>, I: Interface>(
    _panel: P,
    interface: I,
) -> Builder<I, Model<P>, NoResetPin>
where
    Color<P>: InterfacePixelFormat<I::Word>,
{
    builder(interface)
}

type Lit<P, I> = Display<I, Model<P, true>, KeptReset>;

/// A `mipidsi` display on a panel that a sequencer has started. It sends one command, `address_mode`.
///
/// Make `interface` from the sequencer's [`bus_mut`](crate::sequencer::Sequencer::bus_mut).
pub fn mipidsi_lit<P: Drawable<Depth: Colored>, I: Interface>(
    _panel: P,
    interface: I,
    orientation: Orientation,
) -> Result<Lit<P, I>, InitError<I::Error, Infallible>>
where
    Color<P>: InterfacePixelFormat<I::Word>,
{
    builder(interface).orientation(orientation).reset_pin(KeptReset).init(&mut NoDelay)
}

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

/// Sends `list` up to its first failure, and waits out the gap after its last sleep command.
fn send<I: Interface>(
    mut list: Paced<'_>,
    bus: &mut I,
    delay: &mut impl DelayNs,
) -> Result<(), I::Error> {
    let mut result = Ok(());
    while result.is_ok()
        && let Some(write) = list.next_write()
    {
        result = bus.send_command(write.command, write.data);
        delay.delay_us(write.wait_us);
    }
    delay.delay_us(list.owed_us());
    result
}

/// The items that are the same whoever has started the panel.
macro_rules! shared_items {
    () => {
        type ColorFormat = Color<P>;
        const FRAMEBUFFER_SIZE: (u16, u16) = Self::MEMORY;

        fn update_options<I: Interface>(
            &self,
            bus: &mut I,
            options: &ModelOptions,
        ) -> Result<(), I::Error> {
            bus.send_command(dcs::ADDRESS_MODE, &address_mode::<P>(options))
        }

        fn sleep<I: Interface, D: DelayNs>(bus: &mut I, delay: &mut D) -> Result<(), I::Error> {
            delay.delay_us(const { P::__LAYOUT.rest_us });
            send(Self::SLEEP, bus, delay)
        }

        fn wake<I: Interface, D: DelayNs>(bus: &mut I, delay: &mut D) -> Result<(), I::Error> {
            send(Self::WAKE, bus, delay)
        }

        fn set_vertical_scroll_region<I: Interface>(
            bus: &mut I,
            top: u16,
            bottom: u16,
        ) -> Result<(), I::Error> {
            bus.send_command(dcs::SCROLL_AREA, Self::scroll_area(top, bottom).as_flattened())
        }
    };
}

impl<P: StartsAlone<Depth: Colored>> models::Model for Model<P> {
    const RESET_DURATION: u32 = P::__START.pulse_us;

    shared_items!();

    fn init<D: DelayNs, I: Interface>(
        &mut self,
        bus: &mut I,
        delay: &mut D,
        options: &ModelOptions,
    ) -> Result<SetAddressMode, ModelInitError<I::Error>> {
        delay.delay_us(const { P::__START.after_reset_us });
        for (list, after_us) in const { P::__START.lists } {
            for write in list {
                bus.send_command(write.command, write.data)?;
                delay.delay_us(write.wait_us);
            }
            delay.delay_us(*after_us);
        }
        if let Some(command) = Self::inversion(options.invert_colors == ColorInversion::Inverted) {
            bus.send_command(command, &[])?;
        }
        self.update_options(bus, options)?;
        Ok(options.into())
    }
}

impl<P: Drawable<Depth: Colored>> models::Model for Model<P, true> {
    shared_items!();

    fn init<D: DelayNs, I: Interface>(
        &mut self,
        bus: &mut I,
        _: &mut D,
        options: &ModelOptions,
    ) -> Result<SetAddressMode, ModelInitError<I::Error>> {
        self.update_options(bus, options)?;
        Ok(options.into())
    }
}

/// An 8080 bus of `mipidsi` can be a wiring's `commands`, as `Host(interface)`.
impl<B, P, W> Bus for ParallelInterface<B, P, W>
where
    Self: Interface,
{
    type Error = <Self as Interface>::Error;

    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.send_command(command, data)
    }
}
