//! The module for async drivers. A future can be dropped after each transfer, and before each delay.

use embedded_hal::spi::{Operation, SpiDevice};

use super::bench::pause;
use super::glass::{Module, Overrun};

impl embedded_hal_async::spi::SpiDevice for &Module {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Overrun> {
        let result = SpiDevice::transaction(self, operations);
        pause().await;
        result
    }
}

impl embedded_hal_async::delay::DelayNs for &Module {
    async fn delay_ns(&mut self, ns: u32) {
        pause().await;
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}
