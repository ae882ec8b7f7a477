//! The standard commands have their parameters and their waits, and agree with the rest of the spec.

use std::collections::BTreeSet;

use panel_core::commands::dcs;
use panel_core::{Pixels, Seconds};

use super::start_up;
use crate::diagnostic::{Check, Diagnostic, Scope};
use crate::model::sent::{self, Sent};
use crate::model::{Block, CommandList, InterfaceKind, Model};

/// Follows the writes of one direction, in the order in which they are sent.
struct Judge<'a> {
    model: &'a Model,
    found: Vec<Diagnostic>,
    /// Whether it judges as formats 1 and 2 did, to which a `write` row and the time between two
    /// lists meant nothing.
    is_lenient: bool,
    is_awake: bool,
    swaps_axes: bool,
    /// The last sleep command or soft reset, and the waits since.
    last_sleep: Option<(Sent<'a>, u32)>,
}

impl<'a> Judge<'a> {
    fn report(&mut self, sent: &Sent<'_>, message: String, value: String, help: &str) {
        let error = Diagnostic::new(Check::Commands, sent.write.span, message).help(help);
        self.found.push(error.finding(sent.subject(), value));
    }

    fn has_its_parameters(&mut self, sent: &Sent<'_>, name: &str) -> bool {
        let Some((.., counts)) = dcs::STANDARD.iter().find(|(known, ..)| *known == name) else {
            return false;
        };
        let count = sent.write.data.len();
        if counts.contains(&count) {
            return true;
        }
        let wanted = counts.clone().map(|count| count.to_string()).collect::<Vec<_>>().join(" or ");
        let (subject, help) = if sent.write.name.is_some() {
            ("this".into(), "if a maker's register page is selected, write it as a `write` row")
        } else {
            let subject = format!("this write of its number, {:02X},", sent.write.command);
            (subject, "look for a wrong number, a lost byte or a dummy one")
        };
        let message = format!("the parameters of `{name}` are {wanted}, and {subject} has {count}");
        self.report(sent, message, format!("{count} parameters"), help);
        false
    }

    fn waits(&mut self, sent: &Sent<'a>, name: &str) {
        let write = sent.write;
        let waits = self.model.own_waits;
        let Some(least_us) = waits.after_command(write.command) else { return };
        let [wait, least] = [write.wait_us, least_us].map(Seconds::us);
        if wait < least {
            let message =
                format!("the wait after `{name}` is {wait}, and must be at least {least}");
            let help = format!(
                "add `wait {least}`, or state the controller's own figure as `{name}_wait` in \
                 the interface"
            );
            self.report(sent, message, format!("{wait} vs {least}"), &help);
        }
        let turns = |last: &Sent<'_>| {
            !sent.is(dcs::SOFT_RESET) && last.is(dcs::SLEEP_OUT) != sent.is(dcs::SLEEP_OUT)
        };
        if let Some((last, since_us)) =
            self.last_sleep.filter(|(last, since_us)| turns(last) && *since_us < waits.gap_us())
        {
            let [since, gap] = [since_us, waits.gap_us()].map(Seconds::us);
            let message = format!(
                "`{name}` comes {since} after `{}`, and must wait {gap}",
                last.name.unwrap_or_default()
            );
            let help = "lengthen a wait between them, or state the controller's own figure as \
                `sleep_gap` in the interface";
            self.report(sent, message, format!("after {since} vs {gap}"), help);
        }
        // After a restart of the board alone, a soft reset finds the panel awake.
        if !sent.is(dcs::SOFT_RESET) || self.is_awake || !self.is_lenient {
            self.last_sleep = Some((*sent, 0));
        }
        self.is_awake = sent.is(dcs::SLEEP_OUT);
    }

    /// Bits 6 to 4 are the format of video, and bits 2 to 0 that of writes to memory. Either serves on DSI.
    fn pixel_format(&mut self, sent: &Sent<'_>, value: u8) {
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
                sent,
                message,
                format!("0x{value:02X}"),
                &format!("those are `pixel_format {code}{code}`"),
            );
        }
    }

    fn window(&mut self, sent: &Sent<'_>, bytes: [u8; 4]) {
        let (x, y) = self.model.interface.offset;
        let timing = &self.model.timing;
        let span = |offset: u16, active: u16| {
            [u32::from(offset), (u32::from(offset) + u32::from(active)).saturating_sub(1)]
        };
        let mut spans = [span(x, timing.horizontal.active), span(y, timing.vertical.active)];
        if sent.is(dcs::PAGE_ADDRESS) {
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
                sent,
                message,
                format!("{first} to {last}"),
                "the last address is one less than the offset and the pixels together",
            );
        }
    }

    fn pass(&mut self, time_us: u32) {
        if let Some((_, since_us)) = &mut self.last_sleep {
            *since_us = since_us.saturating_add(time_us);
        }
    }

    fn command(&mut self, sent: &Sent<'a>, name: &str) {
        // A controller acts on a command whatever follows it, so one with a dummy byte counts.
        if !self.has_its_parameters(sent, name) && self.is_lenient {
            return;
        }
        self.waits(sent, name);
        match (sent.write.command, sent.write.data.as_slice()) {
            (dcs::DISPLAY_ON, _) if !self.is_awake => {
                let message = "`display_on` comes while the panel sleeps".into();
                self.report(sent, message, "asleep".into(), "send `sleep_out` first");
            }
            (dcs::SOFT_RESET, _) => self.swaps_axes = false,
            (dcs::ADDRESS_MODE, &[bits, ..]) => self.swaps_axes = bits & dcs::SWAPS_AXES != 0,
            (dcs::PIXEL_FORMAT, &[value, ..]) => self.pixel_format(sent, value),
            (dcs::COLUMN_ADDRESS | dcs::PAGE_ADDRESS, &[a, b, c, d]) => {
                self.window(sent, [a, b, c, d]);
            }
            _ => {}
        }
    }

    fn all(mut self, writes: &[Sent<'a>]) -> Vec<Diagnostic> {
        for sent in writes {
            let name = if self.is_lenient { sent.write.name } else { sent.name };
            if !self.is_lenient {
                self.pass(sent.pause_us);
            }
            if let Some(name) = name {
                self.command(sent, name);
            }
            self.pass(sent.write.wait_us);
        }
        self.found
    }
}

/// What the lenient judge lacks came with format 3. What it alone has may be in a stored erratum.
fn judge(model: &Model, writes: &[Sent<'_>], is_awake: bool, found: &mut Vec<Diagnostic>) {
    let [old, new] = [true, false].map(|is_lenient| {
        let found = Vec::new();
        Judge { model, found, is_lenient, is_awake, swaps_axes: false, last_sleep: None }
            .all(writes)
    });
    let key = |found: &Diagnostic| (found.labels.first().map(|(span, _)| *span), found.erratum());
    let known: BTreeSet<_> = old.iter().map(key).collect();
    for finding in new {
        found.push(if known.contains(&key(&finding)) { finding } else { finding.since_format(3) });
    }
    found.extend(old.into_iter().map(|finding| finding.scope(Scope::Never)));
}

/// What is wrong with a list that is not the spec's own, by the standard's rules and the spec's rows.
/// If it does not wake the panel, its driver is taken to have done that.
pub fn of_other_list(model: &Model, list: &CommandList) -> Vec<Diagnostic> {
    let writes = sent::in_order(model, &[list]);
    let is_awake = !writes.iter().any(|write| write.is(dcs::SLEEP_OUT));
    let mut found = Vec::new();
    judge(model, &writes, is_awake, &mut found);
    found
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    if !model.is_whole(Block::Commands) || model.commands.is_empty() {
        return;
    }
    let [up, down] = [true, false].map(|up| model.lists(up));
    let way_up = sent::in_order(model, &up);
    start_up::check(model, &way_up, found);
    // A chip's own counts and waits take the place of the standard's.
    if model.chip.is_some() {
        return;
    }
    judge(model, &way_up, false, found);
    judge(model, &sent::in_order(model, &down), true, found);
    let is_placed =
        |list: &&CommandList| up.iter().chain(&down).any(|other| other.name == list.name);
    for list in model.commands.iter().filter(|list| !is_placed(list)) {
        judge(
            model,
            &sent::in_order(model, &[list]),
            !matches!(&*list.name, "init" | "wake"),
            found,
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, in_format};

    /// The errors in format 2, which does not ask that a list starts the panel.
    fn with(interface: &str, rows: &str) -> Vec<String> {
        in_format(
            2,
            &format!(
                "general {{ resolution 170 x 320 }}; interface dbi {{ pixels rgb565; offset 35, 0; \
             {interface} }}; commands init {{ {rows} }}"
            ),
        )
    }

    #[test]
    fn a_standard_command_has_its_parameters_and_format_2_passes_any_write() {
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
    fn off_a_makers_page_a_write_is_the_standard_command_of_its_number() {
        let with = |rows: &str| bare(&format!("commands init {{ {rows} }}"));
        assert_eq!(with("write 11; wait 5 ms; write 00 80; write 2C 00 00; display_on"), NONE);
        assert_eq!(
            with("write 11 00; display_on"),
            ["commands init.sleep_out = 1 parameters", "commands init.sleep_out = 0 ms vs 5 ms"]
        );
        let page = "write FF 98 81 01; write 11 00; write 2A 01; write FF 98 81 00";
        assert_eq!(with(&format!("{page}; sleep_out; wait 5 ms")), NONE);
        assert_eq!(with(&format!("{page}; display_on")), ["commands init.display_on = asleep"]);
    }

    #[test]
    fn a_stored_erratum_still_matches_where_a_write_now_counts() {
        let rows = "commands init { write 11; wait 5 ms; display_on }; errata { commands \
            init.display_on = asleep \"The write wakes it.\" }";
        assert_eq!([in_format(2, rows), bare(rows)], [NONE; 2]);
    }

    #[test]
    fn sleep_out_waits_for_any_soft_reset() {
        let with = |ms: u32| {
            bare(&format!("commands init {{ soft_reset; wait {ms} ms; sleep_out; wait 5 ms }}"))
        };
        assert_eq!(with(120), NONE);
        assert_eq!(with(119), ["commands init.sleep_out = after 119 ms vs 120 ms"]);
        let apart = |ms: u32| {
            bare(&format!(
                "commands first {{ soft_reset; wait 5 ms }}; commands init {{ sleep_out; wait 5 \
                 ms; display_on }}; power {{ first.end -> init.begin {ms}/-/- ms }}"
            ))
        };
        assert_eq!([apart(115).len(), apart(114).len()], [0, 1]);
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
