//! The `chip` row, and what a spec asks of the commands that its chip is sent.

use std::path::PathBuf;
use std::sync::Arc;

use panel_core::commands::dcs;
use panel_core::{ClockEdge, SyncMode};

use super::{CommandList, InterfaceKind, Model};
use crate::chip::{Chip, Citation, Event, Explainer, Explanation, Meaning, Repeated, Setup, Wait};
use crate::source::Span;

/// A spec's `chip` row.
#[derive(Clone, Debug)]
pub struct NamedChip {
    /// The chip.
    pub chip: Arc<Chip>,
    /// Its file, unless it is built in.
    pub file: Option<PathBuf>,
    /// The row. All that the chip supplies has this place too.
    pub span: Span,
}

fn polarity(is_positive: bool) -> &'static str {
    if is_positive { "positive" } else { "negative" }
}

impl Model {
    /// Whether the row at `span` is one that the chip has supplied.
    pub fn is_from_chip(&self, span: Span) -> bool {
        self.chip.as_ref().is_some_and(|named| named.span == span)
    }

    /// What each write of `list` does, or nothing if the spec names no chip.
    pub fn explain(&self, list: &CommandList) -> Vec<Explanation<'_>> {
        let Some(named) = &self.chip else { return Vec::new() };
        let mut explainer = Explainer::new(&named.chip, self.chip_setup().interface);
        list.writes.iter().map(|write| explainer.explain(&write.payload())).collect()
    }

    /// The pixel format, which on a parallel video bus follows from its width.
    pub(crate) fn pixels_word(&self) -> Option<&'static str> {
        match (self.interface.pixels, self.interface.bits) {
            (Some(pixels), _) => Some(pixels.name()),
            (None, Some(16)) => Some("rgb565"),
            (None, Some(18)) => Some("rgb666"),
            (None, Some(24)) => Some("rgb888"),
            _ => None,
        }
    }

    fn repeated_rows(&self) -> Vec<(Repeated, Meaning)> {
        let interface = &self.interface;
        let is_stated = |key: &str| self.video_rows.iter().any(|row| row.id.key == key);
        let [h_positive, v_positive] = self.timing_table.positive;
        let sync = match interface.sync {
            Some(SyncMode::De) => Some("de"),
            Some(SyncMode::Hv) => Some("hv"),
            _ => None,
        };
        let edge = interface.clock_edge.map(|edge| match edge {
            ClockEdge::Rising => "rising",
            ClockEdge::Falling => "falling",
        });
        let words = [
            (Repeated::Pixels, self.pixels_word()),
            (Repeated::ColorOrder, interface.color_order.map(panel_core::ColorOrder::name)),
            (Repeated::Sync, sync),
            (Repeated::ClockEdge, edge),
            (Repeated::De, is_stated("de").then_some(polarity(!interface.de_active_low))),
            (Repeated::HPolarity, is_stated("h_polarity").then_some(polarity(h_positive))),
            (Repeated::VPolarity, is_stated("v_polarity").then_some(polarity(v_positive))),
        ];
        let mut rows: Vec<_> = words
            .into_iter()
            .filter_map(|(row, word)| Some((row, Meaning::Word(word?.into()))))
            .collect();
        let mut add = |row: Repeated, count: i64| {
            rows.push((row, Meaning::Number(count * Meaning::ONE, "")));
        };
        if self.timing.vertical.active > 0 {
            add(Repeated::VActive, self.timing.vertical.active.into());
        }
        if let Some((_, mode)) = self.usable_modes().next() {
            let (h, v) = (mode.horizontal, mode.vertical);
            add(Repeated::VFront, v.front.into());
            add(Repeated::VBack, v.back.into());
            add(Repeated::VStart, i64::from(v.sync) + i64::from(v.back));
            add(Repeated::HBack, h.back.into());
            add(Repeated::HStart, i64::from(h.sync) + i64::from(h.back));
        }
        rows
    }

    /// The interface's own waits, which take the place of the chip's.
    fn stated_waits(&self) -> Vec<Wait> {
        let [sleep_out, sleep_in, soft_reset] =
            [dcs::SLEEP_OUT, dcs::SLEEP_IN, dcs::SOFT_RESET].map(Event::Sent);
        let stated = self.own_waits;
        let gap = stated.sleep_gap.filter(|_| self.interface_span("sleep_gap") != Span::default());
        let rows = [
            (sleep_out, Event::AnyCommand, stated.sleep_out),
            (sleep_in, Event::AnyCommand, stated.sleep_in),
            (soft_reset, Event::AnyCommand, stated.soft_reset),
            (sleep_out, sleep_in, gap),
            (sleep_in, sleep_out, gap),
            (soft_reset, sleep_out, gap),
        ];
        let citation = Citation::default();
        let wait = |(from, to, least_us): (Event, Event, Option<u32>)| {
            Some(Wait { from, to, least_us: least_us?, if_awake: None, citation })
        };
        rows.into_iter().filter_map(wait).collect()
    }

    /// What a list of commands for this panel must agree with.
    pub fn chip_setup(&self) -> Setup {
        let size = [self.timing.horizontal.active, self.timing.vertical.active];
        let kinds = [InterfaceKind::Dbi, InterfaceKind::Rgb, InterfaceKind::Dsi];
        Setup {
            interface: self.kind.filter(|kind| kinds.contains(kind)),
            rows: self.repeated_rows(),
            invert: self.interface.invert,
            resolution: Some(size).filter(|size| !size.contains(&0)),
            offset: self.interface.offset.into(),
            waits: self.stated_waits(),
            is_for_any_state: false,
        }
    }
}
