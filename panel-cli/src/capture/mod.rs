//! Reads a capture as a stream, and judges it against a power table.
//!
//! Times are nanoseconds in `f64`: they are measurements, and a scope prints them as floats.

mod analog;
mod channels;
mod csv;
mod csv_head;
mod judge;
mod pulses;
mod text;
mod vcd;

use std::io::{self, BufRead, BufReader, Read, Seek};

use panel_compiler::__internal::model::Model;
use panel_core::Hertz;

use analog::{Histogram, Slopes};
pub use judge::{Cycle, Finding, Verdict, count, judge};
use pulses::Pulses;
pub use pulses::{Crossing, Interval, Pwm};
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

/// What the user says about a capture.
#[derive(Default)]
pub struct Settings<'a> {
    /// Channels and their signals.
    pub map: &'a [(String, String)],
    /// The sample rate of a file without times.
    pub rate: Option<Hertz>,
}

/// What one channel did.
pub struct Track {
    /// The channel's name.
    pub channel: String,
    /// The settled level in the file's unit, if the channel is analog.
    pub level: Option<f64>,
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
}

/// Receives a file's channels and samples.
trait Sink {
    /// For each channel, the position of its signal, if it is wanted.
    fn channels(&mut self, names: &[String]) -> Result<Vec<Option<usize>>, Problem>;
    fn sample(&mut self, signal: usize, time: f64, value: f64);
}

struct Probe {
    channel: String,
    histogram: Histogram,
    /// Set for the second pass over an analog channel.
    slopes: Option<Slopes>,
    pulses: Pulses,
}

struct Probes<'a> {
    model: &'a Model,
    settings: &'a Settings<'a>,
    all: Vec<Option<Probe>>,
}

impl Sink for Probes<'_> {
    fn channels(&mut self, names: &[String]) -> Result<Vec<Option<usize>>, Problem> {
        let found = channels::assign(names, &self.model.power, self.settings.map)?;
        let mut wanted = vec![None; names.len()];
        let is_first_pass = self.all.is_empty();
        self.all.resize_with(found.len(), || None);
        for (signal, (channel, inverted)) in
            found.into_iter().enumerate().filter_map(|(signal, found)| Some((signal, found?)))
        {
            if is_first_pass {
                let pulses = Pulses::new(self.model, signal, inverted);
                self.all[signal] = Some(Probe {
                    channel: names[channel].clone(),
                    histogram: Histogram::default(),
                    slopes: None,
                    pulses,
                });
            }
            if is_first_pass
                || self.all[signal].as_ref().is_some_and(|probe| probe.slopes.is_some())
            {
                wanted[channel] = Some(signal);
            }
        }
        Ok(wanted)
    }

    #[inline]
    fn sample(&mut self, signal: usize, time: f64, value: f64) {
        let Some(probe) = &mut self.all[signal] else { return };
        if let Some(slopes) = &mut probe.slopes {
            slopes.sample(time, value, &mut probe.pulses);
        } else if probe.histogram.add(value) {
            probe.pulses.level(value > 0.5, Crossing { start: time, end: time });
        }
    }
}

/// What a file says about time.
struct Timebase {
    /// The time between samples, or 0 if edges are exact.
    resolution: f64,
    end: f64,
}

/// Reads the whole file once.
fn pass(file: impl Read, probes: &mut Probes<'_>) -> Result<Timebase, Problem> {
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
        vcd::read(text, probes)
    } else {
        csv::read(text, probes.settings.rate, probes)
    }
}

/// Finds the edges of every signal of `model` in a VCD or CSV file. Memory does not grow with the samples.
pub fn read(
    mut file: impl Read + Seek,
    model: &Model,
    settings: &Settings<'_>,
) -> Result<Recording, Problem> {
    let mut probes = Probes { model, settings, all: Vec::new() };
    let Timebase { resolution, end } = pass(&mut file, &mut probes)?;
    // 10 % and 90 % of an analog channel are known only once all of it has been seen.
    let mut any_analog = false;
    for probe in probes.all.iter_mut().flatten() {
        if let Some(level) = probe.histogram.level() {
            probe.slopes = Some(Slopes::new(level));
            any_analog = true;
            probe.pulses.restart();
        }
    }
    if any_analog {
        file.rewind()?;
        pass(&mut file, &mut probes)?;
    }
    let finish = |mut probe: Probe| {
        let level = probe.slopes.map(|slopes| slopes.finish(&mut probe.pulses));
        let too_many = || {
            Problem::Content(format!(
                "channel `{}` switches more than 100,000 times; is it mapped to the right signal?",
                probe.channel
            ))
        };
        let (intervals, pwm) = probe.pulses.finish(end).ok_or_else(too_many)?;
        Ok(Track { channel: probe.channel, level, intervals, pwm })
    };
    let tracks: Result<_, Problem> =
        probes.all.into_iter().map(|probe| probe.map(finish).transpose()).collect();
    Ok(Recording { tracks: tracks?, resolution })
}
