//! The typical clock and periods give the typical refresh rate, within 1 %.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Model, TimingTable};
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

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.timing_table;
    let (Some(refresh), Some(clock)) = (table.get("refresh"), table.get("clock")) else { return };
    let (Some(wanted), Some(rate)) = (refresh.typ, clock.typ) else { return };
    let across = period(table, "h", model.timing.horizontal.active);
    let down = period(table, "v", model.timing.vertical.active);
    let (Some((across @ 1.., h_span)), Some((down @ 1.., v_span))) = (across, down) else { return };
    let pixels = i128::from(across * down);
    let needed = i128::from(wanted) * pixels;
    if (i128::from(rate) - needed).abs() * 100 > needed {
        let value = format!("{} Hz", decimal(rate.into(), pixels * 1000, 2));
        let message = format!(
            "the typical timing gives {} / ({across} x {down}) = {value}, not {}",
            clock.show(rate),
            refresh.show(wanted)
        );
        let error = Diagnostic::new(Check::RefreshRate, refresh.span, message)
            .label(clock.span, "")
            .label(h_span, "")
            .label(v_span, "");
        found.push(error.finding("timing.typ", value));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn one_percent_is_the_limit() {
        // 1000 x 500 x 60 Hz is 30 MHz.
        let with = |clock: &str| {
            findings(&format!(
                "timing {{ refresh 60 Hz; clock {clock} MHz; h_period 1000; v_blanking 20 }}"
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
                "timing {{ refresh 60 Hz; clock 30 MHz; v_period 500; h_front 100; h_sync 50; h_back 100; {rows} }}"
            ))
        };
        assert_eq!(with("sync_in_back_porch"), NONE);
        assert_eq!(with(""), ["refresh-rate timing.typ = 57.14 Hz"]);
    }
}
