//! `panel verify`, and the forms that it shares with `import`.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{Desk, assert_holds, root};

/// An RGB panel that reads its polarities, and whose datasheet counts the sync pulse in the back porch.
const SPEC: &str = r#"format 2
model "EX070"
general { active_area 154 x 86 mm }
interface rgb {
    bits       24
    clock_edge rising
    de         positive
}
timing {
    sync_in_back_porch
    refresh    50 /   60 /   70 Hz
    clock    26.4 / 33.3 / 46.8 MHz
    h_period  862 / 1056 / 1200
    h_back     46 /   46 /   46
    v_period  510 /  525 /  650
    v_back     23 /   23 /   23
}
mode native {
    clock      33.3 MHz
    horizontal 800 front 210 sync 20 back 26 positive
    vertical   480 front 22 sync 10 back 13 negative
}
"#;

/// That mode in each form, with the text that makes its back porch count the pulse twice.
const FORMS: [(&str, &str, &str); 12] = [
    ("Modeline \"a\" 33.3 800 1010 1030 1056 480 502 512 525 +hsync -vsync\n", "1056", "1076"),
    (
        "xrandr --newmode a 33.3 800 1010 1030 1056 480 502 512 525 +hsync -vsync; xrandr --addmode DP-1 a\n",
        "1056",
        "1076",
    ),
    (
        "[all]\ndpi_group=2\ndpi_timings=800 1 210 20 26 480 0 22 10 13 0 0 0 60 0 33300000 6\n",
        " 26 ",
        " 46 ",
    ),
    (
        "hdmi_timings:1=800 1 210 20 26 480 0 22 10 13 0 0 0 60 0 33300000 6 # mine\n",
        " 26 ",
        " 46 ",
    ),
    (
        "dtoverlay=vc4-kms-dpi-generic,hfp=210,hsync=20,hbp=26\ndtparam=vfp=22,vbp=13,vsync-invert,rgb888\ndtparam=clock-frequency=33300000,pixclk-invert\ndtoverlay=other\ndtparam=hfp=1\n",
        "hbp=26",
        "hbp=46",
    ),
    (
        "CONFIG_VIDEO_LCD_MODE=\"x:800,y:480,depth:18,pclk_khz:33300,le:26,ri:210,up:13,lo:22,hs:20,vs:10,sync:1,vmode:0\"\n",
        "le:26",
        "le:46",
    ),
    (
        "mode \"800x480-60\"\n    # D: 33.300 MHz\n    geometry 800 480 800 960 32\n    timings 30030 26 210 13 22 20 10\n    hsync high\n    rgba 8/16,8/8,8/0,0/0\nendmode\n",
        " 26 ",
        " 46 ",
    ),
    (
        "crtc[34]: crtc-0\n\tmode: \"\": 0 0 0 0 0 0 0 0 0 0 0x0 0x0\n\tmode: \"800x480\": 60 33300 800 1010 1030 1056 480 502 512 525 0x40 0x9\n",
        "1056",
        "1076",
    ),
    (
        "#define H 800\n#define TIMING() { \\\n.pclk_hz = 33300 * 1000, .h_res = H, .v_res = 480, \\\n.hsync_pulse_width = 20, .hsync_back_porch = 26, .hsync_front_porch = 210, \\\n.vsync_pulse_width = 10, .vsync_back_porch = 13, .vsync_front_porch = 22, \\\n.flags = { .hsync_idle_low = true, .pclk_active_neg = 1 } }\nesp_lcd_panel_io_spi_config_t io = { .pclk_hz = 1000 };\n",
        "= 26",
        "= 46",
    ),
    (
        "panel-timing {\nclock-frequency = <30000000 33300000 40000000>; hactive = <800>; vactive = <0x1e0>;\nhfront-porch = <210>; hsync-len = <20>; hback-porch = <26>; /* was <1> */\nvfront-porch = <22>; vsync-len = <10>; vback-porch = <(23 - 10)>;\nhsync-active = <1>; vsync-active = <0>;\n};\n",
        "<26>",
        "<46>",
    ),
    (
        "static const struct drm_display_mode a_mode = {\n.clock = 33300, .hdisplay = 800, .hsync_start = 800 + 210, .hsync_end = 800 + 210 + 20, .htotal = 800 + 210 + 20 + 26,\n.vdisplay = 480, .vsync_start = 502, .vsync_end = 512, .vtotal = 525, .flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC,\n};\n",
        "+ 26",
        "+ 46",
    ),
    (
        "&ltdc { width = <800>; height = <480>; display-timings { compatible = \"zephyr,panel-timing\"; clock-frequency = <33300000>;\nhfront-porch = <210>; hsync-len = <20>; hback-porch = <26>; vfront-porch = <22>; vsync-len = <10>; vback-porch = <13>;\nhsync-active = <1>; vsync-active = <0>; de-active = <0>; pixelclk-active = <1>; }; };\n",
        "<26>",
        "<46>",
    ),
];

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("lcd.panel", SPEC);
    desk
}

/// The example board with its two faults mended, and an enable pin with its delays.
fn board() -> String {
    let text = fs::read_to_string(root().join("examples/board.dts")).unwrap();
    let pin = "1000000 0>; enable-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>; post-pwm-on-delay-ms = <10>; pwm-off-delay-ms = <10>";
    text.replace("50000 0>", pin).replace("vesa-24", "jeida-18")
}

#[test]
fn every_form_is_read_judged_and_corrected_in_its_own_syntax() {
    let desk = desk();
    for (text, right, wrong) in FORMS {
        desk.piped("import -", text).expect(
            0,
            &[
                "clock 33.3 MHz",
                "800 front 210 sync 20 back 26 positive",
                "480 front 22 sync 10 back 13 negative",
            ],
        );
        desk.piped("verify lcd.panel -", text)
            .expect(0, &["h_start 46 exactly 46 0 passed", "h_polarity positive positive passed"]);
        let bad = text.replace(right, wrong);
        desk.piped("verify lcd.panel -", bad.clone())
            .expect(1, &["h_start 66 exactly 46 -20 FAILED", "counted twice"]);
        let report = desk.piped("verify lcd.panel - --message-format json", bad).out;
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        assert_eq!(report["failed"], 1, "{text}");
        let nearest = report["wrong_modes"][0]["nearest"].as_str().unwrap();
        let nearest = if text.starts_with("static") {
            format!("struct drm_display_mode a = {{{nearest}}};")
        } else {
            nearest.into()
        };
        desk.piped("import -", nearest)
            .expect(0, &["clock 33.3 MHz", "front 210 sync 20 back 26 positive"]);
    }
}

#[test]
fn forms_are_read_as_people_save_them() {
    let desk = desk();
    for (text, ..) in FORMS {
        let utf16: Vec<u8> = format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        for saved in [utf16, text.replace('\n', "\r").into(), format!("```\n{text}```\n").into()] {
            desk.piped("verify lcd.panel -", saved).expect(0, &["clock 33.3 MHz", "v_start 23"]);
        }
    }
    for (text, ..) in &FORMS[..8] {
        desk.piped("verify lcd.panel -", text.to_uppercase())
            .expect(0, &["clock 33.3 MHz", "v_start 23"]);
    }
}

#[test]
fn each_figure_of_a_board_fails_just_beyond_its_limit() {
    let desk = desk();
    let verify = |text: String| desk.piped("verify specs/b140xw03.panel -", text);
    verify(board()).expect(
        0,
        &[
            "stdin:8 vdd 3.3 V 3 V to 3.6 V 300 mV passed",
            "not checked (pass --logic)",
            "(only a capture shows it",
        ],
    );
    let cases = [
        (
            "max-microvolt = <3300000>",
            "max-microvolt = <3600000>",
            "max-microvolt = <3600001>",
            "vdd",
        ),
        (
            "min-microvolt = <12000000>",
            "min-microvolt = <7000000>",
            "min-microvolt = <6999999>",
            "vled",
        ),
        ("1000000 0", "500000 0", "499999 0", "pwm_frequency"),
        ("<0 16 64 128 255>", "<0 13 255>", "<0 12 255>", "pwm_duty"),
        (
            "<0 16 64 128 255>",
            "<0 255>; num-interpolated-steps = <19>",
            "<0 255>; num-interpolated-steps = <20>",
            "pwm_duty",
        ),
        (
            "brightness-levels = <0 16 64 128 255>",
            "brightness-levels = <1 255>",
            "no-levels",
            "pwm_duty",
        ),
        ("on-delay-ms = <10>", "on-delay-ms = <11>", "on-delay-ms = <9>", "post-pwm-on-delay-ms"),
        ("pwm-off-delay-ms = <10>", "pwm-off-delay-ms = <10>", "other", "pwm-off-delay-ms"),
        ("jeida-18", "jeida-18", "jeida-24", "mapping"),
        ("<69300000>", "<65835000>", "<65834999>", "clock"),
        ("<309>", "<315>", "<316>", "width"),
        (
            "port {",
            "ports { port@0 {",
            "ports { a { dual-lvds-odd-pixels; }; b { dual-lvds-even-pixels;",
            "links",
        ),
    ];
    // A fixed regulator has no range.
    let board = board().replace("regulator-fixed", "regulator-gpio");
    for (old, legal, illegal, key) in cases {
        verify(board.replace(old, legal)).ok();
        let out = verify(board.replace(old, illegal)).expect(1, &["1 failed"]).out;
        assert!(out.lines().any(|line| line.contains(key) && line.contains("FAILED")), "{out}");
    }
}

#[test]
fn what_cannot_be_resolved_is_not_checked_and_hides_no_other_fault() {
    let desk = desk();
    let verify = |text: String| desk.piped("verify specs/b140xw03.panel -", text);
    let with_macro = board().replace("<69300000>", "<PCLK>");
    verify(with_macro.clone()).expect(0, &["clock, refresh not checked (`PCLK` has no value"]);
    verify(with_macro.replace("<1366>", "<1360>")).expect(1, &["h_active 1360"]);
    verify(format!("#define PCLK (80 * 1000000)\n{with_macro}")).expect(1, &["clock 80 MHz"]);
    verify(format!("#ifdef A\n#define PCLK 69300000\n#endif\n{with_macro}"))
        .expect(0, &["clock, refresh not checked"]);
    verify(board().replace("<&lcd_3v3>", "<&other>"))
        .expect(0, &["vdd not checked (the label `other`"]);
    verify(format!("#include \"soc.dtsi\"\n{}", board()))
        .expect(0, &["stdin:1 source not checked (the include `soc.dtsi`"]);
    let supply = |volts: u32| format!("&lcd_3v3 {{ regulator-max-microvolt = <{volts}000000>; }};");
    verify(format!("{}#if 0\n{}\n#endif\n", board(), supply(5))).ok();
    verify(format!("{}#ifdef A\n{}\n#endif\n", board(), supply(5))).expect(0, &["vdd not checked"]);
    verify("panel { power-supply = <&vcc>; };".into())
        .expect(1, &["0 passed, 0 failed", "nothing was checked"]);
    desk.panel("verify specs/b140xw03.panel").expect(1, &["nothing was checked"]);
    desk.piped("verify specs/b140xw03.panel - --vdd 3.3V", "a letter").expect(1, &["file FAILED"]);

    desk.write("boards/base.dtsi", board());
    desk.write("boards/top.dts", format!("#include \"base.dtsi\"\n{}", supply(5)));
    desk.panel("verify specs/b140xw03.panel boards/top.dts")
        .expect(1, &["boards/top.dts:2 vdd 5 V", "boards/base.dtsi:36 h_active"]);
    desk.write("boards/loop.dts", "/include/ \"loop.dts\"\n");
    desk.panel("import boards/loop.dts").expect(1, &["nest more than 32 deep"]);
    desk.piped("import -", "panel { a = <1>;".repeat(100)).expect(1, &["nests more than 64 deep"]);
}

#[test]
fn a_flag_chooses_among_panels_and_native_mode_among_timings() {
    let desk = desk();
    let timing = FORMS[9].0.replace("panel-timing", "b: second");
    let list = format!(
        "display-timings {{ native-mode = <&b>; {} {timing} }};",
        timing.replace("b: second", "first").replace("<800>", "<640>")
    );
    let both = format!("{}/ {{ small: display {{ {list} }}; }};", board());
    desk.piped("verify lcd.panel -", both.clone()).expect(2, &["2 panels", "`/panel`, `small`"]);
    desk.piped("verify lcd.panel - --panel small", both.clone())
        .expect(0, &["h_active 800", "other modes not checked"]);
    desk.piped("verify specs/b140xw03.panel - --panel auo,b140xw03", both.clone()).ok();
    desk.piped(
        "verify specs/b140xw03.panel -",
        format!("{both}&small {{ status = \"disabled\"; }};"),
    )
    .ok();
    desk.piped("verify lcd.panel - --panel small", both.replace("native-mode = <&b>;", ""))
        .expect(1, &["h_active 640"]);
    desk.piped("import - -o out/", both).ok();
    assert_holds(
        &desk.text("out/stdin-panel.panel"),
        &["model \"b140xw03\"", "links 1", "mapping jeida-18", "active_area 309 x 174 mm"],
    );
}

#[test]
fn the_usual_slips_are_named() {
    let desk = desk();
    desk.piped("verify lcd.panel -", "33.3 480 502 512 525 800 1010 1030 1056")
        .expect(1, &["axes are swapped", "33.30 800 1010 1030 1056 480 502 512 525 +HSync"]);
    desk.piped("verify lcd.panel -", "33.3 800 826 846 1056 480 502 512 525")
        .expect(1, &["porches are swapped"]);
    desk.piped("verify specs/b140rw03.panel -", "57.2 800 832 853 1031 900 903 906 924")
        .expect(1, &["one link's figures", "114.40 1600 1664 1706 2062"]);
    desk.piped("verify specs/b140rw03.panel -", "57.2 1600 1664 1706 2062 900 903 906 924")
        .expect(1, &["the clock is one link's"]);
    desk.piped("verify specs/b140rw03.panel -", "114.4 1600 1663 1706 2062 900 903 906 924")
        .expect(1, &["multiple of 2"]);
}

#[test]
fn flags_state_what_no_file_does() {
    let desk = desk();
    let legal = "--vdd 3.3V --vled 12V --logic 3.3V --pwm 1kHz --mapping jeida-18 --links 1";
    desk.panel(&format!("verify specs/b140xw03.panel {legal}"))
        .expect(0, &["mode native not checked (no file has a mode)"]);
    for (old, new) in [
        ("vdd 3.3V", "vdd 5V"),
        ("12V", "5V"),
        ("logic 3.3V", "logic 1.8V"),
        ("1kHz", "20kHz"),
        ("jeida-18", "vesa-24"),
        ("links 1", "links 2"),
    ] {
        desk.panel(&format!("verify specs/b140xw03.panel {}", legal.replace(old, new)))
            .expect(1, &["FAILED"]);
    }
    desk.write(
        "lcd.panel",
        format!("{SPEC}electrical {{ vdd 3.0 / 3.3 / 3.6 V\nlogic_high 0.7 vdd / - / vdd }}"),
    );
    desk.panel("verify lcd.panel --logic 3.3V")
        .expect(1, &["logic_high 3.3 V not checked (that depends on vdd"]);
    desk.panel("verify lcd.panel --logic 3.3V --vdd 3.2V")
        .expect(1, &["logic_high 3.3 V 2.24 V to 3.2 V"]);
    desk.panel("verify lcd.panel --logic 3.3V --vdd 3.3V").ok();
    desk.panel("verify lcd.panel --pwm 1kHz").expect(1, &["nothing was checked"]);
}

#[test]
fn everything_that_is_built_verifies_against_its_own_spec() {
    let desk = desk();
    let folders = ["specs", "tests/fixtures", "tests/frozen", "examples"];
    let all = folders
        .iter()
        .flat_map(|folder| fs::read_dir(root().join(folder)).unwrap())
        .map(|entry| entry.unwrap().path());
    for path in all.filter(|path| path.extension().is_some_and(|ending| ending == "panel")) {
        desk.write("own.panel", fs::read(&path).unwrap());
        let spec = panel_compiler::Spec::open(desk.path("own.panel")).unwrap();
        let mut options = panel_compiler::Options::default();
        let mut files = Vec::new();
        for round in 0..2 {
            for format in panel_compiler::Format::ALL
                .iter()
                .filter(|format| round == 0 || ["bin", "dts"].contains(&format.name()))
            {
                // A list of ESPHome's with no display around it is
                // only ever "not checked".
                let is_on_spi = spec.model().interface.bus == Some(panel_core::BusKind::Spi4);
                if format.name() == "esphome" && !is_on_spi {
                    continue;
                }
                let Ok(bytes) = spec.render(*format, &options) else { continue };
                files.push(format!("{round}.{}", format.extension()));
                desk.write(files.last().unwrap(), bytes);
            }
            options.edid = panel_compiler::EdidChoice::Conformant;
            options.backlight_gpio = Some("gpio1 5 0".into());
        }
        let ran = desk.panel(&format!("verify own.panel {}", files.join(" ")));
        let failed: Vec<_> = ran.out.lines().filter(|line| line.contains("FAILED")).collect();
        assert_eq!(ran.code, 0, "{}\n{failed:#?}{}", path.display(), ran.err);
        for file in files {
            let is_judged =
                ran.out.lines().any(|line| line.starts_with(&file) && line.contains("passed"));
            assert!(is_judged, "{} as {file}", path.display());
        }
    }
}

#[test]
fn a_changed_command_or_a_short_delay_fails() {
    let desk = desk();
    let node = desk.panel("build dsi.panel --format dts").ok().out;
    desk.piped("verify dsi.panel -", node.replace("05 78 01 10", "05 77 01 10"))
        .expect(1, &["the wait after 10 must be at least 120 ms"]);
    desk.piped("verify dsi.panel -", node.replace("05 00 01 28", "05 00 01 29"))
        .expect(1, &["it writes 29, where the spec has 28"]);
    let entry = desk.panel("build specs/b140xw03.panel --format linux").ok().out;
    desk.piped("verify specs/b140xw03.panel -", entry.replace(".enable = 200", ".enable = 199"))
        .expect(1, &["enable 199 ms at least 200 ms"]);
    let mut edid = desk.edid("b140xw03");
    desk.piped("verify specs/b133xw01.panel -", edid.clone()).expect(1, &["width 309 mm"]);
    edid[54] ^= 1;
    desk.piped("verify specs/b140xw03.panel -", edid).expect(1, &["checksum"]);
}

#[test]
fn a_drivers_entries_become_specs_that_give_the_same_entry() {
    let desk = desk();
    let driver = r#"
static const struct display_timing ex_timing = {
    .pixelclock = { 26400000, 33300000, 46800000 }, .hactive = { 800, 800, 800 }, .vactive = { 480, 480, 480 },
    .hfront_porch = { 16, 210, 354 }, .hback_porch = { 45, 26, 6 }, .hsync_len = { 1, 20, 40 },
    .vfront_porch = { 7, 22, 147 }, .vback_porch = { 3, 13, 22 }, .vsync_len = { 1, 10, 20 },
    .flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_PIXDATA_POSEDGE,
};
static const struct panel_desc ex = {
    .timings = &ex_timing, .num_timings = 1, .bpc = 6, .size = { .width = 154, .height = 86 },
    .delay = { .prepare = 10, .enable = 200, .unprepare = 500 },
    .bus_format = MEDIA_BUS_FMT_RGB666_1X18, .bus_flags = DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE,
};
static const struct of_device_id ids[] = { { .compatible = "ex,a", .data = &ex }, { .compatible = "ex,b", .data = &ex }, { } };
"#;
    desk.write("panel-simple.c", driver);
    desk.panel("import panel-simple.c -o out/")
        .expect(0, &["imported 2 specs", "h_back 45 / 26 / 6` is out of order"]);
    assert_holds(
        &desk.text("out/panel-simple-ex-b.panel"),
        &["kernel's figures", "bits 18", "clock_edge rising", "h_front 16 / 210 / 354"],
    );
    desk.panel("build out/panel-simple-ex-b.panel --format linux").expect(
        0,
        &["\"ex,b\"", ".prepare = 10,", ".enable = 200,", ".unprepare = 500,", "RGB666_1X18"],
    );
    desk.panel("verify out/panel-simple-ex-b.panel panel-simple.c --panel b")
        .expect(0, &["enable 200 ms at least 200 ms"]);
    let entry = "static const struct panel_delay d = { .hpd_absent = 200, .powered_on_to_enable = 335 };\nstatic const struct edp_panel_entry all[] = { EDP_PANEL_ENTRY('E', 'X', 'A', 0x12ab, &d, \"EX1\"), { } };";
    desk.piped("import -", entry).expect(
        0,
        &[
            "EXA-12ab",
            "todo",
            "vdd.on -> hpd.on - / - / 200 ms assumed",
            "vdd.on -> backlight.on 335 / - / - ms",
        ],
    );
}

#[test]
fn hosts_limit_fit_build_and_verify() {
    let desk = desk();
    let wide = SPEC.replace("front 210", "front 256");
    desk.write("wide.panel", &wide);
    desk.panel("build wide.panel --format zephyr --host nxp-elcdif")
        .expect(1, &["nxp-elcdif: h_front is 256, but must be at most 255"]);
    desk.panel("fit wide.panel --host nxp-elcdif").expect(0, &["front 255"]);
    let line = "34 800 1056 1076 1102 480 502 512 525";
    desk.piped("verify lcd.panel - --host stm32-ltdc", line).ok();
    desk.piped("verify lcd.panel - --host nxp-elcdif", line).expect(1, &["at most 255"]);
    // 1056 x 525 x 55 Hz
    desk.panel("fit lcd.panel --refresh 55Hz")
        .expect(0, &["clock 30.49 MHz", "front 210 sync 20 back 26"]);
    desk.panel("fit lcd.panel --refresh 60Hz --min-h-sync 30 --min-v-front 40")
        .expect(0, &["sync 30 back 16", "front 40 sync"]);
    desk.panel("fit lcd.panel --refresh 60Hz --min-h-back 46").expect(1, &["no mode fits"]);
    desk.panel("fit lcd.panel").expect(2, &["--clock"]);

    let plain = desk
        .panel("build lcd.panel --format zephyr")
        .expect(
            0,
            &["de-active = <1>", "pixelclk-active = <0>", "pixel-format", "--host stm32-ltdc"],
        )
        .out;
    for flag in ["--host stm32-ltdc", "--controller ltdc"] {
        let overlay = desk
            .panel(&format!("build lcd.panel --format zephyr {flag}"))
            .expect(0, &["&ltdc {", "de-active = <0>", "pixelclk-active = <1>"])
            .out;
        desk.piped("verify lcd.panel -", overlay).expect(0, &["de positive positive passed"]);
    }
    desk.piped("verify lcd.panel -", plain.clone()).expect(0, &["de, clock_edge not checked"]);
    desk.piped("verify lcd.panel - --host nxp-elcdif", plain.clone())
        .expect(0, &["de positive positive passed"]);
    desk.piped("verify lcd.panel - --host stm32-ltdc", plain)
        .expect(1, &["de negative positive FAILED"]);
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(16), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_form_gives_a_spec_that_builds_or_an_error(
        form in 0..=FORMS.len(),
        cuts in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, r#"[-0-9{}<>;&"=,.\\/*#(\né]{0,3}|99999999999|0"#), 1..4),
    ) {
        let mut text: Vec<char> = FORMS.get(form).map_or_else(board, |form| form.0.into()).chars().collect();
        for (at, len, new) in cuts {
            let at = at.index(text.len());
            text.splice(at..text.len().min(at + len), new.chars());
        }
        let found = panel_import::import(String::from_iter(text).as_bytes(), &panel_import::Settings::default());
        for spec in found.into_iter().flatten().flatten() {
            // Settings without a mode give a draft, which says what it lacks.
            let is_draft = spec.text.contains("todo \"The source has no size in pixels.");
            prop_assert!(is_draft || panel_compiler::Spec::compile("a.panel", spec.text.as_bytes()).is_ok(), "{}", spec.text);
        }
    }
}
