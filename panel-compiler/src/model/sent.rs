//! The writes of one direction in the order in which they are sent, each with its meaning.

use panel_core::commands::dcs;
use panel_core::power::{Edge, SignalKind};

use super::{CommandList, Model, PowerTable, WriteSpec, on_makers_page};

/// One write on its way to the panel.
#[derive(Clone, Copy)]
pub(crate) struct Sent<'a> {
    pub(crate) list: &'a CommandList,
    pub(crate) write: &'a WriteSpec,
    /// The standard command that it is: by its row, or by its number off a maker's page.
    pub(crate) name: Option<&'static str>,
    /// The least time between the end of the list before and this write, if it is its list's first.
    pub(crate) pause_us: u32,
}

impl Sent<'_> {
    pub(crate) fn is(&self, command: u8) -> bool {
        self.name.is_some() && self.write.command == command
    }

    /// What an erratum calls it.
    pub(crate) fn subject(&self) -> String {
        format!("{}.{}", self.list.name, self.name.unwrap_or_default())
    }
}

/// The least time that the power table leaves between two moments, in microseconds.
pub(crate) fn least_between(table: &PowerTable, from: &str, to: &str) -> Option<u32> {
    let event = |name: &str| {
        let moment = table.moment(table.signal(name)?)?;
        Some((moment.signal, if moment.up { Edge::On } else { Edge::Off }))
    };
    least_us(table, event(from)?, event(to)?)
}

/// The least time that the power table leaves between two events of one phase.
pub(crate) fn least_us(table: &PowerTable, from: (u8, Edge), to: (u8, Edge)) -> Option<u32> {
    let closed = table.open_ramp().map(|_| table.with_ramps_closed(0));
    let gap = closed.as_ref().unwrap_or(table).with_core(|power| power.guaranteed(from, to))?;
    Some(u32::try_from(gap.as_us().max(0)).unwrap_or(u32::MAX))
}

/// The line that resets the controller by a pulse: `reset`, or else the only one that pulses.
pub(crate) fn reset_line(table: &PowerTable) -> Option<&str> {
    let begins =
        table.moments.iter().filter(|moment| table.kind(moment.signal) == SignalKind::PulseBegin);
    let lines: Vec<&str> = begins.map(|moment| table.name(moment.owner)).collect();
    match lines[..] {
        _ if lines.contains(&"reset") => Some("reset"),
        [only] => Some(only),
        _ => None,
    }
}

/// The last of `writes` that is one of these standard commands.
pub(crate) fn last<'w, 'a>(writes: &'w [Sent<'a>], names: &[&str]) -> Option<&'w Sent<'a>> {
    writes.iter().rfind(|sent| sent.name.is_some_and(|name| names.contains(&name)))
}

fn name_by_number(write: &WriteSpec) -> Option<&'static str> {
    let (name, ..) = dcs::STANDARD.iter().find(|(_, command, _)| *command == write.command)?;
    // With parameters, 00 shifts the address on Orise's controllers, and 2C carries pixels.
    let has_other_use = matches!(*name, "nop" | "memory_write") && !write.data.is_empty();
    if has_other_use { None } else { Some(name) }
}

/// The writes of `lists`, which follow each other.
pub(crate) fn in_order<'a>(model: &Model, lists: &[&'a CommandList]) -> Vec<Sent<'a>> {
    let payloads: Vec<Vec<u8>> =
        lists.iter().flat_map(|list| &list.writes).map(WriteSpec::payload).collect();
    let pages = match &model.chip {
        Some(named) => named.chip.are_banked(&payloads),
        None => on_makers_page(&payloads),
    };
    let mut pages = pages.into_iter();
    let mut all: Vec<Sent<'a>> = Vec::new();
    for list in lists {
        let since_last = |last: &Sent<'_>| {
            let (end, begin) = (format!("{}.end", last.list.name), format!("{}.begin", list.name));
            least_between(&model.power, &end, &begin)
        };
        let mut pause_us = all.last().and_then(since_last).unwrap_or(0);
        for (write, is_on_page) in list.writes.iter().zip(&mut pages) {
            let name =
                if is_on_page { write.name } else { write.name.or_else(|| name_by_number(write)) };
            all.push(Sent { list, write, name, pause_us: std::mem::take(&mut pause_us) });
        }
    }
    all
}
