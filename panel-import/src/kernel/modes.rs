//! `struct drm_display_mode` and `struct display_timing`.

use panel_compiler::__internal::text::put;
use panel_core::{ClockEdge, Mode};

use super::objects::Object;
use crate::c::constants::Constants;
use crate::c::fields::{Fields, evaluate};
use crate::c::tokens::{Token, enclosed, parts};
use crate::findings::{Form, FoundMode, Located, MAX_MODES, Names, Place, Reading, Unknown};
use crate::modes::parts::{is_high, named_parts};

const SUMS: Names = Names {
    clock: "clock",
    horizontal: ["hdisplay", "hsync_start", "hsync_end", "htotal"],
    vertical: ["vdisplay", "vsync_start", "vsync_end", "vtotal"],
};
const TRIPLETS: Names = Names {
    clock: "pixelclock",
    horizontal: ["hactive", "hfront_porch", "hsync_len", "hback_porch"],
    vertical: ["vactive", "vfront_porch", "vsync_len", "vback_porch"],
};

fn apply_flags(flags: Reading<Vec<&str>>, mode: &mut FoundMode) -> Result<(), Unknown> {
    let place = flags.place;
    for flag in flags.value? {
        match flag.trim_start_matches("DRM_MODE_FLAG_").trim_start_matches("DISPLAY_FLAGS_") {
            "PHSYNC" | "HSYNC_HIGH" => mode.horizontal.positive = Some(Reading::at(place, true)),
            "NHSYNC" | "HSYNC_LOW" => mode.horizontal.positive = Some(Reading::at(place, false)),
            "PVSYNC" | "VSYNC_HIGH" => mode.vertical.positive = Some(Reading::at(place, true)),
            "NVSYNC" | "VSYNC_LOW" => mode.vertical.positive = Some(Reading::at(place, false)),
            level @ ("DE_LOW" | "DE_HIGH") => {
                mode.de_active_low = Some(Reading::at(place, level == "DE_LOW"));
            }
            // These name the edge on which the host drives data.
            "PIXDATA_POSEDGE" => mode.clock_edge = Some(Reading::at(place, ClockEdge::Falling)),
            "PIXDATA_NEGEDGE" => mode.clock_edge = Some(Reading::at(place, ClockEdge::Rising)),
            "INTERLACE" | "INTERLACED" => mode.halve_lines()?,
            "SYNC_POSEDGE" | "SYNC_NEGEDGE" => {}
            _ => return Err(Unknown::UnsupportedFlag(flag.into())),
        }
    }
    Ok(())
}

fn triplet(tokens: &[Token<'_>], constants: &Constants<'_>) -> Result<[i64; 3], Unknown> {
    match parts(enclosed(tokens).0)[..] {
        [min, typ, max] => {
            Ok([evaluate(min, constants)?, evaluate(typ, constants)?, evaluate(max, constants)?])
        }
        _ => Err(Unknown::BadTimingEntry),
    }
}

fn one(
    kind: &str,
    place: Place,
    body: &[Token<'_>],
    constants: &Constants<'_>,
) -> Result<FoundMode, Unknown> {
    let fields = Fields::new(body);
    let mut mode = if kind == "display_timing" {
        FoundMode::from_ranges(Form::KernelTiming, place, &TRIPLETS, |name| {
            Some(fields.get(name)?.and_then(|tokens| triplet(tokens, constants)))
        })
    } else {
        let mut mode = FoundMode::from_fields(Form::KernelMode, place, &SUMS, |name| {
            fields.number(name, constants)
        });
        mode.horizontal.subtract_sums();
        mode.vertical.subtract_sums();
        mode
    };
    if let Some(flags) = fields.names("flags") {
        apply_flags(flags, &mut mode)?;
    }
    Ok(mode)
}

/// The mode that `object` is, or each one if it is an array.
pub(super) fn read(object: &Object<'_, '_>, constants: &Constants<'_>) -> Vec<Reading<FoundMode>> {
    let is_array = object.body.first().is_some_and(|token| matches!(token.text, "{" | "["));
    let bodies = if is_array { parts(object.body) } else { vec![object.body] };
    let read = |body: &[Token<'_>]| {
        let place = body.first().map_or(object.place, |token| Place::Line(token.line));
        let mode = one(object.kind, place, body, constants);
        Located { value: mode.map_err(|why| why.in_mode(place)), place }
    };
    bodies.into_iter().take(MAX_MODES).map(read).collect()
}

pub(crate) fn write_timing(mode: &Mode) -> String {
    let mut out = format!(".pixelclock = {{ {0}, {0}, {0} }},\n", mode.clock.as_hz());
    for (name, value) in named_parts(&TRIPLETS, mode) {
        put!(out, ".{name} = {{ {value}, {value}, {value} }},");
    }
    let [across, down] =
        [mode.horizontal, mode.vertical].map(|axis| if is_high(&axis) { "HIGH" } else { "LOW" });
    format!("{out}.flags = DISPLAY_FLAGS_HSYNC_{across} | DISPLAY_FLAGS_VSYNC_{down},")
}
