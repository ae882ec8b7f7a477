//! A file's lists of commands against the spec's.

use panel_compiler::__internal::checks::{Diagnostic, of_other_list};
use panel_compiler::__internal::chip::{Chip, Level, Repeated};
use panel_compiler::__internal::model::{Block, CommandList, Model, WriteSpec};
use panel_compiler::__internal::output::mipi_dbi;
use panel_compiler::__internal::source::Span;
use panel_compiler::__internal::text::hex_bytes;
use panel_core::commands::dcs;
use panel_core::power::Edge;
use panel_core::{Pixels, Seconds};
use panel_import::findings::{FoundCommands, FoundList, Item, Place};

use super::row::Row;
use crate::chip::judge_list;
use crate::verdict::Verdict;

/// The most bytes of a write that a reason shows.
const SHOWN_BYTES: usize = 16;

/// What is known of the driver that plays a file's lists.
#[derive(Clone, Copy)]
pub(super) struct Player {
    /// It is Linux's `panel-mipi-dbi`, which has its own order of colours.
    pub(super) is_dbi_firmware: bool,
    /// It draws the spec's picture with the axes exchanged.
    pub(super) is_turned: bool,
}

/// A write, with the microseconds that follow it.
type Write<'a> = (Place, &'a [u8], u64);

/// The writes up to the first thing that could not be read, and that thing.
fn writes(list: &FoundList) -> (Vec<Write<'_>>, Option<(Place, &str)>) {
    let mut all: Vec<Write<'_>> = Vec::new();
    for item in &list.items {
        match &item.value {
            Item::Write(bytes) => all.push((item.place, bytes, 0)),
            Item::Wait(time) => {
                if let Some((.., wait)) = all.last_mut() {
                    *wait = wait.saturating_add(*time);
                }
            }
            Item::Todo(why) => {
                // It may be more parameters of the last write, or its wait.
                all.pop();
                return (all, Some((item.place, why)));
            }
        }
    }
    (all, None)
}

/// The lists of the spec that a file's list stands for. A driver has one list for each direction.
fn wanted<'a>(model: &'a Model, name: &str) -> Vec<&'a CommandList> {
    match name {
        "init" => model.lists(true),
        "exit" => model.lists(false),
        _ => model.commands.iter().filter(|list| list.name == name).collect(),
    }
}

/// The writes of `lists` as one, with the power table's time between two lists as a longer wait.
fn joined(model: &Model, lists: &[&CommandList], up: bool) -> Vec<WriteSpec> {
    let edge = if up { Edge::On } else { Edge::Off };
    let event = |list: &CommandList, end: &str| {
        Some((model.power.signal(&format!("{}.{end}", list.name))?, edge))
    };
    let mut writes: Vec<WriteSpec> = Vec::new();
    for (position, list) in lists.iter().enumerate() {
        let events = position
            .checked_sub(1)
            .and_then(|before| event(lists[before], "end"))
            .zip(event(list, "begin"));
        let gap = events
            .and_then(|(end, begin)| model.power.with_core(|power| power.guaranteed(end, begin)));
        if let (Some(last), Some(gap)) = (writes.last_mut(), gap) {
            let gap_us = u32::try_from(gap.raw().max(0) / 1000).unwrap_or(u32::MAX);
            last.wait_us = last.wait_us.saturating_add(gap_us);
        }
        writes.extend_from_slice(&list.writes);
    }
    writes
}

/// `writes` without those of the commands `settings` that `list` leaves to its library's settings.
fn without_settings(writes: Vec<WriteSpec>, list: &FoundList, settings: &[u8]) -> Vec<WriteSpec> {
    let is_listed = |command: u8| {
        let starts =
            |item: &Item| matches!(item, Item::Write(bytes) if bytes.starts_with(&[command]));
        list.items.iter().any(|item| starts(&item.value))
    };
    let left: Vec<u8> = settings.iter().copied().filter(|command| !is_listed(*command)).collect();
    writes.into_iter().filter(|write| !left.contains(&write.command)).collect()
}

fn shown(bytes: &[u8]) -> String {
    let more = if bytes.len() > SHOWN_BYTES { " ..." } else { "" };
    hex_bytes(&bytes[..bytes.len().min(SHOWN_BYTES)]) + more
}

/// What is wrong with a write, if anything.
fn fault((_, bytes, wait): Write<'_>, expected: &WriteSpec) -> Option<String> {
    let payload = expected.payload();
    if bytes != payload {
        let same = bytes.iter().zip(&payload).take_while(|(one, other)| one == other).count();
        let place =
            if same < SHOWN_BYTES { String::new() } else { format!(", from parameter {same} on") };
        return Some(format!(
            "it writes {}, where the spec has {}{place}",
            shown(bytes),
            shown(&payload)
        ));
    }
    let least = Seconds::us(expected.wait_us);
    (wait < expected.wait_us.into())
        .then(|| format!("the wait after {} must be at least {least}", shown(bytes)))
}

fn compare(key: &str, list: &FoundList, wanted: &[WriteSpec]) -> Row {
    let place = list.items.first().map(|item| item.place);
    let (found, unread) = writes(list);
    for (write, expected) in found.iter().zip(wanted) {
        if let Some(fault) = fault(*write, expected) {
            return Row::failed(Some(write.0), key, fault);
        }
    }
    if let Some((place, why)) = unread {
        return Row::not_checked(Some(place), key, why);
    }
    if wanted.is_empty() {
        return Row::not_checked(place, key, "the spec has no such commands");
    }
    let [count, expected] = [found.len(), wanted.len()].map(|count| format!("{count} writes"));
    let surplus = found.get(wanted.len()).map(|(place, ..)| *place);
    Row { place: surplus.or(place), ..Row::word(key, &count, &expected, count == expected) }
}

/// What the standard's rules find in a list, where the spec has none to compare it with.
fn by_the_standard(model: &Model, key: &str, list: &FoundList) -> Vec<Row> {
    let (found, _) = writes(list);
    // A write's span is its position, counted from 1, so that a finding leads back to its place.
    let write = |(position, (_, bytes, wait_us)): (usize, &Write<'_>)| {
        let (&command, data) = bytes.split_first()?;
        let span = Span { start: position + 1, end: position + 1 };
        let wait_us = u32::try_from(*wait_us).unwrap_or(u32::MAX);
        Some(WriteSpec { command, data: data.to_vec(), wait_us, name: None, span })
    };
    let mut writes: Vec<WriteSpec> = found.iter().enumerate().filter_map(write).collect();
    // `sleep_out` does nothing to a panel that is awake, so it owes no wait then.
    let mut is_awake = false;
    for write in writes.iter_mut().filter(|write| write.data.is_empty()) {
        match write.command {
            dcs::SLEEP_OUT if is_awake => {
                let least = model.own_waits.after_command(write.command);
                write.wait_us = write.wait_us.max(least.unwrap_or(0));
            }
            dcs::SLEEP_OUT => is_awake = true,
            dcs::SLEEP_IN | dcs::SOFT_RESET => is_awake = false,
            _ => {}
        }
    }
    // The driver may wait after the list's end.
    if let Some(last) = writes.last_mut() {
        last.wait_us = u32::MAX;
    }
    let as_spec = CommandList { name: list.name.clone(), writes, ..CommandList::default() };
    let row = |finding: Diagnostic| {
        let position = finding.labels.first().and_then(|(span, _)| span.start.checked_sub(1));
        let place = position.and_then(|position| found.get(position)).map(|(place, ..)| *place);
        if finding.is_warning {
            Row::not_checked(place, key, finding.message)
        } else {
            Row::failed(place, key, finding.message)
        }
    };
    of_other_list(model, &as_spec).into_iter().map(row).collect()
}

/// Judges a list by the datasheet, where the spec has only the chip's default to compare it with.
/// The first row speaks for the whole list.
fn by_the_chip(
    model: &Model,
    chip: &Chip,
    found: &FoundCommands,
    list: &FoundList,
    player: Player,
) -> Vec<Row> {
    let key = format!("commands {}", list.name);
    let mut setup = model.chip_setup();
    if player.is_turned {
        setup.resolution = setup.resolution.map(|[width, height]| [height, width]);
        setup.offset.reverse();
    }
    // Linux's `panel-mipi-dbi` sends 18-bit pixels blue first, so its list must reverse the order.
    if player.is_dbi_firmware && model.interface.pixels == Some(Pixels::Rgb666) {
        for (_, order) in setup.rows.iter_mut().filter(|(row, _)| *row == Repeated::ColorOrder) {
            *order = order.other_color_order();
        }
    }
    let verdict = judge_list(chip, setup, found, list);
    let start = list.items.first().map(|item| item.place);
    let is_whole =
        verdict.is_whole && verdict.unread.is_empty() && found.sent_from_settings.is_empty();
    let mut rows = Vec::new();
    for finding in &verdict.judgement.findings {
        // What a part of a list does not send, its driver may.
        let has_failed = finding.level == Level::Error && (is_whole || finding.place.is_some());
        let place = finding.place.or(start);
        rows.push(if has_failed {
            Row::failed(place, &key, &finding.message)
        } else {
            Row::not_checked(place, &key, &finding.message)
        });
    }
    for part in &verdict.unread {
        rows.push(Row::not_checked(Some(part.place), &key, &part.value));
    }
    if !rows.iter().any(Row::has_failed) {
        let writes = format!("{} writes", verdict.judgement.writes);
        let mut row = Row::word(&key, &writes, &format!("the {}'s datasheet", chip.model), true);
        if !is_whole || !found.warnings.is_empty() {
            row = row.undecided("what was read suits the chip, but it is not the whole list");
        }
        for key in ["pixels", "invert", "color_order"] {
            if list.name == "init" && !verdict.judgement.rows_not_checked.contains(&key) {
                row = row.covering(Block::Interface, key);
            }
        }
        rows.insert(0, Row { place: start, ..row });
    }
    for row in &verdict.judgement.rows_not_checked {
        rows.push(Row::not_checked(start, row, "the list sets no register that is known for it"));
    }
    rows.extend(
        verdict.judgement.not_checked.iter().map(|what| Row::not_checked(start, &key, what)),
    );
    rows
}

pub(super) fn rows(model: &Model, found: &FoundCommands, player: Player) -> Vec<Row> {
    let mut rows = Vec::new();
    for list in &found.lists {
        let key = format!("commands {}", list.name);
        let lists = wanted(model, &list.name);
        let writes = if player.is_dbi_firmware {
            mipi_dbi::writes(model)
        } else {
            joined(model, &lists, list.name != "exit")
        };
        let writes = without_settings(writes, list, found.sent_from_settings);
        let mut row = compare(&key, list, &writes);
        let mut details = Vec::new();
        // The chip's own list is only one of many that start the panel.
        if let Some(named) = &model.chip
            && row.verdict != Verdict::Passed
            && !lists.is_empty()
            && lists.iter().all(|list| model.is_from_chip(list.span))
        {
            details = by_the_chip(model, &named.chip, found, list, player);
            row = details.remove(0);
        } else if writes.is_empty() && model.chip.is_none() && list.name == "init" {
            details = by_the_standard(model, &key, list);
        }
        if !found.warnings.is_empty() {
            row = row.in_doubt("the writes that were read are the spec's, but see the warnings");
        }
        for covered in lists {
            row = row.covering(Block::Commands, &covered.name);
        }
        rows.push(row);
        rows.extend(details);
    }
    rows.extend(found.remarks().map(|text| Row::not_checked(None, "warning", text)));
    rows
}
