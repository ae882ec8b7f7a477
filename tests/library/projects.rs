//! What users see from Cargo, in crates of their own.

use crate::support::project::Project;
use panel_compiler::{Format, Options, Spec};

const FACADE: &str = "panel-spec = { path = \"ROOT\", features = [\"async\"] }";

#[track_caller]
fn assert_says(text: &str, expected: &[&str]) {
    for expected in expected {
        assert!(text.contains(expected), "missing: {expected}\n{text}");
    }
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn a_renamed_dependency_works_and_an_edit_rebuilds() {
    let project = Project::new("renamed", "lcd = { package = \"panel-spec\", path = \"ROOT\" }");
    project.write(
        "src/main.rs",
        "lcd::panel!(\"specs/minimal.panel\");\nfn main() { print!(\"{}\", Minimal::MODE.clock); }",
    );
    assert_eq!(project.cargo("run").unwrap(), "33.3 MHz");
    let spec = project.read("specs/minimal.panel");
    project.write("specs/minimal.panel", &spec.replace("33.3 MHz", "33.3 mA"));
    let in_cargo = project.cargo("run").unwrap_err();
    let in_check =
        Spec::compile("specs/minimal.panel", project.read("specs/minimal.panel").as_bytes())
            .unwrap_err()
            .to_string();
    assert_says(
        &in_cargo,
        &in_check.trim_start_matches("error").lines().map(str::trim).collect::<Vec<_>>(),
    );
    project.write("specs/minimal.panel", &spec.replace("33.3", "30"));
    assert_eq!(project.cargo("run").unwrap(), "30 MHz");

    project.write("src/main.rs", "lcd::panel!(\"specs/absent.panel\");\nfn main() {}");
    assert_says(
        &project.cargo("check").unwrap_err(),
        &[&format!("error: cannot read {}", project.0.join("specs/absent.panel").display())],
    );
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn the_macro_needs_no_facade_no_std_and_no_lint_exceptions() {
    let project = Project::new(
        "bare",
        "panel-core.path = \"ROOT/panel-core\"\npanel-macros.path = \"ROOT/panel-macros\"",
    );
    let specs = ["b140xw03", "b140rw03", "edp", "rgb", "minimal", "hostile"]
        .map(|name| format!("panel_macros::panel!(pub \"specs/{name}.panel\");\n"));
    let lints = "#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, missing_debug_implementations, clippy::pedantic)]";
    project.write("src/lib.rs", &format!("//! Panels.\n{lints}\n{}", specs.concat()));
    project.cargo("clippy").unwrap();
    project.cargo("doc --no-deps").unwrap();
    let page = project.read("../target/doc/bare/struct.B140xw03.html");
    assert_says(&page, &["1366 x 768", "700 Hz to 2 kHz", "Errata", "55.49 Hz"]);
    let page = project.read("../target/doc/bare/struct.Hostile.html");
    assert_says(&page, &["&lt;script&gt;alert(1)&lt;/script&gt; [link](x) `code`", "Assumed"]);
    assert!(!page.contains("<img src=x>"));

    let tree = project.cargo("tree --prefix none --edges normal,build").unwrap();
    let crates: std::collections::BTreeSet<_> =
        tree.lines().skip(1).map(|line| line.split(" (").next().unwrap()).collect();
    assert!(crates.len() <= 35, "{crates:?}");
    assert_eq!(crates.iter().filter(|name| name.starts_with("syn ")).count(), 1);
    assert!(!crates.iter().any(|name| name.starts_with("serde") || name.starts_with("clap")));
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn every_generated_assertion_can_fail() {
    let project = Project::new("tampered", "panel-core.path = \"ROOT/panel-core\"");
    let code = String::from_utf8(
        Spec::open("specs/b140xw03.panel")
            .unwrap()
            .render(Format::Rust, &Options::default())
            .unwrap(),
    )
    .unwrap();
    project.write("src/lib.rs", &code);
    project.cargo("check").unwrap();
    for (from, to, message) in [
        (
            "0x00, 0xFF, 0xFF, 0xFF",
            "0xFF, 0x00, 0xFF, 0xFF",
            "EDID has a wrong header, length or checksum",
        ),
        ("0x3C, 0x32", "0x3D, 0x32", "EDID has a wrong header, length or checksum"),
        ("1366, 38, 22, 10", "1366, 37, 23, 10", "EDID does not hold mode `native`"),
        ("Some(30), Some(240)", "Some(71), Some(240)", "mode `native` is outside the timing table"),
        ("(2, 210000000)", "(2, 209999000)", "POWER_UP breaks a row of the power table"),
        ("(1, 200000000)", "(1, 199999000)", "POWER_DOWN breaks a row of the power table"),
    ] {
        assert!(code.contains(from), "{from}");
        project.write("src/lib.rs", &code.replacen(from, to, 1));
        assert_says(&project.cargo("check").unwrap_err(), &[message]);
    }
}

/// The imports and the panels of the crates that misuse them.
fn preamble() -> String {
    let panels = [
        "b140xw03",
        "b140xtn06",
        "b101evn07",
        "b140rw03",
        "b133xw01",
        "hostile",
        "edp",
        "wks43229",
        "sparse",
    ]
    .map(|name| format!("panel!(\"specs/{name}.panel\");\n"));
    format!("use panel_spec::{{*, sequencer::*}};\n{}", panels.concat())
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn a_board_that_misuses_a_panel_fails_cargo_check() {
    let axis = |text: &str| format!("Axis::new({text}, Polarity::Negative)");
    let mode = |mhz: u32, h: &str, v: &str| {
        format!("Mode::new(Hertz::mhz({mhz}), {}, {})", axis(h), axis(v))
    };
    let (one_link, swapped) = (
        mode(55, "800, 32, 21, 178", "900, 3, 3, 18"),
        mode(69, "1366, 3, 6, 26", "768, 38, 22, 10"),
    );
    let cases = [
        (
            "B140xw03::BACKLIGHT.pwm.require(Hertz::khz(20))",
            "B140XW03 V2: pwm_frequency is 20 kHz, but must be 700 Hz to 2 kHz",
        ),
        (
            "B140xtn06::BACKLIGHT.pwm.require(Hertz::hz(250))",
            "B140XTN06.0: pwm_frequency is 250 Hz, but must be 800 Hz to 10 kHz",
        ),
        (
            "B140xw03::BACKLIGHT.pwm_duty.require(Percent::new(1))",
            "pwm_duty is 1 %, but must be 5 % to 100 %",
        ),
        (
            "B101evn07::BACKLIGHT.vled.require(Volts::v(19))",
            "B101EVN07.0: vled is 19 V, but must be 5.5 V to 12 V",
        ),
        (
            "B101evn07::BACKLIGHT.vled.require_tolerance(Volts::v(12), Percent::new(5))",
            "vled is 12.6 V, but must be 5.5 V to 12 V",
        ),
        (
            "B140xw03::BACKLIGHT.enable_high.require(Volts::mv(1800))",
            "enable_high is 1.8 V, but must be 2.5 V to 5.5 V",
        ),
        (
            "B140xtn06::GENERAL.operating_temperature.require_range(Celsius::degrees(0), Celsius::degrees(55))",
            "operating_temperature is 55 °C, but must be 0 °C to 50 °C",
        ),
        (
            "Hostile::INTERFACE.require_lvds(1, Mapping::Jeida18)",
            "mapping is jeida-18, but must be vesa-24",
        ),
        (
            "B140rw03::INTERFACE.require_lvds(1, Mapping::Jeida18)",
            "B140RW03 V1: links is 1, but must be 2",
        ),
        (
            &format!("CheckedMode::<B140rw03>::require({one_link})"),
            "h_active is 800, but must be 1600 (that is one link's share",
        ),
        (
            &format!("B133xw01::TIMING.require({swapped})"),
            "B133XW01 V7: h_blanking is 35, but must be 60 to 720",
        ),
        (
            "Wks43229::BACKLIGHT.require_led_driver(Amps::ma(40), Volts::v(5), Volts::v(12))",
            "led_voltage may reach 16.5 V, but the board gives 12 V",
        ),
        ("Sparse::PLAN", "state yours with `POWER.tune().rise(..)`"),
        ("Sparse::POWER_UP", "no schedule until the board states its ramps"),
        (
            "B140xw03::TIMING.fit(Hertz::mhz(80))",
            "clock is 80 MHz, but must be 65.835 MHz to 75.6 MHz",
        ),
        (
            "B140xw03::POWER.tune().rise(\"vdd\", Seconds::us(100), Seconds::ms(1))",
            "B140XW03 V2: T1 is 100 µs, but must be 500 µs to 10 ms",
        ),
        ("B140xw03::POWER.tune().lengthen(\"T2\", Seconds::ms(45))", "T2 cannot be that long"),
        (
            "B140xw03::POWER.tune().lengthen(\"T9\", Seconds::ms(200))",
            "T9 is 200 ms, but must be 10 ms to 180 ms",
        ),
        ("B140xw03Plan::new(&B140rw03::POWER.tune())", "the power table is another panel's"),
    ];
    let project = Project::new("misuse", FACADE);
    let head = preamble();
    let items: Vec<_> =
        cases.iter().map(|(code, _)| format!("const _: () = {{ let _ = {code}; }};\n")).collect();
    project.write("src/lib.rs", &format!("{head}{}", items.concat()));
    assert_says(&project.cargo("check").unwrap_err(), &cases.map(|(_, message)| message));
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn a_misused_sequencer_does_not_compile() {
    let head = preamble();
    let project = Project::new(
        "miswired",
        &format!("{FACADE}\nembedded-hal = \"1\"\nembedded-hal-async = \"1\""),
    );
    let lines = "vdd: AlwaysOn, video: AlwaysOn, pwm: AlwaysOn, backlight: AlwaysOn";
    let new = |kind: &str| {
        format!("{kind}::new(&B140xw03::PLAN, B140xw03Wiring {{ {lines}, vled: AlwaysOn }}, delay)")
    };
    for (body, message) in [
        (format!("B140xw03Wiring::<_, _, _, AlwaysOn, _> {{ {lines} }};"), "missing field `vled`"),
        (
            format!("{}.set_brightness(Brightness::MAX);", new("Sequencer")),
            "no method named `set_brightness`",
        ),
        (
            format!(
                "{}.power_on(Brightness::MAX).unwrap().power_on(Brightness::MAX);",
                new("Sequencer")
            ),
            "no method named `power_on`",
        ),
        (
            format!(
                "Sequencer::new(&Edp::PLAN, EdpWiring {{ {lines}, hpd: AlwaysOn }}, delay).power_on(Brightness::MAX);"
            ),
            "wrap a signal that the panel drives in `Sense`",
        ),
        (
            format!(
                "let mut s = {}; let on = s.power_on(Brightness::MAX).await; s.power_on(Brightness::MAX).await; drop(on);",
                new("AsyncSequencer")
            ),
            "more than once",
        ),
        (
            "let _: CheckedMode<B133xw01> = CheckedMode::<B140xw03>::require(B140xw03::MODE);"
                .into(),
            "mismatched types",
        ),
    ] {
        project.write("src/lib.rs", &format!("{head}async fn f(delay: impl embedded_hal::delay::DelayNs + embedded_hal_async::delay::DelayNs) {{ {body} }}"));
        assert_says(&project.cargo("check").unwrap_err(), &[message]);
    }
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn a_wrong_bus_and_a_spec_that_says_too_little_do_not_compile() {
    let project = Project::new(
        "undrawn",
        "panel-spec = { path = \"ROOT\", features = [\"mipidsi\"] }\nembedded-hal = \"1\"\nmipidsi = \"0.10\"",
    );
    let short = include_str!("../../examples/st7789.panel");
    project.write("short.panel", short);
    project.write("parallel.panel", &short.replace("spi-4", "8080-8"));
    project.write("plain.panel", include_str!("../../examples/spi.panel"));
    project.write("rails.panel", include_str!("draw/rails.panel"));
    let run = |command: &str, body: &str| {
        let panels = ["short", "parallel", "plain", "rails"]
            .map(|name| format!("panel_spec::panel!(\"{name}.panel\");\n"));
        let head = "use panel_spec::{commands::*, draw, sequencer::*};\nuse mipidsi::_mock::*;";
        let main = format!("{head}\n{}fn main() {{ {body}; }}", panels.concat());
        project.write("src/main.rs", &main);
        project.cargo(command)
    };
    let lit = |panel: &str, bus: &str| {
        format!(
            "Sequencer::new(&{panel}::PLAN, {panel}Wiring {{ vdd: AlwaysOn, reset: AlwaysOn, \
             backlight: AlwaysOn, commands: {bus} }}, MockDelay).power_on(Brightness::MAX).unwrap()"
        )
    };
    let drawn = |panel: &str| format!("draw::mipidsi({panel}, MockDisplayInterface)");
    let spi4 = "Spi4 { spi: MockSpi, dc: MockOutputPin }";
    run("build", &format!("{}.sleep(); {}", lit("Short", spi4), drawn("Short"))).unwrap();
    for (command, body, message) in [
        ("check", lit("Short", "Spi3(MockSpi)"), "`Spi4` if the spec says `spi-4`"),
        ("check", lit("Parallel", spi4), "`Spi4` if the spec says `spi-4`"),
        ("check", lit("Plain", spi4) + ".sleep()", "does not say how the panel sleeps"),
        ("check", drawn("Plain"), "`memory W x H`"),
        ("check", drawn("Rails"), "start the panel with a `Sequencer`"),
        ("build", drawn("Parallel"), "interface is spi-4, but must be 8080-8"),
    ] {
        assert_says(&run(command, &body).unwrap_err(), &[message]);
    }
}

#[test]
#[ignore = "slow: builds a crate of its own"]
fn a_build_script_follows_its_directory() {
    let project = Project::new(
        "scripted",
        "panel-core.path = \"ROOT/panel-core\"\n[build-dependencies]\npanel-compiler.path = \"ROOT/panel-compiler\"",
    );
    project.write("build.rs", "fn main() -> Result<(), panel_compiler::Error> { panel_compiler::Builder::new().compile(\"specs\").map(drop) }");
    project.write("src/main.rs", "include!(concat!(env!(\"OUT_DIR\"), \"/panels.rs\"));\nfn main() { print!(\"{}\", PANELS.len()); }");
    let count: usize = project.cargo("run").unwrap().parse().unwrap();
    project.write("specs/new.panel", &project.read("specs/minimal.panel"));
    assert_eq!(project.cargo("run").unwrap(), (count + 1).to_string());
    project.write(
        "specs/new.panel",
        &(project.read("specs/minimal.panel") + "general { color_depth 24 }"),
    );
    project.write("src/main.rs", "include!(concat!(env!(\"OUT_DIR\"), \"/absent.rs\"));");
    assert_says(
        &project.cargo("check").unwrap_err(),
        &["warning: scripted", "new.panel:9: [physical-range]"],
    );
    project.write("specs/new.panel", "modle \"x\"");
    project.write("specs/other.panel", "");
    assert_says(
        &project.cargo("run").unwrap_err(),
        &[
            "error[schema]: `modle` is not a block or a key",
            "did you mean `model`?",
            "the spec is empty",
        ],
    );
}
