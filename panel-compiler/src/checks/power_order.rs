//! The backlight is on only while video is, and video only while its supply is. The other
//! rails and lines wait for that supply too.

use panel_core::power::{Edge, SignalKind};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Model, PowerTable};

type Event = (&'static str, Edge);

const ORDERS: [(Event, Event, &str); 4] = [
    (("vdd", Edge::On), ("video", Edge::Rising), "video may start before its supply is on"),
    (("video", Edge::On), ("backlight", Edge::On), "the backlight may come on before video"),
    (
        ("backlight", Edge::Off),
        ("video", Edge::Falling),
        "video may stop while the backlight is on",
    ),
    (("video", Edge::Off), ("vdd", Edge::Falling), "the supply may fall while video runs"),
];

/// Whether another rule orders the signal, or none does: the light's supply and its dimming are a
/// circuit of their own, which datasheets leave free.
fn is_left_out(model: &Model, name: &str) -> bool {
    match name {
        "vdd" | "video" | "vled" | "pwm" => true,
        "backlight" => model.power.signal("video").is_some(),
        _ => model.supply_block(name) == Some(Block::Backlight),
    }
}

/// Whether a rail may be a logic supply, which some datasheets put before `vdd`.
fn may_lead(model: &Model, name: &str) -> bool {
    const HIGHEST_LOGIC_SUPPLY: i64 = 3_600_000;
    let volts = model.figure(Block::Electrical, name).and_then(|row| row.typ.or(row.smallest()));
    volts.is_none_or(|volts| (0..=HIGHEST_LOGIC_SUPPLY).contains(&volts))
}

fn after_vdd(model: &Model, table: &PowerTable, found: &mut Vec<Diagnostic>) {
    let Some(vdd) = table.signal("vdd") else { return };
    for (signal, (name, kind)) in (0..).zip(&table.signals) {
        let start = (signal, Edge::Rising);
        let is_fine = match kind {
            _ if is_left_out(model, name) => true,
            SignalKind::Rail => {
                table.is_ordered((vdd, Edge::Rising), start)
                    || (may_lead(model, name) && table.is_ordered(start, (vdd, Edge::On)))
            }
            SignalKind::Line => table.is_ordered((vdd, Edge::On), start),
            _ => true,
        };
        if is_fine {
            continue;
        }
        let message = format!("`{name}` may come on before `vdd`");
        let its_rows = table.rows.iter().filter(|row| {
            row.from.1.is_up() && row.to.1.is_up() && [row.from.0, row.to.0].contains(&signal)
        });
        let error = its_rows.fold(Diagnostic::general(Check::PowerOrder, message), |error, row| {
            error.label(row.time.span, "")
        });
        let event = table.event(start);
        found.push(
            error
                .label(table.span, format!("no row puts `vdd.on` before `{event}`"))
                .help(format!("correct the rows' events, or add `vdd.on -> {event} assumed`"))
                .finding(event, "\"before vdd\"")
                .about_wiring()
                .since_format(3),
        );
    }
}

/// The light waits until the panel has left its reset. With a list of commands, the check `commands` sees to that.
fn after_the_pulse(table: &PowerTable) -> Option<Diagnostic> {
    let end = (table.signal("reset.end")?, Edge::On);
    let light = (table.signal("backlight")?, Edge::Rising);
    if table.has_list() || table.is_ordered(end, light) {
        return None;
    }
    let next = if table.signal("video").is_some() { "video" } else { "backlight" };
    let message = "the backlight may come on during the reset pulse";
    let error = Diagnostic::new(Check::PowerOrder, table.span, message)
        .help(format!("correct the rows' events, or add `reset.end -> {next}.rising assumed`"));
    Some(error.finding(table.event(light), "\"before reset.end\"").about_wiring().since_format(3))
}

/// Names the supplies that a table leaves out, because a sequencer then does not switch them.
fn unswitched_rails(model: &Model) -> Option<Diagnostic> {
    let table = &model.power;
    let rails = model.extras.iter().filter(|extra| extra.rail && extra.block == Block::Electrical);
    let left_out = rails.filter(|rail| table.signal(&rail.name).is_none());
    let names: Vec<&str> = left_out.map(|rail| rail.name.as_str()).collect();
    if table.signals.is_empty() || names.is_empty() {
        return None;
    }
    let message = format!(
        "the power table has no row for `{}`, so neither its schedule nor a sequencer switches that",
        names.join("`, `")
    );
    Some(Diagnostic::new(Check::PowerOrder, table.span, message).note())
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    // An order must hold however long a board's own ramp is. A minute stands for that, if the rows allow it.
    let closed = [60_000_000_000, 0].map(|spread| model.power.with_ramps_closed(spread));
    let closed =
        closed.iter().find(|table| model.power.open_ramp().is_some() && table.schedule().is_some());
    let table = closed.unwrap_or(&model.power);
    if !model.is_whole(Block::Power) || table.schedule().is_none() {
        return;
    }
    after_vdd(model, table, found);
    found.extend(after_the_pulse(table));
    found.extend(unswitched_rails(model));
    for ((first, first_edge), (second, second_edge), risk) in ORDERS {
        let (Some(from), Some(to)) = (table.signal(first), table.signal(second)) else { continue };
        let from = (from, first_edge);
        let to = (to, second_edge);
        let gap = table.with_core(|power| power.guaranteed(from, to));
        if gap.is_some_and(|gap| gap.raw() >= 0) {
            continue;
        }
        let between = table.rows.iter().filter(|row| {
            row.core().within_phase()
                && row.to.1.is_up() == first_edge.is_up()
                && [[from.0, to.0], [to.0, from.0]].contains(&[row.from.0, row.to.0])
        });
        let from = table.event(from);
        let to = table.event(to);
        let error = between.fold(Diagnostic::general(Check::PowerOrder, risk), |error, row| {
            error.label(row.time.span, "")
        });
        found.push(
            error
                .label(table.span, format!("no row puts `{from}` before `{to}`"))
                .help(format!("correct the rows' events, or add `{from} -> {to} assumed`"))
                .finding(to, gap.map_or("unordered".into(), |gap| gap.to_string())),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings, notes, underlined};

    #[test]
    fn the_light_waits_for_the_reset() {
        let with = |event: &str| {
            findings(&format!(
                "power {{ pulse reset; reset.begin -> reset.end 1/-/- ms; reset.{event} -> \
                 backlight.on }}"
            ))
        };
        assert_eq!(with("end"), NONE);
        assert_eq!(with("begin"), ["power-order backlight.rising = \"before reset.end\""]);
    }

    #[test]
    fn a_rail_that_nothing_switches_is_named() {
        let with = |rows: &str| {
            notes(&format!("electrical {{ rail avdd 10 V; rail vgh 16 V }}; power {{ {rows} }}"))
        };
        assert_eq!(with("vdd.on -> avdd.rising; avdd.on -> vgh.rising"), NONE);
        assert!(with("vdd.on -> vgh.rising")[0].contains("no row for `avdd`, so"));
    }

    #[test]
    fn a_chain_of_rows_is_enough() {
        assert_eq!(
            findings(
                "power { video.on -> pwm.on; pwm.on -> backlight.on; backlight.off -> \
                 video.falling }"
            ),
            NONE
        );
    }

    #[test]
    fn a_missing_or_reversed_row_is_found() {
        assert_eq!(
            findings("power { video.on -> backlight.on }"),
            ["power-order video.falling = unordered"]
        );
        let reversed =
            "power { backlight.on -> video.on 10/-/50 ms; backlight.off -> video.falling }";
        assert_eq!(findings(reversed), ["power-order backlight.on = -50 ms"]);
    }

    #[test]
    fn a_line_waits_for_the_end_of_vdds_ramp() {
        let with = |row: &str| {
            findings(&format!("power {{ pulse reset; vdd.rising -> vdd.on -/-/10 ms; {row} }}"))
        };
        let early = ["power-order reset.rising = \"before vdd\""];
        assert_eq!(with("vdd.on -> reset.on"), NONE);
        assert_eq!(with("vdd.on -> reset.begin"), early);
        assert_eq!(with("vdd.rising -> reset.on 9/-/- ms"), early);
    }

    #[test]
    fn only_a_logic_rail_may_be_put_before_vdd() {
        let with = |volts: &str, row: &str| {
            findings(&format!("electrical {{ rail a {volts} V }}; power {{ {row} }}"))
        };
        let early = ["power-order a.rising = \"before vdd\""];
        assert_eq!(with("18", "vdd.rising -> a.rising"), NONE);
        assert_eq!(with("1.8", "a.on -> vdd.rising"), NONE);
        assert_eq!(with("18", "a.on -> vdd.rising"), early);
        assert_eq!(with("-1.8", "a.on -> vdd.rising"), early);
        assert_eq!(with("1.8", "a.off -> vdd.falling"), early);
    }

    #[test]
    fn video_waits_for_the_end_of_the_ramp() {
        let with = |wait| {
            findings(&format!(
                "power {{ vdd.rising -> vdd.on 1/-/10 ms; vdd.rising -> video.on {wait}/-/- ms; \
                 video.off -> vdd.falling }}"
            ))
        };
        assert_eq!(with(10), NONE);
        assert_eq!(with(9), ["power-order video.rising = -1 ms"]);
    }

    #[test]
    fn underlines_only_the_rows_between_the_two_signals_on_that_way() {
        let rows = "power { backlight.on -> video.on; backlight.off -> video.falling; video.off \
            -> backlight.on; pwm.on -> video.on }";
        assert_eq!(
            underlined(rows),
            ["the backlight may come on before video | backlight.on -> video.on | power"]
        );
        // A row that could not be read may be the one that orders them.
        assert_eq!(
            findings("power { video.on -> backlight.on; backlight.off -> video.fell }").len(),
            1
        );
    }
}
