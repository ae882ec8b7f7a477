//! What `edid-decode` makes of our EDIDs.

use proptest::prelude::*;

use crate::support::{Desk, FIXTURES, SPECS};

#[test]
#[ignore = "needs edid-decode"]
fn the_five_edids_read_as_their_datasheets_say() {
    let wide =
        "Modeline \"1366x768_60.10\" 69.300 1366 1404 1426 1436 768 771 777 803 -HSync -VSync";
    let expected: [&[&str]; 5] = [
        &[
            wide,
            "Model: 12860",
            "31 cm x 17 cm",
            "'B140XW03 V2 '",
            "Blue : 0.1503, 0.5996",
            "Checksum: 0x01",
        ],
        &[
            "69.300 1366 1414 1446 1456 768 771 777 793",
            "'B133XW01 V7 '",
            "week 1 of 2008",
            "Checksum: 0x26",
        ],
        &[
            "71.200 1280 1288 1298 1464 800 803 804 808",
            "'B101EVT05.0 '",
            "primary color channel: 6",
            "Checksum: 0x40",
        ],
        &[
            "114.400 1600 1664 1706 2062 900 903 906 924",
            "76.270 1600 1664",
            "'B140RW03 V1 '",
            "Checksum: 0xc4",
        ],
        &[wide, "'B140XTT01.0 '", "Made in: 2012", "Checksum: 0x39"],
    ];
    let desk = Desk::new();
    for (name, expected) in SPECS.into_iter().zip(expected) {
        let decoded = desk
            .shell(&format!("panel build specs/{name}.panel --format bin | edid-decode -X"))
            .expect(0, &["Manufacturer: AUO"])
            .expect(0, expected);
        let ours = desk.panel(&format!("build specs/{name}.panel --format modeline")).ok().out;
        for line in ours.lines().filter(|line| line.starts_with("Modeline")) {
            let mut words: Vec<_> = line.split_whitespace().map(String::from).collect();
            words[2] += "0";
            crate::support::assert_holds(&decoded.out, &[&words.join(" ")]);
        }
    }
}

#[test]
#[ignore = "needs edid-decode"]
fn conformant_edids_pass() {
    let desk = Desk::new();
    for name in SPECS.into_iter().chain(FIXTURES) {
        desk.shell(&format!(
            "panel build specs/{name}.panel --format bin --edid conformant | edid-decode --check"
        ))
        .expect(0, &["conformity: PASS"]);
    }
    desk.shell("panel build specs/b140xw03.panel --format bin --edid conformant | edid-decode")
        .expect(0, &["Blue : 0.1513, 0.1425", "Name: 'B140XW03 V2'"]);
    for line in [
        "140.000 1280 1320 1600 1760 960 962 965 1010",
        "700.000 3840 3888 3920 4000 2160 2163 2168 2222",
        "148.500 1920 2008 2052 2200 1080 1144 1149 1160",
        "938.250 5120 5168 5200 5280 2880 2883 2888 2962",
        "181.250 2560 2608 2640 2720 1080 1083 1093 1111",
        "71.000 800 832 852 884 1280 1296 1300 1316",
        "93.000 1920 1968 2000 2080 720 723 733 741",
    ] {
        for size in ["", "--size 309x174mm"] {
            desk.shell(&format!("echo {line} | panel import - {size} | panel build - --format bin | edid-decode --check -X")).expect(0, &["conformity: PASS", line]);
        }
    }
}

#[test]
#[ignore = "needs edid-decode"]
fn a_clock_below_10_mhz_is_kept_and_is_the_one_exception() {
    let script = "echo 9 480 482 523 525 272 274 284 286 | panel import - | panel build - --format bin -o slow.bin; xxd -s 54 -l 2 -p slow.bin; edid-decode --check slow.bin || true";
    // 900 steps of 10 kHz are 0x0384.
    Desk::new().shell(script).expect(0, &["edid-decode rejects one below 10 MHz", "8403\n", "Failures:\n\nBlock 0, Base EDID:\n Detailed Timing Descriptor #1: Pixelclock < 10 MHz, assuming invalid data 0x84 0x03.\n\nEDID conformity: FAIL"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    #[ignore = "needs edid-decode"]
    fn random_specs_pass(
        (width, height, pitch) in (640..5200_u32, 480..3000_u32, 60..400_u32),
        modes in prop::collection::vec((30..130_u32, 1..400_u32, 1..80_u32), 1..10),
        name in "[A-Z][A-Za-z0-9 é-]{0,20}",
        interface in prop::sample::select(&["", "interface edp { lanes 4 }", "interface rgb { bits 24 }"][..]),
    ) {
        let modes = modes.iter().enumerate().map(|(i, (rate, front, lines))| {
            let khz = u64::from((width + front + 100) * (height + lines + 20)) * u64::from(*rate) / 10_000 * 10;
            format!("mode m{i} {{\nclock {khz} kHz\nhorizontal {width} front {front} sync 20 back 80\nvertical {height} front {lines} sync 5 back 15 positive\n}}\n")
        });
        let desk = Desk::new();
        desk.write("a.panel", format!("model \"{name}\"\n{interface}\ngeneral {{ active_area {} x {} um }}\n{}", width * pitch, height * pitch, modes.collect::<String>()));
        let decoded = desk.shell("panel build a.panel --format bin | edid-decode --check").expect(0, &["conformity: PASS"]).out;
        prop_assert!(!decoded.contains("out of range"), "{}", decoded);
    }
}
