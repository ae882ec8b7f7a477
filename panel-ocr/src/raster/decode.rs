//! A PNG or a JPEG to pixels.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Rgb, RgbImage};

use crate::error::PictureError;

/// The most pixels of a picture.
pub(crate) const MOST_PIXELS: u64 = 40_000_000;

/// Whether a JPEG has an end mark after its last scan. The decoder paints what is missing grey.
fn is_whole_jpeg(bytes: &[u8]) -> bool {
    let last = |mark: u8| bytes.windows(2).rposition(|pair| pair == [0xFF, mark]);
    last(0xD9) > last(0xDA)
}

/// The picture in a file, upright as its camera says, and on white where it is transparent.
pub(crate) fn decode(bytes: &[u8]) -> Result<RgbImage, PictureError> {
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format();
    let reader = reader.map_err(ImageError::from)?;
    let is_jpeg = reader.format() == Some(ImageFormat::Jpeg);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(PictureError::TooLarge { width, height });
    }
    if is_jpeg && !is_whole_jpeg(bytes) {
        return Err(PictureError::Truncated);
    }
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    if !picture.color().has_alpha() {
        return Ok(picture.into_rgb8());
    }
    let picture = picture.into_rgba8();
    Ok(RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [red, green, blue, opacity] = picture.get_pixel(x, y).0;
        let ink = |shade: u8| u16::from(255 - shade) * u16::from(opacity) / 255;
        Rgb([red, green, blue].map(|shade| 255 - u8::try_from(ink(shade)).unwrap_or(u8::MAX)))
    }))
}
