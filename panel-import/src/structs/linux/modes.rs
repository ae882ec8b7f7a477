//! `struct drm_display_mode` and `struct display_timing`.

use panel_compiler::__internal::text::put;
use panel_core::{ClockEdge, Mode};

use crate::findings::{Form, FoundMode, FoundPanel, Located, Names, Reading, Remark, Unknown};
use crate::modes::parts::{is_high, named_parts};
use crate::structs::object::{Field, Harmless, Object, Struct, Value};
use crate::structs::reason::Reason;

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
/// The lowest bits of a mode's flags.
const MODE_BITS: [&str; 5] = ["PHSYNC", "NHSYNC", "PVSYNC", "NVSYNC", "INTERLACE"];

const HARMLESS: [Harmless; 3] = [
    Harmless(&["name", "type"], &[], "each mode is judged, whichever is preferred"),
    Harmless(&["vrefresh"], &[], "the rate follows from the clock, whatever this says"),
    Harmless(&["hskew", "vscan"], &[0], "off is the default"),
];

fn apply_flags(
    flags: &Reading<Vec<String>>,
    mode: &mut FoundMode,
    unread: &mut Vec<Remark>,
) -> Result<(), Unknown> {
    let place = flags.place;
    let mut doubt = flags.value.as_ref().err().cloned();
    for flag in flags.value.iter().flatten() {
        let short = flag.trim_start_matches("DRM_MODE_FLAG_").trim_start_matches("DISPLAY_FLAGS_");
        match short {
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
            "SYNC_POSEDGE" | "SYNC_NEGEDGE" => {
                let of_data = flag.replace("SYNC", "PIXDATA");
                if !flags.value.iter().flatten().any(|other| *other == of_data) {
                    unread.push(Remark::because("flags", place, Reason::FurtherFlag(flag.clone())));
                }
            }
            _ if short == flag => doubt = Some(Reason::NoValue(flag.clone()).into()),
            _ => return Err(Unknown::UnsupportedFlag(flag.clone())),
        }
    }
    if let Some(why) = doubt {
        mode.horizontal.positive = Some(Located { value: Err(why), place });
        mode.vertical.positive = mode.horizontal.positive.clone();
    }
    Ok(())
}

fn triplet(fields: &Struct<'_>, name: &str) -> Option<Reading<[i64; 3]>> {
    let parts = match fields.get(name) {
        Some(whole) if matches!(whole.value, Value::List(_)) => whole.items(),
        Some(whole) => return Some(whole.number().and_then(|_| Err(Unknown::BadTimingEntry))),
        None => ["min", "typ", "max"].iter().filter_map(|it| fields.inner(name).get(it)).collect(),
    };
    let value = match &parts.iter().map(|part| part.number().value).collect::<Vec<_>>()[..] {
        [Ok(min), Ok(typ), Ok(max)] => Ok([*min, *typ, *max]),
        all => Err(all.iter().find_map(|it| it.clone().err()).unwrap_or(Unknown::BadTimingEntry)),
    };
    Some(Located { value, place: parts.first()?.place })
}

/// The arguments of `{ DRM_SIMPLE_MODE(...) }`, which gives a size in pixels and in millimetres.
fn simple_mode(fields: &Struct<'_>) -> Option<[Field; 4]> {
    let call = fields.fields().next()?.1.items().into_iter().next()?;
    let is_simple = matches!(&call.value, Value::Call(name, _) if name == "DRM_SIMPLE_MODE");
    call.items().try_into().ok().filter(|_| is_simple)
}

/// The modes that `object` is or holds.
pub(super) fn find(object: &Object) -> Vec<Struct<'_>> {
    let mut found = object.find("drm_display_mode", &["hsync_start"]);
    found.extend(object.find("display_timing", &["hfront_porch"]));
    // `struct videomode` has the names of a timing with one value each, and a driver's code
    // copies such fields from one struct to another.
    found.retain(|fields| {
        let is_list = |(_, field): (&str, &Field)| matches!(field.value, Value::List(_));
        let is_number = |(_, field): (&str, &Field)| matches!(field.value, Value::Number(1..));
        object.kind == "display_timing" && object.is_zeroed
            || object.kind == "drm_display_mode" && fields.has("hdisplay") && object.is_zeroed
            || fields.has("hsync_start") && fields.fields().any(is_number)
            || fields.has("hactive.typ")
            || fields.fields().any(is_list)
    });
    found
}

/// Adds the mode in `fields`, and what else they say.
pub(super) fn add(fields: &Struct<'_>, panel: &mut FoundPanel) {
    if let Some([across, down, width, height]) = simple_mode(fields) {
        panel.resolution = Some(across.number().and_then(|it| Ok([it, down.number().value?])));
        panel.size = [width, height].map(|side| Some(side.number()));
        return;
    }
    let place = fields.place();
    let is_timing = fields.object.kind == "display_timing" || fields.has("hfront_porch");
    let mut mode = if is_timing {
        FoundMode::from_ranges(Form::KernelTiming, place, &TRIPLETS, |name| triplet(fields, name))
    } else {
        let mut mode =
            FoundMode::from_fields(Form::KernelMode, place, &SUMS, |it| fields.number(it));
        mode.horizontal.subtract_sums();
        mode.vertical.subtract_sums();
        mode
    };
    let flags = fields.get("flags").map(|it| it.flags(if is_timing { &[] } else { &MODE_BITS }));
    let applied = flags.map_or(Ok(()), |flags| apply_flags(&flags, &mut mode, &mut panel.unread));
    let value = applied.map(|()| mode).map_err(|why| why.in_mode(place));
    panel.modes.push(Located { value, place });
    for (side, name) in panel.size.iter_mut().zip(["width_mm", "height_mm"]) {
        let given = fields.number(name).filter(|it| it.known() != Some(0));
        *side = side.take().or(given);
    }
    panel.unread.extend(fields.unread(&HARMLESS));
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
