//! Some schedule keeps every row of the power table, wherever the ramps fall.

use panel_core::power::Conflict;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Model, PowerRow, PowerTable};

fn conflict(table: &PowerTable) -> Option<Conflict> {
    table.with_core(|power| power.schedule().err())
}

/// `table` without every row that `problem` does not depend on.
fn culprits(table: &PowerTable, problem: Conflict) -> PowerTable {
    let mut kept = table.clone();
    for i in (0..kept.rows.len()).rev() {
        let row = kept.rows.remove(i);
        if conflict(&kept) != Some(problem) {
            kept.rows.insert(i, row);
        }
    }
    kept
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    // A board states a ramp that the datasheet leaves open. The rest must hold for some such board.
    let is_open = model.power.open_ramp().is_some();
    let table = &if is_open { model.power.with_ramps_closed(0) } else { model.power.clone() };
    let Some(problem) = conflict(table) else { return };
    if let Conflict::Unbounded(i) = problem {
        if model.is_whole(Block::Power)
            && let Some(row) = table.rows.get(i)
        {
            let message = format!(
                "nothing says how late an event of {} may come, so no wait after it is long enough",
                row.label
            );
            let help = "give the row that leads to the panel's signal a maximum; end it with \
                `assumed max` if none is printed";
            found.push(Diagnostic::new(Check::PowerSequence, row.time.span, message).help(help));
        }
        return;
    }
    let rows = culprits(table, problem).rows;
    let labels: Vec<_> = rows.iter().map(|row| row.label.as_str()).collect();
    let message = match problem {
        Conflict::TooLong => {
            format!("with {}, the sequence lasts more than 35 minutes", labels.join(", "))
        }
        _ => format!("no schedule keeps {} for every ramp time", labels.join(", ")),
    };
    let error =
        rows.iter().fold(Diagnostic::general(Check::PowerSequence, message), |error, row| {
            error.label(row.time.span, row.time.to_string())
        });
    let error = error.help("compare these rows' events and limits with the datasheet's diagram");
    let is_wide_ramp = |row: &&PowerRow| row.core().is_ramp() && row.time.min != row.time.max;
    let error = match rows.iter().find(is_wide_ramp) {
        Some(ramp) if problem != Conflict::TooLong => error.help(format!(
            "if they are right, narrow the ramp {} to what your board does, and end that row \
             with `assumed`",
            ramp.label
        )),
        _ => error,
    };
    found.push(if holds_at_the_fastest_frames(model) { error.since_format(2) } else { error });
}

/// Whether the table has a schedule if the panel's own longest delays count its shortest frames, as they
/// did when format 1 was released.
fn holds_at_the_fastest_frames(model: &Model) -> bool {
    let rates = model.enforced_timing("refresh").unwrap_or_default().map(|rate| rate.unwrap_or(1));
    let mut table = model.power.clone();
    for row in &mut table.rows {
        row.count_frames(rates, false);
    }
    conflict(&table).is_none()
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings, helps};

    #[test]
    fn a_window_must_be_as_wide_as_the_ramp_it_follows() {
        let with = |max| {
            findings(&format!(
                "power {{ T1 vdd.rising -> vdd.on 0.5/-/10 ms; T2 vdd.on -> pwm.on 0/-/{max} ms; \
                 T8 vled.on -> pwm.on 1/-/- ms }}"
            ))
        };
        assert_eq!(with("9.5"), ["power-slack pwm.on = 0 ms"]);
        assert_eq!(with("9.499"), ["power-sequence: no schedule keeps T1, T2 for every ramp time"]);
    }

    #[test]
    fn a_window_that_the_ramp_fills_offers_to_narrow_the_ramp() {
        let rows = "power { T1 vdd.rising -> vdd.on -/-/15 ms; vdd.on -> pwm.on -/-/1 ms }";
        assert!(helps(rows)[0].contains("narrow the ramp T1"));
    }

    #[test]
    fn names_only_the_rows_in_the_loop() {
        let rows = "power { A vdd.on -> pwm.on 10/-/- ms; X vdd.off -> vdd.rising 5/-/- ms; B \
            pwm.on -> vled.on 10/-/- ms; C vdd.on -> vled.on -/-/19 ms }";
        assert_eq!(
            findings(rows),
            ["power-sequence: no schedule keeps A, B, C for every ramp time"]
        );
    }

    #[test]
    fn a_wait_needs_a_latest_time_to_count_from() {
        let expected = ["power-sequence: nothing says how late an event of T1 may come, so no \
            wait after it is long enough"];
        assert_eq!(
            findings("power { T1 vdd.rising -> vdd.on 0.5/-/- ms; vdd.on -> pwm.on }"),
            NONE
        );
        assert_eq!(findings("power { T1 vdd.on -> hpd.on 0/-/- ms; hpd.on -> pwm.on }"), expected);
        assert_eq!(findings("power { T1 vdd.rising -> vdd.on 0.5/-/- ms }"), NONE);
    }

    #[test]
    fn a_sequence_fits_the_sequencers_clock() {
        let rows = "power { A vdd.on -> pwm.on 20/-/- min; B pwm.on -> vled.on 20/-/- min }";
        assert_eq!(
            findings(rows),
            ["power-sequence: with A, B, the sequence lasts more than 35 minutes"]
        );
    }
}
