//! What a file says of a panel that does not become a row, as warnings.

use crate::findings::{FoundPanel, Place, Reading, Remark, Unknown};

/// The most unread settings that are named one by one.
const MOST_UNREAD: usize = 40;

/// `place` for a message. `included` are the paths of the files that the input includes.
pub(crate) fn place_name(place: Place, included: &[String]) -> String {
    match place {
        Place::Included { file, line } if file < included.len() => {
            format!("{}:{line}", included[file])
        }
        _ => place.to_string(),
    }
}

fn doubt<T>(reading: Option<&Reading<T>>) -> Option<(Place, &Unknown)> {
    reading.and_then(|reading| Some((reading.place, reading.value.as_ref().err()?)))
}

/// A warning for each fault, each setting whose value is in doubt, and each that was not read.
pub(crate) fn of_panel(panel: &FoundPanel, included: &[String]) -> Vec<String> {
    let remark = |Remark { name, place, why }: &Remark| {
        let place = place_name(*place, included);
        match why {
            Some(why) => format!("{place}: `{name}`: {why}"),
            None => format!("{place}: `{name}` is not read"),
        }
    };
    let mut warnings: Vec<String> = panel.faults.iter().map(remark).collect();
    let doubts = [
        ("mapping", doubt(panel.mapping.as_ref())),
        ("links", doubt(panel.links.as_ref())),
        ("lanes", doubt(panel.lanes.as_ref())),
        ("bits", doubt(panel.bits.as_ref())),
        ("color_depth", doubt(panel.depth.as_ref())),
        ("clock", doubt(panel.bus_clock.as_ref())),
        ("bus", doubt(panel.bus.as_ref())),
        ("pixels", doubt(panel.pixels.as_ref())),
        ("traffic", doubt(panel.traffic.as_ref())),
        ("lane_rate", doubt(panel.lane_rate.as_ref())),
        ("resolution", doubt(panel.resolution.as_ref())),
        ("offset", doubt(panel.offset.as_ref())),
        ("invert", doubt(panel.inverts.as_ref())),
        ("color_order", doubt(panel.is_bgr.as_ref())),
        ("active_area", panel.size.iter().find_map(|side| doubt(side.as_ref()))),
    ];
    let waits = panel.waits.iter().map(|wait| (wait.name.as_str(), doubt(Some(&wait.time))));
    for (key, found) in doubts.into_iter().chain(waits) {
        if let Some((place, why)) = found {
            warnings.push(format!("{}: {why}; `{key}` is left out", place_name(place, included)));
        }
    }
    if let Some(reading) = panel.resets_low.as_ref().filter(|low| low.known() == Some(false)) {
        warnings.push(format!(
            "{}: the pin is high during a reset, and a spec takes it to be low",
            place_name(reading.place, included)
        ));
    }
    warnings.extend(panel.unread.iter().take(MOST_UNREAD).map(remark));
    if panel.unread.len() > MOST_UNREAD {
        warnings.push(format!("{} more settings are not read", panel.unread.len() - MOST_UNREAD));
    }
    warnings
}
