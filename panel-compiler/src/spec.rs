//! The way from a spec's bytes to a checked model.

use std::{fmt, fs::File, path::Path};

use crate::diagnostic::{Check, Diagnostic, Scope};
use crate::model::Model;
use crate::output::{self, Format, Options};
use crate::source::{self, DecodeError, MAX_SPEC_BYTES, Source, read_limited};
use crate::{Error, checks, lower, syntax};

/// A spec that has passed every check.
#[derive(Clone)]
pub struct Spec {
    pub(crate) source: Source,
    pub(crate) model: Model,
    warnings: Vec<Diagnostic>,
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
            Err(DecodeError::TooLong)
        } else {
            source::decode(bytes)
        };
        match text {
            Ok(text) => Ok(Self { name: name.into(), text }),
            Err(why) => Err(Error::invalid(
                Self { name: name.into(), text: String::new() },
                vec![Diagnostic::not_a_spec(why)],
            )),
        }
    }
}

/// The model of all that could be read, and every finding: errors first, each kind in the file's order.
///
/// A chip file has findings, but no model.
pub fn analyse(source: &Source) -> (Option<Model>, Vec<Diagnostic>) {
    if lower::chip::is_chip_file(source) {
        return (None, lower::chip::read(source).err().unwrap_or_default());
    }
    analyse_spec(source, Path::new(&source.name))
}

/// `path` is where the spec lies. The path of a chip's file counts from there.
fn analyse_spec(source: &Source, path: &Path) -> (Option<Model>, Vec<Diagnostic>) {
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut found = Vec::new();
    let model = syntax::rows(source, &mut found)
        .and_then(|rows| lower::lower(source, &rows, folder, &mut found));
    if let Some(model) = &model {
        checks::run(model, &mut found);
        found.retain(|finding| finding.scope != Scope::Never);
        for finding in &mut found {
            finding.is_warning = !finding.scope.is_error_in(model.format);
        }
        // Errata can accept every mode as broken, and then there is nothing to derive an EDID from.
        if found.iter().all(|finding| finding.is_warning)
            && model.edid.bytes.is_empty()
            && !(model.needs_no_mode() && model.modes.is_empty())
        {
            found.extend(crate::edid::conformant(model).err());
        }
    }
    found.sort_by_key(|finding| {
        (finding.is_warning, finding.labels.first().map(|(span, _)| span.start))
    });
    (model, found)
}

impl Spec {
    /// Parses and checks `bytes`, and reports all that is wrong with them. Errors call the file `name`.
    ///
    /// If the spec has a row such as `chip "mine.chip"`, that file is read from the folder of `name`.
    pub fn compile(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::compile_at(name, bytes, Path::new(name))
    }

    /// As [`compile`](Self::compile), for a spec whose name is not its path.
    #[doc(hidden)]
    pub fn compile_at(name: &str, bytes: &[u8], path: &Path) -> Result<Self, Error> {
        let source = Source::new(name, bytes)?;
        if lower::chip::is_chip_file(&source) {
            let error = Diagnostic::general(Check::Schema, "this is a chip's file, and not a spec")
                .help("name it in a spec, as in `chip \"mine.chip\"`");
            return Err(Error::invalid(source, vec![error]));
        }
        match analyse_spec(&source, path) {
            (Some(model), warnings) if warnings.iter().all(|found| found.is_warning) => {
                Ok(Self { source, model, warnings })
            }
            (_, found) => Err(Error::invalid(source, found)),
        }
    }

    /// Reads and [compiles](Self::compile) a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::compile_at(&path.to_string_lossy(), &read_spec(path)?, path)
    }

    /// The panel's model name.
    pub fn name(&self) -> &str {
        &self.model.name
    }

    /// The bytes of the spec's `edid` block or, if it has none, the conformant EDID. Empty for a panel without a mode.
    pub fn edid(&self) -> &[u8] {
        &self.model.edid.bytes
    }

    /// The file that its `chip` row names, unless that chip is built in. A build depends on it too.
    pub fn chip_file(&self) -> Option<&Path> {
        self.model.chip.as_ref()?.file.as_deref()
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

    /// The warnings, such as what would be an error in a later format. Each is one line, with its place.
    pub fn warnings(&self) -> Vec<String> {
        let line = |found: &Diagnostic| {
            let (line, _) =
                self.source.position(found.labels.first().map_or(0, |(span, _)| span.start));
            crate::text::printable(&format!(
                "{}:{line}: [{}] {}",
                self.source.name,
                found.check.name(),
                found.message
            ))
        };
        self.warnings.iter().filter(|found| !found.is_note()).map(line).collect()
    }

    #[doc(hidden)]
    pub fn diagnostics(&self) -> impl Iterator<Item = (&Source, &Diagnostic)> {
        self.warnings.iter().map(|found| (&self.source, found))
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
