//! What a HAL would provide: a clock and a delay from SysTick, and outputs, which here print their levels.

use core::{cell::Cell, convert::Infallible};

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::hprintln;
use embedded_hal::{delay::DelayNs, digital, pwm};
use panel_spec::sequencer::Clock;

/// The LM3S6965 runs at 12.5 MHz after reset.
const TICK_NS: u64 = 80;
const RELOAD: u32 = 0x00FF_FFFF;

pub struct Board {
    /// SysTick's last reading, and the ticks up to it.
    time: Cell<(u32, u64)>,
    levels: Cell<[u8; 5]>,
}

impl Board {
    pub fn new(mut systick: SYST) -> Self {
        systick.set_clock_source(SystClkSource::Core);
        systick.set_reload(RELOAD);
        systick.clear_current();
        systick.enable_counter();
        let board = Self { time: Cell::new((0, 0)), levels: Cell::new([0; 5]) };
        board.set(0, false);
        board
    }

    /// Right as long as it is called once in each turn of SysTick, which is 1.3 s.
    fn now_ns(&self) -> u64 {
        let (last, ticks) = self.time.get();
        let current = SYST::get_current();
        let ticks = ticks + u64::from(last.wrapping_sub(current) & RELOAD);
        self.time.set((current, ticks));
        ticks * TICK_NS
    }

    pub fn set(&self, output: usize, high: bool) {
        let mut levels = self.levels.get();
        levels[output] = high.into();
        self.levels.set(levels);
        let [a, b, c, d, e] = levels;
        hprintln!("{},{},{},{},{},{}", self.now_ns() / 1000, a, b, c, d, e);
    }
}

impl DelayNs for &Board {
    fn delay_ns(&mut self, ns: u32) {
        let end = self.now_ns() + u64::from(ns);
        while self.now_ns() < end {}
    }
}

impl Clock for &Board {
    const TICK_US: u32 = 1;

    fn now_us(&mut self) -> u32 {
        // The sequencer expects the count to wrap.
        (self.now_ns() / 1000) as u32
    }
}

/// A pin or a PWM channel, by its column in the printout.
pub struct Output<'a>(pub &'a Board, pub usize);

impl digital::ErrorType for Output<'_> {
    type Error = Infallible;
}

impl digital::OutputPin for Output<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set(self.1, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set(self.1, true);
        Ok(())
    }
}

impl pwm::ErrorType for Output<'_> {
    type Error = Infallible;
}

impl pwm::SetDutyCycle for Output<'_> {
    fn max_duty_cycle(&self) -> u16 {
        12_500
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.0.set(self.1, duty > 0);
        Ok(())
    }
}
