//! What the readers of several drivers share.

use panel_compiler::__internal::output::delays::Event;
use panel_core::Seconds;
use panel_core::power::Edge;

use crate::devicetree::account::Account;
use crate::devicetree::node::Node;
use crate::findings::{FoundWait, Located, Reading};

/// The events between which a driver holds the panel in reset, and then waits.
pub(super) const PULSE: [Event; 2] = [("reset.begin", Edge::On), ("reset.end", Edge::On)];
pub(super) const AFTER_PULSE: [Event; 2] = [("reset.end", Edge::On), ("init.begin", Edge::On)];

/// The `compatible` string that names a maker and a model.
pub(in crate::devicetree) fn model(node: Node<'_>) -> Option<&str> {
    node.compatibles().find(|name| name.contains(','))
}

pub(super) fn milliseconds(count: i64) -> Seconds {
    Seconds::from_raw(count.saturating_mul(1_000_000))
}

pub(super) fn wait(
    account: &mut Account<'_>,
    name: &str,
    [from, to]: [Event; 2],
    time: Reading<Seconds>,
) {
    account.panel.waits.push(FoundWait { name: name.into(), from, to, time, idle: None });
}

/// Two numbers as one reading, in the place of the first.
pub(super) fn pair(first: Reading<i64>, second: Reading<i64>) -> Reading<[i64; 2]> {
    first.and_then(|first| Ok([first, second.value?]))
}

/// The chip that a `compatible` string such as `sitronix,st7789v` names.
pub(super) fn chip(node: Node<'_>) -> Option<Located<String>> {
    let value = model(node)?.split_once(',')?.1.to_ascii_lowercase();
    Some(Located { value, place: node.place_of("compatible") })
}
