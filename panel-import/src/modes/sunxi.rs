//! U-Boot's mode string, as in `CONFIG_VIDEO_LCD_MODE`: `video_get_params` in its
//! `drivers/video/videomodes.c`.

use panel_core::Mode;

use super::listed::Listed;
use super::parts::{is_high, named_parts};
use super::words::{lines, whole_number};
use crate::findings::{
    Form, FoundMode, Located, MAX_MODES, Names, Place, Reading, Remark, Unknown,
};

const NAMES: Names = Names {
    clock: "pclk_khz",
    horizontal: ["x", "ri", "hs", "le"],
    vertical: ["y", "lo", "vs", "up"],
};

/// The keys that are not figures of the mode, and that need no more than they get: the mode whose
/// figures are the defaults, the rate that follows from the figures, and the frame buffer's size
/// and speed.
const HARMLESS: [&str; 5] = ["mode", "refresh", "xv", "yv", "accel"];

/// The options of U-Boot's configuration that only choose pins.
const PINS: [&str; 7] =
    ["POWER", "RESET", "BL_EN", "BL_PWM", "BL_PWM_ACTIVE_LOW", "PANEL_I2C_SDA", "PANEL_I2C_SCL"];

fn is_of_mode(key: &str) -> bool {
    [NAMES.clock, "pclk", "sync", "vmode"].contains(&key)
        || NAMES.horizontal.contains(&key)
        || NAMES.vertical.contains(&key)
}

/// The options for the LCD that stand beside the mode in U-Boot's configuration.
pub(super) fn other_settings(text: &str) -> Vec<Remark> {
    let options = lines(text).filter_map(|(place, line)| {
        let (name, _) = line.split_once('=')?;
        let option = name.strip_prefix("CONFIG_VIDEO_LCD_")?;
        (option != "MODE" && !PINS.contains(&option)).then(|| Remark::unknown(name, place))
    });
    options.take(MAX_MODES).collect()
}

pub(super) fn read(place: Place, line: &str) -> Option<Listed> {
    let line = line.to_ascii_lowercase();
    if !line.contains("pclk") {
        return None;
    }
    let words = line.split([',', '"', '\'', '=', ' ', '“', '”']);
    let pairs: Vec<(&str, &str)> = words
        .filter_map(|pair| pair.rsplit_once(':').filter(|(_, value)| !value.is_empty()))
        .map(|(key, value)| (key.rsplit(':').next().unwrap_or(key), value))
        .collect();
    let field = |name: &str| -> Option<Reading<i64>> {
        let (_, value) = pairs.iter().rfind(|(key, _)| *key == name)?;
        Some(Located { value: whole_number(value), place })
    };
    field("x").and(field("y"))?;
    let mut mode = FoundMode::from_fields(Form::Sunxi, place, &NAMES, field);
    if let (None, Some(period)) = (field(NAMES.clock), field("pclk")) {
        mode.clock = period.and_then(Form::clock_of_period);
    }
    // `FB_SYNC_HOR_HIGH_ACT` is 1, and `FB_SYNC_VERT_HIGH_ACT` is 2.
    let sync = field("sync").unwrap_or(Reading::at(place, 0));
    mode.horizontal.positive = Some(sync.clone().map(|bits| bits & 1 != 0));
    mode.vertical.positive = Some(sync.clone().map(|bits| bits & 2 != 0));
    let mut unread = Vec::new();
    for (key, value) in &pairs {
        let is_read = match *key {
            "sync" => sync.known().is_none_or(|bits| bits <= 3),
            _ => is_of_mode(key) || HARMLESS.contains(key),
        };
        if !is_read {
            unread.push(Remark::unknown(&format!("{key}:{value}"), place));
        }
        if !is_of_mode(key) && *key != "refresh" {
            mode.kept.push(format!("{key}:{value}"));
        }
    }
    let scan = match field("vmode").map_or(Ok(0), |reading| reading.value) {
        Ok(0) => Ok(()),
        Ok(1) => mode.halve_lines(),
        _ => Err(Unknown::UnsupportedVmode),
    };
    let mode = scan.map(|()| mode).map_err(|why| why.in_mode(place));
    Some(Listed { unread, ..Listed::new(place, mode) })
}

pub(crate) fn write(mode: &Mode) -> String {
    let parts: Vec<String> =
        named_parts(&NAMES, mode).iter().map(|(name, value)| format!("{name}:{value}")).collect();
    let sync = u8::from(is_high(&mode.horizontal)) + 2 * u8::from(is_high(&mode.vertical));
    format!("{},pclk_khz:{},sync:{sync},vmode:0", parts.join(","), mode.clock.as_hz() / 1000)
}
