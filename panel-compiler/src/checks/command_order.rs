//! Each list of commands has a bus and a place in the power table, and the light waits for it.

use panel_core::power::{Edge, SignalKind};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, CommandList, InterfaceKind, LIGHT, Model, PowerTable};

/// The events that must come before the list's begin, and after its end.
fn neighbours(table: &PowerTable, up: bool) -> [Vec<(u8, Edge)>; 2] {
    let light = LIGHT.into_iter().find_map(|name| table.signal(name));
    let needed = ["vdd", "reset"].into_iter().filter_map(|name| table.signal(name));
    if up {
        let ready = |signal: u8| (table.pulse(signal).map_or(signal, |begin| begin + 1), Edge::On);
        [
            needed.map(ready).collect(),
            light.map(|signal| (signal, Edge::Rising)).into_iter().collect(),
        ]
    } else {
        [Vec::new(), needed.map(|signal| (signal, Edge::Falling)).collect()]
    }
}

fn place(table: &PowerTable, list: &CommandList, found: &mut Vec<Diagnostic>) {
    let name = &list.name;
    let Some(begin) =
        table.signal(&format!("{name}.begin")).and_then(|signal| table.moment(signal))
    else {
        let help = format!("add a row to `{name}.begin`, and one from `{name}.end`");
        if list.is_sleep_or_wake() {
            return;
        }
        // The sequencer has a bus only if the table has a list.
        if table.has_list() && !matches!(name.as_str(), "init" | "exit") {
            let message = format!(
                "`commands {name}` has no place in the power table, so it is sent only on demand"
            );
            let note = Diagnostic::new(Check::Commands, list.span, message).note();
            return found.push(note.help(format!("to send it in each cycle, {help}")));
        }
        let error = Diagnostic::new(
            Check::Commands,
            list.span,
            format!(
                "`commands {name}` has no place in the power table, so the sequencer would not \
                 send it"
            ),
        );
        return found.push(error.label(table.span, "").help(help));
    };
    if table.schedule().is_none() {
        return;
    }
    let edge = if begin.up { Edge::On } else { Edge::Off };
    let [before, after] = neighbours(table, begin.up);
    let before = before.into_iter().map(|event| (event, (begin.signal, edge)));
    for (from, to) in before.chain(after.into_iter().map(|event| ((begin.signal + 1, edge), event)))
    {
        if !table.is_ordered(from, to) {
            let [from, to] = [from, to].map(|event| table.event(event));
            let error = Diagnostic::new(
                Check::Commands,
                table.span,
                format!("`{to}` may come before `{from}`"),
            )
            .label(list.span, "");
            found.push(
                error
                    .help(format!("correct the rows' events, or add `{from} -> {to} assumed`"))
                    .finding(to, format!("\"before {from}\""))
                    .about_wiring(),
            );
        }
    }
}

/// A row from the way down to the way up waits for the next cycle. From a line that only such rows end, that is a slip.
fn lines_meant_as_steps(table: &PowerTable, found: &mut Vec<Diagnostic>) {
    for row in table
        .rows
        .iter()
        .filter(|row| !row.from.1.is_up() && row.to.1.is_up() && row.from.0 != row.to.0)
    {
        let line = row.from.0;
        let times_itself = table.rows.iter().any(|other_row| {
            other_row.from.0 == line
                && other_row.to.0 == line
                && other_row.from.1.is_up()
                && !other_row.to.1.is_up()
        });
        let is_on_the_way_down = table.rows.iter().any(|other_row| {
            other_row.core().within_phase()
                && !other_row.to.1.is_up()
                && [other_row.from.0, other_row.to.0].contains(&line)
        });
        if table.kind(line) == SignalKind::Line && times_itself && !is_on_the_way_down {
            let name = table.name(line);
            let message = format!(
                "{} counts from `{name}` going off in the cycle before, and not from its end in \
                 this one",
                row.label
            );
            let help = format!(
                "if `{name}` comes and goes while switching on, declare `step {name}`, and write \
                 `{name}.begin` and `{name}.end`"
            );
            found.push(
                Diagnostic::new(Check::PowerOrder, row.time.span, message)
                    .help(help)
                    .finding(table.event(row.from), "earlier cycle")
                    .since_format(2),
            );
        }
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    if let (
        Some(list),
        Some(kind @ (InterfaceKind::Lvds | InterfaceKind::Edp | InterfaceKind::Rgb)),
        None,
        true,
    ) =
        (model.commands.first(), model.kind, model.interface.bus, model.is_whole(Block::Interface))
    {
        let error = Diagnostic::new(
            Check::Commands,
            list.span,
            format!("`interface {kind}` has no bus for commands"),
        )
        .label(model.interface_span("kind"), "");
        found.push(
            error
                .help(if kind == InterfaceKind::Rgb {
                    "add a `control` row, such as `control spi-3`"
                } else {
                    ""
                })
                .finding("bus", "missing")
                .about_wiring(),
        );
    }
    if !model.is_whole(Block::Power) || model.power.signals.is_empty() {
        return;
    }
    lines_meant_as_steps(&model.power, found);
    let table = if model.power.open_ramp().is_some() {
        model.power.with_ramps_closed(0)
    } else {
        model.power.clone()
    };
    for list in model.commands.iter().filter(|list| !list.writes.is_empty()) {
        place(&table, list, found);
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare, findings};

    fn with(rows: &str) -> Vec<String> {
        bare(&format!("commands init {{ write B0; wait 50 ms }}; power {{ {rows} }}"))
    }

    #[test]
    fn a_list_lies_between_the_reset_and_the_light() {
        let start = "pulse reset; vdd.on -> reset.on";
        assert_eq!(
            with(&format!("{start}; reset.end -> init.begin; init.end -> backlight.on")),
            NONE
        );
        assert_eq!(
            with(&format!("{start}; reset.begin -> init.begin; init.end -> backlight.on")),
            ["commands init.begin = \"before reset.end\""]
        );
        assert_eq!(
            with(&format!("{start}; reset.end -> init.begin; init.begin -> backlight.on 1/-/- s")),
            ["commands backlight.rising = \"before init.end\""]
        );
        assert!(with(start)[0].contains("has no place"));
    }

    #[test]
    fn a_further_list_needs_no_place_but_exit_does() {
        let with = |name: &str| {
            bare(&format!(
                "commands init {{ write B0 }}; commands {name} {{ idle_on }}; power {{ vdd.on -> \
                 init.begin }}"
            ))
        };
        assert_eq!(with("night"), NONE);
        assert!(with("exit")[0].contains("would not send it"));
    }

    #[test]
    fn nothing_is_scheduled_while_a_list_is_sent() {
        let rows = |most| {
            with(&format!(
                "line a; line b; a.on -> init.begin; init.begin -> b.on; a.on -> b.on 1/-/{most} ms"
            ))
        };
        assert_eq!(rows(51), NONE);
        assert!(rows(49)[0].starts_with("power-sequence"));
    }

    #[test]
    fn a_line_that_comes_and_goes_is_offered_as_a_step() {
        assert_eq!(
            findings("power { line t; pwm.on -> t.on; t.on -> t.off; t.off -> vled.rising }"),
            ["power-order t.off = earlier cycle"]
        );
        assert_eq!(findings("power { step t; pwm.on -> t.begin; t.end -> vled.rising }"), NONE);
        assert!(
            findings("power { step t; pwm.on -> t.begin; t.end -> vled.off }")[0].contains("both")
        );
    }
}
