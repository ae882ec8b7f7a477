//! `panel import`

use std::path::{Path, PathBuf};

use panel_compiler::__internal::files::write_whole;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};

use crate::args::Import;
use crate::batch::{self, Destination};
use crate::console::{Failure, Outcome, Status, counted, print, tell, warning};
use crate::pdf;
use crate::report::review_page;
use panel_import::datasheet::{Draft, is_pdf};
use panel_import::{Imported, Settings, import, import_draft};

fn settings(args: &Import) -> Settings {
    Settings {
        repair: args.repair,
        size: args.size,
        force: args.force,
        edid_only: args.edid_only,
        into: None,
    }
}

/// A spec, or why there is none, for each panel in the file at `path`. It also writes the page of `--review`.
fn specs(
    path: &Path,
    settings: &Settings,
    args: &Import,
) -> Outcome<Vec<Result<Imported, String>>> {
    let refuse = |why: String| Failure::wrong_input(&format!("{}: {why}", batch::name(path)));
    let bytes = batch::read_any(path)?;
    if !is_pdf(&bytes) {
        return match args.review {
            Some(_) => Err(Failure::trouble("--review needs a PDF")),
            None => import(&bytes, settings).map_err(refuse),
        };
    }
    let (sheet, pages) = pdf::read(&bytes).map_err(refuse)?;
    let draft = Draft::new(&sheet);
    if let Some(review) = &args.review {
        let page =
            review_page(&batch::name(path), &draft, &pages, |numbers| pdf::images(&bytes, numbers))
                .map_err(refuse)?;
        batch::write_result(Some(review), path, ".html", &page)?;
    }
    Ok(vec![import_draft(&draft, settings)])
}

/// Adds the blocks of each file to the spec at `path`. It is written once, if all of them came in.
fn add_to(path: &Path, files: &[PathBuf], args: &Import) -> Outcome {
    let mut spec = Source::new(&batch::name(path), &batch::read(path, MAX_SPEC_BYTES)?)?;
    for file in files {
        let name = batch::name(file);
        let refuse = |why: String| Failure::wrong_input(&format!("{name}: {why}"));
        let settings = Settings { into: Some(spec.clone()), ..settings(args) };
        let found = specs(file, &settings, args)?;
        let [only] = <[_; 1]>::try_from(found)
            .map_err(|all| refuse(format!("it holds {} EDIDs, and a spec has one", all.len())))?;
        let imported = only.map_err(refuse)?;
        for text in &imported.warnings {
            tell(&warning(&format!("{name}: {text}")));
        }
        spec.text = imported.text;
    }
    if batch::is_stdin(path) {
        print(&spec.text)?;
    } else {
        write_whole(path, spec.text.as_bytes(), true)?;
    }
    Ok(Status::Fine)
}

pub(super) fn run(args: &Import) -> Outcome {
    let files = batch::expand(&args.files, None)?;
    if args.review.is_some() && files.len() > 1 {
        return Err(Failure::trouble("--review goes with one PDF"));
    }
    if let Some(spec) = &args.into {
        return add_to(spec, &files, args);
    }
    let destination = Destination::new(args.output.as_deref())?;
    if files.len() > 1 && !destination.is_directory() {
        return Err(Failure::trouble("several files need a directory to write to: pass `-o DIR/`"));
    }
    destination.claim_in_order(&files, ".panel");
    let settings = settings(args);
    let totals = batch::run(&files, |path, report| {
        let name = batch::name(path);
        let found = specs(path, &settings, args)?;
        let count = found.len();
        match destination {
            Destination::File(_) if count > 1 => {
                return Err(Failure::trouble(&format!(
                    "{name} holds {count} EDIDs: pass `-o DIR/` for a file each"
                )));
            }
            Destination::Stdout if count > 1 => report.stderr.push(warning(&format!(
                "{name} holds {count} EDIDs; pass `-o DIR/` for a file each"
            ))),
            _ => {}
        }
        for (number, result) in (1..).zip(found) {
            let (name, ending) = if count == 1 {
                (name.clone(), ".panel".into())
            } else {
                (format!("{name}, EDID {number}"), format!("-{number}.panel"))
            };
            let written = result
                .map_err(|why| Failure::wrong_input(&format!("{name}: {why}")))
                .and_then(|imported| {
                    if !report.stdout.is_empty() {
                        report
                            .stdout
                            .extend(format!("\n# ---- EDID {number} of {count} ----\n").bytes());
                    }
                    destination
                        .put(
                            path,
                            &ending,
                            imported.text.as_bytes(),
                            args.force,
                            &mut report.stdout,
                        )
                        .map(|()| imported.warnings)
                });
            match written {
                Ok(warnings) => {
                    report.made += 1;
                    report
                        .stderr
                        .extend(warnings.iter().map(|text| warning(&format!("{name}: {text}"))));
                }
                Err(failure) => {
                    report.status = report.status.max(failure.status);
                    report.stderr.push(failure.text);
                }
            }
        }
        Ok(())
    })?;
    if destination.is_directory() && (files.len() > 1 || totals.status == Status::Fine) {
        let specs = counted(totals.made, "spec");
        let inputs = counted(files.len(), "file");
        tell(&format!(
            "imported {specs} from {inputs}: {} with warnings, {} refused",
            totals.warned, totals.failed
        ));
    }
    Ok(totals.status)
}
