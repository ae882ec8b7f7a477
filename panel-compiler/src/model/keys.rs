//! The keys of `timing` and `interface`. Those of the tables of plain figures are in `panel-core`.

#[allow(clippy::wildcard_imports, reason = "the ranges below use the units")]
use panel_core::__internal::key::steps::*;
use panel_core::__internal::key::{Change, Duty, Facts};
use panel_core::__internal::words::{Block, InterfaceKind};
use panel_core::tables::SCHEMA;

/// A key of the language.
#[derive(Clone, Debug)]
pub struct KeyInfo {
    /// Its word in a spec.
    pub name: &'static str,
    /// What it means, in a sentence.
    pub doc: &'static str,
    /// For a key of `interface`, the kinds that have it.
    pub kinds: &'static [InterfaceKind],
    /// What the checks and the verdicts need to know.
    pub facts: Facts,
}

macro_rules! keys {
    ($(
        #[doc = $doc:literal]
        $name:ident $(in [$($kind:ident),*])?:
            $range:expr, format $format:literal, $duty:ident, $change:ident;
    )*) => {
        &[$(KeyInfo {
            name: stringify!($name),
            doc: $doc.trim_ascii_start(),
            kinds: &[$($(InterfaceKind::$kind),*)?],
            facts: Facts {
                range: $range,
                format: $format,
                duty: Duty::$duty,
                change: Change::$change,
            },
        }),*]
    };
}

/// The keys of `timing`. The periods of a clock and a line are counted in picoseconds.
pub const TIMING_KEYS: &[KeyInfo] = keys! {
    /// Frames per second.
    refresh: HZ..=KHZ, format 1, Gives, Limit;
    /// The pixel clock.
    clock: 100 * KHZ..=10_000 * MHZ, format 1, Gives, Limit;
    /// Lines per second.
    line_rate: 100 * HZ..=10 * MHZ, format 3, Gives, Limit;
    /// The time of one pixel clock, which limits `clock`.
    clock_period: 100..=10_000_000, format 3, Gives, Limit;
    /// The time of one line, which limits `line_rate`.
    line_period: 100_000..=10_000_000_000, format 3, Gives, Limit;
    /// The time of one frame, which limits `refresh`.
    frame_period: S / 1_000..=S, format 3, Gives, Limit;
    /// The visible part, of a line.
    h_active: ANY, format 1, Gives, Exact;
    /// The whole period, of a line.
    h_period: ANY, format 1, Gives, Limit;
    /// Front porch, sync and back porch together, of a line.
    h_blanking: ANY, format 1, Gives, Limit;
    /// The front porch, of a line.
    h_front: ANY, format 1, Gives, Limit;
    /// The sync pulse, of a line.
    h_sync: ANY, format 1, Gives, Limit;
    /// The back porch, of a line.
    h_back: ANY, format 1, Gives, Limit;
    /// Sync and back porch together, of a line.
    h_start: ANY, format 2, Gives, Limit;
    /// The visible part, of a frame.
    v_active: ANY, format 1, Gives, Exact;
    /// The whole period, of a frame.
    v_period: ANY, format 1, Gives, Limit;
    /// Front porch, sync and back porch together, of a frame.
    v_blanking: ANY, format 1, Gives, Limit;
    /// The front porch, of a frame.
    v_front: ANY, format 1, Gives, Limit;
    /// The sync pulse, of a frame.
    v_sync: ANY, format 1, Gives, Limit;
    /// The back porch, of a frame.
    v_back: ANY, format 1, Gives, Limit;
    /// Sync and back porch together, of a frame.
    v_start: ANY, format 2, Gives, Limit;
    /// The level of the sync pulse, of a line.
    h_polarity: ANY, format 1, Gives, Exact;
    /// The level of the sync pulse, of a frame.
    v_polarity: ANY, format 1, Gives, Exact;
    /// The clock and the horizontal rows are one link's. With `clock` after it, only the clock is.
    per_link: ANY, format 1, Nothing, Ignored;
    /// Limits both periods times a refresh rate.
    total_rate: ANY, format 2, Gives, Limit;
    /// The back porch rows count the sync pulse too.
    sync_in_back_porch: ANY, format 1, Nothing, Ignored;
};

/// The keys of `interface`. `other` came to `dsi` and `dbi` with their keys, so those count as format 1.
pub const INTERFACE_KEYS: &[KeyInfo] = keys! {
    /// The LVDS links or DSI ports that share each line.
    links in [Lvds, Dsi]: ANY, format 1, Gives, Exact;
    /// The order of the colour bits on LVDS.
    mapping in [Lvds]: ANY, format 1, Gives, Exact;
    /// The data lanes of each link.
    lanes in [Lvds, Edp, Dsi]: ANY, format 1, Gives, Exact;
    /// The rate of one eDP lane.
    link_rate in [Edp]: ANY, format 1, Gives, Exact;
    /// The data lines of the parallel bus.
    bits in [Rgb]: ANY, format 1, Gives, Exact;
    /// How the panel finds the picture: by data enable, by the sync pulses, or by both.
    sync in [Lvds, Rgb]: ANY, format 1, Gives, Exact;
    /// The edge on which the panel samples data.
    clock_edge in [Lvds, Rgb]: ANY, format 1, Gives, Exact;
    /// The level of data enable during visible pixels.
    de in [Lvds, Rgb]: ANY, format 1, Gives, Exact;
    /// The bus for commands, beside the video.
    control in [Rgb]: ANY, format 2, Gives, Exact;
    /// The bus that carries commands and pixels.
    bus in [Dbi]: ANY, format 1, Gives, Exact;
    /// The clock of the bus for commands.
    clock in [Rgb, Dbi]: ANY, format 2, Gives, Limit;
    /// How one pixel is sent.
    pixels in [Dsi, Dbi]: ANY, format 1, Gives, Exact;
    /// How a DSI host sends the picture.
    traffic in [Dsi]: ANY, format 1, Gives, Exact;
    /// The rate of one DSI lane.
    lane_rate in [Dsi]: ANY, format 1, Gives, Limit;
    /// The column and the row of the controller's memory at which the picture starts.
    offset in [Dsi, Dbi]: ANY, format 1, Gives, Exact;
    /// The columns and rows of the controller's memory, before any rotation.
    memory in [Dbi]: ANY, format 3, Nothing, Exact;
    /// The controller's own wait after `sleep_out`.
    sleep_out_wait in [Rgb, Dsi, Dbi]: ANY, format 2, Gives, Taken;
    /// The controller's own wait after `sleep_in`.
    sleep_in_wait in [Rgb, Dsi, Dbi]: ANY, format 2, Gives, Taken;
    /// The controller's own wait after `soft_reset`.
    soft_reset_wait in [Rgb, Dsi, Dbi]: ANY, format 2, Gives, Taken;
    /// The controller's own least time between `sleep_in` and `sleep_out`.
    sleep_gap in [Rgb, Dsi, Dbi]: ANY, format 2, Gives, Taken;
    /// The bits of the `brightness` command's value.
    brightness_bits in [Rgb, Dsi, Dbi]: ANY, format 2, Gives, Exact;
    /// Whether the glass needs the controller to invert its colours: `on` or `off`.
    invert in [Rgb, Dsi, Dbi]: ANY, format 3, Gives, Exact;
    /// The order in which the controller must drive the subpixels: `rgb` or `bgr`.
    color_order in [Rgb, Dsi, Dbi]: ANY, format 3, Gives, Exact;
};

impl KeyInfo {
    /// The key `name` of `block`, if a table defines it.
    pub fn find(block: Block, name: &str) -> Option<Self> {
        let listed = match block {
            Block::Timing => TIMING_KEYS,
            Block::Interface => INTERFACE_KEYS,
            _ => {
                let schema = SCHEMA.iter().find(|schema| schema.block == block)?;
                let key = schema.keys.iter().find(|key| key.name == name)?;
                return Some(Self {
                    name: key.name,
                    doc: key.doc,
                    kinds: &[],
                    facts: key.facts.clone(),
                });
            }
        };
        listed.iter().find(|key| key.name == name).cloned()
    }
}
