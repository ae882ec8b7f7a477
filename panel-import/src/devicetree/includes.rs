//! Source text with the files that it includes put in, and without what `#if 0` leaves out.

use std::fs::File;
use std::path::Path;

use panel_compiler::__internal::source::read_limited;

use super::error::TreeError;
use crate::findings::{Located, MAX_INPUT_BYTES, Place};

const MAX_DEPTH: usize = 16;
const MAX_FILES: usize = 256;

/// Where a line came from.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) place: Place,
    /// Whether an `#if` that cannot be decided encloses it.
    pub(super) is_conditional: bool,
}

#[derive(Default)]
pub(super) struct Expanded {
    pub(super) text: String,
    /// One for each line.
    pub(super) origins: Vec<Origin>,
    pub(super) files: Vec<String>,
    pub(super) unread: Vec<Located<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Branch {
    Taken,
    Unknown,
    Skipped,
}

/// The word of a preprocessor line and what follows it. `#address-cells` is none.
pub(super) fn directive(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    if let Some(rest) = line.strip_prefix("/include/") {
        return Some(("include", rest.trim()));
    }
    let line = line.strip_prefix('#')?.trim_start();
    let (word, rest) = line
        .split_at(line.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(line.len()));
    let words = [
        "include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif", "pragma",
        "error", "",
    ];
    words.contains(&word).then_some((word, rest.trim()))
}

/// Whether `line` ends inside a block comment.
fn ends_in_comment(mut line: &str, mut is_inside: bool) -> bool {
    while let Some((before, after)) = line.split_once(if is_inside { "*/" } else { "/*" }) {
        if !is_inside && (before.contains("//") || before.matches('"').count() % 2 == 1) {
            break;
        }
        is_inside = !is_inside;
        line = after;
    }
    is_inside
}

/// The `#if` lines that are open, each with the branch in force inside it and its own.
struct Conditions {
    outside: Branch,
    open: Vec<(Branch, Branch)>,
}

impl Conditions {
    fn branch(&self) -> Branch {
        self.open.last().map_or(self.outside, |(in_force, _)| *in_force)
    }

    fn take(&mut self, word: &str, rest: &str, next_line: Option<&str>) {
        let is_guard = || next_line.and_then(directive) == Some(("define", rest));
        let branch = match (word, rest.split_whitespace().next()) {
            ("if", Some("0")) => Branch::Skipped,
            ("if", Some("1")) if rest == "1" => Branch::Taken,
            ("ifndef", _) if is_guard() => Branch::Taken,
            ("if" | "ifdef" | "ifndef", _) => Branch::Unknown,
            ("else" | "elif", _) => match self.open.pop() {
                Some((_, Branch::Taken)) => Branch::Skipped,
                Some((_, Branch::Skipped)) if word == "else" => Branch::Taken,
                _ => Branch::Unknown,
            },
            ("endif", _) => {
                self.open.pop();
                return;
            }
            _ => return,
        };
        self.open.push((self.branch().max(branch), branch));
    }
}

impl Expanded {
    fn include(
        &mut self,
        operand: &str,
        from: Option<&Path>,
        origin: Origin,
        depth: usize,
    ) -> Result<(), TreeError> {
        let name =
            operand.get(1..).and_then(|rest| rest.split(['"', '>']).next()).unwrap_or_default();
        let path = from
            .and_then(Path::parent)
            .map(|folder| folder.join(name))
            .filter(|path| path.is_file());
        let bytes = path
            .as_ref()
            .and_then(|path| read_limited(File::open(path).ok()?, MAX_INPUT_BYTES).ok());
        let (Some(path), Some(bytes)) = (path, bytes) else {
            // A header only defines macros, and each that matters is reported where it is used.
            if Path::new(name).extension().is_none_or(|extension| extension != "h") {
                let value =
                    format!("the include `{name}` is not beside the file, and may say more");
                self.unread.push(Located { value, place: origin.place });
            }
            return Ok(());
        };
        if depth >= MAX_DEPTH
            || self.files.len() >= MAX_FILES
            || self.text.len() + bytes.len() > MAX_INPUT_BYTES
        {
            return Err(TreeError::TooManyIncludes { depth: MAX_DEPTH, files: MAX_FILES });
        }
        self.files.push(path.to_string_lossy().into_owned());
        let outside = if origin.is_conditional { Branch::Unknown } else { Branch::Taken };
        self.add(
            &crate::text::from_bytes(&bytes),
            Some(&path),
            Some(self.files.len() - 1),
            outside,
            depth + 1,
        )
    }

    fn add(
        &mut self,
        text: &str,
        path: Option<&Path>,
        file: Option<usize>,
        outside: Branch,
        depth: usize,
    ) -> Result<(), TreeError> {
        let mut conditions = Conditions { outside, open: Vec::new() };
        let mut is_in_comment = false;
        let mut lines = (1..).zip(text.lines()).peekable();
        while let Some((line, text)) = lines.next() {
            let found = directive(text).filter(|_| !is_in_comment);
            is_in_comment = ends_in_comment(text, is_in_comment);
            if let Some((word, rest)) = found {
                conditions.take(word, rest, lines.peek().map(|(_, next)| *next));
            }
            let place = file.map_or(Place::Line(line), |file| Place::Included { file, line });
            let origin = Origin { place, is_conditional: conditions.branch() == Branch::Unknown };
            match found {
                _ if conditions.branch() == Branch::Skipped => {}
                Some(("include", operand)) => self.include(operand, path, origin, depth)?,
                // A macro that is defined only under some condition has no known value.
                Some(("define", _)) if origin.is_conditional && !text.ends_with('\\') => {
                    self.push(&format!("{} ?", text.split("//").next().unwrap_or(text)), origin);
                }
                _ => self.push(text, origin),
            }
        }
        Ok(())
    }

    fn push(&mut self, line: &str, origin: Origin) {
        self.text.extend([line, "\n"]);
        self.origins.push(origin);
    }
}

pub(super) fn expand(text: &str, path: Option<&Path>) -> Result<Expanded, TreeError> {
    let mut expanded = Expanded::default();
    expanded.add(text, path, None, Branch::Taken, 0)?;
    Ok(expanded)
}
