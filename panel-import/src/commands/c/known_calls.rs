//! The functions of libraries, by their exact names, and what each does to a panel.

use super::roles::{Role, Sender};

/// Calls that cannot reach a panel, and why.
#[rustfmt::skip]
const HARMLESS: &[(&str, &[&str])] = &[
    ("logs", &[
        "printf", "printk", "puts", "fprintf", "dprintf", "print", "println", "Serial.begin",
        "ESP_LOGE", "ESP_LOGW", "ESP_LOGI", "ESP_LOGD", "ESP_LOGV", "log_e", "log_w", "log_i",
        "log_d", "LOG_ERR", "LOG_WRN", "LOG_INF", "LOG_DBG", "rt_kprintf", "pr_err", "pr_warn",
        "pr_info", "pr_notice", "pr_debug", "dev_err", "dev_warn", "dev_info", "dev_dbg",
        "dev_err_probe", "dev_err_ratelimited", "drm_err", "drm_warn", "drm_info", "drm_dbg",
        "drm_dbg_kms", "DRM_ERROR", "DRM_INFO", "DRM_DEBUG", "DRM_DEBUG_KMS", "DRM_DEBUG_DRIVER",
        "DRM_DEV_ERROR", "DRM_DEV_DEBUG", "DRM_DEV_DEBUG_DRIVER", "WARN", "WARN_ON",
        "stdio_init_all",
    ]),
    ("leaves on an error; its arguments are followed", &[
        "assert", "ESP_ERROR_CHECK", "ESP_RETURN_ON_ERROR", "ESP_RETURN_ON_FALSE",
        "ESP_GOTO_ON_ERROR", "ESP_GOTO_ON_FALSE", "BSP_ERROR_CHECK_RETURN_ERR", "IS_ERR", "PTR_ERR",
    ]),
    ("finds or holds the driver's data", &[
        "container_of", "__containerof", "mipi_dsi_get_drvdata", "spi_get_drvdata",
        "dev_get_drvdata", "to_mipi_dsi_device", "to_spi_device", "drm_to_mipi_dbi_dev",
        "drm_dev_enter", "drm_dev_exit", "mutex_lock", "mutex_unlock", "malloc", "calloc", "free",
        "kmalloc", "kzalloc", "kfree", "bsp_disp_get_panel_info", "allocate_display",
        "allocate_display_bus", "MP_OBJ_FROM_PTR", "yield", "__NOP", "__nop", "_nop_",
        "heap_caps_malloc", "heap_caps_calloc", "heap_caps_free", "heap_caps_get_free_size",
        "esp_get_free_heap_size",
    ]),
    ("sets up, takes or frees the bus", &[
        "begin_tft_write", "end_tft_write", "spi_begin", "spi_end", "startWrite", "endWrite",
        "beginWrite", "initSPI", "SPI.begin", "SPI.beginTransaction", "SPI.endTransaction",
        "SPISettings", "disp_wait_for_pending_transactions", "common_hal_busio_spi_construct",
        "common_hal_busio_spi_never_reset", "common_hal_fourwire_fourwire_construct",
        "common_hal_displayio_fourwire_construct", "common_hal_never_reset_pin",
    ]),
    ("sets up a pin, and not its level", &[
        "pinMode", "gpio_config", "gpio_init", "gpio_set_dir", "gpio_set_direction",
        "gpio_pad_select_gpio", "esp_rom_gpio_pad_select_gpio", "gpio_reset_pin", "HAL_GPIO_Init",
        "GPIO_Init",
    ]),
];

/// A microsecond, a millisecond and a second in microseconds.
const US: u64 = 1;
const MS: u64 = 1000;
const SECOND: u64 = 1_000_000;

#[rustfmt::skip]
const OTHERS: &[(Role, &[&str])] = &[
    (Role::Fills, &["memset", "memcpy", "memmove", "sprintf", "snprintf", "strcpy"]),

    (Role::Wait { unit_us: US, at: 0 }, &[
        "usleep_range", "fsleep", "usleep", "udelay", "k_busy_wait", "delayMicroseconds",
    ]),
    (Role::Wait { unit_us: US, at: 1 }, &["mipi_dsi_usleep_range"]),
    (Role::Wait { unit_us: MS, at: 0 }, &["delay", "HAL_Delay", "msleep", "mdelay"]),
    (Role::Wait { unit_us: MS, at: 1 }, &["mipi_dsi_msleep"]),
    (Role::Wait { unit_us: SECOND, at: 0 }, &["ssleep", "sleep"]),
    (Role::WaitTicks, &["vTaskDelay", "k_sleep", "rt_thread_delay"]),
    (Role::WaitCycles, &["SysCtlDelay", "__delay_cycles", "_delay_cycles", "ndelay"]),

    (Role::Send(Sender::Write { handles: 1 }), &[
        "mipi_dsi_dcs_write_seq", "mipi_dsi_generic_write_seq", "mipi_dbi_command",
        "mipi_dsi_dcs_write_var_seq", "mipi_dsi_generic_write_var_seq", "mipi_dsi_dcs_write",
        "mipi_dsi_dcs_write_buffer", "mipi_dsi_generic_write", "mipi_dbi_command_buf",
        "mipi_dbi_command_stackbuf", "esp_lcd_panel_io_tx_param",
    ]),
    (Role::Send(Sender::Write { handles: 3 }), &[
        "mipi_dsi_dual_dcs_write_seq", "mipi_dsi_dual_generic_write_seq",
    ]),
    (Role::Send(Sender::Counted), &["fbtftops.write_register"]),
    (Role::Send(Sender::Command), &["writeC8D8", "writeC8D16"]),
    // Adafruit's `writeCommand` and that of Arduino_GFX leave the D/C pin high.
    (Role::Send(Sender::Data), &["spiWrite", "SPI_WRITE16", "_bus.write", "_bus.write16"]),
    (Role::Send(Sender::MediaTek), &["dsi_set_cmdq_V2"]),
    (Role::Send(Sender::MediaTekQueue), &["dsi_set_cmdq"]),
    (Role::Send(Sender::Bus { at: 0, is_buffer: false }), &[
        "SPI.transfer", "SPI.write", "DEV_SPI_WriteByte",
    ]),
    (Role::Send(Sender::Bus { at: 0, is_buffer: true }), &["DEV_SPI_Write_nByte"]),
    (Role::Send(Sender::Bus { at: 1, is_buffer: true }), &[
        "HAL_SPI_Transmit", "HAL_SPI_Transmit_DMA", "spi_write_blocking",
    ]),
    (Role::Plays, &[
        "displayInit", "commonInit", "commandList", "batchOperation", "command_list",
        "lv_lcd_generic_mipi_send_cmd_list", "common_hal_busdisplay_busdisplay_construct",
        "common_hal_displayio_display_construct", "dsi_set_cmdq_V3",
    ]),

    (Role::Aside("reads from the panel, which a list cannot hold"), &[
        "esp_lcd_panel_io_rx_param", "mipi_dsi_dcs_read", "mipi_dsi_generic_read",
        "mipi_dbi_command_read", "mipi_dsi_dcs_get_power_mode",
    ]),
    (Role::Aside("draws, and pixels are no part of a list"), &[
        "fillScreen", "mipi_dbi_enable_flush",
    ]),
    (Role::Remark("sends LVGL's own commands first, which are not in this file"), &[
        "lv_lcd_generic_mipi_create",
    ]),

    (Role::SetPin { level: None, is_inverted: false }, &[
        "digitalWrite", "gpio_set_level", "gpio_put", "gpio_set_value", "gpio_set_value_cansleep",
        "gpio_direction_output", "HAL_GPIO_WritePin", "GPIO_WriteBit", "nrf_gpio_pin_write",
        "DEV_Digital_Write", "sunxi_lcd_gpio_set_value",
    ]),
    // These take 1 for "asserted", which is low on a reset pin.
    (Role::SetPin { level: None, is_inverted: true }, &[
        "gpiod_set_value", "gpiod_set_value_cansleep", "gpiod_direction_output", "gpio_pin_set_dt",
    ]),
    (Role::SetPin { level: Some(true), is_inverted: false }, &[
        "GPIO_SetBits", "gpio_bit_set", "nrf_gpio_pin_set", "LL_GPIO_SetOutputPin",
    ]),
    (Role::SetPin { level: Some(false), is_inverted: false }, &[
        "GPIO_ResetBits", "gpio_bit_reset", "nrf_gpio_pin_clear", "LL_GPIO_ResetOutputPin",
    ]),
    (Role::Switch { is_reset: false }, &[
        "regulator_enable", "regulator_disable", "regulator_bulk_enable", "regulator_bulk_disable",
        "regulator_set_load", "sunxi_lcd_power_enable", "sunxi_lcd_power_disable",
        "sunxi_lcd_pin_cfg", "sunxi_lcd_dsi_clk_enable", "sunxi_lcd_dsi_clk_disable",
    ]),
    (Role::Switch { is_reset: true }, &[
        "mipi_dbi_hw_reset", "mipi_dbi_poweron_reset", "mipi_dbi_poweron_conditional_reset",
        "esp_lcd_panel_reset",
    ]),
    (Role::Light, &[
        "DEV_SET_PWM", "backlight_enable", "backlight_disable", "sunxi_lcd_pwm_enable",
        "sunxi_lcd_pwm_disable", "sunxi_lcd_backlight_enable", "sunxi_lcd_backlight_disable",
    ]),
];

/// How one of Linux's helpers sends an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Width {
    Byte,
    HighFirst,
    LowFirst,
}

/// Linux's `mipi_dsi_dcs_*` helpers: the command, and the arguments after the device.
const DCS_HELPERS: &[(&str, u8, &[Width])] = &[
    ("nop", 0x00, &[]),
    ("soft_reset", 0x01, &[]),
    ("enter_sleep_mode", 0x10, &[]),
    ("exit_sleep_mode", 0x11, &[]),
    ("set_display_off", 0x28, &[]),
    ("set_display_on", 0x29, &[]),
    ("set_column_address", 0x2A, &[Width::HighFirst; 2]),
    ("set_page_address", 0x2B, &[Width::HighFirst; 2]),
    ("set_tear_off", 0x34, &[]),
    ("set_tear_on", 0x35, &[Width::Byte]),
    ("set_pixel_format", 0x3A, &[Width::Byte]),
    ("set_tear_scanline", 0x44, &[Width::HighFirst]),
    ("set_display_brightness", 0x51, &[Width::LowFirst]),
    ("set_display_brightness_large", 0x51, &[Width::HighFirst]),
];

/// The role of the function with exactly this name.
pub(super) fn role(name: &str) -> Option<Role> {
    // Each of Linux's DSI functions has a twin that keeps its error in a context.
    let name =
        name.strip_suffix("_multi").filter(|_| name.starts_with("mipi_dsi_")).unwrap_or(name);
    if HARMLESS.iter().any(|(_reason, names)| names.contains(&name)) {
        return Some(Role::Harmless);
    }
    let other = OTHERS.iter().find(|(_, names)| names.contains(&name)).map(|(role, _)| *role);
    other.or_else(|| {
        let helper = name.strip_prefix("mipi_dsi_dcs_")?;
        let (_, command, widths) = DCS_HELPERS.iter().find(|(known, ..)| *known == helper)?;
        Some(Role::Send(Sender::Helper(*command, widths)))
    })
}
