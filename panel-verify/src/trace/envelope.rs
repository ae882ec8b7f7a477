//! An analog channel's values over time, in bounded memory, and the levels that they show.

/// When there are this many blocks, each two become one.
const MOST_BLOCKS: usize = 1 << 15;

/// The samples that are averaged to see through noise.
const SMOOTHING: f64 = 16.0;

/// A supply that is high for less than this, in nanoseconds, has a peak and not a level.
const SUSTAINED: f64 = 1e6;

/// Samples that follow each other. Their values hold until the next block starts.
#[derive(Clone, Copy)]
struct Block {
    start: f64,
    low: f64,
    high: f64,
    sum: f64,
    count: f64,
}

impl Block {
    fn join(self, next: Self) -> Self {
        Self {
            start: self.start,
            low: self.low.min(next.low),
            high: self.high.max(next.high),
            sum: self.sum + next.sum,
            count: self.count + next.count,
        }
    }
}

/// What an analog channel's values were.
#[derive(Default)]
pub struct Envelope {
    blocks: Vec<Block>,
    /// The samples in a full block, if that is more than one.
    per_block: f64,
    /// How far noise may take one sample from the true value.
    pub(super) noise: f64,
}

impl Envelope {
    pub(super) fn add(&mut self, start: f64, value: f64) {
        let new = Block { start, low: value, high: value, sum: value, count: 1.0 };
        if let Some(last) = self.blocks.last_mut().filter(|last| last.count < self.per_block) {
            *last = last.join(new);
            return;
        }
        if self.blocks.len() == MOST_BLOCKS {
            self.blocks = self
                .blocks
                .as_chunks()
                .0
                .iter()
                .map(|[first, second]| first.join(*second))
                .collect();
            self.per_block = self.blocks[0].count;
        }
        self.blocks.push(new);
    }

    /// The blocks that hold between two times.
    fn between(&self, from: f64, to: f64) -> &[Block] {
        let first = self.blocks.partition_point(|block| block.start <= from).saturating_sub(1);
        let end = self.blocks.partition_point(|block| block.start < to);
        self.blocks.get(first..end).unwrap_or_default()
    }

    /// The lowest and the highest sample between two times.
    pub(super) fn peaks(&self, from: f64, to: f64) -> Option<[f64; 2]> {
        self.between(from, to).iter().copied().reduce(Block::join).map(|all| [all.low, all.high])
    }

    /// For a supply that is on between two times: its deepest dip, its highest sustained level, and
    /// the doubt in both.
    ///
    /// `sign` is -1 for a negative supply.
    pub(super) fn levels(&self, from: f64, to: f64, sign: f64) -> Option<([f64; 2], f64)> {
        let mut blocks = self.between(from, to);
        // The last of several blocks of many samples reaches into the fall.
        if let (true, [rest @ .., _]) = (self.per_block > 1.0 && blocks.len() > 1, blocks) {
            blocks = rest;
        }
        let least = if self.noise > 0.0 { SMOOTHING } else { 1.0 };
        let mut smooth: Vec<Block> = Vec::new();
        for block in blocks {
            match smooth.last_mut().filter(|last| last.count < least) {
                Some(last) => *last = last.join(*block),
                None => smooth.push(*block),
            }
        }
        if let [.., before, last] = smooth.as_mut_slice()
            && last.count < least
        {
            *before = before.join(*last);
            smooth.pop();
        }
        let doubt = self.noise / smooth.first()?.count.sqrt();
        let mean = |block: &Block| sign * block.sum / block.count;
        let dip = smooth
            .iter()
            .map(|block| mean(block).min((sign * block.low).min(sign * block.high) + self.noise))
            .fold(f64::INFINITY, f64::min);

        let mut highest = dip;
        let mut run: Option<(f64, f64)> = None;
        let ends = smooth.iter().skip(1).map(|next| next.start).chain([to]);
        for (block, end) in smooth.iter().zip(ends).filter(|(block, end)| *end > block.start) {
            let (since, floor) = run.unwrap_or((block.start, f64::INFINITY));
            let floor = floor.min(mean(block));
            if end - since < SUSTAINED {
                run = Some((since, floor));
            } else {
                run = None;
                highest = highest.max(floor);
            }
        }
        Some(([sign * dip, sign * highest], doubt))
    }
}
