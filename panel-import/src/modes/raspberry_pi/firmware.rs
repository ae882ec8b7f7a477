//! The outputs that the firmware drives by itself: the `dpi_*` and `hdmi_*` settings.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::Host;

use super::filters::Filters;
use super::lines::Line;
use super::output::Output;
use super::reasons::Reason;
use super::timings;
use crate::findings::{Form, FoundMode, Located, Remark};
use crate::modes::words::whole_number;

/// The settings that leave the video signal's timing alone.
const HARMLESS: [&str; 12] = [
    // Whether the output is on.
    "hdmi_force_hotplug",
    "hdmi_blanking",
    // Whether the display's EDID may overrule the mode.
    "hdmi_ignore_edid",
    "hdmi_force_mode",
    // Sound, and remote control.
    "hdmi_drive",
    "hdmi_force_edid_audio",
    "hdmi_ignore_edid_audio",
    "hdmi_ignore_cec",
    "hdmi_ignore_cec_init",
    // The range of colour values, and how fast a clock is allowed.
    "hdmi_pixel_encoding",
    "hdmi_pixel_freq_limit",
    "hdmi_enable_4kp60",
];

/// The group and the mode that select custom timings.
const CUSTOM: [(&str, i64); 2] = [("group", 2), ("mode", 87)];

/// The settings of one output that are in force, by key. A reader takes out those that it knows.
type Settings<'a> = BTreeMap<&'a str, &'a Line>;

/// Takes the `switches` that make the firmware use `timings`.
fn select(
    settings: &mut Settings<'_>,
    switches: &[(String, i64)],
    timings: &Line,
    out: &mut Output,
) {
    let mut missing = Vec::new();
    for (key, wanted) in switches {
        let needed = format!("{key}={wanted}");
        let Some(line) = settings.remove(key.as_str()) else {
            missing.push(needed);
            continue;
        };
        out.sources.push(line.at);
        if line.number().known() != Some(*wanted) {
            let reason = Reason::NotSelected { timings: timings.key.clone(), needed };
            out.panel.faults.push(reason.about(key, line.place));
        }
    }
    if !missing.is_empty() {
        let reason = Reason::Unselected(missing.join("`, `"));
        out.panel.unread.push(reason.about(&timings.key, timings.place));
    }
}

fn switches(output: &str) -> Vec<(String, i64)> {
    CUSTOM.iter().map(|(key, value)| (format!("{output}_{key}"), *value)).collect()
}

fn leave_unread(settings: &Settings<'_>, out: &mut Output) {
    for (key, line) in settings.iter().filter(|(key, _)| !HARMLESS.contains(key)) {
        out.sources.push(line.at);
        out.panel.unread.push(Remark::unknown(key, line.place));
    }
}

fn dpi(mut settings: Settings<'_>, timings: &Line, board: &Filters) -> Output {
    let mut out = Output::new("dpi");
    let form = if timings.key == "dpi_timings" { Form::DpiTimings } else { Form::HdmiTimings };
    out.sources.push(timings.at);
    out.panel.modes.push(timings::read(form, timings, &mut out.panel.unread));
    out.panel.set_kind(timings.place, InterfaceKind::Rgb);
    out.panel.host = (!board.reads("pi5")).then_some(Host::RaspberrypiDpi);
    let all = [vec![("enable_dpi_lcd".into(), 1)], switches("dpi")].concat();
    select(&mut settings, &all, timings, &mut out);
    if let Some(line) = settings.remove("dpi_output_format") {
        out.sources.push(line.at);
        timings::apply_format(line, &mut out.panel);
    }
    leave_unread(&settings, &mut out);
    out
}

fn hdmi(mut settings: Settings<'_>, port: u8, board: &Filters) -> Option<Output> {
    let mut out = Output::new(if port == 0 { "hdmi" } else { "hdmi1" });
    let line = settings.remove("hdmi_timings").or_else(|| settings.remove("hdmi_cvt"))?;
    out.sources.push(line.at);
    if line.key == "hdmi_cvt" {
        let mut numbers = line.value.split_whitespace().map(whole_number);
        let (width, height) = numbers.next().zip(numbers.next())?;
        let value = width.and_then(|width| Ok([width, height?]));
        out.panel.resolution = Some(Located { value, place: line.place });
        out.panel.unread.push(Reason::Cvt.about(&line.key, line.place));
    } else {
        out.panel.modes.push(timings::read(Form::HdmiTimings, line, &mut out.panel.unread));
    }
    // Of the boards whose firmware sets a mode, only the Pi 4 has a second port.
    let is_pi_4 = board.reads("pi4") || port == 1;
    out.panel.host = is_pi_4.then_some(Host::Raspberrypi4Hdmi);
    let mode = out.panel.modes.first().and_then(Located::known).as_ref().and_then(FoundMode::mode);
    let is_odd = mode.is_some_and(|mode| {
        let line = mode.horizontal;
        [line.active, line.front, line.sync, line.back].iter().any(|part| part % 2 == 1)
    });
    if is_odd && !is_pi_4 && !board.has_model() {
        out.panel.unread.push(Reason::OddFigure.about(&line.key, line.place));
    }
    select(&mut settings, &switches("hdmi"), line, &mut out);
    leave_unread(&settings, &mut out);
    Some(out)
}

/// Adds the outputs that `lines` set up to those of the overlays in `found`.
pub(super) fn add_outputs(lines: &[&Line], board: &Filters, found: &mut Vec<Output>) {
    let mut of_dpi = Settings::new();
    let mut of_ports = [Settings::new(), Settings::new()];
    let mut kms = None;
    for line in lines {
        match line.key.as_str() {
            "dtoverlay" if line.value.starts_with("vc4-kms-v3d") => kms = Some(line),
            "dtoverlay" | "dtparam" => {}
            key => {
                let is_hdmi = key.starts_with("hdmi_");
                let settings =
                    if is_hdmi { &mut of_ports[usize::from(line.port)] } else { &mut of_dpi };
                settings.insert(key, line);
            }
        }
    }
    let mut added = Vec::new();
    if let Some(overlay) = found.iter_mut().find(|output| output.name == "dpi") {
        for (key, line) in &of_dpi {
            let reason = Reason::ReplacedByKms(super::overlays::DPI.name.into());
            overlay.panel.unread.push(reason.about(key, line.place));
        }
    } else if let Some(timings) = of_dpi.remove("dpi_timings") {
        added.push(dpi(of_dpi, timings, board));
    } else if let Some(timings) = of_ports[0].get("hdmi_timings").filter(|_| !of_dpi.is_empty()) {
        // Without timings of its own, DPI takes those of HDMI.
        let is_off = of_dpi.get("enable_dpi_lcd").is_some_and(|line| line.value == "0");
        if !is_off {
            added.push(dpi(of_dpi, timings, board));
            if of_ports[0].get("hdmi_mode").is_none_or(|line| line.value != "87") {
                of_ports[0].clear();
            }
        }
    }
    added.extend((0..).zip(of_ports).filter_map(|(port, settings)| hdmi(settings, port, board)));
    for mut output in added {
        if let Some(line) = kms {
            let (panel, reason) = (&mut output.panel, Reason::ReplacedByKms("vc4-kms-v3d".into()));
            panel.doubts_modes = true;
            // A monitor still has its EDID, and a DPI panel has nothing.
            if output.name == "dpi" {
                panel.faults.push(reason.about("dpi_timings", line.place));
            } else {
                panel.unread.push(reason.about("hdmi_timings", line.place));
            }
        }
        found.push(output);
    }
}
