//! `panel import`

use std::collections::HashSet;
use std::fmt::Display;
use std::path::{Path, PathBuf, is_separator};

use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};

use crate::args::Import;
use crate::batch::{self, Destination, Report};
use crate::console::{Failure, Outcome, Status, counted, print, tell, warning};
use crate::guard::{Edited, Guard};
use crate::paged;
use crate::report::review_page;
use panel_import::{Error, Imported, Settings, import, import_draft};

fn settings(args: &Import) -> Outcome<Settings> {
    Ok(Settings {
        chip: args.chip.as_deref().map(crate::chips::row_value).transpose()?,
        repair: args.repair,
        size: args.size,
        force: args.force,
        edid_only: args.edid_only,
        panel: args.panel.clone(),
        options: args.build.options(),
        ..Settings::default()
    })
}

/// The failure for the input called `name`.
fn refusal(name: &str, why: impl Display) -> Failure {
    Failure::wrong_input(&format!("{name}: {why}"))
}

/// What one file gives.
struct Results {
    /// A spec, or why there is none, for each panel.
    specs: Vec<Result<Imported, Error>>,
    /// The page of `--review`.
    review: Option<String>,
}

fn import_file(path: &Path, settings: &Settings, args: &Import) -> Outcome<Results> {
    let name = batch::name(path);
    let bytes = batch::read_any(path)?;
    if !paged::is_paged(&bytes) {
        if args.review.is_some() {
            return Err(Failure::trouble("--review needs a PDF"));
        }
        let path = (!batch::is_stdin(path)).then(|| path.into());
        let specs = import(&bytes, &Settings { path, ..settings.clone() });
        return Ok(Results { specs: specs.map_err(|why| refusal(&name, why))?, review: None });
    }
    let (sheet, pages) = paged::read(&name, &bytes, args.ocr)?;
    let draft = panel_import::draft(&sheet);
    let mut review = None;
    if args.review.is_some() {
        let page = review_page(&name, &draft, &pages, |numbers| paged::images(&bytes, numbers));
        review = Some(page.map_err(|why| refusal(&name, why))?);
    }
    Ok(Results { specs: vec![import_draft(&draft, settings)], review })
}

/// Writes the review of the PDF at `path`. It comes last, so that a run that fails changes nothing,
/// and it never takes the place of one of the run's `specs`.
fn write_review(path: &Path, page: Option<&str>, specs: &[PathBuf], args: &Import) -> Outcome<()> {
    let Some(page) = page else { return Ok(()) };
    let guard = Guard::new(specs.iter().map(PathBuf::as_path).chain([path]), args.force);
    batch::write_result(args.review.as_deref(), &guard, path, ".html", page)
}

/// Adds the rows of each file to the spec at `path`. It is written once, if all of them came in.
fn add_to(path: &Path, files: &[PathBuf], args: &Import) -> Outcome {
    let bytes = batch::read(path, MAX_SPEC_BYTES)?;
    let mut spec = Source::new(&batch::name(path), &bytes)?;
    let edited = Edited::new(path, &bytes, false)?;
    let mut warnings = Vec::new();
    let mut reviews = Vec::new();
    for file in files {
        let name = batch::name(file);
        let settings = Settings { into: Some(spec.clone()), ..settings(args)? };
        let Results { specs, review } = import_file(file, &settings, args)?;
        let [only] = <[_; 1]>::try_from(specs).map_err(|all| {
            refusal(&name, format!("it holds {} {}s, and a spec has one", all.len(), noun(&all)))
        })?;
        let imported = only.map_err(|why| refusal(&name, why))?;
        warnings.extend(imported.warnings.iter().map(|text| warning(&format!("{name}: {text}"))));
        reviews.push((file, review));
        spec.text = imported.text;
    }
    if bytes.windows(2).any(|pair| pair == b"\r\n") {
        spec.text = spec.text.replace('\n', "\r\n");
    }
    let mut stdout = Vec::new();
    edited.save(&spec.text, &mut stdout)?;
    for text in &warnings {
        tell(text);
    }
    print(stdout)?;
    for (file, page) in reviews {
        write_review(file, page.as_deref(), &[path.into()], args)?;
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
    guard: &Guard,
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
                .put(path, &ending, imported.text.as_bytes(), guard, &mut report.stdout)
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
    let guard = Guard::new(files.iter().chain(&args.into), args.force);
    if let Some(review) = args.review.as_deref().filter(|path| !batch::is_stdin(path)) {
        if args.output.as_deref() == Some(review)
            && !review.to_string_lossy().ends_with(is_separator)
            && !review.is_dir()
        {
            return Err(Failure::trouble("--review and -o name the same file"));
        }
        guard.check(review)?;
    }
    if let Some(spec) = &args.into {
        return add_to(spec, &files, args);
    }
    let destination = Destination::new(args.output.as_deref())?;
    if files.len() > 1 && !destination.is_directory() {
        return Err(Failure::trouble("several files need a directory to write to: pass `-o DIR/`"));
    }
    destination.claim_in_order(&files, ".panel");
    let settings = settings(args)?;
    let guard = guard.keeping_every_file();
    let totals = batch::run(&files, |path, report| {
        let Results { specs, review } = import_file(path, &settings, args)?;
        write_all(path, specs, &destination, &guard, report)?;
        if review.is_some() && report.status == Status::Fine {
            write_review(path, review.as_deref(), &destination.files(), args)?;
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
