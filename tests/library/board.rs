//! Board checks at run time, and fitting a mode.

use panel_spec::{
    Axis, CheckedMode, Controller, Hertz, Mode, Percent, Polarity, Timing, Volts, panel,
};
use proptest::prelude::*;

panel!("specs/b140xw03.panel");
panel!("specs/b133xw01.panel");
panel!("specs/b101evn07.panel");
panel!("specs/b140rw03.panel");
panel!("tests/fixtures/rgb.panel");
panel!("tests/fixtures/minimal.panel");

#[test]
fn limits_include_their_ends() {
    let vdd = B140xw03::ELECTRICAL.vdd;
    assert_eq!(
        [2999, 3000, 3600, 3601].map(|mv| vdd.check(Volts::mv(mv)).is_ok()),
        [false, true, true, false]
    );
    let violation = vdd.check(Volts::v(5)).unwrap_err();
    assert_eq!((violation.panel(), violation.limit()), ("B140XW03 V2", "vdd"));
    assert_eq!(violation.to_string(), "B140XW03 V2: vdd is 5 V, but must be 3 V to 3.6 V");
    // 3.3 V less 9.1 % is 2.9997 V.
    assert_eq!(
        [90_000, 91_000].map(|ppm| vdd.check_tolerance(Volts::mv(3300), Percent::ppm(ppm)).is_ok()),
        [true, false]
    );
    assert_eq!(
        [10, 11].map(|percent| Rgb::ELECTRICAL_VGL
            .check_tolerance(Volts::v(-7), Percent::new(percent))
            .is_ok()),
        [true, false]
    );
}

#[test]
fn a_missing_limit_is_unknown() {
    let refused = Minimal::ELECTRICAL.vdd.check(Volts::mv(3300)).unwrap_err();
    assert_eq!(refused.to_string(), "Minimal 7: vdd is 3.3 V, but the spec gives no limit for it");
    // The datasheet uses 69.3 MHz and 72 MHz, so 65.835 to 75.6 MHz pass.
    let fits = |khz| B140xw03::TIMING.try_fit(Hertz::khz(khz)).is_ok();
    assert_eq!([65_834, 65_835, 75_600, 75_601].map(fits), [false, true, true, false]);
    let fast = B140xw03::TIMING.widen(Percent::new(12)).fit(Hertz::mhz(80));
    assert!(CheckedMode::<B140xw03>::check(fast).unwrap_err().to_string().contains("widen"));
    assert_eq!(CheckedMode::<B140xw03>::check_widened(fast, Percent::new(12)).unwrap().get(), fast);
    assert!(B133xw01::TIMING.widen(Percent::new(50)).try_fit(Hertz::mhz(81)).is_err());
}

#[test]
fn fit_keeps_a_controllers_limits_or_names_the_one_in_the_way() {
    let host = Controller::new(Hertz::mhz(70));
    let h = B140xw03::TIMING.fit_to(&host.h_multiple(2).max_h_sync(8).max_h_front(20)).horizontal;
    assert!(
        [h.active, h.front, h.sync, h.back].iter().all(|n| n % 2 == 0)
            && h.sync <= 8
            && h.front <= 20,
        "{h:?}"
    );
    let limit = |host: Controller| B140xw03::TIMING.try_fit_to(&host).unwrap_err().limit();
    assert_eq!(limit(host.h_multiple(4)), "h_active");
    assert_eq!(limit(host.max_h_total(1395)), "h_period");
    assert_eq!(limit(host.max_v_front(2).max_v_sync(2).max_v_back(3)), "v_blanking");
    assert_eq!(limit(host.max_h_total(1396).max_v_total(776)), "refresh");
    assert_eq!(limit(host.max_v_sync(0)), "v_sync");
}

#[test]
fn derived_porches_are_more_than_one_even_at_the_shortest_blanking() {
    let mode = B101evn07::TIMING.fit_to(&Controller::new(Hertz::mhz(64)).max_v_total(808));
    for axis in [mode.horizontal, mode.vertical] {
        assert!(axis.front > 1 && axis.sync > 1 && axis.back > 1, "{axis:?}");
    }
}

#[test]
fn controller_forms_count_from_the_start_of_sync() {
    // Across: 41 - 1, then + 13, + 480 and + 32. Down: 10 - 1, then + 2, + 272 and + 2.
    let (h, v) = (
        Axis::new(480, 32, 41, 13, Polarity::Negative),
        Axis::new(272, 2, 10, 2, Polarity::Negative),
    );
    let mode = Mode::new(Hertz::khz(9600), h, v);
    let l = mode.ltdc().unwrap();
    assert_eq!(
        [l.hsw, l.vsh, l.ahbp, l.avbp, l.aaw, l.aah, l.totalw, l.totalh],
        [40, 9, 53, 11, 533, 283, 565, 285]
    );
    let e = mode.esp_dpi();
    assert_eq!(
        [e.horizontal_total_width, e.horizontal_blank_front_porch, e.hsync_width],
        [566, 54, 41]
    );
    assert_eq!(
        [e.vertical_total_height, e.vertical_blank_front_porch, e.vsync_width],
        [286, 12, 10]
    );
}

/// A panel's limits, typed in again from its datasheet: totals across and down, and refresh in mHz.
type Table = (Timing, [i64; 2], [i64; 2], [i64; 2]);

static TABLES: [Table; 4] = [
    (B140xw03::TIMING, [1396, 2047], [776, 1023], [57_000, 63_102]),
    (B133xw01::TIMING, [1426, 2086], [780, 968], [50_000, 63_021]),
    (B101evn07::TIMING, [1320, 2047], [808, 1023], [57_000, 63_199]),
    (Rgb::TIMING, [862, 1200], [510, 650], [57_062, 63_068]),
];

const OWN: [Mode; 4] = [B140xw03::MODE, B133xw01::MODE, B101evn07::MODE, Rgb::MODE];

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn fit_is_as_close_as_trying_every_frame(table in 0..4_usize, share in 0..=100_i64, wanted in 45_000..70_000_u32, even: bool, cut in 0..600_u16) {
        let (timing, across, down, rates) = TABLES[table];
        let (low, high) = (timing.allowed_clock().lowest().unwrap().as_khz(), timing.allowed_clock().highest().unwrap().as_khz());
        let clock = Hertz::khz((low + (high - low) * share / 100).try_into().unwrap());
        let longest = u16::try_from(across[1]).unwrap() - cut;
        let host = Controller::new(clock).refresh(Hertz::millihertz(wanted)).h_multiple(1 + u16::from(even)).max_h_total(longest);
        let frames = (across[0]..=longest.into()).filter(|h| !even || h % 2 == 0).flat_map(|h| (down[0]..=down[1]).map(move |v| h * v));
        let legal = frames.map(|pixels| (clock.as_millihertz() + pixels / 2) / pixels).filter(|rate| (rates[0]..=rates[1]).contains(rate));
        let best = legal.map(|rate| (rate - i64::from(wanted)).abs()).min();
        let found = timing.try_fit_to(&host).ok();
        let error = found.map(|mode| (mode.refresh().as_millihertz() - i64::from(wanted)).abs());
        // The datasheet's own porches are kept while they are within 0.5 %.
        let is_kept = found.is_some_and(|mode| OWN.iter().any(|own| (own.horizontal, own.vertical) == (mode.horizontal, mode.vertical)));
        prop_assert!(error == best || (is_kept && error <= best.map(|best| best + 63_199 / 200)), "{error:?} {best:?}");
        prop_assert!(found.is_none_or(|mode| timing.check(mode).is_ok() && mode.horizontal.total() <= longest.into()));
    }

    #[test]
    fn no_input_overflows(khz: u32, wanted: u32, n: [u16; 8], ppm: u32) {
        let host = Controller::new(Hertz::khz(khz)).refresh(Hertz::mhz(wanted)).h_multiple(n[0]).max_h_back(n[1]).max_v_total(n[2]);
        let [h, v] = [0, 4].map(|i| Axis::new(n[i], n[i + 1], n[i + 2], n[i + 3], Polarity::Positive));
        let mode = Mode::new(Hertz::mhz(khz), h, v);
        for timing in [B140rw03::TIMING, Minimal::TIMING].map(|timing| timing.widen(Percent::new(ppm))) {
            for host in [host, Controller::new(Hertz::mhz(khz)), Controller::new(Hertz::hz(0))] {
                prop_assert!(timing.try_fit_to(&host).ok().is_none_or(|mode| timing.check(mode).is_ok()));
            }
            prop_assert!(timing.check(mode).is_err() && mode.refresh() <= mode.line_rate());
        }
        prop_assert!(B140xw03::BACKLIGHT.pwm.check_tolerance(Hertz::mhz(khz), Percent::new(ppm)).is_err());
    }
}
