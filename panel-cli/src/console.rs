//! Standard output, standard error and the exit status.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use panel_compiler::__internal::checks::Diagnostic;
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::text::printable;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Fine = 0,
    WrongInput = 1,
    /// Wrong usage, or a file that cannot be read or written.
    Trouble = 2,
}

/// Why a command, or its work on one file, stopped.
#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) status: Status,
    /// Ready for standard error.
    pub(crate) text: String,
}

pub(crate) type Outcome<T = Status> = Result<T, Failure>;

static HAS_COLOR: LazyLock<bool> = LazyLock::new(|| {
    let set = |name| std::env::var_os(name).filter(|value| !value.is_empty());
    io::stderr().is_terminal()
        && set("NO_COLOR").is_none()
        && set("TERM").is_none_or(|term| term != "dumb")
});

/// `label: message`, with each line of the message made safe for a terminal.
fn labelled(label: &str, color: u8, message: &str) -> String {
    let message = message.split('\n').map(printable).collect::<Vec<_>>().join("\n");
    if *HAS_COLOR {
        format!("\x1b[1;{color}m{label}\x1b[0m: {message}")
    } else {
        format!("{label}: {message}")
    }
}

pub(crate) fn warning(message: &str) -> String {
    labelled("warning", 33, message)
}

/// Each finding with its lines of the spec, ready for standard error.
pub(crate) fn rendered<'a>(
    findings: impl Iterator<Item = (&'a Source, &'a Diagnostic)>,
) -> impl Iterator<Item = String> {
    findings.map(|(source, found)| found.render(source, *HAS_COLOR) + "\n")
}

impl Failure {
    pub(crate) fn wrong_input(message: &str) -> Self {
        Self { status: Status::WrongInput, text: labelled("error", 31, message) }
    }

    pub(crate) fn trouble(message: &str) -> Self {
        Self { status: Status::Trouble, ..Self::wrong_input(message) }
    }
}

impl From<panel_compiler::Error> for Failure {
    fn from(error: panel_compiler::Error) -> Self {
        let status = if error.is_io() { Status::Trouble } else { Status::WrongInput };
        Self {
            status,
            text: error.messages(*HAS_COLOR).join("\n\n") + if error.is_io() { "" } else { "\n" },
        }
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn tell(text: &str) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

/// Writes a result. A reader that has stopped, such as `head`, is no failure.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::trouble(&format!("cannot write standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Lines of cells, with each column but the last padded to its widest cell.
pub(crate) fn columns(rows: &[Vec<String>]) -> String {
    let rows: Vec<Vec<_>> =
        rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<_> = (0..count)
        .map(|i| {
            rows.iter()
                .filter_map(|row| row.get(i))
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0)
        })
        .collect();
    let mut out = String::new();
    for row in rows {
        let cells: Vec<_> =
            row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        out.extend([cells.join("  ").trim_end(), "\n"]);
    }
    out
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
