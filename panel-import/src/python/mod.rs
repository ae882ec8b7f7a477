//! The parser for Python: tree-sitter, then a small tree of our own.

mod literals;
mod lower;
pub(crate) mod tree;

use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser};

use tree::Statement;

/// The longest file that is parsed.
const MAX_BYTES: usize = 1024 * 1024;

/// Why a Python file is not read.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum PythonError {
    #[error("the file holds more than 1 MiB of Python; cut out the panel's part")]
    TooLong,
    #[error("too much of the file does not parse as Python")]
    TooTangled,
}

/// Whether a line is one that Python has, and C does not.
fn is_telling(line: &str) -> bool {
    let code = line.split('#').next().unwrap_or_default().trim();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let value = code.trim_start_matches(is_in_name).trim_start().strip_prefix('=');
    let is_table = value.is_some_and(|value| {
        ["(", "[", "b\"", "b'", "bytes(", "bytearray("]
            .iter()
            .any(|it| value.trim().starts_with(it))
    });
    (code.starts_with("def ") && code.contains('('))
        || (code.starts_with("from ") && code.contains(" import "))
        || code.starts_with("self.")
        || (!code.ends_with(';') && (code.starts_with("import ") || is_table))
}

/// The statements of `text`, or `None` if it does not look like Python.
pub(crate) fn parse(text: &str) -> Result<Option<Vec<Statement>>, PythonError> {
    let is_of_c = |line: &str| {
        ["#include ", "#define ", "/*", "static ", "void "].iter().any(|it| line.starts_with(it))
    };
    let has_function = text.lines().any(|line| line.trim_start().starts_with("def "));
    if !text.lines().any(is_telling) || (!has_function && text.lines().any(is_of_c)) {
        return Ok(None);
    }
    if text.len() > MAX_BYTES {
        return Err(PythonError::TooLong);
    }
    // Markdown's fences go, and each line keeps its number.
    let lines = text.lines().map(|line| if line.starts_with("```") { "" } else { line });
    let code: String = lines.flat_map(|line| [line, "\n"]).collect();
    let mut parser = Parser::new();
    let language = tree_sitter_python::LANGUAGE.into();
    parser.set_language(&language).map_err(|_| PythonError::TooTangled)?;
    // The parser reports once in a hundred steps.
    let mut reports_left = 1000 + code.len() / 8;
    let mut on_progress = |_: &ParseState| {
        reports_left = reports_left.saturating_sub(1);
        if reports_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let tree = parser.parse_with_options(
        &mut |offset, _| code.as_bytes().get(offset..).unwrap_or_default(),
        None,
        Some(ParseOptions::new().progress_callback(&mut on_progress)),
    );
    let tree = tree.ok_or(PythonError::TooTangled)?;
    Ok(Some(lower::Lowering::new(&code).block(Some(tree.root_node()))))
}
