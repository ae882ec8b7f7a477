//! The reading of one panel. Whatever no reader asks for in its nodes ends as unread.

use std::collections::HashSet;

use super::harmless::{Role, is_harmless};
use super::node::Node;
use super::reason::Reason;
use super::tree::{Id, ROOT, Tree};
use crate::findings::{FoundCommands, FoundPanel, Place, Reading, Remark, Unknown};

/// The most things of one panel that are listed as unread.
const MOST_UNREAD: usize = 200;

pub(super) struct Account<'t> {
    pub(super) panel: FoundPanel,
    pub(super) commands: FoundCommands,
    /// Whether a property that the files lack is not there at all.
    pub(super) is_whole: bool,
    scope: Vec<(Node<'t>, Role)>,
    known: HashSet<Id>,
    checked: HashSet<Id>,
}

impl<'t> Account<'t> {
    pub(super) fn new(tree: &Tree, is_whole: bool) -> Self {
        tree.reading.set(tree.reading.get() + 1);
        let (panel, commands) = (FoundPanel::default(), FoundCommands::default());
        let (known, checked) = (HashSet::new(), HashSet::new());
        Self { panel, commands, is_whole, scope: Vec::new(), known, checked }
    }

    /// Whether a node that several properties may lead to is met for the first time.
    pub(super) fn is_first_check(&mut self, node: Node<'_>) -> bool {
        self.checked.insert(node.id)
    }

    /// Makes each property and child of `node` a thing to account for. Returns whether it is new.
    pub(super) fn enter(&mut self, node: Node<'t>, role: Role) -> bool {
        let is_new = self.known.insert(node.id);
        if is_new {
            self.scope.push((node, role));
        }
        is_new
    }

    /// Accounts for a child whose content does not matter.
    pub(super) fn pass_over(&mut self, node: Node<'_>) {
        self.known.insert(node.id);
    }

    pub(super) fn unread(&mut self, name: &str, place: Place, why: impl Into<Unknown>) {
        self.panel.unread.push(Remark::because(name, place, why));
    }

    pub(super) fn fault(&mut self, name: &str, place: Place, why: impl Into<Unknown>) {
        self.panel.faults.push(Remark::because(name, place, why));
    }

    /// The value, or else `None` and a remark.
    pub(super) fn known<T>(&mut self, name: &str, reading: Option<Reading<T>>) -> Option<T> {
        let Reading { value, place } = reading?;
        value.map_err(|why| self.unread(name, place, why)).ok()
    }

    /// Accounts for a number that is harmless if it is `usual`.
    pub(super) fn usual(&mut self, node: Node<'_>, name: &str, usual: i64) {
        if self.known(name, node.number(name)).is_some_and(|number| number != usual) {
            self.panel.unread.push(Remark::unknown(name, node.place_of(name)));
        }
    }

    /// Notes that `driver` refuses a node without `name`.
    pub(super) fn require(&mut self, node: Node<'_>, driver: &'static str, name: &'static str) {
        match (node.has(name), self.is_whole) {
            (true, _) => {}
            (_, true) => self.fault(name, node.place(), Reason::Required { driver, name }),
            (_, false) => self.unread(name, node.place(), Reason::Required { driver, name }),
        }
    }

    /// Fails unless `supplier`, which the property `name` leads to, is switched on.
    pub(super) fn need(&mut self, name: &str, supplier: Node<'_>) -> Result<(), Unknown> {
        let Some(disabled) = supplier.disabled_by() else { return Ok(()) };
        let reason = Reason::Disabled(disabled.title());
        self.fault(name, disabled.place_of("status"), reason.clone());
        Err(reason.into())
    }

    /// Accounts for a pin that enables something while it is high. Returns whether there is one.
    pub(super) fn enable_pin(&mut self, node: Node<'_>, pin: &str) -> bool {
        let Some((name, is_low)) = node.pin(pin) else { return false };
        if self.known(&name, Some(is_low)) == Some(true) {
            self.unread(&name, node.place_of(&name), Reason::InvertedPin);
        }
        true
    }

    /// Accounts for the pin that tells commands from data. Returns whether there is one.
    pub(super) fn dc_pin(&mut self, node: Node<'_>, pin: &str, must_be_low: bool) -> bool {
        let Some((name, is_low)) = node.pin(pin) else { return false };
        if self.known(&name, Some(is_low)) == Some(!must_be_low) {
            self.fault(&name, node.place_of(&name), Reason::InvertedPin);
        }
        true
    }

    fn left_over(&self, node: Node<'_>, role: Role, unread: &mut Vec<Remark>) {
        for (name, property) in node.properties() {
            let place = property.value.place;
            let doubt = node.doubt(name).map(Unknown::from);
            let is_decisive = matches!(name, "compatible" | "status");
            let why = doubt.or_else(|| property.value.value.as_ref().err().cloned());
            let is_read = property.read_in.get() == node.tree.reading.get();
            if (is_decisive && why.is_some()) || !(is_read || is_harmless(role, name)) {
                unread.push(Remark { name: name.into(), place, why });
            }
        }
        if role != Role::Controller && node.id != ROOT {
            let children = node.children().filter(|child| !self.known.contains(&child.id));
            let children = children.filter(|child| !is_harmless(role, child.name()));
            unread.extend(children.map(|child| Remark::unknown(child.name(), child.place())));
        }
    }

    pub(super) fn finish(mut self) -> (FoundPanel, FoundCommands) {
        let mut unread = std::mem::take(&mut self.panel.unread);
        for (node, role) in &self.scope {
            self.left_over(*node, *role, &mut unread);
        }
        // Which driver runs may be in doubt, and then so is what it refuses.
        if self.scope.first().is_some_and(|(node, _)| node.doubt("compatible").is_some()) {
            unread.append(&mut self.panel.faults);
        }
        if let Some(first) = unread.get(MOST_UNREAD) {
            let more = Reason::TooMany(unread.len() - MOST_UNREAD - 1);
            let last = Remark::because(&first.name, first.place, more);
            unread.splice(MOST_UNREAD.., [last]);
        }
        (FoundPanel { unread, ..self.panel }, self.commands)
    }
}
