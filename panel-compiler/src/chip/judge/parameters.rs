//! A write has as many parameters as its command takes, and their values are legal.

use panel_core::__internal::words::InterfaceKind;
use panel_core::commands::dcs;

use super::Judge;
use crate::chip::command::{Command, Condition, Field, Repeated};
use crate::chip::finding::{Finding, Level};

impl Command {
    /// What an erratum calls it. A subject starts with a letter, which `3A` does not.
    pub(super) fn subject(&self) -> String {
        self.name.to_ascii_lowercase()
    }

    /// The fields whose values the datasheet reserves.
    fn illegal(&self, data: &[u8], interface: InterfaceKind) -> Vec<(&Field, u8)> {
        let mut values = self.values(data, interface);
        values.retain(|(field, value)| field.meaning(*value).is_none());
        values
    }

    /// Whether the parameters are right on some interface that this command has fields for.
    fn suits_some_interface(&self, data: &[u8]) -> bool {
        self.fields.iter().any(|field| match field.condition {
            Some(Condition::Interface(interface)) => self.illegal(data, interface).is_empty(),
            _ => false,
        })
    }
}

fn legal_values(field: &Field) -> String {
    let runs = field.runs.iter().map(|run| match run.last - run.first {
        0 => format!("{} ({})", run.first, run.meaning),
        _ => format!("{} to {}", run.first, run.last),
    });
    runs.collect::<Vec<_>>().join(", ")
}

impl<P: Clone> Judge<'_, P> {
    /// Advice if `surplus` is a whole write with parameters, as when a table's row has slipped.
    fn hidden_command(&self, surplus: &[u8]) -> String {
        let [number, data @ ..] = surplus else { return String::new() };
        match self.chip.command(self.bank, *number) {
            Some((_, command)) if data.len() > 1 && command.takes.most() == data.len() => {
                format!("the bytes from {number:02X} on look like a write of {command}")
            }
            _ => String::new(),
        }
    }

    pub(super) fn check_count(
        &mut self,
        bank: Option<usize>,
        command: &Command,
        data: &[u8],
        place: &P,
    ) {
        let (takes, count) = (&command.takes, data.len());
        if takes.allows(count) {
            return;
        }
        self.judgement.misfits += 1;
        let is_standard =
            bank.is_none() && dcs::STANDARD.iter().any(|(_, number, _)| *number == command.number);
        if count < takes.most() && !is_standard {
            let text = format!("{:02X} ({count} of {takes})", command.number);
            self.shortened.push((text, place.clone()));
            return;
        }
        let noun = if count == 1 { "parameter" } else { "parameters" };
        let model = &self.chip.model;
        let message = format!("{command} has {count} {noun}, and the {model} takes {takes}");
        self.report(
            Finding::new(Level::Warning, Some(place.clone()), &message, command.citation)
                .about(format!("{}.parameters", command.subject()), format!("{count} vs {takes}"))
                .help(self.hidden_command(data.get(takes.most()..).unwrap_or_default())),
        );
    }

    pub(super) fn check_values(
        &mut self,
        bank: Option<usize>,
        command: &Command,
        data: &[u8],
        place: &P,
    ) {
        for (byte, used) in data.iter().zip(&command.uses) {
            if byte & !used != 0 {
                let message =
                    format!("{command} is given {byte:02X}, and has only the bits {used:02X}");
                self.report(
                    Finding::new(Level::Warning, Some(place.clone()), &message, command.citation)
                        .about(format!("{}.bits", command.subject()), format!("0x{byte:02X}")),
                );
            }
        }
        let in_force = self.registers.get(&(bank, command.number));
        let in_force = in_force.map(|register| register.data.clone()).unwrap_or_default();
        if self.setup.interface.is_none() && command.suits_some_interface(&in_force) {
            return;
        }
        self.report_illegal(command, &in_force, data.len(), place);
    }

    /// A bare list may choose its interface after a write that suits only some, so such a write is
    /// judged at the end. That takes a chip whose registers show the choice.
    pub(super) fn compare_with_chosen_interface(&mut self) {
        let chip = self.chip;
        let mut fields = chip.all_commands().flat_map(|(_, command)| &command.fields);
        let is_shown = fields.any(|field| field.selects.is_some());
        if self.setup.interface.is_some() || !self.has_defaults || !is_shown {
            return;
        }
        for (bank, command) in chip.all_commands() {
            if let Some(register) = self.registers.get(&(bank, command.number)).cloned()
                && command.suits_some_interface(&register.data)
            {
                self.report_illegal(command, &register.data, register.data.len(), &register.place);
            }
        }
    }

    /// Reports the reserved values among the first `written` parameters.
    fn report_illegal(&mut self, command: &Command, in_force: &[u8], written: usize, place: &P) {
        for (field, value) in command.illegal(in_force, self.interface()) {
            if field.byte >= written {
                continue;
            }
            // On a video link the format is often told by other means, and such a field is only
            // one that should agree.
            let is_format = field.repeats() == Some(Repeated::Pixels) && field.must_agree();
            let (level, fault) = if is_format {
                (Level::Error, "is no pixel format of")
            } else {
                (Level::Warning, "is reserved on")
            };
            let Field { name, citation, .. } = field;
            let message =
                format!("{command} sets {name} to {value}, which {fault} the {}", self.chip.model);
            let subject = format!("{}.{}", command.subject(), name.to_ascii_lowercase());
            self.report(
                Finding::new(level, Some(place.clone()), &message, *citation)
                    .about(subject, value.to_string())
                    .help(format!("{name} may be {}", legal_values(field))),
            );
        }
    }
}
