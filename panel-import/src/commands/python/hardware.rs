//! What the calls that leave the file do: send bytes, wait, set a pin, or play a table.

use super::builtins;
use super::calls::Call;
use super::machine::Machine;
use super::tables;
use super::value::Value;
use crate::commands::c::by_name::{Line, Purpose, line, purpose};
use crate::commands::events::{Event, SWITCHES, of_items};
use crate::commands::flat::{CIRCUITPYTHON, Cell};
use crate::commands::names::words;
use crate::findings::{Item, Located, Place};
use crate::python::tree::{Argument, Expression};

/// The waits whose names have no unit, and the microseconds in it.
#[rustfmt::skip]
const WAITS: [(&str, u64); 7] = [
    ("time.sleep", 1_000_000), ("utime.sleep", 1_000_000), ("asyncio.sleep", 1_000_000),
    ("uasyncio.sleep", 1_000_000), ("time.sleep_ms", 1000), ("time.sleep_us", 1),
    ("pyb.delay", 1000),
];
/// What makes an object for a bus or a lock, prints, or frees memory.
#[rustfmt::skip]
const HARMLESS: [&str; 14] = [
    "SPI", "SoftSPI", "PWM", "SpiDev", "SPIDevice", "FourWire", "FrameBuffer", "Lock",
    "allocate_lock", "print", "collect", "release_displays", "setmode", "setwarnings",
];
/// The methods of a bus that send what they are given, and those that only prepare it.
const BUS_WRITES: [&str; 6] =
    ["write", "writebytes", "writebytes2", "xfer", "xfer2", "spi_writebyte"];
const BUS_SETTINGS: [&str; 4] = ["try_lock", "unlock", "configure", "init"];
const DIMMING: [&str; 4] = ["freq", "duty", "duty_u16", "ChangeDutyCycle"];
/// The classes of CircuitPython that take a bus and a table, and play it.
const PLAYERS: [&str; 2] = ["BusDisplay", "Display"];

fn level(value: &Value<'_>) -> Option<bool> {
    match value {
        Value::Imported(name) | Value::Unknown(name) if name.ends_with("GPIO.HIGH") => Some(true),
        Value::Imported(name) | Value::Unknown(name) if name.ends_with("GPIO.LOW") => Some(false),
        _ => value.truth(),
    }
}

/// A wait of `time` units, to the nearest microsecond.
fn wait(time: &Value<'_>, unit_us: u64) -> Option<Item> {
    let unit = f64::from(u32::try_from(unit_us).ok()?);
    let exact = std::time::Duration::try_from_secs_f64(time.number()? * unit / 1e6).ok()?;
    Some(Item::Wait(((exact.as_nanos() + 500) / 1000).try_into().ok()?))
}

impl<'t> Machine<'t> {
    fn send_data(&mut self, cells: &[Cell], place: Place) {
        self.spend(cells.len());
        match cells.iter().map(|cell| cell.value.clone()).collect::<Result<Vec<u8>, _>>() {
            Ok(bytes) if bytes.is_empty() => {}
            Ok(bytes) => self.emit(place, Event::Data(bytes)),
            Err(text) => self.emit(place, Event::UnknownData(format!("`{text}` is no known byte"))),
        }
    }

    fn send_command(&mut self, command: &Value<'t>, place: Place) {
        let wide = command.integer().and_then(|word| u16::try_from(word).ok());
        let event = match (command.byte(), wide) {
            (Ok(byte), _) => Event::Item(Item::Write(vec![byte])),
            (Err(_), Some(word)) => Event::WideCommand(word),
            (Err(text), None) => {
                Event::UnknownCommand(format!("the command `{text}` is not known"))
            }
        };
        self.emit(place, event);
    }

    /// Sends the arguments of `call`, of which the first is a command if `has_command`.
    fn send_arguments(&mut self, call: &Call<'t>, has_command: bool) {
        let mut values = call.arguments.iter().map(|it| &it.value);
        if let Some(command) = has_command.then(|| values.next()).flatten() {
            match command.items().map(Vec::as_slice) {
                Some([only]) => self.send_command(&only.value, call.place),
                _ => self.send_command(command, call.place),
            }
        }
        for value in values.chain(call.keyword("data")) {
            self.send_data(&value.cells(call.place), call.place);
        }
    }

    /// Sends or waits as the name of the function says, and tells whether it says so.
    pub(super) fn send_by_name(&mut self, call: &Call<'t>) -> bool {
        if call.arguments.is_empty() || call.keywords.iter().any(|(name, _)| *name != "data") {
            return false;
        }
        // `write(command, data)` of Adafruit's drivers, and `send` of displayio's buses.
        let is_on_display =
            call.object.is_some_and(|it| it.quote == "self" || it.quote.ends_with("bus"));
        let is_whole = ["write", "_write", "send"].contains(&call.name) && is_on_display;
        match (purpose(call.name), &call.arguments[..]) {
            (Some(Purpose::Command), _) => self.send_arguments(call, true),
            (Some(Purpose::Data), _) => self.send_arguments(call, false),
            (Some(Purpose::Wait { unit_us }), [time]) => self.wait(call, &time.value, unit_us),
            (_, [first] | [first, _]) if is_whole && first.value.items().is_none() => {
                self.send_arguments(call, !matches!(first.value, Value::None));
            }
            _ => return false,
        }
        true
    }

    fn wait(&mut self, call: &Call<'t>, time: &Value<'t>, unit_us: u64) {
        let unknown = || Item::Todo(format!("the time of `{}` is not known", call.quote));
        self.emit(call.place, Event::Item(wait(time, unit_us).unwrap_or_else(unknown)));
    }

    /// Sends bytes, which the D/C pin makes commands or data.
    fn write_to_bus(&mut self, call: &Call<'t>, bytes: &Value<'t>) {
        match (self.state.is_data, bytes.items()) {
            (Some(true), _) => self.send_data(&bytes.cells(call.place), call.place),
            (Some(false), Some(items)) => {
                self.spend(items.len());
                for item in items {
                    self.send_command(&item.value, call.place);
                }
            }
            (Some(false), None) => self.send_command(bytes, call.place),
            (None, _) => self.not_understood(call.place, call.quote),
        }
    }

    fn set_pin(&mut self, line: Option<Line>, level: Option<bool>, place: Place) {
        match (line, level) {
            (Some(Line::Reset), Some(level)) => self.emit(place, Event::ResetPin(level)),
            (Some(Line::Reset), None) => self.emit(place, Event::Switch { is_reset: true }),
            (Some(Line::DataOrCommand), _) => self.state.is_data = level,
            (Some(Line::ChipSelect), _) => {}
            (Some(Line::Backlight), _) => self.emit(place, Event::Aside(SWITCHES.into())),
            (None, _) => self.emit(place, Event::Switch { is_reset: false }),
        }
    }

    /// `object.name = value`, where the object is not `self`.
    pub(super) fn set_attribute(
        &mut self,
        target: &Expression,
        object: &Expression,
        name: &str,
        value: &Value<'t>,
    ) {
        match name {
            "value" => self.set_pin(object.last_name().and_then(line), level(value), target.place),
            "direction" | "max_speed_hz" | "mode" => {}
            _ => self.not_understood(target.place, &target.quote),
        }
    }

    /// Sets the pin that `call` is about, and tells whether it is about one.
    fn call_pin(&mut self, call: &Call<'t>, dotted: &str, arguments: &[Argument]) -> bool {
        let of_object = call.object.and_then(Expression::last_name).and_then(line);
        let is_setter =
            dotted.ends_with("GPIO.output") || matches!(purpose(call.name), Some(Purpose::SetPin));
        let (pin, high) = match (call.name, &call.arguments[..], of_object) {
            ("value", [], _) => return true,
            ("value", [value], pin) => (pin, level(&value.value)),
            ("on" | "high", [], Some(pin)) => (Some(pin), Some(true)),
            ("off" | "low", [], Some(pin)) => (Some(pin), Some(false)),
            ("init" | "switch_to_output", _, Some(pin)) => match call.keyword("value") {
                Some(value) => (Some(pin), level(value)),
                None if call.name == "init" => return true,
                None => (Some(pin), call.argument(0).map_or(Some(false), level)),
            },
            // A method that resets the panel has the name of a pin, and no argument.
            (name, [value], _) if line(name).is_some() => (line(name), level(&value.value)),
            (_, [_, value], _) if is_setter => {
                let pin = arguments.first().and_then(|it| line(it.value.last_name()?));
                (pin, level(&value.value))
            }
            _ => return dotted.ends_with("GPIO.setup"),
        };
        self.set_pin(pin, high, call.place);
        true
    }

    /// Does what a library's class does in `call`, and tells whether that is known.
    fn call_library(&mut self, call: &Call<'t>) -> bool {
        let is_of_base = call.object.is_some_and(|it| it.quote.starts_with("super("));
        let lineage = self.lineage(self.class_of_method);
        let bases = lineage.last().filter(|_| is_of_base).map_or(&[][..], |class| &class.bases);
        let derives = |known: &[&str]| bases.iter().any(|base| known.contains(&base.as_str()));
        let is_player =
            PLAYERS.contains(&call.name) || call.name == "__init__" && derives(&PLAYERS);
        match call.argument(1).or(call.keyword("init_sequence")) {
            Some(table @ Value::Bytes(_)) if is_player => {
                self.events.extend(of_items(CIRCUITPYTHON.play(&table.cells(call.place)).items));
            }
            // `Display.init` of Adafruit's RGB display library.
            _ if call.name == "init" && derives(&["DisplaySPI"]) => {
                let table = self.attribute(&Value::Instance, "_INIT");
                let Some(events) = table.and_then(|it| tables::rows(it.items()?, false)) else {
                    return false;
                };
                self.events.extend(events);
            }
            _ => return is_of_base && (bases.is_empty() || derives(&["FrameBuffer", "object"])),
        }
        true
    }

    /// A call of something that the file does not define. `dotted` is its whole name.
    pub(super) fn call_outside(
        &mut self,
        call: &Call<'t>,
        dotted: &str,
        receiver: &Value<'t>,
        arguments: &[Argument],
    ) -> Option<Value<'t>> {
        if let Some(value) = builtins::value(dotted, receiver, call) {
            return Some(value);
        }
        let object = call.object.and_then(Expression::last_name).unwrap_or_default();
        let is_bus = call.name.starts_with("spi_") || words(object).iter().any(|it| it == "spi");
        let unit = WAITS.iter().find(|(name, _)| *name == dotted).map(|(_, unit)| *unit);
        match (call.name, &call.arguments[..], call.object, unit) {
            (_, [time], _, Some(unit_us)) => self.wait(call, &time.value, unit_us),
            (_, [time], ..) if dotted == "esphome.components.mipi.delay" => {
                let mark = Located { value: Value::Text(tables::DELAY.into()), place: call.place };
                return Some(Value::Sequence(vec![mark, time.clone()].into()));
            }
            ("append" | "extend", [more], Some(target), _) => {
                let more = if call.name == "append" {
                    Some(vec![more.clone()])
                } else {
                    more.value.items().cloned()
                };
                let both =
                    receiver.items().zip(more).map(|(old, more)| [old.clone(), more].concat());
                self.mutate(target, receiver, both.and_then(|items| receiver.with_items(items)));
            }
            (name, [bytes], ..) if is_bus && BUS_WRITES.contains(&name) => {
                self.write_to_bus(call, &bytes.value);
            }
            (name, ..) if is_bus && BUS_SETTINGS.contains(&name) => {}
            ("Pin", ..) if call.keyword("value").is_some() => self.set_pin(None, None, call.place),
            ("Pin" | "DigitalInOut", ..) => return Some(Value::Pin),
            (name, ..) if HARMLESS.contains(&name) => {}
            (name, ..) if DIMMING.contains(&name) => {
                self.set_pin(Some(Line::Backlight), None, call.place);
            }
            _ => {
                let is_known = self.call_pin(call, dotted, arguments)
                    || self.call_library(call)
                    || self.send_by_name(call);
                if !is_known {
                    self.not_understood(call.place, call.quote);
                }
            }
        }
        None
    }
}
