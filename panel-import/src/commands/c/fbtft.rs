//! The tables of Linux's fbtft, as `fbtft_init_display` in `fbtft-core.c` plays them.

use super::machine::Machine;
use super::memory::Value;
use crate::commands::events::Event;

/// What starts a write, what starts a wait in milliseconds, and what ends the table.
const WRITE: i64 = -1;
const WAIT: i64 = -2;
const END: i64 = -3;

fn is_mark(value: &Value) -> bool {
    value.integer().is_some_and(i64::is_negative)
}

/// Whether `items` start with a mark, and have a write and the end.
pub(super) fn is_table(items: &[Value]) -> bool {
    let has = |mark: i64| items.iter().any(|item| item.integer() == Some(mark));
    matches!(items.first().and_then(Value::integer), Some(WRITE | WAIT))
        && has(WRITE)
        && items.iter().filter_map(Value::integer).all(|value| value >= END)
        && (has(END) || has(0x11) && has(0x29))
}

impl Machine<'_> {
    pub(super) fn play_fbtft(&mut self, items: &[Value]) {
        for row in items.chunk_by(|_, next| !is_mark(next)) {
            let place = row[0].span.place;
            match (row[0].integer(), &row[1..]) {
                (Some(END), _) => return,
                (Some(WRITE), [command, data @ ..]) => {
                    self.send_command(command);
                    for value in data {
                        self.send_word(value);
                    }
                }
                (Some(WAIT), [time]) => self.wait_row(time, 1000),
                _ => self.emit(
                    place,
                    Event::todo("fbtft wants a command after -1, and one time after -2"),
                ),
            }
        }
        if let Some(last) = items.last() {
            self.emit(last.span.place, Event::todo("the table has no end mark, which is -3"));
        }
    }
}
