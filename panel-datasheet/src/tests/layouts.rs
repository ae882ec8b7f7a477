//! Each kind of layout, in a few invented rows.

use super::draft;
use crate::Sheet;

/// What makes a text a panel's datasheet.
const OPENING: &str = "\
1. General description
Resolution|320 x 240
2. Electrical characteristics
Item|Symbol|Min.|Typ.|Max.|Unit
Supply voltage|VCC|2.7|3.0|3.3|V
Supply current|ICC|-|8|12|mA
";

fn drafted(text: &str) -> String {
    draft(&Sheet::from_text(&text.replace('|', "\t")).unwrap()).text()
}

/// Drafts `rows` after the opening. Each of `expected` starts a line, and with `!` starts none.
#[track_caller]
fn check(rows: &str, expected: &[&str]) {
    let text = drafted(&format!("{OPENING}{rows}"));
    for start in expected {
        let absent = start.strip_prefix('!');
        let is_there = text.lines().any(|line| line.starts_with(absent.unwrap_or(start)));
        assert_eq!(is_there, absent.is_none(), "{start}\n{text}");
    }
}

#[test]
fn a_row_that_nobody_knows_is_a_todo_or_a_comment_in_every_section() {
    let headings = [
        ("Absolute maximum ratings", true),
        ("DC characteristics", true),
        ("Backlight unit", true),
        ("Input timing", true),
        ("Power sequence", true),
        ("Reset timing", true),
        ("Optical characteristics", false),
        ("Mechanical specification", false),
        ("Reliability", false),
    ];
    for (heading, matters) in headings {
        let rows = format!("3. {heading}\nItem|Symbol|Min.|Max.|Unit\nWobble|QX|17|19|dB");
        let start = if matters {
            "todo \"line 9 has a row that was not read:"
        } else {
            "# unread, line 9:"
        };
        check(&rows, &[&format!("{start} Wobble | QX | 17 | 19 | dB")]);
    }
}

#[test]
fn a_remark_is_understood_or_puts_its_row_in_doubt() {
    check(
        "3. Backlight\nItem|Symbol|Min.|Typ.|Max.|Unit|Note\nLED voltage|VF|-|3.1|3.4|V|per unit\n\
         LED current|IF|-|15|-|mA|each string\n\
         4. Timing\nItem|Symbol|Min.|Typ.|Max.|Unit\nH front porch|HFP|-|44|-|ByteClock",
        &[
            "led_voltage - / 3.1 / 3.4 V each",
            "led_current - / 15 / - mA each",
            "todo \"Copy 'H front porch' from line 13: its remark",
            "!h_front",
        ],
    );
}

#[test]
fn a_choice_is_only_between_figures_of_one_quantity() {
    check(
        "Logic supply|IOVCC|1.7|1.8/2.5|3.3|V\nGate on current|IGH|-|1|2|mA\n\
         Gate on voltage|VGH|14|15|16|V\n\
         3. Absolute maximum ratings\nItem|Symbol|Min.|Max.|Unit\nSupply|VGH|-0.4|33|V\n\
         Supply|VGL|+0.4|-17|V\nSupply|VGH-VGL|-|37|V\n\
         4. Timing\nItem|Symbol|Min.|Typ.|Max.|Unit\n\
         Horizontal period|TH|-|408|-|clock\nHorizontal period|THd|-|320|-|clock",
        &[
            "rail iovcc 1.7 / 1.8 / 3.3 V",
            "todo \"For `rail iovcc`, line 7 also prints 1.7 / 2.5 / 3.3 V",
            "current vgh - / 1 / 2 mA",
            "rail vgl -17 / - / 0.4 V",
            "between vgh vgl - / - / 37 V",
            "h_period - / 408 / -",
            "h_active - / 320 / -",
            "!todo \"For `rail vgh`",
            "!todo \"For `h_period`",
        ],
    );
}

#[test]
fn a_power_table_is_read_in_each_layout() {
    for table in [
        "3. Power sequence\nItem|Min. (ms)|Max. (ms)\nT1|0.5|12\nT2|150|-",
        "(3-1) Power on\nItem|Symbol|Min|Max\nRise|T1|0.5ms|12ms\nDelay|T2|150ms|-",
        "3. Timing\nItem|Min.|Max.|Unit\nT1|0.5|12|msec\nT2|150|-|msec",
        "3. Power sequence\nItem|Min.|Max.|Unit\nT 1 (Note 2)|0.5|12|ms\nT2 *1|≥150|-|ms",
        "3. Power sequence\nItem|Spec|Unit\nT1|0.5 < T1 ≤ 12|ms\nT2|T2 ≥ 150|ms",
        "3. Power sequence\nItem|Value|Unit\nT1|0.5 ~ 12|ms\nT2|150 min.|ms",
        "3. Supply voltage sequence\nTime (ms)|Remark\n0.5 < T1 ≤ 12|Rise\n150 ≤ T2|Delay",
        "3. Power sequence\n12 ms ≥ T1 ≥ 0.5 ms\nT2: 150 ms or more",
        "3. Power sequence\nItem|T1|T2|T3\nMin.|0.5|150|0\nMax.|12|-|-\nUnit|ms|ms|ms",
    ] {
        check(table, &["T1 ? -> ? 0.5 / - / 12 ms", "T2 ? -> ? 150 / - / - ms", "!todo \"Copy"]);
    }
}

#[test]
fn power_rows_may_only_order_mix_units_and_share_labels() {
    check(
        "3. Power on sequence\nItem|Min.|Max.|Unit\nT1|2|-|frames\nT2|-|-|-\nT3|0|-|-\n\
         T4+T5|9|-|ms\n50 us ≤ T6 ≤ 2 ms\n4. Power off sequence\nItem|Min.|Max.|Unit\nT1|7|-|ms",
        &[
            "T1 ? -> ? 2 / - / - frames",
            "T2 ? -> ?  #",
            "T3 ? -> ? 0 / - / -",
            "!T4",
            "T6 ? -> ? 50 / - / 2000 us",
            "T1_2 ? -> ? 7 / - / - ms",
        ],
    );
}

#[test]
fn a_count_takes_its_axis_from_its_unit_and_a_period_has_its_key() {
    check(
        "3. Timing\nItem|Symbol|Min.|Typ.|Max.|Unit\nFrame period|t1|250|262|300|line\n\
         1 line scanning time|t2|380|408|500|clock\nClock period|t3|100|156|-|ns\n\
         Horizontal frequency|t4|15|15.7|17|kHz",
        &[
            "v_period 250 / 262 / 300",
            "h_period 380 / 408 / 500",
            "clock_period 100 / 156 / - ns",
            "line_rate 15 / 15.7 / 17 kHz",
        ],
    );
}

#[test]
fn a_condition_is_no_part_of_a_label() {
    check(
        "3. Optical characteristics\nItem|Symbol|Condition|Min.|Typ.|Max.|Unit\n\
         Contrast ratio|CR|θ=0°|410|620|-|-",
        &["contrast 410 / 620 / -"],
    );
}

#[test]
fn the_description_may_be_round_or_in_running_text() {
    let text = drafted(
        "Model No.: EX128R1\nSUFFIX: B7\nA round TFT of 200x200 pixels\nDriver IC|GC9A01\n\
         Active area|Ø30.5|mm\nInterface|4-line SPI\nBacklight: VF=6.1V, IF=35mA\n\
         Min. and max. are at room temperature.",
    );
    for row in [
        "model \"EX128R1-B7\"",
        "chip gc9a01a",
        "resolution 200 x 200",
        "active_area 30.5 x 30.5 mm",
        "led_voltage - / 6.1 / - V",
        "led_current - / 35 / - mA",
        "interface dbi {",
        "bus spi-4",
    ] {
        assert!(text.contains(row), "{row}\n{text}");
    }
}

#[test]
fn each_connector_is_drafted_with_its_supplies_and_its_data_bus() {
    check(
        "DDC supply voltage|VDD|3.0|3.3|3.6|V\n\
         3. Pin assignment\nNo.|Symbol|Function\n1|VCI|Supply\n2|VDD|DDC power\n3|GND|Ground\n\
         4|D/C|Data or command\n5|WR|Write\n6~13|DB0~DB7|Data\n\
         No.|Symbol|Function\n1|LED_AN1|Light\n2|LED_CA1|Light",
        &[
            "vdd 2.7 / 3.0 / 3.3 V",
            "rail ddc_vdd 3.0",
            "pin 1 vdd",
            "pin 2 ddc_vdd",
            "pin 6 to 13 other",
            "interface dbi",
            "connector cn2",
            "pin 1 led_anode",
            "pin 2 led_cathode",
        ],
    );
}

#[test]
fn a_section_that_gave_nothing_is_named_by_its_own_page() {
    check(
        "3.1 Power sequence .......... 2\n\x0C3.1 Power sequence\nSee the figure.",
        &["todo \"No power sequence table could be read. Look at p. 2.\""],
    );
}

#[test]
fn printed_calls_are_handed_on_whole() {
    let calls = "WriteCmd(0x11);\nDelay(120); // wake\nWriteCmd(0x36);\nWriteData(0x00);\n\
                 WriteCmd(0x3A); WriteData(0x55);\nWriteCmd(0x29);";
    check(calls, &["todo \"A list of commands is printed on line 7, line 12."]);
    let sheet = Sheet::from_text(&format!("{OPENING}{calls}").replace('|', "\t")).unwrap();
    let expected = format!("void lcd_init(void) {{\n{}\n}}\n", calls.replace(" // wake", ""));
    assert_eq!(sheet.list.unwrap().source, expected);
}

#[test]
fn a_rating_is_known_by_a_heading_without_a_space_or_by_its_minimum() {
    let table = "Item|Symbol|Value|Unit\nAnalog supply|AVDD|0 ~ 7.5|V\nInput voltage|VI|VCC+0.3|V";
    check(
        &format!("3.1Absolute Maximum Ratings\n{table}"),
        &["absolute_maximum {", "logic - / - / vdd + 0.3 V"],
    );
    check("Item|Symbol|Value|Unit\nSupply voltage|VCC|-0.3~4.2|V", &["absolute_maximum {"]);
    check("Item|Symbol|Value|Unit\nSupply voltage|VCC|2.5~4.2|V", &["!absolute_maximum {"]);
}

#[test]
fn the_parts_of_a_touch_panels_chapter_are_not_about_the_display() {
    let part = "3.1 Electrical characteristics\nItem|Symbol|Min.|Max.|Unit\nSupply|AVDD|4|7|V";
    check(&format!("3. Touch screen\n{part}"), &["!rail avdd", "# unread, line 10: Supply"]);
    check(&format!("3. LCD and touch screen\n{part}"), &["rail avdd 4 / - / 7 V"]);
}

#[test]
fn one_leds_figures_are_told_from_the_lights_without_a_remark() {
    let table = "3. Backlight\nItem|Symbol|Min.|Typ.|Max.|Unit\nLED voltage|VF|-|3.1|3.4|V\n";
    check(table, &["led_voltage - / 3.1 / 3.4 V #"]);
    check(
        &format!("{table}Driver input voltage|VLED|7|12|20|V\nPower supply current|IBL|-|310|-|mA"),
        &["led_voltage - / 3.1 / 3.4 V each", "vled_current - / 310 / - mA", "!led_current"],
    );
    check(
        &format!("{table}LED total voltage|VBL|-|18.6|20.4|V"),
        &["led_voltage - / 18.6 / 20.4 V #", "!todo \"For"],
    );
}

#[test]
fn an_oled_has_no_backlight_and_its_high_supply_is_not_vdd() {
    let text = drafted(
        "1. General\nResolution|96 x 64\n2. Electrical characteristics\n\
         Item|Symbol|Min.|Typ.|Max.|Unit\nSupply for OLED|VCC|11|12|13|V\n\
         Supply for logic|VCI|2.6|3.0|3.4|V",
    );
    assert!(text.contains("rail vcc 11 / 12 / 13 V") && text.contains("vdd 2.6 / 3.0"), "{text}");
}

#[test]
fn a_power_row_may_share_its_limits_be_open_or_stand_in_the_timing_table() {
    check(
        "3. Power sequence\nItem|Min.|Max.|Unit\nT1, T2|15|no limit|ms\nT3|0 <|40|ms\n\
         T4|-|-20|ms\n4. AC characteristics\nItem|Symbol|Min.|Max.|Unit\n\
         Reset pulse width|TRST|25|-|us\nData setup time|TDS|8|-|ns",
        &[
            "T1 ? -> ? 15 / - / - ms",
            "T2 ? -> ? 15 / - / - ms",
            "T3 ? -> ? 0 / - / 40 ms",
            "todo \"Copy 'T4'",
            "TRST ? -> ? 25 / - / - us",
            "!TDS",
        ],
    );
}

#[test]
fn a_row_under_the_title_of_its_group_needs_its_unit() {
    check(
        "3. General\nOperating|[°C]|-15 to +65\nStorage (Non-Operating)|[%RH]|10 to 90",
        &["operating_temperature -15 / - / 65 °C", "!storage_temperature"],
    );
}

#[test]
fn a_list_of_commands_goes_on_past_a_page_number() {
    let calls = "cmd(0x36);\ndat(0x00);\ncmd(0x3A);\ndat(0x55);\n";
    for number in ["[9]", "- 9 -", "Page 9 of 12"] {
        let text = format!("{OPENING}{calls}{number}\n{calls}").replace('|', "\t");
        let list = Sheet::from_text(&text).unwrap().list.unwrap();
        assert_eq!(list.source.matches(';').count(), 8);
    }
}

#[test]
fn a_level_does_not_follow_vdd_where_the_io_has_a_pin_of_its_own() {
    let level = "Input high voltage|VIH|0.8IOVCC|-|IOVCC|V\n";
    let pins =
        "3. Pins\nNo.|Symbol|Function\n1|GND|Ground\n2|VCC|Supply\n3|LEDA|Anode\n4|LEDK|Cathode\n";
    check(&format!("{level}{pins}"), &["logic_high 0.8 vdd / - / vdd"]);
    check(
        &format!("{level}{pins}5|IOVCC|Supply\n5A|VBAT|Battery"),
        &[
            "!logic_high",
            "todo \"A row of `electrical` on line 7 reads `logic_high 0.8 iovcc / - / iovcc V`, and",
            "todo \"line 15 has a row that was not read: 5A | VBAT",
        ],
    );
}

#[test]
fn a_numbered_table_of_tests_is_no_connector() {
    check(
        "3. Pins\n1|GND|Ground\n2|VCC|Supply\n3|LEDA|Anode\n4|LEDK|Cathode\n4. Reliability\n\
         1|Thermal shock (non-operation)|30 min\n2|Shock (non-operation)|60 G",
        &["connector {", "!connector cn2"],
    );
}

#[test]
fn words_in_place_of_a_limit_and_the_columns_of_an_unread_row_are_kept() {
    check(
        "Analog supply|AVDD|9|10|Note 2|V\nGate on voltage|VGH|TBD|15|16|V\nSkew|TSK|||25|ns",
        &[
            "todo \"Copy the max of `rail avdd` from 'Note 2' on line 7.",
            "rail vgh - / 15 / 16 V # line 8, \"Gate on voltage\"; the min is \"TBD\"",
            "todo \"line 9 has a row that was not read: Skew | TSK | 25 | ns (under max)",
        ],
    );
}

#[test]
fn another_supplys_row_is_not_called_repeated() {
    check(
        "Ripple voltage|VRPVCC|-|-|80|mV\nRipple voltage|VRPAVDD|-|-|80|mV",
        &["!# repeated", "todo \"line 8 has a row that was not read: Ripple voltage | VRPAVDD"],
    );
}

#[test]
fn a_figure_that_is_multiplied_by_the_leds_is_one_leds() {
    check(
        "3. Backlight\nItem|Symbol|Min.|Typ.|Max.|Unit|Note\nLED current|IF|-|18|-|mA\n\
         LED voltage|VF|-|3.0|-|V\nPower|P|-|-|1.3|W|IF x VF x 24 LEDs",
        &["led_current - / 18 / - mA each", "led_voltage - / 3.0 / - V each"],
    );
}

#[test]
fn a_pins_symbol_may_follow_its_direction_or_its_description() {
    check(
        "3. Pins\n1|P|GND|Ground\n2|P|VCC|Supply\n3|A|P|Anode\n4|Backlight cathode|LEDK\n5|I|RESET",
        &["pin 1 gnd", "pin 2 vdd", "pin 3 led_anode", "pin 4 led_cathode", "pin 5 other \"RESET"],
    );
}

#[test]
fn a_missing_backlight_table_points_to_the_drawing() {
    let text = drafted(&format!("{OPENING}3. Mechanical drawing"));
    assert!(text.contains("copy it. The drawing may have its figures: look at line 7."), "{text}");
}

#[test]
fn an_active_count_in_a_merged_cell_is_no_minimum() {
    check(
        "3. Timing\nItem|Symbol|Min.|Typ.|Max.|Unit\nActive|TVD|240|||line\nBack porch|TVB|4|||line",
        &["v_active - / 240 / -", "v_back 4 / - / -"],
    );
}

#[test]
fn a_circuits_parts_and_a_drawings_title_block_are_no_todo() {
    let text = drafted(&format!("{OPENING}3. Backlight\nVR1|47K|C2\nDrawn|Date|2020/01/02"));
    assert!(!text.contains("has a row that was not read"), "{text}");
}
