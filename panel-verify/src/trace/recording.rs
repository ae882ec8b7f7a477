//! A capture, reduced to what the judge needs.

use super::envelope::Envelope;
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
    pub(super) envelope: Envelope,
    pub(super) unknown: Unknown,
    /// When its signal was on.
    pub intervals: Vec<Interval>,
    /// Each stretch in which it toggled.
    pub pwm: Vec<Pwm>,
}

/// A capture, reduced to its edges.
pub struct Recording {
    /// A track for each signal of the power table that has a channel.
    pub tracks: Vec<Option<Track>>,
    /// The time between samples, or 0 if edges are exact.
    pub resolution: f64,
    /// What had to be assumed to read the file.
    pub assumptions: Vec<String>,
}
