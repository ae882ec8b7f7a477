//! The structs and arrays of structs that a C file initializes.

use std::collections::HashMap;

use crate::c::tokens::{Token, enclosed};
use crate::findings::Place;

/// The most tokens in an entry or its modes, which several rows of a table may share.
const LONGEST_ENTRY: usize = 4096;

/// `struct KIND NAME = { BODY }`
pub(super) struct Object<'t, 'a> {
    pub(super) kind: &'a str,
    pub(super) name: &'a str,
    pub(super) place: Place,
    pub(super) body: &'t [Token<'a>],
}

impl Object<'_, '_> {
    pub(super) fn is_description(&self) -> bool {
        matches!(self.kind, "panel_desc" | "panel_desc_dsi")
    }

    pub(super) fn is_mode(&self) -> bool {
        matches!(self.kind, "drm_display_mode" | "display_timing")
    }
}

pub(super) struct Objects<'t, 'a> {
    all: Vec<Object<'t, 'a>>,
    by_name: HashMap<&'a str, usize>,
}

impl<'t, 'a> Objects<'t, 'a> {
    pub(super) fn new(mut rest: &'t [Token<'a>]) -> Self {
        let mut all = Vec::new();
        while let [word, kind, name, after @ ..] = rest {
            rest = &rest[1..];
            // An array has `[]` or `[N]` before its equals sign.
            let equals = after.iter().take(4).position(|token| token.text == "=");
            let opening = equals
                .map(|at| &after[at + 1..])
                .filter(|tokens| tokens.first().is_some_and(|token| token.text == "{"));
            if let (Some(opening), "struct", true) = (opening, word.text, name.is_name()) {
                let (body, after) = enclosed(opening);
                all.push(Object {
                    kind: kind.text,
                    name: name.text,
                    place: Place::Line(name.line),
                    body,
                });
                rest = after;
            }
        }
        let short = all.iter().enumerate().filter(|(_, object)| object.body.len() <= LONGEST_ENTRY);
        Self { by_name: short.map(|(at, object)| (object.name, at)).collect(), all }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Object<'t, 'a>> {
        self.all.iter()
    }

    pub(super) fn get(&self, name: &str) -> Option<&Object<'t, 'a>> {
        self.all.get(*self.by_name.get(name)?)
    }
}
