//! The steps of an import: read a file, write what it holds as a spec, and finish that.

use panel_compiler::__internal::model::NEWEST_FORMAT;
use panel_datasheet::{Draft, Sheet};

use crate::edid::repair::{ValidEdid, make_valid};
use crate::error::Error;
use crate::findings::{
    Found, FoundCommands, FoundPanel, FoundPanels, Located, MAX_INPUT_BYTES, Place,
};
use crate::finish::{Imported, Written, finish};
use crate::read::find;
use crate::settings::Settings;
use crate::{text, write};

fn command_blocks(found: &FoundCommands, warnings: &mut Vec<String>) -> String {
    warnings.extend_from_slice(&found.warnings);
    let blocks: Vec<String> =
        found.lists.iter().map(|list| write::commands::block(list, warnings)).collect();
    blocks.join("\n")
}

fn import_commands(found: &FoundCommands, settings: &Settings) -> Result<Imported, Error> {
    let mut warnings = Vec::new();
    let text = format!(
        "format {NEWEST_FORMAT}\n\nmodel \"Unnamed\"\n\n{}",
        command_blocks(found, &mut warnings)
    );
    Ok(finish(Written { text, warnings, origin: Some("source"), edid: None }, settings)?)
}

fn import_panel(
    panel: &FoundPanel,
    commands: Option<&FoundCommands>,
    mut warnings: Vec<String>,
    settings: &Settings,
) -> Result<Imported, Error> {
    let mut text = write::panel::spec(panel, settings.size, &mut warnings)?;
    if let Some(found) = commands {
        text += &command_blocks(found, &mut warnings);
    }
    let origin =
        panel.modes.iter().find_map(|mode| mode.value.as_ref().ok()).map(|mode| mode.form.origin());
    if origin.is_none() {
        warnings.push("the entry has no mode; left a `todo`".into());
    }
    Ok(finish(Written { text, warnings, origin, edid: None }, settings)?)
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
    if found.panels.iter().any(|panel| !panel.modes.is_empty()) {
        found.panels.retain(|panel| !panel.modes.is_empty() || panel.is_from_kernel);
    }
    let located = |part: &Located<String>| match part.place {
        Place::Included { file, line } => {
            format!("{}:{line}: {}", found.included[file], part.value)
        }
        place => format!("{place}: {}", part.value),
    };
    let unread: Vec<String> = found.unread.iter().map(located).collect();
    let one = |panel: &FoundPanel| import_panel(panel, commands, unread.clone(), settings);
    let named = |panel: &FoundPanel| match one(panel) {
        Ok(imported) => Ok(Imported { name: Some(panel.name().into()), ..imported }),
        Err(why) => Err(Error::InPanel { panel: panel.name().into(), cause: why.into() }),
    };
    Ok(match (&found.panels[..], commands) {
        ([only], Some(commands)) if settings.into.is_none() => {
            vec![one(only).or_else(|_| import_commands(commands, settings))]
        }
        ([only], None) => vec![one(only)],
        (_, Some(commands)) => vec![import_commands(commands, settings)],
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

/// The draft of a datasheet, with its EDID written as blocks.
pub fn draft(sheet: &Sheet) -> Draft {
    Draft::new(sheet, write::edid_blocks)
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
        return Ok(vec![import_draft(&draft(&sheet), settings)]);
    }
    let mut options = settings.options.for_file(settings.path.as_deref());
    options.panel.clone_from(&settings.panel);
    Ok(match find(input, options)? {
        Found::Edids(all) => all.iter().map(|edid| import_edid(&edid.value, settings)).collect(),
        Found::Panels(found, commands) => import_panels(found, commands.as_ref(), settings)?,
        Found::Commands(found) => vec![import_commands(&found, settings)],
    })
}
