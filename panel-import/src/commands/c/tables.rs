//! Tables whose player is not in the file: which library each is for, and what it then sends.

use super::machine::Machine;
use super::memory::{Kind, Shape, Value};
use super::{fbtft, opcodes, rows};
use crate::commands::events::of_items;
use crate::commands::flat::{self, Cell, Library, Played};
use crate::commands::names::{is_for_exit, is_for_start};
use crate::findings::{Item, Located};

/// The names that show whose flat tables a file holds.
const SIGNS: [(&str, Library); 9] = [
    ("LV_LCD_CMD_", flat::LVGL),
    ("lv_lcd_generic_mipi", flat::LVGL),
    ("CMD_INIT_DELAY", flat::LOVYAN),
    ("getInitCommands", flat::LOVYAN),
    ("ST_CMD_DELAY", flat::ADAFRUIT),
    ("TFT_INIT_DELAY", flat::ADAFRUIT),
    ("ILI9XXX_", flat::ILI9XXX),
    ("busdisplay", flat::CIRCUITPYTHON),
    ("displayio", flat::CIRCUITPYTHON),
];

/// The rules to try where no name tells, the likeliest first.
const ANY: [Library; 6] = [
    flat::ADAFRUIT,
    flat::LOVYAN,
    flat::LVGL,
    flat::UNCOUNTED[0],
    flat::ILI9XXX,
    flat::UNCOUNTED[1],
];

/// The libraries that `text` shows signs of.
pub(super) fn libraries_in(text: &str) -> Vec<Library> {
    SIGNS.iter().filter(|(sign, _)| text.contains(sign)).map(|(_, library)| *library).collect()
}

/// Whether a table's name, or its type's, says that it holds commands.
fn names_commands(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    is_for_start(name)
        || is_for_exit(name)
        || ["cmd", "command", "seq", "setting"].iter().any(|part| lower.contains(part))
}

/// The cells with each `ILI9XXX_DELAY(ms)` as the two bytes that ESPHome's header makes of it.
fn with_esphome_waits(cells: Vec<Cell>) -> Vec<Cell> {
    let time = |cell: &Cell| {
        let text = cell.value.as_ref().err()?.strip_prefix("ILI9XXX_DELAY(")?.strip_suffix(')')?;
        text.parse::<u8>().ok()
    };
    let mut all = Vec::new();
    for cell in cells {
        match time(&cell) {
            Some(time) => all.extend(
                [time | 0x80, 0xFF].map(|byte| Located { value: Ok(byte), place: cell.place }),
            ),
            None => all.push(cell),
        }
    }
    all
}

fn writes(played: &Played) -> impl Iterator<Item = &[u8]> {
    played.items.iter().filter_map(|item| match &item.value {
        Item::Write(bytes) => Some(&bytes[..]),
        _ => None,
    })
}

/// Whether it wakes a panel or switches its picture on, as no table of other numbers would.
fn starts_panel(played: &Played) -> bool {
    writes(played).any(|write| matches!(write, [0x11 | 0x29]))
}

impl Machine<'_> {
    fn play_flat(&mut self, cells: &[Cell], name: &str, is_played: bool) -> Option<()> {
        let signed = &self.program.libraries;
        let tried = if signed.is_empty() { &ANY[..] } else { signed };
        let all: Vec<(&Library, Played)> =
            tried.iter().map(|library| (library, library.play(cells))).collect();
        let rank = |(_, played): &&(&Library, Played)| {
            (
                played.is_whole,
                played.is_whole || starts_panel(played),
                if played.is_whole { 0 } else { writes(played).count() },
            )
        };
        let (library, played) = all.iter().rev().max_by_key(rank)?;
        let count = writes(played).count();
        let is_named = is_played || names_commands(name);
        let is_list = if played.is_whole {
            count > 0
                && (starts_panel(played)
                    || (is_named && (count > 1 || !signed.is_empty()))
                    || is_played)
        } else {
            is_named && (is_played || count > 0 && (!signed.is_empty() || is_for_start(name)))
        };
        if !is_list {
            return None;
        }
        let differs =
            |(_, other): &(&Library, Played)| other.is_whole && other.items != played.items;
        let has_wait = played.items.iter().any(|item| matches!(item.value, Item::Wait(1..)));
        if all.iter().any(differs) || (signed.is_empty() && library.hides_waits() && has_wait) {
            let text = format!(
                "the code that plays `{name}` is not here; it is read as {} would",
                library.name
            );
            self.warn(cells.first()?.place, &text);
        }
        self.events.extend(of_items(played.items.clone()));
        Some(())
    }

    /// Plays a table by its looks. `None` if it is no list of commands.
    pub(super) fn play_table(
        &mut self,
        table: &Value,
        name: &str,
        type_name: &str,
        is_played: bool,
    ) -> Option<()> {
        let group = table.group()?;
        let Shape::Array { element_bytes } = group.shape else { return None };
        let items = &group.items[..group.given];
        self.spend(items.len() * 8);
        if items.iter().any(|item| item.group().is_some()) {
            let is_named = is_played || names_commands(name) || names_commands(type_name);
            // The plain tables of our own headers wait in microseconds.
            let unit_us = if is_generated(name, type_name) { 1 } else { 1000 };
            return rows::are_commands(items, is_named).then(|| self.play_rows(items, unit_us));
        }
        if fbtft::is_table(items) {
            self.play_fbtft(items);
            return Some(());
        }
        if matches!(element_bytes, 2 | 4) {
            return None;
        }
        let text = |value: &Value| self.program.source.text(value.span.start..value.span.end);
        let cell = |value: &Value| Located {
            value: value.byte().ok_or_else(|| self.quote(value.span)),
            place: value.span.place,
        };
        let cells: Vec<Cell> = group.items.iter().map(cell).collect();
        let texts: Vec<&str> = items.iter().map(text).collect();
        match opcodes::play(&cells[..items.len()], &texts) {
            Some(events) => self.events.extend(events),
            None => self.play_flat(&with_esphome_waits(cells), name, is_played)?,
        }
        Some(())
    }

    /// Plays the table that one of `arguments` points to.
    pub(super) fn play_argument(&mut self, arguments: &[Value], is_player: bool) -> Option<()> {
        arguments.iter().find_map(|argument| {
            let Kind::Pointer(address) = &argument.kind else { return None };
            let object = &self.memory.objects[address.object];
            let (table, name) = (object.value.clone(), object.name);
            (address.path == [0] && !name.is_empty()).then_some(())?;
            self.play_table(&table, name, "", is_player)
        })
    }
}

/// Whether this is a plain table of a header that we wrote.
pub(super) fn is_generated(name: &str, type_name: &str) -> bool {
    type_name.ends_with("_command") && name.ends_with("_commands")
}
