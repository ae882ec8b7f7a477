//! `panel import`

use base64::Engine;
use panel_compiler::Spec;
use panel_import::{Settings, import};
use proptest::prelude::*;

use crate::support::{Desk, from_hex, sealed};

fn built_back(input: impl AsRef<[u8]>) -> Vec<Vec<u8>> {
    let specs =
        import(input.as_ref(), &Settings::default()).unwrap().into_iter().map(Result::unwrap);
    specs
        .map(|spec| Spec::compile("imported", spec.text.as_bytes()).unwrap().edid().to_vec())
        .collect()
}

/// The B140XW03's block, a CTA block and a DisplayID block with 3840 x 2160 at 700 MHz.
fn three_blocks() -> Vec<u8> {
    let mut bytes = Desk::new().edid("b140xw03");
    bytes[126] = 2;
    bytes.extend(from_hex("02 03 13 F1  43 90 04 03  E3 05 80 00  E6 06 05 01 60 50 10  02 3A 80 18 71 38 2D 40 58 2C 45 00 00 00 00 00 00 1E"));
    bytes.resize(256, 0);
    bytes.extend(from_hex(
        "70 13 17 00 00  03 01 14  6F 11 01 84 FF 0E 9F 00 2F 80 1F 00 6F 08 3D 00 02 00 04 00  C3",
    ));
    bytes.resize(384, 0);
    sealed(bytes)
}

/// A line for each `width` bytes: `layout` gets their offset and their hex with `between`.
fn dump(
    bytes: &[u8],
    width: usize,
    between: &str,
    layout: impl Fn(usize, &str) -> String,
) -> String {
    let hex = |line: &[u8]| {
        line.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(between)
    };
    bytes
        .chunks(width)
        .enumerate()
        .map(|(i, line)| layout(i * width, &hex(line)))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn extensions_are_named_and_their_timings_are_modes() {
    let parts = [
        "video 16 native, 4, 3",
        "colorimetry bt2020_rgb",
        "hdr sdr st2084 metadata_type1 max_luminance 96",
        "peak 400 cd/m2",
        "horizontal 1920 front 88 sync 44 back 148 positive",
        "clock 700 MHz",
        "mode m3840x2160_79 preferred",
        "length fit",
    ];
    let desk = Desk::new();
    let text = desk.piped("import -", three_blocks()).expect(0, &parts).out;
    desk.piped("fmt --check -", text.clone()).ok();
    desk.piped("check -", text.replace("700 MHz", "690 MHz").replace("2010", "2011"))
        .expect(1, &["if you changed a field on purpose, write `checksum 0xFE`"]);
}

#[test]
fn every_form_gives_the_same_bytes() {
    let edid = three_blocks();
    let encoded = base64::engine::general_purpose::STANDARD.encode(&edid);
    let registry = format!(
        "Windows Registry Editor Version 5.00\r\n\r\n[HKEY_LOCAL_MACHINE\\DISPLAY\\4&1a2b]\r\n\"EDID\"=hex:{}\r\n",
        dump(&edid, 25, ",", |_, hex| hex.into()).replace('\n', ",\\\r\n  ")
    );
    let texts = [
        dump(&edid, 384, "", |_, hex| hex.into()),
        dump(&edid, 384, ":", |_, hex| hex.into()),
        dump(&edid, 30, "", |_, hex| hex.to_uppercase()),
        dump(&edid, 16, " ", |_, hex| format!("\x1b[1;32m{hex}\x1b[0m")),
        dump(&edid, 1, "", |_, hex| format!("0x{hex},")),
        dump(&edid, 16, " ", |at, hex| format!("{:02x} {hex}", at % 256)),
        dump(&edid, 16, " ", |at, hex| format!("{at:08x}  {hex}  |ab cd /* # ef..|")) + "\n00000180",
        format!("     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n{}", dump(&edid, 16, " ", |at, hex| format!("{at:02x}: {hex}    ab cd ........"))),
        format!("edid-decode (hex):\n\n{}\n----------------\nBlock 0, Base EDID:\n  Descriptor (0x0f): 00 0f 00 00 00 00 00 00 00 00 00 00 00 00 00 20", dump(&edid, 16, " ", |at, hex| format!("{hex}{}", if at % 128 == 112 { "\n" } else { "" }))),
        format!("eDP-1 connected 1366x768+0+0\n\tEDID: \n{}\n\tscaling mode: Full aspect\n   1366x768      60.10*+", dump(&edid, 16, "", |_, hex| format!("\t\t{hex}"))),
        format!("[    23.100] (II) modeset(0): EDID (in hex):\n{}\n[    23.101] (II) modeset(0): Modeline \"1366x768\"x60.1   69.30  1366 1404 1426 1436  768 771 777 803 -hsync -vsync (48.3 kHz eP)\n", dump(&edid, 16, "", |_, hex| format!("[    23.100] (II) modeset(0): \t{hex}"))).repeat(2),
        format!("/* 0xAA,\n 0xBB */\nstatic const u8 edid[384] = {{\n{}\n}};", dump(&edid, 12, ", 0x", |at, hex| format!("\t/* {at:04x} */ 0x{hex}, // 0x11"))),
        format!("EDID BYTES:\n0x   00 01 02 03 04 05 06 07 08 09\n    ------------------------------\n{}", dump(&edid, 10, " ", |at, hex| format!("{at:02} | {hex}"))),
        format!("{{\"edid\": \"{encoded}\"}}"),
        encoded.as_bytes().chunks(76).map(|line| str::from_utf8(line).unwrap()).collect::<Vec<_>>().join("\n"),
    ];
    let utf16 = format!("\u{FEFF}{registry}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (i, input) in
        texts.map(String::into_bytes).into_iter().chain([utf16, edid.clone()]).enumerate()
    {
        let found =
            import(&input, &Settings::default()).unwrap_or_else(|why| panic!("form {i}: {why}"));
        assert_eq!(
            found
                .iter()
                .map(|spec| spec
                    .as_ref()
                    .map(|spec| spec.warnings.len())
                    .map_err(ToString::to_string))
                .collect::<Vec<_>>(),
            [Ok(0)],
            "form {i}"
        );
        assert_eq!(built_back(input), [&edid[..]], "form {i}");
    }
}

#[test]
fn a_datasheets_table_is_read_in_any_layout() {
    let edid = Desk::new().edid("b133xw01");
    let name = |at: usize| {
        ["Header", "EISA Code LSB", "Red x 0.59", "Standard timing #1", "B", "", "Hor. size 29 cm"]
            [at % 7]
    };
    let table = |count: usize, row: &dyn Fn(usize) -> String| {
        let page = |at: usize| {
            if at % 30 == 29 {
                format!("\n\n{} of 31\nProduct Specification\n", at / 30 + 27)
            } else {
                String::new()
            }
        };
        format!(
            "10\tGND\tGround\n11\tRin1-\tdata\n{}",
            (0..count).map(|at| row(at) + &page(at)).collect::<Vec<_>>().join("\n")
        )
    };
    let full = |at: usize| format!("{at:02X}\t{}\t{1:02X}\t{1:08b}\t{1}", name(at), edid[at]);
    let spaced = |at: usize| format!("{at:02X}    {:<22}{:02X}    ", name(at), edid[at]);
    let layouts = [
        table(128, &full),
        table(128, &|at| full(at).replace('\t', " ")),
        table(128, &|at| full(at).replace("08\t", "80\t"))
            .replace("\t80\t00001000", "\t08\t00001000"),
        table(128, &spaced),
        table(128, &|at| {
            format!("{at}   {at:02X}h   {}   {:02X}h   see note 12", name(at), edid[at])
        }),
        table(64, &|at| format!("{}\t{}", full(at), full(at + 64))),
        table(64, &|at| spaced(at) + &spaced(at + 64)),
    ];
    for (i, text) in layouts.iter().enumerate() {
        assert_eq!(
            import(text.as_bytes(), &Settings::default())
                .map(|found| found.len())
                .map_err(|why| why.to_string()),
            Ok(1),
            "layout {i}"
        );
        assert_eq!(built_back(text), [&edid[..]], "layout {i}");
    }
    let refusal = |row: &dyn Fn(usize) -> String| {
        import(table(128, row).as_bytes(), &Settings::default()).err().unwrap().to_string()
    };
    assert!(
        refusal(&|at| if at == 0x42 || at == 0x60 { String::new() } else { full(at) })
            .ends_with("addresses: 42, 60")
    );
    assert!(
        refusal(&|at| if at == 0x15 { full(at).replace("1D", "1E") } else { full(at) })
            .ends_with("disagree at 15")
    );
}

#[test]
fn a_damaged_edid_is_refused_with_its_cause_until_it_is_repaired() {
    let (desk, edid) = (Desk::new(), three_blocks());
    desk.piped("import -", [&edid[..], &edid[..128]].concat())
        .expect(0, &["warning", "the 128 after them are left out"]);
    desk.piped("import -", &edid[..300])
        .expect(1, &["declares 384 bytes, and has 300", "--repair"]);
    let text = desk
        .piped("import - --repair", &edid[..300])
        .expect(0, &["kept 256 of 384 bytes", "from 2 to 1"])
        .out;
    assert_eq!(
        desk.piped("build - --format bin", text).ok().bytes,
        sealed([&edid[..126], &[1], &edid[127..256]].concat())
    );
    desk.piped("import - --repair", &edid[..100]).expect(1, &["cannot be repaired"]);
    let mut damaged = edid.clone();
    damaged[255] ^= 1;
    desk.piped("import -", damaged.clone()).expect(1, &["block 1", "checksum"]);
    let text = desk
        .piped("import - --repair", damaged)
        .expect(0, &["# Repaired on import: changed the checksum of block 1"])
        .out;
    assert_eq!(desk.piped("build - --format bin", text).ok().bytes, edid);
    let oversized = sealed([&edid[..21], &[80, 45], &edid[23..]].concat());
    desk.piped("import -", oversized)
        .expect(0, &["added an erratum", "edid-size size = 80 x 45 cm"]);
    desk.piped("import -", "").expect(1, &["no display is attached"]);
    desk.piped("import -", "dear diary").expect(1, &["no EDID or modeline", "xxd", "base64"]);
}

#[test]
fn files_are_never_overwritten_unasked_and_a_batch_ends_with_counts() {
    let desk = Desk::new();
    let [one, two] = ["b140xw03", "b140rw03"].map(|name| desk.edid(name));
    desk.write("card0-eDP-1/edid", &one);
    desk.write(
        "in/both.txt",
        [&one, &two]
            .map(|edid| {
                format!("EDID:\n{}\nBrightness: 1.0\n", dump(edid, 16, "", |_, hex| hex.into()))
            })
            .concat(),
    );
    desk.write("in/junk", "junk");
    desk.panel("import in card0-eDP-1/edid -o out/")
        .expect(1, &["imported 3 specs from 3 files: 0 with warnings, 1 refused"]);
    assert_eq!(desk.panel("build out/both-2.panel --format bin").ok().bytes, two);
    desk.write("out/card0-eDP-1.panel", "my edits");
    desk.panel("import card0-eDP-1/edid -o out").expect(2, &["--force"]);
    assert_eq!(desk.text("out/card0-eDP-1.panel"), "my edits");
    desk.panel("import card0-eDP-1/edid -o out --force").ok();
    assert_eq!(desk.panel("build out/card0-eDP-1.panel --format bin").ok().bytes, one);
    desk.panel("import in/both.txt -o one.panel").expect(2, &["holds 2 EDIDs"]);
}

#[test]
fn a_modeline_becomes_a_spec_that_prints_it_back() {
    let desk = Desk::new();
    for (line, back) in [
        (
            "# 1024x600 59.85 Hz (CVT)\nModeline \"1024x600_60.00\"   49.00  1024 1072 1168 1312  600 603 613 624 -hsync +vsync",
            "49.00 1024 1072 1168 1312 600 603 613 624 -HSync +VSync",
        ),
        (
            "140.00 1280 1320 1600 1760 960 962 965 1010",
            "140.00 1280 1320 1600 1760 960 962 965 1010 -HSync -VSync",
        ),
        (
            "Modeline hd 74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace +HSync +VSync",
            "\"1920x1080i_60.00\" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 +HSync +VSync Interlace",
        ),
    ] {
        let text = desk
            .piped("import - --size 309x174.5mm", line)
            .expect(0, &["active_area 309 x 174.5 mm"])
            .out;
        desk.piped("build - --format modeline", text).expect(0, &[back]);
    }
    desk.piped("import -", "Modeline \"a\" 30 800 1010 1030 928 480 481 484 500")
        .expect(1, &["line 1", "must rise"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_valid_edid_builds_back_to_its_bytes(mut bytes in prop::collection::vec(prop_oneof![Just(0), 0..4_u8, 0xFC..=0xFF_u8, any::<u8>()], 512), offset in 0..130_u8) {
        bytes[..8].copy_from_slice(&[0, 255, 255, 255, 255, 255, 255, 0]);
        (bytes[126], bytes[128], bytes[129], bytes[130], bytes[133]) = (3, 2, 3, offset, 0);
        (bytes[256], bytes[258], bytes[261], bytes[263]) = (0x70, offset, 0x22, 40);
        let edid = sealed(bytes);
        prop_assert_eq!(built_back(&edid), [edid]);
    }
}
