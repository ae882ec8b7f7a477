//! YAML as a tree whose nodes know their lines. Tags such as `!include` are kept, and not followed.

use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Parser, Tag};

use crate::findings::Place;

/// The most collections that may be open at once.
const DEEPEST: usize = 64;

/// The most entries that `<<` may copy, in all.
const MOST_MERGED: usize = 100_000;

/// Why a text is not read as YAML.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum YamlError {
    #[error("line {line} is not valid YAML: {cause}")]
    Syntax { line: usize, cause: String },
    #[error("{0} is nested more than {DEEPEST} deep")]
    TooDeep(Place),
    #[error("by {0}, `<<` has copied more than {MOST_MERGED} entries")]
    TooManyMerged(Place),
}

enum Content {
    Scalar(String),
    Sequence(Vec<usize>),
    /// Each key, and then its value.
    Mapping(Vec<usize>),
}

struct Stored {
    content: Content,
    tag: Option<String>,
    place: Place,
}

/// The first document of a text. An alias is the node of its anchor, so nothing is copied.
#[derive(Default)]
pub(crate) struct Document {
    nodes: Vec<Stored>,
    merged: usize,
}

/// A value in a [`Document`].
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    document: &'a Document,
    at: usize,
}

impl Document {
    pub(crate) fn parse(text: &str) -> Result<Self, YamlError> {
        let mut document = Self::default();
        let mut anchors = HashMap::new();
        let mut open: Vec<(usize, usize)> = Vec::new();
        // Text that is copied from a web page has these for its spaces.
        let text = text.replace('\u{A0}', " ");
        for event in Parser::new_from_str(&text) {
            let (event, span) = event.map_err(|why| YamlError::Syntax {
                line: why.marker().line(),
                cause: why.info().into(),
            })?;
            let place = Place::Line(span.start.line());
            let mut add = |content, tag: Option<&Tag>| {
                let tag =
                    tag.filter(|tag| !tag.is_yaml_core_schema()).map(|tag| tag.suffix.clone());
                document.nodes.push(Stored { content, tag, place });
                document.nodes.len() - 1
            };
            let (node, anchor) = match event {
                Event::SequenceStart(..) | Event::MappingStart(..) if open.len() == DEEPEST => {
                    return Err(YamlError::TooDeep(place));
                }
                Event::SequenceStart(anchor, tag) => {
                    open.push((add(Content::Sequence(Vec::new()), tag.as_deref()), anchor));
                    continue;
                }
                Event::MappingStart(anchor, tag) => {
                    open.push((add(Content::Mapping(Vec::new()), tag.as_deref()), anchor));
                    continue;
                }
                Event::Scalar(text, _, anchor, tag) => {
                    (add(Content::Scalar(text.into_owned()), tag.as_deref()), anchor)
                }
                // An alias inside its own anchor has no value yet.
                Event::Alias(anchor) => match anchors.get(&anchor) {
                    Some(node) => (*node, 0),
                    None => (add(Content::Scalar(String::new()), None), 0),
                },
                Event::SequenceEnd | Event::MappingEnd => {
                    let Some((node, anchor)) = open.pop() else { continue };
                    document.merge(node)?;
                    (node, anchor)
                }
                _ => continue,
            };
            anchors.insert(anchor, node);
            match open.last().map(|(parent, _)| &mut document.nodes[*parent].content) {
                Some(Content::Sequence(items) | Content::Mapping(items)) => items.push(node),
                _ => break,
            }
        }
        Ok(document)
    }

    /// Replaces each `<<` of a mapping by the entries that it brings in and the mapping lacks.
    fn merge(&mut self, at: usize) -> Result<(), YamlError> {
        let node = Node { document: self, at };
        let is_merge =
            |(key, value): &(Node<'_>, Node<'_>)| key.text() == Some("<<") && value.tag().is_none();
        if !node.entries().any(|entry| is_merge(&entry)) {
            return Ok(());
        }
        let (merges, mut entries): (Vec<_>, Vec<_>) = node.entries().partition(is_merge);
        let mut keys: HashSet<_> = entries.iter().map(|(key, _)| key.text()).collect();
        let mut merged = self.merged;
        for source in merges.iter().flat_map(|(_, value)| value.items()) {
            merged += 1 + source.entries().count();
            if merged > MOST_MERGED {
                return Err(YamlError::TooManyMerged(node.place()));
            }
            entries.extend(source.entries().filter(|(key, _)| keys.insert(key.text())));
        }
        let items = entries.iter().flat_map(|(key, value)| [key.at, value.at]).collect();
        self.nodes[at].content = Content::Mapping(items);
        self.merged = merged;
        Ok(())
    }

    pub(crate) fn root(&self) -> Option<Node<'_>> {
        (!self.nodes.is_empty()).then_some(Node { document: self, at: 0 })
    }
}

impl<'a> Node<'a> {
    fn stored(self) -> &'a Stored {
        &self.document.nodes[self.at]
    }

    pub(crate) fn place(self) -> Place {
        self.stored().place
    }

    /// Its tag, without the `!`.
    pub(crate) fn tag(self) -> Option<&'a str> {
        self.stored().tag.as_deref()
    }

    /// Its text, if it is a scalar.
    pub(crate) fn text(self) -> Option<&'a str> {
        if let Content::Scalar(text) = &self.stored().content { Some(text) } else { None }
    }

    /// The items of a sequence. Any other node is its own only item.
    pub(crate) fn items(self) -> impl Iterator<Item = Self> {
        let (items, only) = match &self.stored().content {
            Content::Sequence(items) => (&items[..], None),
            _ => (&[][..], Some(self)),
        };
        items.iter().map(move |at| Self { at: *at, ..self }).chain(only)
    }

    /// The keys and values of a mapping. Any other node has none.
    pub(crate) fn entries(self) -> impl Iterator<Item = (Self, Self)> {
        let items =
            if let Content::Mapping(items) = &self.stored().content { &items[..] } else { &[] };
        let pairs = items.as_chunks().0.iter();
        pairs.map(move |[key, value]| (Self { at: *key, ..self }, Self { at: *value, ..self }))
    }

    pub(crate) fn get(self, key: &str) -> Option<Self> {
        self.entries().find(|(name, _)| name.text() == Some(key)).map(|(_, value)| value)
    }
}
