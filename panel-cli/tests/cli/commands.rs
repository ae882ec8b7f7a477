//! Exit statuses, files and streams, and the small commands.

use std::fmt::Write;

use panel_cli::report::edid_fields;
use panel_compiler::__internal::checks::Check;
use panel_compiler::__internal::text::hex_bytes;
use panel_compiler::{Format, Spec};

use crate::support::{Desk, SPECS, assert_holds, root};

#[test]
fn the_five_edids_are_as_reviewed() {
    for name in SPECS {
        let (spec, mut text) =
            (Spec::open(root().join(format!("specs/{name}.panel"))).unwrap(), String::new());
        for (range, meaning) in edid_fields(spec.model()) {
            writeln!(
                text,
                "{:02X}  {:<23}  {meaning}",
                range.start,
                hex_bytes(&spec.edid()[range.clone()])
            )
            .unwrap();
        }
        insta::assert_snapshot!(name, text);
    }
}

#[test]
fn the_exit_status_tells_a_wrong_input_from_wrong_usage() {
    let desk = Desk::new();
    assert_eq!(desk.panel("check specs").expect(0, &["checked 9 specs: 0 failed"]).out, "");
    desk.write("specs/bad.panel", "model \"x\"\nbogus 1");
    assert!(
        !desk
            .panel("check specs")
            .expect(1, &["error[schema]", "bad.panel:2:1", "10 specs: 1 failed"])
            .err
            .contains('\x1b')
    );
    desk.panel("check absent.panel specs").expect(2, &["cannot read absent.panel", "bad.panel"]);
    desk.panel("build specs/rgb.panel --format nonsense").expect(2, &["possible values"]);
    desk.panel("build specs --format c").expect(2, &["-o DIR/"]);
    desk.panel("build specs/rgb.panel --format c --pad 256").expect(2, &["--pad"]);
    desk.panel("build specs/rgb.panel --format bin --pad 100").expect(1, &["do not fit in 100"]);
    desk.panel("build specs/rgb.panel --format dts --supply a;b")
        .expect(1, &["not a device tree label"]);
    desk.panel("build specs/rgb.panel --format c -o no/such/place.h")
        .expect(2, &["cannot write no/such/place.h"]);
    desk.panel("build specs/rgb.panel --format c -o specs/rgb.panel")
        .expect(2, &["it is the input"]);
}

#[test]
fn json_messages_have_a_line_for_each_error() {
    let out = Desk::new()
        .piped("check - --message-format json", "model \"é\" x\ntiming { clock 1 V }")
        .expect(1, &[])
        .out;
    let lines: Vec<serde_json::Value> =
        out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let places: Vec<_> = lines
        .iter()
        .map(|line| {
            format!(
                "{} {} {}:{}",
                line["file"], line["check"], line["spans"][0]["line"], line["spans"][0]["column"]
            )
        })
        .collect();
    assert_eq!(places, ["\"stdin\" \"syntax\" 1:11", "\"stdin\" \"unit\" 2:18"]);
}

#[test]
fn one_bad_spec_neither_stops_the_rest_nor_harms_its_old_output() {
    let desk = Desk::new();
    desk.write("specs/bad.panel", "");
    desk.write("out/bad.bin", "old");
    desk.panel("build specs --format bin --pad 256 -o out").expect(1, &["built 9 files: 1 failed"]);
    assert_eq!(
        (desk.text("out/bad.bin"), desk.read("out/rgb.bin")),
        ("old".into(), [desk.edid("rgb"), vec![0xFF; 128]].concat())
    );
    desk.write("more/rgb.panel", desk.read("specs/edp.panel"));
    desk.panel("build specs/rgb.panel more --format bin -o new/")
        .expect(2, &["would both be written"]);
    assert_eq!(desk.read("new/rgb.bin"), desk.edid("rgb"));
}

#[test]
fn every_format_is_the_same_each_time_and_says_what_is_assumed() {
    let desk = Desk::new();
    // From `mipi-dbi` on, the formats need commands.
    let formats = || Format::ALL.iter().take_while(|format| **format != Format::MipiDbi);
    for format in formats() {
        let [one, two] = [0, 1].map(|_| {
            desk.panel(&format!("build specs/b140xtn06.panel --format {format}"))
                .expect(0, &["T12"])
        });
        assert_eq!(one.bytes, two.bytes);
        assert!(format!("{}{}", one.out, one.err).to_lowercase().contains("assumed"), "{format}");
    }
    for format in formats().filter(|format| **format != Format::Bin) {
        let out = desk.panel(&format!("build specs/hostile.panel --format {format}")).ok().out;
        assert!(!out.contains(['\x1b', '\u{202E}']), "{format}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn endless_inputs_closed_pipes_and_full_disks_end_cleanly() {
    let desk = Desk::new();
    desk.shell("ulimit -v 262144; panel check /dev/zero").expect(1, &["longer than 512 KiB"]);
    desk.shell("ulimit -v 262144; panel import /dev/zero").expect(1, &["longer than 8 MiB"]);
    desk.shell("ulimit -v 262144; panel trace specs/rgb.panel /dev/zero")
        .expect(1, &["longer than 64 KiB"]);
    assert_eq!(desk.shell("panel build specs/rgb.panel --format hex --pad 65535 2>err | head -c 2; grep -c panic err || true").ok().out, "000\n");
    desk.shell("panel build specs/rgb.panel --format c >/dev/full")
        .expect(2, &["cannot write standard output"]);
    desk.shell("(yes || true) | panel trace specs/rgb.panel -").expect(1, &["no row of numbers"]);
    desk.write("wrong.panel", "a\n".repeat(260_000));
    desk.shell("ulimit -v 262144; panel check wrong.panel").expect(1, &["at least 900 more"]);
    desk.write("out/rgb.h", "old");
    desk.shell("trap '' XFSZ; ulimit -f 1; panel build specs/rgb.panel --format c -o out/rgb.h")
        .expect(2, &["cannot write out/rgb.h"]);
    desk.shell("trap '' XFSZ; ulimit -f 1; panel build specs/rgb.panel --format c -o out/new.h")
        .expect(2, &["cannot write out/new.h"]);
    assert_eq!(desk.shell("ls -A out; cat out/rgb.h").ok().out, "rgb.h\nold");
}

#[cfg(target_os = "linux")]
#[test]
fn a_new_file_gets_the_mode_that_the_umask_allows() {
    let desk = Desk::new();
    for (mask, mode) in [("027", "640\n"), ("002", "664\n")] {
        let build = format!("panel build specs/rgb.panel --format c -o {mask}.h");
        assert_eq!(
            desk.shell(&format!("umask {mask}; {build}; stat -c %a {mask}.h")).ok().out,
            mode
        );
    }
}

#[test]
fn show_fits_one_screen_and_keeps_text_as_text() {
    let desk = Desk::new();
    for name in SPECS {
        let out = desk
            .panel(&format!("show specs/{name}.panel"))
            .expect(0, &["Switch on vdd 0 ms", "Errata"])
            .out;
        assert!(
            out.lines().count() <= 25 && out.lines().all(|line| line.chars().count() <= 100),
            "{out}"
        );
    }
    assert!(!desk.panel("show specs/hostile.panel").ok().out.contains('\x1b'));
    let page = desk
        .panel("show specs/hostile.panel --html")
        .expect(0, &["&lt;script&gt;", "&lt;b&gt;&amp;amp;"])
        .out;
    assert!(!["<script", "<img", "<i>\"", "href=", "url("].iter().any(|part| page.contains(part)));
}

#[test]
fn fit_prints_a_mode_that_the_spec_accepts() {
    let desk = Desk::new();
    let out = desk
        .panel("fit specs/b140rw03.panel --clock 100MHz --refresh 50Hz --max-h-sync 10")
        .expect(0, &["at 50 Hz", "2 links", "clock 50 MHz"])
        .out;
    desk.piped("check -", desk.text("specs/b140rw03.panel") + &out).ok();
    desk.panel("fit specs/b140xw03.panel --clock 90MHz")
        .expect(1, &["clock is 90 MHz, but must be 65.835 MHz to 75.6 MHz"]);
    desk.panel("fit specs/b140xw03.panel --clock 90MHz --widen 30%").ok();
    desk.panel("fit specs/b140xw03.panel --clock 70").expect(2, &["has no unit"]);
}

#[test]
fn every_check_is_explained_and_every_command_has_an_example() {
    let desk = Desk::new();
    for check in Check::ALL {
        assert!(
            desk.panel(&format!("explain {}", check.name()))
                .ok()
                .out
                .starts_with(&format!("{}\n\n", check.name()))
        );
    }
    desk.panel("explain period-sums").expect(2, &["period-sum"]);
    for command in [
        "check",
        "build",
        "import",
        "show",
        "fit",
        "compare",
        "trace",
        "fmt",
        "explain",
        "completions",
    ] {
        assert_holds(
            desk.panel(&format!("{command} --help")).ok().out.split("Example").nth(1).unwrap(),
            &[&format!("panel {command} ")],
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        desk.panel(&format!("completions {shell}")).expect(0, &["message-format"]);
    }
}
