//! Tells ink from paper, whatever shade the paper has.

use image::{GrayImage, Luma, RgbImage};

use super::blobs;
use super::rect::Rect;

/// Half the width of the thickest stroke, in pixels. What is thicker is a shade of the paper.
const REACH: usize = 7;
/// The faintest ink, where 255 is black on white.
pub(crate) const FAINT: u8 = 36;
/// Paper that is darker has light letters.
const DARK_PAPER: u8 = 135;
/// The most by which the colours of a black or grey pixel differ.
const TINT: u8 = 20;
/// The smallest field of dark paper.
const SMALLEST_FIELD: (u32, u32) = (50, 20);

/// A picture, taken apart.
#[derive(Clone)]
pub(crate) struct Ink {
    /// The picture in shades of grey, with dark paper made white.
    pub(crate) grey: GrayImage,
    /// How much darker each pixel is than its paper.
    pub(crate) any: GrayImage,
    /// The same without what is coloured, as many watermarks are.
    pub(crate) black: GrayImage,
}

/// The pixel of `plane` at a place that is known to be in it.
pub(crate) fn at(plane: &GrayImage, x: u32, y: u32) -> u8 {
    plane.as_raw()[y as usize * plane.width() as usize + x as usize]
}

/// The strongest pixel of `plane` in `rect`.
pub(crate) fn peak(plane: &GrayImage, rect: Rect) -> u8 {
    rect.points().map(|(x, y)| at(plane, x, y)).max().unwrap_or(0)
}

/// Gives each pixel what `pick` prefers in the square around it.
fn spread(plane: &[u8], width: usize, pick: impl Fn(u8, u8) -> u8) -> Vec<u8> {
    let mix = |into: &mut [u8], from: &[u8]| {
        for (own, other) in into.iter_mut().zip(from) {
            *own = pick(*own, *other);
        }
    };
    let mut across = plane.to_vec();
    for (row, source) in across.chunks_mut(width).zip(plane.chunks(width)) {
        for shift in 1..=REACH.min(width) {
            mix(&mut row[shift..], source);
            mix(row, &source[shift..]);
        }
    }
    let mut both = across.clone();
    for shift in (1..=REACH).map(|rows| (rows * width).min(plane.len())) {
        mix(&mut both[shift..], &across);
        mix(&mut both, &across[shift..]);
    }
    both
}

/// The picture without its thin dark strokes.
fn paper(plane: &GrayImage) -> GrayImage {
    let width = (plane.width() as usize).max(1);
    let mut paper = plane.clone();
    paper.copy_from_slice(&spread(&spread(plane, width, u8::max), width, u8::min));
    paper
}

/// `part` out of `whole`, as a share of 255.
pub(crate) fn share(part: u8, whole: u8) -> u8 {
    u8::try_from(255 * u16::from(part) / u16::from(whole.max(1))).unwrap_or(u8::MAX)
}

fn strokes(plane: &GrayImage) -> GrayImage {
    let mut strokes = paper(plane);
    for (paper, shade) in strokes.iter_mut().zip(plane.iter()) {
        *paper = share(paper.saturating_sub(*shade), (*paper).max(DARK_PAPER));
    }
    strokes
}

/// The fields of dark paper, such as a table's header may have, each with its shade.
fn dark_fields(grey: &GrayImage) -> Vec<(Rect, u8)> {
    let (paper, whole) = (paper(grey), Rect::of_size(grey.dimensions()));
    let field = |blob: blobs::Blob| {
        let rect = blob.rect;
        let mut shades: Vec<u8> = rect.points().map(|(x, y)| at(grey, x, y)).collect();
        let middle = shades.len() / 2;
        let shade = *shades.select_nth_unstable(middle).1;
        (shade < DARK_PAPER).then_some((rect, shade))
    };
    let is_large = |blob: &blobs::Blob| {
        (blob.rect.width() >= SMALLEST_FIELD.0 && blob.rect.height() >= SMALLEST_FIELD.1)
            && 4 * blob.count > blob.rect.size()
    };
    let dark = blobs::of_runs(whole, 1, |x, y| at(&paper, x, y) < DARK_PAPER);
    dark.into_iter().filter(is_large).filter_map(field).collect()
}

/// The picture in grey, in which what is more coloured than its paper is white.
fn without_colours(picture: &RgbImage) -> GrayImage {
    let (width, height) = picture.dimensions();
    let plane = |pick: fn(u8, u8) -> u8| {
        GrayImage::from_fn(width, height, |x, y| {
            let [red, green, blue] = picture.get_pixel(x, y).0;
            Luma([pick(red, pick(green, blue))])
        })
    };
    let (most, least) = (plane(u8::max), plane(u8::min));
    let (paper_most, paper_least) = (paper(&most), paper(&least));
    GrayImage::from_fn(width, height, |x, y| {
        let of_paper = at(&paper_most, x, y).saturating_sub(at(&paper_least, x, y));
        let tint = (at(&most, x, y) - at(&least, x, y)).saturating_sub(of_paper);
        Luma([at(&most, x, y).saturating_add(tint.saturating_sub(TINT).saturating_mul(3))])
    })
}

impl Ink {
    pub(crate) fn of(picture: &RgbImage) -> Self {
        let mut grey: GrayImage = image::imageops::grayscale(picture);
        let mut brightest = without_colours(picture);
        // A dark field becomes a white box with an edge, in which all that differs from it is ink.
        for (field, shade) in dark_fields(&grey) {
            for (x, y) in field.points() {
                let to_edge = (x - field.left).min(field.right - 1 - x);
                let to_edge = to_edge.min(y - field.top).min(field.bottom - 1 - y);
                let ink = share(at(&grey, x, y).abs_diff(shade), 255 - shade);
                let turned = Luma([if to_edge < 2 { 0 } else { 255 - ink }]);
                grey.put_pixel(x, y, turned);
                brightest.put_pixel(x, y, turned);
            }
        }
        Self { any: strokes(&grey), black: strokes(&brightest), grey }
    }

    pub(crate) fn whole(&self) -> Rect {
        Rect::of_size(self.grey.dimensions())
    }
}
