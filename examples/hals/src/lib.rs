//! Which of a spec's figures go to each driver. `check.sh` compiles this for each chip.
#![no_std]

#[cfg(feature = "esp32p4")]
pub mod esp_dsi;
#[cfg(feature = "stm32")]
pub mod stm32;

panel_spec::panel!(pub Rgb = "../../specs/lq043y1dx07.panel");
panel_spec::panel!(pub Dsi = "../../tests/fixtures/dsi.panel");
