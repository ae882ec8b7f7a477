//! A PDF's pages, through hayro. A damaged file can make it panic or loop, so the command calls this in a process of its own.
#![allow(clippy::cast_possible_truncation, reason = "places on a page need no more than `f32`")]

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, interpret_page,
};
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::kurbo::{Affine, BezPath, PathEl, Point, Rect};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};

use super::page::{Area, Page, Rule, Word, joined};
use super::{MAX_PAGES, words};

/// The most letters, and the most lines, that are kept of one page. A drawing may have more.
const MOST_MARKS: usize = 40_000;

/// The thickest filled shape that is a ruling line.
const THICKEST_RULE: f32 = 3.5;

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

/// Collects a page, with a word for each letter.
#[derive(Default)]
struct Collector(Page);

impl Collector {
    fn rule(&mut self, own: Area, thickest: f32) {
        let page = &mut self.0;
        if page.across.len() + page.down.len() > MOST_MARKS
            || !(own.width() + own.height()).is_finite()
        {
            return;
        }
        if own.height() <= thickest && own.width() > own.height() {
            page.across.push(Rule { at: own.y(), from: own.left, to: own.right });
        } else if own.width() <= thickest {
            page.down.push(Rule { at: own.x(), from: own.top, to: own.bottom });
        }
    }

    /// A stroke's straight sides are rules. So is a thin filled shape.
    fn outline(&mut self, corners: &[Point], is_stroked: bool) {
        if is_stroked {
            for side in corners.windows(2) {
                self.rule(area(Rect::from_points(side[0], side[1])), 1.0);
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
        if is_pale(&props.paint, 0.97) || matches!(mode, DrawMode::Invisible) {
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

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, props: DrawProps<'_>, _: &DrawMode) {
        for glyph in run.glyphs().iter().take(MOST_MARKS.saturating_sub(self.0.words.len())) {
            let advance = match &**glyph {
                Glyph::Outline(own) => own.advance_width(),
                Glyph::Type3(own) => own.advance_width(),
            };
            // A glyph is drawn in thousandths of its size.
            let [wide, turned, _, high, x, y] =
                (props.transform * glyph.transform()).as_coeffs().map(|value| value as f32);
            let size = high.abs() * 1000.0;
            let is_upright = wide > 0.0 && turned.abs() < 0.05 * wide;
            let is_watermark = size > 60.0 || (size > 20.0 && is_pale(&props.paint, 0.6));
            let text = match glyph.as_unicode() {
                Some(BfString::Char(letter)) => letter.into(),
                Some(BfString::String(letters)) => letters,
                None => words::unknown(glyph.char_code()).into(),
            };
            let width = advance.filter(|advance| *advance > 0.0).unwrap_or(500.0) * wide;
            if is_upright && !is_watermark && size > 1.0 && (x + y + width).is_finite() {
                self.0.words.push(Word {
                    text,
                    area: Area {
                        left: x,
                        top: y - 0.75 * size,
                        right: x + width,
                        bottom: y + 0.2 * size,
                    },
                });
            }
        }
    }

    fn draw_image(&mut self, image: Image<'_, '_>, props: ImageDrawProps<'_>) {
        let own = area(props.transform.transform_rect_bbox(Rect::new(
            0.0,
            0.0,
            image.width().into(),
            image.height().into(),
        )));
        // Some printers draw each ruling line as an image.
        if own.width().min(own.height()) < 1.5 {
            self.rule(own, 1.5);
        } else if self.0.pictures.len() < MOST_MARKS && (own.width() + own.height()).is_finite() {
            self.0.pictures.push(own);
        }
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}

fn open(bytes: Vec<u8>) -> Result<Pdf, String> {
    let end = &bytes[bytes.len().saturating_sub(4096)..];
    if !end.windows(5).any(|mark| mark == b"%%EOF") {
        return Err("this PDF is truncated: it has no end mark; download it again".into());
    }
    match Pdf::new(bytes) {
        Ok(pdf) if pdf.pages().len() > MAX_PAGES => {
            Err(format!("this PDF has more than {MAX_PAGES} pages, the most that import reads"))
        }
        Ok(pdf) if !pdf.pages().is_empty() => Ok(pdf),
        Err(LoadPdfError::Decryption(_)) => {
            Err("this PDF is locked with a password; save a copy without it".into())
        }
        _ => Err("this PDF is damaged, and cannot be opened".into()),
    }
}

/// Every page of a PDF.
pub fn pages(bytes: Vec<u8>) -> Result<Vec<Page>, String> {
    let pdf = open(bytes)?;
    let cache = InterpreterCache::new();
    let pages = pdf.pages().iter().map(|page| {
        let (width, height) = page.render_dimensions();
        let whole = Rect::new(0.0, 0.0, width.into(), height.into());
        let upright = Affine::new(page.initial_transform(true).as_coeffs());
        let mut collector = Collector::default();
        interpret_page(
            page,
            &mut Context::new(upright, whole, &cache, pdf.xref(), InterpreterSettings::default()),
            &mut collector,
        );
        let Page { words: letters, across, down, pictures, .. } = collector.0;
        let down = joined(down);
        Page {
            area: area(whole),
            words: words::from_letters(letters, &down),
            across: joined(across),
            down,
            pictures,
        }
    });
    Ok(pages.collect())
}

/// A PNG image of each page in `numbers`, which count from 1.
pub fn images(bytes: Vec<u8>, numbers: &[usize]) -> Result<Vec<Vec<u8>>, String> {
    const LONGER_SIDE: f32 = 1400.0;
    let pdf = open(bytes)?;
    let cache = RenderCache::new();
    let image = |number: &usize| {
        let page =
            pdf.pages().get(number.wrapping_sub(1)).ok_or(format!("there is no page {number}"))?;
        let (width, height) = page.render_dimensions();
        let scale = LONGER_SIDE / width.max(height);
        let settings = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
        let pixels = hayro::render(
            page,
            &cache,
            &InterpreterSettings::default(),
            &RenderSettings::default(),
            &settings,
        );
        pixels.into_png().map_err(|error| format!("page {number} cannot be drawn: {error}"))
    };
    numbers.iter().map(image).collect()
}
