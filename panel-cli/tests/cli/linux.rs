//! The Linux outputs do what they say, by the drivers of Linux 6.12.

use crate::support::Desk;

const MODES: &str = "general { active_area 309 x 174 mm; color_depth 8 }
mode a { clock 70 MHz; horizontal 1366 front 48 sync 32 back 20; vertical 768 front 3 sync 5 back 14 }
mode b { clock 72 MHz; horizontal 1366 front 48 sync 32 back 20; vertical 768 front 3 sync 5 back 14 }";

fn entry(rows: &str) -> String {
    Desk::new()
        .piped(
            "build - --format linux",
            format!("model \"EX1\"\n{MODES}\n{rows}").replace(';', "\n"),
        )
        .ok()
        .out
}

#[test]
fn the_node_for_panel_simple_has_one_compatible_and_no_timing() {
    let node = Desk::new()
        .panel("build specs/b140xw03.panel --format dts --panel-simple")
        .expect(0, &["compatible = \"auo,b140xw03-v2\";"])
        .out;
    assert!(!node.contains("panel-timing") && !node.contains("data-mapping"), "{node}");
}

#[test]
fn rows_that_the_drivers_break_are_named_with_a_remedy() {
    let desk = Desk::new();
    let build = |flags: &str| desk.panel(&format!("build specs/b140xw03.panel --format {flags}"));
    build("linux").expect(
        0,
        &[
            "for 1 s after video stops. That breaks:\n * T5: video.off -> vdd.falling",
            "autosuspend_delay_ms",
        ],
    );
    build("dts").expect(
        0,
        &[
            "stops it after. That breaks:\n * T8: vled.on -> pwm.on",
            "regulator-always-on",
            "T9: pwm.on -> backlight.on",
        ],
    );
    build("dts --backlight-gpio gpio1").expect(0, &["T9: pwm.on -> backlight.on, at most 180 ms"]);
    build("bin --pad 256").expect(0, &["drm.edid_firmware refuses a padded EDID"]);
}

#[test]
fn an_edp_panel_has_delays_that_a_generic_node_finds() {
    let power = "power { vdd.on -> video.rising; vdd.on -> backlight.on 500 / - / - ms; video.on -> backlight.on\nbacklight.off -> video.falling; video.off -> vdd.falling }";
    let text = entry(&format!(
        "interface edp {{ lanes 1 }}\n{power}\nedid 1.4 {{ manufacturer EXA; product 0x12AB }}"
    ));
    for part in [
        "struct panel_delay stdin_delay",
        ".powered_on_to_enable = 500,",
        "EDP_PANEL_ENTRY('E', 'X', 'A', 0x12ab, &stdin_delay, \"EX1\")",
    ] {
        assert!(text.contains(part), "{part}\n{text}");
    }
    let node = Desk::new()
        .panel("build specs/edp.panel --format dts --compatible ex,lcd")
        .expect(0, &["compatible = \"ex,lcd\";"])
        .out;
    assert!(!node.contains("\"edp-panel\""));
}

#[test]
fn an_entry_passes_the_drivers_own_checks() {
    let lvds = entry(
        "vendor \"LG Display\"\ninterface lvds { mapping vesa-24 }\nedid 1.4 { manufacturer LEN }",
    );
    assert!(lvds.contains("\"lg,ex1\"") && lvds.matches("DRM_MODE_TYPE_PREFERRED").count() == 1);
    assert!(lvds.find("PREFERRED") < lvds.find("72000"));
    assert!(
        entry(
            "interface lvds { mapping jeida-18 }\nerrata { interface color_depth = 8 vs 6 \"FRC\" }"
        )
        .contains(".bpc = 6")
    );
    assert!(
        entry("interface rgb { bits 24; clock_edge falling }")
            .contains("PIXDATA_SAMPLE_NEGEDGE | DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE")
    );
}

#[test]
fn each_links_share_and_the_mapping_reach_the_outputs() {
    let desk = Desk::new();
    desk.panel("build specs/b140rw03.panel --format c")
        .expect(0, &["LINK_CLOCK_HZ 57200000", "LINK_H_TOTAL 1031", "MAPPING \"jeida-18\""]);
    desk.panel("build specs/b140rw03.panel --format json").expect(0, &["\"per_link\"", "57200000"]);
    desk.panel("show specs/b140rw03.panel").expect(0, &["Each link clock 57.2 MHz, 800 front"]);
}
