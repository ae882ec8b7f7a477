//! The older formats keep compiling, and `panel fmt --upgrade` keeps their bytes.

use panel_compiler::__internal::files::list_files;

use crate::support::{Desk, root};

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

/// The erratum that each finding of `panel check` offers, with a reason.
fn offered_errata(desk: &Desk, spec: &str) -> Vec<String> {
    let findings = desk.piped("check - --message-format json", spec).ok().out;
    let row = |line: &str| {
        let finding: serde_json::Value = serde_json::from_str(line).unwrap();
        Some(format!("{} \"As released.\"\n", finding["erratum"].as_str()?))
    };
    findings.lines().filter_map(row).collect()
}

#[test]
fn the_frozen_specs_of_both_older_formats_keep_their_bytes() {
    let desk = Desk::new();
    for folder in ["tests/frozen", "tests/frozen/format2"] {
        let specs = list_files(&root().join(folder), Some("panel")).unwrap();
        assert_eq!(specs.len(), 5);
        for path in specs {
            let old = std::fs::read_to_string(&path).unwrap();
            let errata = offered_errata(&desk, &old);
            let upgraded = desk.piped("fmt --upgrade -", old.clone());
            let new = upgraded.expect(i32::from(!errata.is_empty()), &[]).out;
            assert!(new.lines().any(|line| line == "format 3"), "{}", path.display());
            let block = format!("errata {{\n{}", errata.concat());
            let new = if new.contains("errata {") {
                new.replace("errata {", &block)
            } else {
                format!("{new}{block}}}\n")
            };
            let formats: &[&str] = if old.contains("interface dbi") {
                &["mipi-dbi"]
            } else {
                &["bin", "bin --edid conformant"]
            };
            for command in formats.iter().map(|format| format!("build - --format {format}")) {
                assert_eq!(
                    desk.piped(&command, new.clone()).ok().bytes,
                    desk.piped(&command, old.clone()).ok().bytes
                );
            }
        }
    }
}

#[test]
fn a_finding_of_format_3_is_a_warning_in_both_older_formats() {
    let desk = Desk::new();
    let rows = "model \"A\"\ncommands init {\nsoft_reset\nwait 5 ms\nsleep_out\nwait 5 ms\n}\n";
    for old in [rows.to_owned(), format!("format 2\n{rows}")] {
        desk.piped("check -", old.clone()).expect(0, &["warning[commands]", "from format 3 on"]);
        desk.piped("fmt --upgrade -", old).expect(1, &["format 3", "error[commands]"]);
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
