//! Files that hold video modes and little else of a panel.

pub(crate) mod drm;
pub(crate) mod esp_idf;
pub(crate) mod fbset;
mod modeline;
pub(crate) mod raspberry_pi;
pub(crate) mod sunxi;

use panel_core::{Axis, Mode, Polarity};

use crate::board::Names;
use crate::findings::{FoundMode, FoundPanel, Located, MAX_MODES, Place, Told};

/// The longest line that may hold a mode.
const LONGEST_LINE: usize = 400;

/// A mode of a file, or what is wrong with it, and whether the file prefers it.
struct Listed {
    mode: Told<FoundMode>,
    is_preferred: bool,
}

impl Listed {
    fn new(place: Place, mode: Result<FoundMode, String>) -> Self {
        Self { mode: Located { value: mode, place }, is_preferred: false }
    }
}

/// The lines that are no comments, with their places.
fn lines(text: &str) -> impl Iterator<Item = (Place, &str)> {
    let all = (1..).map(Place::Line).zip(text.lines().map(str::trim));
    all.filter(|(_, line)| line.len() < LONGEST_LINE && !line.starts_with('#'))
}

fn whole_number(word: &str) -> Result<i64, String> {
    let parsed = match word.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => word.parse(),
    };
    parsed.map(i64::from).map_err(|_| format!("`{word}` is not a whole number"))
}

pub(crate) fn is_high(axis: &Axis) -> bool {
    axis.polarity == Polarity::Positive
}

/// Each figure of `mode` but the clock, under its name.
pub(crate) fn named_parts(names: &Names, mode: &Mode) -> Vec<(&'static str, u16)> {
    let parts = |axis: &Axis| [axis.active, axis.front, axis.sync, axis.back];
    let across = names.horizontal.into_iter().zip(parts(&mode.horizontal));
    across.chain(names.vertical.into_iter().zip(parts(&mode.vertical))).collect()
}

/// The panel with each different mode, the preferred one first.
fn panel(listed: impl Iterator<Item = Listed>) -> Result<Option<FoundPanel>, String> {
    let mut all: Vec<Listed> = Vec::new();
    for own in listed {
        let mode = |listed: &Listed| listed.mode.value.as_ref().ok().and_then(FoundMode::mode);
        let whole = mode(&own);
        match all.iter_mut().find(|known| whole.is_some() && mode(known) == whole) {
            Some(known) => known.is_preferred |= own.is_preferred,
            None => all.push(own),
        }
        if all.len() > MAX_MODES {
            return Err(format!("the file holds more than {MAX_MODES} modelines or other modes"));
        }
    }
    // With two that are preferred, the file is about several displays.
    let prefers_first = all.iter().filter(|own| own.is_preferred).count() == 1;
    all.sort_by_key(|own| !own.is_preferred);
    let modes: Vec<_> = all.into_iter().map(|own| own.mode).collect();
    Ok((!modes.is_empty()).then(|| FoundPanel { modes, prefers_first, ..FoundPanel::default() }))
}

/// The modes in `text`, in whichever forms it has them.
pub(crate) fn in_text(text: &str, takes_bare: bool) -> Result<Option<FoundPanel>, String> {
    let one_line = lines(text).filter_map(|(place, line)| {
        drm::read(place, line)
            .or_else(|| sunxi::read(place, line))
            .or_else(|| modeline::read(place, line, takes_bare))
    });
    let mut config = FoundPanel::default();
    let of_config = raspberry_pi::read(text, &mut config);
    let found =
        panel(one_line.chain(of_config).chain(fbset::read(text)).chain(esp_idf::read(text)))?;
    Ok(found.map(|found| FoundPanel {
        modes: found.modes,
        prefers_first: found.prefers_first,
        ..config
    }))
}
