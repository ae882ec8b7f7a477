//! Which of a file's lists is `init`, which is `exit`, and what the others are called.

use std::collections::HashSet;

use super::error::ListError;
use super::events::{Assembled, Event, Events, count, count_writes, wide_registers};
use super::names::{is_for_exit, is_for_start, is_for_the_light};
use crate::findings::{FoundCommands, FoundList, Item, Located, Place};

/// The most lists that are taken from one file.
const MOST_LISTS: usize = 64;

/// The fewest writes that make a function of any name a list.
const FEWEST_WRITES: usize = 5;

/// Where a list comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A function that nothing in the file calls, or the statements outside any.
    Function,
    /// A function that another one calls. It is taken only by its name.
    Helper,
    /// A table. One that a function plays is taken only by its name.
    Table,
}

/// Something in a file that sends commands.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    /// Its name in the file.
    pub(crate) name: String,
    pub(crate) origin: Origin,
    pub(crate) events: Events,
}

impl Candidate {
    fn writes(&self) -> usize {
        count_writes(&self.events)
    }

    /// Whether most of its writes open a window and fill it, as those of a test picture do.
    fn mostly_draws(&self) -> bool {
        let is_for_window = |event: &Event| match event {
            Event::Item(Item::Write(bytes)) => matches!(bytes[..], [0x2A..=0x2C, ..]),
            _ => false,
        };
        count(&self.events, &is_for_window) * 2 > self.writes()
    }

    fn sent(&self) -> Vec<&Event> {
        let all = self.events.iter().map(|event| &event.value);
        all.filter(|event| event.is_command() || event.is_data()).collect()
    }

    /// Whether it has all writes of `other`, and at most one more.
    fn repeats(&self, other: &Self) -> bool {
        self.writes() <= other.writes() + 1
            && other.writes() > 0
            && self.sent().ends_with(&other.sent())
    }

    /// One candidate for each branch, if a choice holds most of the writes.
    fn split(self) -> Vec<Self> {
        let all = self.writes();
        let is_most = |at: &usize| count_writes(&self.events[*at..=*at]) * 2 > all;
        let Some((at, Event::Choice(text, branches))) =
            (0..self.events.len()).find(is_most).map(|at| (at, &self.events[at].value))
        else {
            return vec![self];
        };
        let filled: Vec<&Events> = branches.iter().filter(|one| count_writes(one) > 0).collect();
        let is_only = filled.len() == 1;
        let mut parts = Vec::new();
        for (number, branch) in (1..).zip(filled).take(MOST_LISTS) {
            let name = if is_only { self.name.clone() } else { format!("{}_{number}", self.name) };
            let place = self.events[at].place;
            let warning = Event::Warning(format!("{place}: {text}; `{name}` takes one branch"));
            let warning = [Located { value: warning, place }];
            let events = [&self.events[..at], &warning, branch, &self.events[at + 1..]].concat();
            parts.push(Self { name, origin: self.origin, events });
        }
        parts
    }
}

/// A name that a spec's block can have, and that no other list has.
fn block_name(name: &str, lists: &[FoundList]) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let plain = words.collect::<Vec<_>>().join("_").to_ascii_lowercase();
    let is_usable = plain.len() <= 32
        && plain.starts_with(|c: char| c.is_ascii_lowercase())
        && !["init", "exit", "sleep", "wake"].contains(&plain.as_str())
        && lists.iter().all(|list| list.name != plain);
    if is_usable { plain } else { format!("list_{}", lists.len() + 1) }
}

fn listed<'c>(candidates: impl IntoIterator<Item = &'c Candidate>) -> String {
    let names: Vec<&str> = candidates.into_iter().map(|one| one.name.as_str()).collect();
    let more = if names.len() > 12 { " and more" } else { "" };
    format!("`{}`{more}", names[..names.len().min(12)].join("`, `"))
}

/// The candidates that stand by themselves.
fn independent(all: &[Candidate]) -> Vec<&Candidate> {
    let place =
        |event: &Located<Event>| (event.place.number(), matches!(event.place, Place::Line(_)));
    let played: HashSet<_> = all
        .iter()
        .filter(|one| one.origin == Origin::Function)
        .flat_map(|one| one.events.iter().filter(|event| event.value.is_command()).map(place))
        .collect();
    let is_played = |one: &Candidate| {
        one.events.iter().any(|event| event.value.is_command() && played.contains(&place(event)))
    };
    // A method of a base class, with which the method that overrides it starts.
    let is_extended = |one: &Candidate| {
        let mut namesakes = all.iter().filter(|other| other.name == one.name);
        namesakes
            .any(|other| other.writes() > one.writes() && other.sent().starts_with(&one.sent()))
    };
    let stands = |one: &&Candidate| match one.origin {
        Origin::Function if is_extended(one) => false,
        Origin::Function => is_for_start(&one.name) || !one.mostly_draws(),
        Origin::Helper => false,
        Origin::Table => !is_played(one),
    };
    all.iter().filter(stands).collect()
}

/// The first of the long lists, and of those one whose name says that it starts the panel.
/// A table that cannot be read to its end comes last.
fn likeliest_init<'c>(all: &[&'c Candidate]) -> Option<&'c Candidate> {
    let starting =
        || all.iter().filter(|one| !is_for_exit(&one.name) && !is_for_the_light(&one.name));
    let most = starting().map(|one| one.writes()).max()?;
    let long = starting().filter(|one| one.writes() * 4 >= most);
    let is_broken = |one: &Candidate| {
        one.origin == Origin::Table && one.events.last().is_some_and(|last| last.value.is_todo())
    };
    long.min_by_key(|one| (!is_for_start(&one.name), is_broken(one))).copied()
}

fn add(found: &mut FoundCommands, name: String, candidate: &Candidate) {
    let list = Assembled::new(&candidate.events, is_for_exit(&candidate.name) && name != "init");
    let mut items = list.items;
    match name.as_str() {
        "init" | "exit" => {
            found.warnings.extend(list.warnings);
            found.asides.extend(list.asides);
        }
        _ => {
            let text = format!(
                "`{0}` is a further list. If your panel needs this one, pass `--list {0}`.",
                candidate.name
            );
            let place = items.first().map(|item| item.place);
            items.splice(..0, place.map(|place| Located { value: Item::Todo(text), place }));
        }
    }
    if name == "init" {
        found.reset = list.reset;
    }
    found.lists.push(FoundList { name, items });
}

/// The lists of a file. With `wanted`, that one is `init`, and only `exit` stands beside it.
pub(crate) fn choose(
    candidates: Vec<Candidate>,
    wanted: Option<&str>,
) -> Result<Option<FoundCommands>, ListError> {
    let is_list = |one: &Candidate| {
        let is_unknown = |event: &Located<Event>| matches!(event.value, Event::UnknownCommand(_));
        one.origin == Origin::Table
            || one.writes() > 0
            || (is_for_start(&one.name) && one.events.iter().any(is_unknown))
    };
    let all: Vec<Candidate> =
        candidates.into_iter().filter(is_list).flat_map(Candidate::split).collect();
    let independent = independent(&all);
    let init = match wanted {
        Some(wanted) if !all.is_empty() => {
            let found = all.iter().find(|one| one.name.eq_ignore_ascii_case(wanted));
            let found = found.or_else(|| likeliest_init(&independent).filter(|_| wanted == "init"));
            Some(found.ok_or_else(|| ListError::NoSuchList {
                wanted: wanted.into(),
                listed: listed(&all),
            })?)
        }
        _ => likeliest_init(&independent),
    };
    if let Some(place) = init.and_then(|init| wide_registers(&init.events)) {
        return Err(ListError::WideRegisters(place));
    }
    let is_init = |one: &Candidate| init.is_some_and(|init| std::ptr::eq(init, one));
    let others: Vec<&Candidate> = independent
        .into_iter()
        .filter(|one| !is_init(one) && !is_for_the_light(&one.name))
        .collect();
    let exit = others.iter().copied().find(|one| is_for_exit(&one.name));

    let mut found = FoundCommands::default();
    for (name, candidate) in [("init", init), ("exit", exit)] {
        if let Some(candidate) = candidate {
            add(&mut found, name.into(), candidate);
        }
    }
    let mut left_out = Vec::new();
    for one in others.into_iter().filter(|_| wanted.is_none()) {
        if exit.is_some_and(|exit| exit.events == one.events)
            || init.is_some_and(|init| one.repeats(init))
        {
            continue;
        }
        let is_whole_list =
            one.origin == Origin::Table || is_for_start(&one.name) || one.writes() >= FEWEST_WRITES;
        if is_whole_list && found.lists.len() < MOST_LISTS {
            let name = block_name(&one.name, &found.lists);
            add(&mut found, name, one);
        } else if is_whole_list
            || one.name == "init"
            || init.is_none_or(|init| init.origin == Origin::Table)
        {
            // Beside a function that starts the panel, the others are for later. Beside a table,
            // any of them may be a part of the start.
            left_out.push(one);
        }
    }
    if !left_out.is_empty() {
        found.warnings.push(format!("the commands of {} are in no list", listed(left_out)));
    }
    let mut seen = HashSet::new();
    found.warnings.retain(|text| seen.insert(text.clone()));
    found.asides.retain(|text| seen.insert(text.clone()));
    Ok(Some(found).filter(|found| !found.lists.is_empty()))
}
