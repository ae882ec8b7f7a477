//! Follows a list of commands as the chip would. Specs and bare lists both come before this judge.

mod in_force;
mod locks;
mod parameters;
mod waits;

use std::collections::{BTreeMap, BTreeSet};

use panel_core::__internal::words::InterfaceKind;
use panel_core::commands::dcs;

use super::command::{Meaning, Repeated, SoftReset};
use super::datasheet::{Chip, Event, Wait};
use super::finding::Finding;
use locks::LockState;
use waits::Running;

/// What a spec says that a list must agree with. The default is that of a bare list.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    /// The kind of interface.
    pub interface: Option<InterfaceKind>,
    /// The rows that a register can repeat.
    pub rows: Vec<(Repeated, Meaning)>,
    /// The `invert` row.
    pub invert: Option<bool>,
    /// The picture's width and height.
    pub resolution: Option<[u16; 2]>,
    /// The column and the row at which it starts.
    pub offset: [u16; 2],
    /// Waits that take the place of the chip's between the same events.
    pub waits: Vec<Wait>,
    /// Whether the list must work whether it finds the chip awake or asleep, as after a restart of
    /// the host alone. Otherwise a wait that depends on an unknown state is only a warning.
    pub is_for_any_state: bool,
}

/// All that the judge has to say.
#[derive(Clone, Debug)]
pub struct Judgement<P> {
    /// The findings. One note covers all undefined and shortened commands.
    pub findings: Vec<Finding<P>>,
    /// What could not be judged.
    pub not_checked: Vec<String>,
    /// The rows of the spec for which the chip's file has no register, or no default.
    pub rows_not_checked: Vec<&'static str>,
    /// How many writes there were.
    pub writes: usize,
    /// How many of them the chip lacks, or takes with another number of parameters.
    pub misfits: usize,
}

/// The parameters that a command has in force, and the write that gave the last of them.
#[derive(Clone, Debug)]
struct Register<P> {
    data: Vec<u8>,
    place: P,
}

/// A chip that is being sent commands. `P` is whatever the caller knows a write by.
#[derive(Debug)]
pub struct Judge<'c, P> {
    chip: &'c Chip,
    setup: Setup,
    judgement: Judgement<P>,
    is_awake: Option<bool>,
    running: Vec<Running<P>>,
    bank: Option<usize>,
    locks: Vec<LockState>,
    /// By bank and number.
    registers: BTreeMap<(Option<usize>, u8), Register<P>>,
    /// Whether a register that is not in `registers` is known to hold its default.
    has_defaults: bool,
    /// The registers that were written before a soft reset, which may have kept them or not.
    in_doubt: BTreeSet<(Option<usize>, u8)>,
    inversion: Option<(bool, P)>,
    undefined: Vec<(u8, P)>,
    shortened: Vec<(String, P)>,
}

impl<'c, P: Clone> Judge<'c, P> {
    /// A judge that knows nothing of what the chip was sent before.
    pub fn new(chip: &'c Chip, setup: Setup) -> Self {
        Self {
            chip,
            setup,
            judgement: Judgement {
                findings: Vec::new(),
                not_checked: Vec::new(),
                rows_not_checked: Vec::new(),
                writes: 0,
                misfits: 0,
            },
            is_awake: None,
            running: Vec::new(),
            bank: None,
            locks: vec![LockState::Unknown; chip.locks.len()],
            registers: BTreeMap::new(),
            has_defaults: false,
            in_doubt: BTreeSet::new(),
            inversion: None,
            undefined: Vec::new(),
            shortened: Vec::new(),
        }
    }

    fn report(&mut self, finding: Finding<P>) {
        self.judgement.findings.push(finding);
    }

    fn not_checked(&mut self, what: String) {
        if !self.judgement.not_checked.contains(&what) {
            self.judgement.not_checked.push(what);
        }
    }

    fn interface(&self) -> InterfaceKind {
        self.setup.interface.or_else(|| self.selected()).unwrap_or(self.chip.usual_interface())
    }

    /// The interface that a register has switched the chip to.
    fn selected(&self) -> Option<InterfaceKind> {
        self.registers.iter().find_map(|(&(bank, number), register)| {
            let mut fields = self.chip.command(bank, number)?.1.fields.iter();
            fields.find_map(|field| {
                field.selects.filter(|_| field.value_in(&register.data) > Some(0))
            })
        })
    }

    /// The registers and the locks are as after a reset, at a time that is not known.
    pub fn start_fresh(&mut self) {
        self.bank = None;
        self.locks.fill(LockState::CLOSED);
        self.registers.clear();
        self.has_defaults = true;
        self.in_doubt.clear();
        self.inversion = None;
    }

    fn soft_reset(&mut self) {
        let chip = self.chip;
        self.registers.retain(|&(bank, number), register| {
            let effect = chip.command(bank, number).and_then(|(_, command)| command.soft_reset);
            if effect.is_none() && !register.data.is_empty() {
                self.in_doubt.insert((bank, number));
            }
            effect == Some(SoftReset::Keeps)
        });
        self.bank = None;
        self.locks.fill(LockState::CLOSED);
        self.inversion = None;
        self.is_awake = Some(false);
    }

    /// The reset pin is released.
    pub fn reset(&mut self, place: &P) {
        self.running.clear();
        self.start_waits(Event::ResetEnd, place);
        self.start_fresh();
        self.is_awake = Some(false);
    }

    /// Something comes that could not be read. It may be any wait, or any key.
    pub fn unread(&mut self) {
        self.running.clear();
        self.is_awake = None;
        self.locks.fill(LockState::Unknown);
        self.has_defaults = false;
    }

    /// Whether the chip would take more parameters for `write`, if that were sent now.
    pub fn is_short(&self, write: &[u8]) -> bool {
        let found = write.first().and_then(|number| self.chip.command(self.bank, *number));
        found.is_some_and(|(_, command)| write.len() <= command.takes.fewest().into())
    }

    /// A command is sent. `write` is its number, and then its parameters.
    pub fn write(&mut self, place: &P, write: &[u8]) {
        let Some((&number, data)) = write.split_first() else { return };
        self.judgement.writes += 1;
        let found = self.chip.command(self.bank, number);
        let is_outside_banks = matches!(found, Some((None, _)));
        self.end_waits(is_outside_banks.then_some(number));
        self.bank = self.chip.bank_after(self.bank, write);
        if let Some((bank, command)) = found {
            self.check_locks(command, place);
            self.check_count(bank, command, data, place);
            self.store(bank, number, data, place);
            self.check_values(bank, command, data, place);
        } else {
            self.judgement.misfits += 1;
            self.undefined.push((number, place.clone()));
        }
        self.turn_keys(write);
        if is_outside_banks {
            self.obey(number, place);
        }
    }

    fn store(&mut self, bank: Option<usize>, number: u8, data: &[u8], place: &P) {
        let mut data = data.to_vec();
        if let Some(earlier) = self.registers.get(&(bank, number))
            && self.chip.short_write_keeps_rest.is_some()
        {
            data.extend(earlier.data.get(data.len()..).unwrap_or_default());
        }
        self.registers.insert((bank, number), Register { data, place: place.clone() });
    }

    /// Does what a standard command does to the chip's state.
    fn obey(&mut self, number: u8, place: &P) {
        self.start_waits(Event::Sent(number), place);
        match number {
            dcs::SOFT_RESET => self.soft_reset(),
            dcs::SLEEP_IN | dcs::SLEEP_OUT => self.is_awake = Some(number == dcs::SLEEP_OUT),
            dcs::INVERT_OFF | dcs::INVERT_ON => {
                self.inversion = Some((number == dcs::INVERT_ON, place.clone()));
            }
            _ => {}
        }
    }

    fn untidy_note(&self) -> Option<Finding<P>> {
        let chip = self.chip;
        let undefined = self.undefined.iter().map(|(number, _)| format!("{number:02X}"));
        let shortened = self.shortened.iter().map(|(text, _)| text.clone());
        let kinds = [
            (undefined.collect(), "has no write command", chip.undefined_is_nop, "ignores those"),
            (
                shortened.collect::<Vec<_>>(),
                "has more parameters for",
                chip.short_write_keeps_rest,
                "keeps the rest as they were",
            ),
        ];
        let mut parts = Vec::new();
        for (mut names, fault, citation, effect) in kinds {
            names.sort();
            names.dedup();
            if !names.is_empty() {
                let effect = citation.map(|page| format!(", and the chip {effect} ({page})"));
                parts.push(format!("{fault} {}{}", names.join(", "), effect.unwrap_or_default()));
            }
        }
        let first = self.undefined.first().map(|(_, place)| place);
        let place = first.or(self.shortened.first().map(|(_, place)| place))?;
        let message = format!("the datasheet of the {} {}", chip.model, parts.join("; it "));
        Some(Finding::note(Some(place.clone()), message))
    }

    /// All that was found.
    pub fn finish(mut self) -> Judgement<P> {
        if let Some(note) = self.untidy_note() {
            self.report(note);
        }
        self.judgement
    }
}
