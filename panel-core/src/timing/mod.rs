//! The timing table: checking a mode against it, and finding a mode that fits.

mod axis;
mod context;
mod controller;
mod fit;
mod hosts;
mod registers;
mod room;

pub use axis::AxisLimits;
#[doc(hidden)]
pub use axis::Enforced;
pub use controller::Controller;
pub use registers::{EspDpi, Ltdc};

use crate::interface::SyncMode;
use crate::limits::{Limits, OPEN_END};
use crate::mode::{Axis, Mode};
use crate::number::{attempt, cover, each, max, or, scale};
use crate::power::Tuning;
use crate::quantity::raw;
use crate::units::{Count, Hertz, Percent};
use crate::violation::{Problem, Violation, required};
use crate::window::{Level, MILLION};
use axis::Rules;
use context::Context;

/// The margin around the datasheet's clocks and refresh rates, in parts per million.
const RATE_MARGIN: i64 = 50_000;

/// A panel's timing table, in figures for the whole panel.
///
/// Where the table gives no minimum or maximum for the clock or the refresh rate, a mode must stay
/// within 5 % of the values the datasheet uses: its typical one and those of its modes. Where it gives
/// no minimum for the blanking, a mode must have as much as the datasheet uses. A polarity that the
/// spec does not state, and a clock that only follows from the refresh rate, are not checked. No
/// mode may be faster than the interface's links or lanes carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// Frames per second.
    pub refresh: Limits<Hertz>,
    /// Pixels per second, over all links.
    pub clock: Limits<Hertz>,
    /// Lines per second, from the row `line_rate` or `line_period`.
    pub line_rate: Limits<Hertz>,
    /// The limits of a line.
    pub horizontal: AxisLimits,
    /// The limits of a frame.
    pub vertical: AxisLimits,
    /// The pixels in a frame with its blanking, where the datasheet bounds the product of the periods.
    pub frame_pixels: Limits<Count>,
    /// The LVDS links or DSI ports that share each line.
    pub links: u8,
    /// Whether the back porch limits count the sync pulse too.
    pub sync_in_back_porch: bool,
    #[doc(hidden)]
    pub context: Context,
    /// The board's own margin where the table has no limit.
    tolerance: Option<i64>,
    counts_from_sync: bool,
    /// The slowest and fastest refresh rate at which the power table's frames were counted.
    paced: Option<(i64, i64)>,
    preferred: Option<Mode>,
    clocks_used: Option<(i64, i64)>,
    rates_used: Option<(i64, i64)>,
}

/// `limits` with the end moved that keeps `value` out of `allowed`.
const fn accepting(
    mut limits: Limits<Hertz>,
    allowed: &Limits<Hertz>,
    value: i64,
) -> Limits<Hertz> {
    let (low, high) = allowed.bounds();
    if value < or(low, value) {
        limits.window.low.printed = Some(Level::fixed(value));
        limits.window.low.bound = None;
    } else if value > or(high, value) {
        limits.window.high.printed = Some(Level::fixed(value));
        limits.window.high.bound = None;
    }
    limits
}

impl Timing {
    #[doc(hidden)]
    pub const fn unknown(panel: &'static str, width: u16, height: u16, links: u8) -> Self {
        let across = [
            "h_active",
            "h_period",
            "h_blanking",
            "h_front",
            "h_sync",
            "h_back",
            "h_polarity",
            "h_start",
        ];
        let down = [
            "v_active",
            "v_period",
            "v_blanking",
            "v_front",
            "v_sync",
            "v_back",
            "v_polarity",
            "v_start",
        ];
        Self {
            refresh: Limits::unknown(panel, "refresh"),
            clock: Limits::unknown(panel, "clock"),
            line_rate: Limits::unknown(panel, "line_rate"),
            horizontal: AxisLimits::unknown(panel, width, across),
            vertical: AxisLimits::unknown(panel, height, down),
            links,
            sync_in_back_porch: false,
            frame_pixels: Limits::unknown(panel, "h_period x v_period"),
            context: Context::NONE,
            tolerance: None,
            counts_from_sync: false,
            paced: None,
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
            if mode.horizontal.active == self.horizontal.active
                && mode.vertical.active == self.vertical.active
            {
                if self.preferred.is_none() {
                    self.preferred = Some(*mode);
                }
                self.horizontal.note(&mode.horizontal, self.sync_in_back_porch);
                self.vertical.note(&mode.vertical, self.sync_in_back_porch);
                self.clocks_used = cover(self.clocks_used, Some(mode.clock.0));
                self.rates_used = cover(self.rates_used, Some(mode.refresh().0));
            }
        });
    }

    /// Records how the panel finds the frame. Call it after [`note_modes`](Self::note_modes).
    #[doc(hidden)]
    pub const fn note_sync(&mut self, sync: SyncMode) {
        self.counts_from_sync = matches!(sync, SyncMode::Hv);
        if let (SyncMode::Hv | SyncMode::Both, Some(preferred)) = (sync, self.preferred) {
            self.horizontal.polarity = Some(preferred.horizontal.polarity);
            self.vertical.polarity = Some(preferred.vertical.polarity);
        }
    }

    /// Records that the power table has rows in frames, counted at the refresh rates now allowed.
    #[doc(hidden)]
    pub const fn note_frames(&mut self) {
        let (slowest, fastest) = self.allowed_refresh().bounds();
        self.paced = Some((or(slowest, 0), or(fastest, i64::MAX)));
    }

    /// Replaces the 5 % allowed where the table gives no clock or refresh limit, and allows that much less
    /// blanking where it gives no minimum. Printed limits stay.
    #[must_use]
    pub const fn widen(mut self, tolerance: Percent) -> Self {
        self.tolerance = Some(tolerance.0);
        self
    }

    /// Moves the nearer end of the clock's range out to `clock`, even if the datasheet prints that end.
    ///
    /// The board takes responsibility for it. `reason` is for whoever reads the code.
    #[must_use]
    pub const fn accept_clock(mut self, clock: Hertz, reason: &'static str) -> Self {
        let _ = reason;
        self.clock = accepting(self.clock, &self.table_clock(), clock.0);
        if let Some(capacity) = self.context.capacity {
            self.context.capacity = Some(max(capacity, clock.0));
        }
        self
    }

    /// As [`accept_clock`](Self::accept_clock), for the refresh rate.
    #[must_use]
    pub const fn accept_refresh(mut self, refresh: Hertz, reason: &'static str) -> Self {
        let _ = reason;
        self.refresh = accepting(self.refresh, &self.allowed_refresh(), refresh.0);
        self
    }

    /// As [`accept_clock`](Self::accept_clock), for the line rate.
    #[must_use]
    pub const fn accept_line_rate(mut self, rate: Hertz, reason: &'static str) -> Self {
        let _ = reason;
        self.line_rate = accepting(self.line_rate, &self.allowed_line_rate(), rate.0);
        self
    }

    /// For a power table with rows in frames: allows the refresh rates at which `tuning` counts them.
    ///
    /// Without it, a mode outside the datasheet's rates is refused even after [`widen`](Self::widen),
    /// because the sequencer would wait too few of its frames.
    #[must_use]
    pub const fn paced_by(mut self, tuning: &Tuning<'_>) -> Self {
        if self.paced.is_some() && tuning.rates.is_some() {
            self.paced = tuning.rates;
        }
        self
    }

    /// The rules of a line and of a frame.
    const fn rules(&self) -> [Rules; 2] {
        let across = Rules {
            states_polarity: !self.context.is_polarity_unstated[0],
            sync_in_back: self.sync_in_back_porch,
            counts_from_sync: self.counts_from_sync,
            margin: or(self.tolerance, 0),
        };
        [across, Rules { states_polarity: !self.context.is_polarity_unstated[1], ..across }]
    }

    /// `limits` with each missing side filled in from the values the datasheet uses.
    const fn filled(&self, mut limits: Limits<Hertz>, used: Option<(i64, i64)>) -> Limits<Hertz> {
        if let Some((low, high)) = cover(used, raw(limits.typ)) {
            let (has_min, has_max) = limits.stated();
            let tolerance = or(self.tolerance, RATE_MARGIN);
            let low = max(1, -scale(low, tolerance.saturating_sub(MILLION), MILLION));
            let high = scale(high, MILLION.saturating_add(tolerance), MILLION);
            limits.tighten(
                if has_min.is_none() { Some(low) } else { None },
                if has_max.is_none() { Some(high) } else { None },
            );
        }
        limits
    }

    /// The clocks that the table allows, whatever the interface carries.
    const fn table_clock(&self) -> Limits<Hertz> {
        self.filled(self.clock, if self.context.is_clock_derived { None } else { self.clocks_used })
    }

    /// The clocks a mode may have. [`Limits::lowest`] and [`Limits::highest`] give the ends.
    pub const fn allowed_clock(&self) -> Limits<Hertz> {
        let mut clocks = self.table_clock();
        clocks.tighten(None, self.context.capacity);
        clocks
    }

    /// The refresh rates a mode may have. [`Limits::lowest`] and [`Limits::highest`] give the ends.
    pub const fn allowed_refresh(&self) -> Limits<Hertz> {
        self.filled(self.refresh, self.rates_used)
    }

    /// The line rates a mode may have. An open end lies 5 % from the typical value, unless the table
    /// prints that end of the clock, which the line rate follows.
    pub const fn allowed_line_rate(&self) -> Limits<Hertz> {
        let used = match (self.line_rate.typ, self.preferred) {
            (Some(_), Some(mode)) => cover(None, Some(mode.line_rate().0)),
            _ => None,
        };
        let (low, high) = self.filled(self.line_rate, used).bounds();
        let (slowest_clock, fastest_clock) = self.clock.stated();
        let mut rates = self.line_rate;
        rates.tighten(
            if slowest_clock.is_none() { low } else { None },
            if fastest_clock.is_none() { high } else { None },
        );
        rates
    }

    const fn check_clock(&self, clock: i64) -> Result<(), Violation> {
        attempt!(Self::check_rate(&self.clock, &self.table_clock(), clock));
        match self.context.capacity {
            Some(most) if clock > most => {
                let problem = Problem::Outside { value: clock, min: None, max: Some(most) };
                Err(self.clock.refuse(problem).hint("the interface carries no more"))
            }
            _ => Ok(()),
        }
    }

    const fn check_rate(
        printed: &Limits<Hertz>,
        allowed: &Limits<Hertz>,
        value: i64,
    ) -> Result<(), Violation> {
        match allowed.admits(value) {
            Err(violation) if printed.admits(value).is_ok() => Err(violation.hint(OPEN_END)),
            verdict => verdict,
        }
    }

    const fn check_refresh(&self, refresh: i64) -> Result<(), Violation> {
        attempt!(Self::check_rate(&self.refresh, &self.allowed_refresh(), refresh));
        match self.paced {
            Some((slowest, fastest)) if refresh < slowest || refresh > fastest => {
                let problem =
                    Problem::Outside { value: refresh, min: Some(slowest), max: Some(fastest) };
                Err(self.refresh.refuse(problem).hint(
                    "the power table counts its frames at these rates; state others with \
                     `Tuning::refresh` and `paced_by`",
                ))
            }
            _ => Ok(()),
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
                return Err(violation.hint("each link carries an equal share of a line"));
            }
        });
        Ok(())
    }

    /// What [`check`](Self::check) holds a line and a frame to, beyond their printed rows.
    #[doc(hidden)]
    pub const fn enforced(&self) -> [Enforced; 2] {
        let [across, down] = self.rules();
        [self.horizontal.enforced(across), self.vertical.enforced(down)]
    }

    /// Every verdict of [`check`](Self::check) but the one on links, for reporting them all.
    #[doc(hidden)]
    pub const fn verdicts(&self, mode: &Mode) -> [Result<(), Violation>; 6] {
        let mut across = self.horizontal.check(&mode.horizontal, self.rules()[0]);
        if let Err(violation) = across
            && self.links > 1
            && mode.horizontal.active as u32 * self.links as u32 == self.horizontal.active as u32
        {
            across = Err(violation.hint(
                "that is one link's share; a mode describes the whole panel, so multiply the \
                 clock and the horizontal figures by the number of links",
            ));
        }
        [
            across,
            self.vertical.check(&mode.vertical, self.rules()[1]),
            self.check_clock(mode.clock.0),
            self.check_refresh(mode.refresh().0),
            self.frame_pixels.admits(mode.horizontal.total() as i64 * mode.vertical.total() as i64),
            Self::check_rate(&self.line_rate, &self.allowed_line_rate(), mode.line_rate().0),
        ]
    }

    /// Returns `mode` if the table allows it.
    pub const fn check(&self, mode: Mode) -> Result<Mode, Violation> {
        let verdicts = self.verdicts(&mode);
        each!(i in 0, verdicts.len() => { attempt!(verdicts[i]); });
        attempt!(self.check_links(&mode.horizontal));
        if mode.interlaced && !matches!(self.preferred, Some(preferred) if preferred.interlaced) {
            let problem = Problem::Differs { found: "interlaced", wanted: "progressive" };
            return Err(self.vertical.refuse("scan", problem));
        }
        if self.context.is_missing {
            let problem = Problem::Stated("is not in the spec, so no mode is known to work");
            return Err(self.vertical.refuse("the timing", problem));
        }
        Ok(mode)
    }

    /// [`check`](Self::check) for a `const` item: a violation fails the build.
    #[track_caller]
    pub const fn require(&self, mode: Mode) -> Mode {
        required(self.check(mode))
    }

    /// What one link carries of `mode`. Fails if a horizontal figure does not divide evenly.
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
