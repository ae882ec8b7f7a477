//! Output of `panel build --format rust` that a user has stored still compiles, and means the same.

use panel_spec::{Panel, Seconds, panel};

mod stored {
    include!("../frozen/rust/b140xw03.rs");
    include!("../frozen/rust/overlap.rs");
}

panel!("tests/frozen/b140xw03.panel");
panel!("tests/frozen/rust/overlap.panel");

fn contents<P: Panel>() -> String {
    let about = (P::MODEL, P::VENDOR, P::DATASHEET, P::NOTES, P::ASSUMED, P::ERRATA);
    let video = (P::EDID_BYTES, P::MODES, P::TIMING, P::INTERFACE, P::CONNECTOR);
    let tables = (P::GENERAL, P::MECHANICAL, P::OPTICAL, P::ABSOLUTE_MAXIMUM, P::RELIABILITY);
    let power = (P::ELECTRICAL, P::BACKLIGHT, P::POWER, P::POWER_UP, P::POWER_DOWN);
    format!("{:#?}", (about, video, tables, power))
}

#[test]
fn stored_code_has_the_constants_that_the_macro_gives() {
    assert_eq!(contents::<stored::B140xw03>(), contents::<B140xw03>());
    assert_eq!(contents::<stored::Overlap>(), contents::<Overlap>());
}

#[test]
fn a_negative_time_arrives_exactly_and_is_rounded_inwards() {
    let row = Overlap::POWER.row("t6").unwrap();
    assert_eq!(
        [row.min, row.typ, row.max],
        [Some(Seconds::from_raw(-5_000_500)), None, Some(Seconds::from_raw(-1_000_500))]
    );
    // The slowest ramp, the latest `hpd` and t7 add up to 260 ms. `pwm` is then at least 1.0005 ms later.
    let [.., backlight, pwm] = Overlap::POWER_UP else { panic!("too few steps") };
    assert_eq!([backlight.at, pwm.at], [Seconds::us(260_000), Seconds::us(261_001)]);
}
