//! One program in several forms, for `sizes.sh` to weigh. Without a feature it only holds the drivers.
#![no_std]
#![no_main]
#![allow(dead_code)]

use core::{convert::Infallible, hint::black_box};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::pwm::{self, SetDutyCycle};
use embedded_hal::spi::{self, Operation, SpiDevice};

#[cfg(any(feature = "sequencer", feature = "edid", feature = "unused-panel"))]
panel_spec::panel!(Lcd = "../../specs/b140xw03.panel");

#[cfg(any(feature = "spec-model", feature = "unused-chip"))]
panel_spec::panel!(Module = "../st7789.panel");

/// Stands for a HAL's register access.
#[inline(never)]
fn write(register: u8, value: u32) {
    black_box((register, value));
}

struct Output<const REGISTER: u8>;

impl<const REGISTER: u8> digital::ErrorType for Output<REGISTER> {
    type Error = Infallible;
}

impl<const REGISTER: u8> OutputPin for Output<REGISTER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(REGISTER, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(REGISTER, 1);
        Ok(())
    }
}

impl<const REGISTER: u8> pwm::ErrorType for Output<REGISTER> {
    type Error = Infallible;
}

impl<const REGISTER: u8> SetDutyCycle for Output<REGISTER> {
    fn max_duty_cycle(&self) -> u16 {
        1000
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        write(REGISTER, duty.into());
        Ok(())
    }
}

impl<const REGISTER: u8> spi::ErrorType for Output<REGISTER> {
    type Error = spi::ErrorKind;
}

impl<const REGISTER: u8> SpiDevice for Output<REGISTER> {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        black_box(operations);
        black_box(Ok(()))
    }
}

struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        write(8, ns);
    }

    fn delay_us(&mut self, us: u32) {
        write(9, us);
    }
}

/// Starts or stops the display controller, which may fail.
#[inline(never)]
fn video(on: bool) -> Result<(), ()> {
    if black_box(on) == on { Ok(()) } else { Err(()) }
}

/// The same edges and the same way out of a failure, with the figures typed in.
#[cfg(feature = "hand-written")]
fn by_hand() {
    Delay.delay_us(510_000);
    write(0, 1);
    write(2, 1);
    Delay.delay_us(10_000);
    if video(true).is_ok() {
        Delay.delay_us(190_000);
        write(3, 1000);
        Delay.delay_us(10_000);
        write(4, 1);
        write(4, 0);
        Delay.delay_us(10_000);
        write(3, 0);
        Delay.delay_us(10_000);
    }
    write(2, 0);
    Delay.delay_us(180_000);
    let _ = video(false);
    write(0, 0);
}

#[cfg(feature = "sequencer")]
fn by_sequencer() {
    use panel_spec::sequencer::{ActiveHigh, Brightness, Hook, Pwm, Sequencer};

    /// The sequencer lives on the stack. This is as large, and lies where `sizes.sh` can see it.
    #[used]
    static mut ROOM: [u8; 48] = [0; 48];
    fn fills_its_room<T>(_: &T) {
        const { assert!(size_of::<T>() == 48, "the sequencer's size has changed") }
    }

    let (vdd, vled, backlight) =
        (ActiveHigh(Output::<0>), ActiveHigh(Output::<2>), ActiveHigh(Output::<4>));
    let wiring = LcdWiring { vdd, video: Hook(video), vled, pwm: Pwm(Output::<3>), backlight };
    let off = Sequencer::new(&Lcd::PLAN, wiring, Delay);
    fills_its_room(&off);
    if let Ok(on) = off.power_on(Brightness::MAX) {
        let _ = on.power_off();
    }
}

/// Starts an ST7789 module with the builder that `$builder` makes of an interface, and draws a pixel.
#[cfg(any(feature = "mipidsi-model", feature = "spec-model"))]
macro_rules! first_pixel {
    (|$interface:ident| $builder:expr) => {{
        use embedded_graphics_core::pixelcolor::{Rgb565, RgbColor};

        let mut buffer = [0; 64];
        let $interface =
            mipidsi::interface::SpiInterface::new(Output::<5>, Output::<6>, &mut buffer);
        if let Ok(mut display) = $builder.reset_pin(Output::<1>).init(&mut Delay) {
            let _ = display.set_pixel(black_box(0), black_box(0), Rgb565::RED);
        }
    }};
}

#[cortex_m_rt::entry]
fn main() -> ! {
    write(0, video(false).is_ok().into());
    #[cfg(feature = "edid")]
    black_box(&Lcd::EDID);
    loop {
        #[cfg(feature = "hand-written")]
        by_hand();
        #[cfg(feature = "sequencer")]
        by_sequencer();
        #[cfg(feature = "mipidsi-model")]
        first_pixel!(|interface| mipidsi::Builder::new(mipidsi::models::ST7789, interface)
            .display_size(240, 280)
            .display_offset(0, 20)
            .invert_colors(mipidsi::options::ColorInversion::Inverted));
        #[cfg(feature = "spec-model")]
        first_pixel!(|interface| panel_spec::draw::mipidsi(Module, interface));
        write(0, 0);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        write(7, 0);
    }
}
