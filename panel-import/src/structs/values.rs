//! What the expressions of a C file are worth, and which of them an undecided `#if` touches.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::object::{Field, Hidden, Value};
use super::reason::Reason;
use crate::c::evaluate::Constants;
use crate::c::tree::{Binary, Expression, ExpressionKind as Kind, Span, StatementKind, Unary};
use crate::c::{Source, walk};

/// The most values in braces, or arguments, that are kept.
const MOST_ITEMS: usize = 64;

pub(super) struct Values<'t> {
    pub(super) source: &'t Source,
    constants: Constants<'t>,
    /// The constants whose value another build may change.
    doubtful: HashSet<&'t str>,
    /// In the order of the file.
    pub(super) hidden: Vec<Rc<Hidden>>,
    /// The hidden branches that have each word.
    mentions: HashMap<&'t str, Vec<Rc<Hidden>>>,
}

/// Each word of `code`, and whether it is assigned to or called.
fn words(code: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut rest = code;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c| !is_in_word(c));
        let (word, after) = rest.split_at(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()));
        rest = after;
        let next = after.trim_start().trim_start_matches("[]").trim_start();
        let is_target = next.starts_with('(')
            || next.starts_with("++")
            || next.starts_with("--")
            || next.trim_start_matches(|c| "|&^+-*/<>".contains(c)).starts_with('=');
        (!word.is_empty()).then_some((word, is_target))
    })
}

fn names(expression: &Expression) -> Option<Vec<String>> {
    match &expression.kind {
        Kind::Name(name) => Some(vec![name.clone()]),
        Kind::Integer(0) => Some(Vec::new()),
        Kind::Member(object, field) => Some(vec![format!("{}.{field}", names(object)?.first()?)]),
        Kind::Unary(Unary::Address, inner) | Kind::Cast(_, inner) => names(inner),
        Kind::Index(parts) if matches!(parts[1].kind, Kind::Integer(0)) => names(&parts[0]),
        Kind::Binary(Binary::BitOr, parts) => Some([names(&parts[0])?, names(&parts[1])?].concat()),
        _ => None,
    }
}

impl<'t> Values<'t> {
    pub(super) fn new(source: &'t Source) -> Self {
        let mut values = Self {
            source,
            constants: Constants::new(&source.unit),
            doubtful: HashSet::new(),
            hidden: Vec::new(),
            mentions: HashMap::new(),
        };
        values.find_hidden();
        let mut variables = Vec::from_iter(&source.unit.variables);
        for function in &source.unit.functions {
            walk::statements(&function.body, &mut |statement| {
                if let StatementKind::Declare(locals) = &statement.kind {
                    for local in locals {
                        values.constants.add(local);
                    }
                    variables.extend(locals);
                }
            });
        }
        for variable in variables {
            let Some(value) = &variable.value else { continue };
            let sets_it = |hidden: &Rc<Hidden>| hidden.targets.contains(&variable.name);
            let is_constant = variable.kind.is_const && values.constants.value(value).is_some();
            if is_constant
                && (values.mentions(&variable.name).iter().any(sets_it)
                    || values.doubt(value).is_some()
                    || source.doubt_in(variable.span).is_some())
            {
                values.doubtful.insert(&variable.name);
            }
        }
        values
    }

    fn find_hidden(&mut self) {
        let source = self.source;
        for (doubt, taken) in source.preprocessed.doubts.iter().zip(&source.choice) {
            for (index, branch) in doubt.branches.iter().enumerate() {
                if index == *taken || !source.reaches(&source.choice, doubt) {
                    continue;
                }
                let code = source.text(branch.range.clone());
                let targets = words(code).filter(|(_, is_target)| *is_target);
                let hidden = Rc::new(Hidden {
                    condition: doubt.branches[0].condition.clone(),
                    place: doubt.branches[0].place,
                    range: branch.range.clone(),
                    targets: targets.map(|(word, _)| word.into()).collect(),
                });
                for word in words(code).map(|(word, _)| word).collect::<HashSet<_>>() {
                    self.mentions.entry(word).or_default().push(hidden.clone());
                }
                if !source.is_blank(branch) {
                    self.hidden.push(hidden);
                }
            }
        }
        self.hidden.sort_by_key(|hidden| hidden.range.start);
    }

    /// The hidden branches that have `word`.
    pub(super) fn mentions(&self, word: &str) -> &[Rc<Hidden>] {
        self.mentions.get(word).map_or(&[], Vec::as_slice)
    }

    /// The hidden branches that start within `range`.
    pub(super) fn hidden_in(&self, range: Range<usize>) -> &[Rc<Hidden>] {
        let before = |at: usize| self.hidden.partition_point(|hidden| hidden.range.start < at);
        self.hidden.get(before(range.start)..before(range.end)).unwrap_or_default()
    }

    pub(super) fn directive_in(&self, span: Span) -> Option<Reason> {
        Some(Reason::UnderDirective(self.source.doubt_in(span)?.condition.clone()))
    }

    fn doubt(&self, expression: &Expression) -> Option<Reason> {
        let mut doubt = None;
        expression.walk(&mut |part| {
            if let Kind::Name(name) = &part.kind
                && (self.doubtful.contains(&**name) || self.source.preprocessed.is_doubtful(name))
            {
                doubt = Some(Reason::DoubtfulName(name.clone()));
            }
        });
        doubt
    }

    pub(super) fn number(&self, expression: &Expression) -> Option<i64> {
        self.constants.value(expression)
    }

    /// `expression` as the value of a field, which `function` sets within `branch`.
    pub(super) fn field(
        &self,
        expression: &Expression,
        branch: &Range<usize>,
        function: Option<usize>,
    ) -> Field {
        let item = |item: &Expression| self.field(item, branch, function);
        let value = match (self.number(expression), &expression.kind) {
            (Some(number), _) => Value::Number(number),
            (_, Kind::Text(bytes)) => Value::Text(String::from_utf8_lossy(bytes).into()),
            (_, Kind::List(items))
                if items.len() <= MOST_ITEMS
                    && items.iter().all(|it| it.designators.is_empty()) =>
            {
                Value::List(items.iter().map(|element| item(&element.value)).collect())
            }
            (_, Kind::Call(callee, arguments)) if arguments.len() <= MOST_ITEMS => Value::Call(
                callee.last_name().unwrap_or_default().into(),
                arguments.iter().map(item).collect(),
            ),
            _ => names(expression).map_or(Value::Other, Value::Names),
        };
        let span = expression.span;
        let mut branch = branch.clone();
        if let Some(id) = self.source.preprocessed.branch_at(span.start) {
            let range = &self.source.preprocessed.branch(id).range;
            branch = branch.start.max(range.start)..branch.end.min(range.end);
        }
        let has_items = matches!(value, Value::List(_) | Value::Call(..));
        let doubt = if has_items { None } else { self.doubt(expression) };
        Field {
            value,
            quote: self.source.quote(span),
            place: span.place,
            doubt: doubt.or_else(|| self.directive_in(span)),
            branch,
            function,
            is_read: Cell::new(false),
        }
    }
}
