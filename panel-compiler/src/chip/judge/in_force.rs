//! What is in force once the chip has been started agrees with the spec and with the memory.

use panel_core::commands::dcs;

use super::{INVERT_ON, Judge};
use crate::chip::command::{Command, Field, Flip, Meaning, Relation, Repeated};
use crate::chip::datasheet::{Citation, Cited};
use crate::chip::finding::{Finding, Level};

/// The bits that now reverse one thing.
#[derive(Default)]
struct Reversal {
    is_reversed: bool,
    is_assumed: bool,
    /// A clause that names them.
    remark: String,
}

impl Reversal {
    fn weaken(&self, citation: Citation) -> Citation {
        Citation { assumed: citation.assumed || self.is_assumed, ..citation }
    }
}

fn turned([columns, rows]: [u16; 2], is_swapped: bool) -> [u16; 2] {
    if is_swapped { [rows, columns] } else { [columns, rows] }
}

impl<P: Clone> Judge<'_, P> {
    fn written(&self, bank: Option<usize>, number: u8) -> (&[u8], Option<P>) {
        match self.registers.get(&(bank, number)) {
            Some(register) => (&register.data, Some(register.place.clone())),
            None => (&[], None),
        }
    }

    fn reversal(&self, flip: Flip) -> Reversal {
        let mut reversal = Reversal::default();
        for (bank, command) in self.chip.all_commands() {
            let (data, _) = self.written(bank, command.number);
            for (field, value) in command.values(data, self.interface()) {
                if let Some(flips) = field.flips.filter(|flips| flips.value == flip)
                    && field.default != Some(value)
                {
                    reversal.is_reversed ^= true;
                    reversal.is_assumed |= flips.citation.assumed;
                    reversal.remark = format!(", since {} of {command} reverses it", field.name);
                }
            }
        }
        reversal
    }

    fn compare_inversion(&mut self) {
        let (Some(wanted), Some((_, command))) =
            (self.setup.invert, self.chip.command(None, INVERT_ON))
        else {
            if self.setup.invert.is_some() {
                self.judgement.rows_not_checked.push("invert");
            }
            return;
        };
        let reversal = self.reversal(Flip::Invert);
        let is_sent = self.inversion.as_ref().is_some_and(|(is_on, _)| *is_on);
        if (is_sent != reversal.is_reversed) == wanted {
            return;
        }
        let word = |is_on: bool| if is_on { "on" } else { "off" };
        let [found, stated] = [!wanted, wanted].map(word);
        let message = format!(
            "the commands leave inversion {found}{}, and the interface has `invert {stated}`",
            reversal.remark
        );
        let place = self.inversion.clone().map(|(_, place)| place);
        self.report(
            Finding::new(Level::Error, place, &message, reversal.weaken(command.citation))
                .about("invert", found)
                .help(format!("send `invert_{}`", word(!is_sent))),
        );
    }

    /// The meaning of `field`, with that of each field that adds to it.
    fn total(&self, command: &Command, field: &Field, data: &[u8]) -> Option<Meaning> {
        let default = field.default.filter(|_| self.has_defaults);
        let mut meaning = field.meaning(field.value_in(data).or(default)?)?;
        for (other, value) in command.values(data, self.interface()) {
            if let (Meaning::Number(total, _), Some(Meaning::Number(more, _))) =
                (&mut meaning, other.meaning(value))
                && other.adds_to.as_ref() == Some(&field.name)
            {
                *total = total.saturating_add(more);
            }
        }
        Some(meaning)
    }

    /// What the spec says of `row`. With columns and rows swapped, the lines run across the picture.
    fn stated(&self, row: Repeated) -> Option<Meaning> {
        if let (Repeated::VActive, Some([width, _])) = (row, self.setup.resolution)
            && self.is_swapped()
        {
            return Some(Meaning::Number(i64::from(width) * Meaning::ONE, ""));
        }
        self.setup.rows.iter().find(|(known, _)| *known == row).map(|(_, meaning)| meaning.clone())
    }

    fn compare_field(&mut self, bank: Option<usize>, command: &Command, field: &Field) {
        let Some(Cited { value: (relation, row), citation }) = field.relation else { return };
        let Some(stated) = &self.stated(row) else { return };
        let (data, place) = self.written(bank, command.number);
        if !command.counts(field, data, self.interface()) {
            return;
        }
        let Some(mut found) = self.total(command, field, data) else {
            // A value that is not legal has had its finding.
            if field.value_in(data).is_none() && relation == Relation::Equals {
                self.judgement.rows_not_checked.push(row.name());
            }
            return;
        };
        let reversal = match row {
            Repeated::ColorOrder => self.reversal(Flip::ColorOrder),
            _ => Reversal::default(),
        };
        if reversal.is_reversed {
            found = found.other_color_order();
        }
        let agrees = match (relation, &found, stated) {
            (Relation::Covers, Meaning::Number(found, _), Meaning::Number(stated, _)) => {
                found >= stated
            }
            _ => found.agrees_with(stated),
        };
        if agrees {
            return;
        }
        let level = if field.must_agree() { Level::Error } else { Level::Warning };
        let how = if field.value_in(data).is_some() { "sets" } else { "is not sent, which leaves" };
        let message = format!(
            "{command} {how} {found}{}, and the spec has `{} {stated}`",
            reversal.remark,
            row.name()
        );
        let finding = Finding::new(level, place, &message, reversal.weaken(citation))
            .about(format!("{}.{}", command.subject(), row.name()), format!("{found} vs {stated}"));
        self.report(finding);
    }

    fn is_swapped(&self) -> bool {
        let (data, _) = self.written(None, dcs::ADDRESS_MODE);
        let is_set = data.first().is_some_and(|bits| bits & dcs::SWAPS_AXES != 0);
        !self.chip.memory.is_empty() && is_set != self.reversal(Flip::SwapXy).is_reversed
    }

    /// One past the picture's last column and last row.
    fn picture_ends(&self) -> Option<[u32; 2]> {
        let size = self.setup.resolution?;
        Some([0, 1].map(|axis| u32::from(size[axis]) + u32::from(self.setup.offset[axis])))
    }

    /// The picture lies within the memory, in the rotation that is in force.
    pub fn compare_memory(&mut self) {
        let (Some(ends), Some(first)) = (self.picture_ends(), self.chip.memory.first()) else {
            return;
        };
        let fits = |is_swapped: bool| {
            self.chip.memory.iter().any(|memory| {
                let size = turned(memory.value, is_swapped);
                ends[0] <= size[0].into() && ends[1] <= size[1].into()
            })
        };
        let is_swapped = self.is_swapped();
        if fits(is_swapped) {
            return;
        }
        let [columns, rows] = turned(first.value, is_swapped);
        let [across, down] = ends;
        let how = if is_swapped { " with columns and rows swapped" } else { "" };
        let message = format!(
            "the picture and its offset need {across} x {down}, and the memory of the {} is \
             {columns} x {rows}{how}",
            self.chip.model
        );
        let (place, help) = match (fits(!is_swapped), is_swapped) {
            (false, _) => (None, "check `resolution` and `offset`"),
            (true, true) => (
                self.written(None, dcs::ADDRESS_MODE).1,
                "clear bit 5 of `address_mode`, or swap both `resolution` and `offset`",
            ),
            (true, false) => (
                None,
                "swap both `resolution` and `offset`, or write a `commands init` that sets bit 5 \
                 of `address_mode`",
            ),
        };
        self.report(
            Finding::new(Level::Error, place, &message, first.citation)
                .about("memory", format!("{across} x {down} vs {columns} x {rows}"))
                .help(help),
        );
    }

    /// The first and the last address of the glass or, without a spec, of the memory, and its name.
    fn addresses(&self, axis: usize) -> Option<([u32; 2], &'static str)> {
        if let Some(ends) = self.picture_ends() {
            return Some(([self.setup.offset[axis].into(), ends[axis].saturating_sub(1)], "glass"));
        }
        // A driver may turn the picture after its list, so either side will do.
        let longest = self.chip.memory.iter().flat_map(|memory| memory.value).max()?;
        Some(([0, u32::from(longest).saturating_sub(1)], "memory"))
    }

    /// The address window lies on the glass or, without a spec, within the memory.
    pub fn compare_windows(&mut self) {
        for (axis, number) in [dcs::COLUMN_ADDRESS, dcs::PAGE_ADDRESS].into_iter().enumerate() {
            let (&[a, b, c, d, ..], place) = self.written(None, number) else { continue };
            let (Some((_, command)), Some(([start, end], name))) =
                (self.chip.command(None, number), self.addresses(axis))
            else {
                continue;
            };
            let [first, last] = [[a, b], [c, d]].map(|pair| u32::from(u16::from_be_bytes(pair)));
            let fault = if first > last {
                "ends before it starts".into()
            } else if first < start || last > end {
                format!("lies beyond the {name}, {start} to {end}")
            } else {
                continue;
            };
            let message = format!("the window of {command}, {first} to {last}, {fault}");
            self.report(
                Finding::new(Level::Warning, place, &message, command.citation)
                    .about(format!("{}.window", command.subject()), format!("{first} to {last}")),
            );
        }
    }

    /// The chip has been started. Compares what is in force with the [`Setup`](super::Setup).
    pub fn compare(&mut self) {
        let chip = self.chip;
        self.compare_inversion();
        for (bank, command) in chip.all_commands() {
            for field in &command.fields {
                self.compare_field(bank, command, field);
            }
        }
        for row in [Repeated::Pixels, Repeated::ColorOrder] {
            let fields = chip.all_commands().flat_map(|(_, command)| &command.fields);
            let is_repeated = fields.into_iter().any(|field| field.repeats() == Some(row));
            if self.stated(row).is_some() && !is_repeated {
                self.judgement.rows_not_checked.push(row.name());
            }
        }
        self.compare_memory();
        self.compare_windows();
    }
}
