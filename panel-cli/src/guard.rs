//! Nothing is lost: every file that a command writes goes through a [`Guard`].

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use panel_compiler::__internal::files::write_whole;

use crate::batch::{is_stdin, name};
use crate::console::{Failure, Outcome};

/// The endings of the files that people write by hand.
const HAND_WRITTEN: [&str; 2] = ["panel", "chip"];

/// What all the paths to one file have in common.
#[cfg(unix)]
type FileId = (u64, u64);
#[cfg(not(unix))]
type FileId = PathBuf;

/// The regular file at `path`, if there is one. A device or a pipe holds nothing to lose.
#[cfg(unix)]
fn identify(path: &Path) -> Option<FileId> {
    use std::os::unix::fs::MetadataExt;

    // The shell may have opened a file as standard input.
    let path = if is_stdin(path) { Path::new("/dev/stdin") } else { path };
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identify(path: &Path) -> Option<FileId> {
    fs::canonicalize(path).ok().filter(|file| !is_stdin(path) && file.is_file())
}

/// Whether `path`, or the file that it links to, is named as a spec is.
fn is_hand_written(path: &Path) -> bool {
    let target = fs::canonicalize(path).unwrap_or_default();
    let mut endings = [path, &target].into_iter().filter_map(Path::extension);
    endings.any(|ending| HAND_WRITTEN.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// The files that one run of a command may replace.
pub(crate) struct Guard {
    inputs: HashSet<FileId>,
    force: bool,
    keeps_every_file: bool,
}

impl Guard {
    /// A guard that never replaces one of `inputs`, and a spec only with `force`.
    pub(crate) fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>, force: bool) -> Self {
        let inputs = inputs.into_iter().filter_map(|path| identify(path.as_ref())).collect();
        Self { inputs, force, keeps_every_file: false }
    }

    /// Makes it need `force` for any file, as for a command whose results people go on to edit.
    pub(crate) fn keeping_every_file(self) -> Self {
        Self { keeps_every_file: true, ..self }
    }

    fn may_replace(&self, path: &Path) -> bool {
        self.force || !(self.keeps_every_file || is_hand_written(path))
    }

    /// Fails if [`write`](Self::write) would refuse `path`.
    pub(crate) fn check(&self, path: &Path) -> Outcome<()> {
        let why = match identify(path) {
            Some(file) if self.inputs.contains(&file) => "it is the input",
            Some(_) if !self.may_replace(path) => "it exists; pass --force to replace it",
            _ => return Ok(()),
        };
        Err(Failure::trouble(&format!("cannot write {}: {why}", name(path))))
    }

    /// Makes `path` hold `bytes`, or leaves it as it is.
    pub(crate) fn write(&self, path: &Path, bytes: &[u8]) -> Outcome<()> {
        self.check(path)?;
        Ok(write_whole(path, bytes, self.may_replace(path))?)
    }
}

/// A spec that a command was asked to change in place.
pub(crate) struct Edited(PathBuf);

impl Edited {
    /// The spec at `path`, which holds `bytes`. Text in an 8-bit encoding is refused, unless the
    /// user `accepts_guess`: it is read as Windows-1252, and saving it would make a wrong guess
    /// last.
    pub(crate) fn new(path: &Path, bytes: &[u8], accepts_guess: bool) -> Outcome<Self> {
        // A spec has ASCII in it, so in UTF-16 it has zeros.
        let wrong = str::from_utf8(bytes).err().filter(|_| !bytes.contains(&0) && !accepts_guess);
        let Some(wrong) = wrong else { return Ok(Self(path.into())) };
        let line = bytes[..wrong.valid_up_to()].split(|byte| *byte == b'\n').count();
        Err(Failure::wrong_input(&format!(
            "{}:{line}: this is not UTF-8, and its encoding can only be guessed, so the spec is \
             left as it is; convert it with `iconv -f ENCODING -t UTF-8`, or run \
             `panel fmt --force` if it is Windows-1252",
            name(path)
        )))
    }

    /// Saves the new `text`. If the spec came from standard input, it is added to `stdout`.
    pub(crate) fn save(&self, text: &str, stdout: &mut Vec<u8>) -> Outcome<()> {
        if is_stdin(&self.0) {
            stdout.extend(text.as_bytes());
            return Ok(());
        }
        Ok(write_whole(&self.0, text.as_bytes(), true)?)
    }
}
