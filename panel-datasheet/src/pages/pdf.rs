//! A PDF's pages, through hayro.
//!
//! A damaged file can make it panic or loop, so the command calls this in a separate process.
#![allow(clippy::cast_possible_truncation, reason = "places on a page need no more than `f32`")]

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, interpret_page,
};
use hayro::hayro_syntax::page::Page as PdfPage;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};
use hayro::vello_cpu::Pixmap;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};

use super::file::MAX_PAGES;
use super::page::{Area, Page, Rule, Word, joined};
use super::{letters, signs, words};
use crate::error::PdfError;

/// The most letters, and the most lines, that are kept of one page. A drawing may have more.
const MOST_MARKS: usize = 40_000;

/// The thickest filled shape that is a ruling line.
const THICKEST_RULE: f32 = 3.5;
/// The thickest image that is one.
const THICKEST_IMAGE_RULE: f32 = 1.5;
/// The most by which the ends of a stroke differ, if it is one.
const STEEPEST_STROKE: f32 = 1.0;
/// A line that is paler than this cannot be seen. White is 1.
const PALEST_RULE: f32 = 0.97;

/// The steepest slope of upright text.
const STEEPEST_TEXT: f32 = 0.05;
/// Text of at most this size, in points, cannot be read. Word hides its bookmarks in such text.
const SMALLEST_TEXT: f32 = 1.5;
/// The most filled boxes of a page that are tried for the text that they cover.
const MOST_COVERS: usize = 1000;
/// Larger text is a watermark.
const LARGEST_TEXT: f32 = 60.0;
/// So is text that is larger than this, and paler than [`PALE_TEXT`].
const LARGEST_PALE_TEXT: f32 = 20.0;
const PALE_TEXT: f32 = 0.6;
/// How far a letter reaches above its baseline, as a share of its size.
const ASCENT: f32 = 0.75;
/// How far it reaches below.
const DESCENT: f32 = 0.2;
/// The width of a letter whose font gives none, in thousandths of its size.
const USUAL_ADVANCE: f32 = 500.0;

fn area(rect: Rect) -> Area {
    Area {
        left: rect.x0 as f32,
        top: rect.y0 as f32,
        right: rect.x1 as f32,
        bottom: rect.y1 as f32,
    }
}

fn is_pale(paint: &Paint<'_>, least: f32) -> bool {
    let Paint::Color(color) = paint else { return false };
    let [red, green, blue, opacity] = color.to_rgba().components();
    1.0 - opacity * (1.0 - red.min(green).min(blue)) > least
}

/// The letters that `glyph` stands for. Where the PDF does not say, its shape may.
fn text_of(glyph: &Glyph<'_>) -> String {
    let letter = match glyph.as_unicode() {
        Some(BfString::String(letters)) => return letters,
        Some(BfString::Char(letter)) => letter,
        None => letters::unknown(glyph.char_code()),
    };
    match glyph {
        Glyph::Outline(glyph) if letters::is_unexplained(letter) => {
            signs::of(&glyph.outline()).unwrap_or(letter).into()
        }
        _ => letter.into(),
    }
}

/// Collects a page, with a word for each letter.
#[derive(Default)]
struct Collector {
    page: Page,
    /// The letters that are drawn without ink.
    invisible: Vec<Word>,
    /// How many letters would be upright after each number of quarter turns.
    upright_after: [usize; 4],
    /// What each clip leaves of the page, and whether that is a whole rectangle.
    clips: Vec<(Rect, bool)>,
    /// For each group, whether what is below it shows through.
    groups: Vec<bool>,
    covers: usize,
}

fn is_rectangle(path: &BezPath) -> bool {
    path.elements().len() <= 6 && path.area().abs() > 0.99 * path.bounding_box().area()
}

impl Collector {
    /// Takes out the letters that a filled box paints over, as a reseller does with a maker's name.
    fn cover(&mut self, path: &BezPath, props: &DrawProps<'_>) {
        let Paint::Color(color) = &props.paint else { return };
        let is_opaque = color.to_rgba().components()[3] >= 1.0
            && props.soft_mask.is_none()
            && props.blend_mode == BlendMode::Normal
            && !self.groups.contains(&true);
        if !is_opaque || self.covers >= MOST_COVERS || !is_rectangle(path) {
            return;
        }
        let path = props.transform * path.clone();
        let (clip, is_whole) = self.clips.last().copied().unwrap_or((path.bounding_box(), true));
        let cover = area(path.bounding_box().intersect(clip));
        if is_whole && is_rectangle(&path) && cover.width().min(cover.height()) > THICKEST_RULE {
            self.covers += 1;
            self.page.words.retain(|letter| !cover.has_middle_of(&letter.area));
        }
    }

    fn rule(&mut self, shape: Area, thickest: f32) {
        let page = &mut self.page;
        if page.across.len() + page.down.len() > MOST_MARKS
            || !(shape.width() + shape.height()).is_finite()
        {
            return;
        }
        if shape.height() <= thickest && shape.width() > shape.height() {
            page.across.push(Rule { at: shape.middle_y(), from: shape.left, to: shape.right });
        } else if shape.width() <= thickest {
            page.down.push(Rule { at: shape.middle_x(), from: shape.top, to: shape.bottom });
        }
    }

    /// A stroke's straight sides are rules. So is a thin filled shape.
    fn outline(&mut self, corners: &[Point], is_stroked: bool) {
        if is_stroked {
            for side in corners.windows(2) {
                self.rule(area(Rect::from_points(side[0], side[1])), STEEPEST_STROKE);
            }
        } else if let [first, rest @ ..] = corners {
            self.rule(
                area(
                    rest.iter()
                        .fold(Rect::from_points(*first, *first), |all, point| all.union_pt(*point)),
                ),
                THICKEST_RULE,
            );
        }
    }
}

impl Device<'_> for Collector {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'_>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Fill(_)) {
            self.cover(path, &props);
        }
        if is_pale(&props.paint, PALEST_RULE) || matches!(mode, DrawMode::Invisible) {
            return;
        }
        let is_stroked = !matches!(mode, DrawMode::Fill(_));
        let mut corners: Vec<Point> = Vec::new();
        for element in path.elements() {
            match *element {
                PathEl::LineTo(point) => corners.push(props.transform * point),
                PathEl::ClosePath => corners.extend(corners.first().copied()),
                PathEl::MoveTo(point) | PathEl::QuadTo(_, point) | PathEl::CurveTo(_, _, point) => {
                    self.outline(&corners, is_stroked);
                    corners = vec![props.transform * point];
                }
            }
        }
        self.outline(&corners, is_stroked);
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, props: DrawProps<'_>, mode: &DrawMode) {
        let room = MOST_MARKS.saturating_sub(self.page.words.len() + self.invisible.len());
        for glyph in run.glyphs().iter().take(room) {
            let advance = match &**glyph {
                Glyph::Outline(glyph) => glyph.advance_width(),
                Glyph::Type3(glyph) => glyph.advance_width(),
            };
            // A glyph is drawn in thousandths of its size.
            let [wide, turned, _, high, x, y] =
                (props.transform * glyph.transform()).as_coeffs().map(|value| value as f32);
            let size = high.abs() * 1000.0;
            let turns = match (wide.abs() >= turned.abs(), wide > 0.0, turned > 0.0) {
                (true, true, _) => 0,
                (false, _, false) => 1,
                (true, false, _) => 2,
                (false, _, true) => 3,
            };
            self.upright_after[turns] += 1;
            let is_upright = wide > 0.0 && turned.abs() < STEEPEST_TEXT * wide;
            let is_watermark = size > LARGEST_TEXT
                || (size > LARGEST_PALE_TEXT && is_pale(&props.paint, PALE_TEXT));
            let text = text_of(glyph);
            let width = advance.filter(|advance| *advance > 0.0).unwrap_or(USUAL_ADVANCE) * wide;
            let (top, bottom) = (y - ASCENT * size, y + DESCENT * size);
            let letter = Word { text, area: Area { left: x, top, right: x + width, bottom } };
            let is_clipped =
                self.clips.last().is_some_and(|(clip, _)| !area(*clip).has_middle_of(&letter.area));
            let is_legible = is_upright && size > SMALLEST_TEXT && (x + y + width).is_finite();
            if !is_legible || is_watermark || is_clipped {
                continue;
            }
            match mode {
                DrawMode::Invisible => self.invisible.push(letter),
                _ => self.page.words.push(letter),
            }
        }
    }

    fn draw_image(&mut self, image: Image<'_, '_>, props: ImageDrawProps<'_>) {
        let shape = area(props.transform.transform_rect_bbox(Rect::new(
            0.0,
            0.0,
            image.width().into(),
            image.height().into(),
        )));
        // Some printers draw each ruling line as an image.
        if shape.width().min(shape.height()) < THICKEST_IMAGE_RULE {
            self.rule(shape, THICKEST_IMAGE_RULE);
        } else if self.page.pictures.len() < MOST_MARKS
            && (shape.width() + shape.height()).is_finite()
        {
            self.page.pictures.push(shape);
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let bounds = clip.path.bounding_box();
        let (outer, is_whole) = self.clips.last().copied().unwrap_or((bounds, true));
        self.clips.push((bounds.intersect(outer), is_whole && is_rectangle(&clip.path)));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'_>>,
        mode: BlendMode,
    ) {
        self.groups.push(opacity < 1.0 || mask.is_some() || mode != BlendMode::Normal);
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }
}

fn open(bytes: Vec<u8>) -> Result<Pdf, PdfError> {
    let end = &bytes[bytes.len().saturating_sub(4096)..];
    if !end.windows(5).any(|mark| mark == b"%%EOF") {
        return Err(PdfError::Truncated);
    }
    match Pdf::new(bytes) {
        Ok(pdf) if pdf.pages().len() > MAX_PAGES => Err(PdfError::TooManyPages),
        Ok(pdf) if !pdf.pages().is_empty() => Ok(pdf),
        Err(LoadPdfError::Decryption(_)) => Err(PdfError::Locked),
        _ => Err(PdfError::Damaged),
    }
}

/// The marks of a page after these quarter turns.
fn collect<'a>(page: &PdfPage<'a>, cache: &InterpreterCache<'a>, turns: u8) -> Collector {
    let (width, height) = page.render_dimensions();
    let (width, height) = (f64::from(width), f64::from(height));
    let turn = Affine::new(match turns {
        0 => [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
        1 => [0.0, 1.0, -1.0, 0.0, height, 0.0],
        2 => [-1.0, 0.0, 0.0, -1.0, width, height],
        _ => [0.0, -1.0, 1.0, 0.0, 0.0, width],
    });
    let whole = turn.transform_rect_bbox(Rect::new(0.0, 0.0, width, height));
    let upright = turn * Affine::new(page.initial_transform(true).as_coeffs());
    let mut collector = Collector {
        page: Page { area: area(whole), turns, ..Page::default() },
        clips: vec![(whole, true)],
        ..Collector::default()
    };
    let settings = InterpreterSettings::default();
    let mut context = Context::new(upright, whole, cache, page.xref(), settings);
    interpret_page(page, &mut context, &mut collector);
    collector
}

/// Every page of a PDF. One whose text mostly lies on its side is turned upright.
pub fn pages(bytes: Vec<u8>) -> Result<Vec<Page>, PdfError> {
    let pdf = open(bytes)?;
    let cache = InterpreterCache::new();
    let pages = pdf.pages().iter().map(|page| {
        let mut marks = collect(page, &cache, 0);
        let counts = marks.upright_after;
        if let Some(turns) = (1..4).find(|turns| counts[usize::from(*turns)] > counts[0]) {
            marks = collect(page, &cache, turns);
        }
        let Collector { page, invisible, .. } = marks;
        // Text without ink is hidden, unless it is the text of a scanned page.
        let is_scan = !page.pictures.is_empty() && invisible.len() > page.words.len();
        let letters = if is_scan { invisible } else { page.words };
        let down = joined(page.down);
        let words = words::from_letters(letters, &down);
        Page { words, across: joined(page.across), down, ..page }
    });
    Ok(pages.collect())
}

/// The page with this number, which counts from 1, with `side` pixels on its longer side.
fn draw(pdf: &Pdf, number: usize, side: u16) -> Result<Pixmap, PdfError> {
    let page = pdf.pages().get(number.wrapping_sub(1)).ok_or(PdfError::NoSuchPage(number))?;
    let (width, height) = page.render_dimensions();
    let scale = f32::from(side) / width.max(height);
    Ok(hayro::render(
        page,
        &RenderCache::new(),
        &InterpreterSettings::default(),
        &RenderSettings { force_image_interpolation: true, ..RenderSettings::default() },
        &PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE },
    ))
}

/// A PNG image of each page in `numbers`, which count from 1.
pub fn images(bytes: Vec<u8>, numbers: &[usize]) -> Result<Vec<Vec<u8>>, PdfError> {
    const LONGER_SIDE: u16 = 1400;
    let pdf = open(bytes)?;
    let image = |number: &usize| {
        let png = draw(&pdf, *number, LONGER_SIDE)?.into_png();
        png.map_err(|error| PdfError::NotDrawn { page: *number, cause: error.to_string() })
    };
    numbers.iter().map(image).collect()
}

/// The width of a page with `side` pixels on its longer side, and its rows of RGBA.
pub fn pixels(bytes: Vec<u8>, number: usize, side: u16) -> Result<(u16, Vec<u8>), PdfError> {
    let image = draw(&open(bytes)?, number, side)?;
    Ok((image.width(), image.data_as_u8_slice().into()))
}
