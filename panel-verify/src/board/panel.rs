//! The rows of all that a file says of one panel.

use panel_compiler::__internal::model::{Block, Model};
use panel_compiler::Host;
use panel_core::__internal::quantity::Kind;
use panel_core::Controller;
use panel_import::findings::{FoundPanel, Reading, Remark};

use super::levels::{self, Supplies};
use super::row::Row;
use super::section::Section;
use super::stated::Stated;
use super::{advice, backlight, interface, mode, waits};

const MILLIMETRE: i64 = 1_000_000;

fn modes(model: &Model, panel: &FoundPanel, stated: &Stated, section: &mut Section) {
    let host = stated.host.or(panel.host);
    let in_use = if panel.prefers_first { panel.modes.len().min(1) } else { panel.modes.len() };
    let (judged, others) = panel.modes.split_at(in_use);
    for reading in judged {
        let found = match &reading.value {
            Ok(found) => found,
            Err(why) => {
                section.rows.push(Row::failed(Some(reading.place), "mode", why));
                continue;
            }
        };
        let rows = mode::rows(model, found, reading.place, host);
        let is_about_mode =
            |row: &Row| row.has_failed() && !matches!(&row.key[..], "de" | "clock_edge");
        if rows.iter().any(is_about_mode) && !model.modes.is_empty() {
            let controller = host.map_or(Controller::ANY, Host::controller);
            section.advice.push((
                reading.place,
                advice::advise(
                    model,
                    controller,
                    found,
                    panel.lane_rate.as_ref().and_then(Reading::known),
                ),
            ));
        }
        let doubt = |row: Row| row.in_doubt("the driver may show another mode");
        section
            .rows
            .extend(rows.into_iter().map(|row| if panel.doubts_modes { doubt(row) } else { row }));
    }
    if let Some(first) = others.first() {
        let reason = format!("the file prefers another mode to these {}", others.len());
        section.rows.push(Row::not_checked(Some(first.place), "other modes", reason));
    }
}

/// A size only sets the dots per inch, so it may be off by 2 %, and by the millimetre that files
/// count in.
fn side(key: &str, reading: &Reading<i64>, nanometres: Option<i64>) -> Row {
    let ends = nanometres.map(|nm| {
        let slack = (nm / 50).max(MILLIMETRE);
        [nm - slack + MILLIMETRE - 1, nm + slack].map(|end| Some(end / MILLIMETRE * MILLIMETRE))
    });
    let row = Row::of(key, reading, |mm| {
        Row::number(key, mm.saturating_mul(MILLIMETRE), Kind::Length, ends.unwrap_or_default())
    });
    row.covering(Block::General, "active_area")
}

/// The size, the resolution and the depth.
fn picture(model: &Model, panel: &FoundPanel) -> Vec<Row> {
    let mut rows = Vec::new();
    for (axis, key) in ["width", "height"].into_iter().enumerate() {
        let wanted = model.image_size().map(|size| size[axis]);
        rows.extend(panel.size[axis].iter().map(|reading| side(key, reading, wanted)));
    }
    if let Some(reading) = &panel.resolution {
        let [across, down] = [model.timing.horizontal.active, model.timing.vertical.active];
        let wanted = (across > 0).then(|| format!("{across} x {down}"));
        let row = Row::of("resolution", reading, |[width, height]| {
            let row = Row::same("resolution", &format!("{width} x {height}"), wanted.as_deref());
            let is_transposed = [height, width] == [across, down].map(i64::from);
            if is_transposed { interface::unless_turned(model, row) } else { row }
        });
        rows.push(row.covering(Block::General, "resolution"));
    }
    if let Some(reading) = &panel.depth {
        let row = Row::of("color_depth", reading, |bits| {
            let wanted = model.depth().map(|bits| bits.to_string());
            Row::same("color_depth", &bits.to_string(), wanted.as_deref())
        });
        rows.push(row.covering(Block::General, "color_depth"));
    }
    rows
}

fn supply_rows(model: &Model, panel: &FoundPanel, supplies: &Supplies) -> Vec<Row> {
    let rails = panel.rails.iter().map(|(name, reading)| (name.as_str(), reading));
    let mut rows = Vec::new();
    for (name, reading) in panel.supply.iter().map(|reading| ("vdd", reading)).chain(rails) {
        let row = Row::of(name, reading, |range| levels::supply(model, name, range, supplies));
        rows.push(match model.supply_block(name) {
            Some(block) => row.covering(block, name),
            None => row,
        });
    }
    match &panel.backlight {
        Some(Reading { value: Ok(found), place }) => {
            rows.extend(backlight::rows(model, found, *place, supplies));
        }
        Some(Reading { value: Err(why), place }) => {
            rows.push(Row::not_checked(Some(*place), "backlight", why));
        }
        None => {}
    }
    rows
}

fn reason(remark: &Remark) -> String {
    remark.why.as_ref().map_or("we do not know what it does".into(), ToString::to_string)
}

/// Adds the rows of `panel` to `section`.
pub(super) fn judge(
    model: &Model,
    panel: &FoundPanel,
    stated: &Stated,
    supplies: &Supplies,
    section: &mut Section,
) {
    // A new field of the readers' does not build until it is given a judge here.
    let FoundPanel {
        // These say which panel it is.
        names: _,
        compatible: _,
        output: _,
        is_from_kernel: _,
        host: _,
        // `modes`
        modes: _,
        prefers_first: _,
        doubts_modes: _,
        // `registers::rows`
        orders_commands: _,
        // `turn::undo`
        is_turned_by_list: _,
        // `interface::rows`
        kind: _,
        mapping: _,
        links: _,
        lanes: _,
        bits: _,
        sync: _,
        bus_clock: _,
        bus: _,
        pixels: _,
        traffic: _,
        lane_rate: _,
        offset: _,
        inverts: _,
        is_bgr: _,
        resets_low: _,
        // `picture`
        size: _,
        resolution: _,
        depth: _,
        // `supply_rows`
        supply: _,
        rails: _,
        backlight: _,
        // `waits::rows`
        delays: _,
        waits: _,
        is_disabled,
        chip,
        unread,
        faults,
        remarks,
    } = panel;
    if *is_disabled && faults.is_empty() {
        let reason = format!("`{}` is disabled here, so another file must enable it", panel.name());
        section.rows.push(Row::not_checked(None, "status", reason));
    }
    modes(model, panel, stated, section);
    let rows = &mut section.rows;
    rows.extend(interface::rows(model, panel, stated));
    rows.extend(picture(model, panel));
    rows.extend(supply_rows(model, panel, supplies));
    rows.extend(waits::rows(model, panel));
    rows.extend(chip.iter().map(|chip| interface::chip(model, &chip.value).at(chip.place)));
    for fault in faults {
        rows.push(Row::failed(Some(fault.place), &fault.name, reason(fault)));
    }
    for item in unread {
        rows.push(Row::not_checked(Some(item.place), &item.name, reason(item)));
    }
    rows.extend(remarks.iter().map(|text| Row::not_checked(None, "remark", text)));
}
