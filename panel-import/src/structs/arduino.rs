//! The constructors of Arduino_GFX's RGB panels, which pass their arguments on to ESP-IDF.

use std::collections::HashMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::Host;
use panel_core::{ClockEdge, Mode};

use super::object::{Field, Struct};
use super::reason::Reason;
use crate::findings::{Form, FoundMode, FoundPanel, Names, Reading, Remark};
use crate::modes::parts::{is_high, named_parts};

const NAMES: Names = Names {
    clock: "prefer_speed",
    horizontal: ["width", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch"],
    vertical: ["height", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"],
};

/// A constructor: how many pins it starts with, its other parameters, and how many of those a
/// written mode has.
struct Class {
    name: &'static str,
    pins: usize,
    parameters: &'static [&'static str],
    written: usize,
}

/// The two of today's library, then those of version 1.2, whose bus takes only pins.
#[rustfmt::skip]
const CLASSES: [Class; 4] = [
    Class { name: "Arduino_ESP32RGBPanel", pins: 20, written: 12, parameters: &[
        "hsync_polarity", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch",
        "vsync_polarity", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch",
        "pclk_active_neg", "prefer_speed", "useBigEndian", "de_idle_high", "pclk_idle_high",
        "bounce_buffer_size_px",
    ] },
    Class { name: "Arduino_RGB_Display", pins: 0, written: 3, parameters: &[
        "width", "height", "rgbpanel", "rotation", "auto_flush", "bus", "rst", "init_operations",
        "init_operations_len",
    ] },
    Class { name: "Arduino_RPi_DPI_RGBPanel", pins: 0, written: 13, parameters: &[
        "bus", "width", "hsync_polarity", "hsync_front_porch", "hsync_pulse_width",
        "hsync_back_porch", "height", "vsync_polarity", "vsync_front_porch", "vsync_pulse_width",
        "vsync_back_porch", "pclk_active_neg", "prefer_speed", "auto_flush",
    ] },
    Class { name: "Arduino_ST7701_RGBPanel", pins: 0, written: 15, parameters: &[
        "bus", "rst", "rotation", "ips", "width", "height", "init_operations",
        "init_operations_len", "bgr", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch",
        "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch",
    ] },
];
/// The arguments of the bus in version 1.2.
const OLD_BUS: std::ops::RangeInclusive<usize> = 23..=24;
/// The pins of its SPI, which come before those of data enable and the two pulses.
const OLD_SPI_PINS: usize = 3;
/// The library always drives this many data lines.
const LINES: i64 = 16;

/// The wiring, and how the picture is drawn and kept in memory.
#[rustfmt::skip]
const HARMLESS: [&str; 8] = [
    "rgbpanel", "bus", "rst", "init_operations_len", "rotation", "auto_flush", "useBigEndian",
    "bounce_buffer_size_px",
];

/// Adds the mode of the constructors among `calls`, and tells whether there is one.
pub(super) fn read(calls: &Struct<'_>, panel: &mut FoundPanel) -> bool {
    let mut given: HashMap<&str, Field> = HashMap::new();
    let (mut kept, mut unread, mut first) = (Vec::new(), Vec::new(), None);
    let mut without_pin = [None; 3];
    for class in &CLASSES {
        let Some(call) = calls.get(class.name) else { continue };
        let arguments = call.items();
        if class.pins > 0 {
            let is_old = OLD_BUS.contains(&arguments.len());
            let first = if is_old { OLD_SPI_PINS } else { 0 };
            // They come as data enable, vsync and hsync.
            without_pin = [0, 2, 1].map(|at| arguments.get(first + at)?.no_pin());
            if is_old {
                continue;
            }
        }
        first.get_or_insert(call.place);
        kept.push(class.name.to_owned());
        kept.extend(arguments.iter().map(|argument| argument.quote.clone()));
        for (position, argument) in arguments.into_iter().skip(class.pins).enumerate() {
            match class.parameters.get(position) {
                Some(name) => drop(given.insert(name, argument)),
                None if argument.number().known() == Some(0) => {}
                None => unread.push(Remark::unknown(&argument.quote, argument.place)),
            }
        }
    }
    let Some(place) = first.filter(|_| given.contains_key("hsync_pulse_width")) else {
        return false;
    };
    let mut mode = FoundMode::from_fields(Form::ArduinoRgb, place, &NAMES, |name| {
        Some(given.get(name)?.number())
    });
    let is_left_to_library = |it: &Field| ["GFX_NOT_DEFINED", "-1"].contains(&it.quote.as_str());
    if given.get(NAMES.clock).is_none_or(is_left_to_library) {
        mode.clock.value = Err(Reason::ClockOfLibrary.into());
    }
    let mut is_set = |name: &str| Some(given.remove(name)?.number().map(|number| number != 0));
    // A polarity of 0 makes the line idle low.
    mode.horizontal.positive = is_set("hsync_polarity").map(|is| is.map(|is| !is));
    mode.vertical.positive = is_set("vsync_polarity").map(|is| is.map(|is| !is));
    if mode.horizontal.positive.is_some() {
        let mut flag = |name: &str| is_set(name).unwrap_or(Reading::at(place, false));
        let edge = |is_set| if is_set { ClockEdge::Rising } else { ClockEdge::Falling };
        mode.clock_edge = Some(flag("pclk_active_neg").map(edge));
        mode.de_active_low = Some(flag("de_idle_high"));
    }
    given.retain(|name, field| {
        let is_figure = NAMES.horizontal.contains(name) || NAMES.vertical.contains(name);
        let is_off = *name != "bgr" && field.number().known() == Some(0);
        !(is_figure || *name == NAMES.clock || HARMLESS.contains(name) || is_off)
    });
    unread.extend(given.iter().map(|(name, field)| Remark::unknown(name, field.place)));
    unread.sort_by_key(|remark| (remark.place.number(), remark.name.clone()));
    mode.kept = kept;
    panel.modes.push(Reading::at(place, mode));
    panel.leave_out(without_pin);
    panel.unread.extend(unread);
    panel.set_kind(place, InterfaceKind::Rgb);
    panel.bits = Some(Reading::at(place, LINES));
    panel.host = Some(Host::Esp32S3);
    true
}

/// The constructors of `found` with the figures of `mode`. `found.kept` has each class's name,
/// followed by its arguments.
pub(crate) fn write(mode: &Mode, found: Option<&FoundMode>) -> String {
    let parts = named_parts(&NAMES, mode).into_iter();
    let mut figures: HashMap<&str, String> =
        parts.map(|(name, value)| (name, value.to_string())).collect();
    figures.insert(NAMES.clock, mode.clock.as_hz().to_string());
    let flags = [
        ("hsync_polarity", Some(!is_high(&mode.horizontal))),
        ("vsync_polarity", Some(!is_high(&mode.vertical))),
        ("de_idle_high", found.and_then(|found| found.de_active_low.as_ref()?.known())),
        (
            "pclk_active_neg",
            found.and_then(|found| Some(found.clock_edge.as_ref()?.known()? == ClockEdge::Rising)),
        ),
    ];
    figures
        .extend(flags.into_iter().filter_map(|(name, is)| Some((name, u8::from(is?).to_string()))));
    let usual = [CLASSES[0].name, CLASSES[1].name].map(String::from);
    let kept = found.map_or(&usual[..], |found| &found.kept);
    let class = |word: &String| CLASSES.iter().find(|class| class.name == word);
    let mut calls = Vec::new();
    for call in kept.chunk_by(|_, next| class(next).is_none()) {
        let Some(class) = class(&call[0]) else { continue };
        let mut out = format!("new {}(", class.name);
        for position in 0..(call.len() - 1).max(class.pins + class.written) {
            let name = position.checked_sub(class.pins).and_then(|at| class.parameters.get(at));
            let value = name.and_then(|name| figures.get(name)).or(call.get(position + 1));
            out.push_str(if position == 0 { "" } else { "," });
            out.push_str(if position == 0 || name.is_some() { "\n    " } else { " " });
            out.push_str(value.map_or(if name.is_some() { "0" } else { "PIN" }, String::as_str));
            out.extend(name.map(|name| format!(" /* {name} */")));
        }
        calls.push(out + ");");
    }
    calls.join("\n")
}
