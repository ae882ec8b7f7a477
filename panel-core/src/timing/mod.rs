//! The timing table: checking a mode against it, and finding a mode that fits.

mod controller;
mod fit;
mod registers;

pub use controller::Controller;
pub use registers::{EspDpi, Ltdc};

use crate::kind::Kind;
use crate::limits::{Limits, MILLION};
use crate::mode::{Axis, Mode};
use crate::number::{attempt, each, max, min, scale};
use crate::quantity::raw;
use crate::units::{Count, Hertz, Percent};
use crate::violation::{Problem, Violation, required};

/// The limits of one direction, in pixels or in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AxisLimits {
    /// The visible part.
    pub active: u16,
    /// The whole period.
    pub period: Limits<Count>,
    /// Front porch, sync and back porch together.
    pub blanking: Limits<Count>,
    /// The front porch.
    pub front: Limits<Count>,
    /// The sync pulse.
    pub sync: Limits<Count>,
    /// The back porch. It includes the sync pulse if [`Timing::sync_in_back_porch`] is set.
    pub back: Limits<Count>,
    active_name: &'static str,
}

impl AxisLimits {
    const fn unknown(panel: &'static str, active: u16, names: [&'static str; 6]) -> Self {
        Self {
            active,
            active_name: names[0],
            period: Limits::unknown(panel, names[1]),
            blanking: Limits::unknown(panel, names[2]),
            front: Limits::unknown(panel, names[3]),
            sync: Limits::unknown(panel, names[4]),
            back: Limits::unknown(panel, names[5]),
        }
    }

    const fn refuse(&self, name: &'static str, problem: Problem) -> Violation {
        Violation::new(self.period.panel, name, Kind::Integer, problem)
    }

    const fn check_active(&self, active: u16) -> Result<(), Violation> {
        if active == self.active {
            return Ok(());
        }
        let wanted = Some(self.active as i64);
        Err(self.refuse(
            self.active_name,
            Problem::Outside { value: active as i64, min: wanted, max: wanted },
        ))
    }

    const fn check(&self, axis: &Axis, sync_in_back: bool) -> Result<(), Violation> {
        attempt!(self.check_active(axis.active));
        attempt!(self.blanking.admits(axis.blanking() as i64));
        attempt!(self.period.admits(axis.total() as i64));
        attempt!(self.front.admits(axis.front as i64));
        attempt!(self.sync.admits(axis.sync as i64));
        if axis.sync == 0 {
            return Err(
                self.refuse(self.sync.name, Problem::Outside { value: 0, min: Some(1), max: None })
            );
        }
        self.back.admits(axis.back as i64 + if sync_in_back { axis.sync as i64 } else { 0 })
    }
}

/// A panel's timing table, in figures for the whole panel.
///
/// Where the table gives no minimum or maximum for the clock or the refresh rate, a mode must stay
/// within 5 % of the values the datasheet uses: its typical one and those of its modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// Frames per second.
    pub refresh: Limits<Hertz>,
    /// Pixels per second, over all links.
    pub clock: Limits<Hertz>,
    /// The limits of a line.
    pub horizontal: AxisLimits,
    /// The limits of a frame.
    pub vertical: AxisLimits,
    /// The LVDS links that share each line.
    pub links: u8,
    /// Whether the back porch limits count the sync pulse too.
    pub sync_in_back_porch: bool,
    tolerance: i64,
    preferred: Option<Mode>,
    clocks_used: Option<(i64, i64)>,
    rates_used: Option<(i64, i64)>,
}

const fn cover(range: Option<(i64, i64)>, value: Option<i64>) -> Option<(i64, i64)> {
    match (range, value) {
        (Some((low, high)), Some(value)) => Some((min(low, value), max(high, value))),
        (None, Some(value)) => Some((value, value)),
        (range, None) => range,
    }
}

impl Timing {
    #[doc(hidden)]
    pub const fn unknown(panel: &'static str, width: u16, height: u16, links: u8) -> Self {
        let across = ["h_active", "h_period", "h_blanking", "h_front", "h_sync", "h_back"];
        let down = ["v_active", "v_period", "v_blanking", "v_front", "v_sync", "v_back"];
        Self {
            refresh: Limits::unknown(panel, "refresh"),
            clock: Limits::unknown(panel, "clock"),
            horizontal: AxisLimits::unknown(panel, width, across),
            vertical: AxisLimits::unknown(panel, height, down),
            links,
            sync_in_back_porch: false,
            tolerance: 50_000,
            preferred: None,
            clocks_used: None,
            rates_used: None,
        }
    }

    /// Records those of the datasheet's modes that have the panel's resolution.
    #[doc(hidden)]
    pub const fn note_modes(&mut self, modes: &[Mode]) {
        each!(i in 0, modes.len() => {
            let mode = &modes[i];
            if mode.horizontal.active == self.horizontal.active && mode.vertical.active == self.vertical.active {
                if self.preferred.is_none() {
                    self.preferred = Some(*mode);
                }
                self.clocks_used = cover(self.clocks_used, Some(mode.clock.0));
                self.rates_used = cover(self.rates_used, Some(mode.refresh().0));
            }
        });
    }

    /// Replaces the 5 % allowed where the table gives no clock or refresh limit. Printed limits stay.
    #[must_use]
    pub const fn widen(mut self, tolerance: Percent) -> Self {
        self.tolerance = tolerance.0;
        self
    }

    /// `limits` with each missing side filled in from the values the datasheet uses.
    const fn filled(&self, mut limits: Limits<Hertz>, used: Option<(i64, i64)>) -> Limits<Hertz> {
        if let Some((low, high)) = cover(used, raw(limits.typ)) {
            let (has_min, has_max) = limits.bounds();
            let low = max(1, -scale(low, self.tolerance.saturating_sub(MILLION), MILLION));
            let high = scale(high, MILLION.saturating_add(self.tolerance), MILLION);
            limits.tighten(
                if has_min.is_none() { Some(low) } else { None },
                if has_max.is_none() { Some(high) } else { None },
            );
        }
        limits
    }

    /// The clocks a mode may have. [`Limits::lowest`] and [`Limits::highest`] give the ends.
    pub const fn allowed_clock(&self) -> Limits<Hertz> {
        self.filled(self.clock, self.clocks_used)
    }

    /// The refresh rates a mode may have. [`Limits::lowest`] and [`Limits::highest`] give the ends.
    pub const fn allowed_refresh(&self) -> Limits<Hertz> {
        self.filled(self.refresh, self.rates_used)
    }

    const fn check_rate(
        printed: &Limits<Hertz>,
        allowed: &Limits<Hertz>,
        value: i64,
    ) -> Result<(), Violation> {
        match allowed.admits(value) {
            Err(violation) if printed.admits(value).is_ok() => Err(violation.hint(
                "the datasheet gives no limit here, so this is a margin around the values it uses; `widen` changes it",
            )),
            verdict => verdict,
        }
    }

    const fn check_links(&self, h: &Axis) -> Result<(), Violation> {
        let limits = &self.horizontal;
        let of = max(1, self.links as i64);
        let parts = [
            (limits.active_name, h.active),
            (limits.front.name, h.front),
            (limits.sync.name, h.sync),
            (limits.back.name, h.back),
        ];
        each!(i in 0, parts.len() => {
            let name = parts[i].0;
            let value = parts[i].1 as i64;
            if value % of != 0 {
                let violation = limits.refuse(name, Problem::NotMultiple { value, of });
                return Err(violation.hint("each LVDS link carries an equal share of a line"));
            }
        });
        Ok(())
    }

    /// Every verdict of [`check`](Self::check) but the one on links, for reporting them all.
    #[doc(hidden)]
    pub const fn verdicts(&self, mode: &Mode) -> [Result<(), Violation>; 4] {
        let mut across = self.horizontal.check(&mode.horizontal, self.sync_in_back_porch);
        if let Err(violation) = across
            && self.links > 1
            && mode.horizontal.active as u32 * self.links as u32 == self.horizontal.active as u32
        {
            across = Err(violation.hint(
                "that is one link's share; a mode describes the whole panel, so multiply the clock and the horizontal figures by the number of links",
            ));
        }
        [
            across,
            self.vertical.check(&mode.vertical, self.sync_in_back_porch),
            Self::check_rate(&self.clock, &self.allowed_clock(), mode.clock.0),
            Self::check_rate(&self.refresh, &self.allowed_refresh(), mode.refresh().0),
        ]
    }

    /// Returns `mode` if the table allows it.
    pub const fn check(&self, mode: Mode) -> Result<Mode, Violation> {
        let verdicts = self.verdicts(&mode);
        each!(i in 0, verdicts.len() => { attempt!(verdicts[i]); });
        attempt!(self.check_links(&mode.horizontal));
        if mode.interlaced && !matches!(self.preferred, Some(own) if own.interlaced) {
            let problem = Problem::Differs { found: "interlaced", wanted: "progressive" };
            return Err(self.vertical.refuse("scan", problem));
        }
        Ok(mode)
    }

    /// [`check`](Self::check) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require(&self, mode: Mode) -> Mode {
        required(self.check(mode))
    }

    /// What one LVDS link carries of `mode`. Fails if a horizontal figure does not divide evenly.
    pub const fn try_per_link(&self, mut mode: Mode) -> Result<Mode, Violation> {
        attempt!(self.check_links(&mode.horizontal));
        let h = mode.horizontal;
        let links = if self.links == 0 { 1 } else { self.links as u16 };
        mode.clock = Hertz::from_raw(mode.clock.0 / links as i64);
        mode.horizontal = Axis::new(
            h.active / links,
            h.front / links,
            h.sync / links,
            h.back / links,
            h.polarity,
        );
        Ok(mode)
    }

    /// [`try_per_link`](Self::try_per_link) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn per_link(&self, mode: Mode) -> Mode {
        required(self.try_per_link(mode))
    }
}
