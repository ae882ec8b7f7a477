//! Finds a chip: one of ours by its name, or a user's by its path.

use std::fs::File;
use std::path::Path;
use std::{fmt, io};

use super::file::{has_extension, read};
use crate::chip::Chip;
use crate::diagnostic::Diagnostic;
use crate::source::{DecodeError, MAX_SPEC_BYTES, Source, decode, read_limited};

/// The name and the text of each file in `chips/`.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/chips.rs"));

/// The names that may follow `chip` in a spec.
pub fn built_in_names() -> Vec<&'static str> {
    FILES.iter().map(|(name, _)| *name).collect()
}

/// Reads the built-in chip `name`, and no other. A test holds each file to be free of errors.
pub fn built_in(name: &str) -> Option<Chip> {
    let (_, text) = FILES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    read(&Source { name: name.into(), text: decode(text.as_bytes()).ok()? }).ok()
}

/// The built-in chip that a datasheet or a driver means by `printed`, such as `ST7789` or
/// `GC9A01`, with its name for a `chip` row.
pub fn find(printed: &str) -> Option<(&'static str, Chip)> {
    let quoted = format!("\"{}\"", printed.to_ascii_lowercase());
    let mentions = |(name, text): &&(&str, &str)| {
        name.eq_ignore_ascii_case(printed) || text.to_ascii_lowercase().contains(&quoted)
    };
    let mut chips =
        FILES.iter().filter(mentions).filter_map(|(name, _)| Some((*name, built_in(name)?)));
    chips.find(|(name, chip)| name.eq_ignore_ascii_case(printed) || chip.is_called(printed))
}

/// Why a path gives no chip.
#[derive(Debug)]
pub enum LoadError {
    /// It does not end in `.chip`.
    Extension,
    /// The file cannot be read.
    Io(io::Error),
    /// It is not text.
    Decode(DecodeError),
    /// It has errors.
    Invalid(Source, Vec<Diagnostic>),
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Extension => f.write_str("the name of a chip's file ends in `.chip`"),
            Self::Io(cause) => cause.fmt(f),
            Self::Decode(cause) => cause.fmt(f),
            Self::Invalid(source, found) => {
                let Some(first) = found.first() else { return Ok(()) };
                if let Some((span, _)) = first.labels.first() {
                    write!(f, "in line {}, ", source.position(span.start).0)?;
                }
                f.write_str(&first.message)
            }
        }
    }
}

impl std::error::Error for LoadError {}

/// Reads a user's chip file.
pub fn open(path: &Path) -> Result<Chip, LoadError> {
    let name = path.to_string_lossy().into_owned();
    if !has_extension(&name, "chip") {
        return Err(LoadError::Extension);
    }
    // Opening a pipe would wait for its writer.
    if !path.metadata().map_err(LoadError::Io)?.is_file() {
        return Err(LoadError::Io(io::Error::other("it is not a regular file")));
    }
    let bytes = File::open(path).and_then(|file| read_limited(file, MAX_SPEC_BYTES));
    let bytes = bytes.map_err(LoadError::Io)?;
    if bytes.len() > MAX_SPEC_BYTES {
        return Err(LoadError::Decode(DecodeError::TooLong));
    }
    let source = Source { name, text: decode(&bytes).map_err(LoadError::Decode)? };
    read(&source).map_err(|found| LoadError::Invalid(source, found))
}
