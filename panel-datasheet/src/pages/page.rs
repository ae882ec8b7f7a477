//! A page as words, ruling lines and pictures. Lengths are in points, from its top left corner.

use serde::{Deserialize, Serialize};

use super::recognised::Recognised;

/// The share of the lower one's height by which two words on one line overlap.
const LEVEL_OVERLAP: f32 = 0.4;

/// A rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "each is that side")]
pub struct Area {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Area {
    /// From left to right.
    pub fn width(&self) -> f32 {
        self.right - self.left
    }

    /// From top to bottom.
    pub fn height(&self) -> f32 {
        self.bottom - self.top
    }

    pub(crate) fn middle_x(&self) -> f32 {
        self.left.midpoint(self.right)
    }

    pub(crate) fn middle_y(&self) -> f32 {
        self.top.midpoint(self.bottom)
    }

    /// The smallest area that holds both.
    pub(crate) fn union(&self, other: &Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// How far the two overlap across the page. It is negative if they are apart.
    pub(crate) fn shared_width(&self, other: &Self) -> f32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    /// Whether the middle of `other` is in this area.
    pub(crate) fn has_middle_of(&self, other: &Self) -> bool {
        (self.left..=self.right).contains(&other.middle_x())
            && (self.top..=self.bottom).contains(&other.middle_y())
    }

    /// Whether the two stand on one line of text, as a symbol and its subscript do.
    pub(crate) fn is_level_with(&self, other: &Self) -> bool {
        self.bottom.min(other.bottom) - self.top.max(other.top)
            > LEVEL_OVERLAP * self.height().min(other.height())
    }
}

/// Letters without a space between them, or a line of such words.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Word {
    /// The letters.
    pub text: String,
    /// Where they stand.
    pub area: Area,
}

/// A ruling line: where it stands, and from where to where it runs.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the type's own sentence names them")]
pub struct Rule {
    pub at: f32,
    pub from: f32,
    pub to: f32,
}

/// One page.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Page {
    /// The whole of it.
    pub area: Area,
    /// Its upright text, without watermarks.
    pub words: Vec<Word>,
    /// The horizontal lines.
    pub across: Vec<Rule>,
    /// The vertical lines.
    pub down: Vec<Rule>,
    /// The images.
    pub pictures: Vec<Area>,
    /// The quarter turns, clockwise, that made its text upright. Every place is on the turned page.
    #[serde(default)]
    pub turns: u8,
    /// Those of its words that were read from pictures.
    #[serde(default)]
    pub recognised: Vec<Recognised>,
    /// Whether the pictures that may hold figures were searched for them.
    #[serde(default)]
    pub is_searched: bool,
}

/// `rules` in order, with the pieces of one line joined.
pub(crate) fn joined(mut rules: Vec<Rule>) -> Vec<Rule> {
    /// Pieces that are no further apart are one line.
    const NEAR: f32 = 2.0;
    /// A line that is no longer is a dash or a dot.
    const LONGEST_DASH: f32 = 6.0;

    rules.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut whole: Vec<Rule> = Vec::new();
    let mut rest = rules.as_mut_slice();
    while let Some(at) = rest.first().map(|first| first.at) {
        let level;
        (level, rest) = rest.split_at_mut(rest.partition_point(|rule| rule.at <= at + NEAR).max(1));
        level.sort_by(|a, b| a.from.total_cmp(&b.from));
        let start = whole.len();
        for rule in level {
            match whole[start..].last_mut().filter(|last| rule.from <= last.to + NEAR) {
                Some(last) => last.to = last.to.max(rule.to),
                None => whole.push(Rule { at, ..*rule }),
            }
        }
    }
    whole.retain(|rule| rule.to - rule.from > LONGEST_DASH);
    whole
}
