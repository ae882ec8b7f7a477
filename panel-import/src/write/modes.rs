//! Collects the timings of an EDID as `mode` blocks.

use panel_compiler::__internal::edid::names;
use panel_compiler::__internal::text::{decimal, put};
use panel_core::edid::{Detailed, DetailedAxis, SyncType};
use panel_core::{Hertz, Mode};

use super::words::{flags, word};

/// A clock in millihertz, exactly, in MHz.
pub fn megahertz(clock: i64) -> String {
    format!(
        "{} MHz",
        decimal(clock.into(), 1_000_000_000, 9).trim_end_matches('0').trim_end_matches('.')
    )
}

/// The values of a `horizontal` or `vertical` row.
pub fn axis_row(axis: &DetailedAxis, has_polarity: bool) -> String {
    let DetailedAxis { active, blanking, front, sync, positive } = *axis;
    let last = match axis.back() {
        ..0 => format!("blanking {blanking}"),
        back => format!("back {back}"),
    };
    let polarity = match (has_polarity, positive) {
        (false, _) => "",
        (true, false) => " negative",
        (true, true) => " positive",
    };
    format!("{active} front {front} sync {sync} {last}{polarity}")
}

/// The rows of a `mode` block, each after `indent`.
pub fn rows(mode: &Mode, indent: &str) -> String {
    let [h, v] = [mode.horizontal, mode.vertical].map(|axis| axis_row(&axis.into(), true));
    format!(
        "{indent}clock      {}\n{indent}horizontal {h}\n{indent}vertical   {v}\n",
        megahertz(mode.clock.raw())
    )
}

struct Entry {
    name: String,
    clock: i64,
    shape: Detailed,
    has_assumed_clock: bool,
    has_polarity: [bool; 2],
}

/// The modes of the spec being written.
#[derive(Default)]
pub struct Modes(Vec<Entry>);

fn refresh(clock: i64, shape: &Detailed, places: u32) -> String {
    let [across, down] =
        [shape.horizontal, shape.vertical].map(|axis| i128::from(axis.active + axis.blanking));
    decimal(
        2 * i128::from(clock),
        (1000 * across * (2 * down + i128::from(shape.interlaced))).max(1),
        places,
    )
}

impl Modes {
    /// The name of the mode with this clock, in millihertz, and shape. A new one is added.
    pub(super) fn name(&mut self, clock: i64, shape: &Detailed) -> String {
        let mut shape = *shape;
        shape.clock_khz = 0;
        if let Some(known) =
            self.0.iter().find(|known| known.clock == clock && known.shape == shape)
        {
            return known.name.clone();
        }
        let width = shape.horizontal.active;
        let height = shape.vertical.active << u8::from(shape.interlaced);
        let plain = format!(
            "m{width}x{height}{}_{}",
            if shape.interlaced { "i" } else { "" },
            refresh(clock, &shape, 0)
        );
        let is_taken = self.0.iter().any(|known| known.name == plain);
        let name = match self.0.len() {
            0 => "native".into(),
            count if is_taken => format!("{plain}_{}", count + 1),
            _ => plain,
        };
        let is_analog = matches!(shape.sync, SyncType::Analog { .. });
        let has_polarity = [!is_analog, shape.sync == SyncType::Separate];
        self.0.push(Entry {
            name: name.clone(),
            clock,
            shape,
            has_assumed_clock: false,
            has_polarity,
        });
        name
    }

    /// Adds a mode of a board. Without a `clock`, it gets the one for 60 Hz. A polarity that the
    /// source does not state stays out, since a spec holds a board to each that it has.
    pub(super) fn add(&mut self, clock: Hertz, shape: &Detailed, has_polarity: [bool; 2]) {
        let [across, down] =
            [shape.horizontal, shape.vertical].map(|axis| i64::from(axis.active + axis.blanking));
        let is_assumed = clock.raw() == 0;
        let clock = if is_assumed { Hertz::hz(60).raw() * across * down } else { clock.raw() };
        let name = self.name(clock, shape);
        for entry in self.0.iter_mut().filter(|entry| entry.name == name) {
            entry.has_assumed_clock = is_assumed;
            entry.has_polarity = has_polarity;
        }
    }

    /// Whether another extension's worth of modes would pass what a spec may have.
    pub(super) fn is_full(&self) -> bool {
        self.0.len() > 500
    }

    /// Each mode's clock and shape.
    pub(super) fn all(&self) -> impl Iterator<Item = (Hertz, &Detailed)> {
        self.0.iter().map(|entry| (Hertz::from_raw(entry.clock), &entry.shape))
    }

    /// The `general` block with the modes' resolution and `rows`, if there is anything to say in
    /// it.
    pub(super) fn general(&self, rows: &[String]) -> String {
        let size = |entry: &Entry| [entry.shape.horizontal.active, entry.shape.vertical.active];
        let shared = self.0.first().map(size).filter(|first| {
            !first.contains(&0) && self.0.iter().all(|e| size(e) == *first && !e.shape.interlaced)
        });
        let resolution = shared.map(|[width, height]| format!("resolution {width} x {height}"));
        let rows: Vec<String> = resolution.into_iter().chain(rows.iter().cloned()).collect();
        if rows.is_empty() {
            String::new()
        } else {
            format!("general {{\n{}\n}}\n\n", rows.join("\n"))
        }
    }

    /// Each mode's block.
    pub(super) fn mode_blocks(&self) -> String {
        let mut out = String::new();
        for Entry { name, clock, shape, has_assumed_clock, has_polarity } in &self.0 {
            put!(
                out,
                "mode {name} {{ # {} Hz\nclock {}{}",
                refresh(*clock, shape, 2),
                megahertz(*clock),
                if *has_assumed_clock { " assumed" } else { "" }
            );
            put!(out, "horizontal {}", axis_row(&shape.horizontal, has_polarity[0]));
            put!(out, "vertical {}", axis_row(&shape.vertical, has_polarity[1]));
            let options = |set: [bool; 3]| {
                let bits = set
                    .into_iter()
                    .zip(names::SYNC_OPTIONS)
                    .filter(|(set, _)| *set)
                    .map(|(_, (_, bit))| bit)
                    .sum();
                flags(names::SYNC_OPTIONS, bits).replace("none", "")
            };
            if shape.size_mm != [0, 0] {
                put!(out, "size {} x {} mm", shape.size_mm[0], shape.size_mm[1]);
            }
            if shape.border != [0, 0] {
                put!(out, "border {} x {}", shape.border[0], shape.border[1]);
            }
            if shape.interlaced {
                put!(out, "interlaced");
            }
            if shape.stereo != 0 {
                put!(out, "stereo {}", word(names::STEREO, shape.stereo));
            }
            match shape.sync {
                SyncType::Separate => {}
                SyncType::Composite { serrated } => {
                    put!(out, "sync composite {}", options([serrated, false, false]));
                }
                SyncType::Analog { bipolar, serrated, on_rgb } => {
                    put!(out, "sync analog {}", options([serrated, bipolar, on_rgb]));
                }
            }
            put!(out, "}}\n");
        }
        out
    }
}
