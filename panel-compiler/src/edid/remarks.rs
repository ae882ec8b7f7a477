//! What is odd about an EDID that we make, although it is the best that the spec allows.

use panel_core::Hertz;
use panel_core::edid::Descriptor;

use super::base_block;
use crate::model::{Edid, Model};

/// `edid-decode` takes a detailed timing with a slower clock for invalid data.
const SLOWEST_ACCEPTED_CLOCK: Hertz = Hertz::mhz(10);

fn stand_in(edid: &Edid) -> Option<String> {
    if !edid.has_stand_in {
        return None;
    }
    let base = base_block(&edid.bytes)?;
    let Descriptor::Timing(timing) = base.descriptors[0] else { return None };
    Some(format!(
        "No mode fits the EDID's base block, so it holds a stand-in, {}, which a host may prefer \
         and the panel may not show.",
        timing.mode()?
    ))
}

/// The remarks on `edid`. Unless it `is_derived`, the spec's `edid` block has chosen its modes.
pub fn remarks(model: &Model, edid: &Edid, is_derived: bool) -> Vec<String> {
    let mut remarks = Vec::from_iter(stand_in(edid));
    if !is_derived {
        return remarks;
    }
    for (spec, mode) in model.usable_modes() {
        let name = &spec.name;
        if mode.clock < SLOWEST_ACCEPTED_CLOCK {
            remarks.push(format!(
                "Mode `{name}` keeps its clock of {}, although edid-decode rejects one below \
                 {SLOWEST_ACCEPTED_CLOCK}.",
                mode.clock
            ));
        }
        for (direction, axis) in [("horizontal", mode.horizontal), ("vertical", mode.vertical)] {
            for (porch, _) in [("front", axis.front), ("back", axis.back)]
                .into_iter()
                .filter(|(_, length)| *length == 0)
            {
                remarks.push(format!(
                    "Mode `{name}` keeps its {direction} {porch} porch of 0, although \
                     `edid-decode --check` fails an EDID for that."
                ));
            }
        }
    }
    remarks
}
