//! Schedules for random tables, judged row by row and against a search of every possibility.

use panel_core::power::{Edge, Power, Row, Signal, SignalKind};
use proptest::prelude::*;

const MS: i64 = 1_000_000;

/// From, whether from the end of its ramp, to, the same, the minimum and any room above it.
type Wait = (u8, bool, u8, bool, i64, Option<i64>);

/// Whether switching three rails at `times` keeps `waits` at both ends of every ramp, all in ms.
fn keeps(times: [i64; 3], ramps: [(i64, i64); 3], waits: &[Wait]) -> bool {
    waits.iter().all(|&(from, from_end, to, to_end, min, room)| {
        let ends = |rail: u8, at_end: bool| {
            let (start, (fastest, spread)) = (times[usize::from(rail)], ramps[usize::from(rail)]);
            if at_end { [start + fastest, start + fastest + spread] } else { [start; 2] }
        };
        ends(from, from_end).iter().all(|a| {
            ends(to, to_end)
                .iter()
                .all(|b| b - a >= min && room.is_none_or(|room| b - a <= min + room))
        })
    })
}

#[test]
fn a_limit_between_two_microseconds_is_rounded_to_its_safe_side() {
    let signals = ["a", "b"].map(|name| Signal::new(name, SignalKind::Line));
    // The microseconds from `a` to `b` in the fastest schedule.
    let gap = |min: i64, max: i64| {
        let rows =
            [Row::new("", (0, Edge::On), (1, Edge::On), [Some(min), None, Some(max)], false)];
        let schedule = Power::new("", &signals, &rows).schedule().ok()?;
        let at = |signal| schedule.up().iter().find(|step| step.signal == signal).unwrap().at;
        Some(at(1).as_us() - at(0).as_us())
    };
    assert_eq!(gap(1000, 9000), Some(1));
    assert_eq!(gap(1001, 9000), Some(2));
    assert_eq!(gap(-9000, -1), Some(-1));
    assert_eq!(gap(-9000, -1000), Some(-1));
    assert_eq!(gap(-9000, -1001), Some(-2));
    // No whole microsecond lies within these.
    assert_eq!(gap(1001, 1999), None);
    assert_eq!(gap(-1999, -1001), None);
}

#[test]
fn steps_made_for_one_table_keep_another_only_within_its_limits() {
    let signals = ["a", "b"].map(|name| Signal::new(name, SignalKind::Line));
    let rows = |min: i64, max: i64| {
        [Row::new("", (0, Edge::On), (1, Edge::On), [Some(min * MS), None, Some(max * MS)], false)]
    };
    let schedule = Power::new("", &signals, &rows(5, 5)).schedule().unwrap();
    let kept = |min, max| Power::new("", &signals, &rows(min, max)).is_kept_by(true, schedule.up());
    assert_eq!([kept(0, 4), kept(0, 5), kept(5, 9), kept(6, 9)], [false, true, true, false]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_schedule_exists_when_one_can_keeps_every_row_and_is_the_fastest(
        ramps in [(0..2_i64, 0..3_i64), (0..2_i64, 0..3_i64), (0..2_i64, 0..3_i64)],
        waits in prop::collection::vec((0..3_u8, any::<bool>(), 1..3_u8, any::<bool>(), -1..4_i64, prop::option::of(0..8_i64)), 0..5),
        up: bool,
    ) {
        let waits: Vec<Wait> = waits.into_iter().map(|(from, a, step, b, min, room)| (from, a, (from + step) % 3, b, min, room)).collect();
        let edge = |end: bool| [[Edge::Falling, Edge::Off], [Edge::Rising, Edge::On]][usize::from(up)][usize::from(end)];
        let row = |(from, a, to, b, min, room): Wait| Row::new("", (from, edge(a)), (to, edge(b)), [Some(min * MS), None, room.map(|room| (min + room) * MS)], false);
        let own = (0..).zip(ramps).map(|(rail, (fastest, spread))| (rail, false, rail, true, fastest, Some(spread)));
        let rows: Vec<_> = own.chain(waits.iter().copied()).map(row).collect();
        let signals = ["a", "b", "c"].map(|name| Signal::new(name, SignalKind::Rail));
        let power = Power::new("", &signals, &rows);

        let every = (0..20).flat_map(|a| (0..20).flat_map(move |b| [[0, a, b], [a, 0, b], [a, b, 0]]));
        let fastest = every.filter(|times| keeps(*times, ramps, &waits)).filter_map(|times| times.into_iter().max()).min();
        let schedule = power.schedule().ok();
        let steps = schedule.as_ref().map(|schedule| if up { schedule.up() } else { schedule.down() });
        prop_assert_eq!(steps.map(|steps| steps[2].at.as_ns()), fastest.map(|ms| ms * MS));
        if let Some(steps) = steps {
            // The schedule may use fractions of a millisecond, so it is judged in microseconds.
            let times = [0, 1, 2].map(|rail| steps.iter().find(|step| step.signal == rail).unwrap().at.as_us());
            let finer: Vec<_> = waits.iter().map(|w| (w.0, w.1, w.2, w.3, w.4 * 1000, w.5.map(|room| room * 1000))).collect();
            prop_assert!(keeps(times, ramps.map(|(fastest, spread)| (fastest * 1000, spread * 1000)), &finer));
            prop_assert!(steps.is_sorted_by_key(|step| step.at) && power.is_kept_by(up, steps));
        }
    }
}
