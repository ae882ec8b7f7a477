//! Everything in one build of a file that sends commands: its functions, its loose statements and
//! its tables.

use super::forks;
use super::machine::Machine;
use super::memory::{Kind, Value};
use super::program::Program;
use super::roles::{self, Role};
use super::tables::is_generated;
use crate::c::tree::{ExpressionKind, Function, StatementKind, Variable};
use crate::c::walk;
use crate::commands::choose::{Candidate, Origin};
use crate::commands::events::{Event, Events};
use crate::findings::{Located, Place};

/// Linux calls a panel's `prepare` and then its `enable`, and `disable` and then `unprepare`.
const CALLED_IN_TURN: [(&str, &str); 2] = [("_prepare", "_enable"), ("_disable", "_unprepare")];

/// `LovyanGFX` asks this function for table after table, until it has none.
const LOVYAN_TABLES: &str = "getInitCommands";

/// A candidate, and where it starts.
type Found = (usize, Candidate);

fn lovyan_tables<'t>(machine: &mut Machine<'t>, function: &'t Function) -> Events {
    for number in 0..8 {
        let table = machine.enter(
            function,
            vec![Value::number(Some(number), function.span)],
            function.span,
        );
        if matches!(table.kind, Kind::Integer(0)) {
            break;
        }
        if machine.play_argument(&[table], true).is_none() {
            machine.emit(
                function.span.place,
                Event::todo(format!(
                    "it is not known which table `{LOVYAN_TABLES}({number})` gives"
                )),
            );
            break;
        }
    }
    std::mem::take(&mut machine.events)
}

fn of_function<'t>(
    program: &'t Program<'t>,
    function: &'t Function,
    wanted: Option<&str>,
    budget: &mut usize,
) -> Option<Found> {
    let mut name = function.name.clone();
    let is_helper = program.called.contains(name.as_str())
        || !matches!(function.span.place, Place::Line(_))
        || matches!(roles::of(&name), Some(Role::Send(_))) && !function.parameters.is_empty();
    if is_helper && !wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(&name)) {
        return None;
    }
    let events = if name == LOVYAN_TABLES && function.parameters.len() == 1 {
        name = format!("{}_init", function.class.as_deref().unwrap_or_default());
        Machine::with(program, budget, |machine| lovyan_tables(machine, function))
    } else {
        forks::run(program, function, budget)
    };
    let origin = if is_helper { Origin::Helper } else { Origin::Function };
    Some((function.span.start, Candidate { name, origin, events }))
}

fn of_table<'t>(
    program: &'t Program<'t>,
    table: &'t Variable,
    function: Option<&'t Function>,
    budget: &mut usize,
) -> Option<Found> {
    let is_list =
        matches!(table.value.as_ref()?.kind, ExpressionKind::List(_) | ExpressionKind::Text(_));
    let is_ours =
        matches!(table.span.place, Place::Line(_)) || program.is_named_in_file(&table.name);
    if table.kind.dimensions.len() != 1 || !is_list || !is_ours {
        return None;
    }
    let events = Machine::with(program, budget, |machine| {
        machine.frame.class =
            function.map_or(table.class.as_deref(), |function| function.class.as_deref());
        let value = machine.declared(table);
        // What is wrong with an entry is said when it is played.
        machine.events.clear();
        machine.play_table(&value, &table.name, &table.kind.name, false)?;
        Some(machine.finish(table.span.place))
    })?;
    Some((table.span.start, Candidate { name: table.name.clone(), origin: Origin::Table, events }))
}

fn tables<'t>(program: &'t Program<'t>) -> Vec<(&'t Variable, Option<&'t Function>)> {
    let unit = program.unit;
    let mut all: Vec<_> = unit.variables.iter().map(|variable| (variable, None)).collect();
    let bodies = unit.functions.iter().map(|function| (&function.body, Some(function)));
    for (body, function) in bodies.chain([(&unit.loose, None)]) {
        walk::statements(body, &mut |statement| {
            if let StatementKind::Declare(variables) = &statement.kind {
                all.extend(variables.iter().map(|variable| (variable, function)));
            }
        });
    }
    let is_ours = |(table, _): &(&Variable, _)| is_generated(&table.name, &table.kind.name);
    if all.iter().any(is_ours) {
        all.retain(is_ours);
    }
    all
}

/// The candidates in the order of the file. A function that another calls is one only if `wanted`.
pub(super) fn find<'t>(
    program: &'t Program<'t>,
    wanted: Option<&str>,
    budget: &mut usize,
) -> Vec<Candidate> {
    let unit = program.unit;
    let mut all: Vec<Found> = Vec::new();
    for (table, function) in tables(program) {
        all.extend(of_table(program, table, function, budget));
    }
    for function in &unit.functions {
        all.extend(of_function(program, function, wanted, budget));
    }
    let loose: Events = Machine::with(program, budget, |machine| machine.run_loose(&unit.loose));
    all.push((0, Candidate { name: "init".into(), origin: Origin::Function, events: loose }));
    all.sort_by_key(|(start, _)| *start);
    let mut all: Vec<Candidate> = all.into_iter().map(|(_, candidate)| candidate).collect();
    for (first, second) in CALLED_IN_TURN {
        let earlier =
            all.iter().position(|one| one.origin == Origin::Function && one.name.ends_with(first));
        let partner = earlier.map(|at| all[at].name.replace(first, second));
        let later = all
            .iter()
            .position(|one| one.origin == Origin::Function && Some(&one.name) == partner.as_ref());
        if let (Some(earlier), Some(later)) = (earlier, later) {
            let rest: Vec<Located<Event>> = std::mem::take(&mut all[later].events);
            all[earlier].events.extend(rest);
        }
    }
    all
}
