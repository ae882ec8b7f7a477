//! A board's or a driver's panel as a spec.

use panel_compiler::__internal::model::{Block, InterfaceKind, NEWEST_FORMAT};
use panel_compiler::__internal::text::{put, quoted};
use panel_core::{Hertz, Meters, Traffic, Volts};

use super::error::WriteError;
use super::modes::{Modes, megahertz};
use super::{interface, power};
use crate::findings::{Form, FoundMode, FoundPanel, Reading, Unknown};

/// The spec that a panel is written for.
#[derive(Default)]
pub(crate) struct Target {
    /// The active area in nanometres, which counts for more than the file's.
    pub(crate) size: Option<[i64; 2]>,
    /// Whether the rows are added to a spec, and so need not make one by themselves.
    pub(crate) exists: bool,
    /// Its kind of interface.
    pub(crate) kind: Option<InterfaceKind>,
    /// The names of its `commands` blocks.
    pub(crate) lists: Vec<String>,
}

fn known<T: Clone>(reading: Option<&Reading<T>>) -> Option<T> {
    reading.and_then(Reading::known)
}

fn block(title: Block, rows: &[String]) -> String {
    if rows.is_empty() { String::new() } else { format!("{title} {{\n{}\n}}\n\n", rows.join("\n")) }
}

fn timing(mode: &FoundMode, target: &Target, warnings: &mut Vec<String>) -> String {
    let mut rows = Vec::new();
    for (key, columns) in &mode.ranges {
        let shown = |value: i64| match *key {
            "clock" => megahertz(value.saturating_mul(1000)).replace(" MHz", ""),
            _ => value.to_string(),
        };
        let unit = if *key == "clock" { " MHz" } else { "" };
        let row = format!("{key} {}{unit}", columns.map(shown).join(" / "));
        // A single value is the mode's, and must not narrow the table of a spec.
        let is_only_the_mode = target.exists && columns[0] == columns[2];
        if !columns.is_sorted() {
            warnings
                .push(format!("`{row}` is out of order; it is kept as a note, and limits nothing"));
            rows.push(format!("note \"The source has {row}, which is out of order.\""));
        } else if !key.ends_with("active") && !is_only_the_mode {
            rows.push(row);
        }
    }
    block(Block::Timing, &rows)
}

/// The `mode` blocks. Some drivers work the clock out by themselves, and their trees leave it at
/// zero.
fn modes(usable: &[(&FoundMode, Hertz)], warnings: &mut Vec<String>) -> Result<Modes, WriteError> {
    let mut modes = Modes::default();
    for (mode, clock) in usable {
        let shape = mode.shape()?;
        let has_polarity =
            [&mode.horizontal, &mode.vertical].map(|axis| known(axis.positive.as_ref()).is_some());
        modes.add(*clock, &shape, has_polarity);
        if clock.raw() == 0 {
            let state = if mode.clock.value.is_ok() { "zero" } else { "not in the file" };
            warnings.push(format!("the clock is {state}; the one that gives 60 Hz is assumed"));
        }
    }
    Ok(modes)
}

fn heading(panel: &FoundPanel, first: Option<&FoundMode>) -> String {
    let shape = first.and_then(|mode| mode.shape().ok());
    let size = shape
        .map(|shape| [shape.horizontal.active, shape.vertical.active].map(i64::from))
        .or(known(panel.resolution.as_ref()))
        .map(|[width, height]| format!("{width}x{height}"));
    let (vendor, model) =
        panel.compatible.as_deref().and_then(|compatible| compatible.split_once(',')).unzip();
    let named = model.or(panel.names.first().filter(|_| panel.is_from_kernel).map(String::as_str));
    let name = named
        .map(String::from)
        .filter(|name| !name.is_empty())
        .or(size)
        .unwrap_or_else(|| "Unnamed".into());
    let mut out = format!("format {NEWEST_FORMAT}\n\nmodel {}\n", quoted(name.as_bytes()));
    if let Some(vendor) = vendor.filter(|vendor| !vendor.is_empty()) {
        put!(out, "vendor {}", quoted(vendor.as_bytes()));
    }
    if panel.is_from_kernel {
        let source = format!("None. These are the Linux kernel's figures for {}.", panel.name());
        put!(out, "datasheet {}", quoted(source.as_bytes()));
    }
    let chip = panel.chip.iter().map(|chip| format!("The source drives it as {}.", chip.value));
    for remark in panel.remarks.iter().cloned().chain(chip) {
        put!(out, "note {}", quoted(remark.as_bytes()));
    }
    out + "\n"
}

/// The supplies as comments. They are what one board gives, and not what the panel takes.
fn supplies(panel: &FoundPanel) -> String {
    let backlight = known(panel.backlight.as_ref()).and_then(|light| light.supply);
    let named = [("vdd", panel.supply.as_ref()), ("vled", backlight.as_ref())];
    let rails = panel.rails.iter().map(|(name, volts)| (name.as_str(), Some(volts)));
    let mut out = String::new();
    for (name, reading) in named.into_iter().chain(rails) {
        let name = name.escape_debug();
        match known::<[Volts; 2]>(reading) {
            Some([low, high]) if low == high => put!(out, "# The board's {name} is {low}."),
            Some([low, high]) => put!(out, "# The board's {name} is {low} to {high}."),
            None => {}
        }
    }
    out
}

/// The mode as a spec can hold it, or why it cannot.
fn whole(reading: &Reading<FoundMode>) -> Result<(&FoundMode, Hertz), WriteError> {
    let mode = reading.value.as_ref().map_err(Unknown::clone)?;
    // The LTDC's sums come without a clock, so one is assumed.
    let given = if mode.form == Form::Ltdc { Ok(Hertz::hz(0)) } else { mode.clock.value.clone() };
    let clock = mode.shape().and(given);
    Ok((mode, clock.map_err(|cause| WriteError::IncompleteMode { place: reading.place, cause })?))
}

/// Whether a panel without a mode still has something for a spec.
pub(crate) fn has_settings(panel: &FoundPanel) -> bool {
    let given = [
        panel.lanes.is_some(),
        panel.bus.is_some(),
        panel.bus_clock.is_some(),
        panel.pixels.is_some(),
        panel.traffic.is_some(),
        panel.lane_rate.is_some(),
        panel.resolution.is_some(),
        panel.offset.is_some(),
        panel.inverts.is_some(),
        panel.is_bgr.is_some(),
    ];
    panel.is_from_kernel || given.contains(&true) || !panel.waits.is_empty()
}

/// Why `panel`, which has neither a mode nor settings, gives no spec.
fn without_mode(panel: &FoundPanel) -> WriteError {
    let name = panel.name().into();
    let reason = panel.faults.iter().chain(&panel.unread).find_map(|remark| remark.why.clone());
    match reason.filter(|_| panel.compatible.is_none()) {
        Some(cause) => WriteError::NothingStated { panel: name, cause },
        None => WriteError::NoTiming { panel: name },
    }
}

/// The rows of `general`, but for the resolution of the modes.
fn general(panel: &FoundPanel, has_mode: bool, target: &Target) -> Vec<String> {
    let mut rows = Vec::new();
    if let Some([width, height]) = known(panel.resolution.as_ref()).filter(|_| !has_mode) {
        rows.push(format!("resolution {width} x {height}"));
    }
    let stated = known(panel.size[0].as_ref()).zip(known(panel.size[1].as_ref()));
    let stated = stated.map(|sides| <[i64; 2]>::from(sides).map(|mm| mm.saturating_mul(1_000_000)));
    if let Some(size) = target.size.or(stated) {
        let [width, height] = size.map(|nm| Meters::from_raw(nm).to_string());
        rows.push(format!("active_area {} x {height}", width.trim_end_matches(" mm")));
    }
    if let Some(bits) = known(panel.depth.as_ref()) {
        rows.push(format!("color_depth {bits}"));
    }
    rows
}

/// The spec of `panel`.
pub(crate) fn spec(
    panel: &FoundPanel,
    target: &Target,
    warnings: &mut Vec<String>,
) -> Result<String, WriteError> {
    let usable: Vec<_> = panel.modes.iter().filter_map(|reading| whole(reading).ok()).collect();
    let mut faults = panel.modes.iter().filter_map(|reading| whole(reading).err());
    if usable.is_empty() && !(has_settings(panel) && panel.modes.is_empty()) {
        return Err(faults.next().unwrap_or_else(|| without_mode(panel)));
    }
    warnings.extend(faults.map(|why| format!("{why}; it is left out")));
    let first = usable.first().map(|(mode, _)| *mode);
    for axis in first.iter().flat_map(|mode| [&mode.horizontal, &mode.vertical]) {
        if let Some(why) = axis.positive.as_ref().and_then(|level| level.value.as_ref().err()) {
            warnings.push(format!("{why}; the polarity of a sync pulse is left out"));
        }
    }

    let kind = interface::kind(panel).or(target.kind);
    // The timing node of `panel-mipi-dbi` holds only the size and the offset.
    let is_dbi = kind == Some(InterfaceKind::Dbi);
    let modes = if is_dbi { modes(&usable, &mut Vec::new()) } else { modes(&usable, warnings) }?;
    let mut out = heading(panel, first) + &supplies(panel) + "\n";
    if usable.is_empty() && !target.exists {
        let has_memory = is_dbi || known(panel.traffic.as_ref()) == Some(Traffic::Command);
        let todo = match known(panel.resolution.as_ref()) {
            _ if panel.is_from_kernel => Some(
                "The kernel reads the mode from the panel. Add it with `panel import EDID --into` \
                 this spec.",
            ),
            _ if !has_memory => Some("The source has no mode. Add a `mode` block."),
            None => Some("The source has no size in pixels. Add `resolution` to `general`."),
            Some(_) => None,
        };
        if let Some(todo) = todo {
            put!(out, "todo \"{todo}\"\n");
        }
    }
    out += &modes.general(&general(panel, first.is_some(), target));
    out += &interface::block(panel, first, kind, !target.exists);
    if !is_dbi {
        if let [(only, _)] = usable[..] {
            out += &timing(only, target, warnings);
        }
        out += &modes.mode_blocks();
    }
    Ok(out + &block(Block::Power, &power::rows(panel, &target.lists)))
}
