//! An open spec, and the way between its bytes and the protocol's lines and UTF-16 columns.

use lsp_types::{Position, Range, TextEdit, Uri};
use panel_compiler::__internal::checks::{Diagnostic, analyse};
use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::source::{
    DecodeError, MAX_SPEC_BYTES, Source, Span, with_line_feeds,
};

pub(super) struct Document {
    /// The text with line feeds, as the compiler takes it. Lines and columns are the same with any
    /// line end.
    pub(super) source: Source,
    line_end: &'static str,
    line_starts: Vec<usize>,
    pub(super) model: Option<Model>,
    pub(super) findings: Vec<Diagnostic>,
}

fn count(len: usize) -> u32 {
    len.try_into().unwrap_or(u32::MAX)
}

/// The path in `uri`. It tells a chip's file from a spec, and leads to the chip that a spec names.
fn path_of(uri: &Uri) -> String {
    let path = uri.path().as_estr().decode().into_string_lossy();
    // A drive's letter follows a slash, as in `/C:/specs`.
    let without_slash = path.strip_prefix('/').filter(|rest| rest.get(1..2) == Some(":"));
    without_slash.filter(|_| cfg!(windows)).unwrap_or(&path).to_owned()
}

impl Document {
    pub(super) fn new(uri: &Uri, text: &str) -> Self {
        Self::at(path_of(uri), text)
    }

    fn at(name: String, text: &str) -> Self {
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        let source = Source { name, text: with_line_feeds(text) };
        let line_starts =
            [0].into_iter().chain(source.text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let (model, findings) = if text.len() > MAX_SPEC_BYTES {
            (None, vec![Diagnostic::not_a_spec(DecodeError::TooLong)])
        } else {
            analyse(&source)
        };
        Self { source, line_end, line_starts, model, findings }
    }

    /// The text, or nothing if it is too long to work on.
    pub(super) fn text(&self) -> Option<&str> {
        Some(&self.source.text[..]).filter(|text| text.len() <= MAX_SPEC_BYTES)
    }

    /// The document with `new` in place of `range`, or of everything.
    pub(super) fn changed(&self, range: Option<Range>, new: &str) -> Self {
        let Some(range) = range else { return Self::at(self.source.name.clone(), new) };
        let Span { start, end } = self.span(range);
        let text =
            [&self.source.text[..start], &with_line_feeds(new), &self.source.text[end..]].concat();
        Self { line_end: self.line_end, ..Self::at(self.source.name.clone(), &text) }
    }

    /// The byte at `position`. One beyond a line's end is at that end.
    pub(super) fn offset(&self, position: Position) -> usize {
        let text = &self.source.text;
        let Some(&start) = self.line_starts.get(position.line as usize) else { return text.len() };
        let mut column = 0;
        let found = text[start..].char_indices().find(|(_, c)| {
            column += c.len_utf16();
            *c == '\n' || column > position.character as usize
        });
        found.map_or(text.len(), |(at, _)| start + at)
    }

    pub(super) fn span(&self, range: Range) -> Span {
        let start = self.offset(range.start);
        Span { start, end: self.offset(range.end).max(start) }
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|start| *start <= offset).saturating_sub(1);
        let before = self.source.slice(Span { start: self.line_starts[line], end: offset });
        Position::new(count(line), count(before.encode_utf16().count()))
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// The one edit that makes the text `new`, and touches as few lines as it can.
    pub(super) fn edit_to(&self, new: &str) -> Vec<TextEdit> {
        let old = &self.source.text;
        let alike = |(one, other): &(&str, &str)| one == other;
        let lines = |text| str::split_inclusive(text, '\n');
        let start: usize =
            lines(old).zip(lines(new)).take_while(alike).map(|(line, _)| line.len()).sum();
        let ends = lines(&old[start..]).rev().zip(lines(&new[start..]).rev());
        let kept: usize = ends.take_while(alike).map(|(line, _)| line.len()).sum();
        let range = self.range(Span { start, end: old.len() - kept });
        let edit = TextEdit::new(range, new[start..new.len() - kept].replace('\n', self.line_end));
        if old == new { Vec::new() } else { vec![edit] }
    }
}
