//! Chips in every command.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Desk, assert_holds, root};

const SLIPS: &str = "void start(void) {
    WriteComm(0x11); delay_ms(2);
    WriteComm(0xB3); WriteData(0x00);
    WriteComm(0x3A); WriteData(0x44);
    WriteComm(0x29); WriteData(0x00);
}
";

/// The blocks of the manual's page that have this tag, joined.
fn manual(tag: &str) -> String {
    let page = fs::read_to_string(root().join("docs/chips.md")).unwrap().replace('\r', "");
    let blocks = page.split("```").skip(1).step_by(2);
    let fence = format!("{tag}\n");
    blocks.filter_map(|block| block.strip_prefix(&fence)).collect::<Vec<_>>().join("\n")
}

/// The manual's short spec, and the same in a folder with the manual's chip.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("lcd.panel", manual("panel"));
    desk.write("sub/lcd.panel", manual("panel").replace("st7789v", "\"ex.chip\""));
    desk.write("sub/ex.chip", manual("chip"));
    desk.write("lcd.c", SLIPS);
    desk
}

#[test]
fn the_short_spec_builds() {
    let desk = desk();
    let firmware = desk.panel("build lcd.panel --format mipi-dbi").ok().bytes;
    let writes = [0x11, 0, 0, 1, 120, 0x3A, 1, 0x55, 0x36, 1, 0, 0x21, 0, 0x13, 0, 0x29, 0];
    assert_eq!(firmware[16..], writes);
    let tree = ["spi-max-frequency = <15151000>", "vback-porch = <20>", "reset-gpios"];
    desk.panel("build lcd.panel --format dts").expect(0, &tree);
    let code = desk.panel("build lcd.panel --format rust").expect(0, &["COMMANDS_WAKE"]).out;
    assert!(!code.contains("COLMOD"));
}

#[test]
fn a_chip_file_is_checked_formatted_shown_and_found_beside_its_spec() {
    let desk = desk();
    desk.panel("check sub/ex.chip").ok();
    assert_eq!(desk.piped("fmt -", manual("chip")).ok().out, manual("chip"));
    desk.panel("fmt --upgrade --check sub/ex.chip").ok();
    desk.panel("show sub/ex.chip").expect(0, &["Memory 240 x 320 (p. 7)", "scan B0 LINES"]);
    desk.panel("build sub/ex.chip --format c").expect(1, &["this is a chip's file"]);
    desk.panel("check sub/lcd.panel").expect(0, &["`invert` is not checked"]);
    desk.panel("show sub/lcd.panel").expect(0, &["3A 05 COLMOD"]);

    desk.write("sub/ex.chip", manual("chip").replace("320 page 7", "320"));
    desk.panel("check sub/ex.chip").expect(1, &["this fact has no page", "sub/ex.chip:7"]);
    desk.panel("check sub/lcd.panel").expect(1, &["cannot load ex.chip: in line 7, this fact"]);
    desk.panel("verify sub/ex.chip lcd.c").expect(1, &["this fact has no page"]);
}

#[test]
fn a_bare_list_is_judged_at_its_lines() {
    let desk = desk();
    let findings = [
        "lcd.c:2: error: the next command comes 2 ms after `sleep_out`",
        "lcd.c:4: error: 3A (COLMOD) sets DBI to 4",
        "4 | WriteComm(0x3A); WriteData(0x44);",
        "lcd.c:5: warning: 29 (DISPON) has 1 parameter",
        "lcd.c:3: note: the datasheet of the ST7789V has more parameters for B3 (1 of 3)",
        "4 writes against the ST7789V: 2 errors, 1 warning",
    ];
    desk.panel("verify ST7789 lcd.c").expect(1, &findings);
    let report = desk.panel("verify st7789v lcd.c --message-format json").expect(1, &[]).out;
    let report: Value = serde_json::from_str(&report).unwrap();
    let first = &report["findings"][0];
    assert_eq!(json!([report["errors"], first["line"], first["level"]]), json!([2, 2, "error"]));

    desk.write("lcd.c", SLIPS.replace("(2)", "(5)").replace("0x44", "0x55"));
    desk.panel("verify st7789v lcd.c").expect(0, &["0 errors, 1 warning"]);
    desk.panel("verify st7789v specs/edp.panel").expect(1, &["1 error"]);
    desk.panel("verify st7798v lcd.c").expect(2, &["did you mean `st7789v`?"]);
    desk.panel("verify st7789v lcd.c --vdd 3.3V").expect(2, &["need a spec"]);
}

#[test]
fn a_list_for_another_chip_is_told_so() {
    let desk = desk();
    let call = |(command, count): (u8, usize)| {
        format!("WriteComm({command:#04X}); {}\n", "WriteData(0x20); ".repeat(count))
    };
    desk.write("lcd.c", [(0xCB, 5), (0xCF, 3), (0xEA, 2), (0xE0, 15)].map(call).concat());
    desk.panel("verify st7789v lcd.c").expect(0, &["fits the ILI9341 much better: 4 of its 4"]);
    assert!(!desk.panel("verify ili9341 lcd.c").ok().out.contains("much better"));
}

#[test]
fn an_import_names_the_registers_and_accepts_no_finding() {
    let desk = desk();
    let ran = desk.panel("import lcd.c --chip ST7789").expect(0, &["sets DBI to 4"]);
    assert_holds(&ran.out, &["chip st7789v", "write B3 00 # FRCTRL1"]);
    desk.piped("check -", ran.out).expect(1, &["error[chip]"]);
    desk.panel("import lcd.c --chip nothing").expect(2, &["no built-in chip"]);
}

#[cfg(unix)]
#[test]
fn an_editor_finds_the_chip_beside_the_spec_and_names_a_register() {
    let desk = desk();
    let frame = |message: Value| {
        let text = message.to_string();
        format!("Content-Length: {}\r\n\r\n{text}", text.len())
    };
    let hover = |name: &str, text: &str, line: usize| {
        let path = desk.path(name).to_string_lossy().into_owned();
        let encode = |byte: u8| match byte {
            b'/' | b'.' | b'a'..=b'z' => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        let uri = format!("file://{}", path.bytes().map(encode).collect::<String>());
        let document = json!({"uri": uri, "languageId": "panel", "version": 1, "text": text});
        let at = json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": 2}});
        let messages = [
            json!({"id": 0, "method": "initialize", "params": {"capabilities": {}}}),
            json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
            json!({"id": 1, "method": "textDocument/hover", "params": at}),
            json!({"id": 2, "method": "shutdown"}),
            json!({"method": "exit"}),
        ];
        desk.piped("lsp", messages.map(frame).concat())
    };
    let spec = "model \"A\"\nchip \"ex.chip\"\ncommands init {\nwrite 3A 06\n}\n";
    hover("sub/a.panel", spec, 3).expect(0, &["COLMOD, pixel format: format rgb666", "(p. 99)"]);
    hover("sub/ex.chip", &manual("chip"), 6).expect(0, &["\"diagnostics\":[]", "columns and rows"]);
}

#[test]
fn a_boards_list_need_not_be_the_chips_own() {
    let desk = desk();
    let list = |inversion: &str| {
        format!(
            "WriteComm(0x3A); WriteData(0x05);\nWriteComm({inversion});\nWriteComm(0x11); \
             delay_ms(5);\nWriteComm(0x29);\n"
        )
    };
    desk.write("lcd.c", list("0x21"));
    desk.panel("verify lcd.panel lcd.c").expect(0, &["0 failed"]);
    desk.write("lcd.c", list("0x20"));
    desk.panel("verify lcd.panel lcd.c").expect(1, &["lcd.c:2", "leave inversion off"]);
    desk.write("lcd.c", list("0x13"));
    desk.panel("verify lcd.panel lcd.c").expect(1, &["leave inversion off"]);
}
