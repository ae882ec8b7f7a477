//! Draws on a simulated ST7789 module through `mipidsi`, and saves what its glass shows.
//!
//! `cargo run --example mipidsi` writes `target/glass.png`. An argument names another file.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/library/support/glass.rs"]
mod glass;

use std::{error::Error, fs, io::BufWriter, path::PathBuf};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use glass::{Glass, Module, Pin};
use mipidsi::interface::SpiInterface;

panel_spec::panel!(Lcd = "examples/st7789.panel");

fn paint<T: DrawTarget<Color = Rgb565>>(display: &mut T) -> Result<(), T::Error> {
    let whole = display.bounding_box();
    display.clear(Rgb565::WHITE)?;
    display.fill_solid(&whole.offset(-2), Rgb565::new(2, 6, 8))?;
    let text = MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE);
    let dots =
        [(50, "red", Rgb565::RED), (120, "green", Rgb565::GREEN), (190, "blue", Rgb565::BLUE)];
    for (x, name, color) in dots {
        let dot = Circle::with_center(Point::new(x, 150), 56);
        dot.into_styled(PrimitiveStyle::with_fill(color)).draw(display)?;
        Text::with_alignment(name, Point::new(x, 205), text, Alignment::Center).draw(display)?;
    }
    Text::with_alignment(Lcd::MODEL, Point::new(120, 70), text, Alignment::Center).draw(display)?;
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, these four come from the HAL.
    let module = Module::new(Glass {
        corner: (0, 20),
        size: (240, 280),
        inverts: true,
        is_blue_first: false,
        gap_us: 120_000,
    });
    let (spi, dc, reset, mut delay) = (&module, Pin(&module, "dc"), Pin(&module, "reset"), &module);

    let mut buffer = [0; 512];
    let interface = SpiInterface::new(spi, dc, &mut buffer);
    let started = panel_spec::draw::mipidsi(Lcd, interface).reset_pin(reset).init(&mut delay);
    let mut display = started.map_err(|error| format!("{error:?}"))?;
    paint(&mut display).map_err(|error| format!("{error:?}"))?;

    if let Some(fault) = module.state.borrow().faults.first() {
        return Err(fault.as_str().into());
    }
    let path = std::env::args_os().nth(1).map_or_else(|| "target/glass.png".into(), PathBuf::from);
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut encoder = png::Encoder::new(BufWriter::new(fs::File::create(&path)?), 240, 280);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(module.picture().as_flattened())?;
    writer.finish()?;
    println!("The glass shows {}", path.display());
    Ok(())
}
