//! The typical clock and periods give the typical refresh rate, within 1 %.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::periods::other_typical;
use crate::model::{Block, Model, PERIODS, TimingTable};
use crate::source::Span;
use crate::text::decimal;

/// The typical period of an axis, and the row it mostly comes from.
fn period(table: &TimingTable, axis: &str, active: u16) -> Option<(i64, Span)> {
    let typical = |part| table.part(axis, part).and_then(|row| Some((row.typ?, row.span)));
    let porches = || {
        let (front, _) = typical("front")?;
        let (back, span) = typical("back")?;
        Some((front + back + if table.sync_in_back_porch { 0 } else { typical("sync")?.0 }, span))
    };
    typical("period").or_else(|| {
        typical("blanking")
            .or_else(porches)
            .map(|(blanking, span)| (blanking + i64::from(active), span))
    })
}

/// The typical period of a rate is that rate's.
fn periods(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.timing_table;
    for (key, name) in PERIODS {
        let period = model.extra(Block::Timing, name).filter(|extra| extra.meaning.is_some());
        let (Some(period), Some(rate)) = (period, table.rate(key)) else { continue };
        let links = table.links_of(key, model.interface.links);
        let Some(computed) = other_typical(&period.figure, rate, links) else { continue };
        let [computed, printed] = [computed, rate.typ.unwrap_or(0)].map(|value| rate.show(value));
        let message = format!("the typical `{name}` gives {computed}, and `{key}` is {printed}");
        let error = Diagnostic::new(Check::RefreshRate, period.figure.span, message)
            .label(rate.span, "")
            .help("look for a wrong unit, or the period of another clock");
        found.push(error.finding(format!("{name}.typ"), format!("{computed} vs {printed}")));
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    periods(model, found);
    let table = &model.timing_table;
    let Some((clock, rate)) = table.get("clock").and_then(|row| Some((row, row.typ?))) else {
        return;
    };
    let across = period(table, "h", model.timing.horizontal.active);
    let down = period(table, "v", model.timing.vertical.active);
    let (Some((across @ 1.., h_span)), Some((down @ 1.., v_span))) = (across, down) else { return };
    let pixels = i128::from(across * down);
    let links = i128::from(model.interface.links);
    // No panel with several links runs below 45 Hz, unless its clock is given for one of them.
    let is_usual = |clock: i128| (45_000..150_000).contains(&(clock / pixels));
    let is_one_links = !table.per_link
        && !table.per_link_clock
        && !is_usual(rate.into())
        && is_usual(i128::from(rate) * links);
    let help = if is_one_links {
        "if the clock is that of one link, and the rest the whole panel's, add `per_link clock`"
    } else {
        ""
    };
    let value = format!("{} Hz", decimal(rate.into(), pixels * 1000, 2));
    let Some((refresh, wanted)) = table.get("refresh").and_then(|row| Some((row, row.typ?))) else {
        if is_one_links {
            let message = format!(
                "the typical timing gives {} / ({across} x {down}) = {value}, on a panel with \
                 {links} links",
                clock.show(rate)
            );
            let error = Diagnostic::new(Check::RefreshRate, clock.span, message)
                .label(h_span, "")
                .label(v_span, "");
            found.push(error.help(help).finding("timing.typ", value).since_format(2));
        }
        return;
    };
    let needed = i128::from(wanted) * pixels;
    if (i128::from(rate) - needed).abs() * 100 > needed {
        let message = format!(
            "the typical timing gives {} / ({across} x {down}) = {value}, not {}",
            clock.show(rate),
            refresh.show(wanted)
        );
        let error = Diagnostic::new(Check::RefreshRate, refresh.span, message)
            .label(clock.span, "")
            .label(h_span, "")
            .label(v_span, "");
        found.push(error.help(help).finding("timing.typ", value));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn one_links_clock_is_not_taken_for_a_30_hz_panel() {
        let with = |row: &str| {
            crate::testing::bare(&format!(
                "interface lvds {{ links 2 }}; timing {{ clock 15 MHz; h_active 800; h_period \
                 1000; v_active 480; v_period 500; {row} }}"
            ))
        };
        assert_eq!(with(""), ["refresh-rate timing.typ = 30.00 Hz"]);
        assert_eq!(with("per_link clock; refresh 60 Hz"), NONE);
    }

    #[test]
    fn one_percent_is_the_limit() {
        // 1000 x 500 x 60 Hz is 30 MHz.
        let with = |clock: &str| {
            findings(&format!(
                "timing {{ refresh 60 Hz; clock -/{clock}/40 MHz; h_period 1000; v_blanking 20 }}"
            ))
        };
        assert_eq!(with("30.3"), NONE);
        assert_eq!(with("29.7"), NONE);
        assert_eq!(with("30.31"), ["refresh-rate timing.typ = 60.62 Hz"]);
        assert_eq!(with("29.69"), ["refresh-rate timing.typ = 59.38 Hz"]);
    }

    #[test]
    fn porches_stand_in_for_a_period() {
        let with = |rows: &str| {
            findings(&format!(
                "timing {{ refresh 60 Hz; clock -/30/40 MHz; v_period 500; h_front 100; h_sync \
                 50; h_back 100; {rows} }}"
            ))
        };
        assert_eq!(with("sync_in_back_porch"), NONE);
        assert_eq!(with(""), ["refresh-rate timing.typ = 57.14 Hz"]);
    }
}
