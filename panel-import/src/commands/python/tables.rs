//! The tables that no function of the file plays, by their looks.

use super::value::{Items, Value};
use crate::commands::events::{Event, Events, of_items};
use crate::commands::flat::{CIRCUITPYTHON, Cell, write_of};
use crate::commands::names::{is_for_exit, is_for_start, words};
use crate::findings::{Item, Located, Place};

/// The first value of a row that waits.
pub(super) const DELAY: &str = "delay";
/// The count that makes a row of ESPHome's flat tables a wait.
const DELAY_COUNT: u8 = 0xFF;

fn milliseconds(time: &Value<'_>) -> Item {
    let us = time.integer().and_then(|ms| u64::try_from(ms).ok()?.checked_mul(1000));
    us.map_or(Item::Todo("the time of this wait is not known".into()), Item::Wait)
}

/// What a row sends, and what is only supposed about that.
fn row(row: &Located<Value<'_>>, is_esphome: bool) -> (Vec<Item>, Option<&'static str>) {
    let parts: Vec<&Value<'_>> =
        row.value.items().into_iter().flatten().map(|it| &it.value).collect();
    let is_data = |data: &Value<'_>| matches!(data, Value::None) || data.items().is_some();
    let write = |command: &Value<'_>, data: &Value<'_>| {
        write_of(&[command.cells(row.place), data.cells(row.place)].concat())
    };
    let is_one_byte = |first: &Value<'_>| matches!(first, Value::Bytes(bytes) if bytes.len() == 1);
    let is_command = match parts[..] {
        [first, data, ..] if is_one_byte(first) => is_data(data),
        _ => parts.first().is_some_and(|first| !is_data(first)),
    };
    match parts[..] {
        [Value::Text(mark), time] if &**mark == DELAY => (vec![milliseconds(time)], None),
        [command, data] if is_command && is_data(data) => (vec![write(command, data)], None),
        [command, data, time] if is_command && is_data(data) => (
            vec![write(command, data), milliseconds(time)],
            Some("the last value of a row is taken as a wait in milliseconds"),
        ),
        _ if is_command => (
            vec![write_of(&row.value.cells(row.place))],
            (!is_esphome && parts.len() > 1)
                .then_some("a row of numbers is taken as a command and its parameters"),
        ),
        _ => (vec![Item::Todo("this row is not understood".into())], None),
    }
}

/// The events of a table with a tuple for each write.
pub(super) fn rows(rows: &Items<'_>, is_esphome: bool) -> Option<Events> {
    rows.iter().find(|row| row.value.items().is_some())?;
    let mut events = Vec::new();
    for located in rows {
        let (items, supposed) = row(located, is_esphome);
        let warning = supposed.map(|it| format!("nothing here plays the table, so {it}"));
        let all = items.into_iter().map(Event::Item).chain(warning.map(Event::Warning));
        events.extend(all.map(|value| Located { value, place: located.place }));
    }
    Some(events)
}

/// Rows of a command, a count and the parameters, as ESPHome's `st7701s` plays them.
fn counted(mut cells: &[Cell]) -> Events {
    let mut events = Vec::new();
    while let [command, rest @ ..] = cells {
        let count = rest.first().and_then(|count| count.value.clone().ok());
        let data = count.and_then(|count| rest.get(1..=count.into()));
        let (item, len) = match (count, &command.value, data) {
            (Some(DELAY_COUNT), Ok(time), _) => (Item::Wait(u64::from(*time) * 1000), 2),
            (Some(..0x80), _, Some(data)) => {
                (write_of([command].into_iter().chain(data)), 2 + data.len())
            }
            _ => {
                let text = "this row has no count that fits. The rest of the table is not read.";
                (Item::Todo(text.into()), cells.len())
            }
        };
        events.push(Located { value: Event::Item(item), place: command.place });
        cells = &cells[len..];
    }
    events
}

fn names_commands(name: &str) -> bool {
    let is_telling =
        |word: &String| ["sequence", "seq", "cmds", "commands"].contains(&word.as_str());
    is_for_start(name) || is_for_exit(name) || words(name).iter().any(is_telling)
}

/// The events of the table `name`, if it is one of commands.
pub(super) fn read(name: &str, table: &Located<Value<'_>>, hints: &Hints) -> Option<Events> {
    let items = table.value.items().filter(|items| !items.is_empty() && names_commands(name))?;
    let warning = |place: Place, text: &str| Located { value: Event::Warning(text.into()), place };
    if let Some(events) = rows(items, hints.is_esphome) {
        return Some(events);
    }
    let cells = table.value.cells(table.place);
    // A lone byte is the number of a command, as in `DISPLAY_OFF = b"\x28"`.
    cells.first().filter(|_| cells.len() > 1)?.value.as_ref().ok()?;
    let (mut events, supposed) = match table.value {
        Value::Bytes(_) => (
            of_items(CIRCUITPYTHON.play(&cells).items),
            hints.has_other_player.then_some("it is played as CircuitPython's BusDisplay would"),
        ),
        _ => (counted(&cells), Some("each row is taken as a command, a count and the parameters")),
    };
    events.extend(
        supposed.map(|it| warning(table.place, &format!("nothing here plays `{name}`, so {it}"))),
    );
    Some(events)
}

/// What a file's words tell of who plays its tables.
pub(super) struct Hints {
    is_esphome: bool,
    /// Whether it names a class of CircuitPython whose rules are not those of `BusDisplay`.
    has_other_player: bool,
}

impl Hints {
    pub(super) fn of(text: &str) -> Self {
        Self {
            is_esphome: text.contains("from esphome"),
            has_other_player: ["EPaperDisplay", "dotclock"].iter().any(|word| text.contains(word)),
        }
    }
}
