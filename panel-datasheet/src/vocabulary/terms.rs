//! The labels and symbols of the rows in tables of limits.

use panel_compiler::__internal::model::Block;
use panel_core::__internal::quantity::Kind;

use super::key::{Count, Key};
use crate::pattern::{Pattern, pattern};

/// Where a term applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Any,
    Ratings,
    /// The backlight's section, or a row that names the LEDs.
    Light,
    /// The rest of the operating conditions.
    Electrical,
    /// `Ratings` or `Electrical`.
    Supply,
    /// Among the operating conditions, or in the section about a bus.
    Receiver,
    /// A row that names an axis.
    Timing,
    Optical,
}

/// The scopes that apply to a row among the ratings.
pub(crate) const IN_RATINGS: &[Scope] = &[Scope::Any, Scope::Ratings, Scope::Supply];
/// Those for a row about the backlight.
pub(crate) const IN_BACKLIGHT: &[Scope] = &[Scope::Light, Scope::Any];
/// Those for any other operating condition.
pub(crate) const IN_CONDITIONS: &[Scope] =
    &[Scope::Any, Scope::Electrical, Scope::Receiver, Scope::Supply];

/// What a row with a term's label gives.
#[derive(Debug)]
pub(crate) enum Meaning {
    Figure(Block, Key),
    /// A supply's voltage. The row's section tells whether that is a rating.
    Supply,
    /// A count on the axis that the row names.
    Timing(Count),
    /// Nothing. The term keeps such rows from the broader terms below it.
    SetAside,
}

/// One kind of row.
pub(crate) struct Term {
    pub(crate) meaning: Meaning,
    scope: Scope,
    /// What the row measures.
    pub(crate) kind: Kind,
    /// Matches the row's label and symbol, with a space between them.
    label: Pattern,
    /// Rules the term out.
    unless: Option<Pattern>,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

static TERMS: &[Term] = &[
    //
    // Temperatures
    //
    Term {
        meaning: Meaning::Figure(Block::General, Key::Named("operating_temperature")),
        scope: Scope::Any,
        kind: Kind::Temperature,
        label: pattern!(r"(opera|working).*temp|temp.*opera|(工作|使用|操作)温度|\btop[ra]?\b"),
        unless: Some(pattern!(r"\bc?tp\b|touch|test")),
        examples: &["operating temperature", "工作温度", "topr"],
    },
    Term {
        meaning: Meaning::Figure(Block::General, Key::Named("storage_temperature")),
        scope: Scope::Any,
        kind: Kind::Temperature,
        label: pattern!(r"storage.*temp|temp.*storage|[储存]{2}温度|\bts(tg?|p|tr)\b"),
        unless: Some(pattern!(r"\bc?tp\b|touch|test|humid")),
        examples: &["storage temperature", "tstg"],
    },
    //
    // Absolute maximum ratings
    //
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("operating_humidity")),
        scope: Scope::Ratings,
        kind: Kind::Fraction,
        label: pattern!(r"opera.*humid|humid.*opera"),
        unless: None,
        examples: &["operating ambient humidity"],
    },
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("storage_humidity")),
        scope: Scope::Ratings,
        kind: Kind::Fraction,
        label: pattern!(r"storage.*humid|humid.*storage"),
        unless: None,
        examples: &["storage humidity"],
    },
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("pwm")),
        scope: Scope::Ratings,
        kind: Kind::Voltage,
        label: pattern!(r"pwm"),
        unless: None,
        examples: &["pwm signal voltage"],
    },
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("enable")),
        scope: Scope::Ratings,
        kind: Kind::Voltage,
        label: pattern!(r"(led|bl)[ _]?en|enable"),
        unless: Some(pattern!(r"supply")),
        examples: &["backlight enable voltage", "led_en"],
    },
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("led_current")),
        scope: Scope::Ratings,
        kind: Kind::Current,
        label: pattern!(r"(led|forward|back.?light).*current"),
        unless: Some(pattern!(r"pulse|peak|reverse")),
        examples: &["led forward current"],
    },
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("vled")),
        scope: Scope::Ratings,
        kind: Kind::Voltage,
        label: pattern!(r"vled|converter|(^|[^o])led.*(driver|power|supply)|led_?vcc"),
        unless: Some(pattern!(r"forward|reverse")),
        examples: &["converter input voltage", "vled"],
    },
    Term {
        meaning: Meaning::SetAside,
        scope: Scope::Ratings,
        kind: Kind::Voltage,
        label: pattern!(r"(^|[^o])led|reverse|forward|back.?light|static|esd"),
        unless: None,
        examples: &["led reverse voltage", "esd"],
    },
    Term {
        meaning: Meaning::Figure(Block::AbsoluteMaximum, Key::Named("logic")),
        scope: Scope::Ratings,
        kind: Kind::Voltage,
        label: pattern!(
            r"(signal|logic).*(input|level)|input.*(signal|logic)|^input voltage",
            r"|logic supply voltage vin$|^输入电[压平]"
        ),
        unless: Some(pattern!(r"supply voltage [^v]|power|\b(io)?v(dd|cc|ci)\w*$")),
        examples: &["logic input voltage", "input voltage"],
    },
    //
    // The backlight's controls
    //
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("pwm_frequency")),
        scope: Scope::Light,
        kind: Kind::Frequency,
        label: pattern!(r"(adj|burst|brightness).*freq|pwm|dimming|\bf_?dim"),
        unless: Some(pattern!(r"toler|switching|oscill")),
        examples: &["pwm input frequency", "fpwm", "burst mode frequency"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("pwm_duty")),
        scope: Scope::Light,
        kind: Kind::Fraction,
        label: pattern!(r"duty"),
        unless: None,
        examples: &["pwm duty ratio"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("pwm_high")),
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(r"(pwm|dimming).*\b(high|hi|h)\b|\bhigh\b.*(pwm|dimming)"),
        unless: None,
        examples: &["pwm logic high level", "high level pwm signal voltage"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("pwm_low")),
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(r"(pwm|dimming).*\b(low|lo|l)\b|\blow\b.*(pwm|dimming)"),
        unless: None,
        examples: &["pwm logic low level"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("enable_high")),
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(r"(enable|\ben\b|on.?off).*\b(high|on)\b"),
        unless: Some(pattern!(r"\blow\b|\boff \S+$|\boff$|color")),
        examples: &["enable high level"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("enable_low")),
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(r"(enable|\ben\b|on.?off).*\b(low|off)\b"),
        unless: Some(pattern!(r"color")),
        examples: &["enable low level"],
    },
    //
    // The backlight's supply and LEDs
    //
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("led_life")),
        scope: Scope::Light,
        kind: Kind::Time,
        label: pattern!(r"life"),
        unless: None,
        examples: &["led life time"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("vled_power")),
        scope: Scope::Light,
        kind: Kind::Power,
        label: pattern!(r"power|consum|\bp(led|bl)"),
        unless: Some(pattern!(r"logic|total")),
        examples: &["backlight power consumption", "pled"],
    },
    Term {
        meaning: Meaning::SetAside,
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(r"ripple|reverse|pwm|level|ovp"),
        unless: None,
        examples: &["led ripple voltage", "reverse voltage"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("vled")),
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(
            r"(driver|converter).*(input|supply|power)|led power|power (supply",
            r"|voltage)|input voltage|led_?vcc"
        ),
        unless: Some(pattern!(r"forward|light bar|string|\bvf")),
        examples: &["led driver input voltage", "led power supply"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("led_voltage")),
        scope: Scope::Light,
        kind: Kind::Voltage,
        label: pattern!(r"volt|电压|\bv(f|l|led|bl)\b"),
        unless: None,
        examples: &["forward voltage", "vf"],
    },
    Term {
        meaning: Meaning::SetAside,
        scope: Scope::Light,
        kind: Kind::Current,
        label: pattern!(r"rush|reverse|pulse|peak|leak"),
        unless: None,
        examples: &["led inrush current", "peak current"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("vled_current")),
        scope: Scope::Light,
        kind: Kind::Current,
        label: pattern!(
            r"power (supply )?current|consumption|input current|(driver|converter).*current"
        ),
        unless: Some(pattern!(r"light bar|forward|\bif\b")),
        examples: &["led power current", "driver input current"],
    },
    Term {
        meaning: Meaning::Figure(Block::Backlight, Key::Named("led_current")),
        scope: Scope::Light,
        kind: Kind::Current,
        label: pattern!(r"current|电流|\bi(f|l|led|bl)\b"),
        unless: None,
        examples: &["forward current", "if"],
    },
    //
    // Signal levels, and ripple
    //
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("lvds_high_threshold")),
        scope: Scope::Receiver,
        kind: Kind::Voltage,
        label: pattern!(r"differential.*high.*thresh|differential.*thresh.*high|\bvth\b"),
        unless: None,
        examples: &["differential input high threshold", "vth"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("lvds_low_threshold")),
        scope: Scope::Receiver,
        kind: Kind::Voltage,
        label: pattern!(r"differential.*low.*thresh|differential.*thresh.*low|\bvtl\b"),
        unless: None,
        examples: &["differential input low threshold", "vtl"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("lvds_common_mode")),
        scope: Scope::Receiver,
        kind: Kind::Voltage,
        label: pattern!(r"common mode"),
        unless: Some(pattern!(r"mipi|dsi|\bhs\b|aux")),
        examples: &["common mode voltage"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("lvds_differential")),
        scope: Scope::Receiver,
        kind: Kind::Voltage,
        label: pattern!(r"differential input voltage|input differential voltage"),
        unless: Some(pattern!(r"thresh|high|low|aux")),
        examples: &["differential input voltage"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("vdd_ripple")),
        scope: Scope::Electrical,
        kind: Kind::Voltage,
        label: pattern!(r"ripple|\bvddrp"),
        unless: Some(pattern!(r"analog")),
        examples: &["allowable ripple voltage"],
    },
    Term {
        meaning: Meaning::SetAside,
        scope: Scope::Electrical,
        kind: Kind::Voltage,
        label: pattern!(
            r"differential|output|\bvo[hl]\b|hpd|\b(hs|lp)\b|dsi|mipi|common.mode",
            r"|color engine|thresh|noise|\w_en\b|bist|cabc"
        ),
        unless: None,
        examples: &["output high voltage", "hpd level", "ce_en input voltage high level"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("logic_high")),
        scope: Scope::Electrical,
        kind: Kind::Voltage,
        label: pattern!(r"\bvih|input.*\b(high|h)\b|\b(high|h)\b.*input"),
        unless: None,
        examples: &["input high voltage", "vih"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("logic_low")),
        scope: Scope::Electrical,
        kind: Kind::Voltage,
        label: pattern!(r"\bvil|input.*\b(low|l)\b|\b(low|l)\b.*input"),
        unless: None,
        examples: &["input low voltage", "vil"],
    },
    //
    // Supplies
    //
    Term {
        meaning: Meaning::Supply,
        scope: Scope::Supply,
        kind: Kind::Voltage,
        label: pattern!(
            r"supply|power|(driv\w+|operating|gate.*|common.*) voltage|电源|\b(io",
            r"|[ad]|el)?v(cc|dd|ci|gh|gl|com|bat|sp|sn|ee|lcd|pnl)\w{0,3}\b|\b(elvss|von|voff)\b",
            r"|^(logic|digital|analog|system|interface|core|battery|operation) voltage",
            r"|^(lcd|panel|module) (input )?voltage|工作电压|供电电压"
        ),
        unless: Some(pattern!(r"ripple|lamp|signal.* ([^v]\S*|vi\w?|voltage)$|signal$")),
        examples: &["power supply voltage", "gate on voltage", "iovcc", "lcd input voltage vin"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("inrush_current")),
        scope: Scope::Electrical,
        kind: Kind::Current,
        label: pattern!(r"rush"),
        unless: None,
        examples: &["inrush current"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("vdd_current")),
        scope: Scope::Electrical,
        kind: Kind::Current,
        label: pattern!(r"\b[il]v?(dd|cc|lcd)\b|supply.*current|current.*(supply|consum)"),
        unless: Some(pattern!(r"sleep|stand.?by|leak|idle|analog|gate|tp_|touch")),
        examples: &["supply current", "idd"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::SupplyCurrent),
        scope: Scope::Electrical,
        kind: Kind::Current,
        label: pattern!(r"current|\bi_?[a-z]{2}"),
        unless: Some(pattern!(r"sleep|stand.?by|leak|idle|input|output")),
        examples: &["gate on current igh"],
    },
    Term {
        meaning: Meaning::Figure(Block::Electrical, Key::Named("vdd_power")),
        scope: Scope::Electrical,
        kind: Kind::Power,
        label: pattern!(r"\bp(dd|vdd|d|c|cc|lcd)\b|(vdd|panel|logic) power"),
        unless: None,
        examples: &["panel power", "pdd"],
    },
    //
    // Timing: frequencies
    //
    Term {
        meaning: Meaning::Figure(Block::Timing, Key::Named("clock")),
        scope: Scope::Any,
        kind: Kind::Frequency,
        label: pattern!(
            r"clock|\b[dpmn]?clk|\bf_?(dot|d?clk|pclk|d?ck\b)|(main|dot|pixel|\bd?ck) freq|\b1/t_?c\b|时钟"
        ),
        unless: Some(pattern!(r"spi|scl|i2c|dsi|mipi|osc|modulat|serial|lamp|spread|rate=?$|ssc")),
        examples: &["dclk frequency", "pixel clock", "dot frequency", "frequency 1/tc"],
    },
    Term {
        meaning: Meaning::Figure(Block::Timing, Key::Named("line_rate")),
        scope: Scope::Electrical,
        kind: Kind::Frequency,
        label: pattern!(r"(horizontal|hsync|\bline).*(rate|freq)|^(horizontal|hsync|one line)\b"),
        unless: None,
        examples: &["horizontal frequency"],
    },
    Term {
        meaning: Meaning::Figure(Block::Timing, Key::Named("clock_period")),
        scope: Scope::Electrical,
        kind: Kind::Time,
        label: pattern!(r"\b(clock|[dp]?clk|dotclk|clkin) (period|cycle|freq)"),
        unless: Some(pattern!(r"serial|spi|scl|i2c|dsi|mipi|write|read|high|low|duty|lvds")),
        examples: &["dclk period"],
    },
    Term {
        meaning: Meaning::Figure(Block::Timing, Key::Named("line_period")),
        scope: Scope::Electrical,
        kind: Kind::Time,
        label: pattern!(r"^(horizontal|hsync|one line|line) (total )?(period|cycle)"),
        unless: Some(pattern!(r"active|valid|display|blank")),
        examples: &["horizontal cycle"],
    },
    Term {
        meaning: Meaning::Figure(Block::Timing, Key::Named("frame_period")),
        scope: Scope::Electrical,
        kind: Kind::Time,
        label: pattern!(r"^(vertical|vsync|frame) (total )?(period|cycle)"),
        unless: Some(pattern!(r"active|valid|display|blank")),
        examples: &["frame period"],
    },
    Term {
        meaning: Meaning::Figure(Block::Timing, Key::Named("refresh")),
        scope: Scope::Any,
        kind: Kind::Frequency,
        label: pattern!(
            r"\b(frame|refresh|vertical|vsync|field)\b|(frame|refresh)\w*(rate|freq)|刷新|帧[率频]"
        ),
        unless: Some(pattern!(r"toler")),
        examples: &["frame rate", "vertical frequency", "frame period tv"],
    },
    //
    // Timing: counts, in a row that names an axis
    //
    Term {
        meaning: Meaning::Timing(Count::Start),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(r"width ?\+|\+ ?back|start|sync.*\+.*back"),
        unless: Some(pattern!(r"front|fp\b")),
        examples: &["hsync width + back porch", "horizontal start position"],
    },
    Term {
        meaning: Meaning::Timing(Count::Front),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(r"front|\bt?_?[hv]_?fp\b|前[廊沿肩]"),
        unless: Some(pattern!(r"\+")),
        examples: &["horizontal front porch", "tvfp"],
    },
    Term {
        meaning: Meaning::Timing(Count::Back),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(r"back|\bt?_?[hv]_?bp\b|后[廊沿肩]"),
        unless: Some(pattern!(r"\+.*f")),
        examples: &["vertical back porch", "thbp"],
    },
    Term {
        meaning: Meaning::Timing(Count::Blanking),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(r"blank|^t?[hv]bp? ?\+ ?t?[hv]fp|^(horizontal|vertical|[hv]) porch|消隐"),
        unless: None,
        examples: &["horizontal blanking", "hbp + hfp", "vertical porch"],
    },
    Term {
        meaning: Meaning::Timing(Count::Active),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(
            r"active|valid|display|addressable|resolution|\b[hv]_?(act|adr)\b|显示|有效"
        ),
        unless: Some(pattern!(r"total")),
        examples: &["horizontal display area", "vertical active"],
    },
    Term {
        meaning: Meaning::Timing(Count::Sync),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(
            r"pulse|width|\bt?[hv](s?pw|sw|sa|w|lw)\b|sync\w* (low|time)",
            r"|^(horizontal |vertical |[hv][ _-]?)sync\w*( [hv]s)?$|脉宽"
        ),
        unless: Some(pattern!(r"clk (high|low)")),
        examples: &["hsync pulse width", "tvpw", "horizontal sync hs"],
    },
    Term {
        meaning: Meaning::Timing(Count::Period),
        scope: Scope::Timing,
        kind: Kind::Integer,
        label: pattern!(
            r"period|total|cycle|(1|one) (horizontal )?line|\bt_?[hv]\b|^(frame|line) time|周期"
        ),
        unless: Some(pattern!(r"setup|hold")),
        examples: &["horizontal total", "one horizontal line"],
    },
    //
    // Optics
    //
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("contrast")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"contrast ratio|\bcr$|对比度"),
        unless: Some(pattern!(r"view|angle|[≥>=]")),
        examples: &["contrast ratio", "cr"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("luminance")),
        scope: Scope::Optical,
        kind: Kind::Luminance,
        label: pattern!(r"lumin|bright|亮度"),
        unless: None,
        examples: &["luminance of white", "brightness"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("response_time")),
        scope: Scope::Optical,
        kind: Kind::Time,
        label: pattern!(r"\+|\btrt\b|response time$"),
        unless: None,
        examples: &["response time", "tr + tf"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("rise_time")),
        scope: Scope::Optical,
        kind: Kind::Time,
        label: pattern!(r"rising|rise|\bt_?r\b|\bton\b"),
        unless: None,
        examples: &["rising", "tr"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("fall_time")),
        scope: Scope::Optical,
        kind: Kind::Time,
        label: pattern!(r"falling|fall|\bt_?f\b|\btoff\b"),
        unless: None,
        examples: &["falling", "tf"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("crosstalk")),
        scope: Scope::Optical,
        kind: Kind::Fraction,
        label: pattern!(r"cross.?ta"),
        unless: None,
        examples: &["cross talk"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Other("uniformity")),
        scope: Scope::Optical,
        kind: Kind::Fraction,
        label: pattern!(r"uniform|均匀"),
        unless: None,
        examples: &["luminance uniformity"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("ntsc")),
        scope: Scope::Optical,
        kind: Kind::Fraction,
        label: pattern!(r"ntsc"),
        unless: None,
        examples: &["ntsc ratio"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("view_left")),
        scope: Scope::Optical,
        kind: Kind::Angle,
        label: pattern!(r"left|9 ?o.?clock|[θφϕ] ?(l\b|9\b|x ?-)"),
        unless: Some(pattern!(r"right")),
        examples: &["viewing angle left", "9 o'clock", "θx-"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("view_right")),
        scope: Scope::Optical,
        kind: Kind::Angle,
        label: pattern!(r"right|3 ?o.?clock|[θφϕ] ?(r\b|3\b|x ?\+)"),
        unless: Some(pattern!(r"left")),
        examples: &["viewing angle right", "3 o'clock", "θ3"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("view_up")),
        scope: Scope::Optical,
        kind: Kind::Angle,
        label: pattern!(r"\bup|top|12 ?o.?clock|[θφϕ] ?([ut]\b|12\b|y ?\+)"),
        unless: Some(pattern!(r"down|lower|bottom")),
        examples: &["viewing angle upper", "12 o'clock", "θu"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("view_down")),
        scope: Scope::Optical,
        kind: Kind::Angle,
        label: pattern!(r"down|lower|bottom|6 ?o.?clock|[θφϕ] ?([db]\b|6\b|y ?-)"),
        unless: Some(pattern!(r"\bup|top")),
        examples: &["viewing angle lower", "6 o'clock", "θy-"],
    },
    //
    // Chromaticity
    //
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("red_x")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(rx|xr)\b|red.*\bx$"),
        unless: None,
        examples: &["red x", "rx"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("red_y")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(ry|yr)\b|red.*\by$"),
        unless: None,
        examples: &["red y", "ry"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("green_x")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(gx|xg)\b|green.*\bx$"),
        unless: None,
        examples: &["green x", "gx"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("green_y")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(gy|yg)\b|green.*\by$"),
        unless: None,
        examples: &["green y", "gy"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("blue_x")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(bx|xb)\b|blue.*\bx$"),
        unless: None,
        examples: &["blue x", "bx"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("blue_y")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(by|yb)\b|blue.*\by$"),
        unless: None,
        examples: &["blue y", "by"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("white_x")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(wx|xw)\b|white.*\bx$"),
        unless: None,
        examples: &["white x", "wx"],
    },
    Term {
        meaning: Meaning::Figure(Block::Optical, Key::Named("white_y")),
        scope: Scope::Optical,
        kind: Kind::Number,
        label: pattern!(r"\b(wy|yw)\b|white.*\by$"),
        unless: None,
        examples: &["white y", "wy"],
    },
    //
    // Sizes and weight
    //
    Term {
        meaning: Meaning::Figure(Block::General, Key::AreaWidth),
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"(active|display).*area.*(horizontal|width|\(h\))"),
        unless: None,
        examples: &["active area horizontal"],
    },
    Term {
        meaning: Meaning::Figure(Block::General, Key::AreaHeight),
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"(active|display).*area.*(vertical|height|\(v\))"),
        unless: None,
        examples: &["active area vertical"],
    },
    Term {
        meaning: Meaning::SetAside,
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"area|bezel|polari|glass|pitch"),
        unless: None,
        examples: &["bezel opening width", "pixel pitch"],
    },
    Term {
        meaning: Meaning::Figure(Block::Mechanical, Key::Named("thickness")),
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"thick|depth"),
        unless: None,
        examples: &["thickness", "depth"],
    },
    Term {
        meaning: Meaning::Figure(Block::Mechanical, Key::Named("width")),
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"length|horizontal"),
        unless: None,
        examples: &["module length", "horizontal (h)"],
    },
    Term {
        meaning: Meaning::Figure(Block::Mechanical, Key::Named("height")),
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"vertical|height"),
        unless: None,
        examples: &["module height", "vertical (v)"],
    },
    Term {
        meaning: Meaning::Figure(Block::Mechanical, Key::Side),
        scope: Scope::Any,
        kind: Kind::Length,
        label: pattern!(r"width"),
        unless: None,
        examples: &["module width"],
    },
    Term {
        meaning: Meaning::Figure(Block::Mechanical, Key::Named("weight")),
        scope: Scope::Any,
        kind: Kind::Mass,
        label: pattern!(r"weight|mass"),
        unless: None,
        examples: &["weight", "mass"],
    },
];

fn first_fit(text: &str, scopes: &[Scope], kind: Option<Kind>) -> Option<&'static Term> {
    TERMS.iter().find(|term| {
        scopes.contains(&term.scope)
            && kind.is_none_or(|kind| kind == term.kind)
            && term.label.is_match(text)
            && !term.unless.is_some_and(|unless| unless.is_match(text))
    })
}

/// The term that `text` names, unless that sets the row aside. Without a `kind`, any will do.
pub(crate) fn look_up(text: &str, scopes: &[Scope], kind: Option<Kind>) -> Option<&'static Term> {
    first_fit(text, scopes, kind).filter(|term| !matches!(term.meaning, Meaning::SetAside))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_example_reaches_its_term() {
        for term in TERMS {
            let scopes = match term.scope {
                Scope::Ratings => IN_RATINGS,
                Scope::Light => IN_BACKLIGHT,
                Scope::Any | Scope::Electrical | Scope::Receiver | Scope::Supply => IN_CONDITIONS,
                Scope::Timing => &[Scope::Timing],
                Scope::Optical => &[Scope::Optical],
            };
            assert!(!term.examples.is_empty(), "{:?}", term.meaning);
            for example in term.examples {
                let found = first_fit(example, scopes, Some(term.kind));
                assert_eq!(found.map(|found| found.examples), Some(term.examples), "{example}");
            }
        }
    }

    #[test]
    fn every_key_is_one_of_the_language() {
        for term in TERMS {
            let Meaning::Figure(block, Key::Named(name)) = &term.meaning else { continue };
            let mut tables = panel_core::tables::SCHEMA.iter();
            if let Some(table) = tables.find(|table| table.block == *block) {
                assert!(table.keys.iter().any(|key| key.name == *name), "{name}");
            }
        }
    }
}
