//! The level that a supply settles at each time it starts, which need not be the same.

use super::analog::{NOISE_FLOOR, settled_level};

/// When there are this many blocks, each two become one.
const MOST_BLOCKS: usize = 1 << 15;

/// A start that is shorter than this, in nanoseconds, is a spike and has no level of its own.
const SHORTEST: f64 = 1e6;

/// Samples that follow each other. Their mean holds until the next block starts.
#[derive(Clone, Copy)]
struct Block {
    start: f64,
    sum: f64,
    count: f64,
}

impl Block {
    fn join(self, next: Self) -> Self {
        Self { start: self.start, sum: self.sum + next.sum, count: self.count + next.count }
    }

    fn mean(&self) -> f64 {
        self.sum / self.count
    }
}

/// A channel's values over time, in bounded memory.
#[derive(Default)]
pub(super) struct Outline {
    blocks: Vec<Block>,
    /// The samples in a full block, if that is more than one.
    per_block: f64,
}

impl Outline {
    #[inline]
    pub(super) fn add(&mut self, start: f64, value: f64) {
        let new = Block { start, sum: value, count: 1.0 };
        if let Some(last) = self.blocks.last_mut().filter(|last| last.count < self.per_block) {
            *last = last.join(new);
            return;
        }
        if self.blocks.len() == MOST_BLOCKS {
            let pairs = self.blocks.as_chunks().0.iter();
            self.blocks = pairs.map(|[first, second]| first.join(*second)).collect();
            self.per_block = self.blocks[0].count;
        }
        self.blocks.push(new);
    }

    /// For each start, a time before it and its level. `usual` is the level of the whole capture.
    pub(super) fn starts(&self, usual: f64, end: f64, is_sampled: bool) -> Vec<(f64, f64)> {
        let is_on = |block: &Block| block.mean() / usual > 0.1;
        let start_of = |index: usize| self.blocks.get(index).map_or(end, |block| block.start);
        let mut starts = Vec::new();
        let mut last_end = f64::NEG_INFINITY;
        let mut next = 0;
        for blocks in self.blocks.chunk_by(|a, b| is_on(a) == is_on(b)) {
            let first = next;
            next += blocks.len();
            if !is_on(&blocks[0]) {
                continue;
            }
            let values: Vec<(f64, f64)> = (first..next)
                .map(|index| (start_of(index + 1) - start_of(index), self.blocks[index].mean()))
                .collect();
            let Some(level) = settled_level(values.clone()) else { continue };
            if level.abs() < (0.2 * usual.abs()).max(NOISE_FLOOR) {
                continue;
            }
            let samples: f64 = blocks.iter().map(|block| block.count).sum();
            let lasts =
                start_of(next) - start_of(first) >= SHORTEST && (samples >= 3.0 || !is_sampled);
            // A ramp that the capture cuts off has not shown where it leads.
            let is_whole = first > 0 && next < self.blocks.len();
            let has_level = lasts && (is_whole || is_flat(&values, level));
            let before = f64::midpoint(last_end, start_of(first.saturating_sub(1)));
            starts.push((before, if has_level { level } else { usual }));
            last_end = start_of(next);
        }
        starts
    }
}

/// Whether most of the time beyond half of `level` is spent close to it.
fn is_flat(values: &[(f64, f64)], level: f64) -> bool {
    let time_within = |reach: f64| -> f64 {
        let close = values.iter().filter(|(_, value)| (value / level - 1.0).abs() < reach);
        close.map(|(time, _)| time).sum()
    };
    time_within(0.1) > 0.5 * time_within(0.5)
}
