use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::source::Source;
use panel_datasheet::Sheet;

use super::{Outcome, Proof, compare};

const SHEET: &str = "\
1. General specification
Resolution|320 x 240
Pixel pitch|0.05 x 0.15 mm
2. Electrical characteristics
Item|Symbol|Min.|Typ.|Max.|Unit
Logic supply|VCC|2.7|3.0|3.3|V
Analog supply|AVDD|9|9.5|10|V
Gate on voltage|VGH|14|15|16|V
Input high voltage|VIH|0.8VCC|-|VCC|V
3. Backlight unit
Item|Symbol|Min.|Typ.|Max.|Unit
Forward voltage|VF|2.9|3.1|3.3|V
4. Pin assignment
No.|Symbol|Function
1|VCC|Supply
2|GND|Ground
3|AVDD|Supply
4|VGH|Supply
5|DCLK|Clock
6|STB|Standby
7|UD|Scan direction
8~9|R0~R1|Data
10|DE|Enable
";

const SPEC: &str = r#"model "A"
general { resolution 320 x 240 }
electrical {
    vdd 2.7 / 3.0 / 3.3 V
    rail avdd 9 / 9.5 / 10 V
    rail vgh 14 / 15 / 16 V
    logic_high 0.8 vdd / - / vdd
}
backlight {
    led_voltage 2.9 / 3.1 / 3.3 V
}
connector {
    pin 1 vdd; pin 2 gnd; pin 3 avdd; pin 4 vgh; pin 5 pclk
    pin 6 other "STB"; pin 7 other "UD"; pin 8 to 9 red0 to red1; pin 10 de
}"#;

/// The proof of the spec after these replacements.
fn proof(changes: &[(&str, &str)]) -> Proof {
    proof_with("", changes)
}

/// The same against a sheet that has `more` rows.
fn proof_with(more: &str, changes: &[(&str, &str)]) -> Proof {
    let mut text = SPEC.to_owned();
    for (from, to) in changes {
        assert!(text.contains(from), "{from}");
        text = text.replace(from, to);
    }
    let model = analyse(&Source { name: "a".into(), text: text.replace(';', "\n") }).0.unwrap();
    compare(&model, &Sheet::from_text(&format!("{SHEET}{more}").replace('|', "\t")).unwrap())
}

fn remarks(proof: &Proof, outcome: Outcome) -> String {
    let marks = proof.marks.iter().filter(|mark| mark.outcome == outcome);
    marks.map(|mark| mark.remark.as_str()).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_true_copy_passes_and_only_its_names_are_not_compared() {
    let proof = proof(&[]);
    assert!(proof.passes() && proof.findings.is_empty());
    assert_eq!(proof.not_compared, ["the names"]);
}

#[test]
fn each_slip_fails() {
    let swapped = [("avdd 9 /", "vgh  9 /"), ("vgh 14", "avdd 14")];
    for (changes, expected) in [
        (&swapped[..], "`electrical.vgh` is 9 V, and the datasheet has 14 V"),
        (&[("vdd 2.7 / 3.0 / 3.3", "vdd 9 / 9.5 / 10")], "`electrical.vdd` is 9 V"),
        (&[("2.7 / 3.0 / 3.3", "- / 3.0 / 3.3")], "the min of `electrical.vdd` is none"),
        (&[("0.8 vdd", "0.3 vdd")], "is 0.3 vdd, and the datasheet has 0.8 vdd"),
        (
            &[("pin 2 gnd", "pin 2 vdd \"GND\"")],
            "`connector.pin2` is vdd, and the datasheet has gnd",
        ),
        (&[("pin 3 avdd", "pin 3 vgh")], "`connector.pin3` is vgh"),
        (&[("red0 to red1", "red1 to red0")], "`connector.pin8` is red1"),
        (&[("\"STB\"", "\"UD\"")], "`connector.pin6` is ud, and the datasheet has stb"),
        (&[("0.8 vdd / - / vdd", "0.8 / - / 3.3 V")], "is 800 mV, and the datasheet has 0.8 vdd"),
        (&[("0.8 vdd / - / vdd", "2.7 / - / 3.3 V")], "is 2.7 V, and the datasheet has 0.8 vdd"),
        (
            &[("0.8 vdd / - / vdd", "0.8 avdd / - / avdd")],
            "is 0.8 avdd, and the datasheet has 0.8 vdd",
        ),
        (&[("2.9 / 3.1", "2.8 / 3.1")], "`backlight.led_voltage` is 2.8 V"),
    ] {
        let proof = proof(changes);
        let found = remarks(&proof, Outcome::Differs);
        assert!(!proof.passes() && found.contains(expected), "{expected}: {found}");
    }
}

#[test]
fn a_rail_may_have_a_name_of_the_specs_own() {
    let proof = proof(&[("rail avdd", "rail analog"), ("pin 3 avdd", "pin 3 analog \"AVDD\"")]);
    assert!(proof.findings.is_empty());
    assert_eq!(proof.not_compared, ["the names"]);
}

#[test]
fn what_the_spec_lacks_is_reported() {
    let proof = proof(&[("rail vgh 14 / 15 / 16 V", ""), ("pin 4 vgh;", "")]);
    let expected = "general.dot_pitch; electrical.vgh; connector.pin4";
    assert_eq!(remarks(&proof, Outcome::Lacking), expected);
}

#[test]
fn one_led_or_one_subpixel_is_not_held_against_the_whole() {
    let proof = proof(&[
        ("2.9 / 3.1 / 3.3", "17.4 / 18.6 / 19.8"),
        ("320 x 240", "320 x 240; pixel_pitch 0.15 x 0.15 mm"),
    ]);
    assert!(proof.passes());
    assert_eq!(proof.not_compared, ["general.pixel_pitch", "backlight.led_voltage", "the names"]);
}

#[test]
fn a_row_for_each_led_is_compared_as_it_is_written() {
    let each =
        |limits: &str| proof(&[("2.9 / 3.1 / 3.3 V", &format!("{limits} V each\nled_series 6"))]);
    assert!(each("2.9 / 3.1 / 3.3").passes());
    assert!(!each("2.9 / 3.1 / 3.4").passes());
}

#[test]
fn every_sort_of_row_that_is_not_compared_is_listed() {
    let more = "interface dbi { bus spi-4 }\ncommands init { sleep_out }\n\
                electrical {\nother skew 1 ns\nnote \"Keep it dry.\"";
    let listed = proof(&[("electrical {", more)]).not_compared.join(", ");
    for row in ["electrical.skew", "electrical.note 1", "interface.bus", "commands.init"] {
        assert!(listed.contains(row), "{row}: {listed}");
    }
}

#[test]
fn a_level_that_was_worked_out_at_a_legal_supply_is_only_listed() {
    for level in ["2.16", "2.64"] {
        let proof = proof(&[("0.8 vdd / - / vdd", &format!("{level} / - / 3.3 V"))]);
        assert!(proof.findings.is_empty());
        assert!(proof.not_compared.contains(&"electrical.logic_high".into()));
    }
}

#[test]
fn a_label_does_not_excuse_a_pins_function() {
    let power = "power { T1 pwm.on -> backlight.on 1 / - / - ms }\nconnector {";
    let with_pin = |pin: &str| {
        proof_with("11|LED_EN|Enable\n", &[("connector {", &format!("{power}\npin 11 {pin}"))])
    };
    assert!(with_pin("backlight \"LED_EN\"").passes() && with_pin("other \"LED_EN\"").passes());
    assert!(!with_pin("pwm \"LED_EN\"").passes());
    let grounded = proof(&[("pin 6 other", "pin 6 gnd")]);
    assert_eq!(grounded.not_compared, ["connector (pin 6)", "the names"]);
}

#[test]
fn one_leds_figure_is_not_the_lights_if_there_are_several() {
    let sheet =
        "5. Backlight\nItem|Symbol|Min.|Typ.|Max.|Unit|Note\nLED current|IF|-|20|-|mA|each LED";
    let outcome = |rows: &str| {
        let proof = proof_with(sheet, &[("backlight {", &format!("backlight {{\n{rows}"))]);
        (proof.passes(), proof.findings.len())
    };
    assert_eq!(outcome("led_current 20 mA each; led_strings 2"), (true, 0));
    assert_eq!(outcome("led_current 20 mA; led_strings 1"), (true, 0));
    assert_eq!(outcome("led_current 20 mA"), (true, 1));
    assert_eq!(outcome("led_current 20 mA; led_strings 2"), (false, 1));
}

#[test]
fn a_short_period_and_a_power_row_with_another_label_are_compared() {
    let sheet = "5. Timing\nItem|Symbol|Min.|Typ.|Max.|Unit\nDCLK period|TC|83.3|110|143|ns\n\
                 6. Power sequence\nItem|Symbol|Min.|Max.|Unit\nVDD power off time|T9|500|-|ms";
    let differences = |period: &str, wait: &str| {
        let rows = format!(
            "timing {{ clock_period {period} / 110 / 143 ns }}\n\
             power {{ rest vdd.off -> vdd.rising {wait} / - / - ms }}\nconnector {{"
        );
        proof_with(sheet, &[("connector {", &rows)]).count(Outcome::Differs)
    };
    assert_eq!(differences("83.3", "500"), 0);
    assert_eq!(differences("83.4", "500"), 1);
    assert_eq!(differences("83.3", "50"), 1);
}

#[test]
fn the_least_that_a_panel_draws_may_be_left_out_but_not_the_most() {
    let sheet =
        "5. DC characteristics\nItem|Symbol|Min.|Typ.|Max.|Unit\nSupply current|ICC|4|8|12|mA";
    let passes = |limits: &str| {
        let row = format!("electrical {{\nvdd_current {limits} mA");
        proof_with(sheet, &[("electrical {", &row)]).passes()
    };
    assert!(passes("- / 8 / 12") && !passes("4 / 8 / -") && !passes("5 / 8 / 12"));
}

#[test]
fn a_label_may_name_a_range_of_pins_or_a_choice() {
    let findings = |sheet: &str, label: &str| {
        let row = format!("pin 10 de; pin 11 to 12 other \"{label}\"");
        proof_with(sheet, &[("pin 10 de", &row)]).findings.len()
    };
    let each = "11|DB8|Data\n12|DB9|Data\n";
    assert_eq!(findings(each, "DB8 to DB9"), 0);
    assert_eq!(findings(each, "DB9 or DB8"), 0);
    assert_eq!(findings("11-12|DB8-DB9|Data\n", "DB8 to DB9"), 0);
    assert_eq!(findings(each, "DB9 to DB10"), 1);
}

#[test]
fn the_whole_lights_figure_is_not_one_leds_if_there_are_several() {
    let sheet = "5. Backlight\nItem|Symbol|Min.|Typ.|Max.|Unit\nLight bar current|IL|-|40|-|mA";
    let passes = |row: &str| {
        let rows = format!("backlight {{\nled_strings 2; led_current {row}");
        proof_with(sheet, &[("backlight {", &rows)]).passes()
    };
    assert!(passes("40 mA") && passes("20 mA each") && !passes("40 mA each"));
}
