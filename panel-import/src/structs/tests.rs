//! Invented files of each dialect.

use panel_core::{ClockEdge, Hertz, Pixels, Traffic};

use crate::Options;
use crate::findings::{FoundMode, FoundPanel};
use crate::write::mode_in_place_of;

const ESP_RGB: &str = "void start(void) {\n esp_lcd_rgb_panel_config_t config = {\n\
    .data_width = 16, .timings = { .pclk_hz = 30000000, .h_res = 800, .v_res = 480,\n\
    .hsync_front_porch = 40, .hsync_pulse_width = 20, .hsync_back_porch = 68,\n\
    .vsync_front_porch = 13, .vsync_pulse_width = 3, .vsync_back_porch = 29 } };\n\
    LATER\n esp_lcd_new_rgb_panel(&config, &panel);\n LAST\n}\n";
const ESP_DSI: &str = "esp_lcd_dsi_bus_config_t bus = { .num_data_lanes = 2,\n\
    .lane_bit_rate_mbps = 400 };\n esp_lcd_dpi_panel_config_t dpi = { .dpi_clock_freq_mhz = 30,\n\
    .pixel_format = LCD_COLOR_PIXEL_FORMAT_RGB565, .video_timing = { .h_size = 800,\n\
    .v_size = 480, .hsync_front_porch = 40, .hsync_pulse_width = 20, .hsync_back_porch = 68,\n\
    .vsync_front_porch = 13, .vsync_pulse_width = 3, .vsync_back_porch = 29 } };\n";
const ESP_SPI: &str = "void start(void) {\n esp_lcd_panel_io_spi_config_t io = {\n\
    .pclk_hz = 20000000, .dc_gpio_num = GPIO_NUM_4, .lcd_cmd_bits = 8 };\n\
    esp_lcd_panel_dev_config_t device = { .bits_per_pixel = 16,\n\
    .rgb_ele_order = LCD_RGB_ELEMENT_ORDER_BGR };\n\
    ESP_ERROR_CHECK(esp_lcd_panel_set_gap(lcd, 20, 35));\n esp_lcd_panel_invert_color(lcd, 1);\n}";
const ARDUINO: &str = "Arduino_ESP32RGBPanel *bus = new Arduino_ESP32RGBPanel(\n\
    P,P,P,P,P,P,P,P,P,P,P,P,P,P,P,P,P,P,P,P, 0, 40, 20, 68, 1, 13, 3, 29, 1, 30000000);\n\
    Arduino_RGB_Display *gfx = new Arduino_RGB_Display( 800, 480, bus);\n";
const LTDC: &str = "void start(void) {\n lcd.Init.DEPolarity = LTDC_DEPOLARITY_AL;\n\
    lcd.Init.HorizontalSync = 19; lcd.Init.AccumulatedHBP = 87;\n\
    lcd.Init.AccumulatedActiveW = 887; lcd.Init.TotalWidth = 927;\n\
    lcd.Init.VerticalSync = 2; lcd.Init.AccumulatedVBP = 31;\n\
    lcd.Init.AccumulatedActiveH = 511; lcd.Init.TotalHeigh = 524;\n}\n";
const FB: &str = "static struct fb_videomode modes[] = {\n\
    { \"a\", RATE, 800, 480, 33333, 68, 40, 29, 13, 20, 3, 1, FB_VMODE_NONINTERLACED } };\n";
const ENTRY: &str = "static const struct display_timing timing = {\n\
    .pixelclock = { 30000000, 30000000, 30000000 }, .hactive = { 800, 800, 800 },\n\
    .hfront_porch = { 40, 40, 40 }, .hsync_len = { 20, 20, 20 }, .hback_porch = { 68, 68, 68 },\n\
    .vactive = { 480, 480, 480 }, .vfront_porch = { 13, 13, 13 }, .vsync_len = { 3, 3, 3 },\n\
    .vback_porch = { 29, 29, 29 }, .flags = DISPLAY_FLAGS_DE_HIGH };\n\
    static const struct panel_desc entry = { .timings = &timing, .num_timings = 1, .bpc = 8 };\n";

#[track_caller]
fn panel(text: &str) -> FoundPanel {
    let found = super::read(text, &Options::default()).unwrap();
    let mut panels = found.unwrap_or_else(|| panic!("nothing in\n{text}")).panels;
    assert_eq!(panels.len(), 1, "{text}");
    panels.remove(0)
}

#[track_caller]
fn mode(text: &str) -> FoundMode {
    panel(text).modes.remove(0).value.unwrap()
}

fn figures(mode: &FoundMode) -> [[Option<i64>; 4]; 2] {
    [&mode.horizontal, &mode.vertical].map(|axis| axis.parts().map(crate::findings::Reading::known))
}

fn rgb(later: &str, last: &str) -> String {
    ESP_RGB.replace("LATER", later).replace("LAST", last)
}

#[test]
fn each_dialect_gives_the_same_figures_and_reads_what_it_writes() {
    let expected = [[800, 40, 20, 68], [480, 13, 3, 29]].map(|axis| axis.map(Some));
    let mut other = mode(ARDUINO).mode().unwrap();
    (other.clock, other.horizontal.back, other.vertical.front) = (Hertz::mhz(25), 46, 22);
    for text in [&rgb("", ""), ESP_DSI, ARDUINO, LTDC, FB, ENTRY] {
        let found = mode(text);
        assert_eq!(figures(&found), expected, "{text}");
        assert_eq!(found.clock.known(), (text != LTDC).then_some(Hertz::mhz(30)), "{text}");
        assert!(panel(text).unread.is_empty(), "{:?}", panel(text).unread);
        let advice = mode_in_place_of(&found, &other);
        let back = mode(&advice);
        let changed = [[800, 40, 20, 46], [480, 22, 3, 29]].map(|axis| axis.map(Some));
        assert_eq!((back.form, figures(&back)), (found.form, changed), "{advice}");
        assert_eq!(back.clock.known(), (text != LTDC).then_some(other.clock), "{advice}");
        let is_high = back.horizontal.positive.and_then(|it| it.known());
        assert_eq!(is_high, (text != ESP_DSI).then_some(true), "{advice}");
    }
}

#[test]
fn a_field_that_nobody_knows_is_named() {
    for (text, before, unknown) in [
        (&*rgb("", ""), ".h_res", ".zork = 1, "),
        (&rgb("", ""), ".data_width", ".zork = 1, "),
        (ESP_DSI, ".h_size", ".zork = 1, "),
        (ESP_DSI, ".num_data", ".zork = 1, "),
        (ESP_SPI, ".pclk_hz", ".zork = 1, "),
        (ESP_SPI, ".bits_per", ".zork = 1, "),
        (ESP_SPI, "ESP_ERROR", "esp_lcd_panel_zork(lcd); "),
        (ARDUINO, ");\nArduino_RGB", ", 0, 0, 0, 0, zork"),
        (LTDC, "lcd.Init.Total", "lcd.Init.zork = 1; "),
        (FB, " } }", ", 0, zork"),
        (ENTRY, ".bpc", ".zork = 1, "),
        (ENTRY, ".hactive", ".zork = 1, "),
    ] {
        let text = text.replacen(before, &format!("{unknown}{before}"), 1);
        assert!(panel(&text).unread.iter().any(|it| it.name.contains("zork")), "{text}");
    }
}

#[test]
fn each_number_changes_the_findings() {
    for text in [&rgb("", ""), ESP_DSI, ESP_SPI, ARDUINO, LTDC, FB, ENTRY] {
        let before = format!("{:?}", panel(text));
        for (at, digit) in text.char_indices().filter(|(_, c)| c.is_ascii_digit()) {
            if text[..at].ends_with(' ') {
                let other = if digit == '0' { '1' } else { char::from(digit as u8 - 1) };
                let changed = format!("{}{other}{}", &text[..at], &text[at + 1..]);
                assert_ne!(format!("{:?}", panel(&changed)), before, "{changed}");
            }
        }
    }
}

#[test]
fn the_last_assignment_is_in_force_unless_it_may_not_run() {
    let set = "config.timings.pclk_hz = 12000000;";
    for (later, last, megahertz) in [
        ("SET", "", Some(12)),
        ("if (slow) SET", "", None),
        ("if (0) SET", "", Some(30)),
        ("if (slow) config.timings.pclk_hz = 1;\nSET", "", Some(12)),
        ("switch (board) { case 1: SET }", "", None),
        ("\n#ifdef SLOW\nSET\n#endif", "", None),
        ("\n#ifndef SLOW\nSET\n#endif", "", None),
        ("\n#if 0\nSET\n#endif", "", Some(30)),
        ("\n#ifdef SLOW\nconfig.num_fbs = 2;\n#endif", "", Some(30)),
        ("config.timings.pclk_hz /= 2;", "", None),
        ("config.timings = elsewhere;", "", None),
        ("adjust(&config);", "", None),
        ("esp_lcd_rgb_panel_config_t *same = &config; same->timings.pclk_hz = 12e6;", "", Some(12)),
        ("", "SET", None),
        ("", "esp_lcd_rgb_panel_set_pclk(panel, 1);", None),
    ] {
        let text = rgb(later, last).replace("SET", set);
        assert_eq!(mode(&text).clock.known(), megahertz.map(Hertz::mhz), "{text}");
    }
}

#[test]
fn a_value_that_an_undecided_if_chooses_is_doubtful() {
    let declared = "#ifdef A\nconst int W = 1024;\n#else\nconst int W = 800;\n#endif\n";
    let defined = "#ifdef A\n#define W 1024\n#else\n#define W 800\n#endif\n";
    for start in [declared, defined] {
        let found = mode(&format!("{start}{}", rgb("", "").replace("800", "W")));
        assert_eq!(figures(&found)[0][..2], [None, Some(40)], "{start}");
    }
    let twice = format!("#ifdef A\n{}#else\n{ARDUINO}#endif\n", ARDUINO.replace("68", "70"));
    assert_eq!(figures(&mode(&twice))[0], [None; 4]);
}

#[test]
fn an_spi_panel_has_its_gap_as_the_chip_counts_it() {
    let found = panel(ESP_SPI);
    assert_eq!(found.offset.unwrap().known(), Some([20, 35]));
    assert_eq!(found.bus_clock.unwrap().known(), Some(20_000_000));
    assert_eq!([found.inverts, found.is_bgr].map(|it| it?.known()), [Some(true); 2]);
    let with = |call: &str| panel(&ESP_SPI.replace("\n}", &format!("{call}}}"))).offset?.known();
    assert_eq!(with("esp_lcd_panel_swap_xy(lcd, true);"), Some([35, 20]));
    assert_eq!(with("esp_lcd_panel_mirror(lcd, true, false);"), None);
    assert_eq!(with("if (turned) esp_lcd_panel_set_gap(lcd, 0, 0);"), None);
    let dsi = panel(ESP_DSI);
    assert_eq!(dsi.pixels.unwrap().known(), Some(Pixels::Rgb565));
    assert_eq!(dsi.traffic.unwrap().known(), Some(Traffic::Burst));
}

#[test]
fn an_edp_entry_may_take_the_delays_of_a_description() {
    let found = panel(
        "const struct panel_desc first = { .delay = { .enable = 70 } };\n\
         struct panel_delay other = { .enable = 1 };\n\
         struct edp_panel_entry all[] = { EDP_PANEL_ENTRY('Z', 'Z', 'Z', 7, &first.delay, \"A\") };",
    );
    let (_, enable) = found.delays.iter().find(|(name, _)| *name == "enable").unwrap();
    assert_eq!(enable.known(), Some(70));
}

#[test]
fn only_the_bus_flags_of_an_entry_reach_the_host() {
    assert!(mode(ENTRY).de_active_low.unwrap().value.is_err());
    let flags = ".bus_flags = DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE, .bpc";
    let found = mode(&ENTRY.replace(".bpc", flags));
    assert_eq!(found.de_active_low.unwrap().known(), Some(true));
    assert_eq!(found.clock_edge.unwrap().known(), Some(ClockEdge::Rising));
    assert_eq!(panel(&ENTRY.replace(".num_timings = 1,", "")).faults[0].name, "num_timings");
}

#[test]
fn a_signal_without_a_pin_is_left_out() {
    use panel_core::SyncMode::{De, Hv};
    let sync = |text: &str| panel(text).sync.and_then(|sync| sync.known());
    assert_eq!(sync(&rgb("config.de_gpio_num = 0;", "")), None);
    assert_eq!(sync(&rgb("config.vsync_gpio_num = GPIO_NUM_NC;", "")), Some(De));
    let without_de = rgb("config.de_gpio_num = -1;", "");
    assert_eq!(sync(&without_de), Some(Hv));
    assert!(mode(&without_de).de_active_low.is_none());
    assert_eq!(sync(&ARDUINO.replacen("P,P,", "GFX_NOT_DEFINED,P,", 1)), Some(Hv));
    assert_eq!(panel(&ARDUINO.replacen("P,P,", "-1,-1,", 1)).faults.len(), 1);
}

#[test]
fn a_later_reset_undoes_an_inversion() {
    let inverts = |text: String| panel(&text).inverts.unwrap().known();
    let reset = "esp_lcd_panel_reset(lcd);\n";
    assert_eq!(inverts(ESP_SPI.replace("ESP_ERROR", &format!("{reset} ESP_ERROR"))), Some(true));
    assert_eq!(inverts(ESP_SPI.replace("1);\n}", &format!("1);\n{reset}}}"))), None);
}

#[test]
fn a_function_that_never_names_its_parameter_changes_no_field() {
    let clock = |body: &str| {
        let text = rgb("tune(&config);", "") + &format!("void tune(config_t *it) {{ {body} }}");
        mode(&text).clock.known()
    };
    assert_eq!([clock("pll(5);"), clock("pll(it);")], [Some(Hertz::hz(30_000_000)), None]);
}

#[test]
fn arduinos_st7789_gives_its_size_offset_and_inversion() {
    let with = |arguments: &str| {
        let bus = "Arduino_DataBus *bus = new Arduino_HWSPI(4, 5);";
        let found = panel(&format!("{bus} Arduino_GFX *gfx = new Arduino_ST7789({arguments});"));
        let [size, offset] = [found.resolution, found.offset].map(|pair| pair.unwrap().known());
        (size, offset, found.inverts.unwrap().known())
    };
    assert_eq!(with("bus, 9"), (Some([240, 320]), Some([0, 0]), Some(false)));
    assert_eq!(
        with("bus, 9, 0, true, 170, 320, 35"),
        (Some([170, 320]), Some([35, 0]), Some(true))
    );
    assert_eq!(with("bus, 9, 1, true, 170, 320, 35").1, None);
}
