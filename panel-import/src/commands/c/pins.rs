//! Which of a panel's pins a statement sets, by the names in it.

use super::machine::Machine;
use super::memory::Value;
use super::program::root_name;
use crate::c::tree::{Expression, Span};
use crate::commands::events::{Event, SWITCHES};
use crate::commands::names::words;
use crate::findings::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pin {
    Reset,
    /// It tells a command from data.
    DataOrCommand,
    ChipSelect,
    Backlight,
}

const PINS: [(Pin, &[&str]); 4] = [
    (Pin::Reset, &["reset", "rst", "res", "resx", "nrst", "nreset", "rstn", "resetb", "xres"]),
    (Pin::DataOrCommand, &["dc", "dcx", "rs", "cd"]),
    (Pin::ChipSelect, &["cs", "csx", "ncs", "nss"]),
    (Pin::Backlight, &["bl", "blk", "backlight", "bckl"]),
];

/// Words that make a name that of a time, or of another device's pin.
const NO_PIN: [&str; 8] = ["delay", "ms", "time", "touch", "tp", "ctp", "sd", "flash"];

/// The level that the last word of `LCD_RST_Clr` stands for.
pub(super) fn level_named(word: &str) -> Option<bool> {
    match word {
        "set" | "high" | "h" | "1" => Some(true),
        "clr" | "clear" | "reset" | "low" | "l" | "0" => Some(false),
        _ => None,
    }
}

impl Pin {
    pub(super) fn of_word(word: &str) -> Option<Self> {
        PINS.iter().find(|(_, names)| names.contains(&word)).map(|(pin, _)| *pin)
    }

    /// The pin that all of `names` that name one agree on. In `LCD_CS_RESET` the first word counts.
    fn named<'n>(names: impl IntoIterator<Item = &'n str>) -> Option<Self> {
        let of_name = |name: &str| {
            let words = words(name);
            let is_other = name == "GPIO_PIN_RESET"
                || words.iter().any(|word| NO_PIN.contains(&word.as_str()));
            words.iter().find_map(|word| Self::of_word(word)).filter(|_| !is_other)
        };
        let mut pins = names.into_iter().filter_map(of_name);
        let first = pins.next()?;
        pins.all(|other| other == first).then_some(first)
    }
}

impl Machine<'_> {
    /// The pin that `spans` name, or that the macros in their lines did before they were expanded.
    pub(super) fn pin_in(&self, spans: &[Span]) -> Option<Pin> {
        let texts = spans.iter().map(|span| self.program.source.text(span.start..span.end));
        Pin::named(texts).or_else(|| {
            Pin::named(spans.iter().flat_map(|span| self.program.macros_in(span.place)))
        })
    }

    pub(super) fn set_pin(&mut self, pin: Option<Pin>, level: Option<bool>, place: Place) {
        match (pin, level) {
            (Some(Pin::Reset), Some(level)) => self.emit(place, Event::ResetPin(level)),
            (Some(Pin::Reset), None) => self.emit(place, Event::Switch { is_reset: true }),
            (Some(Pin::DataOrCommand), _) => self.bus.is_data = level,
            (Some(Pin::ChipSelect), _) => {}
            (Some(Pin::Backlight), _) => self.emit(place, Event::Aside(SWITCHES.into())),
            (None, _) => self.emit(place, Event::Switch { is_reset: false }),
        }
    }

    /// An assignment to a register: a pin, as in `LCD_RST = 0`, or a bus that is mapped to memory.
    pub(super) fn store_to_hardware(
        &mut self,
        target: &Expression,
        value: Option<&Value>,
        span: Span,
    ) {
        self.pass_on(value.into_iter());
        let name = target.last_name().unwrap_or_default();
        let is_member = root_name(target) != Some(name);
        let last = words(name).pop().unwrap_or_default();
        match (Pin::of_word(&last), last.as_str(), value) {
            (Some(pin), _, Some(value)) if !is_member => {
                self.set_pin(Some(pin), value.truth(), span.place);
            }
            (_, "reg", Some(value)) if is_member => self.send_command(value),
            (_, "ram", Some(value)) if is_member => self.send_word(value),
            _ => self.not_understood(span),
        }
    }
}
