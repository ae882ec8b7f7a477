//! Judges each sample of one state of a channel, on or off, and leaves out its edges.
//!
//! The *near* end of the row is the one that an edge crosses, such as the minimum of a high level.
//! A sample beyond it counts if the channel comes back, rests there, or never arrived at all. A
//! sample beyond the *far* end always counts, but for some overshoot just after the edge.

use super::bounds::{Bounds, Sample, Supply};
use super::plateau::Plateaus;
use super::reading::{Reading, Worst};
use crate::Verdict;

/// The overshoot that a probe may show after an edge, as a share of the level.
pub(super) const OVERSHOOT: f64 = 0.25;

/// A channel that still swings after this many nanoseconds beyond the near end is on no edge.
const LONGEST_SWINGING_EDGE: f64 = 20e6;

/// How long a channel may ring after an edge. It has settled when both have passed.
#[derive(Clone, Copy, Default)]
pub(super) struct Ringing {
    pub(super) time: f64,
    pub(super) samples: u64,
}

impl Ringing {
    /// Whether `sample` is part of it, when `count` others have come since the edge at `edge`.
    pub(super) fn covers(self, edge: f64, count: u64, sample: Sample) -> bool {
        sample.until - edge < self.time || count < self.samples
    }
}

/// One time that the channel is in the state.
#[derive(Default)]
struct Stay {
    ringing: Ringing,
    /// Whether its edge came before the cycle or the capture began.
    lacks_edge: bool,
    samples: u64,
    /// When it first passed the near end, and the samples since.
    arrival: Option<(f64, u64)>,
    /// The sample that is furthest from the other state, against each end, and whether the channel
    /// had settled by then. A settled sample wins over any other.
    outermost: Option<(bool, f64, [Option<Reading>; 2])>,
    /// The worst sample against the near end that may yet prove to be on the last edge.
    pending: Option<Reading>,
    /// Since when it has been beyond the near end.
    outside_since: Option<f64>,
    plateaus: Plateaus,
}

/// Judges one row of levels through one cycle.
pub(super) struct LevelMeter {
    pub(super) bounds: Bounds,
    /// 1 if the state lies above the other one, and -1 if below.
    outwards: f64,
    /// A plateau short of this is what is left of a supply that is off.
    floor: f64,
    stay: Option<Stay>,
    near: Worst,
    far: Worst,
}

impl LevelMeter {
    pub(super) fn new(bounds: Bounds, outwards: f64, is_supply: bool) -> Self {
        let floor = if is_supply { bounds.swing / 2.0 } else { f64::NEG_INFINITY };
        Self { bounds, outwards, floor, stay: None, near: Worst::default(), far: Worst::default() }
    }

    /// Adds a sample of the state. `ringing` is `None` if no edge into the state was seen.
    pub(super) fn add(&mut self, sample: Sample, supply: Supply, ringing: Option<Ringing>) {
        let mut readings = self.bounds.read(sample, supply);
        if self.outwards < 0.0 {
            readings.reverse();
        }
        let [near, far] = readings;
        let swing = self.bounds.swing;
        let stay = self.stay.get_or_insert_with(|| Stay {
            ringing: ringing.unwrap_or_default(),
            lacks_edge: ringing.is_none(),
            ..Stay::default()
        });
        stay.samples += if sample.until > sample.time { 3 } else { 1 };
        if stay.arrival.is_none() && near.is_none_or(|near| near.margin >= 0.0) {
            stay.arrival = Some((sample.time, 0));
        }
        let is_settled = stay.arrival.as_mut().is_some_and(|(edge, count)| {
            *count += 1;
            !stay.ringing.covers(*edge, *count - 1, sample)
        });
        let reach = self.outwards * sample.volts;
        if stay
            .outermost
            .is_none_or(|(was_settled, far, _)| (is_settled, reach) > (was_settled, far))
        {
            stay.outermost = Some((is_settled, reach, readings));
        }

        match far {
            Some(far) if is_settled => self.far.keep_and_average(far),
            Some(far) if far.with_slack(OVERSHOOT * swing).verdict() == Verdict::Failed => {
                self.far.keep(far);
            }
            _ => {}
        }
        let Some(near) = near else { return };
        if let Some(level) = stay.plateaus.add(sample, near, swing)
            && self.outwards * level.value > self.floor
        {
            self.near.keep(level);
        }
        if !is_settled {
            return;
        }
        let outside_since = *stay.outside_since.get_or_insert(sample.time);
        let has_come_back = |worst: &mut Reading| {
            let recovery = near.margin - worst.margin;
            if near.margin >= 0.0 {
                return recovery >= near.noise;
            }
            sample.time - outside_since > LONGEST_SWINGING_EDGE
                && recovery > 2.0 * near.noise + 0.05 * swing
                && reach > self.floor
        };
        if let Some(worst) = stay.pending.take_if(has_come_back) {
            self.near.keep(worst);
        }
        if near.margin >= 0.0 {
            stay.outside_since = None;
        }
        if stay.pending.is_none_or(|worst| near.margin < worst.margin) {
            stay.pending = Some(near);
        }
    }

    /// The channel leaves the state or, with `is_cut_off`, the cycle ends.
    pub(super) fn leave(&mut self, is_cut_off: bool) {
        let Some(stay) = self.stay.take() else { return };
        let swing = self.bounds.swing;
        let plateau = stay.plateaus.finish(swing);
        if let Some(level) = plateau.filter(|level| self.outwards * level.value > self.floor) {
            self.near.keep(level);
        }
        if let Some(last) = stay.pending.filter(|last| is_cut_off && last.margin < -last.noise) {
            self.near.keep(last.with_slack(f64::INFINITY));
        }
        let Some((is_settled, _, [near, far])) = stay.outermost else { return };
        // With one of its edges out of sight, the part that is seen may be all edge.
        if !is_settled && stay.lacks_edge != is_cut_off {
            return;
        }
        if let Some(near) = near {
            let slack = if stay.samples < 3 { OVERSHOOT * swing } else { 0.0 };
            self.near.keep_and_average(near.with_slack(slack));
        }
        if let Some(far) = far.filter(|_| !is_settled) {
            self.far.keep(far.with_slack(OVERSHOOT * swing));
        }
    }

    /// Ends the cycle, and returns its worst reading.
    pub(super) fn finish(&mut self) -> Option<Reading> {
        self.leave(true);
        let mut worst = std::mem::take(&mut self.near);
        if let Some(far) = std::mem::take(&mut self.far).reading {
            worst.keep(far);
        }
        worst.reading
    }
}
