//! Lays a spec out as tables. It changes only the space between tokens, and keeps every comment.

use std::fmt::Write;

use super::grammar::{self, Node, Rule, span};
use super::token::{Token, TokenKind, tokens};
use super::tree::rows;
use crate::error::Error;
use crate::source::{Source, Span};

/// One very long cell should not push every other row across the page.
const WIDEST_ALIGNED: usize = 40;

/// What a line holds, cut into the parts that are aligned.
#[derive(Default)]
enum Cells {
    #[default]
    Nothing,
    Close,
    /// A row that is not cut.
    Whole(String),
    Keyed {
        key: String,
        rest: String,
    },
    Limits {
        key: String,
        events: [String; 2],
        columns: [String; 3],
        rest: String,
    },
}

/// A line of the result.
#[derive(Default)]
struct Line<'a> {
    depth: usize,
    cells: Cells,
    opens: bool,
    comment: Option<&'a str>,
}

impl Line<'_> {
    fn has_code(&self) -> bool {
        !matches!(self.cells, Cells::Nothing)
    }

    fn is_blank(&self) -> bool {
        !self.has_code() && self.comment.is_none()
    }

    fn is_row(&self) -> bool {
        !self.opens && !matches!(self.cells, Cells::Nothing | Cells::Close)
    }

    /// Whether it belongs to the same table as a row above it.
    fn continues_table(&self) -> bool {
        self.is_row() || (!self.has_code() && self.comment.is_some())
    }
}

/// Whether a space goes between two tokens: where the source has any, and always around `/` and `->`.
fn are_apart(first: &Token, second: &Token) -> bool {
    let is_spaced = |token: &Token| matches!(token.kind, TokenKind::Mark('/' | '>'));
    first.span.end < second.span.start || is_spaced(first) || is_spaced(second)
}

fn join(source: &Source, tokens: &[Token]) -> String {
    let mut text = String::new();
    for (i, token) in tokens.iter().enumerate() {
        if i > 0 && are_apart(&tokens[i - 1], token) {
            text.push(' ');
        }
        text.push_str(source.slice(token.span));
    }
    text
}

/// The cells of a row with a key and limits, or `None` for any other row.
fn limit_cells(source: &Source, row: &Node<'_>, all: &[Token]) -> Option<Cells> {
    let text = |start: usize, end: usize| {
        let before = |offset: usize| all.partition_point(|token| token.span.start < offset);
        join(source, &all[before(start)..before(end)])
    };
    let first = |rule: Rule| row.clone().into_inner().find(|node| node.as_rule() == rule);
    let row_start = span(row).start;
    let limits = first(Rule::limits).filter(|limits| span(limits).start > row_start)?;
    let Span { start, end } = span(&limits);
    // In `vdd - 0.4 / - / vdd`, the first column starts before the limits that the grammar matched.
    if all
        .iter()
        .rfind(|token| token.span.end <= start)
        .is_some_and(|token| matches!(token.kind, TokenKind::Mark('-' | '+')))
    {
        return None;
    }
    let columns = limits.into_inner().filter(|node| node.as_rule() == Rule::column);
    let columns: Vec<String> =
        columns.map(|node| text(span(&node).start, span(&node).end)).collect();

    let from = first(Rule::events).and_then(|events| tokens(events).next());
    let (key, events) = match from.map(|token| token.span) {
        Some(from) if row_start < from.start && from.start < start => {
            (text(row_start, from.start), [text(from.start, from.end), text(from.end, start)])
        }
        _ => (text(row_start, start), Default::default()),
    };
    Some(Cells::Limits {
        key,
        events,
        columns: columns.try_into().ok()?,
        rest: text(end, usize::MAX),
    })
}

fn cells(source: &Source, row: &Node<'_>) -> Cells {
    let all: Vec<Token> = tokens(row.clone()).collect();
    if let Some(cells) = limit_cells(source, row, &all) {
        return cells;
    }
    // Cutting between tokens that touch, as the digits of `1E` do, could change what they mean.
    let can_cut = |at: usize| at < all.len() && are_apart(&all[at - 1], &all[at]);
    if !can_cut(1) {
        return Cells::Whole(join(source, &all));
    }
    let is_named = can_cut(2) && matches!(source.slice(all[0].span), "other" | "rail");
    let (key, rest) = all.split_at(if is_named { 2 } else { 1 });
    Cells::Keyed { key: join(source, key), rest: join(source, rest) }
}

/// Collects the lines of the result.
#[derive(Default)]
struct Layout<'a> {
    lines: Vec<Line<'a>>,
    depth: usize,
    /// Whether the source's current line has put anything into `lines`.
    begun: bool,
}

impl<'a> Layout<'a> {
    fn push(&mut self, cells: Cells) {
        self.lines.push(Line { depth: self.depth, cells, ..Line::default() });
        self.begun = true;
    }

    /// A brace on a line of its own moves up to its row, and a comment after it stays where it was.
    fn open(&mut self, before_comment: bool) {
        while self.lines.pop_if(|line| line.is_blank()).is_some() {}
        self.depth += 1;
        for line in self.lines.iter_mut().rev() {
            if line.has_code() {
                line.opens = true;
                break;
            }
            line.depth = self.depth;
        }
        self.begun |= !before_comment;
    }

    fn close(&mut self) {
        self.lines.pop_if(|line| line.is_blank());
        self.depth = self.depth.saturating_sub(1);
        self.push(Cells::Close);
    }

    fn comment(&mut self, text: &'a str) {
        let comment = Some(text.trim_end());
        match self.lines.last_mut().filter(|line| self.begun && line.comment.is_none()) {
            Some(line) => line.comment = comment,
            None => self.lines.push(Line { depth: self.depth, comment, ..Line::default() }),
        }
        self.begun = true;
    }

    /// Keeps one blank line of several, and none at the top of a block.
    fn end_line(&mut self) {
        let was_blank = !std::mem::take(&mut self.begun);
        if was_blank && self.lines.last().is_some_and(|line| !line.is_blank() && !line.opens) {
            self.lines.push(Line::default());
        }
    }
}

fn lines<'a>(source: &Source, spec: Node<'a>) -> Vec<Line<'a>> {
    let mut layout = Layout::default();
    let mut nodes = spec.into_inner().flatten().peekable();
    while let Some(node) = nodes.next() {
        match node.as_rule() {
            Rule::row => layout.push(cells(source, &node)),
            Rule::open => {
                layout.open(nodes.peek().is_some_and(|next| next.as_rule() == Rule::comment));
            }
            Rule::close => layout.close(),
            Rule::comment => layout.comment(node.as_str()),
            Rule::newline => layout.end_line(),
            _ => {}
        }
    }
    layout.lines.pop_if(|line| line.is_blank());
    layout.lines
}

/// The width of each aligned cell in one table.
#[derive(Default)]
struct Widths {
    key: usize,
    events: [usize; 2],
    columns: [usize; 3],
}

fn widen(width: &mut usize, cell: &str) {
    let cell_width = cell.chars().count();
    if cell_width <= WIDEST_ALIGNED {
        *width = cell_width.max(*width);
    }
}

impl Widths {
    fn of(table: &[Line<'_>]) -> Self {
        let mut widths = Self::default();
        for line in table.iter().filter(|line| line.is_row()) {
            if let Cells::Keyed { key, .. } | Cells::Limits { key, .. } = &line.cells {
                widen(&mut widths.key, key);
            }
            if let Cells::Limits { events, columns, .. } = &line.cells {
                let all = widths.events.iter_mut().chain(&mut widths.columns);
                for (width, cell) in all.zip(events.iter().chain(columns)) {
                    widen(width, cell);
                }
            }
        }
        widths
    }

    /// The line without its indent, brace and comment.
    fn code(&self, line: &Line<'_>) -> String {
        let key_width = if line.is_row() { self.key } else { 0 };
        match &line.cells {
            Cells::Nothing => String::new(),
            Cells::Close => "}".into(),
            Cells::Whole(row) => row.clone(),
            Cells::Keyed { key, rest } => format!("{key:key_width$} {rest}"),
            Cells::Limits { key, events: [from, to], columns: [min, typ, max], rest } => {
                let [from_width, to_width] = self.events;
                let [min_width, typ_width, max_width] = self.columns;
                let mut code = format!("{key:key_width$} ");
                if from_width > 0 || !from.is_empty() {
                    let _ = write!(code, "{from:from_width$} {to:to_width$} ");
                }
                let _ = write!(
                    code,
                    "{min:>min_width$} / {typ:>typ_width$} / {max:>max_width$} {rest}"
                );
                code
            }
        }
    }
}

fn render(table: &[Line<'_>], out: &mut String) {
    let widths = Widths::of(table);
    for line in table {
        if !line.is_blank() {
            let code = widths.code(line);
            let code = Some(code.trim_end_matches(' ')).filter(|code| !code.is_empty());
            let parts: Vec<&str> =
                [code, line.opens.then_some("{"), line.comment].into_iter().flatten().collect();
            out.push_str(&"    ".repeat(line.depth));
            out.push_str(&parts.join(" "));
        }
        out.push('\n');
    }
}

/// The spec, aligned. Fails only if its syntax is broken.
pub fn format(source: &Source) -> Result<String, Error> {
    let mut mistakes = Vec::new();
    rows(source, &mut mistakes);
    let (Ok(spec), true) = (grammar::parse(&source.text), mistakes.is_empty()) else {
        return Err(Error::invalid(source.clone(), mistakes));
    };
    let mut out = String::new();
    let same_table = |a: &Line<'_>, b: &Line<'_>| {
        a.continues_table() && b.continues_table() && a.depth == b.depth
    };
    for table in lines(source, spec).chunk_by(same_table) {
        render(table, &mut out);
    }
    Ok(out)
}
