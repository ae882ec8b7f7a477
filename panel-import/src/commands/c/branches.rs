//! Joins the branches of a condition whose value is not known.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use panel_core::commands::dcs;

use super::machine::{Bus, Flow, Machine, Trial};
use super::memory::{Kind, Value};
use super::pins::Pin;
use crate::c::tree::Span;
use crate::commands::events::{Event, Events};
use crate::findings::Item;

impl Trial<'_> {
    fn leaves_function(&self) -> bool {
        matches!(self.flow, Flow::Return(_) | Flow::Goto(_))
    }

    /// Whether it leaves without sending anything, as the handling of an error does.
    fn gives_up(&self) -> bool {
        self.leaves_function() && !self.events.iter().any(|event| event.value.may_send())
    }

    /// Whether it returns as if all were well.
    fn returns_no_error(&self) -> bool {
        let Flow::Return(value) = &self.flow else { return false };
        value.as_ref().is_none_or(|value| value.integer() == Some(0))
    }
}

fn is_same(first: &Events, second: &Events) -> bool {
    first.iter().map(|event| &event.value).eq(second.iter().map(|event| &event.value))
}

/// The branches of a chain of `else if`, side by side.
fn flattened(branches: Vec<Events>) -> Vec<Events> {
    let mut all = Vec::new();
    for mut branch in branches {
        match &mut branch[..] {
            [only] => match &mut only.value {
                Event::Choice(_, inner) => all.append(inner),
                _ => all.push(branch),
            },
            _ => all.push(branch),
        }
    }
    all
}

impl<'t> Machine<'t> {
    pub(super) fn dependence(&self, condition: Span) -> String {
        format!(
            "what is sent depends on `{}`, which the file does not settle",
            self.quote(condition)
        )
    }

    pub(super) fn depends_on(&mut self, condition: Span) {
        self.emit(condition.place, Event::todo(self.dependence(condition)));
    }

    /// Of two branches that send nothing, the one that takes the file's table where the other
    /// takes the caller's.
    fn with_default_table(&self, trials: &[Trial<'t>]) -> Option<(usize, &'t str)> {
        let table = |trial: &Trial<'t>| {
            trial.changes.iter().find_map(|(object, value)| {
                let Kind::Pointer(address) = &value.kind else { return None };
                self.memory.get(address)?.group()?;
                Some((*object, self.memory.objects[address.object].name))
            })
        };
        let [first, second] = trials else { return None };
        let (at, (pointer, name), other) = match (table(first), table(second)) {
            (Some(found), None) => (0, found, second),
            (None, Some(found)) => (1, found, first),
            _ => return None,
        };
        let is_callers = |(object, value): &(usize, Value)| {
            *object == pointer && matches!(value.kind, Kind::Handle)
        };
        let is_quiet = trials.iter().all(|trial| trial.events.is_empty());
        (is_quiet && other.changes.iter().any(is_callers)).then_some((at, name))
    }

    /// Of two branches on whether the reset pin is wired, the one in which it is, and whether the
    /// other sends a soft reset in its place.
    fn with_reset_pin(&self, condition: Span, trials: &[Trial<'t>]) -> Option<(usize, bool)> {
        let sent = |at: usize| -> Vec<&Event> {
            trials[at]
                .events
                .iter()
                .map(|event| &event.value)
                .filter(|event| event.may_send())
                .collect()
        };
        let sets_pin = |at: usize| {
            trials[at].events.iter().any(|event| matches!(event.value, Event::ResetPin(_)))
        };
        if trials.len() != 2 || self.pin_in(&[condition]) != Some(Pin::Reset) {
            return None;
        }
        let soft_reset = Event::Item(Item::Write(vec![dcs::SOFT_RESET]));
        [(0, 1), (1, 0)]
            .into_iter()
            .filter(|(wired, other)| sent(*wired).is_empty() && !sets_pin(*other))
            .find_map(|(wired, other)| match sent(other)[..] {
                [] if sets_pin(wired) => Some((wired, false)),
                [only] if *only == soft_reset => Some((wired, true)),
                _ => None,
            })
    }

    /// Keeps each value that all branches agree on.
    fn join_memory(&mut self, trials: &[Trial<'t>], condition: Span) {
        let ends: Vec<BTreeMap<usize, &Value>> = trials
            .iter()
            .map(|trial| trial.changes.iter().map(|(object, value)| (*object, value)).collect())
            .collect();
        let changed: BTreeSet<usize> = ends.iter().flat_map(BTreeMap::keys).copied().collect();
        self.spend(changed.len() * ends.len() * 4);
        for object in changed {
            let old = &self.memory.objects[object].value;
            let values = ends.iter().map(|end| end.get(&object).copied().unwrap_or(old).clone());
            if let Some(value) =
                values.reduce(|first, second| first.or_else_unknown(&second, condition))
            {
                self.memory.replace(object, value);
            }
        }
    }

    fn join_flows(&mut self, trials: &[Trial<'t>], condition: Span) -> Flow<'t> {
        let first = &trials[0].flow;
        if trials.iter().any(|trial| discriminant(&trial.flow) != discriminant(first)) {
            self.frame.may_have_returned |= trials.iter().any(Trial::leaves_function);
            self.frame.may_have_left |=
                trials.iter().any(|trial| matches!(trial.flow, Flow::Break | Flow::Continue));
            return Flow::Next;
        }
        let returned = |trial: &Trial<'t>| match &trial.flow {
            Flow::Return(Some(value)) => value.clone(),
            _ => Value::unknown(condition),
        };
        match first {
            Flow::Return(_) => Flow::Return(
                trials
                    .iter()
                    .map(returned)
                    .reduce(|first, second| first.or_else_unknown(&second, condition)),
            ),
            other => other.clone(),
        }
    }

    fn join_events(&mut self, mut branches: Vec<Events>, condition: Span, ends_alike: bool) {
        if branches.iter().all(|branch| is_same(branch, &branches[0]))
            && (ends_alike || branches[0].is_empty())
        {
            return self.events.append(&mut branches[0]);
        }
        let all = || branches.iter().flatten().map(|event| &event.value);
        let is_reset = all()
            .any(|event| matches!(event, Event::ResetPin(_) | Event::Switch { is_reset: true }));
        let switches = is_reset || all().any(|event| matches!(event, Event::Switch { .. }));
        let waits = all().any(|event| matches!(event, Event::Item(Item::Wait(1..))));
        if all().any(Event::may_send) || (waits && !switches) {
            // What follows a branch that returns is no part of it, so it cannot stand as a list.
            if !ends_alike {
                return self.depends_on(condition);
            }
            let choice = Event::Choice(self.dependence(condition), flattened(branches));
            return self.emit(condition.place, choice);
        }
        let warnings = branches.into_iter().flatten().filter(|event| event.value.is_remark());
        self.events.extend(warnings);
        if switches {
            self.emit(condition.place, Event::Switch { is_reset });
        }
    }

    /// Goes on after one of `trials`, without knowing which.
    pub(super) fn join(&mut self, condition: Span, mut trials: Vec<Trial<'t>>) -> Flow<'t> {
        if trials.iter().any(Trial::gives_up) && !trials.iter().all(Trial::gives_up) {
            self.frame.may_have_returned = true;
            // A start that is skipped as a whole, as when it has run before, is still one list.
            let is_before_all =
                self.calls <= 1 && !self.events.iter().any(|event| event.value.is_command());
            if !is_before_all
                && trials.iter().any(|trial| trial.gives_up() && trial.returns_no_error())
            {
                self.frame.guard.get_or_insert((self.events.len(), condition));
            }
            trials.retain(|trial| !trial.gives_up());
        }
        if let Some((at, name)) = self.with_default_table(&trials) {
            self.warn(
                condition.place,
                &format!("the caller may pass a table in place of `{name}`"),
            );
            return self.commit(trials.swap_remove(at));
        }
        if let Some((at, has_soft_reset)) = self.with_reset_pin(condition, &trials) {
            let text = "the reset pin is taken as wired";
            if has_soft_reset {
                self.warn(
                    condition.place,
                    &format!("{text}; without it, `soft_reset` is sent here"),
                );
            } else {
                self.mention(condition.place, text);
            }
            return self.commit(trials.swap_remove(at));
        }
        if trials.len() == 1 {
            return self.commit(trials.remove(0));
        }
        self.join_memory(&trials, condition);
        let flow = self.join_flows(&trials, condition);
        let first = trials[0].bus;
        let is_data =
            first.is_data.filter(|_| trials.iter().all(|trial| trial.bus.is_data == first.is_data));
        self.bus = Bus { is_data, ..first };
        let ends_alike =
            trials.iter().all(|trial| discriminant(&trial.flow) == discriminant(&flow));
        self.join_events(
            trials.into_iter().map(|trial| trial.events).collect(),
            condition,
            ends_alike,
        );
        flow
    }
}
