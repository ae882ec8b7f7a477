//! The signals and rows of a power table.

use super::signals::Signals;
use crate::commands::Commands;
use crate::number::{each, max, same_bytes, scale};
use crate::quantity::typed;
use crate::units::Seconds;

/// The most signals one table may name.
#[doc(hidden)]
pub const MAX_SIGNALS: usize = 24;
/// The most rows one table may have.
#[doc(hidden)]
pub const MAX_ROWS: usize = 64;

/// The label, two signals with their edges, three times in nanoseconds, and whether the row is assumed.
type FlatRow<'a> = (&'a str, u8, Edge, u8, Edge, i64, i64, i64, bool);

/// For [`Row::list`], a column without a time.
#[doc(hidden)]
pub const OPEN: i64 = i64::MIN;

/// Who moves a signal, and how fast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SignalKind {
    /// A supply that the board switches. It takes time to ramp.
    Rail,
    /// A logic signal that the board switches at once.
    Line,
    /// A logic signal that the panel drives.
    Input,
    /// The moment at which a line drops for its pulse.
    PulseBegin,
    /// The moment at which it returns.
    PulseEnd,
    /// The start of a step or of a list of commands.
    StepBegin,
    /// Its end.
    StepEnd,
}

impl SignalKind {
    /// Whether this is an end of a pulse or a step, which comes once in a cycle, not a signal that goes on and off.
    pub const fn is_moment(self) -> bool {
        !matches!(self, Self::Rail | Self::Line | Self::Input)
    }
}

/// A signal that the table names, or a moment such as `reset.begin`. An end directly follows its begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Signal<'a> {
    /// Its name in the spec.
    pub name: &'a str,
    /// Who moves it.
    pub kind: SignalKind,
    /// For a moment, the position of the line that pulses, or of the step's begin. For a signal, nothing.
    pub owner: Option<u8>,
    /// For the begin of a `commands` block, its writes.
    pub commands: Commands<'a>,
    /// Whether a moment belongs to switching on.
    pub(super) up: bool,
    /// How long after a moment the other phase may begin.
    pub(super) rest_us: u32,
}

impl<'a> Signal<'a> {
    #[doc(hidden)]
    pub const fn new(name: &'a str, kind: SignalKind) -> Self {
        Self { name, kind, owner: None, commands: Commands::new(&[]), up: true, rest_us: 0 }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn moment(self, owner: u8, up: bool, commands: Commands<'a>, rest_us: u32) -> Self {
        Self { owner: Some(owner), commands, up, rest_us, ..self }
    }
}

/// A point on a signal's way up or down. On a logic signal each pair coincides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Edge {
    /// It passes 10 % on the way up.
    Rising,
    /// It passes 90 % on the way up.
    On,
    /// It passes 90 % on the way down.
    Falling,
    /// It passes 10 % on the way down.
    Off,
}

impl Edge {
    /// Whether this belongs to switching on.
    pub const fn is_up(self) -> bool {
        matches!(self, Self::Rising | Self::On)
    }

    /// Whether this is the end of a ramp, not its start.
    pub const fn is_settled(self) -> bool {
        matches!(self, Self::On | Self::Off)
    }
}

/// An edge of one signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Event {
    /// The signal's position in [`Power::signals`].
    pub signal: u8,
    /// The edge.
    pub edge: Edge,
}

/// One row of the table: how long after one event another comes. With no times it only orders them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Row<'a> {
    /// The datasheet's label, or else the two events as the spec writes them.
    pub label: &'a str,
    /// The earlier event.
    pub from: Event,
    /// The later event.
    pub to: Event,
    /// The shortest time. A row in frames is counted at the slowest legal refresh rate.
    pub min: Option<Seconds>,
    /// The typical time. A schedule waits this long if there is no minimum.
    pub typ: Option<Seconds>,
    /// The longest time. A row in frames is counted at the fastest legal refresh rate, unless it is
    /// the panel's own delay.
    pub max: Option<Seconds>,
    /// Whether the spec's author supplied the row because the datasheet does not print it.
    pub assumed: bool,
    /// The three columns in millionths of a frame, if the spec counts frames.
    frames: Option<[Option<i64>; 3]>,
}

impl<'a> Row<'a> {
    #[doc(hidden)]
    pub const fn new(
        label: &'a str,
        from: (u8, Edge),
        to: (u8, Edge),
        ns: [Option<i64>; 3],
        assumed: bool,
    ) -> Self {
        let from = Event { signal: from.0, edge: from.1 };
        let to = Event { signal: to.0, edge: to.1 };
        Self {
            label,
            from,
            to,
            min: typed(ns[0]),
            typ: typed(ns[1]),
            max: typed(ns[2]),
            assumed,
            frames: None,
        }
    }

    /// The rows of generated code, each a tuple.
    #[doc(hidden)]
    pub const fn list<const N: usize>(rows: [FlatRow<'a>; N]) -> [Self; N] {
        let mut all = [const { Self::new("", (0, Edge::On), (0, Edge::On), [None; 3], false) }; N];
        each!(i in 0, N => {
            let (label, from, from_edge, to, to_edge, min, typ, max, assumed) = rows[i];
            all[i] = Self {
                label,
                from: Event { signal: from, edge: from_edge },
                to: Event { signal: to, edge: to_edge },
                min: if min == OPEN { None } else { Some(Seconds::from_raw(min)) },
                typ: if typ == OPEN { None } else { Some(Seconds::from_raw(typ)) },
                max: if max == OPEN { None } else { Some(Seconds::from_raw(max)) },
                assumed,
                frames: None,
            };
        });
        all
    }

    /// Records the columns in millionths of a frame, so that a board can count them at its own rates.
    #[doc(hidden)]
    #[must_use]
    pub const fn in_frames(mut self, frames: [Option<i64>; 3]) -> Self {
        self.frames = Some(frames);
        self
    }

    /// The row with any frames counted on the safe side, for refresh rates from `slowest` to `fastest` millihertz.
    ///
    /// The board waits for the longest frames, and keeps a maximum in the shortest. For a delay that
    /// is the panel's own, it allows for both.
    #[doc(hidden)]
    #[must_use]
    pub const fn counted(mut self, slowest: i64, fastest: i64, is_panel_timed: bool) -> Self {
        /// Nanoseconds, as long or as short as these frames can be. Longer is later, unless they are negative.
        const fn time(frames: Option<i64>, rates: [i64; 2], latest: bool) -> Option<Seconds> {
            let Some(frames) = frames else { return None };
            let rate = max(1, if latest == (frames >= 0) { rates[0] } else { rates[1] });
            let ns = if latest {
                scale(-frames, 1_000_000, rate).saturating_neg()
            } else {
                scale(frames, 1_000_000, rate)
            };
            Some(Seconds::from_raw(ns))
        }
        if let Some([least, usual, most]) = self.frames {
            self.min = time(least, [slowest, fastest], !is_panel_timed);
            self.typ = time(usual, [slowest, fastest], true);
            self.max = time(most, [slowest, fastest], is_panel_timed);
        }
        self
    }

    /// Whether the row times one signal's own rise or fall.
    pub const fn is_ramp(&self) -> bool {
        self.from.signal == self.to.signal && self.within_phase()
    }

    /// Whether the row joins two signals within switching on or, without `up`, within switching off.
    pub(super) const fn binds_two(&self, up: bool) -> bool {
        self.from.signal != self.to.signal
            && self.from.edge.is_up() == up
            && self.to.edge.is_up() == up
    }

    /// Whether both events belong to switching on, or both to switching off.
    pub const fn within_phase(&self) -> bool {
        self.from.edge.is_up() == self.to.edge.is_up()
    }
}

/// A panel's power sequence table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power<'a> {
    pub(super) panel: &'static str,
    pub(super) signals: &'a [Signal<'a>],
    pub(super) rows: &'a [Row<'a>],
}

impl<'a> Power<'a> {
    /// The compiler passes at most `MAX_SIGNALS` and `MAX_ROWS`, and rows that name only `signals`.
    #[doc(hidden)]
    pub const fn new(panel: &'static str, signals: &'a [Signal<'a>], rows: &'a [Row<'a>]) -> Self {
        Self { panel, signals, rows }
    }

    /// The signals. Events, steps and actions refer to them by position.
    pub const fn signals(&self) -> &'a [Signal<'a>] {
        self.signals
    }

    /// The rows, in the spec's order.
    pub const fn rows(&self) -> &'a [Row<'a>] {
        self.rows
    }

    /// The number of signals, in the type of a signal's position.
    pub(crate) const fn len(&self) -> u8 {
        self.signals.len().to_le_bytes()[0]
    }

    /// The position of the signal with this name.
    pub const fn signal(&self, name: &str) -> Option<u8> {
        each!(i in 0, self.len() => {
            if same_bytes(self.signals[i as usize].name.as_bytes(), name.as_bytes()) {
                return Some(i);
            }
        });
        None
    }

    pub(super) const fn row_index(&self, label: &str) -> Option<usize> {
        each!(i in 0, self.rows.len() => {
            if same_bytes(self.rows[i].label.as_bytes(), label.as_bytes()) {
                return Some(i);
            }
        });
        None
    }

    /// The row with this label.
    pub const fn row(&self, label: &str) -> Option<&'a Row<'a>> {
        match self.row_index(label) {
            Some(i) => Some(&self.rows[i]),
            None => None,
        }
    }

    /// The signals that the panel drives.
    pub(crate) const fn inputs(&self) -> Signals {
        let mut inputs = Signals::NONE;
        each!(i in 0, self.len() => {
            if self.is_input(i as usize) {
                inputs.insert(i);
            }
        });
        inputs
    }

    /// The backlight's signals.
    pub(crate) const fn light(&self) -> Signals {
        let mut light = Signals::NONE;
        each!(i in 0, self.len() => {
            if matches!(self.signals[i as usize].name.as_bytes(), b"vled" | b"pwm" | b"backlight") {
                light.insert(i);
            }
        });
        light
    }

    pub(super) const fn is_input(&self, signal: usize) -> bool {
        matches!(self.signals[signal].kind, SignalKind::Input)
    }
}
