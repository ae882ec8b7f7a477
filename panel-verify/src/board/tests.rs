//! Verdicts on invented boards. The generated cases show that nothing is dropped in silence.

use panel_compiler::Spec;
use panel_core::{Hertz, Volts};

use super::{Input, Row, Section, Stated, judge};
use crate::Verdict::{self, Failed, NotMeasured, Passed};

const RGB: &str = r#"format 2
model "EX7"
general { active_area 154 x 86 mm }
interface rgb { bits 24; clock_edge rising; de positive }
timing { clock 30 / 33.3 / 36 MHz; h_period 1000 / 1056 / 1100; v_period 510 / 525 / 540 }
mode native {
    clock 33.3 MHz
    horizontal 800 front 210 sync 20 back 26 positive
    vertical 480 front 22 sync 10 back 13 negative
}
"#;

const DSI: &str = r#"format 2
model "EX5"
general { active_area 62 x 110 mm }
interface dsi { lanes 4; pixels rgb888; traffic burst; lane_rate 80 / - / 500 Mbps }
mode native {
    clock 64 MHz
    horizontal 720 front 40 sync 10 back 40
    vertical 1280 front 16 sync 4 back 16
}
commands init { write B9 12; sleep_out; wait 120 ms; display_on }
power {
    pulse reset
    T1 vdd.on -> reset.on 5 / - / - ms
    T2 reset.begin -> reset.end 2 / - / - ms
    T3 reset.end -> init.begin 120 / - / - ms
    T4 init.end -> video.rising
    T5 video.off -> vdd.falling
}
"#;

const ROCKCHIP: &str = r#"&dsi { rockchip,lane-rate = <384>; panel@0 {
    compatible = "simple-panel-dsi"; reg = <0>;
    reset-gpios = <&gpio0 3 1>;
    prepare-delay-ms = <5>; reset-delay-ms = <2>; init-delay-ms = <120>;
    dsi,flags = <3>; dsi,format = <0>; dsi,lanes = <4>;
    panel-init-sequence = [15 00 02 B9 12  05 78 01 11  05 00 01 29];
    display-timings { timing0 { clock-frequency = <64000000>;
        hactive = <720>; hfront-porch = <40>; hsync-len = <10>; hback-porch = <40>;
        vactive = <1280>; vfront-porch = <16>; vsync-len = <4>; vback-porch = <16>; }; };
}; };
"#;

/// A good file of each form for `RGB`, the place for a setting that nobody knows, and such a setting.
const FORMS: [(&str, &str, &str); 7] = [
    (
        "panel { compatible = \"panel-dpi\"; width-mm = <154>; height-mm = <86>;\n\
         panel-timing { clock-frequency = <33300000>; hactive = <800>; hfront-porch = <210>;\n\
         hsync-len = <20>; hback-porch = <26>; vactive = <480>; vfront-porch = <22>;\n\
         vsync-len = <10>; vback-porch = <13>; hsync-active = <1>; vsync-active = <0>;\n\
         de-active = <1>; pixelclk-active = <0>; }; };\n",
        "width-mm",
        "zork = <1>; width-mm",
    ),
    (
        "dtoverlay=vc4-kms-dpi-generic,clock-frequency=33300000,rgb888,pixclk-invert\n\
         dtparam=hactive=800,hfp=210,hsync=20,hbp=26\n\
         dtparam=vactive=480,vfp=22,vsync=10,vbp=13,vsync-invert\n",
        "hfp",
        "zork=1,hfp",
    ),
    (
        "CONFIG_VIDEO_LCD_MODE=\"x:800,y:480,depth:24,pclk_khz:33300,le:26,ri:210,up:13,lo:22,\
         hs:20,vs:10,sync:1,vmode:0\"\n",
        "le:",
        "zork:1,le:",
    ),
    (
        "Modeline \"a\" 33.3 800 1010 1030 1056 480 502 512 525 +hsync -vsync\n",
        "-vsync",
        "-vsync zork",
    ),
    (
        "mode \"a\"\n geometry 800 480 800 480 32\n timings 30030 26 210 13 22 20 10\n\
         hsync high\nendmode\n",
        "hsync",
        "zork true\n hsync",
    ),
    (
        "esp_lcd_rgb_timing_t timing = { .pclk_hz = 33300000, .h_res = 800, .v_res = 480,\n\
         .hsync_pulse_width = 20, .hsync_back_porch = 26, .hsync_front_porch = 210,\n\
         .vsync_pulse_width = 10, .vsync_back_porch = 13, .vsync_front_porch = 22,\n\
         .flags = { .hsync_idle_low = 1, .pclk_active_neg = 1 } };\n",
        ".h_res",
        ".zork = 1, .h_res",
    ),
    (
        "static const struct drm_display_mode a = { .clock = 33300, .hdisplay = 800,\n\
         .hsync_start = 1010, .hsync_end = 1030, .htotal = 1056, .vdisplay = 480,\n\
         .vsync_start = 502, .vsync_end = 512, .vtotal = 525,\n\
         .flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC };\n",
        ".hdisplay",
        ".zork = 1, .hdisplay",
    ),
];

fn sections(spec: &str, file: &str, stated: &Stated) -> Vec<Section> {
    let spec = Spec::compile("a.panel", spec.replace(';', "\n").as_bytes())
        .unwrap_or_else(|error| panic!("{error}"));
    let input = Input { name: "board".into(), bytes: file.into(), path: None };
    let inputs = if file.is_empty() { Vec::new() } else { vec![input] };
    judge(&spec, &inputs, stated).unwrap()
}

fn rows(spec: &str, file: &str, stated: &Stated) -> Vec<Row> {
    sections(spec, file, stated).into_iter().flat_map(|section| section.rows).collect()
}

/// All that a report would show.
fn report(spec: &str, file: &str) -> String {
    let line = |row: Row| {
        format!("{} {} {} {:?} {:?}\n", row.key, row.value, row.limit, row.verdict, row.reason)
    };
    rows(spec, file, &Stated::default()).into_iter().map(line).collect()
}

#[track_caller]
fn verdict(spec: &str, file: &str, stated: &Stated, key: &str) -> Verdict {
    let rows = rows(spec, file, stated);
    let worst = rows.iter().filter(|row| row.key == key).map(|row| row.verdict).min();
    worst.unwrap_or_else(|| panic!("no row `{key}` in\n{}", report(spec, file)))
}

fn volts(millivolts: i64) -> Volts {
    Volts::from_raw(millivolts * 1000)
}

#[test]
fn a_setting_that_nobody_knows_is_named_and_never_passes() {
    for (good, place, unknown) in FORMS.into_iter().chain([(ROCKCHIP, "reg", "zork; reg")]) {
        let spec = if good == ROCKCHIP { DSI } else { RGB };
        assert!(!report(spec, good).contains("Failed"), "{good}\n{}", report(spec, good));
        let report = report(spec, &good.replacen(place, unknown, 1));
        let named = report.lines().find(|line| line.contains("zork"));
        assert!(named.is_some_and(|line| !line.contains("Passed")), "{good}\n{report}");
    }
}

#[test]
fn each_number_of_a_file_reaches_the_report() {
    // Addresses, a pin's number, and the size and depth of a frame buffer are nothing to a panel.
    // Rockchip's driver picks the size of a packet by its length, and not by its type. A wait
    // where the spec has none passes as well.
    let harmless = [
        "sequence = [",
        "12  ",
        "11  ",
        "[15 ",
        "11  05 ",
        "panel@",
        "reg = <",
        "<&gpio0 ",
        "geometry 800 480 ",
        "geometry 800 480 800 ",
        "800 480 800 480 ",
    ];
    for good in FORMS.map(|(good, ..)| good).into_iter().chain([ROCKCHIP]) {
        let spec = if good == ROCKCHIP { DSI } else { RGB };
        let before = report(spec, good);
        for (at, digit) in good.char_indices().filter(|(_, c)| c.is_ascii_digit()) {
            let starts_number = good[..at].ends_with([' ', '<', '=', ':', '[', '@']);
            if !starts_number || harmless.iter().any(|start| good[..at].ends_with(start)) {
                continue;
            }
            let other = if digit == '0' { '1' } else { char::from(digit as u8 - 1) };
            let changed = format!("{}{other}{}", &good[..at], &good[at + 1..]);
            assert_ne!(report(spec, &changed), before, "{changed}");
        }
    }
}

#[test]
fn each_row_that_is_added_to_a_spec_is_judged_or_named() {
    let added = [
        ("general { active_area 154 x 86 mm", "; subpixels bgr", "general.subpixels"),
        ("general { active_area 154 x 86 mm", "; color_depth 8", "general.color_depth"),
        ("general { active_area 154 x 86 mm", "; note \"a\"", "general.note 1"),
        ("interface rgb { bits 24", "; sync both", "interface.sync"),
        ("interface rgb { bits 24", "; control spi-3", "interface.control"),
        ("timing { clock 30 / 33.3 / 36 MHz", "; h_sync 1 / 20 / 40", "timing.h_sync"),
        ("timing { clock 30 / 33.3 / 36 MHz", "; other skew - / - / 2 ns", "timing.skew"),
        ("\"EX7\"", "; electrical { vdd 3.3 V }", "electrical.vdd"),
        ("\"EX7\"", "; electrical { rail vgh 18 V }", "electrical.vgh"),
        ("\"EX7\"", "; electrical { vdd_ripple - / - / 0.1 V }", "electrical.vdd_ripple"),
        ("\"EX7\"", "; electrical { inrush_current 1 A }", "electrical.inrush_current"),
        ("\"EX7\"", "; absolute_maximum { vdd - / - / 4 V }", "absolute_maximum.vdd"),
        ("\"EX7\"", "; backlight { led_current 20 mA }", "backlight.led_current"),
        ("\"EX7\"", "; power { T1 vdd.on -> video.rising; video.off -> vdd.falling }", "power.T1"),
        ("\"EX7\"", "; connector { part \"J1\" }", "connector.pins"),
    ];
    for (good, ..) in FORMS {
        for (place, row, id) in added {
            let spec = RGB.replacen(place, &format!("{place}{row}"), 1);
            let rows = rows(&spec, good, &Stated::default());
            let mut covered = rows.iter().flat_map(|row| &row.covers);
            assert!(covered.any(|covered| covered.to_string() == id), "{id}");
            assert_ne!(report(&spec, good), report(RGB, good), "{id}");
        }
    }
}

#[test]
fn each_setting_of_a_dsi_node_fails_just_beyond_what_works() {
    let none = Stated::default();
    // 64 MHz x 24 bits over 4 lanes is 384 Mbps.
    for (key, old, legal, illegal) in [
        ("lane_rate", "rate = <384>", "rate = <384>", "rate = <383>"),
        ("lane_rate", "rate = <384>", "rate = <500>", "rate = <501>"),
        ("pixels", "format = <0>", "format = <0>", "format = <1>"),
        ("traffic", "flags = <3>", "flags = <3>", "flags = <1>"),
        ("lanes", "lanes = <4>", "lanes = <4>", "lanes = <3>"),
        ("reset", "3 1>", "3 1>", "3 0>"),
        ("reset-delay-ms", "reset-delay-ms = <2>", "reset-delay-ms = <2>", "reset-delay-ms = <1>"),
        ("commands init", "05 78", "05 79", "05 77"),
    ] {
        assert_eq!(verdict(DSI, &ROCKCHIP.replace(old, legal), &none, key), Passed, "{legal}");
        assert_eq!(verdict(DSI, &ROCKCHIP.replace(old, illegal), &none, key), Failed, "{illegal}");
    }
    let open = DSI.replace("80 / - / 500", "80 / - / -");
    assert_eq!(verdict(&open, ROCKCHIP, &none, "lane_rate"), NotMeasured);
}

#[test]
fn a_level_that_follows_an_unknown_supply_fails_only_if_no_supply_suits_it() {
    let spec = format!(
        "{RGB}electrical {{ rail vddio 1.65 / 1.8 / 3.3 V; logic_high 0.7 vddio / - / vddio }}"
    );
    let at = |level: i64, supply: Option<i64>| {
        let rails = Vec::from_iter(supply.map(|supply| ("vddio".into(), volts(supply))));
        let stated = Stated { logic: Some(volts(level)), rails, ..Stated::default() };
        verdict(&spec, "", &stated, "logic_high")
    };
    // 0.7 x 1.65 V is 1.155 V, and 0.7 x 1.8 V is 1.26 V.
    assert_eq!(
        [1154, 1155, 3300, 3301].map(|level| at(level, None)),
        [Failed, NotMeasured, NotMeasured, Failed]
    );
    assert_eq!(
        [1259, 1260, 1800, 1801].map(|level| at(level, Some(1800))),
        [Failed, Passed, Passed, Failed]
    );
}

#[test]
fn a_supply_with_only_a_rating_can_fail_and_cannot_pass() {
    let spec = format!("{RGB}absolute_maximum {{ vdd -0.3 / - / 4 V }}");
    let at =
        |level| verdict(&spec, "", &Stated { vdd: Some(volts(level)), ..Stated::default() }, "vdd");
    assert_eq!([at(4000), at(4001)], [NotMeasured, Failed]);
}

#[test]
fn another_bus_width_needs_the_boards_word() {
    let narrow = FORMS[1].0.replace("rgb888", "rgb565");
    let wired = |bits| verdict(RGB, &narrow, &Stated { bits, ..Stated::default() }, "bits");
    assert_eq!([None, Some(24), Some(18), Some(16)].map(wired), [Failed, Failed, Failed, Passed]);
}

#[test]
fn what_the_spec_leaves_open_raises_no_alarm() {
    let none = Stated::default();
    let silent = RGB
        .replace("; clock_edge rising; de positive", "")
        .replace(" positive", "")
        .replace(" negative", "");
    let inverted = FORMS[0]
        .0
        .replace("active = <1>", "active = <2>")
        .replace("active = <0>", "active = <1>")
        .replace("active = <2>", "active = <0>");
    for key in ["h_polarity", "v_polarity", "de", "clock_edge"] {
        assert_eq!(verdict(&silent, &inverted, &none, key), NotMeasured, "{key}");
        assert_eq!(verdict(RGB, &inverted, &none, key), Failed, "{key}");
    }
    let spec = format!("{RGB}backlight {{ pwm_frequency - / - / 2 kHz }}");
    let at = |hertz| {
        verdict(
            &spec,
            "",
            &Stated { pwm: Some(Hertz::hz(hertz)), ..Stated::default() },
            "pwm_frequency",
        )
    };
    assert_eq!([at(500), at(2000), at(2001)], [Passed, Passed, Failed]);
}

#[test]
fn an_assumed_or_inferred_limit_is_marked() {
    let marks = |row: &str| {
        let stated = Stated { vdd: Some(volts(3300)), ..Stated::default() };
        let rows = rows(&format!("{RGB}electrical {{ vdd {row} }}"), "", &stated);
        (rows[0].verdict, rows[0].is_assumed, rows[0].is_inferred)
    };
    assert_eq!(marks("3 / 3.3 / 3.6 V"), (Passed, false, false));
    assert_eq!(marks("3 / 3.3 / 3.6 V assumed max"), (Passed, true, false));
    assert_eq!(marks("3 / 3.3 / - V"), (Passed, false, true));
}

#[test]
fn the_porches_of_the_other_axis_are_named() {
    let swapped = "33.3 800 822 832 845 480 690 710 736";
    let advice = sections(RGB, swapped, &Stated::default()).remove(0).advice.remove(0).1;
    assert_eq!(advice.cause, Some(super::Slip::PorchesOfOtherAxis));
    assert!(advice.nearest.unwrap().contains("800 1010 1030 1056  480 502 512 525"));
}

#[test]
fn two_rails_are_held_to_the_distance_between_them() {
    let spec = format!(
        "{RGB}electrical {{ rail vgh 15 / - / 28 V; rail vgl -12 / - / -5 V }}; absolute_maximum {{ between vgh vgl - / - / 40 V }}"
    );
    let at = |vgl: i64| {
        let rails = vec![("vgh".into(), volts(28_000)), ("vgl".into(), volts(vgl))];
        verdict(&spec, "", &Stated { rails, ..Stated::default() }, "vgh_to_vgl")
    };
    assert_eq!([at(-12_000), at(-12_001)], [Passed, Failed]);
}

#[test]
fn a_porch_with_only_a_typical_value_passes_only_at_that_value() {
    let spec = RGB.replace("timing {", "timing { h_front 210; h_back 26;");
    let none = Stated::default();
    assert_eq!(verdict(&spec, FORMS[3].0, &none, "h_front"), Passed);
    let swapped = FORMS[3].0.replace("1010 1030", "826 846");
    assert_eq!(verdict(&spec, &swapped, &none, "h_front"), NotMeasured);
    assert!(report(&spec, &swapped).contains("porches are swapped"));
}

#[test]
fn a_reset_pulse_in_code_is_held_to_the_power_table() {
    let code = "void lcd_init(void) {\n\
        digitalWrite(LCD_RST, LOW); delay(2); digitalWrite(LCD_RST, HIGH); delay(120);\n\
        writecommand(0xB9); writedata(0x12); writecommand(0x11); delay(120); writecommand(0x29); }";
    let none = Stated::default();
    for (key, old, short) in [
        ("reset pulse", "delay(2)", "delay(1)"),
        ("wait after reset", "HIGH); delay(120)", "HIGH); delay(119)"),
    ] {
        assert_eq!(verdict(DSI, code, &none, key), Passed);
        assert_eq!(verdict(DSI, &code.replace(old, short), &none, key), Failed);
    }
}

#[test]
fn every_section_of_a_config_is_judged() {
    let with = |clock: u32| format!("{}[pi4]\ndtparam=clock-frequency={clock}\n", FORMS[1].0);
    let none = Stated::default();
    assert_eq!(verdict(RGB, &with(33_400_000), &none, "clock"), Passed);
    assert_eq!(verdict(RGB, &with(36_000_001), &none, "clock"), Failed);
}

#[test]
fn what_stands_beside_a_pis_overlay_is_judged_or_named() {
    let none = Stated::default();
    let with = |lines: &str| format!("{}{lines}\n", FORMS[1].0);
    assert!(!report(RGB, &with("dtoverlay=vc4-kms-v3d")).contains("vc4-"));
    assert_eq!(verdict(RGB, &with(""), &none, "vc4-kms-v3d"), NotMeasured);
    assert_eq!(verdict(RGB, &with("dtoverlay=vc4-fkms-v3d"), &none, "vc4-fkms-v3d"), Failed);
    assert_eq!(verdict(RGB, &with("dtoverlay=w1-gpio"), &none, "w1-gpio"), NotMeasured);
    assert_eq!(
        verdict(RGB, &with("dtparam=backlight-gpio=27"), &none, "backlight-gpio"),
        NotMeasured
    );
    assert!(!report(RGB, &with("dtparam=backlight-gpio=28")).contains("backlight-gpio"));
}

#[test]
fn the_suggested_mode_fits_the_boards_lane_rate() {
    let wrong = |rate: &str| {
        let file = ROCKCHIP.replace("<384>", rate).replace("<64000000>", "<80000000>");
        sections(DSI, &file, &Stated::default()).remove(0).advice.remove(0).1.nearest
    };
    // 375 Mbps x 4 lanes / 24 bits is 62.5 MHz.
    assert!(wrong("<375>").unwrap().contains("<62500000>"));
    assert!(matches!(wrong("<300>"), Err(super::NoFit::SlowLanes)));
}

#[test]
fn a_list_is_held_to_the_standard_where_the_spec_has_none() {
    let spec = "model \"A\"; general { resolution 240 x 240 }; interface dbi { pixels rgb565 }";
    let with = |wait: u32, format: &str| {
        let list = format!("command 0x11\ndelay {wait}\ncommand 0x3A {format}\ncommand 0x29\n");
        verdict(spec, &list, &Stated::default(), "commands init")
    };
    assert_eq!([with(5, "0x55"), with(4, "0x55"), with(5, "0x66")], [NotMeasured, Failed, Failed]);
}

#[test]
fn a_second_sleep_out_owes_no_wait() {
    let spec = "model \"A\"; general { resolution 240 x 240 }; interface dbi { pixels rgb565 }";
    let with = |between: &str| {
        let list = format!("command 0x11\ndelay 255\n{between}command 0x11\ncommand 0x29\n");
        verdict(spec, &list, &Stated::default(), "commands init")
    };
    assert_eq!([with(""), with("command 0x01\ndelay 255\n")], [NotMeasured, Failed]);
}

#[test]
fn the_list_of_panel_mipi_dbi_turns_the_size_of_its_tree() {
    let spec = "format 3\nmodel \"A\"\nchip st7789v\ngeneral { resolution 240 x 320 }\n\
        interface dbi {\nbus spi-4\npixels rgb565\n}\n";
    let spec = Spec::compile("a.panel", spec.as_bytes()).unwrap();
    let verdicts = |[width, height]: [u16; 2], address_mode: Option<u8>| {
        let tree = format!(
            "panel {{ compatible = \"acme,a\", \"panel-mipi-dbi-spi\"; dc-gpios = <&pins 1 0>;
            panel-timing {{ hactive = <{width}>; vactive = <{height}>; }}; }};"
        );
        let list = address_mode.map(|bits| {
            format!("command 0x11\ndelay 120\ncommand 0x3A 0x55\ncommand 0x36 {bits:#04x}\ncommand 0x29\n")
        });
        let input = |text: String| Input { name: "board".into(), bytes: text.into(), path: None };
        let inputs: Vec<Input> = [tree].into_iter().chain(list).map(input).collect();
        let sections = judge(&spec, &inputs, &Stated::default()).unwrap();
        let rows = || sections.iter().flat_map(|section| &section.rows);
        let size = rows().find(|row| row.key == "resolution").unwrap().verdict;
        (size, rows().any(Row::has_failed))
    };
    assert_eq!(verdicts([320, 240], Some(0x60)), (Passed, false));
    assert_eq!(verdicts([320, 240], None), (NotMeasured, false));
    assert_eq!(verdicts([320, 240], Some(0x00)), (Failed, true));
    assert_eq!(verdicts([240, 320], Some(0x60)), (Failed, true));
}

#[test]
fn a_delay_after_a_supply_that_is_never_switched_is_not_judged() {
    let with = |more: &str, ms: &str| {
        let delay = format!("{more} prepare-delay-ms = <{ms}>");
        let file = ROCKCHIP.replace("prepare-delay-ms = <5>", &delay);
        verdict(DSI, &file, &Stated::default(), "prepare-delay-ms")
    };
    assert_eq!(["5", "4"].map(|ms| with("", ms)), [NotMeasured; 2]);
    assert_eq!(["5", "4"].map(|ms| with("power-supply = <&rail>;", ms)), [Passed, Failed]);
}

#[test]
fn the_firmwares_timings_fail_beside_the_kms_driver() {
    let file = "dtoverlay=vc4-kms-v3d\nenable_dpi_lcd=1\ndpi_group=2\ndpi_mode=87\n\
        dpi_timings=800 1 210 20 26 480 0 22 10 13 0 0 0 60 0 33300000 6\n";
    let of = |key| verdict(RGB, file, &Stated::default(), key);
    assert_eq!([of("dpi_timings"), of("clock")], [Failed, NotMeasured]);
}

#[test]
fn esphomes_extensions_and_pins_are_judged() {
    let spec = RGB.replace("de positive", "de positive; sync de");
    let display = "display:\n- platform: mipi_rgb\n  id: lcd\n  dimensions: 800x480\n  \
        pclk_frequency: 33.3MHz\n  hsync_front_porch: 210\n  hsync_pulse_width: 20\n  \
        hsync_back_porch: 26\n  vsync_front_porch: 22\n  vsync_pulse_width: 10\n  \
        vsync_back_porch: 13\n  pclk_pin: 1\n  hsync_pin: 2\n  \
        vsync_pin: 3\n";
    let with =
        |more: &str, key| verdict(&spec, &format!("{display}{more}"), &Stated::default(), key);
    assert_eq!([with("", "sync"), with("  de_pin: 4", "sync")], [Failed, NotMeasured]);
    let slow = "- id: !extend lcd\n  pclk_frequency: 12MHz";
    assert_eq!([with("", "clock"), with(slow, "clock")], [Passed, Failed]);
    assert_eq!(with("- id: !remove lcd", "source"), NotMeasured);
    assert_eq!(with("  cs_pin: {number: 5, inverted: true}", "cs_pin"), Failed);
    let advice = sections(RGB, display, &Stated::default()).remove(0).advice.remove(0).1;
    assert!(matches!(advice.nearest, Err(super::NoFit::FixedPolarity)));
}

#[test]
fn sums_without_the_sync_pulse_are_named_though_the_clock_is_not_known() {
    let code = "void start(void) { lcd.Init.HorizontalSync = 19; lcd.Init.AccumulatedHBP = 25;
        lcd.Init.AccumulatedActiveW = 825; lcd.Init.TotalWidth = 1035;
        lcd.Init.VerticalSync = 9; lcd.Init.AccumulatedVBP = 12;
        lcd.Init.AccumulatedActiveH = 492; lcd.Init.TotalHeigh = 514; }";
    let spec = RGB.replace("1000 / 1056", "1050 / 1056");
    let advice = sections(&spec, code, &Stated::default()).remove(0).advice.remove(0).1;
    assert_eq!(advice.cause, Some(super::Slip::SyncLeftOut));
}
