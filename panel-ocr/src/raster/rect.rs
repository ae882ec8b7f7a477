//! Rectangles of pixels, and the casts between counts of pixels and lengths.

/// The length of so many pixels.
#[allow(clippy::cast_precision_loss, reason = "no side of a picture has 2^24 pixels")]
pub(crate) fn length(pixels: u32) -> f32 {
    pixels as f32
}

/// The count of pixels that is nearest to `length`, and at least 0.
#[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the cast saturates")]
pub(crate) fn pixels(length: f32) -> u32 {
    length.round() as u32
}

/// The pixels from `left` and `top` up to, but without, `right` and `bottom`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rect {
    pub(crate) left: u32,
    pub(crate) top: u32,
    pub(crate) right: u32,
    pub(crate) bottom: u32,
}

impl Rect {
    pub(crate) fn of_size((width, height): (u32, u32)) -> Self {
        Self { left: 0, top: 0, right: width, bottom: height }
    }

    pub(crate) fn width(self) -> u32 {
        self.right.saturating_sub(self.left)
    }

    pub(crate) fn height(self) -> u32 {
        self.bottom.saturating_sub(self.top)
    }

    pub(crate) fn size(self) -> u32 {
        self.width() * self.height()
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Its part that is in `other`. That has no size if they are apart.
    pub(crate) fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub(crate) fn grown(self, across: u32, down: u32) -> Self {
        Self {
            left: self.left.saturating_sub(across),
            top: self.top.saturating_sub(down),
            right: self.right + across,
            bottom: self.bottom + down,
        }
    }

    pub(crate) fn has_middle_of(self, other: Self) -> bool {
        (self.left..self.right).contains(&other.left.midpoint(other.right))
            && (self.top..self.bottom).contains(&other.top.midpoint(other.bottom))
    }

    /// Whether the two share more than a third of the lower one's height.
    pub(crate) fn is_level_with(self, other: Self) -> bool {
        3 * self.within(other).height() > self.height().min(other.height())
    }

    /// The pixels between the two, from side to side.
    pub(crate) fn gap_to(self, other: Self) -> u32 {
        self.left.max(other.left).saturating_sub(self.right.min(other.right))
    }

    /// Each pixel, row by row.
    pub(crate) fn points(self) -> impl Iterator<Item = (u32, u32)> {
        (self.top..self.bottom).flat_map(move |y| (self.left..self.right).map(move |x| (x, y)))
    }
}
