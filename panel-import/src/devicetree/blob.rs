//! A compiled tree or overlay.

use dtoolkit::fdt::{Fdt, FdtNode};
use dtoolkit::{Node as _, Property as _};

use super::tree::{Cell, Id, ROOT, Tree, Value};
use crate::findings::{Place, Told};

const MAGIC: [u8; 4] = [0xD0, 0x0D, 0xFE, 0xED];

fn value(bytes: &[u8]) -> Value {
    let cells =
        bytes.as_chunks().0.iter().map(|cell| Cell::Number(u32::from_be_bytes(*cell))).collect();
    let text = bytes.strip_suffix(&[0]).and_then(|text| str::from_utf8(text).ok());
    let strings =
        text.into_iter().flat_map(|text| text.split('\0')).take_while(|own| !own.is_empty());
    Value { cells, strings: strings.map(String::from).collect() }
}

/// `Tree::open_child` bounds the depth.
fn copy(node: FdtNode<'_>, id: Id, tree: &mut Tree) -> Result<(), String> {
    for property in node.properties() {
        tree.set(id, property.name(), Told::at(Place::Whole, value(property.value())));
    }
    node.children()
        .try_for_each(|child| copy(child, tree.open_child(id, child.name(), Place::Whole)?, tree))
}

/// Each property of a node that `dtc -@` adds, with each of its strings.
fn listed(tree: &Tree, name: &str) -> Vec<(String, String)> {
    let properties =
        tree.node(ROOT).child(name).into_iter().flat_map(super::tree::Node::properties);
    let each = properties.flat_map(|(label, told)| {
        told.value
            .iter()
            .flat_map(|value| &value.strings)
            .map(move |text| (label.clone(), text.clone()))
    });
    each.collect()
}

/// The cell that a fixup of the form `path:property:offset` stands for.
fn fixed_up<'t>(tree: &'t mut Tree, fixup: &str) -> Option<&'t mut Cell> {
    let (rest, offset) = fixup.rsplit_once(':')?;
    let (path, property) = rest.rsplit_once(':')?;
    let id = tree.find(path)?.id;
    tree.value_mut(id, property)?.cells.get_mut(offset.parse::<usize>().ok()? / 4)
}

pub(super) fn read(bytes: &[u8]) -> Result<Option<Tree>, String> {
    let Some(size) = bytes.strip_prefix(&MAGIC).and_then(<[u8]>::first_chunk) else {
        return Ok(None);
    };
    // A blob that was read from flash has the rest of its partition after it.
    let whole = usize::try_from(u32::from_be_bytes(*size)).ok().and_then(|size| bytes.get(..size));
    let whole = whole.ok_or("this device tree is shorter than its header says")?;
    let blob = Fdt::new(whole).map_err(|error| format!("this device tree is damaged: {error}"))?;
    let mut tree = Tree::new(Place::Whole);
    copy(blob.root(), ROOT, &mut tree)?;
    for (label, path) in listed(&tree, "__symbols__") {
        if let Some(id) = tree.find(&path).map(|node| node.id) {
            tree.label(id, &label);
        }
    }
    for (label, fixup) in listed(&tree, "__fixups__") {
        if let Some(cell) = fixed_up(&mut tree, &fixup) {
            *cell = Cell::Reference(label);
        }
    }
    tree.apply_fragments()?;
    Ok(Some(tree))
}
