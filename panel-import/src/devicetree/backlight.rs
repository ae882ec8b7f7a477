//! A `pwm-backlight` node, as Linux's `drivers/video/backlight/pwm_bl.c` reads it.

use panel_compiler::__internal::output::dts::BACKLIGHT;
use panel_core::Seconds;

use super::account::Account;
use super::harmless::Role;
use super::node::Node;
use super::reason::Reason;
use super::supply;
use super::value::Cell;
use crate::findings::{FoundBacklight, Reading, Unknown};

const MILLION: i64 = 1_000_000;

/// The first step of the driver's own table, in parts per million: one of up to 4096 on the CIE
/// 1931 curve.
const DEFAULT_LOWEST_DUTY: i64 = MILLION * 1000 / 4096 / 9033;

/// The starts of the `compatible` strings of the PWMs that have one channel, and no cell for it
/// (`of_pwm_single_xlate`).
const SINGLE_CHANNEL: [&str; 2] = ["marvell,pxa", "ti,sn65dsi86"];

/// The cells of `pwms` from the period on, of those that the controller takes.
fn settings<'t>(
    account: &mut Account<'t>,
    node: Node<'t>,
    cells: &[Cell],
) -> Result<Vec<Cell>, Unknown> {
    let mut cells = cells.get(1..).unwrap_or_default();
    let controller = node.follow("pwms").as_ref().and_then(Reading::known);
    if let Some(controller) = controller {
        account.enter(controller, Role::Controller);
        let wanted = account.known("#pwm-cells", controller.number("#pwm-cells"));
        account.need("pwms", controller)?;
        if let Some(wanted) = wanted {
            let (controller, given) = (controller.title(), cells.len());
            let reason = Reason::TooFewPwmCells { controller, wanted, given };
            let Some(taken) = usize::try_from(wanted).ok().and_then(|len| cells.get(..len)) else {
                account.fault("pwms", node.place_of("pwms"), reason.clone());
                return Err(reason.into());
            };
            cells = taken;
        }
    }
    let mut names = controller.into_iter().flat_map(Node::compatibles);
    match cells {
        _ if names.any(|name| SINGLE_CHANNEL.iter().any(|start| name.starts_with(start))) => {
            Ok(cells.into())
        }
        [] => Err(Unknown::NoPwmPeriod),
        [_] => Err(Reason::OnePwmCell.into()),
        [_channel, rest @ ..] => Ok(rest.into()),
    }
}

fn period(settings: &[Cell]) -> Result<Seconds, Unknown> {
    match settings.first().ok_or(Unknown::NoPwmPeriod)?.number()? {
        0 => Err(Unknown::ZeroPwmPeriod),
        nanoseconds => Ok(Seconds::from_raw(nanoseconds)),
    }
}

fn is_upright(settings: &[Cell]) -> Result<(), Unknown> {
    let flags = settings.get(1).map_or(Ok(0), Cell::number)?;
    if flags & 1 == 1 { Err(Unknown::InvertedPwm) } else { Ok(()) }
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

pub(super) fn read<'t>(
    account: &mut Account<'t>,
    node: Node<'t>,
) -> Result<FoundBacklight, Unknown> {
    account.need("backlight", node)?;
    let is_other_kind = node.has("compatible") && !node.is_compatible("pwm-backlight");
    let pwms = node
        .cells("pwms")
        .filter(|_| !is_other_kind)
        .ok_or_else(|| Unknown::NotPwmBacklight(node.title()))?;
    account.enter(node, Role::Backlight);
    if node.number("default-brightness-level").is_some_and(|level| level.value.ok() == Some(0)) {
        let name = "default-brightness-level";
        account.unread(name, node.place_of(name), Reason::StartsDark);
    }
    let settings = pwms.and_then(|cells| settings(account, node, &cells));
    let upright = settings.value.clone().and_then(|settings| is_upright(&settings));
    Ok(FoundBacklight {
        lowest_duty: Some(lowest_duty(node).and_then(|duty| upright.map(|()| duty))),
        period: Some(settings.and_then(|settings| period(&settings))),
        supply: supply::voltage(account, node, "power-supply"),
        has_enable: account.enable_pin(node, "enable"),
        delays: BACKLIGHT.into_iter().map(|(name, ..)| (name, node.number_or(name, 0))).collect(),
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
