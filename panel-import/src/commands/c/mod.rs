//! The lists in C, C++ and makers' plain text.
//!
//! A function is followed as the machine would run it, so a file's own helpers and players give
//! the meaning of its calls and tables. Only what the file lacks is read by its name or its looks.

mod branches;
mod builds;
pub(super) mod by_name;
mod calls;
mod candidates;
mod definitions;
mod expressions;
mod fbtft;
mod forks;
mod known_calls;
mod machine;
mod memory;
mod objects;
mod opcodes;
mod parameters;
mod pins;
mod plain;
mod program;
mod roles;
mod rows;
mod sends;
mod statements;
mod tables;
#[cfg(test)]
mod tests;
mod undecided;

use super::choose::choose;
use super::error::ListError;
use crate::Options;
use crate::c::tree::{Statement, StatementKind, Unit};
use crate::c::{Choice, Source};
use crate::findings::{FoundCommands, Place};
use program::Program;
use undecided::UndecidedMacros;

/// A warning for the first code outside functions that does not parse, and may hold commands.
fn unparsed(source: &Source) -> Option<String> {
    let hides_bytes = |statement: &&Statement| {
        let span = statement.span;
        matches!((&statement.kind, span.place), (StatementKind::Unreadable, Place::Line(_)))
            && source.text(span.start..span.end).contains("0x")
    };
    let span = source.unit.loose.iter().find(hides_bytes)?.span;
    Some(format!("{}: this does not parse as C: {}", span.place, source.quote(span)))
}

/// `TFT_eSPI` includes `X_Defines.h` before `X_Init.h`. The text with that header, if it is there.
fn with_tft_espi_header(text: &str, options: &Options) -> Option<String> {
    let path = options.path.as_ref()?;
    let header = format!("{}_Defines.h", path.file_name()?.to_str()?.strip_suffix("_Init.h")?);
    let (first, rest) = text.split_once('\n')?;
    // The directive takes the place of a line without code, so that the others keep their numbers.
    let is_free = first.trim().is_empty() || first.trim_start().starts_with("//");
    (is_free && path.with_file_name(&header).is_file())
        .then(|| format!("#include \"{header}\"\n{rest}"))
}

/// The lists in `text`, if it is C and has any.
pub(super) fn read(text: &str, options: &Options) -> Result<Option<FoundCommands>, ListError> {
    let with_header = with_tft_espi_header(text, options);
    let text = with_header.as_deref().unwrap_or(text);
    if !text.contains('{') && !plain::may_be_list(text) {
        return Ok(None);
    }
    let plain = plain::as_c(text);
    let code = plain.as_ref().map_or(text, |plain| &plain.text);
    let Some(mut source) = Source::read(code, options)? else { return Ok(None) };
    if let Some(code) = definitions::as_tables(code, &source) {
        let Some(with_tables) = Source::read(&code, options)? else { return Ok(None) };
        source = with_tables;
    }
    let lines: Vec<&str> = code.lines().collect();
    let libraries = tables::libraries_in(code);
    let wanted = options.list.as_deref();
    let mut budget = machine::MOST_STEPS;
    let macros = UndecidedMacros::new(&source);
    let mut find = |unit: &Unit, choice: &Choice| {
        let undecided = |name: &str| macros.value(name, choice);
        let program = Program::new(&source, unit, &lines, libraries.clone(), &undecided);
        let found = candidates::find(&program, wanted, &mut budget);
        if budget == 0 { Err(ListError::TooMuchCode) } else { Ok(found) }
    };
    let first = find(&source.unit, &source.choice)?;
    let all = builds::with_others(&source, &macros, first, &mut find)?;
    let mut found = choose(all, wanted)?;
    if let Some(found) = &mut found {
        found.warnings.extend(plain.iter().flat_map(|plain| plain.warnings.clone()));
        found.warnings.extend(unparsed(&source));
        let problems = source.preprocessed.problems.iter();
        found.warnings.extend(
            problems.take(8).map(|problem| format!("{}: {}", problem.place, problem.value)),
        );
    }
    Ok(found)
}
