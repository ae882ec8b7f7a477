//! `struct fb_videomode` of Linux's `fb.h`, which U-Boot and Barebox have too.

use panel_compiler::__internal::text::put;
use panel_core::Mode;

use super::object::{Field, Harmless, Object, Struct, Value};
use super::reason::Reason;
use crate::findings::{
    Form, FoundMode, FoundPanel, Located, MAX_PANELS, Names, Reading, Remark, Unknown,
};
use crate::modes::parts::{is_high, named_parts};

const NAMES: Names = Names {
    clock: "pixclock",
    horizontal: ["xres", "right_margin", "hsync_len", "left_margin"],
    vertical: ["yres", "lower_margin", "vsync_len", "upper_margin"],
};
const SYNC_BITS: [&str; 2] = ["FB_SYNC_HOR_HIGH_ACT", "FB_SYNC_VERT_HIGH_ACT"];
const HARMLESS: [Harmless; 2] = [
    Harmless(&["name", "flag"], &[], "they say what the mode is called and where it comes from"),
    Harmless(&["refresh"], &[], "the rate follows from the clock, whatever this says"),
];

/// A figure, which may be the clock's period as `KHZ2PICOS` gives it.
fn figure(field: &Field) -> Reading<i64> {
    match (&field.value, &field.items()[..]) {
        (Value::Call(name, _), [kilohertz]) if name == "KHZ2PICOS" => kilohertz
            .number()
            .and_then(|clock| 1_000_000_000_i64.checked_div(clock).ok_or(Unknown::BadClock(clock))),
        _ => field.number(),
    }
}

fn panel(fields: &Struct<'_>) -> FoundPanel {
    let place = fields.place();
    let mut panel = FoundPanel::default();
    let mut mode = FoundMode::from_fields(Form::FbVideomode, place, &NAMES, |name| {
        Some(figure(&fields.get(name)?))
    });
    let sync = fields.get("sync").map(|field| field.flags(&SYNC_BITS));
    if let Some(sync) = sync.or_else(|| fields.by_default(Vec::new())) {
        for flag in sync.value.iter().flatten().filter(|flag| !SYNC_BITS.contains(&flag.as_str())) {
            let why = Reason::FurtherFlag(flag.clone());
            panel.unread.push(Remark::because("sync", sync.place, why));
        }
        let has = |bit: &str| Some(sync.clone().map(|flags| flags.iter().any(|it| it == bit)));
        [mode.horizontal.positive, mode.vertical.positive] = SYNC_BITS.map(has);
    }
    let vmode = fields.get("vmode").map(|it| it.choice(&[("FB_VMODE_NONINTERLACED", ())]));
    if let Some(Located { value: Err(why), place }) = vmode {
        mode.vertical.active = Located { value: Err(why), place };
    }
    if let Some(Value::Text(name)) = fields.get("name").map(|field| field.value) {
        panel.names.push(name);
    }
    panel.names.push(fields.object.name.clone());
    panel.modes.push(Reading::at(place, mode));
    panel.unread.extend(fields.unread(&HARMLESS));
    panel
}

/// A panel for each mode.
pub(super) fn read(objects: &[Object]) -> Vec<FoundPanel> {
    let originals = objects.iter().filter(|object| !object.is_copied);
    let modes = originals.flat_map(|object| object.find("fb_videomode", &["left_margin"]));
    // A driver's own code copies such fields from one struct to another.
    let has_figures = |fields: &Struct<'_>| fields.object.is_zeroed && fields.has("xres");
    modes.filter(has_figures).take(MAX_PANELS + 1).map(|fields| panel(&fields)).collect()
}

pub(crate) fn write(mode: &Mode) -> String {
    let mut out = format!(".pixclock = {},\n", Form::period(mode.clock));
    for (name, value) in named_parts(&NAMES, mode) {
        put!(out, ".{name} = {value},");
    }
    let bits = SYNC_BITS.into_iter().zip([mode.horizontal, mode.vertical]);
    let set: Vec<_> = bits.filter(|(_, axis)| is_high(axis)).map(|(name, _)| name).collect();
    format!("{out}.sync = {},", if set.is_empty() { "0".into() } else { set.join(" | ") })
}
