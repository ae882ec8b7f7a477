//! The steps of an import: read a file, write what it holds as a spec, and finish that.

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::model::NEWEST_FORMAT;
use panel_datasheet::{Draft, Sheet};

use crate::edid::repair::{ValidEdid, make_valid};
use crate::error::Error;
use crate::findings::{Found, FoundCommands, FoundPanel, FoundPanels, MAX_INPUT_BYTES};
use crate::finish::{Imported, Written, finish};
use crate::read::find;
use crate::settings::Settings;
use crate::write::panel::Target;
use crate::write::warnings::{self, place_name};
use crate::{text, write};

/// The blocks of the lists. `has_power` tells that the reset pulse finds a power table in its way.
fn command_blocks(found: &FoundCommands, has_power: bool, warnings: &mut Vec<String>) -> String {
    warnings.extend(found.remarks().cloned());
    let mut blocks: Vec<String> =
        found.lists.iter().map(|list| write::commands::block(list, warnings)).collect();
    match &found.reset {
        Some(reset) if has_power => warnings.push(write::commands::reset_warning(reset)),
        Some(reset) => blocks.push(write::commands::power(reset, &found.lists)),
        None => {}
    }
    blocks.join("\n")
}

fn import_commands(
    found: &FoundCommands,
    mut warnings: Vec<String>,
    settings: &Settings,
) -> Result<Imported, Error> {
    let text = format!(
        "format {NEWEST_FORMAT}\n\nmodel \"Unnamed\"\n\n{}",
        command_blocks(found, settings.into.is_some(), &mut warnings)
    );
    Ok(finish(Written { text, warnings, origin: Some("source"), edid: None }, settings)?)
}

fn target(commands: Option<&FoundCommands>, settings: &Settings) -> Target {
    let spec = settings.into.as_ref().and_then(|spec| analyse(spec).0);
    let existing = spec.iter().flat_map(|model| &model.commands).map(|list| list.name.clone());
    let new = commands.iter().flat_map(|found| &found.lists).map(|list| list.name.clone());
    Target {
        size: settings.size,
        exists: settings.into.is_some(),
        kind: spec.as_ref().and_then(|model| model.kind),
        lists: existing.chain(new).collect(),
    }
}

fn import_panel(
    panel: &FoundPanel,
    commands: Option<&FoundCommands>,
    mut warnings: Vec<String>,
    settings: &Settings,
) -> Result<Imported, Error> {
    let mut text = write::panel::spec(panel, &target(commands, settings), &mut warnings)?;
    if let Some(found) = commands {
        let has_power =
            settings.into.is_some() || !panel.waits.is_empty() || !panel.delays.is_empty();
        text += &command_blocks(found, has_power, &mut warnings);
    }
    let first = panel.modes.iter().find_map(|mode| mode.value.as_ref().ok());
    let origin = first.map_or("source", |mode| mode.form.origin());
    Ok(finish(Written { text, warnings, origin: Some(origin), edid: None }, settings)?)
}

/// A spec for each panel. A list of commands goes with the only one, and otherwise stands alone.
fn import_panels(
    mut found: FoundPanels,
    commands: Option<&FoundCommands>,
    settings: &Settings,
) -> Result<Vec<Result<Imported, Error>>, Error> {
    if let Some(wanted) = &settings.panel {
        found.choose(wanted)?;
    }
    let gives_spec =
        |panel: &FoundPanel| !panel.modes.is_empty() || write::panel::has_settings(panel);
    if found.panels.iter().any(gives_spec) {
        found.panels.retain(gives_spec);
    }
    let mut unread = Vec::new();
    for part in &found.unread {
        unread.push(format!("{}: {}", place_name(part.place, &found.included), part.value));
    }
    let remarks = |panel| [unread.clone(), warnings::of_panel(panel, &found.included)].concat();
    let one = |panel| import_panel(panel, commands, remarks(panel), settings);
    let named = |panel| match (one(panel), FoundPanel::name(panel)) {
        (Ok(imported), name) => Ok(Imported { name: Some(name.into()), ..imported }),
        (Err(why), name) => Err(Error::InPanel { panel: name.into(), cause: why.into() }),
    };
    Ok(match (&found.panels[..], commands) {
        ([only], Some(commands)) => vec![one(only).or_else(|why| {
            let mut warnings = remarks(only);
            if gives_spec(only) {
                warnings.push(format!("{why}; only the commands are imported"));
            }
            import_commands(commands, warnings, settings)
        })],
        ([only], None) => vec![one(only)],
        (all, Some(commands)) => {
            let mut warnings = unread.clone();
            if !all.is_empty() {
                warnings.push(format!(
                    "only the commands are imported; --panel adds one of {}",
                    found.listed()
                ));
            }
            vec![import_commands(commands, warnings, settings)]
        }
        (all, None) => all.iter().map(named).collect(),
    })
}

fn import_edid(bytes: &[u8], settings: &Settings) -> Result<Imported, Error> {
    let ValidEdid { edid, warnings, repairs } = make_valid(bytes, settings.repair)?;
    let notes: String =
        repairs.iter().flat_map(|repair| ["# Repaired on import: ", repair, ".\n"]).collect();
    let mut warnings: Vec<_> =
        repairs.iter().map(|repair| format!("repaired: {repair}")).chain(warnings).collect();
    if settings.size.is_some() {
        warnings.push("--size is for modelines; the EDID keeps its own".into());
    }
    let text = notes + &write::edid_spec(&edid)?;
    Ok(finish(Written { text, warnings, origin: Some("EDID"), edid: Some(&edid) }, settings)?)
}

/// The draft of a datasheet, with its EDID and its list of commands written as blocks.
pub fn draft(sheet: &Sheet) -> Draft {
    let mut draft = Draft::new(sheet, write::edid_blocks);
    // The draft has a `todo` for the list, whether or not it can be read.
    if let Some(list) = &sheet.list
        && let Ok(Some(found)) = crate::commands::read(&list.source, &crate::Options::default())
    {
        let mut warnings = Vec::new();
        let blocks = command_blocks(&found, true, &mut warnings);
        draft.add_commands(&blocks, &warnings);
    }
    draft
}

/// The draft of a datasheet as a spec. Its findings are left for the user to accept.
pub fn import_draft(draft: &Draft, settings: &Settings) -> Result<Imported, Error> {
    let todos = draft.open_rows();
    let warnings =
        vec![format!("this is a draft, with {todos} rows to deal with; `panel check` lists them")];
    Ok(finish(Written { text: draft.text(), warnings, origin: None, edid: None }, settings)?)
}

/// The datasheet whose text `input` is, if it is one.
pub fn datasheet_text(input: &[u8]) -> Option<Sheet> {
    if input.len() > MAX_INPUT_BYTES {
        return None;
    }
    Sheet::from_text(&text::from_bytes(input))
}

/// A spec, or why there is none, for each EDID or panel in `input`. Other forms give one. Fails if
/// it holds nothing to import.
pub fn import(input: &[u8], settings: &Settings) -> Result<Vec<Result<Imported, Error>>, Error> {
    if !settings.edid_only
        && let Some(sheet) = datasheet_text(input)
    {
        let advice = "for a spec of the EDID table alone, which builds, pass --edid-only";
        let mut imported = import_draft(&draft(&sheet), settings);
        if let Ok(draft) = &mut imported {
            draft.warnings.push(advice.into());
        }
        return Ok(vec![imported]);
    }
    let mut options = settings.options.for_file(settings.path.as_deref());
    options.panel.clone_from(&settings.panel);
    Ok(match find(input, options)? {
        Found::Edids(all) => all.iter().map(|edid| import_edid(&edid.value, settings)).collect(),
        Found::Panels(found, commands) => import_panels(found, commands.as_ref(), settings)?,
        Found::Commands(found) => vec![import_commands(&found, Vec::new(), settings)],
    })
}
