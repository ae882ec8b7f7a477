//! What a chip's datasheet says, apart from its commands' fields.

use std::fmt;
use std::ops::RangeInclusive;

use panel_core::__internal::words::InterfaceKind;
use panel_core::commands::dcs;
use panel_core::{BusKind, Hertz};

use super::command::{Command, Meaning, Repeated};
use crate::source::Span;

/// Where a fact comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Citation {
    /// The page of the PDF file.
    pub page: Option<u16>,
    /// Whether the datasheet does not say so.
    pub assumed: bool,
    /// Its row in the chip's file.
    pub span: Span,
}

impl fmt::Display for Citation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.page {
            Some(page) if !self.assumed => write!(f, "p. {page}"),
            _ => f.write_str("assumed"),
        }
    }
}

/// A fact, and where it comes from.
#[derive(Clone, Copy, Debug)]
pub struct Cited<T> {
    /// The fact.
    pub value: T,
    /// Its source.
    pub citation: Citation,
}

/// A way into a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    /// SPI or an 8080 bus.
    Commands(BusKind),
    /// Parallel video.
    Rgb,
    /// MIPI DSI.
    Dsi,
}

impl Port {
    /// The word after `bus` in a chip's file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Commands(bus) => bus.name(),
            Self::Rgb => "rgb",
            Self::Dsi => "dsi",
        }
    }
}

/// A `bus` block.
#[derive(Clone, Debug)]
pub struct Bus {
    /// Which it is.
    pub port: Port,
    /// The clock of the shortest write cycle, rounded down to kilohertz.
    pub fastest_clock: Option<Cited<Hertz>>,
    /// The pixel formats that it carries.
    pub pixels: Vec<Cited<&'static str>>,
    /// The widths of a parallel video bus.
    pub bits: Vec<Cited<u8>>,
    /// For each number of DSI lanes, the bits a second that one of them carries at most.
    pub lane_rates: Vec<Cited<(u8, i64)>>,
}

/// One end of a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The reset pin goes low.
    ResetBegin,
    /// It is released.
    ResetEnd,
    /// The command with this number is sent.
    Sent(u8),
    /// Any next command is sent.
    AnyCommand,
}

impl Event {
    /// Every event that a chip's file can name.
    pub const NAMED: [(&'static str, Self); 6] = [
        ("reset.begin", Self::ResetBegin),
        ("reset.end", Self::ResetEnd),
        ("soft_reset", Self::Sent(dcs::SOFT_RESET)),
        ("sleep_in", Self::Sent(dcs::SLEEP_IN)),
        ("sleep_out", Self::Sent(dcs::SLEEP_OUT)),
        ("command", Self::AnyCommand),
    ];

    /// Its word in a chip's file.
    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(_, event)| *event == self).map_or("command", |(name, _)| name)
    }
}

/// A row of `waits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    /// The earlier event.
    pub from: Event,
    /// The later event.
    pub to: Event,
    /// The least time between them, in microseconds.
    pub least_us: u32,
    /// The state in which `from` must find the chip for the row to hold: awake, or else asleep.
    pub if_awake: Option<bool>,
    /// Its source.
    pub citation: Citation,
}

/// A row of a default list.
#[derive(Clone, Debug)]
pub enum DefaultRow {
    /// A command and its parameters.
    Write(Vec<u8>),
    /// A wait in microseconds.
    Wait(u32),
    /// `set invert`
    SetInvert,
    /// `set pixels` or `set color_order`
    Set(Repeated),
}

/// A list that a spec gets if it has none of that name.
#[derive(Clone, Debug)]
pub struct DefaultList {
    /// `init`, `exit`, `sleep` or `wake`.
    pub name: &'static str,
    /// Its rows, each with its place in the chip's file.
    pub rows: Vec<(DefaultRow, Span)>,
}

/// Commands whose numbers hold only after a certain write.
#[derive(Clone, Debug)]
pub struct Bank {
    /// Its name.
    pub name: String,
    /// The write that puts it in force.
    pub select: Vec<u8>,
    /// Its commands.
    pub commands: Vec<Command>,
    /// Its source.
    pub citation: Citation,
}

/// Commands that the chip ignores until it is given a key.
#[derive(Clone, Debug, Default)]
pub struct Lock {
    /// Its name.
    pub name: String,
    /// The commands that need it open.
    pub guards: Vec<Cited<RangeInclusive<u8>>>,
    /// The writes that open it, in order.
    pub open: Vec<Vec<u8>>,
    /// Whether no other write may come between those.
    pub is_adjacent: bool,
    /// The writes of which any closes it.
    pub close: Vec<Vec<u8>>,
    /// The pin that opens it, if no write does.
    pub pin: Option<String>,
    /// Its source.
    pub citation: Citation,
}

/// A driver IC.
#[derive(Clone, Debug, Default)]
pub struct Chip {
    /// Its name, such as `ST7789V`.
    pub model: String,
    /// Its maker.
    pub vendor: Option<String>,
    /// The document that it was copied from.
    pub datasheet: Option<String>,
    /// Other names that module sheets have for it.
    pub aliases: Vec<String>,
    /// The columns and rows of its memory. There are several if pins choose.
    pub memory: Vec<Cited<[u16; 2]>>,
    /// The largest picture of a chip without memory.
    pub largest: Option<Cited<[u16; 2]>>,
    /// Where it is said to ignore a command that it does not know.
    pub undefined_is_nop: Option<Citation>,
    /// Where a short write is said to leave the other parameters as they were.
    pub short_write_keeps_rest: Option<Citation>,
    /// Why it cannot start without the module maker's registers.
    pub needs_init: Option<String>,
    /// Its buses.
    pub buses: Vec<Bus>,
    /// Its waits.
    pub waits: Vec<Wait>,
    /// Its default lists.
    pub lists: Vec<DefaultList>,
    /// The commands outside every bank.
    pub commands: Vec<Command>,
    /// Its banks.
    pub banks: Vec<Bank>,
    /// Its locks.
    pub locks: Vec<Lock>,
    /// The notes that belong to no command.
    pub notes: Vec<String>,
}

impl Chip {
    /// The block of this bus.
    pub fn bus(&self, port: Port) -> Option<&Bus> {
        self.buses.iter().find(|bus| bus.port == port)
    }

    /// The longest wait that a row asks for between two events, in microseconds.
    pub fn longest_wait_us(&self, from: Event, to: Option<Event>) -> Option<u32> {
        let applies = |wait: &&Wait| wait.from == from && to.is_none_or(|to| wait.to == to);
        self.waits.iter().filter(applies).map(|wait| wait.least_us).max()
    }

    /// Every command, with the position of its bank.
    pub fn all_commands(&self) -> impl Iterator<Item = (Option<usize>, &Command)> {
        let banked = self.banks.iter().enumerate().flat_map(|(position, bank)| {
            bank.commands.iter().map(move |command| (Some(position), command))
        });
        self.commands.iter().map(|command| (None, command)).chain(banked)
    }

    /// What `number` means while `bank` is in force, and the bank that gives it that meaning.
    pub fn command(&self, bank: Option<usize>, number: u8) -> Option<(Option<usize>, &Command)> {
        let within = |wanted: Option<usize>| {
            self.all_commands().find(|(bank, command)| *bank == wanted && command.number == number)
        };
        within(bank).or_else(|| within(None))
    }

    /// The bank that is in force after `write`, if `bank` was before it.
    pub fn bank_after(&self, bank: Option<usize>, write: &[u8]) -> Option<usize> {
        let Some(&number) = write.first() else { return bank };
        let is_reset =
            number == dcs::SOFT_RESET && matches!(self.command(bank, number), Some((None, _)));
        if is_reset {
            None
        } else if self.banks.iter().any(|bank| bank.select.first() == Some(&number)) {
            self.banks.iter().position(|bank| write.starts_with(&bank.select))
        } else {
            bank
        }
    }

    /// For each write of a list, whether a bank gives its number a meaning of its own.
    pub fn are_banked(&self, writes: &[Vec<u8>]) -> Vec<bool> {
        let mut bank = None;
        let is_banked = |write: &Vec<u8>| {
            let found = write.first().and_then(|number| self.command(bank, *number));
            bank = self.bank_after(bank, write);
            matches!(found, Some((Some(_), _)))
        };
        writes.iter().map(is_banked).collect()
    }

    /// The interface that a list is taken to be for, where no spec says.
    pub fn usual_interface(&self) -> InterfaceKind {
        if !self.memory.is_empty() {
            InterfaceKind::Dbi
        } else if self.bus(Port::Rgb).is_some() {
            InterfaceKind::Rgb
        } else {
            InterfaceKind::Dsi
        }
    }

    /// The write that makes `row` mean `word`. Its other bits are zero.
    pub fn write_that_sets(&self, row: Repeated, word: &str) -> Option<Vec<u8>> {
        let wanted = Meaning::Word(word.into());
        self.commands.iter().find_map(|command| {
            let mut data = vec![0; usize::from(command.takes.fewest())];
            let mut is_set = false;
            for field in command.fields.iter().filter(|field| field.repeats() == Some(row)) {
                let run = field.runs.iter().find(|run| run.meaning.agrees_with(&wanted));
                if let (Some(run), Some(byte)) = (run, data.get_mut(field.byte)) {
                    *byte |= run.first << field.low;
                    is_set = true;
                }
            }
            is_set.then(|| [vec![command.number], data].concat())
        })
    }

    /// Whether a module's sheet or a driver means this chip by `name`. Case does not matter.
    pub fn is_called(&self, name: &str) -> bool {
        self.aliases.iter().chain([&self.model]).any(|known| known.eq_ignore_ascii_case(name))
    }
}
