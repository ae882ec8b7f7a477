//! Other people's files to findings, and findings to spec text.
//!
//! This crate is a part of the `panel` command. It is not an API, and changes without notice.

mod commands;
pub mod datasheet;
mod edid;
pub mod findings;
mod finish;
mod merge;
mod modes;
mod read;
pub mod write;

use panel_compiler::__internal::model::NEWEST_FORMAT;
use panel_compiler::__internal::source::Source;

use datasheet::{Draft, Sheet};
use edid::repair::{Settled, settle};
use findings::{Found, FoundCommands, MAX_INPUT_BYTES};
use finish::{Written, finish};
pub use read::find;

/// How to import.
#[derive(Default)]
pub struct Settings {
    /// Whether to accept a truncated EDID or a wrong checksum.
    pub repair: bool,
    /// The active area that goes with a modeline, in nanometres.
    pub size: Option<[i64; 2]>,
    /// Whether to take only the EDID table from a datasheet's text.
    pub edid_only: bool,
    /// The spec to add the blocks to.
    pub into: Option<Source>,
    /// Whether they may replace blocks that it has.
    pub force: bool,
}

/// A spec or a draft, and what was odd about its source.
pub struct Imported {
    /// The spec.
    pub text: String,
    /// What the user should know.
    pub warnings: Vec<String>,
}

fn import_commands(
    FoundCommands { lists, mut warnings }: FoundCommands,
    settings: &Settings,
) -> Result<Imported, String> {
    let blocks: Vec<String> =
        lists.iter().map(|list| write::commands::block(list, &mut warnings)).collect();
    let text = format!("format {NEWEST_FORMAT}\n\nmodel \"Unnamed\"\n\n{}", blocks.join("\n"));
    finish(Written { text, warnings, origin: Some("source"), edid: None }, settings)
}

fn import_edid(bytes: &[u8], settings: &Settings) -> Result<Imported, String> {
    let Settled { edid, warnings, repairs } = settle(bytes, settings.repair)?;
    let notes: String =
        repairs.iter().flat_map(|repair| ["# Repaired on import: ", repair, ".\n"]).collect();
    let mut warnings: Vec<_> =
        repairs.iter().map(|repair| format!("repaired: {repair}")).chain(warnings).collect();
    warnings
        .extend(settings.size.map(|_| "--size is for modelines; the EDID keeps its own".into()));
    let text = notes + &write::edid_spec(&edid)?;
    finish(Written { text, warnings, origin: Some("EDID"), edid: Some(&edid) }, settings)
}

/// The draft of a datasheet as a spec. Its findings are left for the user to accept.
pub fn import_draft(draft: &Draft, settings: &Settings) -> Result<Imported, String> {
    let todos = draft
        .rows
        .iter()
        .filter(|row| row.text.starts_with("todo") || row.text.contains("? -> ?"))
        .count();
    let warnings =
        vec![format!("this is a draft, with {todos} rows to deal with; `panel check` lists them")];
    finish(Written { text: draft.text(), warnings, origin: None, edid: None }, settings)
}

/// The datasheet whose text `input` is, if it is one.
pub fn datasheet_text(input: &[u8]) -> Option<Sheet> {
    (input.len() <= MAX_INPUT_BYTES).then(|| Sheet::from_text(&read::text(input))).flatten()
}

/// A spec, or why there is none, for each EDID in `input`. Other forms give one. Fails if it holds nothing to import.
pub fn import(input: &[u8], settings: &Settings) -> Result<Vec<Result<Imported, String>>, String> {
    if let Some(sheet) = (!settings.edid_only).then(|| datasheet_text(input)).flatten() {
        return Ok(vec![import_draft(&Draft::new(&sheet), settings)]);
    }
    Ok(match find(input)? {
        Found::Edids(all) => all.iter().map(|edid| import_edid(&edid.value, settings)).collect(),
        Found::Modes(modes) => {
            let text = write::modeline_spec(&modes, settings.size);
            vec![finish(
                Written { text, warnings: Vec::new(), origin: Some("modeline"), edid: None },
                settings,
            )]
        }
        Found::Commands(found) => vec![import_commands(found, settings)],
    })
}
