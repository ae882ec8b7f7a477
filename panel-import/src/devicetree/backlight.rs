//! A `pwm-backlight` node, as Linux's `drivers/video/backlight/pwm_bl.c` reads it.

use panel_compiler::__internal::output::dts::BACKLIGHT;
use panel_core::Seconds;

use super::supply;
use super::tree::{Cell, Node};
use crate::findings::{FoundBacklight, Reading, Unknown};

const MILLION: i64 = 1_000_000;

/// The first step of the driver's own table, in parts per million: one of up to 4096 on the CIE
/// 1931 curve.
const DEFAULT_LOWEST_DUTY: i64 = MILLION * 1000 / 4096 / 9033;

/// The cells after the controller are the channel, the period and the flags. With only one, it is
/// the period.
fn period(cells: &[Cell]) -> Result<Seconds, Unknown> {
    match cells {
        [_, period] | [_, _, period, ..] => match period.number()? {
            0 => Err(Unknown::ZeroPwmPeriod),
            nanoseconds => Ok(Seconds::from_raw(nanoseconds)),
        },
        _ => Err(Unknown::NoPwmPeriod),
    }
}

fn is_upright(cells: &[Cell]) -> Result<(), Unknown> {
    let is_inverted = match cells.get(3) {
        None => false,
        Some(Cell::Unknown(name)) if name.starts_with("PWM_POLARITY_") => {
            name != "PWM_POLARITY_NORMAL"
        }
        Some(flags) => flags.number()? & 1 == 1,
    };
    if is_inverted { Err(Unknown::InvertedPwm) } else { Ok(()) }
}

/// The lowest level above zero that the driver uses. Its first level stands for off.
fn lowest_level(levels: &[i64], steps: i64) -> Option<i64> {
    let between = levels.windows(2).flat_map(|pair| {
        let rise = pair[1] - pair[0];
        let at = move |step: i64| {
            pair[0]
                + i64::try_from(i128::from(rise) * i128::from(step) / i128::from(steps))
                    .unwrap_or(0)
        };
        let first_lit = if pair[0] == 0 && rise > 0 { (steps + rise - 1) / rise } else { 1 };
        [at(first_lit.min(steps)), at((steps - 1).max(1)), pair[1]]
    });
    between.filter(|level| *level > 0).min()
}

fn lowest_duty(node: Node<'_>) -> Reading<i64> {
    let Some(levels) = node.numbers("brightness-levels") else {
        return Reading::at(node.place(), DEFAULT_LOWEST_DUTY);
    };
    levels.and_then(|levels| {
        let steps =
            node.number("num-interpolated-steps").map_or(Ok(1), |reading| reading.value)?.max(1);
        let lowest = lowest_level(&levels, steps).ok_or(Unknown::NoLitLevel)?;
        Ok(lowest * MILLION / levels.iter().copied().max().unwrap_or(lowest))
    })
}

pub(super) fn read(node: Node<'_>) -> Result<FoundBacklight, Unknown> {
    let is_other_kind = node.has("compatible") && !node.is_compatible("pwm-backlight");
    let pwms = node
        .cells("pwms")
        .filter(|_| !is_other_kind)
        .ok_or_else(|| Unknown::NotPwmBacklight(node.title()))?;
    let delay =
        |name: &'static str| (name, node.number(name).unwrap_or(Reading::at(node.place(), 0)));
    Ok(FoundBacklight {
        lowest_duty: Some(
            lowest_duty(node).and_then(|duty| is_upright(pwms.value.clone()?).map(|()| duty)),
        ),
        period: Some(pwms.and_then(period)),
        supply: supply::voltage(node),
        has_enable: node.has("enable-gpios") || node.has("enable-gpio"),
        delays: BACKLIGHT.into_iter().map(|(name, ..)| delay(name)).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::lowest_level;

    #[test]
    fn the_lowest_level_is_that_of_the_drivers_whole_table() {
        for levels in [
            &[0, 4, 8, 255][..],
            &[500, 10_000],
            &[0, 3],
            &[255, 40, 0],
            &[0, 0, 7],
            &[1, 900, 20, 1000],
        ] {
            for steps in [1, 2, 7, 100] {
                let table = levels.windows(2).flat_map(|pair| {
                    (1..=steps).map(|x| pair[0] + (pair[1] - pair[0]) * x / steps)
                });
                assert_eq!(
                    lowest_level(levels, steps),
                    table.filter(|level| *level > 0).min(),
                    "{levels:?} {steps}"
                );
            }
        }
    }
}
