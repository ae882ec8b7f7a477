//! The judge, through specs and bare lists. Each figure is that of the cited page.

use super::{Explainer, Judge, Level, Setup};
use crate::diagnostic::Diagnostic;
use crate::lower::chip::{built_in, built_in_names, find, read};
use crate::model::Model;
use crate::source::Source;
use crate::spec::analyse;
use crate::testing::NONE;
use crate::text::hex_bytes;

const WAKE: &str = "sleep_out; wait 120 ms; display_on";

fn bytes(write: &str) -> Vec<u8> {
    write.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn analysed(rows: &str) -> (Model, Vec<Diagnostic>) {
    let text = format!("format 3\nmodel \"Test 123\"\n{}\n", rows.replace(';', "\n"));
    let (model, found) = analyse(&Source { name: "test.panel".into(), text });
    (model.unwrap(), found)
}

/// Each error's erratum, and each warning's after `warning`.
fn findings(rows: &str) -> Vec<String> {
    let describe = |found: &Diagnostic| {
        let text = found.erratum().unwrap_or_else(|| found.message.clone());
        format!("{}{text}", if found.is_warning { "warning " } else { "" })
    };
    analysed(rows).1.iter().filter(|found| !found.is_note()).map(describe).collect()
}

fn module(chip: &str, resolution: &str, interface: &str, more: &str) -> String {
    format!(
        "chip {chip}; general {{ resolution {resolution} }}; interface dbi {{ bus spi-4; \
         {interface} }}; {more}"
    )
}

fn st7789v(interface: &str, init: &str) -> Vec<String> {
    findings(&module("st7789v", "240 x 280", interface, &format!("commands init {{ {init} }}")))
}

fn list(model: &Model, name: &str) -> String {
    let writes = &model.commands.iter().find(|list| list.name == name).unwrap().writes;
    let describe = |write: &crate::model::WriteSpec| match write.wait_us {
        0 => hex_bytes(&write.payload()),
        wait_us => format!("{}; {} ms", hex_bytes(&write.payload()), wait_us / 1000),
    };
    writes.iter().map(describe).collect::<Vec<_>>().join("; ")
}

/// The level and the subject of each finding of a bare list, in which `N ms` is a wait and `?` is
/// something unread.
fn bare(chip: &str, list: &str) -> Vec<String> {
    let chip = built_in(chip).unwrap();
    let mut judge = Judge::new(&chip, Setup::default());
    judge.start_fresh();
    for (place, step) in list.split("; ").enumerate() {
        match step.strip_suffix(" ms") {
            Some(time) => judge.wait(time.parse::<u64>().unwrap() * 1000),
            None if step == "?" => judge.unread(),
            None => judge.write(&place, &bytes(step)),
        }
    }
    judge.compare();
    judge.compare_sleep();
    let describe = |found: super::Finding<usize>| match found.level {
        Level::Note => found.message,
        level => format!("{} {}", level.name(), found.subject),
    };
    judge.finish().findings.into_iter().map(describe).collect()
}

#[test]
fn each_built_in_chip_is_sound_and_has_its_files_name() {
    for name in built_in_names() {
        let path = format!("{}/chips/{name}.chip", env!("CARGO_MANIFEST_DIR"));
        let text = crate::source::decode(&std::fs::read(&path).unwrap()).unwrap();
        let source = Source { name: path, text };
        #[cfg(feature = "export")]
        assert_eq!(crate::syntax::formatter::format(&source).unwrap(), source.text, "{name}");
        let chip = read(&source).unwrap_or_else(|found| {
            panic!("{}", found.iter().map(|one| one.render(&source, false)).collect::<String>())
        });
        assert_eq!(chip.model.to_lowercase(), name);
    }
    let named = |printed| find(printed).map(|(name, _)| name);
    assert_eq!([named("ST7789VI"), named("gc9a01")], [Some("st7789v"), Some("gc9a01a")]);
    assert_eq!([named("GC9307"), named("Sitronix"), named("")], [None; 3]);
}

#[test]
fn the_chip_supplies_what_the_spec_leaves_out() {
    let rows = "pixels rgb565; offset 0, 20; invert on; color_order bgr";
    let (model, found) = analysed(&module("st7789v", "240 x 280", rows, ""));
    assert!(found.is_empty(), "{found:?}");
    assert_eq!(list(&model, "init"), "11; 120 ms; 3A 55; 36 08; 21; 13; 29");
    assert_eq!(list(&model, "exit"), "28; 10; 120 ms");
    assert_eq!(list(&model, "sleep"), "28; 10; 120 ms");
    assert_eq!(list(&model, "wake"), "11; 120 ms; 29");
    // A write cycle of 66 ns.
    assert_eq!(model.interface.bus_clock.max, Some(panel_core::Hertz::khz(15_151)));
    assert_eq!(model.memory(), Some([240, 320]));
    let row = |row: &crate::model::PowerRow| format!("{} {}", row.label, row.time);
    assert_eq!(
        model.power.rows.iter().map(row).collect::<Vec<_>>(),
        [
            "vdd.on -> reset.on no limits",
            "reset.begin -> reset.end at least 10 µs",
            "reset.end -> init.begin at least 120 ms",
            "init.end -> backlight.rising no limits",
            "backlight.off -> exit.begin no limits",
            "exit.end -> reset.off no limits",
            "reset.off -> vdd.falling no limits",
        ]
    );
}

#[test]
fn a_row_of_the_specs_own_wins() {
    let more = format!(
        "commands init {{ {WAKE} }}; power {{ pulse reset; T1 reset.begin -> reset.end 2/-/- ms }}"
    );
    let (model, found) = analysed(&module("ili9341", "240 x 320", "clock -/-/8 MHz", &more));
    assert!(found.is_empty(), "{found:?}");
    assert_eq!(list(&model, "init"), "11; 120 ms; 29");
    assert_eq!(model.interface.bus_clock.max, Some(panel_core::Hertz::mhz(8)));
    let pulses = model.power.rows.iter().filter(|row| model.power.name(row.to.0) == "reset.end");
    assert_eq!(pulses.map(|row| row.time.min).collect::<Vec<_>>(), [Some(2_000_000)]);
    assert!(model.power.signal("backlight").is_some());

    let (model, found) =
        analysed(&module("ili9341", "240 x 320", "", "power { vdd.on -> init.begin }"));
    assert!(found.is_empty(), "{found:?}");
    assert_eq!(model.power.rows.len(), 1);

    let quick = "commands init { sleep_out; wait 50 ms; display_on }";
    assert_eq!(
        findings(&module("st7735s", "128 x 160", "", quick)),
        ["chip init.sleep_out.command = 50 ms vs 120 ms"]
    );
    assert_eq!(findings(&module("st7735s", "128 x 160", "sleep_out_wait 50 ms", quick)), NONE);
}

#[test]
fn the_picture_lies_within_the_memory_as_it_is_turned() {
    assert_eq!(st7789v("offset 0, 40", WAKE), NONE);
    assert_eq!(st7789v("offset 0, 41", WAKE), ["chip memory = 240 x 321 vs 240 x 320"]);
    assert_eq!(st7789v("offset 0, 65500", WAKE)[1..], ["chip memory = 240 x 65780 vs 240 x 320"]);
    let turned = format!("address_mode 60; {WAKE}");
    assert_eq!(st7789v("offset 0, 20", &turned), ["chip init.memory = 240 x 300 vs 320 x 240"]);
    let wide = |init: &str| {
        let init = format!("commands init {{ {init} }}");
        findings(&module("st7789v", "280 x 240", "offset 40, 0", &init))
    };
    assert_eq!(wide(&turned), NONE);
    assert_eq!(wide(WAKE), ["chip memory = 320 x 240 vs 240 x 320"]);
    assert_eq!(wide(&format!("write C0 2E; {WAKE}")), NONE);
}

#[test]
fn the_offset_for_a_turned_picture_allows_for_its_mirrors() {
    // 240 - 135 - 52 columns lie beyond the glass.
    let init = format!("commands init {{ address_mode 70; {WAKE} }}");
    let found = analysed(&module("st7789v", "135 x 240", "offset 52, 40", &init)).1;
    let helps: Vec<_> = found.iter().flat_map(|found| &found.help).collect();
    let wanted = "If that is 10, the turned one has `resolution 240 x 135` and `offset 40, 53`";
    assert!(helps.iter().any(|help| help.contains(wanted)), "{helps:?}");
}

#[test]
fn the_list_agrees_with_the_interface_after_every_reversal() {
    let rows = "pixels rgb565; invert on; color_order bgr";
    let with = |init: &str| st7789v(rows, &format!("{init}; {WAKE}"));
    assert_eq!(with("write 3A 05; write 21; write 36 08"), NONE);
    assert_eq!(with("write 3A 05; write C0 1C"), NONE);
    assert_eq!(
        with("nop"),
        [
            "chip invert = off",
            "chip madctl.color_order = rgb vs bgr",
            "chip colmod.pixels = rgb666 vs rgb565"
        ]
    );
    assert_eq!(with("write 3A 05; write 21; write 36 08; write C0 3C"), ["chip init.invert = off"]);
}

#[test]
fn the_bus_carries_the_pixels_and_its_clock_can_be_accepted() {
    assert_eq!(
        findings(&module("ili9341", "240 x 320", "pixels rgb888", "")),
        ["chip pixset.pixels = rgb666 vs rgb888", "chip pixels = rgb888"]
    );
    let with = |clock: &str, errata: &str| {
        findings(&module("ili9341", "240 x 320", &format!("clock -/-/{clock} MHz"), errata))
    };
    assert_eq!(with("10", ""), NONE);
    assert_eq!(with("10.001", ""), ["warning chip clock = 10.001 MHz vs 10 MHz"]);
    assert_eq!(with("40", "errata { chip clock = 40 MHz vs 10 MHz \"Tested hot.\" }"), NONE);
}

#[test]
fn a_spec_keeps_the_waits_of_a_warm_reset() {
    let with = |pulse_us: u32, wait_ms: u32| {
        let more = format!(
            "power {{ pulse reset; reset.begin -> reset.end {pulse_us}/-/- us; reset.end -> \
             init.begin {wait_ms}/-/- ms }}"
        );
        findings(&module("st7789v", "240 x 320", "", &more))
    };
    assert_eq!(with(10, 120), NONE);
    assert_eq!(with(9, 120), ["chip reset = 9 µs vs 10 µs"]);
    assert_eq!(with(10, 119), ["chip reset.end.sleep_out = 119 ms vs 120 ms"]);
}

#[test]
fn a_line_count_repeats_the_mode() {
    let with = |lines: u32, count: &str| {
        findings(&format!(
            "chip st7701s; interface dsi {{ lanes 2; pixels rgb888; traffic burst }}; mode m {{ \
             clock 24 MHz; horizontal 480 front 50 sync 10 back 40; vertical {lines} front 24 sync \
             4 back 20 }}; commands init {{ write FF 77 01 00 00 10; write C0 {count}; write FF 77 \
             01 00 00 11; write C0 00; {WAKE} }}"
        ))
    };
    assert_eq!([with(640, "4F 00"), with(854, "E9 03"), with(848, "69 03")], [NONE; 3]);
    assert_eq!(with(640, "6B 00"), ["chip init.lneset.v_active = 864 lines vs 640"]);
}

#[test]
fn a_chip_that_needs_the_makers_list_says_so() {
    assert_eq!(findings(&module("gc9a01a", "240 x 240", "", "")), ["chip init = missing"]);
    let init = format!("commands init {{ scroll_area 00 00 00 F0; {WAKE} }}");
    assert_eq!(findings(&module("gc9a01a", "240 x 240", "", &init)), NONE);
}

#[test]
fn a_bare_wait_is_an_error_only_where_the_state_is_known() {
    assert_eq!(bare("st7789v", "11; 5 ms; 29"), NONE);
    assert_eq!(bare("st7789v", "11; 4 ms; 29"), ["error sleep_out.command"]);
    assert_eq!(bare("st7789v", "11; ?; 29"), NONE);
    assert_eq!(bare("st7789v", "11; 5 ms; 11; 29"), ["error sleep_out.command"]);
    assert_eq!(bare("st7789v", "10; 120 ms; 11; 119 ms; 10"), ["error sleep_out.sleep_in"]);
    assert_eq!(bare("st7789v", "11; 120 ms; 11; 5 ms; 10"), NONE);
    assert_eq!(bare("st7789v", "01; 5 ms; 11"), ["warning soft_reset.sleep_out"]);
    assert_eq!(bare("st7789v", "10; 120 ms; 01; 119 ms; 11"), ["error soft_reset.sleep_out"]);
    assert_eq!(bare("ili9341", "10; 120 ms; 01; 5 ms; 11"), NONE);
    assert_eq!(bare("st7796s", "10; 5 ms; 11"), ["warning sleep_in.sleep_out"]);
}

#[test]
fn untidy_parameters_are_warnings_or_one_note() {
    assert_eq!(bare("st7789v", "BB 3F; 3A 60; 3A 05; 2C 00 00"), NONE);
    assert_eq!(
        bare("st7789v", "BB 40; 3A 12; 29 00; 35; C3 28; 11"),
        [
            "warning vcoms.bits",
            "error colmod.dbi",
            "warning dispon.parameters",
            "warning teon.parameters",
            "warning vrhs.vrhs"
        ]
    );
    assert_eq!(
        bare("ili9341", "EF 03; B6 08 82 27; EF 03; B1 00"),
        ["the datasheet of the ILI9341 has no write command EF, and the chip ignores those (p. \
          87); it has more parameters for B1 (1 of 2), B6 (3 of 4), and the chip keeps the rest \
          as they were (p. 41)"]
    );
}

#[test]
fn surplus_bytes_that_make_a_write_are_named() {
    let help = |write: &str| {
        let init = format!("commands init {{ write {write}; {WAKE} }}");
        analysed(&module("st7789v", "240 x 320", "", &init)).1[0].help.join("")
    };
    assert_eq!(help("13 D0 A4 A1"), "the bytes from D0 on look like a write of D0 (PWCTRL1)");
    assert_eq!(help("13 D0 A4 A1 00"), "");
}

#[test]
fn a_lock_takes_its_keys() {
    assert_eq!(bare("st7796s", "F0 C3; 36 48; F0 96; B4 01"), NONE);
    assert_eq!(bare("st7796s", "F0 C3; B4 01; B7 C6"), ["warning dic.lock"]);
    assert_eq!(bare("st7796s", "F0 C3; F0 96; F0 3C; B4 01"), ["warning dic.lock"]);
    assert_eq!(bare("gc9a01a", "FE; FE; EF; C3 13"), NONE);
    assert_eq!(bare("gc9a01a", "FE; 36 00; EF; C3 13"), ["warning power_2.lock"]);
}

#[test]
fn a_window_stays_on_the_glass() {
    let with = |window: &str| st7789v("offset 0, 20", &format!("page_address {window}; {WAKE}"));
    assert_eq!(with("00 14 01 2B"), NONE);
    assert_eq!(with("00 14 01 2C"), ["warning chip init.raset.window = 20 to 300"]);
    assert_eq!(with("00 13 01 2B"), ["warning chip init.raset.window = 19 to 299"]);
    assert_eq!(bare("st7789v", "2A 00 00 01 3F"), NONE);
    assert_eq!(bare("st7789v", "2B 00 00 01 40"), ["warning raset.window"]);
    assert_eq!(bare("st7789v", "2A 00 00 01 3F; 2B 00 00 00 EF"), NONE);
    assert_eq!(bare("st7789v", "2A 00 00 01 3F; 2B 00 00 01 3F"), ["warning caset.window"]);
    assert_eq!(bare("st7789v", "36 60; 2A 00 00 00 F0; 2B 00 00 00 F0"), ["warning raset.window"]);
}

#[test]
fn a_soft_reset_keeps_what_the_datasheet_says() {
    let early = format!("pixel_format 55; address_mode 08; soft_reset; wait 120 ms; {WAKE}");
    for chip in ["st7789v", "ili9341", "st7735s", "st7796s"] {
        let init = format!("commands init {{ {early} }}");
        let with = |interface: &str| findings(&module(chip, "128 x 128", interface, &init));
        assert_eq!(with("pixels rgb565; color_order bgr"), NONE, "{chip}");
        assert_eq!(with("color_order rgb").len(), 1, "{chip}");
    }
    let cleared = findings(&format!(
        "chip st7701s; general {{ resolution 480 x 864 }}; interface rgb {{ control spi-3; \
         color_order bgr }}; commands init {{ {early} }}"
    ));
    assert!(cleared.contains(&"chip madctl.color_order = rgb vs bgr".into()), "{cleared:?}");
}

#[test]
fn the_lines_that_are_driven_reach_the_pictures_last() {
    let with = |scan: &str| st7789v("offset 0, 20", &format!("write E4 {scan}; {WAKE}"));
    assert_eq!([with("25 00 00"), with("23 02 00")], [NONE; 2]);
    assert_eq!(with("24 00 00"), ["chip init.gatectrl.v_active = 296 lines vs 280"]);
    let square = |offset: &str, turn: &str| {
        let init = format!("commands init {{ address_mode {turn}; write E4 1D 00 00; {WAKE} }}");
        findings(&module("st7789v", "240 x 240", offset, &init)).len()
    };
    assert_eq!([square("offset 0, 80", "C0"), square("offset 80, 0", "A0")], [0, 0]);
    assert_eq!([square("offset 0, 80", "00"), square("offset 0, 0", "C0")], [1, 1]);
}

#[test]
fn a_bare_format_suits_the_bus_that_the_list_chooses() {
    assert_eq!(bare("st7789v", "3A 50"), ["error colmod.dbi"]);
    assert_eq!(bare("st7789v", "3A 50; B0 11 F0"), NONE);
    assert_eq!(bare("st7789v", "3A 05; B0 11 F0"), ["error colmod.dpi"]);
    assert_eq!(bare("st7789v", "3A 50; ?"), NONE);
    assert_eq!(bare("st7701s", "3A 50"), NONE);
}

#[test]
fn a_bare_line_count_is_within_the_chips() {
    let lines = |count: &str| bare("st7701s", &format!("FF 77 01 00 00 10; C0 {count}"));
    assert_eq!(lines("6B 00"), NONE);
    assert_eq!([lines("EB 01"), lines("7F 00")], [["warning lneset.v_active"]; 2]);
}

#[test]
fn a_bare_list_that_shows_the_picture_wakes_the_chip() {
    assert_eq!(bare("st7789v", "29"), ["warning sleep_out"]);
    assert_eq!(bare("st7789v", "01; 120 ms; 29"), ["error sleep_out"]);
    assert_eq!([bare("st7789v", "29; 11"), bare("st7789v", "01; ?; 29")], [NONE; 2]);
}

#[test]
fn only_the_chip_that_a_spec_names_is_parsed() {
    let parsed = |rows: &str| {
        let before = crate::lower::chip::PARSED.get();
        analysed(&format!("{rows}; commands init {{ {WAKE} }}"));
        crate::lower::chip::PARSED.get() - before
    };
    let rows = "general { resolution 240 x 320 }; interface dbi { bus spi-4 }";
    assert_eq!([parsed(rows), parsed(&format!("chip st7789v; {rows}"))], [0, 1]);
}

#[test]
fn a_write_is_named_by_its_bank() {
    let chip = built_in("st7701s").unwrap();
    let mut explainer = Explainer::new(&chip, None);
    let texts =
        ["B1 30", "FF 77 01 00 00 11", "B1 30"].map(|write| explainer.explain(&bytes(write)).text);
    assert_eq!(
        texts,
        [
            "not in the datasheet",
            "CND2BKxSEL, choose a bank: bk1",
            "VCOMS, common voltage: VCOM 0.7 V"
        ]
    );
}

#[test]
fn a_chip_file_is_checked() {
    let errors = |rows: &str| {
        let text = format!("model \"X\"; memory 8 x 8 page 1; {rows}").replace(';', "\n");
        let found = read(&Source { name: "x.chip".into(), text }).err().unwrap_or_default();
        found.into_iter().map(|found| found.message).collect::<Vec<_>>()
    };
    let with = |rows: &str| errors(&format!("needs_init \"why\"; {rows}"));
    let field = |rows: &str| with(&format!("command 3A A \"a\" takes 1 page 2 {{ {rows} }}"));
    assert_eq!(field("field F \"f\" byte 1 bits 2 to 0 { value 7 rgb888; equals pixels }"), NONE);
    for (found, wanted) in [
        (errors(""), "a chip needs either `commands init` or `needs_init`"),
        (with("command 3A A \"a\" takes 1"), "this fact has no page"),
        (with("command 3 A \"a\" takes 1 page 2"), "`3` is not a byte"),
        (with("lock l page 1 { open F0; guards B0 }"), "this writes F0, and the file has no"),
        (with("bank b page 1 { }"), "a bank needs a `select` row"),
        (field("field F \"f\" byte 2 bit 0"), "this is parameter 2, and the command takes 1"),
        (field("field F \"f\" byte 1 bits 2 to 0 { value 8 a }"), "this value is 8, and must"),
        (field("field F \"f\" byte 1 bit 0 { value 0 a; value 0 b }"), "a value is given twice"),
        (field("field F \"f\" byte 1 bit 0 { flips invert }"), "a field with `flips` is one bit"),
        (field("field F \"f\" byte 1 bit 0 { if G 1 }"), "3A (A) has no other field `G`"),
        (field("field F \"f\" byte 1 bit 0 { value 0 a; equals sync }"), "the values of this"),
        (
            errors(
                "command 11 A \"a\" takes 0 page 2; waits { sleep_out -> command 5/-/- ms page \
                 3 }; commands init { sleep_out; wait 4 ms }",
            ),
            "the next command comes 4 ms after `sleep_out`, and the X needs 5 ms (p. 3)",
        ),
    ] {
        assert!(found.len() == 1 && found[0].starts_with(wanted), "{found:?} is not {wanted}");
    }
}
