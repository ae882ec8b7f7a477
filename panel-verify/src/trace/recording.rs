//! A capture, reduced to what the judge needs.

use panel_compiler::__internal::model::PowerTable;

use super::finding::Finding;
use super::pulses::{Interval, Pwm};
use super::unknown::Unknown;

/// What one channel did.
pub struct Track {
    /// The channel's name.
    pub channel: String,
    /// The settled level, if the channel is analog.
    pub level: Option<f64>,
    /// Whether that is the signal's own voltage, and not that of an enable line or a current.
    pub shows_volts: bool,
    /// Whether the file names the unit.
    pub has_unit: bool,
    pub(super) is_inverted: bool,
    /// How far noise may take one sample from the true value.
    pub(super) noise: f64,
    /// The time of its first known level.
    pub(super) since: f64,
    pub(super) unknown: Unknown,
    /// When its signal was on.
    pub intervals: Vec<Interval>,
    /// Each stretch in which it toggled.
    pub pwm: Vec<Pwm>,
}

/// A capture, reduced to its edges and its worst voltages.
pub struct Recording {
    /// A track for each signal of the power table that has a channel.
    pub tracks: Vec<Option<Track>>,
    /// The time between samples, or 0 if edges are exact.
    pub resolution: f64,
    /// What had to be assumed to read the file.
    pub assumptions: Vec<String>,
    /// The file's channels that no signal takes.
    pub unused_channels: Vec<String>,
    /// The time of the last sample.
    pub(super) end: f64,
    /// The times between one cycle and the next.
    pub(super) borders: Vec<f64>,
    /// The findings on each cycle's voltages, if any channel shows one.
    pub(super) voltages: Vec<Vec<Finding>>,
}

/// The middle of each time that `vdd` is off. Without a channel for it, the first signal leads.
pub(super) fn borders(table: &PowerTable, tracks: &[Option<Track>]) -> Vec<f64> {
    let vdd = table.signal("vdd").and_then(|signal| tracks[usize::from(signal)].as_ref());
    let first = (0..)
        .zip(tracks)
        .filter(|(signal, _)| table.pulse(*signal).is_none())
        .find_map(|(_, track)| track.as_ref());
    let lead = vdd.or(first).map_or(&[][..], |track| &track.intervals);
    lead.windows(2).map(|pair| f64::midpoint(pair[0].end(), pair[1].start())).collect()
}
