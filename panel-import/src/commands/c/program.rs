//! The functions, variables and types of a file, by name.

use std::collections::{HashMap, HashSet};

use crate::c::Source;
use crate::c::tree::{Expression, ExpressionKind, Function, Record, Type, Unary, Unit, Variable};
use crate::c::walk;
use crate::commands::flat::Library;
use crate::findings::Place;

/// The most functions or variables of one name that are told apart.
const MOST_NAMESAKES: usize = 64;

pub(super) struct Program<'t> {
    pub(super) source: &'t Source,
    pub(super) unit: &'t Unit,
    /// The lines of the file as the user wrote them.
    lines: &'t [&'t str],
    /// The libraries that the file shows signs of.
    pub(super) libraries: Vec<Library>,
    /// The value in this build of a macro that an undecided `#if` defines.
    pub(super) undecided: &'t dyn Fn(&str) -> Option<i64>,
    /// The names that the file's own functions use.
    named: HashSet<&'t str>,
    macros: HashSet<&'t str>,
    functions: HashMap<&'t str, Vec<&'t Function>>,
    variables: HashMap<&'t str, Vec<&'t Variable>>,
    records: HashMap<&'t str, &'t Record>,
    aliases: HashMap<&'t str, &'t Type>,
    /// The variables that some function assigns to.
    pub(super) assigned: HashSet<&'t str>,
    /// The functions that another one calls.
    pub(super) called: HashSet<&'t str>,
}

/// The variable that `target` is a part of.
pub(super) fn root_name(target: &Expression) -> Option<&str> {
    match &target.kind {
        ExpressionKind::Name(name) => Some(name),
        ExpressionKind::Member(inner, _) | ExpressionKind::Unary(Unary::Dereference, inner) => {
            root_name(inner)
        }
        ExpressionKind::Index(parts) => root_name(&parts[0]),
        _ => None,
    }
}

/// Whether `callee` is a bare name or a member of `this`, and so of no other object.
pub(super) fn is_own(callee: &Expression) -> bool {
    match &callee.kind {
        ExpressionKind::Member(owner, _) => {
            matches!(&owner.kind, ExpressionKind::Name(name) if name == "this")
        }
        other => matches!(other, ExpressionKind::Name(_)),
    }
}

fn by_name<'t, T>(all: &'t [T], name: impl Fn(&'t T) -> &'t str) -> HashMap<&'t str, Vec<&'t T>> {
    let mut map: HashMap<_, Vec<_>> = HashMap::new();
    for one in all {
        let namesakes = map.entry(name(one)).or_default();
        if namesakes.len() < MOST_NAMESAKES {
            namesakes.push(one);
        }
    }
    map
}

impl<'t> Program<'t> {
    pub(super) fn new(
        source: &'t Source,
        unit: &'t Unit,
        lines: &'t [&'t str],
        libraries: Vec<Library>,
        undecided: &'t dyn Fn(&str) -> Option<i64>,
    ) -> Self {
        let [mut assigned, mut called, mut named] = [(); 3].map(|()| HashSet::new());
        let bodies = unit.functions.iter().map(|function| (function.name.as_str(), &function.body));
        for (caller, body) in bodies.chain([("", &unit.loose)]) {
            walk::expressions(body, &mut |expression| match &expression.kind {
                ExpressionKind::Assign(_, parts) => assigned.extend(root_name(&parts[0])),
                ExpressionKind::PostStep(target, _) => assigned.extend(root_name(target)),
                ExpressionKind::Name(name) if matches!(expression.span.place, Place::Line(_)) => {
                    named.insert(name.as_str());
                }
                // A call through a pointer that a struct holds is none of this file's functions.
                ExpressionKind::Call(callee, _) => {
                    let name = callee.last_name().filter(|name| *name != caller);
                    called.extend(name.filter(|_| is_own(callee)));
                }
                _ => {}
            });
        }
        let definitions = &source.preprocessed.definitions;
        Self {
            source,
            unit,
            lines,
            libraries,
            undecided,
            named,
            macros: definitions.iter().map(|definition| definition.name.as_str()).collect(),
            functions: by_name(&unit.functions, |function| &function.name),
            variables: by_name(&unit.variables, |variable| &variable.name),
            records: unit.records.iter().map(|record| (record.name.as_str(), record)).collect(),
            aliases: unit.aliases.iter().map(|(name, kind)| (name.as_str(), kind)).collect(),
            assigned,
            called,
        }
    }

    /// The function that a call with `arguments` values means, seen from `class`.
    pub(super) fn function(
        &self,
        name: &str,
        arguments: usize,
        class: Option<&str>,
    ) -> Option<&'t Function> {
        let takes = |function: &&'t Function| {
            let needed = function.parameters.iter().filter(|one| one.value.is_none()).count();
            needed <= arguments && (arguments <= function.parameters.len() || function.is_variadic)
        };
        let fitting = || self.functions.get(name).into_iter().flatten().copied().filter(takes);
        let mut near = fitting().filter(|function| function.class.as_deref() == class);
        match (near.next(), near.next()) {
            (Some(only), None) => Some(only),
            _ => fitting().next().filter(|_| fitting().count() == 1),
        }
    }

    /// The variables that `name` may mean, seen from `class`. A declaration yields to a definition.
    pub(super) fn variables(&self, name: &str, class: Option<&str>) -> Vec<&'t Variable> {
        let mut found = self.variables.get(name).cloned().unwrap_or_default();
        let prefer = |found: &mut Vec<&Variable>, is_better: &dyn Fn(&Variable) -> bool| {
            if found.iter().any(|variable| is_better(variable)) {
                found.retain(|variable| is_better(variable));
            }
        };
        prefer(&mut found, &|variable| variable.value.is_some());
        prefer(&mut found, &|variable| variable.class.as_deref() == class);
        found
    }

    /// What a type's name stands for, and whether that is a pointer.
    pub(super) fn resolved(&self, kind: &'t Type) -> (&'t str, bool) {
        let (mut name, mut is_pointer) = (kind.name.as_str(), kind.is_pointer);
        for _ in 0..8 {
            match self.aliases.get(name) {
                Some(alias) if crate::c::evaluate::integer_type(name).is_none() => {
                    is_pointer |= alias.is_pointer;
                    name = &alias.name;
                }
                _ => break,
            }
        }
        (name, is_pointer)
    }

    pub(super) fn is_named_in_file(&self, name: &str) -> bool {
        self.named.contains(name)
    }

    pub(super) fn record(&self, name: &str) -> Option<&'t Record> {
        self.records.get(name).copied()
    }

    /// The macros that a line names. They say what a number or a pin is for.
    pub(super) fn macros_in(&self, place: Place) -> Vec<&'t str> {
        let Place::Line(number) = place else { return Vec::new() };
        let line = self.lines.get(number.saturating_sub(1)).filter(|line| line.len() < 400);
        let code = line.and_then(|line| line.split("//").next()?.split("/*").next());
        let names = code.unwrap_or_default().split(|c: char| !c.is_alphanumeric() && c != '_');
        names.filter(|name| self.macros.contains(name)).collect()
    }
}
