//! The `lcd_*` keys of Allwinner's own kernels, in a `.fex` file or a device tree. The codes are
//! those of the `disp_lcd_*` enums of its display driver.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::text::put;
use panel_core::{Mapping, Mode, Pixels, Seconds, Traffic};

use super::parts::is_high;
use crate::findings::{
    Form, FoundBacklight, FoundMode, FoundPanel, Located, Names, Place, Reading, Remark, Unknown,
};

/// Each direction has its total in the place of the front porch, and the back porch counts the
/// sync pulse too.
const NAMES: Names = Names {
    clock: "lcd_dclk_freq",
    horizontal: ["lcd_x", "lcd_ht", "lcd_hspw", "lcd_hbp"],
    vertical: ["lcd_y", "lcd_vt", "lcd_vspw", "lcd_vbp"],
};

/// What the driver of the A10, A13 and A20 calls some keys.
const OLDER_NAMES: [(&str, &str); 4] = [
    ("lcd_hv_hspw", "lcd_hspw"),
    ("lcd_hv_vspw", "lcd_vspw"),
    ("lcd_lvds_ch", "lcd_lvds_if"),
    ("lcd_lvds_bitwidth", "lcd_lvds_colordepth"),
];

/// The keys that choose pins, the backlight's levels and the colour correction. A name that ends
/// with `#` stands for itself and any number.
const HARMLESS: [&str; 31] = [
    "lcdd#",
    "lcdclk",
    "lcdde",
    "lcdhsync",
    "lcdvsync",
    "lcd_gpio_#",
    "lcd_gpio_scl",
    "lcd_gpio_sda",
    "lcd_power",
    "lcd_power#",
    "lcd_power_used",
    "lcd_pin_power",
    "lcd_bl_en",
    "lcd_bl_en_used",
    "lcd_bl_en_power",
    "lcd_pwm",
    "lcd_pwm_ch",
    "lcd_pwm_pol",
    "lcd_pwm_max_limit",
    "lcd_backlight",
    "lcd_max_bright",
    "lcd_min_bright",
    "lcd_bright_curve_en",
    "lcd_gamma_en",
    "lcd_gamma_correction_en",
    "lcd_gamma_tbl_#",
    "lcd_cmap_en",
    "deu_mode",
    "lcdgamma4iep",
    "smart_color",
    "lcd_model_name",
];

/// How the keys start that only one kind of interface reads, with the codes of `lcd_if`.
const OF_INTERFACE: [(&str, i64); 6] = [
    ("lcd_hv_", 0),
    ("lcd_cpu_", 1),
    ("lcd_ttl_", 2),
    ("lcd_lvds_", 3),
    ("lcd_dsi_", 4),
    ("lcd_edp_", 5),
];

/// The keys that change nothing when they are 0.
const OFF_AT_ZERO: [&str; 11] = [
    "lcd_hv_if",
    "lcd_hv_smode",
    "lcd_hv_s888_if",
    "lcd_hv_syuv_if",
    "lcd_hv_srgb_seq",
    "lcd_hv_syuv_seq",
    "lcd_hv_syuv_fdly",
    "lcd_lvds_io_cross",
    "lcd_lvds_io_polarity",
    "lcd_rb_swap",
    "lcd_interlace",
];

const FASTEST_MHZ: i64 = 2000;

#[derive(Debug, thiserror::Error)]
enum Reason {
    #[error("`{key}` is {code}, which is not read")]
    Code { key: &'static str, code: i64 },
    #[error("it is taken as twice the lines of a frame, as on the A10, A13 and A20")]
    DoubledTotal,
    #[error("it is 0, so the driver leaves this output off")]
    Unused,
    #[error("the driver of this name may send commands, and set other timings")]
    Driver,
    #[error("`lcd_dclk_freq` is in MHz, and {0} is too much for that")]
    NotMegahertz(i64),
}

/// The keys that are yet to be read.
struct Keys(BTreeMap<String, Reading<i64>>);

impl Keys {
    /// The meaning of the code of `key`, which is its position in `meanings`.
    fn coded<T: Copy>(&mut self, key: &'static str, meanings: &[T]) -> Option<Reading<T>> {
        Some(self.0.remove(key)?.and_then(|code| {
            let meaning = usize::try_from(code).ok().and_then(|at| meanings.get(at));
            meaning.copied().ok_or_else(|| Unknown::of(Reason::Code { key, code }))
        }))
    }

    fn known(&self, key: &str) -> Option<i64> {
        self.0.get(key)?.known()
    }
}

fn mode(form: Form, place: Place, keys: &mut Keys) -> FoundMode {
    let figure = |name: &str| match keys.0.get(name).cloned() {
        // The register holds the pulse less one, so it is never shorter than one.
        given if name.ends_with("spw") => {
            Some(given.unwrap_or(Reading::at(place, 0)).map(|it| it.max(1)))
        }
        given if name == "lcd_vt" && form == Form::FexDoubled => {
            Some(given?.map(|lines| lines / 2))
        }
        given if name == NAMES.clock => Some(given?.and_then(|megahertz| match megahertz {
            ..=FASTEST_MHZ => Ok(megahertz),
            _ => Err(Unknown::of(Reason::NotMegahertz(megahertz))),
        })),
        given => given,
    };
    let mut mode = FoundMode::from_fields(form, place, &NAMES, figure);
    for axis in [&mut mode.horizontal, &mut mode.vertical] {
        let [active, sync, start] =
            [&axis.active, &axis.sync, &axis.back].map(|it| it.value.clone());
        axis.front = axis.front.clone().and_then(|total| Ok(total - active? - start?));
        axis.back = axis.back.clone().and_then(|start| Ok(start - sync?));
    }
    for name in [NAMES.clock].into_iter().chain(NAMES.horizontal).chain(NAMES.vertical) {
        keys.0.remove(name);
    }
    mode
}

fn interface(code: i64, keys: &mut Keys, mode: &mut FoundMode, panel: &mut FoundPanel) {
    // The host dithers to this many bits.
    let dither = keys.coded("lcd_frm", &[24, 18, 16]);
    match code {
        0 => {
            panel.bits = dither;
            let levels = [[false, false], [false, true], [true, false], [true, true]];
            if let Some(levels) = keys.coded("lcd_hv_sync_polarity", &levels) {
                mode.horizontal.positive = Some(levels.clone().map(|[across, _]| across));
                mode.vertical.positive = Some(levels.map(|[_, down]| down));
            }
        }
        3 => {
            panel.links = keys.coded("lcd_lvds_if", &[1, 2]);
            let depth = keys.coded("lcd_lvds_colordepth", &[8, 6]);
            let order = keys.coded("lcd_lvds_mode", &[Mapping::Vesa24, Mapping::Jeida24]);
            panel.mapping = match depth {
                Some(depth) if depth.known() != Some(8) => Some(depth.map(|_| Mapping::Jeida18)),
                _ => order,
            };
        }
        4 => {
            panel.lanes = keys.0.remove("lcd_dsi_lane");
            let formats = [Pixels::Rgb888, Pixels::Rgb666, Pixels::Rgb666Packed, Pixels::Rgb565];
            panel.pixels = keys.coded("lcd_dsi_format", &formats);
            // Plain video mode does not say how it sends the sync pulses.
            let kinds = [None, Some(Traffic::Command), Some(Traffic::Burst)];
            panel.traffic = keys.coded("lcd_dsi_if", &kinds).map(|kind| {
                kind.and_then(|kind| {
                    kind.ok_or(Unknown::of(Reason::Code { key: "lcd_dsi_if", code: 0 }))
                })
            });
        }
        _ => {}
    }
    let others = OF_INTERFACE.iter().filter(|(_, of)| *of != code);
    keys.0.retain(|key, _| !others.clone().any(|(start, _)| key.starts_with(start)));
}

fn backlight(keys: &mut Keys) -> Option<Reading<FoundBacklight>> {
    let is_off = keys.known("lcd_pwm_used") == Some(0) || keys.known("lcd_pwm_not_used") == Some(1);
    keys.0.remove("lcd_pwm_used");
    keys.0.remove("lcd_pwm_not_used");
    let hertz = keys.0.remove("lcd_pwm_freq").filter(|_| !is_off)?;
    let place = hertz.place;
    let period = hertz.and_then(|hertz| {
        Seconds::ms(1000)
            .raw()
            .checked_div(hertz)
            .map(Seconds::from_raw)
            .ok_or(Unknown::BadClock(0))
    });
    Some(Reading::at(place, FoundBacklight { period: Some(period), ..FoundBacklight::default() }))
}

fn is_harmless(key: &str) -> bool {
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_numbered = |known: &&str| stem != key && known.strip_suffix('#') == Some(stem);
    HARMLESS.contains(&key) || HARMLESS.iter().any(is_numbered)
}

/// The panel of one `lcd` section or node, which starts at `place`. `form` is [`Form::Fex`] or
/// [`Form::AllwinnerTree`]. A key whose value is no number has an `Err`.
pub(crate) fn panel(
    mut form: Form,
    place: Place,
    given: impl Iterator<Item = (String, Reading<i64>)>,
) -> FoundPanel {
    let mut panel = FoundPanel::default();
    let mut keys = Keys(given.collect());
    let is_older = keys.0.contains_key("lcd_io_cfg0");
    for (older, name) in OLDER_NAMES {
        if let Some(value) = keys.0.remove(older) {
            keys.0.entry(name.into()).or_insert(value);
        }
    }
    let lines = keys.known("lcd_vt").zip(keys.known("lcd_y"));
    if form == Form::Fex && (is_older || lines.is_some_and(|(total, active)| total / 2 > active)) {
        form = Form::FexDoubled;
        if !is_older {
            let why = Unknown::of(Reason::DoubledTotal);
            panel.unread.push(Remark::because("lcd_vt", keys.0["lcd_vt"].place, why));
        }
    }
    if let Some(used) = keys.0.remove("lcd_used").filter(|used| used.known() == Some(0)) {
        panel.is_disabled = true;
        panel.unread.push(Remark::because("lcd_used", used.place, Unknown::of(Reason::Unused)));
    }
    let mut mode = mode(form, place, &mut keys);
    let code = keys.0.get("lcd_if").map_or(Some(0), Reading::known);
    let kinds = [
        (0, InterfaceKind::Rgb),
        (3, InterfaceKind::Lvds),
        (4, InterfaceKind::Dsi),
        (5, InterfaceKind::Edp),
    ];
    if let Some((code, kind)) = kinds.into_iter().find(|(known, _)| Some(*known) == code) {
        if let Some(stated) = keys.0.remove("lcd_if") {
            panel.set_kind(stated.place, kind);
        }
        interface(code, &mut keys, &mut mode, &mut panel);
    }
    panel.modes.push(Located { value: Ok(mode), place });
    panel.size = ["lcd_width", "lcd_height"]
        .map(|key| keys.0.remove(key).filter(|size| size.known() != Some(0)));
    panel.backlight = backlight(&mut keys);
    for (key, value) in keys.0 {
        if key == "lcd_driver_name" {
            panel.unread.push(Remark::because(&key, value.place, Unknown::of(Reason::Driver)));
        } else if !(is_harmless(&key) || OFF_AT_ZERO.contains(&&*key) && value.known() == Some(0)) {
            panel.unread.push(Remark::unknown(&key, value.place));
        }
    }
    panel.unread.sort_by_key(|remark| remark.place.number());
    panel
}

/// `mode` as keys. `has_levels` says whether the file has the key for its polarities.
pub(crate) fn write(form: Form, mode: &Mode, has_levels: bool) -> String {
    let mut rows = vec![(NAMES.clock, mode.clock.as_hz() / 1_000_000)];
    for (names, axis) in [(NAMES.horizontal, mode.horizontal), (NAMES.vertical, mode.vertical)] {
        let start = i64::from(axis.sync) + i64::from(axis.back);
        rows.extend(names.into_iter().zip([
            axis.active.into(),
            axis.total().into(),
            axis.sync.into(),
            start,
        ]));
    }
    if has_levels {
        let bits = 2 * i64::from(is_high(&mode.horizontal)) + i64::from(is_high(&mode.vertical));
        rows.push(("lcd_hv_sync_polarity", bits));
    }
    let mut out = String::new();
    for (key, value) in rows {
        match (form, key) {
            (Form::AllwinnerTree, _) => put!(out, "{key} = <{value}>;"),
            (Form::FexDoubled, "lcd_vt") => put!(out, "{key} = {}", 2 * value),
            // The A10's and the A20's drivers each read one of the two names.
            (Form::FexDoubled, "lcd_hspw" | "lcd_vspw") => {
                put!(out, "{key} = {value}\n{} = {value}", key.replace("lcd_", "lcd_hv_"));
            }
            _ => put!(out, "{key} = {value}"),
        }
    }
    out
}
