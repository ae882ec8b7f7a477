//! The Raspberry Pi's `config.txt`: `dpi_timings`, `hdmi_timings` and the overlay
//! `vc4-kms-dpi-generic`.

use std::collections::HashMap;

use panel_compiler::Host;
use panel_core::{ClockEdge, Mode, Seconds};

use super::listed::Listed;
use super::parts::{is_high, named_parts};
use super::words::{lines, whole_number};
use crate::findings::{
    Form, FoundBacklight, FoundMode, FoundPanel, Located, MAX_MODES, Names, Place, Reading, Unknown,
};

const OVERLAY: &str = "vc4-kms-dpi-generic";
const NAMES: Names = Names {
    clock: "clock-frequency",
    horizontal: ["hactive", "hfp", "hsync", "hbp"],
    vertical: ["vactive", "vfp", "vsync", "vbp"],
};

/// What `vc4-kms-dpi-generic-overlay.dts` has for a parameter that is left out.
#[rustfmt::skip]
const DEFAULTS: [(&str, i64); 9] = [
    ("clock-frequency", 29_500_000), ("hactive", 800), ("hfp", 24), ("hsync", 72), ("hbp", 96),
    ("vactive", 480), ("vfp", 3), ("vsync", 10), ("vbp", 7),
];

fn timings(form: Form, place: Place, text: &str) -> Result<FoundMode, Unknown> {
    let numbers: Vec<i64> = text
        .split([' ', '\t', ','])
        .filter(|word| !word.is_empty())
        .map(whole_number)
        .collect::<Result<_, _>>()?;
    let [
        width,
        h_high,
        h_front,
        h_sync,
        h_back,
        height,
        v_high,
        v_front,
        v_sync,
        v_back,
        _,
        _,
        repeat,
        _rate,
        interlaced,
        clock,
        _aspect,
    ] = numbers[..]
    else {
        return Err(Unknown::WrongNumberCount(numbers.len()));
    };
    if interlaced != 0 || repeat > 1 {
        return Err(Unknown::InterlacedOrRepeated);
    }
    let parts = [[width, h_front, h_sync, h_back], [height, v_front, v_sync, v_back]];
    let mut mode = FoundMode::from_parts(form, place, form.clock(clock)?, parts);
    mode.set_polarities(place, [Some(h_high != 0), Some(v_high != 0)]);
    Ok(mode)
}

/// Applies `dpi_output_format`, whose fields the Raspberry Pi's documentation of DPI lists.
fn apply_format(format: &Reading<i64>, mode: &mut FoundMode, panel: &mut FoundPanel) {
    let edge = |bits: i64| if bits >> 9 & 1 == 1 { ClockEdge::Rising } else { ClockEdge::Falling };
    mode.clock_edge = Some(format.clone().map(edge));
    for (axis, bit) in [(&mut mode.horizontal, 16), (&mut mode.vertical, 17)] {
        if format.known().is_none_or(|bits| bits >> bit & 1 == 1) {
            axis.positive = Some(format.clone().and_then(|_| Err(Unknown::InvertedDefaultLevel)));
        }
    }
    panel.bits = Some(format.clone().and_then(|bits| match bits & 15 {
        2..=4 => Ok(16),
        5 | 6 => Ok(18),
        7 => Ok(24),
        other => Err(Unknown::UnsupportedOutputFormat(other)),
    }));
}

/// One use of the overlay.
struct Overlay {
    place: Place,
    parameters: HashMap<String, Located<String>>,
}

impl Overlay {
    fn add(&mut self, place: Place, list: &str) {
        for parameter in list.split(',').map(str::trim) {
            let (name, value) = parameter.split_once('=').unwrap_or((parameter, "on"));
            self.parameters
                .insert(name.trim().into(), Located { value: value.trim().into(), place });
        }
    }

    fn number(&self, name: &str) -> Option<Reading<i64>> {
        self.parameters.get(name).map(|parameter| Located {
            value: whole_number(&parameter.value),
            place: parameter.place,
        })
    }

    fn has(&self, name: &str) -> Reading<bool> {
        self.parameters
            .get(name)
            .map_or(Reading::at(self.place, false), |parameter| Reading::at(parameter.place, true))
    }

    fn mode(&self) -> FoundMode {
        let default = |name: &str| {
            DEFAULTS
                .iter()
                .find(|(known, _)| *known == name)
                .map(|(_, value)| Reading::at(self.place, *value))
        };
        let mut mode = FoundMode::from_fields(Form::Vc4Overlay, self.place, &NAMES, |name| {
            self.number(name).or_else(|| default(name))
        });
        mode.horizontal.positive = Some(self.has("hsync-invert").map(|is| !is));
        mode.vertical.positive = Some(self.has("vsync-invert").map(|is| !is));
        mode.de_active_low = Some(self.has("de-invert"));
        mode.clock_edge = Some(
            self.has("pixclk-invert")
                .map(|is| if is { ClockEdge::Rising } else { ClockEdge::Falling }),
        );
        for (name, parameter) in &self.parameters {
            let is_figure = DEFAULTS.iter().any(|(known, _)| known == name);
            if !is_figure && !name.is_empty() && !name.ends_with("-invert") {
                mode.kept.push(format!("{name}={}", parameter.value).replace("=on", ""));
            }
        }
        mode.kept.sort();
        mode
    }

    fn describe(&self, panel: &mut FoundPanel) {
        panel.size = ["width-mm", "height-mm"].map(|name| self.number(name));
        let format = self.parameters.iter().filter(|(name, _)| {
            ["rgb", "bgr", "bus-format"].iter().any(|start| name.starts_with(start))
        });
        panel.bits =
            Some(match format.max_by_key(|(name, parameter)| (parameter.place.number(), *name)) {
                None => Reading::at(self.place, 18),
                Some((name, parameter)) => Reading::at(parameter.place, name).and_then(|name| {
                    let widths = [("565", 16), ("666", 18), ("888", 24)];
                    let width = widths.into_iter().find(|(digits, _)| name.contains(digits));
                    width
                        .map(|(_, bits)| bits)
                        .ok_or_else(|| Unknown::UnreadParameter(name.clone()))
                }),
            });
        // `vc4-kms-dpi.dtsi` fixes the period, and its levels start at 6 of 255.
        panel.backlight = self.parameters.get("backlight-pwm").map(|parameter| {
            let period = Some(Reading::at(parameter.place, Seconds::us(200)));
            let lowest_duty = Some(Reading::at(parameter.place, 6_000_000 / 255));
            Reading::at(
                parameter.place,
                FoundBacklight { period, lowest_duty, ..FoundBacklight::default() },
            )
        });
    }
}

/// The modes of a `config.txt`. What else it says goes into `panel`.
pub(super) fn read(text: &str, panel: &mut FoundPanel) -> Vec<Listed> {
    let mut listed = Vec::new();
    let mut overlays: Vec<Overlay> = Vec::new();
    let mut is_in_overlay = false;
    let mut format = None;
    for (place, line) in lines(text) {
        let line = line.split('#').next().unwrap_or_default().to_ascii_lowercase();
        let Some((key, value)) = line.split_once(['=', ' ', '\t']) else { continue };
        let value = value.trim_matches([' ', '\t', '=']);
        // `hdmi_timings:1` is for the second port.
        match key.split(':').next().unwrap_or_default() {
            key @ ("dpi_timings" | "hdmi_timings") => {
                let form = if key == "dpi_timings" { Form::DpiTimings } else { Form::HdmiTimings };
                listed.push(Listed::new(
                    place,
                    timings(form, place, value).map_err(|why| Unknown::WrongSetting {
                        key: key.into(),
                        place,
                        cause: why.into(),
                    }),
                ));
            }
            "dpi_output_format" => format = Some(Located { value: whole_number(value), place }),
            "dtoverlay" => {
                let (name, parameters) = value.split_once([',', ':']).unwrap_or((value, ""));
                is_in_overlay = name.trim() == OVERLAY;
                if is_in_overlay {
                    let mut overlay = Overlay { place, parameters: HashMap::new() };
                    overlay.add(place, parameters);
                    overlays.push(overlay);
                }
            }
            "dtparam" if is_in_overlay => {
                if let Some(overlay) = overlays.last_mut() {
                    overlay.add(place, value);
                }
            }
            _ => {}
        }
        if listed.len() + overlays.len() > MAX_MODES {
            break;
        }
    }
    for mode in listed.iter_mut().filter_map(|entry| entry.mode.value.as_mut().ok()) {
        if let Some(format) = &format {
            apply_format(format, mode, panel);
        }
        if mode.form == Form::DpiTimings {
            panel.host = Some(Host::RaspberrypiDpi);
        }
    }
    for overlay in overlays {
        overlay.describe(panel);
        panel.host = Some(Host::RaspberrypiDpi);
        listed.push(Listed::new(overlay.place, Ok(overlay.mode())));
    }
    listed
}

pub(crate) fn write_timings(key: &str, mode: &Mode) -> String {
    let [across, down] = [mode.horizontal, mode.vertical].map(|axis| {
        format!(
            "{} {} {} {} {}",
            axis.active,
            u8::from(is_high(&axis)),
            axis.front,
            axis.sync,
            axis.back
        )
    });
    // The firmware's codes, each with its width in thousandths of the height.
    let aspects =
        [(1, 1333), (2, 1556), (3, 1778), (4, 1250), (5, 1600), (6, 1667), (7, 2333), (8, 2370)];
    let shape = u32::from(mode.horizontal.active) * 1000 / u32::from(mode.vertical.active.max(1));
    let aspect = aspects
        .into_iter()
        .min_by_key(|(_, ratio)| shape.abs_diff(*ratio))
        .map_or(1, |(code, _)| code);
    format!(
        "{key}={across} {down} 0 0 0 {} 0 {} {aspect}",
        (mode.refresh().raw() + 500) / 1000,
        mode.clock.as_hz()
    )
}

pub(crate) fn write_overlay(mode: &Mode, others: &[String]) -> String {
    let parts: Vec<String> =
        named_parts(&NAMES, mode).iter().map(|(name, value)| format!("{name}={value}")).collect();
    let [hsync, vsync] = [(mode.horizontal, ",hsync-invert"), (mode.vertical, ",vsync-invert")]
        .map(|(axis, word)| if is_high(&axis) { "" } else { word });
    let others: String = others.iter().flat_map(|other| ["\ndtparam=", other]).collect();
    format!(
        "dtoverlay={OVERLAY},clock-frequency={}\ndtparam={}{hsync}\ndtparam={}{vsync}{others}",
        mode.clock.as_hz(),
        parts[..4].join(","),
        parts[4..].join(",")
    )
}
