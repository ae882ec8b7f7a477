//! The interface, the timing table, the modes and the EDID.

use panel_core::__internal::quantity::Kind;
use panel_core::edid::{Base, DetailedAxis, SyncType};
use serde::Serialize;

use super::figures::{Limits, field, number, word};
use crate::edid::base_block;
use crate::edid::names::{COLORS, STEREO};
use crate::model::{ModeSpec, Model};
use crate::output::json_fields::{Fields, Number};
use crate::text::hex_bytes;

#[derive(Serialize)]
pub(super) struct Interface {
    kind: Option<&'static str>,
    links: u8,
    mapping: Option<&'static str>,
    lanes: Option<u8>,
    link_rate_bps: Option<i64>,
    bits: Option<u8>,
    clock_edge: Option<String>,
    sync: Option<String>,
    de_active_low: bool,
    pixels: Option<&'static str>,
    traffic: Option<&'static str>,
    bus: Option<&'static str>,
    offset: (u16, u16),
    #[serde(skip_serializing_if = "Option::is_none")]
    memory: Option<[u16; 2]>,
    brightness_bits: Option<u8>,
    invert: Option<bool>,
    color_order: Option<&'static str>,
    #[serde(flatten)]
    rates: Fields<Limits>,
    #[serde(flatten)]
    waits: Fields<u32>,
}

/// The controller's own waits that the spec states, each with its key, in microseconds.
pub(super) fn own_waits(model: &Model) -> impl Iterator<Item = (&'static str, u32)> {
    let waits = model.own_waits;
    let all = [
        ("sleep_out_wait", waits.sleep_out),
        ("sleep_in_wait", waits.sleep_in),
        ("soft_reset_wait", waits.soft_reset),
        ("sleep_gap", waits.sleep_gap),
    ];
    all.into_iter().filter_map(|(key, wait)| Some((key, wait?)))
}

impl Interface {
    pub(super) fn new(model: &Model) -> Self {
        let interface = &model.interface;
        Self {
            kind: interface.kind,
            links: interface.links,
            mapping: interface.mapping.map(panel_core::Mapping::name),
            lanes: interface.lanes,
            link_rate_bps: interface.link_rate.map(panel_core::units::BitsPerSecond::as_bps),
            bits: interface.bits,
            clock_edge: interface.clock_edge.map(word),
            sync: interface.sync.map(word),
            de_active_low: interface.de_active_low,
            pixels: interface.pixels.map(panel_core::Pixels::name),
            traffic: interface.traffic.map(panel_core::Traffic::name),
            bus: interface.bus.map(panel_core::BusKind::name),
            offset: interface.offset,
            memory: model.memory(),
            brightness_bits: interface.brightness_bits,
            invert: interface.invert,
            color_order: interface.color_order.map(panel_core::ColorOrder::name),
            waits: own_waits(model).map(|(key, us)| (field(key, Kind::Time), us)).collect(),
            rates: model
                .interface_figures
                .iter()
                .map(|(key, figure)| (field(key, figure.kind), Limits::new(figure, None)))
                .collect(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Timing {
    width: u16,
    height: u16,
    written_per_link: bool,
    clock_written_per_link: bool,
    sync_in_back_porch: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_rate_at_hz: Option<Number>,
    #[serde(flatten)]
    rows: Fields<Limits>,
}

impl Timing {
    pub(super) fn new(model: &Model) -> Self {
        let table = &model.timing_table;
        let rows = table.rows.iter().map(|(key, figure)| {
            (field(key, figure.kind), Limits::new(figure, model.enforced_timing(key)))
        });
        let total_rate = table
            .total_rate
            .map(|(rate, _)| (field("total_rate", rate.kind), Limits::new(&rate, None)));
        let pixels =
            table.frame_pixels().map(|pixels| ("frame_pixels".into(), Limits::new(&pixels, None)));
        Self {
            width: model.timing.horizontal.active,
            height: model.timing.vertical.active,
            written_per_link: table.per_link,
            sync_in_back_porch: table.sync_in_back_porch,
            clock_written_per_link: table.per_link || table.per_link_clock,
            total_rate_at_hz: table.total_rate.map(|(_, refresh)| number(refresh, Kind::Frequency)),
            rows: rows.chain(total_rate).chain(pixels).collect(),
        }
    }
}

#[derive(Serialize)]
struct Axis {
    active: u32,
    front: u32,
    sync: u32,
    back: i64,
    total: u32,
    polarity: &'static str,
}

impl Axis {
    fn new(axis: &DetailedAxis) -> Self {
        Self {
            active: axis.active,
            front: axis.front,
            sync: axis.sync,
            back: axis.back(),
            total: axis.active + axis.blanking,
            polarity: if axis.positive { "positive" } else { "negative" },
        }
    }
}

#[derive(Serialize)]
pub(super) struct Mode<'a> {
    name: &'a str,
    clock_hz: Number,
    refresh_hz: Option<Number>,
    horizontal: Axis,
    vertical: Axis,
    interlaced: bool,
    size_mm: Option<[u32; 2]>,
    border: [u32; 2],
    stereo: Option<&'static str>,
    sync: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    per_link: Option<Link>,
}

#[derive(Serialize)]
struct Link {
    clock_hz: Number,
    horizontal: Axis,
}

impl<'a> Mode<'a> {
    pub(super) fn new(model: &Model, spec: &'a ModeSpec) -> Self {
        let shape = &spec.shape;
        Self {
            name: &spec.name,
            per_link: spec.mode().and_then(|mode| model.per_link(&mode)).map(|link| Link {
                clock_hz: number(link.clock.raw(), Kind::Frequency),
                horizontal: Axis::new(&link.horizontal.into()),
            }),
            clock_hz: number(spec.clock, Kind::Frequency),
            refresh_hz: spec.mode().map(|mode| number(mode.refresh().raw(), Kind::Frequency)),
            horizontal: Axis::new(&shape.horizontal),
            vertical: Axis::new(&shape.vertical),
            interlaced: shape.interlaced,
            size_mm: spec.size_mm,
            border: shape.border,
            stereo: STEREO.iter().find(|(_, code)| *code == shape.stereo).map(|(name, _)| *name),
            sync: match shape.sync {
                SyncType::Separate => "separate",
                SyncType::Composite { .. } => "composite",
                SyncType::Analog { .. } => "analog",
            },
        }
    }
}

#[derive(Serialize)]
struct BaseBlock {
    version: String,
    manufacturer: Option<String>,
    product: u16,
    serial: u32,
    week: u8,
    year: u16,
    size_cm: [u8; 2],
    gamma_hundredths: Option<u16>,
    colors_1024ths: Fields<[u16; 2]>,
}

impl BaseBlock {
    fn new(base: &Base) -> Self {
        let colors = COLORS.into_iter().zip(base.colors);
        Self {
            version: format!("{}.{}", base.version[0], base.version[1]),
            manufacturer: base
                .letters()
                .map(|letters| String::from_utf8_lossy(&letters).into_owned()),
            product: base.product,
            serial: base.serial,
            week: base.week,
            year: base.year,
            size_cm: base.size_cm,
            gamma_hundredths: base.gamma,
            colors_1024ths: colors.map(|(name, color)| (name.into(), [color.x, color.y])).collect(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Edid {
    derived: bool,
    hex: String,
    #[serde(flatten)]
    base: Option<BaseBlock>,
}

impl Edid {
    pub(super) fn new(model: &Model, bytes: &[u8]) -> Self {
        Self {
            derived: model.edid_rows.is_none() || bytes != model.edid.bytes,
            hex: hex_bytes(bytes).replace(' ', "").to_ascii_lowercase(),
            base: base_block(bytes).as_ref().map(BaseBlock::new),
        }
    }
}
