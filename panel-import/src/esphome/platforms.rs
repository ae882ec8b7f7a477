//! ESPHome's display platforms, each as the schema in its `display.py` has it.

use panel_compiler::__internal::model::InterfaceKind;

/// One value of `platform`.
pub(super) struct Platform {
    pub(super) name: &'static str,
    pub(super) kind: InterfaceKind,
    /// The value of each key that is left out, unless a model has its own.
    pub(super) defaults: &'static [(&'static str, &'static str)],
}

impl Platform {
    pub(super) fn default(&self, key: &str) -> Option<&'static str> {
        self.defaults.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }
}

const OLDER_RGB: &[(&str, &str)] = &[
    ("pclk_frequency", "16MHz"),
    ("pclk_inverted", "true"),
    ("hsync_front_porch", "20"),
    ("hsync_pulse_width", "10"),
    ("hsync_back_porch", "10"),
    ("vsync_front_porch", "10"),
    ("vsync_pulse_width", "10"),
    ("vsync_back_porch", "10"),
    ("data_rate", "1MHz"),
];

pub(super) const PLATFORMS: [Platform; 7] = [
    Platform { name: "st7701s", kind: InterfaceKind::Rgb, defaults: OLDER_RGB },
    Platform { name: "rpi_dpi_rgb", kind: InterfaceKind::Rgb, defaults: OLDER_RGB },
    Platform {
        name: "mipi_rgb",
        kind: InterfaceKind::Rgb,
        defaults: &[("pclk_frequency", "40MHz"), ("pclk_inverted", "true"), ("data_rate", "1MHz")],
    },
    Platform {
        name: "mipi_dsi",
        kind: InterfaceKind::Dsi,
        defaults: &[
            ("pclk_frequency", "40MHz"),
            ("lanes", "2"),
            ("pixel_mode", "16bit"),
            ("color_order", "bgr"),
            ("invert_colors", "false"),
        ],
    },
    Platform {
        name: "mipi_spi",
        kind: InterfaceKind::Dbi,
        defaults: &[
            ("bus_mode", "single"),
            ("data_rate", "10MHz"),
            ("pixel_mode", "16bit"),
            ("color_order", "bgr"),
            ("invert_colors", "false"),
        ],
    },
    Platform {
        name: "qspi_dbi",
        kind: InterfaceKind::Dbi,
        defaults: &[
            ("bus_mode", "quad"),
            ("data_rate", "10MHz"),
            ("color_order", "rgb"),
            ("invert_colors", "false"),
        ],
    },
    Platform {
        name: "ili9xxx",
        kind: InterfaceKind::Dbi,
        defaults: &[("bus_mode", "single"), ("data_rate", "40MHz")],
    },
];

/// The keys that leave the panel's signals alone.
pub(super) const HARMLESS: [&str; 28] = [
    // Names, and when the component starts.
    "platform",
    "id",
    "spi_id",
    "setup_priority",
    // What is drawn, and how it is buffered.
    "lambda",
    "pages",
    "on_page_change",
    "update_interval",
    "auto_clear_enabled",
    "show_test_card",
    "rotation",
    "buffer_size",
    "color_depth",
    "color_palette",
    "color_palette_images",
    "byte_order",
    "draw_rounding",
    "draw_from_origin",
    "use_axis_flips",
    "brightness",
    // Which pins carry the signals.
    "cs_pin",
    "dc_pin",
    "de_pin",
    "pclk_pin",
    "hsync_pin",
    "vsync_pin",
    "enable_pin",
    "release_device",
];
