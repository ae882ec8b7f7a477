//! The symbols and descriptions of pins. A symbol is matched without its spaces and `_`.

use crate::pattern::{Pattern, clues, pattern};

struct Symbol {
    /// The pin's function in the language.
    function: &'static str,
    letters: Pattern,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

static SYMBOLS: &[Symbol] = &[
    Symbol {
        function: "nc",
        letters: pattern!(r"^(n[./]?c\.?|nc\(.*|noconnect\w*)$"),
        examples: &["nc", "n.c."],
    },
    Symbol {
        function: "vled_gnd",
        letters: pattern!(r"^((v?led|bl)-?gnd|gled)$"),
        examples: &["led-gnd", "blgnd"],
    },
    Symbol {
        function: "gnd",
        letters: pattern!(r"^([ahd]?gnd|[ad]?vss|ground|lcdgnd|vss/gnd|gnd/vss)$"),
        examples: &["gnd", "vss"],
    },
    Symbol {
        function: "led_anode",
        letters: pattern!(r"^(v?led-?\d?(an?|anode|\+)\d?|bl\+|a\d?|bl-?a|anode)$"),
        examples: &["leda", "vled+"],
    },
    Symbol {
        function: "led_cathode",
        letters: pattern!(r"^(v?led-?\d?(k|ca?|cathode|-)\d?|bl-|k\d?|bl-?k|cathode\d?)$"),
        examples: &["ledk", "vled-"],
    },
    Symbol {
        function: "vled",
        letters: pattern!(r"^(vled|ledvccs?|blpwr)$"),
        examples: &["vled", "ledvccs"],
    },
    Symbol {
        function: "ddc_vdd",
        letters: pattern!(r"^(ve?edid|(edid|ddc)v(cc|dd))$"),
        examples: &["vedid"],
    },
    Symbol { function: "scl", letters: pattern!(r"^(clke?edid|edidclk)$"), examples: &["clkedid"] },
    Symbol {
        function: "sda",
        letters: pattern!(r"^(data?e?edid-?|ediddata)$"),
        examples: &["dataedid"],
    },
    Symbol {
        function: "pwm",
        letters: pattern!(r"^(v?pwmen|s-?pwm(in)?|blpwm|blpwmdim)$"),
        examples: &["blpwm", "s-pwmin"],
    },
    Symbol {
        function: "backlight",
        letters: pattern!(r"^(v?leden|blen(able)?|blon)$"),
        examples: &["leden", "blon"],
    },
    Symbol { function: "hpd", letters: pattern!(r"^(hpd)$"), examples: &["hpd"] },
    Symbol {
        function: "pclk",
        letters: pattern!(r"^([dp]clk|dotclk|dotck|dck|pck|pixclk)$"),
        examples: &["dclk", "dotclk"],
    },
    Symbol {
        function: "hsync",
        letters: pattern!(r"^(hs|hsd|hsync?)$"),
        examples: &["hs", "hsync"],
    },
    Symbol {
        function: "vsync",
        letters: pattern!(r"^(vs|vsd|vsync)$"),
        examples: &["vs", "vsync"],
    },
    Symbol {
        function: "de",
        letters: pattern!(r"^(de|den|enable|enb)$"),
        examples: &["de", "den"],
    },
];

/// The function that a symbol tells without any help.
pub(crate) fn function_of(symbol: &str) -> Option<&'static str> {
    SYMBOLS.iter().find(|entry| entry.letters.is_match(symbol)).map(|entry| entry.function)
}

clues! {
    /// The title of the column of pin numbers.
    NUMBER_TITLE {
        pattern: r"(?i)^(pin\W*)?(no\W*$|#|pin$|num)",
        examples: ["Pin No.", "No", "Pin"],
    }
    /// A cell that gives a pin's direction.
    DIRECTION { pattern: r"^([IOPC]|I ?/ ?O|IO|PWR|IN|OUT)$", examples: ["I", "I/O", "P"] }
    /// The start of a description, which no symbol has.
    DESCRIPTION { pattern: r"^[一-龥]{2}|^[A-Z][a-z]+ [a-z]{2}", examples: ["Chip select", "电源地"] }
    /// What is surely a symbol.
    SYMBOL { pattern: r"^/?[A-Z][A-Z\d_/+-]{1,11}( ?#)?$", examples: ["VSS/GND", "RES #"] }
    /// The symbol of `vdd`, on a panel that has one supply.
    MAIN_SUPPLY { pattern: r"^(lcd)?d?v(dd|ccs?|lcd)$", examples: ["vcc", "lcdvdd"] }
    /// The symbol of a pin that many connectors have, although the language has no word for it.
    USUAL_SYMBOL {
        pattern: r"^/?(db?\d|csx?\b|re?se?t|resx|sd[aio]|sc[lk]|te$|im\d"
            r"|[rw][dr]x?\b|d/?c|(io|a)?v[dcg])",
        examples: ["db7", "csx", "reset", "iovcc"],
    }
    /// The description of a supply.
    POWER { pattern: r"power|supply|3\.3 ?v", examples: ["ddc 3.3v power"] }
    /// The symbol of the line that tells a command from its data, or of the write strobe.
    COMMAND_LINE {
        pattern: r"(^|[/(])(lcd|spi)?/?(d/?cx?|rs|a0|n?wr[xnb]?)($|[/(])",
        examples: ["d/c", "dcx", "rs", "wrx", "d/c(scl)"],
    }
    /// The symbol of a red bit. Without one, `DB0` is a line of a data bus, and no blue bit.
    RED_BIT { pattern: r"^[dp]?r\[?\d", examples: ["r0", "dr[7:0]"] }
    /// The symbol of a clock that may be the pixels' or a bus's.
    ANY_CLOCK { pattern: "^(cl?k|clkin|nclk)$", examples: ["clk", "ck"] }
    /// The description of a bus's clock.
    SERIAL { pattern: "serial|spi|i2c", examples: ["serial clock"] }
    /// The symbol of a PWM signal that may go in or come out.
    ANY_PWM { pattern: "^(pwm|ledpwm|adj)$", examples: ["pwm", "adj"] }
    /// The description of one that goes in.
    DIMMING_INPUT { pattern: "input|adjust|dimming|system|converter", examples: ["adjusts the brightness"] }
    /// The description of a pin that the panel drives.
    OUTPUT { pattern: r"^o\b|output", examples: ["o to the led driver", "pwm output"] }
    /// The description of the LEDs' positive end.
    ANODE { pattern: "anode", examples: ["led anode"] }
    /// The description of their negative end.
    CATHODE { pattern: "cathode", examples: ["led cathode"] }
    /// A bit of a colour, or a range of them. Captures the colour and the bit of each end.
    COLOR_BITS {
        pattern: r"^[dp]?([rgb])\[?(\d)(?:[~:-][dp]?([rgb])?(\d)\]?)?$",
        examples: ["r0", "dg7", "b0~b7", "r[7:0]"],
    }
    /// One wire of a pair. Captures the pair's name and the sign.
    WIRE { pattern: r"^(.{0,18}?)[-(]?([+pn-])\)?$", examples: ["rxin0-", "d1p", "clk(+)"] }
    /// The name of a pair of the second link, which carries the even pixels.
    SECOND_LINK { pattern: r"^(e|even|rxe|re)(r|c|in|\d)", examples: ["rxe0", "evenclk"] }
    /// The name of the auxiliary channel's pair.
    AUX_PAIR { pattern: "aux", examples: ["auxch"] }
    /// The name of the clock's pair.
    CLOCK_PAIR { pattern: r"cl?k|cikin|mipi-?c$|rx[oe]?c$|clock", examples: ["rxclkin", "rxoc"] }
    /// The name of a data pair. Captures its number.
    DATA_PAIR {
        pattern: r"(?:in|d|data|ln|lane|ml|rx[oe]?|r[oe]?|lv)(\d)$",
        examples: ["rxin2", "lane0", "mipid3"],
    }
}

#[test]
fn each_example_reaches_its_entry() {
    for entry in SYMBOLS {
        assert!(!entry.examples.is_empty());
        for example in entry.examples {
            assert_eq!(function_of(example), Some(entry.function), "{example}");
        }
    }
}
