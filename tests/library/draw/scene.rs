//! A picture without any symmetry, and where each of its pixels must land on the glass.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, text::Text};
use mipidsi::options::{Orientation, Rotation};

use crate::support::glass::{Glass, Module};

/// How the picture of the spec lies on the controller's own columns and rows.
#[derive(Clone, Copy)]
pub enum Mount {
    Upright,
    /// Left and right are swapped.
    Mirrored,
    /// By 90 degrees, clockwise.
    Turned,
}

pub fn all_orientations() -> impl Iterator<Item = Orientation> {
    let rotations = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
    [false, true]
        .into_iter()
        .flat_map(move |mirrored| rotations.map(|rotation| Orientation { rotation, mirrored }))
}

/// Its border shows an offset that is wrong by one pixel.
pub fn scene<C: RgbColor, T: DrawTarget<Color = C>>(target: &mut T) -> Result<(), T::Error> {
    let whole = target.bounding_box();
    target.clear(C::GREEN)?;
    target.fill_solid(&whole.offset(-1), C::BLUE)?;
    target.fill_solid(&Rectangle::new(Point::new(2, 3), Size::new(30, 9)), C::RED)?;
    let ring = PrimitiveStyle::with_stroke(C::YELLOW, 2);
    Circle::new(Point::new(70, 50), 31).into_styled(ring).draw(target)?;
    Text::new("Fp", Point::new(9, 40), MonoTextStyle::new(&FONT_10X20, C::WHITE)).draw(target)?;
    Ok(())
}

/// The scene in plain memory, as whether each of red, green and blue is on.
struct Canvas(Size, Vec<[bool; 3]>);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        all: I,
    ) -> Result<(), Infallible> {
        for Pixel(Point { x, y }, color) in all {
            let at = usize::try_from(y * self.0.width.cast_signed() + x).unwrap();
            self.1[at] = [color.r(), color.g(), color.b()].map(|part| part > 0);
        }
        Ok(())
    }
}

#[track_caller]
pub fn assert_shows(module: &Module, glass: Glass, mount: Mount, orientation: Orientation) {
    let (columns, rows) = glass.size;
    let (width, height) = if matches!(mount, Mount::Turned) { (rows, columns) } else { glass.size };
    let (across, down) =
        if orientation.rotation.is_vertical() { (height, width) } else { (width, height) };
    let size = Size::new(across.try_into().unwrap(), down.try_into().unwrap());
    let mut canvas = Canvas(size, vec![[false; 3]; across * down]);
    scene(&mut canvas).unwrap();
    for (at, expected) in canvas.1.iter().enumerate() {
        let (x, y) = (at % across, at / across);
        let (x, y) = match orientation.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (width - 1 - y, x),
            Rotation::Deg180 => (width - 1 - x, height - 1 - y),
            Rotation::Deg270 => (y, height - 1 - x),
        };
        let x = if orientation.mirrored { width - 1 - x } else { x };
        let (column, row) = match mount {
            Mount::Upright => (x, y),
            Mount::Mirrored => (columns - 1 - x, y),
            Mount::Turned => (columns - 1 - y, x),
        };
        let [red, green, blue] = module.pixel(column, row);
        let is_right = |part: u8, is_on: bool| if is_on { part >= 0xF8 } else { part == 0 };
        assert!(
            is_right(red, expected[0])
                && is_right(green, expected[1])
                && is_right(blue, expected[2]),
            "{orientation:?}: {column}, {row} shows {:?}",
            [red, green, blue]
        );
    }
    assert_eq!(module.state.borrow().faults, [""; 0]);
}
