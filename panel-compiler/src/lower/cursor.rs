//! Reads the tokens of one row.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::COLUMNS;
use crate::source::{Source, Span};
use crate::syntax::{Row, Token, TokenKind};
use crate::text::suggest;

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

pub(crate) struct Cursor<'a> {
    pub(super) source: &'a Source,
    pub(super) tokens: &'a [Token],
    /// The whole row.
    pub(super) span: Span,
    /// The token read last.
    pub(super) last: Span,
    pub(super) assumed: bool,
    /// The columns named after `assumed`.
    pub(super) assumed_columns: [bool; 3],
    /// The supplies that a level may follow.
    pub(super) supplies: &'a [String],
    block: Option<&'a [Row]>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a Source, row: &'a Row) -> Self {
        let marks = |token: &Token| source.slice(token.span).eq_ignore_ascii_case("assumed");
        let column = |token: &Token| {
            COLUMNS.iter().position(|name| name.eq_ignore_ascii_case(source.slice(token.span)))
        };
        let named = row.tokens.iter().rev().take_while(|token| column(token).is_some()).count();
        let (before, columns) = row.tokens.split_at(row.tokens.len() - named);
        let mut assumed_columns = [false; 3];
        let tokens = match (before, row.tokens.as_slice()) {
            ([rest @ .., last], _) if marks(last) && !rest.is_empty() => {
                for index in columns.iter().filter_map(column) {
                    assumed_columns[index] = true;
                }
                rest
            }
            (_, [first, rest @ ..]) if marks(first) && !rest.is_empty() => rest,
            (_, all) => all,
        };
        Self {
            source,
            tokens,
            span: row.span,
            last: row.span,
            assumed: tokens.len() < row.tokens.len(),
            assumed_columns,
            supplies: &[],
            block: row.block.as_deref(),
        }
    }

    pub(super) fn peek(&self) -> Option<TokenKind> {
        self.tokens.first().map(|token| token.kind)
    }

    pub(super) fn peek_text(&self) -> &'a str {
        self.tokens.first().map_or("", |token| self.source.slice(token.span))
    }

    /// The kind and the text of the token that is `ahead` places after the next.
    pub(super) fn look(&self, ahead: usize) -> (Option<TokenKind>, &'a str) {
        self.tokens
            .get(ahead)
            .map_or((None, ""), |token| (Some(token.kind), self.source.slice(token.span)))
    }

    pub(super) fn is_todo(&self) -> bool {
        self.peek_text().eq_ignore_ascii_case("todo") && self.look(1).0 == Some(TokenKind::Text)
    }

    /// Takes the rest of the row as it is written, whatever tokens the grammar has made of it.
    pub(super) fn rest(&mut self) -> &'a str {
        let (Some(first), Some(last)) = (self.tokens.first(), self.tokens.last()) else {
            return "";
        };
        self.last = first.span.to(last.span);
        self.tokens = &[];
        self.source.slice(self.last)
    }

    pub(super) fn is_done(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Takes the next token, whatever it is.
    pub(super) fn advance(&mut self) -> &'a str {
        let text = self.peek_text();
        if let Some((token, rest)) = self.tokens.split_first() {
            self.last = token.span;
            self.tokens = rest;
        }
        text
    }

    /// An error at the token read last.
    pub(super) fn error(&self, check: Check, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(check, self.last, message)
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        match self.tokens.first() {
            Some(token) => Diagnostic::new(
                Check::Syntax,
                token.span,
                format!("expected {what}, found `{}`", self.peek_text()),
            ),
            None => self.error(
                Check::Syntax,
                format!("expected {what} after `{}`", self.source.slice(self.last)),
            ),
        }
    }

    pub(super) fn take(&mut self, kind: TokenKind, what: &str) -> Parsed<&'a str> {
        if self.peek() == Some(kind) { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    pub(super) fn eat_mark(&mut self, mark: char) -> bool {
        self.peek() == Some(TokenKind::Mark(mark)) && !self.advance().is_empty()
    }

    /// Takes `to`, or the tilde that datasheets print for it.
    pub(super) fn eat_to(&mut self) -> bool {
        self.eat("to") || self.eat_mark('~')
    }

    pub(super) fn mark(&mut self, mark: char) -> Parsed<()> {
        if self.eat_mark(mark) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{}{mark}`", if mark == '>' { "-" } else { "" })))
        }
    }

    pub(super) fn eat(&mut self, word: &str) -> bool {
        self.peek_text().eq_ignore_ascii_case(word) && !self.advance().is_empty()
    }

    pub(super) fn keyword(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    /// The position in `known` of the next word, in any case. `what` names the kind of word.
    pub(super) fn choice(&mut self, what: &str, known: &[&str]) -> Parsed<usize> {
        if self.peek() != Some(TokenKind::Word) {
            return Err(self.expected(what).help(suggest("", known)));
        }
        let word = self.advance();
        known.iter().position(|known| known.eq_ignore_ascii_case(word)).ok_or_else(|| {
            self.error(Check::Schema, format!("`{word}` is not {what}")).suggesting(word, known)
        })
    }

    /// The value that `table` pairs with the next word.
    pub(super) fn pick<T: Copy>(&mut self, what: &str, table: &[(&str, T)]) -> Parsed<T> {
        let names: Vec<_> = table.iter().map(|(name, _)| *name).collect();
        Ok(table[self.choice(what, &names)?].1)
    }

    /// The bits of the flags that follow, up to the end of the row or one of `until`.
    pub(super) fn flags(
        &mut self,
        what: &str,
        table: &[(&str, u16)],
        until: &[&str],
    ) -> Parsed<u16> {
        let mut bits = 0;
        while !self.is_done()
            && !until.iter().any(|word| word.eq_ignore_ascii_case(self.peek_text()))
        {
            if !self.eat("none") && !self.eat_mark(',') {
                bits |= self.pick(what, table)?;
            }
        }
        Ok(bits)
    }

    /// A name that the spec chooses, in lower case. It must suit every language it is written to.
    pub(super) fn name(&mut self, what: &str) -> Parsed<String> {
        let word = self.take(TokenKind::Word, what)?;
        let name = word.to_ascii_lowercase();
        let plain = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !name.contains("__");
        if plain && name.len() <= 32 && !matches!(name.as_str(), "self" | "super" | "crate") {
            return Ok(name);
        }
        let rule = "a name is up to 32 ASCII letters, digits and single `_`, starts with a \
            letter, and is not `self`, `super` or `crate`";
        Err(self
            .error(Check::Schema, format!("`{word}` cannot be {what}"))
            .help(if word.is_ascii() { rule.into() } else { suggest(word, &[]) }))
    }

    /// The bytes of a quoted string.
    pub(super) fn text_bytes(&mut self) -> Parsed<Vec<u8>> {
        let mut chars = self.take(TokenKind::Text, "text in double quotes")?.chars();
        chars.next();
        chars.next_back();
        let mut rest = chars.as_str();
        let mut bytes = Vec::new();
        while let Some((plain, escaped)) = rest.split_once('\\') {
            bytes.extend(plain.bytes());
            let (byte, len) = match escaped.as_bytes() {
                [byte @ (b'"' | b'\\'), ..] => (Some(*byte), 1),
                [b'n', ..] => (Some(b'\n'), 1),
                [b'x', ..] => (escaped.get(1..3).and_then(hex_byte), 3),
                _ => (None, 0),
            };
            let unknown = || {
                self.error(Check::Syntax, "this text has an unknown escape")
                    .help(r#"write `\\`, `\"`, `\n` or `\xNN`"#)
            };
            bytes.push(byte.ok_or_else(unknown)?);
            rest = &escaped[len..];
        }
        bytes.extend(rest.bytes());
        Ok(bytes)
    }

    pub(super) fn text(&mut self) -> Parsed<String> {
        String::from_utf8(self.text_bytes()?)
            .map_err(|_| self.error(Check::Syntax, "the escapes in this text are not UTF-8"))
    }

    /// `bytes` and the hex after it, then that of each `bytes` row in this row's block. Both are optional.
    pub(super) fn bytes(&mut self) -> Parsed<Vec<u8>> {
        let mut bytes = Vec::new();
        if self.eat("bytes") {
            for pair in self.rest().split_whitespace() {
                let wrong = || {
                    self.error(Check::Syntax, format!("`{pair}` is not a byte"))
                        .help("write two hex digits for each, as in `0F 1E`")
                };
                bytes.push(hex_byte(pair).ok_or_else(wrong)?);
            }
        }
        for row in self.block.take().unwrap_or_default() {
            let mut cursor = Self::new(self.source, row);
            if !cursor.peek_text().eq_ignore_ascii_case("bytes") {
                return Err(cursor.expected("`bytes`"));
            }
            bytes.extend(cursor.bytes()?);
        }
        Ok(bytes)
    }

    /// The rows of the block that this row opens.
    pub(super) fn block(&mut self) -> Parsed<&'a [Row]> {
        self.finish_line()?;
        self.block.take().ok_or_else(|| self.expected("`{`"))
    }

    fn finish_line(&self) -> Parsed<()> {
        if self.is_done() {
            Ok(())
        } else {
            Err(self.expected("the end of the row").help("each row has a line of its own"))
        }
    }

    /// Fails if anything of the row is left unread.
    pub(super) fn finish(&self) -> Parsed<()> {
        self.finish_line()?;
        match self.block {
            Some(_) => Err(Diagnostic::new(Check::Schema, self.span, "this row takes no block")
                .help("remove the `{` and its `}`")),
            None => Ok(()),
        }
    }
}

pub(super) fn hex_byte(pair: &str) -> Option<u8> {
    u8::from_str_radix(pair, 16).ok().filter(|_| pair.len() == 2 && !pair.starts_with('+'))
}
