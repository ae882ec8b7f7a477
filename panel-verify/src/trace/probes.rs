//! Follows each wanted channel through a capture, and makes a recording of them.

use std::io::{Read, Seek};

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::text::printable;
use panel_core::Hertz;
use panel_core::power::SignalKind;
use panel_import::capture::{self, Channel, Sink, TimeSettings, Timebase, plain};

use super::analog::{Histogram, Noise, Slopes};
use super::channels;
use super::envelope::Envelope;
use super::error::TraceError;
use super::pulses::{Crossing, Pulses};
use super::recording::{Recording, Track};
use super::unknown::Unknown;

/// What the user says about a capture.
#[derive(Default)]
pub struct Settings<'a> {
    /// Channels and their signals.
    pub map: &'a [(String, String)],
    /// The sample rate of a file without times.
    pub rate: Option<Hertz>,
    /// The nanoseconds in the unit of a time column that names none.
    pub time_unit: Option<f64>,
    /// What to multiply each channel by. A channel without a name stands for all.
    pub attenuation: &'a [(String, f64)],
}

struct Probe {
    channel: Channel,
    inverted: bool,
    /// The volts in one of the file's units, with the probe's attenuation.
    scale: f64,
    noise: Noise,
    envelope: Envelope,
    histogram: Histogram,
    unknown: Unknown,
    /// Set for the second pass over an analog channel.
    slopes: Option<Slopes>,
    pulses: Pulses,
}

struct Probes<'a> {
    model: &'a Model,
    settings: &'a Settings<'a>,
    all: Vec<Option<Probe>>,
}

impl Probes<'_> {
    /// Each channel's attenuation. The flag may name a channel or its signal.
    fn factors(
        &self,
        channels: &[Channel],
        found: &[Option<(usize, bool)>],
    ) -> Result<Vec<f64>, TraceError> {
        let given = self.settings.attenuation;
        let common =
            given.iter().rfind(|(name, _)| name.is_empty()).map_or(1.0, |(_, factor)| *factor);
        let mut factors = vec![common; channels.len()];
        for (name, factor) in given.iter().filter(|(name, _)| !name.is_empty()) {
            let by_signal =
                self.model.power.signal(name).and_then(|signal| found[usize::from(signal)]);
            let channel = by_signal
                .map_or_else(|| channels::named(channels, name), |(channel, _)| Ok(channel))?;
            factors[channel] = *factor;
        }
        Ok(factors)
    }
}

impl Probe {
    fn finish(mut self, timebase: &Timebase, is_rail: bool) -> Result<Track, TraceError> {
        let level = self.slopes.map(|slopes| slopes.finish(&mut self.pulses));
        let name = self.channel.name.clone();
        let (intervals, pwm) = self
            .pulses
            .finish(timebase.end)
            .ok_or_else(|| TraceError::TooManyEdges { channel: name.clone() })?;
        let is_enable = is_rail && ["en", "enable"].iter().any(|end| plain(&name).ends_with(end));
        // A fast clock's edges look like noise, and a simulator has none.
        self.envelope.noise = if timebase.resolution > 0.0 {
            self.noise.amplitude().min(level.unwrap_or(0.0).abs() / 4.0)
        } else {
            0.0
        };
        Ok(Track {
            channel: name,
            level,
            shows_volts: level.is_some()
                && !self.inverted
                && !is_enable
                && self.channel.volts().is_some(),
            has_unit: !self.channel.unit.is_empty(),
            envelope: self.envelope,
            unknown: self.unknown,
            intervals,
            pwm,
        })
    }
}

impl Sink for Probes<'_> {
    type Error = TraceError;

    fn channels(&mut self, channels: &[Channel]) -> Result<Vec<Option<usize>>, TraceError> {
        let found = channels::assign(channels, &self.model.power, self.settings.map)?;
        let mut wanted = vec![None; channels.len()];
        let factors = self.factors(channels, &found)?;
        let is_first_pass = self.all.is_empty();
        self.all.resize_with(found.len(), || None);
        for (signal, (channel, inverted)) in
            found.into_iter().enumerate().filter_map(|(signal, found)| Some((signal, found?)))
        {
            if is_first_pass {
                let pulses = Pulses::new(self.model, signal, inverted);
                self.all[signal] = Some(Probe {
                    channel: channels[channel].clone(),
                    inverted,
                    scale: channels[channel].volts().unwrap_or(1.0) * factors[channel],
                    noise: Noise::default(),
                    envelope: Envelope::default(),
                    histogram: Histogram::default(),
                    unknown: Unknown::default(),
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

    fn unknown(&mut self, signal: usize, time: f64) {
        if let Some(probe) = &mut self.all[signal] {
            probe.unknown.begin(time);
        }
    }

    #[inline]
    fn sample(&mut self, signal: usize, time: f64, value: f64) {
        let Some(probe) = &mut self.all[signal] else { return };
        probe.unknown.end(time);
        if let Some(slopes) = &mut probe.slopes {
            let volts = value * probe.scale;
            slopes.sample(time, volts, &mut probe.pulses);
            probe.noise.add(volts);
            probe.envelope.add(time, volts);
        } else if probe.histogram.add(value, probe.scale) {
            probe.pulses.level(value > 0.5, Crossing { start: time, end: time });
        }
    }
}

/// Finds the edges of every signal of `model` in a VCD or CSV file. Memory does not grow with the
/// samples.
pub fn read(
    mut file: impl Read + Seek,
    model: &Model,
    settings: &Settings<'_>,
) -> Result<Recording, TraceError> {
    let times = TimeSettings { rate: settings.rate, time_unit: settings.time_unit };
    let mut probes = Probes { model, settings, all: Vec::new() };
    let timebase = capture::read(&mut file, &times, &mut probes)?;
    // 10 % and 90 % of an analog channel are known only once all of it has been seen.
    let mut any_analog = false;
    for probe in probes.all.iter_mut().flatten() {
        if let Some(level) = probe.histogram.level() {
            probe.slopes = Some(Slopes::new(level));
            any_analog = true;
            probe.pulses.restart();
            probe.unknown = Unknown::default();
        }
    }
    if any_analog {
        file.rewind()?;
        capture::read(&mut file, &times, &mut probes)?;
    }
    let probes = probes.all.into_iter().zip(&model.power.signals);
    let tracks: Result<Vec<Option<Track>>, TraceError> = probes
        .map(|(probe, (_, kind))| {
            probe.map(|probe| probe.finish(&timebase, *kind == SignalKind::Rail)).transpose()
        })
        .collect();
    let tracks = tracks?;
    let mut assumptions = timebase.assumptions;
    assumptions.extend(
        tracks
            .iter()
            .flatten()
            .filter_map(|track| track.unknown.assumption(&printable(&track.channel))),
    );
    Ok(Recording { tracks, resolution: timebase.resolution, assumptions })
}
