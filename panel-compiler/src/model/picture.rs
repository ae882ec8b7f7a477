//! Where the picture lies in the controller's memory, and how a driver that draws starts the panel.

use panel_core::commands::{Commands, dcs};
use panel_core::draw::Layout;
use panel_core::power::{Edge, SignalKind};

use super::sent::{self, Sent, last, least_between, least_us, reset_line};
use super::{CommandList, InterfaceKind, LIGHT, Model};
use crate::chip::{Event, Judge};

/// The pulse for a spec that states none. Each built-in chip asks for this much.
const USUAL_PULSE_US: u32 = 10;

/// How a driver starts a panel whose supplies are on.
pub(crate) struct Start<'a> {
    pub(crate) pulse_us: u32,
    /// The wait that is long enough after the pulse, and after a soft reset.
    pub(crate) after_reset_us: u32,
    /// Each list, with the wait after it.
    pub(crate) lists: Vec<(&'a CommandList, u32)>,
}

impl Model {
    /// The lists of switching on, in order.
    pub(crate) fn start_lists(&self) -> Vec<&CommandList> {
        let mut lists = self.lists(true);
        // A power table may use `wake` to switch on. Without a table, it is sent on demand.
        lists.retain(|list| !self.power.signals.is_empty() || !list.is_sleep_or_wake());
        lists
    }

    /// The writes of switching on, from the last soft reset.
    fn writes_in_force(&self) -> Vec<Sent<'_>> {
        let mut writes = sent::in_order(self, &self.start_lists());
        let reset = writes.iter().rposition(|sent| sent.is(dcs::SOFT_RESET));
        writes.split_off(reset.unwrap_or(0))
    }

    /// The `address_mode` that switching on leaves in force, and whether columns and rows are then swapped.
    fn addressing(&self) -> (u8, bool) {
        if let Some(named) = &self.chip {
            let mut judge = Judge::new(&named.chip, self.chip_setup());
            judge.start_fresh();
            for write in self.start_lists().into_iter().flat_map(|list| &list.writes) {
                judge.write(&(), &write.payload());
            }
            return (judge.address_mode().unwrap_or(0), judge.is_swapped());
        }
        // Most controllers keep it through a soft reset, and a driver sends it again in any case.
        let writes = sent::in_order(self, &self.start_lists());
        let bits = last(&writes, &["address_mode"]).and_then(|sent| sent.write.data.first());
        let bits = bits.copied().unwrap_or(0);
        (bits, bits & dcs::SWAPS_AXES != 0)
    }

    /// Whether switching on leaves columns and rows swapped.
    pub(crate) fn is_swapped(&self) -> bool {
        self.addressing().1
    }

    /// One past the picture's last column and last row.
    pub(crate) fn picture_ends(&self) -> [u32; 2] {
        let (column, row) = self.interface.offset;
        [(column, self.timing.horizontal.active), (row, self.timing.vertical.active)]
            .map(|(offset, pixels)| u32::from(offset) + u32::from(pixels))
    }

    pub(crate) fn fits_memory(&self, [columns, rows]: [u16; 2], is_swapped: bool) -> bool {
        let [across, down] = self.picture_ends();
        let [wide, high] = if is_swapped { [rows, columns] } else { [columns, rows] };
        across <= wide.into() && down <= high.into()
    }

    /// The columns and rows of the controller's memory: the spec's row, or else the chip's size.
    /// Where pins choose, that is the first size in the chip's file that holds the picture.
    pub fn memory(&self) -> Option<[u16; 2]> {
        if self.stated_memory.is_some() {
            return self.stated_memory;
        }
        let mut sizes = self.chip.as_ref()?.chip.memory.iter().map(|memory| memory.value);
        let (first, is_swapped) = (sizes.clone().next(), self.is_swapped());
        sizes.find(|size| self.fits_memory(*size, is_swapped)).or(first)
    }

    /// Whether pins choose the chip's memory, and the spec does not tell which size they choose.
    fn is_memory_in_doubt(&self, is_swapped: bool) -> bool {
        let sizes = self.chip.iter().flat_map(|named| &named.chip.memory);
        let possible = sizes.filter(|size| self.fits_memory(size.value, is_swapped));
        self.stated_memory.is_none() && possible.count() > 1
    }

    /// What a driver needs to draw, if the spec says all of it.
    pub(crate) fn layout(&self) -> Option<Layout> {
        let memory @ [columns, rows] = self.memory()?;
        let (address_mode, is_swapped) = self.addressing();
        let lists = self.start_lists();
        let is_whole = self.kind == Some(InterfaceKind::Dbi)
            && self.timing.horizontal.active > 0
            && !lists.is_empty()
            && self.fits_memory(memory, is_swapped)
            && !self.is_memory_in_doubt(is_swapped);
        if !is_whole {
            return None;
        }
        let is_inverted = last(&self.writes_in_force(), &["invert_on", "invert_off"])
            .is_some_and(|sent| sent.is(dcs::INVERT_ON));
        let bytes: Vec<u8> = lists.iter().flat_map(|list| list.bytes()).collect();
        let rest_us = Commands::new(&bytes).rest_us(self.own_waits.gap_us());
        Some(Layout::new((columns, rows), address_mode, is_swapped, is_inverted, rest_us))
    }

    /// Whether the panel needs something that a driver with a bus and a reset pin does not do.
    fn needs_a_sequencer(&self) -> bool {
        let table = &self.power;
        let reset = reset_line(table).unwrap_or("reset");
        let is_left_out = |signal: u8| match table.moment(signal) {
            Some(_) if table.kind(table.owner(signal)) == SignalKind::StepBegin => {
                table.moment(table.owner(signal)).is_some_and(|begin| begin.commands.is_empty())
            }
            _ => {
                let name = table.lane_name(signal);
                name != "vdd" && name != reset && !LIGHT.contains(&name)
            }
        };
        let is_lit = last(&self.writes_in_force(), &["brightness"])
            .is_some_and(|sent| sent.write.data.iter().any(|byte| *byte > 0));
        let stays_dark = self.interface.brightness_bits.is_some() && !is_lit;
        // A driver does not send its orientation again after it has woken the panel.
        let lists: Vec<_> = self.commands.iter().filter(|list| list.is_sleep_or_wake()).collect();
        let turns_back =
            last(&sent::in_order(self, &lists), &["address_mode", "soft_reset"]).is_some();
        stays_dark || turns_back || (0..).zip(&table.signals).any(|(signal, _)| is_left_out(signal))
    }

    /// The longest time that the table leaves from any of `earlier` to any of `later`, while switching on.
    fn longest_lead_us(&self, earlier: &[&str], later: &[&str]) -> u32 {
        let table = &self.power;
        let event = |name: &&str, edge: Edge| {
            let signal = table.signal(name)?;
            Some((signal, if table.moment(signal).is_some() { Edge::On } else { edge }))
        };
        let mut longest_us = 0;
        for from in earlier.iter().filter_map(|name| event(name, Edge::On)) {
            for to in later.iter().filter_map(|name| event(name, Edge::Rising)) {
                longest_us = longest_us.max(least_us(table, from, to).unwrap_or(0));
            }
        }
        longest_us
    }

    /// How a driver starts the panel, if it can do that alone.
    pub(crate) fn start(&self) -> Option<Start<'_>> {
        let lists = self.start_lists();
        let first = format!("{}.begin", lists.first()?.name);
        if self.needs_a_sequencer() {
            return None;
        }
        let reset = reset_line(&self.power).unwrap_or("reset");
        let [pulse_begin, pulse_end] = ["begin", "end"].map(|end| format!("{reset}.{end}"));
        let of_chip = |from: Event| self.chip.as_ref()?.chip.longest_wait_us(from, None);
        let pulses =
            [least_between(&self.power, &pulse_begin, &pulse_end), of_chip(Event::ResetBegin)];
        let waits = [Event::ResetEnd, Event::Sent(dcs::SOFT_RESET)].map(of_chip);
        let after_reset_us = self
            .longest_lead_us(&["vdd", reset, &pulse_end], &[&first])
            .max(self.own_waits.longest_us());

        let mut timed = Vec::new();
        for (position, list) in lists.iter().enumerate() {
            let end = format!("{}.end", list.name);
            let after_us = match lists.get(position + 1) {
                Some(next) => self.longest_lead_us(&[&end], &[&format!("{}.begin", next.name)]),
                None => self.longest_lead_us(&[&end], &LIGHT),
            };
            timed.push((*list, after_us));
        }
        Some(Start {
            pulse_us: pulses.into_iter().flatten().fold(USUAL_PULSE_US, u32::max),
            after_reset_us: waits.into_iter().flatten().fold(after_reset_us, u32::max),
            lists: timed,
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::model;

    #[test]
    fn a_memory_that_pins_choose_is_not_guessed() {
        let memory = |size: &str, rows: &str| {
            let spec = format!(
                "chip st7735s; general {{ resolution {size} }}; interface dbi {{ bus spi-4; {rows} }}"
            );
            model(&spec).layout().map(|layout| layout.memory)
        };
        assert_eq!(memory("128 x 160", ""), None);
        assert_eq!(memory("80 x 160", "offset 24, 0"), None);
        assert_eq!(memory("128 x 160", "memory 128 x 160"), Some((128, 160)));
        assert_eq!(memory("80 x 160", "offset 26, 1"), Some((132, 162)));
    }

    #[test]
    fn a_driver_starts_alone_only_what_it_can_light_and_wake() {
        let starts = |interface: &str, init: &str, wake: &str| {
            let awake = "sleep_out; wait 120 ms; display_on";
            let spec = format!(
                "chip st7789v; general {{ resolution 240 x 240 }}; interface dbi {{ bus spi-4; \
                 {interface} }}; commands init {{ {awake}; {init} }}; commands wake {{ {awake}; \
                 {wake} }}"
            );
            model(&spec).start().is_some()
        };
        assert!(starts("", "", ""));
        assert!(starts("brightness_bits 8", "control_display 24; brightness 01", ""));
        assert!(!starts("brightness_bits 8", "control_display 24; brightness 00", ""));
        assert!(!starts("", "", "address_mode 00"));
    }
}
