//! Every row of a spec in one list, so that a verdict or an output can name what it did not cover.

use std::fmt;

use panel_core::__internal::key::{Change, Duty};
use panel_core::__internal::words::Block;

use super::keys::KeyInfo;
use super::{Extra, Meaning, Model, Value};
use crate::source::Span;

/// What a row is called. No two rows of a spec have the same.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowId {
    /// Its block.
    pub block: Block,
    /// Its key, its own name, its label, or `note 1` for the first note of its block.
    pub key: String,
}

impl RowId {
    /// The row `key` of `block`.
    pub fn new(block: Block, key: &str) -> Self {
        Self { block, key: key.into() }
    }
}

impl fmt::Display for RowId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.block.name() {
            "" => f.write_str(&self.key),
            block => write!(f, "{block}.{}", self.key),
        }
    }
}

/// The sorts of row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RowKind {
    /// One that has a key of the language.
    Key,
    /// A `rail` row.
    Rail,
    /// An `other` row.
    Other,
    /// A `note`.
    Note,
    /// A `mode` block, or the mode of the typical column.
    Mode,
    /// A row of `power`.
    Wait,
    /// A `commands` block.
    List,
    /// A `connector` block, with all its pins.
    Connector,
}

/// One row, whatever its sort.
#[derive(Clone, Debug)]
pub struct SpecRow {
    /// What it is called.
    pub id: RowId,
    /// Its sort.
    pub kind: RowKind,
    /// Its value, for a person to read.
    pub text: String,
    /// Whether a board can get it wrong, and how.
    pub duty: Duty,
    /// What a difference means for a replacement.
    pub change: Change,
    /// Its place, or an empty span.
    pub span: Span,
}

impl SpecRow {
    /// The row of a key. One that no table defines is taken to matter.
    pub(crate) fn of_key(block: Block, key: &str, text: String, span: Span) -> Self {
        let (duty, change) = KeyInfo::find(block, key)
            .map_or((Duty::Gives, Change::Exact), |key| (key.facts.duty, key.facts.change));
        Self { id: RowId::new(block, key), kind: RowKind::Key, text, duty, change, span }
    }

    /// A row that the board must match.
    fn given(kind: RowKind, id: RowId, text: String, span: Span) -> Self {
        Self { id, kind, text, duty: Duty::Gives, change: Change::Exact, span }
    }

    /// A row whose meaning only a person knows. It matters, unless its block only describes the panel.
    fn in_words(kind: RowKind, id: RowId, text: String, span: Span) -> Self {
        let (duty, change) = match id.block {
            Block::Optical | Block::Reliability | Block::Edid | Block::Errata => {
                (Duty::Nothing, Change::Ignored)
            }
            Block::Mechanical => (Duty::Nothing, Change::Exact),
            _ => (Duty::Keeps, Change::Exact),
        };
        Self { id, kind, text, duty, change, span }
    }

    fn of_extra(extra: &Extra) -> Self {
        let id = RowId::new(extra.block, &extra.name);
        let (text, span) = (extra.figure.to_string(), extra.figure.span);
        if let Some(KeyInfo { facts, .. }) = extra.like() {
            let (duty, change) = (facts.duty, facts.change);
            return Self { id, kind: RowKind::Key, text, duty, change, span };
        }
        if !extra.rail {
            return Self::in_words(RowKind::Other, id, text, span);
        }
        let duty = if extra.block == Block::AbsoluteMaximum { Duty::Keeps } else { Duty::Gives };
        Self { id, kind: RowKind::Rail, text, duty, change: Change::Burns, span }
    }
}

impl Model {
    fn table_rows(&self) -> impl Iterator<Item = SpecRow> {
        self.tables.iter().flat_map(|table| {
            table.rows.iter().map(|(key, value)| {
                let (text, span) = match value {
                    Value::Limits(figure) => (figure.to_string(), figure.span),
                    Value::Size(size) => (size.to_string(), size.span),
                    Value::Text(text) => (text.clone(), Span::default()),
                };
                SpecRow::of_key(table.schema.block, key.name, text, span)
            })
        })
    }

    fn note_rows(&self) -> Vec<SpecRow> {
        let mut counts = std::collections::BTreeMap::new();
        let mut rows = Vec::new();
        for (block, text) in &self.notes {
            let count: &mut usize = counts.entry(*block).or_default();
            *count += 1;
            let id = RowId { block: *block, key: format!("note {count}") };
            rows.push(SpecRow::in_words(RowKind::Note, id, text.clone(), Span::default()));
        }
        rows
    }

    /// Every row that says something of the panel, in the order of the blocks. Left out are its
    /// names, its errata and the fields of its `edid` block.
    pub fn rows(&self) -> Vec<SpecRow> {
        let mut rows: Vec<SpecRow> = self.table_rows().collect();
        if let Some(kind) = self.kind {
            let span = self.interface_span("kind");
            rows.push(SpecRow::of_key(Block::Interface, "kind", kind.name().into(), span));
        }
        rows.extend_from_slice(&self.video_rows);
        let is_listed = |extra: &Extra| {
            extra.meaning == Some(Meaning::Timing) || self.is_restated(extra.block, &extra.name)
        };
        rows.extend(self.extras.iter().filter(|extra| !is_listed(extra)).map(SpecRow::of_extra));
        for spec in &self.modes {
            let text = spec.mode().map(|mode| mode.to_string()).unwrap_or_default();
            let id = RowId::new(Block::Mode, &spec.name);
            rows.push(SpecRow::given(RowKind::Mode, id, text, spec.span));
        }
        for row in &self.power.rows {
            let text = format!("{}, {}", self.power.events(row), row.time);
            let id = RowId::new(Block::Power, &row.label);
            rows.push(SpecRow::given(RowKind::Wait, id, text, row.time.span));
        }
        for list in &self.commands {
            let id = RowId::new(Block::Commands, &list.name);
            let text = format!("{} writes", list.writes.len());
            rows.push(SpecRow::given(RowKind::List, id, text, list.span));
        }
        for connector in self.connectors().filter(|connector| connector.span != Span::default()) {
            let name = if connector.name.is_empty() { "pins" } else { &connector.name };
            let id = RowId::new(Block::Connector, name);
            let text = format!("{} pins", connector.pins.len());
            rows.push(SpecRow::given(RowKind::Connector, id, text, connector.span));
        }
        rows.extend(self.note_rows());
        rows.sort_by_key(|row| row.id.block);
        rows
    }

    /// Whether the row, or a column of it, is marked `assumed`.
    pub fn is_assumed(&self, id: &RowId) -> bool {
        let name = match id.block {
            Block::Mode | Block::Commands => format!("{} {}", id.block, id.key),
            _ => id.to_string(),
        };
        if self.figure(id.block, &id.key).is_some_and(|figure| figure.assumed) {
            return true;
        }
        self.assumed.iter().any(|assumed| {
            assumed.strip_prefix(&name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        })
    }
}

#[cfg(test)]
mod tests {
    use panel_core::__internal::key::Duty;

    use crate::Spec;
    use crate::testing::MODE;

    #[test]
    fn each_sort_of_row_is_listed_with_its_duty() {
        let text = format!(
            r#"model "A"; {MODE}
            optical {{ contrast 500; note "seen from above" }}
            electrical {{ vdd 3.3 V; rail avdd 9 V assumed; other skew 1 ns; note "a"; note "b" }}
            interface rgb {{ bits 24 }}
            timing {{ h_polarity negative }}
            power {{ T1 vdd.on -> avdd.rising 1/-/- ms }}
            connector {{ part "J1" }}"#
        );
        let spec = Spec::compile("a", text.replace(';', "\n").as_bytes()).unwrap();
        let rows = spec.model().rows();
        let named = |matters: bool| {
            let chosen = rows.iter().filter(|row| (row.duty != Duty::Nothing) == matters);
            chosen.map(|row| row.id.to_string()).collect::<Vec<_>>().join(", ")
        };
        assert_eq!(named(false), "optical.contrast, optical.note 1");
        assert_eq!(
            named(true),
            "electrical.vdd, electrical.avdd, electrical.skew, electrical.note 1, \
             electrical.note 2, interface.kind, interface.bits, timing.h_polarity, mode.native, \
             power.T1, connector.pins"
        );
        let assumed: Vec<_> = rows.iter().filter(|row| spec.model().is_assumed(&row.id)).collect();
        assert_eq!(assumed.iter().map(|row| &row.id.key).collect::<Vec<_>>(), ["avdd"]);
    }
}
