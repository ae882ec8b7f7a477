//! `panel import`

use std::collections::HashSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use panel_compiler::__internal::files::write_whole;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};

use crate::args::Import;
use crate::batch::{self, Destination, Report};
use crate::console::{Failure, Outcome, Status, counted, print, tell, warning};
use crate::pdf;
use crate::report::review_page;
use panel_datasheet::is_pdf;
use panel_import::{Error, Imported, Settings, import, import_draft};

fn settings(args: &Import) -> Settings {
    Settings {
        repair: args.repair,
        size: args.size,
        force: args.force,
        edid_only: args.edid_only,
        panel: args.panel.clone(),
        ..Settings::default()
    }
}

/// The failure for the input called `name`.
fn refusal(name: &str, why: impl Display) -> Failure {
    Failure::wrong_input(&format!("{name}: {why}"))
}

/// A spec, or why there is none, for each panel in the file at `path`. It also writes the page of
/// `--review`.
fn specs(path: &Path, settings: &Settings, args: &Import) -> Outcome<Vec<Result<Imported, Error>>> {
    let name = batch::name(path);
    let bytes = batch::read_any(path)?;
    if !is_pdf(&bytes) {
        return match args.review {
            Some(_) => Err(Failure::trouble("--review needs a PDF")),
            None => import(
                &bytes,
                &Settings {
                    path: (!batch::is_stdin(path)).then(|| path.into()),
                    ..settings.clone()
                },
            )
            .map_err(|why| refusal(&name, why)),
        };
    }
    let (sheet, pages) = pdf::read(&bytes).map_err(|why| refusal(&name, why))?;
    let draft = panel_import::draft(&sheet);
    if let Some(review) = &args.review {
        let page = review_page(&name, &draft, &pages, |numbers| pdf::images(&bytes, numbers))
            .map_err(|why| refusal(&name, why))?;
        batch::write_result(Some(review), path, ".html", &page)?;
    }
    Ok(vec![import_draft(&draft, settings)])
}

/// Adds the blocks of each file to the spec at `path`. It is written once, if all of them came in.
fn add_to(path: &Path, files: &[PathBuf], args: &Import) -> Outcome {
    let mut spec = Source::new(&batch::name(path), &batch::read(path, MAX_SPEC_BYTES)?)?;
    for file in files {
        let name = batch::name(file);

        let settings = Settings { into: Some(spec.clone()), ..settings(args) };
        let found = specs(file, &settings, args)?;
        let [only] = <[_; 1]>::try_from(found).map_err(|all| {
            refusal(&name, format!("it holds {} {}s, and a spec has one", all.len(), noun(&all)))
        })?;
        let imported = only.map_err(|why| refusal(&name, why))?;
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

/// What a file holds several of.
fn noun(found: &[Result<Imported, Error>]) -> &'static str {
    if found.iter().flatten().any(|imported| imported.name.is_some()) { "panel" } else { "EDID" }
}

/// A panel's name as a part of a file's, which none of `taken` has.
fn file_part(name: &str, taken: &mut HashSet<String>) -> String {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let plain: String = words.join("-").to_ascii_lowercase().chars().take(80).collect();
    let part = if plain.is_empty() || taken.contains(&plain) {
        format!("{plain}_{}", taken.len() + 1)
    } else {
        plain
    };
    taken.insert(part.clone());
    part
}

/// Writes the specs of the file at `path`.
fn write_all(
    path: &Path,
    found: Vec<Result<Imported, Error>>,
    destination: &Destination,
    force: bool,
    report: &mut Report,
) -> Outcome<()> {
    let file = batch::name(path);
    let count = found.len();
    let noun = noun(&found);
    let choice = if noun == "panel" { ", or --panel for one" } else { "" };
    let advice = format!("pass `-o DIR/` for a file each{choice}");
    match destination {
        Destination::File(_) if count > 1 => {
            return Err(Failure::trouble(&format!("{file} holds {count} {noun}s: {advice}")));
        }
        Destination::Stdout if count > 1 => {
            report.stderr.push(warning(&format!("{file} holds {count} {noun}s; {advice}")));
        }
        _ => {}
    }
    let mut taken = HashSet::new();
    for (number, result) in (1..).zip(found) {
        let (name, ending) = match result.as_ref().map(|imported| imported.name.as_deref()) {
            _ if count == 1 => (file.clone(), ".panel".into()),
            Ok(Some(panel)) => {
                (format!("{file}, {panel}"), format!("-{}.panel", file_part(panel, &mut taken)))
            }
            _ => (format!("{file}, {noun} {number}"), format!("-{number}.panel")),
        };
        let written = result.map_err(|why| refusal(&name, why)).and_then(|imported| {
            if !report.stdout.is_empty() {
                report.stdout.extend(format!("\n# ---- {noun} {number} of {count} ----\n").bytes());
            }
            destination
                .put(path, &ending, imported.text.as_bytes(), force, &mut report.stdout)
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
        write_all(path, specs(path, &settings, args)?, &destination, args.force, report)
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
