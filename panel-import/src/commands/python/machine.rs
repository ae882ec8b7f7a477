//! Follows the statements of a Python file, as its interpreter would.

use std::collections::{HashMap, HashSet};

use super::calls::sends_pixels;
use super::value::{Method, Value};
use crate::commands::events::{Event, Events, acts, count_writes};
use crate::findings::{Located, Place};
use crate::python::tree::{Class, Expression, Statement, StatementKind as Kind};

/// The most steps for one file.
const MOST_STEPS: usize = 4_000_000;
/// The most turns of a `while`.
const MOST_TURNS: usize = 4096;
/// The most statements and expressions that are followed inside each other.
pub(super) const DEEPEST: usize = 120;

pub(super) type Names<'t> = HashMap<&'t str, Value<'t>>;

/// All that a statement can change.
#[derive(Clone, Default)]
pub(super) struct State<'t> {
    pub(super) globals: Names<'t>,
    /// The variables of the function that runs, if one does.
    pub(super) locals: Option<Names<'t>>,
    /// The attributes of `self`.
    pub(super) attributes: Names<'t>,
    /// The level of the D/C pin.
    pub(super) is_data: Option<bool>,
}

/// Where a statement leads.
pub(super) enum Flow<'t> {
    Next,
    Break,
    Continue,
    Return(Value<'t>),
    Raise,
}

#[derive(Default)]
pub(super) struct Machine<'t> {
    pub(super) state: State<'t>,
    pub(super) events: Events,
    steps: usize,
    pub(super) depth: usize,
    /// The attributes of each class, in the order of the file.
    pub(super) classes: Vec<(&'t Class, Names<'t>)>,
    /// The class of `self`, and the class whose method runs.
    pub(super) class_of_self: Option<&'t Class>,
    pub(super) class_of_method: Option<&'t Class>,
    /// The names that a `global` statement has listed.
    pub(super) declared_global: HashSet<&'t str>,
    /// The variables and functions that were used.
    pub(super) used: HashSet<&'t str>,
    /// The statement at which the running function may have ended, and the events before that.
    pub(super) may_have_left: Option<(&'t Statement, usize)>,
    /// What was assigned or passed under a name outside any function.
    pub(super) tables: Vec<(String, Located<Value<'t>>)>,
}

fn merged<'t>(first: &mut Names<'t>, second: &Names<'t>) {
    for (name, value) in first.iter_mut() {
        *value = second.get(name).map_or(Value::unknown(name), |other| value.either(other, name));
    }
    for name in second.keys() {
        first.entry(name).or_insert_with(|| Value::unknown(name));
    }
}

impl<'t> Machine<'t> {
    /// Counts some work, and tells whether any more may be done.
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_add(steps);
        self.steps <= MOST_STEPS
    }

    pub(super) fn emit(&mut self, place: Place, value: Event) {
        self.events.push(Located { value, place });
    }

    pub(super) fn not_understood(&mut self, place: Place, quote: &str) {
        self.emit(place, Event::NotUnderstood(format!("`{quote}` is not understood")));
    }

    /// Gives the events since `first` the place of what caused them, if they are one write at most.
    pub(super) fn relocate(&mut self, first: usize, place: Place) {
        self.spend(self.events.len() - first);
        if count_writes(&self.events[first..]) <= 1 {
            self.events[first..].iter_mut().for_each(|event| event.place = place);
        }
    }

    /// Follows `count` ways of which the program takes one, and keeps what they agree on. A way
    /// that raises an exception starts no panel, and is left out.
    pub(super) fn choose(
        &mut self,
        place: Place,
        quote: &str,
        count: usize,
        mut follow: impl FnMut(&mut Self, usize) -> Flow<'t>,
    ) -> Vec<Flow<'t>> {
        let (start, first) = (self.state.clone(), self.events.len());
        let names = start.globals.len() + start.attributes.len();
        let names = names + start.locals.as_ref().map_or(0, HashMap::len);
        let (mut flows, mut branches, mut end) = (Vec::new(), Vec::new(), None::<State<'t>>);
        for way in 0..count {
            self.spend(names);
            let flow = follow(self, way);
            let state = std::mem::replace(&mut self.state, start.clone());
            let events = self.events.split_off(first);
            if matches!(flow, Flow::Raise) {
                continue;
            }
            flows.push(flow);
            branches.push(events);
            let Some(end) = &mut end else {
                end = Some(state);
                continue;
            };
            merged(&mut end.globals, &state.globals);
            merged(&mut end.attributes, &state.attributes);
            if let (Some(locals), Some(others)) = (&mut end.locals, &state.locals) {
                merged(locals, others);
            }
            end.is_data = end.is_data.filter(|_| end.is_data == state.is_data);
        }
        self.state = end.unwrap_or(start);
        if let Some((_, before)) = &mut self.may_have_left {
            *before = first.min(*before);
        }
        if branches.windows(2).all(|pair| acts(&pair[0]) == acts(&pair[1])) {
            self.events.extend(branches.into_iter().max_by_key(Vec::len).unwrap_or_default());
        } else {
            let text = format!("`{quote}` is decided when the program runs");
            self.emit(place, Event::Choice(text, branches));
        }
        flows
    }

    /// Follows one of two bodies, where the condition is not known.
    fn undecided(
        &mut self,
        statement: &'t Statement,
        follow: impl FnMut(&mut Self, usize) -> Flow<'t>,
    ) -> Flow<'t> {
        let flows = self.choose(statement.place, &statement.quote, 2, follow);
        match &flows[..] {
            [Flow::Next, Flow::Next] => Flow::Next,
            [Flow::Return(first), Flow::Return(second)] => {
                Flow::Return(first.either(second, &statement.quote))
            }
            [_, _] => {
                self.may_have_left.get_or_insert((statement, self.events.len()));
                Flow::Next
            }
            _ => flows.into_iter().next().unwrap_or(Flow::Raise),
        }
    }

    /// A loop that runs an unknown number of times. Two turns show what it leaves unsettled.
    fn repeat_unknown(&mut self, statement: &'t Statement, body: &'t [Statement]) -> Flow<'t> {
        for turn in 0..2 {
            let first = self.events.len();
            self.undecided(statement, |this, way| match this.block(&body[..body.len() * way]) {
                Flow::Break | Flow::Continue => Flow::Next,
                flow => flow,
            });
            self.events.truncate(if turn == 0 { first } else { usize::MAX });
        }
        Flow::Next
    }

    fn repeat_for(
        &mut self,
        statement: &'t Statement,
        [target, values]: [&'t Expression; 2],
        body: &'t [Statement],
    ) -> Flow<'t> {
        let values = self.evaluate(values);
        let Some(items) = values.items() else {
            self.assign(target, Value::unknown(&target.quote));
            return self.repeat_unknown(statement, body);
        };
        let start = self.events.len();
        for (turn, item) in items.iter().enumerate() {
            // The rest of a picture is not worth its steps.
            let has_only_data =
                || self.events.len() > start && count_writes(&self.events[start..]) == 0;
            if turn == 1
                && has_only_data()
                && self.spend(self.events.len())
                && sends_pixels(&self.events)
            {
                self.assign(target, Value::unknown(&target.quote));
                return self.repeat_unknown(statement, body);
            }
            let first = self.events.len();
            self.assign(target, item.value.clone());
            let flow = self.block(body);
            self.relocate(first, item.place);
            match flow {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                flow => return flow,
            }
        }
        Flow::Next
    }

    fn repeat_while(
        &mut self,
        statement: &'t Statement,
        condition: &'t Expression,
        body: &'t [Statement],
    ) -> Flow<'t> {
        let first = self.events.len();
        // A program's main loop never ends.
        let is_endless = ["True", "1", "(True)", "(1)"].contains(&condition.quote.as_str());
        for _ in 0..MOST_TURNS {
            let had_left = self.may_have_left.is_some();
            match self.evaluate(condition).truth() {
                None => return self.repeat_unknown(statement, body),
                Some(false) => return Flow::Next,
                Some(true) if is_endless && self.state.locals.is_none() => break,
                Some(true) => match self.block(body) {
                    Flow::Next | Flow::Continue if had_left == self.may_have_left.is_some() => {}
                    Flow::Next | Flow::Continue => break,
                    Flow::Break => return Flow::Next,
                    flow => return flow,
                },
            }
        }
        self.events.truncate(first);
        self.not_understood(statement.place, &statement.quote);
        Flow::Next
    }

    fn define_class(&mut self, class: &'t Class) {
        let outer = self.state.locals.replace(Names::new());
        let outer_class = self.class_of_method.replace(class);
        self.block(&class.body);
        self.class_of_method = outer_class;
        let attributes = std::mem::replace(&mut self.state.locals, outer).unwrap_or_default();
        let place = |value: &Value<'t>| Some(value.items()?.first()?.place);
        let mut tables: Vec<_> = attributes
            .iter()
            .filter_map(|(name, it)| {
                Some(((*name).into(), Located { place: place(it)?, value: it.clone() }))
            })
            .collect();
        tables.sort_by_key(|(name, table): &(String, _)| (table.place.number(), name.clone()));
        self.tables.extend(tables);
        self.classes.push((class, attributes));
        self.bind(&class.name, Value::Class(class));
    }

    pub(super) fn bind(&mut self, name: &'t str, value: Value<'t>) {
        let locals = self.state.locals.as_mut().filter(|_| !self.declared_global.contains(name));
        locals.unwrap_or(&mut self.state.globals).insert(name, value);
    }

    fn statement(&mut self, statement: &'t Statement) -> Flow<'t> {
        match &statement.kind {
            Kind::Expression(value) => drop(self.evaluate(value)),
            Kind::Assign(targets, operator, value) => {
                let value = self.evaluate(value);
                for target in targets {
                    let value = match operator {
                        Some(operator) => self.evaluate(target).binary(operator, &value),
                        None => Some(value.clone()),
                    };
                    self.assign(target, value.unwrap_or(Value::unknown(&target.quote)));
                }
            }
            Kind::If(condition, first, second) => {
                let bodies = [first, second];
                return match self.evaluate(condition).truth() {
                    Some(holds) => self.block(bodies[usize::from(!holds)]),
                    None => self.undecided(statement, |this, way| this.block(bodies[way])),
                };
            }
            Kind::For(target, values, body) => {
                return self.repeat_for(statement, [target, values], body);
            }
            Kind::While(condition, body) => return self.repeat_while(statement, condition, body),
            Kind::Block(body) => return self.block(body),
            Kind::Return(value) => {
                return Flow::Return(value.as_ref().map_or(Value::None, |it| self.evaluate(it)));
            }
            Kind::Raise => return Flow::Raise,
            Kind::Break => return Flow::Break,
            Kind::Continue => return Flow::Continue,
            Kind::Function(function) => {
                let method = Method { function, class: self.class_of_method };
                self.bind(&function.name, Value::Functions(vec![method]));
            }
            Kind::Class(class) => self.define_class(class),
            Kind::Import(names) => {
                for (name, dotted) in names {
                    self.bind(name, Value::Imported(dotted.as_str().into()));
                }
            }
            Kind::Global(names) => self.declared_global.extend(names.iter().map(String::as_str)),
            Kind::Unreadable => self.not_understood(statement.place, &statement.quote),
        }
        Flow::Next
    }

    pub(super) fn block(&mut self, body: &'t [Statement]) -> Flow<'t> {
        for statement in body {
            if !self.spend(1) {
                return Flow::Raise;
            }
            self.depth += 1;
            let flow = self.statement(statement);
            self.depth -= 1;
            if !matches!(flow, Flow::Next) {
                return flow;
            }
        }
        Flow::Next
    }

    /// Ends a function or a module, and tells whether it surely ran to here.
    pub(super) fn finish(&mut self) -> bool {
        let Some((statement, before)) = self.may_have_left.take() else { return true };
        let before = before.min(self.events.len());
        if self.events[before..].iter().any(|event| !event.value.is_remark()) {
            let text = format!("what follows is skipped or not, as `{}` decides", statement.quote);
            self.events
                .insert(before, Located { value: Event::todo(text), place: statement.place });
        }
        false
    }
}
