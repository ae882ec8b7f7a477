//! A setting that picks a table or a parameter, so that the function has one list for each value.

use super::machine::{MOST_STEPS, Machine};
use super::program::Program;
use crate::c::tree::{Function, Span};
use crate::commands::events::{Event, Events, count_writes};
use crate::commands::names::is_for_start;
use crate::findings::Located;

/// The most conditions of one function that are tried both ways.
const MOST_FORKS: usize = 4;

fn gaps(events: &[Located<Event>]) -> usize {
    let is_gap = |event: &&Located<Event>| {
        event.value.is_todo()
            || matches!(
                event.value,
                Event::UnknownData(_) | Event::UnknownCommand(_) | Event::Choice(..)
            )
    };
    events.iter().filter(is_gap).count()
}

impl Machine<'_> {
    /// Whether a condition holds: by its `value`, or else because this run supposes so.
    pub(super) fn holds(&self, value: Option<bool>, condition: Span) -> Option<bool> {
        let supposed = self.supposed.filter(|(start, _)| *start == condition.start);
        value.or(supposed.map(|(_, holds)| holds))
    }
}

/// What `function` does. If its gaps come from one condition, that is a choice of two whole runs.
pub(super) fn run<'t>(
    program: &'t Program<'t>,
    function: &'t Function,
    budget: &mut usize,
) -> Events {
    let (events, conditions) = Machine::with(program, budget, |machine| {
        let events = machine.run_function(function);
        // One that is met twice may hold only once.
        let all = &machine.forks;
        let is_once =
            |one: &&Span| all.iter().filter(|other| other.start == one.start).count() == 1;
        let once = all.iter().take(64).filter(is_once).take(MOST_FORKS);
        (events, once.map(|span| (*span, machine.dependence(*span))).collect::<Vec<_>>())
    });
    let before = gaps(&events);
    if before == 0 || !is_for_start(&function.name) {
        return events;
    }
    for (condition, text) in conditions {
        if *budget < MOST_STEPS / 2 {
            break;
        }
        let ways = [true, false].map(|holds| {
            Machine::with(program, budget, |machine| {
                machine.supposed = Some((condition.start, holds));
                machine.run_function(function)
            })
        });
        if ways.iter().all(|way| gaps(way) < before || count_writes(way) > count_writes(&events)) {
            return vec![Located {
                value: Event::Choice(text, ways.into()),
                place: condition.place,
            }];
        }
    }
    events
}
