//! The ways in which a phrase is shown to the recogniser. What misleads it in one is absent from
//! another.

use image::imageops::{self, FilterType};
use image::{GrayImage, Luma};

use crate::layout::phrases::Phrase;
use crate::models::engine::LINE_HEIGHT;
use crate::raster::ink::{Ink, at, peak, share};
use crate::raster::rect::{length, pixels};

/// The widest line that the recogniser is shown. A wider one is squeezed.
const WIDEST: u32 = 2400;

#[derive(Clone, Copy, Debug)]
pub(super) enum View {
    /// Black ink on white paper, without colours and shades, at its own proportions.
    Clean,
    /// As it is printed, larger and stretched, so that its letters fall on other steps.
    Printed,
    /// Only the darker half of its ink, and smaller. That loses a pale watermark.
    Stark,
}

/// `phrase` as the recogniser takes it.
pub(super) fn show(phrase: &Phrase, ink: &Ink, view: View) -> GrayImage {
    // The margin above and below, in heights of a capital, and the stretch.
    let (margin, stretch) = match view {
        View::Clean => (0.35, 1.0),
        View::Printed => (0.2, 1.2),
        View::Stark => (0.5, 1.15),
    };
    let Phrase { rect, letter, .. } = *phrase;
    let down = pixels(margin * length(letter)) + letter.saturating_sub(rect.height()) / 2;
    let across = letter / 2;
    let seen = rect.grown(across, down.min(letter / 4 + 1)).within(phrase.room);
    let plane = if phrase.is_black { &ink.black } else { &ink.any };
    let strength = peak(plane, seen);
    let shade = |x, y| match view {
        View::Clean => 255 - share(at(plane, x, y).saturating_sub(strength / 6), strength / 6 * 5),
        View::Printed => at(&ink.grey, x, y),
        View::Stark => 255 - share(at(plane, x, y).saturating_sub(strength / 3), strength / 2),
    };
    let mut shades: Vec<u8> = seen.points().map(|(x, y)| shade(x, y)).collect();
    shades.sort_unstable();
    let paper = shades.get(shades.len() * 3 / 4).copied().unwrap_or(255);
    let (width, height) = (rect.width() + 2 * across, rect.height() + 2 * down);
    let mut crop = GrayImage::from_pixel(width, height, Luma([paper]));
    for (x, y) in seen.points() {
        crop.put_pixel(x + across - rect.left, y + down - rect.top, Luma([shade(x, y)]));
    }
    let wide = pixels(length(width * LINE_HEIGHT) * stretch / length(height));
    imageops::resize(&crop, wide.clamp(16, WIDEST), LINE_HEIGHT, FilterType::CatmullRom)
}
