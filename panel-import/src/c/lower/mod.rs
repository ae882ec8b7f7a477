//! From tree-sitter's nodes to our own tree. Whatever is not known here becomes `Unreadable`.

mod declarations;
mod expressions;
mod statements;

use tree_sitter::Node;

use super::tree::{Span, Unit};
use crate::preprocess::Text;

/// The most levels of our tree. Chains of `else if` and of operators count too.
const DEEPEST: usize = 100;

pub(super) struct Lowering<'a> {
    code: &'a [u8],
    text: &'a Text,
    unit: Unit,
    depth: usize,
}

fn field<'n>(node: Node<'n>, name: &str) -> Option<Node<'n>> {
    node.child_by_field_name(name)
}

fn fields<'n>(node: Node<'n>, name: &str) -> Vec<Node<'n>> {
    node.children_by_field_name(name, &mut node.walk()).collect()
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).collect()
}

/// Whether the node itself does not parse, whatever its parts do. A lost `;` changes no meaning.
fn is_broken(node: Node<'_>) -> bool {
    let is_fault = |part: Node<'_>| part.is_error() || (part.is_missing() && part.kind() != ";");
    node.has_error() && (is_fault(node) || node.children(&mut node.walk()).any(is_fault))
}

impl<'a> Lowering<'a> {
    pub(super) fn new(code: &'a [u8], text: &'a Text) -> Self {
        Self { code, text, unit: Unit::default(), depth: 0 }
    }

    pub(super) fn unit(mut self, root: Node<'_>) -> Unit {
        self.outer_items(root);
        self.unit
    }

    fn source(&self, node: Node<'_>) -> &'a str {
        node.utf8_text(self.code).unwrap_or_default()
    }

    fn span(&self, node: Node<'_>) -> Span {
        let start = node.start_byte();
        Span { start, end: node.end_byte(), place: self.text.place(start) }
    }

    /// What `lower` gives one level down, unless that is too deep.
    fn deeper<T>(&mut self, lower: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == DEEPEST {
            return None;
        }
        self.depth += 1;
        let lowered = lower(self);
        self.depth -= 1;
        lowered
    }

    /// A name without its namespace, its class and its template arguments.
    fn last_name(&self, mut node: Node<'_>) -> String {
        while let Some(inner) = field(node, "name") {
            node = inner;
        }
        self.source(node).into()
    }
}
