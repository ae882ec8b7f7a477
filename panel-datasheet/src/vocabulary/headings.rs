//! The headings of sections.

use crate::pattern::{Pattern, clues, pattern};

/// The subject of a heading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Topic {
    #[default]
    General,
    Ratings,
    Electrical,
    Backlight,
    Optical,
    Timing,
    Power,
    Pins,
    /// The levels and times of a bus, or of the reset line.
    Bus,
    Touch,
    Other,
}

struct Title {
    topic: Topic,
    words: Pattern,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

static TITLES: &[Title] = &[
    Title {
        topic: Topic::Ratings,
        words: pattern!(r"absolute|maximum rating|limiting value|极限|最大额定"),
        examples: &["absolute maximum ratings", "极限参数"],
    },
    Title {
        topic: Topic::Touch,
        words: pattern!(r"touch|\b[cr]?tp\b|触摸"),
        examples: &["touch panel", "ctp pins"],
    },
    Title {
        topic: Topic::Other,
        words: pattern!(
            r"reliab|pack(i|ag)|inspect|precaution|handling|\bedid|revision|quality",
            r"|可靠性|包装|检验|注意事项"
        ),
        examples: &["reliability test", "packing"],
    },
    Title {
        topic: Topic::Power,
        words: pattern!(
            r"power.{0,16}(sequen|timing)|power ?(on|up) ?/ ?(off|down)",
            r"|sequence of power|power[ -]?(on|off|up|down)\b|on ?/ ?off (sequen|timing)",
            r"|(voltage|signal|supply|start.?up|v[dc]{2})s? sequen|[上下]电时序|电源时序"
        ),
        examples: &["power on/off sequence", "power on /", "supply voltage sequence", "上电时序"],
    },
    Title {
        topic: Topic::Bus,
        words: pattern!(
            r"reset|\bspi\b|serial|i2c|mipi.*(dc|ac|timing|charac)",
            r"|(lvds|edp).*\b(ac|dc|receiver)\b"
        ),
        examples: &["reset timing", "lvds receiver"],
    },
    Title {
        topic: Topic::Optical,
        words: pattern!(r"optical|光学|光电"),
        examples: &["optical characteristics"],
    },
    Title {
        topic: Topic::Backlight,
        words: pattern!(r"back.?light|\bled|\bblu?\b|converter|背光"),
        examples: &["backlight unit", "led driving conditions"],
    },
    Title {
        topic: Topic::Timing,
        words: pattern!(r"timing|\bac charac|时序"),
        examples: &["input timing", "ac characteristics"],
    },
    Title {
        topic: Topic::Other,
        words: pattern!(r"colou?r (input )?data|gr[ae]y.?scale|display colou?rs?$"),
        examples: &["color input data reference", "basic colors and gray scale"],
    },
    Title {
        topic: Topic::Pins,
        words: pattern!(
            r"\bpins?\b|terminal|interface (conn|desc|sig|def|func)|connect(or|ion)",
            r"|引脚|脚位|接口定义"
        ),
        examples: &["pin assignment", "interface connection"],
    },
    Title {
        topic: Topic::Electrical,
        words: pattern!(
            r"electri|\bdc\b|operati\w+ (cond|spec|range)|power (spec|charac)|电气|电性"
        ),
        examples: &["electrical characteristics", "operating conditions"],
    },
    Title {
        topic: Topic::General,
        words: pattern!(
            r"general|mechanical|physical|feature|overview|summary|module param|基本",
            r"|概述|outline|dimension|drawing|外形"
        ),
        examples: &["general description", "mechanical data"],
    },
];

/// The topic of a heading's title.
pub(crate) fn topic(title: &str) -> Option<Topic> {
    TITLES.iter().find(|entry| entry.words.is_match(title)).map(|entry| entry.topic)
}

clues! {
    /// A line with this is a sentence, and no heading.
    SENTENCE {
        pattern: r"\b(is|are|be|must|should|shall|please|if|may|refer|note ?\d*|see|when)\b"
            r"|=|\d ?(v|ma|ms)\b",
        examples: ["the timing must be kept", "backlight at 20 ma"],
    }
    /// A line of the table of contents, with its dots or dashes.
    CONTENTS_LINE {
        pattern: r"([.·…_-] ?){6,}[( p.]*\d{0,3}[ )]*$|… ?\d{1,3}$",
        examples: ["3.2 power sequence ........ 9", "timing…… 12", "optics - - - - - - ( 7 )"],
    }
    /// The title of the table of contents.
    CONTENTS_TITLE {
        pattern: r"^\W*((table of )?contents?|index|目 ?录)\W*(目 ?录)?$",
        examples: ["table of contents", "contents 目录"],
    }
    /// A heading with this is not only about a touch panel.
    OF_THE_DISPLAY {
        pattern: r"lc[dm]|tft|display|module|back.?light|\b(and|with)\b|[&+]",
        examples: ["tft and touch panel"],
    }
    /// The heading of the module's drawing, whose notes may be all that is said of its LEDs.
    DRAWING {
        pattern: r"drawing|(outline|external) dimension|模组图|外形图",
        examples: ["mechanical drawing"],
    }
    /// A heading without a number needs one of these words.
    HEADING_WORD {
        pattern: r"(charac|specif|rating|sequen|condit|assign|timing|descrip|inform|unit|configur)"
            r"|^power.(on|off|up|down)",
        examples: ["dc characteristics", "backlight unit"],
    }
    /// A number in a diagram that counts pins, and not sections.
    PIN_COUNT { pattern: r"^\d+ ?pins?\b[^ ]|^\d+pin", examples: ["6pin", "40 pins,"] }
    /// A later section with such a title ends the ratings, whatever it is about.
    ENDS_RATINGS { pattern: "charac", examples: ["module characteristics"] }
    /// A subsection of the ratings with such a title holds no ratings.
    OPERATING_SUBSECTION {
        pattern: "charac|condition|typical",
        examples: ["typical operation conditions"],
    }
    /// The same for a heading about the backlight, where there are no numbers to compare.
    OPERATING_BACKLIGHT { pattern: "charac|driving", examples: ["backlight driving conditions"] }
    /// Words that make the times on their page those of the power sequence.
    POWER_WORDS {
        pattern: r"power.{0,16}sequen|power ?(on|up) ?/|power[ -]?(on|off|up|down) (timing|time)",
        examples: ["fig. 4 power on/off sequence", "power on timing"],
    }
    /// A label that only a table of optics has.
    OPTICAL_LABEL { pattern: "contrast|chromatic|viewing angle|对比度", examples: ["contrast ratio"] }
    /// One that only a timing table has.
    TIMING_LABEL {
        pattern: r"porch|blanking|^[hv][bf]p\b|(vertical|horizontal) (active|cycle|period|total)",
        examples: ["back porch", "hbp"],
    }
    /// A row of the record of revisions, which may quote figures that no longer hold.
    REVISION {
        pattern: r"^\d{4}\W\d|^\d\.\d+ +20\d\d",
        examples: ["2019/04/01 weight 90 g", "0.2 2020-01-09"],
    }
}

#[test]
fn each_example_reaches_its_entry() {
    for entry in TITLES {
        assert!(!entry.examples.is_empty());
        for example in entry.examples {
            assert_eq!(topic(example), Some(entry.topic), "{example}");
        }
    }
}
