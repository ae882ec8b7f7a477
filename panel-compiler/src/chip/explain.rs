//! Writes and chips in words.

use panel_core::__internal::words::InterfaceKind;
use panel_core::Seconds;

use super::command::{Command, Field, Meaning};
use super::datasheet::{Bus, Chip};

/// Names the writes of a list in their order, since a bank changes what a number means.
#[derive(Clone, Debug)]
pub struct Explainer<'c> {
    chip: &'c Chip,
    interface: InterfaceKind,
    bank: Option<usize>,
}

/// What a write does.
#[derive(Clone, Debug)]
pub struct Explanation<'c> {
    /// The chip's command, if it has one of that number.
    pub command: Option<&'c Command>,
    /// Its name and the fields that are known, in one line.
    pub text: String,
}

/// A field in a few words. A switch that is off, or at its default, is left out.
fn field_text(field: &Field, value: u8) -> Option<String> {
    if field.runs.is_empty() && field.largest == 1 {
        return match field.default.unwrap_or(0) {
            usual if usual == value => None,
            _ if field.flips.is_some() || value == 1 => Some(field.about.clone()),
            _ => Some(format!("{} 0", field.name)),
        };
    }
    Some(match field.meaning(value) {
        Some(meaning @ Meaning::Number(_, "lines")) if field.about == "lines" => {
            meaning.to_string()
        }
        Some(meaning) => format!("{} {meaning}", field.about),
        None => format!("{} has the reserved value {value}", field.name),
    })
}

impl<'c> Explainer<'c> {
    /// One for the start of a list. Without `interface`, it takes the chip's usual one.
    pub fn new(chip: &'c Chip, interface: Option<InterfaceKind>) -> Self {
        Self { chip, interface: interface.unwrap_or(chip.usual_interface()), bank: None }
    }

    /// What the next write does.
    pub fn explain(&mut self, write: &[u8]) -> Explanation<'c> {
        let found = write.first().and_then(|number| self.chip.command(self.bank, *number));
        let before = self.bank;
        self.bank = self.chip.bank_after(before, write);
        let Some((_, command)) = found else {
            return Explanation { command: None, text: "not in the datasheet".into() };
        };
        let values = command.values(&write[1..], self.interface);
        let mut details: Vec<String> =
            values.into_iter().filter_map(|(field, value)| field_text(field, value)).collect();
        if let Some(bank) = self.bank.filter(|_| self.bank != before) {
            details.push(self.chip.banks[bank].name.clone());
        }
        let mut text = format!("{}, {}", command.name, command.about);
        if !details.is_empty() {
            text = format!("{text}: {}", details.join(", "));
        }
        Explanation { command: Some(command), text }
    }
}

fn bus_text(bus: &Bus) -> String {
    let mut parts = Vec::new();
    if let Some(clock) = bus.fastest_clock {
        parts.push(format!("up to {} ({})", clock.value, clock.citation));
    }
    for rate in &bus.lane_rates {
        let (lanes, most) = rate.value;
        let most = panel_core::units::BitsPerSecond::from_raw(most);
        parts.push(format!("{lanes} x {most} ({})", rate.citation));
    }
    for pixels in &bus.pixels {
        let caveat = if pixels.citation.assumed { " (assumed)" } else { "" };
        parts.push(format!("{}{caveat}", pixels.value));
    }
    parts.extend(bus.bits.iter().map(|bits| format!("{} bits", bits.value)));
    parts.join(", ")
}

impl Chip {
    /// A name and a value for each of its facts, and then for each command.
    pub fn summary(&self) -> Vec<(String, String)> {
        let mut rows = Vec::new();
        let mut add = |name: &str, text: String| rows.push((name.to_owned(), text));
        if let Some(datasheet) = &self.datasheet {
            add("Datasheet", datasheet.clone());
        }
        if !self.aliases.is_empty() {
            add("Also called", self.aliases.join(", "));
        }
        let memory = self.memory.iter().map(|size| ("Memory", size));
        for (name, size) in memory.chain(self.largest.iter().map(|size| ("Largest", size))) {
            add(name, format!("{} x {} ({})", size.value[0], size.value[1], size.citation));
        }
        for bus in &self.buses {
            add(&format!("Bus {}", bus.port.name()), bus_text(bus));
        }
        for wait in &self.waits {
            let state = wait.if_awake.map_or("", |is| if is { " if awake" } else { " if asleep" });
            let [from, to] = [wait.from.name(), wait.to.name()];
            let least = Seconds::us(wait.least_us);
            add("Wait", format!("{from} -> {to}: {least}{state} ({})", wait.citation));
        }
        if let Some(reason) = &self.needs_init {
            add("Needs init", reason.clone());
        }
        for lock in &self.locks {
            let key = lock.pin.as_ref().map_or_else(|| lock.key(), |pin| format!("the pin {pin}"));
            add("Lock", format!("{}, opened by {key} ({})", lock.name, lock.citation));
        }
        for note in &self.notes {
            add("Note", note.clone());
        }
        for (bank, command) in self.all_commands() {
            let bank = bank.map_or("", |bank| &self.banks[bank].name);
            let Command { number, name, about, takes, citation, .. } = command;
            let text = format!("{name}, {about}; takes {takes} ({citation})");
            add(format!("{bank} {number:02X}").trim_start(), text);
        }
        rows
    }
}

impl super::datasheet::Lock {
    /// The writes that open it, in words.
    pub fn key(&self) -> String {
        let writes: Vec<_> = self.open.iter().map(|write| crate::text::hex_bytes(write)).collect();
        writes.join(", then ")
    }
}
