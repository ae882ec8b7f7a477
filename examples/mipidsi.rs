//! Draws through `mipidsi`, with the size, the offset and the commands taken from a spec.

#[path = "../tests/library/support/spi.rs"]
mod board;

use embedded_graphics_core::{pixelcolor::Rgb565, prelude::RgbColor};
use embedded_hal::delay::DelayNs;
use mipidsi::dcs::SetAddressMode;
use mipidsi::interface::{Interface, SpiInterface};
use mipidsi::models::{Model, ModelInitError};
use mipidsi::options::ModelOptions;
use panel_spec::Pixels;

panel_spec::panel!(Lcd = "examples/spi.panel");

const SIZE: (u16, u16) = (Lcd::TIMING.horizontal.active, Lcd::TIMING.vertical.active);
const OFFSET: (u16, u16) = Lcd::INTERFACE.offset;
const _: () = assert!(matches!(Lcd::INTERFACE.pixels, Some(Pixels::Rgb565)));

impl Model for Lcd {
    type ColorFormat = Rgb565;
    // The picture lies in the middle of the controller's memory.
    const FRAMEBUFFER_SIZE: (u16, u16) = (SIZE.0 + 2 * OFFSET.0, SIZE.1 + 2 * OFFSET.1);

    fn init<D: DelayNs, I: Interface>(
        &mut self,
        bus: &mut I,
        delay: &mut D,
        options: &ModelOptions,
    ) -> Result<SetAddressMode, ModelInitError<I::Error>> {
        // mipidsi has just reset the panel, and does not wait. This is the spec's row to `init.begin`.
        delay.delay_us(
            const { Lcd::POWER.row("T4").unwrap().min.unwrap().as_us() }
                .try_into()
                .unwrap_or(u32::MAX),
        );
        Lcd::COMMANDS_INIT
            .send(&mut |command: u8, data: &[u8]| bus.send_command(command, data), delay)?;
        Ok(SetAddressMode::from(options))
    }
}

struct Sleep;

impl DelayNs for Sleep {
    fn delay_ns(&mut self, ns: u32) {
        std::thread::sleep(std::time::Duration::from_nanos(ns.into()));
    }
}

fn main() {
    let spi = board::Recorder::default();
    let mut buffer = [0; 64];
    let builder = mipidsi::Builder::new(Lcd, SpiInterface::new(&spi, &spi, &mut buffer));
    let mut display = builder
        .display_size(SIZE.0, SIZE.1)
        .display_offset(OFFSET.0, OFFSET.1)
        .init(&mut Sleep)
        .unwrap();
    display.set_pixel(0, 0, Rgb565::RED).unwrap();
    for (is_data, bytes) in spi.transfers.borrow().iter().filter(|(_, bytes)| !bytes.is_empty()) {
        println!("{} {bytes:02X?}", if *is_data { "  data" } else { "command" });
    }
}
