//! Reads each file of a board, and joins what they say with the rows of the spec.

use std::collections::HashSet;
use std::path::PathBuf;

use panel_compiler::__internal::model::{Block, Model, RowId};
use panel_compiler::__internal::output::mipi_dbi;
use panel_compiler::{Format, Spec};
use panel_core::Volts;
use panel_import::findings::{Found, FoundCommands, FoundPanel, FoundPanels, Located, NoSuchPanel};
use panel_import::{Options, ReadError};

use super::commands::Player;
use super::levels::{self, Supplies};
use super::row::Row;
use super::section::Section;
use super::stated::Stated;
use super::{commands, edid, interface, leftover, panel, registers, turn, waits};

/// One file of a board.
pub struct Input {
    /// What the report calls it.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
    /// Where it lies, so that its includes can be found.
    pub path: Option<PathBuf>,
}

/// Why it is not clear which panel of a file to judge.
#[derive(Debug, thiserror::Error)]
pub enum Ambiguous {
    /// It does not have the one that is asked for.
    #[error("{file}: {missing}")]
    Missing {
        /// The file's name.
        file: String,
        /// What it has instead.
        missing: NoSuchPanel,
    },
    /// It has several, and none is asked for.
    #[error("{file}: it has {count} panels; choose one with --panel: {listed}")]
    Several {
        /// The file's name.
        file: String,
        /// How many it has.
        count: usize,
        /// The names of the first few.
        listed: String,
    },
}

/// What one file says, with its panel chosen.
#[derive(Default)]
struct Content {
    edids: Vec<Located<Vec<u8>>>,
    /// One panel, as each section of the file sets it up.
    panels: FoundPanels,
    commands: Option<FoundCommands>,
    /// Whether the board draws its picture with the axes exchanged, as its list sets them up.
    is_turned: bool,
    refusal: Option<ReadError>,
}

/// Leaves in `found` only the panel to judge.
fn choose(found: &mut FoundPanels, file: &str, stated: &Stated) -> Result<(), Ambiguous> {
    if let Some(wanted) = &stated.panel
        && found.panels.iter().any(|panel| !panel.names.is_empty())
    {
        found
            .choose(wanted)
            .map_err(|missing| Ambiguous::Missing { file: file.into(), missing })?;
    }
    if found.panels.iter().any(|panel| !panel.is_disabled) {
        found.panels.retain(|panel| !panel.is_disabled);
    }
    // The sections of a `config.txt` set up one output for several boards, so each is judged.
    let output = found.panels.first().and_then(|panel| panel.output);
    let is_one_output = output.is_some() && found.panels.iter().all(|panel| panel.output == output);
    match found.panels.len() {
        _ if is_one_output => Ok(()),
        0 | 1 => Ok(()),
        count => Err(Ambiguous::Several { file: file.into(), count, listed: found.listed() }),
    }
}

fn options(input: &Input, stated: &Stated) -> Options {
    Options { path: input.path.clone(), panel: stated.panel.clone(), ..stated.build.clone() }
}

fn content(
    input: &Input,
    found: Result<Option<Found>, ReadError>,
    stated: &Stated,
) -> Result<Content, Ambiguous> {
    let mut content = match found {
        // An overlay is judged as a part of its base.
        Ok(None) => Content::default(),
        Ok(Some(Found::Edids(edids))) => {
            let panels = panel_import::modes_beside_edid(&input.bytes, options(input, stated))
                .unwrap_or_default();
            Content { edids, panels, ..Content::default() }
        }
        Ok(Some(Found::Panels(panels, commands))) => {
            Content { panels, commands, ..Content::default() }
        }
        Ok(Some(Found::Commands(commands))) => {
            Content { commands: Some(commands), ..Content::default() }
        }
        Err(why) => Content { refusal: Some(why), ..Content::default() },
    };
    choose(&mut content.panels, &input.name, stated)?;
    Ok(content)
}

/// A list in one file may turn the picture that another describes.
fn undo_turn(model: &Model, contents: &mut [Content]) {
    let address_mode = contents.iter().find_map(|it| turn::address_mode(it.commands.as_ref()?));
    let mut is_turned = false;
    for panel in contents.iter_mut().flat_map(|content| &mut content.panels.panels) {
        is_turned |= turn::undo(model, panel, address_mode);
    }
    for content in contents {
        content.is_turned = is_turned;
    }
}

fn stated_supplies(stated: &Stated) -> Vec<(String, [Volts; 2])> {
    let known = [("vdd", stated.vdd), ("vled", stated.vled)].into_iter();
    let known = known.filter_map(|(name, volts)| Some((name.to_owned(), volts?)));
    known.chain(stated.rails.clone()).map(|(name, volts)| (name, [volts; 2])).collect()
}

fn found_supplies(panel: &FoundPanel) -> impl Iterator<Item = (String, [Volts; 2])> {
    let light =
        panel.backlight.iter().filter_map(|light| light.value.as_ref().ok()?.supply.as_ref());
    let all = (panel.supply.iter().map(|reading| ("vdd", reading)))
        .chain(light.map(|reading| ("vled", reading)))
        .chain(panel.rails.iter().map(|(name, reading)| (name.as_str(), reading)));
    all.filter_map(|(name, reading)| Some((name.to_owned(), reading.known()?)))
}

fn file(
    spec: &Spec,
    input: &Input,
    content: Content,
    stated: &Stated,
    supplies: &Supplies,
) -> Section {
    let model = spec.model();
    let mut section = Section { file: Some(input.name.clone()), ..Section::default() };
    if let Some(why) = content.refusal {
        let is_ours = edid::is_output(spec, &input.bytes, &[Format::Rust, Format::Json, Format::C]);
        section.rows.push(if is_ours {
            Row::word("output", "the spec's own", "", true)
        } else {
            Row::failed(None, "file", why)
        });
    }
    for found in &content.edids {
        edid::judge(spec, found, stated, &mut section);
    }
    for found in &content.panels.panels {
        panel::judge(model, found, stated, supplies, &mut section);
    }
    for part in &content.panels.unread {
        section.rows.push(Row::not_checked(Some(part.place), "source", &part.value));
    }
    if let Some(found) = &content.commands {
        section.rows.extend(found.reset.iter().flat_map(|reset| waits::reset(model, reset)));
        section.rows.extend(if content.panels.panels.iter().any(|panel| panel.orders_commands) {
            registers::rows(model, found)
        } else {
            commands::rows(
                model,
                found,
                Player {
                    is_dbi_firmware: mipi_dbi::is_firmware(&input.bytes),
                    is_turned: content.is_turned,
                },
            )
        });
    }
    section.included = content.panels.included;
    section
}

fn flags(model: &Model, stated: &Stated, supplies: &Supplies) -> Vec<Row> {
    let mut rows = Vec::new();
    for (name, range) in stated_supplies(stated) {
        rows.push(levels::supply(model, &name, range, supplies));
    }
    rows.extend(levels::between(model, supplies));
    if let Some(level) = stated.logic {
        rows.extend(levels::logic(model, level, supplies));
    }
    if let Some(rate) = stated.pwm {
        rows.push(levels::pwm(model, rate));
    }
    if let Some(mapping) = stated.mapping {
        rows.push(interface::mapping(model, mapping));
    }
    if let Some(links) = stated.links {
        rows.push(interface::links(model, links.into()));
    }
    rows
}

/// A section for each file, then one for the flags, and one for what nothing states.
pub fn judge(spec: &Spec, inputs: &[Input], stated: &Stated) -> Result<Vec<Section>, Ambiguous> {
    let model = spec.model();
    let files: Vec<_> = inputs.iter().map(|it| (&it.bytes[..], options(it, stated))).collect();
    let found = inputs.iter().zip(panel_import::find_all(&files));
    let contents = found.map(|(input, found)| content(input, found, stated));
    let mut contents = contents.collect::<Result<Vec<Content>, Ambiguous>>()?;
    undo_turn(model, &mut contents);
    // A level in one file may follow a supply in another.
    let mut supplies = stated_supplies(stated);
    let panels = contents.iter().flat_map(|content| &content.panels.panels);
    supplies.extend(panels.flat_map(found_supplies));

    let mut sections = Vec::new();
    for (input, content) in inputs.iter().zip(contents) {
        sections.push(file(spec, input, content, stated, &supplies));
    }
    let rows = flags(model, stated, &supplies);
    sections.push(Section { rows, are_flags: true, ..Section::default() });

    let rows = sections.iter().flat_map(|section| &section.rows);
    let covered: HashSet<RowId> = rows.flat_map(|row| row.covers.iter().cloned()).collect();
    let has_mode = covered.contains(&RowId::new(Block::Timing, "h_active"));
    sections
        .push(Section { rows: leftover::rows(model, &covered, has_mode), ..Section::default() });

    let in_spec: HashSet<RowId> = model.rows().into_iter().map(|row| row.id).collect();
    for row in sections.iter_mut().flat_map(|section| &mut section.rows) {
        row.covers.retain(|id| in_spec.contains(id));
        row.covers.sort();
        row.covers.dedup();
        row.is_assumed |= row.covers.iter().any(|id| model.is_assumed(id));
    }
    Ok(sections)
}
