//! Running one job over many files: finding them, reading them and placing the results.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, io};

use indicatif::ProgressBar;
use panel_compiler::__internal::files::list_files;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, read_limited};
use panel_compiler::__internal::text::printable;
use panel_compiler::Spec;
use panel_datasheet::MAX_PDF_BYTES;
use panel_import::findings::MAX_INPUT_BYTES;
use rayon::prelude::*;

use crate::console::{Failure, Outcome, Status, print, tell, warning};
use crate::guard::Guard;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) { "stdin".into() } else { printable(&path.to_string_lossy()) }
}

pub(crate) fn unreadable(path: &Path, cause: &io::Error) -> Failure {
    Failure::trouble(&format!("cannot read {}: {cause}", name(path)))
}

/// The input's bytes, up to one more than `limit`.
pub(crate) fn read(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    let bytes = if is_stdin(path) {
        read_limited(io::stdin(), limit)
    } else {
        fs::File::open(path).and_then(|file| read_limited(file, limit))
    };
    bytes.map_err(|cause| unreadable(path, &cause))
}

pub(crate) fn compile_spec(path: &Path) -> Outcome<Spec> {
    Ok(Spec::compile(&name(path), &read(path, MAX_SPEC_BYTES)?)?)
}

/// Compiles the spec of a command that runs once, and shows its warnings.
pub(crate) fn open_spec(path: &Path) -> Outcome<Spec> {
    let spec = compile_spec(path)?;
    for text in spec.warnings() {
        tell(&warning(&text));
    }
    Ok(spec)
}

/// `paths` with each directory replaced by its files.
pub(crate) fn expand(paths: &[PathBuf], extension: Option<&str>) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if is_stdin(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let inside = list_files(path, extension)?;
        if inside.is_empty() {
            let kind = extension.map(|extension| format!(".{extension} ")).unwrap_or_default();
            return Err(Failure::trouble(&format!("{} has no {kind}files", name(path))));
        }
        files.extend(inside);
    }
    Ok(files)
}

/// Where results go.
pub(crate) enum Destination {
    Stdout,
    File(PathBuf),
    /// With the input that has claimed each name in it.
    Directory(PathBuf, Mutex<HashMap<OsString, PathBuf>>),
}

impl Destination {
    pub(crate) fn new(output: Option<&Path>) -> Outcome<Self> {
        let Some(path) = output.filter(|path| !is_stdin(path)) else { return Ok(Self::Stdout) };
        if !path.is_dir() && !path.to_string_lossy().ends_with(std::path::is_separator) {
            return Ok(Self::File(path.to_owned()));
        }
        fs::create_dir_all(path)
            .map_err(|cause| Failure::trouble(&format!("cannot create {}: {cause}", name(path))))?;
        Ok(Self::Directory(path.to_owned(), Mutex::default()))
    }

    pub(crate) fn is_directory(&self) -> bool {
        matches!(self, Self::Directory(..))
    }

    /// The file for a result of `input`, which no other input may then have. `ending` follows the
    /// stem.
    fn claim(&self, input: &Path, ending: &str) -> Outcome<Option<PathBuf>> {
        let (directory, claims) = match self {
            Self::Stdout => return Ok(None),
            Self::File(path) => return Ok(Some(path.clone())),
            Self::Directory(directory, claims) => (directory, claims),
        };
        // Every connector's file in sysfs is called `edid`, so its directory names it.
        let connector = input
            .parent()
            .and_then(Path::file_name)
            .filter(|_| input.file_name() == Some("edid".as_ref()));
        let mut file: OsString = connector
            .or(input.file_stem())
            .filter(|_| !is_stdin(input))
            .unwrap_or("stdin".as_ref())
            .into();
        file.push(ending);
        let path = directory.join(&file);
        let mut claims = claims.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        match claims.entry(file).or_insert_with(|| input.to_owned()) {
            first if first == input => Ok(Some(path)),
            first => Err(Failure::trouble(&format!(
                "{} and {} would both be written to {}",
                name(first),
                name(input),
                name(&path)
            ))),
        }
    }

    /// Claims each input's file before the parallel run, so that which of two rivals is refused
    /// does not depend on timing. The refusal itself is reported when that input is written.
    pub(crate) fn claim_in_order(&self, inputs: &[PathBuf], ending: &str) {
        for input in inputs {
            drop(self.claim(input, ending));
        }
    }

    /// The files that results have been given so far.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        match self {
            Self::Stdout => Vec::new(),
            Self::File(path) => vec![path.clone()],
            Self::Directory(directory, claims) => {
                let claims = claims.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
                claims.keys().map(|file| directory.join(file)).collect()
            }
        }
    }

    /// Writes a result to its file, or else adds it to `stdout`.
    pub(crate) fn put(
        &self,
        input: &Path,
        ending: &str,
        bytes: &[u8],
        guard: &Guard,
        stdout: &mut Vec<u8>,
    ) -> Outcome<()> {
        match self.claim(input, ending)? {
            Some(path) => guard.write(&path, bytes)?,
            None => stdout.extend(bytes),
        }
        Ok(())
    }
}

/// Writes the one result of a command that reads `input`.
pub(crate) fn write_result(
    output: Option<&Path>,
    guard: &Guard,
    input: &Path,
    ending: &str,
    text: &str,
) -> Outcome<()> {
    let mut stdout = Vec::new();
    Destination::new(output)?.put(input, ending, text.as_bytes(), guard, &mut stdout)?;
    print(stdout)
}

/// What the job has to say about one file. It is shown in the files' order.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<String>,
    pub(crate) status: Status,
    /// The results made.
    pub(crate) made: usize,
    /// How many of the messages are notes, which ask for no change.
    pub(crate) notes: usize,
}

#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) status: Status,
    pub(crate) made: usize,
    pub(crate) warned: usize,
    pub(crate) failed: usize,
}

impl Totals {
    fn show_and_add(&mut self, report: &Report) -> Outcome<()> {
        if !report.stderr.is_empty() {
            tell(&report.stderr.join("\n"));
        }
        print(&report.stdout)?;
        self.status = self.status.max(report.status);
        self.made += report.made;
        self.failed += usize::from(report.status != Status::Fine);
        let has_warnings = report.stderr.len() > report.notes;
        self.warned += usize::from(report.status == Status::Fine && has_warnings);
        Ok(())
    }
}

/// The files whose reports are held in memory before they are shown.
const FILES_AT_ONCE: usize = 1024;

/// Runs `job` on each file, several at a time. A file that fails does not stop the rest.
pub(crate) fn run(
    files: &[PathBuf],
    job: impl Fn(&Path, &mut Report) -> Outcome<()> + Sync,
) -> Outcome<Totals> {
    // The bar draws itself on a terminal only.
    let progress =
        if files.len() > 1 { ProgressBar::new(files.len() as u64) } else { ProgressBar::hidden() };
    let one = |path: &PathBuf| {
        let mut report = Report::default();
        if let Err(failure) = job(path, &mut report) {
            report.status = failure.status;
            report.stderr.push(failure.text);
        }
        progress.inc(1);
        report
    };
    let mut totals = Totals::default();
    for chunk in files.chunks(FILES_AT_ONCE) {
        let reports: Vec<Report> = match chunk {
            // Each thread reserves address space, which one file need not pay for.
            [only] => vec![one(only)],
            _ => chunk.par_iter().map(one).collect(),
        };
        progress.suspend(|| reports.iter().try_for_each(|report| totals.show_and_add(report)))?;
    }
    progress.finish_and_clear();
    Ok(totals)
}

/// The bytes of a file to import. A PDF may be longer than the rest.
pub(crate) fn read_any(path: &Path) -> Outcome<Vec<u8>> {
    let read = |mut file: Box<dyn io::Read>| {
        let mut bytes = read_limited(&mut file, MAX_INPUT_BYTES)?;
        if crate::paged::is_paged(&bytes) {
            bytes.extend(read_limited(file, MAX_PDF_BYTES - MAX_INPUT_BYTES)?);
        }
        Ok(bytes)
    };
    let bytes = if is_stdin(path) {
        read(Box::new(io::stdin()))
    } else {
        fs::File::open(path).and_then(|file| read(Box::new(file)))
    };
    bytes.map_err(|cause| unreadable(path, &cause))
}
