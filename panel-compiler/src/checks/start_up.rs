//! The lists of switching on leave the panel awake, and set up as the interface says.

use panel_core::commands::dcs;
use panel_core::commands::dcs::SWAPS_AXES;
use panel_core::{ColorOrder, Pixels, Seconds};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::sent::{Sent, last, least_between, reset_line};
use crate::model::{Block, CommandList, InterfaceKind, Model};

fn finding(list: &CommandList, name: &str, value: &str, message: &str) -> Diagnostic {
    Diagnostic::new(Check::Commands, list.span, message)
        .finding(format!("{}.{name}", list.name), value)
        .since_format(3)
}

fn sleep_out_after_the_pulse(model: &Model, writes: &[Sent<'_>]) -> Option<Diagnostic> {
    let table = &model.power;
    let end = format!("{}.end", reset_line(table)?);
    let at = writes.iter().position(|sent| sent.is(dcs::SLEEP_OUT))?;
    let sent = &writes[at];
    let begin = format!("{}.begin", sent.list.name);
    let in_list = writes[..at].iter().filter(|earlier| earlier.list.name == sent.list.name);
    let since_us = in_list.fold(least_between(table, &end, &begin)?, |time_us, earlier| {
        time_us.saturating_add(earlier.write.wait_us)
    });
    let [since, gap] = [since_us, model.own_waits.gap_us()].map(Seconds::us);
    if since >= gap {
        return None;
    }
    let row = table.rows.iter().find(|row| table.name(row.from.0) == end);
    let message =
        format!("`sleep_out` may come {since} after the reset pulse, and must wait {gap}");
    let error = Diagnostic::new(Check::Commands, sent.write.span, message)
        .label(row.map(|row| row.time.span).unwrap_or_default(), "the wait after the pulse")
        .help(format!(
            "lengthen the row `{end} -> {begin}`, or state the controller's own figure as \
             `sleep_gap` in the interface"
        ));
    Some(error.finding(sent.subject(), format!("after reset {since} vs {gap}")).since_format(3))
}

fn wakes(model: &Model, list: &CommandList, writes: &[Sent<'_>]) -> Option<Diagnostic> {
    let is_on =
        last(writes, &["display_on", "display_off"]).is_some_and(|on| on.is(dcs::DISPLAY_ON));
    match last(writes, &["sleep_out", "sleep_in"]) {
        // `display_on` then has a finding of its own.
        None if is_on && model.chip.is_none() => None,
        // Without a power table, the list is for a driver, which may switch the display on itself.
        Some(sent) if sent.is(dcs::SLEEP_OUT) && (is_on || model.power.signals.is_empty()) => None,
        Some(sent) if sent.is(dcs::SLEEP_OUT) => {
            let message = "the panel is woken, but its display is left off";
            Some(finding(list, "display_on", "missing", message).help("add `display_on`"))
        }
        _ => {
            let is_on_a_page =
                writes.iter().any(|sent| sent.name.is_none() && sent.write.payload() == [0x11]);
            let help = if is_on_a_page {
                "`write 11` comes while a maker's register page is selected; return to the \
                 standard page before it"
            } else {
                "end the list with `sleep_out`, `wait 120 ms` and `display_on`"
            };
            Some(finding(list, "sleep_out", "missing", "the panel is left asleep").help(help))
        }
    }
}

/// A controller with memory starts at 18 bits a pixel or more.
fn sets_pixels(model: &Model, list: &CommandList, writes: &[Sent<'_>]) -> Option<Diagnostic> {
    let is_needed = model.has_memory() && model.interface.pixels == Some(Pixels::Rgb565);
    if !is_needed || last(writes, &["pixel_format"]).is_some() {
        return None;
    }
    let message = "no `pixel_format` tells the controller that a pixel has 16 bits";
    let error = finding(list, "pixel_format", "missing", message);
    Some(error.label(model.interface_span("pixels"), "").help("add `pixel_format 55`"))
}

/// Nearly every controller's memory is upright, so with its axes swapped a picture is wide.
/// A list that sets a window is judged by that.
fn keeps_axes(model: &Model, writes: &[Sent<'_>]) -> Option<Diagnostic> {
    let sent = last(writes, &["address_mode"])?;
    let bits = *sent.write.data.first()?;
    let (width, height) = (model.timing.horizontal.active, model.timing.vertical.active);
    let has_window = last(writes, &["column_address", "page_address"]).is_some();
    if !model.has_memory() || bits & SWAPS_AXES == 0 || width >= height || has_window {
        return None;
    }
    let message = format!(
        "`address_mode {bits:02X}` swaps columns and rows, and the resolution is upright, {width} \
         x {height}"
    );
    let error = Diagnostic::new(Check::Commands, sent.write.span, message).help(format!(
        "write the maker's `address_mode` for an upright picture, or `resolution {height} x \
         {width}` with the maker's `offset` for the turned one"
    ));
    Some(error.finding(sent.subject(), format!("0x{bits:02X}")).since_format(3))
}

fn inverts(model: &Model, list: &CommandList, writes: &[Sent<'_>]) -> Option<Diagnostic> {
    let wanted = model.interface.invert?;
    let is_inverted = last(writes, &["invert_on", "invert_off"])
        .is_some_and(|sent| sent.name == Some("invert_on"));
    if is_inverted == wanted {
        return None;
    }
    let (row, state) = if wanted { ("on", "off") } else { ("off", "on") };
    let message =
        format!("the interface has `invert {row}`, and the list leaves inversion {state}");
    let error = finding(list, "invert", state, &message).label(model.interface_span("invert"), "");
    Some(error.help(format!("send `invert_{row}`")))
}

fn orders_colors(model: &Model, list: &CommandList, writes: &[Sent<'_>]) -> Option<Diagnostic> {
    let wanted = model.interface.color_order?;
    let bits = last(writes, &["address_mode"]).and_then(|sent| sent.write.data.first().copied());
    let bits = bits.unwrap_or(0);
    let set = if bits & dcs::BLUE_FIRST == 0 { ColorOrder::Rgb } else { ColorOrder::Bgr };
    if set == wanted {
        return None;
    }
    let message = format!(
        "the interface has `color_order {}`, and the list leaves the controller at {}",
        wanted.name(),
        set.name()
    );
    let error = finding(list, "color_order", set.name(), &message)
        .label(model.interface_span("color_order"), "");
    Some(error.help(format!("send `address_mode {:02X}`", bits ^ dcs::BLUE_FIRST)))
}

/// `brightness` acts only while bit 5 of `control_display` is set. A reset clears that (ST7789V, p. 237).
fn enables_brightness(
    model: &Model,
    list: &CommandList,
    writes: &[Sent<'_>],
) -> Option<Diagnostic> {
    const CONTROLS_BRIGHTNESS: u8 = 1 << 5;
    model.interface.brightness_bits?;
    model.chip.as_ref()?.chip.command(None, dcs::CONTROL_DISPLAY)?;
    let bits = last(writes, &["control_display"]).and_then(|sent| sent.write.data.first());
    if bits.is_some_and(|bits| bits & CONTROLS_BRIGHTNESS != 0) {
        return None;
    }
    let message = "no `control_display` lets the command `brightness` reach the light";
    let warning = finding(list, "control_display", "missing", message).warning();
    Some(
        warning
            .label(model.interface_span("brightness_bits"), "")
            .help("send `control_display 24` in a `commands init` of your own"),
    )
}

/// Most controllers keep `address_mode` and `pixel_format` through a soft reset, and some clear
/// them. A finding that holds for only one kind is a warning.
fn kept_or_cleared(
    if_cleared: Option<Diagnostic>,
    if_kept: Option<Diagnostic>,
) -> Option<Diagnostic> {
    let is_certain = if_cleared.is_some() && if_kept.is_some();
    let found = if_cleared.or(if_kept)?;
    let help = "that depends on whether `soft_reset` clears the register; send it after the \
        reset, or name the `chip`";
    Some(if is_certain { found } else { found.warning().help(help) })
}

pub(super) fn check(model: &Model, way_up: &[Sent<'_>], found: &mut Vec<Diagnostic>) {
    // These two are sent on demand, even where no power table says so.
    let is_start = |sent: &&Sent<'_>| !sent.list.is_sleep_or_wake();
    let writes: Vec<Sent<'_>> = way_up.iter().filter(is_start).copied().collect();
    // Beside parallel video, many controllers have a set of commands that is all their own.
    let is_standard = matches!(model.kind, Some(InterfaceKind::Dbi | InterfaceKind::Dsi))
        || writes.iter().any(|sent| sent.write.name.is_some());
    let Some(list) = writes.last().map(|sent| sent.list) else { return };
    if !is_standard || model.is_draft || !model.is_whole(Block::Power) {
        return;
    }
    let reset = writes.iter().rposition(|sent| sent.is(dcs::SOFT_RESET));
    let in_force = &writes[reset.unwrap_or(0)..];
    found.extend(wakes(model, list, in_force));
    found.extend(enables_brightness(model, list, in_force));
    // The check `chip` judges the rest by the datasheet.
    if model.chip.is_some() {
        return;
    }
    found.extend(sleep_out_after_the_pulse(model, &writes));
    found.extend(kept_or_cleared(
        sets_pixels(model, list, in_force),
        sets_pixels(model, list, &writes),
    ));
    found.extend(kept_or_cleared(keeps_axes(model, in_force), keeps_axes(model, &writes)));
    found.extend(inverts(model, list, in_force));
    found.extend(kept_or_cleared(
        orders_colors(model, list, in_force),
        orders_colors(model, list, &writes),
    ));
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, in_format};

    const WAKE: &str = "sleep_out; wait 120 ms; display_on";

    fn spec(interface: &str, init: &str) -> String {
        format!(
            "general {{ resolution 128 x 160 }}; interface dbi {{ {interface} }}; commands init \
             {{ {init} }}"
        )
    }

    fn with(interface: &str, init: &str) -> Vec<String> {
        bare(&spec(interface, init))
    }

    #[test]
    fn the_panel_is_left_awake() {
        let asleep = ["commands init.sleep_out = missing"];
        assert_eq!(with("", WAKE), NONE);
        assert_eq!(with("", "normal_mode"), asleep);
        assert_eq!(in_format(2, &spec("", "normal_mode")), NONE);
        assert_eq!(with("", &format!("{WAKE}; soft_reset; wait 5 ms")), asleep);
        assert_eq!(with("", "write FF 98 81 01; write 11"), asleep);
        assert_eq!(bare("commands init { write B0 01 }"), NONE);
    }

    #[test]
    fn a_sequencer_needs_the_display_switched_on() {
        let rows = spec("", "sleep_out; wait 5 ms");
        assert_eq!(bare(&rows), NONE);
        assert_eq!(
            bare(&format!("{rows}; power {{ vdd.on -> init.begin }}")),
            ["commands init.display_on = missing"]
        );
    }

    #[test]
    fn sleep_out_waits_for_the_pulse() {
        let after = |interface: &str, ms: u32| {
            let rows = spec(interface, &format!("nop; wait 20 ms; {WAKE}"));
            bare(&format!("{rows}; power {{ pulse reset; reset.end -> init.begin {ms}/-/- ms }}"))
        };
        assert_eq!([after("", 100), after("sleep_gap 25 ms", 5)], [NONE; 2]);
        assert_eq!(after("", 99), ["commands init.sleep_out = after reset 119 ms vs 120 ms"]);
    }

    #[test]
    fn sixteen_bits_are_set_after_the_last_reset() {
        let missing = ["commands init.pixel_format = missing"];
        assert_eq!(with("pixels rgb565", &format!("write 3A 05; {WAKE}")), NONE);
        assert_eq!(with("pixels rgb666", WAKE), NONE);
        assert_eq!(with("pixels rgb565", WAKE), missing);
        let early = format!("pixel_format 55; soft_reset; wait 120 ms; {WAKE}");
        assert_eq!(with("pixels rgb565", &early), NONE);
        let text =
            format!("format 3;model \"A\";{}", spec("pixels rgb565", &early)).replace(';', "\n");
        let warned = crate::Spec::compile("a.panel", text.as_bytes()).unwrap().warnings().concat();
        assert!(warned.contains("no `pixel_format`"), "{warned}");
    }

    #[test]
    fn a_chips_brightness_is_switched_on() {
        let warnings = |row: &str| {
            let rows = spec("bus spi-4; brightness_bits 8", &format!("{WAKE}; {row}"));
            let text = format!("format 3;model \"A\";chip st7789v;{rows}").replace("{ ", "{\n");
            let spec = crate::Spec::compile("a.panel", text.replace(';', "\n").as_bytes());
            spec.unwrap().warnings().concat()
        };
        assert_eq!(warnings("control_display 24"), "");
        assert!(warnings("control_display 0C").contains("no `control_display`"));
    }

    #[test]
    fn swapped_axes_need_a_wide_resolution() {
        let rows = spec("", &format!("address_mode 60; {WAKE}"));
        assert_eq!(bare(&rows), ["commands init.address_mode = 0x60"]);
        assert_eq!(bare(&rows.replace("128 x 160", "160 x 128")), NONE);
        assert_eq!(with("", &format!("address_mode C0; {WAKE}")), NONE);
    }

    #[test]
    fn inversion_and_the_order_of_colours_are_the_interfaces() {
        let rows = "invert on; color_order bgr";
        assert_eq!(with(rows, &format!("invert_on; address_mode 48; {WAKE}")), NONE);
        assert_eq!(with("invert off; color_order rgb", WAKE), NONE);
        assert_eq!(
            with(rows, &format!("invert_on; invert_off; address_mode 40; {WAKE}")),
            ["commands init.invert = off", "commands init.color_order = rgb"]
        );
    }
}
