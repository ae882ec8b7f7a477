//! Names from the headers of libraries, which a file that is read alone does not come with.

use super::evaluate::{converted, integer_type};

/// The short names of the standard commands, as chips' datasheets and most libraries have them.
#[rustfmt::skip]
const SHORT: &[(&str, u8)] = &[
    ("NOP", 0x00), ("SWRESET", 0x01), ("SWRST", 0x01), ("SLPIN", 0x10), ("SLPOUT", 0x11),
    ("PTLON", 0x12), ("NORON", 0x13), ("INVOFF", 0x20), ("INVON", 0x21), ("GAMSET", 0x26),
    ("GAMMASET", 0x26), ("DISPOFF", 0x28), ("DISPON", 0x29), ("CASET", 0x2A), ("RASET", 0x2B),
    ("PASET", 0x2B), ("RAMWR", 0x2C), ("PTLAR", 0x30), ("VSCRDEF", 0x33), ("TEOFF", 0x34),
    ("TEON", 0x35), ("MADCTL", 0x36), ("VSCSAD", 0x37), ("VSCRSADD", 0x37), ("IDMOFF", 0x38),
    ("IDMON", 0x39), ("COLMOD", 0x3A), ("PIXFMT", 0x3A), ("RAMWRC", 0x3C), ("STE", 0x44),
    ("WRDISBV", 0x51),
];

/// The bits of `address_mode` in ESP-IDF's `esp_lcd_panel_commands.h`.
#[rustfmt::skip]
const ESP_IDF: &[(&str, u8)] = &[
    ("MH_BIT", 0x04), ("BGR_BIT", 0x08), ("ML_BIT", 0x10), ("MV_BIT", 0x20), ("MX_BIT", 0x40),
    ("MY_BIT", 0x80),
];

/// The names of MIPI DCS, as in Linux's `include/video/mipi_display.h`.
#[rustfmt::skip]
const DCS: &[(&str, u8)] = &[
    ("NOP", 0x00), ("SOFT_RESET", 0x01), ("ENTER_SLEEP_MODE", 0x10), ("EXIT_SLEEP_MODE", 0x11),
    ("ENTER_PARTIAL_MODE", 0x12), ("ENTER_NORMAL_MODE", 0x13), ("EXIT_INVERT_MODE", 0x20),
    ("ENTER_INVERT_MODE", 0x21), ("SET_GAMMA_CURVE", 0x26), ("SET_DISPLAY_OFF", 0x28),
    ("SET_DISPLAY_ON", 0x29), ("SET_COLUMN_ADDRESS", 0x2A), ("SET_PAGE_ADDRESS", 0x2B),
    ("WRITE_MEMORY_START", 0x2C), ("WRITE_LUT", 0x2D), ("SET_PARTIAL_ROWS", 0x30),
    ("SET_PARTIAL_COLUMNS", 0x31), ("SET_SCROLL_AREA", 0x33), ("SET_TEAR_OFF", 0x34),
    ("SET_TEAR_ON", 0x35), ("SET_ADDRESS_MODE", 0x36), ("SET_SCROLL_START", 0x37),
    ("EXIT_IDLE_MODE", 0x38), ("ENTER_IDLE_MODE", 0x39), ("SET_PIXEL_FORMAT", 0x3A),
    ("WRITE_MEMORY_CONTINUE", 0x3C), ("SET_3D_CONTROL", 0x3D), ("SET_VSYNC_TIMING", 0x40),
    ("SET_TEAR_SCANLINE", 0x44), ("SET_DISPLAY_BRIGHTNESS", 0x51), ("WRITE_CONTROL_DISPLAY", 0x53),
    ("WRITE_POWER_SAVE", 0x55), ("SET_CABC_MIN_BRIGHTNESS", 0x5E), ("PIXEL_FMT_24BIT", 0x07),
    ("PIXEL_FMT_18BIT", 0x06), ("PIXEL_FMT_16BIT", 0x05),
];

#[rustfmt::skip]
const OTHERS: &[(&str, u8)] = &[
    ("MIPI_DSI_DCS_TEAR_MODE_VBLANK", 0), ("MIPI_DSI_DCS_TEAR_MODE_VHBLANK", 1),
    // The flag for a wait in Adafruit's library, TFT_eSPI and LovyanGFX, and the marks of LVGL.
    ("ST_CMD_DELAY", 0x80), ("TFT_INIT_DELAY", 0x80), ("CMD_INIT_DELAY", 0x80),
    ("LV_LCD_CMD_DELAY_MS", 0xFF), ("LV_LCD_CMD_EOF", 0xFF),
    // The levels of a pin in Arduino and in STM32's HAL.
    ("LOW", 0), ("HIGH", 1), ("GPIO_PIN_RESET", 0), ("GPIO_PIN_SET", 1),
    ("TRUE", 1), ("FALSE", 0), ("ESP_OK", 0), ("HAL_OK", 0),
];

/// The bits of `address_mode`.
#[rustfmt::skip]
const MADCTL: &[(&str, u8)] = &[
    ("RGB", 0x00), ("MH", 0x04), ("BGR", 0x08), ("ML", 0x10), ("MV", 0x20), ("MX", 0x40),
    ("MY", 0x80),
];

// Registers, under the names on which the headers of Adafruit, Arduino_GFX, ESPHome, LVGL and
// TFT_eSPI agree.

#[rustfmt::skip]
const ST7735_AND_ILITEK: &[(&str, u8)] = &[
    ("FRMCTR1", 0xB1), ("FRMCTR2", 0xB2), ("FRMCTR3", 0xB3), ("INVCTR", 0xB4), ("PWCTR1", 0xC0),
    ("PWCTR2", 0xC1), ("PWCTR3", 0xC2), ("PWCTR4", 0xC3), ("PWCTR5", 0xC4), ("VMCTR1", 0xC5),
    ("GMCTRP1", 0xE0), ("GMCTRN1", 0xE1),
];
const ST7735: &[(&str, u8)] = &[("DISSET5", 0xB6), ("PWCTR6", 0xFC)];
const ILI9341: &[(&str, u8)] = &[("DFUNCTR", 0xB6), ("VMCTR2", 0xC7)];
#[rustfmt::skip]
const ILI9XXX: &[(&str, u8)] = &[
    ("IFMODE", 0xB0), ("DFUNCTR", 0xB6), ("ETMOD", 0xB7), ("IFCTR", 0xC6), ("VMCTR2", 0xC7),
    ("GMCTR", 0xC8), ("SETEXTC", 0xC8), ("PWSET", 0xD0), ("VMCTR", 0xD1), ("PWSETN", 0xD2),
    ("CSCON", 0xF0), ("PWCTR6", 0xF6), ("ADJCTL3", 0xF7), ("DELAY_FLAG", 0xFF),
];
#[rustfmt::skip]
const ST7789: &[(&str, u8)] = &[
    ("RAMCTRL", 0xB0), ("RGBCTRL", 0xB1), ("PORCTRL", 0xB2), ("FRCTRL1", 0xB3), ("GCTRL", 0xB7),
    ("VCOMS", 0xBB), ("LCMCTRL", 0xC0), ("IDSET", 0xC1), ("VDVVRHEN", 0xC2), ("VRHS", 0xC3),
    ("VDVSET", 0xC4), ("VCMOFSET", 0xC5), ("FRCTR2", 0xC6), ("CABCCTRL", 0xC7), ("PWCTRL1", 0xD0),
    ("PVGAMCTRL", 0xE0), ("NVGAMCTRL", 0xE1), ("PWCTRL2", 0xE8),
];

/// The tables that follow a prefix.
const PREFIXED: &[(&str, &[(&str, u8)])] = &[
    ("LCD_CMD_", ESP_IDF),
    ("MIPI_DCS_", DCS),
    ("LV_LCD_CMD_", DCS),
    ("", OTHERS),
    ("ST7735_", ST7735_AND_ILITEK),
    ("ST7735_", ST7735),
    ("ILI9341_", ST7735_AND_ILITEK),
    ("ILI9341_", ILI9341),
    ("ILI9XXX_", ST7735_AND_ILITEK),
    ("ILI9XXX_", ILI9XXX),
    ("ST7789_", ST7789),
    ("MADCTL_", MADCTL),
    ("ST77XX_MADCTL_", MADCTL),
    ("ST7735_MADCTL_", MADCTL),
    ("ST7789_MADCTL_", MADCTL),
    ("ILI9341_MADCTL_", MADCTL),
];

/// The value of a name that the file does not define.
pub(crate) fn constant(name: &str) -> Option<i64> {
    let find = |table: &[(&str, u8)], wanted: &str| {
        table.iter().find(|(known, _)| *known == wanted).map(|(_, value)| i64::from(*value))
    };
    let prefixed =
        PREFIXED.iter().find_map(|(prefix, table)| find(table, name.strip_prefix(prefix)?));
    prefixed.or_else(|| {
        let (prefix, short) = name.rsplit_once('_')?;
        // Solomon's and Sitronix's other chips give these names other numbers.
        let is_of_dcs_chip = ["ST77", "ILI93", "ILI94", "ILI9XXX", "GC9", "HX83"]
            .iter()
            .any(|family| prefix.starts_with(family) && !prefix.starts_with("ILI932"));
        find(SHORT, short).filter(|_| is_of_dcs_chip || matches!(prefix, "LCD_CMD" | "CMD" | "TFT"))
    })
}

/// The value of a macro or a cast with one argument, which the file does not define.
pub(crate) fn function(name: &str, argument: i64) -> Option<i64> {
    match name {
        "BIT" | "_BV" => 2_i64.checked_pow(argument.try_into().ok()?),
        _ => integer_type(name).map(|_| converted(argument, name)),
    }
}
