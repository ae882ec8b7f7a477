//! The lists of one phase as a single run of writes, for a driver that plays only one.

use panel_core::ColorOrder;
use panel_core::commands::dcs;
use panel_core::power::Step;

use super::account::Account;
use super::delays::{hold_wait, least_ns};
use crate::model::{Block, CommandList, PowerRow, PowerTable, WriteSpec};

/// What a driver can do with the waits around its lists.
#[derive(Clone, Copy)]
pub(super) struct Driver {
    /// The longest that a list's last wait may become, with the time until the next list.
    pub(super) longest_gap_us: u32,
    /// The same for the last list, with the time until the signals below.
    pub(super) longest_tail_us: u32,
    /// The signals that it moves only after the last list, whose waits then end that list.
    pub(super) moves_after: &'static [&'static str],
}

/// Lengthens the last write's wait by `ns`, unless it would pass `longest_us`. Returns whether it
/// did.
fn add_wait(writes: &mut [WriteSpec], ns: i64, longest_us: u32) -> bool {
    let Some(last) = writes.last_mut() else { return false };
    let longer = u32::try_from((ns + 999) / 1000 + i64::from(last.wait_us)).ok();
    let Some(longer) = longer.filter(|us| ns == 0 || *us <= longest_us) else { return false };
    last.wait_us = longer;
    true
}

/// The time in `steps` from the end of one list to the begin of the next.
fn gap_ns(table: &PowerTable, steps: &[Step], [first, second]: [&CommandList; 2]) -> i64 {
    let at = |name: String| {
        steps.iter().find(|step| table.name(step.signal) == name).map(|step| step.at.raw())
    };
    match (at(format!("{}.end", first.name)), at(format!("{}.begin", second.name))) {
        (Some(end), Some(begin)) => (begin - end).max(0),
        _ => 0,
    }
}

/// The last of `writes` that is one of these standard commands.
pub(super) fn last_of<'a>(writes: &'a [WriteSpec], commands: &[u8]) -> Option<&'a WriteSpec> {
    writes.iter().rfind(|write| write.standard().is_some_and(|code| commands.contains(&code)))
}

/// Holds `invert` and `color_order`, where the writes set them as the rows say.
fn hold_colors(account: &mut Account<'_>, writes: &[WriteSpec]) {
    let interface = &account.model.interface;
    let inverts = last_of(writes, &[dcs::INVERT_OFF, dcs::INVERT_ON])
        .map(|write| write.command == dcs::INVERT_ON);
    if inverts == interface.invert {
        account.hold(Block::Interface, "invert");
    }
    let bits = last_of(writes, &[dcs::ADDRESS_MODE]).and_then(|write| write.data.first());
    let is_bgr = bits.map(|bits| bits & dcs::BLUE_FIRST != 0);
    if is_bgr == interface.color_order.map(|order| order == ColorOrder::Bgr) {
        account.hold(Block::Interface, "color_order");
    }
}

/// The writes of the lists that switch the panel on or, without `up`, off. The power table's waits
/// between the lists, and after the last, are added to the writes before them.
pub(super) fn writes(account: &mut Account<'_>, up: bool, driver: Driver) -> Vec<WriteSpec> {
    let model = account.model;
    let table = &model.power;
    let schedule = table.schedule().or_else(|| table.with_ramps_closed(0).schedule());
    let steps = match &schedule {
        Some(schedule) if up => schedule.up(),
        Some(schedule) => schedule.down(),
        None => &[],
    };
    let lists = model.lists(up);
    let mut writes = Vec::new();
    let mut keeps_gaps = true;
    for (i, list) in lists.iter().enumerate() {
        account.hold(Block::Commands, &list.name);
        writes.extend_from_slice(&list.writes);
        if let Some(next) = lists.get(i + 1) {
            keeps_gaps &=
                add_wait(&mut writes, gap_ns(table, steps, [list, next]), driver.longest_gap_us);
        }
    }
    if up {
        hold_colors(account, &writes);
    }
    let is_of_a_list = |signal: u8| lists.iter().any(|list| list.name == table.lane_name(signal));
    for row in &table.rows {
        if keeps_gaps && is_of_a_list(row.from.0) && is_of_a_list(row.to.0) {
            hold_wait(account, row);
        }
    }

    let end = lists.last().and_then(|last| table.signal(&format!("{}.end", last.name)));
    let follows = |row: &&PowerRow| {
        Some(row.from.0) == end
            && row.to.1.is_up() == up
            && driver.moves_after.contains(&table.name(row.to.0))
    };
    let longest = table.rows.iter().filter(follows).map(least_ns).max();
    if longest.is_some_and(|ns| add_wait(&mut writes, ns, driver.longest_tail_us)) {
        for row in table.rows.iter().filter(follows) {
            hold_wait(account, row);
        }
    }
    writes
}
