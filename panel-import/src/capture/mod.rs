//! Reads a VCD or CSV capture as a stream of samples.
//!
//! Times are nanoseconds in `f64`: they are measurements, and a scope prints them as floats.

mod channel;
mod csv;
mod csv_head;
mod csv_side;
mod text;
mod vcd;
mod vcd_head;

use std::io::{self, BufRead, BufReader, Read};

use panel_core::Hertz;

pub use channel::{Channel, plain, probed};
pub use csv_head::time_unit;
use text::Text;

/// Why a capture cannot be read.
#[derive(Debug)]
pub enum Problem {
    /// The file cannot be read.
    Io(io::Error),
    /// A flag is wrong.
    Usage(String),
    /// The file is wrong.
    Content(String),
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => {
                Self::Content(error.to_string())
            }
            _ => Self::Io(error),
        }
    }
}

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
    /// For each channel, the position of its signal, if it is wanted.
    fn channels(&mut self, channels: &[Channel]) -> Result<Vec<Option<usize>>, Problem>;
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

/// Reads the whole file once.
pub fn read(
    file: impl Read,
    timing: &TimeSettings,
    sink: &mut impl Sink,
) -> Result<Timebase, Problem> {
    let mut text = BufReader::with_capacity(256 * 1024, Text::new(file)?);
    let head = text.fill_buf()?;
    let starts_line = |word: &[u8]| {
        head.split(|&byte| byte == b'\n')
            .take(200)
            .any(|line| line.trim_ascii_start().starts_with(word))
    };
    if [&b"$timescale"[..], b"$var", b"$scope", b"$date", b"$version", b"$comment"]
        .into_iter()
        .any(starts_line)
    {
        vcd::read(text, sink)
    } else {
        csv::read(text, timing, sink)
    }
}
