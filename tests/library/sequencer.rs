//! The sequencers on a virtual clock. Their edges are judged against the tables' rows.

use crate::support::bench::{Bench, Broken, Wire, pause, poll_at_most};
use panel_spec::sequencer::{
    ActiveHigh, ActiveLow, AlwaysOn, AsyncHook, AsyncSequencer, Brightness, Cause, Hook,
    NotConnected, Pwm, Sense, Sequencer,
};
use panel_spec::{Seconds, panel};

const FULL: Brightness = Brightness::MAX;
const NONE: [&str; 0] = [];

macro_rules! wiring {
    ($wiring:ident, $bench:ident) => {
        wiring!($wiring, $bench, Hook(|on| $bench.switch("video", on)))
    };
    ($wiring:ident, $bench:ident, $video:expr) => {
        $wiring {
            vdd: ActiveHigh(Wire(&$bench, "vdd")),
            video: $video,
            vled: ActiveLow(Wire(&$bench, "/vled")),
            pwm: Pwm(Wire(&$bench, "pwm")),
            backlight: ActiveHigh(Wire(&$bench, "backlight")),
        }
    };
}

macro_rules! every_panel {
    ($($module:ident $path:literal $lit_at:literal)*) => {$(
        mod $module {
            use super::*;

            panel!(Lcd = $path);

            #[test]
            fn two_cycles_keep_every_row_when_delays_run_long() {
                for overrun in [0, 3000] {
                    let bench = Bench { overrun: overrun.into(), ..Bench::default() };
                    let off = Sequencer::new(&Lcd::PLAN, wiring!(LcdWiring, bench), &bench).cold_start();
                    let dark = off.power_on(FULL).unwrap().power_off().unwrap().power_on(FULL).unwrap().backlight_off().unwrap();
                    assert!(bench.is_on("video") && !bench.is_on("backlight") && !bench.is_on("vled"));
                    dark.backlight_on(FULL).unwrap().power_off().unwrap();
                    assert_eq!(bench.broken_rows(&Lcd::POWER), NONE);
                    assert_eq!((bench.times("backlight").len(), bench.times("vdd").len()), (6, 4));
                    assert!(overrun > 0 || bench.times("backlight")[0] == $lit_at);
                }
            }

            #[test]
            fn a_failure_at_any_step_ends_safely_off() {
                for step in 1..=10 {
                    let bench = Bench { fail_at: step.into(), ..Bench::default() };
                    let off = Sequencer::with_clock(&Lcd::PLAN, wiring!(LcdWiring, bench), &bench, &bench);
                    let failure = off.power_on(FULL).and_then(Sequencer::power_off).err().unwrap();
                    let signal = failure.error.signal_name::<Lcd>().unwrap();
                    assert_eq!(signal, bench.edges.borrow()[step - 1].1);
                    assert_eq!(failure.error.cause == Cause::Hook(Broken), signal == "video");
                    assert!(bench.is_all_off());
                    assert_eq!(bench.edges.borrow().last().unwrap().1, "vdd");
                    failure.sequencer.power_on(FULL).unwrap().power_off().unwrap().release();
                    assert_eq!(bench.broken_rows(&Lcd::POWER), NONE, "step {step}");
                }
            }

            #[test]
            fn async_makes_the_same_edges_with_a_failure_at_any_step() {
                for step in 0..=10 {
                    let [one, two] = [0, 1].map(|_| Bench { fail_at: step.into(), ..Bench::default() });
                    let blocking = Sequencer::new(&Lcd::PLAN, wiring!(LcdWiring, one), &one).power_on(FULL).and_then(Sequencer::power_off);
                    let mut sequencer = AsyncSequencer::new(&Lcd::PLAN, wiring!(LcdWiring, two), &two);
                    let result = poll_at_most(99, async { sequencer.power_on(FULL).await?.power_off().await });
                    assert_eq!(result.unwrap().err(), blocking.err().map(|failure| failure.error));
                    assert_eq!(one.edges, two.edges);
                }
            }

            #[test]
            fn a_dropped_future_leaves_a_panel_that_can_be_switched_off() {
                for polls in 1..16 {
                    let bench = Bench::default();
                    let video = AsyncHook(async |on| {
                        bench.switch("video", on)?;
                        pause().await;
                        Ok::<(), Broken>(())
                    });
                    let mut sequencer = AsyncSequencer::with_clock(&Lcd::PLAN, wiring!(LcdWiring, bench, video), &bench, &bench);
                    poll_at_most(polls, async { sequencer.power_on(FULL).await?.backlight_off().await?.backlight_on(FULL).await?.power_off().await });
                    if polls % 2 == 0 {
                        poll_at_most(99, sequencer.power_on(FULL)).unwrap().unwrap();
                    }
                    poll_at_most(99, sequencer.power_off()).unwrap().unwrap();
                    assert!(bench.is_all_off());
                    assert_eq!(bench.broken_rows(&Lcd::POWER), NONE, "{polls} polls");
                }
            }
        }
    )*};
}

every_panel! {
    b140xw03 "specs/b140xw03.panel" 210
    b133xw01 "specs/b133xw01.panel" 210
    b101evn07 "specs/b101evn07.panel" 210
    b140rw03 "specs/b140rw03.panel" 260
    b140xtn06 "specs/b140xtn06.panel" 210
}

panel!(Lcd = "specs/b140xw03.panel");
panel!("tests/fixtures/edp.panel");
panel!("tests/fixtures/rgb.panel");

#[test]
fn the_judge_finds_broken_rows() {
    let edges = [
        (0, "vdd", true),
        (0, "vled", true),
        (60_000, "video", true),
        (70_000, "backlight", true),
        (80_000, "pwm", true),
    ];
    let bench = Bench { edges: edges.to_vec().into(), ..Bench::default() };
    assert_eq!(bench.broken_rows(&Lcd::POWER), ["T2", "T3", "T9"]);
}

#[test]
fn the_off_time_is_waited_after_a_reset_and_only_what_remains_of_it_with_a_clock() {
    let bench = Bench::default();
    let off = Sequencer::with_clock(&Lcd::PLAN, wiring!(LcdWiring, bench), &bench, &bench)
        .power_on(FULL)
        .unwrap()
        .power_off()
        .unwrap();
    bench.pass(100_000);
    let off = off.power_on(FULL).unwrap().power_off().unwrap();
    bench.pass(600_000);
    off.power_on(FULL).unwrap();
    // T6 and T7 are 510 ms together, and a cycle is on for 410 ms.
    assert_eq!(bench.times("vdd"), [510, 920, 1430, 1840, 2440]);
}

#[test]
fn a_slow_hook_delays_what_follows_and_a_clock_reports_the_missed_maximum() {
    for (takes, late) in [(40_000, false), (41_000, true)] {
        let bench = Bench::default();
        let video = Hook(|on| {
            bench.pass(if on { takes } else { 0 });
            bench.switch("video", on)
        });
        let result =
            Sequencer::with_clock(&Lcd::PLAN, wiring!(LcdWiring, bench, video), &bench, &bench)
                .cold_start()
                .power_on(FULL);
        // Video starts 10 ms after vdd. With the fastest ramp, T2 ends at 50.5 ms.
        assert_eq!(
            result.err().map(|failure| failure.error.cause),
            late.then_some(Cause::Late("T2"))
        );
        assert_eq!(
            (bench.times("backlight"), bench.is_all_off()),
            if late { (vec![], true) } else { (vec![250], false) }
        );
    }
}

#[test]
fn a_board_can_state_its_ramps_and_lengthen_a_wait() {
    static PLAN: LcdPlan = LcdPlan::new(
        &Lcd::POWER
            .tune()
            .rise("vdd", Seconds::ms(1), Seconds::ms(2))
            .fall("vdd", Seconds::ms(0), Seconds::ms(4))
            .lengthen("T7", Seconds::ms(1300)),
    );
    let bench = Bench::default();
    Sequencer::new(&PLAN, wiring!(LcdWiring, bench), &bench)
        .cold_start()
        .power_on(FULL)
        .unwrap()
        .power_off()
        .unwrap()
        .power_on(FULL)
        .unwrap();
    assert_eq!((bench.times("backlight")[0], bench.times("vdd")), (202, vec![0, 402, 1706]));
}

#[test]
fn brightness_stays_inside_the_legal_duty() {
    let bench = Bench::default();
    let mut on = Sequencer::new(&Lcd::PLAN, wiring!(LcdWiring, bench, AlwaysOn), &bench)
        .power_on(Brightness::MIN)
        .unwrap();
    // 5 % of 255 is 12.75.
    assert_eq!(bench.duty.get(), 13);
    for (percent, duty) in [(0, 13), (50, 133), (100, 255)] {
        on.set_brightness(Brightness::percent(percent).unwrap()).unwrap();
        assert_eq!(bench.duty.get(), duty);
    }
    assert_eq!(Brightness::percent(101), None);
}

#[test]
fn hpd_is_waited_for_or_its_longest_delay_is() {
    macro_rules! start {
        ($bench:ident, $hpd:expr) => {{
            let [vdd, video, backlight] =
                ["vdd", "video", "backlight"].map(|name| ActiveHigh(Wire(&$bench, name)));
            let wiring =
                EdpWiring { vdd, video, backlight, pwm: Pwm(Wire(&$bench, "pwm")), hpd: $hpd };
            let result = Sequencer::new(&Edp::PLAN, wiring, &$bench)
                .cold_start()
                .power_on(FULL)
                .and_then(Sequencer::power_off);
            assert_eq!($bench.broken_rows(&Edp::POWER), NONE);
            (
                result.err().map(|failure| failure.error.cause),
                $bench.times("video").first().copied(),
            )
        }};
    }
    // A level seen while the supply still ramps is not trusted.
    for (after, expected) in [
        (0, (None, Some(10))),
        (80_000, (None, Some(80))),
        (210_000, (None, Some(210))),
        (211_000, (Some(Cause::NoResponse), None)),
    ] {
        let bench = Bench { hpd_after: after.into(), ..Bench::default() };
        assert_eq!(start!(bench, Sense(Wire(&bench, "hpd"))), expected);
        assert!(bench.is_all_off());
    }
    let bench = Bench::default();
    assert_eq!(start!(bench, NotConnected), (None, Some(210)));
}

#[test]
fn any_specs_signals_are_sequenced() {
    let bench = Bench::default();
    let [vdd, reset, vgl, vgh, video, backlight] =
        ["vdd", "reset", "vgl", "vgh", "video", "backlight"]
            .map(|name| ActiveHigh(Wire(&bench, name)));
    Sequencer::new(&Rgb::PLAN, RgbWiring { reset, vdd, vgl, vgh, video, backlight }, &bench)
        .power_on(FULL)
        .unwrap()
        .power_off()
        .unwrap();
    let order: Vec<_> = bench.edges.borrow().iter().map(|edge| edge.1).collect();
    assert_eq!(
        order.join(" "),
        "vdd reset vgl vgh video backlight backlight video vgh vgl reset vdd"
    );
    assert_eq!((bench.broken_rows(&Rgb::POWER), bench.times("vdd")[0]), (vec![], 1000));
}
