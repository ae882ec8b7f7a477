//! Why a spec was not compiled, or an output not written.

use std::{fmt, io, path::Path};

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::text::printable;

/// Errors beyond this many are counted, not shown.
const MOST_SHOWN: usize = 100;

enum Kind {
    Io { action: String, cause: io::Error },
    Invalid { source: Source, diagnostics: Vec<Diagnostic> },
}

/// A file that cannot be read or written, or everything that is wrong with a spec.
///
/// `Debug` prints the same text as `Display`, so a build script can return it from `main`.
pub struct Error(Vec<Kind>);

impl Error {
    pub(crate) fn io(verb: &str, path: &Path, cause: io::Error) -> Self {
        Self(vec![Kind::Io {
            action: printable(&format!("cannot {verb} {}", path.display())),
            cause,
        }])
    }

    pub(crate) fn invalid(source: Source, diagnostics: Vec<Diagnostic>) -> Self {
        Self(vec![Kind::Invalid { source, diagnostics }])
    }

    /// The errors of two files together.
    #[cfg(feature = "export")]
    pub(crate) fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// Whether a file could not be read or written. Otherwise the spec is at fault.
    pub fn is_io(&self) -> bool {
        self.0.iter().any(|kind| matches!(kind, Kind::Io { .. }))
    }

    /// The name of the check behind each error, in the order they are shown.
    pub fn checks(&self) -> impl Iterator<Item = &'static str> {
        self.diagnostics()
            .filter(|(_, found)| !found.is_warning)
            .map(|(_, found)| found.check.name())
    }

    #[doc(hidden)]
    pub fn diagnostics(&self) -> impl Iterator<Item = (&Source, &Diagnostic)> {
        let specs = self.0.iter().filter_map(|kind| match kind {
            Kind::Io { .. } => None,
            Kind::Invalid { source, diagnostics } => {
                Some(diagnostics.iter().map(move |diagnostic| (source, diagnostic)))
            }
        });
        specs.flatten()
    }

    /// Each error as text.
    #[doc(hidden)]
    pub fn messages(&self, color: bool) -> Vec<String> {
        let mut messages = Vec::new();
        for kind in &self.0 {
            match kind {
                Kind::Io { action, cause } => messages.push(format!("error: {action}: {cause}")),
                Kind::Invalid { source, diagnostics } => {
                    messages.extend(
                        diagnostics
                            .iter()
                            .take(MOST_SHOWN)
                            .map(|diagnostic| diagnostic.render(source, color)),
                    );
                    let rest = diagnostics.len().saturating_sub(MOST_SHOWN);
                    if rest > 0 {
                        messages.push(format!(
                            "error: and at least {rest} more in {}",
                            printable(&source.name)
                        ));
                    }
                }
            }
        }
        messages
    }

    /// Each error without the word `error`, which rustc and Cargo put in front.
    #[doc(hidden)]
    pub fn for_rustc(&self) -> Vec<String> {
        let bare = |message: String| {
            message.trim_start_matches("error").trim_start_matches(": ").to_owned()
        };
        self.messages(false)
            .into_iter()
            .filter(|message| message.starts_with("error"))
            .map(bare)
            .collect()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages(false).join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
