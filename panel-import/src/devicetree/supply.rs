//! The voltages of a node's regulators.

use std::collections::HashSet;

use panel_core::Volts;

use super::account::Account;
use super::harmless::Role;
use super::node::Node;
use super::reason::Reason;
use super::regulator::{self, RANGE};
use super::tree::Id;
use crate::findings::{Located, Reading, Unknown};

/// The most regulators in a row that are followed.
const MOST_STAGES: usize = 8;

/// The most supplies of a panel that are read. Any more are unread.
const MOST_RAILS: usize = 32;

/// The names of the main supply, the likeliest first.
const MAIN: [&str; 3] = ["power-supply", "vdd-supply", "vcc-supply"];

/// The supplies that a panel's driver asks for.
pub(super) enum Requests<'t> {
    /// These, and no other. The text says so in a message.
    Only(&'static [&'static str], &'static str),
    /// Those that the driver of this model knows.
    OfModel(&'t str),
    /// Something else switches them.
    NotItsJob,
}

fn range(regulator: Node<'_>) -> Option<Reading<[Volts; 2]>> {
    let has_both = regulator.has(RANGE[0]);
    let max = regulator.number(has_both.then_some(RANGE[1])?)?;
    let min = regulator.number(RANGE[0])?;
    Some(max.and_then(|max| Ok([min.value?, max].map(Volts::from_raw))))
}

/// The lowest and highest voltage of the regulator that the property `name` refers to.
pub(super) fn voltage<'t>(
    account: &mut Account<'t>,
    node: Node<'t>,
    name: &str,
) -> Option<Reading<[Volts; 2]>> {
    let mut supply = node.follow(name)?;
    let mut found = None;
    for _ in 0..MOST_STAGES {
        let Ok(regulator) = supply.value else { break };
        if let Err(why) = account.need(name, regulator) {
            return Some(Located { value: Err(why), place: supply.place });
        }
        regulator::check(account, regulator);
        // Of the stages before the one that sets the voltage, it only matters that they are on.
        if found.is_none() {
            account.enter(regulator, Role::Regulator);
            found = range(regulator);
        }
        // A fixed regulator without a voltage is a switch.
        let passes_on = found.is_some() || regulator::is_fixed(regulator);
        match regulator.follow("vin-supply").filter(|_| passes_on) {
            Some(source) => supply = source,
            None => break,
        }
    }
    let why = supply.value.map_or_else(|why| why, |last| Unknown::NoVoltage(last.title()));
    found.or(Some(Located { value: Err(why), place: supply.place }))
}

/// Notes each supply of a panel's node that its driver does not switch. That is a fault if nothing
/// else does: the regulator is not always on, and not among the `shared`.
pub(super) fn check_requests(
    account: &mut Account<'_>,
    node: Node<'_>,
    requests: &Requests<'_>,
    shared: &HashSet<Id>,
) {
    let names = node.properties().map(|(name, _)| name).filter(|name| name.ends_with("-supply"));
    for name in names.take(MOST_RAILS) {
        let place = node.place_of(name);
        match *requests {
            Requests::Only(known, text) if !known.contains(&name) => {
                let supply = node.follow(name).as_ref().and_then(Reading::known);
                let stays_off = supply.is_some_and(|it| {
                    !(regulator::is_always_on(it)
                        || shared.contains(&it.id)
                        || it.name().starts_with('&'))
                });
                if stays_off {
                    account.fault(name, place, Reason::NotRequested(text));
                } else {
                    account.unread(name, place, Reason::NotRequested(text));
                }
            }
            Requests::OfModel(model) if name != MAIN[0] => {
                account.unread(name, place, Reason::MayNotBeRequested(model.into()));
            }
            _ => {}
        }
    }
}

/// Reads each `*-supply` of a panel's node.
pub(super) fn read<'t>(account: &mut Account<'t>, node: Node<'t>) {
    let main = MAIN.into_iter().find(|name| node.has(name));
    account.panel.supply = main.and_then(|name| voltage(account, node, name));
    let names = node.properties().map(|(name, _)| name).filter(|name| Some(*name) != main);
    let rails = names.filter_map(|name| Some((name, name.strip_suffix("-supply")?)));
    for (name, rail) in rails.take(MOST_RAILS) {
        if let Some(reading) = voltage(account, node, name) {
            account.panel.rails.push((rail.to_ascii_lowercase().replace('-', "_"), reading));
        }
    }
}
