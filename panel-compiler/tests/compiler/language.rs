//! Specs as people type them, mistype them and overdo them.

use panel_compiler::{Format, Options, Spec};

const MODE: &str = "mode native {\nclock 33.3 MHz\nhorizontal 800 front 210 sync 20 back 26\nvertical 480 front 22 sync 10 back 13\n}\n";

fn spec(rows: &str) -> String {
    format!("model \"Test\"\n{MODE}{}\n", rows.replace(';', "\n"))
}

fn json(bytes: impl AsRef<[u8]>) -> String {
    String::from_utf8(
        Spec::compile("t.panel", bytes.as_ref())
            .unwrap()
            .render(Format::Json, &Options::default())
            .unwrap(),
    )
    .unwrap()
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, expected: &[&str]) {
    let error = Spec::compile("t.panel", text.as_ref()).unwrap_err().to_string();
    assert!(
        error.contains("t.panel") && expected.iter().all(|part| error.contains(part)),
        "{expected:?}\n{error}"
    );
}

#[test]
fn any_encoding_and_line_end_reads_the_same() {
    let text = std::fs::read_to_string("../specs/b101evn07.panel").unwrap().replace('\r', "");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let windows =
        text.replace(" -20", " \u{96}20").chars().map(|c| u8::try_from(c).unwrap()).collect();
    let typed = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace("    ", "\t"),
        text.trim_end().into(),
        text.replace("  ", "\u{A0}\u{3000}"),
        text.replace(" {", "\n{"),
    ];
    let saved = [
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        windows,
    ];
    let expected = json(&text);
    for (i, bytes) in typed.map(String::into_bytes).into_iter().chain(saved).enumerate() {
        // An erratum's value is kept as it was typed.
        assert_eq!(json(bytes).replace('–', "-"), expected, "variant {i}");
    }
}

#[test]
fn what_a_pdf_gives_when_copied_reads_the_same() {
    for (plain, copied) in [
        ("general { resolution 800 x 480 }", "GENERAL { Resolution 800×480 }"),
        ("general { active_area 154 x 86 mm }", "general{active_area 154x86mm}"),
        (
            "general { storage_temperature -20 / - / 60 °C }",
            "general { storage_temperature −20/---/+60℃ }",
        ),
        (
            "general { storage_temperature -20 / - / 60 °C }",
            "general { storage_temperature –20 / – / 60 C }",
        ),
        ("general { surface \"glare\" }", "general { surface “glare” }"),
        ("optical { luminance 200 cd/m2 }", "optical { luminance 200cd/m² }"),
        (
            "optical { rise_time 500 us; fall_time 500 us; response_time 1 ms }",
            "optical { rise_time 500 µs; fall_time 500μs; response_time 1 msec }",
        ),
        (
            "backlight { pwm_frequency 700 / 1000 / 2000 Hz }",
            "backlight { PWM_Frequency .7/1/2KHz }",
        ),
        (
            "power { T1 vdd.rising -> vdd.on 1 / - / 2 ms }",
            "power { T1 VDD.Rising→VDD.On 1/-/2mS }",
        ),
        ("power { \"X1\" vdd.on -> pwm.on assumed }", "power { assumed X1 vdd.on->pwm.on }"),
        ("", "format 1 # the default"),
    ] {
        assert_eq!(json(spec(copied)), json(spec(plain)), "{copied}");
    }
}

#[test]
fn a_mistake_is_named_with_its_place_and_a_way_out() {
    for (rows, expected) in [
        (
            "timing { clock 69.3 mHz }",
            &["`mHz` means millihertz", "did you mean `MHz`?", "t.panel:7:21"][..],
        ),
        ("timing { clock 69,3 MHz }", &["decimal comma", "`69.3`"]),
        ("backlight { led_life 12,000 h }", &["thousands separator", "`12000` or `12.000`"]),
        ("electrical { vdd 3.0 / TBD / 3.6 V }", &["`TBD` is not a value", "`-`"]),
        ("timing { сlock 1 MHz }", &["U+0441", "Cyrillic"]),
        ("electrical { vdd 3.3 }", &["has no unit", "`V`"]),
        ("electrical { vdd 3.0 V / 3.3 V / 3.6 V }", &["the unit once"]),
        ("electrical { vdd 3.0 / 3.6 V }", &["expected `/`"]),
        ("electrical { vdd < 3.6 V }", &["`<`", "min / typ / max"]),
        ("electrical { vdd 3.3 V // typical }", &["a comment starts with `#`"]),
        ("optical { contrast 400 // 600 }", &["an empty column is `-`"]),
        ("electrical { vdd 3 V; logic_high 0.7 VDD }", &["a minimum or a maximum"]),
        ("electrical { vdd 3 V; logic_high 0.7 VCC / - / VCC }", &["`vdd`, `vled`"]),
        ("electrical { logic_high 0.7 vdd / - / - }", &["no operating range"]),
        ("electrical { vdd 3 / - / vdd V }", &["no operating range"]),
        ("electrical { vdd 3 V; logic_high 2 / - / vdd }", &["has no unit"]),
        ("electrical { vdd 3 / - / - V assumed max }", &["the row has none"]),
        ("electrical { vdd 3 V to 3600 mV }", &["different units"]),
        ("backlight { pwm_frequency 1 / - / 20 K Hz }", &["the last number or for all"]),
        ("backlight { pwm_duty 50 % ±5 % }", &["in points"]),
        ("general { resolution 480(V) x 800(H) }", &["along a line"]),
        ("connector { pin 1 to 7 red7 to red0 }", &["7 pins for 8 bits"]),
        ("connector a { }; connector a { }", &["given twice"]),
        ("electrical { vdd 3.3000001 V }", &["finer than"]),
        ("timing { clock 99999999999999999999999999999999999999999 MHz }", &["too large"]),
        ("timing { clock 9999999999999 GHz }", &["too large"]),
        ("timing { h_period 70000 }", &["too large"]),
        ("timing { h_period 1056.5 }", &["not a whole number"]),
        ("mechanical { weight -3 g }", &["cannot be negative"]),
        ("general { diagonal 7\" }", &["no closing quote", "`in`"]),
        ("general {", &["never closed"]),
        ("}", &["closes no block"]),
        ("general { power 1 W; power 2 W }", &["`power` is given twice", "first given here"]),
        ("power { vdd.on -> vidoe.on }", &["did you mean `video`?"]),
        ("power { vdd.on -> pwm.on 10 ms }", &["a minimum or a maximum"]),
        ("power { pwm.rising -> pwm.on 1 / - / 2 ms }", &["has no ramp"]),
        ("edid 1.4 { descriptor mode natve }", &["did you mean `native`?"]),
        ("edid 1.4 { extension_count 2 }", &["announces 2 extensions, and has 0"]),
        ("format 4; anything at all", &["formats 1 to 3"]),
        (
            "generl { }; electrical { vdd 3 A; vdd_power 2 / 1 / - W }; timing { v_period 9; v_blanking 1 }",
            &["[schema]", "[unit]", "[range-order]", "[period-sum]"],
        ),
    ] {
        assert_refused(spec(rows), expected);
    }
    let broken = spec("errata { mode-range native.h_back = -130 \"why\" }")
        .replace("back 26", "blanking 100");
    assert_refused(broken, &["needs a mode"]);
    assert_refused("# nothing\n", &["the spec is empty"]);
    assert_refused(MODE, &["no `model` row"]);
    assert_refused("model \"Test\"", &["no mode"]);
    assert_refused([0, 0, 0, 0, 1], &["binary"]);
}

#[test]
fn an_error_shows_no_control_character_of_the_spec() {
    let error = Spec::compile(
        "t\x1b.panel",
        spec("general { \x1b[2J \u{9B}2J \u{202E} }; errata { pins a = \"\x07\" \"\" }").as_bytes(),
    )
    .unwrap_err();
    assert!(
        !error.to_string().contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202E}'),
        "{error}"
    );
}

#[test]
fn every_limit_is_refused_by_name() {
    let numbered =
        |count: usize, row: &dyn Fn(usize) -> String| (0..count).map(row).collect::<String>();
    for (rows, expected) in [
        ("# padding;".repeat(60_000), "longer than 512 KiB"),
        ("x".repeat(5000), "longer than 4096 bytes"),
        ("a {;".repeat(20_000), "nested more than 8 deep"),
        (format!("power {{;{}}}", numbered(25, &|i| format!("line s{i};"))), "at most 24 signals"),
        (
            format!("power {{;{}}}", numbered(65, &|i| format!("t{i} vdd.on -> pwm.on;"))),
            "at most 64 rows",
        ),
        (numbered(512, &|i| MODE.replace("native", &format!("m{i}"))), "at most 512 modes"),
        ("mistake;".repeat(150), "and at least 50 more"),
        ("$;a;".repeat(5000), "and at least 900 more"),
    ] {
        assert_refused(spec(&rows), &[expected]);
    }
}

#[test]
fn each_printed_form_means_the_languages_own() {
    for (block, own, printed) in [
        (
            "electrical",
            "vdd 2.97 / 3.3 / 3.63 V",
            &["vdd 3.3 V ±10 %", "vdd 3.3V±10%", "vdd 3.3 +/- 0.33 V", "vdd 3.3 V ±330 mV"][..],
        ),
        (
            "electrical",
            "vdd 3 / - / 3.6 V",
            &["vdd 3 to 3.6 V", "vdd 3.0 ~ 3.6 [Volt]", "vdd = 3V～3.6V", "vdd: 3.0/-/3.6 Vdc"],
        ),
        (
            "electrical",
            "vdd_current - / - / 333 mA",
            &["vdd_current 333 mA max", "vdd_current 333㎃ (Max.)", "vdd_current max 333 mA"],
        ),
        (
            "electrical",
            "vdd 3 V; logic_high 0.7 vdd / - / vdd + 0.3 V",
            &[
                "vdd 3 V; logic_high 0.7*VDD/-/VDD+0.3V",
                "vdd 3 V; logic_high VDD x 0.7 ~ VDD +300 mV",
                "vdd 3 V; logic_high 0.7xVDD / - / VDD + 0.3 V",
            ],
        ),
        (
            "electrical",
            "vdd 3 V; logic_low -0.3 / - / vdd - 2 V",
            &["vdd 3 V; logic_low VSS-0.3 / - / VDD-2 V"],
        ),
        (
            "backlight",
            "pwm_frequency 200 / - / 3000 Hz",
            &["pwm_frequency 200 / - / 3K Hz", "pwm_frequency 0.2K / - / 3K ㎐"],
        ),
        (
            "general",
            "resolution 800 x 480",
            &["resolution 800(H) x 480(V)", "resolution 800(RGB)×480"],
        ),
        ("optical", "contrast 400 / 500 / -", &["contrast 400:1 / 500:1 / -"]),
        ("optical", "uniformity_5_share 75 / - / - %", &["uniformity_5 75 % min"]),
        ("power", "T1 vdd.on -> pwm.on 10 / - / - ms", &["T1: vdd.on -> pwm.on 10 ms min"]),
        (
            "connector",
            "pin 1 gnd; pin 2 gnd; pin 3 gnd",
            &["pin 1,2,3 gnd", "pin 1-3 gnd", "pin 1, 2~3 gnd"],
        ),
        ("connector", "pin 1 red2; pin 2 red1", &["pin 1 to 2 red2 to red1"]),
    ] {
        let read = |rows: &str| json(spec(&format!("{block} {{;{rows};}}")));
        for printed in printed {
            assert_eq!(read(printed), read(own), "{printed}");
        }
    }
}

#[test]
fn a_row_says_which_columns_are_provisional_or_assumed() {
    let out: serde_json::Value =
        serde_json::from_str(&json(spec("electrical { vdd (3) / 3.3 / 3.6 V assumed max }")))
            .unwrap();
    let row = &out["electrical"]["vdd_uv"];
    assert_eq!((&row["min"], &row["provisional"]), (&3_000_000.into(), &true.into()));
    assert_eq!([&row["assumed_columns"][0], &out["assumed"][0]], ["max", "electrical.vdd.max"]);
}

#[test]
fn one_typo_is_one_error() {
    let text = "model \"A\";electrical { vdd x V };timing {;clock 9 MHz;h_active 480;h_period 525;v_active 272;v_period 286;};power { vdd.off -> vdd.rising 9/-/- frames }";
    assert_eq!(
        Spec::compile("t", text.replace(';', "\n").as_bytes()).unwrap_err().checks().count(),
        1
    );
}

/// Each help's words in backquotes are put in place of the wrong token, or of the unit. None may then give
/// a spec that holds another figure than the one that was meant.
#[test]
fn following_a_help_gives_the_figure_that_was_meant() {
    for (wrong, token, meant) in [
        ("timing { clock 33.3 mHz }", "mHz", Some("timing { clock 33.3 MHz }")),
        ("timing { clock 33,3 MHz }", "33,3", Some("timing { clock 33.3 MHz }")),
        ("electrical { vdd_curent 3 mA }", "vdd_curent", Some("electrical { vdd_current 3 mA }")),
        (
            "format 2; absolute_maximum { vdd 4 V }",
            "4 V",
            Some("absolute_maximum { vdd - / - / 4 V }"),
        ),
        (
            "format 2; absolute_maximum { rail vgl -9 V }",
            "-9 V",
            Some("absolute_maximum { rail vgl -9 / - / - V }"),
        ),
        ("general { colors 262K }", "K", None),
        ("timing { h_period 20.7 us }", "us", None),
        ("optical { rise_time 400 ps }", "ps", None),
        ("electrical { other a 4 mils }", "mils", None),
    ] {
        let error = Spec::compile("t", spec(wrong).as_bytes()).unwrap_err();
        // A help that asks for a conversion offers nothing to paste.
        let helps = error
            .diagnostics()
            .flat_map(|(_, found)| &found.help)
            .filter(|help| !help.starts_with("convert"));
        let offers = helps.flat_map(|help| help.split('`').skip(1).step_by(2));
        let results = offers
            .map(|offer| spec(&wrong.replacen(token, offer, 1)))
            .filter(|text| Spec::compile("t", text.as_bytes()).is_ok());
        assert_eq!(
            results.map(json).collect::<Vec<_>>(),
            Vec::from_iter(meant.map(|rows| json(spec(rows)))),
            "{wrong}"
        );
        assert!(!error.to_string().contains("leave the unit out"));
    }
}

#[test]
fn a_stored_spec_may_use_a_newer_key_as_its_own_name() {
    let rows = "absolute_maximum { other pwm -/-/4 V; other led_current -/-/9 mA }; backlight { other led_voltage 9 V; pwm_high 2/-/5 V }";
    let stored = Spec::compile("t", spec(rows).as_bytes()).unwrap();
    assert_eq!(
        stored.warnings(),
        ["t:10: [absolute-maximum] `pwm_high` reaches 5 V, beyond its absolute maximum of 4 V"]
    );
    assert_refused(spec("backlight { other led_voltage 9 V; led_voltage 9 V }"), &["given twice"]);
}
