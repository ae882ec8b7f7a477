//! Format 1 keeps compiling, and `panel fmt --upgrade` keeps its bytes.

use crate::support::{Desk, SPECS, root};

#[test]
fn a_new_finding_is_a_warning_in_format_1_and_an_error_in_format_2() {
    let desk = Desk::new();
    desk.write("a.panel", desk.text("specs/minimal.panel") + "general { color_depth 24 }");
    desk.panel("check a.panel")
        .expect(0, &["warning[physical-range]", "0 failed, 1 with warnings"]);
    desk.panel("check a.panel --message-format json").expect(0, &["\"level\":\"warning\""]);
    desk.panel("build a.panel --format hex").expect(0, &["warning: a.panel:9: [physical-range]"]);
    desk.panel("fmt --upgrade --check a.panel").expect(1, &["--upgrade"]);
    desk.panel("fmt --upgrade a.panel").expect(1, &["error[physical-range]"]);
    desk.panel("check a.panel --message-format json").expect(1, &["\"level\":\"error\""]);
    desk.panel("fmt --upgrade --check a.panel").ok();
    desk.piped("fmt --upgrade -", "model \"A\"\nbogus").expect(1, &["error[schema]"]);
}

#[test]
fn the_frozen_specs_keep_their_bytes() {
    let desk = Desk::new();
    for name in SPECS {
        let old = std::fs::read(root().join(format!("tests/frozen/{name}.panel"))).unwrap();
        let findings = desk.piped("check - --message-format json", old.clone()).ok().out;
        let errata: Vec<_> = findings
            .lines()
            .map(|line| {
                format!(
                    "{} \"why\"",
                    serde_json::from_str::<serde_json::Value>(line).unwrap()["erratum"]
                        .as_str()
                        .unwrap()
                )
            })
            .collect();
        let new = desk
            .piped("fmt --upgrade -", old.clone())
            .expect(i32::from(!errata.is_empty()), &[])
            .out
            .replace("errata {", &format!("errata {{\n{}", errata.join("\n")));
        assert!(new.starts_with("format 2\n"));
        for command in ["build - --format bin", "build - --format bin --edid conformant"] {
            assert_eq!(
                desk.piped(command, new.clone()).ok().bytes,
                desk.piped(command, old.clone()).ok().bytes
            );
        }
    }
}

#[test]
fn an_interlaced_displayid_timing_is_a_frame_only_in_format_2() {
    let rows = "model \"A\";mode a {;clock 27 MHz;interlaced;horizontal 1440 front 38 sync 124 back 114;vertical 240 front 4 sync 3 back 15;};edid 1.4 { extension displayid 1.3 { timings type1 { mode a } } }".replace(';', "\n");
    let desk = Desk::new();
    let build = |text: &str| desk.piped("build - --format bin", text).ok().bytes;
    // The lines, the blanking, the front porch and the sync pulse, each less one.
    let lines = |edid: &[u8]| {
        [148, 150, 152, 154].map(|at| u16::from_le_bytes([edid[at], edid[at + 1]]) + 1)
    };
    let (old, new) = (build(&format!("format 1\n{rows}")), build(&format!("format 2\n{rows}")));
    assert_eq!([lines(&old), lines(&new)], [[240, 22, 4, 3], [480, 45, 8, 6]]);
    assert_eq!(
        build(
            &desk
                .piped("fmt --upgrade -", format!("format 1\n{rows}"))
                .expect(0, &["mode a as_field"])
                .out
        ),
        old
    );
    for edid in [old, new] {
        assert_eq!(
            build(
                &desk
                    .piped("import -", edid.clone())
                    .expect(0, &["vertical 240 front 4 sync 3 back 15"])
                    .out
            ),
            edid
        );
    }
}
