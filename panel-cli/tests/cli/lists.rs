//! Lists of commands: in from other people's forms, and out to them.

use serde_json::Value;

use crate::support::{Desk, assert_holds};

/// Each write of a list as `COMMAND+DATA/WAIT_US`.
fn writes(desk: &Desk, spec: &str, list: &str) -> String {
    let json: Value =
        serde_json::from_str(&desk.piped("build - --format json", spec).ok().out).unwrap();
    let one = |write: &Value| {
        format!(
            "{:02x}{}/{}",
            write["command"].as_u64().unwrap(),
            write["data"].as_str().unwrap(),
            write["wait_us"]
        )
    };
    json["commands"][list].as_array().unwrap().iter().map(one).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_form_gives_the_same_writes() {
    let desk = Desk::new();
    let forms: [&[u8]; 8] = [
        b"#include <x.h>\n#define GAMMA (0xE0) // its page\nstatic const st7701_lcd_init_cmd_t rows[] = {\n// {0x01, NULL, 0, 0},\n{GAMMA, (uint8_t[]){0x01, BIT(1) | 0x10}, 2, 0},\n{LCD_CMD_SLPOUT, (uint8_t []){0x00}, 0, 120}, {0x29, NULL, 0, 0}};",
        b"static int a_on(struct a *ctx) {\nmipi_dsi_dcs_write_seq(dsi, 0xe0, 0x01, 0x12);\nret = mipi_dsi_dcs_exit_sleep_mode(dsi);\nif (ret < 0) { dev_err(dev, \"no\"); return ret; }\nmsleep(120);\nreturn 0; }\nstatic int a_enable(struct drm_panel *p) { return mipi_dsi_dcs_set_display_on(dsi); }\nstatic int a_prepare(struct drm_panel *p) { regulator_enable(x); msleep(9); a_on(ctx); }",
        b"WriteComm(0xE0);WriteData(0x01);WriteData(0x12);\r\nWriteComm (0x11);\r\nDelay(120);\r\nWriteComm(0x29);",
        b"void LCD_WR_REG(u8 x);\nvoid LCD_Init(void) { LCD_WR_REG(0xE0); LCD_WR_DATA8(1); LCD_WR_DATA8(18); LCD_WR_REG(0x11); delay_ms(100); delay_us(20000); LCD_WR_REG(0x29); }",
        b"panel@0 {\n#address-cells = <1>;\npanel-init-sequence = [\n39 00 03 E0 01 12 /* gamma */\n05 78 01 11\n05 00 01 29\n];\n};",
        b"qcom,mdss-dsi-on-command = [39 01 00 00 00 00 03 e0 01 12\n05 01 00 00 78 00 02 11 00 05 01 00 00 00 00 01 29];\nqcom,mdss-dsi-on-command-state = \"dsi_lp_mode\";",
        b"# start\ncommand 0xE0 1 0x12\ncommand 0x11 # wake\ndelay 100\ndelay 20\ncommand 0x29\n",
        b"MIPI DBI\0\0\0\0\0\0\0\x01\xE0\x02\x01\x12\x11\0\0\x01\x78\x29\0",
    ];
    for form in forms {
        let spec = desk.piped("import -", form).ok().out;
        assert_holds(&spec, &["write E0 01 12", "sleep_out", "display_on"]);
        assert_eq!(writes(&desk, &spec, "init"), "e00112/0 11/120000 29/0");
    }
}

#[test]
fn what_is_not_understood_is_a_todo_with_its_line() {
    let desk = Desk::new();
    let table =
        |row: &str| format!("const x_lcd_init_cmd_t a[] = {{\n{{0x20, NULL, 0, 0}},\n{row}\n}};");
    let calls =
        |row: &str| format!("void init(void) {{\nWriteComm(0x20);\n{row}\nWriteComm(0x21);\n}}");
    let cases = [
        (table("{0xB0, (uint8_t[]){1, 2}, 3, 0},"), "is 3, which exceeds its 2 bytes"),
        (table("{0xB0, (uint8_t[]){UNKNOWN}, 1, 0},"), "UNKNOWN"),
        (table("{0xB0, (uint8_t[]){0x100}, 1, 0},"), "0x100"),
        (table("#if WIDE\n{0xB0, NULL, 0, 0},\n#endif"), "#if WIDE"),
        (calls("for (i = 0; i < n; i++) WriteData(0);"), "how often"),
        (calls("if (wide) { WriteData(1); }"), "`wide`"),
        (calls("SET_PAGE(3);"), "SET_PAGE"),
        (calls("WriteComm(0xF000);"), "0xF000"),
        (calls("gpio_set_level(RESET, 0);"), "is reset here"),
        (calls("gpio_set_level(POWER, 0);"), "between two writes"),
        ("panel-init-sequence = [\n05 00 01 20\n39 00 04 B0 01\n];".into(), "exceeds"),
    ];
    for (source, part) in cases {
        let spec = desk.piped("import -", source).expect(0, &["warning"]).out;
        desk.piped("check -", spec).expect(1, &["error[todo]: line 3: ", part]);
    }
    desk.piped("import -", table("{0xB0, (uint8_t[]){1, 2}, 1, 0},"))
        .expect(0, &["write B0 01\n", "line 3: the length is 1"]);
    desk.piped("import -", table("{0x3A, (uint8_t[]){1, 2}, 2, 0},"))
        .expect(0, &["pixel_format 01 02", "the parameters of `pixel_format` are 1"]);
}

#[test]
fn a_reset_pulse_becomes_power_and_a_makers_page_has_no_names() {
    let desk = Desk::new();
    let source = "void glass_init(void) {
        gpio_put(GLASS_RST, 0); sleep_us(20); gpio_put(GLASS_RST, 1); sleep_ms(130);
        lcd_command(0xFF, 0x98, 0x81, 1); lcd_command(0x3A, 9); lcd_command(0xFF, 0x98, 0x81, 0);
        lcd_command(0x11); sleep_ms(120); lcd_command(0x29);
    }";
    let spec = desk.piped("import -", source).ok().out;
    let rows = spec.split_whitespace().collect::<Vec<_>>().join(" ");
    let pulse = "reset.begin -> reset.end 20 / - / - us assumed";
    assert_holds(&rows, &["write 3A 09", pulse, "reset.end -> init.begin 130 / - / - ms"]);
    desk.piped("check -", spec).ok();
}

#[test]
fn list_chooses_init_and_headers_are_read() {
    let desk = Desk::new();
    desk.write("glass.h", "#define BIAS 0xB7\n");
    let table = |name: &str, bias: u8| {
        format!("const uint8_t {name}[] = {{ 3, BIAS, 1, {bias}, 0x11, 0x80, 120, 0x29, 0 }};\n")
    };
    desk.write("glass.c", format!("#include \"glass.h\"\n{}{}", table("dim", 1), table("lit", 2)));
    desk.panel("import glass.c").expect(0, &["B7 01", "commands lit", "--list lit"]);
    let spec = desk.panel("import glass.c --list lit").ok().out;
    assert_eq!(writes(&desk, &spec, "init"), "b702/0 11/120000 29/0");
    desk.write("lit.panel", spec);
    desk.panel("verify lit.panel glass.c --list lit").expect(0, &["1 passed"]);
    desk.panel("verify lit.panel glass.c --list dim").expect(1, &["1 failed"]);
    desk.panel("import glass.c --list other").expect(1, &["no list `other`, but `dim`, `lit`"]);
}

#[test]
fn other_pins_leave_a_list_to_pass_and_an_assumed_unit_does_not() {
    let desk = Desk::new();
    let driver = "void glass_init(void) { gpio_put(GLASS_POWER, 1);
        lcd_cmd(0x11); sleep_ms(120); lcd_cmd(0x29); fillScreen(0); gpio_put(GLASS_BL, 1); }";
    desk.write("glass.c", driver);
    desk.panel("import glass.c -o glass.panel").ok();
    desk.panel("verify glass.panel glass.c").expect(0, &["1 passed", "also switches pins"]);
    desk.write("glass.c", driver.replace("sleep_ms", "Delay"));
    desk.panel("verify glass.panel glass.c").expect(1, &["0 passed", "see the warnings"]);
}

#[test]
fn into_keeps_the_spec_and_replaces_only_with_force() {
    let desk = Desk::new();
    let before = desk.text("spi.panel");
    desk.write("short.txt", "command 0x11\ndelay 1\ncommand 0x29\n");
    desk.write("long.txt", "command 0x11\ndelay 5\ncommand 0x3A 0x55\ncommand 0x29\n");
    desk.panel("import short.txt --into spi.panel").expect(1, &["already has `commands init`"]);
    assert_eq!(desk.text("spi.panel"), before);
    desk.panel("import short.txt --into spi.panel --force").expect(0, &["accepted in `errata`"]);
    desk.panel("check spi.panel").expect(1, &["the wait after `sleep_out` is 1 ms"]);
    desk.panel("import long.txt --into spi.panel --force").ok();
    assert_eq!(writes(&desk, &desk.text("spi.panel"), "init"), "11/5000 3a55/0 29/0");
    assert_holds(&desk.text("spi.panel"), &["# An invented", "commands exit {"]);
    desk.panel("import long.txt --into specs/rgb.panel")
        .expect(0, &["has no place in the power table"]);
    desk.panel("check specs/rgb.panel").expect(1, &["error[commands]"]);
}

#[test]
fn each_output_imports_back_and_no_wait_wraps() {
    let desk = Desk::new();
    let back = |spec: &str, format: &str| {
        let built = desk.piped(&format!("build - --format {format}"), spec).ok().bytes;
        // The fixtures are of format 2, in which a short wait after the reset is only a warning.
        desk.piped("import -", built).ok().out.replace("format 3", "format 2")
    };
    let spi = desk.text("spi.panel").replace("120 ms", "600 ms");
    // Bytes alone do not tell a standard command from a register on the fixture's page 3.
    let dsi = desk.text("dsi.panel").replace("FF 98 81 03", "FF 98 81 00");
    desk.write("dsi.panel", &dsi);
    for (spec, format, lists) in [
        (&spi, "mipi-dbi", &["init"][..]),
        (&spi, "c", &["init", "exit"]),
        (&dsi, "c", &["init", "exit"]),
        (&dsi, "dts", &["init", "exit"]),
    ] {
        for list in lists {
            assert_eq!(
                writes(&desk, &back(spec, format), list),
                writes(&desk, spec, list),
                "{format}"
            );
        }
    }
    let header = desk.panel("build dsi.panel --format c").out;
    let esp =
        desk.piped("import -", header.split("#ifdef DSI_ESP_LCD_ROW").nth(1).unwrap()).ok().out;
    assert_eq!(writes(&desk, &esp, "init"), writes(&desk, &dsi, "init"));
    let file = desk.piped("build - --format mipi-dbi", spi).bytes;
    assert_eq!(file[16..27], [0x11, 0, 0, 1, 255, 0, 1, 255, 0, 1, 90]);
    desk.piped("build - --format dts", dsi.replace("120 ms", "256 ms"))
        .expect(1, &["at most 255 ms"]);
    for format in ["bin", "hex", "ihex", "modeline", "zephyr", "linux"] {
        desk.panel(&format!("build spi.panel --format {format}")).expect(1, &["output needs"]);
    }
    desk.panel("show spi.panel --html").expect(0, &["column_address", ">init</text>"]);
}

#[test]
fn a_capture_measures_the_reset_pulse() {
    let desk = Desk::new();
    let trace = |edges: &str| {
        let head = "$timescale 1ns $end $var wire 1 v vdd $end $var wire 1 r RESX $end $enddefinitions $end";
        desk.write("boot.vcd", format!("{head}\n#0 0v 0r #1000001 1v #3000000 1r {edges} #900000000 0r #901000000 0v #999000000\n"));
        desk.panel("trace spi.panel boot.vcd")
    };
    trace("#5000000 0r #5010002 1r")
        .expect(0, &["reset.begin -> reset.end 0.010 ms", "no channel for init", "0 failed"]);
    trace("#5000000 0r #5009990 1r").expect(1, &["1 failed"]);
    trace("#5000000 0r #5020000 1r #6000000 0r #6001000 1r").expect(1, &["1 failed"]);
    trace("").expect(1, &["never pulsed"]);
}

#[test]
fn a_replacement_must_take_the_same_commands() {
    let desk = Desk::new();
    let compare = |from: &str, to: &str| {
        let text = desk.text("dsi.panel");
        assert!(text.contains(from), "{from}");
        desk.piped("compare dsi.panel -", text.replace(from, to))
    };
    compare("E0 00 1E 2B", "E0 00 1E 2C")
        .expect(1, &["May damage", "write 2: E0 00 1E 2B -> E0 00 1E 2C"]);
    compare("120 ms", "121 ms").expect(1, &["wait after write 2"]);
    compare("850 Mbps", "849 Mbps").expect(1, &["lane_rate"]);
    compare("burst", "sync-event").expect(1, &["burst -> sync-event"]);
    compare("10 / - / - us", "11 / - / - us").expect(1, &["reset.begin -> reset.end"]);
}
