//! A board's or a driver's panel as a spec.

use panel_compiler::__internal::model::{Block, InterfaceKind, NEWEST_FORMAT, edge_name};
use panel_compiler::__internal::output::linux::driver_delays;
use panel_compiler::__internal::text::{put, quoted};
use panel_core::power::Edge;
use panel_core::{ClockEdge, Hertz, Meters};

use super::error::WriteError;
use super::modes::{Modes, megahertz};
use crate::findings::{Form, FoundMode, FoundPanel, Reading, Unknown};

fn known<T: Clone>(reading: Option<&Reading<T>>) -> Option<T> {
    reading.and_then(Reading::known)
}

fn block(title: Block, rows: impl IntoIterator<Item = Option<String>>) -> String {
    let rows: Vec<String> = rows.into_iter().flatten().collect();
    if rows.is_empty() { String::new() } else { format!("{title} {{\n{}\n}}\n\n", rows.join("\n")) }
}

fn interface(panel: &FoundPanel, first: Option<&FoundMode>) -> String {
    let Some(kind) = panel.kind.as_ref().map(|kind| kind.value) else { return String::new() };
    // Zephyr's drivers differ in what these two mean.
    let first = first.filter(|mode| mode.form != Form::Zephyr);
    let de = first
        .and_then(|mode| known(mode.de_active_low.as_ref()))
        .filter(|is_low| *is_low)
        .map(|_| "de negative".to_owned());
    let edge = first.and_then(|mode| known(mode.clock_edge.as_ref()));
    let edge = edge.map(|edge| {
        format!("clock_edge {}", if edge == ClockEdge::Rising { "rising" } else { "falling" })
    });
    let row = |key: &str, reading: &Option<Reading<i64>>| {
        known(reading.as_ref()).map(|value| format!("{key} {value}"))
    };
    let rows = match kind {
        InterfaceKind::Lvds => {
            let unsaid =
                || Some("note \"The source does not say how many links there are.\"".into());
            vec![
                row("links", &panel.links).or_else(unsaid),
                known(panel.mapping.as_ref()).map(|mapping| format!("mapping {}", mapping.name())),
                de,
            ]
        }
        InterfaceKind::Rgb => vec![row("bits", &panel.bits), edge, de],
        InterfaceKind::Dsi => vec![row("lanes", &panel.lanes)],
        InterfaceKind::Dbi => vec![first.and_then(|mode| {
            Some(format!(
                "offset {}, {}",
                mode.horizontal.back.known()?,
                mode.vertical.back.known()?
            ))
        })],
        InterfaceKind::Edp => Vec::new(),
    };
    let rows: Vec<String> = rows.into_iter().flatten().map(|row| row + "\n").collect();
    format!("interface {kind} {{\n{}}}\n\n", rows.concat())
}

fn timing(mode: &FoundMode, warnings: &mut Vec<String>) -> String {
    let row = |(key, columns): &(&str, [i64; 3])| {
        let shown = |value: i64| match *key {
            "clock" => megahertz(value.saturating_mul(1000)).replace(" MHz", ""),
            _ => value.to_string(),
        };
        let row = format!(
            "{key} {}{}",
            columns.map(shown).join(" / "),
            if *key == "clock" { " MHz" } else { "" }
        );
        if columns.is_sorted() {
            return Some(row).filter(|_| !key.ends_with("active"));
        }
        warnings.push(format!("`{row}` is out of order; it is kept as a note, and limits nothing"));
        Some(format!("note \"The source has {row}, which is out of order.\""))
    };
    block(Block::Timing, mode.ranges.iter().map(row))
}

/// The `mode` blocks. Some drivers work the clock out by themselves, and their trees leave it at
/// zero.
fn modes(usable: &[(&FoundMode, Hertz)], warnings: &mut Vec<String>) -> Result<Modes, WriteError> {
    let mut modes = Modes::default();
    for (mode, clock) in usable {
        let shape = mode.shape()?;
        if clock.raw() > 0 {
            modes.name(clock.raw(), &shape);
        } else {
            modes.add_at_60_hz(&shape);
            warnings.push("the clock is zero; the one that gives 60 Hz is assumed".into());
        }
    }
    Ok(modes)
}

/// A driver switches its supply and then waits, so the ramp is a part of each delay.
fn power(panel: &FoundPanel) -> String {
    let is_edp = panel.kind.as_ref().is_some_and(|kind| kind.value == InterfaceKind::Edp);
    let delay = |name: &str| {
        known(panel.delays.iter().find(|(field, _)| *field == name).map(|(_, reading)| reading))
            .filter(|ms| *ms > 0)
    };
    if !panel.is_from_kernel || panel.delays.iter().all(|(name, _)| delay(name).is_none()) {
        return String::new();
    }
    let event = |(signal, edge): (&str, Edge)| format!("{signal}.{}", edge_name(edge));
    let mut rows = Vec::new();
    let has_hpd = ["hpd_absent", "prepare_to_enable"].iter().any(|name| delay(name).is_some());
    for (name, from, to) in driver_delays(is_edp) {
        let from = if from == ("vdd", Edge::Rising) {
            "vdd.on".into()
        } else {
            event(from).replace("vdd.falling", "vdd.off")
        };
        let events = format!("{from} -> {}", event(to));
        rows.push(match (name, delay(name)) {
            ("hpd_absent", Some(ms)) => Some(format!("{name} {events} - / - / {ms} ms assumed")),
            (_, Some(ms)) => Some(format!("{name} {events} {ms} / - / - ms assumed")),
            ("hpd_absent", None) if has_hpd => Some(format!("{events} assumed")),
            ("prepare" | "hpd_reliable" | "enable" | "disable", None) => {
                Some(format!("{events} assumed"))
            }
            _ => None,
        });
    }
    if has_hpd {
        rows.push(Some("hpd.on -> video.rising assumed".into()));
    }
    rows.push(Some("video.off -> vdd.falling assumed".into()));
    block(Block::Power, rows)
}

fn heading(panel: &FoundPanel, first: Option<&FoundMode>) -> String {
    let size = first
        .and_then(|mode| mode.shape().ok())
        .map(|shape| format!("{}x{}", shape.horizontal.active, shape.vertical.active));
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
        put!(
            out,
            "datasheet {}",
            quoted(
                format!("None. These are the Linux kernel's figures for {}.", panel.name())
                    .as_bytes()
            )
        );
    }
    for remark in &panel.remarks {
        put!(out, "note {}", quoted(remark.as_bytes()));
    }
    out + "\n"
}

/// The mode as a spec can hold it, or why it cannot.
fn whole(reading: &Reading<FoundMode>) -> Result<(&FoundMode, Hertz), WriteError> {
    let mode = reading.value.as_ref().map_err(Unknown::clone)?;
    let clock = mode.shape().and(mode.clock.value.clone());
    Ok((mode, clock.map_err(|cause| WriteError::IncompleteMode { place: reading.place, cause })?))
}

/// The spec of `panel`. `size` is the active area in nanometres, and counts for more than the
/// file's.
pub(crate) fn spec(
    panel: &FoundPanel,
    size: Option<[i64; 2]>,
    warnings: &mut Vec<String>,
) -> Result<String, WriteError> {
    let usable: Vec<_> = panel.modes.iter().filter_map(|reading| whole(reading).ok()).collect();
    let mut faults = panel.modes.iter().filter_map(|reading| whole(reading).err());
    if usable.is_empty() && !(panel.is_from_kernel && panel.modes.is_empty()) {
        let no_timing = || WriteError::NoTiming { panel: panel.name().into() };
        return Err(faults.next().unwrap_or_else(no_timing));
    }
    warnings.extend(faults.map(|why| format!("{why}; it is left out")));
    let first = usable.first().map(|(mode, _)| *mode);
    let levels = first
        .iter()
        .flat_map(|mode| [&mode.horizontal.positive, &mode.vertical.positive])
        .flatten();
    warnings.extend(
        levels
            .filter_map(|reading| reading.value.as_ref().err())
            .map(|why| format!("{why}; a sync pulse is taken as negative")),
    );

    let stated = || {
        Some(
            [known(panel.size[0].as_ref())?, known(panel.size[1].as_ref())?]
                .map(|mm| mm.saturating_mul(1_000_000)),
        )
    };
    let area = size.or_else(stated).map(|size| size.map(|nm| Meters::from_raw(nm).to_string()));
    let mut general = Vec::from_iter(area.map(|[width, height]| {
        format!("active_area {} x {height}", width.trim_end_matches(" mm"))
    }));
    if let Some(bits) = known(panel.depth.as_ref()) {
        general.push(format!("color_depth {bits}"));
    }
    // The timing node of `panel-mipi-dbi` holds only the size and the offset.
    let has_memory = panel.kind.as_ref().is_some_and(|kind| kind.value == InterfaceKind::Dbi);
    let modes =
        if has_memory { modes(&usable, &mut Vec::new()) } else { modes(&usable, warnings) }?;
    let mut out = heading(panel, first);
    if usable.is_empty() {
        put!(
            out,
            "todo \"The kernel reads the mode from the panel. Add it with \
             `panel import EDID --into` this spec.\"\n"
        );
    }
    out += &modes.general(&general);
    out += &interface(panel, first);
    if !has_memory {
        if let [(only, _)] = usable[..] {
            out += &timing(only, warnings);
        }
        out += &modes.mode_blocks();
    }
    Ok(out + &power(panel))
}
