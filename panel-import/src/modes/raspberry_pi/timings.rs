//! The values of `dpi_timings`, `hdmi_timings` and `dpi_output_format`: "Parallel Display
//! Interface" in the Raspberry Pi's documentation.

use panel_core::{ClockEdge, Mode, SyncMode};

use super::lines::Line;
use super::reasons::Reason;
use crate::findings::{Form, FoundMode, FoundPanel, Located, Reading, Remark, Unknown};
use crate::modes::parts::is_high;
use crate::modes::words::whole_number;

const FORMAT_KEY: &str = "dpi_output_format";

// The bits of `dpi_output_format`.
const INVERTS_CLOCK: i64 = 1 << 9;
const NO_HSYNC: i64 = 1 << 12;
const NO_VSYNC: i64 = 1 << 13;
const NO_DE: i64 = 1 << 14;
const INVERTS_HSYNC: i64 = 1 << 16;
const INVERTS_VSYNC: i64 = 1 << 17;
const INVERTS_DE: i64 = 1 << 18;

/// What the bits do that have no place in a mode.
const OTHER_BITS: [(u32, &str); 7] = [
    (8, "puts the combined syncs on the DE pin"),
    (12, "disables HSYNC"),
    (13, "disables VSYNC"),
    (14, "disables DE"),
    (20, "moves HSYNC to the falling edge"),
    (21, "moves VSYNC to the falling edge"),
    (22, "moves DE to the falling edge"),
];

fn parse(form: Form, line: &Line, unread: &mut Vec<Remark>) -> Result<FoundMode, Unknown> {
    let words = line.value.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let numbers: Vec<i64> = words.map(whole_number).collect::<Result<_, _>>()?;
    let all: [i64; 17] = numbers[..].try_into().map_err(|_| Reason::NumberCount(numbers.len()))?;
    let [width, h_high, h_front, h_sync, h_back, ..] = all;
    let [_, _, _, _, _, height, v_high, v_front, v_sync, v_back, ..] = all;
    // The aspect ratio only scales the picture.
    let [.., offset_a, offset_b, repeat, stated, interlaced, clock, _aspect] = all;
    if interlaced != 0 || repeat > 1 {
        return Err(Reason::InterlacedOrRepeated.into());
    }
    let parts = [[width, h_front, h_sync, h_back], [height, v_front, v_sync, v_back]];
    let mut mode = FoundMode::from_parts(form, line.place, form.clock(clock)?, parts);
    mode.set_polarities(line.place, [Some(h_high != 0), Some(v_high != 0)]);
    if [offset_a, offset_b] != [0, 0] {
        unread.push(Reason::SyncOffsets(offset_a, offset_b).about(&line.key, line.place));
    }
    let real = mode.mode().map_or(stated, |mode| frame_rate(&mode));
    if (real - stated).abs() * 10 > real {
        unread.push(Reason::FrameRate { stated, real }.about(&line.key, line.place));
    }
    Ok(mode)
}

pub(super) fn read(form: Form, line: &Line, unread: &mut Vec<Remark>) -> Reading<FoundMode> {
    let place = line.place;
    let wrong = |why| Unknown::WrongSetting { key: line.key.clone(), place, cause: Box::new(why) };
    Located { value: parse(form, line, unread).map_err(wrong), place }
}

fn other_bits(bits: i64) -> Vec<String> {
    let mut found = Vec::new();
    match bits >> 4 & 15 {
        0 | 1 => {}
        2 => found.push("it swaps red and blue".into()),
        order => found.push(format!("it has the colour order {order}")),
    }
    let read = 0xFF | INVERTS_CLOCK | INVERTS_HSYNC | INVERTS_VSYNC | INVERTS_DE;
    for bit in (0..32).filter(|bit| (bits & !read) >> bit & 1 == 1) {
        let known = OTHER_BITS.iter().find(|(known, _)| *known == bit);
        found.push(format!("bit {bit} {}", known.map_or("is not documented", |(_, does)| does)));
    }
    found
}

/// Applies the line `dpi_output_format` to `panel` and its mode.
pub(super) fn apply_format(line: &Line, panel: &mut FoundPanel) {
    let format = line.number();
    let has = |bit: i64| format.known().is_none_or(|bits| bits & bit != 0);
    let inverted = || Some(format.clone().and_then(|_| Err(Reason::InvertedDefaultLevel.into())));
    for mode in panel.modes.iter_mut().filter_map(|mode| mode.value.as_mut().ok()) {
        let edge = if has(INVERTS_CLOCK) { ClockEdge::Rising } else { ClockEdge::Falling };
        mode.clock_edge = Some(format.clone().map(|_| edge));
        let levels = [
            (INVERTS_HSYNC, &mut mode.horizontal.positive),
            (INVERTS_VSYNC, &mut mode.vertical.positive),
            (INVERTS_DE, &mut mode.de_active_low),
        ];
        for (bit, level) in levels {
            if has(bit) {
                *level = inverted();
            }
        }
        mode.kept.push(format!("{FORMAT_KEY}={}", line.value));
    }
    panel.bits = Some(format.clone().and_then(|bits| match bits & 15 {
        2..=4 => Ok(16),
        5 | 6 => Ok(18),
        7 => Ok(24),
        other => Err(Reason::OutputFormat(other).into()),
    }));
    // The documentation's own example of a working panel disables all three, so that tells nothing.
    panel.sync = match (has(NO_HSYNC) || has(NO_VSYNC), has(NO_DE)) {
        (false, true) => Some(Reading::at(line.place, SyncMode::Hv)),
        (true, false) => Some(Reading::at(line.place, SyncMode::De)),
        _ => None,
    };
    let others = format.known().map(other_bits).unwrap_or_default();
    if !others.is_empty() {
        panel.unread.push(Reason::FormatBits(others).about(FORMAT_KEY, line.place));
    }
}

/// `line`, with the clock for a panel that samples on `edge` if it is a `dpi_output_format`.
pub(crate) fn format_with_edge(line: &str, edge: Option<ClockEdge>) -> String {
    let bits = line.split_once('=').filter(|(key, _)| *key == FORMAT_KEY);
    match (bits.and_then(|(_, value)| whole_number(value).ok()), edge) {
        (Some(bits), Some(ClockEdge::Rising)) => {
            format!("{FORMAT_KEY}={:#x}", bits | INVERTS_CLOCK)
        }
        (Some(bits), Some(_)) => format!("{FORMAT_KEY}={:#x}", bits & !INVERTS_CLOCK),
        _ => line.into(),
    }
}

fn frame_rate(mode: &Mode) -> i64 {
    (mode.refresh().raw() + 500) / 1000
}

pub(crate) fn write(key: &str, mode: &Mode) -> String {
    let [across, down] = [mode.horizontal, mode.vertical].map(|axis| {
        let level = u8::from(is_high(&axis));
        format!("{} {level} {} {} {}", axis.active, axis.front, axis.sync, axis.back)
    });
    // The firmware's codes, each with its width in thousandths of the height.
    let aspects =
        [(1, 1333), (2, 1556), (3, 1778), (4, 1250), (5, 1600), (6, 1667), (7, 2333), (8, 2370)];
    let shape = u32::from(mode.horizontal.active) * 1000 / u32::from(mode.vertical.active.max(1));
    let aspect = aspects
        .into_iter()
        .min_by_key(|(_, ratio)| shape.abs_diff(*ratio))
        .map_or(1, |(code, _)| code);
    format!("{key}={across} {down} 0 0 0 {} 0 {} {aspect}", frame_rate(mode), mode.clock.as_hz())
}
