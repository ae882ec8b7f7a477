//! Holds the lists of one build against those of the others that an undecided `#if` allows.

use super::undecided::UndecidedMacros;
use crate::c::tree::Unit;
use crate::c::{Choice, Source};
use crate::commands::choose::{Candidate, Origin};
use crate::commands::error::ListError;
use crate::commands::events::{Event, count_writes};
use crate::findings::{Item, Located, Place};
use crate::preprocess::{Branch, Doubt};

/// The most text that is parsed again for other builds, and the most builds.
const MOST_BYTES: usize = 3 * 1024 * 1024;
const MOST_BUILDS: usize = 48;

/// The candidates of one build.
pub(super) type Find<'f> = dyn FnMut(&Unit, &Choice) -> Result<Vec<Candidate>, ListError> + 'f;

fn undecided(branch: &Branch) -> Located<Event> {
    let text = format!(
        "what is sent depends on `{}`; settle it with -D NAME or -U NAME",
        branch.condition
    );
    Located { value: Event::todo(text), place: branch.place }
}

fn sends(candidate: &Candidate) -> bool {
    candidate.origin == Origin::Table || count_writes(&candidate.events) > 0
}

/// What `list` is in another build. Of several with its name, that is the likest.
fn namesake<'c>(others: &'c [Candidate], list: &Candidate) -> Option<&'c Candidate> {
    let all = others.iter().filter(|other| other.name == list.name && other.origin == list.origin);
    all.max_by_key(|other| (first_difference(list, other).is_none(), sends(other)))
}

/// The events that count when two builds are compared, with their positions.
fn effects(candidate: &Candidate) -> impl Iterator<Item = (usize, &Event)> {
    let events = candidate.events.iter().map(|event| &event.value).enumerate();
    events.filter(|(_, event)| !event.is_remark() && **event != Event::Item(Item::Wait(0)))
}

/// The pins and waits before anything is sent, and the unknown calls before a reset among them.
fn lead(candidate: &Candidate) -> Vec<&Event> {
    let all = || effects(candidate).map(|(_, event)| event);
    let is_quiet = |event: &&Event| !event.may_send() || matches!(event, Event::NotUnderstood(_));
    let quiet: Vec<&Event> = all().take_while(is_quiet).collect();
    let reset = quiet.iter().rposition(|event| **event == Event::ResetPin(false)).unwrap_or(0);
    let rest = quiet[reset..].iter().take_while(|event| !event.may_send()).count();
    quiet[..reset + rest].to_vec()
}

/// Where `list` first differs from `other` after their leads: at the start of that write.
fn first_difference(list: &Candidate, other: &Candidate) -> Option<usize> {
    let mut others = effects(other).skip(lead(other).len()).map(|(_, event)| event);
    let differing = effects(list)
        .skip(lead(list).len())
        .find(|(_, event)| others.next() != Some(event))
        .map(|(at, _)| at);
    let at = differing.or(others.next().map(|_| list.events.len()))?;
    let within = list.events[at..].first().is_some_and(|event| event.value.is_data());
    let command = list.events[..at].iter().rposition(|event| event.value.is_command());
    Some(command.filter(|_| within).unwrap_or(at))
}

/// Whether two lists have no write from the same line, so that each is a branch as a whole.
fn are_apart(first: &Candidate, second: &Candidate) -> bool {
    let lines = |list: &Candidate| {
        let mut all = list
            .events
            .iter()
            .filter(|event| event.value.is_command())
            .map(|event| event.place.number());
        let first = all.next().unwrap_or(0);
        all.fold((first, first), |(low, high), line| (low.min(line), high.max(line)))
    };
    let (first, second) = (lines(first), lines(second));
    first.1 < second.0 || second.1 < first.0
}

fn is_outside_functions(source: &Source, branch: &Branch) -> bool {
    let mut spans = source.unit.functions.iter().map(|function| function.span);
    !spans.any(|span| (span.start..span.end).contains(&branch.range.start))
}

/// Whether an `#if` stands in the file itself, or in statements that it includes.
fn may_matter(source: &Source, doubt: &Doubt) -> bool {
    let start = doubt.branches[0].range.start;
    let is_in_own_function = || {
        let mut spans = source.unit.functions.iter().map(|function| function.span);
        spans.any(|span| {
            matches!(span.place, Place::Line(_)) && (span.start..span.end).contains(&start)
        })
    };
    !doubt.branches.iter().all(|branch| source.is_blank(branch))
        && (matches!(doubt.branches[0].place, Place::Line(_)) || is_in_own_function())
}

/// `lists` with a `todo` wherever another build sends something else, and with the lists that only
/// another build has.
pub(super) fn with_others(
    source: &Source,
    macros: &UndecidedMacros<'_>,
    mut lists: Vec<Candidate>,
    find: &mut Find<'_>,
) -> Result<Vec<Candidate>, ListError> {
    let mut builds_left =
        MOST_BUILDS.min(MOST_BYTES / source.preprocessed.text.as_str().len().max(1));
    let mut todos: Vec<(usize, usize, Located<Event>)> = Vec::new();
    let mut further = Vec::new();
    for (index, doubt) in source.preprocessed.doubts.iter().enumerate() {
        if !source.reaches(&source.choice, doubt)
            || !(may_matter(source, doubt) || macros.depend_on(index))
        {
            continue;
        }
        let head = &doubt.branches[0];
        if builds_left < doubt.branches.len() - 1 {
            todos.extend((0..lists.len()).map(|list| (list, 0, undecided(head))));
            break;
        }
        let mut marked = Vec::new();
        for (number, branch) in
            doubt.branches.iter().enumerate().filter(|(at, _)| *at != source.choice[index])
        {
            builds_left -= 1;
            let mut choice = source.choice.clone();
            choice[index] = number;
            let unit = source.parse(&choice)?;
            if unit.redefines(&source.unit) {
                continue;
            }
            let others = find(&unit, &choice)?;
            for (at, list) in lists.iter().enumerate().filter(|(_, list)| sends(list)) {
                // A build without the function or the table has nothing to get wrong.
                let other = namesake(&others, list);
                let other = other.filter(|other| {
                    sends(other) || list.name != "init" || source.choice[index] == doubt.default
                });
                if let Some(position) = other.and_then(|other| first_difference(list, other))
                    && !marked.contains(&at)
                {
                    marked.push(at);
                    let first = list.events.first().map(|event| event.place.number());
                    let encloses =
                        is_outside_functions(source, head) && first > Some(head.place.number());
                    todos.push((at, if encloses { 0 } else { position }, undecided(head)));
                } else if other.is_some_and(|other| lead(other) != lead(list)) {
                    let text = format!(
                        "{}: the pins and waits before the list depend on `{}`; settle it with -D NAME or -U NAME",
                        head.place, head.condition
                    );
                    todos.push((at, 0, Located { value: Event::Aside(text), place: head.place }));
                }
            }
            for mut other in others.into_iter().filter(sends) {
                let twin = lists.iter().find(|list| list.name == other.name && sends(list));
                if twin.is_none_or(|twin| are_apart(twin, &other) && *twin.events != *other.events)
                {
                    other.events.insert(0, undecided(branch));
                    if twin.is_some()
                        || further.iter().any(|one: &Candidate| one.name == other.name)
                    {
                        other.name = format!("{}_{}", other.name, number + 1);
                    }
                    further.push(other);
                }
            }
        }
    }
    todos.sort_by_key(|(list, position, _)| (*list, *position));
    for (list, position, todo) in todos.into_iter().rev() {
        lists[list].events.insert(position, todo);
    }
    lists.extend(further);
    Ok(lists)
}
