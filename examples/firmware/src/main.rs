//! Switches a B140XW03 on, off and on again on a Cortex-M3, and prints the edges as a CSV capture.
#![no_std]
#![no_main]

mod board;

use cortex_m_rt::entry;
use cortex_m_semihosting::{debug, hprintln};
use panel_spec::sequencer::{ActiveHigh, Brightness, Error, Hook, Pwm, Sequencer};
use panel_spec::{Hertz, Mapping, Mode, Percent, Volts, panel};

use board::{Board, Output};

panel!(Lcd = "../../specs/b140xw03.panel");

const MODE: Mode = Lcd::TIMING.fit(Hertz::mhz(70));
const _: Hertz = Lcd::BACKLIGHT.pwm.require(Hertz::khz(1));
const _: Volts = Lcd::ELECTRICAL.vdd.require_tolerance(Volts::mv(3300), Percent::new(5));
const _: () = Lcd::INTERFACE.require_lvds(1, Mapping::Jeida18);

fn cycle(board: &Board) -> Result<(), Error<()>> {
    let wiring = LcdWiring {
        vdd: ActiveHigh(Output(board, 0)),
        // A real board starts and stops its display controller here, with `MODE`.
        video: Hook(|on| {
            board.set(1, on);
            Ok(())
        }),
        vled: ActiveHigh(Output(board, 2)),
        pwm: Pwm(Output(board, 3)),
        backlight: ActiveHigh(Output(board, 4)),
    };
    let off = Sequencer::with_clock(&Lcd::PLAN, wiring, board, board).cold_start();
    let off = off.power_on(Brightness::MAX)?.power_off()?;
    off.power_on(Brightness::MIN)?;
    Ok(())
}

#[entry]
fn main() -> ! {
    hprintln!("# {}: {}", Lcd::MODEL, MODE);
    hprintln!("time (us),vdd,video,vled,pwm,backlight");
    let result = cortex_m::Peripherals::take().map(|core| cycle(&Board::new(core.SYST)));
    if let Some(Err(error)) = result {
        hprintln!("# {}", error);
    }
    exit(result == Some(Ok(())))
}

fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}
