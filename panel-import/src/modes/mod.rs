//! Files that hold video modes and little else of a panel.

pub(crate) mod allwinner;
pub(crate) mod drm;
mod drm_state;
pub(crate) mod fbset;
mod fex;
mod listed;
mod modeline;
pub(crate) mod parts;
pub(crate) mod raspberry_pi;
pub(crate) mod sunxi;
pub(crate) mod video;
pub(crate) mod words;

use std::path::Path;

use panel_core::Mode;

use crate::findings::{FoundMode, FoundPanel, FoundPanels, MAX_MODES};
use crate::resemblance::Resemblance;
use listed::Listed;
use raspberry_pi::ConfigError;
use words::lines;

/// Why the modes of a file are not read.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum ModesError {
    #[error("the file holds more than {MAX_MODES} modelines or other modes")]
    TooMany,
    #[error(transparent)]
    Config(#[from] ConfigError),
}

/// The panel with each different mode, the preferred one first.
fn panel(listed: impl Iterator<Item = Listed>) -> Result<Option<FoundPanel>, ModesError> {
    let mut panel = FoundPanel::default();
    let mut all: Vec<(Option<Mode>, Listed)> = Vec::new();
    for mut next in listed {
        if panel.unread.len() <= MAX_MODES {
            panel.unread.append(&mut next.unread);
        }
        let whole = next.mode.value.as_ref().ok().and_then(FoundMode::mode);
        match all.iter_mut().find(|(known, _)| whole.is_some() && *known == whole) {
            Some((_, known)) => known.is_preferred |= next.is_preferred,
            None => all.push((whole, next)),
        }
        if all.len() > MAX_MODES {
            return Err(ModesError::TooMany);
        }
    }
    // With two that are preferred, the file is about several displays.
    panel.prefers_first = all.iter().filter(|(_, listed)| listed.is_preferred).count() == 1;
    all.sort_by_key(|(_, listed)| !listed.is_preferred);
    panel.modes = all.into_iter().map(|(_, listed)| listed.mode).collect();
    Ok((!panel.modes.is_empty()).then_some(panel))
}

/// The modes that stand by themselves, and not for a named output.
fn loose(text: &str, takes_bare: bool) -> Result<Option<FoundPanel>, ModesError> {
    let takes_bare = takes_bare && !Resemblance::of_text(text).is_some_and(Resemblance::is_source);
    let one_line = lines(text).filter_map(|(place, line)| {
        drm::read(place, line)
            .or_else(|| sunxi::read(place, line))
            .or_else(|| modeline::read(place, line, takes_bare))
    });
    let mut found = panel(one_line.chain(fbset::read(text)))?;
    if let Some(panel) = &mut found {
        panel.unread.extend(sunxi::other_settings(text));
    }
    Ok(found)
}

/// The panels in `text`, in whichever forms it has them. `path` is the file's own. Nine bare
/// numbers are a mode only with `takes_bare`.
pub(crate) fn in_text(
    text: &str,
    path: Option<&Path>,
    takes_bare: bool,
) -> Result<Option<FoundPanels>, ModesError> {
    let connectors = drm_state::read(text);
    if !connectors.is_empty() {
        return Ok(Some(connectors.into()));
    }
    let mut found = raspberry_pi::read(text, path)?.unwrap_or_default();
    found.panels.extend(fex::read(text));
    match (loose(text, takes_bare)?, &mut found.panels[..]) {
        (None, _) => {}
        (Some(loose), []) => found.panels.push(loose),
        (Some(loose), [only]) => {
            only.modes.extend(loose.modes);
            only.unread.extend(loose.unread);
        }
        (Some(loose), _) => found.panels.push(FoundPanel { names: vec!["modes".into()], ..loose }),
    }
    // A log shows the command line, and then the modes that came of it.
    let asked = video::in_text(text);
    if found.panels.is_empty() {
        found.panels = asked;
    } else {
        let remarks: Vec<_> = asked.into_iter().flat_map(|panel| panel.unread).take(8).collect();
        for panel in &mut found.panels {
            panel.unread.extend(remarks.iter().cloned());
        }
    }
    Ok((!found.panels.is_empty()).then_some(found))
}
