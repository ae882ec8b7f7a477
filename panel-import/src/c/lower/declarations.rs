//! Lowers types, variables, functions and whatever else stands outside a function.

use tree_sitter::Node;

use super::{Lowering, children, field, fields};
use crate::c::tree::{
    Binary, Expression, ExpressionKind, Function, Record, Statement, StatementKind, Type, Variable,
};

/// What a declarator says.
struct Declared<'n> {
    name: Option<Node<'n>>,
    kind: Type,
    value: Option<Node<'n>>,
    /// The parameters of a function, or of a pointer to one.
    parameters: Option<Node<'n>>,
}

impl Lowering<'_> {
    fn enumerators(&mut self, list: Node<'_>) {
        let mut previous: Option<String> = None;
        for node in children(list) {
            let span = self.span(node);
            let at = |kind| Expression { kind, span };
            let value = match (field(node, "value"), previous) {
                _ if list.has_error() => at(ExpressionKind::Unreadable),
                (Some(value), _) => self.expression(value),
                (None, None) => at(ExpressionKind::Integer(0)),
                (None, Some(name)) => {
                    let before = self.unit.variables.last().and_then(|last| last.value.as_ref());
                    match before.map(|value| &value.kind) {
                        Some(ExpressionKind::Integer(value)) => {
                            at(ExpressionKind::Integer(value.saturating_add(1)))
                        }
                        _ => at(ExpressionKind::Binary(
                            Binary::Add,
                            Box::new(
                                [ExpressionKind::Name(name), ExpressionKind::Integer(1)].map(at),
                            ),
                        )),
                    }
                }
            };
            let name = self.last_name(node);
            previous = Some(name.clone());
            let kind = Type { name: "int".into(), is_const: true, ..Type::default() };
            self.unit.variables.push(Variable {
                name,
                class: None,
                kind,
                value: Some(value),
                span,
            });
        }
    }

    fn record(&mut self, name: &str, body: Node<'_>) {
        let mut record = Record { name: name.into(), fields: Vec::new() };
        for member in children(body) {
            if member.kind() != "field_declaration" {
                self.outer_item(member, Some(name));
                continue;
            }
            let is_static = children(member).into_iter().any(|part| self.source(part) == "static");
            let variables = self.variables(member, Some(name)).unwrap_or_default();
            if is_static {
                self.unit.variables.extend(variables);
            } else {
                record.fields.extend(variables);
            }
        }
        self.unit.records.push(record);
    }

    /// The name of a type. A struct or an enum that is defined here is added to the unit.
    fn type_name(&mut self, node: Node<'_>) -> String {
        let name = match (field(node, "name"), field(node, "body")) {
            (Some(name), _) => self.last_name(name),
            (None, Some(_)) => format!("unnamed at {}", node.start_byte()),
            (None, None) => self.source(node).split_whitespace().collect::<Vec<_>>().join(" "),
        };
        match field(node, "body") {
            Some(body) if node.kind() == "enum_specifier" => self.enumerators(body),
            Some(body) => {
                self.deeper(|this| {
                    this.record(&name, body);
                    Some(())
                });
            }
            None => {}
        }
        name
    }

    /// The type that a declaration starts with.
    fn base_type(&mut self, node: Node<'_>) -> Type {
        let is_const = |part| matches!(self.source(part), "const" | "constexpr");
        Type {
            is_const: children(node).into_iter().any(is_const),
            name: field(node, "type").map(|kind| self.type_name(kind)).unwrap_or_default(),
            ..Type::default()
        }
    }

    fn declared<'n>(&mut self, kind: Type, mut next: Option<Node<'n>>) -> Declared<'n> {
        let mut declared = Declared { name: None, kind, value: None, parameters: None };
        while let Some(node) = next {
            next = field(node, "declarator");
            match node.kind().trim_start_matches("abstract_") {
                "init_declarator" => declared.value = field(node, "value"),
                "pointer_declarator" => declared.kind.is_pointer = true,
                "array_declarator" => {
                    let length = field(node, "size").map(|size| self.expression(size));
                    declared.kind.dimensions.push(length);
                }
                "function_declarator" => declared.parameters = field(node, "parameters"),
                "reference_declarator" | "parenthesized_declarator" | "attributed_declarator" => {
                    next = node.named_child(0);
                }
                _ => declared.name = Some(node),
            }
        }
        declared.kind.dimensions.reverse();
        declared
    }

    /// The type in a cast or in `sizeof`.
    pub(super) fn described_type(&mut self, node: Node<'_>) -> Type {
        if node.kind() != "type_descriptor" {
            return Type { name: self.type_name(node), ..Type::default() };
        }
        let base = self.base_type(node);
        self.declared(base, field(node, "declarator")).kind
    }

    /// The arguments of `Kind name(A, B);`, which the grammar takes for a function's parameters.
    fn named_arguments(&self, kind: &str, list: Node<'_>) -> Option<Expression> {
        let name = |node: Node<'_>| {
            let only = node.named_child(0).filter(|_| node.named_child_count() == 1)?;
            let kind = ExpressionKind::Name(self.source(only).into());
            (only.kind() == "type_identifier").then(|| Expression { kind, span: self.span(only) })
        };
        let arguments: Vec<_> = children(list).into_iter().map(name).collect::<Option<_>>()?;
        let span = self.span(list);
        let callee = Expression { kind: ExpressionKind::Name(kind.into()), span };
        (arguments.len() > 1)
            .then(|| Expression { kind: ExpressionKind::Call(callee.into(), arguments), span })
    }

    /// The variables of a declaration, unless it does not parse. A prototype has none.
    pub(super) fn variables(
        &mut self,
        node: Node<'_>,
        class: Option<&str>,
    ) -> Option<Vec<Variable>> {
        // One stray word is a macro for an attribute.
        let is_word =
            |part: &Node<'_>| self.source(*part).chars().all(|c| c.is_alphanumeric() || c == '_');
        if children(node).iter().any(|part| part.is_error() && !is_word(part)) {
            return None;
        }
        let base = self.base_type(node);
        let mut variables = Vec::new();
        for declarator in fields(node, "declarator") {
            let declared = self.declared(base.clone(), Some(declarator));
            // The value of a field follows its declarator.
            let default = fields(node, "default_value")
                .into_iter()
                .find(|value| declarator.next_named_sibling() == Some(*value));
            let value = match (declared.value.or(default), declared.parameters) {
                (Some(list), _) if list.kind() == "argument_list" => Some(Expression {
                    kind: self.construction(&base.name, list),
                    span: self.span(list),
                }),
                (Some(value), _) => Some(self.expression(value)),
                (None, Some(list)) => match self.named_arguments(&base.name, list) {
                    // `word call(NAME);` is a statement that lost its start, and no prototype.
                    None if self.depth > 0 && class.is_none() && base.name != "void" => {
                        return None;
                    }
                    None => continue,
                    call => call,
                },
                (None, None) => None,
            };
            variables.push(Variable {
                name: self.last_name(declared.name?),
                class: class.map(String::from),
                kind: declared.kind,
                value,
                span: self.span(declarator),
            });
        }
        Some(variables)
    }

    fn function(&mut self, node: Node<'_>, class: Option<&str>) -> Option<Function> {
        let base = self.base_type(node);
        let declared = self.declared(base, field(node, "declarator"));
        let (name, list) = (declared.name?, declared.parameters?);
        let mut parameters = Vec::new();
        for parameter in children(list) {
            let base = self.base_type(parameter);
            let Declared { name, kind, .. } = self.declared(base, field(parameter, "declarator"));
            if name.is_some() || kind.is_pointer || kind.name != "void" {
                parameters.push(Variable {
                    name: name.map(|name| self.last_name(name)).unwrap_or_default(),
                    class: None,
                    kind,
                    value: field(parameter, "default_value").map(|value| self.expression(value)),
                    span: self.span(parameter),
                });
            }
        }
        let scope = field(name, "scope").map(|scope| self.last_name(scope));
        Some(Function {
            name: self.last_name(name),
            class: scope.or(class.map(String::from)),
            parameters,
            is_variadic: self.source(list).contains("..."),
            body: self.body(field(node, "body")),
            span: self.span(node),
        })
    }

    fn aliases(&mut self, node: Node<'_>) {
        let base = self.base_type(node);
        for declarator in fields(node, "declarator") {
            if let Declared { name: Some(name), kind, .. } =
                self.declared(base.clone(), Some(declarator))
            {
                self.unit.aliases.push((self.source(name).into(), kind));
            }
        }
    }

    fn add_unreadable(&mut self, node: Node<'_>) {
        self.unit.loose.push(Statement { kind: StatementKind::Unreadable, span: self.span(node) });
    }

    /// Adds what a file or a namespace holds.
    pub(super) fn outer_items(&mut self, root: Node<'_>) {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            match node.kind() {
                "namespace_definition" | "linkage_specification" => {
                    pending.extend(field(node, "body"));
                }
                "translation_unit" | "declaration_list" | "template_declaration" => {
                    pending.extend(children(node).into_iter().rev());
                }
                // What parses inside a fault is still of use.
                "ERROR" => {
                    self.add_unreadable(node);
                    let is_whole = |part: &Node<'_>| {
                        ["_statement", "_definition", "declaration"]
                            .iter()
                            .any(|end| part.kind().ends_with(end))
                    };
                    pending.extend(children(node).into_iter().filter(is_whole).rev());
                }
                _ => self.outer_item(node, None),
            }
        }
    }

    /// Adds one thing that stands in a file or in a class.
    pub(super) fn outer_item(&mut self, node: Node<'_>, class: Option<&str>) {
        match node.kind() {
            "function_definition" => match self.function(node, class) {
                Some(function) => self.unit.functions.push(function),
                None => self.add_unreadable(node),
            },
            "declaration" => match self.variables(node, class) {
                Some(variables) => self.unit.variables.extend(variables),
                None => self.add_unreadable(node),
            },
            "type_definition" => self.aliases(node),
            "struct_specifier" | "class_specifier" | "union_specifier" | "enum_specifier" => {
                self.type_name(node);
            }
            "using_declaration"
            | "alias_declaration"
            | "static_assert_declaration"
            | "template_parameter_list" => {}
            _ if class.is_some() => {}
            _ => {
                let mut statements = Vec::new();
                self.add_statement(node, &mut statements);
                self.unit.loose.extend(statements);
            }
        }
    }
}
