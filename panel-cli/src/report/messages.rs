//! A spec's findings as JSON, an object a line.

use panel_compiler::__internal::checks::Diagnostic;
use panel_compiler::__internal::output::json_fields;
use panel_compiler::__internal::source::Source;
use serde::Serialize;

/// Lines and columns count characters, from 1.
#[derive(Serialize)]
struct Span<'a> {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    label: &'a str,
}

#[derive(Serialize)]
struct Finding<'a> {
    file: &'a str,
    level: &'static str,
    check: &'static str,
    message: &'a str,
    spans: Vec<Span<'a>>,
    help: &'a [String],
    erratum: Option<String>,
}

pub(crate) fn messages_json<'a>(
    findings: impl Iterator<Item = (&'a Source, &'a Diagnostic)>,
) -> String {
    let messages = findings.map(|(source, finding)| {
        let spans = finding.labels.iter().map(|(span, label)| {
            let (line, column) = source.position(span.start);
            let (end_line, end_column) = source.position(span.end);
            Span { line, column, end_line, end_column, label }
        });
        json_fields::line(&Finding {
            file: &source.name,
            level: match (finding.is_note(), finding.is_warning) {
                (true, _) => "note",
                (false, true) => "warning",
                (false, false) => "error",
            },
            check: finding.check.name(),
            message: &finding.message,
            spans: spans.collect(),
            help: &finding.help,
            erratum: finding.erratum(),
        })
    });
    messages.collect()
}
