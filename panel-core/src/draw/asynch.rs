//! A panel as a model of `lcd-async`.

use core::convert::Infallible;

use ::lcd_async::dcs::SetAddressMode;
use ::lcd_async::interface::Interface;
use ::lcd_async::models::{self, ModelInitError};
use ::lcd_async::options::{ColorInversion, ModelOptions, Orientation};
use ::lcd_async::{Builder, Display, InitError, NoResetPin};
use embedded_hal_async::delay::DelayNs;

use super::model::{Color, Colored, KeptReset, Model, NoDelay, options_for};
use super::{Drawable, StartsAlone};
use crate::commands::{Paced, dcs};

options_for!(lcd_async, where
    Model<P, LIT>: models::Model,
);

/// An `lcd-async` builder that has the size, the offset, the colours and the commands of `panel`.
///
/// Its `init` resets the panel and sends the spec's lists. The supplies and the backlight are yours to switch.
/// An orientation counts from the picture that the spec describes.
pub fn lcd_async<P: StartsAlone<Depth: Colored>, I: Interface>(
    _panel: P,
    interface: I,
) -> Builder<I, Model<P>, NoResetPin> {
    builder(interface)
}

type Lit<P, I> = Display<I, Model<P, true>, KeptReset>;

/// An `lcd-async` display on a panel that a sequencer has started. It sends one command, `address_mode`.
///
/// Make `interface` from the sequencer's [`bus_mut`](crate::sequencer::Powered::bus_mut).
pub async fn lcd_async_lit<P: Drawable<Depth: Colored>, I: Interface>(
    _panel: P,
    interface: I,
    orientation: Orientation,
) -> Result<Lit<P, I>, InitError<I::Error, Infallible>> {
    builder(interface).orientation(orientation).reset_pin(KeptReset).init(&mut NoDelay).await
}

impl DelayNs for NoDelay {
    async fn delay_ns(&mut self, _: u32) {}
}

/// Sends `list` up to its first failure, and waits out the gap after its last sleep command.
async fn send<I: Interface>(
    mut list: Paced<'_>,
    bus: &mut I,
    delay: &mut impl DelayNs,
) -> Result<(), I::Error> {
    let mut result = Ok(());
    while result.is_ok()
        && let Some(write) = list.next_write()
    {
        result = bus.send_command(write.command, write.data).await;
        delay.delay_us(write.wait_us).await;
    }
    delay.delay_us(list.owed_us()).await;
    result
}

/// The items that are the same whoever has started the panel.
macro_rules! shared_items {
    () => {
        type ColorFormat = Color<P>;
        const FRAMEBUFFER_SIZE: (u16, u16) = Self::MEMORY;

        async fn update_options<I: Interface>(
            &self,
            bus: &mut I,
            options: &ModelOptions,
        ) -> Result<(), I::Error> {
            bus.send_command(dcs::ADDRESS_MODE, &address_mode::<P>(options)).await
        }

        async fn sleep<I: Interface, D: DelayNs>(
            bus: &mut I,
            delay: &mut D,
        ) -> Result<(), I::Error> {
            delay.delay_us(const { P::__LAYOUT.rest_us }).await;
            send(Self::SLEEP, bus, delay).await
        }

        async fn wake<I: Interface, D: DelayNs>(
            bus: &mut I,
            delay: &mut D,
        ) -> Result<(), I::Error> {
            send(Self::WAKE, bus, delay).await
        }

        async fn set_vertical_scroll_region<I: Interface>(
            bus: &mut I,
            top: u16,
            bottom: u16,
        ) -> Result<(), I::Error> {
            bus.send_command(dcs::SCROLL_AREA, Self::scroll_area(top, bottom).as_flattened()).await
        }
    };
}

impl<P: StartsAlone<Depth: Colored>> models::Model for Model<P> {
    const RESET_DURATION: u32 = P::__START.pulse_us;

    shared_items!();

    async fn init<D: DelayNs, I: Interface>(
        &mut self,
        bus: &mut I,
        delay: &mut D,
        options: &ModelOptions,
    ) -> Result<SetAddressMode, ModelInitError<I::Error>> {
        delay.delay_us(const { P::__START.after_reset_us }).await;
        for (list, after_us) in const { P::__START.lists } {
            for write in list {
                bus.send_command(write.command, write.data).await?;
                delay.delay_us(write.wait_us).await;
            }
            delay.delay_us(*after_us).await;
        }
        if let Some(command) = Self::inversion(options.invert_colors == ColorInversion::Inverted) {
            bus.send_command(command, &[]).await?;
        }
        self.update_options(bus, options).await?;
        Ok(options.into())
    }
}

impl<P: Drawable<Depth: Colored>> models::Model for Model<P, true> {
    shared_items!();

    async fn init<D: DelayNs, I: Interface>(
        &mut self,
        bus: &mut I,
        _: &mut D,
        options: &ModelOptions,
    ) -> Result<SetAddressMode, ModelInitError<I::Error>> {
        self.update_options(bus, options).await?;
        Ok(options.into())
    }
}
