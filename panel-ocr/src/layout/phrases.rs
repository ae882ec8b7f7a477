//! The ink of cells to phrases. No network is asked, so none can overlook a lone digit.

use image::GrayImage;

use crate::raster::blobs;
use crate::raster::ink::{FAINT, Ink, at, peak};
use crate::raster::rect::Rect;

/// The most that a ruling line reaches into its cell.
const THICKEST_BORDER: u32 = 9;

/// Letters on one line, without a wide gap.
#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub(crate) rect: Rect,
    /// What is outside of this is not shown to the recogniser.
    pub(crate) room: Rect,
    /// The height of a capital.
    pub(crate) letter: u32,
    /// How many marks stand apart in it. Letters that run together are one.
    pub(crate) marks: usize,
    /// Whether its letters are black, so that colours can be left out.
    pub(crate) is_black: bool,
    pub(crate) setting: Setting,
}

/// What a phrase stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// A cell, whose inside is then its `room`.
    Cell,
    /// A column of a table without lines.
    Column,
    /// A line of its own, or a diagram.
    Alone,
}

impl Phrase {
    /// Whether it is only a dash, or a row of them.
    pub(crate) fn is_dash(&self) -> bool {
        is_dash(self.rect, self.letter)
    }

    /// Whether it stands in the same column as `other`.
    pub(crate) fn is_under(&self, other: &Self) -> bool {
        if self.setting == Setting::Cell {
            self.room.left.abs_diff(other.room.left) <= THICKEST_BORDER
        } else {
            self.rect.gap_to(other.rect) == 0
        }
    }
}

fn is_dash(rect: Rect, letter: u32) -> bool {
    2 * rect.height() < letter && 4 * rect.width() >= 5 * rect.height() && 5 * rect.width() > letter
}

/// The ink of a cell, or of a line outside the cells.
pub(super) struct Field {
    pub(super) room: Rect,
    pub(super) blobs: Vec<Rect>,
    is_black: bool,
    strength: u8,
}

/// `cell` without what is left of its lines.
fn inside(cell: Rect, ink: &GrayImage) -> Rect {
    let is_line = |side: Rect| {
        let inked = side.points().filter(|(x, y)| at(ink, *x, *y) >= FAINT).count();
        10 * inked >= 8 * side.size() as usize
    };
    let mut room = cell.within(Rect::of_size(ink.dimensions()));
    for step in 0..THICKEST_BORDER {
        if room.width().min(room.height()) < 8 {
            break;
        }
        let Rect { left, top, right, bottom } = room;
        let shrink = |side: Rect| u32::from(step < 2 || is_line(side));
        room = Rect {
            left: left + shrink(Rect { right: left + 1, ..room }),
            top: top + shrink(Rect { bottom: top + 1, ..room }),
            right: right - shrink(Rect { left: right - 1, ..room }),
            bottom: bottom - shrink(Rect { top: bottom - 1, ..room }),
        };
    }
    room
}

impl Field {
    /// The ink in `room`. If it `may_be_black` and some of it is, the colours are left out.
    pub(super) fn new(room: Rect, ink: &Ink, may_be_black: bool) -> Self {
        let (black, any) = (peak(&ink.black, room), peak(&ink.any, room));
        let is_black = may_be_black && black >= any / 2;
        let strength = if is_black { black } else { any };
        let mut field = Self { room, blobs: Vec::new(), is_black, strength };
        field.find_blobs(ink, strength / 5 * 2);
        field
    }

    /// Finds the blobs of ink that has at `least` this strength.
    fn find_blobs(&mut self, ink: &Ink, least: u8) {
        let plane = if self.is_black { &ink.black } else { &ink.any };
        self.blobs = blobs::within(self.room, |x, y| at(plane, x, y) >= least.max(FAINT));
        self.blobs.retain(|blob| peak(plane, *blob) >= self.strength / 9 * 5);
    }

    /// Whether `blob` touches the top or the bottom, and whether it touches a side.
    fn touches(&self, blob: Rect) -> (bool, bool) {
        let room = self.room;
        (
            blob.top == room.top || blob.bottom == room.bottom,
            blob.left == room.left || blob.right == room.right,
        )
    }

    /// Takes out the splinters of ruling lines, and a watermark that crosses an empty cell.
    fn clean(&mut self, letter: u32, usual_strength: u8, is_usually_black: bool) {
        let is_weak = self.is_black != is_usually_black || self.strength < usual_strength / 3 * 2;
        let mut blobs = std::mem::take(&mut self.blobs);
        let is_letter = |blob: Rect| 4 * blob.height().abs_diff(letter) <= letter;
        let is_crossed =
            is_weak && blobs.iter().any(|blob| self.touches(*blob).0 && !is_letter(*blob));
        blobs.retain(|blob| {
            let (at_end, at_side) = self.touches(*blob);
            let is_splinter = (at_end && 5 * blob.height() < 2 * letter)
                || (at_side && blob.width() <= 2 && blob.height().abs_diff(letter) > letter / 4);
            !(is_splinter || (is_crossed && (at_end || at_side)))
        });
        self.blobs = blobs;
    }

    /// The blobs of each line of text. One that is too high for a letter is cut to each line.
    fn lines(&self, letter: u32) -> Vec<Vec<Rect>> {
        let is_high = |blob: &Rect| blob.height() > 2 * letter;
        let is_low = |blob: &Rect| 2 * blob.height() < letter;
        let mut letters: Vec<Rect> =
            self.blobs.iter().copied().filter(|blob| !is_high(blob) && !is_low(blob)).collect();
        letters.sort_by_key(|blob| blob.height().abs_diff(letter));
        let mut lines: Vec<(Rect, Vec<Rect>)> = Vec::new();
        for blob in letters {
            match lines.iter_mut().find(|(first, _)| first.is_level_with(blob)) {
                Some((_, line)) => line.push(blob),
                None => lines.push((blob, vec![blob])),
            }
        }
        for blob in self.blobs.iter().copied().filter(is_high) {
            let mut crossed = lines.iter_mut().filter(|(it, _)| it.is_level_with(blob)).peekable();
            if crossed.peek().is_none() {
                lines.push((blob, vec![blob]));
                continue;
            }
            for (first, line) in crossed {
                line.push(Rect { top: first.top, bottom: first.bottom, ..blob });
            }
        }
        for blob in self.blobs.iter().copied().filter(is_low) {
            match lines.iter_mut().find(|(it, _)| it.grown(0, letter / 2).is_level_with(blob)) {
                Some((_, line)) => line.push(blob),
                None => lines.push((blob, vec![blob])),
            }
        }
        lines.into_iter().map(|(_, line)| line).collect()
    }

    /// `rect` with the pale or coloured letters that stand in line with it.
    fn with_faint_letters(&self, mut rect: Rect, letter: u32, faint: &[Rect]) -> Rect {
        let band = rect.grown(0, letter / 4);
        let in_line = |blob: &&Rect| {
            blob.top >= band.top && blob.bottom <= band.bottom && blob.width() < 2 * letter
        };
        let free = || faint.iter().filter(in_line).filter(|it| !self.touches(**it).1);
        for blob in free().chain(free().rev()) {
            if blob.gap_to(rect) < letter {
                (rect.left, rect.right) = (rect.left.min(blob.left), rect.right.max(blob.right));
            }
        }
        rect
    }

    pub(super) fn phrases(&self, letter: u32, ink: &Ink, setting: Setting) -> Vec<Phrase> {
        let mut faint = blobs::within(self.room, |x, y| at(&ink.any, x, y) >= 2 * FAINT);
        faint.sort_by_key(|blob| blob.left);
        let mut phrases: Vec<Phrase> = Vec::new();
        for mut line in self.lines(letter) {
            line.sort_by_key(|blob| blob.left);
            let first = phrases.len();
            let top = line.iter().map(|blob| blob.top).min().unwrap_or(0);
            for blob in line {
                // The flag of a 1 often comes off its stem.
                let is_speck = 10 * blob.width().max(blob.height()) < letter
                    || 2 * blob.bottom < 2 * top + letter;
                match phrases[first..].last_mut().filter(|it| it.rect.gap_to(blob) < 2 * letter) {
                    Some(phrase) => {
                        let is_apart = blob.left > phrase.rect.right || phrase.marks == 0;
                        phrase.marks += usize::from(is_apart && !is_speck);
                        phrase.rect = phrase.rect.union(blob);
                    }
                    None => phrases.push(Phrase {
                        rect: blob,
                        room: self.room,
                        letter,
                        marks: usize::from(!is_speck),
                        is_black: self.is_black,
                        setting,
                    }),
                }
            }
        }
        phrases.retain(|phrase| 2 * phrase.rect.height() >= letter || phrase.is_dash());
        for phrase in phrases.iter_mut().filter(|phrase| !phrase.is_dash()) {
            phrase.rect = self.with_faint_letters(phrase.rect, letter, &faint);
        }
        phrases
    }
}

/// Whether the letters in most of `rooms` are black. Those of a screenshot have coloured edges.
pub(super) fn are_black(rooms: &[Rect], ink: &Ink) -> bool {
    let amount = |plane: &GrayImage, room: Rect| -> u64 {
        room.points().map(|(x, y)| at(plane, x, y)).filter(|it| *it >= FAINT).map(u64::from).sum()
    };
    let is_black = |room: &&Rect| 5 * amount(&ink.black, **room) >= 4 * amount(&ink.any, **room);
    let inked = || rooms.iter().filter(|room| peak(&ink.any, **room) >= 2 * FAINT);
    3 * inked().filter(is_black).count() >= inked().count()
}

/// The phrases in the cells of one table.
pub(super) fn in_cells(cells: &[Rect], ink: &Ink) -> Vec<Phrase> {
    let rooms: Vec<Rect> = cells.iter().map(|cell| inside(*cell, &ink.any)).collect();
    let is_black = are_black(&rooms, ink);
    let mut fields: Vec<Field> =
        rooms.iter().map(|room| Field::new(*room, ink, is_black)).collect();
    fields.retain(|field| !field.blobs.is_empty());
    let all_blobs = fields.iter().flat_map(|field| field.blobs.iter().copied());
    let Some(letter) = blobs::letter_height(all_blobs) else { return Vec::new() };
    let mut strengths: Vec<u8> = fields.iter().map(|field| field.strength).collect();
    strengths.sort_unstable();
    let mut phrases = Vec::new();
    for mut field in fields {
        let usual_strength = strengths[strengths.len() / 2];
        // A watermark may be nearly half as dark as a letter, and more than that beside a pale dash.
        if field.blobs.iter().any(|blob| field.touches(*blob).0) {
            field.find_blobs(ink, (usual_strength / 2).min(field.strength / 4 * 3));
        }
        field.clean(letter, usual_strength, is_black);
        phrases.extend(field.phrases(letter, ink, Setting::Cell));
    }
    phrases
}
