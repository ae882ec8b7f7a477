//! Finds EDIDs, panels or commands in a file, by its content alone.

use crate::devicetree::Part;
use crate::findings::{
    Found, FoundPanels, Located, MAX_EDIDS, MAX_INPUT_BYTES, MAX_MODES, MAX_PANELS,
};
use crate::options::Options;
use crate::resemblance::Resemblance;
use crate::text::{from_bytes, without_colors};
use crate::{commands, devicetree, edid, esphome, modes, structs};

const FORMS: &str = "datasheets, EDIDs in binary, hex (xxd, hexdump) or base64, device trees, C, \
    Python, ESPHome's YAML, config.txt and more";

/// Why nothing can be taken from a file.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum ReadError {
    #[error("the file is empty; in sysfs, that means that no display is attached")]
    Empty,
    #[error("the file is longer than 8 MiB, the most that import reads")]
    TooLong,
    #[error(
        "there is no EDID or modeline in this file, and no other timing or list of commands; \
         docs/forms.md lists the forms that are read: {FORMS}"
    )]
    NothingKnown,
    #[error(transparent)]
    NothingIn(Resemblance),
    #[error("the file holds more than {MAX_EDIDS} EDIDs; split it")]
    TooManyEdids,
    #[error("the file holds more than {MAX_PANELS} panels; split it")]
    TooManyPanels,
    #[error(transparent)]
    Modes(#[from] modes::ModesError),
    #[error(transparent)]
    Esphome(#[from] esphome::EsphomeError),
    #[error(transparent)]
    C(#[from] crate::c::CError),
    #[error(transparent)]
    Dump(#[from] edid::DumpError),
    #[error(transparent)]
    Preprocess(#[from] crate::preprocess::PreprocessError),
    #[error(transparent)]
    Tree(#[from] devicetree::TreeError),
    #[error(transparent)]
    List(#[from] commands::ListError),
    #[error(transparent)]
    Firmware(#[from] commands::FirmwareError),
}

fn panels(text: &str, options: &Options, has_dump: bool) -> Result<Option<FoundPanels>, ReadError> {
    if let Some(found) = structs::read(text, options)? {
        if found.panels.len() > MAX_PANELS {
            return Err(ReadError::TooManyPanels);
        }
        if found.panels.iter().any(|panel| panel.modes.len() > MAX_MODES) {
            return Err(modes::ModesError::TooMany.into());
        }
        return Ok(Some(found));
    }
    Ok(modes::in_text(text, options.path.as_deref(), !has_dump)?)
}

fn in_text(text: &str, options: &Options) -> Result<Option<Found>, ReadError> {
    let text = &without_colors(text);
    // Other text may look like YAML, so a failure here counts only if nothing else is found.
    let not_yaml = match esphome::read(text, options.panel.as_deref()) {
        Ok(Some(found)) => return Ok(Some(found)),
        other => other,
    };
    let commands = || commands::read(text, options);
    // A list of bytes can look like a broken EDID, and our own header has both.
    let edids = match edid::in_text(text) {
        _ if commands::is_generated_header(text) => return Ok(commands()?.map(Found::Commands)),
        Ok(edids) if !edids.is_empty() => return Ok(Some(Found::Edids(edids))),
        none => none,
    };
    let not_tree = match devicetree::in_text(text, options) {
        Ok(Some(found)) => return Ok(Some(found)),
        other => other,
    };
    Ok(match (panels(text, options, edids.is_err()), commands()) {
        (Ok(Some(panels)), Ok(commands)) => Some(Found::Panels(panels, commands)),
        (Ok(Some(mut panels)), Err(why)) => {
            panels.unread.push(Located::in_line(1, format!("its commands are not read: {why}")));
            Some(Found::Panels(panels, None))
        }
        (_, Ok(Some(commands))) => Some(Found::Commands(commands)),
        (panels, commands) => {
            not_yaml?;
            edids?;
            not_tree?;
            panels?;
            commands?;
            None
        }
    })
}

/// What a file in which nothing is found looks like, and what it lacks.
fn refusal(input: &[u8], options: &Options) -> ReadError {
    if let Some(cause) = edid::blank::cause(input) {
        return cause.into();
    }
    let text = from_bytes(input);
    let lack = modes::raspberry_pi::lack(&text, options.path.as_deref());
    match (lack, Resemblance::of(input, &text)) {
        (_, Some(kind)) if kind != Resemblance::CommandLine => ReadError::NothingIn(kind),
        (Some(lack), _) => modes::ModesError::from(lack).into(),
        (None, kind) => kind.map_or(ReadError::NothingKnown, ReadError::NothingIn),
    }
}

/// The modes that stand beside an EDID in a log or a tree, if there are any.
pub fn modes_beside_edid(input: &[u8], options: impl Into<Options>) -> Option<FoundPanels> {
    let (text, options) = (without_colors(&from_bytes(input)), options.into());
    match devicetree::in_text(&text, &options) {
        Ok(Some(Found::Panels(found, _))) => Some(found),
        _ => panels(&text, &options, true).ok().flatten(),
    }
}

/// What `input` holds, or why nothing in it can be imported.
pub fn find(input: &[u8], options: impl Into<Options>) -> Result<Found, ReadError> {
    let options = &options.into();
    if input.is_empty() {
        return Err(ReadError::Empty);
    }
    if input.len() > MAX_INPUT_BYTES {
        return Err(ReadError::TooLong);
    }
    match devicetree::in_binary(input, options) {
        Ok(Some(found)) => return Ok(found),
        // A tree may hold an EDID as a property.
        Err(why) if edid::in_binary(input).is_none() => return Err(why.into()),
        _ => {}
    }
    if let Some(found) = commands::in_binary(input)? {
        return Ok(Found::Commands(found));
    }
    let found = match edid::in_binary(input) {
        None => in_text(&from_bytes(input), options)?,
        Some(edid) => Some(Found::Edids(vec![edid])),
    };
    match found {
        Some(Found::Edids(all)) if all.len() > MAX_EDIDS => Err(ReadError::TooManyEdids),
        Some(found) => Ok(found),
        None => Err(refusal(input, options)),
    }
}

/// What each of a board's files holds. An overlay is applied to its base among them, and itself
/// gives `None`.
pub fn find_all(files: &[(&[u8], Options)]) -> Vec<Result<Option<Found>, ReadError>> {
    let each = files.iter().zip(devicetree::together(files));
    each.map(|((input, options), part)| match part {
        Part::Alone => find(input, options).map(Some),
        Part::Overlay => Ok(None),
        Part::Base(found) => Ok(Some((*found)?)),
    })
    .collect()
}
