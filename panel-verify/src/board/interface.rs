//! The rows of the video input and of the bus for commands.

use panel_compiler::__internal::model::{Block, InterfaceKind, Model};
use panel_compiler::Host;
use panel_core::__internal::quantity::Kind;
use panel_core::units::BitsPerSecond;
use panel_core::{BusKind, Dimension, Hertz, Limits, Mapping, Pixels, Quantity, SyncMode, Traffic};
use panel_import::findings::{FoundPanel, Located, Reading};

use super::row::Row;
use super::stated::Stated;
use super::turn;

/// The most data lines of the ESP32-S3's LCD peripheral. Its boards tie a wider panel's low bits.
const ESP32_S3_LINES: i64 = 16;

fn ends<D: Dimension>(limits: &Limits<Quantity<D>>) -> [Option<i64>; 2] {
    [limits.lowest(), limits.highest()].map(|end| end.map(|end| end.raw()))
}

/// A count that must be the spec's, if that has one.
fn count(key: &str, given: i64, wanted: Option<i64>) -> Row {
    match wanted {
        Some(wanted) => Row::exactly(key, given, wanted),
        None => Row::same(key, &given.to_string(), None),
    }
}

fn kind(model: &Model, found: &Located<InterfaceKind>) -> Row {
    let row = Row::same("interface", found.value.name(), model.kind.map(InterfaceKind::name));
    let row = row.at(found.place).covering(Block::Interface, "kind");
    let may_be_bridged = found.value == InterfaceKind::Rgb
        && matches!(
            model.kind,
            Some(InterfaceKind::Lvds | InterfaceKind::Edp | InterfaceKind::Dsi)
        );
    if may_be_bridged { row.undecided("that works only through a bridge") } else { row }
}

pub(super) fn mapping(model: &Model, given: Mapping) -> Row {
    let interface = &model.interface;
    let row = Row::word(
        "mapping",
        given.name(),
        interface.mapping.map_or("", Mapping::name),
        interface.check_lvds(interface.links, given).is_ok(),
    );
    match (model.kind, interface.mapping) {
        (None | Some(InterfaceKind::Lvds), None) => row.undecided("the spec has no `mapping`"),
        (_, None) => row.failing_because("the panel has no LVDS input"),
        // A mapping fixes the lanes and the bits of a colour.
        _ => row
            .covering(Block::Interface, "mapping")
            .covering(Block::Interface, "lanes")
            .covering(Block::General, "color_depth"),
    }
}

pub(super) fn links(model: &Model, given: i64) -> Row {
    let row = Row::exactly("links", given, model.interface.links.into());
    if model.kind == Some(InterfaceKind::Lvds) {
        row.covering(Block::Interface, "links")
    } else {
        row.undecided("the spec has no `interface lvds`")
    }
}

/// A host may drive fewer or more lines than the panel has, but only on a board that is wired for it.
fn bits(model: &Model, given: i64, stated: &Stated, host: Option<Host>) -> Row {
    let of_panel = model.interface.bits.map(i64::from);
    if let Some(wired) = stated.bits.map(i64::from).filter(|wired| Some(*wired) != of_panel) {
        let mut row = Row::exactly("bits", given, wired);
        row.reason = Some("those are the lines that --bits says are wired".into());
        return row;
    }
    let row = count("bits", given, of_panel);
    if host == Some(Host::Esp32S3) && given == ESP32_S3_LINES && of_panel > Some(given) {
        return row
            .undecided("the host has no more lines; pass --bits 16 if the board is wired so");
    }
    row.failing_because(&format!("if the board is wired for that width, pass --bits {given}"))
}

/// A host that leaves out data enable, or the sync pulses, suits only a panel that does without.
fn sync(model: &Model, given: SyncMode) -> Row {
    let word = |mode: SyncMode| match mode {
        SyncMode::De => "de",
        SyncMode::Hv => "hv",
        _ => "both",
    };
    Row::same("sync", word(given), model.interface.sync.map(word))
        .failing_because("the host leaves out a signal that the panel needs")
}

/// A lane must be fast enough for the board's own mode, and no faster than the panel allows.
fn lane_rate(model: &Model, panel: &FoundPanel, rate: BitsPerSecond) -> Row {
    let interface = &model.interface;
    let found_mode = panel.modes.first().and_then(|mode| mode.value.as_ref().ok()?.mode());
    let mode = found_mode.filter(|_| !model.has_memory());
    let needed = mode.and_then(|mode| interface.lane_rate_for(mode)).map(|rate| rate.raw());
    let [least, most] = ends(&interface.lane_rate);
    let mut row = Row::number("lane_rate", rate.raw(), Kind::BitRate, [least.max(needed), most]);
    if needed > Some(rate.raw()) {
        row = row.failing_because("the lanes cannot carry the mode at that rate");
    }
    match interface.check_dsi(interface.lanes.unwrap_or(0), rate, mode) {
        Ok(_) => row,
        Err(violation) => row.in_doubt(violation),
    }
}

fn bus_clock(model: &Model, hertz: i64) -> Row {
    let interface = &model.interface;
    let clock = Hertz::from_raw(hertz.saturating_mul(1000));
    let row = Row::number("bus_clock", clock.raw(), Kind::Frequency, ends(&interface.bus_clock));
    if row.has_failed() && hertz > 0 && model.is_from_chip(model.interface_span("clock")) {
        return row.undecided(
            "it is above the chip's limit, as on many working boards; to accept it, give the spec \
             a `clock` row and an erratum",
        );
    }
    match interface.bus.map(|bus| interface.check_bus(bus, clock)) {
        Some(Err(violation)) => row.in_doubt(violation),
        _ => row,
    }
}

/// MIPI's RESX is active low. Of any other reset, a spec says only when it is released.
fn reset(model: &Model, is_low: bool) -> Row {
    let is_mipi = matches!(model.kind, Some(InterfaceKind::Dsi | InterfaceKind::Dbi))
        || model.interface.bus.is_some();
    let level = if is_low { "active low" } else { "active high" };
    Row::same("reset", level, is_mipi.then_some("active low"))
        .failing_because("the driver holds the panel in reset, unless the board inverts the pin")
}

/// The picture's place in the chip's memory, as a column or a row.
pub(super) fn offset(given: i64, wanted: u16) -> Row {
    Row::exactly("offset", given, wanted.into()).covering(Block::Interface, "offset")
}

/// The row for the chip that a file names.
pub(super) fn chip(model: &Model, found: &str) -> Row {
    let Some(named) = &model.chip else { return Row::same("chip", found, None) };
    let row = Row::word("chip", found, &named.chip.model, true);
    if named.chip.is_called(found) {
        row
    } else {
        // One driver often serves a family of chips.
        row.undecided(format!("the spec names the {}", named.chip.model))
    }
}

/// A spec whose list exchanges the axes gives its size and offset as turned. A file may give them
/// upright, and have its driver turn the picture.
pub(super) fn unless_turned(model: &Model, row: Row) -> Row {
    if turn::is_spec_turned(model) && row.has_failed() {
        row.undecided(
            "the spec's list turns the picture, so this suits only a driver that does too",
        )
    } else {
        row
    }
}

/// Collects the rows of the settings that a file gives.
struct Settings(Vec<Row>);

impl Settings {
    /// Adds the row of a setting, which covers the interface's row `key`.
    fn add<T: Clone>(
        &mut self,
        key: &str,
        found: Option<&Reading<T>>,
        judge: impl FnOnce(T) -> Row,
    ) {
        if let Some(reading) = found {
            self.0.push(Row::of(key, reading, judge).covering(Block::Interface, key));
        }
    }
}

pub(super) fn rows(model: &Model, panel: &FoundPanel, stated: &Stated) -> Vec<Row> {
    let interface = &model.interface;
    let host = stated.host.or(panel.host);
    let mut rows = Settings(panel.kind.iter().map(|found| kind(model, found)).collect());
    rows.add("mapping", panel.mapping.as_ref(), |given| mapping(model, given));
    // Any panel may have one port, but only those of LVDS are links.
    if model.kind == Some(InterfaceKind::Lvds)
        || panel.links.iter().any(|links| links.known() > Some(1))
    {
        rows.add("links", panel.links.as_ref(), |given| links(model, given));
    }
    rows.add("lanes", panel.lanes.as_ref(), |given| {
        count("lanes", given, interface.lanes.map(i64::from))
    });
    rows.add("bits", panel.bits.as_ref(), |given| bits(model, given, stated, host));
    rows.add("sync", panel.sync.as_ref(), |given| sync(model, given));
    rows.add("pixels", panel.pixels.as_ref(), |given| {
        Row::same("pixels", given.name(), interface.pixels.map(Pixels::name))
    });
    rows.add("traffic", panel.traffic.as_ref(), |given| {
        Row::same("traffic", given.name(), interface.traffic.map(Traffic::name))
    });
    rows.add("lane_rate", panel.lane_rate.as_ref(), |given| lane_rate(model, panel, given));
    rows.add("bus", panel.bus.as_ref(), |given| {
        let row = Row::same("bus", given.name(), interface.bus.map(BusKind::name));
        row.covering(Block::Interface, "control")
    });
    rows.add("bus_clock", panel.bus_clock.as_ref(), |hertz| {
        bus_clock(model, hertz).covering(Block::Interface, "clock")
    });
    rows.add("offset", panel.offset.as_ref(), |[column, row]| {
        let (left, top) = interface.offset;
        let verdict =
            Row::same("offset", &format!("{column}, {row}"), Some(&format!("{left}, {top}")));
        let is_transposed = [row, column] == [left, top].map(i64::from);
        if is_transposed { unless_turned(model, verdict) } else { verdict }
    });
    rows.add("invert", panel.inverts.as_ref(), |is_on| {
        let word = |is_on: bool| if is_on { "on" } else { "off" };
        Row::same("invert", word(is_on), interface.invert.map(word))
    });
    rows.add("color_order", panel.is_bgr.as_ref(), |is_bgr| {
        let word = if is_bgr { "bgr" } else { "rgb" };
        Row::same("color_order", word, interface.color_order.map(panel_core::ColorOrder::name))
    });
    rows.add("reset", panel.resets_low.as_ref(), |is_low| reset(model, is_low));
    rows.0
}
