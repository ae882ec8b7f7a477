//! Runs the stages, and puts what they find on a page.

use image::RgbImage;
use image::imageops::{self, FilterType};
use panel_datasheet::page::{Area, Page, Rule, Word};
use panel_datasheet::{Depth, Misreading, Recognised, Wanted};

use crate::error::PictureError;
use crate::layout::phrases::Phrase;
use crate::layout::{cells, lines, rules};
use crate::models::engine::Engine;
use crate::raster::decode::decode;
use crate::raster::ink::{FAINT, Ink, at};
use crate::raster::rect::{Rect, length, pixels};
use crate::raster::{blobs, skew};
use crate::reading::verdict;

/// The pixels on the longer side of a page that is drawn for reading. For A4 that is 205 dpi.
pub const PAGE_SIDE: u16 = 2400;
/// The points that a pixel then has.
const POINTS_A_PIXEL: f32 = 0.35;
/// The height in pixels that the capitals of a picture file are brought to.
const LETTER_HEIGHT: f32 = 20.0;
/// If they are lower in the file, no number is sure.
const LOWEST_SURE_LETTER: f32 = 6.5;
/// The most pixels that are worked on.
const MOST_WORKED_ON: f32 = 8e6;
/// The most on one side.
const LONGEST_SIDE: f32 = 8000.0;
/// The pixels around a picture that are read with it.
const MARGIN: u32 = 12;
/// The most phrases in one picture.
const MOST_PHRASES: usize = 3000;

/// A decoded picture: a file of the user's, or a page of a PDF.
pub struct Picture(RgbImage);

/// Where a part of a picture lies on its page.
#[derive(Clone, Copy)]
struct Placement {
    part: Rect,
    points_a_pixel: f32,
}

impl Placement {
    fn area(self, rect: Rect) -> Area {
        let x = |x: u32| length(self.part.left + x) * self.points_a_pixel;
        let y = |y: u32| length(self.part.top + y) * self.points_a_pixel;
        Area { left: x(rect.left), top: y(rect.top), right: x(rect.right), bottom: y(rect.bottom) }
    }

    fn rect(self, area: Area) -> Rect {
        let x = |x: f32| pixels(x / self.points_a_pixel - length(self.part.left));
        let y = |y: f32| pixels(y / self.points_a_pixel - length(self.part.top));
        Rect { left: x(area.left), top: y(area.top), right: x(area.right), bottom: y(area.bottom) }
            .within(Rect::of_size((self.part.width(), self.part.height())))
    }
}

/// Whether the page has text for all of `phrase`. It may be printed over the picture.
fn is_known(phrase: &Phrase, words: &[Rect]) -> bool {
    let level = words.iter().filter(|word| word.is_level_with(phrase.rect));
    let covered: u32 = level.map(|word| word.within(phrase.rect).width()).sum();
    5 * covered >= 4 * phrase.rect.width()
}

/// The height of a phrase's line. A dash has that of the digits beside it.
fn line_of(phrase: &Phrase) -> Rect {
    let lack = (4 * phrase.letter / 3).saturating_sub(phrase.rect.height());
    phrase.rect.grown(0, lack / 2)
}

/// Adds the words and the ruling lines of `picture` to `page`.
fn read_into(
    page: &mut Page,
    picture: RgbImage,
    place: Placement,
    depth: Depth,
    engine: &Engine,
) -> Result<(), PictureError> {
    let ink = Ink::of(&skew::straightened(picture));
    let mut known: Vec<Rect> = page.words.iter().map(|word| place.rect(word.area)).collect();
    known.retain(|word| word.size() > 0);
    let (mut tables, mut cells, mut groups) = (Vec::new(), Vec::new(), Vec::new());
    for mut table in cells::tables(&rules::find(&ink), &ink) {
        table.phrases.retain(|phrase| !is_known(phrase, &known));
        tables.push(table.rect());
        cells.extend(table.cells);
        groups.push(table.phrases);
    }
    if depth == Depth::Lines {
        let taken: Vec<Rect> = cells.iter().chain(&known).map(|rect| rect.grown(4, 4)).collect();
        groups.push(lines::find(&ink, &taken, &tables, engine)?);
    }
    if groups.iter().map(Vec::len).sum::<usize>() > MOST_PHRASES {
        return Err(PictureError::TooMuchText(MOST_PHRASES));
    }
    let mut words = Vec::new();
    for phrases in &groups {
        for (phrase, verdict) in phrases.iter().zip(verdict::read(phrases, &ink, engine)?) {
            let Some((text, doubt)) = verdict else { continue };
            let word = Word { text, area: place.area(line_of(phrase)) };
            words.push(Recognised { word, doubt });
        }
    }
    let (mut across, mut down) = (Vec::new(), Vec::new());
    for Area { left, top, right, bottom } in cells.into_iter().map(|cell| place.area(cell)) {
        across.extend([top, bottom].map(|at| Rule { at, from: left, to: right }));
        down.extend([left, right].map(|at| Rule { at, from: top, to: bottom }));
    }
    page.add_picture(words, across, down);
    Ok(())
}

/// `picture` so many times larger, or as large as is worked on.
fn scaled(picture: &RgbImage, scale: f32) -> RgbImage {
    let (width, height) = (length(picture.width()), length(picture.height()));
    let most = (MOST_WORKED_ON / (width * height)).sqrt().min(LONGEST_SIDE / width.max(height));
    let [width, height] = [width, height].map(|side| pixels(side * scale.min(most)).max(1));
    if 2 * width < picture.width() {
        imageops::thumbnail(picture, width, height)
    } else {
        imageops::resize(picture, width, height, FilterType::CatmullRom)
    }
}

impl Picture {
    /// Decodes a PNG or a JPEG. One with too many pixels is refused by its header.
    pub fn decode(bytes: &[u8]) -> Result<Self, PictureError> {
        decode(bytes).map(Self)
    }

    /// A picture of opaque pixels, in rows of `width`.
    pub fn of_rgba(width: u16, pixels: &[u8]) -> Self {
        let rows = (pixels.len() / 4).checked_div(width.into()).unwrap_or(0);
        let mut picture = RgbImage::new(width.into(), u32::try_from(rows).unwrap_or(0));
        for (own, given) in picture.chunks_exact_mut(3).zip(pixels.chunks_exact(4)) {
            own.copy_from_slice(&given[..3]);
        }
        Self(picture)
    }

    /// Reads the `wanted` parts of `page`, of which this is the image at [`PAGE_SIDE`].
    pub fn read_parts(
        self,
        page: &mut Page,
        wanted: &[Wanted],
        engine: &Engine,
    ) -> Result<(), PictureError> {
        let image = match page.turns % 4 {
            0 => self.0,
            1 => imageops::rotate90(&self.0),
            2 => imageops::rotate180(&self.0),
            _ => imageops::rotate270(&self.0),
        };
        if page.has_unknown_letters() {
            page.words.clear();
        }
        let points_a_pixel = page.area.width() / length(image.width());
        let whole = Placement { part: Rect::of_size(image.dimensions()), points_a_pixel };
        for Wanted { area, depth, .. } in wanted {
            let part = whole.rect(*area).grown(MARGIN, MARGIN).within(whole.part);
            if part.size() > 0 {
                let (width, height) = (part.width(), part.height());
                let crop = imageops::crop_imm(&image, part.left, part.top, width, height);
                read_into(page, crop.to_image(), Placement { part, ..whole }, *depth, engine)?;
            }
        }
        Ok(())
    }

    /// The height of its capitals, in pixels.
    fn letter_height(&self) -> Option<f32> {
        let small = scaled(&self.0, 1.0);
        let ink = Ink::of(&small);
        let marks = blobs::within(ink.whole(), |x, y| at(&ink.any, x, y) >= 2 * FAINT);
        let letter = blobs::letter_height(marks.into_iter())?;
        Some(length(letter) * length(self.0.width()) / length(small.width()))
    }

    /// Reads all of it, as a page on which its letters have a usual size.
    pub fn read(self, engine: &Engine) -> Result<Page, PictureError> {
        let letter = self.letter_height().unwrap_or(LETTER_HEIGHT);
        let image = scaled(&self.0, LETTER_HEIGHT / letter);
        let letter = letter.min(letter * length(image.width()) / length(self.0.width()));
        drop(self);
        let part = Rect::of_size(image.dimensions());
        let place = Placement { part, points_a_pixel: POINTS_A_PIXEL };
        let mut page = Page { area: place.area(part), is_searched: true, ..Page::default() };
        read_into(&mut page, image, place, Depth::Lines, engine)?;
        if letter < LOWEST_SURE_LETTER {
            for Recognised { word, doubt } in &mut page.recognised {
                if word.text.contains(|c: char| c.is_ascii_digit()) {
                    doubt.get_or_insert(Misreading::Unclear(word.text.clone()));
                }
            }
        }
        Ok(page)
    }
}
