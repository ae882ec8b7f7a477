//! Lays a spec out as tables. It changes only the space between tokens, and keeps every comment.

use panel_compiler::__internal::{Source, Token, TokenKind, tokens};
use panel_compiler::Error;

/// A line of the result. Without cells and a comment it is blank.
#[derive(Default)]
struct Line<'a> {
    depth: usize,
    /// The key, then either the rest of the row or, for limits, a cell for each column.
    cells: Vec<String>,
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

fn join(source: &Source, tokens: &[Token]) -> String {
    let spaced = |(i, token): (usize, &Token)| {
        [if is_apart(tokens, i) { " " } else { "" }, source.slice(token.span)]
    };
    tokens.iter().enumerate().flat_map(spaced).collect()
}

/// The cells of a row of limits: key, the two events of a power row, three values and the rest.
const LIMIT_CELLS: usize = 7;

fn cells(source: &Source, row: &[Token]) -> Vec<String> {
    let is = |i: usize, mark| row.get(i).is_some_and(|token| token.kind == TokenKind::Mark(mark));
    let parts: Vec<&[Token]> = match (2..row.len())
        .find(|&i| is(i, '/'))
        .filter(|&i| is(i + 2, '/') && i + 3 < row.len())
    {
        Some(slash) => {
            let (head, values) = row.split_at(slash - 1);
            let (key, from, to) = match (1..head.len()).find(|&i| is(i, '>')) {
                Some(arrow @ 2..) => (&head[..arrow - 1], &head[arrow - 1..arrow], &head[arrow..]),
                _ => (head, &head[..0], &head[..0]),
            };
            vec![key, from, to, &values[..1], &values[2..3], &values[4..5], &values[5..]]
        }
        // Cutting between tokens that touch, as the digits of `1E` do, could change what they mean.
        None if is_apart(row, 1) => {
            let is_named =
                is_apart(row, 2) && matches!(source.slice(row[0].span), "other" | "rail");
            <[_; 2]>::from(row.split_at(1 + usize::from(is_named))).into()
        }
        None => vec![row],
    };
    parts.into_iter().map(|part| join(source, part)).collect()
}

fn lines<'a>(source: &'a Source, tokens: &[Token]) -> Vec<Line<'a>> {
    let (mut lines, mut depth, mut start): (Vec<Line<'a>>, usize, usize) = (Vec::new(), 0, 0);
    // Whether the source's current line has put anything into `lines`.
    let mut begun = false;
    let end = Token { kind: TokenKind::Newline, span: panel_compiler::__internal::Span::default() };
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
        let text = match line.cells.as_slice() {
            [key, from, to, min, typ, max, rest] => {
                let events = if from_width + from.len() > 0 {
                    format!("{from:from_width$} {to:to_width$} ")
                } else {
                    String::new()
                };
                format!(
                    "{key:key_width$} {events}{min:>min_width$} / {typ:>typ_width$} / {max:>max_width$} {rest}"
                )
            }
            [key, rest] => format!("{key:key_width$} {rest}"),
            other => other.concat(),
        };
        let parts = [
            text.trim_end_matches(' '),
            if line.opens { "{" } else { "" },
            line.comment.unwrap_or_default(),
        ];
        if !line.is_blank() {
            *out += &"    ".repeat(line.depth);
        }
        *out += &parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
        out.push('\n');
    }
}

/// The spec, aligned. Fails only if its syntax is broken.
pub fn format(source: &Source) -> Result<String, Error> {
    let lines = lines(source, &tokens(source)?);
    let mut out = String::with_capacity(source.text.len());
    let continues =
        |line: &Line<'_>| line.is_row() || (line.cells.is_empty() && line.comment.is_some());
    for group in lines.chunk_by(|a, b| continues(a) && continues(b) && a.depth == b.depth) {
        render(group, &mut out);
    }
    Ok(out)
}
