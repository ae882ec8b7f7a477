//! The text outside ruled tables: headings, inequalities, and tables without lines.

use image::imageops::{self, FilterType};
use image::{GrayImage, Luma};

use super::phrases::{Field, Phrase, Setting, are_black};
use crate::error::PictureError;
use crate::models::engine::{DETECTOR_STEP, Engine};
use crate::raster::blobs;
use crate::raster::ink::{FAINT, Ink, at};
use crate::raster::rect::Rect;

/// The detector sees the picture so many times smaller.
const SHRINK: u32 = 2;
/// The probability from which a pixel is in a line, as `rapidocr` sets it.
const IS_TEXT: f32 = 0.3;
/// A line that is longer, in heights of its letters, is running text.
const LONGEST_LINE: u32 = 46;
/// A shorter one that stands alone is a label in a diagram.
const SHORTEST_LINE: u32 = 5;
/// The rows of a table without lines are at most so many heights of their letters from each other.
const TABLE_REACH: u32 = 9;
/// The fewest columns of such a table, and its fewest rows.
const SMALLEST_TABLE: usize = 3;

/// The lines that the detector finds in `part` of `ink`.
fn detected(ink: &GrayImage, part: Rect, engine: &Engine) -> Result<Vec<Rect>, PictureError> {
    let [width, height] = [part.width(), part.height()].map(|side| side.div_ceil(SHRINK));
    let crop = imageops::crop_imm(ink, part.left, part.top, part.width(), part.height());
    let mut small = imageops::resize(&*crop, width, height, FilterType::Triangle);
    imageops::invert(&mut small);
    let [width, height] = [width, height].map(|side| side.next_multiple_of(DETECTOR_STEP));
    let mut padded = GrayImage::from_pixel(width, height, Luma([255]));
    imageops::replace(&mut padded, &small, 0, 0);
    let odds = engine.detect(&padded)?;
    let is_text = |x, y| odds.get((y * width + x) as usize).is_some_and(|odds| *odds > IS_TEXT);
    let line = |core: Rect| {
        // The detector marks a line shrunk on every side by about this much.
        let margin = 8 * core.size() / (10 * (core.width() + core.height())) + 1;
        let Rect { left, top, right, bottom } = core.grown(margin, margin);
        let [left, right] = [left, right].map(|x| part.left + SHRINK * x);
        let [top, bottom] = [top, bottom].map(|y| part.top + SHRINK * y);
        Rect { left, top, right, bottom }.within(part)
    };
    let cores = blobs::within(Rect::of_size((width, height)), is_text);
    Ok(cores.into_iter().filter(|core| core.height() > 1).map(line).collect())
}

/// The phrases of a line that the detector found. It also takes waveforms for lines.
fn in_line(line: Rect, ink: &Ink) -> Vec<Phrase> {
    let mut field = Field::new(line, ink, are_black(&[line], ink));
    // The lines above and below may reach into it.
    let quarter = line.height() / 4;
    let core = Rect { top: line.top + quarter, bottom: line.bottom - quarter, ..line };
    let is_cut = |blob: &Rect| blob.top == line.top || blob.bottom == line.bottom;
    field.blobs.retain(|blob| !is_cut(blob) || blob.is_level_with(core));
    let is_free = |blob: &Rect| blob.left > line.left && blob.right < line.right && !is_cut(blob);
    let is_letter = |blob: &Rect| is_free(blob) && 4 * blob.height() > line.height();
    let letters: Vec<Rect> = field.blobs.iter().copied().filter(is_letter).collect();
    let Some(letter) = blobs::letter_height(letters.iter().copied()) else { return Vec::new() };
    let mut phrases = field.phrases(letter, ink, Setting::Alone);
    phrases.retain(|phrase| letters.iter().any(|letter| phrase.rect.has_middle_of(*letter)));
    phrases
}

/// The phrases of the `lines`, row by row.
fn rows(lines: &[Rect], ink: &Ink) -> Vec<Vec<Phrase>> {
    let mut rows: Vec<Vec<Phrase>> = Vec::new();
    for phrase in lines.iter().flat_map(|line| in_line(*line, ink)) {
        let Some(row) = rows.iter_mut().find(|row| row[0].rect.is_level_with(phrase.rect)) else {
            rows.push(vec![phrase]);
            continue;
        };
        // Lines overlap, and no letter may be read as a part of two.
        match row.iter_mut().find(|other| other.rect.gap_to(phrase.rect) == 0) {
            Some(other) => {
                other.rect = other.rect.union(phrase.rect);
                other.room = other.room.union(phrase.room);
            }
            None => row.push(phrase),
        }
    }
    rows
}

/// The rows near `row` in whose columns at least `count` of its phrases stand.
fn aligned<'a>(row: &[Phrase], rows: &'a [Vec<Phrase>], count: usize) -> Vec<&'a Vec<Phrase>> {
    let is_aligned = |other: &&Vec<Phrase>| {
        let is_in_column = |own: &&Phrase| other.iter().any(|it| own.is_under(it));
        other.len() >= SMALLEST_TABLE
            && other[0].rect.top.abs_diff(row[0].rect.top) <= TABLE_REACH * row[0].letter
            && row.iter().filter(is_in_column).count() >= count
    };
    rows.iter().filter(is_aligned).collect()
}

/// The ink in a table's `row` that the detector overlooked, as it often does a lone digit.
fn overlooked(row: &[Phrase], marks: &[Rect], ink: &Ink) -> Vec<Phrase> {
    let Some(band) = row.iter().map(|it| it.rect).reduce(Rect::union) else { return Vec::new() };
    let letter = row.iter().map(|phrase| phrase.letter).max().unwrap_or(1);
    let room = Rect { left: 0, right: ink.whole().right, ..band.grown(0, letter / 3) };
    let is_free = |blob: &Rect| !row.iter().any(|it| it.rect.grown(2, 2).has_middle_of(*blob));
    let fits = |blob: &Rect| blob.within(room) == *blob && blob.width() < 5 * letter;
    let mut field = Field::new(room.within(ink.whole()), ink, false);
    field.blobs = marks.iter().copied().filter(fits).filter(is_free).collect();
    field.phrases(letter, ink, Setting::Column)
}

/// The phrases outside the `taken` parts of the picture that are worth reading. What stands
/// beside one of the ruled `tables` is not: it belongs to a diagram, and would join their rows.
pub(crate) fn find(
    ink: &Ink,
    taken: &[Rect],
    tables: &[Rect],
    engine: &Engine,
) -> Result<Vec<Phrase>, PictureError> {
    let mut rest = ink.clone();
    for (x, y) in taken.iter().flat_map(|rect| rect.within(ink.whole()).points()) {
        rest.any.put_pixel(x, y, Luma([0]));
        rest.black.put_pixel(x, y, Luma([0]));
    }
    let marks = blobs::within(ink.whole(), |x, y| at(&rest.any, x, y) >= 2 * FAINT);
    let may_be_letter = |blob: &&Rect| (7..80).contains(&blob.height()) && blob.width() > 2;
    let Some(part) = marks.iter().filter(may_be_letter).copied().reduce(Rect::union) else {
        return Ok(Vec::new());
    };
    let lines = detected(&rest.any, part.grown(24, 24).within(ink.whole()), engine)?;
    // Where a table's lines are broken, some of its text is in no cell.
    let (in_tables, mut lines): (Vec<Rect>, Vec<Rect>) =
        lines.iter().partition(|line| tables.iter().any(|table| table.has_middle_of(**line)));
    lines.retain(|line| !tables.iter().any(|table| table.is_level_with(*line)));
    let mut phrases = rows(&in_tables, &rest).concat();
    let rows = rows(&lines, &rest);
    let is_table = |row: &&Vec<Phrase>| aligned(row, &rows, SMALLEST_TABLE).len() >= SMALLEST_TABLE;
    let unruled: Vec<Vec<Phrase>> = rows.iter().filter(is_table).cloned().collect();
    // A row is read whole or not at all.
    for row in &rows {
        let is_longer = |count| row.iter().any(|it| it.rect.width() > count * it.letter);
        if !aligned(row, &unruled, 2).is_empty() {
            phrases.extend(overlooked(row, &marks, &rest));
            phrases.extend(row.iter().map(|it| Phrase { setting: Setting::Column, ..it.clone() }));
        } else if is_longer(SHORTEST_LINE) && !is_longer(LONGEST_LINE) {
            if row.len() > 1 && aligned(row, &rows, 2).len() > 1 {
                phrases.extend(overlooked(row, &marks, &rest));
            }
            phrases.extend(row.iter().cloned());
        }
    }
    Ok(phrases)
}
