//! Finds the panels of a tree, and reads what every kind of them has.

use std::collections::{BTreeMap, HashSet};

use super::account::Account;
use super::board::Board;
use super::drivers::{self, Driver, zephyr_video};
use super::error::TreeError;
use super::harmless::Role;
use super::node::Node;
use super::reason::Reason;
use super::tree::{Id, ROOT, Tree};
use super::{backlight, binding, graph, regulator, supply, surroundings, timing, video_source};
use crate::findings::{
    Found, FoundCommands, FoundPanel, FoundPanels, Located, MAX_PANELS, Reading, Remark,
};
use crate::options::Options;

const MOST_PANELS: usize = MAX_PANELS / 32;

/// A panel's node, with its timings.
type Owners<'t> = BTreeMap<Id, Vec<Node<'t>>>;

type Described = (FoundPanel, FoundCommands);

fn owners(tree: &Tree) -> Result<Owners<'_>, TreeError> {
    let mut owners = Owners::new();
    for node in tree.nodes() {
        if timing::is_timing(node) {
            owners.entry(timing::owner(node).id).or_default().push(node);
        } else if let Some(panel) = drivers::panel_of(node) {
            owners.entry(panel.id).or_default();
        }
        if owners.len() > MOST_PANELS {
            return Err(TreeError::TooManyPanels { most: MOST_PANELS });
        }
    }
    zephyr_video::join(tree, &mut owners);
    Ok(owners)
}

/// The paths of the panels that are switched on.
fn paths(board: &Board) -> Vec<String> {
    let nodes = owners(&board.tree).unwrap_or_default().into_keys().map(|id| board.tree.node(id));
    nodes.filter(|node| node.disabled_by().is_none()).map(Node::path).collect()
}

/// Whether each has a panel that the other lacks, so that they describe two boards.
pub(super) fn are_rivals(overlay: &Board, base: &Board) -> bool {
    !paths(base).is_empty() && paths(overlay).iter().any(|path| base.tree.find(path).is_none())
}

fn describe<'t>(
    board: &'t Board,
    node: Node<'t>,
    timings: &[Node<'t>],
    clocks: &[Node<'t>],
    shared: &HashSet<Id>,
) -> Described {
    let mut account = Account::new(&board.tree, board.is_whole);
    account.enter(node, Role::Panel);
    let driver = Driver::of(node, timings);
    let panel = &mut account.panel;
    panel.names = node.labels().iter().cloned().chain([node.path(), node.name().into()]).collect();
    panel.compatible = drivers::model(node).filter(|_| driver.names_model()).map(String::from);
    panel.is_disabled = node.disabled_by().is_some();
    let size = |name| node.number(name).filter(|reading| reading.known() != Some(0));
    panel.size = ["width-mm", "height-mm"].map(size);
    panel.bus_clock = node.number("spi-max-frequency");
    if let Some(bus) = node.bus().filter(|_| node.has("reg") && driver.is_on_bus()) {
        account.enter(bus, Role::Controller);
    }
    driver.read(&mut account, node, timings);
    binding::status(&mut account, node);
    supply::read(&mut account, node);
    supply::check_requests(&mut account, node, &driver.requests(node), shared);
    account.enable_pin(node, "enable");
    // fbtft has a number of that name.
    if let Some(light) = node.follow("backlight").filter(|_| driver != Driver::Fbtft) {
        account.panel.backlight = Some(light.and_then(|node| backlight::read(&mut account, node)));
    }
    let mut controllers = graph::read(&mut account, node);
    video_source::read(&mut account, node, &controllers);
    if !account.panel.modes.is_empty() {
        controllers.extend(clocks.iter().copied().chain(node.bus()).chain([node]));
        surroundings::clocks(&mut account, controllers);
    }
    surroundings::command_line(&mut account, &board.tree);
    account.finish()
}

/// A fragment may be a backlight by itself.
fn lone_backlight(board: &Board, node: Node<'_>) -> Described {
    let mut account = Account::new(&board.tree, board.is_whole);
    let light = Reading::at(node.place(), node).and_then(|it| backlight::read(&mut account, it));
    account.panel.names = vec![node.title(), node.path()];
    account.panel.backlight = Some(light);
    account.finish()
}

/// The position of the one panel that is meant: the one that is asked for, or else switched on.
fn meant(all: &[Described], wanted: Option<&str>) -> Option<usize> {
    let matching = |is_meant: &dyn Fn(&FoundPanel) -> bool| -> Vec<usize> {
        (0..all.len()).filter(|at| is_meant(&all[*at].0)).collect()
    };
    let choices = [
        matching(&|panel| wanted.is_some_and(|name| panel.is_called(name))),
        matching(&|panel| !panel.is_disabled),
        matching(&|_| true),
    ];
    match choices.into_iter().find(|found| !found.is_empty())?[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// Whether a node gave nothing but its commands.
fn is_only_commands(panel: &FoundPanel) -> bool {
    let given = [
        panel.lanes.is_some(),
        panel.pixels.is_some(),
        panel.traffic.is_some(),
        panel.bus_clock.is_some(),
        panel.resolution.is_some(),
        panel.supply.is_some(),
        panel.backlight.is_some(),
        panel.resets_low.is_some(),
        panel.size.iter().any(Option::is_some),
    ];
    !given.contains(&true)
        && panel.modes.is_empty()
        && panel.rails.is_empty()
        && panel.waits.is_empty()
        && panel.faults.is_empty()
        && panel.unread.is_empty()
}

/// The panels of `board`, with the commands of the one that is meant.
pub(super) fn findings(board: Board, options: &Options) -> Result<Option<Found>, TreeError> {
    let tree = &board.tree;
    let clocks = surroundings::with_fixed_clocks(tree);
    let shared = regulator::shared(tree);
    let read =
        |(id, timings): (Id, Vec<_>)| describe(&board, tree.node(id), &timings, &clocks, &shared);
    let mut all: Vec<Described> = owners(tree)?.into_iter().map(read).collect();
    if all.is_empty() {
        let lights = tree.nodes().filter(|node| node.is_compatible("pwm-backlight"));
        all.extend(lights.take(MOST_PANELS).map(|node| lone_backlight(&board, node)));
    }
    if all.is_empty() {
        return Ok(None);
    }
    let parameters = tree.node(ROOT).child("__overrides__").map(|node| Located {
        value: "the overlay has parameters, with which config.txt may change it".into(),
        place: node.place(),
    });
    let unread = board.unread.into_iter().chain(parameters).collect();
    let mut found = FoundPanels { panels: Vec::new(), unread, included: board.included };
    let meant = meant(&all, options.panel.as_deref());
    if let Some(at) = meant.filter(|at| !all[*at].1.lists.is_empty()) {
        let (panel, mut commands) = all.swap_remove(at);
        if is_only_commands(&panel) && found.unread.is_empty() && found.included.is_empty() {
            commands.warnings.extend(panel.remarks);
            return Ok(Some(Found::Commands(commands)));
        }
        found.panels.push(panel);
        return Ok(Some(Found::Panels(found, Some(commands))));
    }
    for (mut panel, commands) in all {
        for list in commands.lists {
            let place = list.items.first().map_or(crate::findings::Place::Whole, |it| it.place);
            let name = format!("commands {}", list.name);
            panel.unread.push(Remark::because(&name, place, Reason::ListOfSeveral));
        }
        found.panels.push(panel);
    }
    Ok(Some(Found::Panels(found, None)))
}
