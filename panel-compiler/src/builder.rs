//! Compiles specs from a build script.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use quote::quote;

use crate::files::{list_files, write_whole};
use crate::output::rust;
use crate::text::printable;
use crate::{Error, Format, Options, Spec};

/// The file that a directory of specs adds. It holds them all, and the list `PANELS`.
const INDEX: &str = "panels.rs";

/// Compiles one spec or a directory of them into `OUT_DIR`, without a procedural macro.
///
/// ```no_run
/// // build.rs
/// use panel_compiler::{Builder, Error, Format};
///
/// fn main() -> Result<(), Error> {
///     Builder::new().format(Format::C).compile("specs")?;
///     Ok(())
/// }
/// ```
///
/// Each `STEM.panel` gives `STEM.rs`, the code that `panel!` expands to, and a file for each other
/// format. A directory also gives `panels.rs`, with every type and `PANELS: &[Known]`. Include
/// either with `include!(concat!(env!("OUT_DIR"), "/panels.rs"));`.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    formats: Vec<Format>,
    options: Options,
    out_dir: Option<PathBuf>,
}

impl Builder {
    /// A builder that writes Rust alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes `format` too.
    pub fn format(mut self, format: Format) -> Self {
        if format != Format::Rust && !self.formats.contains(&format) {
            self.formats.push(format);
        }
        self
    }

    /// Writes every format with these options.
    pub fn options(mut self, options: Options) -> Self {
        self.options = options;
        self
    }

    /// Writes to `directory`, which is created, and not to `OUT_DIR`.
    pub fn out_dir(mut self, directory: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(directory.into());
        self
    }

    /// Each output of one spec, Rust first.
    fn outputs(&self, path: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
        let spec = Spec::open(path)?;
        if let Some(file) = spec.chip_file() {
            println!("cargo::rerun-if-changed={}", printable(&file.to_string_lossy()));
        }
        for warning in spec.warnings() {
            println!("cargo::warning={warning}");
        }
        let name = Path::new(path.file_name().unwrap_or_default());
        let formats = [Format::Rust].into_iter().chain(self.formats.iter().copied());
        formats
            .map(|format| {
                Ok((name.with_extension(format.extension()), spec.render(format, &self.options)?))
            })
            .collect()
    }

    fn index(&self, directory: &Path, specs: &[PathBuf], code: &[u8]) -> Result<Vec<u8>, Error> {
        let refuse =
            |why: String| Error::io("compile", directory, io::Error::other(printable(&why)));
        let names: Vec<_> = specs.iter().map(|path| rust::type_name(path)).collect();
        if self.options.name.is_some() {
            return Err(refuse("`Options::name` names one panel, and this is a directory".into()));
        }
        if let Some(i) =
            (0..names.len()).find(|&i| names[..i].contains(&names[i]) || names[i] == "Panels")
        {
            return Err(refuse(format!(
                "{} needs another name, because `{}` is taken",
                specs[i].display(),
                names[i]
            )));
        }
        let krate = self.options.runtime_path().map_err(|error| refuse(error.message))?;
        let names = names.iter().map(|name| rust::ident(name));
        let list = quote! {
            /// Every panel above, for `Known::identify`.
            #[allow(dead_code)]
            pub const PANELS: &[#krate::Known] = &[#(#krate::Known::of::<#names>()),*];
        };
        let list = rust::print(&list).map_err(|error| refuse(error.message))?;
        Ok([code, list.as_bytes()].concat())
    }

    /// Compiles the spec at `path`, or each `.panel` file in that directory, and returns the outputs' paths.
    ///
    /// It reports the errors of every spec, and then writes nothing. A file that would not change is
    /// not touched. Cargo is told to run the script again when a spec is changed, added or removed.
    /// The outputs of a spec that no longer exists are removed. Warnings go to Cargo.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let path = path.as_ref();
        println!("cargo::rerun-if-changed={}", printable(&path.to_string_lossy()));
        let no_target = || {
            Error::io(
                "compile",
                path,
                io::Error::other("OUT_DIR is not set; outside a build script, call `out_dir`"),
            )
        };
        let out_dir = self
            .out_dir
            .clone()
            .or_else(|| env::var_os("OUT_DIR").map(PathBuf::from))
            .ok_or_else(no_target)?;
        let specs =
            if path.is_dir() { list_files(path, Some("panel"))? } else { vec![path.to_owned()] };

        let mut files = Vec::new();
        let mut code = Vec::new();
        let mut errors = Vec::new();
        for spec in &specs {
            match self.outputs(spec) {
                Ok(outputs) => {
                    code.extend(outputs.iter().take(1).flat_map(|(_, rust)| rust));
                    files.extend(
                        outputs.into_iter().map(|(name, bytes)| (spec.as_path(), name, bytes)),
                    );
                }
                Err(error) => errors.push(error),
            }
        }
        if let Some(error) = errors.into_iter().reduce(Error::and) {
            return Err(error);
        }
        if path.is_dir() {
            files.push((path, INDEX.into(), self.index(path, &specs, &code)?));
        }
        fs::create_dir_all(&out_dir).map_err(|cause| Error::io("create", &out_dir, cause))?;
        let origins: Vec<_> = files.iter().map(|(spec, name, _)| (*spec, name.as_path())).collect();
        crate::stale::sweep(&out_dir, &origins)?;
        files
            .into_iter()
            .map(|(_, name, bytes)| (out_dir.join(name), bytes))
            .map(|(path, bytes)| write_whole(&path, &bytes, true).map(|()| path))
            .collect()
    }
}
