//! Modes and the timing table.

use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Basis;
use panel_core::edid::{Detailed, DisplayIdTiming};
use panel_core::timing::AxisLimits;
use panel_core::{Dimension, Hertz, Limits, Mode, Quantity, Timing};

use super::{Figure, InterfaceKind, Model};
use crate::source::Span;

/// A `mode` block.
#[derive(Clone, Debug, Default)]
pub struct ModeSpec {
    /// Its name.
    pub name: String,
    /// The pixel clock in millihertz.
    pub clock: i64,
    /// Everything else that a detailed timing descriptor holds, but for the size.
    pub shape: Detailed,
    /// For a line and a frame, whether its row names the polarity.
    pub states_polarity: [bool; 2],
    /// The `size` row.
    pub size_mm: Option<[u32; 2]>,
    /// The block's first line.
    pub span: Span,
    /// The place of each row.
    pub rows: Vec<(&'static str, Span)>,
}

impl ModeSpec {
    pub(crate) fn from_mode(name: &str, mode: &Mode, span: Span) -> Self {
        let mut shape = Detailed::default();
        shape.horizontal = mode.horizontal.into();
        shape.vertical = mode.vertical.into();
        Self { name: name.into(), clock: mode.clock.raw(), shape, span, ..Self::default() }
    }

    /// The typed mode, or `None` if a porch and a sync pulse outlast their blanking.
    pub fn mode(&self) -> Option<Mode> {
        let mut mode = self.shape.mode()?;
        mode.clock = Hertz::from_raw(self.clock);
        Some(mode)
    }

    /// The place of the row whose key `text` starts with, or else of the block.
    pub fn span_of(&self, text: &str) -> Span {
        self.rows.iter().find(|(key, _)| text.starts_with(key)).map_or(self.span, |(_, span)| *span)
    }

    fn clock_steps(&self, step_khz: u32) -> u32 {
        let step = Hertz::khz(step_khz).raw();
        u32::try_from((self.clock + step / 2) / step).unwrap_or(u32::MAX)
    }

    /// The descriptor, with the clock at its nearest 10 kHz. Without a `size` row it has `image_mm`.
    pub(crate) fn detailed(&self, image_mm: [u32; 2]) -> Detailed {
        let mut timing = self.shape;
        timing.clock_khz = self.clock_steps(10).saturating_mul(10);
        timing.size_mm = self.size_mm.unwrap_or(image_mm);
        timing
    }

    /// The DisplayID timing, with the clock at its nearest step. With `is_frame` it counts both fields' lines.
    pub(crate) fn displayid(&self, step_khz: u32, is_frame: bool) -> DisplayIdTiming {
        let mut timing = DisplayIdTiming::default();
        timing.horizontal = self.shape.horizontal;
        timing.vertical = if is_frame { self.shape.vertical.frame() } else { self.shape.vertical };
        timing.clock_steps = self.clock_steps(step_khz);
        timing.interlaced = self.shape.interlaced;
        timing.aspect =
            crate::edid::names::displayid_aspect(timing.horizontal.active, timing.vertical.active);
        timing
    }
}

/// The key of each rate, and that of its period.
pub const PERIODS: [(&str, &str); 3] =
    [("clock", "clock_period"), ("refresh", "frame_period"), ("line_rate", "line_period")];

/// The `timing` block, with figures for the whole panel.
#[derive(Clone, Debug, Default)]
pub struct TimingTable {
    /// The rows of limits, by key. `clock` and `refresh` are here even if only a period gives them.
    pub rows: Vec<(&'static str, Figure)>,
    /// The line rate, from its row or else from `line_period`.
    pub line_rate: Option<Figure>,
    /// The ends that the row of a period sets to the row of its rate, by the rate's key.
    pub period_bounds: Vec<(&'static str, [Option<i64>; 2])>,
    /// Whether the spec gives the clock and the horizontal rows for one link.
    pub per_link: bool,
    /// Whether it gives only the clock for one link.
    pub per_link_clock: bool,
    /// The limits of both periods times a refresh rate, and that rate in millihertz.
    pub total_rate: Option<(Figure, i64)>,
    /// Whether the back porch rows count the sync pulse too.
    pub sync_in_back_porch: bool,
    /// Whether the horizontal and the vertical sync pulse are high.
    pub positive: [bool; 2],
    /// The rows `h_polarity` and `v_polarity`.
    pub polarity_rows: [Option<Span>; 2],
    /// The block's first line.
    pub span: Span,
}

fn fill<D: Dimension>(limits: &mut Limits<Quantity<D>>, figure: Option<&Figure>) {
    if let Some(figure) = figure {
        limits.set(figure.min, figure.typ, figure.max, figure.assumed);
    }
}

impl TimingTable {
    /// The row with this key.
    pub fn get(&self, key: &str) -> Option<&Figure> {
        self.rows.iter().find(|(known, _)| *known == key).map(|(_, figure)| figure)
    }

    /// The row of a rate in [`PERIODS`].
    pub fn rate(&self, key: &str) -> Option<&Figure> {
        if key == "line_rate" { self.line_rate.as_ref() } else { self.get(key) }
    }

    /// Of a panel with `links` links, how many the row of this rate is multiplied by.
    pub(crate) fn links_of(&self, key: &str, links: u8) -> u8 {
        if key == "clock" && (self.per_link || self.per_link_clock) { links } else { 1 }
    }

    /// The ends that the row of its period sets to a rate.
    pub fn bounds(&self, key: &str) -> [Option<i64>; 2] {
        let found = self.period_bounds.iter().find(|(known, _)| *known == key);
        found.map(|(_, ends)| *ends).unwrap_or_default()
    }

    /// The row `part` of the axis `h` or `v`.
    pub fn part(&self, axis: &str, part: &str) -> Option<&Figure> {
        self.rows
            .iter()
            .find(|(key, _)| key.split_once('_') == Some((axis, part)))
            .map(|(_, figure)| figure)
    }

    /// The limits that `total_rate` sets to the product of both periods.
    pub fn frame_pixels(&self) -> Option<Figure> {
        let (rate, refresh) = self.total_rate?;
        let fewest = rate.min.map(|min| (min + refresh - 1) / refresh);
        Some(Figure {
            typ: None,
            kind: Kind::Integer,
            ..rate.between([fewest, rate.max.map(|max| max / refresh)])
        })
    }

    fn fill_axis(&self, limits: &mut AxisLimits, axis: &str) {
        let AxisLimits { active, period, blanking, front, sync, back, start, .. } = limits;
        for (limits, part) in [
            (&mut *period, "period"),
            (blanking, "blanking"),
            (front, "front"),
            (sync, "sync"),
            (back, "back"),
            (start, "start"),
        ] {
            fill(limits, self.part(axis, part));
        }
        // Where the period and the blanking disagree, each takes the stricter bound.
        if let (Some(total), Some(blank)) = (self.part(axis, "period"), self.part(axis, "blanking"))
        {
            let active = i64::from(*active);
            period.tighten(blank.min.map(|min| min + active), blank.max.map(|max| max + active));
            limits
                .blanking
                .tighten(total.min.map(|min| min - active), total.max.map(|max| max - active));
        }
    }

    /// The table as `panel-core` enforces it.
    pub(crate) fn enforced(&self, [width, height]: [u16; 2], links: u8) -> Timing {
        let mut timing = Timing::unknown("", width, height, links);
        timing.sync_in_back_porch = self.sync_in_back_porch;
        for (limits, key) in [
            (&mut timing.refresh, "refresh"),
            (&mut timing.clock, "clock"),
            (&mut timing.line_rate, "line_rate"),
        ] {
            fill(limits, self.rate(key));
            let [lowest, highest] = self.bounds(key);
            limits.tighten(lowest, highest);
        }
        fill(&mut timing.frame_pixels, self.frame_pixels().as_ref());
        self.fill_axis(&mut timing.horizontal, "h");
        self.fill_axis(&mut timing.vertical, "v");
        timing
    }
}

/// The fastest clock of the usual LVDS serialisers, such as those for 1920 x 1200 on one link.
const FASTEST_LVDS_LINK: Hertz = Hertz::mhz(170);

impl Model {
    /// The fastest pixel clock that the interface carries, and the key of the row that sets it.
    pub fn capacity(&self) -> Option<(i64, &'static str)> {
        let interface = &self.interface;
        let links = i64::from(interface.links);
        if self.kind == Some(InterfaceKind::Lvds) {
            return Some((FASTEST_LVDS_LINK.raw() * links, "kind"));
        }
        if self.kind == Some(InterfaceKind::Dsi) {
            let rate = interface.lane_rate.max.or(interface.lane_rate.typ)?.raw();
            let bits = rate.saturating_mul(i64::from(interface.lanes?) * links * 1000);
            return Some((bits / i64::from(interface.pixels?.bits()), "lane_rate"))
                .filter(|_| !self.has_memory());
        }
        // DisplayPort's 8b/10b code leaves eight bits in ten for pixels.
        let payload = i128::from(interface.link_rate?.raw()) * i128::from(interface.lanes?) * 800;
        let clock = payload / i128::from(3 * self.depth().unwrap_or(6).max(1));
        Some((clock.try_into().unwrap_or(i64::MAX), "link_rate"))
    }

    /// Whether the spec has a resolution and no timing, though the panel needs one.
    pub fn lacks_timing(&self) -> bool {
        self.timing.context.is_missing
    }

    /// The first of the modes that have the panel's resolution.
    pub(crate) fn preferred_mode(&self) -> Option<&ModeSpec> {
        let native = [self.timing.horizontal.active, self.timing.vertical.active];
        let mut modes = self.usable_modes();
        let found =
            modes.find(|(_, mode)| [mode.horizontal.active, mode.vertical.active] == native);
        found.map(|(spec, _)| spec)
    }

    /// What the lowest and the highest value that a mode may have for `key` rest on.
    ///
    /// `key` is a rate, or a row of an axis such as `h_blanking`. The spec need not have that row.
    pub fn timing_basis(&self, key: &str) -> [Basis; 2] {
        fn ends<D: Dimension>(
            allowed: &Limits<Quantity<D>>,
            row: &Limits<Quantity<D>>,
        ) -> [Basis; 2] {
            let (low, high) = row.stated();
            [(allowed.lowest(), low), (allowed.highest(), high)]
                .map(|(end, stated)| Basis::of(end.map(|end| end.raw()), stated))
        }
        let timing = &self.timing;
        let is_across = key.starts_with("h_");
        let axis = if is_across { &timing.horizontal } else { &timing.vertical };
        let of_modes = timing.enforced()[usize::from(!is_across)];
        let printed = |row| ends(&row, &row);
        let or_inferred = |basis, is_enforced: bool| match basis {
            Basis::Open if is_enforced => Basis::Inferred,
            _ => basis,
        };
        match key.strip_prefix(if is_across { "h_" } else { "v_" }).unwrap_or(key) {
            "clock" => {
                let mut row = timing.clock;
                // The lanes' rate is a row of the spec, and what an LVDS link carries is not.
                if self.kind != Some(InterfaceKind::Lvds) {
                    row.tighten(None, timing.context.capacity);
                }
                ends(&timing.allowed_clock(), &row)
            }
            "refresh" => ends(&timing.allowed_refresh(), &timing.refresh),
            "line_rate" => ends(&timing.allowed_line_rate(), &timing.line_rate),
            "frame_pixels" | "total_rate" => printed(timing.frame_pixels),
            "active" => [Basis::Stated; 2],
            part @ ("period" | "blanking") => {
                let [low, high] =
                    printed(if part == "period" { axis.period } else { axis.blanking });
                [or_inferred(low, of_modes.shortest_blanking > 0), high]
            }
            "front" => printed(axis.front),
            "sync" => printed(axis.sync),
            "back" => printed(axis.back),
            "start" if of_modes.start.is_some() => [Basis::Inferred; 2],
            "start" => printed(axis.start),
            "polarity" if of_modes.polarity.is_some() => [Basis::Stated; 2],
            _ => [Basis::Open; 2],
        }
    }
}

#[cfg(test)]
mod tests {
    use panel_core::__internal::window::Basis::{Inferred, Open, Stated};
    use panel_core::{Controller, Hertz, Percent, Polarity};

    use crate::testing::{MODE, model};

    const PORCHES: &str = "h_active 800; h_period 1000; v_active 480; v_period 500";

    #[test]
    fn only_a_stated_polarity_is_checked() {
        let refused = |rows: &str| {
            let model = model(&format!("interface rgb {{ sync both }}; {rows}"));
            let mut mode = model.modes[0].mode().unwrap();
            mode.horizontal.polarity = Polarity::Positive;
            mode.vertical.polarity = Polarity::Positive;
            model.timing.check(mode).err().map(|violation| violation.limit())
        };
        assert_eq!(refused(MODE), None);
        assert_eq!(refused(&MODE.replace("back 13", "back 13 negative")), Some("v_polarity"));
        assert_eq!(refused(&format!("{MODE}timing {{ h_polarity negative }}")), Some("h_polarity"));
    }

    #[test]
    fn a_clock_that_follows_from_the_refresh_rate_is_no_limit() {
        let derived = model(&format!("timing {{ refresh 60 Hz; {PORCHES} }}"));
        assert_eq!(derived.timing_basis("clock"), [Open; 2]);
        assert_eq!(derived.timing_basis("refresh"), [Inferred; 2]);
        assert_eq!(derived.timing_basis("h_blanking"), [Inferred, Open]);
        assert_eq!(derived.timing.fit(Hertz::mhz(36)).refresh(), Hertz::hz(60));
        let printed = model(&format!("timing {{ clock -/30/33 MHz; {PORCHES} }}"));
        assert_eq!(printed.timing_basis("clock"), [Inferred, Stated]);
    }

    #[test]
    fn no_mode_is_faster_than_the_lanes() {
        // 420 Mbps x 2 lanes / 24 bits is 35 MHz.
        let model = model(&format!(
            "{MODE}interface dsi {{ lanes 2; pixels rgb888; lane_rate -/-/420 Mbps }}"
        ));
        let timing = model.timing.widen(Percent::new(50));
        assert!(timing.try_fit(Hertz::mhz(35)).is_ok());
        let refusal = timing.try_fit(Hertz::khz(35_001)).unwrap_err().to_string();
        assert!(refusal.contains("at most 35 MHz (the interface carries"), "{refusal}");
        assert_eq!(timing.fit_to(&Controller::ANY.refresh(Hertz::hz(80))).clock, Hertz::mhz(35));
        assert!(timing.accept_clock(Hertz::mhz(36), "tried").try_fit(Hertz::mhz(36)).is_ok());
    }
}
