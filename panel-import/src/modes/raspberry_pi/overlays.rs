//! The overlays `vc4-kms-dpi-generic` and `vc4-kms-dsi-generic`, as their sources in the Raspberry
//! Pi's kernel have them.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::Host;
use panel_core::{ClockEdge, Mode, Pixels, Seconds};

use super::filters::Filters;
use super::lines::Line;
use super::output::Output;
use super::reasons::Reason;
use crate::findings::{
    Form, FoundBacklight, FoundMode, FoundPanel, Located, Names, Place, Reading, Remark, Unknown,
};
use crate::modes::parts::{is_high, named_parts};
use crate::modes::words::whole_number;

const NAMES: Names = Names {
    clock: "clock-frequency",
    horizontal: ["hactive", "hfp", "hsync", "hbp"],
    vertical: ["vactive", "vfp", "vsync", "vbp"],
};

/// An overlay that takes a mode as its parameters.
pub(crate) struct Generic {
    pub(super) name: &'static str,
    form: Form,
    /// What it has for the clock, and for the parts of a line and of a frame.
    defaults: (i64, [i64; 4], [i64; 4]),
    /// Its parameters, but for the figures of the mode and the formats below.
    others: &'static [&'static str],
}

pub(crate) const DPI: Generic = Generic {
    name: "vc4-kms-dpi-generic",
    form: Form::Vc4Overlay,
    defaults: (29_500_000, [800, 24, 72, 96], [480, 3, 10, 7]),
    others: &[
        "hsync-invert",
        "vsync-invert",
        "de-invert",
        "pixclk-invert",
        "interlaced",
        "width-mm",
        "height-mm",
        "bus-format",
        "rgb-order",
        "backlight-pwm",
        // These choose pins, the first brightness, and how software turns the picture.
        "backlight-gpio",
        "backlight-pwm-chan",
        "backlight-pwm-gpio",
        "backlight-pwm-func",
        "backlight-def-brightness",
        "rotate",
    ],
};

pub(crate) const DSI: Generic = Generic {
    name: "vc4-kms-dsi-generic",
    form: Form::Vc4DsiOverlay,
    defaults: (30_000_000, [840, 46, 2, 44], [480, 16, 2, 18]),
    others: &["width-mm", "height-mm", "dsi0"],
};

/// Each format of DPI: its parameter, its `MEDIA_BUS_FMT_*` and its data lines. The default, which
/// has no parameter, is the first.
const DPI_FORMATS: [(&str, i64, i64); 8] = [
    ("", 0x1009, 18),
    ("rgb565", 0x1017, 16),
    ("rgb565-padhi", 0x1022, 16),
    ("rgb666-padhi", 0x1015, 18),
    ("bgr666", 0x1023, 18),
    ("bgr666-padhi", 0x1024, 18),
    ("rgb888", 0x100A, 24),
    ("bgr888", 0x1013, 24),
];
const DSI_FORMATS: [(&str, Pixels); 4] = [
    ("rgb565", Pixels::Rgb565),
    ("rgb666p", Pixels::Rgb666Packed),
    ("rgb666", Pixels::Rgb666),
    ("rgb888", Pixels::Rgb888),
];
const DSI_LANES: [&str; 4] = ["one-lane", "two-lane", "three-lane", "four-lane"];

/// The parameters of the board's own tree that may follow an overlay, and leave a display alone.
const HARMLESS: [&str; 12] = [
    "audio",
    "i2c_vc",
    "i2c_arm_baudrate",
    "watchdog",
    "random",
    "krnbt",
    "ant2",
    "pciex1",
    "act_led_trigger",
    "act_led_activelow",
    "pwr_led_trigger",
    "pwr_led_activelow",
];

/// Those that switch on something whose pins are among DPI's.
const TAKE_PINS: [&str; 4] = ["i2c_arm", "i2c", "spi", "i2s"];

/// How the names start of overlays for one panel, which hold its mode or choose its driver.
const PANEL_OVERLAYS: [&str; 6] =
    ["vc4-kms-dpi", "vc4-kms-dsi", "vc4-kms-kippah", "hyperpixel", "mipi-dbi", "fbtft"];

impl Generic {
    fn default(&self, name: &str) -> Option<i64> {
        let (clock, across, down) = self.defaults;
        let names = [NAMES.clock].into_iter().chain(NAMES.horizontal).chain(NAMES.vertical);
        let mut all = names.zip([clock].into_iter().chain(across).chain(down));
        all.find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    fn takes(&self, name: &str) -> bool {
        let is_format = match self.form {
            Form::Vc4Overlay => DPI_FORMATS.iter().any(|format| format.0 == name),
            _ => DSI_FORMATS.iter().any(|format| format.0 == name) || DSI_LANES.contains(&name),
        };
        is_format || self.default(name).is_some() || self.others.contains(&name)
    }
}

/// The overlay that a `dtoverlay` line names, and the parameters after that.
pub(super) fn split(line: &Line) -> (&str, &str) {
    let (name, parameters) = line.value.split_once([',', ':']).unwrap_or((&line.value, ""));
    (name.trim(), parameters)
}

fn generic(line: &Line) -> Option<&'static Generic> {
    [&DPI, &DSI].into_iter().find(|known| line.key == "dtoverlay" && known.name == split(line).0)
}

pub(super) fn is_generic(line: &Line) -> bool {
    generic(line).is_some()
}

pub(super) fn has_own_mode(overlay: &str) -> bool {
    PANEL_OVERLAYS.iter().any(|start| overlay.starts_with(start))
}

/// The names and values in a list of parameters.
pub(super) fn parameters(list: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let all = list.split(',').map(str::trim).filter(|parameter| !parameter.is_empty());
    all.map(|parameter| match parameter.split_once('=') {
        Some((name, value)) => (name.trim(), Some(value.trim())),
        None => (parameter, None),
    })
}

pub(super) fn is_on(value: Option<&str>) -> bool {
    !matches!(value, Some("off" | "no" | "false" | "0"))
}

struct Parameter<'a> {
    value: Option<&'a str>,
    place: Place,
    /// Of two that set the same thing, the later one counts.
    order: usize,
}

/// One use of an overlay.
struct Overlay<'a> {
    generic: &'static Generic,
    place: Place,
    parameters: BTreeMap<&'a str, Parameter<'a>>,
    count: usize,
    output: Output,
}

impl<'a> Overlay<'a> {
    fn add(&mut self, line: &Line, list: &'a str) {
        let place = line.place;
        let panel = &mut self.output.panel;
        let mut is_source = line.key == "dtoverlay";
        for (name, value) in parameters(list) {
            let meant = name.replace('_', "-");
            if self.generic.takes(name) {
                self.count += 1;
                self.parameters.insert(name, Parameter { value, place, order: self.count });
            } else if HARMLESS.contains(&name) || TAKE_PINS.contains(&name) {
                continue;
            } else if self.generic.takes(&meant) {
                panel.faults.push(Reason::Misspelt(meant).about(name, place));
            } else {
                panel.unread.push(Reason::UnknownParameter(self.generic.name).about(name, place));
            }
            is_source = true;
        }
        if is_source {
            self.output.sources.push(line.at);
            if line.has_upper_case {
                panel.unread.push(Reason::UpperCase.about(&line.key, place));
            }
        }
    }

    /// The firmware reads a number as C does, so one with a leading zero is octal.
    fn number(&self, name: &str) -> Option<Reading<i64>> {
        let parameter = self.parameters.get(name)?;
        let word = parameter.value.unwrap_or_default();
        let value = match word.strip_prefix('0').filter(|rest| rest.starts_with(char::is_numeric)) {
            Some(digits) => u32::from_str_radix(digits, 8)
                .map(i64::from)
                .map_err(|_| Unknown::NotWholeNumber(word.into())),
            None => whole_number(word),
        };
        Some(Located { value, place: parameter.place })
    }

    fn has(&self, name: &str) -> Reading<bool> {
        let parameter = self.parameters.get(name);
        Reading::at(parameter.map_or(self.place, |given| given.place), parameter.is_some())
    }

    /// The last of the `choices` that is given.
    fn last<T>(&self, choices: impl Iterator<Item = (&'static str, T)>) -> Option<(Place, T)> {
        let given = choices.filter_map(|(name, choice)| Some((self.parameters.get(name)?, choice)));
        given.max_by_key(|(given, _)| given.order).map(|(given, choice)| (given.place, choice))
    }

    fn mode(&self) -> Result<FoundMode, Unknown> {
        let default = |name: &str| Some(Reading::at(self.place, self.generic.default(name)?));
        let figure = |name: &str| self.number(name).or_else(|| default(name));
        let mut mode = FoundMode::from_fields(self.generic.form, self.place, &NAMES, figure);
        if self.generic.form == Form::Vc4Overlay {
            mode.horizontal.positive = Some(self.has("hsync-invert").map(|is| !is));
            mode.vertical.positive = Some(self.has("vsync-invert").map(|is| !is));
            mode.de_active_low = Some(self.has("de-invert"));
            let edge =
                |is_inverted| if is_inverted { ClockEdge::Rising } else { ClockEdge::Falling };
            mode.clock_edge = Some(self.has("pixclk-invert").map(edge));
        }
        if self.parameters.get("interlaced").is_some_and(|given| is_on(given.value)) {
            mode.halve_lines().map_err(|why| why.in_mode(self.place))?;
        }
        let mut given: Vec<_> = self.parameters.iter().collect();
        given.sort_by_key(|(_, parameter)| parameter.order);
        for (name, parameter) in given {
            let is_in_mode = name.ends_with("-invert") || *name == "interlaced";
            if !is_in_mode && self.generic.default(name).is_none() {
                let value = parameter.value.map(|value| format!("={value}")).unwrap_or_default();
                mode.kept.push(format!("{name}{value}"));
            }
        }
        Ok(mode)
    }

    fn describe_dpi(&self, panel: &mut FoundPanel, board: &Filters) {
        panel.set_kind(self.place, InterfaceKind::Rgb);
        panel.host = (!board.reads("pi5")).then_some(Host::RaspberrypiDpi);
        let named = DPI_FORMATS.iter().map(|(name, code, _)| (*name, Ok(*code)));
        let stated = self.number("bus-format").map(|code| ("bus-format", code.value));
        let (place, code) =
            self.last(named.chain(stated)).unwrap_or((self.place, Ok(DPI_FORMATS[0].1)));
        let format = code.and_then(|code| {
            let known = DPI_FORMATS.iter().find(|format| format.1 == code);
            known.ok_or_else(|| Reason::BusFormat(code).into())
        });
        if let Ok((name, ..)) = format
            && name.starts_with("bgr")
        {
            panel.unread.push(Reason::ColorOrder.about(name, place));
        }
        // The clock, data enable and both syncs have GPIO 0 to 3, and the data lines follow.
        let last_pin = format.as_ref().map_or(27, |(.., bits)| 3 + bits);
        for name in ["backlight-gpio", "backlight-pwm-gpio"] {
            if let Some(pin) = self.number(name).filter(|pin| pin.known() <= Some(last_pin)) {
                panel.unread.push(Reason::TakesPins.about(name, pin.place));
            }
        }
        panel.bits = Some(Located { value: format.map(|(_, _, bits)| *bits), place });
        if let Some(order) = self.parameters.get("rgb-order").filter(|it| it.value != Some("rgb")) {
            panel.unread.push(Reason::ColorOrder.about("rgb-order", order.place));
        }
        // `vc4-kms-dpi.dtsi` fixes the period, and its levels start at 6 of 255.
        let pwm = self.parameters.get("backlight-pwm").filter(|given| is_on(given.value));
        panel.backlight = pwm.map(|Parameter { place, .. }| {
            let period = Some(Reading::at(*place, Seconds::us(200)));
            let lowest_duty = Some(Reading::at(*place, 6_000_000 / 255));
            Reading::at(*place, FoundBacklight { period, lowest_duty, ..FoundBacklight::default() })
        });
    }

    fn describe_dsi(&self, panel: &mut FoundPanel) {
        panel.set_kind(self.place, InterfaceKind::Dsi);
        let (place, pixels) =
            self.last(DSI_FORMATS.into_iter()).unwrap_or((self.place, Pixels::Rgb888));
        panel.pixels = Some(Reading::at(place, pixels));
        // Each is a fragment of the overlay, and the one with the most lanes is applied last.
        let lanes = (1..).zip(DSI_LANES).filter_map(|(lanes, name)| {
            let given = self.parameters.get(name).filter(|given| is_on(given.value))?;
            Some(Reading::at(given.place, lanes))
        });
        panel.lanes = lanes.last().or(Some(Reading::at(self.place, 1)));
    }

    fn finish(mut self, board: &Filters) -> Output {
        let mut panel = std::mem::take(&mut self.output.panel);
        panel.modes.push(Located { value: self.mode(), place: self.place });
        panel.size = ["width-mm", "height-mm"].map(|name| self.number(name));
        for (name, given) in &self.parameters {
            let is_constant =
                name.ends_with("-invert") || name.starts_with("rgb") || *name == "dsi0";
            if is_constant && !is_on(given.value) {
                panel.unread.push(Reason::ValueIgnored.about(name, given.place));
            }
        }
        let name = if self.generic.form == Form::Vc4Overlay {
            self.describe_dpi(&mut panel, board);
            "dpi"
        } else {
            self.describe_dsi(&mut panel);
            if self.parameters.contains_key("dsi0") { "dsi0" } else { "dsi" }
        };
        Output { name, panel, sources: self.output.sources }
    }
}

/// The outputs of the overlays that `lines` load. A later one on the same output replaces an
/// earlier one.
pub(super) fn outputs(lines: &[&Line], board: &Filters) -> Vec<Output> {
    let mut done: BTreeMap<&str, (&Generic, Output)> = BTreeMap::new();
    let mut finish = |overlay: Option<Overlay<'_>>| {
        if let Some(overlay) = overlay {
            let (generic, output) = (overlay.generic, overlay.finish(board));
            done.insert(output.name, (generic, output));
        }
    };
    let mut open: Option<Overlay<'_>> = None;
    // The last use of each parameter, and whether that was for one of these overlays.
    let mut used: BTreeMap<&str, (&Line, bool, bool)> = BTreeMap::new();
    for line in lines {
        let list = match line.key.as_str() {
            "dtoverlay" => {
                finish(open.take());
                open = generic(line).map(|generic| Overlay {
                    generic,
                    place: line.place,
                    parameters: BTreeMap::new(),
                    count: 0,
                    output: Output::new(""),
                });
                split(line).1
            }
            "dtparam" => &line.value,
            _ => continue,
        };
        if let Some(overlay) = &mut open {
            overlay.add(line, list);
        }
        if line.key == "dtparam" {
            for (name, value) in parameters(list) {
                used.insert(name, (line, is_on(value), open.is_some()));
            }
        }
    }
    finish(open);
    for (generic, output) in done.values_mut() {
        for (name, (line, is_on, was_in_scope)) in &used {
            let mut remark: Option<Remark> = None;
            if !was_in_scope && generic.takes(name) {
                remark = Some(Reason::OutOfScope(generic.name).about(name, line.place));
            } else if *is_on && output.name == "dpi" && TAKE_PINS.contains(name) {
                remark = Some(Reason::TakesPins.about(name, line.place));
            }
            output.panel.unread.extend(remark);
        }
    }
    done.into_values().map(|(_, output)| output).collect()
}

/// The lines that load `generic` with `mode` and the parameters `others`. Each is short enough for
/// the firmware.
pub(crate) fn write(generic: &Generic, mode: &Mode, others: &[String]) -> String {
    let parts: Vec<String> =
        named_parts(&NAMES, mode).iter().map(|(name, value)| format!("{name}={value}")).collect();
    let has_levels = generic.form == Form::Vc4Overlay;
    let [hsync, vsync] = [(mode.horizontal, ",hsync-invert"), (mode.vertical, ",vsync-invert")]
        .map(|(axis, word)| if is_high(&axis) || !has_levels { "" } else { word });
    let others: String = others.iter().flat_map(|other| ["\ndtparam=", other]).collect();
    format!(
        "dtoverlay={},clock-frequency={}\ndtparam={}{hsync}\ndtparam={}{vsync}{others}",
        generic.name,
        mode.clock.as_hz(),
        parts[..4].join(","),
        parts[4..].join(",")
    )
}
