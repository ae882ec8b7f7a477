//! Drawing through `mipidsi` and `lcd-async`, judged by what reaches the glass.

mod scene;

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use mipidsi::interface::SpiInterface;
use mipidsi::options::{ColorInversion, ColorOrder, Orientation, Rotation};
use panel_spec::commands::Spi4;
use panel_spec::sequencer::{ActiveHigh, AsyncSequencer, Brightness, Sequencer};
use panel_spec::{draw, panel};

use crate::support::bench::poll_at_most;
use crate::support::glass::{BLACK, Glass, Module, Pin};
use scene::{Mount, all_orientations, assert_shows, scene};

panel!(Offset = "examples/st7789.panel");
panel!(Corner = "tests/library/draw/corner.panel");
panel!(Wide = "tests/library/draw/wide.panel");
panel!(pub Rails = "tests/library/draw/rails.panel");

const OFFSET: Glass = Glass {
    corner: (0, 20),
    size: (240, 280),
    inverts: true,
    is_blue_first: false,
    gap_us: 120_000,
};
const CORNER: Glass =
    Glass { corner: (0, 0), size: (240, 240), inverts: false, is_blue_first: true, ..OFFSET };
const WIDE: Glass = Glass { corner: (52, 40), size: (135, 240), ..OFFSET };
pub const RAILS: Glass = Glass { inverts: false, is_blue_first: true, gap_us: 200_000, ..WIDE };

/// The wiring of [`Rails`] on a module, with `commands` as its bus.
macro_rules! rails_wiring {
    ($module:expr, $commands:expr) => {{
        let [vddio, vdd, reset, backlight] =
            ["vddio", "vdd", "reset", "backlight"].map(|name| ActiveHigh(Pin($module, name)));
        RailsWiring { vddio, vdd, reset, backlight, commands: $commands }
    }};
}
pub(crate) use rails_wiring;

pub fn bus(module: &Module) -> Spi4<&Module, Pin<'_>> {
    Spi4 { spi: module, dc: Pin(module, "dc") }
}

fn last(module: &Module, command: u8) -> Vec<u8> {
    module.state.borrow().writes.iter().rfind(|write| write.1[0] == command).unwrap().1[1..].into()
}

macro_rules! short_way {
    ($($test:ident: $panel:expr, $glass:expr, $mount:expr;)*) => {$(
        #[test]
        fn $test() {
            for (turn, orientation) in all_orientations().enumerate() {
                let (module, mut buffer) = (Module::new($glass), [0; 96]);
                let interface = SpiInterface::new(&module, Pin(&module, "dc"), &mut buffer);
                let builder = draw::mipidsi($panel, interface).reset_pin(Pin(&module, "reset"));
                // Half of the orientations are chosen at the start, and half later.
                let first = if turn % 2 == 0 { orientation } else { Orientation::new() };
                let mut display = builder.orientation(first).init(&mut &module).unwrap();
                if first != orientation {
                    display.set_orientation(orientation).unwrap();
                }
                scene(&mut display).unwrap();
                assert_shows(&module, $glass, $mount, orientation);
            }
        }
    )*};
}

short_way! {
    a_module_with_an_offset_is_right_in_each_orientation: Offset, OFFSET, Mount::Upright;
    a_module_in_the_corner_of_its_memory_is_right_in_each_orientation: Corner, CORNER, Mount::Upright;
    a_module_that_its_list_turns_is_right_in_each_orientation: Wide, WIDE, Mount::Turned;
}

#[test]
fn the_expected_picture_is_that_of_mipidsis_own_model() {
    for orientation in all_orientations() {
        let (module, mut buffer) = (Module::new(WIDE), [0; 96]);
        let interface = SpiInterface::new(&module, Pin(&module, "dc"), &mut buffer);
        let mut display = mipidsi::Builder::new(mipidsi::models::ST7789, interface)
            .display_size(135, 240)
            .display_offset(52, 40)
            .invert_colors(ColorInversion::Inverted)
            .orientation(orientation)
            .init(&mut &module)
            .unwrap();
        scene(&mut display).unwrap();
        assert_shows(&module, WIDE, Mount::Upright, orientation);
    }
}

#[test]
fn a_lit_panel_is_drawn_on_without_a_second_start() {
    let module = Module::new(RAILS);
    let wiring = rails_wiring!(&module, bus(&module));
    let mut on = Sequencer::new(&Rails::PLAN, wiring, &module).power_on(Brightness::MAX).unwrap();
    let resets = module.state.borrow().resets;
    for orientation in all_orientations() {
        let (Spi4 { spi, dc }, mut buffer) = (on.bus_mut(), [0; 96]);
        let sent = module.state.borrow().writes.len();
        let interface = SpiInterface::new(spi, dc, &mut buffer);
        let mut display = draw::mipidsi_lit(Rails, interface, orientation).unwrap();
        assert_eq!(module.state.borrow().writes.len(), sent + 1);
        scene(&mut display).unwrap();
        assert_shows(&module, RAILS, Mount::Mirrored, orientation);
    }
    let picture = module.picture();
    let asleep = on.sleep().unwrap();
    assert!(module.picture().iter().all(|color| *color == BLACK));
    asleep.wake(Brightness::MAX).unwrap();
    assert!(module.picture() == picture);
    assert_eq!(module.state.borrow().resets, resets);
}

#[test]
fn lcd_async_shows_the_same_both_ways() {
    use lcd_async::interface::SpiInterface;
    use lcd_async::options::{Orientation, Rotation};
    use lcd_async::raw_framebuf::RawFrameBuf;

    /// Draws the scene in a frame of the display's size, and sends that.
    macro_rules! show {
        ($display:expr, $size:expr, $color:ty, $bytes:expr) => {{
            let (across, down): (u16, u16) = $size;
            let is_turned = $display.orientation().rotation.is_vertical();
            let (width, height) = if is_turned { (down, across) } else { (across, down) };
            let mut bytes = vec![0; usize::from(width) * usize::from(height) * $bytes];
            let mut frame =
                RawFrameBuf::<$color, _>::new(&mut bytes[..], width.into(), height.into());
            scene(&mut frame).unwrap();
            $display.show_raw_data(0, 0, width, height, &bytes).await.unwrap();
        }};
    }

    for wanted in all_orientations() {
        let rotation = Rotation::try_from_degree(wanted.rotation.degree()).unwrap();
        let orientation = Orientation { rotation, mirrored: wanted.mirrored };
        let (alone, lit) = (Module::new(WIDE), Module::new(RAILS));
        let drawing = async {
            let builder = draw::lcd_async(Wide, SpiInterface::new(&alone, Pin(&alone, "dc")));
            let mut display = builder.orientation(orientation).init(&mut &alone).await.unwrap();
            display.sleep(&mut &alone).await.unwrap();
            display.wake(&mut &alone).await.unwrap();
            show!(display, (240, 135), embedded_graphics::pixelcolor::Rgb666, 3);

            let mut sequencer =
                AsyncSequencer::new(&Rails::PLAN, rails_wiring!(&lit, bus(&lit)), &lit);
            let mut on = sequencer.power_on(Brightness::MAX).await.unwrap();
            let Spi4 { spi, dc } = on.bus_mut();
            let interface = SpiInterface::new(spi, dc);
            let mut display = draw::lcd_async_lit(Rails, interface, orientation).await.unwrap();
            show!(display, (135, 240), Rgb565, 2);
        };
        poll_at_most(9999, drawing).unwrap();
        assert_shows(&alone, WIDE, Mount::Turned, wanted);
        assert_shows(&lit, RAILS, Mount::Mirrored, wanted);
    }
}

#[test]
fn the_registers_are_those_of_the_datasheet() {
    let turned = |rotation| Orientation::new().rotate(rotation);
    let (module, mut buffer) = (Module::new(CORNER), [0; 8]);
    let interface = SpiInterface::new(&module, Pin(&module, "dc"), &mut buffer);
    let mut display = draw::mipidsi(Corner, interface).init(&mut &module).unwrap();
    display.set_orientation(turned(Rotation::Deg90)).unwrap();
    assert_eq!(last(&module, 0x36), [0x68]);
    // The last 240 of 320 rows.
    display.set_orientation(turned(Rotation::Deg180)).unwrap();
    display.set_pixel(0, 0, Rgb565::RED).unwrap();
    assert_eq!(last(&module, 0x2B), [0, 80, 0, 80]);

    // The order of refreshing stays, and scrolling counts the memory's 320 rows.
    let interface = SpiInterface::new(&module, Pin(&module, "dc"), &mut buffer);
    let mut display = draw::mipidsi(Wide, interface).init(&mut &module).unwrap();
    display.set_vertical_scroll_region(40, 40).unwrap();
    assert_eq!(
        [last(&module, 0x36), last(&module, 0x33)],
        [vec![0x74], vec![0, 40, 0, 240, 0, 40]]
    );
    display.set_vertical_scroll_region(u16::MAX, 2).unwrap();
    assert_eq!(last(&module, 0x33), [1, 64, 0, 0, 0, 0]);
    assert_eq!(module.state.borrow().faults, [""; 0]);
}

#[test]
fn a_builders_own_options_win() {
    let glass = Glass { inverts: false, is_blue_first: true, ..OFFSET };
    let (module, mut buffer) = (Module::new(glass), [0; 96]);
    let orientation = Orientation::new().rotate(Rotation::Deg90);
    let mut display =
        draw::mipidsi(Offset, SpiInterface::new(&module, Pin(&module, "dc"), &mut buffer))
            .color_order(ColorOrder::Bgr)
            .invert_colors(ColorInversion::Normal)
            .orientation(orientation)
            .init(&mut &module)
            .unwrap();
    scene(&mut display).unwrap();
    assert_shows(&module, glass, Mount::Upright, orientation);
}

#[test]
fn a_displays_sleep_keeps_the_gaps_after_any_failure() {
    // `sleep` and `wake` are two commands each, and mipidsi makes two transfers of a command.
    for (failing, is_lost) in (0..=8).flat_map(|failing| [(failing, false), (failing, true)]) {
        let (module, mut buffer) = (Module::new(WIDE), [0; 8]);
        let interface = SpiInterface::new(&module, Pin(&module, "dc"), &mut buffer);
        let mut display = draw::mipidsi(Wide, interface).init(&mut &module).unwrap();
        let transfers = module.state.borrow().transfers;
        module.state.borrow_mut().fail_at = transfers + failing;
        module.state.borrow_mut().is_lost = is_lost;
        let results = [display.sleep(&mut &module), display.wake(&mut &module)];
        assert_eq!(results.iter().filter(|result| result.is_err()).count(), failing.min(1));
        display.sleep(&mut &module).unwrap();
        assert!(!module.is_awake());
        assert_eq!(module.state.borrow().faults, [""; 0]);
    }
}
