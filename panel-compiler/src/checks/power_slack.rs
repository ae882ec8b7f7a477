//! The schedule leaves a real board time to act before each maximum.

use panel_core::Seconds;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Model};

/// A delay runs long and a pin takes time to write, so no board keeps a closer maximum.
const LEAST_SLACK: Seconds = Seconds::us(100);

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.power;
    if !model.is_whole(Block::Power) {
        return;
    }
    let Some(schedule) = table.schedule() else { return };
    for (i, row) in table.rows.iter().enumerate() {
        let Some(slack) =
            table.with_core(|power| power.slack(i, &schedule)).filter(|slack| *slack < LEAST_SLACK)
        else {
            continue;
        };
        let message = format!(
            "with the slowest ramps, the schedule leaves {slack} before the maximum of {}, so a \
             real board is late",
            row.label
        );
        let ramp = table.ramp(row.from.0, row.from.1.is_up()).map(|ramp| ramp.time.span);
        let error = Diagnostic::new(Check::PowerSlack, row.time.span, message)
            .label(ramp.unwrap_or_default(), "the ramp")
            .help(
                "narrow a ramp to what your board does and mark it `assumed`, or accept this and \
                 state the ramp with `tune()`",
            );
        found.push(error.finding(table.event(row.to), slack.to_string()).since_format(2));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn a_maximum_leaves_a_tenth_of_a_millisecond() {
        let with = |max: &str| {
            findings(&format!(
                "power {{ vdd.rising -> vdd.on 0/-/10 ms; vdd.on -> pwm.on 0/-/{max} ms }}"
            ))
        };
        assert_eq!(with("10.1"), NONE);
        assert_eq!(with("10.099"), ["power-slack pwm.on = 99 µs"]);
        assert_eq!(
            findings("power { pwm.off -> vled.falling 5/-/5 ms }"),
            ["power-slack vled.falling = 0 ms"]
        );
    }
}
