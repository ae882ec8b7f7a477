//! What the rows of a chip file have in common: pages, notes, repeats and hex.

use crate::chip::Citation;
use crate::diagnostic::{Check, Diagnostic, MAX_ERRORS};
use crate::lower::cursor::{Cursor, Parsed, hex_byte};
use crate::lower::walk::repeated;
use crate::source::{Source, Span};
use crate::syntax::{Row, Token, TokenKind};

/// The keys of a block.
#[derive(Clone, Copy)]
pub(super) struct Keys {
    /// Those that may stand once.
    pub(super) once: &'static [&'static str],
    /// Those that may be repeated.
    pub(super) many: &'static [&'static str],
}

/// A row whose key has been read.
pub(super) struct Entry<'a> {
    pub(super) key: &'static str,
    pub(super) row: Cursor<'a>,
    /// Its own page, or else that of its block.
    pub(super) citation: Citation,
}

impl Entry<'_> {
    /// The citation of a row that states a fact, and so must have one.
    pub(super) fn cited(&self) -> Parsed<Citation> {
        if self.citation.page.is_some() || self.citation.assumed {
            return Ok(self.citation);
        }
        Err(Diagnostic::new(Check::Schema, self.row.span, "this fact has no page")
            .help("end the row with `page N`, or with `assumed` if the datasheet does not say so"))
    }
}

pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    pub(super) found: &'a mut Vec<Diagnostic>,
    /// The notes that no command has claimed.
    pub(super) notes: Vec<String>,
}

impl<'a> Cursor<'a> {
    /// If the row ends in `word` and one more token, takes both away, and reads the last with `read`.
    pub(super) fn tail<T>(
        &mut self,
        word: &str,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let tokens = self.tokens;
        let [before @ .., key, last] = tokens else { return Ok(None) };
        if !self.source.slice(key.span).eq_ignore_ascii_case(word) {
            return Ok(None);
        }
        let earlier = self.last;
        self.tokens = std::slice::from_ref(last);
        let value = read(self)?;
        (self.tokens, self.last) = (before, earlier);
        Ok(Some(value))
    }

    /// Two hex digits. The grammar makes a number and a word of `3A`.
    pub(super) fn hex(&mut self) -> Parsed<u8> {
        let Some(first) = self.tokens.first().map(|token| token.span) else {
            return Err(self.expected("a byte"));
        };
        self.advance();
        while self.tokens.first().is_some_and(|next| next.span.start == self.last.end) {
            self.advance();
        }
        self.last = first.to(self.last);
        let text = self.source.slice(self.last);
        hex_byte(text).ok_or_else(|| {
            self.error(Check::Syntax, format!("`{text}` is not a byte"))
                .help("write two hex digits for each, as in `0F 1E`")
        })
    }

    /// One byte or more, to the end of the row.
    pub(super) fn hex_to_end(&mut self) -> Parsed<Vec<u8>> {
        let mut bytes = vec![self.hex()?];
        while !self.is_done() {
            bytes.push(self.hex()?);
        }
        Ok(bytes)
    }

    /// A datasheet's name for a command, a field or a pin, in its own case.
    pub(super) fn symbol(&mut self) -> Parsed<String> {
        let word = self.take(TokenKind::Word, "a name")?;
        if word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            return Ok(word.into());
        }
        Err(self
            .error(Check::Schema, format!("`{word}` cannot be a name"))
            .help("a name has ASCII letters, digits and `_`, and starts with a letter"))
    }

    /// The rows of the block that this row opens, if it opens one.
    pub(super) fn optional_block(&mut self) -> Parsed<&'a [Row]> {
        if self.finish().is_ok() { Ok(&[]) } else { self.block() }
    }
}

/// Fails if `earlier` is the row that has already given `what`.
pub(super) fn only_once(what: &str, span: Span, earlier: Option<Span>) -> Parsed<()> {
    earlier.map_or(Ok(()), |first| Err(repeated(what, span, first)))
}

impl<'a> Reader<'a> {
    /// Calls `read` for each row. Its key is still to be read.
    pub(super) fn free_rows(
        &mut self,
        rows: &'a [Row],
        outer: Citation,
        read: &mut dyn FnMut(&mut Self, &mut Entry<'a>) -> Parsed<()>,
    ) {
        for row in rows {
            if self.found.len() >= MAX_ERRORS || row.tokens.iter().any(Token::is_broken) {
                continue;
            }
            let row = Cursor::new(self.source, row);
            let citation = Citation { assumed: row.assumed || outer.assumed, ..outer };
            let mut entry = Entry { key: "", row, citation };
            if let Err(error) = self.entry(&mut entry, read).and_then(|()| entry.row.finish()) {
                self.found.push(error);
            }
        }
    }

    fn entry(
        &mut self,
        entry: &mut Entry<'a>,
        read: &mut dyn FnMut(&mut Self, &mut Entry<'a>) -> Parsed<()>,
    ) -> Parsed<()> {
        let page = entry.row.tail("page", |row| row.integer(Check::Unit, "a page", 1, 9999))?;
        entry.citation.page = page.or(entry.citation.page);
        entry.citation.span = entry.row.span;
        if !entry.row.eat("note") {
            return read(self, entry);
        }
        let text = entry.row.text()?;
        self.notes.push(match entry.citation.page {
            Some(page) => format!("{text} (p. {page})"),
            None => text,
        });
        Ok(())
    }

    /// Calls `read` for each row, after its key. Returns the keys that were found.
    pub(super) fn rows(
        &mut self,
        rows: &'a [Row],
        outer: Citation,
        keys: Keys,
        read: &mut dyn FnMut(&mut Self, &mut Entry<'a>) -> Parsed<()>,
    ) -> Vec<&'static str> {
        let all = [keys.once, keys.many, &["note"]].concat();
        let mut seen: Vec<(&str, Span)> = Vec::new();
        self.free_rows(rows, outer, &mut |reader, entry| {
            let key = all[entry.row.choice("a key of this part of a chip file", &all)?];
            if keys.once.contains(&key) {
                let earlier = seen.iter().find(|(known, _)| *known == key);
                only_once(&format!("`{key}`"), entry.row.span, earlier.map(|(_, span)| *span))?;
            }
            if seen.iter().all(|(known, _)| *known != key) {
                seen.push((key, entry.row.span));
            }
            entry.key = key;
            read(reader, entry)
        });
        seen.into_iter().map(|(key, _)| key).collect()
    }
}
