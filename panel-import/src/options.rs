//! What a user says about how a file is to be read.

use std::path::{Path, PathBuf};

/// How to read a file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The file's path, beside which its includes are looked for.
    pub path: Option<PathBuf>,
    /// The one panel to take, of several.
    pub panel: Option<String>,
    /// The list of commands to take as `init`, of several.
    pub list: Option<String>,
    /// The macros that the build defines, each as `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// The names that the build is known not to define.
    pub undefines: Vec<String>,
    /// Further folders to look for includes in.
    pub include_dirs: Vec<PathBuf>,
}

impl Options {
    /// The same options for the file at `path`.
    #[must_use]
    pub fn for_file(&self, path: Option<&Path>) -> Self {
        Self { path: path.map(Path::to_path_buf), ..self.clone() }
    }
}

impl From<Option<&Path>> for Options {
    fn from(path: Option<&Path>) -> Self {
        Self::default().for_file(path)
    }
}

impl From<&Options> for Options {
    fn from(options: &Options) -> Self {
        options.clone()
    }
}
