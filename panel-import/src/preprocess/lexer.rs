//! Text to the preprocessor's tokens, a line at a time.

use std::collections::HashMap;
use std::rc::Rc;

use crate::findings::Place;

/// A token's spelling, as its position in [`Symbols`]. That of an ASCII character is its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Symbol(pub(super) usize);

/// Each spelling once, so that tokens are small and compare quickly.
pub(super) struct Symbols {
    texts: Vec<Rc<str>>,
    known: HashMap<Rc<str>, Symbol>,
}

impl Symbols {
    pub(super) fn new() -> Self {
        let texts = (0..128).map(|code: u8| char::from(code).to_string().into()).collect();
        Self { texts, known: HashMap::new() }
    }

    pub(super) fn of(&mut self, text: &str) -> Symbol {
        if let [code] = text.as_bytes() {
            return Symbol(usize::from(*code));
        }
        if let Some(symbol) = self.known.get(text) {
            return *symbol;
        }
        let symbol = Symbol(self.texts.len());
        let text: Rc<str> = text.into();
        self.texts.push(Rc::clone(&text));
        self.known.insert(text, symbol);
        symbol
    }

    pub(super) fn text(&self, token: Token) -> &str {
        &self.texts[token.symbol.0]
    }

    pub(super) fn is_name(&self, token: Token) -> bool {
        self.text(token).starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }

    /// The tokens on one line, with a space where the source has any.
    pub(super) fn join(&self, tokens: &[Token]) -> String {
        let mut text = String::new();
        for token in tokens {
            if token.follows_space && !text.is_empty() {
                text.push(' ');
            }
            text += self.text(*token);
        }
        text
    }
}

/// A name, a number, a string or a mark. Marks are single characters, but for `##` and `...`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) symbol: Symbol,
    pub(super) line: u32,
    /// 0 for the input itself, and from 1 for what it includes.
    pub(super) file: u16,
    pub(super) follows_space: bool,
    /// Whether it named a macro inside that macro's expansion, and so is never expanded.
    pub(super) is_final: bool,
}

impl Token {
    pub(super) fn is(self, mark: u8) -> bool {
        self.symbol.0 == usize::from(mark)
    }

    pub(super) fn place(self) -> Place {
        let line = self.line as usize;
        match self.file.checked_sub(1) {
            None => Place::Line(line),
            Some(file) => Place::Included { file: file.into(), line },
        }
    }
}

pub(super) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The length of the backslash and line break at the start of `rest`, if they are there.
fn splice(rest: &[u8]) -> Option<usize> {
    let after = rest.strip_prefix(b"\\")?;
    let blanks = after.iter().position(|byte| !matches!(byte, b' ' | b'\t' | b'\r'))?;
    (after[blanks] == b'\n').then_some(blanks + 2)
}

/// The length of the quoted text at the start of `rest`, or else of what is left of its line.
fn quoted(rest: &[u8]) -> Result<usize, usize> {
    let mut at = 1;
    while let Some(byte) = rest.get(at).filter(|byte| **byte != b'\n') {
        if *byte == rest[0] {
            return Ok(at + 1);
        }
        at += if *byte == b'\\' { splice(&rest[at..]).unwrap_or(2) } else { 1 };
    }
    Err(at.min(rest.len()))
}

/// The length of a raw string of C++, such as `R"x(text)x"`, at the start of `rest`.
fn raw_string(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix("R\"")?;
    let open = inside.bytes().take(17).position(|byte| byte == b'(')?;
    let end = format!("){}\"", &inside[..open]);
    Some(rest.find(&end).map_or(rest.len(), |at| at + end.len()))
}

fn number(bytes: &[u8]) -> usize {
    let continues = |at: usize| match bytes[at] {
        b'\'' => bytes.get(at + 1).is_some_and(u8::is_ascii_hexdigit),
        byte => is_in_word(byte) || byte == b'.',
    };
    (1..bytes.len()).find(|at| !continues(*at)).unwrap_or(bytes.len())
}

/// The length of the token at the start of `rest`, which is not empty.
fn token_len(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    match bytes {
        [b'"', ..] => quoted(bytes).unwrap_or_else(|line| line),
        // An apostrophe in prose opens nothing.
        [b'\'', ..] => quoted(&bytes[..bytes.len().min(8)]).unwrap_or(1),
        [b'#', b'#', ..] => 2,
        [b'.', b'.', b'.', ..] => 3,
        [b'0'..=b'9', ..] => number(bytes),
        [first, ..] if is_in_word(*first) => raw_string(rest).unwrap_or_else(|| {
            bytes.iter().position(|byte| !is_in_word(*byte)).unwrap_or(bytes.len())
        }),
        _ => rest.chars().next().map_or(1, char::len_utf8),
    }
}

/// What is left to read of one file.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
    line: u32,
    file: u16,
    /// Where a comment starts that the file does not end.
    pub(super) endless_comment: Option<Place>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, file: u16) -> Self {
        Self { rest: text.trim_start_matches('\u{FEFF}'), line: 1, file, endless_comment: None }
    }

    fn advance(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        for byte in taken.bytes() {
            self.line = self.line.saturating_add(u32::from(byte == b'\n'));
        }
        self.rest = rest;
        taken
    }

    fn token(&self, symbol: Symbol, follows_space: bool) -> Token {
        Token { symbol, line: self.line, file: self.file, follows_space, is_final: false }
    }

    fn skip_line_comment(&mut self) {
        loop {
            let comment = self.advance(self.rest.find('\n').unwrap_or(self.rest.len()));
            if !comment.trim_end().ends_with('\\') || self.rest.is_empty() {
                return;
            }
            self.advance(1);
        }
    }

    fn skip_block_comment(&mut self) {
        let end = self.rest[2..].find("*/");
        if end.is_none() {
            self.endless_comment = Some(self.token(Symbol(0), false).place());
        }
        self.advance(end.map_or(self.rest.len(), |at| at + 4));
    }

    /// Replaces `tokens` with those of the next line that has any. They stay empty at the end.
    pub(super) fn next_line(&mut self, symbols: &mut Symbols, tokens: &mut Vec<Token>) {
        tokens.clear();
        let mut follows_space = true;
        loop {
            let bytes = self.rest.as_bytes();
            if let Some(len) = splice(bytes) {
                self.advance(len);
                continue;
            }
            match bytes {
                [] => return,
                [b'\n', ..] if !tokens.is_empty() => return,
                [b'/', b'/', ..] => self.skip_line_comment(),
                [b'/', b'*', ..] => self.skip_block_comment(),
                [b'\0'..=b' ', ..] => _ = self.advance(1),
                // Web pages indent with no-break spaces.
                [0xC2, 0xA0, ..] => _ = self.advance(2),
                _ => {
                    let len = token_len(self.rest);
                    tokens.push(self.token(symbols.of(&self.rest[..len]), follows_space));
                    self.advance(len);
                    follows_space = false;
                    continue;
                }
            }
            follows_space = true;
        }
    }
}
