//! Lays a spec out as tables. It changes only the space between tokens, and keeps every comment.

use std::borrow::Cow;
use std::fmt::Write;
use std::iter::repeat_n;

use panel_compiler::__internal::{Source, Span, Token, TokenKind, tokens};
use panel_compiler::Error;

/// A line of the result. Without cells and a comment it is blank.
#[derive(Default)]
struct Line<'a> {
    depth: usize,
    /// The key, then either the rest of the row or, for limits, a cell for each column.
    cells: Vec<Cow<'a, str>>,
    opens: bool,
    comment: Option<&'a str>,
}

impl Line<'_> {
    fn is_blank(&self) -> bool {
        self.cells.is_empty() && self.comment.is_none()
    }

    fn is_row(&self) -> bool {
        !self.opens && self.cells.first().is_some_and(|key| key != "}")
    }
}

/// Whether a space goes before token `i`: where the source has any, and always around `/` and `->`.
fn is_apart(tokens: &[Token], i: usize) -> bool {
    let is_spaced = |token: &Token| matches!(token.kind, TokenKind::Mark('/' | '>'));
    let pair = i.checked_sub(1).and_then(|before| tokens.get(before..=i));
    matches!(pair, Some([a, b]) if a.span.end < b.span.start || is_spaced(a) || is_spaced(b))
}

fn join<'a>(source: &'a Source, tokens: &[Token]) -> Cow<'a, str> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return "".into() };
    let gap = |i: usize| if is_apart(tokens, i) { " " } else { "" };
    let between = |start, end| source.slice(Span { start, end });
    if (1..tokens.len()).all(|i| between(tokens[i - 1].span.end, tokens[i].span.start) == gap(i)) {
        return between(first.span.start, last.span.end).into();
    }
    tokens.iter().enumerate().flat_map(|(i, token)| [gap(i), source.slice(token.span)]).collect()
}

/// The cells of a row of limits: key, the two events of a power row, three values and the rest.
const LIMIT_CELLS: usize = 7;

fn cells<'a>(source: &'a Source, row: &[Token]) -> Vec<Cow<'a, str>> {
    let is = |i: usize, mark| row.get(i).is_some_and(|token| token.kind == TokenKind::Mark(mark));
    let joined = |parts: &[&[Token]]| parts.iter().map(|part| join(source, part)).collect();
    match (2..row.len()).find(|&i| is(i, '/')).filter(|&i| is(i + 2, '/') && i + 3 < row.len()) {
        Some(slash) => {
            let (head, values) = row.split_at(slash - 1);
            let (key, from, to) = match (1..head.len()).find(|&i| is(i, '>')) {
                Some(arrow @ 2..) => (&head[..arrow - 1], &head[arrow - 1..arrow], &head[arrow..]),
                _ => (head, &head[..0], &head[..0]),
            };
            joined(&[key, from, to, &values[..1], &values[2..3], &values[4..5], &values[5..]])
        }
        // Cutting between tokens that touch, as the digits of `1E` do, could change what they mean.
        None if is_apart(row, 1) => {
            let is_named =
                is_apart(row, 2) && matches!(source.slice(row[0].span), "other" | "rail");
            joined(&<[_; 2]>::from(row.split_at(1 + usize::from(is_named))))
        }
        None => joined(&[row]),
    }
}

fn lines<'a>(source: &'a Source, tokens: &[Token]) -> Vec<Line<'a>> {
    let (mut lines, mut depth, mut start): (Vec<Line<'a>>, usize, usize) = (Vec::new(), 0, 0);
    // Whether the source's current line has put anything into `lines`.
    let mut begun = false;
    let end = Token { kind: TokenKind::Newline, span: Span::default() };
    for (i, token) in tokens.iter().chain([&end]).enumerate() {
        if !token.ends_row() {
            continue;
        }
        if start < i {
            lines.push(Line { depth, cells: cells(source, &tokens[start..i]), ..Line::default() });
            begun = true;
        }
        start = i + 1;
        match token.kind {
            TokenKind::Open => {
                while lines.pop_if(|line| line.is_blank()).is_some() {}
                depth += 1;
                for line in lines.iter_mut().rev() {
                    if !line.cells.is_empty() {
                        line.opens = true;
                        break;
                    }
                    line.depth = depth;
                }
                // A brace on a line of its own moves up, and a comment after it stays where it was.
                begun =
                    begun || tokens.get(i + 1).is_none_or(|next| next.kind != TokenKind::Comment);
            }
            TokenKind::Close => {
                lines.pop_if(|line| line.is_blank());
                (depth, begun) = (depth.saturating_sub(1), true);
                lines.push(Line { depth, cells: vec!["}".into()], ..Line::default() });
            }
            TokenKind::Comment => {
                let comment = Some(source.slice(token.span).trim_end());
                match lines.last_mut().filter(|line| begun && line.comment.is_none()) {
                    Some(line) => line.comment = comment,
                    None => lines.push(Line { depth, comment, ..Line::default() }),
                }
                begun = true;
            }
            _ => {
                if !std::mem::take(&mut begun)
                    && lines.last().is_some_and(|line| !line.is_blank() && !line.opens)
                {
                    lines.push(Line::default());
                }
            }
        }
    }
    lines.pop_if(|line| line.is_blank());
    lines
}

/// Adds `cell`, and spaces up to the column that follows one of `width`.
fn push_column(out: &mut String, cell: &str, width: usize) {
    out.push_str(cell);
    out.extend(repeat_n(' ', width.saturating_sub(cell.chars().count()) + 1));
}

fn render(group: &[Line<'_>], out: &mut String) {
    let mut widths = [0; LIMIT_CELLS];
    for line in group.iter().filter(|line| line.is_row() && line.cells.len() > 1) {
        let aligned = if line.cells.len() == LIMIT_CELLS { LIMIT_CELLS } else { 1 };
        for (width, cell) in widths.iter_mut().zip(&line.cells).take(aligned) {
            // One very long cell should not push every other row across the page.
            *width =
                (*width).max(Some(cell.chars().count()).filter(|count| *count <= 40).unwrap_or(0));
        }
    }
    let [key_width, from_width, to_width, min_width, typ_width, max_width, _] = widths;
    for line in group {
        let key_width = if line.is_row() { key_width } else { 0 };
        out.extend(repeat_n("    ", if line.is_blank() { 0 } else { line.depth }));
        let start = out.len();
        match line.cells.as_slice() {
            [key, from, to, min, typ, max, rest] => {
                push_column(out, key, key_width);
                if from_width + from.len() > 0 {
                    push_column(out, from, from_width);
                    push_column(out, to, to_width);
                }
                let _ =
                    write!(out, "{min:>min_width$} / {typ:>typ_width$} / {max:>max_width$} {rest}");
            }
            [key, rest] => {
                push_column(out, key, key_width);
                out.push_str(rest);
            }
            other => out.extend(other.iter().map(Cow::as_ref)),
        }
        out.truncate(start + out[start..].trim_end_matches(' ').len());
        for part in [line.opens.then_some("{"), line.comment].into_iter().flatten() {
            out.extend([if out.len() > start { " " } else { "" }, part]);
        }
        out.push('\n');
    }
}

/// The spec, aligned. Fails only if its syntax is broken.
pub fn format(source: &Source) -> Result<String, Error> {
    let lines = lines(source, &tokens(source)?);
    let mut out = String::with_capacity(2 * source.text.len());
    let continues =
        |line: &Line<'_>| line.is_row() || (line.cells.is_empty() && line.comment.is_some());
    for group in lines.chunk_by(|a, b| continues(a) && continues(b) && a.depth == b.depth) {
        render(group, &mut out);
    }
    Ok(out)
}
