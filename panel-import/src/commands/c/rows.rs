//! Tables of structs, whose rows hold a command, its parameters, their count and perhaps a wait.

use super::machine::Machine;
use super::memory::{Group, Shape, Value};
use super::sends::PACKET_TYPES;
use crate::commands::events::Event;
use crate::commands::names::words;
use crate::findings::Item;

/// What a field of a row holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    PacketType,
    Command,
    Data,
    Count,
    Wait,
}

#[rustfmt::skip]
const FIELD_NAMES: [(Field, &[&str]); 5] = [
    (Field::PacketType, &["id", "data_id", "dtype"]),
    (Field::Command, &["cmd", "command", "reg", "addr", "address"]),
    (Field::Data, &["data", "para_list", "params", "parameters", "param", "val", "value"]),
    (Field::Count, &["count", "len", "length", "size", "data_bytes", "databytes", "data_len"]),
    (Field::Wait, &["delay_ms", "delay", "wait_ms", "wait", "wait_us"]),
];

fn field_named(name: &str) -> Option<Field> {
    FIELD_NAMES.iter().find(|(_, names)| names.contains(&name)).map(|(field, _)| *field)
}

/// The fields of a row in their order: by their names, or by where its data stands.
fn layout(row: &Group) -> Option<Vec<Field>> {
    use Field::{Command, Count, Data, PacketType, Wait};
    let Shape::Struct(names) = &row.shape else { return None };
    if !names.is_empty() {
        return names.iter().map(|name| field_named(name)).collect();
    }
    Some(match (row.items.iter().position(Value::is_buffer), row.items.len()) {
        // ESP-IDF. A row without data has `NULL` in its place.
        (Some(1), 3 | 4) => vec![Command, Data, Count, Wait],
        (None, 4) if row.items[1].integer() == Some(0) => vec![Command, Data, Count, Wait],
        // MediaTek and Allwinner.
        (Some(2), 3) | (None, 2) => vec![Command, Count, Data],
        (Some(3), 4) => vec![PacketType, Command, Count, Data],
        _ => return None,
    })
}

/// Where the field called `name` is. Without the struct's type, the row's shape tells.
pub(super) fn field_position(row: &Group, name: &str) -> Option<usize> {
    match &row.shape {
        Shape::Struct(names) if !names.is_empty() => names.iter().position(|known| known == name),
        _ => {
            let wanted = field_named(name)?;
            layout(row)?.iter().position(|field| *field == wanted)
        }
    }
}

/// What a command's place may hold in its stead.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Marker {
    Wait { unit_us: u64 },
    End,
}

fn marker_named(name: &str) -> Option<Marker> {
    words(name).iter().find_map(|word| match word.as_str() {
        "delay" | "mdelay" => Some(Marker::Wait { unit_us: 1000 }),
        "udelay" => Some(Marker::Wait { unit_us: 1 }),
        "end" => Some(Marker::End),
        _ => None,
    })
}

/// Whether most of `rows` are those of a list of commands.
pub(super) fn are_commands(rows: &[Value], is_named_so: bool) -> bool {
    let fits = |row: &&Value| {
        let Some((row, fields)) = row.group().and_then(|row| Some((row, layout(row)?))) else {
            return false;
        };
        let has_names = matches!(&row.shape, Shape::Struct(names) if !names.is_empty());
        // Other tables have such braces too, so a name or a compound literal must say so.
        let has_literal = fields.get(1) == Some(&Field::Data)
            && row.items.len() == 4
            && row.items[1].is_buffer()
            && row.items[1].group().is_none();
        let has_buffer = row.items.iter().any(Value::is_buffer);
        fields.contains(&Field::Command)
            && fields.contains(&Field::Data)
            && (has_literal
                || (is_named_so && (has_names || has_buffer || row.items.len() == 4))
                || (has_names && has_buffer))
    };
    rows.iter().filter(fits).count() * 3 >= rows.len().max(1)
}

impl Machine<'_> {
    /// The marker that a command is: by its name, or by that of the macro which it was.
    fn marker(&self, command: &Value) -> Option<Marker> {
        let source = self.program.source;
        let was_it = |name: &&str| {
            let mut definitions =
                source.preprocessed.definitions.iter().filter(|one| one.name == *name);
            definitions
                .any(|one| crate::preprocess::evaluate(one.body.as_str()) == command.integer())
        };
        let macros = self.program.macros_in(command.span.place);
        let mut markers = macros.into_iter().filter(|name| marker_named(name).is_some());
        marker_named(
            markers.find(was_it).unwrap_or(source.text(command.span.start..command.span.end)),
        )
    }

    pub(super) fn wait_row(&mut self, time: &Value, unit_us: u64) {
        match time.integer().and_then(|time| u32::try_from(time).ok()) {
            Some(count) => {
                self.emit(time.span.place, Event::Item(Item::Wait(u64::from(count) * unit_us)));
            }
            None => self.not_understood(time.span),
        }
    }

    /// Plays one row. `Some(false)` at the table's end, and `None` if it is not understood.
    fn play_row(&mut self, row: &Group, unit_us: u64) -> Option<bool> {
        let fields = layout(row)?;
        let get = |wanted: Field| row.items.get(fields.iter().position(|field| *field == wanted)?);
        let command = get(Field::Command)?;
        let is_packet = get(Field::PacketType)
            .map(|kind| kind.byte().is_some_and(|kind| PACKET_TYPES.contains(&kind)));
        match (self.marker(command), get(Field::Count), get(Field::Data)) {
            (Some(Marker::End), ..) => return Some(false),
            (Some(Marker::Wait { unit_us }), count, data) => {
                self.wait_row(count.or(data)?, unit_us);
            }
            _ if is_packet == Some(false) => return None,
            // ESP-IDF's SPI example, and LVGL's drivers after it, keep two marks in the count.
            (None, Some(count), Some(data))
                if get(Field::Wait).is_none()
                    && count.integer() >= Some(0x80)
                    && fields[1] == Field::Data =>
            {
                if count.byte()? == 0xFF {
                    return Some(false);
                }
                self.send_counted(
                    command,
                    data,
                    &Value::number(Some(count.integer()? & 0x1F), count.span),
                );
                self.emit(count.span.place, Event::Item(Item::Wait(100_000)));
                let text =
                    "a count with bit 7 is taken as a wait of 100 ms, as in ESP-IDF's example";
                self.emit(count.span.place, Event::Warning(text.into()));
            }
            (None, Some(count), Some(data)) => self.send_counted(command, data, count),
            (None, Some(count), None) if count.integer() == Some(0) => self.send_command(command),
            (None, None, Some(value)) if !value.is_buffer() => {
                self.send_command(command);
                self.send_word(value);
                let text = "each row is taken as a command and one parameter; the code that plays \
                    the table may take some for waits";
                self.emit(value.span.place, Event::Warning(text.into()));
            }
            _ => return None,
        }
        if let Some(time) = get(Field::Wait) {
            self.wait_row(time, unit_us);
        }
        Some(true)
    }

    /// Plays a table of structs, whose waits are in units of `unit_us`.
    pub(super) fn play_rows(&mut self, rows: &[Value], unit_us: u64) {
        for (at, row) in rows.iter().enumerate() {
            match row.group().and_then(|group| self.play_row(group, unit_us)) {
                Some(true) => {}
                Some(false) => {
                    if let Some(next) = rows.get(at + 1) {
                        self.emit(
                            next.span.place,
                            Event::todo("this row follows the table's end mark"),
                        );
                    }
                    break;
                }
                None => self.not_understood(row.span),
            }
        }
    }
}
