//! The rows of a chip file agree with each other.

use crate::chip::{
    Chip, Command, Condition, DefaultRow, Field, Judge, Level, Meaning, Relation, Repeated, Setup,
};
use crate::diagnostic::{Check, Diagnostic};
use crate::source::Span;

/// The words that a spec has for `row`, or nothing if it is a number.
fn words_of(row: Repeated) -> &'static [&'static str] {
    match row {
        Repeated::Pixels => &["rgb111", "rgb444", "rgb565", "rgb666", "rgb666-packed", "rgb888"],
        Repeated::ColorOrder => &["rgb", "bgr"],
        Repeated::Sync => &["de", "hv"],
        Repeated::ClockEdge => &["rising", "falling"],
        Repeated::De | Repeated::HPolarity | Repeated::VPolarity => &["positive", "negative"],
        Repeated::VActive
        | Repeated::VFront
        | Repeated::VBack
        | Repeated::VStart
        | Repeated::HBack
        | Repeated::HStart => &[],
    }
}

fn fault_of(command: &Command, field: &Field) -> Option<String> {
    let condition = match &field.condition {
        Some(Condition::Field(name, _)) => Some(name),
        _ => None,
    };
    let mut named = condition.into_iter().chain(&field.adds_to);
    if let Some(name) = named.find(|name| **name == field.name || command.field(name).is_none()) {
        return Some(format!("{command} has no other field `{name}`"));
    }
    if field.flips.is_some() && (field.default.is_none() || field.largest != 1) {
        return Some("a field with `flips` is one bit, and has a `default`".into());
    }
    let (relation, row) = field.relation?.value;
    let words = words_of(row);
    let suits = |meaning: &Meaning| match meaning {
        Meaning::Word(word) => words.contains(&word.as_str()),
        Meaning::Number(..) => words.is_empty(),
    };
    if relation == Relation::Covers && !words.is_empty() {
        Some(format!("`covers` needs a number, and `{}` is a word", row.name()))
    } else if field.runs.iter().all(|run| suits(&run.meaning))
        && (words.is_empty() || !field.runs.is_empty())
    {
        None
    } else if words.is_empty() {
        Some(format!("the values of a field that repeats `{}` are numbers", row.name()))
    } else {
        Some(format!("the values of this field must be among `{}`", words.join("`, `")))
    }
}

/// Sends the default lists in the order of a panel's life, after a reset that is long past.
fn check_lists(chip: &Chip, found: &mut Vec<Diagnostic>) {
    let mut judge = Judge::<Span>::new(chip, Setup { is_for_any_state: true, ..Setup::default() });
    judge.reset(&Span::default());
    judge.wait(u64::MAX);
    for name in ["init", "sleep", "wake", "exit"] {
        let lists = chip.lists.iter().filter(|list| list.name == name);
        for (row, span) in lists.flat_map(|list| &list.rows) {
            match row {
                DefaultRow::Write(write) => judge.write(span, write),
                DefaultRow::Wait(wait_us) => judge.wait((*wait_us).into()),
                DefaultRow::SetInvert => judge.write(span, &[0x21]),
                DefaultRow::Set(row) => {
                    let mut words = words_of(*row).iter();
                    if let Some(write) = words.find_map(|word| chip.write_that_sets(*row, word)) {
                        judge.write(span, &write);
                    } else {
                        let message = format!("no field outside a bank repeats `{}`", row.name());
                        found.push(Diagnostic::new(Check::Schema, *span, message));
                    }
                }
            }
        }
        judge.pause();
    }
    for finding in judge.finish().findings {
        let span = finding.place.unwrap_or_default();
        let help = if finding.level == Level::Note { "add its `command` row" } else { "" };
        found.push(
            Diagnostic::new(Check::Chip, span, finding.message).help(finding.help).help(help),
        );
    }
}

pub(super) fn check(chip: &Chip, found: &mut Vec<Diagnostic>) {
    let has_init = chip.lists.iter().any(|list| list.name == "init");
    for (is_wrong, needed) in [
        (chip.model.is_empty(), "a `model` row"),
        (chip.memory.is_empty() == chip.largest.is_none(), "either `memory` or `largest`"),
        (has_init == chip.needs_init.is_some(), "either `commands init` or `needs_init`"),
    ] {
        if is_wrong {
            found.push(Diagnostic::general(Check::Schema, format!("a chip needs {needed}")));
        }
    }
    for (_, command) in chip.all_commands() {
        for field in &command.fields {
            if let Some(fault) = fault_of(command, field) {
                found.push(Diagnostic::new(Check::Schema, field.citation.span, fault));
            }
        }
    }
    let selects = chip.banks.iter().map(|bank| (&bank.select, bank.citation));
    let keys = chip.locks.iter().flat_map(|lock| {
        lock.open.iter().chain(&lock.close).map(move |write| (write, lock.citation))
    });
    for (write, citation) in selects.chain(keys) {
        if let Some(number) = write.first().filter(|first| chip.command(None, **first).is_none()) {
            let message = format!("this writes {number:02X}, and the file has no such command");
            found.push(Diagnostic::new(Check::Schema, citation.span, message));
        }
    }
    check_lists(chip, found);
}
