//! Files that hold video modes and little else of a panel.

pub(crate) mod drm;
pub(crate) mod esp_idf;
pub(crate) mod fbset;
mod listed;
mod modeline;
pub(crate) mod parts;
pub(crate) mod raspberry_pi;
pub(crate) mod sunxi;
mod words;

use crate::findings::{FoundMode, FoundPanel, MAX_MODES};
use listed::Listed;
use words::lines;

/// A file has more modes than are read.
#[derive(Debug, thiserror::Error)]
#[error("the file holds more than {MAX_MODES} modelines or other modes")]
pub struct TooManyModes;

/// The panel with each different mode, the preferred one first.
fn panel(listed: impl Iterator<Item = Listed>) -> Result<Option<FoundPanel>, TooManyModes> {
    let mut all: Vec<Listed> = Vec::new();
    for next in listed {
        let mode = |listed: &Listed| listed.mode.value.as_ref().ok().and_then(FoundMode::mode);
        let whole = mode(&next);
        match all.iter_mut().find(|known| whole.is_some() && mode(known) == whole) {
            Some(known) => known.is_preferred |= next.is_preferred,
            None => all.push(next),
        }
        if all.len() > MAX_MODES {
            return Err(TooManyModes);
        }
    }
    // With two that are preferred, the file is about several displays.
    let prefers_first = all.iter().filter(|listed| listed.is_preferred).count() == 1;
    all.sort_by_key(|listed| !listed.is_preferred);
    let modes: Vec<_> = all.into_iter().map(|listed| listed.mode).collect();
    Ok((!modes.is_empty()).then(|| FoundPanel { modes, prefers_first, ..FoundPanel::default() }))
}

/// The modes in `text`, in whichever forms it has them.
pub(crate) fn in_text(text: &str, takes_bare: bool) -> Result<Option<FoundPanel>, TooManyModes> {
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
