//! The backlight is on only while video is, and video only while its supply is.

use panel_core::power::Edge;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Model};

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

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    // An order must hold however long a board's own ramp is. A minute stands for that, if the rows allow it.
    let closed = [60_000_000_000, 0].map(|spread| model.power.with_ramps_closed(spread));
    let closed =
        closed.iter().find(|table| model.power.open_ramp().is_some() && table.schedule().is_some());
    let table = closed.unwrap_or(&model.power);
    if !model.is_whole(Block::Power) || table.schedule().is_none() {
        return;
    }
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
    use crate::testing::{NONE, findings, underlined};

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
