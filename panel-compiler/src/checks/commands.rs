//! The standard commands have their parameters and their waits, and agree with the rest of the spec.

use panel_core::commands::dcs;
use panel_core::{Pixels, Seconds};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, CommandList, InterfaceKind, Model, WriteSpec};
use crate::text::hex_bytes;

/// In `address_mode`, the bit that swaps columns and pages.
const SWAPS_AXES: u8 = 1 << 5;

/// Follows the writes of one direction, in the order in which they are sent.
struct Judge<'a> {
    model: &'a Model,
    found: &'a mut Vec<Diagnostic>,
    is_awake: bool,
    swaps_axes: bool,
    /// The last sleep command or soft reset, and the waits since.
    last_sleep: Option<(&'a WriteSpec, u32)>,
}

impl<'a> Judge<'a> {
    fn report(
        &mut self,
        list: &CommandList,
        write: &WriteSpec,
        message: String,
        value: String,
        help: &str,
    ) {
        let subject = format!("{}.{}", list.name, write.name.unwrap_or_default());
        self.found.push(
            Diagnostic::new(Check::Commands, write.span, message)
                .help(help)
                .finding(subject, value),
        );
    }

    fn has_its_parameters(&mut self, list: &CommandList, write: &WriteSpec) -> bool {
        let Some((name, _, counts)) =
            dcs::STANDARD.iter().find(|(name, ..)| Some(*name) == write.name)
        else {
            return false;
        };
        let count = write.data.len();
        if !counts.contains(&count) {
            let wanted =
                counts.clone().map(|count| count.to_string()).collect::<Vec<_>>().join(" or ");
            let help = format!(
                "if the controller gives it another meaning, write `write {}`",
                hex_bytes(&write.payload())
            );
            self.report(
                list,
                write,
                format!("the parameters of `{name}` are {wanted}, and this has {count}"),
                format!("{count} parameters"),
                &help,
            );
        }
        counts.contains(&count)
    }

    fn waits(&mut self, list: &CommandList, write: &'a WriteSpec) {
        let waits = self.model.own_waits;
        let Some(least_us) = waits.after(write) else { return };
        let name = write.name.unwrap_or_default();
        let [wait, least] = [write.wait_us, least_us].map(Seconds::us);
        if wait < least {
            let help = format!(
                "add `wait {least}`, or state the controller's own figure as `{name}_wait` in \
                 the interface"
            );
            self.report(
                list,
                write,
                format!("the wait after `{name}` is {wait}, and must be at least {least}"),
                format!("{wait} vs {least}"),
                &help,
            );
        }
        let turns = |last: &WriteSpec| {
            write.command != dcs::SOFT_RESET
                && (last.command == dcs::SLEEP_OUT) != (write.command == dcs::SLEEP_OUT)
        };
        // A soft reset needs the long gap only if it found the panel awake.
        if let Some((last, since_us)) =
            self.last_sleep.filter(|(last, since_us)| turns(last) && *since_us < waits.gap_us())
        {
            let [since, gap] = [since_us, waits.gap_us()].map(Seconds::us);
            let message = format!(
                "`{name}` comes {since} after `{}`, and must wait {gap}",
                last.name.unwrap_or_default()
            );
            self.report(
                list,
                write,
                message,
                format!("after {since} vs {gap}"),
                "lengthen a wait between them, or state the controller's own figure as \
                 `sleep_gap` in the interface",
            );
        }
        if write.command != dcs::SOFT_RESET || self.is_awake {
            self.last_sleep = Some((write, 0));
        }
        self.is_awake = write.command == dcs::SLEEP_OUT;
    }

    /// Bits 6 to 4 are the format of video, and bits 2 to 0 that of writes to memory. Either serves on DSI.
    fn pixel_format(&mut self, list: &CommandList, write: &WriteSpec, value: u8) {
        let interface = &self.model.interface;
        let (code, row) = match (interface.pixels, interface.bits) {
            (Some(Pixels::Rgb565), _) | (_, Some(16)) => (5, "16"),
            (Some(Pixels::Rgb888), _) | (_, Some(24)) => (7, "24"),
            (Some(_), _) | (_, Some(18)) => (6, "18"),
            (_, Some(12)) => (3, "12"),
            _ => return,
        };
        let video = (value >> 4) & 7;
        let memory = value & 7;
        let agrees = match self.model.kind {
            Some(InterfaceKind::Rgb) => video == code,
            _ if self.model.has_memory()
                && (memory != 0 || self.model.kind == Some(InterfaceKind::Dbi)) =>
            {
                memory == code
            }
            _ => video == code || (video == 0 && memory == code),
        };
        if !agrees {
            let message = format!(
                "`pixel_format {value:02X}` is not the {row} bits a pixel of the interface"
            );
            self.report(
                list,
                write,
                message,
                format!("0x{value:02X}"),
                &format!("those are `pixel_format {code}{code}`"),
            );
        }
    }

    fn window(&mut self, list: &CommandList, write: &WriteSpec, bytes: [u8; 4]) {
        let (x, y) = self.model.interface.offset;
        let timing = &self.model.timing;
        let span = |offset: u16, active: u16| {
            [u32::from(offset), (u32::from(offset) + u32::from(active)).saturating_sub(1)]
        };
        let mut spans = [span(x, timing.horizontal.active), span(y, timing.vertical.active)];
        if write.command == dcs::PAGE_ADDRESS {
            spans.reverse();
        }
        let [first, last] = [[bytes[0], bytes[1]], [bytes[2], bytes[3]]]
            .map(|pair| u32::from(u16::from_be_bytes(pair)));
        // With the axes swapped, the spec may give the resolution either way round.
        if timing.horizontal.active > 0
            && spans[0] != [first, last]
            && !(self.swaps_axes && spans[1] == [first, last])
        {
            let [start, end] = spans[0];
            let message = format!(
                "this window is {first} to {last}, and the resolution and the offset make \
                 {start} to {end}"
            );
            self.report(
                list,
                write,
                message,
                format!("{first} to {last}"),
                "the last address is one less than the offset and the pixels together",
            );
        }
    }

    fn write(&mut self, list: &CommandList, write: &'a WriteSpec) {
        if self.has_its_parameters(list, write) {
            self.waits(list, write);
            match (write.command, write.data.as_slice()) {
                (dcs::DISPLAY_ON, _) if !self.is_awake => self.report(
                    list,
                    write,
                    "`display_on` comes while the panel sleeps".into(),
                    "asleep".into(),
                    "send `sleep_out` first",
                ),
                (dcs::SOFT_RESET, _) => self.swaps_axes = false,
                (dcs::ADDRESS_MODE, &[bits]) => self.swaps_axes = bits & SWAPS_AXES != 0,
                (dcs::PIXEL_FORMAT, &[value]) => self.pixel_format(list, write, value),
                (dcs::COLUMN_ADDRESS | dcs::PAGE_ADDRESS, &[a, b, c, d]) => {
                    self.window(list, write, [a, b, c, d]);
                }
                _ => {}
            }
        }
        if let Some((_, since_us)) = &mut self.last_sleep {
            *since_us = since_us.saturating_add(write.wait_us);
        }
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    if !model.is_whole(Block::Commands) || model.commands.is_empty() {
        return;
    }
    let [up, down] = [true, false].map(|up| model.lists(up));
    let is_placed =
        |list: &&CommandList| up.iter().chain(&down).any(|other| other.name == list.name);
    let unplaced = model
        .commands
        .iter()
        .filter(|list| !is_placed(list))
        .map(|list| (vec![list], list.name == "exit"));
    for (lists, is_awake) in [(up.clone(), false), (down.clone(), true)].into_iter().chain(unplaced)
    {
        let mut judge = Judge { model, found, is_awake, swaps_axes: false, last_sleep: None };
        for list in lists {
            for write in &list.writes {
                judge.write(list, write);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare};

    fn with(interface: &str, rows: &str) -> Vec<String> {
        bare(&format!(
            "general {{ resolution 170 x 320 }}; interface dbi {{ pixels rgb565; offset 35, 0; \
             {interface} }}; commands init {{ {rows} }}"
        ))
    }

    #[test]
    fn a_standard_command_has_its_parameters_and_a_write_is_not_judged() {
        assert_eq!(
            with(
                "",
                "pixel_format 55; brightness FF; brightness 0F FF; write 3A; write 11; write 29 00"
            ),
            NONE
        );
        assert_eq!(with("", "pixel_format"), ["commands init.pixel_format = 0 parameters"]);
        assert_eq!(with("", "invert_on 00"), ["commands init.invert_on = 1 parameters"]);
    }

    #[test]
    fn sleep_commands_have_their_waits() {
        for name in ["sleep_out", "sleep_in", "soft_reset"] {
            assert_eq!(with("", &format!("{name}; wait 5 ms")), NONE);
            assert_eq!(
                with("", &format!("{name}; wait 4999 us")),
                [format!("commands init.{name} = 4.999 ms vs 5 ms")]
            );
            assert_eq!(with(&format!("{name}_wait 1 ms"), &format!("{name}; wait 1 ms")), NONE);
            assert_eq!(
                with(&format!("{name}_wait 60 ms"), &format!("{name}; wait 59 ms")).len(),
                1
            );
        }
        assert_eq!(with("", "sleep_in; wait 60 ms; nop; wait 60 ms; sleep_out; wait 5 ms"), NONE);
        assert_eq!(
            with("", "sleep_in; wait 119 ms; sleep_out; wait 5 ms"),
            ["commands init.sleep_out = after 119 ms vs 120 ms"]
        );
        assert_eq!(with("sleep_gap 119 ms", "sleep_in; wait 119 ms; sleep_out; wait 5 ms"), NONE);
        assert_eq!(with("", "soft_reset; wait 5 ms; sleep_out; wait 5 ms"), NONE);
        assert_eq!(
            with("", "sleep_out; wait 5 ms; soft_reset; wait 119 ms; sleep_out; wait 5 ms").len(),
            1
        );
    }

    #[test]
    fn the_display_goes_on_awake() {
        let asleep = ["commands init.display_on = asleep"];
        assert_eq!(with("", "sleep_out; wait 5 ms; display_on"), NONE);
        assert_eq!(with("", "display_on; sleep_out; wait 5 ms"), asleep);
        assert_eq!(with("", "sleep_out; wait 5 ms; soft_reset; wait 5 ms; display_on"), asleep);
    }

    #[test]
    fn the_format_and_the_window_are_the_interfaces() {
        assert_eq!(
            with("", "pixel_format 05; column_address 00 23 00 CC; page_address 00 00 01 3F"),
            NONE
        );
        assert_eq!(with("", "pixel_format 56"), ["commands init.pixel_format = 0x56"]);
        assert_eq!(
            with("", "column_address 00 23 00 CD"),
            ["commands init.column_address = 35 to 205"]
        );
        assert_eq!(with("", "column_address 00 00 01 3F").len(), 1);
        assert_eq!(with("", "address_mode 60; column_address 00 00 01 3F"), NONE);
    }
}
