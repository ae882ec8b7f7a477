//! Changes to the text of a spec. None of them drops a comment or a note.

use panel_compiler::__internal::source::{Source, Span};
use panel_compiler::__internal::syntax::Entry;

use super::rows::{end_comment, remarks_inside, rest_of_line, shown};

const INDENT: &str = "    ";

/// Marks the place of a removed row, so that its line can go too. No spec holds a zero.
const REMOVED: &str = "\0";

/// The changes to one spec, which are made together.
pub(super) struct Edits<'a> {
    spec: &'a Source,
    changes: Vec<(Span, String)>,
    at_end: String,
}

impl<'a> Edits<'a> {
    pub(super) fn new(spec: &'a Source) -> Self {
        Self { spec, changes: Vec::new(), at_end: String::new() }
    }

    /// Adds a row or a block at the end of the spec.
    pub(super) fn append(&mut self, text: &str) {
        self.at_end.extend(["\n", text, "\n"]);
    }

    /// Puts `text` in the place of `span`. It may end with a comment, so nothing else may follow it
    /// on its line.
    fn change(&mut self, span: Span, mut text: String) {
        if !rest_of_line(self.spec, span.end).trim().is_empty() {
            text.push('\n');
        }
        self.changes.push((span, text));
    }

    /// Adds `lines` at the end of `block`.
    pub(super) fn add_inside(&mut self, block: &Entry, lines: &[String]) {
        let end = self.spec.text[..block.span.end - 1].trim_end().len();
        if !lines.is_empty() {
            let text = lines.iter().flat_map(|line| ["\n", INDENT, line]).collect();
            self.change(Span { start: end, end }, text);
        }
    }

    /// Adds a line after that of `row`, at the top of the spec.
    pub(super) fn add_after(&mut self, row: &Entry, line: &str) {
        let end = row.span.end + end_comment(self.spec, row).len();
        self.change(Span { start: end, end }, format!("\n{line}"));
    }

    /// Adds `lines` before `row`.
    pub(super) fn add_before(&mut self, row: &Entry, lines: &[String]) {
        let text = lines.iter().flat_map(|line| [line, "\n", INDENT]).collect();
        self.changes.push((Span { start: row.span.start, end: row.span.start }, text));
    }

    /// Puts `new` in the place of `row`, or removes the row if there is nothing new. Its comments
    /// stay, and say which row they were about.
    pub(super) fn replace(&mut self, row: &Entry, new: Option<&str>) {
        let comment = end_comment(self.spec, row);
        let mut lines = Vec::new();
        if !comment.is_empty() {
            lines.push(format!("# Replaced: {} {}", shown(self.spec, row), comment.trim()));
        }
        lines.extend(remarks_inside(self.spec, row).into_iter().map(String::from));
        lines.extend(new.map(String::from));
        let span = Span { start: row.span.start, end: row.span.end + comment.len() };
        let before = self.spec.text[..span.start].trim_end_matches([' ', '\t']);
        let indent = &self.spec.text[before.len()..span.start];
        if lines.is_empty() {
            lines.push(REMOVED.into());
        }
        self.change(span, lines.join(&format!("\n{indent}")));
    }

    /// The text with every change made.
    pub(super) fn apply(mut self) -> String {
        self.changes.sort_by_key(|(span, _)| *span);
        let mut text = String::new();
        let mut done = 0;
        for (span, new) in &self.changes {
            text.extend([&self.spec.text[done..span.start.max(done)], new]);
            done = span.end.max(done);
        }
        text += &self.spec.text[done..];
        let lines = text.split_inclusive('\n').filter(|line| line.trim() != REMOVED);
        let text = lines.collect::<String>().replace(REMOVED, "");
        format!("{}\n{}", text.trim_end_matches('\n'), self.at_end)
    }
}
