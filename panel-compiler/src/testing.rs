//! Small specs for the checks' tests.

use crate::diagnostic::Diagnostic;
use crate::model::{Model, NEWEST_FORMAT};
use crate::source::Source;
use crate::spec::analyse;

/// 800 x 480 in a frame of 1056 x 525, which at 33.264 MHz is exactly 60 Hz.
pub(crate) const MODE: &str = "mode native {\nclock 33.264 MHz\nhorizontal 800 front 210 sync 20 \
    back 26\nvertical 480 front 22 sync 10 back 13\n}\n";

/// A spec made of a model row and `rows`, where `;` ends a line.
fn source(format: u32, rows: &str) -> Source {
    let text = format!("format {format}\nmodel \"Test 123\"\n{}\n", rows.replace(';', "\n"));
    Source { name: "test.panel".into(), text }
}

fn analysed(format: u32, rows: &str) -> (Source, Vec<Diagnostic>) {
    let source = source(format, rows);
    let found = analyse(&source).1;
    (source, found)
}

fn each_error(
    format: u32,
    rows: &str,
    describe: fn(&Source, &Diagnostic) -> String,
) -> Vec<String> {
    let (source, found) = analysed(format, rows);
    found.iter().filter(|found| !found.is_warning).map(|found| describe(&source, found)).collect()
}

/// Each error's erratum if it takes one, and otherwise its check and message.
pub(crate) fn in_format(format: u32, rows: &str) -> Vec<String> {
    each_error(format, rows, |_, found| {
        found.erratum().unwrap_or_else(|| format!("{}: {}", found.check.name(), found.message))
    })
}

/// [`in_format`] for the newest one.
pub(crate) fn bare(rows: &str) -> Vec<String> {
    in_format(NEWEST_FORMAT, rows)
}

/// The model of a spec that has no error.
pub(crate) fn model(rows: &str) -> Model {
    let (model, found) = analyse(&source(NEWEST_FORMAT, rows));
    assert!(found.iter().all(|found| found.is_warning), "{found:?}");
    model.unwrap()
}

/// The ways out that each error offers, with [`MODE`] added to the spec.
pub(crate) fn helps(rows: &str) -> Vec<String> {
    each_error(NEWEST_FORMAT, &format!("{MODE}{rows}"), |_, found| found.help.join(" | "))
}

/// The message of each note, with [`MODE`] added to the spec.
pub(crate) fn notes(rows: &str) -> Vec<String> {
    let found = analysed(NEWEST_FORMAT, &format!("{MODE}{rows}")).1;
    found.into_iter().filter(Diagnostic::is_note).map(|found| found.message).collect()
}

/// Each error's message and the rows that it underlines, with [`MODE`] added to the spec.
pub(crate) fn underlined(rows: &str) -> Vec<String> {
    each_error(NEWEST_FORMAT, &format!("{MODE}{rows}"), |source, found| {
        let rows = found.labels.iter().map(|(span, _)| source.slice(*span));
        [found.message.as_str()].into_iter().chain(rows).collect::<Vec<_>>().join(" | ")
    })
}

/// [`bare`] with [`MODE`] added.
pub(crate) fn findings(rows: &str) -> Vec<String> {
    bare(&format!("{MODE}{rows}"))
}

pub(crate) const NONE: [&str; 0] = [];
