//! What a spec says, in exact numbers, with the place of each row.

mod chip;
mod commands;
mod connector;
mod extra;
mod figure;
mod keys;
mod mode;
mod pages;
pub(crate) mod periods;
pub(crate) mod picture;
mod power;
mod relative;
mod rows;
mod rule;
pub(crate) mod sent;
mod summary;

pub use panel_core::__internal::words::{Block, InterfaceKind};
use panel_core::edid::Base;
use panel_core::tables::{Key, Schema};
use panel_core::{Interface, Mode, SyncMode, Timing};

use crate::diagnostic::Check;
use crate::source::Span;
pub use chip::NamedChip;
pub use commands::{CommandList, OwnWaits, WriteSpec};
pub use connector::{ConnectorSpec, PinSpec, Role};
pub use extra::{Extra, Meaning};
pub use figure::{COLUMNS, Figure, Size};
pub use keys::{INTERFACE_KEYS, KeyInfo, TIMING_KEYS};
pub use mode::{ModeSpec, PERIODS, TimingTable};
pub use pages::on_makers_page;
pub(crate) use power::LIGHT;
pub use power::{Moment, PowerRow, PowerTable, edge_name};
pub use relative::Relative;
pub use rows::{RowId, RowKind, SpecRow};
pub use rule::Rule;

/// The newest format of the language.
pub const NEWEST_FORMAT: u32 = 3;

/// The value of a row in a table of plain figures.
#[derive(Clone, Debug)]
pub enum Value {
    /// `min / typ / max unit`.
    Limits(Figure),
    /// `width x height unit`.
    Size(Size),
    /// A word or a string.
    Text(String),
}

/// A table of plain figures.
#[derive(Clone, Debug)]
pub struct Table {
    /// Its keys.
    pub schema: &'static Schema,
    /// The rows that the spec gives.
    pub rows: Vec<(&'static Key, Value)>,
}

/// An accepted finding.
#[derive(Clone, Debug)]
pub struct ErratumSpec {
    /// The check that finds it.
    pub check: Check,
    /// The figure it concerns.
    pub subject: String,
    /// What the check finds.
    pub value: String,
    /// Why it is accepted.
    pub reason: String,
    /// Its row.
    pub span: Span,
}

/// Where a mode lies in an EDID.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    /// Its first byte.
    pub offset: usize,
    /// The clock step of a DisplayID timing, or 0 for a detailed timing descriptor.
    pub step_khz: u32,
    /// Its position in [`Model::modes`].
    pub mode: usize,
    /// Whether it is interlaced, and the lines are those of both fields.
    pub is_frame: bool,
}

impl Placed {
    /// The mode in the base block's descriptor number `slot`.
    pub(crate) fn in_slot(slot: usize, mode: usize) -> Self {
        Self { offset: 54 + 18 * slot, step_khz: 0, mode, is_frame: false }
    }
}

/// An encoded EDID.
#[derive(Clone, Debug, Default)]
pub struct Edid {
    /// Every block. Empty if a row had an error, or the panel has no mode.
    pub bytes: Vec<u8>,
    /// The modes in it.
    pub placed: Vec<Placed>,
    /// Whether its first timing is made up, because no mode fits the base block.
    pub has_stand_in: bool,
}

/// What the checks need to know of an `edid` block.
#[derive(Clone, Debug)]
pub struct EdidRows {
    /// The base block.
    pub base: Base,
    /// The `size` row, if there is one.
    pub size: Span,
    /// Red, green, blue and white as written, x and y in millionths.
    pub colors: [Option<([i64; 2], Span)>; 4],
    /// The name and text descriptors.
    pub texts: Vec<(Vec<u8>, Span)>,
    /// Each printed checksum, with its block.
    pub checksums: Vec<(usize, u8, Span)>,
    /// The DisplayID rows that hold one field only because the spec is in format 1.
    pub implied_fields: Vec<Span>,
}

/// Everything a spec says.
#[derive(Clone, Debug)]
pub struct Model {
    /// The format of the language that it is written in.
    pub format: u32,
    /// The number in its `format` row.
    pub format_span: Option<Span>,
    /// The model name.
    pub name: String,
    /// The `model` row.
    pub name_span: Span,
    /// The maker.
    pub vendor: Option<String>,
    /// The document the spec was copied from.
    pub datasheet: Option<String>,
    /// The driver IC.
    pub chip: Option<NamedChip>,
    /// Every table of plain figures, empty ones too.
    pub tables: Vec<Table>,
    /// The `rail` and `other` rows.
    pub extras: Vec<Extra>,
    /// The kind of video input. `interface` has its name, for generated code.
    pub kind: Option<InterfaceKind>,
    /// The video input.
    pub interface: Interface,
    /// The place of each row of the interface, and under `kind` of its first line.
    pub interface_rows: Vec<(&'static str, Span)>,
    /// The rows of `interface` and `timing`, as they are written.
    pub video_rows: Vec<SpecRow>,
    /// The timing table as written.
    pub timing_table: TimingTable,
    /// The timing table as it is enforced.
    pub timing: Timing,
    /// The modes, preferred first.
    pub modes: Vec<ModeSpec>,
    /// The interface's rows of limits, `lane_rate` and `clock`.
    pub interface_figures: Vec<(&'static str, Figure)>,
    /// The interface's `memory`: the controller's columns and rows.
    pub stated_memory: Option<[u16; 2]>,
    /// The controller's own waits.
    pub own_waits: OwnWaits,
    /// The `commands` blocks.
    pub commands: Vec<CommandList>,
    /// The power table.
    pub power: PowerTable,
    /// The connector.
    pub connector: ConnectorSpec,
    /// The connectors that have names.
    pub further_connectors: Vec<ConnectorSpec>,
    /// The ratings that are written as one value, and taken as a limit.
    pub lone_ratings: Vec<Span>,
    /// The `edid` block.
    pub edid_rows: Option<EdidRows>,
    /// Its bytes, or else the conformant EDID.
    pub edid: Edid,
    /// Each note with its block.
    pub notes: Vec<(Block, String)>,
    /// The rows marked `assumed`, as `block.row`.
    pub assumed: Vec<String>,
    /// The accepted findings.
    pub errata: Vec<ErratumSpec>,
    /// The blocks that lost a row to an error. Checks do not report what such a block lacks.
    pub damaged: Vec<Block>,
    /// Whether it has a `todo` row. A draft may lack anything.
    pub is_draft: bool,
}

impl Model {
    fn value(&self, block: Block, key: &str) -> Option<&Value> {
        let table = self.tables.iter().find(|table| table.schema.block == block)?;
        table.rows.iter().find(|(known, _)| known.name == key).map(|(_, value)| value)
    }

    /// A row of limits, whether the language names it or the spec does.
    pub fn figure(&self, block: Block, key: &str) -> Option<&Figure> {
        match self.value(block, key) {
            Some(Value::Limits(figure)) => Some(figure),
            _ => self
                .extras
                .iter()
                .find(|extra| extra.block == block && extra.name == key)
                .map(|extra| &extra.figure),
        }
    }

    /// A `width x height` row of `general`.
    pub fn size(&self, key: &str) -> Option<&Size> {
        if let Some(Value::Size(size)) = self.value(Block::General, key) {
            Some(size)
        } else {
            None
        }
    }

    /// The picture's width and height in nanometres: the active area, or else the first size a mode gives.
    pub fn image_size(&self) -> Option<[i64; 2]> {
        let of_mode = || {
            self.modes
                .iter()
                .find_map(|mode| mode.size_mm.filter(|size| size[0] > 0 && size[1] > 0))
        };
        self.size("active_area")
            .map(|size| size.both)
            .or_else(|| Some(of_mode()?.map(|mm| i64::from(mm) * 1_000_000)))
    }

    /// [`image_size`](Self::image_size) to the nearest millimetre.
    pub fn image_size_mm(&self) -> Option<[u32; 2]> {
        Some(
            self.image_size()?
                .map(|nm| u32::try_from((nm + 500_000) / 1_000_000).unwrap_or(u32::MAX)),
        )
    }

    /// Bits in each colour, from the first row that tells.
    pub fn depth(&self) -> Option<i64> {
        let stated = self.figure(Block::General, "color_depth").and_then(Figure::nominal);
        let bus =
            self.interface.bits.filter(|bits| bits % 3 == 0 && *bits > 12).map(|bits| bits / 3);
        let in_edid = self.edid_rows.as_ref().and_then(|rows| match rows.base.input {
            panel_core::edid::Input::Digital { depth: code @ 1..=6, .. }
                if rows.base.version >= [1, 4] =>
            {
                Some(4 + 2 * code)
            }
            _ => None,
        });
        stated.or(self
            .interface
            .mapping
            .map(panel_core::Mapping::depth)
            .or(bus)
            .or(self
                .interface
                .pixels
                .map(|pixels| if pixels == panel_core::Pixels::Rgb888 { 8 } else { 6 }))
            .or(in_edid)
            .map(i64::from))
    }

    /// The modes that can be driven, which leaves out those whose porches outlast their blanking.
    pub fn usable_modes(&self) -> impl Iterator<Item = (&ModeSpec, Mode)> {
        self.modes.iter().filter_map(|spec| Some((spec, spec.mode()?)))
    }

    /// What one link carries of `mode`, if there are several and it divides among them.
    pub fn per_link(&self, mode: &Mode) -> Option<Mode> {
        self.timing.try_per_link(*mode).ok().filter(|_| self.timing.links > 1)
    }

    /// How the panel finds the frame. A parallel panel that does not say may read its sync pulses.
    pub fn sync_mode(&self) -> Option<SyncMode> {
        self.interface.sync.or((self.kind == Some(InterfaceKind::Rgb)).then_some(SyncMode::Both))
    }

    /// The place of a row of the interface.
    pub fn interface_span(&self, key: &str) -> Span {
        self.interface_rows
            .iter()
            .find(|(known, _)| *known == key)
            .map(|(_, span)| *span)
            .unwrap_or_default()
    }

    /// Whether a row was not understood, or is left to do.
    pub fn is_incomplete(&self) -> bool {
        self.is_draft || !self.damaged.is_empty()
    }

    /// Whether every row of `block` was understood.
    pub fn is_whole(&self, block: Block) -> bool {
        !self.damaged.contains(&block)
    }

    /// The supplies with their operating limits: `vdd`, `vled` and each `rail`.
    pub fn supplies(&self) -> Vec<(&str, &Figure)> {
        let known = [("vdd", Block::Electrical), ("vled", Block::Backlight)].into_iter();
        let rails =
            self.extras.iter().filter(|extra| extra.rail && extra.block != Block::AbsoluteMaximum);
        let known = known.filter_map(|(name, block)| Some((name, self.figure(block, name)?)));
        known.chain(rails.map(|extra| (extra.name.as_str(), &extra.figure))).collect()
    }

    /// Every row of limits outside the timing and power tables, with its block and key.
    pub fn figures(&self) -> impl Iterator<Item = (Block, &str, &Figure)> {
        let known = self.tables.iter().flat_map(|table| {
            table.rows.iter().filter_map(|(key, value)| match value {
                Value::Limits(figure) => Some((table.schema.block, key.name, figure)),
                _ => None,
            })
        });
        known.chain(
            self.extras.iter().map(|extra| (extra.block, extra.name.as_str(), &extra.figure)),
        )
    }

    /// The lowest and highest value that a mode may have for a row of the timing table.
    pub fn enforced_timing(&self, key: &str) -> Option<[Option<i64>; 2]> {
        let timing = &self.timing;
        let ends = |low: Option<i64>, high| Some([low, high]);
        let rate = |limits: panel_core::Limits<panel_core::Hertz>| {
            ends(limits.lowest().map(|end| end.raw()), limits.highest().map(|end| end.raw()))
        };
        let count = |limits: panel_core::Limits<panel_core::Count>| {
            ends(limits.lowest().map(|end| end.raw()), limits.highest().map(|end| end.raw()))
        };
        if key == "frame_pixels" {
            return count(timing.frame_pixels);
        }
        if key == "line_rate" {
            return rate(timing.allowed_line_rate());
        }
        if PERIODS.iter().any(|(_, period)| *period == key) {
            return self.enforced(Block::Timing, key);
        }
        let axis = if key.starts_with("h_") { &timing.horizontal } else { &timing.vertical };
        match key.split_once('_').map_or(key, |(_, part)| part) {
            "clock" => rate(timing.allowed_clock()),
            "refresh" => rate(timing.allowed_refresh()),
            "period" => count(axis.period),
            "blanking" => count(axis.blanking),
            _ => self.timing_table.get(key).map(|figure| [figure.min, figure.max]),
        }
    }
}
