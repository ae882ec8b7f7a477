//! From tree-sitter's nodes to our own tree. Whatever is not known here becomes `Unreadable`.

use tree_sitter::Node;

use super::literals;
use super::tree::{
    Argument, Class, Expression, ExpressionKind as Kind, Function, Parameter, Statement,
    StatementKind,
};
use crate::findings::{Located, Place};

/// The most levels of our tree. Chains of `elif` and of operators other than `+` count too.
const DEEPEST: usize = 60;

#[rustfmt::skip]
const OPERATORS: [&str; 26] = [
    "+", "-", "*", "/", "//", "%", "<<", ">>", "&", "|", "^", "~", "**", "==", "!=", "<", "<=", ">",
    ">=", "is", "is not", "in", "not in", "and", "or", "not",
];

pub(super) struct Lowering<'a> {
    code: &'a str,
    depth: usize,
}

fn field<'n>(node: Node<'n>, name: &str) -> Option<Node<'n>> {
    node.child_by_field_name(name)
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    let is_code = |part: &Node<'_>| !matches!(part.kind(), "comment" | "line_continuation");
    node.named_children(&mut node.walk()).filter(is_code).collect()
}

fn place(node: Node<'_>) -> Place {
    Place::Line(node.start_position().row + 1)
}

fn operator(mark: &str) -> Option<&'static str> {
    OPERATORS.into_iter().find(|known| *known == mark)
}

/// Whether the node itself does not parse, whatever its parts do.
fn is_broken(node: Node<'_>) -> bool {
    let is_fault = |part: Node<'_>| part.is_error() || part.is_missing();
    node.has_error() && (is_fault(node) || node.children(&mut node.walk()).any(is_fault))
}

impl<'a> Lowering<'a> {
    pub(super) fn new(code: &'a str) -> Self {
        Self { code, depth: 0 }
    }

    fn source(&self, node: Node<'_>) -> &'a str {
        self.code.get(node.byte_range()).unwrap_or_default()
    }

    fn quote(&self, node: Node<'_>) -> String {
        let start = self.source(node).chars().take_while(|c| !matches!(c, '\n' | '#')).take(70);
        start.collect::<String>().trim_end().trim_end_matches(':').into()
    }

    fn deeper<T>(&mut self, lower: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == DEEPEST {
            return None;
        }
        self.depth += 1;
        let lowered = lower(self);
        self.depth -= 1;
        lowered
    }

    fn at(&self, node: Node<'_>, kind: Kind) -> Expression {
        Expression { kind, place: place(node), quote: self.quote(node) }
    }

    fn expression(&mut self, node: Node<'_>) -> Expression {
        let kind = self.deeper(|this| this.expression_kind(node));
        let has_call = || self.source(node).contains('(');
        self.at(node, kind.unwrap_or_else(|| Kind::Unreadable { has_call: has_call() }))
    }

    fn part(&mut self, node: Node<'_>, name: &str) -> Option<Expression> {
        Some(self.expression(field(node, name)?))
    }

    fn all(&mut self, node: Node<'_>) -> Vec<Expression> {
        children(node).into_iter().map(|part| self.expression(part)).collect()
    }

    fn strings(&self, parts: &[Node<'_>]) -> Option<Kind> {
        let (mut bytes, mut text, mut is_bytes) = (Vec::new(), String::new(), false);
        for part in parts {
            let inner = children(*part);
            let (start, end) = (inner.first()?, inner.last()?);
            let prefix = self.source(*start).to_ascii_lowercase();
            let content = self.code.get(start.end_byte()..end.start_byte())?;
            is_bytes |= prefix.contains('b');
            if prefix.contains('b') {
                let line = place(*part).number();
                let found = literals::bytes(content, prefix.contains('r'))?;
                bytes.extend(found.into_iter().map(|(it, down)| Located::in_line(line + down, it)));
            } else if is_bytes || prefix.contains('f') {
                return None;
            } else {
                text.push_str(content);
            }
        }
        if is_bytes {
            text.is_empty().then_some(Kind::Bytes(bytes))
        } else {
            Some(Kind::Text(text))
        }
    }

    /// `a + b + c`, as a balanced tree, since a table may be a sum of hundreds of rows.
    fn sum(&mut self, node: Node<'_>) -> Option<Kind> {
        let (mut terms, mut rest) = (Vec::new(), node);
        while rest.kind() == "binary_operator"
            && field(rest, "operator")?.kind() == "+"
            && !is_broken(rest)
        {
            terms.push(self.part(rest, "right")?);
            rest = field(rest, "left")?;
        }
        terms.push(self.expression(rest));
        terms.reverse();
        while terms.len() > 1 {
            let mut pending = std::mem::take(&mut terms).into_iter();
            while let Some(left) = pending.next() {
                terms.push(match pending.next() {
                    Some(right) => self.at(node, Kind::Binary("+", Box::new([left, right]))),
                    None => left,
                });
            }
        }
        Some(terms.pop()?.kind)
    }

    fn argument(&mut self, node: Node<'_>) -> Argument {
        match (field(node, "name"), field(node, "value")) {
            (Some(name), Some(value)) if node.kind() == "keyword_argument" => {
                Argument { keyword: Some(self.source(name).into()), value: self.expression(value) }
            }
            _ => {
                let keyword = (node.kind() == "dictionary_splat").then(|| "**".into());
                Argument { keyword, value: self.expression(node) }
            }
        }
    }

    fn subscript(&mut self, node: Node<'_>) -> Option<Kind> {
        let indices: Vec<_> = node.children_by_field_name("subscript", &mut node.walk()).collect();
        let value = self.part(node, "value")?;
        let [only] = indices[..] else {
            let all = indices.into_iter().map(|index| self.expression(index)).collect();
            return Some(Kind::Index(Box::new([value, self.at(node, Kind::Sequence(all))])));
        };
        if only.kind() != "slice" {
            return Some(Kind::Index(Box::new([value, self.expression(only)])));
        }
        let mut ends = [self.at(only, Kind::None), self.at(only, Kind::None)];
        let mut colons = 0;
        for part in only.children(&mut only.walk()) {
            match part.kind() {
                ":" => colons += 1,
                _ => *ends.get_mut(colons)? = self.expression(part),
            }
        }
        let [from, to] = ends;
        Some(Kind::Slice(Box::new([value, from, to])))
    }

    fn expression_kind(&mut self, node: Node<'_>) -> Option<Kind> {
        if is_broken(node) {
            return None;
        }
        let text = self.source(node);
        Some(match node.kind() {
            "integer" => Kind::Integer(literals::integer(text)?),
            "float" => Kind::Float(text.replace('_', "").parse().ok()?),
            "true" | "false" => Kind::Integer((node.kind() == "true").into()),
            "none" => Kind::None,
            "string" => self.strings(&[node])?,
            "concatenated_string" => self.strings(&children(node))?,
            "identifier" => Kind::Name(text.into()),
            "parenthesized_expression" | "await" => self.expression(*children(node).first()?).kind,
            "attribute" => {
                let name = self.source(field(node, "attribute")?).into();
                Kind::Attribute(self.part(node, "object")?.into(), name)
            }
            "call" => {
                let list = field(node, "arguments").filter(|it| !is_broken(*it))?;
                let parts =
                    if list.kind() == "argument_list" { children(list) } else { vec![list] };
                let arguments = parts.into_iter().map(|part| self.argument(part)).collect();
                Kind::Call(self.part(node, "function")?.into(), arguments)
            }
            "tuple" | "list" | "expression_list" | "pattern_list" | "tuple_pattern"
            | "list_pattern" => Kind::Sequence(self.all(node)),
            "list_splat" | "list_splat_pattern" => Kind::Spread(self.all(node).pop()?.into()),
            "dictionary" => {
                let pair = |it| Some([self.part(it, "key")?, self.part(it, "value")?]);
                Kind::Dictionary(children(node).into_iter().map(pair).collect::<Option<_>>()?)
            }
            "unary_operator" | "not_operator" => {
                Kind::Unary(operator(node.child(0)?.kind())?, self.part(node, "argument")?.into())
            }
            "binary_operator" if field(node, "operator")?.kind() == "+" => self.sum(node)?,
            "binary_operator" | "boolean_operator" | "comparison_operator" => {
                let mark = field(node, "operator").or(field(node, "operators"))?;
                Kind::Binary(operator(mark.kind())?, self.all(node).try_into().ok()?)
            }
            "conditional_expression" => {
                let [first, condition, second] = self.all(node).try_into().ok()?;
                Kind::Conditional(Box::new([condition, first, second]))
            }
            "subscript" => self.subscript(node)?,
            _ => return None,
        })
    }

    fn assignment(&mut self, mut node: Node<'_>) -> Option<StatementKind> {
        let mark = match field(node, "operator") {
            Some(mark) => Some(operator(mark.kind().strip_suffix('=')?)?),
            None => None,
        };
        let mut targets = Vec::new();
        while node.kind().ends_with("assignment") && !is_broken(node) {
            targets.push(self.part(node, "left")?);
            // An annotation alone does nothing.
            let Some(value) = field(node, "right") else {
                return Some(StatementKind::Block(Vec::new()));
            };
            node = value;
        }
        (!targets.is_empty()).then(|| StatementKind::Assign(targets, mark, self.expression(node)))
    }

    fn function(&mut self, node: Node<'_>) -> Option<Function> {
        let mut parameters = Vec::new();
        for part in children(field(node, "parameters")?) {
            let text = self.source(part);
            let name = text.trim_start_matches('*');
            let stars = text.len() - name.len();
            let name = name.split([':', '=']).next()?.trim().into();
            if part.kind() != "positional_separator" {
                parameters.push(Parameter { name, default: self.part(part, "value"), stars });
            }
        }
        let name = self.source(field(node, "name")?).into();
        Some(Function { name, parameters, body: self.block(field(node, "body")) })
    }

    fn import(&self, node: Node<'_>) -> StatementKind {
        let module = field(node, "module_name").map(|module| self.source(module));
        let bind = |part: Node<'_>| {
            let name = self.source(field(part, "name").unwrap_or(part));
            let local = field(part, "alias").map_or(name, |alias| self.source(alias));
            (local.into(), module.map_or(name.into(), |module| format!("{module}.{name}")))
        };
        StatementKind::Import(
            node.children_by_field_name("name", &mut node.walk()).map(bind).collect(),
        )
    }

    /// An `if` or an `elif`, with the clauses that follow it.
    fn branches(&mut self, node: Node<'_>, rest: &[Node<'_>]) -> Option<StatementKind> {
        let otherwise = match rest {
            [] => Vec::new(),
            [next, ..] if next.kind() == "else_clause" => self.block(field(*next, "body")),
            [next, rest @ ..] => {
                let kind = self.deeper(|this| this.branches(*next, rest))?;
                vec![Statement { kind, place: place(*next), quote: self.quote(*next) }]
            }
        };
        let condition = self.part(node, "condition")?;
        Some(StatementKind::If(condition, self.block(field(node, "consequence")), otherwise))
    }

    /// The body of a `with`, after an assignment for each of its items.
    fn with(&mut self, node: Node<'_>) -> Option<Vec<Statement>> {
        let mut body = Vec::new();
        for item in children(*children(node).first()?) {
            let value = field(item, "value")?;
            let kind = match field(value, "alias") {
                Some(alias) => {
                    let target = self.at(alias, Kind::Name(self.source(alias).into()));
                    StatementKind::Assign(vec![target], None, self.expression(value.child(0)?))
                }
                None => StatementKind::Assign(Vec::new(), None, self.expression(value)),
            };
            body.push(Statement { kind, place: place(item), quote: self.quote(item) });
        }
        body.extend(self.block(field(node, "body")));
        Some(body)
    }

    fn statement_kind(&mut self, node: Node<'_>) -> Option<StatementKind> {
        use StatementKind as S;
        if is_broken(node) {
            return None;
        }
        let has_else = field(node, "alternative").is_some();
        Some(match node.kind() {
            "expression_statement" => match children(node)[..] {
                [only] if only.kind().ends_with("assignment") => self.assignment(only)?,
                [only] => S::Expression(self.expression(only)),
                _ => return None,
            },
            "if_statement" => {
                let rest: Vec<_> =
                    node.children_by_field_name("alternative", &mut node.walk()).collect();
                self.branches(node, &rest)?
            }
            "for_statement" if !has_else => S::For(
                self.part(node, "left")?,
                self.part(node, "right")?,
                self.block(field(node, "body")),
            ),
            "while_statement" if !has_else => {
                S::While(self.part(node, "condition")?, self.block(field(node, "body")))
            }
            "with_statement" => S::Block(self.with(node)?),
            "try_statement" => {
                let mut body = self.block(field(node, "body"));
                for clause in children(node) {
                    if matches!(clause.kind(), "else_clause" | "finally_clause") {
                        body.extend(self.block(children(clause).pop()));
                    }
                }
                S::Block(body)
            }
            "return_statement" => S::Return(self.all(node).pop()),
            "raise_statement" => S::Raise,
            "break_statement" => S::Break,
            "continue_statement" => S::Continue,
            "pass_statement"
            | "assert_statement"
            | "delete_statement"
            | "future_import_statement" => S::Block(Vec::new()),
            "global_statement" => {
                S::Global(children(node).into_iter().map(|it| self.source(it).into()).collect())
            }
            "decorated_definition" => self.statement_kind(field(node, "definition")?)?,
            "function_definition" => S::Function(self.function(node)?),
            "class_definition" => {
                let bases = field(node, "superclasses").map_or(Vec::new(), |list| self.all(list));
                S::Class(Class {
                    name: self.source(field(node, "name")?).into(),
                    bases: bases.iter().filter_map(Expression::last_name).map(Into::into).collect(),
                    body: self.block(field(node, "body")),
                })
            }
            "import_statement" | "import_from_statement" => self.import(node),
            _ => return None,
        })
    }

    pub(super) fn block(&mut self, node: Option<Node<'_>>) -> Vec<Statement> {
        let statement = |node: Node<'_>| {
            let kind = self.deeper(|this| this.statement_kind(node));
            let kind = kind.unwrap_or(StatementKind::Unreadable);
            Statement { kind, place: place(node), quote: self.quote(node) }
        };
        node.map(children).unwrap_or_default().into_iter().map(statement).collect()
    }
}
