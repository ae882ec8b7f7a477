//! Nodes and properties, whether they came from source or from a blob.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::error::TreeError;
use super::node::Node;
use super::value::{self, Value};
use crate::findings::{Place, Reading};

/// The deepest nesting of nodes, as in Linux's `FDT_MAX_DEPTH`.
pub(super) const MAX_DEPTH: usize = 64;

/// The most nodes of a tree.
const MAX_NODES: usize = 100_000;

pub(super) const TOO_LARGE: TreeError = TreeError::TooLarge { depth: MAX_DEPTH, nodes: MAX_NODES };

/// A node's position in its tree.
pub(super) type Id = usize;

pub(super) const ROOT: Id = 0;

/// The undecided `#if` that something stands under.
pub(super) type Condition = Option<Rc<str>>;

#[derive(Clone)]
pub(super) struct Property {
    pub(super) value: Reading<Value>,
    pub(super) condition: Condition,
    /// The last of the tree's readings that asked for it.
    pub(super) read_in: Cell<usize>,
}

impl Property {
    pub(super) fn new(value: Reading<Value>, condition: Condition) -> Self {
        Self { value, condition, read_in: Cell::new(0) }
    }
}

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) labels: Vec<String>,
    pub(super) place: Place,
    pub(super) parent: Option<Id>,
    pub(super) children: BTreeMap<String, Id>,
    pub(super) properties: BTreeMap<String, Property>,
    pub(super) is_deleted: bool,
    /// The condition under which it is deleted.
    pub(super) deleted_if: Condition,
}

pub(super) struct Tree {
    pub(super) entries: Vec<Entry>,
    labels: HashMap<String, Id>,
    pub(super) phandles: HashMap<u32, Id>,
    /// Counts the panels that were read, so that each can tell which properties it asked for.
    pub(super) reading: Cell<usize>,
}

impl Tree {
    pub(super) fn new(place: Place) -> Self {
        let (labels, phandles) = (HashMap::new(), HashMap::new());
        let mut tree = Self { entries: Vec::new(), labels, phandles, reading: Cell::new(1) };
        tree.push(None, "", place);
        tree
    }

    fn push(&mut self, parent: Option<Id>, name: &str, place: Place) -> Id {
        self.entries.push(Entry {
            name: name.into(),
            labels: Vec::new(),
            place,
            parent,
            children: BTreeMap::new(),
            properties: BTreeMap::new(),
            is_deleted: false,
            deleted_if: None,
        });
        self.entries.len() - 1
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
        if self.node(parent).ancestors().count() >= MAX_DEPTH || self.entries.len() >= MAX_NODES {
            return Err(TOO_LARGE);
        }
        let id = self.push(Some(parent), name, place);
        self.entries[parent].children.insert(name.into(), id);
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
            self.entries[id].labels.push(label.into());
        }
    }

    pub(super) fn set(&mut self, id: Id, name: &str, property: Property) {
        if let ("phandle" | "linux,phandle", Ok(known)) = (name, &property.value.value)
            && let Some(value::Cell::Number(phandle)) = known.cell(0)
        {
            self.phandles.insert(phandle, id);
        }
        self.entries[id].properties.insert(name.into(), property);
    }

    pub(super) fn value_mut(&mut self, id: Id, name: &str) -> Option<&mut Value> {
        self.entries[id].properties.get_mut(name)?.value.value.as_mut().ok()
    }

    pub(super) fn delete_property(&mut self, id: Id, name: &str, condition: Condition) {
        let properties = &mut self.entries[id].properties;
        match properties.get_mut(name) {
            Some(property) if condition.is_some() => property.condition = condition,
            _ => _ = properties.remove(name),
        }
    }

    pub(super) fn delete_node(&mut self, id: Id, condition: Condition) {
        self.entries[id].is_deleted = id != ROOT && condition.is_none();
        self.entries[id].deleted_if = condition;
    }

    pub(super) fn node(&self, id: Id) -> Node<'_> {
        Node { tree: self, id }
    }

    /// Every node that is in force, in the file's order. Those of `dtc`, such as `__symbols__`,
    /// are not.
    pub(super) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let is_in_force = |node: Node<'_>| {
            let is_special = node.name().starts_with("__") && node.name() != "__overlay__";
            !node.entry().is_deleted && !is_special
        };
        let all = (0..self.entries.len()).map(|id| self.node(id));
        all.filter(move |node| node.ancestors().all(is_in_force))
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
