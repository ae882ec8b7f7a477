//! Goes through the rows of a block: keys, repeats, notes and `assumed` work alike in all of them.

use panel_core::__internal::quantity::Kind;

use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Check, Diagnostic, MAX_ERRORS};
use crate::model::Extra;
use crate::source::{Source, Span};
use crate::syntax::{Row, Token};

/// The most rows of one kind, such as modes or pins, that a spec may have.
const MAX_REPEATS: usize = 512;

/// What lowering collects from every block.
pub(super) struct Walker<'a> {
    pub(super) source: &'a Source,
    pub(super) found: &'a mut Vec<Diagnostic>,
    /// The top-level block being read, or nothing.
    pub(super) block: &'static str,
    pub(super) notes: Vec<(&'static str, String)>,
    pub(super) assumed: Vec<String>,
    pub(super) extras: Vec<Extra>,
    pub(super) damaged: Vec<&'static str>,
}

/// The keys of a block.
#[derive(Clone, Copy)]
pub(super) struct Keys<'k> {
    /// Those that may stand once.
    pub(super) once: &'k [&'static str],
    /// Those that may be repeated.
    pub(super) many: &'k [&'static str],
}

/// Where each key that may stand once was found.
pub(super) type Seen = Vec<(&'static str, Span)>;

pub(super) fn repeated(what: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Check::Schema, span, format!("{what} is given twice"))
        .label(first, "first given here")
        .help("keep one of the two")
}

pub(super) fn room_for(what: &str, count: usize, span: Span) -> Parsed<()> {
    if count < MAX_REPEATS {
        Ok(())
    } else {
        Err(Diagnostic::new(
            Check::Schema,
            span,
            format!("a spec has at most {MAX_REPEATS} {what}"),
        ))
    }
}

impl<'a> Walker<'a> {
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.found.push(diagnostic);
        self.damage();
    }

    fn damage(&mut self) {
        if !self.damaged.contains(&self.block) {
            self.damaged.push(self.block);
        }
    }

    /// Calls `read` for each row that is not a note. For an assumed row, `read` returns its name.
    pub(super) fn free_rows(
        &mut self,
        rows: &'a [Row],
        read: &mut dyn FnMut(&mut Self, &mut Cursor<'a>) -> Parsed<String>,
    ) {
        let block = self.block;
        for row in rows {
            if self.found.len() >= MAX_ERRORS || row.tokens.iter().any(Token::is_broken) {
                self.damage();
                continue;
            }
            let mut row = Cursor::new(self.source, row);
            let name = if row.eat("note") {
                row.text().map(|text| self.notes.push((block, text))).map(|()| "note".into())
            } else {
                read(self, &mut row)
            };
            match name.and_then(|name| row.finish().map(|()| name)) {
                Ok(name) if row.assumed => self.assumed.push(if block.is_empty() {
                    name
                } else {
                    format!("{block}.{name}")
                }),
                Ok(_) => {}
                Err(diagnostic) => self.report(diagnostic),
            }
            self.block = block;
        }
    }

    /// Calls `read` for each row, after its key. `other` and `rail` rows are read here.
    pub(super) fn rows(
        &mut self,
        rows: &'a [Row],
        keys: Keys<'_>,
        read: &mut dyn FnMut(&mut Self, &'static str, &mut Cursor<'a>) -> Parsed<()>,
    ) -> Seen {
        let all = [keys.once, keys.many, &["note"]].concat();
        let what = match self.block {
            "" => "a block or a key".into(),
            block => format!("a key of `{block}`"),
        };
        let mut seen = Seen::new();

        self.free_rows(rows, &mut |walker, row| {
            let key = all[row.choice(&what, &all)?];
            if keys.once.contains(&key) {
                if let Some((_, first)) = seen.iter().find(|(known, _)| *known == key) {
                    return Err(repeated(&format!("`{key}`"), row.span, *first));
                }
                seen.push((key, row.span));
            }
            if matches!(key, "other" | "rail") {
                return walker.extra(key == "rail", &all, row);
            }
            read(walker, key, row)?;
            Ok(if !row.assumed {
                String::new()
            } else if keys.many.contains(&key) {
                walker
                    .source
                    .slice(row.span)
                    .split_whitespace()
                    .take(2)
                    .collect::<Vec<_>>()
                    .join(" ")
            } else {
                key.into()
            })
        });
        seen
    }

    fn extra(&mut self, rail: bool, keys: &[&str], row: &mut Cursor<'a>) -> Parsed<String> {
        room_for("`rail` and `other` rows", self.extras.len(), row.span)?;
        let name = row.name("a figure's name")?;
        if keys.contains(&name.as_str()) {
            return Err(row
                .error(Check::Schema, format!("`{name}` is a key of this block"))
                .help("remove the word before it"));
        }
        if let Some(first) =
            self.extras.iter().find(|extra| extra.block == self.block && extra.name == name)
        {
            return Err(repeated(&format!("`{name}`"), row.span, first.figure.span));
        }
        let figure = row.figure(rail.then_some(Kind::Voltage))?;
        self.extras.push(Extra { block: self.block, name: name.clone(), rail, figure });
        Ok(name)
    }
}
