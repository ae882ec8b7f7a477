//! Device tree source. A fragment need not have a root, and its braces need not match.

use super::error::TreeError;
use super::includes::{Expanded, Origin, directive};
use super::tree::{Cell, Id, ROOT, Tree, Value};
use crate::c::constants::Constants;
use crate::c::tokens;
use crate::findings::{Located, Place, Unknown};

/// The most lines that are reported one by one as not understood.
const MOST_UNREAD: usize = 3;

struct Parser<'a> {
    rest: &'a str,
    /// The line that `rest` starts in, counted from 0.
    line: usize,
    origins: &'a [Origin],
    constants: Constants<'a>,
    tree: Tree,
    open: Vec<Id>,
    unread: Vec<Located<String>>,
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || ",._+*#?@-".contains(c)
}

fn is_in_label(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl<'a> Parser<'a> {
    fn origin(&self) -> Origin {
        let origin = self.origins.get(self.line).or(self.origins.last());
        origin.copied().unwrap_or(Origin { place: Place::Line(1), is_conditional: false })
    }

    fn advance(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()))
    }

    /// Skips spaces, comments and preprocessor lines.
    fn skip(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            let start =
                || self.rest.char_indices().nth(16).map_or(self.rest, |(at, _)| &self.rest[..at]);
            if self.rest.starts_with("/*") {
                self.advance(self.rest[2..].find("*/").map_or(self.rest.len(), |at| at + 4));
            } else if self.rest.starts_with("//")
                || self.rest.starts_with("```")
                || directive(start()).is_some()
            {
                while self.take_while(|c| c != '\n').trim_end().ends_with('\\')
                    && !self.rest.is_empty()
                {
                    self.advance(1);
                }
            } else {
                return;
            }
        }
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.skip();
        self.rest.starts_with(mark) && !self.advance(mark.len()).is_empty()
    }

    /// What follows an `&`.
    fn reference(&mut self) -> Option<&'a str> {
        if !self.eat("{") {
            return Some(self.take_while(is_in_label)).filter(|label| !label.is_empty());
        }
        let path = self.take_while(|c| is_in_name(c) || c == '/');
        self.eat("}").then_some(path)
    }

    /// A number, a name, or an expression in brackets, which may follow a macro's name.
    fn expression(&mut self) -> Option<&'a str> {
        let name = self.rest.find(|c| !is_in_label(c)).unwrap_or(self.rest.len());
        if !self.rest[name..].starts_with('(') {
            return Some(self.advance(name)).filter(|text| !text.is_empty());
        }
        let mut depth = 0;
        let mut inside =
            self.rest.char_indices().skip(name).take(2000).take_while(|(_, c)| *c != ';');
        let (end, _) = inside.find(|(_, c)| {
            depth += i32::from(*c == '(') - i32::from(*c == ')');
            depth == 0
        })?;
        Some(self.advance(end + 1))
    }

    fn cells(&mut self, cells: &mut Vec<Cell>) -> Option<()> {
        while !self.eat(">") {
            if self.eat("&") {
                cells.push(Cell::Reference(self.reference()?.into()));
                continue;
            }
            let text = self.expression()?;
            if !self.eat(":") {
                cells.push(
                    self.constants
                        .value(&tokens::read(text))
                        .map_or_else(|| Cell::Unknown(text.into()), Cell::Number),
                );
            }
        }
        Some(())
    }

    fn string(&mut self) -> Option<String> {
        let mut text = String::new();
        loop {
            text += self.take_while(|c| !matches!(c, '"' | '”' | '\\' | '\n'));
            let mut next = self.rest.chars();
            let end = next.next().filter(|c| *c != '\n')?;
            self.advance(end.len_utf8());
            if end != '\\' {
                return Some(text);
            }
            text += self.advance(next.next()?.len_utf8());
        }
    }

    /// What follows a property's `=`.
    fn value(&mut self) -> Option<Value> {
        let mut value = Value::default();
        loop {
            if self.eat("/bits/") {
                self.skip();
                self.take_while(is_in_label);
            }
            if self.eat("<") {
                self.cells(&mut value.cells)?;
            } else if self.eat("\"") || self.eat("“") {
                value.strings.push(self.string()?);
            } else if self.eat("&") {
                value.strings.push(self.reference()?.into());
            } else if self.eat("[") {
                while !self.eat("]") {
                    self.expression()?;
                }
            } else {
                value.cells.push(Cell::Unknown(self.expression()?.into()));
            }
            if !self.eat(",") {
                return self.eat(";").then_some(value);
            }
        }
    }

    /// Goes on after the next `;` or line end, or before the next `}`.
    fn recover(&mut self) {
        self.take_while(|c| !matches!(c, ';' | '\n' | '}'));
        self.eat(";");
    }

    fn current(&self) -> Id {
        self.open.last().copied().unwrap_or(ROOT)
    }

    fn property(&mut self, name: &str, origin: Origin, value: Option<Value>) {
        if value.is_none() {
            self.recover();
        }
        let value = match value {
            None => Err(Unknown::BadValue(name.into())),
            Some(_) if origin.is_conditional => Err(Unknown::Conditional(name.into())),
            Some(value) => Ok(value),
        };
        self.tree.set(self.current(), name, Located { value, place: origin.place });
    }

    fn delete(&mut self, is_node: bool, origin: Origin) -> Option<()> {
        if self.eat("&") {
            let reference = self.reference()?;
            if let Some(id) = self.tree.find(reference).map(|node| node.id) {
                self.tree.delete_node(id);
            }
        } else {
            let name = self.take_while(is_in_name);
            match self.tree.node(self.current()).child(name).map(|node| node.id) {
                Some(id) if is_node => self.tree.delete_node(id),
                None if is_node => {}
                _ => self.tree.delete_property(self.current(), name),
            }
        }
        (!origin.is_conditional).then_some(())
    }

    /// Reads one statement. `Ok(None)` is one that is not understood.
    fn statement(&mut self, origin: Origin) -> Result<Option<()>, TreeError> {
        if [";", "/dts-v1/", "/plugin/", "/omit-if-no-ref/"].iter().any(|mark| self.eat(mark)) {
            return Ok(Some(()));
        }
        if self.eat("}") {
            self.open.pop();
            return Ok(Some(()));
        }
        if self.eat("/memreserve/") {
            self.recover();
            return Ok(Some(()));
        }
        for (mark, is_node) in [("/delete-node/", true), ("/delete-property/", false)] {
            if self.eat(mark) {
                return Ok(self.delete(is_node, origin));
            }
        }
        let mut labels = Vec::new();
        let mut name = self.take_while(is_in_name);
        while !name.is_empty() && self.rest.starts_with(':') {
            labels.push(name);
            self.advance(1);
            self.skip();
            name = self.take_while(is_in_name);
        }
        let reference = match name {
            "" if self.eat("&") => self.reference(),
            "" if self.eat("/") => Some("/"),
            _ => None,
        };
        // What follows on the next line is left alone if this one is not understood.
        let (rest, line) = (self.rest, self.line);
        let id = match (reference, name) {
            (None, "") => return Ok(None),
            (Some(reference), _) if self.eat("{") => {
                self.tree.open_reference(reference, origin.place)?
            }
            (None, _) if self.eat("{") => {
                self.tree.open_child(self.current(), name, origin.place)?
            }
            (None, _) if self.eat("=") => {
                let value = self.value();
                self.property(name, origin, value);
                return Ok(Some(()));
            }
            (None, _) if self.eat(";") => {
                self.property(name, origin, Some(Value::default()));
                return Ok(Some(()));
            }
            _ => {
                (self.rest, self.line) = (rest, line);
                return Ok(None);
            }
        };
        for label in labels {
            self.tree.label(id, label);
        }
        self.open.push(id);
        Ok(Some(()))
    }
}

/// The tree, and the lines that are not understood.
pub(super) fn read(expanded: &Expanded) -> Result<(Tree, Vec<Located<String>>), TreeError> {
    let mut parser = Parser {
        rest: &expanded.text,
        line: 0,
        origins: &expanded.origins,
        constants: Constants::new(&tokens::read(&expanded.text)),
        tree: Tree::new(Place::Line(1)),
        open: Vec::new(),
        unread: Vec::new(),
    };
    loop {
        parser.skip();
        if parser.rest.is_empty() {
            break;
        }
        let origin = parser.origin();
        let start = parser.rest;
        if parser.statement(origin)?.is_none() {
            parser.recover();
            let shown: String = start.chars().take_while(|c| *c != '\n').take(40).collect();
            let value = match parser.unread.len() {
                ..MOST_UNREAD => format!("`{}` is not understood", shown.trim_end()),
                MOST_UNREAD => {
                    "this line is not understood either, and later ones are not listed".into()
                }
                _ => continue,
            };
            parser.unread.push(Located { value, place: origin.place });
        }
    }
    parser.tree.apply_fragments()?;
    Ok((parser.tree, parser.unread))
}
