//! Lowers expressions and initializers.

use tree_sitter::Node;

use super::{Lowering, children, field, fields, is_broken};
use crate::c::literals;
use crate::c::tree::{Binary, Element, Expression, ExpressionKind as Kind, Type, Unary};

#[rustfmt::skip]
const OPERATORS: [(&str, Binary); 18] = [
    ("+", Binary::Add), ("-", Binary::Subtract), ("*", Binary::Multiply), ("/", Binary::Divide),
    ("%", Binary::Remainder), ("<<", Binary::ShiftLeft), (">>", Binary::ShiftRight),
    ("&", Binary::BitAnd), ("|", Binary::BitOr), ("^", Binary::BitXor), ("&&", Binary::And),
    ("||", Binary::Or), ("==", Binary::Equal), ("!=", Binary::NotEqual), ("<", Binary::Less),
    ("<=", Binary::LessOrEqual), (">", Binary::Greater), (">=", Binary::GreaterOrEqual),
];

fn binary(mark: &str) -> Option<Binary> {
    OPERATORS.iter().find(|(known, _)| *known == mark).map(|(_, operator)| *operator)
}

impl Lowering<'_> {
    pub(super) fn expression(&mut self, mut node: Node<'_>) -> Expression {
        while matches!(node.kind(), "parenthesized_expression" | "condition_clause")
            && node.named_child_count() == 1
            && !is_broken(node)
            && let Some(inner) = node.named_child(0)
        {
            node = inner;
        }
        let kind = self.deeper(|this| this.expression_kind(node)).unwrap_or(Kind::Unreadable);
        Expression { kind, span: self.span(node) }
    }

    fn part(&mut self, node: Node<'_>, name: &str) -> Option<Expression> {
        Some(self.expression(field(node, name)?))
    }

    fn sides(&mut self, node: Node<'_>) -> Option<Box<[Expression; 2]>> {
        Some(Box::new([self.part(node, "left")?, self.part(node, "right")?]))
    }

    /// The parts of a list. A lost comma would shift what follows it, so it is a part too.
    fn listed(node: Node<'_>) -> Vec<Node<'_>> {
        node.children(&mut node.walk())
            .filter(|part| part.is_named() || part.is_missing())
            .collect()
    }

    /// A call of the constructor of `kind`.
    pub(super) fn construction(&mut self, kind: &str, arguments: Node<'_>) -> Kind {
        let callee = Expression { kind: Kind::Name(kind.into()), span: self.span(arguments) };
        Kind::Call(callee.into(), self.arguments(arguments))
    }

    fn arguments(&mut self, list: Node<'_>) -> Vec<Expression> {
        Self::listed(list).into_iter().map(|argument| self.expression(argument)).collect()
    }

    fn element(&mut self, node: Node<'_>) -> Element {
        match field(node, "value") {
            Some(value) if node.kind() == "initializer_pair" && !is_broken(node) => {
                let name = |part| self.source(part).trim_start_matches('.').trim().to_owned();
                let designators = fields(node, "designator").into_iter().map(name).collect();
                Element { designators, value: self.expression(value) }
            }
            _ => Element { designators: Vec::new(), value: self.expression(node) },
        }
    }

    fn literal(&self, node: Node<'_>) -> Option<Kind> {
        let text = self.source(node);
        Some(match node.kind() {
            "number_literal" => match literals::integer(text) {
                Some(value) => Kind::Integer(value),
                None => text.contains('.').then_some(Kind::Fraction)?,
            },
            "char_literal" => match literals::bytes(text)?[..] {
                [byte] => Kind::Integer(byte.into()),
                _ => return None,
            },
            "string_literal" => Kind::Text(literals::bytes(text)?),
            "concatenated_string" => {
                let parts =
                    children(node).into_iter().map(|part| literals::bytes(self.source(part)));
                Kind::Text(parts.collect::<Option<Vec<_>>>()?.concat())
            }
            "true" => Kind::Integer(1),
            "false" | "null" | "nullptr" => Kind::Integer(0),
            "identifier"
            | "this"
            | "qualified_identifier"
            | "template_function"
            | "primitive_type" => Kind::Name(self.last_name(node)),
            _ => return None,
        })
    }

    fn unary(&mut self, node: Node<'_>) -> Option<Kind> {
        let (mark, inner) = (field(node, "operator")?, self.part(node, "argument")?);
        let operator = match mark.kind() {
            "+" => return Some(inner.kind),
            "-" => Unary::Negate,
            "~" => Unary::Complement,
            "!" | "not" => Unary::Not,
            "&" => Unary::Address,
            "*" => Unary::Dereference,
            "++" | "--" => {
                let step = if mark.kind() == "++" { 1 } else { -1 };
                if mark.start_byte() > node.start_byte() {
                    return Some(Kind::PostStep(inner.into(), step));
                }
                let step = Expression { kind: Kind::Integer(step), span: inner.span };
                return Some(Kind::Assign(Some(Binary::Add), Box::new([inner, step])));
            }
            _ => return None,
        };
        Some(Kind::Unary(operator, inner.into()))
    }

    fn call(&mut self, node: Node<'_>) -> Option<Kind> {
        let function = field(node, "function")?;
        let callee = self.expression(function);
        let mut arguments = self.arguments(field(node, "arguments")?);
        if let Some("static_cast" | "reinterpret_cast" | "const_cast") = callee.last_name() {
            let kind = self.described_type(field(function, "arguments")?.named_child(0)?);
            return Some(Kind::Cast(kind.into(), arguments.pop()?.into()));
        }
        Some(Kind::Call(callee.into(), arguments))
    }

    fn size_of(&mut self, node: Node<'_>) -> Option<Kind> {
        let Some(described) = field(node, "type") else {
            return Some(Kind::SizeOf(self.part(node, "value")?.into()));
        };
        // The grammar cannot tell `sizeof(rows[0])` from the size of an array type.
        let Type { name, is_pointer: false, dimensions, .. } = self.described_type(described)
        else {
            return None;
        };
        let span = self.span(described);
        let mut inner = Expression { kind: Kind::Name(name), span };
        for index in dimensions {
            inner = Expression { kind: Kind::Index(Box::new([inner, index?])), span };
        }
        Some(Kind::SizeOf(inner.into()))
    }

    fn expression_kind(&mut self, node: Node<'_>) -> Option<Kind> {
        if node.kind() == "initializer_list" {
            let elements = Self::listed(node).into_iter().map(|part| self.element(part));
            return Some(Kind::List(elements.collect()));
        }
        if is_broken(node) {
            return None;
        }
        Some(match node.kind() {
            "unary_expression" | "pointer_expression" | "update_expression" => self.unary(node)?,
            "binary_expression" => {
                Kind::Binary(binary(field(node, "operator")?.kind())?, self.sides(node)?)
            }
            "comma_expression" => Kind::Binary(Binary::Comma, self.sides(node)?),
            "assignment_expression" => match field(node, "operator")?.kind().strip_suffix('=')? {
                "" => Kind::Assign(None, self.sides(node)?),
                mark => Kind::Assign(Some(binary(mark)?), self.sides(node)?),
            },
            "conditional_expression" => Kind::Conditional(Box::new([
                self.part(node, "condition")?,
                self.part(node, "consequence")?,
                self.part(node, "alternative")?,
            ])),
            "call_expression" => self.call(node)?,
            "new_expression" => {
                let kind = self.last_name(field(node, "type")?);
                self.construction(&kind, field(node, "arguments")?)
            }
            "field_expression" => Kind::Member(
                self.part(node, "argument")?.into(),
                self.last_name(field(node, "field")?),
            ),
            "subscript_expression" => {
                let indices = field(node, "indices").filter(|list| !is_broken(*list))?;
                let array = self.part(node, "argument")?;
                Kind::Index(Box::new([array, self.expression(indices.named_child(0)?)]))
            }
            "cast_expression" | "compound_literal_expression" => Kind::Cast(
                self.described_type(field(node, "type")?).into(),
                self.part(node, "value")?.into(),
            ),
            "sizeof_expression" => self.size_of(node)?,
            _ => self.literal(node)?,
        })
    }
}
