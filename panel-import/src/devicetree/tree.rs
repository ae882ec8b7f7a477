//! Nodes and properties, whether they came from source or from a blob.

use std::collections::{BTreeMap, HashMap};

use super::error::TreeError;
use crate::findings::{Located, Place, Reading, Unknown};

/// The deepest nesting of nodes, as in Linux's `FDT_MAX_DEPTH`.
pub(super) const MAX_DEPTH: usize = 64;

/// The most nodes of a tree.
const MAX_NODES: usize = 100_000;

/// One of the values between angle brackets.
#[derive(Clone, Debug)]
pub(super) enum Cell {
    Number(u32),
    /// A label, or a path.
    Reference(String),
    /// A macro or an expression that has no value here.
    Unknown(String),
}

impl Cell {
    pub(super) fn number(&self) -> Result<i64, Unknown> {
        match self {
            Self::Number(number) => Ok((*number).into()),
            Self::Reference(label) => Err(Unknown::ReferenceForNumber(label.clone())),
            Self::Unknown(text) => Err(Unknown::NeedsPreprocessor(text.clone())),
        }
    }
}

/// A property's value. A blob does not say what it holds, so there it is read both ways.
#[derive(Clone, Debug, Default)]
pub(super) struct Value {
    pub(super) cells: Vec<Cell>,
    pub(super) strings: Vec<String>,
}

/// A node's position in its tree.
pub(super) type Id = usize;

pub(super) const ROOT: Id = 0;

struct Entry {
    name: String,
    labels: Vec<String>,
    place: Place,
    parent: Option<Id>,
    children: BTreeMap<String, Id>,
    properties: BTreeMap<String, Reading<Value>>,
    is_deleted: bool,
}

pub(super) struct Tree {
    nodes: Vec<Entry>,
    labels: HashMap<String, Id>,
    phandles: HashMap<u32, Id>,
}

impl Tree {
    pub(super) fn new(place: Place) -> Self {
        let mut tree = Self { nodes: Vec::new(), labels: HashMap::new(), phandles: HashMap::new() };
        tree.push(None, "", place);
        tree
    }

    fn push(&mut self, parent: Option<Id>, name: &str, place: Place) -> Id {
        self.nodes.push(Entry {
            name: name.into(),
            labels: Vec::new(),
            place,
            parent,
            children: BTreeMap::new(),
            properties: BTreeMap::new(),
            is_deleted: false,
        });
        self.nodes.len() - 1
    }

    /// The child with this name, which is made if it is new.
    pub(super) fn open_child(
        &mut self,
        parent: Id,
        name: &str,
        place: Place,
    ) -> Result<Id, TreeError> {
        if let Some(known) = self.node(parent).child(name) {
            return Ok(known.id);
        }
        if self.node(parent).ancestors().count() >= MAX_DEPTH || self.nodes.len() >= MAX_NODES {
            return Err(TreeError::TooLarge { depth: MAX_DEPTH, nodes: MAX_NODES });
        }
        let id = self.push(Some(parent), name, place);
        self.nodes[parent].children.insert(name.into(), id);
        Ok(id)
    }

    /// The node with this label or path. One from another file is made, with only what this file
    /// adds to it.
    pub(super) fn open_reference(
        &mut self,
        reference: &str,
        place: Place,
    ) -> Result<Id, TreeError> {
        if let Some(known) = self.find(reference) {
            return Ok(known.id);
        }
        if reference.starts_with('/') {
            let mut names = reference.split('/').filter(|name| !name.is_empty());
            return names.try_fold(ROOT, |parent, name| self.open_child(parent, name, place));
        }
        let id = self.open_child(ROOT, &format!("&{reference}"), place)?;
        self.label(id, reference);
        Ok(id)
    }

    pub(super) fn label(&mut self, id: Id, label: &str) {
        if self.labels.insert(label.into(), id) != Some(id) {
            self.nodes[id].labels.push(label.into());
        }
    }

    pub(super) fn set(&mut self, id: Id, name: &str, value: Reading<Value>) {
        if let ("phandle" | "linux,phandle", Ok(known)) = (name, &value.value)
            && let [Cell::Number(phandle)] = known.cells[..]
        {
            self.phandles.insert(phandle, id);
        }
        self.nodes[id].properties.insert(name.into(), value);
    }

    pub(super) fn value_mut(&mut self, id: Id, name: &str) -> Option<&mut Value> {
        self.nodes[id].properties.get_mut(name)?.value.as_mut().ok()
    }

    pub(super) fn delete_property(&mut self, id: Id, name: &str) {
        self.nodes[id].properties.remove(name);
    }

    pub(super) fn delete_node(&mut self, id: Id) {
        self.nodes[id].is_deleted = id != ROOT;
    }

    /// Copies each overlay's fragment onto its target, if that is in this tree.
    pub(super) fn apply_fragments(&mut self) -> Result<(), TreeError> {
        let fragments = self.node(ROOT).children().filter_map(|fragment| {
            let target = fragment.follow("target")?.value.ok()?;
            let is_inside = target.ancestors().any(|node| node.id == fragment.id);
            Some((fragment.child("__overlay__")?.id, target.id)).filter(|_| !is_inside)
        });
        for (overlay, target) in fragments.collect::<Vec<_>>() {
            self.merge(overlay, target)?;
            self.delete_node(overlay);
        }
        Ok(())
    }

    fn merge(&mut self, from: Id, to: Id) -> Result<(), TreeError> {
        for label in std::mem::take(&mut self.nodes[from].labels) {
            self.label(to, &label);
        }
        for (name, value) in std::mem::take(&mut self.nodes[from].properties) {
            self.set(to, &name, value);
        }
        for (name, child) in std::mem::take(&mut self.nodes[from].children) {
            let merged = self.open_child(to, &name, self.nodes[child].place)?;
            self.merge(child, merged)?;
        }
        Ok(())
    }

    pub(super) fn node(&self, id: Id) -> Node<'_> {
        Node { tree: self, id }
    }

    /// Every node that is in force, in the file's order.
    pub(super) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let is_in_force = |node: &Node<'_>| {
            node.ancestors().all(|ancestor| {
                !ancestor.entry().is_deleted && !ancestor.name().starts_with("__")
                    || ancestor.is_overlay()
            })
        };
        (0..self.nodes.len()).map(|id| self.node(id)).filter(is_in_force)
    }

    /// The node with this label or path.
    pub(super) fn find(&self, reference: &str) -> Option<Node<'_>> {
        let mut names = reference.split('/').filter(|name| !name.is_empty());
        let node = if reference.starts_with('/') {
            names.try_fold(self.node(ROOT), Node::child)?
        } else {
            self.node(*self.labels.get(reference)?)
        };
        node.ancestors().all(|ancestor| !ancestor.entry().is_deleted).then_some(node)
    }
}

/// A node to read from.
#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    tree: &'t Tree,
    pub(super) id: Id,
}

impl<'t> Node<'t> {
    fn entry(self) -> &'t Entry {
        &self.tree.nodes[self.id]
    }

    fn is_overlay(self) -> bool {
        self.name() == "__overlay__" && !self.entry().is_deleted
    }

    pub(super) fn name(self) -> &'t str {
        &self.entry().name
    }

    pub(super) fn labels(self) -> &'t [String] {
        &self.entry().labels
    }

    pub(super) fn place(self) -> Place {
        self.entry().place
    }

    pub(super) fn parent(self) -> Option<Self> {
        Some(self.tree.node(self.entry().parent?))
    }

    /// The node, and those above it.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    pub(super) fn path(self) -> String {
        let mut names: Vec<&str> = self.ancestors().map(Self::name).collect();
        names.reverse();
        if self.id == ROOT { "/".into() } else { names.join("/") }
    }

    /// What a message calls it.
    pub(super) fn title(self) -> String {
        self.labels().first().cloned().unwrap_or_else(|| self.path())
    }

    pub(super) fn child(self, name: &str) -> Option<Self> {
        Some(self.tree.node(*self.entry().children.get(name)?))
            .filter(|child| !child.entry().is_deleted)
    }

    /// Its children, in the file's order.
    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        let mut ids: Vec<Id> = self.entry().children.values().copied().collect();
        ids.sort_unstable();
        ids.into_iter().map(move |id| self.tree.node(id)).filter(|child| !child.entry().is_deleted)
    }

    pub(super) fn properties(self) -> impl Iterator<Item = (&'t String, &'t Reading<Value>)> {
        self.entry().properties.iter()
    }

    pub(super) fn has(self, name: &str) -> bool {
        self.entry().properties.contains_key(name)
    }

    fn value(self, name: &str) -> Option<Reading<&'t Value>> {
        let property = self.entry().properties.get(name)?;
        Some(Located {
            value: property.value.as_ref().map_err(Unknown::clone),
            place: property.place,
        })
    }

    pub(super) fn cells(self, name: &str) -> Option<Reading<&'t [Cell]>> {
        Some(self.value(name)?.map(|value| &value.cells[..]))
    }

    pub(super) fn numbers(self, name: &str) -> Option<Reading<Vec<i64>>> {
        Some(self.cells(name)?.and_then(|cells| cells.iter().map(Cell::number).collect()))
    }

    pub(super) fn number(self, name: &str) -> Option<Reading<i64>> {
        Some(
            self.numbers(name)?
                .and_then(|all| all.first().copied().ok_or_else(|| Unknown::NoNumber(name.into()))),
        )
    }

    pub(super) fn string(self, name: &str) -> Option<Reading<&'t str>> {
        let first = |value: &'t Value| {
            value.strings.first().map(String::as_str).ok_or_else(|| Unknown::NoString(name.into()))
        };
        Some(self.value(name)?.and_then(first))
    }

    pub(super) fn compatibles(self) -> &'t [String] {
        self.value("compatible")
            .and_then(|property| property.known())
            .map_or(&[], |value| &value.strings)
    }

    pub(super) fn is_compatible(self, wanted: &str) -> bool {
        self.compatibles().iter().any(|name| name == wanted)
    }

    /// The node that a property's first cell refers to.
    pub(super) fn follow(self, name: &str) -> Option<Reading<Self>> {
        Some(self.cells(name)?.and_then(|cells| match cells.first() {
            Some(Cell::Reference(label)) => {
                self.tree.find(label).ok_or_else(|| Unknown::UndefinedLabel(label.clone()))
            }
            Some(cell) => {
                let phandle = u32::try_from(cell.number()?)
                    .ok()
                    .and_then(|number| self.tree.phandles.get(&number));
                phandle
                    .map(|id| self.tree.node(*id))
                    .ok_or_else(|| Unknown::UndefinedPhandle(name.into()))
            }
            None => Err(Unknown::NoReference(name.into())),
        }))
    }
}
