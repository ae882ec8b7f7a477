//! Modes and the timing table.

use panel_core::__internal::quantity::Kind;
use panel_core::edid::{Detailed, DisplayIdTiming};
use panel_core::timing::AxisLimits;
use panel_core::{Dimension, Hertz, Limits, Mode, Quantity, Timing};

use super::Figure;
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

/// The `timing` block, with figures for the whole panel.
#[derive(Clone, Debug, Default)]
pub struct TimingTable {
    /// The rows of limits, by key.
    pub rows: Vec<(&'static str, Figure)>,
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
        fill(&mut timing.refresh, self.get("refresh"));
        fill(&mut timing.clock, self.get("clock"));
        fill(&mut timing.frame_pixels, self.frame_pixels().as_ref());
        self.fill_axis(&mut timing.horizontal, "h");
        self.fill_axis(&mut timing.vertical, "v");
        timing
    }
}
