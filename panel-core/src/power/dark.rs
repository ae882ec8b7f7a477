//! Which of the backlight's signals may go off, and on again, while the rest of the panel stays on.

use super::conflict::Conflict;
use super::network::{FREE, Network};
use super::signals::Signals;
use super::tuning::Tuning;
use crate::number::{attempt, each};

/// `light` without each signal that the rows tie, by a lag of `tie` or more, to one that stays on.
const fn untied(mut light: Signals, down: &Network, up: &Network, count: u8, tie: i64) -> Signals {
    // A signal that has to stay can tie another, so there is a round for each.
    each!(_round in 0, count => {
        each!(signal in 0, count => {
            each!(other in 0, count => {
                let goes_off_after_it = down.lag[other as usize][signal as usize] >= tie;
                let comes_on_before_it = up.lag[signal as usize][other as usize] >= tie;
                if !light.has(other) && (goes_off_after_it || comes_on_before_it) {
                    light.remove(signal);
                }
            });
        });
    });
    light
}

/// The signals that [`Goal::Dark`](super::Goal::Dark) switches off.
pub(super) const fn signals(tuning: &Tuning<'_>) -> Result<Signals, Conflict> {
    let mut down = attempt!(tuning.network(false, false));
    let mut up = attempt!(tuning.network(true, false));
    down.close();
    up.close();
    let light = tuning.power.light();
    let count = tuning.power.len();
    // The dark may last any time, which breaks a maximum to a signal that stays on. Only where no
    // signal is free of such a row is it enough to keep the order.
    let free_of_maximums = untied(light, &down, &up, count, FREE + 1);
    Ok(if free_of_maximums.is_empty() {
        untied(light, &down, &up, count, 0)
    } else {
        free_of_maximums
    })
}
