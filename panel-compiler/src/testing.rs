//! Small specs for the checks' tests.

use crate::Spec;
use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// 800 x 480 in a frame of 1056 x 525, which at 33.264 MHz is exactly 60 Hz.
pub(crate) const MODE: &str = "mode native {\nclock 33.264 MHz\nhorizontal 800 front 210 sync 20 \
    back 26\nvertical 480 front 22 sync 10 back 13\n}\n";

/// Describes each error of a spec made of a model row and `rows`, where `;` ends a line.
fn each_error(rows: &str, describe: fn(&Source, &Diagnostic) -> String) -> Vec<String> {
    let text = format!("format 3\nmodel \"Test 123\"\n{}\n", rows.replace(';', "\n"));
    let Err(error) = Spec::compile("test.panel", text.as_bytes()) else { return Vec::new() };
    error.diagnostics().map(|(source, found)| describe(source, found)).collect()
}

/// Each error's erratum if it takes one, and otherwise its check and message.
pub(crate) fn bare(rows: &str) -> Vec<String> {
    each_error(rows, |_, found| {
        found.erratum().unwrap_or_else(|| format!("{}: {}", found.check.name(), found.message))
    })
}

/// Each error's message and the rows that it underlines, with [`MODE`] added to the spec.
pub(crate) fn underlined(rows: &str) -> Vec<String> {
    each_error(&format!("{MODE}{rows}"), |source, found| {
        let rows = found.labels.iter().map(|(span, _)| source.slice(*span));
        [found.message.as_str()].into_iter().chain(rows).collect::<Vec<_>>().join(" | ")
    })
}

/// [`bare`] with [`MODE`] added.
pub(crate) fn findings(rows: &str) -> Vec<String> {
    bare(&format!("{MODE}{rows}"))
}

pub(crate) const NONE: [&str; 0] = [];
