//! The way from a spec's bytes to a checked model.

use std::{fmt, fs::File, path::Path};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::Model;
use crate::output::{self, Format, Options};
use crate::source::{self, MAX_SPEC_BYTES, Source, read_limited};
use crate::{Error, checks, lower, syntax};

/// A spec that has passed every check.
#[derive(Clone)]
pub struct Spec {
    pub(crate) source: Source,
    pub(crate) model: Model,
}

/// Reads the file of a spec.
pub fn read_spec(path: &Path) -> Result<Vec<u8>, Error> {
    File::open(path)
        .and_then(|file| read_limited(file, MAX_SPEC_BYTES))
        .map_err(|cause| Error::io("read", path, cause))
}

impl Source {
    /// Decodes the bytes of a spec.
    pub fn new(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let text = if bytes.len() > MAX_SPEC_BYTES {
            Err("it is longer than 512 KiB")
        } else {
            source::decode(bytes)
        };
        match text {
            Ok(text) => Ok(Self { name: name.into(), text }),
            Err(why) => {
                let diagnostic =
                    Diagnostic::general(Check::Syntax, format!("this file is not a spec: {why}"));
                Err(Error::invalid(
                    Self { name: name.into(), text: String::new() },
                    vec![diagnostic],
                ))
            }
        }
    }
}

impl Spec {
    /// Parses and checks `bytes`, and reports all that is wrong with them. Errors call the file `name`.
    pub fn compile(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let source = Source::new(name, bytes)?;
        let mut found = Vec::new();
        let model = syntax::rows(&source, &mut found)
            .and_then(|rows| lower::lower(&source, &rows, &mut found));
        if let Some(model) = &model {
            checks::run(model, &mut found);
            // Errata can accept every mode as broken, and then there is nothing to derive an EDID from.
            if found.is_empty() && model.edid.bytes.is_empty() {
                found.extend(crate::edid::conformant(model).err());
            }
        }
        match model {
            Some(model) if found.is_empty() => Ok(Self { source, model }),
            _ => {
                found.sort_by_key(|diagnostic| {
                    diagnostic.labels.first().map(|(span, _)| span.start)
                });
                Err(Error::invalid(source, found))
            }
        }
    }

    /// Reads and [compiles](Self::compile) a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::compile(&path.to_string_lossy(), &read_spec(path)?)
    }

    /// The panel's model name.
    pub fn name(&self) -> &str {
        &self.model.name
    }

    /// The bytes of the spec's `edid` block or, if it has none, the conformant EDID.
    pub fn edid(&self) -> &[u8] {
        &self.model.edid.bytes
    }

    /// The spec in `format`. Fails, naming the row, if the spec lacks something the format needs.
    pub fn render(&self, format: Format, options: &Options) -> Result<Vec<u8>, Error> {
        output::render(self, format, options)
            .map_err(|diagnostic| Error::invalid(self.source.clone(), vec![diagnostic]))
    }

    /// What someone who uses that output should know, although it is no error.
    pub fn remarks(&self, format: Format, options: &Options) -> Vec<String> {
        output::remarks(&self.model, format, options)
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Model {
        &self.model
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spec").field("name", &self.name()).finish_non_exhaustive()
    }
}
