//! What a row's label tells besides its term: its axis, its subject, and what it measures.

use panel_core::__internal::quantity::Kind;

use crate::pattern::clues;

/// Words that say what a row measures, should its unit be missing or wrong.
pub(crate) const KIND_WORDS: [(&str, Kind); 3] =
    [("volt", Kind::Voltage), ("current", Kind::Current), ("temp", Kind::Temperature)];

/// The keys for the whole backlight, which a row for one LED must not fill.
pub(crate) const WHOLE_LIGHT_KEYS: &[&str] = &["led_voltage", "led_current"];

/// The keys that only an LVDS receiver has.
pub(crate) const RECEIVER_KEYS: &[&str] =
    &["lvds_high_threshold", "lvds_low_threshold", "lvds_common_mode", "lvds_differential"];

/// The highest forward voltage of one white LED, in volts.
pub(crate) const ONE_LED_VOLTS: f64 = 4.0;

/// Each key of an LED driver's input, and what such a row is on a panel without a driver.
pub(crate) const WITHOUT_DRIVER: [(&str, &str); 2] =
    [("vled", "led_voltage"), ("vled_current", "led_current")];

clues! {
    /// A row about a line.
    HORIZONTAL {
        pattern: r"horizon|\bh[- ]?s(ync|d)?\b|\bh[ _-]|one line|水平|^行"
            r"|\bh(bp|fp|pw|sw|lw|sa|total|act|active|adr|period|blank(ing)?)\b",
        examples: ["horizontal period", "hsync width", "hbp"],
    }
    /// A row about a frame.
    VERTICAL {
        pattern: r"vertic|\bv[- ]?s(ync|d)?\b|\bv[ _-]|垂直|^场"
            r"|\bv(bp|fp|pw|sw|lw|sa|total|act|active|adr|period|blank(ing)?)\b",
        examples: ["vertical period", "vs width", "vfp"],
    }
    /// A symbol that names an axis. Captures its `h` or `v`.
    AXIS_SYMBOL { pattern: r"^t?_?w?([hv])[a-z]{0,3}\b", examples: ["tvb", "thfp"] }
    /// The unit of a count along a line.
    IN_CLOCKS { pattern: r"cl(oc)?k|^(dck|tc|pixels?|dots?)$", examples: ["dclk", "pixels"] }
    /// The unit of a count of lines.
    IN_LINES { pattern: r"line|^(t?h|thp|hs|hsync)$", examples: ["lines", "th"] }
    /// A count whose unit tells its axis.
    WITHOUT_AXIS {
        pattern: r"porch|blanking|^(1 |one )?(frame|line)\b",
        examples: ["back porch", "frame period", "1 line scanning time"],
    }
    /// A row about the LEDs themselves, wherever it stands.
    FORWARD {
        pattern: r"forward (volt|curr)|(led|back.?light) (volt|curr)",
        examples: ["forward voltage"],
    }
    /// The symbol of one supply against another. Captures both.
    DIFFERENCE {
        pattern: r"^\|?([ad]?v[a-z]+\d?) ?- ?([ad]?v[a-z]+\d?)\|?$",
        examples: ["vgh-vgl", "avdd - avee"],
    }
    /// A row about the backlight, outside its section.
    BACKLIGHT {
        pattern: r"(^|[^a-z]|\b[vipw])led|back.?light|light ?bar|\bbl\b|forward|converter|背光"
            r"|\b[vi]f\b|pwm|dimming|\blife ?time",
        examples: ["led current", "forward voltage", "iled"],
    }
    /// A row about a fluorescent backlight, for which the language has no keys.
    LAMP { pattern: "lamp", examples: ["lamp current"] }
    /// A minimum that makes a supply's row a rating. No operating range starts just below zero.
    RATED_MINIMUM {
        pattern: r"^\(?((?i:vss|gnd) ?)?- ?0\.[35]0?\)? ?V? ?$",
        examples: ["-0.3", "VSS - 0.5 V"],
    }
    /// A row about a supply.
    SUPPLY { pattern: "supply|power", examples: ["power voltage"] }
    /// The symbol of an input level, whose cells may have no digits.
    INPUT_LEVEL { pattern: "^vi", examples: ["vih"] }
    /// The unit of a pixel clock. No other frequency of the timing table has it.
    CLOCK_UNIT { pattern: "mhz", examples: ["[mhz]"] }
    /// A remark that the row is for one LED.
    ONE_LED {
        pattern: r"\b(each|per|one|single|every|1) ?(led|unit|chip|pcs?|piece)\b|/ ?(led|ea)\b"
            r"|\beach\W*$|单颗|每颗",
        examples: ["per led", "per unit", "ma/led", "(each)"],
    }
    /// A label that says that the row is for all LEDs together.
    WHOLE_LIGHT { pattern: r"light ?bar|total|array", examples: ["led light bar current"] }
    /// A product with a number of LEDs, without its spaces. Captures the other factors.
    TIMES_LEDS {
        pattern: r"^=?(\w{2,4}(?:[x*]\w{2,4})?)[x*]\(?(?:\d+|tbd)\)?leds",
        examples: ["ifxvfx(28)leds", "vf*6leds"],
    }
    /// A remark that it is for one string of LEDs.
    ONE_STRING {
        pattern: r"(\b(each|per|one|single|1) |/ ?)(led )?(strings?|chain|ch|channel|line)\b",
        examples: ["each string", "ma/ch"],
    }
    /// A remark that may change what a row's figures count.
    QUALIFIER {
        pattern: r"\b(each|per)\b|byte ?cl(oc)?k|/ ?(lane|port|link)\b",
        examples: ["per port", "byteclock"],
    }
    /// The current at which the LEDs' voltage is given. Captures it in mA.
    AT_CURRENT {
        pattern: r"(?i)\bi ?(?:f|l|led) ?= ?(\d+(?:\.\d+)?) ?ma\)?$",
        examples: ["If = 20 mA"],
    }
    /// The last row of an EDID table.
    EDID_END { pattern: r"(?i)check ?sum", examples: ["7F | Checksum | A6"] }
    /// A label that gives a figure only if the datasheet has no plainer one for it.
    LOOSE_LABEL {
        pattern: r"(pixel|dot|display) size|显示尺寸",
        examples: ["pixel size", "display size"],
    }
    /// A module that calls one side this calls the other "width", and means its height.
    LENGTH { pattern: "length", examples: ["module length"] }
    /// A label that reads like the active part, but is the sync pulse if its count is small.
    PULSE_WIDTH { pattern: "width", examples: ["hsync valid width"] }
    /// A label that reads like the blanking, but may be only the sync pulse and the back porch.
    SYNC_BLANKING { pattern: r"\b[hv]s(ync|d)? blank", examples: ["hs blanking"] }
}
