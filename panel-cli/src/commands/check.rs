//! `panel check`

use std::fmt::Display;
use std::path::{Path, PathBuf};

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::chip;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};
use panel_compiler::__internal::text::printable;
use panel_compiler::Spec;
use panel_datasheet::page::Page;
use panel_datasheet::{PrintedRow, Sheet};
use panel_verify::proofread::{self, Mark, Proof};

use crate::args::MessageFormat;
use crate::batch::{self, Report};
use crate::console::{Failure, Outcome, Status, counted, rendered, tell};
use crate::guard::Guard;
use crate::paged;
use crate::report::{messages_json, proof_page};

/// The file of `--datasheet`.
struct Datasheet<'a> {
    path: &'a Path,
    bytes: Vec<u8>,
    sheet: Sheet,
    /// It is empty for a text.
    pages: Vec<Page>,
}

fn refusal(path: &Path, why: impl Display) -> Failure {
    Failure::wrong_input(&format!("{}: {why}", batch::name(path)))
}

impl<'a> Datasheet<'a> {
    fn read(path: &'a Path, ocr: bool) -> Outcome<Self> {
        let bytes = batch::read_any(path)?;
        let (sheet, pages) = if paged::is_paged(&bytes) {
            paged::read(&batch::name(path), &bytes, ocr)?
        } else {
            let why = "this is no panel's datasheet, as a PDF or as text";
            (panel_import::datasheet_text(&bytes).ok_or_else(|| refusal(path, why))?, Vec::new())
        };
        Ok(Self { path, bytes, sheet, pages })
    }

    /// Writes the review of the spec at `spec` to `output`.
    fn review(&self, spec: &Path, source: &Source, proof: &Proof, output: &Path) -> Outcome<()> {
        let guard = Guard::new([spec, self.path], false);
        let images = |numbers: &[usize]| paged::images(&self.bytes, numbers);
        let page = proof_page(source, proof, (&self.sheet, &self.pages), images);
        let page = page.map_err(|why| refusal(self.path, why))?;
        batch::write_result(Some(output), &guard, spec, ".html", &page)
    }
}

/// The numbers of the pages or lines that `rows` stand on, as words.
fn places(rows: &[&PrintedRow]) -> String {
    let mut places: Vec<String> = rows.iter().map(|row| row.origin.place.to_string()).collect();
    places.dedup();
    places.join(", ")
}

/// The counts of a proof, and what is left for a person to look at.
fn summary(name: &str, proof: &Proof, sheet: &Sheet) -> String {
    let agreeing = proof.count(proofread::Outcome::Agrees);
    let mut lines = vec![format!(
        "{name}: {} {} with the datasheet, {} differ, {} accepted by errata, {} not compared",
        counted(agreeing, "figure"),
        if agreeing == 1 { "agrees" } else { "agree" },
        proof.count(proofread::Outcome::Differs),
        proof.count(proofread::Outcome::Accepted),
        proof.not_compared.len()
    )];
    lines.push(format!("Not compared: {}.", proof.not_compared.join(", ")));
    let lacking: Vec<&Mark> =
        proof.marks.iter().filter(|mark| mark.outcome == proofread::Outcome::Lacking).collect();
    let of_one_page = |marks: &[&Mark]| {
        let names: Vec<&str> = marks.iter().map(|mark| mark.remark.as_str()).collect();
        format!("{} ({})", names.join(", "), marks[0].origin.place)
    };
    if !lacking.is_empty() {
        let pages = lacking.chunk_by(|a, b| a.origin.place == b.origin.place).map(of_one_page);
        let rows = pages.collect::<Vec<_>>().join("; ");
        lines.push(format!("The datasheet has, and the spec lacks: {rows}."));
    }
    let mut unread = sheet.unread();
    unread.retain(|row| row.matters());
    if !unread.is_empty() {
        let count = counted(unread.len(), "row");
        lines.push(format!("Not read from the datasheet: {count} ({}).", places(&unread)));
    }
    lines.iter().map(|line| printable(line)).collect::<Vec<_>>().join("\n")
}

/// Compares whatever could be read of the spec, so that a draft is compared too.
fn against_sheet(
    source: &Source,
    sheet: &Sheet,
    format: MessageFormat,
    report: &mut Report,
) -> Option<Proof> {
    let proof = proofread::compare(&analyse(source).0?, sheet);
    let findings = proof.findings.iter().map(|found| (source, found));
    match format {
        MessageFormat::Human => report.stderr.extend(rendered(findings)),
        MessageFormat::Json => report.stdout.extend(messages_json(findings).bytes()),
    }
    if !proof.passes() {
        report.status = Status::WrongInput;
    }
    Some(proof)
}

pub(super) fn run(
    specs: &[PathBuf],
    datasheet: Option<&Path>,
    review: Option<&Path>,
    ocr: bool,
    format: MessageFormat,
) -> Outcome {
    let files = batch::expand(specs, Some("panel"))?;
    let datasheet = datasheet.map(|path| Datasheet::read(path, ocr)).transpose()?;
    let has_pages = datasheet.as_ref().is_some_and(|datasheet| !datasheet.pages.is_empty());
    if review.is_some() && !(has_pages && files.len() == 1) {
        return Err(Failure::trouble("--review goes with one spec and a PDF"));
    }
    let summaries = std::sync::Mutex::new(Vec::new());
    let totals = batch::run(&files, |path, report| {
        let name = batch::name(path);
        let bytes = batch::read(path, MAX_SPEC_BYTES)?;
        if let (Some(datasheet), Ok(source)) = (&datasheet, Source::new(&name, &bytes)) {
            let sheet = &datasheet.sheet;
            let proof = against_sheet(&source, sheet, format, report);
            if let (Some(output), Some(proof)) = (review, &proof) {
                datasheet.review(path, &source, proof, output)?;
            }
            let summary = proof.map(|proof| summary(&name, &proof, sheet));
            summaries.lock().unwrap_or_else(std::sync::PoisonError::into_inner).extend(summary);
        }
        if let Some(source) = Source::new(&name, &bytes).ok().filter(chip::is_chip_file) {
            return crate::chips::check(&source, format, report);
        }
        match (Spec::compile(&name, &bytes), format) {
            (Ok(spec), MessageFormat::Human) => {
                report.notes = spec.diagnostics().filter(|(_, found)| found.is_note()).count();
                report.stderr.extend(rendered(spec.diagnostics()));
            }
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
