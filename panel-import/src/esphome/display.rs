//! One entry of ESPHome's `display` as a panel.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::text::{decimal, put};
use panel_core::__internal::quantity::Kind;
use panel_core::units::BitsPerSecond;
use panel_core::{BusKind, ClockEdge, Mode, Pixels};

use super::platforms::{HARMLESS, Platform};
use super::reasons::Reason;
use super::values::{Values, choice, flag, hertz, number, quantity, wrong};
use crate::findings::{
    Form, FoundMode, FoundPanel, Located, Names, Place, Reading, Remark, Unknown,
};
use crate::modes::parts::named_parts;

use crate::yaml::Node;

const NAMES: Names = Names {
    clock: "pclk_frequency",
    horizontal: ["width", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch"],
    vertical: ["height", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"],
};

/// How the names of models start that are driver ICs, and not boards.
const CHIP_MAKERS: [&str; 4] = ["st7", "ili9", "gc9", "hx8"];

/// The keys of one display. Each is taken out as it is read.
struct Display<'a> {
    platform: &'static Platform,
    values: &'a Values<'a>,
    place: Place,
    /// The keys of `dimensions` and `transform` are among them.
    keys: BTreeMap<&'a str, Node<'a>>,
    /// Whether something that is not in this file may set a key that is left out.
    has_other_defaults: bool,
}

impl Display<'_> {
    /// The value of `key` that is in force, if that is known.
    fn take(&mut self, key: &str) -> Option<Reading<String>> {
        let default = self.platform.default(key).filter(|_| !self.has_other_defaults);
        match self.keys.remove(key) {
            Some(node) => Some(self.values.text(node)),
            None => default.map(|value| Reading::at(self.place, value.into())),
        }
    }

    fn is_set(&mut self, key: &str) -> bool {
        self.take(key).is_some_and(|text| flag(text).known() != Some(false))
    }

    /// The width and the height, as `dimensions` has them.
    fn size(&mut self) -> Option<Reading<[i64; 2]>> {
        if let Some(text) = self.take("dimensions") {
            return Some(text.and_then(|text| {
                let both = text.split_once(['x', 'X']).map(<[&str; 2]>::from);
                let sides = both.map(|both| both.map(|side| side.trim().parse::<u16>()));
                match sides {
                    Some([Ok(width), Ok(height)]) => Ok([width.into(), height.into()]),
                    _ => Err(wrong(&text, "a size such as 320x240")),
                }
            }));
        }
        let (width, height) = self.take("width").zip(self.take("height"))?;
        Some(number(width).and_then(|width| Ok([width, number(height).value?])))
    }

    /// Adds the mode. If a model has all of its timings, only the size is known.
    fn mode(&mut self, panel: &mut FoundPanel) {
        let size = self.size();
        let mut figures = BTreeMap::new();
        for (names, side) in [(NAMES.horizontal, 0), (NAMES.vertical, 1)] {
            figures.extend(size.clone().map(|size| (names[0], size.map(|both| both[side]))));
            for name in &names[1..] {
                figures.extend(self.take(name).map(|text| (*name, number(text))));
            }
        }
        figures.extend(self.take(NAMES.clock).map(|text| (NAMES.clock, hertz(text))));
        if figures.keys().all(|name| matches!(*name, "width" | "height")) {
            panel.resolution = size;
            return;
        }
        let (place, has_other_defaults) = (self.place, self.has_other_defaults);
        let figure = |name: &str| {
            let elsewhere = Located { value: Err(Reason::FromModel(name.into()).into()), place };
            figures.get(name).cloned().or(has_other_defaults.then_some(elsewhere))
        };
        let mut mode = FoundMode::from_fields(Form::Esphome, place, &NAMES, figure);
        if self.platform.kind == InterfaceKind::Rgb {
            // The driver leaves ESP-IDF's flags at 0, but for `pclk_active_neg`.
            mode.set_polarities(place, [Some(false); 2]);
            mode.de_active_low = Some(Reading::at(place, false));
            let edge =
                |is_inverted| if is_inverted { ClockEdge::Rising } else { ClockEdge::Falling };
            mode.clock_edge = self.take("pclk_inverted").map(|text| flag(text).map(edge));
        }
        panel.modes.push(Reading::at(place, mode));
    }

    fn rgb(&mut self, has_commands: bool, panel: &mut FoundPanel) {
        self.mode(panel);
        // A file that names no clock pin is only a part.
        if self.keys.contains_key("pclk_pin") && !self.has_other_defaults {
            let lacks = |pin| (!self.keys.contains_key(pin)).then_some(self.place);
            panel.leave_out(["de_pin", "hsync_pin", "vsync_pin"].map(lacks));
        }
        // Every platform for RGB takes exactly 16.
        panel.bits = self.keys.remove("data_pins").map(|pins| Reading::at(pins.place(), 16));
        if has_commands {
            let bus = if self.keys.contains_key("dc_pin") { BusKind::Spi4 } else { BusKind::Spi3 };
            panel.bus = (!self.has_other_defaults).then(|| Reading::at(self.place, bus));
            panel.bus_clock = self.take("data_rate").map(hertz);
        }
    }

    fn pixels(&mut self, choices: &[(&str, Pixels)]) -> Option<Reading<Pixels>> {
        let bits =
            self.take("pixel_mode")?.map(|text| text.to_ascii_lowercase().replace("bit", ""));
        Some(choice(bits, choices))
    }

    fn dsi(&mut self, panel: &mut FoundPanel) {
        self.mode(panel);
        panel.lanes = self.take("lanes").map(number);
        panel.pixels = self.pixels(&[("16", Pixels::Rgb565), ("24", Pixels::Rgb888)]);
        let rate = |text: String| quantity(&text, Kind::BitRate, "bps", "a bit rate");
        panel.lane_rate =
            self.take("lane_bit_rate").map(|text| text.and_then(rate).map(BitsPerSecond::from_raw));
    }

    fn dbi(&mut self, panel: &mut FoundPanel) {
        let buses =
            [("single", Some(BusKind::Spi4)), ("octal", Some(BusKind::Parallel8)), ("quad", None)];
        panel.bus = self.take("bus_mode").map(|text| {
            choice(text, &buses).and_then(|bus| bus.ok_or_else(|| Reason::QuadSpi.into()))
        });
        panel.bus_clock = self.take("data_rate").map(hertz);
        panel.pixels = self.pixels(&[("16", Pixels::Rgb565), ("18", Pixels::Rgb666)]);
        // The size and the offset are given as the picture is turned, and a spec has them unturned.
        let is_swapped = self.is_set("swap_xy");
        let unturned =
            |[across, down]: [i64; 2]| if is_swapped { [down, across] } else { [across, down] };
        let is_mirrored = ["mirror_x", "mirror_y"].map(|key| self.is_set(key)).contains(&true);
        let Some(size) = self.size() else { return };
        let [column, row] = ["offset_width", "offset_height"]
            .map(|key| self.take(key).map_or(Reading::at(size.place, 0), number));
        panel.offset = Some(column.and_then(|column| {
            if is_mirrored {
                return Err(Reason::MirroredOffset.into());
            }
            Ok(unturned([column, row.value?]))
        }));
        panel.resolution = Some(size.map(unturned));
    }

    /// Notes each pin with a signal of the panel's that is inverted.
    fn check_pins(&self, panel: &mut FoundPanel) {
        for key in ["dc_pin", "cs_pin", "de_pin", "hsync_pin", "vsync_pin", "pclk_pin"] {
            let Some(node) = self.keys.get(key).and_then(|pin| pin.get("inverted")) else {
                continue;
            };
            let inverted = Remark::because(key, node.place(), Reason::InvertedPin);
            match flag(self.values.text(node)).value {
                Ok(false) => {}
                Ok(true) if matches!(key, "dc_pin" | "cs_pin") => panel.faults.push(inverted),
                Ok(true) => panel.unread.push(inverted),
                Err(why) => panel.unread.push(Remark::because(key, node.place(), why)),
            }
        }
    }

    fn leave_unread(self, panel: &mut FoundPanel) {
        for (key, node) in self.keys {
            // These change nothing while they are off.
            let is_off = matches!(
                key,
                "swap_xy" | "spi_16" | "invert_colors" | "offset_width" | "offset_height"
            ) && matches!(node.text(), Some("false" | "0"));
            let is_harmless = HARMLESS.contains(&key) || matches!(key, "mirror_x" | "mirror_y");
            let is_usual_clock =
                key == "spi_mode" && node.text().is_some_and(|mode| mode.ends_with(['0', '3']));
            if !(is_off || is_harmless || is_usual_clock) {
                panel.unread.push(Remark::unknown(key, node.place()));
            }
        }
        panel.unread.sort_by_key(|remark| remark.place.number());
    }
}

/// The model that `display` names, unless it is one that brings nothing of its own.
pub(super) fn model(display: Node<'_>, values: &Values<'_>) -> Option<Located<String>> {
    let text = values.text(display.get("model")?);
    let name = text.known().unwrap_or_default().to_ascii_lowercase();
    (name != "custom" && name != "rpi").then_some(Located { value: name, place: text.place })
}

/// The panel of the display `node`, with the keys of the items that `!extend` it laid over its own.
pub(super) fn panel<'a>(
    node: Node<'a>,
    extensions: &[Node<'a>],
    platform: &'static Platform,
    values: &'a Values<'a>,
) -> FoundPanel {
    let mut keys = BTreeMap::new();
    for (key, value) in node.entries().chain(extensions.iter().flat_map(|item| item.entries())) {
        let key = key.text().unwrap_or_default();
        if matches!(key, "dimensions" | "transform") && value.text().is_none() {
            keys.extend(
                value.entries().map(|(key, value)| (key.text().unwrap_or_default(), value)),
            );
        } else if (key, value.text()) != ("transform", Some("disabled")) {
            keys.insert(key, value);
        }
    }
    let mut panel = FoundPanel::default();
    let last_with_model = extensions.iter().rfind(|item| item.get("model").is_some());
    let model = model(last_with_model.copied().unwrap_or(node), values);
    keys.remove("model");
    for list in extensions.iter().filter_map(|item| item.get("init_sequence")) {
        panel.unread.push(Remark::unknown("init_sequence", list.place()));
    }
    let has_commands = keys.remove("init_sequence").is_some() || platform.name == "st7701s";
    // The older `ili9xxx` has the same defaults for every model.
    let has_other_defaults =
        keys.contains_key("<<") || (model.is_some() && platform.name != "ili9xxx");
    if let Some(model) = model {
        panel.unread.push(Remark::because("model", model.place, Unknown::from(Reason::Model)));
        if CHIP_MAKERS.iter().any(|start| model.value.starts_with(start)) {
            panel.chip = Some(model);
        }
    }
    let place = node.place();
    let mut display = Display { platform, values, place, keys, has_other_defaults };
    panel.set_kind(place, platform.kind);
    match platform.kind {
        InterfaceKind::Dsi => display.dsi(&mut panel),
        InterfaceKind::Dbi => display.dbi(&mut panel),
        _ => display.rgb(has_commands, &mut panel),
    }
    if platform.kind != InterfaceKind::Rgb || has_commands {
        panel.inverts = display.take("invert_colors").map(flag);
        let orders = [("rgb", false), ("bgr", true)];
        panel.is_bgr = display.take("color_order").map(|text| choice(text, &orders));
    }
    if let Some(pin) = display.keys.remove("reset_pin") {
        let inverted = pin.get("inverted").map(|node| flag(values.text(node)));
        panel.resets_low = Some(inverted.unwrap_or(Reading::at(pin.place(), false)).map(|is| !is));
    }
    display.check_pins(&mut panel);
    display.leave_unread(&mut panel);
    panel
}

/// `mode` as the keys of a display, which samples on `edge`.
pub(crate) fn write(mode: &Mode, edge: Option<ClockEdge>) -> String {
    let [width, height] = [mode.horizontal.active, mode.vertical.active];
    let mut out = format!("dimensions:\n  width: {width}\n  height: {height}\n");
    let clock = decimal(mode.clock.as_hz().into(), 1_000_000, 6);
    put!(out, "{}: {}MHz", NAMES.clock, clock.trim_end_matches('0').trim_end_matches('.'));
    if let Some(edge) = edge {
        put!(out, "pclk_inverted: {}", edge == ClockEdge::Rising);
    }
    for (name, value) in named_parts(&NAMES, mode).iter().filter(|(name, _)| name.contains('_')) {
        put!(out, "{name}: {value}");
    }
    out
}
