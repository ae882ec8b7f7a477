//! The commands of MIPI's Display Command Set that write to a panel.
#![allow(missing_docs, reason = "each is the standard's command of that name")]

use core::ops::RangeInclusive;

pub const SOFT_RESET: u8 = 0x01;
pub const SLEEP_IN: u8 = 0x10;
pub const SLEEP_OUT: u8 = 0x11;
pub const INVERT_OFF: u8 = 0x20;
pub const INVERT_ON: u8 = 0x21;
pub const DISPLAY_OFF: u8 = 0x28;
pub const DISPLAY_ON: u8 = 0x29;
pub const COLUMN_ADDRESS: u8 = 0x2A;
pub const PAGE_ADDRESS: u8 = 0x2B;
pub const SCROLL_AREA: u8 = 0x33;
pub const ADDRESS_MODE: u8 = 0x36;
pub const PIXEL_FORMAT: u8 = 0x3A;
pub const BRIGHTNESS: u8 = 0x51;
pub const CONTROL_DISPLAY: u8 = 0x53;

/// In `address_mode`, the bit that swaps columns and pages.
#[doc(hidden)]
pub const SWAPS_AXES: u8 = 1 << 5;

/// In `address_mode`, the bit that mirrors the memory's rows.
pub const MIRRORS_ROWS: u8 = 1 << 7;
/// In `address_mode`, the bit that mirrors the memory's columns.
pub const MIRRORS_COLUMNS: u8 = 1 << 6;
/// In `address_mode`, the bit for a panel whose colours are in the order `bgr`.
pub const BLUE_FIRST: u8 = 1 << 3;

/// The wait between a sleep command or a soft reset and any next command.
pub const SETTLE_US: u32 = 5_000;
/// The wait between one of them and a sleep command the other way.
pub const SLEEP_GAP_US: u32 = 120_000;

/// Each command's name in a spec, its number, and how many parameters it takes.
pub const STANDARD: &[(&str, u8, RangeInclusive<usize>)] = &[
    ("nop", 0x00, 0..=0),
    ("soft_reset", SOFT_RESET, 0..=0),
    ("sleep_in", SLEEP_IN, 0..=0),
    ("sleep_out", SLEEP_OUT, 0..=0),
    ("partial_mode", 0x12, 0..=0),
    ("normal_mode", 0x13, 0..=0),
    ("invert_off", INVERT_OFF, 0..=0),
    ("invert_on", INVERT_ON, 0..=0),
    ("gamma_curve", 0x26, 1..=1),
    ("display_off", DISPLAY_OFF, 0..=0),
    ("display_on", DISPLAY_ON, 0..=0),
    ("column_address", COLUMN_ADDRESS, 4..=4),
    ("page_address", PAGE_ADDRESS, 4..=4),
    ("memory_write", 0x2C, 0..=0),
    ("partial_rows", 0x30, 4..=4),
    ("partial_columns", 0x31, 4..=4),
    ("scroll_area", SCROLL_AREA, 6..=6),
    ("tear_off", 0x34, 0..=0),
    ("tear_on", 0x35, 1..=1),
    ("address_mode", ADDRESS_MODE, 1..=1),
    ("scroll_start", 0x37, 2..=2),
    ("idle_off", 0x38, 0..=0),
    ("idle_on", 0x39, 0..=0),
    ("pixel_format", PIXEL_FORMAT, 1..=1),
    ("tear_scanline", 0x44, 2..=2),
    ("brightness", BRIGHTNESS, 1..=2),
    ("control_display", CONTROL_DISPLAY, 1..=1),
    ("power_save", 0x55, 1..=1),
    ("cabc_min_brightness", 0x5E, 1..=2),
];
