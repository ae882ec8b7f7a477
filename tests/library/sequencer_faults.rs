//! The sequencer on random tables, with every call in every order and a failure at every write.
//! The bench judges the edges from the table alone.

use crate::support::bench::{Bench, Wire, poll_at_most};
use panel_spec::panel;
use panel_spec::power::{Edge, Power, Row};
use panel_spec::sequencer::{
    ActiveHigh, AlwaysOn, AsyncSequencer, Brightness, Cause, Hook, InvertedPwm, NotConnected, Pwm,
    Sense, Sequencer,
};
use proptest::prelude::*;

panel!(Lcd = "tests/fixtures/signals.panel");

const FULL: Brightness = Brightness::MAX;
const OUTPUTS: [&str; 5] = ["vdd", "video", "vled", "pwm", "backlight"];

/// Two signals by their places in an order, the kind of row, its minimum, and the room above that.
type Choice = (usize, usize, u8, i64, Option<i64>);

/// A table with the fixture's signals, whose rows agree with one order up and one down.
fn table(orders: &[Vec<&str>; 2], choices: &[Choice]) -> Power<'static> {
    let event = |name: &str, edge| (Lcd::POWER.signal(name).unwrap(), edge);
    let row = |from, to, min: i64, max: Option<i64>| {
        Row::new("", from, to, [Some(min * 1_000_000), None, max.map(|max| max * 1_000_000)], false)
    };
    let mut rows = vec![
        row(event("vdd", Edge::Rising), event("vdd", Edge::On), 1, Some(5)),
        row(event("vled", Edge::Falling), event("vled", Edge::Off), 0, Some(7)),
        row(event("vdd", Edge::On), event("hpd", Edge::On), 0, Some(9)),
        row(event("vdd", Edge::On), event("pgood", Edge::On), 0, Some(3)),
    ];
    for &(a, b, kind, min, room) in choices {
        let (order, from, to) = [
            (0, Edge::On, Edge::Rising),
            (1, Edge::Off, Edge::Falling),
            (0, Edge::Off, Edge::Rising),
            (1, Edge::On, Edge::Falling),
        ][usize::from(kind % 4)];
        let [first, second] = [a.min(b), a.max(b)].map(|place| orders[order][place]);
        if first != second || kind % 4 > 1 {
            rows.push(row(
                event(first, from),
                event(second, to),
                min,
                room.filter(|_| kind % 4 < 2).map(|room| min + room),
            ));
        }
    }
    for (i, row) in rows.iter_mut().enumerate() {
        row.label = format!("row {i}").leak();
    }
    Power::new(Lcd::MODEL, Lcd::POWER.signals(), rows.leak())
}

/// Makes four calls, each chosen by a digit of `calls`, and judges each. Returns the number of writes.
fn run(table: &Power<'static>, plan: &'static LcdPlan, calls: usize, bench: &Bench) -> usize {
    let [vdd, video, vled, backlight] =
        ["vdd", "video", "vled", "backlight"].map(|name| ActiveHigh(Wire(bench, name)));
    let wiring = LcdWiring {
        vdd,
        video,
        vled,
        backlight,
        pwm: Pwm(Wire(bench, "pwm")),
        hpd: NotConnected,
        pgood: NotConnected,
    };
    let mut sequencer = AsyncSequencer::with_clock(plan, wiring, bench, bench);
    for call in [1, 3, 9, 27].map(|place| calls / place % 3) {
        bench.pass(3000);
        bench.earlier.set(bench.edges.borrow().len());
        let lit = || OUTPUTS.iter().filter(|name| bench.is_on(name)).count();
        let (result, wanted) = poll_at_most(999, async {
            match call {
                0 => (sequencer.power_off().await, 0..=0),
                1 if sequencer.on().is_some() => {
                    (sequencer.on().unwrap().backlight_off().await.map(drop), 2..=4)
                }
                1 if sequencer.dark().is_some() => {
                    (sequencer.dark().unwrap().backlight_on(FULL).await.map(drop), 5..=5)
                }
                _ => (sequencer.power_on(FULL).await.map(drop), 5..=5),
            }
        })
        .unwrap();
        let context = || {
            format!(
                "calls {calls}, failure {}, {result:?}\n{:?}\n{:#?}",
                bench.fail_at.get(),
                bench.edges,
                table.rows()
            )
        };
        // After a failed write nobody knows when its signal moved, so no maximum can be kept from it.
        bench.ignores_maximums.set(result.is_err());
        // Only a write that leaves its signal on can excuse a broken row, and then the call must say so.
        if result.is_ok()
            || !bench.sticks.get()
            || (lit() == 0
                && call == 2
                && bench.edges.borrow().get(bench.earlier.get()).is_none_or(|edge| edge.2))
        {
            assert_eq!(bench.broken_rows(table), [""; 0], "{}", context());
        }
        assert!(
            if result.is_ok() {
                wanted.contains(&lit())
            } else {
                lit() <= usize::from(bench.sticks.get())
            },
            "{}",
            context()
        );
    }
    bench.switches.get()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, max_shrink_iters: 0, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_call_that_succeeds_breaks_a_row_or_leaves_a_signal_wrong(
        up in Just(OUTPUTS.to_vec()).prop_shuffle(),
        down in Just(OUTPUTS.to_vec()).prop_shuffle(),
        choices in prop::collection::vec((0..5_usize, 0..5_usize, 0..6_u8, 0..60_i64, prop::option::weighted(0.3, 20..300_i64)), 3..14),
    ) {
        let table = table(&[up, down], &choices);
        let Ok(plan) = LcdPlan::try_new(&table.tune()) else { return Err(TestCaseError::reject("no schedule")) };
        let plan = Box::leak(Box::new(plan));
        for calls in 0..81 {
            for write in 1..=run(&table, plan, calls, &Bench::default()) {
                for sticks in [false, true] {
                    run(&table, plan, calls, &Bench { fail_at: write.into(), sticks: sticks.into(), ..Bench::default() });
                }
            }
        }
    }
}

fn pins(bench: &Bench) -> [ActiveHigh<Wire<'_>>; 5] {
    OUTPUTS.map(|name| ActiveHigh(Wire(bench, name)))
}

#[test]
fn a_pin_that_keeps_its_level_stays_on_until_a_write_succeeds() {
    // Five writes switch on. The fourth of those that switch off is `vdd`'s.
    let bench = Bench { fail_at: 9.into(), sticks: true.into(), ..Bench::default() };
    let [vdd, video, vled, pwm, backlight] = pins(&bench);
    let wiring =
        LcdWiring { vdd, video, vled, pwm, backlight, hpd: NotConnected, pgood: NotConnected };
    let failure =
        Sequencer::new(&Lcd::PLAN, wiring, &bench).power_on(FULL).unwrap().power_off().unwrap_err();
    assert!(failure.to_string().starts_with("`vdd`: the pin failed") && bench.is_on("vdd"));
    failure.sequencer.power_off().unwrap();
    assert!(bench.is_all_off());
}

#[test]
fn the_dark_waits_for_its_rows_and_leaves_on_what_may_not_go_off() {
    let bench = Bench::default();
    let [vdd, video, vled, pwm, backlight] = pins(&bench);
    let wiring =
        LcdWiring { vdd, video, vled, pwm, backlight, hpd: NotConnected, pgood: NotConnected };
    let mut on = Sequencer::new(&Lcd::PLAN, wiring, &bench).power_on(FULL).unwrap();
    assert_eq!(on.set_brightness(FULL).unwrap_err().cause, Cause::NothingDims);
    on.backlight_off().unwrap();
    assert_eq!(
        (bench.times("backlight")[1] - bench.times("video")[0], bench.is_on("vled")),
        (500, true)
    );
}

#[test]
fn each_wired_input_is_read() {
    let (bench, dead) = (Bench::default(), Bench::default());
    let [vdd, video, vled, pwm, backlight] = pins(&bench);
    let wiring = LcdWiring {
        vdd,
        video,
        vled,
        pwm,
        backlight,
        hpd: Sense(Wire(&bench, "hpd")),
        pgood: Sense(Wire(&dead, "pgood")),
    };
    let failure = Sequencer::new(&Lcd::PLAN, wiring, &bench).power_on(FULL).unwrap_err();
    assert_eq!((failure.error.signal_name::<Lcd>(), bench.times("video")), (Some("pgood"), vec![]));
}

#[test]
fn the_enable_dims_without_a_pwm_and_a_rail_is_never_chopped() {
    let (bench, rail) = (Bench::default(), Bench::default());
    let [vdd, video, ..] = pins(&bench);
    let wiring = LcdWiring {
        vdd,
        video,
        vled: Pwm(Wire(&rail, "vled")),
        pwm: AlwaysOn,
        backlight: InvertedPwm(Wire(&bench, "backlight")),
        hpd: NotConnected,
        pgood: NotConnected,
    };
    let mut on = Sequencer::new(&Lcd::PLAN, wiring, &bench).power_on(Brightness::MIN).unwrap();
    assert_eq!((bench.duty.get(), rail.duty.get()), (254, 255));
    on.set_brightness(FULL).unwrap();
    assert_eq!(bench.duty.get(), 0);
    on.power_off().unwrap();
    assert_eq!((bench.duty.get(), rail.duty.get()), (255, 0));
}

#[test]
fn a_maximum_is_judged_across_an_input_but_not_from_a_supply_that_is_always_on() {
    let bench = Bench::default();
    let slow = |on| {
        bench.pass(200_000);
        bench.switch("video", on)
    };
    let [vdd, _, vled, pwm, backlight] = pins(&bench);
    let wiring = LcdWiring {
        vdd,
        video: Hook(slow),
        vled,
        pwm,
        backlight,
        hpd: Sense(Wire(&bench, "hpd")),
        pgood: NotConnected,
    };
    let failure =
        Sequencer::with_clock(&Lcd::PLAN, wiring, &bench, &bench).power_on(FULL).unwrap_err();
    assert_eq!(failure.error.cause, Cause::Late("F"));
    let [_, _, vled, pwm, backlight] = pins(&bench);
    let wiring = LcdWiring {
        vdd: AlwaysOn,
        video: Hook(slow),
        vled,
        pwm,
        backlight,
        hpd: NotConnected,
        pgood: NotConnected,
    };
    Sequencer::with_clock(&Lcd::PLAN, wiring, &bench, &bench).power_on(FULL).unwrap();
}
