//! Timing nodes, as Linux's `drivers/video/of_display_timing.c` and Zephyr's `zephyr,panel-timing`
//! read them.

use panel_core::ClockEdge;

use super::account::Account;
use super::harmless::Role;
use super::node::Node;
use crate::findings::{Form, FoundMode, Located, MAX_MODES, Names, Reading, Unknown};

pub(super) const NAMES: Names = Names {
    clock: "clock-frequency",
    horizontal: ["hactive", "hfront-porch", "hsync-len", "hback-porch"],
    vertical: ["vactive", "vfront-porch", "vsync-len", "vback-porch"],
};

pub(super) fn is_timing(node: Node<'_>) -> bool {
    NAMES.horizontal.iter().chain(&NAMES.vertical).any(|name| node.has(name))
}

fn is_list(node: Node<'_>) -> bool {
    node.name().starts_with("display-timing") && !is_timing(node) || node.has("native-mode")
}

pub(super) fn is_zephyr(node: Node<'_>) -> bool {
    node.is_compatible("zephyr,panel-timing")
        || (!node.has("hactive") && node.parent().is_some_and(|parent| parent.has("width")))
}

/// The node that a timing belongs to. In a fragment, it may be the timing itself.
pub(super) fn owner(timing: Node<'_>) -> Node<'_> {
    let Some(parent) = timing.parent().filter(|_| !timing.name().starts_with('&')) else {
        return timing;
    };
    if is_list(parent) { parent.parent().unwrap_or(parent) } else { parent }
}

fn mode(node: Node<'_>) -> Result<FoundMode, Unknown> {
    let is_zephyr = is_zephyr(node);
    let field = |name: &str| {
        let numbers = match (name, node.parent()) {
            ("hactive", Some(host)) if is_zephyr => host.numbers("width"),
            ("vactive", Some(host)) if is_zephyr => host.numbers("height"),
            _ => node.numbers(name),
        };
        Some(numbers?.and_then(|numbers| match numbers[..] {
            [only] => Ok([only; 3]),
            [min, typ, max] => Ok([min, typ, max]),
            _ => Err(Unknown::BadRange(name.into())),
        }))
    };
    let mut mode = FoundMode::from_ranges(
        if is_zephyr { Form::Zephyr } else { Form::DeviceTree },
        node.place(),
        &NAMES,
        field,
    );
    let flag = |name: &str| node.number(name).map(|reading| reading.map(|value| value != 0));
    mode.horizontal.positive = flag("hsync-active");
    mode.vertical.positive = flag("vsync-active");
    mode.de_active_low = flag("de-active").map(|reading| reading.map(|is_high| !is_high));
    // The property names the edge on which the host drives data.
    mode.clock_edge = flag("pixelclk-active")
        .map(|reading| reading.map(|is| if is { ClockEdge::Falling } else { ClockEdge::Rising }));
    if let Some(name) =
        ["doublescan", "doubleclk"].into_iter().find(|name| node.value(name).is_some())
    {
        return Err(Unknown::UnsupportedProperty(name));
    }
    if node.flag("interlaced").value? {
        mode.halve_lines()?;
    }
    Ok(mode)
}

/// Reads the modes of one panel's `timings`. The one in force is that of `native-mode`, or else the
/// first. A child `panel-timing` comes before those if the driver `prefers_single`, and else after.
pub(super) fn read<'t>(account: &mut Account<'t>, timings: &[Node<'t>], prefers_single: bool) {
    let list = timings.iter().filter_map(|timing| timing.parent()).find(|parent| is_list(*parent));
    let native = list.and_then(|list| list.follow("native-mode"));
    let native_id = native.as_ref().and_then(Reading::known).map(|node| node.id);
    let is_single = |node: &Node<'_>| node.name() == "panel-timing";
    let mut timings = timings.to_vec();
    timings.sort_by_key(|node| (is_single(node) != prefers_single, Some(node.id) != native_id));
    let Some(first) = timings.first() else { return };
    account.panel.prefers_first =
        native.is_none() || Some(first.id) == native_id || (prefers_single && is_single(first));
    if let Some(list) = list {
        account.enter(list, Role::Timing);
    }
    for (index, node) in timings.iter().take(MAX_MODES).enumerate() {
        if index == 0 || !account.panel.prefers_first {
            account.enter(*node, Role::Timing);
        } else {
            account.pass_over(*node);
        }
        let wrong = |why: Unknown| Unknown::WrongTiming { node: node.title(), cause: why.into() };
        account
            .panel
            .modes
            .push(Located { value: mode(*node).map_err(wrong), place: node.place() });
    }
}
