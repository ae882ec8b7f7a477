//! The chip that an argument names: a built-in one, or a `.chip` file.

use std::path::Path;

use panel_compiler::__internal::chip::{self, Chip};
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};
use panel_compiler::__internal::text::{quoted, suggest};

use crate::args::MessageFormat;
use crate::batch::{self, Report};
use crate::console::{Failure, Outcome, Status, rendered};
use crate::report::messages_json;

/// Reads the text of a chip's file, and reports all that is wrong with it.
fn compile(source: &Source) -> Outcome<Chip> {
    chip::read(source).map_err(|found| Failure {
        status: Status::WrongInput,
        text: rendered(found.iter().map(|found| (source, found))).collect::<Vec<_>>().join("\n"),
    })
}

/// `panel check` of a chip's file.
pub(crate) fn check(source: &Source, format: MessageFormat, report: &mut Report) -> Outcome<()> {
    if format == MessageFormat::Human {
        return compile(source).map(drop);
    }
    if let Err(found) = chip::read(source) {
        report.stdout.extend(messages_json(found.iter().map(|found| (source, found))).bytes());
        report.status = Status::WrongInput;
    }
    Ok(())
}

fn is_file_name(argument: &Path) -> bool {
    argument.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("chip"))
}

/// The chip that `argument` names, or `None` if it names something else, such as a spec.
pub(crate) fn named(argument: &Path) -> Outcome<Option<Chip>> {
    if is_file_name(argument) {
        let bytes = batch::read(argument, MAX_SPEC_BYTES)?;
        return compile(&Source::new(&batch::name(argument), &bytes)?).map(Some);
    }
    let is_bare = |name: &&str| name.chars().all(|c| c.is_ascii_alphanumeric());
    let is_there = argument.exists() && !argument.is_dir();
    let Some(name) = argument.to_str().filter(is_bare).filter(|_| !is_there) else {
        return Ok(None);
    };
    match chip::find(name) {
        Some((_, chip)) => Ok(Some(chip)),
        None if argument.exists() => Ok(None),
        None => Err(unknown(&format!("cannot read {name}: it is no file, and"), name)),
    }
}

fn unknown(subject: &str, name: &str) -> Failure {
    Failure::trouble(&format!(
        "{subject} no built-in chip; {}",
        suggest(name, &chip::built_in_names())
    ))
}

/// What follows `chip` in a spec that is to have the chip `argument`.
pub(crate) fn row_value(argument: &Path) -> Outcome<String> {
    let text = argument.to_string_lossy();
    if is_file_name(argument) {
        named(argument)?;
        return Ok(quoted(text.as_bytes()));
    }
    let found = chip::find(&text).map(|(name, _)| name.to_owned());
    found.ok_or_else(|| unknown(&format!("`{text}` is"), &text))
}
