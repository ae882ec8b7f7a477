//! The tables of `Arduino_GFX`, as `Arduino_DataBus::batchOperation` plays them.

use crate::commands::events::{Event, Events};
use crate::commands::flat::{Cell, write_of};
use crate::findings::{Item, Located};

/// How many bytes of data an operation has.
#[derive(Clone, Copy)]
enum Data {
    Fixed(usize),
    /// As many as the next byte says.
    Counted,
}

/// Each operation, with the bytes of its command and of its data.
const OPERATIONS: [(&str, usize, Data); 12] = [
    ("BEGIN_WRITE", 0, Data::Fixed(0)),
    ("END_WRITE", 0, Data::Fixed(0)),
    ("WRITE_COMMAND_8", 1, Data::Fixed(0)),
    ("WRITE_COMMAND_16", 2, Data::Fixed(0)),
    ("WRITE_DATA_8", 0, Data::Fixed(1)),
    ("WRITE_DATA_16", 0, Data::Fixed(2)),
    ("WRITE_BYTES", 0, Data::Counted),
    ("WRITE_C8_D8", 1, Data::Fixed(1)),
    ("WRITE_C8_D16", 1, Data::Fixed(2)),
    ("WRITE_C8_BYTES", 1, Data::Counted),
    ("WRITE_C16_D16", 2, Data::Fixed(2)),
    ("DELAY", 0, Data::Fixed(1)),
];

fn operation(text: &str) -> Option<(usize, Data)> {
    OPERATIONS.iter().find(|(name, ..)| *name == text).map(|(_, command, data)| (*command, *data))
}

/// What the operation `name` sends with `operands`. `None` if they are too many or too few.
fn events_of(name: &str, operands: &[Cell]) -> Option<Vec<Event>> {
    let (command_bytes, data) = operation(name)?;
    let (command, rest) = operands.split_at_checked(command_bytes)?;
    let (count, data) = match data {
        Data::Fixed(count) => (count, rest),
        Data::Counted => (usize::from(*rest.first()?.value.as_ref().ok()?), &rest[1..]),
    };
    if count != data.len() {
        return None;
    }
    let mut events = Vec::new();
    match write_of(command) {
        Item::Write(bytes) => match bytes[..] {
            [] => {}
            [high, low] => events.push(Event::WideCommand(u16::from_be_bytes([high, low]))),
            _ => events.push(Event::Item(Item::Write(bytes))),
        },
        Item::Todo(why) => events.push(Event::UnknownCommand(why)),
        Item::Wait(_) => {}
    }
    match (write_of(data), name) {
        (Item::Write(time), "DELAY") => {
            events.push(Event::Item(Item::Wait(u64::from(time[0]) * 1000)));
        }
        (Item::Write(bytes), _) if bytes.is_empty() => {}
        (Item::Write(bytes), _) => events.push(Event::Data(bytes)),
        (Item::Todo(why), _) if name != "DELAY" => events.push(Event::UnknownData(why)),
        _ => return None,
    }
    Some(events)
}

/// What a table sends, if it is one of operations. `texts` has each cell as it is written.
pub(super) fn play(cells: &[Cell], texts: &[&str]) -> Option<Events> {
    operation(texts.first()?)?;
    let starts: Vec<usize> =
        (0..texts.len()).filter(|at| operation(texts[*at]).is_some()).collect();
    let ends = starts[1..].iter().copied().chain([cells.len()]);
    let mut all = Vec::new();
    let mut may_take_data = false;
    for (start, end) in starts.iter().copied().zip(ends) {
        let (name, place) = (texts[start], cells[start].place);
        let mut events = events_of(name, &cells[start + 1..end]).unwrap_or_else(|| {
            let count = end - start - 1;
            vec![Event::UnknownCommand(format!(
                "`{name}` does not fit the {count} entries after it"
            ))]
        });
        // Data after a write that came with its own has most likely lost its command.
        if events.first().is_some_and(Event::is_data) && !may_take_data {
            let text =
                format!("`{name}` has no command of its own, so it adds to the write before it");
            events = vec![Event::UnknownCommand(text)];
        }
        if !events.is_empty() {
            may_take_data = !name.starts_with("WRITE_C8") && !name.starts_with("WRITE_C16");
        }
        all.extend(events.into_iter().map(|value| Located { value, place }));
    }
    Some(all)
}
