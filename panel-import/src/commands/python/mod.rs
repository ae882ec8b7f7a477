//! The lists in Python.
//!
//! A function is followed as the interpreter would run it, so a file's own helpers and loops give
//! the meaning of its calls and tables.

mod builtins;
mod calls;
mod expressions;
mod hardware;
mod machine;
mod tables;
#[cfg(test)]
mod tests;
mod value;

use std::collections::{HashMap, HashSet};

use super::choose::{Candidate, Origin, choose};
use super::error::ListError;
use super::events::{Event, count_writes};
use super::names::is_for_start;
use crate::findings::{FoundCommands, Located};
use crate::python::tree::{Class, Function, Statement, StatementKind};
use machine::Machine;
use tables::Hints;
use value::{Method, Value};

/// What the statements outside any function are called.
const MODULE: &str = "start";

struct Search<'t> {
    machine: Machine<'t>,
    /// Each with the name by which the file would use it.
    found: Vec<(&'t str, Candidate)>,
    /// The names that the code uses which sends commands.
    used: HashSet<&'t str>,
}

fn functions(body: &[Statement]) -> impl Iterator<Item = &Function> {
    body.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Function(function) => Some(function),
        _ => None,
    })
}

impl<'t> Search<'t> {
    /// Keeps what the machine has done since the last time, if that is a list.
    fn keep(&mut self, key: &'t str, name: String) {
        let events = std::mem::take(&mut self.machine.events);
        let used = std::mem::take(&mut self.machine.used);
        if count_writes(&events) > 0 && !calls::only_draws(&events) {
            self.used.extend(used.into_iter().filter(|used| *used != key));
            self.found.push((key, Candidate { name, origin: Origin::Function, events }));
        }
    }

    /// Follows a function that can be called without arguments, or that starts the panel.
    fn follow(&mut self, function: &'t Function, class: Option<&'t Class>) {
        let parameters = || function.parameters.iter().filter(|it| it.name != "self");
        if parameters().any(|it| it.default.is_none()) && !is_for_start(&function.name) {
            return;
        }
        self.machine.run(Method { function, class }, None);
        let defaults: Vec<String> = parameters()
            .filter(|it| self.machine.used.contains(it.name.as_str()))
            .filter_map(|it| Some(format!("{}={}", it.name, it.default.as_ref()?.quote)))
            .collect();
        if let (Some(first), [_, ..]) = (self.machine.events.first(), &defaults[..]) {
            let text =
                format!("`{}` is read with its defaults: {}", function.name, defaults.join(", "));
            self.machine.events.push(Located { value: Event::Warning(text), place: first.place });
        }
        let name = match class {
            Some(class) if function.name == "__init__" => format!("{}_init", class.name),
            _ => function.name.clone(),
        };
        self.keep(&function.name, name);
    }

    /// Follows each function of `body`, from the state that `__init__` leaves.
    fn follow_all(&mut self, body: &'t [Statement], class: Option<&'t Class>) {
        let outer = self.machine.state.clone();
        self.machine.class_of_self = class;
        let is_constructor = |function: &&Function| function.name == "__init__";
        if let Some(constructor) = functions(body).find(is_constructor) {
            self.follow(constructor, class);
        } else if let Some(Value::Functions(inherited)) = self.machine.of_class(class, "__init__")
            && let Some(constructor) = inherited.first()
        {
            // What it sends is a list of its own class.
            self.machine.run(*constructor, None);
            self.machine.events.clear();
            self.machine.used.clear();
        }
        let start = self.machine.state.clone();
        for function in functions(body).filter(|function| !is_constructor(function)) {
            if !self.machine.spend(start.globals.len() + start.attributes.len()) {
                break;
            }
            self.follow(function, class);
            self.machine.state = start.clone();
        }
        self.machine.state = outer;
    }

    fn candidates(module: &'t [Statement], name: &str, hints: &Hints) -> Option<Vec<Candidate>> {
        let mut search =
            Self { machine: Machine::default(), found: Vec::new(), used: HashSet::new() };
        search.machine.bind("__name__", Value::Text(name.into()));
        search.machine.block(module);
        search.machine.finish();
        search.keep(MODULE, MODULE.into());
        search.follow_all(module, None);
        let classes: Vec<_> = search.machine.classes.iter().map(|(class, _)| *class).collect();
        for class in classes {
            if search.machine.spend(search.machine.state.globals.len()) {
                search.follow_all(&class.body, Some(class));
            }
        }
        let Self { mut machine, found, used } = search;
        let origin = |name: &str, unused| if used.contains(name) { Origin::Helper } else { unused };
        let mut all: Vec<Candidate> = found
            .into_iter()
            .map(|(key, one)| Candidate { origin: origin(key, one.origin), ..one })
            .collect();
        // A table that is built up in steps is what the last step leaves.
        let tables = std::mem::take(&mut machine.tables);
        let start = |table: &Located<Value<'_>>| Some(table.value.items()?.first()?.place.number());
        let last: HashMap<_, _> =
            tables.iter().enumerate().map(|(at, (name, it))| ((name, start(it)), at)).collect();
        for (at, (name, table)) in tables.iter().enumerate() {
            if last[&(name, start(table))] == at
                && machine.spend(table.value.weight(2))
                && let Some(events) = tables::read(name, table, hints)
            {
                all.push(Candidate {
                    name: name.clone(),
                    origin: origin(name, Origin::Table),
                    events,
                });
            }
        }
        machine.spend(0).then_some(all)
    }
}

/// The lists in `module`, which is the file `text`. With `wanted`, that one is `init`.
pub(super) fn read(
    module: &[Statement],
    text: &str,
    wanted: Option<&str>,
) -> Result<Option<FoundCommands>, ListError> {
    let hints = Hints::of(text);
    // What runs only in a script is a demonstration, unless there is nothing else.
    for name in ["driver", "__main__"] {
        let all = Search::candidates(module, name, &hints).ok_or(ListError::TooMuchCode)?;
        if !all.is_empty() {
            return choose(all, wanted);
        }
    }
    Ok(None)
}
