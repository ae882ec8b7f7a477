//! The build script's API, and what each output does when a row is missing.

use std::{fs, time::SystemTime};

use panel_compiler::{Builder, Format, Options, Spec};

#[test]
fn writes_what_the_spec_renders_and_leaves_an_unchanged_file_alone() {
    let out = tempfile::tempdir().unwrap();
    // From `mipi-dbi` on, the formats need commands.
    let formats: Vec<_> =
        Format::ALL.iter().copied().take_while(|format| *format != Format::MipiDbi).collect();
    let builder = formats
        .iter()
        .fold(Builder::new().out_dir(out.path()), |builder, &format| builder.format(format));
    let files = builder.compile("../tests/frozen").unwrap();
    assert_eq!(files.len(), 5 * formats.len() + 1);
    let spec = Spec::open("../tests/frozen/b140rw03.panel").unwrap();
    for format in formats {
        assert_eq!(
            fs::read(out.path().join("b140rw03").with_extension(format.extension())).unwrap(),
            spec.render(format, &Options::default()).unwrap()
        );
    }
    fs::write(&files[1], "stale").unwrap();
    for file in &files {
        fs::File::options()
            .write(true)
            .open(file)
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
    }
    builder.compile("../tests/frozen").unwrap();
    let touched: Vec<_> = files
        .iter()
        .filter(|file| fs::metadata(file).unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH)
        .collect();
    assert_eq!(touched, [&files[1]]);
}

#[test]
fn writes_nothing_if_a_spec_is_wrong_or_two_share_a_name() {
    let (specs, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let builder = Builder::new().out_dir(out.path());
    fs::copy("../specs/b140xw03.panel", specs.path().join("a-b.panel")).unwrap();
    fs::copy("../specs/b140xw03.panel", specs.path().join("a_b.panel")).unwrap();
    assert!(builder.compile(specs.path()).unwrap_err().to_string().contains("`AB` is taken"));
    fs::write(specs.path().join("a_b.panel"), "").unwrap();
    assert!(builder.compile(specs.path()).unwrap_err().checks().eq(["schema"]));
    assert!(builder.compile(specs.path().join("absent.panel")).unwrap_err().is_io());
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 0);
}

#[test]
fn an_output_names_the_row_it_lacks() {
    let minimal = fs::read_to_string("../tests/fixtures/minimal.panel").unwrap();
    for (rows, format, expected) in [
        ("", Format::Dts, "an `interface` block"),
        ("", Format::Zephyr, "`clock_edge`"),
        ("interface lvds { }", Format::Linux, "`mapping`"),
        ("interface lvds { mapping vesa-24 }", Format::Dts, "`active_area`"),
        ("interface edp { }", Format::Linux, "`color_depth`"),
        ("interface rgb { clock_edge rising }", Format::Linux, "`bits`"),
    ] {
        let error = Spec::compile("t", format!("{minimal}{rows}").as_bytes())
            .unwrap()
            .render(format, &Options::default())
            .unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn linux_delays_follow_events_and_round_up() {
    let render = |path, format| {
        String::from_utf8(Spec::open(path).unwrap().render(format, &Options::default()).unwrap())
            .unwrap()
    };
    for (path, format, expected) in [
        // T1's maximum, T3, T4, and T6's maximum with T7.
        (
            "../specs/b140rw03.panel",
            Format::Linux,
            &[
                ".prepare = 10,",
                ".enable = 250,",
                ".disable = 200,",
                ".unprepare = 510,",
                ".htotal = 2062,",
                ".clock = 114400,",
                "T2: vdd.on -> video.rising, at most 50 ms",
            ][..],
        ),
        (
            "../specs/b140rw03.panel",
            Format::Dts,
            &[
                "post-pwm-on-delay-ms = <10>",
                "dual-lvds-odd-pixels",
                "dual-lvds-even-pixels",
                "hactive = <1600>",
                "<&pwm0 0 1000000 0>",
                "<500 10000>",
                "\"auo,b140rw03-v1\"",
            ],
        ),
        (
            "../tests/fixtures/edp.panel",
            Format::Linux,
            &["panel-edp.c", ".hpd_absent = 210,", ".enable = 50,", ".disable = 30,"],
        ),
        // Ten frames take 175.25 ms, and five 87.6 ms.
        (
            "../tests/fixtures/rgb.panel",
            Format::Linux,
            &[
                ".enable = 176,",
                ".disable = 88,",
                ".hfront_porch = { 16, 210, 354 }",
                "SAMPLE_POSEDGE",
                "RGB888_1X24",
                "Assumed",
            ],
        ),
        (
            "../tests/fixtures/rgb.panel",
            Format::Zephyr,
            &["pixelclk-active = <0>", "hback-porch = <26>", "width = <800>", "Assumed"],
        ),
    ] {
        let text = render(path, format);
        assert!(expected.iter().all(|part| text.contains(part)), "{expected:?}\n{text}");
    }
}

#[test]
fn the_outputs_of_a_renamed_spec_are_removed_and_no_other_file() {
    let (specs, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let builder = Builder::new().format(Format::C).out_dir(out.path());
    let [old, new, other] =
        ["old", "new", "other"].map(|name| specs.path().join(name).with_extension("panel"));
    for path in [&old, &other] {
        fs::copy("../tests/fixtures/minimal.panel", path).unwrap();
        builder.compile(path).unwrap();
    }
    fs::write(out.path().join("mine.rs"), "").unwrap();
    fs::rename(&old, &new).unwrap();
    builder.compile(&new).unwrap();
    let present = ["old.rs", "old.h", "new.rs", "other.rs", "mine.rs"]
        .map(|name| out.path().join(name).exists());
    assert_eq!(present, [false, false, true, true, true]);
}

#[test]
fn outputs_carry_the_notes_on_power_and_say_what_they_take_for_granted() {
    let text = fs::read_to_string("../tests/fixtures/rgb.panel")
        .unwrap()
        .replace("power {", "power {\nnote \"Mind the reset.\"");
    let spec = Spec::compile("t", text.as_bytes()).unwrap();
    for format in
        [Format::C, Format::Dts, Format::Linux, Format::Zephyr, Format::Json, Format::Rust]
    {
        let out = String::from_utf8(spec.render(format, &Options::default()).unwrap()).unwrap();
        assert!(
            out.contains("Mind the reset") && out.contains("rise of vgl is taken as instant"),
            "{format}"
        );
        assert!(!out.contains("vgh.falling: video.off"), "{format}");
    }
    let remarks = |mode: &str| {
        Spec::compile(
            "t",
            format!("model \"A\"\nmode a {{\n{}\n}}", mode.replace(';', "\n")).as_bytes(),
        )
        .unwrap()
        .remarks(Format::C, &Options::default())
        .concat()
    };
    assert!(remarks("clock 900 MHz; horizontal 6016 front 8 sync 8 back 8; vertical 3384 front 3 sync 3 back 3").contains("stand-in, 1920x1080"));
    assert!(
        remarks(
            "clock 30 MHz; horizontal 800 front 8 sync 8 back 8; vertical 480 front 3 sync 3 back 0"
        )
        .contains("vertical back porch of 0")
    );
}
