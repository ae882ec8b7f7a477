//! The power table.

use panel_core::power::{Edge, Power, Row, Schedule, Signal, SignalKind};

use super::Figure;
use crate::source::Span;

/// The word for an edge.
pub fn edge_name(edge: Edge) -> &'static str {
    match edge {
        Edge::Rising => "rising",
        Edge::On => "on",
        Edge::Falling => "falling",
        Edge::Off => "off",
    }
}

/// A row of the power table.
#[derive(Clone, Debug)]
pub struct PowerRow {
    /// Its label, or else its two events.
    pub label: String,
    /// The earlier event: a signal's position and an edge.
    pub from: (u8, Edge),
    /// The later event.
    pub to: (u8, Edge),
    /// The time between them.
    pub time: Figure,
    /// The row as written, if that is in frames.
    pub frames: Option<Figure>,
}

impl PowerRow {
    /// The row as `panel-core` has it.
    pub fn core(&self) -> Row<'_> {
        Row::new(&self.label, self.from, self.to, self.time.columns(), self.time.assumed)
    }
}

/// The `power` block.
#[derive(Clone, Debug, Default)]
pub struct PowerTable {
    /// The signals, in the order the spec first names them.
    pub signals: Vec<(String, SignalKind)>,
    /// The rows.
    pub rows: Vec<PowerRow>,
    /// The block's first line.
    pub span: Span,
}

impl PowerTable {
    /// Calls `use_it` with the table as `panel-core` has it.
    pub fn with_core<T>(&self, use_it: impl FnOnce(Power<'_>) -> T) -> T {
        let signals: Vec<_> =
            self.signals.iter().map(|(name, kind)| Signal::new(name, *kind)).collect();
        let rows: Vec<_> = self.rows.iter().map(PowerRow::core).collect();
        use_it(Power::new("", &signals, &rows))
    }

    /// The fastest schedule, which every checked spec has.
    pub fn schedule(&self) -> Option<Schedule> {
        self.with_core(|power| power.schedule().ok())
    }

    /// The position of the signal with this name.
    pub fn signal(&self, name: &str) -> Option<u8> {
        self.signals.iter().position(|(known, _)| known == name).and_then(|i| i.try_into().ok())
    }

    /// The name of the signal at this position.
    pub fn name(&self, signal: u8) -> &str {
        self.signals.get(usize::from(signal)).map_or("", |(name, _)| name)
    }

    /// Who moves the signal at this position.
    pub fn kind(&self, signal: u8) -> SignalKind {
        self.signals.get(usize::from(signal)).map_or(SignalKind::Line, |(_, kind)| *kind)
    }

    /// An event as a spec writes it, such as `vdd.on`.
    pub fn event(&self, (signal, edge): (u8, Edge)) -> String {
        format!("{}.{}", self.name(signal), edge_name(edge))
    }

    /// A row's two events as a spec writes them.
    pub fn events(&self, row: &PowerRow) -> String {
        format!("{} -> {}", self.event(row.from), self.event(row.to))
    }

    /// The row that times a rail's rise or fall.
    pub fn ramp(&self, signal: u8, up: bool) -> Option<&PowerRow> {
        self.rows
            .iter()
            .find(|row| row.core().is_ramp() && row.from.0 == signal && row.from.1.is_up() == up)
    }
}
