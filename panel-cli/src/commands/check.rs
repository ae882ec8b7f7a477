//! `panel check`

use std::fmt::Display;
use std::path::{Path, PathBuf};

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};
use panel_compiler::__internal::text::printable;
use panel_compiler::Spec;
use panel_datasheet::{Sheet, is_pdf};
use panel_verify::proofread;

use crate::args::MessageFormat;
use crate::batch::{self, Report};
use crate::console::{Failure, Outcome, Status, counted, rendered, tell};
use crate::pdf;
use crate::report::messages_json;

fn read_sheet(path: &Path) -> Outcome<Sheet> {
    let bytes = batch::read_any(path)?;
    let refusal =
        |why: &dyn Display| Failure::wrong_input(&format!("{}: {why}", batch::name(path)));
    if is_pdf(&bytes) {
        pdf::read(&bytes).map(|(sheet, _)| sheet).map_err(|why| refusal(&why))
    } else {
        panel_import::datasheet_text(&bytes)
            .ok_or_else(|| refusal(&"this is no panel's datasheet, as a PDF or as text"))
    }
}

/// Compares whatever could be read of the spec, so that a draft is compared too.
/// Returns the summary.
fn against_sheet(
    source: &Source,
    sheet: &Sheet,
    format: MessageFormat,
    report: &mut Report,
) -> Option<String> {
    let proof = proofread::compare(&analyse(source).0?, sheet);
    let findings = proof.findings.iter().map(|found| (source, found));
    match format {
        MessageFormat::Human => report.stderr.extend(rendered(findings)),
        MessageFormat::Json => report.stdout.extend(messages_json(findings).bytes()),
    }
    if !proof.findings.is_empty() || proof.same == 0 {
        report.status = Status::WrongInput;
    }
    let counts = format!(
        "{} agree with the datasheet, {} differ, {} accepted by errata, {} not compared",
        counted(proof.same, "figure"),
        proof.findings.len(),
        proof.accepted,
        proof.not_compared.len()
    );
    let rows = proof
        .not_compared
        .iter()
        .map(String::as_str)
        .chain(["power events", "pins", "modes", "the EDID", "text"])
        .collect::<Vec<_>>()
        .join(", ");
    Some(
        printable(&format!("{}: {counts}", source.name))
            + "\n"
            + &printable(&format!("Not compared: {rows}.")),
    )
}

pub(super) fn run(specs: &[PathBuf], datasheet: Option<&Path>, format: MessageFormat) -> Outcome {
    let files = batch::expand(specs, Some("panel"))?;
    let sheet = datasheet.map(read_sheet).transpose()?;
    let summaries = std::sync::Mutex::new(Vec::new());
    let totals = batch::run(&files, |path, report| {
        let name = batch::name(path);
        let bytes = batch::read(path, MAX_SPEC_BYTES)?;
        if let (Some(sheet), Ok(source)) = (&sheet, Source::new(&name, &bytes)) {
            let summary = against_sheet(&source, sheet, format, report);
            summaries.lock().unwrap_or_else(std::sync::PoisonError::into_inner).extend(summary);
        }
        match (Spec::compile(&name, &bytes), format) {
            (Ok(spec), MessageFormat::Human) => report.stderr.extend(rendered(spec.diagnostics())),
            (Ok(spec), MessageFormat::Json) => {
                report.stdout.extend(messages_json(spec.diagnostics()).bytes());
            }
            (Err(error), MessageFormat::Human) => return Err(error.into()),
            (Err(error), MessageFormat::Json) => {
                report.stdout.extend(messages_json(error.diagnostics()).bytes());
                report.status = Status::WrongInput;
            }
        }
        Ok(())
    })?;
    let mut summaries = summaries.into_inner().unwrap_or_default();
    summaries.sort();
    for summary in &summaries {
        tell(summary);
    }
    if format == MessageFormat::Human {
        let warned = if totals.warned > 0 {
            format!(", {} with warnings", totals.warned)
        } else {
            String::new()
        };
        tell(&format!(
            "checked {}: {} failed{warned}",
            counted(files.len(), "spec"),
            totals.failed
        ));
    }
    Ok(totals.status)
}
