//! A node to read from. Asking for a property's value counts it as read; `has` does not.

use super::reason::Reason;
use super::tree::{Entry, Id, Property, ROOT, Tree};
use super::value::{Cell, Value};
use crate::findings::{Located, Place, Reading, Unknown};

/// How much of a property is searched for its strings.
const LONGEST_STRINGS: usize = 4096;

/// The same for `compatible` and `status`, which are asked of every node.
const LONGEST_NAMES: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    pub(super) tree: &'t Tree,
    pub(super) id: Id,
}

impl<'t> Node<'t> {
    pub(super) fn entry(self) -> &'t Entry {
        &self.tree.entries[self.id]
    }

    pub(super) fn name(self) -> &'t str {
        &self.entry().name
    }

    /// Its name without the address.
    pub(super) fn stem(self) -> &'t str {
        self.name().split('@').next().unwrap_or_default()
    }

    pub(super) fn labels(self) -> &'t [String] {
        &self.entry().labels
    }

    pub(super) fn place(self) -> Place {
        self.entry().place
    }

    pub(super) fn parent(self) -> Option<Self> {
        Some(self.tree.node(self.entry().parent?))
    }

    /// The node above it, unless that is the root.
    pub(super) fn bus(self) -> Option<Self> {
        self.parent().filter(|parent| parent.id != ROOT)
    }

    /// The node, and those above it.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    pub(super) fn path(self) -> String {
        let mut names: Vec<&str> = self.ancestors().map(Self::name).collect();
        names.reverse();
        if self.id == ROOT { "/".into() } else { names.join("/") }
    }

    /// What a message calls it.
    pub(super) fn title(self) -> String {
        self.labels().first().cloned().unwrap_or_else(|| self.path())
    }

    /// Whether its name or its first label holds `word`.
    pub(super) fn is_named(self, word: &str) -> bool {
        let names = [self.name()].into_iter().chain(self.labels().first().map(String::as_str));
        names.filter(|name| name.len() <= LONGEST_NAMES).any(|name| name.contains(word))
    }

    pub(super) fn child(self, name: &str) -> Option<Self> {
        Some(self.tree.node(*self.entry().children.get(name)?))
            .filter(|child| !child.entry().is_deleted)
    }

    /// Its children, in the file's order.
    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        let mut ids: Vec<Id> = self.entry().children.values().copied().collect();
        ids.sort_unstable();
        ids.into_iter().map(move |id| self.tree.node(id)).filter(|child| !child.entry().is_deleted)
    }

    pub(super) fn properties(self) -> impl Iterator<Item = (&'t str, &'t Property)> {
        self.entry().properties.iter().map(|(name, property)| (name.as_str(), property))
    }

    pub(super) fn has(self, name: &str) -> bool {
        self.entry().properties.contains_key(name)
    }

    pub(super) fn has_any(self, names: &[&str]) -> bool {
        names.iter().any(|name| self.has(name))
    }

    /// Where the property stands, or else the node.
    pub(super) fn place_of(self, name: &str) -> Place {
        self.entry().properties.get(name).map_or(self.place(), |property| property.value.place)
    }

    /// Whether the files define it, with its `compatible`, so that a property which they lack has
    /// its default.
    pub(super) fn is_defined_here(self) -> bool {
        self.id != ROOT && self.has("compatible") && !self.name().starts_with('&')
    }

    /// Why the property may not be in force, if an undecided `#if` says so.
    pub(super) fn doubt(self, name: &str) -> Option<Reason> {
        let own = self.entry().properties.get(name)?.condition.as_ref();
        let condition =
            own.or_else(|| self.ancestors().find_map(|it| it.entry().deleted_if.as_ref()));
        condition.map(|text| Reason::Conditional { name: name.into(), condition: text.to_string() })
    }

    pub(super) fn value(self, name: &str) -> Option<Reading<&'t Value>> {
        let property = self.entry().properties.get(name)?;
        property.read_in.set(self.tree.reading.get());
        let value = match self.doubt(name) {
            Some(doubt) => Err(doubt.into()),
            None => property.value.value.as_ref().map_err(Unknown::clone),
        };
        Some(Located { value, place: property.value.place })
    }

    /// Whether it has a property that needs no value.
    pub(super) fn flag(self, name: &str) -> Reading<bool> {
        self.value(name).map_or(Reading::at(self.place(), false), |reading| reading.map(|_| true))
    }

    pub(super) fn cells(self, name: &str) -> Option<Reading<Vec<Cell>>> {
        Some(self.value(name)?.map(|value| value.cells().collect()))
    }

    pub(super) fn numbers(self, name: &str) -> Option<Reading<Vec<i64>>> {
        Some(self.value(name)?.and_then(|value| value.cells().map(|cell| cell.number()).collect()))
    }

    pub(super) fn number(self, name: &str) -> Option<Reading<i64>> {
        let first = |value: &Value| value.cell(0).ok_or_else(|| Unknown::NoNumber(name.into()));
        Some(self.value(name)?.and_then(|value| first(value)?.number()))
    }

    /// The number, or `default` in the node's own place.
    pub(super) fn number_or(self, name: &str, default: i64) -> Reading<i64> {
        self.number(name).unwrap_or(Reading::at(self.place(), default))
    }

    pub(super) fn string(self, name: &str) -> Option<Reading<&'t str>> {
        let first = |value: &'t Value| {
            value.strings(LONGEST_STRINGS).next().ok_or_else(|| Unknown::NoString(name.into()))
        };
        Some(self.value(name)?.and_then(first))
    }

    /// What the property's number means in `table`.
    pub(super) fn choice<T: Copy>(
        self,
        name: &'static str,
        table: &[(i64, T)],
    ) -> Option<Reading<T>> {
        Some(self.number(name)?.and_then(|number| {
            let found = table.iter().find(|(known, _)| *known == number);
            let unknown = || Reason::UnknownValue { name, value: number.to_string() }.into();
            found.map(|(_, meaning)| *meaning).ok_or_else(unknown)
        }))
    }

    /// What the property's string means in `table`.
    pub(super) fn word<T: Copy>(
        self,
        name: &'static str,
        table: &[(&str, T)],
    ) -> Option<Reading<T>> {
        Some(self.string(name)?.and_then(|word| {
            let found = table.iter().find(|(known, _)| *known == word);
            let unknown = || Reason::UnknownValue { name, value: format!("`{word}`") }.into();
            found.map(|(_, meaning)| *meaning).ok_or_else(unknown)
        }))
    }

    /// A property's strings, even if they are in doubt, and without counting it as read.
    fn peek(self, name: &str) -> impl Iterator<Item = &'t str> + use<'t> {
        let value = self.entry().properties.get(name).and_then(|it| it.value.value.as_ref().ok());
        value.into_iter().flat_map(|value| value.strings(LONGEST_NAMES))
    }

    pub(super) fn compatibles(self) -> impl Iterator<Item = &'t str> {
        self.peek("compatible")
    }

    pub(super) fn is_compatible(self, wanted: &str) -> bool {
        self.compatibles().any(|name| name == wanted)
    }

    /// The node, or the one above it, whose `status` switches it off beyond doubt.
    pub(super) fn disabled_by(self) -> Option<Self> {
        self.ancestors().find(|node| {
            node.peek("status").next().is_some_and(|word| !matches!(word, "ok" | "okay"))
                && node.doubt("status").is_none()
        })
    }

    /// The node that a property's first cell refers to.
    pub(super) fn follow(self, name: &str) -> Option<Reading<Self>> {
        Some(self.value(name)?.and_then(|value| match value.cell(0) {
            Some(Cell::Reference(label)) => {
                self.tree.find(&label).ok_or(Unknown::UndefinedLabel(label))
            }
            Some(cell) => {
                let phandle = u32::try_from(cell.number()?).ok();
                let id = phandle.and_then(|number| self.tree.phandles.get(&number));
                let node = id.map(|id| self.tree.node(*id)).filter(|it| !it.entry().is_deleted);
                node.ok_or_else(|| Unknown::UndefinedPhandle(name.into()))
            }
            None => Err(Unknown::NoReference(name.into())),
        }))
    }

    /// Whether the pin `name`, such as `reset`, is active low, with the name of its property.
    pub(super) fn pin(self, name: &str) -> Option<(String, Reading<bool>)> {
        let names = [format!("{name}-gpios"), format!("{name}-gpio")];
        let property = names.into_iter().find(|property| self.has(property))?;
        let is_low = self.is_active_low(&property)?;
        Some((property, is_low))
    }

    /// Whether the pin in the property `name` is active low.
    pub(super) fn is_active_low(self, name: &str) -> Option<Reading<bool>> {
        // The flags come last, after a bank and a number or after a number alone.
        Some(self.cells(name)?.and_then(|cells| match &cells[..] {
            [_, _, flags] | [_, _, _, flags] => Ok(flags.number()? & 1 == 1),
            _ => Err(Reason::NoPinFlags.into()),
        }))
    }
}
