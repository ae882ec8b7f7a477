//! Specs in format 3, their Rust output and a program, as released. A change that needs an edit here breaks users.

use panel_spec::units::Picoseconds;
use panel_spec::{
    Amps, Axis, ColorOrder, Controller, Hertz, Mode, Panel, Percent, Polarity, Seconds, Volts,
    panel,
};

mod stored {
    include!("ports.rs");
    include!("rails.rs");
    include!("untimed.rs");
}

panel!("tests/frozen/format3/ports.panel");
panel!("tests/frozen/format3/rails.panel");
panel!("tests/frozen/format3/untimed.panel");

// Five strings of 20 mA, each of three LEDs of 2.8 to 3.4 V.
const _: () =
    Rails::BACKLIGHT.require_led_driver(Amps::ma(100), Volts::mv(8400), Volts::mv(10_200));
const _: Hertz = Rails::BACKLIGHT.pwm.require(Hertz::hz(500));
const _: Volts = Rails::ELECTRICAL_VDDIO.at_supply(Volts::mv(3300)).require(Volts::mv(3300));
const _: Volts = Rails::ABSOLUTE_MAXIMUM_VGH_TO_VGL.require(Volts::v(30));
const _: Amps = Rails::ELECTRICAL_VGH_CURRENT.require_covered(Amps::ua(500));
const _: Volts = Untimed::ELECTRICAL.vdd.require(Volts::mv(3300));

fn assert_alike<Stored: Panel, Fresh: Panel>() {
    assert_eq!(
        (Stored::EDID_BYTES, Stored::MODES, Stored::TIMING, Stored::TIMING.allowed_clock()),
        (Fresh::EDID_BYTES, Fresh::MODES, Fresh::TIMING, Fresh::TIMING.allowed_clock())
    );
    assert_eq!(
        (Stored::GENERAL, Stored::INTERFACE, Stored::ABSOLUTE_MAXIMUM, Stored::BACKLIGHT),
        (Fresh::GENERAL, Fresh::INTERFACE, Fresh::ABSOLUTE_MAXIMUM, Fresh::BACKLIGHT)
    );
    assert_eq!((Stored::POWER_UP, Stored::POWER_DOWN), (Fresh::POWER_UP, Fresh::POWER_DOWN));
}

#[test]
fn stored_code_means_what_the_macro_gives() {
    assert_alike::<stored::Ports, Ports>();
    assert_alike::<stored::Rails, Rails>();
    assert_alike::<stored::Untimed, Untimed>();
    assert_eq!(stored::Ports::COMMANDS_INIT, Ports::COMMANDS_INIT);
}

#[test]
fn the_new_rows_are_constants() {
    use stored::{Ports, Rails};
    assert_eq!(Rails::GENERAL.dot_pitch.map(|pitch| pitch.width.as_um()), Some(60));
    assert_eq!(Rails::ABSOLUTE_MAXIMUM.led_current.max, Some(Amps::ma(125)));
    assert_eq!(Rails::BACKLIGHT_EACH_LED_VOLTAGE.typ, Some(Volts::mv(3100)));
    assert_eq!(Rails::TIMING_CLOCK_PERIOD.typ, Some(Picoseconds::new(40_000)));
    let least = |label| Rails::POWER.row(label).and_then(|row| row.min);
    assert_eq!([least("T1"), least("T1_off")], [Some(Seconds::ms(5)), Some(Seconds::ms(2))]);
    let interface = Ports::INTERFACE;
    assert_eq!((interface.invert, interface.color_order), (Some(true), Some(ColorOrder::Bgr)));
    // 280 MHz x 24 bits over eight lanes
    assert_eq!(interface.lane_rate_for(Ports::MODE).map(|rate| rate.as_mbps()), Some(840));
}

#[test]
fn a_mode_keeps_what_the_spec_states_and_no_more() {
    use stored::{Ports, Rails, Untimed};
    let vga = |khz, horizontal, vertical| {
        let across = Axis::new(640, 16, 30, 114, horizontal);
        Mode::new(Hertz::khz(khz), across, Axis::new(480, 10, 3, 32, vertical))
    };
    let refused = |mode| Rails::TIMING.check(mode).err().map(|violation| violation.limit());
    let (low, high) = (Polarity::Negative, Polarity::Positive);
    assert_eq!(Rails::MODE, vga(25_000, low, low));
    assert_eq!(refused(vga(25_600, low, high)), None);
    assert_eq!(refused(vga(25_601, low, low)), Some("line_rate"));
    assert_eq!(refused(vga(25_000, high, low)), Some("h_polarity"));

    // 900 Mbps x 8 lanes / 24 bits
    let fast = Controller::ANY.refresh(Hertz::hz(70));
    assert_eq!(Ports::TIMING.widen(Percent::new(20)).fit_to(&fast).clock, Hertz::mhz(300));
    assert!(Untimed::MODES.is_empty() && Untimed::TIMING.try_fit(Hertz::mhz(9)).is_err());
}
