//! Lowers statements.

use tree_sitter::Node;

use super::{Lowering, children, field, is_broken};
use crate::c::tree::{Loop, Statement, StatementKind as Kind};

impl Lowering<'_> {
    /// The statements of a block, or the one that stands in its place.
    pub(super) fn body(&mut self, node: Option<Node<'_>>) -> Vec<Statement> {
        let mut body = Vec::new();
        match node {
            Some(block) if block.kind() == "compound_statement" => {
                for child in children(block) {
                    self.add_statement(child, &mut body);
                }
            }
            Some(single) => self.add_statement(single, &mut body),
            None => {}
        }
        body
    }

    /// Adds a statement. A label and the statements under it follow each other.
    pub(super) fn add_statement(&mut self, node: Node<'_>, body: &mut Vec<Statement>) {
        let span = self.span(node);
        let added = self.deeper(|this| {
            let mark = field(node, "label").or(field(node, "value"));
            let kind = match node.kind() {
                "labeled_statement" => Kind::Label(this.source(mark?).into()),
                "case_statement" => Kind::Case(mark.map(|value| this.expression(value))),
                _ => {
                    body.push(Statement { kind: this.statement_kind(node)?, span });
                    return Some(());
                }
            };
            body.push(Statement { kind, span });
            for child in children(node).into_iter().filter(|child| Some(*child) != mark) {
                this.add_statement(child, body);
            }
            Some(())
        });
        if added.is_none() {
            body.push(Statement { kind: Kind::Unreadable, span });
        }
    }

    fn repeated(&mut self, node: Node<'_>) -> Loop {
        let mut start = Vec::new();
        match field(node, "initializer") {
            Some(first) if first.kind() == "declaration" => self.add_statement(first, &mut start),
            Some(first) => start.push(Statement {
                kind: Kind::Expression(self.expression(first)),
                span: self.span(first),
            }),
            None => {}
        }
        Loop {
            start,
            condition: field(node, "condition").map(|part| self.expression(part)),
            step: field(node, "update").map(|part| self.expression(part)),
            body: self.body(field(node, "body")),
            is_do: node.kind() == "do_statement",
        }
    }

    fn statement_kind(&mut self, node: Node<'_>) -> Option<Kind> {
        Some(match node.kind() {
            "compound_statement" => Kind::Block(self.body(Some(node))),
            "declaration" => Kind::Declare(self.variables(node, None)?),
            _ if is_broken(node) => return None,
            "type_definition" | "struct_specifier" | "union_specifier" | "enum_specifier" => {
                self.outer_item(node, None);
                Kind::Declare(Vec::new())
            }
            "expression_statement" => match node.named_child(0) {
                Some(value) => Kind::Expression(self.expression(value)),
                None => Kind::Block(Vec::new()),
            },
            "if_statement" => Kind::If(
                self.expression(field(node, "condition")?),
                self.body(field(node, "consequence")),
                match field(node, "alternative") {
                    Some(clause) if is_broken(clause) => return None,
                    clause => self.body(clause.and_then(|clause| clause.named_child(0))),
                },
            ),
            "for_statement" | "while_statement" | "do_statement" => {
                Kind::Loop(self.repeated(node).into())
            }
            "switch_statement" => Kind::Switch(
                self.expression(field(node, "condition")?),
                self.body(field(node, "body")),
            ),
            "return_statement" => {
                Kind::Return(node.named_child(0).map(|part| self.expression(part)))
            }
            "break_statement" => Kind::Break,
            "continue_statement" => Kind::Continue,
            "goto_statement" => Kind::Goto(self.source(field(node, "label")?).into()),
            _ => return None,
        })
    }
}
