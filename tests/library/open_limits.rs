//! What a board may do where the datasheet prints no limit, or one that follows a supply.

use panel_spec::units::{Farads, Picoseconds};
use panel_spec::{
    Amps, Axis, Controller, Hertz, Limits, Mode, Percent, Polarity, Seconds, Volts, panel,
};

panel!("tests/fixtures/sparse.panel");
panel!("tests/fixtures/minimal.panel");
panel!("specs/b140xtn06.panel");
panel!("specs/b140rw03.panel");
panel!("specs/wks43229.panel");
panel!(Sharp = "specs/lq043y1dx07.panel");

#[track_caller]
fn assert_allows(row: &Limits<Volts>, low_mv: i32, high_mv: i32) {
    let verdicts =
        [low_mv - 1, low_mv, high_mv, high_mv + 1].map(|mv| row.check(Volts::mv(mv)).is_ok());
    assert_eq!(verdicts, [false, true, true, false], "{row:?}");
}

#[test]
fn an_open_end_is_closed_by_the_rating_or_near_the_typical_value() {
    assert_allows(&Sparse::ELECTRICAL.vdd, 3000, 4500);
    assert_allows(&Sparse::BACKLIGHT.vled, 10_800, 14_000);
    assert_allows(&Sparse::BACKLIGHT.vled.widen(Percent::new(50)), 6000, 14_000);
    assert_allows(&Sparse::BACKLIGHT.pwm_high, 2000, 4000);
    // Without a rating of its own, an input has that of all logic: 0.3 V over the lowest supply.
    assert_allows(&Sparse::BACKLIGHT.enable_high, 2000, 3300);
    assert_eq!(
        [899, 900].map(|hz| Sparse::BACKLIGHT.pwm.check(Hertz::hz(hz)).is_ok()),
        [false, true]
    );
}

#[test]
fn a_relative_level_holds_at_every_supply_unless_the_board_states_its_own() {
    // VDD is 2.7 V to 3.6 V, and a high level 0.7 VDD to VDD.
    let high = Wks43229::ELECTRICAL.logic_high;
    assert_allows(&high, 2520, 2700);
    assert_allows(&high.at_supply(Volts::mv(3300)), 2310, 3300);
    assert!(high.check(Volts::mv(3300)).unwrap_err().to_string().contains("at_supply"));
    assert!(high.try_at_supply(Volts::v(5)).is_err());
    assert_allows(&Sharp::ELECTRICAL.logic_low.at_supply(Volts::mv(1800)), 0, 540);
    assert_allows(&Sharp::ELECTRICAL_OUTPUT_HIGH.at_supply(Volts::v(2)), 1600, 2000);
    assert_allows(&Sparse::ELECTRICAL.logic_high.at_supply(Volts::v(4)), 2800, 4300);
}

#[test]
fn a_supply_must_give_the_panels_current() {
    assert_eq!(
        [21, 22].map(|ma| Sparse::ELECTRICAL.check_supply(Volts::mv(3300), Amps::ma(ma)).is_ok()),
        [false, true]
    );
    assert_eq!(
        [99, 100].map(|ma| Sparse::BACKLIGHT.check_supply(Volts::v(12), Amps::ma(ma)).is_ok()),
        [false, true]
    );
    assert!(Minimal::ELECTRICAL.check_supply(Volts::mv(3300), Amps::ma(9999)).is_err());
}

#[test]
fn a_driver_must_suit_a_bare_string() {
    let suits = |ma, low, high| {
        Wks43229::BACKLIGHT.check_led_driver(Amps::ma(ma), Volts::mv(low), Volts::mv(high)).is_ok()
    };
    assert!(suits(40, 14_500, 16_500));
    assert_eq!(
        [suits(41, 5000, 30_000), suits(40, 14_501, 30_000), suits(40, 5000, 16_499)],
        [false; 3]
    );
}

#[test]
fn small_units_and_further_connectors_arrive_typed() {
    assert_eq!(
        (Sparse::ELECTRICAL_SKEW.max, Sparse::ELECTRICAL_COUPLING.min),
        (Some(Picoseconds::new(150)), Some(Farads::nf(80)))
    );
    assert_eq!(Sharp::TIMING_CLOCK_PERIOD.typ, Some(Picoseconds::new(40_680)));
    assert_eq!(
        [Wks43229::CONNECTOR.pin(6), Wks43229::CONNECTOR_TOUCH.pin(3)]
            .map(|pin| pin.unwrap().function),
        ["red1", "scl"]
    );
}

#[test]
fn a_mode_keeps_the_syncs_that_the_panel_reads_and_the_blanking_that_it_is_known_to_take() {
    let refused = |change: fn(&mut Mode)| {
        let mut mode = Sparse::MODE;
        change(&mut mode);
        Sparse::TIMING.check(mode).unwrap_err().limit()
    };
    assert_eq!(refused(|mode| mode.vertical.polarity = Polarity::Positive), "v_polarity");
    assert_eq!(refused(|mode| mode.horizontal.back += 1), "h_back");
    let mut short = Minimal::MODE;
    short.horizontal.front -= 1;
    assert_eq!(Minimal::TIMING.check(short).unwrap_err().limit(), "h_blanking");
    assert!(Minimal::TIMING.widen(Percent::new(5)).check(short).is_ok());
}

#[test]
fn fit_keeps_the_picture_in_place_the_porches_when_close_and_every_sum() {
    let Mode { horizontal: h, vertical: v, .. } = Sparse::TIMING.fit(Hertz::mhz(7));
    assert_eq!([h.sync, h.back, v.sync, v.back], [30, 38, 3, 15]);
    assert_eq!(B140rw03::TIMING.fit(Hertz::khz(114_400)), B140rw03::MODE);
    let slow = B140xtn06::TIMING.fit_to(&Controller::new(Hertz::mhz(80)).refresh(Hertz::hz(57)));
    assert!(slow.horizontal.total() * slow.vertical.total() * 60 <= 80_000_000);
    for khz in (22_400..29_000).step_by(300) {
        let h = Sharp::TIMING.fit_to(&Controller::new(Hertz::khz(khz)).max_h_back(9)).horizontal;
        assert!((19..=83).contains(&(h.sync + h.back)), "{h:?}");
    }
}

#[test]
fn a_board_can_accept_one_printed_limit() {
    let slow = Hertz::mhz(5);
    assert!(Sparse::TIMING.widen(Percent::new(50)).try_fit(slow).is_err());
    let accepted = Sharp::TIMING
        .paced_by(&Sharp::POWER.tune().refresh(Hertz::hz(43), Hertz::hz(65)))
        .accept_clock(Hertz::mhz(18), "tested")
        .accept_refresh(Hertz::hz(43), "tested");
    assert_eq!(accepted.fit(Hertz::mhz(18)).clock, Hertz::mhz(18));
    assert!(accepted.try_fit(Hertz::khz(17_999)).is_err());
}

#[test]
fn frames_are_the_slowest_that_the_board_may_use() {
    // 6.4 MHz / (408 x 262) is 59.871 Hz. Ten frames at 95 % of that take 175.81 ms.
    assert_eq!(Sparse::POWER.row("T1").unwrap().max.unwrap().as_us() / 10, 17_581);
    let host = Controller::new(Hertz::mhz(6)).refresh(Hertz::hz(50));
    let wide = Sparse::TIMING.widen(Percent::new(20));
    assert!(wide.fit_to(&host).refresh() > Hertz::hz(56));
    let tuning = Sparse::POWER
        .tune()
        .rise("vled", Seconds::ms(1), Seconds::ms(2))
        .refresh(Hertz::hz(50), Hertz::hz(60));
    assert_eq!(wide.paced_by(&tuning).fit_to(&host).refresh(), Hertz::hz(50));
    assert_eq!(tuning.schedule().unwrap().up().last().unwrap().at, Seconds::ms(200));
}

#[test]
fn a_ramp_without_a_maximum_needs_the_boards() {
    assert!(
        SparsePlan::try_new(&Sparse::POWER.tune()).unwrap_err().to_string().contains("tune().rise")
    );
    assert!(
        SparsePlan::try_new(&Sparse::POWER.tune().rise("vled", Seconds::ms(1), Seconds::ms(9)))
            .is_ok()
    );
}

#[test]
fn a_register_that_overflows_is_named() {
    let mode = |sync, front| {
        Mode::new(
            Hertz::mhz(65),
            Axis::new(1024, front, sync, 160, Polarity::Negative),
            Axis::new(768, 3, 6, 29, Polarity::Negative),
        )
    };
    assert_eq!(
        [128, 129].map(|sync| mode(sync, 24).try_esp_dpi().err().map(|refused| refused.limit())),
        [None, Some("hsync_width")]
    );
    assert_eq!(
        [2812, 2813].map(|front| mode(100, front).try_ltdc().err().map(|refused| refused.limit())),
        [None, Some("totalw")]
    );
}
