//! What keeps a regulator from working, as Linux's `drivers/regulator/fixed.c` and
//! `drivers/gpio/gpiolib-of.c` have it.

use std::collections::HashSet;

use super::account::Account;
use super::node::Node;
use super::reason::Reason;
use super::tree::{Id, Tree};
use crate::findings::Reading;

const FIXED: &str = "regulator-fixed";

/// The `compatible` strings of the regulators that belong to no maker.
#[rustfmt::skip]
const GENERIC: [&str; 6] = [
    FIXED, "regulator-fixed-clock", "regulator-fixed-domain", "regulator-gpio", "pwm-regulator",
    "vctrl-regulator",
];

pub(super) const RANGE: [&str; 2] = ["regulator-min-microvolt", "regulator-max-microvolt"];

const PINS: [&str; 2] = ["gpio", "gpios"];

pub(super) fn is_fixed(regulator: Node<'_>) -> bool {
    regulator.compatibles().any(|name| name.starts_with(FIXED) && GENERIC.contains(&name))
}

/// Whether it is on whatever its consumers ask: by its own word, or for lack of a switch.
pub(super) fn is_always_on(regulator: Node<'_>) -> bool {
    let has_switch = regulator.has_any(&PINS) || regulator.has("enable-gpios");
    regulator.has("regulator-always-on")
        || (regulator.is_defined_here() && regulator.is_compatible(FIXED) && !has_switch)
}

/// The regulators that more than one property refers to.
pub(super) fn shared(tree: &Tree) -> HashSet<Id> {
    let (mut seen, mut shared) = (HashSet::new(), HashSet::new());
    for node in tree.nodes() {
        for (name, _) in node.properties().filter(|(name, _)| name.ends_with("-supply")) {
            let regulator = node.follow(name).as_ref().and_then(Reading::known);
            shared.extend(regulator.map(|it| it.id).filter(|id| !seen.insert(*id)));
        }
    }
    shared
}

/// The generic regulator that `name` is a slip for.
fn meant(name: &str) -> Option<&'static str> {
    let turned: Vec<&str> = name.rsplit(['-', '_', ',']).collect();
    let spellings = [name.to_ascii_lowercase(), turned.join("-")];
    let is_near = |known: &&str| spellings.iter().any(|it| strsim::osa_distance(it, known) <= 2);
    GENERIC.into_iter().find(is_near)
}

fn check_driver(account: &mut Account<'_>, regulator: Node<'_>) {
    let place = regulator.place_of("compatible");
    let Some(name) = regulator.compatibles().next() else {
        // The outputs of a chip have none, but they are the chip's children.
        if account.is_whole && !regulator.has("compatible") && regulator.bus().is_none() {
            account.fault("compatible", place, Reason::RegulatorWithoutDriver(regulator.title()));
        }
        return;
    };
    let has_maker = |name: &str| {
        name.split_once(',').is_some_and(|(maker, _)| !matches!(maker, "regulator" | "fixed"))
    };
    if regulator.compatibles().any(|name| GENERIC.contains(&name) || has_maker(name)) {
        return;
    }
    match meant(name) {
        Some(meant) if regulator.doubt("compatible").is_none() => {
            account.fault("compatible", place, Reason::Misspelt { name: name.into(), meant });
        }
        _ => {
            let reason = Reason::UnknownValue { name: "compatible", value: format!("`{name}`") };
            account.unread("compatible", place, reason);
        }
    }
}

fn check_range(account: &mut Account<'_>, regulator: Node<'_>) {
    let [min, max] = RANGE.map(|name| regulator.number_or(name, 0).known());
    let is_complete = regulator.is_defined_here() || RANGE.iter().all(|name| regulator.has(name));
    if is_complete && min.zip(max).is_some_and(|(min, max)| min != max) {
        let name = RANGE[usize::from(regulator.has(RANGE[1]))];
        account.fault(name, regulator.place_of(name), Reason::VariableFixed);
    }
}

/// Linux takes the polarity of the pin from `enable-active-high`, whatever the pin's own flags say.
fn check_pin(account: &mut Account<'_>, regulator: Node<'_>, pins: [&str; 2]) {
    let Some(name) = pins.into_iter().find(|name| regulator.has(name)) else { return };
    let is_low = account.known(name, regulator.is_active_low(name));
    let is_high = account.known("enable-active-high", Some(regulator.flag("enable-active-high")));
    match is_low.zip(is_high) {
        Some((false, false)) if regulator.is_defined_here() => {
            account.fault(name, regulator.place_of(name), Reason::EnabledLow);
        }
        // The property is written on purpose, and working boards have both.
        Some((true, true)) => account.unread(name, regulator.place_of(name), Reason::EnabledHigh),
        _ => {}
    }
}

/// Notes what Linux refuses in a regulator's node, or takes to mean the opposite.
pub(super) fn check(account: &mut Account<'_>, regulator: Node<'_>) {
    if !account.is_first_check(regulator) {
        return;
    }
    check_driver(account, regulator);
    if is_fixed(regulator) {
        check_range(account, regulator);
    }
    if regulator.is_compatible(FIXED) {
        check_pin(account, regulator, PINS);
    } else if regulator.is_compatible("regulator-gpio") {
        check_pin(account, regulator, ["enable-gpios", "enable-gpio"]);
    }
}
