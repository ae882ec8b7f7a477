//! Overlays: the labels that `dtc -@` records, and fragments applied to their targets.

use super::error::TreeError;
use super::node::Node;
use super::tree::{Id, ROOT, Tree};
use super::value::Cell;
use crate::findings::{Place, Reading};

/// Each property of a node that `dtc -@` adds, with each of its strings.
fn listed(tree: &Tree, name: &str) -> Vec<(String, String)> {
    let mut all = Vec::new();
    for (label, property) in tree.node(ROOT).child(name).into_iter().flat_map(Node::properties) {
        let strings = property.value.value.iter().flat_map(|value| value.strings(usize::MAX));
        all.extend(strings.map(|text| (label.into(), text.into())));
    }
    all
}

/// Makes the cell that a fixup of the form `path:property:offset` stands for refer to `label`.
fn fix_up(tree: &mut Tree, fixup: &str, label: &str) -> Option<()> {
    let (rest, offset) = fixup.rsplit_once(':')?;
    let (path, property) = rest.rsplit_once(':')?;
    let id = tree.find(path)?.id;
    tree.value_mut(id, property)?.refer(offset.parse().ok()?, label);
    Some(())
}

/// Gives a compiled or decompiled tree its labels back.
pub(super) fn restore_labels(tree: &mut Tree) {
    for (label, path) in listed(tree, "__symbols__") {
        if let Some(id) = tree.find(&path).map(|node| node.id) {
            tree.label(id, &label);
        }
    }
    for (label, fixup) in listed(tree, "__fixups__") {
        fix_up(tree, &fixup, &label);
    }
    for name in ["__symbols__", "__fixups__"] {
        if let Some(id) = tree.node(ROOT).child(name).map(|node| node.id) {
            tree.delete_node(id, None);
        }
    }
}

/// Whether `tree` has fragments to apply.
pub(super) fn has_fragments(tree: &Tree) -> bool {
    tree.node(ROOT).children().any(|child| child.child("__overlay__").is_some())
}

/// Moves everything of the node `from` onto the node `to`.
fn merge(tree: &mut Tree, from: Id, to: Id) -> Result<(), TreeError> {
    for label in std::mem::take(&mut tree.entries[from].labels) {
        tree.label(to, &label);
    }
    for (name, property) in std::mem::take(&mut tree.entries[from].properties) {
        tree.set(to, &name, property);
    }
    let children: Vec<Id> = tree.node(from).children().map(|child| child.id).collect();
    for child in children {
        let (name, place) = (tree.entries[child].name.clone(), tree.entries[child].place);
        let merged = tree.open_child(to, &name, place)?;
        merge(tree, child, merged)?;
    }
    Ok(())
}

/// The label or the path that a fragment is for.
fn target(fragment: Node<'_>) -> Option<String> {
    match fragment.value("target").and_then(|target| target.known()?.cell(0)) {
        Some(Cell::Reference(label)) => Some(label),
        Some(_) => Some(fragment.follow("target")?.known()?.path()),
        None => Some(fragment.string("target-path")?.known()?.into()),
    }
}

/// Moves each fragment onto its target, in the file's order.
pub(super) fn apply_fragments(tree: &mut Tree) -> Result<(), TreeError> {
    let fragments: Vec<Id> = tree.node(ROOT).children().map(|child| child.id).collect();
    for id in fragments {
        let fragment = tree.node(id);
        let (Some(overlay), Some(target)) = (fragment.child("__overlay__"), target(fragment))
        else {
            continue;
        };
        let (overlay, place) = (overlay.id, fragment.place());
        let target = tree.open_reference(&target, place)?;
        if tree.node(target).ancestors().all(|node| node.id != id) {
            merge(tree, overlay, target)?;
            tree.delete_node(id, None);
        }
    }
    Ok(())
}

/// The cells that `__local_fixups__` marks as phandles of the overlay's own nodes.
fn local_references(marks: Node<'_>, node: Node<'_>, found: &mut Vec<(Id, String, usize)>) {
    for (name, _) in marks.properties() {
        let offsets = marks.numbers(name).as_ref().and_then(Reading::known).unwrap_or_default();
        let offsets = offsets.into_iter().filter_map(|offset| usize::try_from(offset).ok());
        found.extend(offsets.map(|offset| (node.id, name.into(), offset)));
    }
    for inner in marks.children() {
        if let Some(child) = node.child(inner.name()) {
            local_references(inner, child, found);
        }
    }
}

fn copy(from: Node<'_>, tree: &mut Tree, to: Id, place: Place) -> Result<(), TreeError> {
    for label in from.labels() {
        tree.label(to, label);
    }
    for (name, property) in from.properties().filter(|(name, _)| !name.ends_with("phandle")) {
        let mut property = property.clone();
        property.value.place = place;
        tree.set(to, name, property);
    }
    for child in from.children() {
        let id = tree.open_child(to, child.name(), place)?;
        copy(child, tree, id, place)?;
    }
    Ok(())
}

/// Adds the nodes of a compiled overlay to `tree`, all at `place`. Its phandles would clash with
/// those of the tree, so they become labels.
pub(super) fn add_compiled(
    mut overlay: Tree,
    tree: &mut Tree,
    place: Place,
) -> Result<(), TreeError> {
    let first_free = tree.entries.len();
    let label = |phandle: u32| format!("phandle {phandle} of overlay {first_free}");
    let mut references = Vec::new();
    if let Some(marks) = overlay.node(ROOT).child("__local_fixups__") {
        local_references(marks, overlay.node(ROOT), &mut references);
    }
    for (id, name, offset) in references {
        if let Some(value) = overlay.value_mut(id, &name)
            && let Some(Cell::Number(phandle)) = value.cell(offset)
        {
            value.refer(offset, &label(phandle));
        }
    }
    for (phandle, id) in std::mem::take(&mut overlay.phandles) {
        overlay.label(id, &label(phandle));
    }
    copy(overlay.node(ROOT), tree, ROOT, place)
}
