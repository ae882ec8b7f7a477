//! Groups of pixels that touch each other.

use super::rect::Rect;

/// Pixels that touch, by a side or a corner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blob {
    pub(crate) rect: Rect,
    pub(crate) count: u32,
    /// The sum of its pixels' distances from the top.
    depth: u64,
}

impl Blob {
    /// The row in which its weight is.
    pub(crate) fn middle_row(&self) -> u32 {
        u32::try_from(self.depth / u64::from(self.count)).unwrap_or(self.rect.top)
    }
}

fn root(parents: &mut [usize], mut run: usize) -> usize {
    while parents[run] != run {
        parents[run] = parents[parents[run]];
        run = parents[run];
    }
    run
}

/// The blobs of the pixels in `rect` that are set, and that lie in rows of at least `shortest`.
pub(crate) fn of_runs(rect: Rect, shortest: u32, is_set: impl Fn(u32, u32) -> bool) -> Vec<Blob> {
    let mut runs: Vec<Blob> = Vec::new();
    let mut parents = Vec::new();
    let mut above = 0..0;
    for y in rect.top..rect.bottom {
        let first = runs.len();
        let mut x = rect.left;
        while x < rect.right {
            let left = x;
            while x < rect.right && is_set(x, y) {
                x += 1;
            }
            let count = x - left;
            if count >= shortest.max(1) {
                let (own, run) = (runs.len(), Rect { left, top: y, right: x, bottom: y + 1 });
                parents.push(own);
                while !above.is_empty() && runs[above.start].rect.right < left {
                    above.start += 1;
                }
                for other in above.clone().take_while(|other| runs[*other].rect.left <= x) {
                    let (ours, theirs) = (root(&mut parents, own), root(&mut parents, other));
                    parents[ours.max(theirs)] = ours.min(theirs);
                }
                runs.push(Blob { rect: run, count, depth: u64::from(count) * u64::from(y) });
            }
            x += 1;
        }
        above = first..runs.len();
    }
    for at in 0..runs.len() {
        let (first, run) = (root(&mut parents, at), runs[at]);
        if first != at {
            let Blob { rect, count, depth } = runs[first];
            runs[first] = Blob {
                rect: rect.union(run.rect),
                count: count + run.count,
                depth: depth + run.depth,
            };
        }
    }
    runs.into_iter().enumerate().filter(|(at, _)| parents[*at] == *at).map(|(_, run)| run).collect()
}

/// The rectangle of each blob of the pixels in `rect` that are set.
pub(crate) fn within(rect: Rect, is_set: impl Fn(u32, u32) -> bool) -> Vec<Rect> {
    of_runs(rect, 1, is_set).into_iter().map(|blob| blob.rect).collect()
}

/// The height of a capital or a digit among these `blobs`, if any is shaped like one.
pub(crate) fn letter_height(blobs: impl Iterator<Item = Rect>) -> Option<u32> {
    const LOWEST: u32 = 4;
    let is_letter = |blob: &Rect| blob.height() >= LOWEST && blob.width() <= 8 * blob.height();
    let mut heights: Vec<u32> = blobs.filter(is_letter).map(Rect::height).collect();
    heights.sort_unstable();
    // About half of the letters are small ones.
    heights.get(heights.len() * 7 / 10).copied()
}
