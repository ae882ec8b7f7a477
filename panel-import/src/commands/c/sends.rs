//! What a function that sends does with its arguments.

use super::known_calls::Width;
use super::machine::Machine;
use super::memory::{Kind, Value};
use super::roles::Sender;
use crate::c::literals;
use crate::c::tree::Span;
use crate::commands::events::Event;
use crate::findings::{Item, Place};

/// The types of the DSI packets that write.
pub(super) const PACKET_TYPES: [u8; 7] = [0x05, 0x15, 0x39, 0x03, 0x13, 0x23, 0x29];

/// Why the parameters in a buffer are not known.
#[derive(Debug, thiserror::Error)]
enum BufferFault {
    #[error("it depends on `{0}`, which the file does not settle")]
    Unknown(String),
    #[error("`{0}` is no byte")]
    OutOfRange(String),
    #[error("the length is {count}, which exceeds its {bytes} bytes of data")]
    TooShort { count: usize, bytes: usize },
    #[error("its parameters have 16 bits or more")]
    Wide,
}

impl Machine<'_> {
    fn unknown(&self, value: &Value) -> BufferFault {
        let text = self.quote(value.span);
        let is_number = value.integer().is_some() || literals::integer(&text).is_some();
        if is_number { BufferFault::OutOfRange(text) } else { BufferFault::Unknown(text) }
    }

    fn all_bytes(&self, values: &[Value]) -> Result<Vec<u8>, BufferFault> {
        values.iter().map(|value| value.byte().ok_or_else(|| self.unknown(value))).collect()
    }

    /// The first `count` bytes of a buffer.
    fn bytes_of(&mut self, buffer: &Value, count: &Value) -> Result<Vec<u8>, BufferFault> {
        let place = buffer.span.place;
        let count: usize = count
            .integer()
            .and_then(|count| count.try_into().ok())
            .ok_or_else(|| self.unknown(count))?;
        let Some(all) = self.memory.elements(buffer) else {
            return if count == 0 { Ok(Vec::new()) } else { Err(self.unknown(buffer)) };
        };
        if count > 0 && matches!(all.element_bytes, 2 | 4) {
            return Err(BufferFault::Wide);
        }
        let sent = all
            .items
            .get(..count)
            .ok_or(BufferFault::TooShort { count, bytes: all.items.len() })?;
        let bytes = self.all_bytes(sent)?;
        let (given, place) = (
            all.given,
            all.items.first().filter(|_| all.is_literal).map_or(place, |first| first.span.place),
        );
        // A row without parameters is often given zeros, since C has no empty array.
        let is_cut = all.is_literal
            && given > count
            && all.items[count..].iter().any(|rest| count > 0 || rest.integer() != Some(0));
        if is_cut {
            let lost = given - count;
            self.warn(
                place,
                &format!(
                    "the length is {count}, so {lost} of the {given} bytes of data are not sent"
                ),
            );
        } else if given > 0 && count > given {
            self.warn(
                place,
                &format!("the length is {count}, so zeros follow the {given} bytes of data"),
            );
        }
        self.spend(count * 8);
        Ok(bytes)
    }

    fn send_data(&mut self, data: Result<Vec<u8>, BufferFault>, place: Place) {
        match data {
            Ok(bytes) if bytes.is_empty() => {}
            Ok(bytes) => self.emit(place, Event::Data(bytes)),
            Err(why) => self.emit(place, Event::UnknownData(why.to_string())),
        }
    }

    pub(super) fn send_command(&mut self, command: &Value) {
        let event = match (command.byte(), command.integer().and_then(|wide| wide.try_into().ok()))
        {
            (Some(byte), _) => Event::Item(Item::Write(vec![byte])),
            (None, Some(wide)) => Event::WideCommand(wide),
            (None, None) => {
                Event::UnknownCommand(format!("a write is left out: {}", self.unknown(command)))
            }
        };
        self.emit(command.span.place, event);
    }

    /// One parameter, to a function that may take 16 bits.
    pub(super) fn send_word(&mut self, value: &Value) {
        let text = self.program.source.text(value.span.start..value.span.end);
        let has_four_digits = text.len() == 6 && text.to_ascii_lowercase().starts_with("0x");
        match value.integer().and_then(|word| u16::try_from(word).ok()) {
            Some(word) if word > 0xFF || has_four_digits => {
                self.emit(value.span.place, Event::Word(word));
            }
            _ => self.send_data(self.all_bytes(std::slice::from_ref(value)), value.span.place),
        }
    }

    pub(super) fn send_as(&mut self, value: &Value, width: Width) {
        let word = value.integer().and_then(|word| u16::try_from(word).ok());
        let bytes = match width {
            Width::Byte => value.byte().map(|byte| vec![byte]),
            Width::HighFirst => word.map(|word| word.to_be_bytes().into()),
            Width::LowFirst => word.map(|word| word.to_le_bytes().into()),
        };
        self.send_data(bytes.ok_or_else(|| self.unknown(value)), value.span.place);
    }

    /// A command, and the first `count` bytes of `buffer`.
    pub(super) fn send_counted(&mut self, command: &Value, buffer: &Value, count: &Value) {
        self.send_command(command);
        let data = self.bytes_of(buffer, count);
        self.send_data(data, command.span.place);
    }

    /// A buffer that starts with the command.
    fn send_payload(&mut self, buffer: &Value, count: &Value, span: Span) {
        let first = self.memory.elements(buffer).and_then(|all| all.items.first());
        let place = first.map_or(span.place, |first| first.span.place);
        match self.bytes_of(buffer, count) {
            Ok(bytes) if bytes.is_empty() => self.not_understood(span),
            Ok(bytes) => self.emit(place, Event::Item(Item::Write(bytes))),
            Err(why) => {
                self.emit(span.place, Event::UnknownCommand(format!("a write is left out: {why}")));
            }
        }
    }

    /// A whole write in any of its usual forms. `None` if the arguments are none of them.
    fn send_write(&mut self, arguments: &[Value], span: Span) -> Option<()> {
        let is_null = |value: &Value| {
            matches!(self.program.source.text(value.span.start..value.span.end), "NULL" | "nullptr")
        };
        let is_buffer = |value: &Value| {
            value.is_buffer() || is_null(value) || matches!(value.kind, Kind::Handle)
        };
        match arguments {
            [buffer, count] if buffer.is_buffer() => self.send_payload(buffer, count, span),
            [command, buffer, count] if is_buffer(buffer) => {
                self.send_counted(command, buffer, count);
            }
            [command, count, buffer] if buffer.is_buffer() || is_null(buffer) => {
                self.send_counted(command, buffer, count);
            }
            [command, rest @ ..] if !arguments.iter().any(Value::is_buffer) => {
                self.send_command(command);
                for value in rest {
                    self.send_word(value);
                }
            }
            _ => return None,
        }
        Some(())
    }

    /// Bytes for the bus, which the D/C pin makes commands or data.
    fn send_on_bus(&mut self, data: Result<Vec<u8>, BufferFault>, place: Place, is_data: bool) {
        match data {
            _ if is_data => self.send_data(data, place),
            Ok(bytes) => {
                for command in bytes {
                    self.emit(place, Event::Item(Item::Write(vec![command])));
                }
            }
            Err(why) => {
                self.emit(place, Event::UnknownCommand(format!("a write is left out: {why}")));
            }
        }
    }

    fn send_buffer_on_bus(&mut self, buffer: &Value, count: &Value, is_data: bool) {
        let first = self.memory.elements(buffer).and_then(|all| all.items.first());
        let place = first.unwrap_or(buffer).span.place;
        let data = self.bytes_of(buffer, count);
        self.send_on_bus(data, place, is_data);
    }

    /// The first word is a short packet, or the head of a long one whose payload follows.
    fn send_queue(&mut self, queue: &Value, count: &Value) -> Option<()> {
        let words = self.memory.elements(queue)?.items.get(..count.integer()?.try_into().ok()?)?;
        let place = words.first()?.span.place;
        let mut bytes = Vec::new();
        for word in words {
            bytes.extend(word.integer()?.to_le_bytes().into_iter().take(4));
        }
        let payload = match bytes[..] {
            [0x00, 0x05 | 0x13, command, _] => vec![command],
            [0x00, 0x15 | 0x23, command, parameter] => vec![command, parameter],
            [0x02, 0x39 | 0x29, count @ 1..=255, 0, ref rest @ ..]
                if rest.len() < usize::from(count) + 4 =>
            {
                rest.get(..count.into())?.to_vec()
            }
            _ => return None,
        };
        self.emit(place, Event::Item(Item::Write(payload)));
        Some(())
    }

    fn send_packet(
        &mut self,
        name: &str,
        arguments: &[Value],
        parameters: Option<usize>,
        span: Span,
    ) -> Option<()> {
        if parameters.is_some_and(|count| count + 1 != arguments.len()) {
            return None;
        }
        if parameters.is_none() && !arguments.iter().any(Value::is_buffer) {
            // Some makers' calls start with the packet's type, or with a count.
            let first = arguments.first()?.byte();
            let starts_otherwise = arguments.len() > 2
                && first.is_some_and(|first| {
                    PACKET_TYPES.contains(&first)
                        || (1..=2).contains(&arguments.len().saturating_sub(first.into()))
                });
            let bytes = self.all_bytes(arguments).unwrap_or_default();
            let is_typed_short = matches!(bytes[..], [0x05, 0x10 | 0x11 | 0x28 | 0x29]);
            if starts_otherwise || is_typed_short {
                return None;
            }
            let text = format!("`{name}` is taken to send a command and then its parameters");
            self.emit(span.place, Event::Warning(text));
        }
        self.send_write(arguments, span)
    }

    /// Sends `arguments`, which start after any device. `width` is that of a lone number, if the
    /// function's name or body tells it. `None` if they do not fit `sender`.
    pub(super) fn send(
        &mut self,
        name: &str,
        sender: Sender,
        arguments: &[Value],
        width: Option<Width>,
        span: Span,
    ) -> Option<()> {
        let is_wide = width.is_some_and(|width| width != Width::Byte);
        match (sender, arguments) {
            (Sender::Helper(command, widths), [_, rest @ ..]) if widths.len() == rest.len() => {
                self.emit(span.place, Event::Item(Item::Write(vec![command])));
                for (value, width) in rest.iter().zip(widths) {
                    self.send_as(value, *width);
                }
            }
            (Sender::Write { handles }, _) => match arguments.get(handles..)? {
                [command, buffer, count] if !name.contains("seq") && name != "mipi_dbi_command" => {
                    self.send_counted(command, buffer, count);
                }
                [buffer, count] if !name.contains("seq") && name != "mipi_dbi_command" => {
                    self.send_payload(buffer, count, span);
                }
                [command, rest @ ..] => {
                    self.send_command(command);
                    self.send_data(self.all_bytes(rest), command.span.place);
                }
                [] => return None,
            },
            (Sender::Counted, [_, count, rest @ ..])
                if count.integer() == rest.len().try_into().ok() =>
            {
                self.send_write(rest, span)?;
            }
            (Sender::MediaTek, [command, count, buffer, _]) => {
                self.send_counted(command, buffer, count);
            }
            (Sender::MediaTekQueue, [queue, count, _]) => self.send_queue(queue, count)?,
            (Sender::Bus { at, is_buffer: true }, _) => {
                self.send_buffer_on_bus(
                    arguments.get(at)?,
                    arguments.get(at + 1)?,
                    self.bus.is_data?,
                );
            }
            (Sender::Bus { is_buffer: false, .. }, [value]) => {
                let byte = Value::number(value.integer().map(|value| value & 0xFF), value.span);
                self.send_on_bus(self.all_bytes(&[byte]), value.span.place, self.bus.is_data?);
            }
            (Sender::Command, [command]) if is_wide => {
                self.emit(
                    command.span.place,
                    Event::WideCommand(command.integer()?.try_into().ok()?),
                );
            }
            (Sender::Command, [command, value]) if is_wide => {
                self.send_command(command);
                self.send_as(value, width?);
            }
            (Sender::Command, _) => self.send_write(arguments, span)?,
            (Sender::Packet { parameters }, _) => {
                self.send_packet(name, arguments, parameters, span)?;
            }
            (Sender::Data, [value]) if self.bus.is_data == Some(false) => self.send_command(value),
            (Sender::Data, [value]) => match width {
                Some(width) => self.send_as(value, width),
                None => self.send_word(value),
            },
            (Sender::Data, [buffer, count]) if buffer.integer().is_none() => {
                self.send_buffer_on_bus(buffer, count, self.bus.is_data != Some(false));
            }
            _ => return None,
        }
        Some(())
    }

    /// Notes the numbers that go to code which is not understood.
    pub(super) fn pass_on<'v>(&mut self, values: impl Iterator<Item = &'v Value>) {
        for value in values {
            let items =
                self.memory.elements(value).map_or(std::slice::from_ref(value), |all| all.items);
            let numbers = items.iter().take(4).filter_map(Value::integer);
            self.passed_on.extend(numbers.map(|number| number.to_le_bytes()[0]));
        }
    }
}
