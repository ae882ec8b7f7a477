//! `panel compare`

use panel_compiler::Spec;
use panel_verify::compare::compare;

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

#[test]
fn the_report_ends_with_the_rows_that_were_not_compared() {
    assert_holds(
        &section("b140xtn06", "Not compared"),
        &["mechanical glass_thickness, weight", "backlight led_life", "edid every field"],
    );
}

/// Rows for which a larger figure asks more of the board, and those that ask nothing of it.
const TAKEN: [&str; 10] = [
    "vdd_power",
    "vdd_current",
    "inrush_current",
    "vled_power",
    "vled_current",
    "power",
    "width",
    "height",
    "thickness",
    "lvds_high_threshold",
];
const FREE: [&str; 3] = ["weight", "led_life", "thickness_at_board"];

/// `row` with one of its ends a step further the way that harms a board, for each end.
fn harmed(row: &str) -> Vec<String> {
    let words: Vec<_> = row.split('#').next().unwrap().split_whitespace().collect();
    let Some(slash) = words.iter().position(|word| *word == "/") else { return Vec::new() };
    let is_promise = words.contains(&"hpd.on") && words[0] == "t3"
        || matches!(words[0], "led_voltage" | "lvds_low_threshold");
    let steps = match words[0] {
        key if FREE.contains(&key) => [0.0, 0.0],
        key if TAKEN.contains(&key) => [0.0, 1.0],
        _ if is_promise => [-1.0, 1.0],
        _ => [1.0, -1.0],
    };
    let ends = [slash - 1, slash + 3].into_iter().zip(steps).filter(|(_, step)| *step != 0.0);
    let change = |(at, step): (usize, f64)| {
        let places = words[at].split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let new = format!(
            "{:.places$}",
            words[at].parse::<f64>().ok()? + step / 10_f64.powi(places.try_into().unwrap())
        );
        Some([&words[..at], &[new.as_str()], &words[at + 1..]].concat().join(" "))
    };
    ends.filter_map(change).collect()
}

#[test]
fn no_harmful_change_of_any_figure_is_a_drop_in() {
    let mut judged = 0;
    for name in ["b140xtn02-3", "n156hge-eal", "lq043y1dx07", "ltn097xl01-a01"] {
        let old =
            std::fs::read_to_string(crate::support::root().join(format!("specs/{name}.panel")))
                .unwrap();
        let spec = Spec::compile(name, old.as_bytes()).unwrap();
        assert!(compare(spec.model(), spec.model()).is_drop_in(), "{name}");
        for (row, new) in
            old.lines().flat_map(|row| harmed(row).into_iter().map(move |new| (row, new)))
        {
            // A change that the checks refuse is no drop-in either.
            if let Ok(other) = Spec::compile(name, old.replacen(row, &new, 1).as_bytes()) {
                assert!(!compare(spec.model(), other.model()).is_drop_in(), "{name}: {new}");
                judged += 1;
            }
        }
    }
    assert!(judged > 200, "{judged}");
}

#[test]
fn a_weaker_string_may_be_damaged_and_has_no_common_current() {
    let desk = Desk::new();
    let with = |rows: &str| {
        format!("{}backlight {{ led_current {rows} mA }}", desk.text("specs/minimal.panel"))
    };
    desk.write("old.panel", with("100 / 120 / 130"));
    desk.piped("compare old.panel -", with("15 / 20 / 25"))
        .expect(1, &["May damage\n led_current", "LED current none:"]);
}
