//! The power table.

use panel_core::commands::Commands;
use panel_core::power::{Conflict, Edge, Power, Row, Schedule, Signal, SignalKind};

use super::Figure;
use crate::source::Span;

/// The signals of the backlight, from the one nearest to the light.
pub(crate) const LIGHT: [&str; 3] = ["backlight", "pwm", "vled"];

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
    /// Whether `_on` or `_off` was added to its label, which an earlier row has too.
    pub has_suffix: bool,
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
    /// Its label as the spec writes it, which a row of the other direction may share.
    pub fn printed_label(&self) -> &str {
        let cut = self.label.rsplit_once('_').filter(|_| self.has_suffix);
        cut.map_or(&self.label, |(label, _)| label)
    }

    /// The row as `panel-core` has it.
    pub fn core(&self) -> Row<'_> {
        Row::new(&self.label, self.from, self.to, self.time.columns(), self.time.assumed)
    }

    /// Turns its frames into times, for refresh rates between these two in millihertz.
    pub(crate) fn count_frames(&mut self, [slowest, fastest]: [i64; 2], is_panel_timed: bool) {
        if let Some(frames) = self.frames {
            let row =
                self.core().in_frames(frames.columns()).counted(slowest, fastest, is_panel_timed);
            [self.time.min, self.time.typ, self.time.max] =
                [row.min, row.typ, row.max].map(|time| time.map(|time| time.raw()));
        }
    }
}

/// What an end of a pulse or a step has beyond its name and kind.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Moment {
    /// Its position among the signals.
    pub signal: u8,
    /// That of the line that pulses, or of the step's begin.
    pub owner: u8,
    /// Whether it belongs to switching on.
    pub up: bool,
    /// For the begin of a `commands` block, the bytes of its constant.
    pub commands: Vec<u8>,
    /// How long after it the other phase may begin.
    pub rest_us: u32,
}

/// The `power` block.
#[derive(Clone, Debug, Default)]
pub struct PowerTable {
    /// The signals, in the order the spec first names them.
    pub signals: Vec<(String, SignalKind)>,
    /// Those of them that are ends of pulses and steps.
    pub moments: Vec<Moment>,
    /// The rows.
    pub rows: Vec<PowerRow>,
    /// The block's first line.
    pub span: Span,
}

impl PowerTable {
    /// Calls `use_it` with the table as `panel-core` has it.
    pub fn with_core<T>(&self, use_it: impl FnOnce(Power<'_>) -> T) -> T {
        let mut signals: Vec<_> =
            self.signals.iter().map(|(name, kind)| Signal::new(name, *kind)).collect();
        for moment in &self.moments {
            let signal = &mut signals[usize::from(moment.signal)];
            *signal = signal.moment(
                moment.owner,
                moment.up,
                Commands::new(&moment.commands),
                moment.rest_us,
            );
        }
        let rows: Vec<_> = self.rows.iter().map(PowerRow::core).collect();
        use_it(Power::new("", &signals, &rows))
    }

    /// The fastest schedule. A checked spec has one unless it has an [open ramp](Self::open_ramp).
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
        if self.kind(signal).is_moment() {
            self.name(signal).into()
        } else {
            format!("{}.{}", self.name(signal), edge_name(edge))
        }
    }

    /// The end of a pulse or a step at this position.
    pub fn moment(&self, signal: u8) -> Option<&Moment> {
        self.moments.iter().find(|moment| moment.signal == signal)
    }

    /// The signal whose waveform shows this one: itself, the line of a pulse, or the begin of a step.
    pub fn owner(&self, signal: u8) -> u8 {
        self.moment(signal).map_or(signal, |moment| moment.owner)
    }

    /// The name of a signal's waveform: `init` for `init.begin`.
    pub fn lane_name(&self, signal: u8) -> &str {
        self.name(signal).split('.').next().unwrap_or_default()
    }

    /// Whether the rows keep `to` from coming before `from`.
    pub(crate) fn is_ordered(&self, from: (u8, Edge), to: (u8, Edge)) -> bool {
        self.with_core(|power| power.guaranteed(from, to)).is_some_and(|gap| gap.raw() >= 0)
    }

    /// Whether one of its steps is a list of commands.
    pub(crate) fn has_list(&self) -> bool {
        self.moments.iter().any(|moment| !moment.commands.is_empty())
    }

    /// The position of the begin of this line's pulse. Its end is the next.
    pub fn pulse(&self, line: u8) -> Option<u8> {
        self.moments
            .iter()
            .find(|moment| {
                moment.owner == line && self.kind(moment.signal) == SignalKind::PulseBegin
            })
            .map(|moment| moment.signal)
    }

    /// A row's two events as a spec writes them.
    pub fn events(&self, row: &PowerRow) -> String {
        format!("{} -> {}", self.event(row.from), self.event(row.to))
    }

    /// A row's label and events, or only its events if it has no label.
    pub fn title(&self, row: &PowerRow) -> String {
        let events = self.events(row);
        if row.label == events { events } else { format!("{}: {events}", row.label) }
    }

    /// A ramp without a maximum that another row waits for, so that only a board can make a schedule.
    pub fn open_ramp(&self) -> Option<&PowerRow> {
        match self.with_core(|power| power.schedule()) {
            Err(Conflict::Unbounded(row)) => self.rows.get(row).filter(|row| row.core().is_ramp()),
            _ => None,
        }
    }

    /// The table for a board whose open ramps take up to `spread` nanoseconds more than their minimums.
    #[must_use]
    pub fn with_ramps_closed(&self, spread: i64) -> Self {
        let mut table = self.clone();
        for row in
            table.rows.iter_mut().filter(|row| row.core().is_ramp() && row.time.max.is_none())
        {
            row.time.max = Some(row.time.min.unwrap_or(0) + spread);
        }
        table
    }

    /// What a user of the schedule must know: each ramp that it takes as instant, or why there is none.
    pub fn remarks(&self) -> Vec<String> {
        let mut ends: Vec<_> = self.rows.iter().map(|row| row.from).collect();
        ends.retain(|&(signal, edge)| {
            edge.is_settled()
                && self.kind(signal) == SignalKind::Rail
                && self.ramp(signal, edge.is_up()).is_none()
        });
        ends.sort();
        ends.dedup();
        let instant = ends.into_iter().map(|(signal, edge)| {
            let (start, method) =
                if edge.is_up() { (Edge::Rising, "rise") } else { (Edge::Falling, "fall") };
            let row = format!(
                "{} -> {} - / - / TIME assumed",
                self.event((signal, start)),
                self.event((signal, edge))
            );
            format!(
                "The {method} of {} is taken as instant. State its ramp with the row `{row}`, or \
                 with `tune().{method}` in firmware.",
                self.name(signal)
            )
        });
        let open = self.open_ramp().map(|row| {
            let method = if row.to.1.is_up() { "rise" } else { "fall" };
            format!(
                "There is no schedule, because the ramp {} has no maximum. Write your board's \
                 and end the row with `assumed max`, or use `tune().{method}` in firmware.",
                self.title(row)
            )
        });
        open.into_iter().chain(instant).collect()
    }

    /// The row that times a rail's rise or fall.
    pub fn ramp(&self, signal: u8, up: bool) -> Option<&PowerRow> {
        self.rows
            .iter()
            .find(|row| row.core().is_ramp() && row.from.0 == signal && row.from.1.is_up() == up)
    }
}
