//! Sleep, lending and lists on demand, in any order and with a failure at any write.
//! The module judges the waits from its datasheet alone.

use std::convert::Infallible;

use panel_spec::commands::{Bus, HalError, Spi4, SpiError};
use panel_spec::sequencer::{
    ActiveHigh, AlwaysOn, Asleep, AsyncSequencer, AsyncSequencerOf, Brightness, Cause, Dark,
    Failure, Hook, Off, On, Sequencer, SequencerOf,
};
use proptest::prelude::*;

use crate::draw::{RAILS, Rails, RailsWiring, bus, rails_wiring};
use crate::support::bench::poll_at_most;
use crate::support::glass::{Module, Overrun, Pin};

const FULL: Brightness = Brightness::MAX;

type Line<'a> = ActiveHigh<Pin<'a>>;
/// `backlight`, `commands`, `reset`, `vdd` and `vddio`, which is not the order of the table.
type Fields<'a> = (Line<'a>, Spi4<&'a Module, Pin<'a>>, Line<'a>, Line<'a>, Line<'a>);
type Lcd<'a, S> = SequencerOf<Rails, S, Fields<'a>, &'a Module>;

enum Any<'a> {
    Off(Lcd<'a, Off>),
    On(Lcd<'a, On>),
    Dark(Lcd<'a, Dark>),
    Asleep(Lcd<'a, Asleep>),
}

fn off(module: &Module) -> Lcd<'_, Off> {
    Sequencer::new(&Rails::PLAN, rails_wiring!(module, bus(module)), module).cold_start()
}

/// The state after a call that leads to `state`, unless it fails.
fn after<'a, T>(
    result: Result<T, Failure<Lcd<'a, Off>, Infallible>>,
    state: fn(T) -> Any<'a>,
) -> Any<'a> {
    result.map_or_else(|failure| Any::Off(failure.sequencer), state)
}

fn call(state: Any<'_>, choice: u8) -> Any<'_> {
    match (state, choice) {
        (Any::Off(off), _) => after(off.power_on(FULL), Any::On),
        (Any::On(on), 0) => after(on.power_off(), Any::Off),
        (Any::Dark(dark), 0) => after(dark.power_off(), Any::Off),
        (Any::Asleep(asleep), 0) => after(asleep.power_off(), Any::Off),
        (Any::On(on), 1) => after(on.backlight_off(), Any::Dark),
        (Any::Dark(dark), 1) => after(dark.backlight_on(FULL), Any::On),
        (Any::On(mut on), 2) => {
            let _ = on.bus_mut().send(0x2C, &[0xF8, 0]);
            Any::On(on)
        }
        (Any::Dark(mut dark), 2) => {
            let _ = dark.send(Rails::COMMANDS_NIGHT);
            Any::Dark(dark)
        }
        (Any::On(on), _) => after(on.sleep(), Any::Asleep),
        (Any::Dark(dark), _) => after(dark.sleep(), Any::Asleep),
        (Any::Asleep(asleep), _) => after(asleep.wake(FULL), Any::On),
    }
}

fn is_high(module: &Module, line: &str) -> bool {
    module.state.borrow().edges.iter().rfind(|edge| edge.1 == line).is_some_and(|edge| edge.2)
}

/// The module has no complaint, and the rows about the light hold around each change of sleep.
fn assert_safe(module: &Module) {
    let state = module.state.borrow();
    assert_eq!(state.faults, [""; 0]);
    let light = || state.edges.iter().filter(|edge| edge.1 == "backlight");
    for (at, bytes) in &state.writes {
        if bytes[..] == [0x28] {
            let before = light().rfind(|edge| edge.0 <= *at);
            assert!(before.is_none_or(|edge| !edge.2 && edge.0 + 7_000 <= *at), "{at}");
        }
        if bytes[..] == [0x29] {
            let next = light().find(|edge| edge.2 && edge.0 >= *at);
            assert!(next.is_none_or(|edge| edge.0 >= at + 20_000), "{at}");
        }
    }
}

fn failing(fail_at: usize, is_lost: bool) -> Module {
    let module = Module::new(RAILS);
    module.state.borrow_mut().fail_at = fail_at;
    module.state.borrow_mut().is_lost = is_lost;
    module
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(25),
        failure_persistence: None,
        ..ProptestConfig::with_cases(2000)
    })]

    #[test]
    fn the_type_tells_the_truth_after_any_calls(
        calls in prop::collection::vec(0..5_u8, 1..10),
        fail_at in 0..24_usize,
        is_lost: bool,
    ) {
        let module = failing(fail_at, is_lost);
        let mut state = Any::Off(off(&module));
        for choice in calls {
            state = call(state, choice);
            let seen = [is_high(&module, "vdd"), is_high(&module, "backlight")];
            match state {
                Any::Off(_) => assert_eq!(seen, [false, false]),
                Any::On(_) => assert_eq!((seen, module.is_awake()), ([true, true], true)),
                Any::Dark(_) => assert_eq!((seen, module.is_awake()), ([true, false], true)),
                Any::Asleep(_) => assert_eq!((seen, module.is_awake()), ([true, false], false)),
            }
        }
        assert_safe(&module);
    }

    #[test]
    fn a_dropped_future_loses_no_gap(
        calls in prop::collection::vec((0..5_u8, prop_oneof![1..14_usize, Just(999)]), 1..12),
        fail_at in 0..40_usize,
        is_lost: bool,
    ) {
        let module = failing(fail_at, is_lost);
        let mut lcd: AsyncSequencerOf<Rails, Fields<'_>, &Module> =
            AsyncSequencer::new(&Rails::PLAN, rails_wiring!(&module, bus(&module)), &module);
        poll_at_most(999, lcd.power_on(FULL));
        for (choice, polls) in calls {
            poll_at_most(polls, async {
                if choice == 0 {
                    lcd.power_off().await
                } else if let Some(asleep) = lcd.asleep() {
                    asleep.wake(FULL).await.map(drop)
                } else if let Some(dark) = lcd.dark() {
                    dark.sleep().await.map(drop)
                } else if let Some(mut on) = lcd.on() {
                    match choice {
                        1 => on.backlight_off().await.map(drop),
                        2 => on.send(Rails::COMMANDS_NIGHT).await,
                        _ => on.sleep().await.map(drop),
                    }
                } else {
                    lcd.power_on(FULL).await.map(drop)
                }
            });
            if lcd.on().is_some() || lcd.asleep().is_some() {
                let is_on = lcd.on().is_some();
                assert_eq!([module.is_awake(), is_high(&module, "backlight")], [is_on; 2]);
            }
        }
        assert_safe(&module);
    }
}

fn commands(module: &Module) -> Vec<(u64, u8)> {
    module.state.borrow().writes.iter().map(|(at, bytes)| (at / 1000, bytes[0])).collect()
}

#[test]
fn a_list_on_demand_is_sent_then_alone_and_a_failure_leaves_the_panel_on() {
    let module = failing(10, true);
    let mut on = off(&module).power_on(FULL).unwrap();
    on.send(Rails::COMMANDS_NIGHT).unwrap();
    // 202 ms up to `init`, its 5 ms, and 20 ms to the light.
    assert_eq!(commands(&module)[3..], [(207, 0x29), (227, 0x39), (229, 0xB3)]);
    let error = on.send(Rails::COMMANDS_NIGHT).unwrap_err();
    assert_eq!((error.command(), error.signal_name::<Rails>()), (Some(0x39), None));
    assert_eq!(commands(&module).len(), 6);
    assert!(is_high(&module, "backlight"));
}

#[test]
fn a_light_that_cannot_go_off_does_not_keep_the_panel_awake() {
    let module = Module::new(RAILS);
    let (reset, commands) = (ActiveHigh(Pin(&module, "reset")), bus(&module));
    let wiring =
        RailsWiring { vddio: AlwaysOn, vdd: AlwaysOn, backlight: AlwaysOn, reset, commands };
    let on = Sequencer::new(&Rails::PLAN, wiring, &module).power_on(FULL).unwrap();
    let asleep = on.sleep().unwrap();
    assert!(!module.is_awake());
    asleep.wake(FULL).unwrap();
    assert!(module.is_awake());
    assert_safe(&module);
}

#[test]
fn an_error_has_its_command_and_on_request_the_hals_own_error() {
    #[derive(Debug, PartialEq)]
    enum Mine {
        Bus(HalError<Overrun>),
    }

    // The third transfer is the parameter of `pixel_format`.
    let module = failing(3, false);
    let error = off(&module).power_on(FULL).unwrap_err().error;
    assert_eq!(error.cause, Cause::Spi(SpiError::Spi(embedded_hal::spi::ErrorKind::Overrun)));
    assert!(error.to_string().starts_with("`init.begin`: command 3A: SPI failed"));
    // The list was cut 5 ms after `sleep_out`, and the spec's gap is 200 ms.
    assert_eq!(commands(&module), [(202, 0x11), (207, 0x3A), (407, 0x28), (407, 0x10)]);

    let module = failing(3, false);
    let wiring = RailsWiring {
        vddio: Hook(|_| Ok::<(), Mine>(())),
        vdd: AlwaysOn,
        backlight: AlwaysOn,
        reset: ActiveHigh(Pin(&module, "reset")),
        commands: bus(&module).map_err(Mine::Bus),
    };
    let error = Sequencer::new(&Rails::PLAN, wiring, &module).power_on(FULL).unwrap_err().error;
    assert_eq!(error.command(), Some(0x3A));
    assert_eq!(error.cause, Cause::Bus(Mine::Bus(HalError::Spi(Overrun(3)))));

    let module = failing(3, false);
    let wiring = rails_wiring!(&module, bus(&module).map_err(|error| error));
    let mut lcd = AsyncSequencer::new(&Rails::PLAN, wiring, &module);
    let error = poll_at_most(999, lcd.power_on(FULL)).unwrap().unwrap_err();
    assert_eq!(error.to_string(), "`init.begin`: command 3A: the bus failed: Spi(Overrun(3))");
}
