//! A display module on a virtual clock: a controller with 240 x 320 pixels of memory, and the glass on it.
//!
//! The addressing is that of the ILI9341's datasheet (p. 208), and the waits are the ST7789V's (pp. 48, 49, 163,
//! 182 and 184). The two chips agree in all that is here.

use std::cell::RefCell;

use embedded_hal::{delay, digital, spi};

const COLUMNS: usize = 240;
const ROWS: usize = 320;
const SETTLE_US: u64 = 5_000;
pub const BLACK: [u8; 3] = [0; 3];

/// How the module is built.
#[derive(Clone, Copy)]
pub struct Glass {
    /// The first column and row of the memory that it shows.
    pub corner: (usize, usize),
    pub size: (usize, usize),
    /// Whether it shows the opposite of each colour, unless the controller inverts them.
    pub inverts: bool,
    pub is_blue_first: bool,
    /// The least time between `sleep_in` and `sleep_out`, and from a reset to `sleep_out`.
    pub gap_us: u64,
}

/// What a reset clears.
#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "each is a register of its own")]
struct Registers {
    address_mode: u8,
    is_16_bits: bool,
    is_inverted: bool,
    is_awake: bool,
    is_shown: bool,
    columns: (usize, usize),
    pages: (usize, usize),
    /// The column and the page of the next pixel.
    cursor: (usize, usize),
}

#[derive(Default)]
pub struct State {
    registers: Registers,
    memory: Vec<[u8; 3]>,
    command: u8,
    parameters: Vec<u8>,
    is_data: bool,
    is_in_reset: bool,
    /// When the last reset or change of sleep came.
    changed_at: Option<u64>,
    pub now_us: u64,
    pub resets: usize,
    /// Each command with its time, and its parameters unless they are pixels.
    pub writes: Vec<(u64, Vec<u8>)>,
    /// Each edge of the other lines.
    pub edges: Vec<(u64, &'static str, bool)>,
    /// What the datasheet forbids.
    pub faults: Vec<String>,
    pub transfers: usize,
    /// The transfer that reports a failure, counted from 1. It arrives unless `is_lost`.
    pub fail_at: usize,
    pub is_lost: bool,
}

pub struct Module {
    glass: Glass,
    pub state: RefCell<State>,
}

impl State {
    fn reset(&mut self) {
        self.registers = Registers::default();
        self.resets += 1;
        self.changed_at = Some(self.now_us);
    }

    fn begin(&mut self, command: u8, gap_us: u64) {
        let is_change =
            [0x10, 0x11].contains(&command) && self.registers.is_awake != (command == 0x11);
        let least_us = if is_change { gap_us } else { SETTLE_US };
        if self.is_in_reset || self.changed_at.is_some_and(|at| self.now_us < at + least_us) {
            self.faults.push(format!("{command:02X} comes too soon, at {} us", self.now_us));
        }
        if is_change {
            self.changed_at = Some(self.now_us);
        }
        self.writes.push((self.now_us, vec![command]));
        (self.command, self.parameters) = (command, Vec::new());
        let registers = &mut self.registers;
        match command {
            0x01 => self.reset(),
            0x10 | 0x11 => registers.is_awake = command == 0x11,
            0x20 | 0x21 => registers.is_inverted = command == 0x21,
            0x28 | 0x29 => registers.is_shown = command == 0x29,
            0x2C => registers.cursor = (registers.columns.0, registers.pages.0),
            _ => {}
        }
    }

    fn store(&mut self, color: [u8; 3]) {
        let registers = &mut self.registers;
        let has = |bit: u8| registers.address_mode >> bit & 1 == 1;
        let (column, page) = registers.cursor;
        let (x, y) = if has(5) { (page, column) } else { (column, page) };
        if x >= COLUMNS || y >= ROWS {
            self.faults.push(format!("the pixel {column}, {page} is beyond the memory"));
        } else {
            let x = if has(6) { COLUMNS - 1 - x } else { x };
            let y = if has(7) { ROWS - 1 - y } else { y };
            self.memory[y * COLUMNS + x] = color;
        }
        registers.cursor = match (column < registers.columns.1, page < registers.pages.1) {
            (true, _) => (column + 1, page),
            (false, true) => (registers.columns.0, page + 1),
            (false, false) => (registers.columns.0, registers.pages.0),
        };
    }

    fn take(&mut self, byte: u8) {
        self.parameters.push(byte);
        let address = |high: u8, low: u8| usize::from(u16::from_be_bytes([high, low]));
        let registers = &mut self.registers;
        let pixel = match (self.command, &self.parameters[..]) {
            (0x2C, &[high, low]) if registers.is_16_bits => {
                Some([high & 0xF8, high << 5 | low >> 5 << 2, low << 3])
            }
            (0x2C, &[red, green, blue]) => Some([red & 0xFC, green & 0xFC, blue & 0xFC]),
            (0x2C, _) => None,
            (command, parameters) => {
                match (command, parameters) {
                    (0x2A, &[a, b, c, d]) => registers.columns = (address(a, b), address(c, d)),
                    (0x2B, &[a, b, c, d]) => registers.pages = (address(a, b), address(c, d)),
                    (0x36, &[bits]) => registers.address_mode = bits,
                    (0x3A, &[format]) => registers.is_16_bits = format & 7 == 5,
                    _ => {}
                }
                self.writes.last_mut().unwrap().1.push(byte);
                None
            }
        };
        if let Some(color) = pixel {
            self.parameters.clear();
            self.store(color);
        }
    }
}

impl Module {
    pub fn new(glass: Glass) -> Self {
        // A memory starts with noise, which shows wherever nothing is drawn.
        let state = State { memory: vec![[8, 132, 200]; COLUMNS * ROWS], ..State::default() };
        Self { glass, state: state.into() }
    }

    pub fn is_awake(&self) -> bool {
        self.state.borrow().registers.is_awake
    }

    /// What the glass shows at a column and a row of its own.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 3] {
        let State { registers, memory, .. } = &*self.state.borrow();
        if !registers.is_awake || !registers.is_shown {
            return BLACK;
        }
        let mut color = memory[(self.glass.corner.1 + y) * COLUMNS + self.glass.corner.0 + x];
        if (registers.address_mode & 8 != 0) != self.glass.is_blue_first {
            color.reverse();
        }
        if registers.is_inverted == self.glass.inverts { color } else { color.map(|part| !part) }
    }

    /// The whole picture, row by row.
    pub fn picture(&self) -> Vec<[u8; 3]> {
        let (width, height) = self.glass.size;
        (0..width * height).map(|at| self.pixel(at % width, at / width)).collect()
    }
}

/// The HAL's own error: the number of the transfer that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overrun(pub usize);

impl spi::Error for Overrun {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Overrun
    }
}

impl spi::ErrorType for &Module {
    type Error = Overrun;
}

impl spi::SpiDevice for &Module {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Overrun> {
        let state = &mut *self.state.borrow_mut();
        state.transfers += 1;
        let fails = state.transfers == state.fail_at;
        for operation in operations.iter().filter(|_| !(fails && state.is_lost)).collect::<Vec<_>>()
        {
            let spi::Operation::Write(bytes) = operation else { panic!("the bus only writes") };
            for &byte in *bytes {
                if state.is_data { state.take(byte) } else { state.begin(byte, self.glass.gap_us) }
            }
        }
        if fails { Err(Overrun(state.transfers)) } else { Ok(()) }
    }
}

/// A pin of the module: `dc`, `reset`, or any other line.
#[derive(Clone, Copy)]
pub struct Pin<'a>(pub &'a Module, pub &'static str);

impl digital::ErrorType for Pin<'_> {
    type Error = std::convert::Infallible;
}

impl Pin<'_> {
    fn set(self, is_high: bool) {
        let state = &mut *self.0.state.borrow_mut();
        match self.1 {
            "dc" => state.is_data = is_high,
            name => state.edges.push((state.now_us, name, is_high)),
        }
        if self.1 == "reset" {
            let fell = state.edges.iter().rfind(|edge| (edge.1, edge.2) == ("reset", false));
            if is_high && fell.is_some_and(|fell| state.now_us < fell.0 + 10) {
                state.faults.push("the reset pulse is too short".into());
            }
            state.is_in_reset = !is_high;
            if is_high {
                state.reset();
            }
        }
    }
}

impl digital::OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set(true);
        Ok(())
    }
}

impl delay::DelayNs for &Module {
    fn delay_ns(&mut self, ns: u32) {
        self.state.borrow_mut().now_us += u64::from(ns) / 1000;
    }
}
