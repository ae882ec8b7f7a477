//! A chip file's rows to a [`Chip`].

use std::path::Path;

use panel_core::__internal::quantity::Kind;
use panel_core::commands::{Commands, dcs};
use panel_core::{BusKind, Hertz};

use super::row::{Entry, Keys, Reader, only_once};
use super::{commands, soundness};
use crate::chip::{
    Bank, Bus, Chip, Citation, Cited, DefaultList, DefaultRow, Event, Lock, Port, Repeated, Wait,
};
use crate::diagnostic::{Check, Diagnostic};
use crate::lower::commands::microseconds;
use crate::lower::cursor::{Cursor, Parsed};
use crate::lower::limits::Wanted;
use crate::model::NEWEST_FORMAT;
use crate::source::Source;
use crate::syntax::{self, Row};

const PIXELS: [&str; 6] = ["rgb111", "rgb444", "rgb565", "rgb666", "rgb666-packed", "rgb888"];
const LISTS: [&str; 4] = ["init", "exit", "sleep", "wake"];
/// No chip has more of one kind of block. The bound keeps every search short.
const MOST_BLOCKS: usize = 64;

const TOP_KEYS: Keys = Keys {
    once: &[
        "format",
        "model",
        "vendor",
        "datasheet",
        "largest",
        "undefined_is_nop",
        "short_write_keeps_rest",
        "needs_init",
        "waits",
    ],
    many: &["alias", "memory", "bus", "commands", "command", "bank", "lock"],
};

fn refuse<T>(row: &Cursor<'_>, message: &str) -> Parsed<T> {
    Err(Diagnostic::new(Check::Schema, row.span, message))
}

fn size(entry: &mut Entry<'_>) -> Parsed<Cited<[u16; 2]>> {
    Ok(Cited { value: entry.row.pixel_size()?, citation: entry.cited()? })
}

fn bus_row(entry: &mut Entry<'_>, bus: &mut Bus) -> Parsed<()> {
    let citation = entry.cited()?;
    let row = &mut entry.row;
    match entry.key {
        "clock_period" => {
            let nanoseconds = row.figure(Wanted::Only(Kind::Time))?.min;
            let Some(nanoseconds @ 1..=1_000_000) = nanoseconds else {
                return refuse(row, "`clock_period` needs a minimum of 1 ns to 1 ms");
            };
            let value = Hertz::khz((1_000_000 / nanoseconds).try_into().unwrap_or(u32::MAX));
            bus.fastest_clock = Some(Cited { value, citation });
        }
        "lane_rate" => {
            let lanes = row.tail("lanes", |row| row.integer(Check::Unit, "`lanes`", 1, 4))?;
            let most = row.figure(Wanted::Only(Kind::BitRate))?.max;
            let (Some(lanes), Some(most)) = (lanes, most) else {
                return refuse(row, "write a maximum and its lanes: `- / - / 550 Mbps lanes 2`");
            };
            let earlier = bus.lane_rates.iter().find(|rate| rate.value.0 == lanes);
            only_once("this number of lanes", row.span, earlier.map(|rate| rate.citation.span))?;
            bus.lane_rates.push(Cited { value: (lanes, most), citation });
        }
        key => loop {
            if key == "pixels" {
                let value = PIXELS[row.choice("a pixel format", &PIXELS)?];
                bus.pixels.push(Cited { value, citation });
            } else {
                let value = row.integer(Check::Unit, "a width", 1, 30)?;
                bus.bits.push(Cited { value, citation });
            }
            if row.is_done() {
                break;
            }
        },
    }
    Ok(())
}

fn bus<'a>(reader: &mut Reader<'a>, head: &mut Entry<'a>, chip: &mut Chip) -> Parsed<()> {
    let ports = [&BusKind::ALL.map(Port::Commands)[..], &[Port::Rgb, Port::Dsi]].concat();
    let word = head.row.rest();
    let Some(&port) = ports.iter().find(|port| port.name().eq_ignore_ascii_case(word)) else {
        let names: Vec<_> = ports.iter().map(|port| port.name()).collect();
        let error = head.row.error(Check::Schema, format!("`{word}` is not a bus"));
        return Err(error.suggesting(word, &names));
    };
    if chip.bus(port).is_some() {
        return refuse(&head.row, "this bus is given twice");
    }
    let keys = match port {
        Port::Commands(_) => Keys { once: &["clock_period"], many: &["pixels"] },
        Port::Rgb => Keys { once: &["clock_period"], many: &["bits"] },
        Port::Dsi => Keys { once: &[], many: &["lane_rate", "pixels"] },
    };
    let mut bus = Bus {
        port,
        fastest_clock: None,
        pixels: Vec::new(),
        bits: Vec::new(),
        lane_rates: Vec::new(),
    };
    reader.rows(head.row.block()?, head.citation, keys, &mut |_, entry| bus_row(entry, &mut bus));
    chip.buses.push(bus);
    Ok(())
}

/// `FROM -> TO LIMITS [if awake]`
fn wait(entry: &mut Entry<'_>, earlier: &[Wait]) -> Parsed<Wait> {
    let row = &mut entry.row;
    let states = [("awake", true), ("asleep", false)];
    let if_awake = row.tail("if", |row| row.pick("a state", &states))?;
    let from = row.pick("an event", &Event::NAMED)?;
    row.mark('>')?;
    let to = row.pick("an event", &Event::NAMED)?;
    let is_pulse = (from, to) == (Event::ResetBegin, Event::ResetEnd);
    if !is_pulse
        && (matches!(from, Event::ResetBegin | Event::AnyCommand)
            || matches!(to, Event::ResetBegin | Event::ResetEnd))
    {
        return refuse(row, "a wait is the reset pulse, or runs from an event to a command");
    }
    let nanoseconds = row.figure(Wanted::Only(Kind::Time))?.min;
    let Some(nanoseconds @ 1..=32_000_000_000) = nanoseconds else {
        return refuse(row, "a wait needs a minimum above zero, and up to 32 s");
    };
    let same = earlier.iter().find(|old| (old.from, old.to, old.if_awake) == (from, to, if_awake));
    only_once("this wait", row.span, same.map(|wait| wait.citation.span))?;
    let least_us = nanoseconds.unsigned_abs().div_ceil(1000).try_into().unwrap_or(u32::MAX);
    Ok(Wait { from, to, least_us, if_awake, citation: entry.cited()? })
}

fn default_row(row: &mut Cursor<'_>, last: Option<&DefaultRow>) -> Parsed<DefaultRow> {
    let standard = dcs::STANDARD.iter().map(|(name, ..)| *name);
    let keys: Vec<&str> = standard.chain(["write", "wait", "set"]).collect();
    let position = row.choice("a command", &keys)?;
    let mut write: Vec<u8> = match keys[position] {
        "wait" => {
            let wait_us = microseconds(row)?;
            // A `set` may send nothing, and then the wait would join another.
            if !matches!(last, Some(DefaultRow::Write(_))) {
                return refuse(row, "a `wait` follows a command");
            }
            if Commands::header(0, wait_us).is_none() {
                return refuse(row, "a wait above 32.767 ms is a whole number of milliseconds");
            }
            return Ok(DefaultRow::Wait(wait_us));
        }
        "set" => {
            let rows = [
                ("invert", None),
                ("pixels", Some(Repeated::Pixels)),
                ("color_order", Some(Repeated::ColorOrder)),
            ];
            let repeated = row.pick("a row that a list can set", &rows)?;
            return Ok(repeated.map_or(DefaultRow::SetInvert, DefaultRow::Set));
        }
        "write" => vec![row.hex()?],
        _ => vec![dcs::STANDARD[position].1],
    };
    while !row.is_done() {
        write.push(row.hex()?);
    }
    if Commands::header(write.len() - 1, 0).is_none() {
        return refuse(row, "a write has at most 255 parameters");
    }
    Ok(DefaultRow::Write(write))
}

fn list<'a>(reader: &mut Reader<'a>, head: &mut Entry<'a>, chip: &mut Chip) -> Parsed<()> {
    let name = LISTS[head.row.choice("a list that a chip supplies", &LISTS)?];
    if chip.lists.iter().any(|list| list.name == name) {
        return refuse(&head.row, "this list is given twice");
    }
    let mut rows: Vec<(DefaultRow, _)> = Vec::new();
    reader.free_rows(head.row.block()?, head.citation, &mut |_, entry| {
        let new = default_row(&mut entry.row, rows.last().map(|(row, _)| row))?;
        rows.push((new, entry.row.span));
        Ok(())
    });
    chip.lists.push(DefaultList { name, rows });
    Ok(())
}

fn bank<'a>(reader: &mut Reader<'a>, head: &mut Entry<'a>, chip: &mut Chip) -> Parsed<()> {
    let name = head.row.name("a bank's name")?;
    let earlier = chip.banks.iter().find(|bank| bank.name == name);
    only_once("this bank", head.row.span, earlier.map(|bank| bank.citation.span))?;
    let citation = head.cited()?;
    let mut bank = Bank { name, select: Vec::new(), commands: Vec::new(), citation };
    let keys = Keys { once: &["select"], many: &["command"] };
    let seen = reader.rows(head.row.block()?, citation, keys, &mut |reader, entry| {
        if entry.key == "command" {
            return commands::command(reader, entry, &mut bank.commands);
        }
        bank.select = entry.row.hex_to_end()?;
        let same = chip.banks.iter().find(|other| other.select == bank.select);
        only_once("this `select`", entry.row.span, same.map(|other| other.citation.span))
    });
    if !seen.contains(&"select") {
        return refuse(&head.row, "a bank needs a `select` row");
    }
    chip.banks.push(bank);
    Ok(())
}

fn lock<'a>(reader: &mut Reader<'a>, head: &mut Entry<'a>, chip: &mut Chip) -> Parsed<()> {
    let name = head.row.name("a lock's name")?;
    let earlier = chip.locks.iter().find(|lock| lock.name == name);
    only_once("this lock", head.row.span, earlier.map(|lock| lock.citation.span))?;
    let mut lock = Lock { name, citation: head.cited()?, ..Lock::default() };
    let keys = Keys { once: &["adjacent", "pin"], many: &["guards", "open", "close"] };
    let seen = reader.rows(head.row.block()?, head.citation, keys, &mut |_, entry| {
        let row = &mut entry.row;
        match entry.key {
            "adjacent" => lock.is_adjacent = true,
            "pin" => lock.pin = Some(row.symbol()?),
            "open" => lock.open.push(row.hex_to_end()?),
            "close" => lock.close.push(row.hex_to_end()?),
            _ => {
                let first = row.hex()?;
                let last = if row.eat_to() { row.hex()? } else { first };
                if last < first {
                    return refuse(row, "this range ends before it starts");
                }
                lock.guards.push(Cited { value: first..=last, citation: entry.citation });
            }
        }
        Ok(())
    });
    if !seen.contains(&"guards") || seen.contains(&"pin") == seen.contains(&"open") {
        return refuse(&head.row, "a lock needs `guards`, and either `open` or `pin`");
    }
    chip.locks.push(lock);
    Ok(())
}

fn top_row<'a>(reader: &mut Reader<'a>, entry: &mut Entry<'a>, chip: &mut Chip) -> Parsed<()> {
    let row = &mut entry.row;
    match entry.key {
        "format" => {
            let _: u32 = row.integer(Check::Schema, "the format", 3, NEWEST_FORMAT.into())?;
        }
        "model" => {
            chip.model = row.text()?;
            if chip.model.trim().is_empty() || chip.model.len() > 128 {
                return refuse(row, "the model name must have 1 to 128 bytes");
            }
        }
        "vendor" => chip.vendor = Some(row.text()?),
        "datasheet" => chip.datasheet = Some(row.text()?),
        "alias" => {
            chip.aliases.push(row.text()?);
            while !row.is_done() {
                chip.aliases.push(row.text()?);
            }
        }
        "needs_init" => chip.needs_init = Some(row.text()?),
        "undefined_is_nop" => chip.undefined_is_nop = Some(entry.cited()?),
        "short_write_keeps_rest" => chip.short_write_keeps_rest = Some(entry.cited()?),
        "largest" => chip.largest = Some(size(entry)?),
        "waits" => reader.free_rows(row.block()?, entry.citation, &mut |_, entry| {
            let new = wait(entry, &chip.waits)?;
            chip.waits.push(new);
            Ok(())
        }),
        "bus" => bus(reader, entry, chip)?,
        "commands" => list(reader, entry, chip)?,
        "command" => commands::command(reader, entry, &mut chip.commands)?,
        _ if chip.memory.len().max(chip.banks.len()).max(chip.locks.len()) == MOST_BLOCKS => {
            return refuse(row, &format!("a chip has at most {MOST_BLOCKS} of these"));
        }
        "memory" => chip.memory.push(size(entry)?),
        "bank" => bank(reader, entry, chip)?,
        _ => lock(reader, entry, chip)?,
    }
    Ok(())
}

/// The chip of every row that could be understood. What could not is added to `found`.
fn lower(source: &Source, rows: &[Row], found: &mut Vec<Diagnostic>) -> Chip {
    let mut chip = Chip::default();
    let mut reader = Reader { source, found, notes: Vec::new() };
    reader.rows(rows, Citation::default(), TOP_KEYS, &mut |reader, entry| {
        top_row(reader, entry, &mut chip)
    });
    chip.notes = reader.notes;
    // A row that could not be read may be the very one that seems to be missing.
    if found.is_empty() {
        soundness::check(&chip, found);
    }
    chip
}

/// The chip that `source` describes, or all that is wrong with it.
pub fn read(source: &Source) -> Result<Chip, Vec<Diagnostic>> {
    #[cfg(test)]
    super::PARSED.set(super::PARSED.get() + 1);
    let mut found = Vec::new();
    let chip = syntax::rows(source, &mut found).map(|rows| lower(source, &rows, &mut found));
    found.sort_by_key(|finding| finding.labels.first().map(|(span, _)| span.start));
    chip.filter(|_| found.is_empty()).ok_or(found)
}

pub(super) fn has_extension(name: &str, wanted: &str) -> bool {
    Path::new(name).extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// Whether `text` has the rows that only a chip's file has.
pub(crate) fn is_chip_text(text: &str) -> bool {
    let has = |key: &str| text.lines().any(|line| line.starts_with(key));
    (has("memory ") || has("largest ")) && has("command ")
}

/// Whether `source` is a chip's file. Where its name does not tell, as on standard input, its rows do.
pub fn is_chip_file(source: &Source) -> bool {
    has_extension(&source.name, "chip")
        || (!has_extension(&source.name, "panel") && is_chip_text(&source.text))
}
