//! U-Boot's mode string, as in `CONFIG_VIDEO_LCD_MODE`: `video_get_params` in its
//! `drivers/video/videomodes.c`.

use panel_core::Mode;

use super::listed::Listed;
use super::parts::{is_high, named_parts};
use super::words::whole_number;
use crate::findings::{Form, FoundMode, Located, Names, Place, Reading, Unknown};

const NAMES: Names = Names {
    clock: "pclk_khz",
    horizontal: ["x", "ri", "hs", "le"],
    vertical: ["y", "lo", "vs", "up"],
};

pub(super) fn read(place: Place, line: &str) -> Option<Listed> {
    let line = line.to_ascii_lowercase();
    if !line.contains("pclk") {
        return None;
    }
    let field = |name: &str| -> Option<Reading<i64>> {
        let mut pairs = line
            .split([',', '"', '\'', '=', ' ', '“', '”'])
            .filter_map(|pair| pair.rsplit_once(':'));
        let (_, value) = pairs.rfind(|(key, _)| key.rsplit(':').next() == Some(name))?;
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
    mode.vertical.positive = Some(sync.map(|bits| bits & 2 != 0));
    let scan = match field("vmode").map_or(Ok(0), |reading| reading.value) {
        Ok(0) => Ok(()),
        Ok(1) => mode.halve_lines(),
        _ => Err(Unknown::UnsupportedVmode),
    };
    Some(Listed::new(place, scan.map(|()| mode).map_err(|why| why.in_mode(place))))
}

pub(crate) fn write(mode: &Mode) -> String {
    let parts: Vec<String> =
        named_parts(&NAMES, mode).iter().map(|(name, value)| format!("{name}:{value}")).collect();
    let sync = u8::from(is_high(&mode.horizontal)) + 2 * u8::from(is_high(&mode.vertical));
    format!("{},pclk_khz:{},sync:{sync},vmode:0", parts.join(","), mode.clock.as_hz() / 1000)
}
