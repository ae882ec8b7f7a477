//! No output drops a row in silence, or holds a figure that is empty or made up and not marked.

use panel_compiler::{Format, Options, Spec};
use panel_core::__internal::key::Duty;
use panel_core::tables::{SCHEMA, Shape};

const GENERAL: &str = "general { resolution 800 x 480; active_area 154 x 86 mm; color_depth 8 }";
const MODE: &str = "mode native { clock 33.264 MHz; horizontal 800 front 210 sync 20 back 26
    vertical 480 front 22 sync 10 back 13 }";
const VIDEO_POWER: &str = "power { vdd.on -> video.rising; video.on -> backlight.on
    backlight.off -> video.falling; video.off -> vdd.falling }";
const INIT: &str = "commands init { pixel_format 55; sleep_out; wait 120 ms; display_on }";
const LIST_POWER: &str = "power { vdd.on -> init.begin 120 / - / - ms }";
const DBI: &str = "interface dbi { bus spi-4; clock - / - / 40 MHz; pixels rgb565 }";
const SIZE_240: &str = "general { resolution 240 x 280 }";
const DBI_CHIP: &str = "chip st7789v\ninterface dbi { bus spi-4; pixels rgb565 }";
const DSI: &str = "interface dsi { lanes 2; pixels rgb565; traffic burst }";
const RGB: &str = "interface rgb { bits 24; clock_edge rising }";

fn compile(parts: &[&str]) -> Result<Spec, panel_compiler::Error> {
    let text = format!("format 2\nmodel \"EX1\"\n{}\n", parts.join("\n").replace(';', "\n"));
    Spec::compile("lcd.panel", text.as_bytes())
}

/// The file, and what the terminal says.
fn build(parts: &[&str], format: Format) -> (Vec<u8>, String) {
    let spec = compile(parts).unwrap_or_else(|error| panic!("{error}"));
    let options = Options::default();
    (spec.render(format, &options).unwrap(), spec.remarks(format, &options).join("\n"))
}

#[track_caller]
fn expect(parts: &[&str], format: Format, in_file: &[&str], on_terminal: &[&str]) -> String {
    let (file, terminal) = build(parts, format);
    let file = String::from_utf8_lossy(&file).into_owned();
    for (text, parts) in [(&file, in_file), (&terminal, on_terminal)] {
        for part in parts {
            assert!(text.contains(part), "{format} lacks {part}\n{text}");
        }
    }
    file
}

/// `spec` with `row` in `block`, or with `row` alone if it is a block itself. A further block may
/// follow `row`, after a `|`.
fn with_row(spec: &str, block: &str, row: &str) -> String {
    if let Some((row, further)) = row.split_once('|') {
        return with_row(spec, block, row) + "\n" + further;
    }
    let opening = spec.lines().find(|line| !block.is_empty() && line.starts_with(block));
    match opening {
        Some(line) => spec.replacen(line, &line.replacen('{', &format!("{{ {row};"), 1), 1),
        None if block.is_empty() => format!("{spec}\n{row}"),
        None => format!("{spec}\n{block} {{ {row} }}"),
    }
}

/// A block, a row to add to it, and the name by which an output must call that row.
fn additions() -> Vec<(&'static str, String, &'static str)> {
    let sorts = [
        ("electrical", "rail avdd 9 V", "avdd"),
        ("absolute_maximum", "rail vgh - / - / 30 V", "vgh"),
        ("electrical", "other skew - / - / 1 ns", "skew"),
        ("timing", "other jitter - / - / 1 ns", "jitter"),
        ("power", "other settle 3 ms", "settle"),
        ("electrical", "note \"Mind the gap.\"", "Mind the gap."),
        ("power", "note \"Mind the order.\"", "Mind the order."),
        ("", "note \"Mind it all.\"", "Mind it all."),
        ("power", "T90 vdd.on -> backlight.on 900 / - / - ms", "T90"),
        ("power", "T91 vdd.off -> vdd.rising 700 / - / - ms", "T91"),
        ("power", "T92 vdd.rising -> vdd.on 1 / - / 9 ms", "T92"),
        ("power", "line standby; T93 vdd.on -> standby.on 3 / - / - ms", "T93"),
        ("timing", "clock 30 / - / 40 MHz", "clock"),
        ("timing", "h_back 20 / - / 40", "h_back"),
        ("timing", "refresh 50 / - / 70 Hz", "refresh"),
        ("general", "subpixels bgr", "subpixels"),
        ("interface", "sync de", "interface.sync"),
        ("interface", "de negative", "interface.de"),
        ("interface", "control spi-3", "interface.control"),
        ("interface", "lane_rate - / - / 900 Mbps", "interface.lane_rate"),
        ("interface", "link_rate 2.7 Gbps", "interface.link_rate"),
        ("interface", "offset 2, 1", "interface.offset"),
        ("interface", "brightness_bits 8", "interface.brightness_bits"),
        ("interface", "invert on", "interface.invert"),
        ("interface", "color_order bgr", "interface.color_order"),
        ("interface", "sleep_out_wait 10 ms", "interface.sleep_out_wait"),
        ("", "connector touch { pin 1 gnd; pin 2 scl }", "connector.touch"),
        (
            "",
            "mode slow { clock 32 MHz; horizontal 800 front 210 sync 20 back 26; \
             vertical 480 front 22 sync 10 back 13 }",
            "slow",
        ),
        ("power", "init.end -> show.begin | commands show { write B1 01 }", "show"),
        ("power", "exit.end -> vdd.falling | commands exit { write B2 02 }", "exit"),
    ];
    let mut all: Vec<_> = sorts.map(|(block, row, name)| (block, row.to_owned(), name)).into();
    for schema in SCHEMA {
        for key in schema.keys.iter().filter(|key| key.facts.duty != Duty::Nothing) {
            if let Shape::Limits(kind) = key.shape {
                let (low, high) = (*key.facts.range.start().max(&0), *key.facts.range.end());
                let value = kind.show(low + (high - low) / 10);
                all.push((schema.block.name(), format!("{} - / - / {value}", key.name), key.name));
            }
        }
    }
    all
}

/// The file's comments, and the rest of it.
fn split_comments(file: &[u8]) -> (String, Vec<&[u8]>) {
    let is_comment = |line: &&[u8]| {
        let marks: [&[u8]; 4] = [b"/*", b" *", b"//", b"# "];
        marks.iter().any(|mark| line.starts_with(mark))
    };
    let (comments, rest): (Vec<_>, _) = file.split(|byte| *byte == b'\n').partition(is_comment);
    (String::from_utf8_lossy(&comments.concat()).into_owned(), rest)
}

#[test]
fn each_row_that_is_added_changes_each_output_or_is_named() {
    let bases = [
        [GENERAL, MODE, "interface lvds { mapping vesa-24 }", VIDEO_POWER].join("\n"),
        [GENERAL, MODE, "interface edp { lanes 2 }", VIDEO_POWER].join("\n"),
        [GENERAL, MODE, RGB, VIDEO_POWER].join("\n"),
        [&GENERAL.replace("; color_depth 8", ""), MODE, DSI, INIT, LIST_POWER].join("\n"),
        [&GENERAL.replace("; color_depth 8", ""), DBI, INIT, LIST_POWER].join("\n"),
        [SIZE_240, DBI_CHIP].join("\n"),
    ];
    let options = Options::default();
    let mut tried_formats = Vec::new();
    let mut untried: Vec<_> = additions();
    for base in &bases {
        let before = compile(&[base]).unwrap_or_else(|error| panic!("{error}"));
        let outputs: Vec<_> = Format::ALL
            .iter()
            .filter_map(|&format| Some((format, before.render(format, &options).ok()?)))
            .collect();
        for (block, row, name) in additions() {
            // A row may belong to another kind of interface.
            let Ok(after) = compile(&[&with_row(base, block, &row)]) else { continue };
            untried.retain(|(known, text, _)| (*known, text) != (block, &row));
            for (format, old) in &outputs {
                // The figures of the tables take one path, which one kind of panel shows for Rust.
                if *format == Format::Rust && !base.contains(DSI) {
                    continue;
                }
                let Ok(new) = after.render(*format, &options) else { continue };
                tried_formats.push(*format);
                let (comments, body) = split_comments(&new);
                if body != split_comments(old).1 {
                    continue;
                }
                let terminal = after.remarks(*format, &options).join("\n");
                assert!(terminal.contains(name), "{format} drops `{row}` of\n{base}\n{terminal}");
                let has_comments = !split_comments(old).0.is_empty() && old.is_ascii();
                assert!(!has_comments || comments.contains(name), "{format}: `{row}`\n{comments}");
            }
        }
    }
    assert!(Format::ALL.iter().all(|format| tried_formats.contains(format)));
    assert_eq!(untried, []);
}

#[test]
fn a_node_names_the_rails_that_it_does_not_switch_and_the_sequence_that_it_lacks() {
    let rails = "electrical { vdd 3.3 V; rail vgh 17 / 18 / 19 V; note \"VGH comes last.\" }";
    for format in [Format::Dts, Format::Linux] {
        expect(
            &[GENERAL, MODE, &with_row(RGB, "interface", "control spi-3"), rails],
            format,
            &["vgh, 17 V to 19 V", "electrical: VGH comes last.", "no `power` block", "over spi-3"],
            &["supplies: vdd (its voltage), vgh", "\"VGH comes last.\"", "sends no commands"],
        );
    }
}

#[test]
fn what_an_output_holds_is_not_named() {
    let power = with_row(VIDEO_POWER, "power", "T7 vdd.off -> vdd.rising 500 / - / - ms");
    for format in [Format::Linux, Format::C, Format::Json, Format::Rust] {
        let (_, terminal) = build(&[GENERAL, MODE, RGB, &power], format);
        assert!(!terminal.contains("T7") && !terminal.contains("native"), "{format}: {terminal}");
    }
    assert_eq!(build(&[GENERAL, MODE], Format::Bin).1, "");
}

#[test]
fn porches_that_the_datasheet_does_not_print_are_marked() {
    let sums = "timing { clock 33 MHz; h_period 1056; v_front 22; v_sync 10; v_back 13 }";
    let made_up = "not printed in the datasheet: h_front 64, h_sync 64, h_back 128.";
    for format in [Format::Dts, Format::Linux, Format::Zephyr, Format::C, Format::Modeline] {
        expect(&[GENERAL, RGB, sums], format, &[made_up], &[made_up]);
    }
    expect(&[GENERAL, RGB, sums], Format::Bin, &[], &[made_up]);
    expect(&[GENERAL, RGB, sums], Format::Json, &[made_up], &[made_up]);
    expect(&[GENERAL, RGB, sums], Format::Rust, &["Made up to fit"], &[made_up]);

    let parts = "h_front 210; h_sync 20; h_back 46; sync_in_back_porch";
    let whole = sums.replace("h_period 1056", parts);
    assert!(!build(&[GENERAL, RGB, &whole], Format::Dts).1.contains("Made up"));
    assert!(!build(&[GENERAL, RGB, sums, MODE], Format::Dts).1.contains("Made up"));
}

#[test]
fn limits_that_leave_no_value_are_not_written() {
    let levels = "absolute_maximum { logic - / - / vdd + 0.1 V }
        electrical { vdd 2 / 2.5 / 3.2 V; logic_high 0.7 vdd / - / - V }";
    let remark = "No electrical.logic_high suits every legal vdd";
    let header = expect(&[MODE, levels], Format::C, &[remark, "LOGIC_HIGH_MIN_UV_AT("], &[remark]);
    assert!(!header.contains("LOGIC_HIGH_MIN_UV ") && !header.contains("LOGIC_HIGH_MAX_UV "));
    let json = expect(&[MODE, levels], Format::Json, &["\"no_legal_value\": true"], &[remark]);
    assert!(!json.contains("2240000"), "{json}");

    // At 3 V, the highest input is just the lowest high level.
    let narrow = levels.replace("3.2 V", "3 V");
    expect(&[MODE, &narrow], Format::C, &["HIGH_MIN_UV 2100000", "HIGH_MAX_UV 2100000"], &[]);

    let exact = "electrical { other hold 1.5 / - / 1.7 us }";
    let header = expect(&[MODE, exact], Format::C, &["HOLD_MIN_NS 1500", "HOLD_MAX_NS 1700"], &[]);
    assert!(!header.contains("HOLD_MIN_US"));
}

#[test]
fn a_range_of_clocks_keeps_the_delays_that_count_frames() {
    // 1000 x 500 pixels at 30 MHz give 60 Hz. Ten frames at 57 Hz take 175.4 ms, at 28.5 MHz.
    let timing = "timing { clock 20 / 30 / 31 MHz; h_front 100; h_sync 20; h_back 80
        v_front 8; v_sync 2; v_back 10 }";
    let power = VIDEO_POWER.replace("-> video.falling", "-> video.falling 10 / - / - frames");
    let narrowed = [".disable = 176,", "{ 28500000, 30000000, 31000000 }"];
    expect(&[GENERAL, RGB, timing, &power], Format::Linux, &narrowed, &[]);
    expect(&[GENERAL, RGB, timing, VIDEO_POWER], Format::Linux, &["{ 20000000, 30000000,"], &[]);
}

const SIZE: &str = "general { resolution 800 x 480 }";

#[test]
fn the_wait_between_two_lists_is_in_the_file() {
    let lists = "commands init { sleep_out; wait 5 ms }; commands show { display_on }";
    let power = |ms: u32| {
        format!("power {{ vdd.on -> init.begin; T2 init.end -> show.begin {ms} / - / - ms }}")
    };
    let (file, terminal) = build(&[SIZE, DBI, lists, &power(300)], Format::MipiDbi);
    assert_eq!(file[16..], [0x11, 0, 0, 1, 255, 0, 1, 50, 0x29, 0]);
    assert!(!terminal.contains("T2"), "{terminal}");

    let (_, terminal) = build(&[MODE, DSI, lists, &power(250)], Format::Dts);
    assert!(!terminal.contains("T2"), "{terminal}");
    expect(&[MODE, DSI, lists, &power(250)], Format::Dts, &["05 FF 01 11"], &[]);
    expect(&[MODE, DSI, lists, &power(251)], Format::Dts, &["05 05 01 11", "T2: "], &["T2"]);
}

#[test]
fn the_name_of_the_firmware_file_is_one_that_the_driver_keeps() {
    let vendor = "vendor \"Averyveryverylongnameofamakerofpanels\"";
    let name = "averyveryverylongnameofamakerofpane";
    let path = format!("/lib/firmware/{name}.bin.");
    let parts = [vendor, SIZE, DBI, INIT];
    expect(&parts, Format::Dts, &[&format!("\"{name}\","), &path, "width-mm = <0>"], &[&path]);

    let mut options = Options::default();
    options.compatible = Some(format!("{name}l"));
    let remarks = compile(&parts).unwrap().remarks(Format::MipiDbi, &options).concat();
    assert!(remarks.contains("panel.bi.") && remarks.contains("shorter"), "{remarks}");
}

#[test]
fn red_and_blue_stay_in_their_places_with_three_bytes_a_pixel() {
    let file = |pixels: &str, writes: &str| {
        let list = format!("commands init {{ {writes}; tear_off }}");
        let (file, terminal) =
            build(&[SIZE, &DBI.replace("rgb565", pixels), &list], Format::MipiDbi);
        assert_eq!(terminal.contains("blue first"), pixels == "rgb666");
        file[16..].to_vec()
    };
    assert_eq!(file("rgb565", "address_mode 40"), [0x36, 1, 0x40, 0x34, 0]);
    assert_eq!(file("rgb666", "address_mode 40"), [0x36, 1, 0x48, 0x34, 0]);
    assert_eq!(file("rgb666", "address_mode 48"), [0x36, 1, 0x40, 0x34, 0]);
    assert_eq!(file("rgb666", "write 36 40"), [0x36, 1, 0x40, 0x34, 0]);
    assert_eq!(file("rgb666", "normal_mode"), [0x13, 0, 0x34, 0, 0x36, 1, 0x08]);
}

#[test]
fn a_rockchip_node_keeps_the_wait_after_reset_in_both_orders_of_the_driver() {
    let power = "power { pulse reset; vdd.on -> reset.on 5 / - / - ms
        reset.begin -> reset.end 10 / - / - us; reset.end -> init.begin 130 / - / - ms
        init.end -> video.rising 40 / - / - ms; video.off -> vdd.falling }";
    let delays = ["prepare-delay-ms = <130>", "init-delay-ms = <130>", "reset-delay-ms = <1>"];
    let node = expect(&[MODE, DSI, INIT, power], Format::Dts, &delays, &[]);
    assert!(node.contains("05 28 01 29"), "{node}");

    let bounded = power.replace("5 / - / - ms", "5 / - / 50 ms");
    let remark = "raise prepare-delay-ms to 130";
    let node = expect(&[MODE, DSI, INIT, &bounded], Format::Dts, &[remark], &[remark]);
    assert!(!node.contains("prepare-delay-ms = <130>"), "{node}");
}
