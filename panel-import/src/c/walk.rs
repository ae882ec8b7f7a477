//! Visits the parts of the tree, in the order of the file.

use super::tree::{Expression, ExpressionKind, Statement, StatementKind};

impl Expression {
    /// The name that it is, or that it ends with: `write` for `bus->write`.
    pub(crate) fn last_name(&self) -> Option<&str> {
        match &self.kind {
            ExpressionKind::Name(name) | ExpressionKind::Member(_, name) => Some(name),
            _ => None,
        }
    }

    /// Calls `visit` with this expression, and with each one inside it.
    pub(crate) fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t Self)) {
        use ExpressionKind as Kind;
        visit(self);
        match &self.kind {
            Kind::Unary(_, inner)
            | Kind::PostStep(inner, _)
            | Kind::Member(inner, _)
            | Kind::Cast(_, inner)
            | Kind::SizeOf(inner) => inner.walk(visit),
            Kind::Binary(_, parts) | Kind::Assign(_, parts) | Kind::Index(parts) => {
                parts.iter().for_each(|part| part.walk(visit));
            }
            Kind::Conditional(parts) => parts.iter().for_each(|part| part.walk(visit)),
            Kind::Call(callee, arguments) => {
                callee.walk(visit);
                for argument in arguments {
                    argument.walk(visit);
                }
            }
            Kind::List(elements) => elements.iter().for_each(|element| element.value.walk(visit)),
            Kind::Integer(_)
            | Kind::Fraction
            | Kind::Text(_)
            | Kind::Name(_)
            | Kind::Unreadable => {}
        }
    }
}

/// Calls `visit` with each statement of `body`, at any depth.
pub(crate) fn statements<'t>(body: &'t [Statement], visit: &mut impl FnMut(&'t Statement)) {
    for statement in body {
        visit(statement);
        match &statement.kind {
            StatementKind::Block(inner) | StatementKind::Switch(_, inner) => {
                statements(inner, visit);
            }
            StatementKind::If(_, first, second) => {
                statements(first, visit);
                statements(second, visit);
            }
            StatementKind::Loop(repeated) => {
                statements(&repeated.start, visit);
                statements(&repeated.body, visit);
            }
            _ => {}
        }
    }
}

/// Calls `visit` with each expression of `body`, at any depth.
pub(crate) fn expressions<'t>(body: &'t [Statement], visit: &mut impl FnMut(&'t Expression)) {
    statements(body, &mut |statement| match &statement.kind {
        StatementKind::Expression(value)
        | StatementKind::If(value, ..)
        | StatementKind::Switch(value, _)
        | StatementKind::Case(Some(value))
        | StatementKind::Return(Some(value)) => value.walk(visit),
        StatementKind::Declare(variables) => {
            for value in variables.iter().filter_map(|variable| variable.value.as_ref()) {
                value.walk(visit);
            }
        }
        StatementKind::Loop(repeated) => {
            for value in repeated.condition.iter().chain(&repeated.step) {
                value.walk(visit);
            }
        }
        _ => {}
    });
}
