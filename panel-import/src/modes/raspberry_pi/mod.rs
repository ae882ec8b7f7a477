//! The Raspberry Pi's `config.txt`, as the firmware reads it. Each output that has a mode is a
//! panel, once for each section that changes it.

mod fbtft;
mod filters;
mod firmware;
mod lines;
mod other_overlays;
mod output;
mod overlays;
mod reasons;
mod timings;

use std::collections::HashMap;
use std::path::Path;

use crate::findings::{FoundPanel, FoundPanels};
use filters::Filters;
use lines::Line;
use output::Output;

pub(crate) use overlays::write as write_overlay;
pub(crate) use overlays::{DPI as DPI_OVERLAY, DSI as DSI_OVERLAY};
pub use reasons::ConfigError;
pub(crate) use timings::{format_with_edge, write as write_timings};

/// The most sections that may hold settings of a display.
const MOST_SECTIONS: usize = 32;

fn outputs(lines: &[Line], board: &Filters) -> Vec<Output> {
    let in_force: Vec<&Line> = lines.iter().filter(|line| line.filters.apply_to(board)).collect();
    let mut found = overlays::outputs(&in_force, board);
    firmware::add_outputs(&in_force, board, &mut found);
    found.extend(fbtft::output(&in_force));
    for output in &mut found {
        other_overlays::account(&in_force, output);
        output.sources.sort_unstable();
        output.sources.dedup();
        let sources = output.sources.iter().map(|at| &lines[*at]);
        output.panel.faults.extend(sources.flat_map(Line::faults));
    }
    found
}

/// The panels of a `config.txt`, if `text` is one that sets any up. Its includes are looked for
/// beside `path`.
pub(super) fn read(text: &str, path: Option<&Path>) -> Result<Option<FoundPanels>, ConfigError> {
    let mut found = FoundPanels::default();
    let lines = lines::read(text, path, &mut found);
    let every_board = Filters::default();
    let mut boards = vec![&every_board];
    for line in lines.iter().filter(|line| !line.filters.is_never()) {
        if !boards.contains(&&*line.filters) {
            boards.push(&line.filters);
        }
        if boards.len() > MOST_SECTIONS + 1 {
            return Err(ConfigError::TooManySections(MOST_SECTIONS));
        }
    }
    // A section that leaves an output as it is only gives its panel more names.
    let mut known: HashMap<(&str, Vec<usize>), usize> = HashMap::new();
    let mut kinds = Vec::new();
    for board in boards {
        for Output { name, panel, sources } in outputs(&lines, board) {
            let at = *known.entry((name, sources)).or_insert_with(|| {
                found.panels.push(FoundPanel { output: Some(name), ..panel });
                kinds.push(name);
                kinds.len() - 1
            });
            let section = board.name();
            let first =
                if *board == every_board { name.into() } else { format!("{section}:{name}") };
            found.panels[at].names.extend([first, section]);
        }
    }
    for (panel, kind) in found.panels.iter_mut().zip(&kinds) {
        if kinds.iter().filter(|other| *other == kind).count() == 1 && !panel.is_called(kind) {
            panel.names.push((*kind).into());
        }
    }
    Ok((!found.panels.is_empty()).then_some(found))
}

/// Why [`read`] finds no panel in `text`, if that looks like a `config.txt`.
pub(crate) fn lack(text: &str, path: Option<&Path>) -> Option<ConfigError> {
    let mut found = FoundPanels::default();
    let lines = lines::read(text, path, &mut found);
    let names_mode = |line: &&Line| line.key.ends_with("_timings") || overlays::is_generic(line);
    let is_standard = |line: &&Line| line.key.ends_with("_mode") && line.value != "87";
    let is_display = |line: &&Line| line.key == "dtoverlay" && overlays::has_own_mode(&line.value);
    let in_force = || lines.iter().filter(|line| !line.filters.is_never());
    lines.first()?;
    Some(if let Some(line) = lines.iter().find(names_mode) {
        ConfigError::UnderNone(line.place)
    } else if let Some(line) = in_force().find(is_display) {
        let name = line.value.split([',', ':']).next().unwrap_or_default();
        ConfigError::ModeInOverlay(name.into())
    } else if let Some(line) = in_force().find(is_standard) {
        ConfigError::StandardMode(format!("{}={}", line.key, line.value))
    } else if let Some(missing) = found.unread.pop() {
        ConfigError::Incomplete(missing.value)
    } else {
        ConfigError::NoMode
    })
}
