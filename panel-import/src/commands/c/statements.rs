//! Follows statements and loops.

use super::machine::{Flow, Machine};
use super::memory::Value;
use crate::c::tree::{Expression, ExpressionKind, Loop, Span, Statement, StatementKind};
use crate::commands::events::Event;

/// The most rounds that loops are followed for while nothing is sent.
const MOST_IDLE_ROUNDS: usize = 2048;

impl<'t> Machine<'t> {
    /// Runs statements in a scope of their own.
    pub(super) fn block(&mut self, body: &'t [Statement]) -> Flow<'t> {
        let scope = self.frame.locals.len();
        let mut rest = body;
        let mut flow = Flow::Next;
        while let [first, after @ ..] = rest {
            flow = self.step(|this| this.statement(first)).unwrap_or(Flow::Return(None));
            rest = match flow {
                Flow::Next => after,
                Flow::Goto(label) => {
                    let is_label = |one: &Statement| match &one.kind {
                        StatementKind::Label(name) => name == label,
                        _ => false,
                    };
                    self.spend(after.len());
                    let Some(at) = after.iter().position(is_label) else { break };
                    &after[at..]
                }
                _ => break,
            };
        }
        self.frame.locals.truncate(scope);
        flow
    }

    /// An expression that stands for its effect. One that has none is a macro that we lack.
    fn effect(&mut self, expression: &'t Expression) {
        match &expression.kind {
            ExpressionKind::Name(name) if self.variable(name).is_none() => {
                self.call(expression, &[], expression.span);
            }
            ExpressionKind::Text(_) => self.not_understood(expression.span),
            _ => {
                self.evaluate(expression);
            }
        }
    }

    fn statement(&mut self, statement: &'t Statement) -> Flow<'t> {
        match &statement.kind {
            StatementKind::Expression(expression) => self.effect(expression),
            StatementKind::Declare(variables) => {
                for variable in variables {
                    let value = self.declared(variable);
                    let object = self.add_variable(variable, value);
                    self.frame.locals.push((&variable.name, object));
                }
            }
            StatementKind::Block(body) => return self.block(body),
            StatementKind::If(condition, first, second) => {
                let value = self.evaluate(condition).truth();
                return if let Some(holds) = self.holds(value, condition.span) {
                    self.block(if holds { first } else { second })
                } else {
                    let trials = [first, second].map(|body| self.trial(|this| this.block(body)));
                    if trials.iter().any(|trial| !trial.changes.is_empty()) {
                        self.forks.push(condition.span);
                    }
                    self.join(condition.span, trials.into())
                };
            }
            StatementKind::Loop(repeated) => {
                let scope = self.frame.locals.len();
                let outer = std::mem::take(&mut self.frame.may_have_left);
                for first in &repeated.start {
                    self.statement(first);
                }
                let flow = self.repeat(repeated, statement.span);
                self.frame.may_have_left = outer;
                self.frame.locals.truncate(scope);
                return flow;
            }
            StatementKind::Switch(value, body) => return self.switch(value, body),
            StatementKind::Return(value) => {
                return Flow::Return(value.as_ref().map(|value| self.evaluate(value)));
            }
            StatementKind::Break => return Flow::Break,
            StatementKind::Continue => return Flow::Continue,
            StatementKind::Goto(label) => return Flow::Goto(label),
            StatementKind::Case(_) | StatementKind::Label(_) => {}
            StatementKind::Unreadable => self.not_understood(statement.span),
        }
        Flow::Next
    }

    fn round(&mut self, repeated: &'t Loop) -> Flow<'t> {
        let flow = self.block(&repeated.body);
        if let (Flow::Next | Flow::Continue, Some(step)) = (&flow, &repeated.step) {
            self.evaluate(step);
        }
        flow
    }

    fn repeat(&mut self, repeated: &'t Loop, span: Span) -> Flow<'t> {
        let start = self.events.len();
        let mut is_tested = !repeated.is_do;
        while self.steps_left > 0 {
            let condition = repeated.condition.as_ref().filter(|_| is_tested);
            let holds = condition.map_or(Some(true), |condition| self.evaluate(condition).truth());
            self.idle_rounds += 1;
            let is_lost = self.is_flooded()
                || self.idle_rounds > MOST_IDLE_ROUNDS
                || self.frame.may_have_left;
            if holds == Some(false) && !self.frame.may_have_left {
                break;
            }
            if holds.is_none() || (is_lost && is_tested) {
                self.repeat_unknown_times(repeated, span, start);
                break;
            }
            match self.round(repeated) {
                Flow::Next | Flow::Continue => is_tested = true,
                Flow::Break if self.frame.may_have_left => {
                    self.repeat_unknown_times(repeated, span, start);
                    break;
                }
                Flow::Break => break,
                flow => return flow,
            }
        }
        Flow::Next
    }

    /// A loop whose end is not known. What it changes has no value after it, and what it sends is
    /// a `todo`.
    fn repeat_unknown_times(&mut self, repeated: &'t Loop, span: Span, start: usize) {
        let mut events = Vec::new();
        // The second round sees the variables as any round may find them.
        for _ in 0..2 {
            let trial = self.trial(|this| this.round(repeated));
            for (object, _) in trial.changes {
                self.memory.forget(object);
            }
            self.frame.may_have_returned |= matches!(trial.flow, Flow::Return(_));
            events.extend(trial.events);
        }
        self.idle_rounds = 0;
        let text = format!("it is not known how often this loop runs: {}", self.quote(span));
        match events.iter().find(|event| event.value.may_send()).or(events.first()) {
            Some(first) if first.value.is_data() => self.emit(span.place, Event::UnknownData(text)),
            Some(_) => {
                // Rounds that only repeat what is not understood add nothing to the `todo`.
                if !self.events[start..]
                    .iter()
                    .any(|event| event.value.is_command() || event.value.is_data())
                {
                    self.events.truncate(start);
                }
                self.emit(span.place, Event::todo(text));
            }
            None => {}
        }
    }

    /// Runs the body of a `switch` from one of its cases.
    fn cases(&mut self, body: &'t [Statement], span: Span) -> Flow<'t> {
        let outer = std::mem::take(&mut self.frame.may_have_left);
        let mut trial = self.trial(|this| this.block(body));
        if std::mem::replace(&mut self.frame.may_have_left, outer) {
            for (_, value) in &mut trial.changes {
                *value = Value::unknown(span);
            }
            if !trial.events.is_empty() {
                self.depends_on(span);
            }
        }
        match self.commit(trial) {
            Flow::Break => Flow::Next,
            flow => flow,
        }
    }

    fn switch(&mut self, value: &'t Expression, body: &'t [Statement]) -> Flow<'t> {
        let wanted = self.evaluate(value).integer();
        self.spend(body.len());
        let (mut possible, mut otherwise) = (Vec::new(), body.len());
        for (at, statement) in body.iter().enumerate() {
            match &statement.kind {
                StatementKind::Case(None) => otherwise = at,
                StatementKind::Case(Some(case)) => {
                    match self.evaluate(case).integer().zip(wanted) {
                        Some((case, wanted)) if case == wanted => {
                            return self.cases(&body[at..], value.span);
                        }
                        Some(_) => {}
                        None => possible.push(at),
                    }
                }
                _ => {}
            }
        }
        possible.push(otherwise);
        let run = |at: usize| self.trial(|this| this.cases(&body[at..], value.span));
        let trials = possible.into_iter().map(run).collect();
        self.join(value.span, trials)
    }
}
