//! Follows each wanted channel through a capture, and makes a recording of them.

use std::io::{Read, Seek};

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::text::printable;
use panel_core::Hertz;
use panel_core::power::SignalKind;
use panel_import::capture::{self, Channel, Sink, TimeSettings, Timebase, plain};

use super::analog::{Edges, Histogram, Slopes};
use super::channels;
use super::error::TraceError;
use super::noise::Noise;
use super::pulses::{Crossing, Interval, Pulses};
use super::recording::{Recording, Track, borders};
use super::starts::Outline;
use super::unknown::Unknown;
use super::voltages::Voltages;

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

/// How an analog channel's edges are found.
enum Follower {
    Supply(Slopes),
    Line(Edges),
}

/// What the second pass keeps of an analog channel.
struct Analog {
    level: f64,
    noise: Noise,
    follower: Follower,
}

struct Probe {
    channel: Channel,
    inverted: bool,
    /// The volts in one of the file's units, with the probe's attenuation.
    scale: f64,
    is_rail: bool,
    outline: Outline,
    histogram: Histogram,
    unknown: Unknown,
    /// Set for the second pass over an analog channel.
    analog: Option<Analog>,
    pulses: Pulses,
}

struct Probes<'a> {
    model: &'a Model,
    settings: &'a Settings<'a>,
    all: Vec<Option<Probe>>,
    /// For each channel, its signal if that is analog, once the first pass has shown which are.
    signals: Vec<Option<usize>>,
    unused: Vec<String>,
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
    /// Gets ready for the second pass, if the first has shown that the channel is analog.
    fn restart_as_analog(&mut self, timebase: &Timebase) {
        let Some(level) = self.histogram.level() else { return };
        let holds = timebase.resolution <= 0.0;
        let follower = if self.is_rail {
            let starts = std::mem::take(&mut self.outline).starts(level, timebase.end, !holds);
            Follower::Supply(Slopes::new(level, starts, holds))
        } else {
            Follower::Line(Edges::new(level, holds))
        };
        self.analog = Some(Analog { level, noise: Noise::new(level), follower });
        self.pulses.restart();
        self.unknown = Unknown::default();
    }

    fn finish(mut self, timebase: &Timebase) -> Result<Track, TraceError> {
        if let Some(Analog { follower: Follower::Supply(slopes), .. }) = &mut self.analog {
            slopes.finish(&mut self.pulses);
        }
        let name = self.channel.name.clone();
        let since = self.pulses.since();
        let (intervals, pwm) = self
            .pulses
            .finish(timebase.end)
            .ok_or_else(|| TraceError::TooManyEdges { channel: name.clone() })?;
        let is_enable =
            self.is_rail && ["en", "enable"].iter().any(|end| plain(&name).ends_with(end));
        // A simulator has no noise.
        let sampled = self.analog.as_ref().filter(|_| timebase.resolution > 0.0);
        Ok(Track {
            channel: name,
            level: self.analog.as_ref().map(|analog| analog.level),
            shows_volts: self.analog.is_some()
                && !self.inverted
                && !is_enable
                && self.channel.volts().is_some(),
            has_unit: !self.channel.unit.is_empty(),
            is_inverted: self.inverted,
            noise: sampled.map_or(0.0, |analog| analog.noise.amplitude()),
            since,
            unknown: self.unknown,
            intervals,
            pwm,
        })
    }
}

impl Sink for Probes<'_> {
    type Error = TraceError;

    fn channels(&mut self, channels: &[Channel]) -> Result<Vec<Option<usize>>, TraceError> {
        if !self.all.is_empty() {
            return Ok(same_channels(&self.signals, channels));
        }
        let found = channels::assign(channels, &self.model.power, self.settings.map)?;
        let factors = self.factors(channels, &found)?;
        self.signals = vec![None; channels.len()];
        self.all.resize_with(found.len(), || None);
        for (signal, found) in found.iter().enumerate() {
            let Some((channel, inverted)) = *found else { continue };
            self.signals[channel] = Some(signal);
            self.all[signal] = Some(Probe {
                channel: channels[channel].clone(),
                inverted,
                scale: channels[channel].volts().unwrap_or(1.0) * factors[channel],
                is_rail: self.model.power.signals[signal].1 == SignalKind::Rail,
                outline: Outline::default(),
                histogram: Histogram::default(),
                unknown: Unknown::default(),
                analog: None,
                pulses: Pulses::new(self.model, signal, inverted),
            });
        }
        self.unused = channels::unused(channels, &found);
        Ok(self.signals.clone())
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
        let volts = value * probe.scale;
        if let Some(analog) = &mut probe.analog {
            analog.noise.add(volts);
            match &mut analog.follower {
                Follower::Supply(slopes) => slopes.sample(time, volts, &mut probe.pulses),
                Follower::Line(edges) => edges.sample(time, volts, &mut probe.pulses),
            }
            return;
        }
        if probe.is_rail {
            probe.outline.add(time, volts);
        }
        if probe.histogram.add(value, probe.scale) {
            probe.pulses.level(value > 0.5, Crossing { start: time, end: time });
        }
    }
}

/// The signals of an earlier pass, one for each channel even if the file has changed since.
fn same_channels(signals: &[Option<usize>], channels: &[Channel]) -> Vec<Option<usize>> {
    (0..channels.len()).map(|channel| signals.get(channel).copied().flatten()).collect()
}

/// The third pass, which judges each sample of the channels that show a voltage.
struct Voltmeter<'a> {
    signals: Vec<Option<usize>>,
    /// For each signal, the volts in one of the file's units.
    scales: Vec<f64>,
    voltages: Voltages<'a>,
}

impl Sink for Voltmeter<'_> {
    type Error = TraceError;

    fn channels(&mut self, channels: &[Channel]) -> Result<Vec<Option<usize>>, TraceError> {
        Ok(same_channels(&self.signals, channels))
    }

    fn unknown(&mut self, signal: usize, time: f64) {
        self.voltages.set(signal, time, None);
    }

    #[inline]
    fn sample(&mut self, signal: usize, time: f64, value: f64) {
        self.voltages.set(signal, time, Some(value * self.scales[signal]));
    }
}

/// A track for each probe. The PWM's comes last, since it needs to know when `vdd` was on.
fn tracks(
    model: &Model,
    mut probes: Vec<Option<Probe>>,
    timebase: &Timebase,
) -> Result<Vec<Option<Track>>, TraceError> {
    let position = |name: &str| model.power.signal(name).map(usize::from);
    let pwm = position("pwm").and_then(|signal| Some((signal, probes[signal].take()?)));
    let mut tracks = Vec::new();
    for probe in probes {
        tracks.push(probe.map(|probe| probe.finish(timebase)).transpose()?);
    }
    if let Some((signal, mut probe)) = pwm {
        let supply: Option<&[Interval]> =
            position("vdd").and_then(|vdd| Some(&tracks[vdd].as_ref()?.intervals[..]));
        probe.pulses.join_slow_pwm(supply);
        tracks[signal] = Some(probe.finish(timebase)?);
    }
    Ok(tracks)
}

/// Finds the edges of every signal of `model` in a VCD or CSV file, and judges its voltages. Memory
/// does not grow with the samples.
pub fn read(
    mut file: impl Read + Seek,
    model: &Model,
    settings: &Settings<'_>,
) -> Result<Recording, TraceError> {
    let times = TimeSettings { rate: settings.rate, time_unit: settings.time_unit };
    let mut probes =
        Probes { model, settings, all: Vec::new(), signals: Vec::new(), unused: Vec::new() };
    let timebase = capture::read(&mut file, &times, &mut probes)?;

    // 10 % and 90 % of an analog channel are known only once all of it has been seen.
    for probe in probes.all.iter_mut().flatten() {
        probe.restart_as_analog(&timebase);
    }
    for signal in &mut probes.signals {
        signal.take_if(|signal| probes.all[*signal].as_ref().is_none_or(|p| p.analog.is_none()));
    }
    if probes.signals.iter().any(Option::is_some) {
        file.rewind()?;
        capture::read(&mut file, &times, &mut probes)?;
    }
    let Probes { all, mut signals, unused, .. } = probes;
    let scales = all.iter().map(|probe| probe.as_ref().map_or(1.0, |probe| probe.scale)).collect();
    let tracks = tracks(model, all, &timebase)?;
    let mut assumptions = timebase.assumptions;
    for track in tracks.iter().flatten() {
        assumptions.extend(track.unknown.assumption(&printable(&track.channel)));
    }
    let mut recording = Recording {
        borders: borders(&model.power, &tracks),
        tracks,
        resolution: timebase.resolution,
        end: timebase.end,
        assumptions,
        unused_channels: unused,
        voltages: Vec::new(),
    };

    // A sample can be judged only once the noise and the cycles are known.
    if let Some(voltages) = Voltages::new(model, &recording) {
        let tracks = &recording.tracks;
        for signal in &mut signals {
            signal.take_if(|signal| tracks[*signal].as_ref().is_none_or(|t| !t.shows_volts));
        }
        let mut voltmeter = Voltmeter { signals, scales, voltages };
        file.rewind()?;
        capture::read(&mut file, &times, &mut voltmeter)?;
        recording.voltages = voltmeter.voltages.finish();
    }
    Ok(recording)
}
