//! The voltage of a regulator.

use panel_core::Volts;

use super::tree::Node;
use crate::findings::{Located, Reading, Unknown};

/// The most switches between a supply and the regulator that sets its voltage.
const MOST_SWITCHES: usize = 8;

/// The lowest and highest voltage of the regulator that `node`'s `power-supply` names.
pub(super) fn voltage(node: Node<'_>) -> Option<Reading<[Volts; 2]>> {
    let mut supply = node.follow("power-supply").or_else(|| node.follow("vcc-supply"))?;
    for _ in 0..MOST_SWITCHES {
        let Ok(regulator) = supply.value else { break };
        if let (Some(min), Some(max)) = (
            regulator.number("regulator-min-microvolt"),
            regulator.number("regulator-max-microvolt"),
        ) {
            return Some(
                max.and_then(|max| Ok([Volts::from_raw(min.value?), Volts::from_raw(max)])),
            );
        }
        // A fixed regulator without a voltage is a switch.
        match regulator.follow("vin-supply").filter(|_| regulator.is_compatible("regulator-fixed"))
        {
            Some(source) => supply = source,
            None => break,
        }
    }
    let why =
        supply.value.map_or_else(|why| why, |regulator| Unknown::NoVoltage(regulator.title()));
    Some(Located { value: Err(why), place: supply.place })
}
