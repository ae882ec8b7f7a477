//! `panel compare`

use crate::support::{Desk, assert_holds};

/// The section with this title, of comparing the B140XW03 with `new`.
fn section(new: &str, title: &str) -> String {
    let out = Desk::new()
        .panel(&format!("compare specs/b140xw03.panel specs/{new}.panel"))
        .expect(1, &["is not a drop-in"])
        .out;
    out.split("\n\n")
        .find(|section| section.starts_with(title))
        .unwrap_or_else(|| panic!("{out}"))
        .into()
}

#[test]
fn a_lower_supply_limit_may_damage() {
    assert_holds(&section("b101evn07", "May damage"), &["VLED 7 V to 21 V -> 5.5 V to 12 V"]);
    assert_holds(&section("b101evn07", "Legal for both"), &["Mode none found", "VLED 7 V to 12 V"]);
}

#[test]
fn a_second_link_and_a_longer_wait_need_a_change() {
    assert_holds(
        &section("b140rw03", "Needs a change"),
        &[
            "1 link, jeida-18 -> LVDS, 2 links",
            "T3 (video.on -> backlight.on) at least 200 ms -> at least 250 ms",
            "pin 20 nc -> link2_data0_n",
        ],
    );
    assert_holds(&section("b140rw03", "Legal for both"), &["backlight 260 ms"]);
}

#[test]
fn the_same_connector_can_hide_other_pins() {
    assert_holds(&section("b140xtn06", "May damage"), &["pin 19 CE_EN -> gnd"]);
    assert_holds(
        &section("b140xtn06", "Needs a change"),
        &["pin 37 ECR_EN -> nc", "pwm_frequency 700 Hz to 2 kHz -> 800 Hz to 10 kHz"],
    );
    assert_holds(
        &section("b140xtn06", "Legal for both"),
        &["PWM 800 Hz to 2 kHz", "1366 1404 1426 1436"],
    );
}

#[test]
fn labels_and_wider_limits_do_not_matter_and_what_is_not_given_is_unknown() {
    let desk = Desk::new();
    let wider = desk.text("specs/b140xw03.panel").replace("T3 ", "Tx ").replace("21.0 V", "24.0 V");
    desk.piped("compare specs/b140xw03.panel -", wider)
        .expect(0, &["is a drop-in replacement", "Harmless\n VLED"]);
    assert_holds(
        &section("minimal", "Unknown"),
        &["VDD 3 V to 3.6 V -> not given", "power sequence"],
    );
    desk.panel("compare specs/minimal.panel specs/minimal.panel").expect(1, &["Unknown"]);
}
