//! A row's ends at one moment. Those that follow a supply follow it in time.

use panel_compiler::__internal::model::{Block, Figure, Model, RowId, Rule};

use super::finding::{Finding, whole};
use super::reading::Reading;
use crate::Verdict;
use crate::coverage::inferred_ends;

const MICROVOLTS: f64 = 1e6;

/// How far two channels of a scope, or its zero, may be off, as a share of the level.
const ACCURACY: f64 = 0.02;

/// One value of a channel.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) time: f64,
    /// Until when it is known to hold. That is its own time, unless the file lists changes.
    pub(super) until: f64,
    pub(super) volts: f64,
    pub(super) noise: f64,
}

/// What a capture shows of a supply at one moment.
#[derive(Clone, Copy)]
pub(super) enum Supply {
    /// Its voltage, and the noise in that.
    Volts(f64, f64),
    /// It has not been on yet.
    Dead,
    /// It is on, at a voltage that is not shown.
    On,
    /// It may be anything up to its maximum.
    Unknown,
}

/// A row of voltages.
pub(super) struct Bounds {
    id: RowId,
    rule: Rule,
    /// Which ends are judged.
    has_end: [bool; 2],
    /// The ends at every legal supply.
    ends: [Option<i64>; 2],
    /// The name of the supply that it follows.
    pub(super) supply: Option<String>,
    /// The size of the channel's level, in volts.
    pub(super) swing: f64,
}

impl Bounds {
    pub(super) fn new(model: &Model, block: Block, key: &str, level: f64) -> Option<Self> {
        let rule = model.rule(block, key)?;
        let ends = rule.ends();
        let mut has_end = ends.map(|end| end.is_some());
        if block == Block::AbsoluteMaximum {
            // Noise takes every signal a little past zero, so only a printed end is a rating.
            has_end = [rule.figure.min.is_some(), rule.figure.max.is_some()];
        }
        let supply = model.followed_supply(block, key);
        let id = RowId::new(block, key);
        has_end.contains(&true).then_some(Self {
            id,
            rule,
            has_end,
            ends,
            supply,
            swing: level.abs(),
        })
    }

    /// The row of a low level. Noise takes that below 0 V, where only the rating matters.
    pub(super) fn for_low_level(mut self) -> Self {
        self.has_end[0] &= self.rule.figure.min.is_some_and(|min| min != 0);
        self
    }

    /// Whether the supply that the row follows is too low for a level to mean anything.
    pub(super) fn is_unpowered(&self, supply: Supply) -> bool {
        let Some(((lowest, _), _)) = self.rule.follows else { return false };
        match supply {
            Supply::Volts(volts, _) => whole(volts.abs() * MICROVOLTS) < lowest.abs() / 10 * 9,
            Supply::Dead => true,
            Supply::On | Supply::Unknown => false,
        }
    }

    /// The ends that hold whatever the supply is, and those that hold at best.
    pub(super) fn ends(&self, supply: Supply) -> [[Option<i64>; 2]; 2] {
        let Some(((lowest, highest), _)) = self.rule.follows else { return [self.ends; 2] };
        let at = |supply: i64| self.rule.at_supply((supply, supply)).ends();
        let [one, other] = match supply {
            Supply::Volts(volts, _) => [at(whole(volts * MICROVOLTS)); 2],
            Supply::Dead => [at(0); 2],
            Supply::Unknown if self.id.block == Block::AbsoluteMaximum => [at(0), at(highest)],
            Supply::On | Supply::Unknown => [at(lowest), at(highest)],
        };
        [[one[0].max(other[0]), one[1].min(other[1])], [one[0].min(other[0]), one[1].max(other[1])]]
    }

    /// `sample` against the lower and the upper end.
    #[allow(clippy::cast_precision_loss, reason = "microvolts are far below 2^53")]
    pub(super) fn read(&self, sample: Sample, supply: Supply) -> [Option<Reading>; 2] {
        let [strict, loose] = self.ends(supply);
        let ends = [0, 1].map(|side| strict[side].filter(|_| self.has_end[side]));
        [(0, 1.0), (1, -1.0)].map(|(side, inwards)| {
            let end = ends[side]?;
            let mut noise = sample.noise;
            let mut slack = loose[side]?.abs_diff(end) as f64 / MICROVOLTS;
            let follows = self.rule.follows.is_some_and(|(_, levels)| {
                levels[2 * side].is_some() || levels[3 + side].is_some()
            });
            if follows && let Supply::Volts(_, supply_noise) = supply {
                noise = noise.hypot(supply_noise);
            }
            if follows || end == 0 {
                slack += ACCURACY * self.swing;
            }
            let margin = inwards * (sample.volts - end as f64 / MICROVOLTS);
            let Sample { time, volts: value, .. } = sample;
            Some(Reading { time, value, ends, margin, noise, slack, spread: 0.0 })
        })
    }

    /// The finding for the worst reading. `lacks_supply` says that no channel has the supply's
    /// voltage.
    pub(super) fn finding(
        &self,
        label: &str,
        events: String,
        worst: Option<Reading>,
        lacks_supply: bool,
    ) -> Finding {
        let usual = [0, 1].map(|side| self.ends[side].filter(|_| self.has_end[side]));
        let ends = worst.map_or(usual, |worst| worst.ends);
        let limits = Figure { typ: None, ..self.rule.figure.between(ends) };
        let mut finding = Finding::new(self.id.clone(), label, events, &limits);
        let inferred = inferred_ends(self.rule.basis());
        finding.inferred = [0, 1].map(|side| inferred[side] && ends[side].is_some());
        let Some(worst) = worst else {
            let reason = "it does not settle in this cycle".into();
            return finding.without_value(Verdict::NotMeasured, reason);
        };
        finding.verdict = worst.verdict();
        finding.measured =
            Some((whole(worst.value * MICROVOLTS), whole(worst.margin * MICROVOLTS)));
        finding.at = Some(worst.time);
        let doubt = (worst.noise + worst.slack).max(worst.spread);
        finding.reason = match (finding.verdict, &self.supply) {
            (Verdict::NotMeasured, Some(supply)) if lacks_supply => {
                Some(format!("the limit follows {supply}, whose voltage no channel shows"))
            }
            (Verdict::NotMeasured, _) if doubt.is_infinite() => {
                Some("the capture ends before it settles".into())
            }
            (Verdict::NotMeasured, _) => {
                Some(finding.why_in_doubt(whole((doubt * 1000.0).ceil() * 1000.0)))
            }
            _ => None,
        };
        finding
    }
}
