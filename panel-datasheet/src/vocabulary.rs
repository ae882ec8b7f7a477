//! The labels and symbols that datasheets use for each figure.

use std::sync::LazyLock;

use panel_core::__internal::quantity::Kind::{
    self, Angle, Current, Fraction, Frequency, Integer, Length, Luminance, Mass, Number, Power,
    Temperature, Time, Voltage,
};
use regex::Regex;

use self::Scope::{Any, Electrical, Light, Optical, Ratings, Supply, Timing};
use super::compile;

/// Where a term applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Any,
    Ratings,
    /// The backlight's section, or a row that names the LEDs.
    Light,
    /// The rest of the operating conditions.
    Electrical,
    /// `Ratings` or `Electrical`.
    Supply,
    /// A row that names an axis. Its key lacks the `h_` or `v_`.
    Timing,
    Optical,
}

/// The scope, the block, the key, what it measures, a pattern for the label and the symbol in lower case, and one
/// that rules the term out. The first that fits counts, so one without a key sets rows aside.
type Term = (Scope, &'static str, &'static str, Kind, &'static str, &'static str);

#[rustfmt::skip]
const TERMS: &[Term] = &[
    (Any, "general", "operating_temperature", Temperature, r"opera.*temp|temp.*opera|工作温度|\btopr?\b", r"\bc?tp\b|touch|test"),
    (Any, "general", "storage_temperature", Temperature, r"storage.*temp|temp.*storage|[储存]{2}温度|\bts(tg?|p|tr)\b", r"\bc?tp\b|touch|test|humid"),
    (Ratings, "absolute_maximum", "operating_humidity", Fraction, r"opera.*humid|humid.*opera", ""),
    (Ratings, "absolute_maximum", "storage_humidity", Fraction, r"storage.*humid|humid.*storage", ""),
    (Ratings, "absolute_maximum", "pwm", Voltage, r"pwm", ""),
    (Ratings, "absolute_maximum", "enable", Voltage, r"(led|bl)[ _]?en|enable", ""),
    (Ratings, "absolute_maximum", "led_current", Current, r"(led|forward|back.?light).*current", r"pulse|peak|reverse|per led|one led|each"),
    (Ratings, "absolute_maximum", "vled", Voltage, r"vled|converter|led.*(driver|power|supply)|led_?vcc", r"forward|reverse"),
    (Ratings, "", "", Voltage, r"led|reverse|forward|back.?light|static|esd", ""),
    (Ratings, "absolute_maximum", "logic", Voltage, r"(signal|logic).*(input|level)|input.*(signal|logic)|^input voltage|logic supply voltage vin$", r"supply voltage [^v]|power"),
    (Light, "backlight", "pwm_frequency", Frequency, r"(pwm|dimming|adj).*freq|\bfpwm", r"toler"),
    (Light, "backlight", "pwm_duty", Fraction, r"duty", ""),
    (Light, "backlight", "pwm_high", Voltage, r"(pwm|dimming).*\b(high|hi|h)\b", ""),
    (Light, "backlight", "pwm_low", Voltage, r"(pwm|dimming).*\b(low|lo|l)\b", ""),
    (Light, "backlight", "enable_high", Voltage, r"(enable|\ben\b|on.?off).*\b(high|on)\b", r"\blow\b|\boff \S+$|\boff$|color"),
    (Light, "backlight", "enable_low", Voltage, r"(enable|\ben\b|on.?off).*\b(low|off)\b", r"color"),
    (Light, "backlight", "led_life", Time, r"life", ""),
    (Light, "backlight", "vled_power", Power, r"power|consum|\bp(led|bl)", r"logic|total"),
    (Light, "", "", Voltage, r"ripple|reverse|pwm|level|per led|one led|each|single|ovp", ""),
    (Light, "backlight", "vled", Voltage, r"(driver|converter).*(input|supply|power)|led power|power (supply|voltage)|input voltage|led_?vcc", r"forward|light bar|string|\bvf"),
    (Light, "backlight", "led_voltage", Voltage, r"volt|电压|\bv(f|l|led|bl)\b", ""),
    (Light, "", "", Current, r"rush|reverse|pulse|peak|leak|per led|one led|each|single", ""),
    (Light, "backlight", "vled_current", Current, r"power current|consumption|input current|(driver|converter).*current", r"light bar|forward|\bif\b"),
    (Light, "backlight", "led_current", Current, r"current|电流|\bi(f|l|led|bl)\b", ""),
    (Electrical, "electrical", "lvds_high_threshold", Voltage, r"differential.*high.*thresh|differential.*thresh.*high|\bvth\b", ""),
    (Electrical, "electrical", "lvds_low_threshold", Voltage, r"differential.*low.*thresh|differential.*thresh.*low|\bvtl\b", ""),
    (Electrical, "electrical", "lvds_common_mode", Voltage, r"common mode", r"mipi|dsi|\bhs\b|aux"),
    (Electrical, "electrical", "lvds_differential", Voltage, r"differential input voltage|input differential voltage", r"thresh|high|low|aux"),
    (Electrical, "electrical", "vdd_ripple", Voltage, r"ripple|\bvddrp", r"analog"),
    (Electrical, "", "", Voltage, r"differential|output|\bvo[hl]\b|hpd|\b(hs|lp)\b|dsi|mipi|common.mode|color engine|thresh|noise", ""),
    (Electrical, "electrical", "logic_high", Voltage, r"\bvih|input.*\b(high|h)\b|\b(high|h)\b.*input", ""),
    (Electrical, "electrical", "logic_low", Voltage, r"\bvil|input.*\b(low|l)\b|\b(low|l)\b.*input", ""),
    (Supply, "", "supply", Voltage, r"supply|power|(driv\w+|operating|gate.*|common.*) voltage|电源|\b(io|[ad])?v(cc|dd|ci|gh|gl|com|bat|sp|sn|ee|lcd)\w{0,3}\b", r"ripple|signal|lamp"),
    (Electrical, "electrical", "inrush_current", Current, r"rush", ""),
    (Electrical, "electrical", "vdd_current", Current, r"\b[il]v?(dd|cc|lcd)\b|supply.*current|current.*(supply|consum)", r"sleep|standby|leak|idle|analog|gate|tp_"),
    (Electrical, "electrical", "vdd_power", Power, r"\bp(dd|vdd|d|c|cc|lcd)\b|(vdd|panel|logic) power", ""),
    (Any, "timing", "clock", Frequency, r"clock|\b[dp]?clk|\bf(dot|dclk|clk)|main freq", r"spi|scl|i2c|dsi|mipi|osc|modulat|serial|lamp|spread|rate=?$|ssc"),
    (Any, "timing", "refresh", Frequency, r"(frame|refresh|vertical|vsync).*(rate|freq)", r"toler"),
    (Timing, "timing", "start", Integer, r"width ?\+|\+ ?back|start|sync.*\+.*back", r"front|fp\b"),
    (Timing, "timing", "front", Integer, r"front|\bt?[hv]fp\b", r"\+"),
    (Timing, "timing", "back", Integer, r"back|\bt?[hv]bp\b", r"\+.*f"),
    (Timing, "timing", "blanking", Integer, r"blank", ""),
    (Timing, "timing", "active", Integer, r"active|valid|display|addressable|resolution", r"total"),
    (Timing, "timing", "sync", Integer, r"pulse|width|\bt?[hv](pw|sw|sa|w)\b", r"clk (high|low)"),
    (Timing, "timing", "period", Integer, r"period|total|cycle|(1|one) (horizontal )?line|\bt_?[hv]\b", r"setup|hold"),
    (Optical, "optical", "contrast", Number, r"contrast ratio|\bcr$|对比度", r"view|angle|[≥>=]"),
    (Optical, "optical", "luminance", Luminance, r"lumin|bright|亮度", ""),
    (Optical, "optical", "response_time", Time, r"\+|\btrt\b|response time$", ""),
    (Optical, "optical", "rise_time", Time, r"rising|rise|\bt_?r\b|\bton\b", ""),
    (Optical, "optical", "fall_time", Time, r"falling|fall|\bt_?f\b|\btoff\b", ""),
    (Optical, "optical", "crosstalk", Fraction, r"cross.?ta", ""),
    (Optical, "optical", "ntsc", Fraction, r"ntsc", ""),
    (Optical, "optical", "view_left", Angle, r"left|9 ?o.?clock", r"right"),
    (Optical, "optical", "view_right", Angle, r"right|3 ?o.?clock", r"left"),
    (Optical, "optical", "view_up", Angle, r"\bup|top|12 ?o.?clock", r"down|lower|bottom"),
    (Optical, "optical", "view_down", Angle, r"down|lower|bottom|6 ?o.?clock", r"\bup|top"),
    (Optical, "optical", "red_x", Number, r"\b(rx|xr)\b|red.*\bx$", ""),
    (Optical, "optical", "red_y", Number, r"\b(ry|yr)\b|red.*\by$", ""),
    (Optical, "optical", "green_x", Number, r"\b(gx|xg)\b|green.*\bx$", ""),
    (Optical, "optical", "green_y", Number, r"\b(gy|yg)\b|green.*\by$", ""),
    (Optical, "optical", "blue_x", Number, r"\b(bx|xb)\b|blue.*\bx$", ""),
    (Optical, "optical", "blue_y", Number, r"\b(by|yb)\b|blue.*\by$", ""),
    (Optical, "optical", "white_x", Number, r"\b(wx|xw)\b|white.*\bx$", ""),
    (Optical, "optical", "white_y", Number, r"\b(wy|yw)\b|white.*\by$", ""),
    (Any, "general", "area_width", Length, r"(active|display).*area.*(horizontal|width|\(h\))", ""),
    (Any, "general", "area_height", Length, r"(active|display).*area.*(vertical|height|\(v\))", ""),
    (Any, "", "", Length, r"area|bezel|polari|glass|pitch", ""),
    (Any, "mechanical", "thickness", Length, r"thick|depth", ""),
    (Any, "mechanical", "width", Length, r"length|horizontal", ""),
    (Any, "mechanical", "height", Length, r"vertical|height", ""),
    (Any, "mechanical", "side", Length, r"width", ""),
    (Any, "mechanical", "weight", Mass, r"weight|mass", ""),
];

/// A term's patterns, which are compiled when a row first has its scope and kind.
type Patterns = std::sync::OnceLock<(Regex, Option<Regex>)>;

static PATTERNS: LazyLock<Vec<Patterns>> =
    LazyLock::new(|| TERMS.iter().map(|_| Patterns::new()).collect());

/// The block, the key and the kind of the row that `text` names. Without a `kind`, any will do.
pub(super) fn look_up(
    text: &str,
    scopes: &[Scope],
    kind: Option<Kind>,
) -> Option<(&'static str, &'static str, Kind)> {
    let fits = |((scope, _, _, own, pattern, unless), compiled): &(&Term, &Patterns)| {
        scopes.contains(scope) && kind.is_none_or(|kind| kind == *own) && {
            let (pattern, unless) = compiled
                .get_or_init(|| (compile(pattern), (!unless.is_empty()).then(|| compile(unless))));
            pattern.is_match(text) && !unless.as_ref().is_some_and(|unless| unless.is_match(text))
        }
    };
    let (&(_, block, key, kind, ..), _) = TERMS.iter().zip(PATTERNS.iter()).find(fits)?;
    (!key.is_empty()).then_some((block, key, kind))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pattern_compiles_and_every_key_is_the_languages() {
        for (scope, block, key, _, pattern, unless) in TERMS {
            assert!(Regex::new(pattern).is_ok() && Regex::new(unless).is_ok(), "{pattern}");
            let table = panel_core::tables::SCHEMA.iter().find(|table| table.block == *block);
            let is_a_part = ["area_width", "area_height", "side"].contains(key) || *scope == Timing;
            assert!(
                is_a_part
                    || table.is_none_or(|table| table.keys.iter().any(|own| own.name == *key)),
                "{key}"
            );
        }
    }
}
