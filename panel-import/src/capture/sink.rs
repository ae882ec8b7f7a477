//! What the readers take from their caller, and what they give back.

use panel_core::Hertz;

use super::channel::Channel;
use super::error::CaptureError;

/// What the user says about a capture's times.
#[derive(Clone, Copy, Default)]
pub struct TimeSettings {
    /// The sample rate of a file without times.
    pub rate: Option<Hertz>,
    /// The nanoseconds in the unit of a time column that names none.
    pub time_unit: Option<f64>,
}

/// Receives a file's channels and samples.
pub trait Sink {
    /// Why reading stops: the file is wrong, or its channels do not suit the sink.
    type Error: From<CaptureError>;

    /// For each channel, the position of its signal, if it is wanted.
    fn channels(&mut self, channels: &[Channel]) -> Result<Vec<Option<usize>>, Self::Error>;
    /// One value of a wanted channel, at a time in nanoseconds.
    fn sample(&mut self, signal: usize, time: f64, value: f64);
    /// The level is unknown from now until the next sample.
    fn unknown(&mut self, signal: usize, time: f64);
}

/// What a file says about time.
pub struct Timebase {
    /// The time between samples, or 0 if edges are exact.
    pub resolution: f64,
    /// The time of the last sample.
    pub end: f64,
    /// What had to be assumed to read the file.
    pub assumptions: Vec<String>,
}
