//! Straightens a picture that lay aslant on the scanner.

use image::imageops::interpolate_bilinear;
use image::{Rgb, RgbImage};

use super::rect::{length, pixels};

/// Slopes are tried in steps of this, which is about 0.03 degrees.
const STEP: f32 = 0.0005;
/// The most steps to each side, which make 5 degrees.
const MOST_STEPS: i16 = 175;
/// The most places that each slope is tried on.
const MOST_POINTS: usize = 40_000;

/// The places where the picture turns dark, going down.
fn upper_edges(picture: &RgbImage) -> Vec<(f32, f32)> {
    const CONTRAST: u8 = 60;
    let green = |x, y| picture.get_pixel(x, y).0[1];
    let mut edges = Vec::new();
    for y in 2..picture.height() {
        for x in (0..picture.width()).step_by(3) {
            if green(x, y - 2).saturating_sub(green(x, y)) > CONTRAST {
                edges.push((length(x), length(y)));
            }
        }
    }
    let step = edges.len() / MOST_POINTS + 1;
    edges.into_iter().step_by(step).collect()
}

/// The slope along which the edges of lines and letters gather best.
fn slope(picture: &RgbImage) -> f32 {
    let edges = upper_edges(picture);
    let margin = length(picture.width()) * STEP * f32::from(MOST_STEPS);
    let gathering = |steps: i16| -> u64 {
        let mut rows = vec![0_u64; (picture.height() + 2 * pixels(margin) + 2) as usize];
        for (x, y) in &edges {
            rows[pixels(y + margin - x * STEP * f32::from(steps)) as usize] += 1;
        }
        rows.iter().map(|count| count * count).sum()
    };
    let best = (-MOST_STEPS..=MOST_STEPS).max_by_key(|steps| (gathering(*steps), -steps.abs()));
    // A picture that gains little is left as sharp as it is.
    let best = best.filter(|steps| 100 * gathering(*steps) > 103 * gathering(0));
    STEP * f32::from(best.unwrap_or(0))
}

/// `picture`, turned about its middle so that its lines are level.
pub(crate) fn straightened(picture: RgbImage) -> RgbImage {
    let slope = slope(&picture);
    let (width, height) = picture.dimensions();
    if (slope * length(width)).abs() < 1.5 {
        return picture;
    }
    let (sine, cosine) = slope.atan().sin_cos();
    let middle = (length(width) / 2.0, length(height) / 2.0);
    RgbImage::from_fn(width, height, |x, y| {
        let (x, y) = (length(x) - middle.0, length(y) - middle.1);
        let (x, y) = (middle.0 + x * cosine - y * sine, middle.1 + x * sine + y * cosine);
        interpolate_bilinear(&picture, x, y).unwrap_or(Rgb([255; 3]))
    })
}
