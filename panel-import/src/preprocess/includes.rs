//! Finds and reads the files that a text includes, within the limits.

use std::collections::HashMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use panel_compiler::__internal::source::read_limited;

use super::error::{MAX_BYTES, MAX_FILES, PreprocessError};
use super::lexer::Symbol;

/// A file that was found.
pub(super) struct Included {
    pub(super) path: PathBuf,
    pub(super) text: Rc<str>,
    /// The name whose `#ifndef` encloses all of it.
    pub(super) guard: Option<Symbol>,
    /// Whether it has `#pragma once`.
    pub(super) is_once: bool,
}

pub(super) struct Includes<'a> {
    folders: &'a [PathBuf],
    pub(super) files: Vec<Included>,
    /// The file at each path that was tried, and at each canonical path.
    known: HashMap<PathBuf, Option<usize>>,
    bytes_left: usize,
}

impl<'a> Includes<'a> {
    pub(super) fn new(folders: &'a [PathBuf]) -> Self {
        Self { folders, files: Vec::new(), known: HashMap::new(), bytes_left: MAX_BYTES }
    }

    /// Counts one more reading of `len` bytes.
    pub(super) fn spend(&mut self, len: usize) -> Result<(), PreprocessError> {
        let left = self.bytes_left.checked_sub(len);
        self.bytes_left = left.ok_or(PreprocessError::TooManyIncludes)?;
        Ok(())
    }

    fn load(&mut self, path: &Path) -> Result<Option<usize>, PreprocessError> {
        let Some(canonical) = path.canonicalize().ok().filter(|path| path.is_file()) else {
            return Ok(None);
        };
        if let Some(known) = self.known.get(&canonical) {
            return Ok(*known);
        }
        let Ok(file) = File::open(path) else { return Ok(None) };
        let bytes = read_limited(file, self.bytes_left).ok();
        let bytes = bytes.filter(|_| self.files.len() < MAX_FILES);
        let bytes = bytes.ok_or(PreprocessError::TooManyIncludes)?;
        self.spend(bytes.len())?;
        let text = crate::text::from_bytes(&bytes).into();
        self.files.push(Included { path: path.into(), text, guard: None, is_once: false });
        self.known.insert(canonical, Some(self.files.len() - 1));
        Ok(Some(self.files.len() - 1))
    }

    /// The position of the file that `name` means in the file at `from`. Unlike a compiler, it
    /// looks beside `from` for `<name>` too, though last.
    pub(super) fn find(
        &mut self,
        name: &str,
        is_quoted: bool,
        from: Option<&Path>,
    ) -> Result<Option<usize>, PreprocessError> {
        let beside = from.and_then(Path::parent);
        let given = self.folders.iter().map(PathBuf::as_path);
        for folder in beside.filter(|_| is_quoted).into_iter().chain(given).chain(beside) {
            let path = folder.join(name);
            let found = match self.known.get(&path) {
                Some(known) => *known,
                None => self.load(&path)?,
            };
            self.known.insert(path, found);
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}
