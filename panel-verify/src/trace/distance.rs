//! Judges the voltage between two supplies, sample by sample, against their `between` rows.

use panel_compiler::__internal::model::{Block, Meaning, Model};

use super::bounds::{Bounds, Sample, Supply};
use super::finding::Finding;
use super::reading::Worst;
use super::recording::{Recording, Track};
use super::voltages::is_settled;

/// The meter of one `between` row.
pub(super) struct DistanceMeter<'a> {
    /// The signal and the track of the first supply, and of the one that is taken from it.
    supplies: [(usize, &'a Track); 2],
    names: [&'a str; 2],
    bounds: Bounds,
    is_rating: bool,
    worst: [Worst; 2],
}

impl<'a> DistanceMeter<'a> {
    /// A meter for each row whose two supplies have a channel that shows their voltage.
    pub(super) fn all(model: &'a Model, recording: &'a Recording) -> Vec<Self> {
        let supply = |name: &str| {
            let signal = usize::from(model.power.signal(name)?);
            let track = recording.tracks[signal].as_ref().filter(|track| track.shows_volts)?;
            Some((signal, track))
        };
        let meters = model.extras.iter().filter_map(|extra| {
            let Some(Meaning::Between { high, low }) = &extra.meaning else { return None };
            let supplies = [supply(high)?, supply(low)?];
            let level = supplies[0].1.level? - supplies[1].1.level?;
            Some(Self {
                supplies,
                names: [high, low],
                bounds: Bounds::new(model, extra.block, &extra.name, level)?,
                is_rating: extra.block == Block::AbsoluteMaximum,
                worst: Default::default(),
            })
        });
        meters.collect()
    }

    /// Takes the voltages of all signals at `time`.
    pub(super) fn add(&mut self, time: f64, values: &[Option<f64>]) {
        let [(high, high_track), (low, low_track)] = self.supplies;
        let (Some(high), Some(low)) = (values[high], values[low]) else { return };
        let noise = high_track.noise.hypot(low_track.noise);
        let sample = Sample { time, until: time, volts: high - low, noise };
        let are_on = is_settled(high_track, time) && is_settled(low_track, time);
        let readings = self.bounds.read(sample, Supply::Unknown);
        for (side, reading) in readings.into_iter().enumerate() {
            let Some(reading) = reading else { continue };
            // Supplies that are off have no distance, so an end that asks for one waits for both.
            let allows_zero = reading.ends[side].is_some_and(|end| [end <= 0, end >= 0][side]);
            if are_on || (self.is_rating && allows_zero) {
                self.worst[side].keep_and_average(reading);
            }
        }
    }

    /// Ends the cycle.
    pub(super) fn finish(&mut self) -> Finding {
        let [high, low] = self.names;
        let when = if self.is_rating { "at any time" } else { "while both are on" };
        let mut worst = Worst::default();
        for reading in std::mem::take(&mut self.worst).into_iter().filter_map(|side| side.reading) {
            worst.keep(reading);
        }
        let label = format!("{high}_to_{low}{}", if self.is_rating { " peak" } else { "" });
        self.bounds.finding(&label, format!("{high} less {low} {when}"), worst.reading, true)
    }
}
