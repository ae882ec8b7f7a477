//! `panel check`

use std::path::PathBuf;

use panel_compiler::__internal::{Diagnostic, MAX_SPEC_BYTES, Source, json_text};
use panel_compiler::Spec;
use serde_json::{Value, json};

use crate::args::MessageFormat;
use crate::batch;
use crate::console::{Outcome, Status, counted, tell};

fn as_json(source: &Source, lines: &[usize], diagnostic: &Diagnostic) -> Value {
    let position = |offset: usize| {
        let line = lines.partition_point(|&start| start <= offset);
        (line, source.text[lines[line - 1]..offset].chars().count() + 1)
    };
    let spans = diagnostic.labels.iter().map(|(span, label)| {
        let ((line, column), (end_line, end_column)) = (position(span.start), position(span.end));
        json!({ "line": line, "column": column, "end_line": end_line, "end_column": end_column, "label": label })
    });
    json!({
        "file": source.name,
        "check": diagnostic.check.name(),
        "message": diagnostic.message,
        "spans": spans.collect::<Value>(),
        "help": diagnostic.help,
        "erratum": diagnostic.erratum(),
    })
}

pub(super) fn run(specs: &[PathBuf], format: MessageFormat) -> Outcome {
    let files = batch::expand(specs, Some("panel"))?;
    let totals = batch::run(&files, |path, report| {
        let Err(error) = Spec::compile(&batch::name(path), &batch::read(path, MAX_SPEC_BYTES)?)
        else {
            return Ok(());
        };
        if format == MessageFormat::Human {
            return Err(error.into());
        }
        let mut lines = Vec::new();
        for (source, diagnostic) in error.diagnostics() {
            if lines.is_empty() {
                lines = [0]
                    .into_iter()
                    .chain(source.text.match_indices('\n').map(|(at, _)| at + 1))
                    .collect();
            }
            report.stdout.extend(
                (json_text(&as_json(source, &lines, diagnostic).to_string()) + "\n").bytes(),
            );
        }
        report.status = Status::WrongInput;
        Ok(())
    })?;
    if format == MessageFormat::Human {
        tell(&format!("checked {}: {} failed", counted(files.len(), "spec"), totals.failed));
    }
    Ok(totals.status)
}
