//! The rows of a `pwm-backlight`.

use panel_compiler::__internal::model::{Block, Model};
use panel_compiler::__internal::output::delays::has_row;
use panel_compiler::__internal::output::dts;
use panel_core::__internal::quantity::Kind;
use panel_core::power::Edge;
use panel_core::{Hertz, Seconds};
use panel_import::findings::{FoundBacklight, Place};

use super::levels::{self, Supplies};
use super::row::Row;
use super::waits;

/// Nanoseconds times millihertz in one cycle.
const NANOSECOND_MILLIHERTZ: i64 = 1_000_000_000_000;

/// A duty of 100 %, in parts per million.
const FULL_DUTY: i64 = 1_000_000;

fn rate(period: Seconds) -> Hertz {
    Hertz::from_raw((NANOSECOND_MILLIHERTZ + period.raw() / 2) / period.raw().max(1))
}

pub(super) fn rows(
    model: &Model,
    found: &FoundBacklight,
    place: Place,
    supplies: &Supplies,
) -> Vec<Row> {
    let mut rows = Vec::new();
    if let Some(reading) = &found.period {
        let row = Row::of("pwm_frequency", reading, |period| levels::pwm(model, rate(period)));
        rows.push(row.covering(Block::Backlight, "pwm_frequency"));
    }
    let [least, most] = model.enforced(Block::Backlight, "pwm_duty").unwrap_or_default();
    if let Some(reading) = &found.lowest_duty {
        let row = Row::of("pwm_duty", reading, |ppm| {
            Row::number("pwm_duty", ppm, Kind::Fraction, [least, None])
        });
        let reason = "that is the dimmest level; raise the start of `brightness-levels`";
        rows.push(row.failing_because(reason).covering(Block::Backlight, "pwm_duty"));
    }
    if most.is_some_and(|ppm| ppm < FULL_DUTY) {
        let reason = "the brightest level is always 100 %, which is above the limit";
        rows.push(Row::not_checked(Some(place), "pwm_duty", reason));
    }
    if let Some(reading) = &found.supply {
        let row = Row::of("vled", reading, |range| levels::supply(model, "vled", range, supplies));
        rows.push(row.covering(Block::Backlight, "vled"));
    }
    for row in waits::delays(model, &dts::BACKLIGHT, &found.delays) {
        rows.push(if found.has_enable {
            row
        } else {
            row.undecided("without `enable-gpios`, the delay times nothing")
        });
    }
    if found.supply.is_some() && has_row(&model.power, ("vled", Edge::On), ("pwm", Edge::On)) {
        let reason = "pwm-backlight starts the PWM before its supply, so this holds only if that \
                      is on already";
        rows.push(Row::not_checked(Some(place), "vled -> pwm", reason));
    }
    rows
}
