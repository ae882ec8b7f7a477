use panel_compiler::__internal::text::hex_bytes;

use crate::Options;
use crate::commands::ListError;
use crate::findings::{FoundCommands, FoundList, Item};

fn read_with(text: &str, options: &Options) -> FoundCommands {
    super::read(text, options).unwrap().unwrap_or_else(|| panic!("no list in {text}"))
}

fn read(text: &str) -> FoundCommands {
    read_with(text, &Options::default())
}

/// A list as `B1 02; 11; 120 ms`, with `?LINE` for a `todo`.
fn shown(list: &FoundList) -> String {
    let items = list.items.iter().filter(|item| item.value != Item::Wait(0));
    let parts = items.map(|item| match &item.value {
        Item::Write(bytes) => hex_bytes(bytes),
        Item::Wait(time) if time % 1000 == 0 => format!("{} ms", time / 1000),
        Item::Wait(time) => format!("{time} us"),
        Item::Todo(_) => format!("?{}", item.place.number()),
    });
    parts.collect::<Vec<_>>().join("; ")
}

fn init(text: &str) -> String {
    shown(&read(text).lists[0])
}

/// Each way of writing it has the byte 5A once, and a wait of 120 ms.
const SAME_LIST: &[&str] = &[
    "const uint8_t PROGMEM on[] = { 3, 0xC2, 2, 0x5A, 7, 0x11, ST_CMD_DELAY, 120, 0x29, 0 };",
    "const uint8_t on[] = { 0xC2, 2, 0x5A, 7, CMD_SLPOUT, CMD_INIT_DELAY, 120,
        0x29, 0, 255, 255 };",
    "const uint8_t on[] = { 0xC2, 2, 0x5A, 7, 0x11, 0, LV_LCD_CMD_DELAY_MS, 12, 0x29, 0,
        LV_LCD_CMD_DELAY_MS, LV_LCD_CMD_EOF };",
    "const uint8_t on[] = { 0xC2, 2, 0x5A, 7, 0x11, 0, ILI9XXX_DELAY(120), 0x29, 0, 0 };",
    "const uint8_t on[] = { BEGIN_WRITE, WRITE_C8_BYTES, 0xC2, 2, 0x5A, 7, WRITE_COMMAND_8, 0x11,
        END_WRITE, DELAY, 120, WRITE_COMMAND_8, 0x29 };",
    "const row_t on[] = { {0xC2, (uint8_t[]){0x5A, 7}, 2, 0}, {0x11, NULL, 0, 120},
        {0x29, (uint8_t[]){0}, 0, 0} };",
    "#define PAUSE_DELAY 0xFC
     struct setting on[] = { {0xC2, 2, {0x5A, 7}}, {0x11, 0, {}},
        {PAUSE_DELAY, 120, {}},
        {0x29, 0}, {REGFLAG_END_OF_TABLE, 0, {}} };",
    "#define BOARD_INIT() { \\
        ESP_PANEL_LCD_CMD_WITH_8BIT_PARAM(0, 0xC2, {0x5A, 7}), \\
        ESP_PANEL_LCD_CMD_WITH_NONE_PARAM(120, 0x11), {0x29, NULL, 0, 0} }",
    "void on(void) { uint8_t d[] = {0x5A, 7}; tft_cmd(bus, 0xC2); tft_data(bus, d, sizeof d);
        tft_cmd(bus, 0x11); vTaskDelay(120 / portTICK_PERIOD_MS); tft_cmd(bus, 0x29); }",
    "#define PUT(...) do { const u8 d[] = {__VA_ARGS__}; \\
        mipi_dsi_dcs_write_buffer(dsi, d, ARRAY_SIZE(d)); } while (0)
     int on(void) { PUT(0xC2, 0x5A, 7); PUT(0x11); msleep(120); PUT(0x29); return 0; }",
    "void a(u8 v) { gpio_put(LCD_DC, 0); spi_write_blocking(spi0, &v, 1); gpio_put(LCD_DC, 1); }
     void b(u16 v) { u8 d[2] = {v >> 8, v}; spi_write_blocking(spi0, d, 2); }
     void c(int tens) { sleep_ms(tens * 10); }
     void on(void) { a(0xC2); b(0x100 * 0x5A + 7); a(0x11); c(12); a(0x29); }",
    "const u8 rows[] = { 2, 0xC2, 0x5A, 7, 0, 0x11, 9, 60, 0, 0x29 };
     void on(void) {
        for (const u8 *at = rows; at < rows + sizeof(rows); at += 2) {
            if (*at == 9) { delay(at[1] * 2); continue; }
            sendCommand(at[1], at + 2, *at); at += *at;
        } }",
    "void on(void) { unsigned int q[4]; q[0] = 0x00033902; q[1] = 0x070000 | 0x5A << 8 | 0xC2;
        dsi_set_cmdq(q, 2, 1); q[0] = 0x00110500; dsi_set_cmdq(q, 1, 1); MDELAY(120);
        q[0] = 0x00290500; dsi_set_cmdq(q, 1, 1); }",
    "static const s16 on[] = { -1, 0xC2, 0x5A, 7, -1, 0x11, -2, 120, -1, 0x29, -3 };",
    "#define NUMARGS(...) (sizeof((int[]){__VA_ARGS__}) / sizeof(int))
     #define write_reg(p, ...) ((p)->fbtftops.write_register(p, NUMARGS(__VA_ARGS__), __VA_ARGS__))
     int on(struct fbtft_par *par) { write_reg(par, 0xC2, 0x5A, 7); write_reg(par, 0x11);
        mdelay(120); write_reg(par, 0x29); return 0; }",
    "void on() { writeCommand(0xC2); spiWrite(0x5A); spiWrite(7); writeCommand(0x11); delay(120);
        writeCommand(0x29); }",
    "void lcd_write_cmd(PIO pio, uint sm, const u8 *cmd, size_t count) { shift(sm, cmd, count); }
     const u8 rows[] = { 0xC2, 0x5A, 7, 0x11, 0x29 };
     void on() { lcd_write_cmd(pio0, 1, rows, 3); lcd_write_cmd(pio0, 1, rows + 3, 1);
        sleep_ms(120); lcd_write_cmd(pio0, 1, rows + 4, 1); }",
    "void lcd_cmd(int port, u8 v) { shift(port, v); } void lcd_data(int port, u8 v) { shift(v); }
     void on() { lcd_cmd(2, 0xC2); lcd_data(2, 0x5A); lcd_data(2, 7); lcd_cmd(2, 0x11);
        delay(120); lcd_cmd(2, 0x29); }",
    "DCS_Long_Write_2P(0xC2,0x5A,7)\nDCS_Short_Write_NP(0x11)\nDelay 120 ms\nWriteComm 0x29",
];

#[test]
fn every_dialect_gives_the_same_list_and_follows_its_values() {
    for text in SAME_LIST {
        assert_eq!(init(text), "C2 5A 07; 11; 120 ms; 29", "{text}");
        assert_eq!(init(&text.replace("0x5A", "0x4B")), "C2 4B 07; 11; 120 ms; 29", "{text}");
        assert!(init(&text.replace("0x5A", "NOBODY_KNOWS")).starts_with('?'), "{text}");
    }
}

#[test]
fn a_statement_that_nobody_knows_is_a_todo_at_its_line() {
    let unknown = [
        "dev_frob(1);",
        "panel_to_glass(2);",
        "FROB;",
        "GPIOA->BSRR = 4;",
        "i2c_write_reg(0x34, 0x12);",
        "SPI.transfer(3);",
        "vTaskDelay(12);",
        "delay(how_long);",
        "while (busy) delay(1);",
        "if (wide) WriteComm(0x21);",
        "if (done) return;",
        "LCD_Reset();",
        "gpio_set_level(LCD_RST, 0);",
        "regulator_disable(vdd);",
        "DCS_Long_Write_3P(0xB0, 1);",
        "asm(\"wfi\") 3;",
    ];
    for statement in unknown {
        let text = format!("void on(void) {{ WriteComm(0x11);\n{statement}\nWriteComm(0x29); }}");
        assert!(init(&text).starts_with("11; ?2"), "{statement}: {}", init(&text));
    }
}

#[test]
fn words_in_a_makers_text_are_no_declaration() {
    assert_eq!(init("WriteComm(0x11);\nselect page;\nWriteComm(0x29);"), "11; ?2; 29");
}

#[test]
fn a_buffer_that_is_missing_is_no_device() {
    for buffer in ["gamma", "&turns[which]", "ctx->buf"] {
        let text = format!("void on() {{ lcd_cmd(0x11); lcd_cmd(0x36); lcd_data({buffer}, 1); }}");
        assert_eq!(init(&text), "11; ?1", "{buffer}");
    }
}

#[test]
fn errors_and_drawing_leave_the_list_whole() {
    let text = "void fill(void) { lcd_cmd(0x2C); for (int i = 0; i < 9999; i++) lcd_data(0); }
        int on(struct glass *g) {
            if (g->is_on) return 0;
            if (lcd_cmd(0x11) < 0) { dev_err(g->dev, \"no\"); goto fail; }
            fill();
            lcd_cmd(0x29);
            return 0;
        fail: gpiod_set_value(g->reset, 1); return -1; }";
    assert_eq!(init(text), "11; 29");
}

#[test]
fn each_library_has_its_own_waits() {
    let table =
        |rows: &str, rest: &str| init(&format!("const uint8_t cmds[] = {{ {rows} }}; {rest}"));
    assert_eq!(table("2, 0x11, 0x80, 255, 0x29, 0", ""), "11; 500 ms; 29");
    assert_eq!(table("0x11, 0x80, 0x29, 0x80, 0", ""), "11; 150 ms; 29; 150 ms");
    let board = "void board_init(void) { common_hal_busdisplay_busdisplay_construct(d, cmds); }";
    assert_eq!(table("0x11, 0x80, 255, 0x29, 0", board), "11; 500 ms; 29; 10 ms");
}

#[test]
fn a_row_without_its_count_or_its_command_is_named() {
    let flat = "const uint8_t start[] = {\n0xB7, 1, 9,\n0xC0, 0x02,\n0xC1, 1, 4,\n0x29, 0,\n0 };";
    assert_eq!(init(flat), "B7 09; ?3");
    let operations =
        "uint8_t on[] = { WRITE_C8_D8, 0xC0, 1,\nWRITE_BYTES, 1, 2,\nWRITE_C8_D8, 3 };";
    assert_eq!(init(operations), "C0 01; ?2; ?3");
}

#[test]
fn tables_of_other_numbers_are_no_lists() {
    for text in ["const uint8_t gamma[] = { 1, 2, 3, 4 };", "int points[][2] = {{1, 2}, {3, 4}};"] {
        assert!(super::read(text, &Options::default()).unwrap().is_none(), "{text}");
    }
}

#[test]
fn words_are_kept_whole_or_refused() {
    let sender = |body: &str| {
        init(&format!(
            "void WriteData(u16 v) {{ {body} }} void on() {{ WriteComm(3); WriteData(7); }}"
        ))
    };
    assert_eq!(sender("shift(v >> 8); shift(v);"), "03 00 07");
    assert_eq!(sender("shift(v & 255); shift(v >> 8);"), "03 07 00");
    assert_eq!(sender("shift(v);"), "03 07");
    let registers = "WriteComm(0x07); WriteData(0x0133); WriteComm(0x10); WriteData(0x0000);";
    let refusal = super::read(registers, &Options::default());
    assert!(matches!(refusal, Err(ListError::WideRegisters(_))));
}

#[test]
fn the_pulse_before_the_list_is_found_through_macros() {
    let found = read(
        "#define PIN_RESX 4
         #define HOLD() digitalWrite(PIN_RESX, LOW)
         void on() { digitalWrite(PIN_RESX, HIGH);
            delay(2);
            digitalWrite(PIN_RESX, LOW);
            delayMicroseconds(15);
            digitalWrite(PIN_RESX, HIGH);
            delay(125); writecommand(0x11); }",
    );
    let reset = found.reset.unwrap();
    assert_eq!([reset.before_us, reset.width_us, reset.after_us], [2000, 15, 125_000]);
    assert_eq!(shown(&found.lists[0]), "11");
}

#[test]
fn branches_are_never_merged() {
    let text = "void on() { WriteComm(0x11);\n#ifdef BIG\nWriteComm(0x21);\n#endif\n}";
    assert_eq!(init(text), "11; ?2");
    let defined = Options { defines: vec!["BIG".into()], ..Options::default() };
    assert_eq!(shown(&read_with(text, &defined).lists[0]), "11; 21");
    assert_eq!(init(&text.replace("WriteComm(0x21)", "puts(\"big\")")), "11");
}

#[test]
fn each_list_has_its_name_and_one_can_be_chosen() {
    let text = "void glass_init(int kind) { if (kind) WriteComm(0x20); else WriteComm(0x21); }
        void glass_off(void) { WriteComm(0x28); }";
    let names = |found: &FoundCommands| {
        found.lists.iter().map(|list| list.name.clone()).collect::<Vec<_>>()
    };
    assert_eq!(names(&read(text)), ["init", "exit", "glass_init_2"]);
    let wanting = |name: &str| Options { list: Some(name.into()), ..Options::default() };
    let chosen = read_with(text, &wanting("glass_init_2"));
    assert_eq!(names(&chosen), ["init", "exit"]);
    assert_eq!(shown(&chosen.lists[0]), "21");
    assert!(matches!(super::read(text, &wanting("other")), Err(ListError::NoSuchList { .. })));
}

#[test]
fn code_without_an_end_is_a_todo() {
    for body in ["on();", "for (;;) WriteData(1);"] {
        let found = read(&format!("void on(void) {{ WriteComm(0x11); {body} }}"));
        assert!(shown(&found.lists[0]).contains('?'), "{body}");
    }
}

#[test]
fn a_port_or_a_count_before_every_command_is_doubted() {
    let calls = |rows: [&str; 3]| init(&rows.map(|row| format!("lcd_cmd({row});\n")).concat());
    assert_eq!(calls(["1, 0x3A, 5", "1, 0x11", "1, 0x29"]), "?1; 01 3A 05; 01 11; 01 29");
    assert_eq!(calls(["2, 0x3A, 5", "1, 0x11", "1, 0x29"]), "?1; 02 3A 05; 01 11; 01 29");
    assert_eq!(calls(["1, 0x3A", "1, 0x11", "2, 0x29"]), "01 3A; 01 11; 02 29");
}

#[test]
fn a_first_parameter_is_sent_unless_its_name_says_otherwise() {
    let sent = |parameters: &str| {
        init(&format!(
            "void lcd_cmd({parameters}) {{ shift(); }} void on() {{ lcd_cmd(1, 0x29); }}"
        ))
    };
    for parameters in ["int port, u8 v", "int which, u8 cmd", "int n, ..."] {
        assert_eq!(sent(parameters), "29", "{parameters}");
    }
    for parameters in ["u8 n, u8 v", "u8 index, u8 cmd_data", "u8 reg, u8 cmd", "u8 spi_cmd, u8 v"]
    {
        assert_eq!(sent(parameters), "01 29", "{parameters}");
    }
}

#[test]
fn a_faulty_row_of_fbtft_is_named() {
    assert_eq!(init("s16 on[] = { -1, 0x11,\n-2, 5, 6,\n-1, 0x29,\n-1, -3 };"), "11; ?2; 29; ?4");
    assert_eq!(init("s16 on[] = { -1, 0x11, -1,\n0x29 };"), "11; 29; ?2");
}

#[test]
fn only_a_reset_after_it_undoes_an_unknown_call() {
    let pulse = "gpio_put(LCD_RST, 0); delay(1); gpio_put(LCD_RST, 1); delay(120);";
    let before = read(&format!("void on() {{ frob(); {pulse} lcd_cmd(0x11); }}"));
    assert_eq!(shown(&before.lists[0]), "11");
    assert!(before.asides[0].contains("frob()"));
    let guarded = format!(
        "void on() {{\n#if FAST\nfrob();\n#endif\nif (_rst >= 0) {{ {pulse} }} lcd_cmd(0x11); }}"
    );
    assert_eq!(init(&guarded), "11");
    assert_eq!(init(&guarded.replace("_rst >= 0", "cold")), "?2; 11");
    assert_eq!(init(&format!("void on() {{ {pulse} frob(); lcd_cmd(0x11); }}")), "?1; 11");
    assert_eq!(init(&format!("void on() {{\n#if WIRED\n{pulse}\n#endif\nlcd_cmd(0x11); }}")), "11");
}

#[test]
fn a_soft_reset_in_place_of_the_pin_is_left_out() {
    let text = "void on() { if (_rst < 0) { sendCommand(0x01); delay(150); } sendCommand(0x11); }";
    assert_eq!(init(text), "11");
    assert!(read(text).warnings[0].contains("taken as wired"));
    assert_eq!(init(&text.replace("_rst", "cold")), "?1; 11");
    assert_eq!(init(&text.replace("0x01", "0x21")), "?1; 11");
}

#[test]
fn a_setting_that_picks_a_value_or_a_table_gives_a_list_for_each() {
    for body in [
        "u8 turn = 0; if (wide) turn = 0x60; lcd_cmd(0x36, turn);",
        "const u8 *row = wide ? across : down; lcd_cmd(row[0], row[1]);",
    ] {
        let found = read(&format!(
            "const u8 across[] = {{0x36, 0x60}}, down[] = {{0x36, 0}};
             void glass_init(int wide) {{ lcd_cmd(0x11); {body} }}"
        ));
        let lists: Vec<String> = found.lists.iter().map(shown).collect();
        assert_eq!(lists, ["11; 36 60", "?2; 11; 36 00"], "{body}");
    }
}

#[test]
fn a_build_that_defines_a_table_twice_is_none() {
    let text = "const u8 rows[] = {0x11};\n#ifdef SMALL\nconst u8 rows[] = {0x29};\n#endif
        void on() { lcd_cmd(rows[0]); }";
    assert_eq!(init(text), "11");
}

#[test]
fn a_number_under_an_undecided_if_has_a_value_in_each_build() {
    let text =
        "#define BLUE 8\n#ifdef RED_FIRST\n#define ORDER 0\n#else\n#define ORDER BLUE\n#endif
        void on() { lcd_cmd(0x11); lcd_cmd(0x36, 0x40 | ORDER); }";
    assert_eq!(init(text), "?2; 11; 36 48");
    // Without parentheses, its value depends on what stands around it.
    assert_eq!(init(&text.replace("ORDER BLUE", "ORDER BLUE + 1")), "11; ?7");
}

#[test]
fn a_method_has_the_members_of_its_base_and_not_its_methods() {
    let text =
        "void Glass::begin() { turn(1); ESP_LOGI(TAG, \"%\" PRIu32, esp_get_free_heap_size());
            Base::begin();\nthis->pin->begin(); }
        void Glass::turn(int way) { rotation = way & 3; lcd_cmd(0x36, rotation << 5); }";
    assert_eq!(init(text), "36 20; ?2; ?3");
}
