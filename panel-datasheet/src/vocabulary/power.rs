//! The rows of the power sequence.

use crate::pattern::{Pattern, clues, pattern};

/// A row's description that says its events in words.
struct Description {
    events: &'static str,
    words: Pattern,
    #[cfg_attr(not(test), expect(dead_code, reason = "they are for people and for the test"))]
    examples: &'static [&'static str],
}

static DESCRIPTIONS: &[Description] = &[
    Description {
        events: "vled.rising -> vled.on",
        words: pattern!(r"^led power( rail)? ris(e|ing) time"),
        examples: &["led power rail rise time"],
    },
    Description {
        events: "vled.falling -> vled.off",
        words: pattern!(r"^led power( rail)? fall(ing)? time"),
        examples: &["led power falling time"],
    },
    Description {
        events: "vdd.rising -> vdd.on",
        words: pattern!(r"^((lcd ?)?(vdd|vccs?) )?power( rail| supply)? ris(e|ing) time"),
        examples: &["power rail rise time, 10% to 90%"],
    },
    Description {
        events: "vdd.falling -> vdd.off",
        words: pattern!(r"^((lcd ?)?(vdd|vccs?) )?power( rail| supply)? fall(ing)? time"),
        examples: &["vdd power supply fall time"],
    },
    Description {
        events: "vdd.off -> vdd.rising",
        words: pattern!(r"^((lcd ?)?(vdd|vccs?) )?power off time"),
        examples: &["lcd vdd power off time"],
    },
    Description {
        events: "vdd.on -> hpd.on",
        words: pattern!(r"from (lcd,? ?)?(vdd|vccs?) to hpd high"),
        examples: &["delay from lcd vdd to hpd high"],
    },
    Description {
        events: "video.on -> backlight.on",
        words: pattern!(r"from valid video data from source to backlight (on|enable)"),
        examples: &["delay from valid video data from source to backlight on"],
    },
    Description {
        events: "backlight.off -> video.falling",
        words: pattern!(r"from backlight (off|disable) to end of valid video"),
        examples: &["delay from backlight off to end of valid video"],
    },
    Description {
        events: "video.off -> vdd.falling",
        words: pattern!(r"from end of valid video data from source to power off"),
        examples: &["delay from end of valid video data from source to power off"],
    },
    Description {
        events: "vled.on -> pwm.on",
        words: pattern!(r"from led power rising to led dimming signal"),
        examples: &["delay from led power rising to led dimming signal"],
    },
    Description {
        events: "pwm.off -> vled.falling",
        words: pattern!(r"from led dimming signal to led power falling"),
        examples: &["delay from led dimming signal to led power falling"],
    },
    Description {
        events: "pwm.on -> backlight.on",
        words: pattern!(r"from led dimming signal to led enable signal"),
        examples: &["delay from led dimming signal to led enable signal"],
    },
    Description {
        events: "backlight.off -> pwm.off",
        words: pattern!(r"from led enable signal to led dimming signal"),
        examples: &["delay from led enable signal to led dimming signal"],
    },
];

/// The events that a row's description names.
pub(crate) fn events_in_words(description: &str) -> Option<&'static str> {
    let lower = description.to_lowercase();
    // No description fits in so few letters, so most sheets need none of the patterns compiled.
    if lower.len() <= 12 {
        return None;
    }
    DESCRIPTIONS.iter().find(|entry| entry.words.is_match(&lower)).map(|entry| entry.events)
}

/// The events of T1 to T12 on AU Optronics' LVDS panels.
pub(crate) const USUAL_EVENTS: [&str; 12] = [
    "vdd.rising -> vdd.on",
    "vdd.on -> video.rising",
    "video.on -> backlight.on",
    "backlight.off -> video.falling",
    "video.off -> vdd.falling",
    "vdd.falling -> vdd.off",
    "vdd.off -> vdd.rising",
    "vled.on -> pwm.on",
    "pwm.on -> backlight.on",
    "backlight.off -> pwm.off",
    "pwm.off -> vled.falling",
    "vled.rising -> vled.on",
];

/// How many of those rows other makers often use alike. BOE, LG and Samsung do.
pub(crate) const WIDELY_USED_ROWS: usize = 7;

/// The rows by which such a table is known, and whether each has a maximum.
pub(crate) const USUAL_SHAPE: [(&str, bool); 5] =
    [("T1", true), ("T3", false), ("T4", false), ("T6", true), ("T7", false)];

clues! {
    /// The label of a row.
    INTERVAL_LABEL { pattern: r"^[Tt][\w-]{1,19}$", examples: ["T1", "tRESET", "tVDD-RST"] }
    /// One that only counts the rows.
    NUMBERED_LABEL {
        pattern: r"^[Tt][A-Za-z]{0,4}[_ ]?\d{1,2}[a-z]?$",
        examples: ["T1", "TP 12", "ton2"],
    }
    /// The description of a row that belongs to the sequence, whichever table it stands in.
    OF_THE_START {
        pattern: r"\b(reset|resx|grb)\b|power[ -]?(on|up)|(v[dc]{2}|power|supply).* (ris(e|ing)|slew)",
        examples: ["reset pulse width", "dvdd power on slew rate", "vdd rising time"],
    }
    /// A word that looks like a label.
    PLAIN_WORD {
        pattern: r"(?i)^(the|to|time|timing|typ|total|turn|turn-\w+|this|that|than|then|table)$",
        examples: ["Time", "to"],
    }
    /// A sentence whose inequality names what must not happen.
    CONDITION {
        pattern: r"(?i)\b(if|when|unless|case|may|might)\b",
        examples: ["If T3 < 200 ms, the picture flickers"],
    }
}

#[test]
fn each_example_reaches_its_entry() {
    for entry in DESCRIPTIONS {
        assert!(!entry.examples.is_empty());
        for example in entry.examples {
            assert_eq!(events_in_words(example), Some(entry.events), "{example}");
        }
    }
}
