//! Runs of calls in C: a maker's loose list, or the functions of a driver.

use std::collections::{BTreeMap, BTreeSet};

use super::calls::{Effect, effect, is_primitive};
use super::names::is_for_exit;
use crate::c::constants::Constants;
use crate::c::tokens::{Token, enclosed, not_understood, parts};
use crate::findings::{FoundList, Item, Located};

/// How deep calls and blocks are followed, and how many tokens are read in all.
const DEEPEST: usize = 12;
const MOST_STEPS: usize = 4_000_000;

type Tokens<'t, 'a> = &'t [Token<'a>];

struct Function<'t, 'a> {
    name: &'a str,
    /// Whether it takes at most its device, so that every call of it does the same.
    is_fixed: bool,
    body: Tokens<'t, 'a>,
}

/// The file's functions, and the calls that stand outside any.
fn outline<'t, 'a>(mut tokens: Tokens<'t, 'a>) -> (Vec<Function<'t, 'a>>, Vec<Token<'a>>) {
    let mut functions = Vec::new();
    let mut loose = Vec::new();
    let mut follows_type = false;
    while let [first, rest @ ..] = tokens {
        let next = rest.first();
        let mut after = rest;
        if first.is_name() && next.is_some_and(|open| open.text == "(") {
            let parameters;
            (parameters, after) = enclosed(rest);
            if after.first().is_some_and(|open| open.text == "{")
                && !matches!(first.text, "if" | "for" | "while" | "switch")
            {
                let body;
                (body, after) = enclosed(after);
                functions.push(Function {
                    name: first.text,
                    is_fixed: parts(parameters).len() <= 1,
                    body,
                });
            } else if !follows_type {
                loose.extend(&tokens[..tokens.len() - after.len()]);
            }
        } else if !follows_type || !first.is_name() {
            loose.push(*first);
        }
        follows_type = first.is_name()
            && after.len() == rest.len()
            && first.text != "else"
            && next.is_some_and(|next| next.line == first.line);
        tokens = after;
    }
    (functions, loose)
}

/// The statement at the start of `tokens`, and the rest.
fn statement<'t, 'a>(tokens: Tokens<'t, 'a>) -> (Tokens<'t, 'a>, Tokens<'t, 'a>) {
    let end =
        tokens.iter().position(|token| matches!(token.text, ";" | "{")).unwrap_or(tokens.len());
    let rest = match &tokens[end..] {
        block @ [open, ..] if open.text == "{" => enclosed(block).1,
        rest => rest.get(1..).unwrap_or_default(),
    };
    tokens.split_at(tokens.len() - rest.len())
}

struct Reader<'r, 't, 'a> {
    functions: BTreeMap<&'a str, &'r Function<'t, 'a>>,
    constants: &'r Constants<'a>,
    warnings: &'r mut Vec<String>,
    called: BTreeSet<&'a str>,
    steps: usize,
}

/// What a run of statements does. `None` stands for a pin or a supply that is switched.
type Run = Vec<Located<Option<Item>>>;

fn todo(tokens: Tokens<'_, '_>) -> Located<Option<Item>> {
    let Located { value, place } = not_understood(tokens);
    Located { value: Some(value), place }
}

impl<'a> Reader<'_, '_, 'a> {
    fn call(&mut self, call: Tokens<'_, 'a>, depth: usize, run: &mut Run) {
        let name = call[0];
        let in_line = |item: Option<Item>| Located::in_line(name.line, item);
        if let Some(function) =
            self.functions.get(name.text).copied().filter(|_| !is_primitive(name.text))
        {
            self.called.insert(function.name);
            let inlined = self.read(function.body, depth + 1);
            let only_switches =
                inlined.iter().all(|item| matches!(item.value, None | Some(Item::Wait(_))));
            return if function.is_fixed || only_switches {
                run.extend(inlined);
            } else {
                run.push(todo(call));
            };
        }
        match (
            effect(name.text, &parts(enclosed(&call[1..]).0), self.constants, self.warnings),
            run.last_mut(),
        ) {
            (Effect::Item(item), _) => run.push(in_line(Some(item))),
            (Effect::Data(byte), Some(Located { value: Some(Item::Write(bytes)), .. })) => {
                bytes.push(byte);
            }
            (Effect::Switch, _) => run.push(in_line(None)),
            (Effect::Nothing, _) => {}
            _ => run.push(todo(call)),
        }
    }

    fn read(&mut self, mut tokens: Tokens<'_, 'a>, depth: usize) -> Run {
        let mut run = Run::new();
        self.steps = self.steps.saturating_sub(tokens.len());
        if depth > DEEPEST || self.steps == 0 {
            return vec![todo(tokens)];
        }
        while let [first, rest @ ..] = tokens {
            let has_arguments = rest.first().is_some_and(|open| open.text == "(");
            let (inner, after) = if has_arguments { enclosed(rest) } else { (&[][..], rest) };
            let whole = tokens;
            tokens = match first.text {
                "if" | "else" | "for" | "while" | "do" | "switch" => {
                    // A condition runs once, and a branch that only handles an error sends nothing.
                    let mut branch = self.read(inner, depth + 1);
                    if first.text == "if" {
                        run.append(&mut branch);
                    }
                    let (body, after) = statement(after);
                    branch.extend(self.read(body, depth + 1));
                    if branch.iter().any(|item| item.value.is_some()) {
                        run.push(todo(&whole[..whole.len() - after.len()]));
                    }
                    after
                }
                // What follows the last `return` is reached only after an error.
                "return" => {
                    run.extend(self.read(statement(rest).0, depth + 1));
                    &[]
                }
                _ if first.is_name() && has_arguments => {
                    self.call(&whole[..whole.len() - after.len()], depth, &mut run);
                    after
                }
                _ => {
                    if first.is_directive()
                        && !first.text.contains("define")
                        && !first.text.contains("include")
                    {
                        run.push(todo(&[*first]));
                    }
                    rest
                }
            };
        }
        run
    }
}

/// The run without the switching before its first write and after its last.
fn items(mut run: Run, warnings: &mut Vec<String>) -> Vec<Located<Item>> {
    let sends =
        |item: &Located<Option<Item>>| matches!(item.value, Some(Item::Write(_) | Item::Todo(_)));
    let last = run.iter().rposition(sends).unwrap_or(0);
    let end = (last..run.len()).find(|&at| run[at].value.is_none()).unwrap_or(run.len());
    let start = run.iter().position(sends).unwrap_or(0);
    if run[..start].iter().chain(&run[end..]).any(|item| item.value.is_none()) {
        warnings.push(
            "the source also switches pins or supplies; those and their waits belong in `power`"
                .into(),
        );
    }
    run.truncate(end);
    let start = run[..start].iter().rposition(|item| item.value.is_none()).map_or(0, |at| at + 1);
    let between = || Item::Todo("a pin or a supply is switched here, between two writes".into());
    run.drain(start..)
        .map(|item| Located { value: item.value.unwrap_or_else(between), place: item.place })
        .collect()
}

pub(super) fn read(
    tokens: &[Token<'_>],
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Vec<FoundList> {
    let (functions, loose) = outline(tokens);
    let by_name = functions.iter().map(|function| (function.name, function)).collect();
    let mut reader = Reader {
        functions: by_name,
        constants,
        warnings,
        called: BTreeSet::new(),
        steps: MOST_STEPS,
    };
    let candidates = functions
        .iter()
        .filter(|function| !is_primitive(function.name))
        .map(|function| (function.name, function.body));
    let mut runs: Vec<(&str, Run)> = [("init", &loose[..])]
        .into_iter()
        .chain(candidates)
        .map(|(name, body)| (name, reader.read(body, 0)))
        .collect();
    let is_for_the_light =
        |name: &str| ["_bl_", "backlight", "brightness"].iter().any(|part| name.contains(part));
    runs.retain(|(name, run)| {
        !reader.called.contains(name)
            && !is_for_the_light(name)
            && run.iter().any(|item| matches!(item.value, Some(Item::Write(_))))
    });

    // Linux calls a panel's `prepare` and then its `enable`, and its `disable` and then its
    // `unprepare`.
    for (first, second) in [("_prepare", "_enable"), ("_disable", "_unprepare")] {
        let find = |end: &str| runs.iter().position(|(name, _)| name.ends_with(end));
        if let (Some(earlier), Some(later)) = (find(first), find(second)) {
            let rest = std::mem::take(&mut runs[later].1);
            runs[earlier].1.extend(rest);
            runs.remove(later);
        }
    }
    runs.sort_by_key(|(name, _)| is_for_exit(name));
    runs.into_iter()
        .map(|(name, run)| FoundList { name: name.into(), items: items(run, warnings) })
        .collect()
}
