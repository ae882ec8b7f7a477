//! Device tree source. A fragment need not have a root, and its braces need not match.

use std::rc::Rc;

use super::error::TreeError;
use super::reason::Reason;
use super::tree::{Condition, Id, MAX_DEPTH, Property, ROOT, TOO_LARGE, Tree};
use super::value::{Cell, Value};
use crate::findings::{Located, Place, Unknown};
use crate::preprocess::{BranchId, Preprocessed, evaluate};

/// The most lines that are reported one by one as not understood.
const MOST_UNREAD: usize = 3;

/// The most characters of a line or a macro's call that a message shows.
const MOST_SHOWN: usize = 40;

struct Parser<'a> {
    source: &'a Preprocessed,
    rest: &'a str,
    /// Turns a place in this file into one of the files that make the tree.
    locate: &'a dyn Fn(Place) -> Place,
    tree: &'a mut Tree,
    open: Vec<Id>,
    /// The doubtful branches that have not begun, the next one last.
    branches: Vec<(usize, BranchId)>,
    /// For each doubt, its condition and the nodes that were open before it.
    doubts: Vec<(Rc<str>, Vec<Id>)>,
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || ",._+*#?@-".contains(c)
}

fn is_in_label(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn shown(text: &str) -> String {
    let start: String = text.chars().take_while(|c| *c != '\n').take(MOST_SHOWN).collect();
    start.trim_end().into()
}

/// The `len` bytes of `number`, if it fits them with or without a sign.
fn fitted(number: i64, len: usize) -> Option<Vec<u8>> {
    let bytes = number.to_be_bytes();
    let (cut, kept) = bytes.split_at(8 - len);
    cut.iter().all(|byte| *byte == if number < 0 { 0xFF } else { 0 }).then(|| kept.into())
}

impl<'a> Parser<'a> {
    fn offset(&self) -> usize {
        self.source.text.as_str().len() - self.rest.len()
    }

    fn place(&self) -> Place {
        (self.locate)(self.source.text.place(self.offset()))
    }

    fn advance(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()))
    }

    /// Skips spaces, and the fences of Markdown.
    fn skip(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with("```") {
            self.take_while(|c| c != '\n');
            self.rest = self.rest.trim_start();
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
        if let [b'\'', _, b'\'', ..] = self.rest.as_bytes() {
            return Some(self.advance(3));
        }
        let name = self.rest.find(|c| !is_in_label(c)).unwrap_or(self.rest.len());
        if !self.rest[name..].starts_with('(') {
            return Some(self.advance(name)).filter(|text| !text.is_empty());
        }
        let mut depth = 0;
        let end = self.rest[name..].bytes().position(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0 || byte == b';'
        });
        let len = end.map_or(self.rest.len(), |end| name + end + usize::from(depth == 0));
        Some(self.advance(len)).filter(|_| depth == 0)
    }

    /// What follows a `<`, where each number has `len` bytes.
    fn cells(&mut self, len: usize, value: &mut Value) -> Option<()> {
        while !self.eat(">") {
            let place = self.place();
            if self.eat("&") {
                value.push_hole(Cell::Reference(self.reference()?.into()), 4, place);
                continue;
            }
            let text = self.expression()?;
            match evaluate(text).and_then(|number| fitted(number, len)) {
                _ if self.eat(":") => {}
                Some(bytes) => value.push(&bytes, place),
                None => value.push_hole(Cell::Unknown(shown(text)), len, place),
            }
        }
        Some(())
    }

    /// What follows a `[`.
    fn bytes(&mut self, value: &mut Value) -> Option<()> {
        while !self.eat("]") {
            let place = self.place();
            let text = self.expression()?;
            let pair = |at: usize| u8::from_str_radix(text.get(at..at + 2)?, 16).ok();
            match (0..text.len()).step_by(2).map(pair).collect::<Option<Vec<u8>>>() {
                _ if self.eat(":") => {}
                Some(bytes) => value.push(&bytes, place),
                None => value.push_hole(Cell::Unknown(shown(text)), 1, place),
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
            // `dtc` prints a list of strings as one, with `\0` between them.
            match self.advance(next.next()?.len_utf8()) {
                "0" => text.push('\0'),
                escaped => text += escaped,
            }
        }
    }

    /// What follows a property's `=`.
    fn value(&mut self) -> Option<Result<Value, Unknown>> {
        let mut value = Value::default();
        let mut unknown = None;
        loop {
            let mut len = 4;
            if self.eat("/bits/") {
                self.skip();
                let bits = self.take_while(is_in_label);
                len = 1 << ["8", "16", "32", "64"].iter().position(|known| *known == bits)?;
            }
            let place = self.place();
            if self.eat("<") {
                self.cells(len, &mut value)?;
            } else if self.eat("[") {
                self.bytes(&mut value)?;
            } else if self.eat("\"") || self.eat("“") {
                value.push((self.string()? + "\0").as_bytes(), place);
            } else if self.eat("&") {
                value.push(format!("{}\0", self.reference()?).as_bytes(), place);
            } else {
                unknown = Some(Reason::NoValue(shown(self.expression()?)));
            }
            if !self.eat(",") {
                let is_ended = self.eat(";") || self.rest.is_empty();
                return is_ended.then(|| unknown.map_or(Ok(value), |why| Err(why.into())));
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

    /// Lets each branch that has begun start from the nodes that were open before its `#if`.
    /// Returns the place of one whose branches open or close nodes for the text after them.
    fn enter_branches(&mut self) -> Option<Place> {
        let (offset, mut uneven) = (self.offset(), None);
        while let Some((_, id)) = self.branches.pop_if(|(start, _)| *start <= offset) {
            let before = &mut self.doubts[id.doubt].1;
            if id.branch == 0 {
                before.clone_from(&self.open);
            } else if self.open != *before {
                let branch = self.source.branch(id);
                uneven = Some((self.locate)(branch.place));
                if branch.range.contains(&offset) {
                    self.open.clone_from(before);
                }
            }
        }
        uneven
    }

    /// The undecided `#if` around or inside the statement from `start` up to here.
    fn condition(&self, start: usize) -> Condition {
        let inside = self.branches.last().filter(|(begin, _)| *begin < self.offset());
        let id = self.source.branch_at(start).or(inside.map(|(_, id)| *id))?;
        Some(Rc::clone(&self.doubts[id.doubt].0))
    }

    fn delete(&mut self, is_node: bool, start: usize) -> Option<()> {
        let condition = self.condition(start);
        if self.eat("&") {
            let reference = self.reference()?;
            if let Some(id) = self.tree.find(reference).map(|node| node.id) {
                self.tree.delete_node(id, condition);
            }
        } else {
            let name = self.take_while(is_in_name);
            match self.tree.node(self.current()).child(name).map(|node| node.id) {
                Some(id) if is_node => self.tree.delete_node(id, condition),
                None if is_node => {}
                _ => self.tree.delete_property(self.current(), name, condition),
            }
        }
        Some(())
    }

    /// Reads what follows a property's name, if that is an `=` or a `;`.
    fn property(&mut self, name: &str, start: usize, place: Place) -> Option<()> {
        let value = if self.eat("=") {
            self.value().unwrap_or_else(|| {
                self.recover();
                Err(Unknown::BadValue(name.into()))
            })
        } else {
            self.eat(";").then(|| Ok(Value::default()))?
        };
        let property = Property::new(Located { value, place }, self.condition(start));
        self.tree.set(self.current(), name, property);
        Some(())
    }

    /// Reads one statement. `Ok(None)` is one that is not understood.
    fn statement(&mut self) -> Result<Option<()>, TreeError> {
        let (start, place) = (self.offset(), self.place());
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
                return Ok(self.delete(is_node, start));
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
        let rest = self.rest;
        let id = match (reference, name) {
            (None, "") => return Ok(None),
            (Some(reference), _) if self.eat("{") => self.tree.open_reference(reference, place)?,
            (None, _) if self.eat("{") => self.tree.open_child(self.current(), name, place)?,
            (None, _) if self.property(name, start, place).is_some() => return Ok(Some(())),
            _ => {
                self.rest = rest;
                return Ok(None);
            }
        };
        for label in labels {
            self.tree.label(id, label);
        }
        if self.open.len() >= MAX_DEPTH {
            return Err(TOO_LARGE);
        }
        self.open.push(id);
        Ok(Some(()))
    }
}

/// Does to `tree` what `source` says, and returns the lines that are not understood.
pub(super) fn read(
    source: &Preprocessed,
    locate: &dyn Fn(Place) -> Place,
    tree: &mut Tree,
) -> Result<Vec<Located<String>>, TreeError> {
    let (mut branches, mut doubts) = (Vec::new(), Vec::new());
    for (doubt, found) in source.doubts.iter().enumerate() {
        let starts = found.branches.iter().map(|branch| branch.range.start);
        branches.extend(starts.zip(0..).map(|(start, branch)| (start, BranchId { doubt, branch })));
        let condition = found.branches.first().map(|first| shown(&first.condition));
        doubts.push((condition.unwrap_or_default().into(), Vec::new()));
    }
    branches.sort_by_key(|(start, _)| std::cmp::Reverse(*start));
    let rest = source.text.as_str();
    let mut parser = Parser { source, rest, locate, tree, open: Vec::new(), branches, doubts };
    let mut unread = Vec::new();
    loop {
        parser.skip();
        if parser.rest.is_empty() {
            return Ok(unread);
        }
        if let Some(place) = parser.enter_branches().filter(|_| unread.len() < MOST_UNREAD) {
            let value = "an #if decides which node the next lines are in; pass -D or -U".into();
            unread.push(Located { value, place });
        }
        let (start, place) = (parser.rest, parser.place());
        if parser.statement()?.is_none() {
            parser.recover();
            let value = match unread.len() {
                ..MOST_UNREAD => format!("`{}` is not understood", shown(start)),
                MOST_UNREAD => {
                    "this line is not understood either, and later ones are not listed".into()
                }
                _ => continue,
            };
            unread.push(Located { value, place });
        }
    }
}
