//! The libraries' forms at their limits, and Zephyr's node for a panel on SPI.

use panel_compiler::{Format, Options, Spec};

const SPI: &str = "general { resolution 240 x 280 }
    interface dbi { bus spi-4; pixels rgb565; offset 0, 20 }";
const FLAT: [Format; 3] = [Format::Adafruit, Format::LovyanGfx, Format::CircuitPython];

/// The file and the terminal's remarks, or the error.
fn build(rows: &str, format: Format) -> Result<String, String> {
    let text = format!("format 2\nmodel \"EX1\"\n{}\n", rows.replace(';', "\n"));
    let spec =
        Spec::compile("lcd.panel", text.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
    let options = Options::default();
    let file = spec.render(format, &options).map_err(|error| error.to_string())?;
    Ok(String::from_utf8(file).unwrap() + &spec.remarks(format, &options).join("\n"))
}

#[track_caller]
fn expect(rows: &str, format: Format, parts: &[&str]) -> String {
    let text = build(rows, format).unwrap();
    for part in parts {
        assert!(text.contains(part), "{format} lacks {part}\n{text}");
    }
    text
}

#[test]
fn a_flat_table_refuses_just_what_it_cannot_hold() {
    let list = |command: &str, parameters: usize, wait: &str| {
        format!("commands init {{ write {command}{}; wait {wait} }}", " 01".repeat(parameters))
    };
    for format in FLAT {
        assert!(build(&list("B1", 127, "500 ms"), format).is_ok());
        assert!(build(&list("B1", 128, "1 ms"), format).unwrap_err().contains("127 parameters"));
        assert!(build(&list("B1", 1, "501 ms"), format).unwrap_err().contains("at most 500 ms"));
        let looks_like_the_end = build(&list("FF", 127, "1 ms"), format);
        assert_eq!(looks_like_the_end.is_err(), format == Format::LovyanGfx);
    }
    assert!(build(&list("B1", 128, "1 ms"), Format::Esphome).is_err());
    let rows = |count: usize| format!("commands init {{ {} }}", "write B1 01;".repeat(count));
    expect(&rows(255), Format::Adafruit, &["{\n    255,\n"]);
    assert!(build(&rows(256), Format::Adafruit).unwrap_err().contains("255 rows"));
}

#[test]
fn the_waits_between_lists_and_after_them_are_kept() {
    let rows = |gap: u32| {
        format!(
            "commands init {{ sleep_out; wait 100 ms }}; commands show {{ display_on }}
            power {{ vdd.on -> init.begin; T2 init.end -> show.begin {gap} / - / - ms
            T3 show.end -> backlight.on 20 / - / - ms }}"
        )
    };
    for (format, parts) in [
        (Format::Adafruit, ["0x11, 0 + ST_CMD_DELAY, 255,", "0x29, 0 + ST_CMD_DELAY, 20,"]),
        (Format::LovyanGfx, ["0x11, 0 + CMD_INIT_DELAY, 255,", "0x29, 0 + CMD_INIT_DELAY, 20,"]),
        (Format::CircuitPython, [r#"b"\x11\x80\xFF""#, r#"b"\x29\x80\x14""#]),
        (Format::ArduinoGfx, ["DELAY, 255,\n    DELAY, 45,", "DELAY, 20,"]),
        (Format::TftEspi, ["delay(300);", "delay(20);"]),
        (Format::Esphome, ["- delay 255ms\n  - delay 45ms", "- delay 20ms"]),
    ] {
        let text = expect(&rows(200), format, &parts);
        assert!(!text.contains("T2") && !text.contains("T3"), "{text}");
        assert_eq!(build(&rows(401), format).is_err(), FLAT.contains(&format));
    }
}

#[test]
fn esphome_gets_as_keys_what_it_refuses_in_a_sequence() {
    let rows = |first: &str| {
        format!(
            "{SPI}; commands init {{ {first}; pixel_format 55; address_mode 08; invert_on
            sleep_out; wait 120 ms; display_on }}"
        )
    };
    let keys =
        ["pixel_mode: 16bit", "color_order: bgr", "invert_colors: true", "offset_height: 20"];
    let text = expect(&rows("nop"), Format::Esphome, &keys);
    assert!(!text.contains("- [0x3A") && text.contains("- [0x36, 0x08]"), "{text}");
    expect(&rows("write FE"), Format::Esphome, &["- [0x3A, 0x55]"]);

    let turned = rows("nop").replace("address_mode 08", "address_mode 60");
    let turned = turned.replace("240 x 280", "280 x 240").replace("0, 20", "20, 0");
    let keys = ["mirror_y: false", "mirror_x: true", "swap_xy: true", " width: 280", "_width: 20"];
    assert!(!expect(&turned, Format::Esphome, &keys).contains("- [0x36"));
}

#[test]
fn what_a_makers_register_reverses_is_not_asked_for_again() {
    let rows = format!(
        "chip st7789v; {}; commands init {{ pixel_format 55; write C0 1C; sleep_out
        wait 120 ms; display_on }}",
        SPI.replace("20 }", "20; invert on; color_order bgr }")
    );
    expect(&rows, Format::Esphome, &["[0xC0, 0x1C]", "invert_colors: false", "color_order: rgb"]);
    expect(&rows, Format::Zephyr, &["lcm = <0x1c>", "inversion-off;", "mdac = <0x00>"]);
}

#[test]
fn a_zephyr_node_has_the_lists_registers_and_names_the_rest() {
    let plain = ["\"sitronix,st7789v\"", "y-offset = <20>", "colmod = <0x55>", "inversion-off;"];
    expect(&format!("chip st7789v; {SPI}"), Format::Zephyr, &plain);

    let list = "commands init { sleep_out; wait 120 ms; pixel_format 55; address_mode 08; invert_on
        write BB 19; write B2 0B 0B 00 33 35; write C6 15; write BA 00; display_on }";
    let parts = [
        "vcom = <0x19>;\n",
        "porch-param = [0B 0B 00 33 35];\n",
        "gctrl = <0x35>; /* as after a reset */",
        "mdac = <0x08>",
        "no place for these writes: C6 15.",
        "lists: init (in part)",
    ];
    let node = expect(&format!("chip st7789v; {SPI}; {list}"), Format::Zephyr, &parts);
    assert!(!node.contains("inversion-off"), "{node}");

    assert!(build(SPI, Format::Zephyr).unwrap_err().contains("needs a `chip`"));
    let small = SPI.replace("240 x 280", "128 x 128");
    let error = build(&format!("chip st7735s; {small}"), Format::Zephyr).unwrap_err();
    assert!(error.contains("`write E0` with 16 parameters"), "{error}");
}
