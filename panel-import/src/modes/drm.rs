//! The lines of DRM's debug log and of `/sys/kernel/debug/dri/N/state`: `DRM_MODE_FMT` in
//! `drm_modes.h`.

use panel_compiler::__internal::output::modeline::positions;
use panel_core::Mode;

use super::listed::Listed;
use super::modeline::from_sums;
use super::parts::is_high;
use crate::findings::{Form, FoundMode, Place, Remark, Unknown};

// `DRM_MODE_TYPE_*` and `DRM_MODE_FLAG_*` of `drm_mode.h`.
const PREFERRED: u32 = 1 << 3;
const PHSYNC: u32 = 1;
const NHSYNC: u32 = 1 << 1;
const PVSYNC: u32 = 1 << 2;
const NVSYNC: u32 = 1 << 3;
const INTERLACE: u32 = 1 << 4;
const DBLSCAN: u32 = 1 << 5;
/// The picture's aspect ratio, which is only told to the display.
const ASPECT: u32 = 0xF << 19;
const READ: u32 = PHSYNC | NHSYNC | PVSYNC | NVSYNC | INTERLACE | DBLSCAN | ASPECT;

fn parse(place: Place, khz: u32, sums: [u32; 8], flags: u32) -> Result<FoundMode, Unknown> {
    if flags & DBLSCAN != 0 {
        return Err(Unknown::DoubleScan);
    }
    let mut mode = from_sums(Form::Drm, place, Form::Drm.clock(khz.into())?, sums)?;
    let level = |high: u32, low: u32| (flags & (high | low) != 0).then_some(flags & high != 0);
    mode.set_polarities(place, [level(PHSYNC, NHSYNC), level(PVSYNC, NVSYNC)]);
    if flags & INTERLACE != 0 {
        mode.halve_lines()?;
    }
    Ok(mode)
}

pub(super) fn read(place: Place, line: &str) -> Option<Listed> {
    let (_, figures) = line.rsplit_once('"')?;
    let words: Vec<&str> = figures.trim_start_matches(':').split_whitespace().collect();
    let [_refresh, khz, sums @ .., kind, flags] = words.first_chunk::<12>()?;
    let hex =
        |word: &str| u32::from_str_radix(word.to_ascii_lowercase().strip_prefix("0x")?, 16).ok();
    let sums: Vec<u32> = sums.iter().map(|word| word.parse().ok()).collect::<Option<_>>()?;
    // A CRTC that is off has a mode of zeros.
    let khz: u32 = khz.parse().ok().filter(|khz| *khz > 0)?;
    let mode = parse(place, khz, sums.try_into().ok()?, hex(flags)?);
    let mode = mode.map_err(|why| why.in_mode(place));
    // A CRTC's own mode is in use, whichever the connector prefers.
    let is_preferred =
        hex(kind)? & PREFERRED != 0 || line.to_ascii_lowercase().starts_with("mode:");
    let others = hex(flags)? & !READ;
    let unread = (others != 0).then(|| Remark::unknown(&format!("flags {others:#x}"), place));
    Some(Listed { is_preferred, unread: Vec::from_iter(unread), ..Listed::new(place, mode) })
}

pub(crate) fn write(mode: &Mode) -> String {
    let sums: Vec<String> = positions(mode).as_flattened().iter().map(u32::to_string).collect();
    let across = if is_high(&mode.horizontal) { PHSYNC } else { NHSYNC };
    let down = if is_high(&mode.vertical) { PVSYNC } else { NVSYNC };
    format!(
        "\"{}x{}\": {} {} {} 0x48 {:#x}",
        sums[0],
        sums[4],
        (mode.refresh().raw() + 500) / 1000,
        mode.clock.as_hz() / 1000,
        sums.join(" "),
        across | down | if mode.interlaced { INTERLACE } else { 0 }
    )
}
