//! The generated constants hold the datasheets' figures.

use panel_spec::power::{SignalKind, Step};
use panel_spec::units::{Grams, Nits, Ohms, Ratio};
use panel_spec::{
    Amps, Celsius, ClockEdge, Count, Hertz, Known, Mapping, Meters, Panel, Percent, Seconds, Volts,
    Watts, panel,
};

panel!("specs/b140xw03.panel");
panel!("specs/b133xw01.panel");
panel!("specs/b101evn07.panel");
panel!(pub(crate) Lcd = "specs/b140rw03.panel",);
panel!("specs/b140xtn06.panel");
panel!("tests/fixtures/rgb.panel");
panel!("tests/fixtures/edp.panel");

fn times<P: Panel>(steps: &[Step]) -> Vec<(&'static str, i64)> {
    steps
        .iter()
        .map(|step| (P::POWER.signals()[usize::from(step.signal)].name, step.at.as_ms()))
        .collect()
}

#[test]
fn each_table_arrives_typed() {
    type P = B140xw03;
    let area = P::GENERAL.active_area.unwrap();
    assert_eq!((area.width, area.height), (Meters::um(309_399), Meters::um(173_952)));
    assert_eq!(P::GENERAL.pixel_pitch.unwrap().width, Meters::nm(226_500));
    assert_eq!((P::GENERAL.subpixels, P::VENDOR), (Some("bgr"), Some("AU Optronics")));
    assert_eq!(P::GENERAL_DIAGONAL_INCHES.typ, Some(Meters::um(354_838)));
    assert_eq!(P::MECHANICAL.weight.max, Some(Grams::g(340)));
    assert_eq!((P::OPTICAL.luminance.min, P::OPTICAL.luminance.max), (Some(Nits::new(170)), None));
    assert_eq!(P::OPTICAL.red_x.typ, Some(Ratio::thousandths(588)));
    assert_eq!(P::ABSOLUTE_MAXIMUM.vdd.min, Some(Volts::mv(-300)));
    assert_eq!(
        (P::ELECTRICAL.vdd_current.max, P::ELECTRICAL.vdd_power.max),
        (Some(Amps::ma(333)), Some(Watts::mw(900)))
    );
    assert_eq!(
        (P::BACKLIGHT.pwm.min, P::BACKLIGHT.pwm_duty.min),
        (Some(Hertz::hz(700)), Some(Percent::new(5)))
    );
    assert_eq!(P::RELIABILITY.mtbf.typ, Some(Seconds::s(30_000 * 3600)));
    assert_eq!(P::RELIABILITY.thermal_shock.min, Some(Celsius::degrees(-20)));
    assert_eq!(
        (P::INTERFACE.mapping, P::INTERFACE.clock_edge),
        (Some(Mapping::Jeida18), Some(ClockEdge::Falling))
    );
    assert_eq!(P::TIMING.horizontal.period.typ, Some(Count::new(1606)));
    let pin = |number| P::CONNECTOR.pin(number).map(|pin| (pin.function, pin.label));
    assert_eq!(
        [pin(8), pin(19), pin(41)],
        [Some(("data0_n", "Rin0-")), Some(("other", "CE_EN")), None]
    );
    assert!(P::CONNECTOR.pins().map(|pin| pin.number).eq(1..=40));
    assert_eq!(
        P::POWER.row("T9").map(|row| (row.min, row.max)),
        Some((Some(Seconds::ms(10)), Some(Seconds::ms(180))))
    );
    assert!(P::NOTES.iter().any(|note| note.block == "power" && note.text.contains("300 ms")));
    assert_eq!(P::ERRATA[0].value, "55.49 Hz");
    assert_eq!(B140xtn06::BACKLIGHT_PULL_RESISTOR.max, Some(Ohms::new(10_000)));
    assert_eq!(Lcd::ELECTRICAL.vdd_current.max, Some(Amps::ua(430)));
}

#[test]
fn the_schedule_is_the_fastest_for_the_slowest_ramp() {
    // T1 at 10 ms, then T3. T9 and T10 stay at their minimums, far from 180 ms.
    assert_eq!(
        times::<B140xw03>(B140xw03::POWER_UP),
        [("vdd", 0), ("vled", 0), ("video", 10), ("pwm", 200), ("backlight", 210)]
    );
    assert_eq!(
        times::<B140xw03>(B140xw03::POWER_DOWN),
        [("backlight", 0), ("pwm", 10), ("vled", 20), ("video", 200), ("vdd", 200)]
    );
    assert_eq!(times::<Lcd>(Lcd::POWER_UP).last(), Some(&("backlight", 260)));
    assert_eq!(B140xw03::POWER.schedule().unwrap().off_time(), Seconds::ms(510));
    assert_eq!(
        times::<Edp>(Edp::POWER_UP),
        [("vdd", 0), ("hpd", 210), ("video", 210), ("pwm", 259), ("backlight", 260)]
    );
    assert_eq!(Edp::POWER.signals()[1].kind, SignalKind::Input);
}

#[test]
fn a_per_link_table_describes_the_whole_panel() {
    assert_eq!(
        (Lcd::TIMING.clock.typ, Lcd::TIMING.horizontal.period.min),
        (Some(Hertz::mhz(110)), Some(Count::new(1680)))
    );
    let link = Lcd::TIMING.per_link(Lcd::MODE);
    let h = link.horizontal;
    assert_eq!(
        (link.clock, h.active, h.front, h.sync, h.back),
        (Hertz::khz(57_200), 800, 32, 21, 178)
    );
    assert_eq!((link.vertical, link.refresh()), (Lcd::MODE.vertical, Lcd::MODE.refresh()));
    assert_eq!(Lcd::MODES, [Lcd::MODE_NATIVE, Lcd::MODE_LOW_REFRESH]);
}

#[test]
fn of_two_limits_the_stricter_is_enforced_and_both_are_kept() {
    let temperature = B101evn07::GENERAL.operating_temperature;
    assert_eq!(
        (temperature.min, temperature.lowest()),
        (Some(Celsius::degrees(-20)), Some(Celsius::degrees(0)))
    );
    let (blanking, period) =
        (B133xw01::TIMING.vertical.blanking, B101evn07::TIMING.horizontal.period);
    assert_eq!((blanking.min, blanking.lowest()), (Some(Count::new(8)), Some(Count::new(12))));
    assert_eq!((period.min, period.lowest()), (Some(Count::new(1310)), Some(Count::new(1320))));
}

#[test]
fn assumed_rows_say_so() {
    assert_eq!(
        [B140xtn06::POWER.row("T3").unwrap().assumed, B140xtn06::POWER.row("T4").unwrap().assumed],
        [false, true]
    );
    assert_eq!((B140xtn06::ASSUMED.len(), Rgb::ASSUMED), (11, &["power.tC"][..]));
}

#[test]
fn a_typical_column_is_a_mode_and_frames_are_the_slowest_legal_ones() {
    let (h, v) = (Rgb::MODE.horizontal, Rgb::MODE.vertical);
    assert_eq!([h.front, h.sync, h.back, v.front, v.sync, v.back], [210, 20, 26, 22, 10, 13]);
    assert_eq!(Rgb::ELECTRICAL_VGL.typ, Some(Volts::v(-7)));
    // 33.3 MHz / (1056 x 525) = 60.065 Hz. Ten frames at 95 % of that take 175.25 ms.
    assert_eq!(Rgb::POWER.row("tB").unwrap().min.unwrap().as_us() / 10, 17_524);
}

#[test]
fn works_inside_a_function_and_keeps_text_as_text() {
    panel!("tests/fixtures/hostile.panel");
    assert_eq!(Hostile::MODEL, "Q\"uo\\te */ /* ??/ é 液晶 {0} %s\\");
    assert_eq!(Hostile::DATASHEET, Some("line one\nline two \u{202E}"));
    assert_eq!(Hostile::GENERAL.surface, Some("\"; #[cfg(any())] //"));
    assert_eq!(Hostile::EDID, Hostile::CONFORMANT_EDID);
}

#[test]
fn a_panel_is_known_by_more_than_its_product_code() {
    let panels = [Known::of::<B140xtn06>(), Known::of::<B140xw03>()];
    let with = |changes: &[(usize, u8)]| {
        let mut edid = B140xw03::EDID;
        for &(at, byte) in changes {
            edid[at] = byte;
        }
        Known::identify(&panels, &edid)
    };
    assert_eq!(with(&[]), Some(1));
    assert_eq!(with(&[(12, 1), (17, 25), (127, 0)]), Some(1));
    // Another revision has the same code, and 232 pixels of blanking where this one has 70.
    assert_eq!(with(&[(57, 232)]), None);
    assert_eq!([with(&[(11, 0)]), with(&[(18, 2)]), Known::identify(&panels, &[])], [None; 3]);
}
