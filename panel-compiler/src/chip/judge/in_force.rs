//! What is in force once the chip has been started agrees with the spec and with the memory.

use panel_core::commands::dcs;

use super::Judge;
use crate::chip::command::{Command, Field, Flip, Meaning, Relation, Repeated};
use crate::chip::datasheet::{Citation, Cited};
use crate::chip::finding::{Finding, Level};

const WINDOWS: [u8; 2] = [dcs::COLUMN_ADDRESS, dcs::PAGE_ADDRESS];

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

    /// Whether the registers that are in force reverse a standard command.
    pub fn reverses(&self, flip: Flip) -> bool {
        self.reversal(flip).is_reversed
    }

    fn compare_inversion(&mut self) {
        let (Some(wanted), Some((_, command))) =
            (self.setup.invert, self.chip.command(None, dcs::INVERT_ON))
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
    fn total(&self, bank: Option<usize>, command: &Command, field: &Field) -> Option<Meaning> {
        let (data, _) = self.written(bank, command.number);
        let is_known = self.has_defaults && !self.in_doubt.contains(&(bank, command.number));
        let default = field.default.filter(|_| is_known);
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
        let Some(stated) = &self.stated(row) else {
            if row == Repeated::VActive {
                self.compare_with_largest(bank, command, field);
            }
            return;
        };
        let (data, place) = self.written(bank, command.number);
        if !command.counts(field, data, self.interface()) {
            return;
        }
        let Some(mut found) = self.total(bank, command, field) else {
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
        let before = if row == Repeated::VActive { self.lines_before() } else { 0 };
        let agrees = match (relation, &found, stated) {
            (Relation::Covers, Meaning::Number(found, _), Meaning::Number(stated, _)) => {
                *found >= stated + i64::from(before) * Meaning::ONE
            }
            _ => found.agrees_with(stated),
        };
        if agrees {
            return;
        }
        let level = if field.must_agree() { Level::Error } else { Level::Warning };
        let how = if field.value_in(data).is_some() { "sets" } else { "is not sent, which leaves" };
        let offset = match before {
            1.. if relation == Relation::Covers => format!(" from line {before} of the memory on"),
            _ => String::new(),
        };
        let message = format!(
            "{command} {how} {found}{}, and the spec has `{} {stated}`{offset}",
            reversal.remark,
            row.name()
        );
        let finding = Finding::new(level, place, &message, reversal.weaken(citation))
            .about(format!("{}.{}", command.subject(), row.name()), format!("{found} vs {stated}"));
        self.report(finding);
    }

    /// Without a spec, a line count is still no more than the chip drives.
    fn compare_with_largest(&mut self, bank: Option<usize>, command: &Command, field: &Field) {
        let (Some(largest), Some(found @ Meaning::Number(lines, _))) =
            (self.chip.largest, self.total(bank, command, field))
        else {
            return;
        };
        let [_, most] = largest.value;
        if lines > i64::from(most) * Meaning::ONE {
            let message =
                format!("{command} sets {found}, and the {} drives {most}", self.chip.model);
            let (_, place) = self.written(bank, command.number);
            self.report(
                Finding::new(Level::Warning, place, &message, largest.citation)
                    .about(format!("{}.v_active", command.subject()), format!("{found} vs {most}")),
            );
        }
    }

    /// Whether the memory is turned as `bit` of `address_mode` asks, after every reversal.
    fn is_turned(&self, bit: u8, flip: Flip) -> bool {
        let is_set = self.address_mode().is_some_and(|bits| bits & bit != 0);
        !self.chip.memory.is_empty() && is_set != self.reverses(flip)
    }

    /// The parameter of the `address_mode` that is in force, if one was sent.
    pub fn address_mode(&self) -> Option<u8> {
        self.written(None, dcs::ADDRESS_MODE).0.first().copied()
    }

    /// Whether columns and rows are swapped, by `address_mode` or by a bit that reverses it.
    pub fn is_swapped(&self) -> bool {
        self.is_turned(dcs::SWAPS_AXES, Flip::SwapXy)
    }

    /// The lines of the memory that are scanned before the picture's. With the rows mirrored, the
    /// offset counts from the memory's other end.
    fn lines_before(&self) -> u32 {
        let axis = usize::from(!self.is_swapped());
        let (Some(ends), Some(memory)) = (self.picture_ends(), self.chip.memory.first()) else {
            return 0;
        };
        if self.is_turned(dcs::MIRRORS_ROWS, Flip::MirrorY) {
            u32::from(memory.value[1]).saturating_sub(ends[axis])
        } else {
            self.setup.offset[axis].into()
        }
    }

    /// One past the picture's last column and last row.
    fn picture_ends(&self) -> Option<[u32; 2]> {
        let size = self.setup.resolution?;
        Some([0, 1].map(|axis| u32::from(size[axis]) + u32::from(self.setup.offset[axis])))
    }

    /// The two ways out where the spec has the upright picture, and the list turns it.
    fn turning_help(&self, memory: [u16; 2]) -> String {
        let bits = self.address_mode().unwrap_or(0);
        let size @ [width, height] = self.setup.resolution.unwrap_or_default();
        // A mirrored axis counts from the memory's other end.
        let [x, y] = [(0, dcs::MIRRORS_COLUMNS), (1, dcs::MIRRORS_ROWS)].map(|(axis, mirror)| {
            let offset = self.setup.offset[axis];
            let beyond = memory[axis].saturating_sub(size[axis]).saturating_sub(offset);
            if bits & mirror == 0 { offset } else { beyond }
        });
        let upright = bits & !(dcs::SWAPS_AXES | dcs::MIRRORS_COLUMNS | dcs::MIRRORS_ROWS);
        format!(
            "write the maker's `address_mode` for an upright picture. If that is {upright:02X}, \
             the turned one has `resolution {height} x {width}` and `offset {y}, {x}`"
        )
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
            (false, _) => (None, "check `resolution` and `offset`".into()),
            (true, true) => {
                (self.written(None, dcs::ADDRESS_MODE).1, self.turning_help(first.value))
            }
            (true, false) => (
                None,
                "give the `resolution` and the `offset` of the upright picture, or write a \
                 `commands init` with the maker's `address_mode` for this one"
                    .into(),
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
        // A driver may turn the picture after its list, so either way round will do. The other way
        // counts only if the other axis fits it too.
        let other = self.window(1 - axis).map_or(0, |[_, last]| last);
        let is_swapped = self.is_swapped();
        let room = |way: bool| {
            let sizes = self.chip.memory.iter().map(|memory| turned(memory.value, way));
            sizes.max_by_key(|size| size[axis])
        };
        let [usual, turned] = [room(is_swapped)?, room(!is_swapped)?];
        let is_better = other < turned[1 - axis].into() && turned[axis] > usual[axis];
        let size = if is_better { turned } else { usual };
        Some(([0, u32::from(size[axis]).saturating_sub(1)], "memory"))
    }

    /// The first and the last address of the window, across or down.
    fn window(&self, axis: usize) -> Option<[u32; 2]> {
        let (&[a, b, c, d, ..], _) = self.written(None, WINDOWS[axis]) else { return None };
        Some([[a, b], [c, d]].map(|pair| u32::from(u16::from_be_bytes(pair))))
    }

    /// The address window lies on the glass or, without a spec, within the memory.
    pub fn compare_windows(&mut self) {
        for (axis, number) in WINDOWS.into_iter().enumerate() {
            let Some([first, last]) = self.window(axis) else { continue };
            let (_, place) = self.written(None, number);
            let (Some((_, command)), Some(([start, end], name))) =
                (self.chip.command(None, number), self.addresses(axis))
            else {
                continue;
            };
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

    /// A list that switches the picture on also wakes the chip. Without a reset in the list, the
    /// driver may have done that before.
    pub fn compare_sleep(&mut self) {
        let (Some((_, command)), (_, Some(place))) =
            (self.chip.command(None, dcs::SLEEP_OUT), self.written(None, dcs::DISPLAY_ON))
        else {
            return;
        };
        let level = match self.is_awake {
            Some(false) => Level::Error,
            None if self.has_defaults => Level::Warning,
            _ => return,
        };
        let message = format!("the picture is switched on, but no {command} wakes the chip");
        self.report(
            Finding::new(level, Some(place), &message, command.citation)
                .about("sleep_out", "missing")
                .help("send `sleep_out` before it, unless the driver does"),
        );
    }

    /// The chip has been started. Compares what is in force with the [`Setup`](super::Setup).
    pub fn compare(&mut self) {
        let chip = self.chip;
        self.compare_with_chosen_interface();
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
