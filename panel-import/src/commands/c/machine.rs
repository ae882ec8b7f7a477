//! Follows a function as far as the file settles its values, and notes what reaches the panel.
//!
//! `expressions`, `statements`, `branches`, `objects` and `calls` are its parts.

use std::collections::HashMap;

use super::known_calls::Width;
use super::memory::{Memory, Value};
use super::program::Program;
use crate::c::tree::{Function, Span, Statement};
use crate::commands::events::{Event, Events};
use crate::findings::{Item, Located, Place};

/// The most statements and operations that are followed in one file, and from one function.
pub(super) const MOST_STEPS: usize = 3_000_000;
const MOST_STEPS_OF_ONE: usize = 600_000;

/// The most that one function may do. A spec cannot hold a longer list.
const MOST_EVENTS: usize = 30_000;

/// How deep calls, blocks and operations may nest in all.
const DEEPEST: usize = 120;

/// More than this after one command is a picture, and ends the loop that sends it.
const MOST_AFTER_COMMAND: usize = 300;

/// How a statement ends.
#[derive(Clone)]
pub(super) enum Flow<'t> {
    Next,
    Break,
    Continue,
    Return(Option<Value>),
    Goto(&'t str),
}

/// The state of the bus.
#[derive(Clone, Copy, Default)]
pub(super) struct Bus {
    /// The level of the D/C pin, if the code has just set it.
    pub(super) is_data: Option<bool>,
    /// The bytes and the unknown calls since the last command.
    pub(super) since_command: usize,
}

/// One call of a function.
#[derive(Default)]
pub(super) struct Frame<'t> {
    pub(super) class: Option<&'t str>,
    pub(super) locals: Vec<(&'t str, usize)>,
    /// Whether it may have returned already, with another value.
    pub(super) may_have_returned: bool,
    /// The first `return` that may leave out the rest although nothing failed, and the number of
    /// events before it.
    pub(super) guard: Option<(usize, Span)>,
    /// Whether a `break` or a `continue` may have been taken.
    pub(super) may_have_left: bool,
}

/// What a piece of code would do.
pub(super) struct Trial<'t> {
    pub(super) events: Events,
    pub(super) changes: Vec<(usize, Value)>,
    pub(super) flow: Flow<'t>,
    pub(super) bus: Bus,
}

pub(super) struct Machine<'t> {
    pub(super) program: &'t Program<'t>,
    pub(super) memory: Memory<'t>,
    /// The object of each variable outside functions that was used, by where it is defined.
    pub(super) globals: HashMap<usize, usize>,
    /// The object of each member of a base class that was assigned to.
    pub(super) members: HashMap<&'t str, usize>,
    pub(super) frame: Frame<'t>,
    /// How many calls are under way.
    pub(super) calls: usize,
    pub(super) events: Events,
    pub(super) bus: Bus,
    /// The low bytes of the numbers that went to unknown code, to learn what a sender sends.
    pub(super) passed_on: Vec<u8>,
    /// The senders whose bodies are beyond us, by where they are defined, and the width that each
    /// sends. Following a loop over bits for each byte would use up the steps.
    pub(super) opaque: HashMap<usize, Option<Width>>,
    /// The unknown conditions that left a value unknown.
    pub(super) forks: Vec<Span>,
    /// Where a condition starts that this run takes as settled, and whether it holds.
    pub(super) supposed: Option<(usize, bool)>,
    /// The rounds of loops since the last event.
    pub(super) idle_rounds: usize,
    pub(super) steps_left: usize,
    depth: usize,
}

impl<'t> Machine<'t> {
    /// Runs `work` on a fresh machine, and takes its steps from `budget`.
    pub(super) fn with<T>(
        program: &'t Program<'t>,
        budget: &mut usize,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let steps = MOST_STEPS_OF_ONE.min(*budget);
        let mut machine = Self {
            program,
            memory: Memory::default(),
            globals: HashMap::new(),
            members: HashMap::new(),
            frame: Frame::default(),
            calls: 0,
            events: Vec::new(),
            bus: Bus::default(),
            passed_on: Vec::new(),
            opaque: HashMap::new(),
            forks: Vec::new(),
            supposed: None,
            idle_rounds: 0,
            steps_left: steps,
            depth: 0,
        };
        let result = work(&mut machine);
        *budget -= steps - machine.steps_left;
        result
    }

    pub(super) fn finish(&mut self, place: Place) -> Events {
        if self.steps_left == 0 {
            self.emit(place, Event::todo("this code is too long or too deep to follow to its end"));
        }
        std::mem::take(&mut self.events)
    }

    /// What `function` does when it is called from outside the file.
    pub(super) fn run_function(&mut self, function: &'t Function) -> Events {
        let arguments = function.parameters.iter().map(|one| self.unsettled(one)).collect();
        self.enter(function, arguments, function.span);
        self.finish(function.span.place)
    }

    /// What the statements outside any function do.
    pub(super) fn run_loose(&mut self, body: &'t [Statement]) -> Events {
        self.block(body);
        self.finish(body.last().map_or(Place::Line(1), |last| last.span.place))
    }

    /// Takes one step, one level down. Without steps or room, everything ends.
    pub(super) fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth == DEEPEST {
            self.steps_left = 0;
        }
        self.steps_left = self.steps_left.checked_sub(1)?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        Some(result)
    }

    /// Counts work on many items.
    pub(super) fn spend(&mut self, items: usize) {
        self.steps_left = self.steps_left.saturating_sub(items / 8);
    }

    pub(super) fn quote(&self, span: Span) -> String {
        self.program.source.quote(span)
    }

    pub(super) fn emit(&mut self, place: Place, value: Event) {
        self.bus.since_command = match &value {
            Event::Item(Item::Write(_)) | Event::WideCommand(_) => 0,
            Event::Data(bytes) => self.bus.since_command + bytes.len(),
            _ => self.bus.since_command + 1,
        };
        if self.events.len() > MOST_EVENTS {
            self.steps_left = 0;
        }
        self.idle_rounds = 0;
        self.events.push(Located { value, place });
    }

    pub(super) fn is_flooded(&self) -> bool {
        self.bus.since_command > MOST_AFTER_COMMAND
    }

    pub(super) fn not_understood(&mut self, span: Span) {
        self.emit(
            span.place,
            Event::NotUnderstood(format!("this is not understood: {}", self.quote(span))),
        );
    }

    pub(super) fn warn(&mut self, place: Place, text: &str) {
        self.emit(place, Event::Warning(format!("{place}: {text}")));
    }

    pub(super) fn mention(&mut self, place: Place, text: &str) {
        self.emit(place, Event::Aside(format!("{place}: {text}")));
    }

    /// Runs `work`, and takes back all that it did.
    pub(super) fn trial(&mut self, work: impl FnOnce(&mut Self) -> Flow<'t>) -> Trial<'t> {
        let (mark, start, bus) = (self.memory.mark(), self.events.len(), self.bus);
        let flow = work(self);
        let changes = self.memory.undo(mark);
        self.spend(changes.len() + self.events.len() - start);
        Trial {
            events: self.events.split_off(start),
            changes,
            flow,
            bus: std::mem::replace(&mut self.bus, bus),
        }
    }

    /// Does what `trial` would.
    pub(super) fn commit(&mut self, trial: Trial<'t>) -> Flow<'t> {
        for (object, value) in trial.changes {
            self.memory.replace(object, value);
        }
        self.events.extend(trial.events);
        self.bus = trial.bus;
        trial.flow
    }
}
