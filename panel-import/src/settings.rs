//! What the user chooses about an import.

use std::path::PathBuf;

use panel_compiler::__internal::source::Source;

use crate::options::Options;

/// How to import.
#[derive(Clone, Default)]
pub struct Settings {
    /// The input's path, beside which its includes are looked for.
    pub path: Option<PathBuf>,
    /// The one panel to take, of several.
    pub panel: Option<String>,
    /// How to read the input. `path` and `panel` replace its own.
    pub options: Options,
    /// What is to follow `chip` in the spec: a name, or a path in quotes.
    pub chip: Option<String>,
    /// Whether to accept a truncated EDID or a wrong checksum.
    pub repair: bool,
    /// The active area that goes with a modeline, in nanometres.
    pub size: Option<[i64; 2]>,
    /// Whether to take only the EDID table from a datasheet's text.
    pub edid_only: bool,
    /// The spec to add the blocks to.
    pub into: Option<Source>,
    /// Whether they may replace blocks that it has.
    pub force: bool,
}
